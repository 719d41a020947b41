import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";

const SNAP = '#!/bin/sh\nexec /snap/bin/browser "$@"\n';
const REAL = "#!/bin/sh\n";

/** Looks for the browsers on a mock of Ubuntu that has only these programs. */
function onUbuntu(t, programs) {
  const folder = mkdtempSync(join(tmpdir(), "dimscope-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const bin = join(folder, "bin");
  mkdirSync(bin);
  for (const tool of ["grep", "head"]) symlinkSync(`/usr/bin/${tool}`, join(bin, tool));
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(bin, name), script, { mode: 0o755 });
  }
  writeFileSync(join(folder, "os-release"), "ID=ubuntu\nID_LIKE=debian\n");
  const script = 'set -euo pipefail; source scripts/lib/setup.sh; need_browsers; echo "$CHROMIUM"';
  const env = { PATH: bin, HOME: folder, OS_RELEASE: join(folder, "os-release") };
  return spawnSync("/bin/bash", ["-c", script], { env, encoding: "utf8" });
}

describe("finding the browsers on Ubuntu", { skip: process.platform !== "linux" }, () => {
  test("with only snaps, it stops at once and says what to install", (t) => {
    const { status, stderr } = onUbuntu(t, { "chromium-browser": SNAP, firefox: SNAP });
    assert.equal(status, 1);
    assert.match(stderr, /snaps.*Google Chrome's \.deb.*export CHROMEDRIVER=.*export FIREFOX=/s);
  });

  test("a snap is passed over for a real browser", (t) => {
    const real = { "google-chrome": REAL, chromedriver: REAL, firefox: REAL };
    const { status, stdout } = onUbuntu(t, { "chromium-browser": SNAP, ...real });
    assert.equal(status, 0);
    assert.match(stdout, /google-chrome\n$/);
  });
});
