// The main flows, which must pass in every browser.
import assert from "node:assert/strict";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { LESSON, linkTo } from "./lesson.js";
import {
  addressHas,
  ESTIMATORS,
  EVERY_METHOD,
  finished,
  go,
  ink,
  PICTURED_METHODS,
  ready,
  report,
  run,
  showMore,
  text,
  type,
  until,
  viewNames,
} from "./support.js";

const pinned = (version) =>
  Object.entries(JSON.parse(readFileSync(`tests/data/digits-v${version}.json`, "utf8")));

/** Of `v=2`, only the links with further methods unless `all` is set. */
export async function assertPinnedDigits(page, options, all = false) {
  const links = [...pinned(1), ...pinned(2).filter(([link]) => all || link.includes("&with="))];
  assert.ok(links.length > 10);
  for (const [link, estimators] of links) {
    const found = await run(page, link, options);
    for (const [name, fields] of Object.entries(estimators)) {
      const own = found.estimators[name];
      // An exact answer that has become known changes no digit.
      const known = fields.rel_error === null && found.exact ? { rel_error: own.rel_error } : {};
      assert.deepEqual({ ...own, ...fields, ...known }, own, link);
    }
  }
}

export function mainFlows(site) {
  test("a lecturer's lesson plays, is copied into a draft, and is read as an article", async (t) => {
    const page = await site.open(t, linkTo(LESSON));
    await page.click("#choices button");
    await page.waitForSelector("#sentence msup");
    await page.click("#list-steps");
    await page.click("#steps [data-key=copy]");
    await page.keyboard.type("!");
    await page.reload();
    await ready(page);
    await page.click("#editor [data-key=read]");
    assert.match(await text(page, "#article-title"), /^(!Rare events|Rare events!)$/);
    await until(page, () => document.querySelector("#sections .status")?.textContent === "Done");
    await page.evaluate(() => localStorage.clear());
  });

  test("it opens running, streams its estimates, and ends with the digits of a fast run", async (t) => {
    const page = await site.open(t);
    const counts = new Set();
    for (let now = await report(page); !now.done; now = await report(page)) {
      counts.add(now.estimators.plain.n);
    }
    assert.ok(counts.size > 10, `only ${counts.size} different sample counts were seen`);
    const last = await finished(page);
    assert.deepEqual(last, await run(page, last.link));
    assert.equal(await page.evaluate(() => location.hash), `#${last.link}&optimal=off`);
    assert.deepEqual([last.settings.d, (await run(page, "")).settings.d], [30, 10]);
  });

  test("the worker pool gives the native digits, with one worker or all", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    await assertPinnedDigits(page, { workers: 1 });
    await assertPinnedDigits(page, undefined, true);
  });

  test("a typed formula is typeset, gains its slider, and gets its exact answer", async (t) => {
    const page = await site.open(t, "view=own&f=x&m=1000&pace=max");
    await type(page, "f", "k x^2/4");
    await page.locator("[data-key=f] .fixes button").click();
    await page.waitForSelector("[data-key=f] mfrac");
    await type(page, '"let.k"', "6");
    const { exact, settings, notices } = await finished(page);
    assert.deepEqual(
      [Number(exact).toFixed(9), settings.f, notices],
      ["1.500000000", "k x^2/4", []],
    );
  });

  test("a track click, a drag, an arrow key and typing each update the plots", async (t) => {
    const page = await site.open(t, "view=ball&m=20000&pace=max");
    const track = await (await page.$("[data-key=d] [type=range]")).boundingBox();
    const at = (share) => [track.x + share * track.width, track.y + track.height / 2];
    const moves = [
      () => page.mouse.click(...at(0.7)),
      async () => {
        await page.mouse.move(...at(0.7));
        await page.mouse.down();
        await page.mouse.move(...at(0.05), { steps: 12 });
        await page.mouse.up();
      },
      () => page.keyboard.press("ArrowRight"),
      () => type(page, "d", "7"),
    ];
    const look = async () => {
      const { d } = (await finished(page)).settings;
      return {
        d,
        main: (await ink(page, "main")).checksum,
        side: (await ink(page, "side")).checksum,
      };
    };
    let before = await look();
    for (const move of moves) {
      await move();
      const after = await look();
      for (const part of ["d", "main", "side"])
        assert.notEqual(after[part], before[part], `${move}`);
      assert.equal(await page.$eval("[name=d]", (box) => box.value), String(after.d));
      await addressHas(page, `&d=${after.d}&`);
      before = after;
    }
    assert.equal(before.d, 7);
  });

  test("the κ map's point can be dragged three times in a row, and then takes the arrows", async (t) => {
    const page = await site.open(t, "m=1000&pace=max&side=map");
    const point = async () => {
      await finished(page);
      const box = await (await page.$("#side-plot .handle")).boundingBox();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    for (const [across, down] of [
      [60, -50],
      [-90, 20],
      [70, 40],
    ]) {
      const [x, y] = await point();
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + across, y + down, { steps: 10 });
      await page.mouse.up();
      const [endX, endY] = await point();
      // It lands on round values.
      assert.ok(Math.hypot(endX - x - across, endY - y - down) < 12, `${endX - x}, ${endY - y}`);
      assert.equal(await page.evaluate(() => String(getSelection())), "");
    }
    await page.mouse.click(...(await point()));
    const before = (await finished(page)).settings;
    await page.keyboard.press("ArrowRight");
    const after = (await finished(page)).settings;
    assert.ok(after.sp2 > before.sp2 && after.sq2 === before.sq2 && after.view === "product");
  });

  test("a clicked button and a list that was chosen from leave the keys to the shortcuts", async (t) => {
    const page = await site.open(t, "m=1e9");
    await showMore(page);
    await page.click("[data-action=seed]");
    const { seed } = (await report(page)).settings;
    await page.keyboard.press(" ");
    await page.waitForSelector("[data-playback=paused]");
    assert.equal((await report(page)).settings.seed, seed);

    await page.focus("[name=theme]");
    await page.select("[name=theme]", "projector");
    await page.keyboard.press("t");
    await addressHas(page, "tour=1");
    assert.equal(await page.$eval("[name=theme]", (list) => list.value), "projector");
  });

  test("a typed problem is still there after a visit to another view", async (t) => {
    const page = await site.open(t, "view=own&f=x&m=1000&pace=max");
    await type(page, "f", "x^4");
    const typed = await finished(page);
    for (const view of ["ball", "own", "grid", "own"])
      await page.click(`#views [data-value=${view}]`);
    assert.deepEqual(await finished(page), typed);
    assert.equal(await page.$eval("[name=f]", (box) => box.value), "x^4");
  });

  test("every view draws each of its estimators, and shows a card for it", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    for (const view of [...(await viewNames(page)), "grid&sobol=on"]) {
      const m = view === "evidence" ? 2000 : 500;
      const names = Object.keys((await go(page, `view=${view}&m=${m}&pace=max`)).estimators);
      const pixels = await ink(page, "main");
      for (const name of ESTIMATORS) {
        assert.equal(pixels[name] > 100, names.includes(name), `${view}: ${name}`);
      }
      for (const name of names) {
        assert.match(await text(page, `[data-estimator=${name}] [data-field=estimate]`), /\d/);
      }
    }
  });

  test("every method gives an estimate, and draws its own picture", async (t) => {
    const page = await site.open(t, "m=1&pace=max");
    const pictures = new Set();
    for (const method of PICTURED_METHODS) {
      await go(page, `${EVERY_METHOD}&side=method&method=${method}&pace=max`);
      assert.match(await text(page, `[data-estimator=${method}] [data-field=estimate]`), /\d/);
      assert.ok(await page.$(`#side-plot [data-value=${method}][aria-pressed=true]`), method);
      pictures.add((await ink(page, "side")).checksum);
    }
    assert.equal(pictures.size, PICTURED_METHODS.length);
  });

  test("pause holds a run, step moves it on, and play ends it with the same digits", async (t) => {
    const page = await site.open(t, "view=ball&m=3000&pace=slow");
    await page.click("[data-action=play]");
    await showMore(page);
    // Past N = 1, or the status from before the restart could be taken for the one after it.
    await page.click("[data-action=step]");
    await page.click("[data-action=step]");
    await until(page, () =>
      /^Paused at N = (?![01]$)/.test(document.querySelector("#status").textContent),
    );
    await page.click("[data-action=restart]");
    for (const n of [1, 2, 3]) {
      await until(
        page,
        (n) => document.querySelector("#status").textContent === `Paused at N = ${n}`,
        n,
      );
      const held = await report(page);
      assert.deepEqual([held.done, held.estimators.plain.n], [false, n]);
      await page.click("[data-action=step]");
    }
    await page.select("[name=pace]", "max");
    await page.click("[data-action=play]");
    assert.deepEqual(await finished(page), await run(page, "view=ball&m=3000"));
  });

  test("the single file runs from disk under any name, with real workers", async (t) => {
    const folder = mkdtempSync(join(tmpdir(), "dimscope-"));
    t.after(() => rmSync(folder, { recursive: true }));
    const path = join(folder, "week 3 (final) é.html");
    copyFileSync("dist/dimscope.html", path);
    const page = await site.blank(t);
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(`${pathToFileURL(path)}#view=ball&m=1000&pace=max`);
    await ready(page);
    await assertPinnedDigits(page);
    assert.equal((await finished(page)).estimators.plain.n, 1000);
    for (const view of await viewNames(page)) {
      await go(page, `view=${view}&m=100&dmax=20&pace=max`);
      const drawn = await ink(page, "main");
      assert.ok(view === "chains" ? drawn.metropolis > 10 : drawn.plain > 100, view);
    }
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    const footer = await page.$eval("#handout footer", (footer) => footer.outerHTML);
    assert.ok(!footer.includes("file:") && footer.includes("#view=own"), footer);
    assert.match(footer, /data-from-disk="true"/);
    assert.deepEqual(
      requests.filter((url) => url.startsWith("http")),
      [],
    );
  });
}
