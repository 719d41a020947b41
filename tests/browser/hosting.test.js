import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix, win32 } from "node:path";
import { describe, test } from "node:test";
import { fileFor, serve } from "../../scripts/lib/server.js";
import { finished, ready, run, suite, text, until } from "./support.js";

describe("hosting", () => {
  const site = suite();
  const POLICY = readFileSync("docs/hosting.md", "utf8").match(
    /^Content-Security-Policy: (.*)/m,
  )[1];

  async function openUnder(t, policy, file, options) {
    const server = await serve({ "/": "dist" }, 0, { "content-security-policy": policy });
    t.after(server.close);
    const page = await site.blank(t, options);
    await page.goto(`${server.origin}/${file}#view=ball&m=1000&pace=max`);
    return page;
  }

  // Whatever a policy refuses reaches the console, which fails the test.
  for (const file of ["index.html", "dimscope.html"]) {
    test(`${file} runs under the policy that the docs give`, async (t) => {
      const page = await openUnder(t, POLICY, file);
      await ready(page);
      assert.deepEqual(await finished(page), await run(page, "view=ball&m=1000"));
      assert.ok(await page.evaluate(() => document.fonts.check('1em "Dimscope Inter"')));
    });
  }

  test("a policy that forbids the site its own files gives a message", async (t) => {
    const page = await openUnder(t, POLICY.replace("'self'", ""), "index.html", { noisy: true });
    await until(page, () => document.documentElement.dataset.state === "failed");
    assert.match(await text(page, "#failure"), /could not be fetched/);
  });

  for (const [system, paths] of Object.entries({ posix, win32 })) {
    test(`the local server finds its files, and only those, with ${system} paths`, () => {
      const find = (url) => fileFor({ "/course/": "dist" }, url, paths);
      assert.equal(find("/course/?d=3"), paths.join("dist", "index.html"));
      assert.equal(find("/course/a/b%20c.js"), paths.join("dist", "a", "b c.js"));
      for (const url of ["/other/", "/course/..%2Fsecret", "/course/..%5C..%5Csecret"]) {
        assert.equal(find(url), undefined, url);
      }
    });
  }
});
