// From a closure to a complete request for funds, at the real window.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { assertHas } from "./rig/folder.js";
import { Station } from "./rig/station.js";
import { until } from "./rig/waiting.js";
import { Window } from "./rig/window.js";

const PICTURE = new URL("../docs/images/desk.png", import.meta.url).pathname;

test("an engineer goes from a closure to a complete package, and on to the funded project", async (t) => {
  const folder = new Station().at("2099-01-05 09:50");
  folder.run("init", "--profile", "dpwh", "--office", "Alon DEO", "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Typhoon SANAY");
  const causes = [{ name: "Road cut", measures: { length: "200" } }];
  const closure = folder.run("add", "closure", {
    road: "Ilaya Road",
    stations: "K254+200",
    condition: "not_passable",
    location: "Brgy. Camp 3, Tuba, Benguet",
    causes,
  });
  folder.run("add", "photo", { file: PICTURE, site: closure.id, position: "16.29, 120.62" });
  writeFileSync(folder.file("rates.csv"), "Name,Type,Unit,Rate\nForeman,Labor,,109.19\nGravel,Material,m³,580");
  const window = await Window.during(t, folder);

  await window.go("Funding");
  await window.click("Rates");
  await window.click("Import");
  await window.display.answerDialog("Import rates", folder.file("rates.csv"));
  await window.click("Import 2 rates");
  await window.sees("109.19");

  await window.go("Roads");
  await window.click("K0254", "tbody button");
  await window.click("Damage…");
  await window.fill({ category: "Totally", "layers.0.name": "concrete r" });
  await window.click("Concrete road", "[role=option]");
  await window.fill({ "layers.0.cost": "10,000,000", "layers.0.extent": "150", "layers.0.completed": "2096-06-30" });
  window.press("ctrl+Return");
  await window.sees("is more than the whole extent");
  await window.fill({ "layers.0.extent": "800" });
  await window.sees("2,500,000.00 − 250,000.00 = 2,250,000.00");
  await window.scene("damage-form");
  window.press("ctrl+Return");
  await window.click("Assess…");
  await window.fill({ quantity: "180", remarks: "It is the only road to the hospital." });
  window.press("ctrl+Return");
  await window.sees("₱2,250,000.00", "₱2,025,000.00");

  // The first worked case, by the keyboard alone. Enter moves on, and leaves a table from its empty row.
  await window.click("Make an estimate");
  await window.sees("No pay item yet");
  const type = async (...texts) => {
    for (const text of texts) await window.type(`${text}\n`);
  };
  await type("200(1)", "Aggregate Subbase Course", "m³", "1000");
  await window.type("forem");
  await window.find("[role=option]", "Foreman");
  await window.type("\uE015\n");
  await type("", "", "", "Laborer", "2", "", "61.44", "");
  await type("Grader", "", "", "2173", "Roller", "", "", "1507", "Water truck", "", "0.25", "1065", "", "", "50");
  await type("Gravel", "m³", "1.15", "580", "", "9", "8");
  await window.sees("750.57", "983.54");
  await window.scene("analysis");
  window.press("ctrl+Return");
  // 983.5422… × 1,000 ÷ 0.99
  await window.sees("Part D.", "993,476.98");

  await window.click("Print or Excel…");
  await window.previewDrawn();
  await window.click("Save Excel");
  await window.display.answerDialog("Save as Excel", folder.file("pow.xlsx"));
  await window.sees("Saved pow.xlsx");

  await window.go("Damage");
  await window.click("Ilaya Road", "tbody button");
  await window.click("Request funds…");
  await window.fill({ structure: "carriageway" });
  await window.sees("Score 100, Priority I");
  await window.click("It had no works");
  window.press("ctrl+Return");
  await window.sees("Not eligible", "in no damage report", "Priority I 100");
  await window.click("Damage report");
  await window.previewDrawn();
  await window.click("Issue…");
  await window.click("Issue", "dialog button");
  await window.sees("Issued. Every reprint is the same");

  await window.go("Funding");
  await window.click("All estimates");
  await window.click("Requests");
  await window.sees("2 documents missing");
  await window.click("Reconstruction of Ilaya Road", "tbody button");
  for (const name of ["Approved plans", "Quantity calculations"]) {
    writeFileSync(folder.file(`${name}.pdf`), name);
    await window.click(`Attach: ${name}`);
    await window.display.answerDialog("Attach a file", folder.file(`${name}.pdf`));
    await window.sees(`${name}.pdf`);
  }
  await window.click("Make the package…");
  await window.display.answerDialog("Save as ZIP", folder.file("request.zip"));
  await window.sees("Nothing is missing");
  execFileSync("unzip", ["-q", folder.file("request.zip"), "-d", folder.file("request")]);
  const printed = (name) => execFileSync("pdftotext", [folder.file(`request/${name}.pdf`), "-"], { encoding: "utf8" });
  assert.doesNotMatch(printed("00 Contents, and what is missing"), /MISSING/);
  assertHas(printed("02 Request for Release of Calamity Fund (16-01)"), "993,476.98", "hospital");

  await window.click("It is funded…");
  await window.fill({ advice_number: "SAA-1", received_on: "today" });
  await window.sees("To be obligated by February 19, 2099");
  window.press("ctrl+Return");
  await window.click("Enter progress…");
  await window.fill({ planned: "30", actual: "25" });
  window.press("ctrl+Return");
  await until("the slippage", () => folder.all("list", "project")[0].slippage === "-5.00");
});

test("a figure that can be read two ways is asked about in the preview", async (t) => {
  const folder = Station.office();
  writeFileSync(folder.file("rates.csv"), "Name;Rate (PHP '000)\nBackhoe;1,250\nGrader;3");
  const window = await Window.during(t, folder);
  window.press("ctrl+k");
  await window.click("Import rates from a spreadsheet");
  await window.display.answerDialog("Import rates", folder.file("rates.csv"));
  await window.sees("1 new, 0 updated, 0 unchanged, 1 rejected", "are read as thousands");
  await window.scene("import-decimal-mark");
  await window.click("Comma: 1.250,50");
  await window.click("Import 2 rates");
  await window.panelsClosed();
  assert.deepEqual(
    folder.all("list", "rate").map(({ rate }) => rate),
    ["1250", "3000"],
  );
});

test("many photographs, losses and requests are each dealt with in one step", async (t) => {
  const folder = new Station().at("2099-01-05 09:50");
  folder.run("init", "--profile", "dpwh", "--office", "Alon DEO", "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Typhoon SANAY");
  const site = folder.run("add", "closure", { road: "Una Road", position: "16.5, 120.5", condition: "not_passable" });
  for (const file of [PICTURE, PICTURE.replace("desk.png", "log.png")])
    folder.run("add", "photo", { file, position: "16.501, 120.5" });
  for (const name of ["Una", "Dalawa"]) {
    folder.run("add", "loss", { expense: "clearing", amount: "100", detail: name });
    folder.run("add", "request", { name, nature: "clearing", structure: "carriageway" });
  }
  writeFileSync(folder.file("order.txt"), "Go and clear it");
  mkdirSync(folder.file("packages"));
  const window = await Window.during(t, folder);

  await window.go("Photographs");
  await window.scene("suggested-sites");
  await window.click("Put 2 with their suggested sites");
  await window.sees("Each has its site");
  assert.deepEqual(
    folder.all("list", "photo").map((photo) => photo.site),
    [site.id, site.id],
  );

  await window.go("Damage");
  await window.click("Losses");
  await window.click("Tick all", "input");
  await window.click("Attach a document");
  await window.scene("attach-to-losses");
  await window.click("For 2 losses", "[role=menuitem]");
  await window.display.answerDialog("Attach a file", folder.file("order.txt"));
  await window.sees("Attached to 2 losses");

  await window.go("Funding");
  await window.click("Requests");
  await window.click("Package all…");
  await window.display.answerDialog("Choose a folder", folder.file("packages"));
  await window.sees("Saved 2 packages");
  await window.scene("packaged");
  assert.equal(readdirSync(folder.file("packages")).length, 2);
});
