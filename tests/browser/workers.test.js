import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { watchWorkers } from "./probes.js";
import { alertText, finished, run, sleep, suite, until } from "./support.js";

describe("the workers", () => {
  const site = suite();

  const LONG = "view=ball&d=100&m=5e6";

  for (const [death, kill] of [
    ["is ended silently", (page) => page.evaluate(() => [...living][0].terminate())],
    [
      "throws",
      (page) =>
        page.workers()[0].evaluate(() => {
          setTimeout(() => {
            throw new Error("a cosmic ray");
          });
        }),
    ],
  ]) {
    test(`a worker that ${death} is replaced, and the digits are the same`, async (t) => {
      const page = await site.open(t, `${LONG}&pace=slow`, { prepare: watchWorkers, noisy: true });
      await until(page, () => dimscope.report().estimators.plain.n > 0);
      const size = await page.evaluate(() => living.size);
      await kill(page);
      await page.select("[name=pace]", "max");
      assert.deepEqual(await finished(page), await run(page, LONG));
      assert.deepEqual(await page.evaluate(() => [living.size, made]), [size, size + 1]);
    });
  }

  test("workers that cannot start give a message, and dimscope.run rejects", async (t) => {
    const prepare = () => {
      window.Worker = function Blocked() {
        throw new Error("blocked");
      };
    };
    const page = await site.open(t, "", { prepare });
    assert.match(await alertText(page), /workers keep failing/);
    await assert.rejects(run(page, "m=10"), /workers keep failing/);
  });

  test("nothing runs when finished or paused, and a run goes on in a hidden tab", async (t) => {
    const page = await site.open(t, "m=1000&pace=max", { prepare: watchWorkers });
    const assertIdle = async () => {
      await sleep(1500);
      const activity = () => page.evaluate(() => [posted, window.framesAsked]);
      const before = await activity();
      await sleep(500);
      assert.deepEqual(await activity(), before);
    };
    await page.evaluate(() => {
      const ask = requestAnimationFrame;
      window.framesAsked = 0;
      window.requestAnimationFrame = (callback) => window.framesAsked++ + ask(callback);
    });
    await finished(page);
    await assertIdle();
    await page.goto(`${site.url}#m=1e10&pace=max`);
    await until(page, () => dimscope.report().estimators.plain.n > 1e6);
    await page.click("[data-action=play]");
    await assertIdle();

    await page.goto(`${site.url}#${LONG}&pace=slow`);
    const other = await site.blank(t);
    await other.bringToFront();
    await until(page, () => document.hidden && dimscope.report().done);
  });
});
