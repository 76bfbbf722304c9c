// Power cuts, crowded desks and full disks.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { test } from "node:test";
import { CLI, Folder } from "./rig/folder.js";

const cannotMount = spawnSync("unshare", ["-rm", "true"]).status !== 0 && "a small disk needs a mount namespace";

/** Saves a message, and gives it if the save was confirmed. */
async function save(folder, body, killAfter) {
  const child = spawn(CLI, ["--data", folder.data, "add", "message", JSON.stringify({ from: "Crew 1", body })]);
  const timer = killAfter === undefined ? undefined : setTimeout(() => child.kill("SIGKILL"), killAfter);
  let said = "";
  child.stdout.on("data", (more) => (said += more));
  await once(child, "close");
  clearTimeout(timer);
  return said.endsWith("\n") ? JSON.parse(said) : undefined;
}

function assertNumbersRun(messages) {
  const numbers = messages.map(({ number }) => number).sort();
  assert.deepEqual(
    numbers,
    numbers.map((_, at) => `A-${String(at + 1).padStart(4, "0")}`),
  );
}

test("kill -9 at any moment loses no confirmed save", async () => {
  const folder = Folder.office();
  const [confirmed, rounds] = [[], 150];
  // The kill comes sooner after a save that got through and later after one that did not, so it
  // keeps to the moments around the commit on a machine of any speed.
  let delay = 20;
  for (let round = 0; round < rounds; round++) {
    const saved = await save(folder, `Report ${round}`, delay * (0.7 + (round % 7) / 10));
    if (saved) confirmed.push(saved);
    delay *= saved ? 0.9 : 1.1;
  }
  assert.ok(confirmed.length > 0 && confirmed.length < rounds, `${confirmed.length} saves were confirmed`);
  const kept = folder.all("list", "message");
  for (const { number, body } of confirmed) assert.equal(kept.find((one) => one.number === number)?.body, body);
  assertNumbersRun(kept);
  assert.equal(folder.run("verify").ok, true);
});

test("processes that save at once never share a number", async () => {
  const folder = Folder.office();
  const saved = await Promise.all(Array.from({ length: 24 }, (_, at) => save(folder, `Report ${at}`)));
  assertNumbersRun(saved);
  assert.equal(folder.run("verify").ok, true);
});

test("a full disk gives a clear error, no half file, and a folder that verifies", { skip: cannotMount }, () => {
  const folder = new Folder();
  mkdirSync(folder.data);
  const script = `
    mount -t tmpfs -o size=12m none "$1" && cd "$1" || exit
    desk() { "$0" --data office "$@"; }
    desk demo >/dev/null
    head -c 13000000 /dev/zero >filler 2>/dev/null; truncate -s -900K filler
    long=$(head -c 9000 /dev/urandom | base64 -w0); saved=0
    while desk add message '{"from": "Filler", "body": "'$long'"}' >/dev/null; do saved=$((saved + 1)); done
    head -c 13000000 /dev/zero >more 2>/dev/null; truncate -s -36K more
    desk report master-operations-log -o log.pdf
    rm filler more
    echo $saved $(desk list message --search Filler | wc -l) $(ls -A); desk verify`;
  const { stdout, stderr } = spawnSync("unshare", ["-rm", "sh", "-c", script, CLI, folder.data], { encoding: "utf8" });
  const [counts, verified] = stdout.trim().split("\n");
  const [confirmed, kept, ...files] = counts.split(" ");
  assert.equal(stderr.match(/disk is full/g)?.length, 2, stderr);
  assert.ok(confirmed > 0);
  assert.deepEqual([kept, files], [confirmed, ["office"]]);
  assert.equal(JSON.parse(verified).ok, true);
});
