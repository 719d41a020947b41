// Finishes trunk's output: inlines the scripts, the fonts and the notices, and writes the whole site again as one file.
// Usage: node pack.js FOLDER
import { createHash } from "node:crypto";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { notices } from "./notices.js";

const folder = process.argv[2] ?? "dist";

/**
 * @param {string} path
 * @param {string} type
 */
const dataUrl = (path, type) => `data:${type};base64,${readFileSync(path).toString("base64")}`;

/**
 * Like `replaceAll`, but the number of matches must be as expected.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {number} expected
 * @param {(match: string, ...groups: string[]) => string} replacement
 */
function replace(text, pattern, expected, replacement) {
  const found = text.match(pattern)?.length ?? 0;
  if (found !== expected) throw new Error(`${pattern} matched ${found} times, not ${expected}`);
  return text.replaceAll(pattern, replacement);
}

// Named by its content, as trunk names the other files.
const digest = createHash("sha256").update(readFileSync(join(folder, "tex.wasm")));
const typesetter = `tex-${digest.digest("hex").slice(0, 16)}.wasm`;
renameSync(join(folder, "tex.wasm"), join(folder, typesetter));
const fromTrunk = readFileSync(join(folder, "index.html"), "utf8");
const linked = replace(fromTrunk, /@TEX@/g, 1, () => `./${typesetter}`);

// In the page itself, so that the single file carries them too.
const built = replace(linked, /@NOTICES@/g, 1, () =>
  notices().replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
);
// The page carries its scripts, so that the first worker can start at once.
const withScripts = replace(
  built,
  /<script([^>]*) src="([^"]+)"([^>]*)><\/script>/g,
  2,
  (_, before, path, after) => {
    const script = readFileSync(join(folder, path), "utf8").replaceAll("</script", "<\\/script");
    rmSync(join(folder, path));
    return `<script${before}${after}>${script}</script>`;
  },
);
const page = replace(
  withScripts,
  /url\("?(fonts\/[\w-]+\.woff2)"?\)/g,
  3,
  (_, path) => `url(${dataUrl(join("www", path), "font/woff2")})`,
);
writeFileSync(join(folder, "index.html"), page);

const single = replace(
  page,
  /content="([^"]+\.wasm)"/g,
  2,
  (_, path) => `content="${dataUrl(join(folder, path), "application/wasm")}"`,
);
writeFileSync(join(folder, "dimscope.html"), single);
