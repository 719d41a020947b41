// The time to the first estimate, from a host that compresses and caches as the usual ones do.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { launch } from "../scripts/lib/browser.js";
import { listen, typeOf } from "../scripts/lib/server.js";
import { median, printTable, sleep } from "./measure.js";

const ROUNDS = 7;
/** In bytes a second, and milliseconds. */
const LINKS = {
  loopback: null,
  "9 Mbit/s, 60 ms": { download: 9e6 / 8, upload: 1.5e6 / 8, latency: 60 },
};

/** Files that are named by their content are cached for ever. The page itself is revalidated. */
async function host() {
  const names = readdirSync("dist");
  const bodies = new Map(names.map((name) => [name, gzipSync(readFileSync(`dist/${name}`))]));
  const sent = { bytes: 0 };
  const server = createServer((request, response) => {
    const name = request.url?.slice(1) || "index.html";
    const body = bodies.get(name);
    if (!body) return response.writeHead(404).end();
    if (request.headers["if-none-match"]) return response.writeHead(304).end();
    sent.bytes += body.length;
    response.writeHead(200, {
      "cache-control": name === "index.html" ? "no-cache" : "max-age=31536000, immutable",
      "content-encoding": "gzip",
      "content-type": typeOf(name),
      etag: '"unchanged"',
    });
    return response.end(body);
  });
  return { ...(await listen(server, 0)), sent };
}

/** Runs in the page before its scripts. */
function watchForAnEstimate() {
  new MutationObserver(() => {
    if (/\d/.test(document.querySelector("[data-field=estimate]")?.textContent ?? "")) {
      window.firstEstimateAt ??= performance.now();
    }
  }).observe(document, { subtree: true, childList: true });
}

/**
 * Milliseconds from the start of the navigation, in a new tab.
 * @param {import("puppeteer-core").Browser} browser
 * @param {string} url
 * @param {import("puppeteer-core").NetworkConditions | null} link
 */
async function visit(browser, url, link) {
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  await page.emulateNetworkConditions(link);
  await page.evaluateOnNewDocument(watchForAnEstimate);
  // A new window keeps two cores busy for a while before it has loaded anything.
  await sleep(3000);
  await page.goto(url);
  const time = await page.waitForFunction(() => window.firstEstimateAt, { polling: 100 });
  const milliseconds = Number(await time.jsonValue());
  await sleep(1000);
  await page.close();
  return milliseconds;
}

/** @param {number[]} times */
const medianAndWorst = (times) =>
  `${median(times).toFixed(0)} and ${Math.max(...times).toFixed(0)} ms`;

/** Each round has a new browser, with an empty cache on disk. */
export async function start() {
  const { origin, close, sent } = await host();
  const rows = [["first estimate, median and worst", "first visit", "repeat visit", "downloaded"]];
  for (const [name, link] of Object.entries(LINKS)) {
    const [first, repeat] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
    for (let round = 0; round < ROUNDS; round++) {
      const browser = await launch("chromium");
      sent.bytes = 0;
      first.push(await visit(browser, origin, link));
      repeat.push(await visit(browser, origin, link));
      await browser.close();
    }
    const downloaded = `${(sent.bytes / 1000).toFixed(0)} kB`;
    rows.push([name, medianAndWorst(first), medianAndWorst(repeat), downloaded]);
  }
  close();
  printTable(rows);
}
