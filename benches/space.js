// The space view: its cost beside the ball's, and its heaviest setting.
import { median, memory, open, printTable, sleep, timeRun } from "./measure.js";
import { timeSliderMoves, watchFrames } from "./page.js";

const ROUNDS = 7;
const D = 100;
const COORDINATES = 2e8;
const HEAVIEST = "view=space&f=nearest&d=1000&points=10000&pace=max";

/** The ball's estimator that draws the same kind of variate as each shape. */
const BALL_ESTIMATOR = { cube: "plain", ball: "importance", gaussian: "importance" };

/** @param {import("./measure.js").Site} site */
async function cost(site) {
  const page = await open(site, "m=1&pace=max");
  const rows = [[`ns a coordinate, d = ${D}`, "`distance`", "the ball view", "ratio"]];
  for (const [shape, estimator] of Object.entries(BALL_ESTIMATOR)) {
    const pairs = `view=space&shape=${shape}&d=${D}&m=${COORDINATES / (2 * D)}`;
    const [own, ball] = /** @type {number[][]} */ ([[], []]);
    for (let round = 0; round < ROUNDS; round++) {
      own.push(await timeRun(page, pairs, 1, "plain"));
      ball.push(await timeRun(page, `view=ball&d=${D}&m=${COORDINATES / D}`, 1, estimator));
    }
    const each = [own, ball].map((times) => (median(times) * 1e6) / COORDINATES);
    const cells = [...each, each[0] / each[1]].map((value) => value.toPrecision(3));
    rows.push([`${shape}, beside \`${estimator}\``, ...cells]);
  }
  printTable(rows);
  await page.close();
}

/** Runs in the page: the time from leaving the run for a tiny one until that one is finished. */
async function timeCancelling() {
  const start = performance.now();
  location.hash = "view=space&d=1&m=1&pace=max";
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve));
    const { done, link } = window.dimscope.report();
    if (done && link.includes("&m=1&")) return performance.now() - start;
  }
}

/** @param {import("./measure.js").Site} site */
async function heaviest(site) {
  const rows = [
    [
      "`nearest` of 10,000, d = 1000",
      "frames a second",
      "tasks over 50 ms",
      "slider to screen, median and worst",
      "to cancel",
      "largest worker, MiB",
    ],
  ];
  for (const shape of Object.keys(BALL_ESTIMATOR)) {
    const page = await open(site, `${HEAVIEST}&shape=${shape}`);
    await sleep(1500);
    const { rate, longest } = await page.evaluate(watchFrames);
    const delays = await page.evaluate(timeSliderMoves);
    await sleep(1000);
    const cancelling = await page.evaluate(timeCancelling);
    const workers = await Promise.all(page.workers().map((worker) => worker.evaluate(memory)));
    rows.push([
      shape,
      rate.toFixed(0),
      longest ? `up to ${longest} ms` : "none",
      `${median(delays).toFixed(0)} and ${Math.max(...delays).toFixed(0)} ms`,
      `${cancelling.toFixed(0)} ms`,
      Math.max(...workers).toPrecision(3),
    ]);
    await page.close();
  }
  printTable(rows);
}

/** @param {import("./measure.js").Site} site */
export async function space(site) {
  await cost(site);
  await heaviest(site);
}
