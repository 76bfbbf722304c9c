// A small disk of the test's own, which only the programs of one folder see.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WINDOW } from "./folder.js";
import { end } from "./waiting.js";

export const skip = spawnSync("unshare", ["-rm", "true"]).status !== 0 && "a small disk needs a mount namespace";

export class Disk {
  /** Moves the folder's records onto it, until the test `t` ends. */
  static async under(t, folder) {
    const place = folder.file("disk");
    mkdirSync(place);
    const script = `mount -t tmpfs -o size=12m none "$0" && mv "$1" "$0/data" && echo && exec sleep infinity`;
    const holder = spawn("unshare", ["-rm", "sh", "-c", script, place, folder.data], { detached: true });
    t.after(() => end(holder));
    await once(holder.stdout, "data");
    const wrapper = ["nsenter", "--target", String(holder.pid), "--user", "--mount", "--preserve-credentials"];
    Object.assign(folder, { wrapper, data: join(place, "data"), window: folder.file("window") });
    writeFileSync(folder.window, `#!/bin/sh\nexec ${wrapper.join(" ")} "${WINDOW}" "$@"\n`, { mode: 0o755 });
    return Object.assign(new Disk(), { filler: join(`/proc/${holder.pid}/root`, place, "filler") });
  }

  fill() {
    try {
      appendFileSync(this.filler, Buffer.alloc(13 << 20));
    } catch (error) {
      if (error.code !== "ENOSPC") throw error;
    }
  }

  makeRoom() {
    rmSync(this.filler);
  }
}
