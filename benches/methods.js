// The further methods of a typed problem: their overhead, their memory, and how soon they give way.
import { median, memory, open, printTable, sleep, timeRun } from "./measure.js";

const ROUNDS = 3;
const PEAKS = ["f=exp(-sum((x-0.37)^2)/0.02)", "f=exp(-sum((x-1)^2)/0.18)"];
const TARGETS = ["box(0,1)", "normal(0,1)"];

/** @type {[name: string, estimator: string, keys: string][]} */
const METHODS = [
  ["`antithetic`", "antithetic", ""],
  ["`control`", "control", "&control=sum((x-0.37)^2)"],
  ["`latin`", "latin", ""],
  ["`adaptive`", "adaptive", ""],
  ["`adaptive`, `sobol=on`", "adaptive", "&sobol=on"],
  ["`annealed`", "annealed", ""],
  ["`splitting`", "splitting", ""],
];

/**
 * The nanoseconds of an evaluation, of plain sampling and of the method, which take turns.
 * @param {import("./measure.js").Page} page
 * @param {string} link
 * @param {string} estimator
 * @param {number} m
 */
async function overhead(page, link, estimator, m) {
  /** @type {number[][]} */
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [place, name] of ["plain", estimator].entries()) {
      times[place].push(await timeRun(page, `${link}&with=${estimator}&m=${m}`, 1, name));
    }
  }
  const [plain, own] = times.map((all) => (median(all) * 1e6) / m);
  return [`${own.toFixed(0)} ÷ ${plain.toFixed(0)}`, (own / plain).toFixed(2)];
}

/**
 * The largest worker's memory in a long run at d = 1000, and the longest wait for the run after it.
 * @param {import("./measure.js").Site} site
 * @param {string} estimator
 * @param {string} keys
 */
async function longRun(site, estimator, keys) {
  const f = estimator === "splitting" ? "sum(x)>6*sqrt(d)" : "exp(-sum((x-0.3)^2)/8)";
  const link = `view=own&d=1000&f=${f}${keys}&with=${estimator}&m=1e8&pace=max&show=main`;
  const page = await open(site, "m=1&pace=max");
  const waits = [];
  for (const seconds of [12, 0.5, 1, 2, 3]) {
    await page.evaluate((link) => (location.hash = link), link);
    await sleep(seconds * 1000);
    waits.push(
      await page.evaluate(async () => {
        const start = performance.now();
        location.hash = "view=ball&m=1000&pace=max&show=main";
        const isNew = () => window.dimscope.report().link.includes("view=ball");
        while (!isNew() || !window.dimscope.report().done)
          await new Promise((go) => setTimeout(go));
        return performance.now() - start;
      }),
    );
  }
  const sizes = await Promise.all(page.workers().map((worker) => worker.evaluate(memory)));
  await page.close();
  return [Math.max(...sizes).toFixed(0), Math.max(...waits).toFixed(0)];
}

/** @param {import("./measure.js").Site} site */
export async function methods(site) {
  const page = await open(site, "m=1&pace=max");
  const times = [["ns an evaluation", "uniform p", "ratio", "normal p", "ratio"]];
  for (const [name, estimator, keys] of METHODS) {
    const row = [name];
    for (const [index, peak] of PEAKS.entries()) {
      // Splitting needs an event: the top of the peak.
      const top = estimator === "splitting" ? ">0.1" : "";
      const link = `view=own&d=10&${peak}${top}&p=${TARGETS[index]}`;
      row.push(...(await overhead(page, link + keys, estimator, 1e7)));
    }
    times.push(row);
  }
  printTable(times);
  await page.close();
  const limits = [["d = 1000, M = 10⁸", "MiB in a worker", "ms to cancel"]];
  for (const [name, estimator, keys] of METHODS) {
    limits.push([name, ...(await longRun(site, estimator, keys))]);
  }
  printTable(limits);
}
