// Whole commands at their usual size, and at ten times that.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { Folder } from "../rig/folder.js";
import { inTurn, measured, row, table, times, told } from "./measuring.js";

function office(name, level) {
  const folder = new Folder();
  folder.run("init", "--profile", "dpwh", "--office", name, "--officer", "Ana Ensayo", "--level", level);
  folder.run("incident", "new", "Typhoon SANAY");
  return folder;
}

function workbookOf(closures) {
  const drill = Folder.drill("--closures", closures);
  drill.run("report", "dpwh-16-11", "-o", drill.file("sitrep.xlsx"));
  return drill.file("sitrep.xlsx");
}

function importing(closures) {
  const workbook = workbookOf(closures);
  return () => {
    const folder = office("Halimbawa DEO", "district");
    const run = measured(...folder.command("import", "closure", workbook));
    assert.ok(folder.all("list", "closure").length >= closures);
    return run;
  };
}

function consolidating(districts) {
  const [workbook, names] = [workbookOf(25), Array.from({ length: districts }, (_, at) => `District ${at + 1} DEO`)];
  const packets = names.map((name) => {
    const district = office(name, "district");
    district.run("import", "closure", workbook);
    district.run("issue", "dpwh-16-11");
    return district.run("report", "dpwh-16-11", "--issued", 1, "-o", district.file("sitrep.packet")).file;
  });
  return () => {
    const central = office("Central Office", "central");
    writeFileSync(central.file("offices.csv"), ["Name,Level", ...names.map((name) => `${name},district`)].join("\n"));
    central.run("import", "lower-office", central.file("offices.csv"));
    const runs = [
      ["receive", ...packets],
      ["report", "dpwh-16-11", "-o", central.file("all.pdf")],
    ].map((words) => measured(...central.command(...words)));
    assert.ok(central.all("list", "closure").length >= 25 * districts);
    return { ms: runs[0].ms + runs[1].ms, mb: Math.max(runs[0].mb, runs[1].mb) };
  };
}

function backingUp(messages) {
  const drill = Folder.drill("--messages", messages);
  return () => measured(...drill.command("backup", drill.file("backup")));
}

table("Work", "Usual", "Ten times", "Time", "Memory");
for (const [name, usual, work] of [
  ["Import of a workbook of 500 closures", 500, importing],
  ["Receiving 20 packets, and printing their SitRep", 20, consolidating],
  ["Backup of 10,000 messages", 10_000, backingUp],
]) {
  const [small, large] = await inTurn(5, [work(usual), work(10 * usual)]);
  const ratios = [large.ms / small.ms, large.mb / small.mb];
  row(name, told(small), told(large), ...ratios.map(times));
}
