// Stations find one another with no address typed. All of it happens inside the test's own network.
import assert from "node:assert/strict";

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
    await a.serve(t);
    await (await a.admit(b)).serve(t);
    a.say("On the first network");
    await b.hears("first network");
    // A packet for the outside would begin with a call for the router.
    const called = ({ computer }) => computer.sh("ip -4 neighbour").match(/^\S+/gm) ?? [];
    assert.deepEqual([called(a), called(b)], [["10.44.1.20"], ["10.44.1.10"]]);

    // A new router gives both of them addresses that neither has heard of.
    network.cable(b, "out");
    await until("the loss to show", () => !b.sees("A").linked);
    b.say("While cut off");
    network.move(a, "10.44.2.77");
    network.move(b, "10.44.2.88");
    network.cable(b, "in");
    await a.hears("cut off");
    await until("the new address to show", () => a.link().addresses.includes("10.44.2.77"));

    await until("a call for the router, on the way to the old address", () =>
      [a, b].flatMap(called).includes("10.44.2.1"),
    );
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
