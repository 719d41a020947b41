import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { linkTo } from "./lesson.js";
import { watchWorkers } from "./probes.js";
import { addressHas, ready, report, run, sleep, suite, text, until } from "./support.js";

const PHONE = { width: 360, height: 740, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

describe("a lesson as an article", () => {
  const site = suite();

  const section = (index) => `[data-section="${index}"]`;
  const untilDone = (page, index) =>
    until(
      page,
      (at) => document.querySelector(`${at} .status`)?.textContent === "Done",
      section(index),
    );

  test("the answer follows a choice, a slider moves only its own figure, and a reload keeps both place and choice", async (t) => {
    const page = await site.open(t, "lesson=geometry&read=on&tour=2&pace=max", {
      viewport: { height: 1300 },
    });
    await Promise.all([1, 2].map((index) => untilDone(page, index)));
    assert.doesNotMatch(await text(page, "#article"), /Each squared distance/);
    await page.click(`${section(1)} li:last-child button`);
    assert.match(await text(page, `${section(1)} .answer`), /Each squared distance/);
    const marks = () =>
      page.$$eval(`${section(1)} .choices button`, (all) => all.map((one) => one.dataset.mark));
    assert.deepEqual(await marks(), ["right", "", "wrong"]);

    await page.focus(`${section(2)} [data-key=d] [type=range]`);
    await page.keyboard.press("ArrowRight");
    await untilDone(page, 2);
    const dimensions = await page.$$eval(`:is(${section(1)}, ${section(2)}) [name=d]`, (all) =>
      all.map((one) => one.value),
    );
    assert.deepEqual(dimensions, ["1000", "3"]);
    await until(page, () => dimscope.report().done);
    assert.deepEqual(
      (await report(page)).estimators,
      (await run(page, "view=space&shape=gaussian&f=angle&d=3")).estimators,
    );

    await page.reload();
    await ready(page);
    await untilDone(page, 1);
    assert.deepEqual(await marks(), ["right", "", "wrong"]);
    assert.equal(
      await text(page, "#score"),
      "You have answered 1 of 6 questions with choices, and 0 were right.",
    );
  });

  test("thirty steps on a phone hold no more canvases than three, and rest when they are done", async (t) => {
    const steps = Array.from(
      { length: 30 },
      (_, index) => `## Step ${index}\nlink: view=ball&d=${index + 1}&m=1e4&show=main\n`,
    );
    const page = await site.open(t, linkTo(steps.join(""), "read=on&pace=max"), {
      viewport: PHONE,
      prepare: watchWorkers,
    });
    await untilDone(page, 0);
    assert.ok((await page.$$(".figure")).length <= 2);
    for (let index = 1; index < 30; index++) {
      await page.$eval(section(index), (element) => element.scrollIntoView());
      await untilDone(page, index);
    }
    await addressHas(page, "tour=30");
    const held = await page.$$eval(
      "#sections canvas[style]",
      (all) => all.filter((one) => one.width).length,
    );
    assert.ok(held >= 1 && held <= 3, `${held}`);
    const posted = await page.evaluate(() => window.posted);
    await sleep(300);
    assert.equal(await page.evaluate(() => window.posted), posted);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  });

  test("every formula of the exercises is typeset, and none is wider than a phone", async (t) => {
    const page = await site.open(t, "lesson=exercises&read=on", { viewport: PHONE });
    await page.$$eval("#sections li:first-child button", (all) => all.map((one) => one.click()));
    await until(page, () => !document.querySelector("[data-tex=waiting]"));
    const formulas = await page.$$eval(".tex", (all) =>
      all.map((one) => one.dataset.tex === "set" && one.getBoundingClientRect().right <= 360),
    );
    assert.ok(formulas.length > 25 && !formulas.includes(false), `${formulas}`);
  });
});
