// A station with no window, as a real process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Folder } from "./folder.js";
import { end, until } from "./waiting.js";

export class Station extends Folder {
  /** Begins a command, and gives its process, which has `said` and `warned`. */
  begin(...words) {
    const [command, ...given] = this.command(...words);
    const child = spawn(command, given, { env: { ...process.env, ...this.env }, detached: true });
    Object.assign(child, { said: "", warned: "", ended: once(child, "close") });
    child.stdout.on("data", (more) => (child.said += more));
    child.stderr.on("data", (more) => (child.warned += more));
    return child;
  }

  /** It is stopped when the test `t` ends. */
  async serve(t, ...more) {
    const server = (this.server = this.begin("serve", ...more));
    t.after(() => end(server, "SIGKILL"));
    this.address = await until("the link", () => server.said.includes('"running":true') && this.link().addresses[0]);
    return this;
  }

  stop(signal = "SIGKILL") {
    return end(this.server, signal);
  }

  link() {
    return this.run("link", "status");
  }

  sees(prefix) {
    return this.all("station", "list").find((station) => station.prefix === prefix);
  }

  say(body, more) {
    return this.run("add", "message", { from: "Crew 1", body, ...more });
  }

  hears(body) {
    return until(`"${body}"`, () => this.all("list", "message", "--search", body).length);
  }

  /** Lets `other` in with a code, as the two officers would. */
  async admit(other, ...more) {
    const joining = other.begin("join", "--code", this.run("link", "invite").code, ...more);
    await until("the request", () => this.link().invitation?.request ?? joining.exitCode);
    this.run("link", "accept");
    await joining.ended;
    if (joining.exitCode) throw new Error(joining.warned);
    return other;
  }
}
