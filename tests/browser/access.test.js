import assert from "node:assert/strict";
import { describe, test } from "node:test";
import axe from "axe-core";
import {
  EVERY_METHOD,
  finished,
  go,
  openDialog,
  ready,
  report,
  showMore,
  suite,
  text,
  type,
  until,
  viewNames,
  violations,
} from "./support.js";

const PHONE = { width: 360, height: 740, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

describe("everyone can use it", () => {
  const site = suite();

  for (const theme of ["light", "dark", "projector"]) {
    test(`axe-core finds nothing in the ${theme} theme`, async (t) => {
      const page = await site.open(t, "m=1");
      await page.evaluate(axe.source);
      for (const link of [
        ...(await viewNames(page)).map((view) => `view=${view}&m=200`),
        "view=ball&d=30&m=200&side=volume&oops=1",
        "sq2=0.5&m=200&side=variance&show=side",
        "m=200&ui=min",
        "view=grid&sobol=on&m=200",
        `${EVERY_METHOD}&main=ranking&side=method&method=splitting`,
        "view=evidence&m=2000&show=side",
        "view=own&with=hmc&m=2000&side=method",
        "tour=5",
        "tour=5&answer=shown",
        "m=200&hide=importance,exact,verdict&pin=d%3D3%26m%3D200",
      ]) {
        await go(page, `${link}&theme=${theme}&pace=max`);
        assert.deepEqual(await violations(page), [], link);
      }
      await go(page, `m=200&theme=${theme}&pace=max`);
      for (const dialog of ["lessons", "share", "export", "help", "maths"]) {
        await openDialog(page, dialog);
        assert.deepEqual(await violations(page), [], dialog);
        await page.keyboard.press("Escape");
      }
      await page.click("#sentence .term");
      assert.deepEqual(await violations(page), [], "definition");
      await go(page, `tour=5&theme=${theme}&pace=max`);
      await openDialog(page, "steps");
      assert.deepEqual(await violations(page), [], "steps");
      await page.click("#steps [data-action=hand-on]");
      assert.deepEqual(await violations(page), [], "sharing a lesson");
      await page.keyboard.press("Escape");
      await page.click("#choices button");
      await openDialog(page, "steps");
      await page.click("#steps [data-key=copy]");
      await page.click("#draft-steps button");
      assert.deepEqual(await violations(page), [], "the editor");
      await page.click("#editor [data-key=read]");
      await page.click("#sections li:last-child button");
      await page.waitForSelector("#sections .card");
      assert.deepEqual(await violations(page), [], "an article");
    });
  }

  test("Tab reaches every control, the map included", async (t) => {
    const page = await site.open(t, "m=100&pace=max");
    await finished(page);
    await showMore(page);
    const unreached = await page.evaluateHandle(() => {
      const controls = document.querySelectorAll("button, input, select, a, #side-plot canvas");
      return new Set([...controls].filter((control) => control.checkVisibility()));
    });
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press("Tab");
      await unreached.evaluate((left) => left.delete(document.activeElement));
    }
    assert.deepEqual(
      await unreached.evaluate((left) => [...left].map((part) => part.outerHTML)),
      [],
    );
  });

  test("a screen reader hears the results once, and plots have their numbers in words", async (t) => {
    const page = await site.open(t, "view=ball&d=3&m=10000");
    await page.evaluate(() => {
      window.heard = 0;
      const observer = new MutationObserver(() => window.heard++);
      for (const region of document.querySelectorAll(
        "[aria-live=polite], [role=status], [role=alert]",
      )) {
        observer.observe(region, { childList: true, subtree: true });
      }
    });
    await finished(page);
    await until(page, () => window.heard > 0);
    assert.equal(await page.evaluate(() => window.heard), 1);
    assert.match(await text(page, "#announcement"), /^Plain Monte Carlo: 4\.\d+\. Trustworthy\./);
    const label = await page.$eval("#main-plot canvas", (canvas) => canvas.ariaLabel);
    assert.match(label, /Importance sampling goes from .* to 4\.\d+ at 10,000/);
  });

  test("with reduced motion a run does not unfold", async (t) => {
    const page = await site.blank(t);
    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
    await page.goto(`${site.url}#view=ball&m=1000&pace=slow`);
    await ready(page);
    const counts = new Set();
    for (let now = await report(page); !now.done; now = await report(page)) {
      counts.add(now.estimators.plain.n);
    }
    assert.ok(counts.size <= 3, [...counts].join());
  });

  test("at 360 px nothing scrolls sideways, touch works, and a plot stays in view", async (t) => {
    const page = await site.open(t, "m=1", { viewport: PHONE });
    await page.evaluate(axe.source);
    for (const link of [
      ...(await viewNames(page)).map((view) => `view=${view}`),
      "tour=2",
      "theme=projector",
      "d=1000&side=cost",
      "d=10",
    ]) {
      await go(page, `${link}&m=200&pace=max`);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, link);
      assert.deepEqual(await violations(page), [], link);
    }
    await page.$eval("[data-key=m] [type=range]", (slider) =>
      slider.scrollIntoView({ block: "end" }),
    );
    await page.tap("[data-key=m] [type=range]");
    assert.ok((await finished(page)).settings.m > 10000);
    const plot = await (await page.$("#main-plot canvas")).boundingBox();
    assert.ok(plot.y >= 0 && plot.y + plot.height < 500);
    await page.touchscreen.tap(plot.x + plot.width / 2, plot.y + plot.height / 2);
    assert.match(await text(page, "#main-plot .tooltip:not([hidden])"), /Plain/);
  });

  test("no field is small enough for iOS to zoom into, and text is not enlarged", async (t) => {
    for (const [width, height] of [
      [390, 844],
      [932, 430],
      [1180, 820],
    ]) {
      const viewport = { width, height, isMobile: true, hasTouch: true };
      const page = await site.open(t, "view=ising&l=3&m=10&side=repeats", { viewport });
      const found = await page.$$eval("select, textarea, [type=text]", (fields) => ({
        least: Math.min(
          ...fields.map((field) => Number.parseFloat(getComputedStyle(field).fontSize)),
        ),
        crowded: [...document.querySelectorAll(".control label")].some(
          (label) => label.scrollWidth > label.clientWidth + 1,
        ),
      }));
      assert.deepEqual(found, { least: 16, crowded: false });
    }
    // Safari knows only the prefixed name.
    assert.match(await (await fetch(site.url)).text(), /-webkit-text-size-adjust: ?100%/);
  });

  test("on a phone, scrolling changes nothing and hides nothing", async (t) => {
    const page = await site.open(t, "m=200&pace=max", { viewport: PHONE });
    const before = await finished(page);
    const track = await (await page.$("[data-key=d] [type=range]")).boundingBox();
    const [x, y] = [track.x + 0.8 * track.width, track.y + track.height / 2];
    await page.touchscreen.touchStart(x, y);
    for (let step = 1; step <= 10; step++) await page.touchscreen.touchMove(x, y - 15 * step);
    await page.touchscreen.touchEnd();
    await until(page, () => scrollY > 50);
    assert.deepEqual(await finished(page), before);

    const isOnTop = (selector) =>
      page.$eval(selector, (part) => {
        const { x, y, width, height } = part.getBoundingClientRect();
        return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      });
    await type(page, "m", "x");
    await page.$eval("#side-plot", (plot) => plot.scrollIntoView({ block: "center" }));
    assert.ok(await isOnTop("#notices"));
    assert.ok(await isOnTop("#side-plot .tabs button"));
  });
});
