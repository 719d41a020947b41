import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { mainFlows } from "./flows.js";
import {
  addressHas,
  chooseExample,
  finished,
  frames,
  go,
  ink,
  openDialog,
  ready,
  report,
  run,
  suite,
  text,
  type,
  viewNames,
} from "./support.js";

describe("the explorer in Chromium", () => {
  const site = suite();
  mainFlows(site);

  test("everything fits a 1280×720 screen in every view, and comes from this host", async (t) => {
    const page = await site.blank(t, { viewport: { width: 1280, height: 720 } });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(site.url);
    await ready(page);
    const overflowing = (side) =>
      page.$$eval(
        "html, #controls",
        (parts, side) =>
          parts
            .filter((part) => part[`scroll${side}`] > part[`client${side}`] + 1)
            .map((part) => part.tagName),
        side,
      );
    for (const view of await viewNames(page)) {
      await go(page, `view=${view}&m=100&pace=max`);
      assert.deepEqual(await overflowing("Height"), [], view);
      for (const look of ["theme=light", "theme=projector", "ui=min"]) {
        await go(page, `view=${view}&m=100&pace=max&${look}`);
        assert.deepEqual(await overflowing("Width"), [], `${view}, ${look}`);
      }
    }
    assert.deepEqual(
      requests.filter((url) => url.startsWith("http") && !url.startsWith(site.url)),
      [],
    );
  });

  test("a changed setting abandons a huge run, and nothing of it is drawn again", async (t) => {
    const page = await site.open(t, "view=ball&d=1000&m=1e10&pace=max");
    await page.waitForFunction(() => dimscope.report().estimators.plain.n > 20000);
    await page.evaluate(() => {
      window.counts = [];
      const count = document.querySelector("[data-field=count]");
      addEventListener("hashchange", () => {
        new MutationObserver(() => counts.push(count.textContent)).observe(count, {
          childList: true,
        });
      });
    });
    const last = await go(page, "view=ball&d=1&m=50&pace=max");
    assert.deepEqual(last, await run(page, "view=ball&d=1&m=50"));
    const counts = await page.evaluate(() => window.counts);
    assert.deepEqual(
      counts.filter((count) => count !== "0 hits in 0"),
      ["50 hits in 50"],
    );
  });

  test("boxes take numbers as people write them, and keep their value otherwise", async (t) => {
    const page = await site.open(t, "pace=max");
    for (const [key, written, value] of [
      ["m", "5 0", 1e6],
      ["m", "50k", 5e4],
      ["sp2", "1,5", 1.5],
      ["d", "２０", 20],
    ]) {
      await type(page, key, written);
      assert.equal((await report(page)).settings[key], value);
    }
    const sliderTop = () =>
      page.$eval("[type=range]", (slider) => slider.getBoundingClientRect().top);
    const top = await sliderTop();
    await type(page, "d", "twenty");
    assert.equal(await sliderTop(), top, "a notice must not move the controls");
    assert.match(await text(page, "#notice-list"), /d: “twenty” is not a number.*1 to 1000/);
    assert.equal(await page.$eval("[name=d]", (box) => box.value), "20");
  });

  test("an arrow steps from the number just typed, and Escape cancels the typing", async (t) => {
    const page = await site.open(t, "view=ball&m=1&pace=max");
    const after = async (typed, key) => {
      await page.click("[name=d]", { count: 3 });
      await page.keyboard.type(typed);
      await page.keyboard.press(key);
      await page.click("#title");
      return (await finished(page)).settings.d;
    };
    assert.equal(await after("5", "ArrowUp"), 6);
    assert.equal(await after("50", "Escape"), 6);
  });

  test("a temperature and its β follow each other, from a link or either box", async (t) => {
    const page = await site.open(t, "view=ising&l=6&f=energy&T=4&m=10&pace=max");
    const shown = async () => {
      const { exact } = await finished(page);
      const boxes = await page.$$eval("[data-key=beta] [type=text]", (all) =>
        all.map((box) => box.value),
      );
      return [...boxes, Number(exact).toFixed(6)];
    };
    assert.deepEqual(await shown(), ["0.25", "4", "-0.566151"]);
    await type(page, "T", "3");
    assert.deepEqual(await shown(), ["0.3333", "3", "-0.886879"]);
    await type(page, "beta", "T=0.5");
    assert.deepEqual(await shown(), ["2", "0.5", "-1.999999"]);
  });

  test("the fragment wins over the query, and link text is never markup", async (t) => {
    const page = await site.blank(t);
    await page.goto(`${site.url}?view=ball&d=4&m=10&utm_source=x#d=5&<b>bold</b>=<i>1`);
    await ready(page);
    const { settings, notices } = await report(page);
    assert.deepEqual([settings.view, settings.d, settings.m, notices.length], ["ball", 5, 10, 1]);
    assert.match(await text(page, "#notice-list"), /<b>bold<\/b>/);
    assert.equal(await page.$("#notice-list b"), null);
    assert.equal(await page.evaluate(() => location.search), "");
  });

  test("dimscope.run leaves the screen alone, and rejects what it cannot run", async (t) => {
    const page = await site.open(t, "m=100&pace=max");
    const before = await finished(page);
    const only = await run(page, "view=ball&m=100", { only: ["importance"] });
    assert.deepEqual(Object.keys(only.estimators), ["importance"]);
    assert.deepEqual(await report(page), before);
    await assert.rejects(run(page, 5), /must be a string/);
    await assert.rejects(run(page, "", { workers: 0 }), /workers must be/);
  });

  test("presets, the tour and the shortcuts work, and Back undoes each move", async (t) => {
    const page = await site.open(t, "m=100&pace=max");
    await chooseExample(page, "False convergence");
    assert.equal((await finished(page)).estimators.plain.verdict, "unreliable");
    await page.keyboard.press("n");
    assert.notEqual((await report(page)).settings.seed, 1);
    await page.keyboard.press("2");
    await addressHas(page, "view=ball");
    await page.keyboard.press("PageDown");
    assert.match(await text(page, "#question"), /^Roll a die.*\?$/);
    assert.equal(await text(page, "#sentence"), "");
    await page.keyboard.press("PageDown");
    await finished(page);
    assert.match(await text(page, "#sentence"), /^The standard error falls/);
    assert.ok((await ink(page, "main")).plain > 100);
    await page.keyboard.press("PageDown");
    await addressHas(page, "tour=2");
    for (const [view, sentence] of [
      ["lln", /Roll a die.*The standard error falls/s],
      ["lln", /digit need\?\s*ATwice.*as many\s*$/],
      ["ball", /At d = 10, 1 of every/],
      ["product", /standard error is too small/],
    ]) {
      await page.goBack();
      await frames(page);
      assert.equal((await report(page)).settings.view, view);
      assert.match(await text(page, "#message"), sentence);
    }
    await page.keyboard.press("?");
    assert.match(await text(page, "dialog[open]"), /PageDown/);
  });

  test("each view brings its own words and formula, and the help counts the views", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    const [views, intros] = [await viewNames(page), new Set()];
    for (const view of views) {
      await go(page, `view=${view}&m=1&pace=max`);
      assert.ok(await page.$eval("#intro mi", (symbol) => symbol instanceof MathMLElement), view);
      intros.add(await text(page, "#intro p")).add(await text(page, "#intro math"));
    }
    assert.equal(intros.size, 2 * views.length);
    assert.match(
      await text(page, "#keys"),
      /1 to 91\sImportance sampling, 2\sRare events, .* 9\sMCMC/,
    );
  });

  test("a click outside a dialog closes it, and one inside does not", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    for (const dialog of ["lessons", "share", "export", "help", "maths"]) {
      await openDialog(page, dialog);
      await page.click(`#${dialog}-title`);
      assert.ok(await page.$("dialog[open]"), dialog);
      await page.mouse.click(2, 2);
      assert.equal(await page.$("dialog[open]"), null, dialog);
    }
  });

  test("a box that is left half typed does not write into the next view", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    await page.click("[name=d]", { count: 3 });
    await page.keyboard.type("77");
    assert.equal((await go(page, "view=ball&m=1&pace=max")).settings.d, 10);
  });
});
