import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { watchWorkers } from "./probes.js";
import { addressHas, FURTHER_METHODS, finished, ink, run, suite, until } from "./support.js";

const POSTERIOR = "view=own&d=3&f=x1&weight=exp(-sum((x-1)^2))";

describe("further methods", () => {
  const site = suite();

  test("each button adds and removes its card and its curve, with its link's digits", async (t) => {
    const page = await site.open(t, `${POSTERIOR}&pace=max`);
    const press = (label) => page.click(`[data-slot=main] .offers button::-p-text(${label})`);
    const assertShows = async (names) => {
      const list = names.join(",");
      await until(page, (list) => (dimscope.report().settings.with ?? "") === list, list);
      const report = await finished(page);
      assert.deepEqual(report, await run(page, `${POSTERIOR}&with=${list}`));
      const drawn = await ink(page, "main");
      for (const name of FURTHER_METHODS) {
        assert.equal(drawn[name] > 0, names.includes(name), `${name}: ${drawn[name]}`);
      }
      const count = (selector) => page.$$eval(selector, (all) => all.length);
      assert.equal(await count("[data-field=estimate]"), 1 + names.length);
      assert.equal(await count("[data-slot=main] .offers [aria-pressed=true]"), names.length);
    };
    await assertShows([]);
    await press("Metropolis");
    await assertShows(["metropolis"]);
    await press("Latin");
    await assertShows(["latin", "metropolis"]);
    await press("Metropolis");
    await assertShows(["latin"]);
    await addressHas(page, "with=latin&");
    await page.goBack();
    await assertShows(["latin", "metropolis"]);
  });

  test("a chain outlives a pause and the death of every worker", async (t) => {
    const link = `${POSTERIOR}&with=metropolis&m=3e6`;
    const page = await site.open(t, `${link}&pace=slow`, { prepare: watchWorkers, noisy: true });
    await until(page, () => dimscope.report().estimators.metropolis.n > 0);
    await page.click("[data-action=play]");
    assert.ok(await page.evaluate(() => dimscope.report().estimators.metropolis.evaluations < 3e6));
    await page.evaluate(() => {
      for (const worker of [...living]) worker.terminate();
    });
    await page.click("[data-action=play]");
    await page.select("[name=pace]", "max");
    assert.deepEqual(await finished(page), await run(page, link, { workers: 1 }));
  });
});
