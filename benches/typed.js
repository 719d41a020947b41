// How the time and the memory of a typed formula grow with its length, d and M.
import { longFormula, median, memory, open, printTable, timeRun } from "./measure.js";

/** @param {import("./measure.js").Site} site */
export async function formulas(site) {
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
