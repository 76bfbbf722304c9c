// A save in the real window, from its key until its line is drawn, on 100,000 messages and on an empty log.
import { setTimeout as pause } from "node:timers/promises";
import { Display } from "../rig/display.js";
import { Folder } from "../rig/folder.js";
import { median } from "../rig/memory.js";
import { until } from "../rig/waiting.js";
import { Window } from "../rig/window.js";
import { row, table, times } from "./measuring.js";

const ROUNDS = 41;
/** The other window's work after its own save must be over. */
const BETWEEN_SAVES_MS = 600;
/** A line is drawn once the frame in which it entered the page is over. */
const TIME_THE_SAVE = `const words = arguments[0];
  window.took = undefined;
  addEventListener("keydown", function pressed({ key, timeStamp }) {
    if (key !== "Enter") return;
    removeEventListener("keydown", pressed, true);
    const watcher = new MutationObserver(() => {
      if (![...document.querySelectorAll("[role=option]")].some((line) => line.textContent.includes(words))) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => (window.took = performance.now() - timeStamp)));
    });
    watcher.observe(document.body, { childList: true, subtree: true });
  }, true);`;

async function save(window, round) {
  const body = `Gauge reading ${round}.`;
  await window.fill({ from: "Radio room", body });
  await window.script(TIME_THE_SAVE, body);
  await pause(BETWEEN_SAVES_MS / 2);
  window.press("ctrl+Return");
  await pause(BETWEEN_SAVES_MS);
  return until("the line", () => window.script("return window.took"));
}

const empty = Folder.office();
empty.run("incident", "new", "Typhoon SANAY");
const [folders, displays, windows] = [[Folder.drill("--messages", 100_000), empty], [], []];
try {
  for (const folder of folders) {
    displays.push(await Display.open());
    windows.push(await Window.open(displays.at(-1), folder));
    await windows.at(-1).go("Desk");
  }
  const all = windows.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [place, window] of windows.entries()) all[place].push(await save(window, round));
  }
  const [large, small] = all.map(median);
  table("In the window", "At 100,000 messages", "From an empty log", "Ratio");
  row("A save, until its line is drawn", `${Math.round(large)} ms`, `${Math.round(small)} ms`, times(large / small));
} finally {
  for (const display of displays) await display.close();
}
