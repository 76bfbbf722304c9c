// The road network at the real window, from an empty folder.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { Station } from "./rig/station.js";
import { until } from "./rig/waiting.js";
import { Window } from "./rig/window.js";

const fixture = (name) => new URL(`roads/${name}`, import.meta.url).pathname;
const TITLE = "Import roads, kilometre posts or bridges";

function office() {
  const folder = new Station().at("2099-01-05 09:50");
  folder.run("init", "--profile", "dpwh", "--level", "district", "--office", "Alon DEO", "--officer", "Ana Ensayo");
  folder.run("incident", "new", "Typhoon SANAY", "--hazard", "cyclone");
  return folder;
}

const valueOf = async (window, name) => (await window.find(`[name="${name}"]`)).getAttribute("value");

test("an office imports its roads, and a closure then has its place, its detour and what it cuts off", async (t) => {
  const folder = office();
  writeFileSync(folder.file("tulay.csv"), "BRIDGE_ID,Bayan,BRGY\nB00002LZ,Kunwari,Uno\n,,Dos");
  const window = await Window.during(t, folder);
  await window.go("Road network");
  await window.sees("does not know your roads yet");
  await window.scene("network-empty");
  for (const name of ["sections.geojson", "posts.csv", "bridges.csv"]) {
    await window.click("Import files…");
    await window.display.answerDialog(TITLE, fixture(name));
    await window.sees("0 changed, 0 unchanged, 0 rejected");
    await window.click("Import", "dialog button");
    await window.panelsClosed();
  }
  await window.click("Import files…");
  await window.display.answerDialog(TITLE, folder.file("tulay.csv"));
  await window.click("Columns");
  await window.fill({ "column:Bayan": "City or municipality" });
  await window.sees("City or municipality: Kunwari", "Row 3");
  await window.scene("network-import");
  await window.click("Import", "dialog button");
  await window.panelsClosed();

  await window.click("Key places");
  await window.click("Import");
  await window.display.answerDialog("Import key places", fixture("places.csv"));
  await window.click("Import 12 places");
  await window.panelsClosed();

  await window.go("Roads");
  await window.click("Record a closure");
  await window.fill({ road: "hara" });
  await window.click("Haraya Highway", "[role=option]");
  await window.fill({ stations: "K354+200" });
  await window.sees("is outside Haraya Highway");
  await window.fill({ stations: " ", bridge: "usok" });
  await until("the place", async () => (await valueOf(window, "location")).startsWith("Brgy. Uno, Kunwari"));
  await window.click("Use the listed name: Usok Bridge");
  await window.sees("S00002LZ", "Shortest open detour");
  await window.scene("closure-on-network");
  await window.click("Use it");
  window.press("ctrl+Return");
  await window.sees("Closure saved");
  const [closure] = folder.all("list", "closure");
  assert.equal(closure.bridge, "Usok Bridge");
  assert.match(closure.location, /^Brgy\. Uno, Kunwari/);
  assert.match(closure.alternate_route, /Road .*adds \d+\.\d km/);

  folder.run("add", "closure", {
    road: "Alamat Port Road",
    stations: "K1005+000 - K1008+000",
    condition: "not_passable",
  });
  await window.go("Road network");
  await window.click("Cut off");
  await window.sees("Port of Dula", "knows only the imported roads");
  await window.click("Clear first");
  await window.find("tbody tr:first-of-type", "Alamat Port Road");
  assert.deepEqual(folder.all("network", "clear-first")[0].facilities, ["Port of Dula"]);
});

test("the map has a background and closed stretches, gives the station of a click, and keeps a drawing", async (t) => {
  const folder = office();
  for (const name of ["sections.geojson", "posts.csv"]) folder.run("network", "import", fixture(name));
  folder.run("add", "closure", {
    road: "Haraya Highway",
    stations: "K260+000 - K261+000",
    condition: "limited_access",
  });
  const window = await Window.during(t, folder);
  await window.go("Map");
  await window.find("path.stretch.limited_access");
  await window.click("Layers…");
  await window.click("Choose a tile file…");
  await window.display.answerDialog("Choose a tile file", fixture("vector.pmtiles"));
  await window.sees("vector.pmtiles");
  window.press("Escape");
  await window.panelsClosed();
  await window.find("img.leaflet-tile-loaded");

  /** Clicks so many pixels from the closure, which is in the middle of the map. */
  async function clickMap(across, down) {
    const { x, y, width, height } = await (await window.find("[role=region]", "Map")).getRect();
    const scale = window.display.width / (await window.script("return innerWidth"));
    const point = [x + width / 2 + across, y + height / 2 + down].map((at) => String(Math.round(at * scale)));
    window.display.xdotool("mousemove", ...point, "click", "1");
  }
  await clickMap(-60, 0);
  await window.sees("Haraya Highway, K025");
  await window.scene("map-station");
  await window.click("Record a closure here");
  assert.match(await valueOf(window, "stations"), /^K025\d\+\d{3}$/);
  window.press("Escape");
  await window.panelsClosed();

  await window.click("Draw or measure");
  await window.click("An area", "[role=menuitem]");
  for (const [turn, corner] of [
    [-200, 60],
    [-60, 60],
    [-100, 160],
  ].entries()) {
    await clickMap(...corner);
    await until(
      "the corner",
      async () => (await window.script(`return document.querySelectorAll("path.drawing").length`)) === turn + 2,
    );
  }
  await window.sees("km around");
  await window.click("Keep with a label…");
  await window.fill({ name: "Flooded fields\n" });
  await window.find(".leaflet-tooltip", "Flooded fields");
  await window.scene("map-drawing");
  assert.equal(folder.all("list", "drawing").length, 1);
});

test("old SitReps give the repeat spots, and a cyclone bulletin those under its signals", async (t) => {
  const folder = office();
  const sitrep = (year) => {
    const rows = ["K300+000", "K310+000"].map(
      (station) => `"Halsema Highway, ${station}, Atok, Benguet","July 26, ${year}",Not Passable,Rockfall`,
    );
    const lines = [`As of:,"July 27, ${year}, 6:00 AM"`, "Road,Initial Date,Condition,Description", ...rows];
    writeFileSync(folder.file(`${year}.csv`), lines.join("\n"));
    return folder.file(`${year}.csv`);
  };
  folder.run("network", "old-sitreps", sitrep(2023));
  const window = await Window.during(t, folder);
  await window.go("Road network");
  await window.click("Repeat spots");
  await window.sees("No spot has closed twice yet");
  await window.click("Import old SitReps…");
  await window.display.answerDialog("Import old SitReps", sitrep(2024));
  await window.sees("2 rows");
  await window.scene("old-sitreps");
  await window.click("Done");
  await window.sees("Rockfall (2)");

  await window.click("Under signals");
  await window.click("Paste a bulletin");
  await window.fill({ hazard: "ind" });
  await window.fill({ title: "Bulletin No. 3", event: "Typhoon SANAY", signal_2: "Benguet", issued_at: "9:00" });
  window.press("ctrl+Return");
  await window.sees("No machine is prepositioned on Halsema Highway between K0300+000 and K0310+000");
  await window.scene("under-signals");
});
