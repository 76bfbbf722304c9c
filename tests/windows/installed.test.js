// The Windows installer and command line, under Wine. `scripts/try-packages` runs this.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { assertHas, pdfText } from "../rig/folder.js";
import { MailServer } from "../rig/mail.js";
import { cannotPrint, Printer } from "../rig/printer.js";
import { Station } from "../rig/station.js";
import { until } from "../rig/waiting.js";
import { account, boot, compile, drive, env, home, restart, shutDown, wine } from "./wine.js";

const INSTALLED = join(account, "AppData/Local/Programs/Watchdesk");
const FILES = [
  "LICENSE-APACHE.txt",
  "LICENSE-MIT.txt",
  "README.txt",
  "THIRD-PARTY.txt",
  "WebView2Loader.dll",
  "watchdesk-cli.exe",
  "watchdesk.exe",
];
const SETUP = join(home, "setup.exe");
const here = (path) => join(drive, path.slice(3).replaceAll("\\", "/"));
let offices = 0;

class OnWindows extends Station {
  wrapper = ["wine"];
  program = join(INSTALLED, "watchdesk-cli.exe");
  data = `C:\\EOC ${++offices}\\Peñaranda (1st) #2`;
  env = { ...env, WATCHDESK_LISTEN: "127.0.0.1:0" };

  file(name) {
    return this.data.replace(/[^\\]+$/, name);
  }
}

function office() {
  const one = OnWindows.office();
  one.run("incident", "new", 'Typhoon "SANAY": north?');
  one.run("add", "closure", { road: "Peñaranda Road", stations: "K254+200", condition: "not_passable" });
  one.run("issue", "dpwh-16-11");
  return one;
}

before(boot);
after(shutDown);

test("the installer says when WebView2 is missing, and runs its installer if that lies beside it", () => {
  copyFileSync(process.env.WATCHDESK_SETUP, SETUP);
  assert.equal(wine(SETUP, "/S").status, 4);
  assert.deepEqual(readdirSync(INSTALLED).sort(), [...FILES, "uninstall.exe"].sort());
  assert.ok(existsSync(join(account, "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Watchdesk.lnk")));

  const key = String.raw`Software\\Microsoft\\EdgeUpdate\\Clients\\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}`;
  const standIn = `#include <windows.h>
    int main(int count, char **words) {
      return count != 3 || strcmp(words[2], "/install") || RegSetKeyValueA(HKEY_CURRENT_USER, "${key}", "pv", REG_SZ, "130.0.1.1", 10);
    }`;
  compile(join(home, "MicrosoftEdgeWebView2RuntimeInstallerX64.exe"), "c", standIn);
  assert.equal(wine(SETUP, "/S").status, 0);
});

test("the portable ZIP file holds the same programs, and both ask for no administrator", () => {
  execFileSync("unzip", ["-q", process.env.WATCHDESK_SETUP.replace("setup.exe", "portable.zip"), "-d", home]);
  for (const name of FILES)
    assert.ok(readFileSync(join(home, "Watchdesk", name)).equals(readFileSync(join(INSTALLED, name))), name);
  assert.match(wine(join(home, "Watchdesk/watchdesk.exe"), "--version").stdout, /^watchdesk \d/);
  assert.ok(readFileSync(SETUP).includes('level="asInvoker"'));
  assert.ok(!readFileSync(join(INSTALLED, "watchdesk.exe")).includes("requireAdministrator"));
});

test("it logs, reports, imports, backs up and restores", () => {
  const one = office();
  assert.equal(one.say("Rockfall at Peñaranda, ₱5").body, "Rockfall at Peñaranda, ₱5");
  for (const name of ["sitrep.pdf", "sitrep.xlsx"])
    one.run("report", "dpwh-16-11", "--issued", 1, "-o", one.file(name));
  assertHas(pdfText(here(one.file("sitrep.pdf"))), 'Typhoon "SANAY": north?', "Peñaranda Road", "K0254+200");
  assert.equal(one.run("import", "closure", one.file("sitrep.xlsx")).unchanged, 1);
  one.run("archive", one.file("all.zip"));
  assert.doesNotMatch(execFileSync("unzip", ["-Z1", here(one.file("all.zip"))], { encoding: "utf8" }), /[:?"]/);

  one.run("backup", one.file("backup"));
  one.say("After the backup");
  one.run("restore", one.file("backup"), "--replace");
  assert.deepEqual(
    one.all("list", "message").map(({ body }) => body),
    ["Rockfall at Peñaranda, ₱5"],
  );
  assert.equal(one.run("verify").ok, true);
});

test("a name that Windows forbids, and a workbook that Excel has open, are refused in plain words", async (t) => {
  const one = office();
  const report = (name) => one.attempt("report", "dpwh-16-11", "-o", one.file(name));
  for (const name of ["CON.pdf", "nul.xlsx", "as of 10:00.pdf", "what?.pdf"])
    assert.match(report(name).stderr, /Windows does not allow that name/);

  assert.equal(report("open.xlsx").status, 0);
  const before = readFileSync(here(one.file("open.xlsx")));
  const asExcelDoes = `#include <stdio.h>
    #include <windows.h>
    int main(int count, char **words) {
      CreateFileA(words[1], GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, 0, OPEN_EXISTING, 0, 0);
      puts("open"); fflush(stdout); return getchar();
    }`;
  const excel = spawn("wine", [compile(join(home, "holder.exe"), "c", asExcelDoes), one.file("open.xlsx")], {
    env: { ...process.env, ...env },
  });
  t.after(() => excel.stdin.end());
  await once(excel.stdout, "data");
  assert.match(report("open.xlsx").stderr, /open in another program, such as Excel/);
  assert.deepEqual(readFileSync(here(one.file("open.xlsx"))), before);
  assert.equal(one.run("import", "closure", one.file("open.xlsx")).unchanged, 1);
  assert.deepEqual(readdirSync(here(one.file(""))).sort(), ["Peñaranda (1st) #2", "open.xlsx"]);
});

test("it prints through the spooler the same pages that the PDF has", { skip: cannotPrint }, async (t) => {
  const [one, printer] = [office(), await Printer.start("Desk_Printer")];
  t.after(() => printer.stop());
  // Wine takes its printers from CUPS as it starts.
  await restart(printer.env);
  Object.assign(one.env, printer.env);
  assert.match(one.attempt("print", "dpwh-16-11", "--printer", "Hall").stderr, /The printers are: .*Desk_Printer/);
  one.run("print", "dpwh-16-11", "--issued", 1, "--printer", "Desk_Printer", "--copies", 2);
  const { out } = await printer.printed();
  assert.match(execFileSync("pdfinfo", [out], { encoding: "utf8" }), /Pages: +2\n[^]*\(A4\)/);

  one.run("report", "dpwh-16-11", "--issued", 1, "-o", one.file("sitrep.pdf"));
  const [wide, high] = [117, 82];
  const greys = (file, across, down) =>
    execFileSync(
      "pdftoppm",
      ["-gray", "-l", "1", "-scale-to-x", across * 8, "-scale-to-y", down * 8, file].map(String),
    ).subarray(-wide * high * 64);
  /** Whether there is ink in each square of 2.5 mm. The printed page lies on its side. */
  const ink = (pixels, at) =>
    Array.from({ length: wide * high }, (_, square) =>
      Array.from(
        { length: 64 },
        (_, dot) => pixels[at((square % wide) * 8 + (dot % 8), Math.floor(square / wide) * 8 + (dot >> 3))],
      ).some((grey) => grey < 200),
    );
  const wanted = ink(greys(here(one.file("sitrep.pdf")), wide, high), (x, y) => y * wide * 8 + x);
  const printed = ink(greys(out, high, wide), (x, y) => (wide * 8 - 1 - x) * high * 8 + y);
  const shared = wanted.filter((has, square) => has && printed[square]).length;
  assert.ok(shared > 0.8 * Math.max(...[wanted, printed].map((all) => all.filter(Boolean).length), 100));
});

test("a mail password is in the Credential Manager, and an encrypted backup restores", () => {
  const one = office();
  Object.assign(one.env, { WATCHDESK_SMTP_PASSWORD: "ulan at hangin", WATCHDESK_PASSPHRASE: "araw at buwan" });
  assert.equal(one.run("smtp", "127.0.0.1", "--user", "deo", "--from", "deo@example.org").kept_in, "key_store");
  assert.ok(!readFileSync(join(here(one.data), "records.sqlite")).includes("ulan at hangin"));
  one.run("backup", one.file("locked"), "--encrypt");
  assert.equal(one.run("restore", one.file("locked"), "--replace").station, "A2");
});

test("a rule that blocks it is found, and one step asks netsh to remove that and allow it", () => {
  const one = office();
  const rules = String.raw`HKLM\SYSTEM\CurrentControlSet\Services\SharedAccess\Parameters\FirewallPolicy\FirewallRules`;
  const program = `C:/users/${userInfo().username}/AppData/Local/Programs/Watchdesk/watchdesk-cli.exe`.replaceAll(
    "/",
    "\\",
  );
  wine("reg", "add", rules, "/v", "asked", "/d", `v2.30|Action=Block|Active=TRUE|Dir=In|App=${program}|`, "/f");
  assert.match(one.run("link", "on").troubles.join(), /Windows Firewall blocks Watchdesk here/);

  const notesItsWords = String.raw`#include <stdio.h>
    int main(int count, char **words) {
      FILE *notes = fopen("C:\\netsh.txt", "ab");
      for (int at = 1; at < count; at++) fprintf(notes, "%s%c", words[at], at + 1 < count ? ' ' : '\n');
      return fclose(notes);
    }`;
  compile(join(drive, "windows/system32/netsh.exe"), "c", notesItsWords);
  one.run("link", "allow");
  assert.deepEqual(readFileSync(join(drive, "netsh.txt"), "utf8").trim().split("\n").slice(2), [
    `advfirewall firewall delete rule name=all dir=in program=${program}`,
    `advfirewall firewall add rule name=Watchdesk dir=in action=allow program=${program}`,
  ]);
});

test("a station on Linux and one on Windows carry each other's records and files", () => {
  const [linux, windows] = [Station.office(), new OnWindows()];
  writeFileSync(linux.file("aux.txt"), "4.2 m");
  linux.say("From Linux", { files: [linux.file("aux.txt")] });
  mkdirSync(here(windows.file("")));
  linux.run("bundle", "export", here(windows.file("there")));
  windows.run("join", windows.file("there"), "--station", "B");
  windows.say("From Windows");
  windows.run("bundle", "export", windows.file("back"));
  linux.run("bundle", "import", here(windows.file("back")));
  assert.deepEqual(windows.all("list", "message"), linux.all("list", "message"));
  windows.run("archive", windows.file("all.zip"));
  assert.equal(
    execFileSync("unzip", ["-p", here(windows.file("all.zip")), "*/_aux.txt"], { encoding: "utf8" }),
    "4.2 m",
  );
});

test("it sends a report by mail", async (t) => {
  const [one, server] = [office(), await MailServer.reserve(t)];
  await server.start();
  one.run("settings", { mail_to: "region@example.org" });
  one.run("smtp", "127.0.0.1", "--port", server.port, "--security", "none", "--from", "deo@example.org");
  await one.begin("send", "dpwh-16-11").ended;
  await until("the letter", () => server.letters.length === 1);
});

test("it links with a station on Linux", async (t) => {
  const linux = await Station.office().serve(t);
  const windows = await linux.admit(new OnWindows(), "--address", linux.address, "--station", "B");
  await windows.serve(t);
  windows.say("From Windows");
  await linux.hears("From Windows");
  assert.equal(wine(SETUP, "/S").status, 3, "a program that is running is not replaced");
});

test("the records move to the folder that all accounts share, and uninstalling leaves them", async () => {
  assert.equal(
    wine(
      join(INSTALLED, "watchdesk-cli.exe"),
      "init",
      "--profile",
      "dpwh",
      "--office",
      "DEO",
      "--officer",
      "Ana Ensayo",
    ).status,
    0,
  );
  assert.match(wine(join(INSTALLED, "watchdesk-cli.exe"), "share-folder").stdout, /ProgramData\\\\Watchdesk/);
  assert.equal(wine(join(INSTALLED, "watchdesk-cli.exe"), "verify").status, 0);
  wine(join(INSTALLED, "uninstall.exe"), "/S");
  await until("the programs to go", () => !existsSync(INSTALLED));
  assert.ok(existsSync(join(drive, "ProgramData/Watchdesk/records.sqlite")));
});
