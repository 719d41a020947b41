import assert from "node:assert/strict";
import { describe, test } from "node:test";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import {
  addressHas,
  exporter,
  finished,
  frameOf,
  frames,
  ready,
  run,
  suite,
  text,
  type,
  until,
} from "./support.js";

describe("taking it along", () => {
  const site = suite();

  test("Share gives a link, a frame and a QR code of this run", async (t) => {
    const page = await site.open(t, "view=ball&d=7&m=100");
    await site.browser
      .defaultBrowserContext()
      .overridePermissions(site.server.origin, ["clipboard-read", "clipboard-sanitized-write"]);
    await page.click("[data-value=share]");
    await page.click("[data-action=copy][data-value=link]");
    await until(page, () => document.querySelector("#share-status").textContent === "Copied.");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
    const image = PNG.sync.read(Buffer.from(await (await page.$("#qr")).screenshot()));
    assert.equal(
      jsQR(new Uint8ClampedArray(image.data), image.width, image.height).data,
      page.url(),
    );

    const deck = await site.deck(t, await page.$eval("#share-frame", (field) => field.value));
    const frame = await frameOf(deck);
    await ready(frame);
    assert.deepEqual(await finished(frame), await run(frame, "view=ball&d=7&m=100"));
    assert.equal(await deck.evaluate(() => document.activeElement.tagName), "BODY");
  });

  test("exports are well formed and carry their link", async (t) => {
    const page = await site.open(
      t,
      "view=ball&d=1000&m=300&side=volume&axis=log&dmax=1000&pace=max",
    );
    const shown = await finished(page);
    const save = await exporter(page);
    assert.deepEqual(JSON.parse(await save("[data-value=json]", "dimscope-ball.json")), shown);

    const png = PNG.sync.read(
      await save("[data-slot=main] [data-value=png]", "dimscope-ball-convergence.png"),
    );
    assert.deepEqual([png.width, png.height], [2560, 1440]);
    assert.ok(png.data.filter((byte, at) => at % 4 === 0 && byte === 0x0a).length > 5000);

    const svg = String(await save("[data-slot=side] [data-value=svg]", "dimscope-ball-volume.svg"));
    const words = await page.evaluate((svg) => {
      const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
      return parsed.querySelector("parsererror") ? "" : parsed.documentElement.textContent;
    }, svg);
    for (const part of [page.url(), "Importance", "dimension d", "M = 300"]) {
      assert.ok(words.replaceAll("\u00a0", " ").includes(part), part);
    }

    const csv = String(await save("[data-slot=side] [data-value=csv]", "dimscope-ball-volume.csv"));
    const [header, ...rows] = csv
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const last = Object.fromEntries(header.map((name, column) => [name, rows.at(-1)[column]]));
    assert.deepEqual(
      [last.d, last.estimator, last.link],
      ["1000", "importance", page.url().split("#")[1]],
    );
    assert.ok(Math.abs(last.log10_estimate - last.log10_exact) < 1 && last.log10_exact < -885);

    await save("#single-file a", "dimscope.html");
    await frames(page);
    assert.equal(await text(page, "#export-status"), "");
  });

  test("Share says that a link runs past a pause, or holds a mistake", async (t) => {
    const page = await site.open(t, "view=own&f=x&m=1e9");
    const promise = async () => {
      await page.click("[data-value=share]");
      const said = await text(page, "[for=share-link]");
      await page.keyboard.press("Escape");
      return said;
    };
    assert.match(await promise(), /same digits/);
    await page.click("[data-action=play]");
    assert.match(await promise(), /paused at .* runs to the end/);
    await type(page, "f", "exp(");
    assert.match(await promise(), /a mistake/);
  });

  test("an export during a typing mistake is of the last good run, and says so", async (t) => {
    const page = await site.open(t, "view=own&f=x^2&m=1000&pace=max");
    const good = await finished(page);
    await page.focus("[name=f]");
    await page.keyboard.press("End");
    await page.keyboard.type("*(");
    const save = await exporter(page);
    assert.ok(await (await page.$("#export-stale")).isVisible());
    assert.deepEqual(JSON.parse(await save("[data-value=json]", "dimscope-own.json")), good);
  });

  test("Share and Export are within reach on the stage and in a question", async (t) => {
    for (const link of ["m=100&show=main", "tour=5"]) {
      const page = await site.open(t, link);
      for (const dialog of ["share", "export"]) {
        await page.click(`#stage-tools [data-value=${dialog}]`);
        await page.waitForSelector(`dialog#${dialog}[open]`);
        await page.keyboard.press("Escape");
      }
      await addressHas(page, link.split("&").pop());
    }
  });

  test("the map's CSV is the map", async (t) => {
    const page = await site.open(t, "m=10&pace=max");
    const save = await exporter(page);
    const csv = await save("[data-slot=side] [data-value=csv]", "dimscope-product-map.csv");
    assert.match(String(csv), /^d,sp2,sq2,f,m,seed,kappa,chosen,link\n/);
  });

  test("an SVG's letters keep their order and their room in another font", async (t) => {
    const page = await site.open(t, "m=10&pace=max");
    const save = await exporter(page);
    const svg = await save("[data-slot=side] [data-value=svg]", "dimscope-product-map.svg");
    const viewer = await site.blank(t);
    await viewer.setContent(String(svg).replace(/font-family="[^"]*"/g, 'font-family="monospace"'));
    const lines = await viewer.$$eval("text", (all) =>
      all.map((line) => ({
        words: line.textContent,
        misfit: line.getBBox().width / line.textLength.baseVal.value - 1,
        gaps: Array.from(
          { length: line.getNumberOfChars() - 1 },
          (_, at) => line.getStartPositionOfChar(at + 1).x - line.getEndPositionOfChar(at).x,
        ),
      })),
    );
    assert.ok(lines.some(({ words }) => words === "best: σq² = 2σp²"));
    for (const { words, misfit, gaps } of lines.filter(({ words }) => words.length > 8))
      assert.ok(misfit < 0.05 && gaps.every((gap) => gap > -0.1), words);
  });
});
