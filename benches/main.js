// Prints the tables of docs/performance.md. Name some of the parts to run only those.
import { cpus } from "node:os";
import { launch } from "../scripts/lib/browser.js";
import { serve } from "../scripts/lib/server.js";
import { basket } from "./basket/main.js";
import { chains } from "./chains.js";
import { cures } from "./cures.js";
import { methods } from "./methods.js";
import { responsiveness } from "./page.js";
import { space } from "./space.js";
import { start } from "./start.js";
import { scaling, throughput } from "./throughput.js";
import { formulas } from "./typed.js";
import { typing } from "./typing.js";

/** @type {Record<string, (site: import("./measure.js").Site) => Promise<void>>} */
const PARTS = {
  start,
  throughput,
  scaling,
  responsiveness,
  basket,
  formulas,
  typing,
  space,
  cures,
  methods,
  chains,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(
    `error: there is no part "${unknown}"; choose from ${Object.keys(PARTS).join(", ")}`,
  );
  process.exit(2);
}

const server = await serve({ "/": "dist" });
const browser = await launch("chromium");
try {
  console.log(`${await browser.version()} on ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of chosen) await PARTS[name]({ browser, url: `${server.origin}/` });
} finally {
  await browser.close();
  server.close();
}
