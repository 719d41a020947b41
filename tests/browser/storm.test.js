import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { wasmBytesInUse, watchWorkers } from "./probes.js";
import {
  addressHas,
  chooseExample,
  EVERY_METHOD,
  frames,
  go,
  ready,
  report,
  sleep,
  suite,
  text,
  until,
} from "./support.js";

describe("random input", () => {
  const site = suite();

  test("a storm of 3,400 random changes leaves no error, no growth, and a true screen", async (t) => {
    const page = await site.open(t, "pace=max", { prepare: watchWorkers });
    const storm = (seed, changes = 1000, kept = "dialog *") =>
      page.evaluate(
        async (seed, changes, kept) => {
          let state = seed;
          const pick = (list) => {
            state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
            return list[Math.floor((state / 2 ** 32) * list.length)];
          };
          const texts = ["1", "3", "50k", "1e10", "0", "-1", "0,5", "auto", "x", "", "1/3", "999"];
          const skipped = `[data-action=dialog], [data-action=fill], [data-action=seed], dialog *, ${kept}`;
          window.stormed ??= new Set();
          for (let change = 0; change < changes; change++) {
            const controls = [...document.querySelectorAll("button, input, select")];
            const control = pick(
              controls.filter((one) => one.checkVisibility() && !one.matches(skipped)),
            );
            stormed.add(document.documentElement.dataset.view);
            if (control.matches("button")) control.click();
            else {
              const positions = Array.from(
                { length: Number(control.max) + 1 },
                (_, position) => position,
              );
              const choices = control.options
                ? [...control.options]
                    .filter((option) => !option.disabled)
                    .map((option) => option.value)
                : texts;
              control.value = pick(control.type === "range" ? positions : choices);
              control.dispatchEvent(
                new Event(control.type === "range" ? "input" : "change", { bubbles: true }),
              );
            }
            if (pick([true, false, false])) await new Promise(requestAnimationFrame);
          }
        },
        seed,
        changes,
        kept,
      );
    const footprint = async () => {
      // The page keeps its last eight typed problems, which take 270 kB each at d = 1000.
      for (let k = 0; k < 8; k++) await go(page, `view=own&f=x-${k}&with=hmc&m=10&pace=max`);
      await go(page, "m=10&pace=max");
      const session = await page.createCDPSession();
      // The browser may hold a removed node until after its next frame.
      for (let round = 0; round < 3; round++) {
        await frames(page);
        await session.send("HeapProfiler.collectGarbage");
      }
      const { JSHeapUsedSize, Nodes, JSEventListeners } = await page.metrics();
      return {
        bytes: JSHeapUsedSize + (await page.evaluate(wasmBytesInUse)),
        counts: { Nodes, JSEventListeners, workers: await page.evaluate(() => made) },
      };
    };
    await storm(1);
    const early = await footprint();
    await storm(2);
    const late = await footprint();
    assert.deepEqual(late.counts, early.counts);
    // Compiled code and the cache of text widths are still filling up.
    assert.ok(late.bytes < early.bytes + 5e5, `from ${early.bytes} to ${late.bytes} bytes`);

    // The list of methods is closed, so the storms above seldom run one.
    await go(page, `${EVERY_METHOD}&side=method&pace=max`);
    await storm(4, 400, "header *, [data-action=clear], [name=preset]");
    assert.ok((await report(page)).settings.with.includes("hmc"));

    await storm(3);
    assert.equal(await page.evaluate(() => stormed.size), 9);
    // A formula that needs mending keeps the picture before it, which no link holds.
    if (await page.$(".formula [aria-invalid=true]")) await chooseExample(page, "A singularity");
    await page.$eval("[name=m]", (box) => {
      box.value = "40";
      box.dispatchEvent(new Event("change", { bubbles: true }));
    });
    await until(page, () => location.hash.startsWith(`#${dimscope.report().link}`));
    const screen = async (shown) => {
      await until(shown, () => {
        const { estimators, settings } = dimscope.report();
        const all = Object.values(estimators).every(({ n }) => n === 40);
        // These have estimators that count something else.
        return (
          all || (["grid", "evidence", "chains"].includes(settings.view) && dimscope.report().done)
        );
      });
      await sleep(300);
      const fields = await shown.$$eval("[name]", (all) =>
        all.map((field) => `${field.name}=${field.value}`),
      );
      return [
        fields,
        await text(shown, "#sentence"),
        await text(shown, "#cards"),
        (await report(shown)).estimators,
      ];
    };
    await page.select("[name=pace]", "max");
    await addressHas(page, "pace=max");
    const stormy = await screen(page);
    const fresh = await site.blank(t);
    await fresh.goto(page.url());
    await ready(fresh);
    assert.deepEqual(await screen(fresh), stormy);
  });
});
