// A CUPS server of the test's own, on a socket in its own folder, with a cups-pdf queue.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./folder.js";
import { end, until } from "./waiting.js";

const PPD = "/usr/share/ppd/cups-pdf/CUPS-PDF_opt.ppd";

export const cannotPrint =
  spawnSync("unshare", ["--mount", "true"]).status !== 0 && "a private cups-pdf queue needs root";

export class Printer {
  static async start(name) {
    const home = scratch();
    const at = (part) => join(home, part);
    chmodSync(home, 0o755);
    for (const folder of ["spool", "cache", "state", "out", "pdf-spool"]) mkdirSync(at(folder));
    const files = {
      "cupsd.conf": `Listen ${at("socket")}\nBrowsing No\nPreserveJobFiles Yes\n<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>`,
      "cups-files.conf": `ServerRoot ${home}\nRequestRoot ${at("spool")}\nCacheDir ${at("cache")}\nStateDir ${at("state")}
        ErrorLog ${at("errors")}\nAccessLog ${at("access")}\nPageLog ${at("pages")}\nPrintcap ${at("printcap")}`,
      "cups-pdf.conf": `Out ${at("out")}\nSpool ${at("pdf-spool")}\nLog ${home}\nGrp lpadmin\nLabel 1`,
    };
    for (const [file, text] of Object.entries(files)) writeFileSync(at(file), `${text}\n`);
    // cups-pdf reads its settings from one fixed place, so the server gets its own view of that file.
    const serve = `mount --bind "$0/cups-pdf.conf" /etc/cups/cups-pdf.conf &&
      exec cupsd -f -c "$0/cupsd.conf" -s "$0/cups-files.conf"`;
    const server = spawn("unshare", ["--mount", "sh", "-c", serve, home], { detached: true, stdio: "ignore" });
    const printer = Object.assign(new Printer(), { server, home, env: { CUPS_SERVER: at("socket") } });
    await until("CUPS", () => existsSync(at("socket")));
    printer.#ask("lpadmin", "-p", name, "-E", "-v", "cups-pdf:/", "-P", PPD);
    return printer;
  }

  #ask(command, ...words) {
    return execFileSync(command, words, { env: { ...process.env, ...this.env }, encoding: "utf8", stdio: "pipe" });
  }

  /** The first job's files, as it was sent and as it came out. The way through PostScript keeps no text. */
  async printed() {
    const out = join(this.home, "out");
    const file = await until("the printed job", () => !this.#ask("lpstat", "-o") && readdirSync(out)[0]);
    return { sent: join(this.home, "spool/d00001-001"), out: join(out, file) };
  }

  stop() {
    return end(this.server);
  }
}
