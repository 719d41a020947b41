import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { addressHas, finished, frames, go, ink, showMore, suite, text } from "./support.js";

describe("the plots", () => {
  const site = suite();

  const plotPoint = async (page, slot, across, down) => {
    const box = await (await page.$(`#${slot}-plot canvas`)).boundingBox();
    return [box.x + across * box.width, box.y + down * box.height];
  };

  test("the κ map sets both variances by mouse and by keyboard, and reads out κ", async (t) => {
    const page = await site.open(t, "m=1000&pace=max");
    await finished(page);
    await page.mouse.move(...(await plotPoint(page, "side", 0.3, 0.3)));
    assert.match(await text(page, "#side-plot .tooltip"), /κ: 0\.\d+/);
    await page.mouse.down();
    await page.mouse.move(...(await plotPoint(page, "side", 0.9, 0.8)), { steps: 8 });
    await page.mouse.up();
    const { settings, estimators } = await finished(page);
    assert.ok(settings.sp2 > 2 && settings.sq2 < 0.7);
    assert.equal(estimators.importance.verdict, "infinite_variance");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("ArrowUp");
    const moved = (await finished(page)).settings;
    assert.ok(moved.sp2 < settings.sp2 && moved.sq2 > settings.sq2);
  });

  test("a tab goes into the link, and a click on its sweep chooses d", async (t) => {
    const page = await site.open(t, "view=ball&m=1000&pace=max");
    await page.click("#side-plot [data-value=volume]");
    await addressHas(page, "side=volume");
    await finished(page);
    const pixels = await ink(page, "side");
    assert.ok(pixels.plain > 100 && pixels.importance > 100);
    await page.mouse.click(...(await plotPoint(page, "side", 0.55, 0.5)));
    const { d } = (await finished(page)).settings;
    assert.ok(d >= 40 && d <= 60, `d is ${d}`);
  });

  test("hovering reads out each estimator", async (t) => {
    const page = await site.open(t, "view=ball&d=3&pace=max");
    await finished(page);
    await page.mouse.move(...(await plotPoint(page, "main", 0.9, 0.5)));
    const tooltip = await text(page, "#main-plot .tooltip");
    assert.match(
      tooltip,
      /samples so far, N: [\d,]+\nImportance sampling: 4\.\d+\nPlain Monte Carlo: 4\.\d+/,
    );
  });

  test("a plot can fill the screen, and themes reach the canvas", async (t) => {
    const page = await site.open(t, "m=10&pace=max");
    // With no hits, the plain estimate is a level line across the plot.
    const thickness = async (theme) => {
      await go(page, `view=ball&d=100&m=1000&pace=max&theme=${theme}`);
      // Its only warm ink in the lower half of one column, with its soft edges counted in part.
      return page.$eval("#main-plot canvas", (canvas) => {
        const [x, half] = [canvas.width * 0.8, canvas.height / 2];
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        copy.drawImage(canvas, 0, 0);
        const { data } = copy.getImageData(x, half, 1, half);
        const warmth = [];
        for (let at = 0; at < data.length; at += 4)
          warmth.push(Math.max(0, data[at] - data[at + 2]));
        return warmth.reduce((sum, part) => sum + part) / Math.max(...warmth);
      });
    };
    const [light, projector] = [await thickness("light"), await thickness("projector")];
    assert.ok(light > 0.5 && projector > 1.2 * light, `${light} and ${projector} px`);

    await go(page, "view=ball&pace=max");
    await showMore(page);
    await page.click("#side-plot [data-action=fill]");
    await frames(page);
    assert.ok(await page.$eval("#side-plot canvas", (canvas) => canvas.width > 0.7 * innerWidth));
    await page.keyboard.press("Escape");
    await page.waitForSelector("#main-plot", { visible: true });
  });
});
