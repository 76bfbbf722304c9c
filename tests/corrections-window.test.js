// Correcting and finding records at the real window.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Folder } from "./rig/folder.js";
import { Window } from "./rig/window.js";

test("a record's own reason is corrected apart from the reason for the correction", async (t) => {
  const folder = Folder.office();
  folder.run("add", "alert", { level: "red", reason: "Signal 2" });
  const window = await Window.during(t, folder);
  await window.click("Red Alert declared", "[role=option]");
  await window.click("Show the declaration");
  await window.fill({ reason: "Signal 3" });
  await window.find("[name=correction-reason]");
  window.press("ctrl+Return");
  await window.find("[name=correction-reason][aria-invalid=true]");
  await window.scene("correction-of-a-reason");
  await window.fill({ "correction-reason": "Misheard" });
  window.press("ctrl+Return");
  await window.sees("Saved");
  const { reason, corrections } = folder.run("list", "alert");
  assert.deepEqual([reason, corrections[0].reason], ["Signal 3", "Misheard"]);
});

test("Ctrl+K finds an asset by its code, and an estimate by its name", async (t) => {
  const window = await Window.during(t, Folder.drill());
  for (const [typed, offered, shown] of [
    ["H2-0001", "Dump Truck, H2-0001", "Deployed"],
    ["Reconstruction Liwayway", "Estimate", "Print or Excel"],
  ]) {
    await window.sees("DRILL");
    window.press("ctrl+k");
    await window.sees("Log an inward message");
    await window.type(typed);
    await window.click(offered, "[role=option]");
    await window.sees(shown);
    window.press("Escape");
    await window.panelsClosed();
  }
});

test("an evaluator's tick and item stay through another save, and through a visit to the desk", async (t) => {
  const folder = Folder.drill();
  const window = await Window.during(t, folder);
  await window.go("Funding");
  await window.click("Estimates");
  await window.click("Liwayway East Road", "tbody button");
  await window.click("Quantity of 104(2)a", "input");
  await window.sees("Total unit cost");
  await window.click("Evaluate");
  await window.sees("As Evaluated");
  folder.run("add", "closure", { road: "Bato Road", stations: "K1+000", condition: "not_passable" });
  await window.sees("Roads 5");
  await window.sees("As Evaluated");
  await window.go("Desk");
  await window.go("Funding");
  await window.sees("As Evaluated", "Total unit cost");
  assert.equal(await window.script("return top.querySelector('[name=item]').value"), "104(2)a");
});
