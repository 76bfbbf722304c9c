// An issued report by e-mail, through a real SMTP server on loopback.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import PostalMime from "postal-mime";
import { Disk, skip } from "./rig/disk.js";
import { MailServer } from "./rig/mail.js";
import { Station } from "./rig/station.js";
import { until } from "./rig/waiting.js";

function district() {
  const office = Station.office().at("2099-01-05 09:00");
  office.run("incident", "new", "TY Peña");
  office.run("add", "closure", { road: "Ilaya Road", stations: "K254+200", condition: "not_passable" });
  office.run("settings", {
    email: "deo@example.org",
    mail_to: "region@example.org",
    mail_council: "council@example.org",
  });
  office.run("issue", "dpwh-16-11");
  return office;
}

/** The server runs in this process, so a command that talks to it must not hold this process up. */
async function aside(office, ...words) {
  const child = office.begin(...words);
  await child.ended;
  return child;
}

test("the outbox waits while the server is down, sends once when it is up, and the region takes the letter in", async (t) => {
  const [office, server] = [district(), await MailServer.reserve(t)];
  Object.assign(office.env, { WATCHDESK_SMTP_PASSWORD: "ulan at hangin", SSL_CERT_FILE: server.authority });
  office.run("smtp", "127.0.0.1", "--port", server.port, "--user", "deo");
  writeFileSync(office.file("signed.jpg"), "A scan");
  office.run("scan", "dpwh-16-11", office.file("signed.jpg"));
  const first = await aside(office, "send", "dpwh-16-11");
  assert.equal(JSON.parse(first.said).sent, false);
  assert.match(first.warned, /cannot be reached/);
  assert.deepEqual(office.all("list", "message"), []);

  await office.serve(t);
  await server.start("ulan at hangin");
  office.at("2099-01-05 09:05");
  const { subject, to, via } = await until("the log", () => office.run("list", "message"));
  assert.equal(subject, "Halimbawa 1st DEO Situational Report TY Peña as of January 5, 2099, 9:00 AM");
  assert.deepEqual([to, via, office.all("outbox")], ["region@example.org, council@example.org", "E-mail", []]);

  assert.equal(server.letters.length, 1);
  const [{ raw, recipients, secure }] = server.letters;
  const letter = await PostalMime.parse(raw);
  assert.deepEqual(
    [letter.subject, recipients, secure],
    [subject, ["region@example.org", "council@example.org"], true],
  );
  assert.deepEqual(
    letter.attachments.map(({ filename }) => filename.split(".").pop()),
    ["pdf", "xlsx", "packet", "jpg"],
  );
  office.run("report", "dpwh-16-11", "--issued", 1, "-o", office.file("1.pdf"));
  assert.ok(readFileSync(office.file("1.pdf")).equals(Buffer.from(letter.attachments[0].content)));

  const region = new Station().at("2099-01-05 09:10");
  region.run("init", "--profile", "dpwh", "--level", "region", "--office", "Region XX", "--officer", "Ben Sanayan");
  writeFileSync(region.file("in.eml"), raw);
  assert.match(region.attempt("receive", region.file("in.eml")).stderr, /about TY Peña.*--incident/);
  region.run("incident", "new", "Typhoon PENA");
  assert.equal(region.run("receive", region.file("in.eml")).outcome, "counted");
  assert.equal(region.run("list", "closure").office, "Halimbawa 1st DEO");

  office.run("backup", office.file("backup"));
  assert.ok(!execFileSync("unzip", ["-p", office.file("backup")]).includes("ulan at hangin"));
});

test("a wrong password, or a certificate that is not trusted, leaves the report in the outbox with the cause", async (t) => {
  const [office, server] = [district(), await MailServer.reserve(t)];
  await server.start("ulan at hangin");
  office.env.WATCHDESK_SMTP_PASSWORD = "ulan at araw";
  office.run("smtp", "127.0.0.1", "--port", server.port, "--user", "deo");
  assert.match((await aside(office, "send", "dpwh-16-11")).warned, /certificate/);
  office.env.SSL_CERT_FILE = server.authority;
  const refused = JSON.parse((await aside(office, "outbox")).said);
  assert.deepEqual([refused.is_refused, server.letters], [true, []]);
  assert.match(refused.trouble, /refused it: .*password/);
  assert.equal(office.run("smtp").password, "");
});

test("a dead address holds the letter for all, and a server that is slow to accept it gets it once", async (t) => {
  const [office, server] = [district(), await MailServer.reserve(t)];
  await server.start();
  office.run("smtp", "127.0.0.1", "--port", server.port, "--security", "none");
  office.run("settings", { mail_council: "gone@example.org" });
  assert.match((await aside(office, "send", "dpwh-16-11")).warned, /No such user\. Nobody has received it/);
  office.run("send", "dpwh-16-11", "--withdraw");

  office.run("settings", { mail_council: "council@example.org" });
  // Longer than a server is given to answer anything else.
  server.beforeAccepting = () => pause(33_000);
  assert.equal(JSON.parse((await aside(office, "send", "dpwh-16-11")).said).sent, true);
  assert.deepEqual(
    server.letters.map(({ greeting }) => greeting),
    ["example.org"],
  );
});

test(
  "a letter that goes as the disk fills is not sent again, and is logged when there is room",
  { skip },
  async (t) => {
    const [office, server] = [district(), await MailServer.reserve(t)];
    office.env.SSL_CERT_FILE = server.authority;
    office.run("smtp", "127.0.0.1", "--port", server.port);
    await aside(office, "send", "dpwh-16-11");
    const disk = await Disk.under(t, office);
    await office.serve(t);
    server.beforeAccepting = () => disk.fill();
    await server.start();
    office.at("2099-01-05 09:05");
    await until("three tries to log it", () => office.server.warned.split("outbox").length > 3);
    disk.makeRoom();
    await until("the log", () => office.run("list", "message"));
    assert.deepEqual([server.letters.length, office.all("outbox")], [1, []]);
  },
);
