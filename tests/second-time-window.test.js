// What comes a second time, at the real window.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { Folder } from "./rig/folder.js";
import { until } from "./rig/waiting.js";
import { Window } from "./rig/window.js";

function inAStorm() {
  const folder = Folder.office().at("2099-01-05 09:00");
  folder.run("incident", "new", "Typhoon SANAY");
  return folder;
}

test("a submitted request keeps its amount until it is revised, and a double press makes one estimate", async (t) => {
  const folder = inAStorm();
  for (const name of ["Sinag dike", "Alon dike"])
    folder.run("add", "damage", { name, infrastructure: "flood_control", category: "partially" });
  const item = (number, unit_cost) => ({ item: number, quantity: 1, materials: [{ quantity: 1, unit_cost }] });
  folder.run("add", "estimate", { damage: "Sinag dike" });
  folder.run("add", "pay-item", item("1", "100000"));
  folder.run("add", "request", { damage: "Sinag dike", submitted_on: "2099-01-05" });
  folder.run("add", "pay-item", item("2", "100000"));
  const window = await Window.during(t, folder);
  await window.go("Funding");
  await window.click("Requests");
  await window.sees("Check the amount");
  await window.scene("requests-in-doubt");
  await window.click("Sinag dike", "tbody button");
  // 100,000 × 1.25 × 1.12 ÷ 0.99
  await window.sees("It was submitted for ₱141,414.14, and now comes to ₱282,828.28");
  await window.scene("request-to-revise");
  await window.click("Revise the request…");
  await window.fill({ reason: "A second wall" });
  window.press("ctrl+Return");
  await window.sees("₱282,828.28 from the QRF");
  await window.lacks("It was submitted for");
  window.press("Escape");

  await window.go("Damage");
  await window.sees("Total Not yet known At least 282,828.28");
  await window.click("Alon dike", "tbody button");
  await window.script("arguments[0].click(); arguments[0].click()", await window.find("button", "Make an estimate"));
  await window.sees("No pay item yet");
  assert.equal(folder.all("list", "estimate").length, 2);
});

test("a void closure asks where its truck is, and a broken truck whether it is repaired", async (t) => {
  const folder = inAStorm();
  const closure = folder.run("add", "closure", { road: "Ilaya Road", stations: "K254+200", condition: "not_passable" });
  folder.run("add", "asset", { description: "Dump truck", code: "H2-1" });
  folder.run("add", "asset", { description: "Loader", code: "L2-1", status: "unserviceable" });
  folder.run("add", "movement", { assets: "H2-1", state: "deployed", closure: closure.id });
  const window = await Window.during(t, folder);
  await window.go("Roads");
  await window.click("K0254", "tbody button");
  await window.click("More");
  await window.click("Void…");
  await window.fill({ reason: "Another district's" });
  window.press("ctrl+Return");
  await window.sees("still deployed at the closure that was voided");
  await window.scene("void-closure-assets");
  window.press("ctrl+Return");
  await until("the move", () => folder.run("list", "asset", "--search", "H2-1").state === "available");
  window.press("Escape");

  await window.go("Assets");
  await window.click("L2-1", "tbody button");
  await window.click("Deploy…");
  await window.fill({ place: "Alon" });
  window.press("ctrl+Return");
  await window.sees("Out of service: ");
  await window.scene("deploy-broken");
  await window.click("What was out of service has been repaired");
  window.press("ctrl+Return");
  await until("the move", () => folder.run("list", "asset", "--search", "L2-1").state === "deployed");
});

test("one pasted row with no headings is imported once its columns are named", async (t) => {
  const folder = inAStorm();
  const window = await Window.during(t, folder);
  await window.copy("Backhoe\tF17-1");
  await window.go("Assets");
  window.press("ctrl+v");
  await window.fill({ "column:Column 1": "Description", "column:Column 2": "Property code" });
  await window.sees("1 new");
  await window.scene("paste-no-headings");
  await window.click("Import 1 asset");
  await until("the import", () => folder.run("list", "asset")?.code === "F17-1");
});

test("a scan is removed from an issued report", async (t) => {
  const folder = inAStorm();
  folder.run("issue", "dpwh-16-11");
  writeFileSync(folder.file("signed.pdf"), "A scan");
  folder.run("scan", "dpwh-16-11", folder.file("signed.pdf"));
  const window = await Window.during(t, folder);
  await window.go("Reports");
  await window.previewDrawn();
  await window.click("SitRep No. 1");
  await window.click("Send…");
  await window.sees("signed.pdf");
  await window.scene("send-with-scan");
  await window.click("Remove");
  await window.click("signed.pdf…");
  await window.click("Remove it");
  await until("the removal", () => !folder.run("list", "report").scans.length);
});
