import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { watchWorkers } from "./probes.js";
import {
  addressHas,
  FURTHER_METHODS,
  finished,
  ink,
  run,
  suite,
  text,
  type,
  until,
} from "./support.js";

const POSTERIOR = "view=own&d=3&f=x1&weight=exp(-sum((x-1)^2))";
const MENU = "[data-slot=main] .methods summary";
const SIX =
  "d=5&f=exp(mean(x))&p=uniform(0,1)&control=mean(x)&sobol=on&with=antithetic,control,latin,adaptive";

describe("further methods", () => {
  const site = suite();

  test("each entry of the list adds and removes its card and its curve, with its link's digits", async (t) => {
    const page = await site.open(t, `${POSTERIOR}&pace=max`);
    await page.click(MENU);
    const press = (name) => page.click(`[data-method=${name}]`);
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
      assert.equal(await count(".methods [aria-pressed=true]"), names.length);
    };
    await assertShows([]);
    await press("metropolis");
    await assertShows(["metropolis"]);
    await press("latin");
    await assertShows(["latin", "metropolis"]);
    await press("metropolis");
    await assertShows(["latin"]);
    await addressHas(page, "with=latin&");
    await page.goBack();
    await assertShows(["latin", "metropolis"]);
  });

  test("the list works by keyboard, and closes on Escape or a click elsewhere", async (t) => {
    const page = await site.open(t, "view=own&f=x>4&pace=max");
    const isOpen = () => page.$eval(".methods", (menu) => menu.open);
    await page.focus(MENU);
    for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
    await addressHas(page, "with=splitting&");
    assert.ok(await isOpen());
    await page.keyboard.press("Escape");
    assert.ok(!(await isOpen()) && (await page.$(`${MENU}:focus`)));
    await page.click(MENU);
    await page.click("#sentence", { offset: { x: 2, y: 2 } });
    assert.ok(!(await isOpen()));
  });

  test("one click beside an unreliable verdict cures it, and Back undoes that", async (t) => {
    const page = await site.open(t, "view=own&d=10&f=sum(x)>14&pace=max");
    const cure = "[data-estimator=plain] .cure:not([hidden])";
    for (let round = 0; round < 2; round++) {
      await finished(page);
      assert.match(await text(page, cure), /rare event.* Try splitting/);
      await page.click(`${cure} button`);
      await addressHas(page, "with=splitting&");
      assert.equal((await finished(page)).estimators.splitting.verdict, "ok");
      assert.equal(await page.$(".cure:not([hidden])"), null);
      await page.goBack();
      await page.waitForSelector(cure);
    }
  });

  test("choosing a control variate brings its box, and typing there gives its estimate", async (t) => {
    const page = await site.open(t, "view=own&f=exp(x)&p=uniform(0,1)&pace=max");
    assert.ok(!(await (await page.$("[name=control]")).isVisible()));
    await page.click(MENU);
    await page.click("[data-method=control]");
    await page.waitForSelector("[name=control]", { visible: true });
    assert.match((await finished(page)).estimators.control.reason, /needs a control/);
    await type(page, "control", "x");
    await addressHas(page, "control=x&");
    assert.equal((await finished(page)).estimators.control.verdict, "ok");
  });

  test("with six methods on a projector, the plots and every card are in view", async (t) => {
    const page = await site.open(t, `view=own&${SIX}&main=ranking&theme=projector&pace=max`);
    await finished(page);
    const box = (selector) => page.$eval(selector, (own) => own.getBoundingClientRect().toJSON());
    assert.ok((await box("#cards")).bottom <= 768 && (await box(".plot")).height >= 220);
    const drawn = await ink(page, "main");
    for (const name of ["sobol", "antithetic", "control", "latin", "adaptive"]) {
      assert.ok(drawn[name] > 0, name);
    }
  });

  test("chains and particles outlive a pause and the death of every worker", async (t) => {
    const link = `${POSTERIOR}&with=annealed,metropolis&m=1e6`;
    const page = await site.open(t, `${link}&pace=slow`, { prepare: watchWorkers, noisy: true });
    await until(page, () => dimscope.report().estimators.metropolis.evaluations > 2000);
    await page.click("[data-action=play]");
    assert.ok(await page.evaluate(() => dimscope.report().estimators.metropolis.evaluations < 1e6));
    await page.evaluate(() => {
      for (const worker of [...living]) worker.terminate();
    });
    await page.click("[data-action=play]");
    await page.select("[name=pace]", "max");
    assert.deepEqual(await finished(page), await run(page, link, { workers: 1 }));
  });
});
