// What offices' scripts rely on.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { assertHas, Folder, pdfText } from "./rig/folder.js";
import { cannotPrint, Printer } from "./rig/printer.js";
import { Station } from "./rig/station.js";

test("a script logs, corrects, lists and reports", () => {
  const folder = Folder.office("--station", "B");
  folder.run("incident", "new", "Typhoon SANAY");
  const message = folder.run("add", "message", { from: "Crew 1", body: "Flood in Parañaque" });
  assert.deepEqual([message.number, message.direction, message.to], ["B-0001", "in", "Halimbawa 1st DEO"]);
  folder.run("edit", "message", message.id, { from: "Crew 2" }, "--reason", "Wrong crew");
  folder.run("add", "message", { direction: "out", to: "Crew 2", body: "Noted" });
  assert.equal(folder.run("list", "message", "--search", "paranaque").from, "Crew 2");
  assert.equal(folder.all("list", "message", "--limit", 1).length, 1);

  const closure = folder.run("add", "closure", { road: "Ilaya", stations: "K85 + 500", condition: "not_passable" });
  assert.equal(closure.stations, "K0085+500");
  assert.equal(folder.run("issue", "dpwh-16-11").number, 1);
  assertHas(folder.printed("dpwh-16-11", "--issued", 1), "SitRep No. 1", "K0085+500");
  assert.equal(folder.run("verify").ok, true);
});

test("a script moves records in, enters a late slip, retimes it, and names a cut-off", () => {
  const folder = new Folder().at("2026-11-10 05:00");
  folder.run("init", "--profile", "dpwh", "--office", "Halimbawa 1st DEO", "--officer", "Ana Ensayo");
  const { id } = folder.at("2026-11-10 06:00").run("add", "closure", { road: "Ilaya", condition: "not_passable" });
  folder.run("incident", "new", "Typhoon SANAY");
  folder.run("alert", "red");
  folder.run("incident", "move-in", "--all");
  assert.deepEqual(folder.all("incident", "move-in"), []);

  const slip = folder.at("2026-11-10 10:20").run("update", id, { at: "0930", present_condition: "passable" })
    .updates[1];
  assertHas(folder.printed("dpwh-16-11", "--as-of", "1000"), "Opened Nov 10, 2026, 9:30 AM");
  folder.run("edit", "closure", id, { at: "1010" }, "--update", slip.id, "--reason", "Misread");
  const { stdout, stderr } = folder.attempt("issue", "dpwh-16-11", "--as-of", "1000");
  assert.match(stderr, /Left out: .*Ilaya.*10:10/);
  assert.equal(JSON.parse(stdout).cut_off, "2026-11-10T10:00:00+08:00");

  const early = folder.run("issue", "dpwh-16-11", "--cut-off", "1600");
  assert.deepEqual([early.as_of, early.cut_off], ["2026-11-10T10:20:00+08:00", "2026-11-10T16:00:00+08:00"]);
  assert.match(folder.attempt("update", id, { at: "2026-11-11 09:00", note: "Clear" }).stderr, /in the future/);
});

test("refused input exits 1 and wrong usage exits 2, with nothing on standard output", () => {
  const folder = Folder.office();
  for (const [status, said, ...words] of [
    [1, /Message is required/, "add", "message", { from: "Crew 1" }],
    [1, /5 is not a text/, "settings", { mail_to: 5 }],
    [1, /is not a text/, "settings", { letterhead: ["A line"] }],
    [1, /JSON cannot be read/, "add", "message", "{from"],
    [1, /no kind of record called "memo"/, "list", "memo"],
    [1, /already holds the records/, "demo"],
    [1, /must end in/, "report", "dpwh-16-11", "-o", folder.file("sitrep.doc")],
    [1, /has not been issued/, "report", "dpwh-16-11", "--issued", 4, "-o", folder.file("sitrep.pdf")],
    [2, /--reason/, "edit", "message", "A-0001", {}],
    [2, /unrecognized/, "launch"],
  ]) {
    const outcome = folder.attempt(...words);
    assert.deepEqual([outcome.status, outcome.stdout], [status, ""], words.join(" "));
    assert.match(outcome.stderr, said);
  }
  assert.deepEqual(readdirSync(folder.beside), ["data"]);
});

test("a folder that was never set up is not made by mistake", () => {
  const folder = new Folder();
  assert.match(folder.attempt("list", "message").stderr, /init/);
  assert.equal(existsSync(folder.data), false);
});

test("each drill fills every form of its profile, marked DRILL", () => {
  for (const profile of ["dpwh", "ndrrmoc", "fiji", "darmaert", "yakima"]) {
    const folder = Folder.drill("--profile", profile);
    for (const { id } of folder.all("forms")) {
      const text = folder.printed(id);
      assertHas(text, "DRILL");
      // An office with no roads or deadlines hands over none, none borrows assets of every category, and a
      // district instructs no office, decides no request and releases no funds.
      const inDistrict = ["dpwh-16-13", "dpwh-16-14", "dpwh-instruction", "dpwh-release-memo", "dpwh-request-status"];
      const mayLack = profile === "dpwh" ? inDistrict : ["handover"];
      if (!mayLack.includes(id)) assert.doesNotMatch(text, /\bNil\b/, `${profile} ${id}`);
    }
  }
});

test("a formula typed into a message is text in the workbook", () => {
  const folder = Folder.office();
  folder.run("add", "message", { from: "=SUM(A1)", body: "+1-2" });
  folder.run("report", "communications-log", "-o", folder.file("log.xlsx"));
  const part = (name) => execFileSync("unzip", ["-p", folder.file("log.xlsx"), name], { encoding: "utf8" });
  assert.match(part("xl/sharedStrings.xml"), />=SUM\(A1\)</);
  assert.doesNotMatch(part("xl/worksheets/sheet1.xml"), /<f[ >]/);
});

test("a script sets the alert level and lists what falls due, whatever the machine's time zone", () => {
  const folder = Folder.office("--level", "region");
  folder.env.TZ = "Pacific/Honolulu";
  folder.run("alert", "red", "--reason", "Landfall");
  const due = folder.all("due", "--at", "2031-05-04T16:00:00Z").filter(({ form }) => form === "dpwh-16-11");
  assert.deepEqual(
    due.map(({ due }) => due),
    ["05", "11", "17"].map((hour) => `2031-05-05T${hour}:00:00+08:00`),
  );
  assert.match(folder.attempt("alert", "purple").stderr, /white, blue, red/);
});

test("the drill plays at any hour, and leaves no deadline hanging", () => {
  for (const [level, time] of [
    ["district", "03:55"],
    ["district", "10:05"],
    ["region", "17:00"],
    ["central", "23:59"],
  ]) {
    const folder = new Folder().at(`2026-12-31 ${time}`);
    folder.run("demo", "--level", level);
    assert.deepEqual(folder.all("due", "--missed"), []);
    assert.equal(folder.all("list", "handover").length, 3);
  }
});

test("processes that save at once never share a number", async () => {
  const station = Station.office();
  const all = Array.from({ length: 24 }, (_, at) =>
    station.begin("add", "message", { from: "Crew 1", body: `Report ${at}` }),
  );
  await Promise.all(all.map(({ ended }) => ended));
  assert.deepEqual(
    all.map(({ said }) => JSON.parse(said).number).sort(),
    all.map((_, at) => `A-${String(at + 1).padStart(4, "0")}`),
  );
  assert.equal(station.run("verify").ok, true);
});

test("a setting that cannot be read is an error, and changes nothing", () => {
  const office = Folder.office();
  office.run("settings", { mail_to: "region@example.org" });
  assert.notEqual(office.attempt("settings", { mail_to: { first: "a@example.org" } }).status, 0);
  assert.match(JSON.stringify(office.run("settings")), /region@example\.org/);
  assert.equal(office.run("settings", { mail_to: ["a@example.org"] }).mail_to, "a@example.org");
  office.env.WATCHDESK_LISTEN = "127.0.0.1";
  assert.match(office.attempt("serve").stderr, /WATCHDESK_LISTEN/);
});

test("an office goes on from its paper number, issues and sends a set, and exports a list", () => {
  const office = Folder.office().at("2026-11-10 09:40");
  office.run("incident", "new", "Typhoon SANAY");
  office.run("alert", "red");
  office.run("add", "closure", { road: "Baguio-Bontoc Road", condition: "not_passable" });
  assert.equal(office.run("issue", "dpwh-16-11", "--number", 5, "--cut-off", "none").number, 5);
  assert.equal(office.attempt("issue", "dpwh-16-11", "--number", 5).status, 1);
  assert.equal(office.attempt("issue", "dpwh-16-11", "--number", "five").status, 2);

  const set = office.run("set", "issue");
  assert.equal(set.reports[0].number, 6);
  assert.match(office.attempt("due").stderr, /is issued, and not sent/);
  assert.ok(office.all("set", "send", set.id, "--via", "Fax").every(({ sent }) => sent));
  assert.doesNotMatch(office.attempt("due").stderr, /not sent/);

  assert.match(office.run("ask", "Is", "Halsema", "open?").sentence, /is not passable/);
  const { file, rows } = office.run("export", "closure", "-o", office.file("roads.csv"));
  const { added, updated, unchanged } = office.run("import", "closure", file);
  assert.deepEqual([rows, added, updated, unchanged], [1, 0, 0, 1]);
  assert.equal(office.attempt("export", "closure", "-o", office.file("roads.pdf")).status, 1);
});

/** Saves a form under this name, and gives the text that LibreOffice shows of it. */
function inLibreOffice(folder, form, name) {
  const { file } = folder.run("report", form, "-o", folder.file(name));
  const profile = `-env:UserInstallation=file://${folder.file("libreoffice")}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "pdf", "--outdir", folder.beside, file]);
  return pdfText(file.replace(/\.\w+$/, ".pdf"));
}

test("slides and Word files open in LibreOffice", () => {
  const region = Folder.drill("--level", "region");
  const slides = inLibreOffice(region, "dpwh-briefing", "briefing.pptx");
  assertHas(slides, "Situation Briefing", "Road sections over time", "TOTAL");
  const summary = inLibreOffice(region, "dpwh-exesum", "summary.docx");
  assertHas(summary, "DRILL", "EXECUTIVE SUMMARY", "SANAY", "Page 1 of");
});

test("a name in another script is printed, and can be found in the PDF", () => {
  const office = Folder.office();
  office.run("add", "closure", { road: "陳美 Road, लक्ष्मी", condition: "not_passable" });
  const text = pdfText(office.run("report", "dpwh-16-11", "-o", office.file("sitrep.pdf")).file);
  assertHas(text, "陳美", "लक्ष्मी");
  assert.doesNotMatch(text, /□/);
});

test("a form is printed on paper, and an unknown printer is named", { skip: cannotPrint }, async (t) => {
  const [office, printer] = [Folder.office(), await Printer.start("Desk_Printer")];
  t.after(() => printer.stop());
  Object.assign(office.env, printer.env);
  office.run("add", "closure", { road: "Ilaya Road", condition: "not_passable" });
  const { status, stderr } = office.attempt("print", "dpwh-16-11", "--printer", "Hall");
  assert.equal(status, 1);
  assert.match(stderr, /no printer called Hall\. The printers are: Desk_Printer/);
  assert.equal(office.attempt("print", "dpwh-16-11", "--copies", 0).status, 1);
  assert.deepEqual(office.run("print", "dpwh-16-11", "--copies", 2), { printer: "Desk_Printer", copies: 2, pages: 1 });
  assertHas(pdfText((await printer.printed()).sent), "Ilaya Road");
});
