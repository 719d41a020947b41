import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { inflateSync } from "node:zlib";
import { EVERY_METHOD, go, ready, report, run, suite, text, until, viewNames } from "./support.js";

/** How Chromium writes a stroke in the light theme's colour for importance sampling. */
const BLUE = ".0392 .4 .698 RG";

/** A PDF's page count, and how many running estimates it draws: long, blue, stroked paths. */
function readPdf(bytes) {
  const pdf = Buffer.from(bytes);
  const source = pdf.toString("latin1");
  const streams = [...source.matchAll(/FlateDecode\s*\/Length (\d+)>> stream\n/g)].map((found) => {
    const start = found.index + found[0].length;
    return inflateSync(pdf.subarray(start, start + Number(found[1]))).toString("latin1");
  });
  const inBlue = streams.flatMap((stream) =>
    stream
      .split(BLUE)
      .slice(1)
      .map((rest) => rest.split(" RG")[0]),
  );
  const traces = inBlue.flatMap((part) => part.match(/( l\n[-\d. ]+){60,} l\nS/g) ?? []);
  return { pages: source.match(/\/Type \/Page\b/g).length, traces: traces.length };
}

describe("on paper", () => {
  const site = suite();

  test("a deck made by the documented recipe prints its plots finished", async (t) => {
    const recipe = readFileSync("docs/hosting.md", "utf8");
    const slide = recipe
      .match(/<section>.*<\/section>/s)[0]
      .replace('"dimscope.html', '"/course/dimscope/dimscope.html');
    const setUp = recipe.match(/^Reveal\.initialize.*$/m)[0];
    const slides = [
      slide,
      ...Array(6).fill("<section>Words</section>"),
      slide.replace("d=10", "d=7"),
    ];
    const deck = await site.reveal(t, slides, { setUp, query: "?print-pdf" });
    await until(deck, () => document.querySelectorAll(".pdf-page iframe[src]").length === 2);
    const frames = await Promise.all(
      (await deck.$$("iframe")).map((frame) => frame.contentFrame()),
    );
    await Promise.all(frames.map(ready));
    assert.equal((await report(frames[1])).estimators.plain.n, 0);

    assert.deepEqual(readPdf(await deck.pdf({ preferCSSPageSize: true })), { pages: 8, traces: 2 });
    for (const frame of frames) {
      const printed = await report(frame);
      assert.deepEqual(printed, await run(frame, printed.link));
    }
  });

  test("a dark frame brings its own ground to paper", async (t) => {
    const deck = await site.deck(
      t,
      `<iframe src="/course/dimscope/#m=100&ui=min&theme=dark" width="960" height="540"></iframe>`,
    );
    const frame = await (await deck.$("iframe")).contentFrame();
    await ready(frame);
    await deck.pdf();
    await deck.emulateMediaType("print");
    const grounds = await frame.$eval("#main-plot canvas", (canvas) => [
      getComputedStyle(document.body).backgroundColor,
      [...canvas.getContext("2d").getImageData(1, canvas.height - 2, 1, 1).data],
    ]);
    assert.deepEqual(grounds, ["rgb(16, 19, 23)", [26, 31, 38, 255]]);
  });

  test("a question of the tour prints without its answer", async (t) => {
    for (const [answer, shown] of [
      ["hidden", false],
      ["shown", true],
    ]) {
      const page = await site.open(t, `tour=5&answer=${answer}`);
      assert.equal(readPdf(await page.pdf()).pages, 1);
      await page.emulateMediaType("print");
      assert.match(await text(page, "#handout .question"), /How many darts land/);
      assert.equal(/The other 13 coordinates/.test(await text(page, "#handout")), shown);
      // The change of medium replaces the canvas, so it is found and checked in one call.
      assert.ok(await page.$eval("#handout", (it) => it.querySelector("canvas").checkVisibility()));
      assert.equal(await page.$eval("#handout .cards", (cards) => cards.checkVisibility()), shown);
    }
  });

  test("every view and method prints on one page, with both plots and all its cards", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    for (const view of [
      ...(await viewNames(page)).map((it) => `view=${it}&m=2000`),
      EVERY_METHOD,
    ]) {
      const { estimators } = await go(page, `${view}&pace=max`);
      assert.equal(readPdf(await page.pdf({ format: "Letter", landscape: true })).pages, 1, view);
      const count = (selector) => page.$$eval(`#handout ${selector}`, (all) => all.length);
      assert.deepEqual(
        [await count("canvas"), await count(".card")],
        [2, Object.keys(estimators).length],
      );
    }
  });

  test("a handout has the captions, without what a drag or a click does", async (t) => {
    const page = await site.open(t, "m=1000&side=map");
    assert.match(await text(page, "#side-plot .caption"), /^Where κ < 1.*Drag the point/);
    await page.pdf();
    const handout = await text(page, "#handout");
    assert.match(handout, /Where κ < 1/);
    assert.doesNotMatch(handout, /Drag|Click/);
  });

  for (const keys of [
    "m=1e5&side=cost&theme=dark",
    "view=ising&l=4&m=500&theme=projector",
    "view=ball&ui=min",
  ]) {
    test(`${keys} prints as a finished, light, one-page handout`, async (t) => {
      const page = await site.open(t, `${keys}&pace=slow`);
      for (const format of ["A4", "Letter"]) {
        for (const landscape of [false, true]) {
          assert.deepEqual(readPdf(await page.pdf({ format, landscape })), { pages: 1, traces: 1 });
        }
      }
      const { link, done } = await report(page);
      assert.ok(done && (await text(page, "#handout a")).startsWith(`${site.url}#${link}`));
      assert.match(await text(page, "#handout .settings"), /M = .*seed = 1/);

      // The printable part of a Letter page on its side, which is the lowest of the four.
      await page.setViewport({ width: 965, height: 725 });
      await page.emulateMediaType("print");
      const sheet = await page.$eval("#handout", (sheet) => ({
        ink: getComputedStyle(sheet.querySelector(".sentence")).color,
        spills: sheet.scrollHeight > sheet.clientHeight || sheet.scrollWidth > sheet.clientWidth,
        plotsAreLarge: sheet.querySelector("canvas").clientHeight > 250,
      }));
      assert.deepEqual(sheet, { ink: "rgb(28, 33, 40)", spills: false, plotsAreLarge: true });
    });
  }
});
