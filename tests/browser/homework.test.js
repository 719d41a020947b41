import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, test } from "node:test";
import { crc32 } from "node:zlib";
import { exporter, finished, go, openDialog, run, scratchFile, suite, text } from "./support.js";

const RECIPE = readFileSync("docs/reference.md", "utf8").match(/```python\n(.*?)```/s)[1];

describe("for notes and homework", () => {
  const site = suite();

  test("pandas gets the page's digits from the draws, by the documented recipe", async (t) => {
    const page = await site.open(t, "m=1");
    const save = await exporter(page);
    for (const [link, name] of [
      ["view=product&d=30&f=abs&m=1e6", "importance"],
      ["view=ball&d=8&m=5000", "plain"],
      ["view=grid&d=5&sobol=on&m=4096", "sobol"],
      ["view=lln&dist=pareto&m=10000", "plain"],
      ["view=ising&l=4&m=300", "importance"],
      ["view=evidence&d=5&m=20000", "annealed"],
      ["view=chains&d=3&m=20000&each=100", "hmc"],
      ["view=own&f=x^2&p=box(-inf,inf)&weight=exp(-abs(x)^3)&q=normal(0,2)&m=10000", "importance"],
    ]) {
      const view = new URLSearchParams(link).get("view");
      await go(page, `${link}&pace=max`);
      await openDialog(page, "export");
      const csv = await save(`#draws [data-value=${name}]`, `dimscope-${view}-draws-${name}.csv`);
      const rows = `${csv}`.trim().split("\n");
      const own = (await run(page, rows[1].split(",").at(-1))).estimators[name];
      const cwd = dirname(scratchFile("draws.csv", csv));
      const printed = execFileSync(process.env.PYTHON ?? "python3", ["-c", RECIPE], { cwd });
      const [mean, standardError, ratio] = `${printed}`.trim().split(/\s+/).map(Number);
      const estimate = view === "own" ? ratio : mean;
      assert.equal(rows.length - 1, own.n, link);
      assert.equal(estimate.toPrecision(11), Number(own.estimate).toPrecision(11), link);
      if (view !== "own" && !["sobol", "hmc"].includes(name)) {
        assert.equal(standardError.toPrecision(9), Number(own.std_error).toPrecision(9), link);
      }
      const digits = estimate.toExponential(5).replace(/e.*|\D/g, "");
      assert.ok(
        (await text(page, "#export-status")).replaceAll(/[.,]/g, "").includes(digits),
        link,
      );
    }
  });

  test("a bare figure has its size, no title or link, and type of 7 points or more within its edges", async (t) => {
    const page = await site.open(t, "m=1&theme=dark");
    const save = await exporter(page);
    await page.select("#picture-kind", "bare");
    for (const [view, side] of [
      ["product", "map"],
      ["ball", "repeats"],
      ["grid", "planner"],
      ["evidence", "weights"],
    ]) {
      await go(page, `view=${view}&side=${side}&m=5000&theme=dark&pace=max`);
      await openDialog(page, "export");
      const svg = `${await save("[data-slot=side] [data-value=svg]", `dimscope-${view}-${side}.svg`)}`;
      assert.match(svg, /^<svg width="8cm" height="7cm"/);
      assert.ok(
        !svg.includes("view=") &&
          !svg.includes(await text(page, "#export [data-slot=side] legend")),
      );
      const faults = await page.evaluate((svg) => {
        const figure = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
        figure.style.cssText = "width: 8cm; height: 7cm";
        document.body.append(figure);
        const edge = figure.getBoundingClientRect();
        const isFaulty = (line) => {
          const box = line.getBoundingClientRect();
          const isCut =
            box.left < edge.left - 1 || box.right > edge.right + 1 || box.bottom > edge.bottom + 1;
          return (
            line.textContent && (isCut || line.getAttribute("font-size") < (7 * 96) / 72 - 0.01)
          );
        };
        const lines = [...figure.querySelectorAll("text")];
        const found =
          lines.length > 5 ? lines.filter(isFaulty).map((line) => line.textContent) : ["no text"];
        figure.remove();
        return found;
      }, svg);
      assert.deepEqual(faults, [], side);
    }

    const setWidth = (value) =>
      page.$eval("#figure-width", (box, value) => Object.assign(box, { value }), value);
    await setWidth("12.5");
    await finished(page);
    const png = await save("[data-slot=side] [data-value=png]", "dimscope-evidence-weights.png");
    const chunk = png.indexOf("pHYs");
    assert.equal(((100 * png.readUInt32BE(16)) / png.readUInt32BE(chunk + 4)).toFixed(1), "12.5");
    assert.equal(png.readUInt32BE(chunk + 13), crc32(png.subarray(chunk, chunk + 13)));
    await setWidth("2");
    await page.click("#export [data-slot=side] [data-value=png]");
    assert.match(await text(page, "#export-status"), /from 5 to 50 cm/);
  });
});
