import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { addressHas, finished, frames, go, sleep, suite, until, viewNames } from "./support.js";

const viewport = { width: 390, height: 844, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

async function centre(page, selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function swipe(page, [x, y], [across, down]) {
  await page.touchscreen.touchStart(x, y);
  for (let step = 1; step <= 10; step++) {
    await page.touchscreen.touchMove(x + (across * step) / 10, y + (down * step) / 10);
  }
  await sleep(200);
  await page.touchscreen.touchEnd();
}

/** Whether a plot and the first slider can both be seen whole, with nothing over either. */
function arePaired(selector) {
  const plot = document.querySelector(selector);
  const slider = [...document.querySelectorAll("[type=range]")].find((one) =>
    one.checkVisibility(),
  );
  const isSeen = (part) => {
    const { left, top, bottom } = part.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => document.elementFromPoint(left + 5, y) === part);
  };
  for (let top = 0; top < 1500; top += 10) {
    scrollTo(0, top);
    if (isSeen(plot) && isSeen(slider)) return true;
  }
  return false;
}

describe("on a student's phone", () => {
  const site = suite();

  test("the first slider is in view with either plot, in every view and on the stage", async (t) => {
    const page = await site.open(t, "m=1", { viewport });
    for (const view of await viewNames(page)) {
      for (const slot of ["main", "side"]) {
        for (const show of ["both", slot]) {
          await go(page, `view=${view}&m=10&pace=max&show=${show}`);
          assert.ok(
            await page.evaluate(arePaired, `#${slot}-plot canvas`),
            `${view} ${slot} ${show}`,
          );
        }
      }
    }
  });

  test("the views are one list under the story's headings, which follows a link", async (t) => {
    const page = await site.open(t, "view=ball&m=10&pace=max", { viewport });
    const headings = await page.$$eval("#views optgroup", (all) => all.map((one) => one.label));
    assert.deepEqual(headings, ["Why it happens", "Where it appears", "What cures it", "Your own"]);
    const list = await page.waitForSelector("#views select", { visible: true });
    assert.equal(await list.evaluate((own) => own.value), "ball");
    assert.ok((await (await page.$("header")).boundingBox()).height < 90);
    await list.select("evidence");
    await addressHas(page, "view=evidence");
  });

  test("a swipe over the κ map scrolls, a drag of its point does not, and Back undoes that", async (t) => {
    const page = await site.open(t, "m=100&pace=max", { viewport });
    const before = await finished(page);
    await page.$eval("#side-plot", (plot) => plot.scrollIntoView({ block: "center" }));
    const scrolled = () => page.evaluate(() => scrollY);
    const [start, [x, y]] = [await scrolled(), await centre(page, "#side-plot .handle")];
    await page.touchscreen.tap(x - 90, y);
    await page.touchscreen.tap(x + 10, y + 10);
    await swipe(page, [x - 90, y + 60], [0, -120]);
    await until(page, (start) => scrollY > start + 50, start);
    await sleep(500);
    assert.deepEqual(await finished(page), before);

    const rest = await scrolled();
    await swipe(page, await centre(page, "#side-plot .handle"), [-50, -60]);
    const { sp2, sq2 } = (await finished(page)).settings;
    assert.ok(sp2 < 1 && sq2 > 3 && (await scrolled()) === rest, `${sp2}, ${sq2}`);
    assert.equal(await page.$("#side-plot .tooltip:not([hidden])"), null);
    await page.tap("[data-value=maths]");
    await page.goBack();
    assert.deepEqual(await finished(page), before);
    assert.equal(await page.$("dialog[open]"), null);

    await page.tap("#presets button");
    const plot = await (await page.$("#main-plot canvas")).boundingBox();
    assert.ok(plot.y > 0 && plot.y + plot.height < viewport.height, "a preset shows its plot");
  });

  test("a tap on a legend or a card hides, and leaving the stage keeps the place on the page", async (t) => {
    const page = await site.open(t, "view=ball&m=100&pace=max", { viewport });
    await finished(page);
    const { x, y } = await (await page.$("#main-plot canvas")).boundingBox();
    await page.touchscreen.tap(x + 30, y + 10);
    await addressHas(page, "hide=plain");
    await page.tap("[data-estimator=plain]");
    await until(page, () => !location.hash.includes("hide"));

    await page.$eval("#side-plot", (plot) => plot.scrollIntoView());
    const place = await page.evaluate(() => scrollY);
    for (const stage of ["true", "false"]) {
      await page.tap("#side-plot [data-action=fill]");
      await page.waitForSelector(`[data-stage=${stage}]`);
      await frames(page);
    }
    assert.ok(place > 300 && Math.abs((await page.evaluate(() => scrollY)) - place) < 2);
  });
});
