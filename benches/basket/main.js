// The speed of typed problems, beside the same problems written by hand in JavaScript.
import { serve } from "../../scripts/lib/server.js";
import { median, open, printTable, timedRun, timeRun } from "../measure.js";
import { BASKET } from "./all.js";

const ROUNDS = 5;
const MILLISECONDS_A_ROUND = 400;
/** A peer whose estimate is further off than this many standard errors solves another problem. */
const MOST_STANDARD_ERRORS = 5;

/**
 * Runs in a peer's page: its time for a sample, and its estimate.
 * @param {number} m
 * @param {number} milliseconds
 */
function timePeer(m, milliseconds) {
  const start = performance.now();
  let [calls, estimates, variances] = [0, 0, 0];
  for (; performance.now() - start < milliseconds; calls++) {
    const { estimate, variance } = window.typedPeer(m);
    estimates += estimate;
    variances += variance;
  }
  const nanoseconds = ((performance.now() - start) * 1e6) / (calls * m);
  return { nanoseconds, estimate: estimates / calls, variance: variances / calls ** 2 };
}

/**
 * The median nanoseconds a sample of the peer and of Dimscope, which take turns, and then
 * the milliseconds that Dimscope spends once.
 * @param {import("./problem.js").Problem} problem
 * @param {import("../measure.js").Page} peer
 * @param {import("../measure.js").Page} page
 */
async function race({ name, keys, d }, peer, page) {
  const pairs = Object.entries(keys).map(([key, text]) => `${key}=${encodeURIComponent(text)}`);
  const [link, estimator] = [`view=own&${pairs.join("&")}&d=${d}`, keys.q ? "importance" : "plain"];
  /** @type {number[][]} */
  const [theirs, ours] = [[], []];
  // A run of one sample spends its time on the exact answer and the pilot samples.
  const preparing = () => timeRun(page, `${link}&m=1`, 1, estimator);
  const setUp = median([await preparing(), await preparing(), await preparing()]);
  const goal = Math.max(MILLISECONDS_A_ROUND, 5 * setUp);
  // The first three rounds warm both compilers up, and find an M that fills a round.
  for (let round = -3, m = Math.ceil(1e6 / d); round < ROUNDS; round++) {
    await peer.bringToFront();
    const byHand = await peer.evaluate(timePeer, Math.ceil(2e5 / d), MILLISECONDS_A_ROUND / 2);
    const { milliseconds, report } = await timedRun(page, `${link}&m=${m}`, 1, estimator);
    const found = report.estimators[estimator];
    const gap = Math.abs(Number(found?.estimate) - byHand.estimate);
    if (
      !(gap < MOST_STANDARD_ERRORS * Math.sqrt(byHand.variance + Number(found?.std_error) ** 2))
    ) {
      throw new Error(`${name}: ${found?.estimate}, but ${byHand.estimate} by hand`);
    }
    if (round < 0) {
      m = Math.ceil((m * goal) / Math.max(milliseconds - setUp, goal / 10));
    } else {
      theirs.push(byHand.nanoseconds);
      ours.push(((milliseconds - setUp) * 1e6) / m);
    }
  }
  return [median(theirs), median(ours), setUp];
}

/** @param {import("../measure.js").Site} site */
export async function basket(site) {
  // Unbundled, since a bundler turns the constants that the compiler would fold into variables.
  const server = await serve({ "/": "benches" });
  const page = await open(site, "m=1&pace=max");
  const rows = [["ns a sample", "d", "JavaScript", "Dimscope", "ratio", "ms once"]];
  let sumOfLogs = 0;
  for (const [index, problem] of BASKET.entries()) {
    // A page for each peer, so that the compiler specialises the loop for that peer alone.
    const peer = await site.browser.newPage();
    await peer.goto(`${server.origin}/basket/peer.js`);
    await peer.addScriptTag({ url: "peer.js", type: "module" });
    await peer.evaluate((index) => window.chooseTypedPeer(index), index);
    const [theirs, ours, setUp] = await race(problem, peer, page);
    const cells = [theirs, ours, theirs / ours].map((value) => value.toFixed(1));
    rows.push([problem.name, `${problem.d}`, ...cells, setUp.toFixed(0)]);
    sumOfLogs += Math.log(theirs / ours);
    await peer.close();
  }
  printTable([
    ...rows,
    ["geometric mean", "", "", "", Math.exp(sumOfLogs / BASKET.length).toFixed(1), ""],
  ]);
  await page.close();
  server.close();
}
