// Markov chains: their speed beside a chain written by hand, their memory, and the slider's delay.
import { build } from "esbuild";
import { median, memory, open, printTable, sleep, timeRun } from "./measure.js";

const ROUNDS = 5;
const PEERS = ["polar", "stdlib"];
/** Each with the acceptance rate of the textbook step, which a peer must reproduce. */
const DIMENSIONS = [
  [1, 0.4449],
  [10, 0.2615],
  [100, 0.2369],
  [1000, 0.2343],
];

/**
 * Nanoseconds a move.
 * @param {import("./measure.js").Page} page
 * @param {number} d
 * @param {number} expected
 */
async function timePeer(page, d, expected) {
  await page.bringToFront();
  const { nanoseconds, acceptance } = await page.evaluate((d) => {
    const [moves, start] = [Math.ceil(3e7 / (d + 3)), performance.now()];
    const { acceptance } = window.chainPeer(d, moves);
    return { nanoseconds: ((performance.now() - start) * 1e6) / moves, acceptance };
  }, d);
  if (!(Math.abs(acceptance - expected) < 0.03)) throw new Error(`a peer accepts ${acceptance}`);
  return nanoseconds;
}

/** @param {import("./measure.js").Site} site */
async function beside(site) {
  const entryPoints = ["benches/chain-peers.js"];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  const page = await open(site, "m=1&pace=max");
  const peers = [];
  for (const name of PEERS) {
    const own = await site.browser.newPage();
    await own.addScriptTag({ content: outputFiles[0].text });
    await own.evaluate((name) => window.chooseChainPeer(name), name);
    peers.push(own);
  }
  const rows = [["ns a move", ...PEERS, "`metropolis`", ...PEERS.map((name) => `× ${name}`)]];
  for (const [d, acceptance] of DIMENSIONS) {
    const m = Math.round(4e8 / (d + 20));
    /** @type {number[][]} */
    const times = [[], ...PEERS.map(() => [])];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, peer] of peers.entries()) {
        times[index].push(await timePeer(peer, d, acceptance));
      }
      const milliseconds = await timeRun(page, `view=chains&d=${d}&step=1&m=${m}`, 1, "metropolis");
      times[PEERS.length].push((milliseconds * 1e6) / m);
    }
    const all = times.map(median);
    const ratios = PEERS.map((_, index) => (all[index] / all[PEERS.length]).toFixed(1));
    rows.push([`d = ${d}`, ...all.map((time) => time.toFixed(0)), ...ratios]);
  }
  printTable(rows);
  for (const own of [page, ...peers]) await own.close();
}

/**
 * Runs in the page: for each move of the first slider, the time until a move of the new run is drawn.
 * The estimates come only after the warm-up.
 */
async function timeSliderMoves() {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("[type=range]"));
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  const delays = [];
  for (let move = 0; move < 20; move++) {
    await new Promise((resolve) => setTimeout(resolve, 200 + move));
    const start = performance.now();
    slider.valueAsNumber += move % 2 ? 1 : -1;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise((resolve) => {
      prototype.fillText = function (text, x, y) {
        fillText.call(this, text, x, y);
        if (text.startsWith("move")) resolve(text);
      };
    });
    delays.push(performance.now() - start);
  }
  return delays;
}

/** @param {import("./measure.js").Site} site */
export async function chains(site) {
  await beside(site);
  const rows = [
    ["M = 10¹⁰", "MiB in a worker after 3 s and 15 s", "slider to screen, median and worst"],
  ];
  for (const d of [10, 100, 1000]) {
    const page = await open(site, `view=chains&d=${d}&step=1&m=1e10&pace=max`);
    const sizes = [];
    for (const seconds of [3, 12]) {
      await sleep(seconds * 1000);
      sizes.push(
        Math.max(...(await Promise.all(page.workers().map((own) => own.evaluate(memory))))),
      );
    }
    const delays = await page.evaluate(timeSliderMoves);
    const delay = `${median(delays).toFixed(0)} and ${Math.max(...delays).toFixed(0)} ms`;
    rows.push([`d = ${d}`, sizes.map((size) => size.toFixed(0)).join(" and "), delay]);
    await page.close();
  }
  printTable(rows);
}
