import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/lib/server.js";
import { countPrints, LESSON, linkTo } from "./lesson.js";
import {
  downloader,
  finished,
  frameOf,
  openDialog,
  ready,
  run,
  scratchFile,
  suite,
  text,
  until,
} from "./support.js";

const QUESTION = "Of 100,000 standard normal draws, how many exceed 4?";

describe("handing a lesson on", () => {
  const site = suite();

  async function openSharing(page) {
    await openDialog(page, "steps");
    await page.click("#steps [data-action=hand-on]");
  }

  /** `keys` is the page whose keyboard reaches `page`, which may be a frame. */
  async function assertPlays(page, keys = page) {
    await until(
      page,
      (question) => document.querySelector("#question").textContent === question,
      QUESTION,
    );
    assert.match(await text(page, "#tour"), /Not one of Dimscope’s own lessons/);
    await keys.keyboard.press("PageDown");
    await page.waitForSelector("#sentence msup");
    const { estimators } = await finished(page);
    assert.deepEqual(estimators, (await run(page, "view=own&f=x>4&m=100000&v=1")).estimators);
    await keys.keyboard.press("PageDown");
    await until(page, () => document.querySelector("#question").matches(":dir(rtl)"));
  }

  test("the typesetter is fetched only for TeX, and without it a formula stays as typed", async (t) => {
    const [page, fetched] = [await site.blank(t, { noisy: true }), []];
    await page.setRequestInterception(true);
    page.on("request", (request) => {
      fetched.push(request.url());
      return request.url().includes("/tex-") ? request.abort() : request.continue();
    });
    await page.goto(`${site.url}#${linkTo(LESSON)}`);
    await ready(page);
    await finished(page);
    assert.ok(!`${fetched}`.includes("/tex-"));
    await page.keyboard.press("PageDown");
    await page.waitForSelector("[data-tex=wrong]");
    assert.match(await text(page, "#sentence"), /3\.2 \\times 10/);
  });

  test("its link, its frame and its file each play it with a clicker", async (t) => {
    const page = await site.open(t, linkTo(LESSON, "tour=2"));
    await openSharing(page);
    const [link, frame] = await page.$$eval("#share-lesson, #share-lesson-frame", (all) =>
      all.map((one) => one.value),
    );
    const file = await (await downloader(page))("[data-action=save-lesson]", "rare-events.md");
    assert.equal(`${file}`, LESSON);
    await assertPlays(await site.open(t, link.split("#")[1]));

    const deck = await site.deck(t, frame);
    const inner = await frameOf(deck);
    await ready(inner);
    await inner.click("#question");
    await assertPlays(inner, deck);
    assert.ok(await inner.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    await deck.keyboard.press("Escape");
    await inner.click("#back-to-lesson");
    assert.equal(await text(inner, "#tour-position"), "2 of 2");

    const chooser = await site.open(t, "m=1");
    const asWindows = Buffer.from(`\uFEFF${LESSON.replaceAll("\n", "\r\n")}`, "utf16le");
    await openDialog(chooser, "lessons");
    await (await chooser.$("#lesson-file")).uploadFile(scratchFile("lesson.txt", asWindows));
    await assertPlays(chooser);
  });

  test("a dropped file plays, and one that is no lesson changes nothing", async (t) => {
    const page = await site.open(t, "view=ball&d=7&m=100");
    const session = await page.createCDPSession();
    const drop = async (content) => {
      const data = { items: [], files: [scratchFile("file.md", content)], dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"]) {
        await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
      }
    };
    await drop("x".repeat(5e6));
    await page.waitForSelector("#notice-list p");
    assert.match(await text(page, "#notice-list"), /limit of 200 kB/);
    assert.match(page.url(), /view=ball&d=7/);
    await drop(LESSON);
    await assertPlays(page);
  });

  test("its offline page starts in it from disk, can make another, and plays in a sandbox", async (t) => {
    let page = await site.open(t, linkTo(LESSON));
    let file;
    for (const _ of ["from the site", "from an offline page"]) {
      await openSharing(page);
      file = await (await downloader(page))("[data-action=save-offline-page]", "rare-events.html");
      page = await site.blank(t);
      await page.setOfflineMode(true);
      await page.goto(pathToFileURL(scratchFile("any name.html", file)).href);
      await ready(page);
      await assertPlays(page);
    }
    const policy = readFileSync("docs/hosting.md", "utf8").match(
      /^Content-Security-Policy: (.*)/m,
    )[1];
    const folder = scratchFile("index.html", file).replace(/index\.html$/, "");
    const server = await serve({ "/": folder }, 0, { "content-security-policy": policy });
    t.after(server.close);
    const deck = await site.deck(
      t,
      `<iframe sandbox="allow-scripts" width="960" height="540" src="${server.origin}/"></iframe>`,
    );
    const inner = await frameOf(deck);
    await ready(inner);
    await inner.click("#question");
    await assertPlays(inner, deck);
  });

  test("a worksheet has room for a name and no answer, and the other printout has the answers", async (t) => {
    const page = await site.open(t, linkTo(LESSON, "theme=dark"), { prepare: countPrints });
    await openSharing(page);
    const printed = async (value, count) => {
      await page.click(`[data-action=worksheet][data-value=${value}]`);
      await until(page, (count) => prints === count, count);
      await page.emulateMediaType("print");
      const seen = await page.evaluate(() => ({
        // biome-ignore lint/performance/useDomNodeTextContent: only what is printed counts
        words: document.body.innerText,
        plots: [...document.querySelectorAll("canvas")].filter((one) => one.checkVisibility())
          .length,
        marks: document.querySelectorAll("#worksheet [data-mark=right]").length,
      }));
      await page.emulateMediaType("screen");
      return seen;
    };
    const [questions, answers] = [await printed("hidden", 1), await printed("shown", 2)];
    assert.match(questions.words, /^Name\s+Date\s+Rare events\s+Not one of Dimscope/);
    assert.doesNotMatch(questions.words, /About 3|exact: 3/);
    assert.match(answers.words, /^Rare events.*exact: 3\.17.*About 3, since/s);
    assert.deepEqual([questions.plots, questions.marks, answers.marks], [3, 0, 1]);
    await page.keyboard.press("Escape");
    await until(page, () => document.documentElement.dataset.worksheet === "false");
  });

  test("a stranger's text is only text, in the slides, the article, the editor, on paper and offline", async (t) => {
    const markup = `"'></script></title><img src=/planted onerror=planted=1><script>planted=1</script>`;
    const tex = String.raw`$\text{<img src=/planted>}$ $\href{javascript:planted=1}{x}$ $${"{".repeat(1999)}$ $x^2$`;
    const line = `${markup} [a](javascript:planted=1) ![b](/planted) ${tex}`;
    const lesson = `# ${line}\nassumes: ${line}\n\n${line}\n\n## ${line}
link: view=own&m=10&pace=max&f=x&q=${markup}\ncards: ${markup}\nchoices: *${line} | b\ntopic: ${line}\nrecap: ${line}\n\n${line}\n\n${markup}`;
    const assertHarmless = async (page, where) => {
      await until(page, () => !document.querySelector("[data-tex=waiting]"));
      const found = await page.evaluate(() => ({
        planted:
          window.planted ??
          performance.getEntriesByType("resource").find((one) => one.name.includes("/planted"))
            ?.name,
        elements: document.querySelectorAll("img, [onerror], [href^=javascript], .prose script")
          .length,
        isShown: document.body.textContent.includes("<script>planted=1</script>"),
        isTypeset: Boolean(document.querySelector(".prose msup")),
      }));
      assert.deepEqual(found, { elements: 0, isShown: true, isTypeset: true }, where);
    };
    const page = await site.open(t, linkTo(lesson, "answer=shown"), { prepare: countPrints });
    await page.pdf();
    await openSharing(page);
    await page.click("[data-action=worksheet][data-value=shown]");
    await until(page, () => prints === 1);
    await assertHarmless(page, "slides and paper");
    const name = "script-title-img-src-planted-onerror-planted-1-scr.html";
    const file = await (await downloader(page))("[data-action=save-offline-page]", name);
    await page.keyboard.press("Escape");
    await openDialog(page, "steps");
    await page.click("#steps [data-key=copy]");
    await page.click("#draft-steps button");
    await openDialog(page, "lessons");
    await page.click("#opened [data-action=read]");
    await assertHarmless(page, "editor and article");
    assert.ok(!file.includes("planted"));
    await page.goto(pathToFileURL(scratchFile("offline.html", file)).href);
    await ready(page);
    await assertHarmless(page, "offline");
  });
});
