import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import {
  addressHas,
  finished,
  frames,
  go,
  ink,
  ready,
  report,
  run,
  sleep,
  suite,
  text,
  until,
} from "./support.js";

/** Runs in the page before its scripts, to keep hold of the workers and count their messages. */
function watchWorkers() {
  window.living = new Set();
  window.made = 0;
  window.posted = 0;
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      living.add(this);
      window.made++;
    }
    postMessage(message) {
      window.posted++;
      super.postMessage(message);
    }
    terminate() {
      living.delete(this);
      super.terminate();
    }
  };
}

/** Wasm memory never shrinks, so the free part is found by allocating until it has to grow. */
function wasmBytesInUse() {
  const { memory, __wbindgen_malloc: allocate, __wbindgen_free: free } = wasm_bindgen.initSync({});
  const [size, block, taken] = [memory.buffer.byteLength, 1024, []];
  while (memory.buffer.byteLength === size) taken.push(allocate(block, 1));
  for (const address of taken) free(address, block, 1);
  // The allocator keeps 8 bytes of its own with each block.
  return size - taken.length * (block + 8);
}

const alertText = async (page) =>
  (await page.waitForSelector("[role=alert]:not(:empty)", { visible: true })).evaluate(
    (alert) => alert.textContent,
  );

describe("nothing breaks on stage", () => {
  const site = suite();
  const LONG = "view=ball&d=100&m=5e6";

  for (const [death, kill] of [
    ["is ended silently", (page) => page.evaluate(() => [...living][0].terminate())],
    [
      "throws",
      (page) =>
        page.workers()[0].evaluate(() => {
          setTimeout(() => {
            throw new Error("a cosmic ray");
          });
        }),
    ],
  ]) {
    test(`a worker that ${death} is replaced, and the digits are the same`, async (t) => {
      const page = await site.open(t, `${LONG}&pace=slow`, { prepare: watchWorkers, noisy: true });
      await until(page, () => dimscope.report().estimators.plain.n > 0);
      const size = await page.evaluate(() => living.size);
      await kill(page);
      await page.select("[name=pace]", "max");
      assert.deepEqual(await finished(page), await run(page, LONG));
      assert.deepEqual(await page.evaluate(() => [living.size, made]), [size, size + 1]);
    });
  }

  test("workers that cannot start give a message, and dimscope.run rejects", async (t) => {
    const prepare = () => {
      window.Worker = function Blocked() {
        throw new Error("blocked");
      };
    };
    const page = await site.open(t, "", { prepare });
    assert.match(await alertText(page), /workers keep failing/);
    await assert.rejects(run(page, "m=10"), /workers keep failing/);
  });

  for (const missing of [/_bg\.wasm$/, /worker-.*\.js$/, /app-\w+\.js$/]) {
    test(`without the file ${missing.source} the page says so`, async (t) => {
      const page = await site.blank(t, { noisy: true });
      await page.setRequestInterception(true);
      page.on("request", (request) =>
        missing.test(request.url()) ? request.respond({ status: 404 }) : request.continue(),
      );
      await page.goto(site.url);
      assert.match(await alertText(page), /could not start: the file .* could not be fetched/);
      assert.equal(await (await page.$("#loading")).isVisible(), false);
    });
  }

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

  test("a long drag stays within Safari's limit on address updates, and adds no history", async (t) => {
    const prepare = () => {
      window.updates = 0;
      for (const method of ["pushState", "replaceState"]) {
        const original = history[method].bind(history);
        history[method] = (...given) => {
          window.updates++;
          original(...given);
        };
      }
    };
    const page = await site.open(t, "view=ball&m=1000", { prepare });
    const { entries, seconds } = await page.evaluate(async () => {
      const [slider, entries, start] = [
        document.querySelector("[type=range]"),
        history.length,
        performance.now(),
      ];
      for (let move = 0; move <= 500; move++) {
        slider.value = move % 31;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
      return { entries: history.length - entries, seconds: (performance.now() - start) / 1000 };
    });
    await addressHas(page, "&d=5&");
    assert.equal(entries, 0);
    assert.ok((await page.evaluate(() => updates)) <= 32 + 2 * seconds);
  });

  test("a new size or pixel ratio mid-run redraws sharply", async (t) => {
    const page = await site.open(t, "view=ball&d=100&m=1e10&pace=max");
    for (const viewport of [
      { width: 1100, height: 700, deviceScaleFactor: 1 },
      { width: 1100, height: 700, deviceScaleFactor: 2 },
      { width: 700, height: 900, deviceScaleFactor: 1.25 },
    ]) {
      await page.setViewport(viewport);
      await until(page, () =>
        [...document.querySelectorAll("canvas")].every((canvas) => {
          const misfit = ({ width, height }) =>
            Math.hypot(
              canvas.width - width * devicePixelRatio,
              canvas.height - height * devicePixelRatio,
            );
          return (
            misfit(canvas.getBoundingClientRect()) < 0.1 &&
            misfit(canvas.parentElement.getBoundingClientRect()) < 1
          );
        }),
      );
      await until(page, () => dimscope.report().estimators.importance.n > 1000);
      await frames(page);
      assert.ok((await ink(page, "main")).importance > 100);
    }
  });

  test("a finished plot comes back when its lost context is restored", async (t) => {
    const page = await site.open(t, "m=1000&pace=max");
    await finished(page);
    await sleep(1000);
    for (const slot of ["main", "side"]) {
      const before = await ink(page, slot);
      await page.$eval(`#${slot}-plot canvas`, (canvas) => canvas.getContext("2d").reset());
      assert.equal((await ink(page, slot)).importance, 0);
      await page.$eval(`#${slot}-plot canvas`, (canvas) =>
        canvas.dispatchEvent(new Event("contextrestored")),
      );
      await frames(page);
      assert.ok(Math.abs((await ink(page, slot)).importance / before.importance - 1) < 0.05);
    }
  });

  test("a refused clipboard, storage or history does no harm", async (t) => {
    const prepare = () => {
      const refuse = () => {
        throw new DOMException("refused", "SecurityError");
      };
      for (const store of ["localStorage", "sessionStorage"])
        Object.defineProperty(window, store, { get: refuse });
      history.replaceState = refuse;
      navigator.clipboard.writeText = async () => refuse();
    };
    const page = await site.open(t, "m=100&pace=max", { prepare });
    await page.select("[name=theme]", "dark");
    await page.click("[data-value=share]");
    await page.click("[data-action=copy]");
    await until(page, () =>
      document.querySelector("#share-status").textContent.includes("refused"),
    );
    assert.match(
      await page.evaluate(() => getSelection().toString()),
      /m=100&seed=1&v=1.*theme=dark/,
    );
    assert.equal((await finished(page)).done, true);
  });

  test("nothing runs when finished or paused, and a run goes on in a hidden tab", async (t) => {
    const page = await site.open(t, "m=1000&pace=max", { prepare: watchWorkers });
    const assertIdle = async () => {
      await sleep(1500);
      const activity = () => page.evaluate(() => [posted, window.framesAsked]);
      const before = await activity();
      await sleep(500);
      assert.deepEqual(await activity(), before);
    };
    await page.evaluate(() => {
      const ask = requestAnimationFrame;
      window.framesAsked = 0;
      window.requestAnimationFrame = (callback) => window.framesAsked++ + ask(callback);
    });
    await finished(page);
    await assertIdle();
    await page.goto(`${site.url}#m=1e10&pace=max`);
    await until(page, () => dimscope.report().estimators.plain.n > 1e6);
    await page.click("[data-action=play]");
    await assertIdle();

    await page.goto(`${site.url}#${LONG}&pace=slow`);
    const other = await site.blank(t);
    await other.bringToFront();
    await until(page, () => document.hidden && dimscope.report().done);
  });

  test("a storm of 3,000 random changes leaves no error, no growth, and a true screen", async (t) => {
    const page = await site.open(t, "pace=max", { prepare: watchWorkers });
    const storm = (seed) =>
      page.evaluate(async (seed) => {
        let state = seed;
        const pick = (list) => {
          state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
          return list[Math.floor((state / 2 ** 32) * list.length)];
        };
        const texts = ["1", "3", "50k", "1e10", "0", "-1", "0,5", "auto", "x", "", "1/3", "999"];
        const skipped = "[data-action=dialog], [data-action=fill], [data-action=seed], dialog *";
        for (let change = 0; change < 1000; change++) {
          const controls = [...document.querySelectorAll("button, input, select")];
          const control = pick(
            controls.filter((one) => one.checkVisibility() && !one.matches(skipped)),
          );
          if (control.matches("button")) control.click();
          else {
            const positions = Array.from(
              { length: Number(control.max) + 1 },
              (_, position) => position,
            );
            const choices = control.options
              ? [...control.options].map((option) => option.value)
              : texts;
            control.value = pick(control.type === "range" ? positions : choices);
            control.dispatchEvent(
              new Event(control.type === "range" ? "input" : "change", { bubbles: true }),
            );
          }
          if (pick([true, false, false])) await new Promise(requestAnimationFrame);
        }
      }, seed);
    const footprint = async () => {
      await go(page, "m=10&pace=max");
      await (await page.createCDPSession()).send("HeapProfiler.collectGarbage");
      const { JSHeapUsedSize, Nodes, JSEventListeners } = await page.metrics();
      return {
        bytes: JSHeapUsedSize + (await page.evaluate(wasmBytesInUse)),
        counts: { Nodes, JSEventListeners, workers: await page.evaluate(() => made) },
      };
    };
    await storm(1);
    const early = await footprint();
    await storm(2);
    const late = await footprint();
    assert.deepEqual(late.counts, early.counts);
    // Compiled code and the cache of text widths are still filling up.
    assert.ok(late.bytes < early.bytes + 5e5, `from ${early.bytes} to ${late.bytes} bytes`);

    await storm(3);
    await page.$eval("[name=m]", (box) => {
      box.value = "40";
      box.dispatchEvent(new Event("change", { bubbles: true }));
    });
    await until(page, () => location.hash.startsWith(`#${dimscope.report().link}`));
    const screen = async (shown) => {
      await until(shown, () =>
        Object.values(dimscope.report().estimators).every(
          ({ n }) => n === 40 || dimscope.report().settings.view === "grid",
        ),
      );
      await sleep(300);
      const fields = await shown.$$eval("[name]", (all) =>
        all.map((field) => `${field.name}=${field.value}`),
      );
      return [
        fields,
        await text(shown, "#sentence"),
        await text(shown, "#cards"),
        (await report(shown)).estimators,
      ];
    };
    await page.select("[name=pace]", "max");
    await addressHas(page, "pace=max");
    const stormy = await screen(page);
    const fresh = await site.blank(t);
    await fresh.goto(page.url());
    await ready(fresh);
    assert.deepEqual(await screen(fresh), stormy);
  });
});
