import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { LESSON, linkTo } from "./lesson.js";
import {
  downloader,
  finished,
  go,
  openDialog,
  ready,
  run,
  suite,
  text,
  type,
  until,
} from "./support.js";

describe("writing a lesson", () => {
  const site = suite();

  const press = (page, verb) => page.click(`[data-action=edit][data-key=${verb}]`);
  const questions = (page) =>
    page.$$eval("#draft-steps > li > button", (all) => all.map((one) => one.textContent));

  async function begin(t, options) {
    // With a storage of its own.
    const context = await site.browser.createBrowserContext();
    const page = await site.open(t, "view=ball&d=2&m=1000&seed=5&pace=max", {
      context,
      ...options,
    });
    await openDialog(page, "lessons");
    await press(page, "new");
    await page.keyboard.type("Darts");
    return page;
  }

  async function add(page, question) {
    await press(page, "add");
    await page.keyboard.type(question);
  }

  test("five steps are staged, typed, rearranged and played, and typing presses no shortcut", async (t) => {
    const page = await begin(t);
    for (const d of ["2", "4", "6", "8", "10"]) {
      await type(page, "d", d);
      await add(page, `Next step: ${d}?`);
      await type(page, "d", `${d}1`);
      await page.click("[data-value=shown] [data-key=take]");
      await page.type("[data-edits=answer]", `Fewer, in $${d}1^2$.`);
    }
    await page.waitForSelector("#step-form .preview msup");
    for (const verb of ["up", "duplicate", "delete", "undo", "undo"]) await press(page, verb);
    assert.deepEqual(
      await questions(page),
      [2, 4, 6, 10, 8].map((d) => `Next step: ${d}?`),
    );
    await press(page, "play");
    for (const d of [2, 21, 4, 41, 6, 61, 10, 101, 8, 81]) {
      const { estimators } = await finished(page);
      assert.deepEqual(estimators, (await run(page, `view=ball&d=${d}&m=1000&seed=5`)).estimators);
      await page.keyboard.press("PageDown");
    }
    assert.match(await text(page, "#steps[open]"), /Recap: Darts.*Not one of Dimscope/s);
  });

  test("a draft outlasts a reload and another's lesson, and two tabs follow each other", async (t) => {
    const page = await begin(t);
    await add(page, "First");
    await go(page, linkTo(LESSON));
    await page.keyboard.press("Escape");
    await page.reload();
    await ready(page);
    assert.deepEqual(await questions(page), ["First"]);
    const other = await site.open(t, "m=1", { context: page.browserContext() });
    await openDialog(other, "lessons");
    await press(other, "open");
    await add(other, "Second");
    await page.bringToFront();
    await until(page, () => document.querySelector("#draft-steps").textContent.includes("Second"));
    await add(page, "Third");
    await until(other, () => document.querySelector("#draft-steps").textContent.includes("Third"));
    assert.deepEqual(await questions(other), ["First", "Second", "Third"]);
  });

  const FAULTS = {
    "does not let": () =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("", "SecurityError");
        },
      }),
    "is full": () => {
      for (let size = 2 ** 23, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(key, "x".repeat(size));
        } catch {
          size /= 2;
        }
      }
    },
  };
  for (const [words, prepare] of Object.entries(FAULTS)) {
    test(`where the storage ${words}, the page says so and offers the file`, async (t) => {
      const page = await begin(t, { prepare });
      await add(page, "Kept?");
      assert.ok((await text(page, "#draft-warning")).includes(words));
      const file = await (await downloader(page))("[data-key=save]", "darts.md");
      assert.match(`${file}`, /^# Darts\n\n## Kept\?\nlink: view=ball.*&seed=5&v=2/);
      const leaving = () => !dispatchEvent(new Event("beforeunload", { cancelable: true }));
      assert.ok(await page.evaluate(leaving), "closing the tab asks first");
    });
  }
});
