// Prints the licences of all that is built into the programs for the given Rust target.
// A text that several share stands once.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, version: string, license: string, folder: string }} Part */

const target = process.argv[2];
/** @type {(command: string, ...words: string[]) => string} */
const run = (command, ...words) => execFileSync(command, words, { encoding: "utf8", maxBuffer: 1 << 28 });

/** @returns {Part[]} */
function crates() {
  const tree = run(
    "cargo",
    "tree",
    "--locked",
    "--workspace",
    "--edges=normal",
    "--prefix=none",
    "--format={p}",
    `--target=${target}`,
  );
  const used = new Set(tree.split("\n").map((line) => line.split(" ").slice(0, 2).join(" ")));
  const { packages } = JSON.parse(
    run("cargo", "metadata", "--locked", "--format-version=1", `--filter-platform=${target}`),
  );
  return packages
    .filter(({ name, version, source }) => source && used.has(`${name} v${version}`))
    .map((one) => ({ ...one, folder: dirname(one.manifest_path) }));
}

/**
 * Svelte is a tool of the build, but its runtime is in the window.
 * @returns {Part[]}
 */
function modules() {
  const read = (folder) => ({ ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder });
  return [...Object.keys(read(".").dependencies), "svelte"].map((name) => read(join("node_modules", name)));
}

/** @type {Map<string, string[]>} */
const holders = new Map();
for (const { name, version, license, folder } of [...crates(), ...modules()]) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name),
  );
  const texts = files.map((file) => readFileSync(join(folder, file.name), "utf8").trim());
  for (const text of texts.length ? texts : ["These name their licence, and come with no text of it."]) {
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version} (${license})`]);
  }
}
holders.set(readFileSync("assets/fonts/LICENSE-Liberation.txt", "utf8"), ["Liberation Sans"]);
holders.set(readFileSync("assets/places/README.md", "utf8"), ["Place names and outlines"]);
if (target.includes("windows")) {
  holders.set(readFileSync("/usr/share/doc/mingw-w64-common/copyright", "utf8"), ["The MinGW-w64 runtime"]);
  holders.set(readFileSync("packaging/LICENSE-WebView2Loader.txt", "utf8"), ["WebView2Loader.dll"]);
}
for (const [text, names] of holders) console.log(`${"=".repeat(78)}\n${names.join("\n")}\n\n${text}\n`);
