// Nothing typed is lost or kept against the officer's will, and no failure is hidden, at the real window.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Folder } from "./rig/folder.js";
import { until } from "./rig/waiting.js";
import { Window } from "./rig/window.js";

/** Runs SQL on the folder's database, behind the program's back. */
function sql(folder, statement) {
  const script = "import sqlite3, sys; print(*sqlite3.connect(sys.argv[1]).execute(sys.argv[2]), end='')";
  return execFileSync("python3", ["-c", script, join(folder.data, "records.sqlite"), statement], { encoding: "utf8" });
}

function inAStorm() {
  const folder = Folder.office().at("2099-01-05 09:00");
  folder.run("incident", "new", "Typhoon SANAY");
  folder.run("add", "closure", { road: "Ilaya Road", stations: "K254+200", condition: "not_passable" });
  return folder;
}

test("Esc discards a proposed reopening, and asks before it discards typing", async (t) => {
  const folder = inAStorm();
  const window = await Window.during(t, folder);
  await window.fill({ from: "Crew 1", body: "Ilaya Road K254+200 is now passable." });
  window.press("ctrl+Return");
  await window.click("Road closure");
  await window.find("[name=action_taken]");
  window.press("Escape");
  await window.panelsClosed();
  await window.go("Roads");
  await window.click("K0254", "tbody button");
  await window.click("Update");
  await window.fill({ action_taken: "Abandoned words" });
  window.press("Escape");
  await window.sees("Discard what you typed?");
  await window.scene("discard");
  await window.click("Keep typing");
  assert.equal(await (await window.find("[name=action_taken]")).getAttribute("value"), "Abandoned words");
  window.press("Escape");
  await window.click("Discard Enter");
  await window.click("Update");
  await window.fill({ alternate_route: "Dagat Road" });
  window.press("ctrl+Return");
  await until("the update", () => folder.run("list", "closure").alternate_route === "Dagat Road");
  const { present_condition, action_taken } = folder.run("list", "closure");
  assert.deepEqual([present_condition, action_taken], ["not_passable", ""]);
});

test("a draft that comes back after a power cut says so", async (t) => {
  const folder = inAStorm();
  const first = await Window.during(t, folder);
  await first.go("Roads");
  await first.click("Record a closure");
  await first.fill({ road: "Bato Road" });
  await until("the draft", () => sql(folder, "SELECT 1 FROM local WHERE value LIKE '%Bato Road%'"));
  await first.kill();
  const window = await Window.open(first.display, folder);
  await window.go("Roads");
  await window.click("Record a closure");
  await window.sees("This draft was typed", "and is not saved");
  await window.scene("draft-came-back");
});

test("a list that cannot be read says so, is in the log file, and comes back", async (t) => {
  const folder = inAStorm();
  const window = await Window.during(t, folder);
  await window.sees("Typhoon SANAY");
  sql(folder, "ALTER TABLE records RENAME TO mislaid");
  await window.go("Log");
  await window.sees("no such table", "Try again");
  await window.lacks("Nothing is logged");
  await window.scene("query-failed");
  sql(folder, "ALTER TABLE mislaid RENAME TO records");
  // The window may notice the change first, and then the button is gone.
  await window.script(
    `[...document.querySelectorAll("button")].find((button) => button.textContent.includes("Try again"))?.click()`,
  );
  await window.sees("Ilaya Road");
  await window.lacks("no such table");
  const logs = join(folder.data, "logs");
  assert.match(readFileSync(join(logs, readdirSync(logs)[0]), "utf8"), /no such table/);
});

test("a reply to a message for several offices is from the one that is chosen", async (t) => {
  const folder = inAStorm();
  const to = "Alon DEO; Bato DEO";
  folder.run("add", "message", { direction: "out", to, body: "Report your roads", awaits_reply: true });
  const window = await Window.during(t, folder);
  await window.click("Report your roads", "main button, main td, main p");
  await window.click("Log their reply");
  await window.click("Bato DEO");
  await window.fill({ body: "All are open" });
  await window.scene("reply-of-one");
  window.press("ctrl+Return");
  await window.sees("No reply yet from Alon DEO.");
});

test("cells that are pasted into a table of a form keep their quotes, commas and line breaks", async (t) => {
  const window = await Window.during(t, Folder.drill());
  await window.copy('"Foreman,\n""night"" shift"\t2\t8\t1,200.50\nLaborer\t\t4\t90');
  await window.go("Funding");
  await window.click("Estimates");
  await window.click("Liwayway East Road", "tbody button");
  await window.click("Quantity of 104(2)a", "input");
  await window.script("arguments[0].focus()", await window.find("[name^='labor.0.']"));
  window.press("ctrl+v");
  const cells = (row) =>
    window.script(`return [...top.querySelectorAll("[name^='labor.${row}.']")].slice(0, 4).map((one) => one.value)`);
  await until("the paste", async () => (await cells(1))[3] === "90");
  assert.deepEqual(await cells(0), ['Foreman, "night" shift', "2", "8", "1,200.50"]);
  assert.deepEqual(await cells(1), ["Laborer", "", "4", "90"]);
  await window.scene("pasted-rows");
});
