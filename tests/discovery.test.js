// Stations find one another with no address typed. All of it happens inside the test's own network.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Network, noNamespaces } from "./rig/network.js";
import { Station } from "./rig/station.js";
import { until } from "./rig/waiting.js";

test(
  "stations find each other, again after their addresses change, and call nobody else",
  { skip: noNamespaces },
  async (t) => {
    const network = await Network.open(t);
    const a = await network.plug(Station.office(), "10.44.1.10");
    const b = await network.plug(new Station(), "10.44.1.20");
    const { wrapper } = a;
    a.wrapper = [
      ...wrapper,
      "strace",
      "-fqq",
      "--seccomp-bpf",
      "-e",
      "trace=connect,sendto,sendmsg,sendmmsg",
      "-o",
      a.file("calls"),
    ];
    const serving = a.serve(t);
    a.wrapper = wrapper;
    await serving;
    await (await a.admit(b)).serve(t);
    a.say("On the first network");
    await b.hears("first network");

    // A new router gives both of them addresses that neither has heard of.
    network.cable(b, "out");
    await until("the loss to show", () => !b.sees("A").linked);
    b.say("While cut off");
    network.move(a, "10.44.2.77");
    network.move(b, "10.44.2.88");
    network.cable(b, "in");
    await a.hears("cut off");
    await until("the new address to show", () => a.link().addresses.includes("10.44.2.77"));

    await a.stop("SIGTERM");
    const calls = readFileSync(a.file("calls"), "utf8");
    const called = new Set(
      [...calls.matchAll(/inet_addr\("([^"]+)"\)|inet_pton\(AF_INET6, "([^"]+)"/g)].map(
        (found) => found[1] ?? found[2],
      ),
    );
    assert.deepEqual([...called].sort(), ["10.44.1.20", "10.44.2.88", "224.0.0.251"]);
  },
);

test("a station with linking off holds no socket", { skip: noNamespaces }, async (t) => {
  const a = await (await Network.open(t)).plug(Station.office(), "10.44.1.10");
  await a.serve(t);
  const sockets = () => a.computer.sh("ss -Htuan").trim();
  assert.match(sockets(), /:47654/);
  a.run("link", "off");
  await until("every socket to close", () => sockets() === "");
});
