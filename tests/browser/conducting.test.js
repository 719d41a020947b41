import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { watchCanvasText } from "./probes.js";
import {
  addressHas,
  exporter,
  finished,
  frameOf,
  frames,
  go,
  ink,
  ready,
  report,
  run,
  showMore,
  suite,
  text,
  type,
  until,
  viewNames,
} from "./support.js";

const PROJECTOR = { width: 1280, height: 720 };
const key = (page, name) =>
  page.evaluate((name) => new URLSearchParams(location.hash.slice(1)).get(name), name);

/** The plot's share of the screen, the smallest text, and whatever is cut off. */
function measureStage() {
  const seen = (selector) =>
    [...document.querySelectorAll(selector)].filter((part) => part.checkVisibility());
  const [plot] = seen("canvas").map((canvas) => canvas.getBoundingClientRect());
  const hasText = (part) =>
    [...part.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  const written = seen("main *").filter(
    (part) => hasText(part) || part.matches("select, [type=text]"),
  );
  const sizes = written
    .filter((part) => !part.closest(".unseen"))
    .map((part) => Number.parseFloat(getComputedStyle(part).fontSize));
  const cut = seen("html, #controls, .options, .card, .cards .heading").filter(
    (part) => part.scrollHeight > part.clientHeight + 2 || part.scrollWidth > part.clientWidth + 2,
  );
  return {
    share: (plot.width * plot.height) / (innerWidth * innerHeight),
    least: Math.min(...sizes, ...canvasText.splice(0).map(({ size }) => size)),
    cut: cut.map((part) => part.id || part.className || part.tagName),
    sliders: seen("[type=range]").length,
    cards: seen(".card").length,
  };
}

describe("the lecturer conducts", () => {
  const site = suite();

  test("a card, a legend entry and a key each hide and show, and no number changes", async (t) => {
    const page = await site.open(t, "m=1000&pace=max");
    const before = await finished(page);
    await page.click("[data-estimator=importance] .strip");
    const { x, y } = await (await page.$("#main-plot canvas")).boundingBox();
    await page.mouse.click(x + 35, y + 12);
    await page.keyboard.press("e");
    await showMore(page);
    await page.focus("button[data-value=verdict]");
    await page.keyboard.press("Enter");
    assert.deepEqual(await finished(page), before);
    assert.equal(await key(page, "hide"), "importance,plain,exact,verdict");
    const pixels = await ink(page, "main");
    assert.ok(pixels.plain === 0 && pixels.importance === 0 && pixels.optimal > 100);
    assert.doesNotMatch(await text(page, "[data-estimator=plain]"), /\d/);
    assert.doesNotMatch(await text(page, "main"), /Trustworthy|Unreliable|exact: \d|0\.935/);
    await page.mouse.move(x + 300, y + 150);
    assert.match(
      await text(page, "#main-plot .tooltip"),
      /^samples so far, N: \d+\nOptimal proposal: \S+$/,
    );

    await page.mouse.click(x + 35, y + 12);
    await finished(page);
    assert.ok((await ink(page, "main")).plain > 100);
  });

  test("a plot's text equivalent drops what is hidden, even in mid-run", async (t) => {
    const page = await site.open(t, "view=ball&m=1e10");
    const says = (wanted) =>
      /Importance/.test(document.querySelector("canvas").ariaLabel) === wanted;
    await until(page, says, true);
    await page.click("[data-estimator=importance]");
    await until(page, says, false);
    assert.equal((await report(page)).done, false);
  });

  test("exported pictures have the pin, and nothing that is hidden", async (t) => {
    const page = await site.open(t, "view=ball&d=3&m=1000&pace=max&hide=importance,exact");
    await finished(page);
    await showMore(page);
    await page.click("[data-action=pin]");
    await type(page, "d", "4");
    await finished(page);
    assert.equal(await key(page, "pin"), "view=ball&d=3&sq2=auto&m=1000&seed=1&v=2");
    const sentence = await text(page, "#sentence");
    assert.match(sentence, /^From d = 3 \(pinned\) to d = 4, .* times for plain Monte Carlo\.$/);
    const save = await exporter(page);
    const svg = String(
      await save("[data-slot=main] [data-value=svg]", "dimscope-ball-convergence.svg"),
    );
    assert.match(svg.replaceAll("\u00a0", " "), /pinned: d = 3/);
    assert.doesNotMatch(svg, /Importance|#0A66B2|exact:|4\.93/);

    await page.reload();
    await ready(page);
    await finished(page);
    assert.equal(await text(page, "#sentence"), sentence);
  });

  test("in a sandboxed frame of the single file, cards, the pin and the maths work", async (t) => {
    const source = `${site.url}dimscope.html#view=grid&m=1000&ui=min&pace=max`;
    const deck = await site.deck(
      t,
      `<iframe sandbox="allow-scripts" width="960" height="540" src="${source}"></iframe>`,
    );
    const frame = await frameOf(deck);
    await ready(frame);
    const entries = await deck.evaluate(() => history.length);
    await frame.click("[data-action=pin]");
    await frame.click("[data-estimator=midpoint]");
    await frame.click("[type=range]");
    const { link, estimators } = await finished(frame);
    assert.deepEqual(estimators, (await run(frame, link)).estimators);
    assert.match(await text(frame, "#sentence"), /^From d = 2 \(pinned\).* for Monte Carlo\.$/);
    await frame.click("[data-value=maths]");
    assert.ok(await frame.$eval("#maths[open] mfrac", (part) => part instanceof MathMLElement));
    assert.equal(await deck.evaluate(() => history.length), entries);
  });

  test("on a projector every stage and every step is large, legible and whole", async (t) => {
    const page = await site.open(t, "m=1", { viewport: PROJECTOR, prepare: watchCanvasText });
    const links = [];
    for (const view of await viewNames(page)) {
      await go(page, `view=${view}&m=1&pace=max`);
      for (const slot of ["main", "side"]) {
        const panels = await page.$$eval(
          `#${slot}-plot .tabs :is(button, option:enabled)`,
          (tabs) => tabs.map((tab) => tab.dataset.value ?? tab.value),
        );
        links.push(
          ...panels.map((panel) => `view=${view}&m=100&each=10&show=${slot}&${slot}=${panel}`),
        );
      }
    }
    for (const [lesson, steps] of [
      ["curse", 11],
      ["trust", 3],
      ["traps", 5],
      ["geometry", 6],
      ["cures", 6],
      ["chains", 6],
      ["exercises", 6],
    ]) {
      for (let step = 1; step <= steps; step++) {
        links.push(
          ...["hidden", "shown"].map((answer) => `lesson=${lesson}&tour=${step}&answer=${answer}`),
        );
      }
    }
    links.push("view=ball&d=300&sq2=0.002&m=100&seed=123456&show=main&pin=d%3D5%26m%3D50");
    await go(page, "m=1&pace=max&theme=projector&show=main");
    await page.evaluate(() => canvasText.splice(0));
    const [shares, faults] = [[], []];
    for (const link of links) {
      await go(page, `${link}&theme=projector&pace=max`);
      const { share, least, cut, sliders, cards } = await page.evaluate(measureStage);
      if (share < 0.45 || least < 18 || cut.length > 0) {
        faults.push(`${link}: ${share.toFixed(3)} of the screen, ${least} px, cut: ${cut}`);
      }
      assert.ok(
        sliders > 0 &&
          (cards > 0 ||
            /(tour=(5|11)|geometry&tour=1)&answer=hidden|geometry&tour=5|cures&tour=[23]|chains&tour=(2&answer=hidden|4)|exercises&tour=[156]/.test(
              link,
            )),
        link,
      );
      shares.push(share);
    }
    assert.deepEqual(faults, []);
    t.diagnostic(
      `the plot takes ${Math.min(...shares).toFixed(3)} to ${Math.max(...shares).toFixed(3)}`,
    );
  });

  test("an answer changes the picture under its question, and a detour can be undone", async (t) => {
    const page = await site.open(t, "tour=6&pace=max", { viewport: PROJECTOR });
    await finished(page);
    const question = await text(page, "#question");
    const asked = await ink(page, "side");
    assert.ok(asked.plain > 100 && asked.importance === 0);
    await page.click("[data-action=tour-forward]");
    const step = await finished(page);
    assert.ok((await ink(page, "side")).importance > 100);
    assert.equal(await text(page, "#question"), question);

    await page.click("[data-key=d] [type=range]");
    assert.notEqual((await finished(page)).settings.d, 100);
    assert.match(await text(page, "#sentence"), /^At d = \d+, 1 of every/);
    await page.click("[data-action=tour-return]");
    assert.deepEqual(await finished(page), step);
    assert.match(await text(page, "#sentence"), /^Sample from a normal proposal/);

    await page.select("[name=lesson]", "trust");
    await addressHas(page, "lesson=trust&tour=1");
    await page.keyboard.press("Escape");
    await page.waitForSelector("#views", { visible: true });
  });

  test("Back undoes a drag, a typed value and a pin, one at a time", async (t) => {
    const page = await site.open(t, "view=ball&m=100&pace=max");
    const { x, y, width, height } = await (await page.$("[type=range]")).boundingBox();
    await page.mouse.move(x + width * 0.5, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.9, y + height / 2, { steps: 20 });
    await until(page, () => !location.hash.includes("&d=10&"));
    await page.mouse.up();
    const dragged = (await finished(page)).settings.d;
    await type(page, "m", "200");
    await showMore(page);
    await page.click("[data-action=pin]");
    for (const expected of [
      [dragged, 200],
      [dragged, 100],
      [10, 100],
    ]) {
      await page.goBack();
      await frames(page);
      const { settings, pin } = await report(page);
      assert.deepEqual([settings.d, settings.m, pin], [...expected, undefined]);
    }
  });
});
