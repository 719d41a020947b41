import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { finished, go, ink, report, run, suite, text, type, until } from "./support.js";

describe("the space view", () => {
  const site = suite();

  test("each quantity is drawn, and ends on screen with the report of a script", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    for (const f of ["radius", "distance", "angle", "nearest"]) {
      const link = `view=space&shape=ball&f=${f}&d=30&m=700`;
      assert.deepEqual(await go(page, `${link}&pace=max`), await run(page, link, { workers: 1 }));
      for (const slot of ["main", "side"]) assert.ok((await ink(page, slot)).plain > 100, link);
    }
  });

  test("one click leads from the shell to the ball, and Back returns", async (t) => {
    const page = await site.open(t, "view=space&shape=gaussian&f=radius&d=40&pace=max");
    const shell = await finished(page);
    await page.click("#main-plot .offers button");
    const { settings } = await finished(page);
    assert.deepEqual([settings.view, settings.d, settings.sq2], ["ball", 40, "auto"]);
    assert.match(await text(page, "#side-plot"), /lie about σq√d from it/);
    await page.goBack();
    await until(page, () => dimscope.report().settings.view === "space");
    assert.deepEqual(await finished(page), shell);
  });

  test("the heaviest run gives way to the next setting", async (t) => {
    const page = await site.open(t, "view=space&f=nearest&d=1000&points=10000&m=2000&pace=max");
    await until(page, () => dimscope.report().estimators.plain.n > 0);
    assert.equal((await report(page)).done, false);
    await type(page, "d", "1");
    assert.equal((await finished(page)).estimators.plain.n, 2000);
  });
});
