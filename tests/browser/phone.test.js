import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  addressHas,
  chooseExample,
  finished,
  frames,
  go,
  openDialog,
  showMore,
  sleep,
  suite,
  until,
  viewNames,
} from "./support.js";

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

function smallControls() {
  const isSmall = (control) => {
    const { width, height } = control.getBoundingClientRect();
    return control.checkVisibility() && Math.min(width, height) < 43.9;
  };
  const controls = document.querySelectorAll("button, input, select, summary, .handle");
  return [...controls].filter(isSmall).map((control) => control.outerHTML.slice(0, 120));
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

  test("each error is in view, and changes, while a finger drags d", async (t) => {
    const page = await site.open(t, "pace=max&f=abs&m=1000", { viewport });
    await finished(page);
    const seen = () =>
      page.$$eval("#errors > *", (rows) =>
        rows.map((row) => {
          const { left, top, bottom } = row.getBoundingClientRect();
          const isSeen = row.contains(document.elementFromPoint(left + 5, (top + bottom) / 2));
          return isSeen && row.textContent;
        }),
      );
    await page.$eval("[data-key=d]", (row) => row.scrollIntoView({ block: "center" }));
    const [before, [x, y]] = [await seen(), await centre(page, "[data-key=d] [type=range]")];
    await page.touchscreen.touchStart(x, y);
    await page.touchscreen.touchMove(x + 30, y);
    assert.notEqual((await finished(page)).settings.d, 10);
    const during = await seen();
    await page.touchscreen.touchEnd();
    assert.equal(during.length, 3);
    for (const [row, now] of during.entries()) assert.match(`${before[row]} ${now}`, /\d.*\d/s);
    assert.ok(during[0] !== before[0] && during[1] !== before[1], `${before} and ${during}`);
  });

  test("every control is at least 44 px each way, in each view, lesson and dialog", async (t) => {
    const page = await site.open(t, "m=1&pace=max", { viewport });
    const check = async (place) => assert.deepEqual(await page.evaluate(smallControls), [], place);
    await showMore(page);
    for (const view of [...(await viewNames(page)), "grid&side=planner", "ball&side=volume"]) {
      await go(page, `view=${view}&m=10&each=10&pace=max&oops=1`);
      await check(view);
    }
    for (const [link, dialogs] of [
      ["m=10", ["lessons", "share", "export", "help", "maths"]],
      ["tour=3", ["steps"]],
      ["lesson=trust&tour=3&answer=shown", ["steps"]],
    ]) {
      await go(page, `${link}&pace=max`);
      await check(link);
      for (const dialog of dialogs) {
        await openDialog(page, dialog);
        await check(dialog);
        await page.keyboard.press("Escape");
      }
    }
  });

  test("the controls under the second plot take none of its height", async (t) => {
    const page = await site.open(t, "m=1", { viewport });
    for (const link of ["side=map", "view=grid&side=planner", "view=ball&side=volume"]) {
      await go(page, `${link}&m=10&each=10&pace=max`);
      const { height } = await (await page.$("#side-plot canvas")).boundingBox();
      assert.ok(height > 300, `${link}: ${height} px`);
    }
  });

  test("a slider that has no effect is not shown", async (t) => {
    const page = await site.open(t, "m=1", { viewport });
    for (const [link, isShown] of [
      ["view=lln&dist=pareto&m=1", true],
      ["view=lln&dist=die&m=1", false],
      ["tour=1", false],
    ]) {
      await go(page, `${link}&pace=max`);
      assert.equal(
        await page.$eval("[data-key=alpha]", (row) => row.checkVisibility()),
        isShown,
        link,
      );
    }
  });

  test("the views are one list under the story's headings, which follows a link", async (t) => {
    const page = await site.open(t, "view=ball&m=10&pace=max", { viewport });
    const headings = await page.$$eval("#views optgroup", (all) => all.map((one) => one.label));
    assert.deepEqual(headings, [
      "The curse and a cure",
      "Why it happens",
      "Where it appears",
      "What cures it",
      "Your own",
    ]);
    const list = await page.waitForSelector("#views select", { visible: true });
    assert.equal(await list.evaluate((own) => own.value), "ball");
    assert.ok((await (await page.$("header")).boundingBox()).height < 110);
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

    // Not the scroll position, which follows the sentence above if that gains a line.
    const place = async () => Math.round((await centre(page, "#side-plot"))[1]);
    const rest = await place();
    await swipe(page, await centre(page, "#side-plot .handle"), [-50, -60]);
    const { sp2, sq2 } = (await finished(page)).settings;
    assert.ok(sp2 < 1 && sq2 > 3 && Math.abs((await place()) - rest) <= 1, `${sp2}, ${sq2}`);
    assert.equal(await page.$("#side-plot .tooltip:not([hidden])"), null);
    await page.tap("[data-value=maths]");
    await page.goBack();
    assert.deepEqual(await finished(page), before);
    assert.equal(await page.$("dialog[open]"), null);

    await page.$eval("[name=preset]", (list) => list.scrollIntoView());
    await chooseExample(page, "The best normal proposal");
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

    await showMore(page);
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
