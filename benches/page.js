// How the page feels: its response while every worker is busy, and its cost at rest.
import { median, open, printTable, sleep } from "./measure.js";

const BUSY = {
  product: "view=product&d=1000&m=1e10&pace=max",
  ball: "view=ball&d=10&m=1e10&pace=max",
  grid: "view=grid&d=10&m=1e10&pace=max",
  ising: "view=ising&l=16&m=1e10&pace=max",
  lln: "view=lln&dist=pareto&m=1e10&pace=max",
  space: "view=space&d=100&m=1e10&pace=max",
  evidence: "view=evidence&m=1e10&pace=max",
};

/** Runs in the page: frames a second, and the longest main-thread task, over three seconds. */
export async function watchFrames() {
  let longest = 0;
  new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map((entry) => entry.duration));
  }).observe({ type: "longtask" });
  const start = await new Promise(requestAnimationFrame);
  let frames = 0;
  while ((await new Promise(requestAnimationFrame)) - start < 3000) frames++;
  return { rate: (frames + 1) / 3, longest };
}

/** Runs in the page: for each move of the first slider, the time until new estimates are drawn. */
export async function timeSliderMoves() {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("[type=range]"));
  const cards = /** @type {HTMLElement} */ (document.getElementById("cards"));
  const delays = [];
  for (let move = 0; move < 20; move++) {
    await new Promise((resolve) => setTimeout(resolve, 200 + move));
    const start = performance.now();
    slider.valueAsNumber += move % 2 ? 1 : -1;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    // The cards and the plots are drawn in one task, which ends before the observer is called.
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!cards.querySelector("[data-verdict=waiting]")) resolve(observer.disconnect());
      });
      observer.observe(cards, { subtree: true, childList: true });
    });
    delays.push(performance.now() - start);
  }
  return delays;
}

/**
 * Milliseconds of processor time that all pages and workers use in two seconds.
 * @param {import("./measure.js").Site} site
 */
async function idleCost({ browser }) {
  const session = await browser.target().createCDPSession();
  const used = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return new Map(processInfo.filter((p) => p.type === "renderer").map((p) => [p.id, p.cpuTime]));
  };
  await sleep(2000);
  const before = await used();
  await sleep(2000);
  const gains = [...(await used())].map(([id, time]) => time - (before.get(id) ?? time));
  return (1000 * gains.reduce((sum, gain) => sum + gain, 0)).toFixed(0);
}

/** @param {import("./measure.js").Site} site */
export async function responsiveness(site) {
  const rows = [
    ["busy view", "frames a second", "tasks over 50 ms", "slider to screen, median and worst"],
  ];
  // The pinned run is as long as the present one, so it too is still being sampled.
  const pinned = Object.entries(BUSY).map(([view, link]) => [
    `${view}, with a pin`,
    `${link}&pin=${encodeURIComponent(`${link}&seed=2`)}`,
  ]);
  for (const [view, link] of [...Object.entries(BUSY), ...pinned]) {
    const page = await open(site, link);
    await sleep(1500);
    const { rate, longest } = await page.evaluate(watchFrames);
    const delays = await page.evaluate(timeSliderMoves);
    const delay = `${median(delays).toFixed(0)} and ${Math.max(...delays).toFixed(0)} ms`;
    rows.push([view, rate.toFixed(0), longest ? `up to ${longest} ms` : "none", delay]);
    await page.close();
  }
  printTable(rows);

  const page = await open(site, "pace=max");
  const finished = await idleCost(site);
  await page.goto(`${site.url}#${BUSY.product}`);
  await sleep(300);
  await page.click("[data-action=play]");
  const paused = await idleCost(site);
  printTable([
    ["page", "measured"],
    ["processor time in 2 s when finished, and paused", `${finished} and ${paused} ms`],
  ]);
  await page.close();
}
