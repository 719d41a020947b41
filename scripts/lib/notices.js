// The licence notices of all that the site carries: its crates, Rust's library, its fonts and its table.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, version: string, license: string, authors: string[], manifest_path: string, source: string | null }} Crate */

const TARGET = "wasm32-unknown-unknown";
const GRANT = "Permission is hereby granted";

/** @param {string[]} command */
const cargo = (...command) =>
  execFileSync("cargo", [...command, "--locked", "--offline"], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "").trim();

/** Other people's crates that are compiled into the page or its typesetter. */
export function shippedCrates() {
  const packages = ["-p", "dimscope-page", "-p", "dimscope-tex"];
  const edges = ["--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none"];
  const used = cargo("tree", ...packages, ...edges).split("\n");
  /** @type {{ packages: Crate[] }} */
  const { packages: all } = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", TARGET),
  );
  return all.filter(
    ({ name, version, source }) =>
      source && used.some((line) => `${line} `.startsWith(`${name} v${version} `)),
  );
}

/** The MIT licence without its title and its copyright line. */
const mitTerms = () => GRANT + read("LICENSE-MIT").split(GRANT)[1];

/**
 * Its copyright lines and its terms. Of several licences on offer, MIT is taken.
 * @param {Crate} crate
 * @returns {{ holders: string, terms: string }}
 */
function licenceOf({ name, license, authors, manifest_path }) {
  const folder = dirname(manifest_path);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying)/i.test(file));
  const texts = files.map((file) => read(join(folder, file)));
  const offersMit = /\bMIT\b/.test(license) && !license.includes(" AND ");
  const mit = texts.find((text) => text.includes(GRANT));
  if (offersMit && !mit?.includes("----")) {
    const lines = (mit ?? "").split(GRANT)[0]?.match(/^.*(copyright|©).*$/gim);
    const byAuthors = `Copyright ${authors.join(", ") || `the authors of ${name}`}`;
    const holders = (lines?.join(" ") ?? byAuthors).replaceAll(/ ?<[^>]*>/g, "");
    return { holders, terms: mitTerms() };
  }
  if (texts.length === 0) throw new Error(`${name} is under ${license}, and has no licence file`);
  return { holders: "", terms: texts.join("\n\n") };
}

/** Plain text, in which each set of terms stands once, after all that is under it. */
export function notices() {
  const parts = [
    {
      name: "Dimscope",
      holders: read("LICENSE-MIT").match(/^Copyright.*/m)?.[0],
      terms: mitTerms(),
    },
    {
      name: "Rust's standard library",
      holders: "Copyright (c) The Rust Project Contributors",
      terms: mitTerms(),
    },
    ...shippedCrates().map((crate) => ({
      name: `${crate.name} ${crate.version}`,
      ...licenceOf(crate),
    })),
    { name: "Sobol' direction numbers", holders: "", terms: read("LICENSE-SOBOL") },
    { name: "Inter and STIX Two Math", holders: "", terms: read("www/fonts/OFL.txt") },
  ];
  const sections = [...new Set(parts.map((part) => part.terms))].map((terms) => {
    const under = parts.filter((part) => part.terms === terms);
    const lines = under.map(({ name, holders }) => (holders ? `${name}: ${holders}` : name));
    return `${lines.join("\n")}\n\n${terms}`;
  });
  return sections.join("\n\n* * *\n\n");
}
