// Takes the manual's pictures from the drill. It needs a debug build, ImageMagick and what `scripts/test` installs.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Display } from "../tests/rig/display.js";
import { Folder, ROOT } from "../tests/rig/folder.js";
import { scenesOf } from "../tests/rig/scenes.js";
import { Window } from "../tests/rig/window.js";

/** The name of each picture, by its scene. */
const PICTURES = {
  ...Object.fromEntries(
    "desk needs inbox log handover deadlines situation season roads closure update caller set tasks assets map clear-first damage estimate requests settings"
      .split(" ")
      .map((name) => [name, name]),
  ),
  reports: "report",
  schedule: "roster",
};

const folder = new Folder().at("2026-11-10 09:18");
folder.run("demo");
const display = await Display.open();
try {
  const window = await Window.open(display, folder);
  for (const [scene, show] of Object.entries(scenesOf(window))) {
    await show();
    if (scene in PICTURES) {
      const file = join(ROOT, "docs/images", `${PICTURES[scene]}.png`);
      display.xdotool("mousemove", "0", "0");
      await window.screenshot(file);
      // They are built into the program, so they are kept small.
      execFileSync("mogrify", ["-strip", "+dither", "-colors", "128", file]);
    }
    window.press("Escape");
    await window.panelsClosed();
  }
} finally {
  await display.close();
}
