// Sampling speed, beside other libraries in the same browser.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { median, memory, open, printTable, timeRun } from "./measure.js";

const ROUNDS = 7;
const JAVASCRIPT_PEERS = ["d3-random", "jStat", "stdlib"];
const SCALAR = "target/wasm32-unknown-unknown/peer/examples/scalar.wasm";

/**
 * A page for each peer, so that the compiler specialises the loop for that peer alone.
 * @param {import("./measure.js").Site} site
 */
async function openPeers({ browser }) {
  const bundle = await build({ entryPoints: ["benches/peers.js"], bundle: true, write: false });
  const pages = [];
  for (const name of JAVASCRIPT_PEERS) {
    const page = await browser.newPage();
    await page.addScriptTag({ content: bundle.outputFiles[0].text });
    await page.evaluate((name) => window.choosePeer(name), name);
    pages.push(page);
  }
  const scalar = await browser.newPage();
  await scalar.evaluate(
    async (bytes) => {
      const { instance } = await WebAssembly.instantiate(new Uint8Array(bytes));
      window.peer = /** @type {Window["peer"]} */ (instance.exports.estimate);
    },
    [...readFileSync(SCALAR)],
  );
  return [...pages, scalar];
}

/**
 * Nanoseconds a coordinate.
 * @param {import("./measure.js").Page} page
 * @param {string} view
 * @param {number} d
 */
async function timePeer(page, view, d) {
  await page.bringToFront();
  return page.evaluate(
    (isBall, d) => {
      const m = Math.ceil(4e5 / d);
      const start = performance.now();
      for (let call = 0; call < 10; call++) window.peer(isBall, d, m);
      return ((performance.now() - start) * 1e6) / (10 * m * d);
    },
    view === "ball",
    d,
  );
}

/** @param {import("./measure.js").Site} site */
export async function throughput(site) {
  const peers = await openPeers(site);
  const page = await open(site, "m=1&pace=max");
  const names = [...JAVASCRIPT_PEERS, "rand_distr", "1 worker", "2 workers"];
  const rows = [["ns a coordinate", ...names, "× fastest JS", "× rand_distr", "2 ÷ 1 workers"]];
  for (const view of ["ball", "product"]) {
    for (const d of [2, 10, 100, 1000]) {
      const m = Math.round(2e8 / (d + 6));
      /** @type {number[][]} */
      const times = names.map(() => []);
      // Everyone runs in every round, so a slow spell of the machine falls on all alike.
      for (let round = 0; round < ROUNDS; round++) {
        for (const [index, peer] of peers.entries())
          times[index].push(await timePeer(peer, view, d));
        for (const workers of [1, 2]) {
          const milliseconds = await timeRun(page, `view=${view}&d=${d}&m=${m}`, workers);
          times[3 + workers].push((milliseconds * 1e6) / (m * d));
        }
      }
      const medians = times.map(median);
      const [scalar, one, two] = medians.slice(3);
      const ratios = [Math.min(...medians.slice(0, 3)) / one, scalar / one, one / two];
      const cells = [...medians, ...ratios].map((value) => value.toPrecision(3));
      rows.push([`${view}, d = ${d}`, ...cells]);
    }
  }
  printTable(rows);
  await Promise.all([page, ...peers].map((opened) => opened.close()));
}

/** @param {import("./measure.js").Site} site */
export async function scaling(site) {
  const page = await open(site, "m=1&pace=max");
  const rows = [["ball, d = 10, 2 workers", "seconds", "page memory, MiB", "largest worker, MiB"]];
  for (const m of ["1e7", "1e8", "1e9"]) {
    const milliseconds = await timeRun(page, `view=ball&d=10&m=${m}`, 2);
    const workers = await Promise.all(page.workers().map((worker) => worker.evaluate(memory)));
    const figures = [milliseconds / 1000, await page.evaluate(memory), Math.max(...workers)];
    rows.push([`M = ${m}`, ...figures.map((figure) => figure.toPrecision(3))]);
  }
  printTable(rows);

  const ising = [["Ising at the critical β, 1 worker", "exact samples a second"]];
  for (const [l, m] of [
    [16, 2000],
    [32, 300],
    [64, 40],
  ]) {
    const times = [];
    for (let round = 0; round < 5; round++) {
      times.push(await timeRun(page, `view=ising&l=${l}&m=${m}`, 1, "plain"));
    }
    ising.push([`l = ${l}`, ((1000 * m) / median(times)).toFixed(0)]);
  }
  printTable(ising);
  await page.close();
}
