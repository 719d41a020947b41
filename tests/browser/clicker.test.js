import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { addressHas, finished, frameOf, ready, report, suite, until } from "./support.js";

/** Drags the first slider with the mouse, and gives the dimension that it ends at. */
async function dragSlider(page, frame = page) {
  const { x, y, width, height } = await (await frame.$("[type=range]")).boundingBox();
  await page.mouse.move(x + width * 0.3, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.15, y + height / 2, { steps: 3 });
  await page.mouse.up();
  return (await finished(frame)).settings.d;
}

describe("a clicker", () => {
  const site = suite();

  async function deckAtTheFrame(t) {
    const source = `${site.url}#view=ball&m=1000&ui=min&pace=max`;
    const slides = [
      "Before",
      `<iframe data-src="${source}" width="960" height="540"></iframe>`,
      "After",
      "Last",
    ];
    const deck = await site.reveal(
      t,
      slides.map((slide) => `<section>${slide}</section>`),
    );
    const press = async (key, slide) => {
      await deck.keyboard.press(key);
      await until(deck, (slide) => Reveal.getIndices().h === slide, slide);
    };
    await press("PageDown", 1);
    const frame = await frameOf(deck);
    await ready(frame);
    await finished(frame);
    return { deck, frame, press };
  }

  for (const [forward, back] of [
    ["PageDown", "PageUp"],
    ["ArrowRight", "ArrowLeft"],
    ["ArrowDown", "ArrowUp"],
  ]) {
    test(`${forward} drives the tour, also after a slider is dragged`, async (t) => {
      const page = await site.open(t, "tour=5&pace=max");
      await page.keyboard.press(forward);
      await addressHas(page, "answer=shown");
      const before = (await finished(page)).settings.d;
      assert.notEqual(await dragSlider(page), before);
      await page.keyboard.press(forward);
      await addressHas(page, "tour=6");
      await page.keyboard.press(back);
      await addressHas(page, "tour=5");
    });

    test(`${forward} leaves a frame of a reveal.js deck after a slider is dragged`, async (t) => {
      const { deck, frame, press } = await deckAtTheFrame(t);
      assert.notEqual(await dragSlider(deck, frame), 10);
      await press(forward, 2);
      await press("PageDown", 3);
      await press("PageUp", 2);
    });
  }

  test("a slider reached by Tab keeps its arrows, and PageDown still turns the slide", async (t) => {
    const { deck, frame, press } = await deckAtTheFrame(t);
    await frame.click("[name=d]");
    await deck.keyboard.press("Tab");
    await deck.keyboard.press("ArrowRight");
    assert.equal((await finished(frame)).settings.d, 11);
    await press("PageDown", 2);
  });

  test("a clicked box keeps its arrows until Enter", async (t) => {
    const { deck, frame, press } = await deckAtTheFrame(t);
    await frame.click("[name=d]", { count: 3 });
    for (const key of ["2", "ArrowLeft", "1", "Enter"]) await deck.keyboard.press(key);
    assert.equal((await finished(frame)).settings.d, 12);
    await press("ArrowRight", 2);
  });

  test("outside a talk a dragged slider keeps its arrows", async (t) => {
    const page = await site.open(t, "view=ball&m=100&pace=max");
    const d = await dragSlider(page);
    await page.keyboard.press("ArrowRight");
    await finished(page);
    assert.equal((await report(page)).settings.d, d + 1);
  });
});
