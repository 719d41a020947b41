import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { addressHas, finished, go, ink, run, SAMPLERS, suite, until } from "./support.js";

const MOVE = ".offers [data-action=step]";

describe("Markov chains", () => {
  const site = suite();

  test("each sampler walks in its own colour, and choosing one changes no digit", async (t) => {
    const link = "view=chains&d=200&m=20000&show=main";
    const page = await site.open(t, `${link}&pace=max`);
    const report = await finished(page);
    assert.deepEqual(report, await run(page, link, { workers: 1 }));
    for (const sampler of SAMPLERS) {
      await go(page, `${link}&sampler=${sampler}&pace=max`);
      const drawn = await ink(page, "main");
      for (const name of SAMPLERS)
        assert.equal(drawn[name] > 0, name === sampler, `${sampler}: ${name}`);
      assert.deepEqual(await finished(page), report);
    }
  });

  test("each press makes one move, and playing on ends at the link's digits", async (t) => {
    for (const link of [
      "view=chains&d=1000&m=4000&each=100&sampler=hmc&step=1",
      "view=own&d=2&f=x1&weight=exp(-sum(x^2))&with=metropolis&m=4000&side=method",
    ]) {
      const page = await site.open(t, `${link}&pace=max`);
      const [name, each] = link.includes("hmc") ? ["hmc", 32] : ["metropolis", 8];
      for (let round = 0; round < 2; round++) {
        const report = await finished(page);
        for (let moves = 0; moves < 4; moves++) {
          await page.click(MOVE);
          await until(
            page,
            ([name, count]) => dimscope.report().estimators[name].evaluations === count,
            [name, 8 + moves * each],
          );
        }
        await until(page, () => document.querySelector("[data-verdict=warming_up]"));
        await page.click("[data-action=play]");
        assert.deepEqual(await finished(page), report);
      }
    }
  });

  test("the Ising view leads to the lesson", async (t) => {
    const page = await site.open(t, "tour=11&answer=shown&pace=max");
    await finished(page);
    await page.click(".offers [data-value=chains]");
    await addressHas(page, "lesson=chains&tour=1");
    assert.equal((await finished(page)).settings.view, "chains");
  });
});
