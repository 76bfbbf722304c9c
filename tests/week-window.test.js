// The week after a storm, at the real window: from an engineer's sheet and a folder of photographs to ten packages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertHas, pdfText, ROOT } from "./rig/folder.js";
import { geotagged } from "./rig/geotags.js";
import { Station } from "./rig/station.js";
import { until } from "./rig/waiting.js";
import { Window } from "./rig/window.js";

/** Ten slips that need a wall, and fifteen other structures. Each is 2 km north of the last. */
const STRUCTURES = Array.from({ length: 25 }, (_, place) => {
  const [post, metres] = [`K00${10 + place}`, 20 + 5 * place];
  const [name, type, damage] = place < 10 ? ["Una Road", "Road", "Road slip"] : ["Bato Dike", "Flood Control", "Scour"];
  const latitude = 16.3 + place * 0.02;
  const stations = `${post}+000 - ${post}+${String(metres).padStart(3, "0")}`;
  return { latitude, row: [name, stations, "Tuba", type, "Partially", damage, metres, 6000, latitude, 120.6] };
});

function writeTheEngineersFiles(folder) {
  const headings = "Structure,Stations,Location,Type,Category,Description,Length (m),Unit cost,Latitude,Longitude";
  writeFileSync(folder.file("sheet.csv"), [headings, ...STRUCTURES.map(({ row }) => row)].join("\n"));
  const plans = folder.run("report", "dpwh-16-12", "--blank", "-o", folder.file("plans.pdf")).file;
  execFileSync("pdftoppm", ["-jpeg", "-singlefile", "-r", "30", plans, folder.file("picture")]);
  for (const name of ["photographs", "packages"]) mkdirSync(folder.file(name));
  STRUCTURES.forEach(({ latitude }, place) => {
    for (const turn of [1, 2, 3]) {
      const jpeg = geotagged(readFileSync(folder.file("picture.jpg")), latitude + turn / 1e4, 120.6);
      writeFileSync(folder.file(`photographs/IMG_${place}_${turn}.jpg`), jpeg);
    }
  });
}

/** Counts each click, key, field that is filled and answer to a file dialog as one step. */
function counting(window) {
  const count = { steps: 0 };
  const counted = (owner, name, steps) => {
    const act = owner[name].bind(owner);
    owner[name] = (...given) => ((count.steps += steps(...given)), act(...given));
  };
  counted(window, "click", () => 1);
  counted(window, "press", (...keys) => keys.length);
  counted(window, "fill", (values) => Object.keys(values).length);
  counted(window.display, "answerDialog", () => 1);
  return count;
}

test("a sheet of 25 structures and 75 photographs become the damage report and ten complete packages", async (t) => {
  const folder = new Station().at("2099-01-05 09:50");
  folder.run("init", "--profile", "dpwh", "--office", "Alon DEO", "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Typhoon SANAY");
  writeTheEngineersFiles(folder);
  const window = await Window.during(t, folder);
  const count = counting(window);

  await window.go("Damage");
  await window.click("Import");
  await window.display.answerDialog("Import", folder.file("sheet.csv"));
  await window.click("Import 25");
  await window.go("Photographs");
  await window.click("Add a folder…");
  await window.display.answerDialog("Choose a folder", folder.file("photographs"));
  await window.click("Put 75 with their suggested sites");
  await window.sees("Each has its site");

  await window.go("Damage");
  await window.click("Forms");
  await window.click("16-15", "[role=menuitem]");
  await window.previewDrawn();
  await window.click("Issue…");
  await window.click("Issue", "dialog button");
  await window.sees("Issued. Every reprint is the same");
  t.diagnostic(`${count.steps} steps to the damage report`);

  await window.go("Damage");
  await window.click("K0010+000", "tbody button");
  await window.click("Make an estimate");
  await window.sees("No pay item yet");
  await window.fill({ item: "506(1)", description: "Stone Masonry", unit: "m³" });
  await window.click("Work the quantity from dimensions");
  await window.fill({ "dimensions.0.stations": "K10+000 - K10+020", "dimensions.0.width": "1" });
  await window.fill({ "dimensions.0.height": "4", "materials.0.name": "Boulders" });
  await window.fill({ "materials.0.quantity": "1", "materials.0.unit_cost": "1000" });
  await window.sees("80 in all");
  await window.scene("dimensions");
  window.press("ctrl+Return");
  await window.lacks("No pay item yet");

  await window.go("Damage");
  for (let post = 10; post < 20; post++) await window.click(`Tick Una Road, K00${post}+000`, "input");
  await window.click("Request funds…");
  await window.fill({
    from: "K0010+000",
    structure: "roadside",
    justification: "It is the only road to the hospital.",
  });
  await window.fill({ inspected_on: "today" });
  await window.click("It had no works");
  await window.scene("request-for-all");
  await window.click("Make the requests");
  await window.sees("Made 10 requests, 9 estimates and 10 assessments");
  await window.click("See the requests");
  await window.click("Tick all", "input");
  await window.click("Attach the plans…");
  await window.display.answerDialog("Attach a file", folder.file("plans.pdf"));
  await window.sees("Attached to 10 requests");
  await window.scene("ten-requests");
  await window.click("Package all…");
  await window.display.answerDialog("Choose a folder", folder.file("packages"));
  await window.sees("Saved 10 packages");
  t.diagnostic(`${count.steps} steps in all`);

  const quantities = readdirSync(folder.file("packages")).map((name, place) => {
    const opened = folder.file(`package-${place}`);
    execFileSync("unzip", ["-q", folder.file(`packages/${name}`), "-d", opened]);
    const printed = (part) => pdfText(`${opened}/${readdirSync(opened).find((file) => file.includes(part))}`);
    assert.doesNotMatch(printed("Contents"), /MISSING/);
    assertHas(printed("16-01"), "hospital");
    return Number(/Total, in m³\s+([\d.]+)/.exec(printed("uantit"))[1]);
  });
  // A wall of 1 by 4 m, along 20 to 65 m.
  assert.deepEqual(
    quantities.sort((a, b) => a - b),
    [80, 100, 120, 140, 160, 180, 200, 220, 240, 260],
  );
});

test("a division reports in the name of a district that is down", async (t) => {
  const folder = new Station();
  folder.run("init", "--profile", "fiji", "--level", "division", "--office", "Western EOC", "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Cyclone SAMPLE");
  folder.run("add", "lower-office", { name: "Ba EOC" });
  const window = await Window.during(t, folder);
  await window.go("Offices");
  await window.click("Ba EOC", "button");
  await window.click("Report in its name…");
  await window.click("Update Situation Status");
  await window.fill({ evacuated: "80" });
  await window.scene("line-in-its-name");
  window.press("ctrl+Return");
  await window.sees("Evacuated: 80");
  await window.scene("in-its-name");
  assertHas(pdfText(folder.run("report", "fiji-sitrep", "-o", folder.file("sitrep.pdf")).file), "reported in its name");
});

function inChain(name, level) {
  const folder = new Station().at("2099-01-05 09:50");
  folder.run("init", "--profile", "dpwh", "--level", level, "--office", name, "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Typhoon SANAY");
  return folder;
}

/** A district that has issued a request with an estimate and its plans. */
function requesting() {
  const district = inChain("Alon DEO", "district");
  const damage = district.run("add", "damage", {
    name: "Ilaya Bridge",
    infrastructure: "bridge",
    category: "partially",
  }).id;
  const estimate = district.run("add", "estimate", { damage }).id;
  const materials = [{ name: "Boulders", quantity: "1", unit_cost: "1000" }];
  district.run("add", "pay-item", { estimate, item: "506(1)", unit: "m³", quantity: "99", materials });
  const of = district.run("add", "request", { damage }).id;
  writeFileSync(district.file("plans.bin"), randomBytes(1_500_000));
  district.run("add", "document", { of, what: "plans", file: district.file("plans.bin") });
  district.run("issue", "dpwh-16-01");
  return district;
}

async function openTheRequest(window) {
  await window.go("Funding");
  await window.click("Requests");
  await window.click("Forms");
  await window.click("16-01", "[role=menuitem]");
  await window.previewDrawn();
  await window.click("Fund Request No. 1", "aside button");
}

test("a request goes up in parts and is returned, and its district is told", async (t) => {
  const [district, region] = [requesting(), inChain("Region XX", "region")];
  mkdirSync(district.file("parts"));
  await t.test("the district saves the parts", async (t) => {
    const window = await Window.during(t, district);
    await openTheRequest(window);
    await window.click("Send…");
    await window.sees("1.5 MB");
    await window.scene("send-with-files");
    await window.click("Save it in parts…");
    await window.fill({ megabytes: "1" });
    await window.click("Choose a folder…");
    await window.display.answerDialog("Choose a folder", district.file("parts"));
    await window.sees("Saved 2 parts");
  });
  const parts = readdirSync(district.file("parts")).map((name) => district.file(`parts/${name}`));
  const [{ message }] = region.all("receive", ...parts);

  await t.test("the region returns it", async (t) => {
    const window = await Window.during(t, region.at("2099-01-05 10:30"));
    await window.go("Funding");
    await window.click("Requests");
    await window.click("Ilaya Bridge", "tbody button");
    await window.sees("140,000.00", "plans.bin");
    await window.click("Return…");
    await window.fill({ returned: "The plans are not signed" });
    await window.click("Return it");
    await window.sees("Returned by Region XX");
    await window.scene("returned");
    window.press("Escape");
    await window.click("Tell the offices…");
    await window.previewDrawn();
    await window.click("Save as");
    await window.click("As a Word file", "[role=menuitem]");
    await window.display.answerDialog("Save as Word", region.file("status.docx"));
    await window.sees("Saved status.docx");
    await window.click("Issue…");
    await window.click("Issue", "dialog button");
    await window.sees("Issued. Every reprint is the same");
  });
  const answer = region.run("report", "dpwh-request-status", "--issued", 1, "-o", region.file("status.packet")).file;
  writeFileSync(region.file("counted.txt"), region.run("acknowledge", message).body);
  district.at("2099-01-05 11:00").run("receive", region.file("counted.txt"));

  await t.test("the district sees why", async (t) => {
    const window = await Window.during(t, district);
    await window.display.drop(answer);
    await window.sees("The plans are not signed");
    await window.scene("decision-received");
    window.press("Escape");
    await window.click("Ilaya Bridge", "tbody button");
    await window.sees("Returned by Region XX, ");
    await window.scene("decision");
    window.press("Escape");
    await openTheRequest(window);
    await window.sees("Counted by Region XX");
    await window.scene("counted");
  });
});

test("an estimate starts from another, and an amended report is shown as superseded", async (t) => {
  const district = requesting();
  district.run("add", "estimate", { name: "Repair of Bato Bridge" });
  district.run("issue", "dpwh-16-01", "--amend", 1, "--reason", "A slip");
  const window = await Window.during(t, district);
  await window.go("Funding");
  await window.click("Bato Bridge", "tbody button");
  await window.click("Copy another estimate…");
  await window.scene("copy-estimate");
  await window.click("Copy", "dialog button");
  await window.sees("Added 1 item", "Check the quantity of 506(1)");
  await window.click("All estimates");
  await openTheRequest(window);
  await window.click("Superseded", "aside button");
  await window.sees("Superseded by Fund Request No. 1, Amendment 1");
  await window.scene("superseded");
});

test("a region drops a typed damage report, a HEIC photograph and a storm surge warning", async (t) => {
  const region = inChain("Region XX", "region");
  const sheet = [
    "SUMMARY OF CALAMITY DAMAGED INFRASTRUCTURE REPORT",
    "DISASTER/INCIDENT NAME : Typhoon SANAY",
    "As of : 5 January 2099 8:00 AM",
    "District Engineering Office : Alon DEO",
    "Name of Damaged Structure,Location,Type of Infrastructure,Category of Damage,Description of Damage,Damage Cost",
    "Una Dike,Bato,Flood Control,Partially,Scoured,1500",
    "Una Road,Bato,Highway?,Partially,Slip,10",
  ];
  writeFileSync(region.file("damage.csv"), sheet.join("\n"));
  const surge =
    'STORM SURGE WARNING NO. 4\nFOR: TYPHOON "SANAY"\nIssued at 8:00 AM, 5 January 2099\n> 3.0 meters\nAlbay: Tiwi';
  writeFileSync(region.file("surge.txt"), `${surge}\nThe public is advised to leave the coast.`);
  const window = await Window.during(t, region);
  await window.go("Offices");
  await window.display.drop(region.file("damage.csv"));
  await window.sees("1 of 1 report counted", "Alon DEO", "Row 7");
  await window.scene("typed-workbook");
  await window.click("Done");
  await window.go("Photographs");
  await window.display.drop(join(ROOT, "src-tauri/crates/core/tests/desk/greys.heic"));
  await until("the picture", () => window.script("return document.querySelector('main img')?.naturalWidth === 320"));
  await window.scene("heic");
  await window.go("Bulletins");
  await window.display.drop(region.file("surge.txt"));
  await until("its areas", () =>
    window.script(`return document.querySelector("[name=red]")?.value === "Albay (Tiwi)"`),
  );
  await window.scene("surge");
});

test("Fiji's SITREP is given as SMS parts, and as its changes for a chat", async (t) => {
  const folder = new Station().at("2099-01-05 09:50");
  folder.run("init", "--profile", "fiji", "--level", "district", "--office", "Ba EOC", "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Cyclone SAMPLE");
  folder.run("add", "fiji-sitstat", { evacuated: "50" });
  folder.run("issue", "fiji-sitrep");
  folder.at("2099-01-05 10:50").run("add", "fiji-sitstat", { evacuated: "80" });
  folder.run("issue", "fiji-sitrep");
  const window = await Window.during(t, folder);
  await window.go("Reports");
  await window.previewDrawn();
  await window.click("SITREP No. 2", "aside button");
  await window.click("Send…");
  await window.click("SMS or radio…");
  await window.sees("The changes since SITREP No. 1", "evacuated 80");
  await window.scene("fiji-sms");
  window.press("Escape");
  await window.click("Only the changes…");
  await window.sees("Evacuated: 80 (was 50)");
  await window.scene("fiji-chat");
});
