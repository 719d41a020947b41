import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { finished, frames, ready, report, run, sleep, suite, text, until } from "./support.js";

describe("taking it along", () => {
  const scratch = mkdtempSync(join(tmpdir(), "dimscope-"));
  after(() => rmSync(scratch, { recursive: true }));
  const site = suite("chromium", { "/deck/": scratch, "/reveal/": "node_modules/reveal.js/dist" });

  /** Opens some markup from another origin than Dimscope's: the same server by another name. */
  async function openDeck(t, markup, options) {
    writeFileSync(
      join(scratch, "index.html"),
      `<!doctype html><link rel="icon" href="data:,">${markup}`,
    );
    const page = await site.blank(t, options);
    await page.goto(`${site.server.origin.replace("127.0.0.1", "localhost")}/deck/`);
    return page;
  }
  const frameOf = async (page) => (await page.waitForSelector("iframe[src]")).contentFrame();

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

    const deck = await openDeck(t, await page.$eval("#share-frame", (field) => field.value));
    const frame = await frameOf(deck);
    await ready(frame);
    assert.deepEqual(await finished(frame), await run(frame, "view=ball&d=7&m=100"));
    assert.equal(await deck.evaluate(() => document.activeElement.tagName), "BODY");
  });

  test("ui=min fits 960×540 with one plot and all its sliders", async (t) => {
    for (const view of ["product", "ball", "grid", "ising", "lln&dist=pareto"]) {
      const page = await site.open(t, `view=${view}&m=100&ui=min&pace=max`, {
        viewport: { width: 960, height: 540 },
      });
      await finished(page);
      const boxes = await page.$$eval(
        "canvas, [type=range], [data-action=play], .card, #open-full",
        (parts) =>
          parts
            .filter((part) => part.checkVisibility())
            .map((part) => [part.tagName, part.getBoundingClientRect().toJSON()]),
      );
      assert.equal(boxes.filter(([tag]) => tag === "CANVAS").length, 1);
      for (const [tag, box] of boxes)
        assert.ok(box.right <= 960 && box.bottom <= 540, `${view}: ${tag}`);
    }
  });

  for (const file of ["dimscope.html", "index.html"]) {
    test(`${file} runs in a sandboxed frame`, async (t) => {
      const source = `${site.url}${file}#view=ball&m=1000&ui=min&pace=max`;
      const markup = `<iframe sandbox="allow-scripts" width="960" height="540" src="${source}"></iframe>`;
      // The site's own files are refused there, with a console message, before it falls back.
      const deck = await openDeck(t, markup, { noisy: file === "index.html" });
      const frame = await deck.waitForFrame((frame) => frame.url().includes("dimscope.html"));
      await ready(frame);
      assert.deepEqual(await finished(frame), await run(frame, "view=ball&m=1000"));
    });
  }

  test("a frame samples nothing until it is shown", async (t) => {
    const markup = `<div style="height:3000px"></div><iframe width="960" height="540" src="${site.url}#m=100&ui=min&pace=max"></iframe>`;
    const deck = await openDeck(t, markup);
    const frame = await frameOf(deck);
    await ready(frame);
    await run(frame, "m=1e6");
    assert.equal((await report(frame)).estimators.plain.n, 0);
    await deck.$eval("iframe", (element) => element.scrollIntoView());
    assert.equal((await finished(frame)).estimators.plain.n, 100);
  });

  test("in a reveal.js deck the clicker works after a slider has been used", async (t) => {
    const deck = await openDeck(
      t,
      `<link rel="stylesheet" href="/reveal/reveal.css">
      <div class="reveal"><div class="slides">
        <section>Before</section>
        <section><iframe data-src="${site.url}#view=ball&m=1000&ui=min&pace=max" width="960" height="540" style="border:0"></iframe></section>
        <section>After</section><section>Last</section>
      </div></div>
      <script src="/reveal/reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`,
    );
    await until(deck, () => Reveal.isReady());
    const press = async (key, slide) => {
      await deck.keyboard.press(key);
      await until(deck, (slide) => Reveal.getIndices().h === slide, slide);
    };
    await press("PageDown", 1);
    const frame = await frameOf(deck);
    await ready(frame);
    await finished(frame);
    await frame.focus("[type=range]");
    await deck.keyboard.press("ArrowRight");
    assert.equal((await finished(frame)).settings.d, 11);
    await press("PageDown", 2);
    await press("PageDown", 3);
    await press("PageUp", 2);
  });

  test("exports are well formed and carry their link", async (t) => {
    const page = await site.open(
      t,
      "view=ball&d=1000&m=300&side=volume&axis=log&dmax=1000&pace=max",
    );
    const shown = await finished(page);
    const folder = mkdtempSync(join(scratch, "downloads-"));
    const session = await site.browser.target().createCDPSession();
    await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
    await page.click("[data-value=export]");
    const save = async (selector, name) => {
      await page.click(`#export ${selector}`);
      for (let tries = 0; tries < 400 && !readdirSync(folder).includes(name); tries++)
        await sleep(25);
      return readFileSync(join(folder, name));
    };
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
});
