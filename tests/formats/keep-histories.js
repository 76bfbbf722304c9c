// Plays news that comes late, early and corrected, and keeps the folders and packets in the folder given.
// WATCHDESK_PROGRAMS names the debug build that plays it.
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { Folder } from "../rig/folder.js";

const kept = resolve(process.argv[2]);
const SITREP = "dpwh-16-11";

function keep(folder, name) {
  execFileSync("zip", ["-qr9X", join(kept, `${name}.zip`), "."], { cwd: folder.data });
}

function office(profile, name, ...more) {
  const folder = new Folder().at("2026-11-10 05:00");
  folder.run("init", "--profile", profile, "--office", name, "--officer", "Ana Ensayo", ...more);
  folder.run("incident", "new", "Typhoon SANAY");
  folder.run("alert", "red");
  return folder;
}

const district = office("dpwh", "Halimbawa DEO", "--level", "district");
const at = (time) => district.at(`2026-11-10 ${time}`);
const close = (road, more) => district.run("add", "closure", { road, condition: "not_passable", ...more }).id;

at("06:00");
const ilaya = close("Ilaya Road", {
  stations: "K254+200",
  description: "Rockfall",
  alternate_route: "Dalisay Road",
  expected_opening: "1800",
  point_person: "Engr. Tala",
  contact_number: "0900 000 0101",
});
const bato = close("Bato Road", { stations: "K10+000", description: "Flod", expected_opening: "1800" });
const sinag = close("Sinag Road", { stations: "K20+000", alternate_route: "Ulan Road" });
district.run("add", "asset", { description: "Loader", code: "L2-0001", category: "heavy" });
const movement = district.run("add", "movement", { assets: ["L2-0001"], state: "deployed", closure: ilaya }).id;

at("08:13").run("issue", SITREP);
district.run("report", SITREP, "--issued", "1", "-o", join(kept, "early.packet"));
at("09:00").run("update", bato, { action_taken: "5 loaders" });
at("09:10").run("edit", "closure", bato, { description: "Flood" }, "--reason", "Mistyped");
at("09:15").run("edit", "closure", bato, { action_taken: "2 loaders" }, "--reason", "Misheard");
at("09:20").run("edit", "movement", movement, { at: "0545" }, "--reason", "Mistyped");
at("10:20").run("update", ilaya, { alternate_route: "Pito Road", point_person: "Engr. Wangis" });
district.run("update", bato, { present_condition: "passable" });
district.run("update", sinag, { alternate_route: "Lawa Road" });
at("10:30").run("update", sinag, { at: "0800", alternate_route: "Dagat Road", note: "A paper slip" });
at("11:00").run("edit", "closure", ilaya, { contact_number: "0900 000 0202" }, "--reason", "New telephone");
const mistake = at("11:02").run("update", sinag, { present_condition: "passable" }).updates.at(-1).id;
at("11:04").run("edit", "closure", sinag, { void: true }, "--update", mistake, "--reason", "Wrong road");
const opening = district
  .all("list", "closure")
  .find(({ id }) => id === bato)
  .updates.at(-1).id;
at("11:06").run("edit", "closure", bato, { at: "1015" }, "--update", opening, "--reason", "Mistyped");
at("11:10").run("issue", SITREP, "--as-of", "1110");

const project = district.run("add", "project", {
  name: "Sinag dike",
  infrastructure: "flood_control",
  appropriation: "2000000",
  advice_date: "2026-10-01",
  received_on: "2026-10-05",
  obligated_on: "2026-10-20",
  contract_cost: "1900000",
}).id;
district.run("add", "progress", { project, as_of: "2026-11-02", actual: 20, disbursed: "300000" });
district.at("2026-11-25 09:00").run("issue", "dpwh-coa-annex-h");
district.at("2026-12-03 09:00").run("edit", "project", project, { revised_cost_1: "1950000" }, "--reason", "Revised");
district.run("add", "progress", { project, as_of: "2026-11-20", disbursed: "100000", reference: "DV-2" });
keep(district, "histories-district");

const region = office("dpwh", "Region 0", "--level", "region");
region.at("2026-11-10 08:15").run("receive", join(kept, "early.packet"));
region.at("2026-11-10 08:21").run("add", "stand-in", { office: "Halimbawa DEO", reason: "Its building is flooded" });
region.at("2026-11-10 08:25").run("update", region.run("list", "closure").id, { present_condition: "passable" });
region.at("2026-11-10 08:30").run("hand-back", "Halimbawa DEO");
keep(region, "histories-region");

const fiji = office("fiji", "Kalou District EOC", "--level", "district");
fiji.at("2026-11-10 08:00");
const centre = fiji.run("add", "fiji-evacuation-centres", {
  name: "Kalou School",
  location: "Kalou",
  opened_at: "now",
  capacity: 100,
  occupancy: 40,
}).id;
fiji.at("2026-11-10 08:22").run("add", "fiji-sitstat", { dead: 2, evacuated: 40 });
fiji.at("2026-11-10 08:23").run("add", "fiji-sitstat", { at: "-23", injured: 12 });
fiji.at("2026-11-10 08:24").run("issue", "fiji-sitrep");
fiji.at("2026-11-10 08:28").run("add", "message", { from: "Police", body: "Bridge is down", priority: "flash" });
fiji.at("2026-11-10 09:00").run("edit", "fiji-evacuation-centres", centre, { occupancy: 80 }, "--reason", "More came");
fiji.at("2026-11-10 09:30").run("update", centre, { at: "-15", occupancy: 95 });
keep(fiji, "histories-fiji");
