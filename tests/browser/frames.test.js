import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  EVERY_METHOD,
  finished,
  frameOf,
  go,
  openDialog,
  ready,
  report,
  run,
  suite,
  text,
  until,
  viewNames,
} from "./support.js";

/** What is cut off by the window or by its card, and how many plots and errors can be seen. */
function inspect() {
  const seen = (selector) =>
    [...document.querySelectorAll(selector)].filter((part) => part.checkVisibility());
  const isCut = (part) => {
    const box = part.getBoundingClientRect();
    const room = part.parentElement.closest(".card")?.getBoundingClientRect() ?? {
      right: innerWidth,
    };
    const overflows =
      part.matches("#sentence, .control label") &&
      part.scrollHeight + part.scrollWidth > part.clientHeight + part.clientWidth + 2;
    return overflows || box.right > room.right || box.bottom > innerHeight;
  };
  const parts = seen(
    "canvas, input, .control label, #playback, #sentence, .card, .card span, .card dd, #open-full",
  );
  return {
    cut: parts.filter(isCut).map((part) => part.textContent.trim() || part.tagName),
    plots: seen("canvas").length,
    errors: seen("[data-field=rel_error]").length === seen(".card").length,
  };
}

describe("in a frame", () => {
  const site = suite();

  test("ui=min fits 960×540 in every theme, with its sliders, badges and errors", async (t) => {
    const page = await site.open(t, "", { viewport: { width: 960, height: 540 } });
    for (const keys of [
      "d=100&m=1e4",
      "d=1000&sq2=0.5&f=abs&m=100",
      "view=ball&d=1000&m=100",
      "view=grid&m=100",
      "view=ising&f=energy&m=100",
      "view=lln&dist=pareto&m=100",
      "view=grid&sobol=on&m=4096",
      "view=own&m=1000",
      // With over six estimators the results scroll.
      ...["antithetic,control,latin", "adaptive,annealed,splitting", "metropolis,hmc"].map(
        (methods) => EVERY_METHOD.replace(/with=.*/, `with=${methods}`).replace("&sobol=on", ""),
      ),
      "view=space&m=100",
      "view=chains&m=1000",
      "view=evidence&m=2000&dmax=20",
    ]) {
      for (const theme of ["light", "projector"]) {
        await go(page, `${keys}&theme=${theme}&ui=min&pace=max`);
        assert.deepEqual(
          await page.evaluate(inspect),
          { cut: [], plots: 1, errors: true },
          `${keys} ${theme}`,
        );
      }
    }
  });

  for (const file of ["dimscope.html", "index.html"]) {
    test(`${file} runs in a sandboxed frame`, async (t) => {
      const source = `${site.url}${file}#view=ball&m=1000&ui=min&pace=max`;
      const markup = `<iframe sandbox="allow-scripts" width="960" height="540" src="${source}"></iframe>`;
      // The site's own files are refused there, with a console message, before it falls back.
      const deck = await site.deck(t, markup, { noisy: file === "index.html" });
      const frame = await deck.waitForFrame((frame) => frame.url().includes("dimscope.html"));
      await ready(frame);
      assert.deepEqual(await finished(frame), await run(frame, "view=ball&m=1000"));
      const views = (await viewNames(frame)).map((view) => `view=${view}&m=500&dmax=20`);
      for (const link of file === "dimscope.html" ? [...views, EVERY_METHOD] : []) {
        const { estimators } = await go(frame, `${link}&ui=min&pace=max`);
        assert.deepEqual(estimators, (await run(frame, link)).estimators, link);
      }
    });
  }

  test("a frame samples nothing until it is shown", async (t) => {
    const markup = `<div style="height:3000px"></div><iframe width="960" height="540" src="${site.url}#m=100&ui=min&pace=max"></iframe>`;
    const deck = await site.deck(t, markup);
    const frame = await frameOf(deck);
    await ready(frame);
    await run(frame, "m=1e6");
    assert.equal((await report(frame)).estimators.plain.n, 0);
    await deck.$eval("iframe", (element) => element.scrollIntoView());
    assert.equal((await finished(frame)).estimators.plain.n, 100);
  });

  test("a sandbox leaves Close working, and what it blocks is explained", async (t) => {
    const open = async (ui) => {
      const source = `${site.url}dimscope.html#m=10&ui=${ui}&pace=max`;
      const markup = `<iframe sandbox="allow-scripts" width="1200" height="700" src="${source}"></iframe>`;
      const frame = await frameOf(await site.deck(t, markup, { noisy: true }));
      await ready(frame);
      await finished(frame);
      return frame;
    };
    const full = await open("full");
    for (const name of ["share", "help", "export"]) {
      await openDialog(full, name);
      await full.waitForSelector(`#${name}[open]`);
      if (name === "export") {
        await full.click("[data-value=json]");
        await until(full, () =>
          document.querySelector("#export-status").textContent.includes("blocks downloads"),
        );
      }
      await full.click(`#${name} [data-action=close]`);
      await until(full, () => !document.querySelector("dialog[open]"));
    }
    const small = await open("min");
    await small.click("#open-full");
    await small.waitForSelector("#notice-list p");
    assert.match(await text(small, "#notice-list"), /blocks new tabs/);
  });

  test("plots have twice the screen's pixels, and the link opens the whole page", async (t) => {
    const markup = `<iframe width="960" height="540" src="${site.url}#d=7&m=10&ui=min&pace=max"></iframe>`;
    const frame = await frameOf(await site.deck(t, markup));
    await ready(frame);
    await finished(frame);
    const fineness = await frame.$eval(
      "canvas",
      (canvas) => canvas.width / canvas.getBoundingClientRect().width / devicePixelRatio,
    );
    assert.equal(fineness, 2);

    await frame.click("#open-full");
    const tab = await site.browser.waitForTarget(
      (target) => target.type() === "page" && target.url().includes("d=7"),
    );
    assert.doesNotMatch(tab.url(), /ui=min/);
    await (await tab.page()).close();
  });
});
