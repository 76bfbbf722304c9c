import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { median } from "../rig/memory.js";

/** The time and the peak memory of a whole command. */
export function measured(...command) {
  const began = performance.now();
  const { status, stderr } = spawnSync("/usr/bin/time", ["-f", "%M", ...command], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 1 << 28,
  });
  assert.equal(status, 0, stderr);
  return { ms: performance.now() - began, mb: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6 };
}

/** The medians of each. They take turns, so that a busy moment slows all alike, and a first round warms the caches. */
export async function inTurn(rounds, works) {
  const all = works.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [place, work] of works.entries()) all[place].push(await work());
  }
  return all.map(([, ...runs]) => ({ ms: median(runs.map(({ ms }) => ms)), mb: median(runs.map(({ mb }) => mb)) }));
}

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
export const told = ({ ms, mb }) => `${Math.round(ms).toLocaleString("en")} ms, ${Math.round(mb)} MB`;
export const times = (ratio) => `${ratio.toFixed(ratio < 3 ? 2 : 1)}×`;

export function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map((_, place) => (place ? "---:" : "---")));
}
