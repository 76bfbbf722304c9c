// Full and read-only disks, each a small one of the test's own.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { test } from "node:test";
import { Display } from "./rig/display.js";
import { Disk, skip } from "./rig/disk.js";
import { assertHas, CLI, Folder, pdfText } from "./rig/folder.js";
import { chance, sized } from "./rig/trial.js";
import { until } from "./rig/waiting.js";
import { Window } from "./rig/window.js";

/** Runs a script on a new disk, where `desk` is the command line on a folder there, and `$2` a roomy folder. */
function onDisk(kilobytes, script, folder = new Folder()) {
  const disk = folder.file(`disk-${kilobytes}`);
  mkdirSync(disk, { recursive: true });
  const start = `mount -t tmpfs -o size=${kilobytes}k none "$1" && cd "$1" || exit; desk() { "$0" --data office "$@"; };`;
  const options = { encoding: "utf8", env: { ...process.env, ...folder.env } };
  const { stdout, stderr } = spawnSync(
    "unshare",
    ["-rm", "sh", "-c", start + script, CLI, disk, folder.beside],
    options,
  );
  return { lines: stdout.trim().split("\n"), stderr };
}

test("a full disk gives a clear error, no half file, and a folder that verifies", { skip }, () => {
  for (let round = 0; round < sized(1, 20); round++) {
    const script = `
      desk demo >/dev/null
      head -c 13000000 /dev/zero >filler 2>/dev/null; truncate -s -${900 + 4 * Math.floor(chance("room", round) * 200)}K filler
      long=$(head -c 9000 /dev/urandom | base64 -w0); saved=0
      while desk add message '{"from": "Filler", "body": "'$long'"}' >/dev/null; do saved=$((saved + 1)); done
      head -c 13000000 /dev/zero >more 2>/dev/null; truncate -s -8K more
      desk report master-operations-log -o log.pdf
      rm filler more
      echo $saved $(desk list message --search Filler | wc -l) $(ls -A); desk verify`;
    const {
      lines: [counts, verified],
      stderr,
    } = onDisk(12_000, script);
    const [confirmed, kept, ...files] = counts.split(" ");
    assert.equal(stderr.match(/disk is full/g)?.length, 2, stderr);
    assert.ok(confirmed > 0);
    assert.deepEqual([kept, files], [confirmed, ["office"]]);
    assert.equal(JSON.parse(verified).ok, true);
  }
});

test("on a disk with nearly enough room, a restore is whole or refused", { skip }, () => {
  const folder = Folder.drill();
  const { records } = folder.run("backup", folder.file("backup"));
  const outcomes = new Set();
  for (let kilobytes = 600; kilobytes <= 3000; kilobytes += sized(300, 40)) {
    const { lines, stderr } = onDisk(kilobytes, `desk restore "$2/backup" >/dev/null && desk verify`, folder);
    outcomes.add(Boolean(lines[0]));
    if (lines[0])
      assert.ok(JSON.parse(lines[0]).ok && JSON.parse(lines[0]).records >= records, `${kilobytes}: ${lines} ${stderr}`);
    else assert.match(stderr, /full/);
  }
  assert.equal(outcomes.size, 2);
});

for (const [when, last] of [
  ["after a clean stop", ""],
  // A station that is running keeps the log of saves from being folded into the file.
  [
    "after a power cut",
    `"$0" --data office serve >said & pid=$!; until grep -q '"running":true' said; do sleep 0.1; done`,
  ],
]) {
  test(`on a disk that turns read-only ${when}, a save is refused and all else still works`, { skip }, () => {
    const folder = new Folder();
    const script = `
      desk demo >/dev/null
      ${last}
      desk add message '{"from": "Crew 1", "body": "The last word"}' >/dev/null
      [ -z "$pid" ] || { kill -9 $pid; wait $pid; } 2>/dev/null
      mount -o remount,ro "$1" || exit
      desk add message '{"from": "Crew 1", "body": "Too late"}'; echo $?
      desk verify; desk report master-operations-log -o "$2/log.pdf"; desk backup "$2/backup"`;
    const {
      lines: [status, verified],
      stderr,
    } = onDisk(12_000, script, folder);
    assert.equal(status, "1");
    assert.match(stderr, /^error: The folder cannot be written to[^\n]*\n$/);
    assert.equal(JSON.parse(verified).ok, true);
    assertHas(pdfText(folder.file("log.pdf")), "The last word");
    folder.run("restore", folder.file("backup"));
    assert.deepEqual(
      folder.all("list", "message", "--limit", 1).map(({ body }) => body),
      ["The last word"],
    );
  });
}

test(
  "a window that starts on a full disk reminds once, keeps what is typed, and goes on when there is room",
  { skip },
  async (t) => {
    const office = Folder.office().at("2099-01-05 08:00");
    office.run("add", "message", { from: "Radio desk", priority: "flash", body: "Ilaya Bridge is awash" });
    const [disk, display] = [await Disk.under(t, office), await Display.open()];
    t.after(() => display.close());
    await display.listen();
    disk.fill();
    const window = await Window.open(display, office);
    const reminders = () => display.heard.split("Flash, no action yet").length - 1;
    await until("the reminder", reminders);
    await window.fill({ from: "Crew 1", body: "The river is rising" });
    window.press("ctrl+Return");
    await window.sees("disk is full");
    await window.scene("disk-full");
    office.at("2099-01-05 08:01");
    await window.find("header time", "08:01");

    disk.makeRoom();
    window.press("ctrl+Return");
    await window.find("[role=option]", "The river is rising");
    office.run("add", "message", { from: "Crew 2", body: "From the command line" });
    await window.find("[role=option]", "From the command line");
    assert.deepEqual([reminders(), office.run("verify").ok], [1, true]);
  },
);
