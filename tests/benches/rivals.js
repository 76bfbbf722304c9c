// The SitRep's whole command, beside three other ways to print its table.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Folder, pdfText, ROOT } from "../rig/folder.js";
import { inTurn, measured, row, table, times, told } from "./measuring.js";

const FONTS = join(ROOT, "assets/fonts");

table("SitRep rows", "Watchdesk", "Typst", "ReportLab", "LibreOffice", "Faster by");
for (const closures of [500, 5000]) {
  const folder = Folder.drill("--closures", closures);
  const office = ["soffice", `-env:UserInstallation=file://${folder.file("office")}`, "--headless"];
  folder.run("report", "dpwh-16-11", "-o", folder.file("calc.xlsx"));
  const cells = JSON.parse(
    execFileSync("/usr/bin/python3", [join(import.meta.dirname, "cells.py"), folder.file("calc.xlsx")], {
      maxBuffer: 1 << 28,
    }),
  );
  writeFileSync(folder.file("rows.json"), JSON.stringify(cells));
  writeFileSync(folder.file("typst.typ"), readFileSync(join(import.meta.dirname, "sitrep.typ")));

  const commands = [
    folder.command("report", "dpwh-16-11", "-o", folder.file("own.pdf")),
    ["typst", "compile", "--ignore-system-fonts", "--no-pdf-tags", "--font-path", FONTS, folder.file("typst.typ")],
    [
      "/usr/bin/python3",
      join(import.meta.dirname, "sitrep.py"),
      FONTS,
      folder.file("rows.json"),
      folder.file("reportlab.pdf"),
    ],
    [...office, "--convert-to", "pdf", "--outdir", folder.beside, folder.file("calc.xlsx")],
  ];
  const [own, ...others] = await inTurn(
    5,
    commands.map((command) => () => measured(...command)),
  );
  for (const name of ["own", "typst", "reportlab", "calc"]) {
    assert.ok(pdfText(folder.file(`${name}.pdf`)).match(/K0\d{3}\+/g).length >= closures, `${name} lacks rows`);
  }
  const [fastest] = others.toSorted((a, b) => a.ms - b.ms);
  row(closures, ...[own, ...others].map(told), times(fastest.ms / own.ms));
}
