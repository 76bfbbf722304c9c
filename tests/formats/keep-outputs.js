// Keeps what a program lists and prints from each data folder in the folder given, as outputs.zip.
// WATCHDESK_PROGRAMS names the debug build that reads them.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Folder, scratch } from "../rig/folder.js";

const [kept, readAt] = [resolve(process.argv[2]), process.argv[3]];
const outputs = scratch();
writeFileSync(join(outputs, "read-at.txt"), `${readAt.replace(" ", "T")}:00+08:00`);

for (const archive of readdirSync(kept).filter((name) => name.endsWith(".zip") && name !== "forms.zip")) {
  const folder = new Folder().at(readAt);
  const into = join(outputs, basename(archive, ".zip"));
  mkdirSync(into);
  execFileSync("unzip", ["-q", join(kept, archive), "-d", folder.data]);

  const kinds = /The kinds are: (.*)\./.exec(folder.attempt("list", "?").stderr)[1].split(", ");
  const lists = Object.fromEntries(kinds.map((kind) => [kind, folder.all("list", kind, "--all")]));
  writeFileSync(join(into, "lists.json"), JSON.stringify(lists));
  for (const { id } of folder.all("forms")) folder.run("report", id, "--as-of", "now", "-o", join(into, `${id}.txt`));
}
execFileSync("zip", ["-qr9X", join(kept, "outputs.zip"), "."], { cwd: outputs });
