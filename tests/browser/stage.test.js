import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { addressHas, finished, frames, ink, sleep, suite, until } from "./support.js";

describe("nothing breaks on stage", () => {
  const site = suite();

  test("a long drag stays within Safari's limit on address updates, and adds no history", async (t) => {
    const prepare = () => {
      window.updates = 0;
      for (const method of ["pushState", "replaceState"]) {
        const original = history[method].bind(history);
        history[method] = (...given) => {
          window.updates++;
          original(...given);
        };
      }
    };
    const page = await site.open(t, "view=ball&m=1000", { prepare });
    const { entries, seconds } = await page.evaluate(async () => {
      const [slider, entries, start] = [
        document.querySelector("[type=range]"),
        history.length,
        performance.now(),
      ];
      for (let move = 0; move <= 500; move++) {
        slider.value = move % 31;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
      return { entries: history.length - entries, seconds: (performance.now() - start) / 1000 };
    });
    await addressHas(page, "&d=5&");
    assert.equal(entries, 0);
    assert.ok((await page.evaluate(() => updates)) <= 32 + 2 * seconds);
  });

  test("a new size or pixel ratio mid-run redraws sharply", async (t) => {
    const page = await site.open(t, "view=ball&d=100&m=1e10&pace=max");
    for (const viewport of [
      { width: 1100, height: 700, deviceScaleFactor: 1 },
      { width: 1100, height: 700, deviceScaleFactor: 2 },
      { width: 700, height: 900, deviceScaleFactor: 1.25 },
    ]) {
      await page.setViewport(viewport);
      await until(page, () =>
        [...document.querySelectorAll("canvas")].every((canvas) => {
          const misfit = ({ width, height }) =>
            Math.hypot(
              canvas.width - width * devicePixelRatio,
              canvas.height - height * devicePixelRatio,
            );
          return (
            misfit(canvas.getBoundingClientRect()) < 0.1 &&
            misfit(canvas.parentElement.getBoundingClientRect()) < 1
          );
        }),
      );
      await until(page, () => dimscope.report().estimators.importance.n > 1000);
      await frames(page);
      assert.ok((await ink(page, "main")).importance > 100);
    }
  });

  test("a finished plot comes back when its lost context is restored", async (t) => {
    const page = await site.open(t, "m=1000&pace=max");
    await finished(page);
    await sleep(1000);
    for (const slot of ["main", "side"]) {
      const before = await ink(page, slot);
      await page.$eval(`#${slot}-plot canvas`, (canvas) => canvas.getContext("2d").reset());
      assert.equal((await ink(page, slot)).importance, 0);
      await page.$eval(`#${slot}-plot canvas`, (canvas) =>
        canvas.dispatchEvent(new Event("contextrestored")),
      );
      await frames(page);
      assert.ok(Math.abs((await ink(page, slot)).importance / before.importance - 1) < 0.05);
    }
  });

  test("a refused clipboard, storage or history does no harm", async (t) => {
    const prepare = () => {
      const refuse = () => {
        throw new DOMException("refused", "SecurityError");
      };
      for (const store of ["localStorage", "sessionStorage"])
        Object.defineProperty(window, store, { get: refuse });
      history.replaceState = refuse;
      navigator.clipboard.writeText = async () => refuse();
    };
    const page = await site.open(t, "m=100&pace=max", { prepare });
    await page.select("[name=theme]", "dark");
    await page.click("[data-value=share]");
    await page.click("[data-action=copy]");
    await until(page, () =>
      document.querySelector("#share-status").textContent.includes("refused"),
    );
    assert.match(
      await page.evaluate(() => getSelection().toString()),
      /m=100&seed=1&v=2.*theme=dark/,
    );
    assert.equal((await finished(page)).done, true);
  });
});
