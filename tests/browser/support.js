// Shared by the browser tests: the release build, served from a subfolder, in a real browser.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { launch } from "../../scripts/lib/browser.js";
import { serve } from "../../scripts/lib/server.js";

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

const scratch = mkdtempSync(join(tmpdir(), "dimscope-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Starts a server and a browser for one test file. */
export function suite(name = "chromium") {
  const shared = {
    /** A page that has not gone anywhere yet. The test fails if anything reaches its console. */
    async blank(t, { viewport, context, noisy = false } = {}) {
      const page = await (context ?? shared.browser).newPage();
      const problems = [];
      page.on("pageerror", (error) => problems.push(String(error)));
      page.on("console", (message) => problems.push(message.text()));
      await page.setViewport({ width: 1366, height: 768, ...viewport });
      t.after(async () => {
        await page.close();
        if (!noisy) assert.deepEqual(problems, []);
      });
      return page;
    },

    /** The page at a link, ready. `prepare` runs in it before its own scripts. */
    async open(t, link = "", { prepare, ...options } = {}) {
      const page = await shared.blank(t, options);
      if (prepare) await page.evaluateOnNewDocument(prepare);
      await page.goto(`${shared.url}#${link}`);
      await ready(page);
      return page;
    },

    /** Some markup, from another origin than Dimscope's: the same server by another name. */
    async deck(t, markup, { query = "", ...options } = {}) {
      writeFileSync(
        join(scratch, "index.html"),
        `<!doctype html><link rel="icon" href="data:,">${markup}`,
      );
      const page = await shared.blank(t, options);
      await page.goto(`${shared.server.origin.replace("127.0.0.1", "localhost")}/deck/${query}`);
      return page;
    },

    /** A reveal.js deck of these slides, ready. */
    async reveal(
      t,
      slides,
      { setUp = 'Reveal.initialize({ transition: "none" })', ...options } = {},
    ) {
      const markup = `<link rel="stylesheet" href="/reveal/reveal.css">
        <div class="reveal"><div class="slides">${slides.join("")}</div></div>
        <script src="/reveal/reveal.js"></script><script>${setUp}</script>`;
      const page = await shared.deck(t, markup, options);
      await until(page, () => Reveal.isReady());
      return page;
    },
  };
  before(async () => {
    shared.server = await serve({
      "/course/dimscope/": "dist",
      "/deck/": scratch,
      "/reveal/": "node_modules/reveal.js/dist",
    });
    shared.url = `${shared.server.origin}/course/dimscope/`;
    shared.browser = await launch(name);
  });
  after(async () => {
    await shared.browser?.close();
    shared.server?.close();
  });
  return shared;
}

const until = (page, condition, ...values) =>
  page.waitForFunction(condition, { polling: 20, timeout: 120_000 }, ...values);

export { until };

export const ready = (page) => until(page, () => window.dimscope);
export const frameOf = async (page) => (await page.waitForSelector("iframe[src]")).contentFrame();
export const report = (page) => page.evaluate(() => dimscope.report());
export const run = (page, link, options) =>
  page.evaluate((...given) => dimscope.run(...given), link, options);
export const text = (page, selector) => page.$eval(selector, (element) => element.textContent);
export const frames = (page) =>
  page.evaluate(() => new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go))));

/** Waits until sampling is over and the screen shows it. */
export async function finished(page) {
  await frames(page);
  await until(
    page,
    () => dimscope.report().done && document.querySelector("#status").textContent === "Done",
  );
  return report(page);
}

/** Changes the fragment, as a user editing the address would. */
export async function go(page, link) {
  await page.evaluate(
    (link) =>
      new Promise((done) => {
        if (location.hash === `#${link}`) done();
        addEventListener("hashchange", () => done(), { once: true });
        location.hash = link;
      }),
    link,
  );
  return finished(page);
}

export async function type(page, key, value) {
  await page.$eval(`[name=${key}]`, (box) => {
    box.focus();
    box.select();
  });
  await page.keyboard.type(value);
  await page.keyboard.press("Enter");
}

/** Presses "More controls", if that has anything left to show. */
export async function showMore(page) {
  const button = await page.$("#more[aria-expanded=false]");
  if (await button?.isVisible()) await button.click();
}

/** Opens a dialog by its button. */
export async function openDialog(page, name) {
  if (name === "export") await showMore(page);
  await page.click(`[data-action=dialog][data-value=${name}]`);
}

export async function chooseExample(page, name) {
  const keys = await page.$$eval(
    "[name=preset] option",
    (options, name) => options.find((option) => option.text === name).value,
    name,
  );
  await page.select("[name=preset]", keys);
}

/** Gives a function that presses a button and reads the file that it saves. */
export async function downloader(page) {
  const folder = mkdtempSync(join(scratch, "downloads-"));
  const session = await page.browser().target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: folder,
    browserContextId: page.browserContext().id,
  });
  return async (selector, name) => {
    rmSync(join(folder, name), { force: true });
    await page.click(selector);
    for (let tries = 0; tries < 800 && !readdirSync(folder).includes(name); tries++)
      await sleep(25);
    return readFileSync(join(folder, name));
  };
}

/** Opens the Export dialog, and gives such a function for the buttons there. */
export async function exporter(page) {
  const download = await downloader(page);
  await openDialog(page, "export");
  return (selector, name) => download(`#export ${selector}`, name);
}

/** Writes a file that lasts until the tests end, and gives its path. */
export function scratchFile(name, content) {
  const path = join(mkdtempSync(join(scratch, "file-")), name);
  writeFileSync(path, content);
  return path;
}

/** What axe-core finds. Its source must be in the page already. */
export const violations = (page) =>
  page.evaluate(async () => {
    // Text that is half faded has no contrast to measure.
    await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
    const { violations } = await axe.run({ rules: { "target-size": { enabled: true } } });
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`);
  });

export const addressHas = (page, part) => until(page, (part) => location.hash.includes(part), part);

export const ESTIMATORS = [
  "plain",
  "importance",
  "optimal",
  "midpoint",
  "sobol",
  "adaptive",
  "annealed",
];
/** Only a typed problem has these, and they may have the colours of another view's estimators. */
export const FURTHER_METHODS = ["antithetic", "control", "latin", "splitting", "metropolis", "hmc"];
/** A problem that every method suits, with them all. */
export const EVERY_METHOD =
  "view=own&d=2&f=sum(x)>1&q=normal(0.5,1)&control=x1&sobol=on&m=20000" +
  "&with=antithetic,control,latin,adaptive,annealed,splitting,metropolis,hmc";
/** Those that have a picture of their own. */
export const PICTURED_METHODS = new URLSearchParams(EVERY_METHOD).get("with").split(",");
export const SAMPLERS = ["metropolis", "gibbs", "langevin", "hmc"];

/** How many pixels of a plot, below its legend, have each estimator's colour; and a checksum. */
export const ink = (page, slot) =>
  page.$eval(
    `#${slot}-plot canvas`,
    (canvas, names) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const top = Math.round(canvas.height / 5);
      const { data } = copy.getImageData(0, top, canvas.width, canvas.height - top);
      const counts = { checksum: data.reduce((sum, byte) => (sum * 31 + byte) | 0, 0) };
      for (const name of names) {
        const hex = getComputedStyle(canvas).getPropertyValue(`--${name}`).trim();
        const rgb = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
        counts[name] = 0;
        for (let at = 0; at < data.length; at += 4) {
          if (data[at + 3] > 160 && rgb.every((part, i) => Math.abs(part - data[at + i]) < 12)) {
            counts[name] += 1;
          }
        }
      }
      return counts;
    },
    [...ESTIMATORS, ...FURTHER_METHODS, ...SAMPLERS, "text"],
  );

export const alertText = async (page) =>
  (await page.waitForSelector("[role=alert]:not(:empty)", { visible: true })).evaluate(
    (alert) => alert.textContent,
  );

export async function viewNames(page) {
  const names = await page.$$eval("#views button", (tabs) => tabs.map((tab) => tab.dataset.value));
  assert.equal(names.join(" "), "product space lln ball grid ising evidence chains own");
  return names;
}
