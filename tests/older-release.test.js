// This version beside the release of format 1. `scripts/try-older-release` builds that one and runs these.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { assertHas } from "./rig/folder.js";
import { Station } from "./rig/station.js";
import { until } from "./rig/waiting.js";

const OLDER = process.env.WATCHDESK_OLDER_CLI;
const options = { skip: !OLDER && "WATCHDESK_OLDER_CLI names no older program" };
const SITREP = "dpwh-16-11";

function office(program, name, level) {
  const folder = Object.assign(new Station(), { program }).at("2026-11-10 05:00");
  folder.run("init", "--profile", "dpwh", "--office", name, "--officer", "Ana Ensayo", "--level", level);
  folder.run("incident", "new", "Typhoon SANAY");
  folder.run("alert", "red");
  return folder;
}

const close = (folder, road) => folder.run("add", "closure", { road, stations: "K1+000", condition: "not_passable" });

test("an older region counts a newer district's SitRep, by every route", options, () => {
  const district = office(undefined, "Alon DEO", "district");
  const road = close(district, "Ilaya Road");
  district.at("2026-11-10 08:00").run("update", close(district, "Bato Road").id, { present_condition: "passable" });
  const wrong = district.run("update", road.id, { present_condition: "passable" }).updates[1];
  district.run("edit", "closure", road.id, { void: true }, "--update", wrong.id, "--reason", "Misheard");
  district.at("2026-11-10 09:40").run("issue", SITREP);

  for (const ending of ["packet", "xlsx", "eml", "txt"]) {
    const file = district.file(`sitrep.${ending}`);
    const parts = () => district.all("parts", SITREP, "--all").map(({ text }) => text);
    if (ending === "txt") writeFileSync(file, parts().join("\n"));
    else district.run("report", SITREP, "--issued", 1, "-o", file);
    const region = office(OLDER, "Region 0", "region").at("2026-11-10 10:10");
    const { outcome, as_of, tally } = region.run("receive", file);
    assert.deepEqual([outcome, as_of], ["counted", "2026-11-10T09:40:00+08:00"], ending);
    assert.deepEqual(tally, { not_passable: 1, limited_access: 0, passable: 1 }, ending);
    assert.equal(region.run("board").state, "reported", ending);
    assertHas(region.printed(SITREP), "Ilaya Road", "Bato Road");
  }
});

test("an older region counts a request whose packet has an estimate and a document", options, () => {
  const district = office(undefined, "Alon DEO", "district");
  const damage = { name: "Ilaya Bridge", infrastructure: "bridge", category: "partially", value: "1000" };
  const { id } = district.run("add", "damage", damage);
  const estimate = district.run("add", "estimate", { damage: id }).id;
  const materials = [{ name: "Boulders", quantity: "1", unit_cost: "1000" }];
  district.run("add", "pay-item", { estimate, item: "506(1)", unit: "m³", quantity: "99", materials });
  const request = district.run("add", "request", { damage: id }).id;
  writeFileSync(district.file("plans.txt"), "The plans");
  district.run("add", "document", { of: request, what: "plans", file: district.file("plans.txt") });
  const region = office(OLDER, "Region 0", "region");
  for (const form of ["dpwh-16-15", "dpwh-16-01"]) {
    district.run("issue", form);
    const { file } = district.run("report", form, "--issued", 1, "-o", district.file(`${form}.packet`));
    assert.equal(region.run("receive", file).outcome, "counted");
  }
  // 99,000, with 25% of mark-ups and 12% of VAT, ÷ 0.99.
  assertHas(region.printed("dpwh-16-01"), "Ilaya Bridge", "140,000.00");
});

test("an older station is not synced to, works on alone, and merges whole once it is upgraded", options, async (t) => {
  const a = office(OLDER, "Alon DEO", "district");
  const road = close(a, "Ilaya Road").id;
  await a.serve(t);
  const b = Object.assign(new Station(), { program: OLDER }).at("2026-11-10 05:00");
  await (await a.admit(b, "--address", a.address, "--station", "B")).serve(t);
  await until("the two to link", () => a.sees("B").in_step);
  await a.stop();

  a.program = undefined;
  a.at("2026-11-10 09:00").run("update", road, { alternate_route: "Pito Road" });
  await a.serve(t, "--peer", b.address);
  await until("the newer to name the older", () => JSON.stringify(a.link()).includes("Upgrade Watchdesk on that"));
  await until("the older to say so", () => JSON.stringify(b.link()).includes("cannot link with"));
  b.at("2026-11-10 09:30").run("update", road, { at: "0800", alternate_route: "Ulan Road", action_taken: "Clearing" });
  assert.equal(b.run("list", "closure").updates.length, 2);

  a.run("bundle", "export", a.file("newer"));
  assert.match(b.attempt("bundle", "import", a.file("newer")).stderr, /a newer version made it/);
  b.run("bundle", "export", b.file("older"));
  assert.match(a.at("2026-11-10 09:30").attempt("bundle", "import", b.file("older")).stderr, /Upgrade Watchdesk there/);

  await b.stop();
  b.program = undefined;
  await b.serve(t, "--peer", a.address);
  await until("the merge", () => b.run("list", "closure").updates.length === 3);
  const { alternate_route, action_taken } = b.run("list", "closure");
  assert.deepEqual([alternate_route, action_taken], ["Pito Road", "Clearing"]);
  assertHas(b.printed(SITREP, "--as-of", "0830"), "Ulan Road");
  b.program = OLDER;
  assert.match(b.attempt("list", "closure").stderr, /written by a newer version/);
});
