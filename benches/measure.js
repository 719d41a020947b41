// What the two halves of the benchmark share.
/** @typedef {import("puppeteer-core").Page} Page */
/** @typedef {{browser: import("puppeteer-core").Browser, url: string}} Site */

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @param {(string | number)[][]} rows the first is the heading */
export function printTable([heading, ...rows]) {
  const lines = [heading, heading.map(() => "---"), ...rows];
  console.log(`\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/**
 * @param {Site} site
 * @param {string} link
 */
export async function open({ browser, url }, link) {
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(`${url}#${link}`);
  await page.waitForFunction(() => window.dimscope, { polling: 20 });
  return page;
}

/**
 * The report of `dimscope.run`, and the milliseconds from the call to it.
 * @param {Page} page
 * @param {string} link
 * @param {number} workers
 */
export async function timedRun(page, link, workers, estimator = "importance") {
  await page.bringToFront();
  return page.evaluate(
    async (link, options) => {
      const start = performance.now();
      const report = await window.dimscope.run(link, options);
      return { milliseconds: performance.now() - start, report };
    },
    link,
    { workers, only: [estimator] },
  );
}

/** @param {Parameters<typeof timedRun>} run */
export const timeRun = async (...run) => (await timedRun(...run)).milliseconds;

/** Runs in the page or a worker: its WebAssembly memory in MiB, which never shrinks. */
export const memory = () => wasm_bindgen.initSync({}).memory.buffer.byteLength / 2 ** 20;

/**
 * A formula of `length` characters at most: `term` added to itself inside `outer`.
 * @param {string} term
 * @param {number} length
 */
export function longFormula(term, length, outer = "sum") {
  const count = Math.floor((length - outer.length - 1) / (term.length + 1));
  return encodeURIComponent(`${outer}(${Array(count).fill(term).join("+")})`);
}
