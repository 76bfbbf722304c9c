// A local network of the test's own: network namespaces on a bridge, with no way out.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { end } from "./waiting.js";

const BRIDGE = "ip link add switch type bridge mcast_snooping 0 && ip link set switch up";

export const noNamespaces =
  spawnSync("unshare", ["-rn", "sh", "-c", `${BRIDGE} && ip link add name near type veth peer name far`]).status !==
    0 && "a network of its own needs network namespaces";

/** Holds a namespace open until the test ends, and gives the words that run a command in it. */
async function hold(t, ...unshare) {
  const [command, ...words] = [...unshare, "sh", "-c", "ip link set lo up && echo ready && exec sleep infinity"];
  const holder = spawn(command, words, { detached: true, stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => end(holder, "SIGKILL"));
  await once(holder.stdout, "data");
  const wrapper = ["nsenter", `--target=${holder.pid}`, "--user", "--net", "--preserve-credentials"];
  const sh = (script) => execFileSync(wrapper[0], [...wrapper.slice(1), "sh", "-ec", script], { encoding: "utf8" });
  return { pid: holder.pid, wrapper, sh };
}

export class Network {
  static async open(t) {
    const network = Object.assign(new Network(), { t, hub: await hold(t, "unshare", "-rn") });
    network.hub.sh(BRIDGE);
    return network;
  }

  /** Puts a station on a computer of its own, where it listens as it would in an office. */
  async plug(station, address) {
    const computer = await hold(this.t, ...this.hub.wrapper, "unshare", "-n");
    const port = `port${computer.pid}`;
    this.hub.sh(
      `ip link add ${port} type veth peer name eth0 netns ${computer.pid}; ip link set ${port} master switch up`,
    );
    delete station.env.WATCHDESK_LISTEN;
    Object.assign(station, { wrapper: computer.wrapper, computer, port });
    this.move(station, address);
    return station;
  }

  /** It has a router, so that any attempt to reach the outside is seen on its way there. */
  move({ computer }, address) {
    const router = address.replace(/\d+$/, "1");
    computer.sh(
      `ip addr flush dev eth0; ip addr add ${address}/24 dev eth0; ip link set eth0 up; ip route replace default via ${router}`,
    );
  }

  cable({ port }, state) {
    this.hub.sh(`ip link set ${port} ${state === "in" ? "master switch" : "nomaster"}`);
  }
}
