// Typed formulas: their speed beside JavaScript's, and how time and memory grow.
import { build } from "esbuild";
import { longFormula, median, memory, open, printTable, timeRun } from "./measure.js";

const ROUNDS = 7;
const PEERS = ["stdlib", "polar", "math.js"];
const KEISTER = "f=pi^(d/2)*cos(norm(x))&p=normal(0,var=1/2)";
const PROBLEMS = [
  { name: "keister", d: 25, keys: KEISTER, estimator: "plain", answer: -1356914 },
  {
    name: "sine",
    d: 10,
    keys: "f=prod(sin(pi*x))&p=box(0,1)",
    estimator: "plain",
    answer: 0.01093,
  },
  { name: "tail", d: 1, keys: "f=x>4&q=normal(4,1)", estimator: "importance", answer: 3.167e-5 },
];

/**
 * Nanoseconds a coordinate. A peer that solves another problem stops the benchmark.
 * @param {import("./measure.js").Page} page
 * @param {(typeof PROBLEMS)[number]} problem
 */
async function timePeer(page, { name, d, answer }) {
  await page.bringToFront();
  const { nanoseconds, mean } = await page.evaluate((d) => {
    const [m, start] = [Math.ceil(1e5 / d), performance.now()];
    let [calls, sum] = [0, 0];
    for (; performance.now() - start < 400; calls++) sum += window.typedPeer(d, m);
    const nanoseconds = ((performance.now() - start) * 1e6) / (calls * m * d);
    return { nanoseconds, mean: sum / calls };
  }, d);
  if (!(Math.abs(mean / answer - 1) < 0.2)) throw new Error(`a peer gives ${mean} for ${name}`);
  return nanoseconds;
}

/** @param {import("./measure.js").Site} site */
async function beside(site) {
  const entryPoints = ["benches/typed-peers.js"];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  const page = await open(site, "m=1&pace=max");
  const rows = [["ns a coordinate", ...PEERS, "1 worker", ...PEERS.map((peer) => `× ${peer}`)]];
  for (const problem of PROBLEMS) {
    const { name, d, keys, estimator } = problem;
    const peers = [];
    for (const peer of PEERS) {
      const own = await site.browser.newPage();
      await own.addScriptTag({ content: outputFiles[0].text });
      await own.evaluate((peer, name) => window.chooseTypedPeer(peer, name), peer, name);
      peers.push(own);
    }
    const m = Math.round(1e8 / (d + 6));
    /** @type {number[][]} */
    const times = [[], ...PEERS.map(() => [])];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, peer] of peers.entries()) times[index].push(await timePeer(peer, problem));
      const milliseconds = await timeRun(page, `view=own&${keys}&d=${d}&m=${m}`, 1, estimator);
      times[PEERS.length].push((milliseconds * 1e6) / (m * d));
    }
    const medians = times.map(median);
    const ratios = PEERS.map((_, index) => medians[index] / medians[PEERS.length]);
    rows.push([`${name}, d = ${d}`, ...[...medians, ...ratios].map((it) => it.toPrecision(3))]);
    await Promise.all(peers.map((peer) => peer.close()));
  }
  printTable(rows);
  await page.close();
}

/** @param {import("./measure.js").Site} site */
async function growth(site) {
  const rows = [["formula", "characters", "d", "M", "seconds", "largest worker, MiB"]];
  /** @type {[string, number, number, number, string?][]} */
  const runs = [
    ["sin(x)", 100, 10, 1e5],
    ["sin(x)", 100, 10, 1e6],
    ["sin(x)", 100, 100, 1e5],
    ["sin(x)", 100, 1000, 1e4],
    ["sin(x)", 1000, 100, 1e4],
    ["x", 1000, 1000, 1000],
    ["x^63", 1000, 1000, 16, "prod"],
    ["gamma(x)", 1000, 1000, 16],
  ];
  for (const [term, length, d, m, outer = "sum"] of runs) {
    const page = await open(site, "m=1&pace=max");
    const link = `view=own&f=${longFormula(term, length, outer)}&p=box(0,1)&d=${d}&m=${m}`;
    const times = [];
    for (let round = 0; round < 3; round++) times.push(await timeRun(page, link, 1, "plain"));
    const workers = await Promise.all(page.workers().map((worker) => worker.evaluate(memory)));
    const figures = [median(times) / 1000, Math.max(...workers)].map((it) => it.toPrecision(3));
    const counts = [length, d, m].map((count) => count.toLocaleString("en"));
    rows.push([`\`${outer}(${term}+…)\``, ...counts, ...figures]);
    await page.close();
  }
  printTable(rows);
}

/** @param {import("./measure.js").Site} site */
export async function formulas(site) {
  await beside(site);
  await growth(site);
}
