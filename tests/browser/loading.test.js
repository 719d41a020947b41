import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { shippedCrates } from "../../scripts/lib/notices.js";
import { watchWorkers } from "./probes.js";
import { alertText, finished, ready, report, run, sleep, suite, text } from "./support.js";

describe("loading the page", () => {
  const site = suite();
  const MODULE = `dist/${readdirSync("dist").find((name) => name.endsWith("_bg.wasm"))}`;

  test("without its module the page says so", async (t) => {
    const page = await site.blank(t, { noisy: true });
    await page.setRequestInterception(true);
    page.on("request", (request) =>
      request.url().endsWith(".wasm") ? request.respond({ status: 404 }) : request.continue(),
    );
    await page.goto(site.url);
    assert.match(await alertText(page), /could not start: the file .* could not be fetched/);
    assert.equal(await (await page.$("#loading")).isVisible(), false);
  });

  test("a first visit downloads under 1.42 MB gzipped", async (t) => {
    const page = await site.blank(t);
    const files = [];
    page.on("request", (request) => {
      if (request.url().startsWith(site.url)) {
        files.push(new URL(request.url()).pathname.split("/").pop() || "index.html");
      }
    });
    await page.goto(`${site.url}#pace=max`);
    await ready(page);
    await finished(page);
    const sizes = files.map((name) => gzipSync(readFileSync(`dist/${name}`)).length);
    assert.ok(files.some((name) => name.endsWith(".wasm")));
    assert.ok(sizes.reduce((sum, size) => sum + size) < 1_420_000, `${files}: ${sizes}`);
  });

  for (const [type, streamed] of [
    ["application/wasm", 1],
    ["application/octet-stream", 0],
  ]) {
    test(`a module served as ${type} runs, ${streamed ? "" : "not "}compiled as it arrives`, async (t) => {
      const page = await site.blank(t);
      await page.evaluateOnNewDocument(() => {
        const { compileStreaming } = WebAssembly;
        window.streamed = 0;
        WebAssembly.compileStreaming = (response) => {
          window.streamed++;
          return compileStreaming(response);
        };
      });
      await page.setRequestInterception(true);
      page.on("request", (request) =>
        request.url().endsWith(".wasm")
          ? request.respond({ contentType: type, body: readFileSync(MODULE) })
          : request.continue(),
      );
      await page.goto(`${site.url}#m=1000&pace=max`);
      await ready(page);
      assert.equal((await finished(page)).estimators.plain.n, 1000);
      assert.equal(await page.evaluate(() => window.streamed), streamed);
    });
  }

  test("the site and the single file carry a notice for every crate in them", () => {
    const crates = shippedCrates().map(({ name, version }) => `${name} ${version}`);
    assert.ok(
      ["rand_distr", "math-core", "plotters-canvas"].every((it) => `${crates}`.includes(it)),
    );
    for (const file of ["index.html", "dimscope.html"]) {
      const page = readFileSync(`dist/${file}`, "utf8");
      for (const part of [...crates, "Frances Y. Kuo", "SIL OPEN FONT LICENSE", "hereby granted"]) {
        assert.ok(page.includes(part), `${file}: ${part}`);
      }
    }
  });

  test("the check of the browser's arithmetic raises no alarm here", async (t) => {
    const page = await site.open(t, "m=1000&pace=max");
    await sleep(1500);
    assert.deepEqual((await report(page)).notices, []);
  });

  test("with a damaged module the page says so", async (t) => {
    const page = await site.blank(t, { noisy: true });
    const body = readFileSync(MODULE).fill(7, 200_000, 200_100);
    await page.setRequestInterception(true);
    page.on("request", (request) =>
      request.url().endsWith(".wasm") ? request.respond({ body }) : request.continue(),
    );
    await page.goto(site.url);
    assert.match(await alertText(page), /could not start.*incomplete/);
  });

  test("without JavaScript, or without SIMD, the page says what it needs", async (t) => {
    const plain = await site.blank(t);
    await plain.setJavaScriptEnabled(false);
    await plain.goto(site.url);
    assert.match(await text(plain, "noscript [role=alert]"), /needs JavaScript/);
    const visible = await plain.$$eval("body > *", (parts) =>
      parts.filter((part) => part.offsetHeight > 0).map((part) => part.tagName),
    );
    assert.deepEqual(visible, ["NOSCRIPT"]);

    const old = await site.blank(t);
    await old.evaluateOnNewDocument(() => {
      WebAssembly.validate = () => false;
    });
    await old.goto(site.url);
    assert.match(await alertText(old), /SIMD.*Chrome or Edge \d+, Firefox \d+, Safari \d+/);
  });

  test("builds cannot mix: code files are named by content, and workers fetch nothing", async (t) => {
    const code = readdirSync("dist").filter((name) => /\.(js|wasm)$/.test(name));
    const index = readFileSync("dist/index.html", "utf8");
    assert.deepEqual(
      code.filter((name) => !/-[0-9a-f]{12,}/.test(name) || !index.includes(name)),
      [],
    );
    const page = await site.open(t, "m=10&pace=max", { prepare: watchWorkers });
    await finished(page);
    assert.ok(page.workers().every((worker) => worker.url().startsWith("blob:")));
    // As if the site had been replaced: new workers must still come from this page's own build.
    await page.setOfflineMode(true);
    await page.evaluate(() => {
      for (const worker of [...living]) worker.terminate();
    });
    assert.equal((await run(page, "m=1000")).estimators.plain.n, 1000);
  });
});
