// The cures: a Sobol' coordinate beside a random one, and the time of an annealing move.
import { median, open, printTable, timeRun } from "./measure.js";

const ROUNDS = 7;

/**
 * The median nanoseconds for each of `count` things, of each estimator. They take turns.
 * @param {import("./measure.js").Page} page
 * @param {string} link
 * @param {string[]} estimators
 * @param {number} count
 */
async function nanoseconds(page, link, estimators, count) {
  const times = estimators.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [place, name] of estimators.entries()) {
      times[place].push(await timeRun(page, link, 1, name));
    }
  }
  return times.map((all) => (median(all) * 1e6) / count);
}

/** @param {number[]} values */
const cells = (values) => values.map((value) => value.toPrecision(3));

/** @type {[name: string, keys: string, d: number, coordinates: number][]} */
const PROBLEMS = [
  ["`bump`", "view=grid&f=bump", 2, 1e7],
  ["`bump`", "view=grid&f=bump", 10, 4e7],
  ["`bump`", "view=grid&f=bump", 100, 1e8],
  ["`bump`", "view=grid&f=bump", 1000, 1e8],
  ["`kink`", "view=grid&f=kink", 100, 1e8],
  ["`box`", "view=grid&f=box", 100, 1e8],
  ["`sine`", "view=grid&f=sine", 100, 1e8],
  ["`wave`", "view=grid&f=wave", 100, 1e8],
  ["typed, uniform", "view=own&f=cos(sum(x))&p=uniform(0,1)", 25, 3e7],
  ["typed, normal", "view=own&f=cos(norm(x))", 25, 2e7],
  ["typed, gamma(3)", "view=own&f=cos(norm(x))&p=gamma(3)", 25, 1e7],
  ["typed, gamma(0.3)", "view=own&f=cos(norm(x))&p=gamma(0.3)", 25, 1e7],
  ["typed, gamma(100)", "view=own&f=cos(norm(x))&p=gamma(100)", 25, 1e7],
  ["typed, beta(2, 5)", "view=own&f=cos(norm(x))&p=beta(2,5)", 25, 1e7],
  ["typed, t(4)", "view=own&f=cos(norm(x))&p=t(4)", 25, 1e7],
];

/** @param {import("./measure.js").Site} site */
export async function cures(site) {
  const page = await open(site, "m=1&pace=max");
  const points = [["ns a coordinate", "random", "Sobol’", "ratio"]];
  for (const [name, keys, d, count] of PROBLEMS) {
    const link = `${keys}&d=${d}&sobol=on&m=${count / d}`;
    const [random, sobol] = await nanoseconds(page, link, ["plain", "sobol"], count);
    points.push([`${name}, d = ${d}`, ...cells([random, sobol, sobol / random])]);
  }
  printTable(points);
  const moves = [["annealing, d = 100", "ns to move a coordinate", "µs a move of all d"]];
  for (const f of ["two", "one"]) {
    const link = `view=evidence&d=100&f=${f}&steps=500&m=3e5`;
    const [each] = await nanoseconds(page, link, ["annealed"], 3e7);
    moves.push([`\`f=${f}\``, ...cells([each, each / 10])]);
  }
  printTable(moves);
  await page.close();
}
