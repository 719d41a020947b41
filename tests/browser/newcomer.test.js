import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  addressHas,
  finished,
  go,
  openDialog,
  ready,
  run,
  showMore,
  suite,
  text,
} from "./support.js";

const isShown = (page, selector) => page.$eval(selector, (part) => part.checkVisibility());
const texts = (page, selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent));

describe("a newcomer's first minutes", () => {
  const site = suite();

  test("a bare address has at most 32 controls, and shows the curse and then a cure", async (t) => {
    const page = await site.open(t);
    const { settings, estimators } = await finished(page);
    const controls = await page.$$eval("button, input, select, a, #side-plot canvas", (all) =>
      all.filter((one) => one.checkVisibility()).map((one) => one.name || one.textContent),
    );
    assert.ok(controls.length <= 32, `${controls.length}: ${controls}`);
    for (const key of ["d", "sp2", "sq2", "m"]) {
      assert.ok(await isShown(page, `[data-key=${key}] [type=range]`), key);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    assert.match(await text(page, "#sentence"), /^The curse of dimensionality: .* A cure: /);
    assert.equal(settings.seed, 1);
    assert.deepEqual(
      [estimators.plain.verdict, estimators.importance.verdict],
      ["unreliable", "ok"],
    );

    await page.reload();
    await ready(page);
    assert.deepEqual((await finished(page)).estimators, estimators);
    const released = "view=product&d=10&sp2=1.2&sq2=2&f=signed&m=1000000&seed=1&v=2";
    assert.equal((await go(page, "pace=max")).link, released);
    assert.equal((await run(page, "")).link, released);
  });

  test("a rarer control is one click away, and appears by itself when a link sets it", async (t) => {
    const rare = [
      ["seed=7", "[name=seed]"],
      ["pace=slow", "[name=pace]"],
      ["theme=dark", "[name=theme]"],
      ["hide=exact", "[data-action=toggle][data-value=exact]"],
      ["pin=d%3D3%26m%3D1", "[data-action=pin]"],
    ];
    const page = await site.open(t, "m=1");
    const shown = () => Promise.all(rare.map(([, selector]) => isShown(page, selector)));
    for (const [keys] of rare) {
      await go(page, `m=1&${keys}`);
      assert.deepEqual(
        await shown(),
        rare.map(([own]) => own === keys),
        keys,
      );
    }
    await go(page, "m=1&optimal=off");
    assert.equal(await page.$("[data-estimator=optimal]:not([hidden])"), null);
    await showMore(page);
    assert.ok((await shown()).every(Boolean));
    await page.select("[name=optimal]", "on");
    await page.waitForSelector("[data-estimator=optimal]", { visible: true });
    await page.click("#more");
    assert.ok(!(await shown()).some(Boolean));

    await page.select("#side-plot .tabs select", "weights");
    await addressHas(page, "side=weights");
    await go(page, "m=1&side=cost");
    assert.equal(await page.$eval("#side-plot .tabs select", (list) => list.value), "cost");
  });

  test("a lesson is chosen from a list, can be resumed, and ends in a recap", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    await openDialog(page, "lessons");
    const demands = await texts(page, "#lessons small");
    assert.equal(demands.length, 9);
    for (const line of demands) assert.match(line, /^\d+ steps, about \d+ minutes\. It assumes \w/);
    await page.click("#lessons [data-value=trust]");
    await addressHas(page, "lesson=trust&tour=1");

    await openDialog(page, "steps");
    assert.deepEqual(
      await texts(page, "#steps li button > span"),
      ["", "", ""],
      "no answer is given away",
    );
    await page.click("#steps [data-value='3']");
    await addressHas(page, "tour=3");
    await page.click("#tour [data-action=tour]");
    await openDialog(page, "lessons");
    assert.match(await text(page, "#resume"), /Confidence intervals.* step 3$/);
    await page.click("#resume");

    await page.click("#tour [data-action=tour-forward]");
    await finished(page);
    await page.click("#tour [data-action=tour-forward]");
    assert.equal(await text(page, "dialog[open] h2"), "Recap: Confidence intervals");
    const recap = await texts(page, "#steps li button > span");
    assert.ok(recap.length === 3 && recap.every((line) => line.endsWith(".")), `${recap}`);
    await page.click("#next-lesson");
    await addressHas(page, "lesson=geometry&tour=1");
    assert.equal(await page.$("dialog[open]"), null);
  });

  test("a term's definition is one tap away, and Help has the same one", async (t) => {
    const page = await site.open(t, "m=100&pace=max");
    const before = await finished(page);
    await page.click("#cards .heading .effective .term");
    assert.equal(await text(page, "dialog[open] h2"), "effective sample size");
    const definition = await text(page, "#definition p");
    await page.click("#definition .term[data-value=weight]");
    assert.equal(await text(page, "dialog[open] h2"), "importance weight");
    await page.click("#definition [data-value=help]");
    assert.ok((await texts(page, "#help[open] #glossary dd")).includes(definition));
    await page.keyboard.press("Escape");
    assert.equal(await page.$("dialog[open]"), null);
    assert.deepEqual(await finished(page), before);
    assert.doesNotMatch(page.url(), /hide=/);
  });
});
