import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";

const PATIENCE_MS = Number(process.env.WATCHDESK_PATIENCE_MS ?? 40_000);

/** Asks until the answer is truthy, and gives it. */
export async function until(what, ask) {
  const end = Date.now() + PATIENCE_MS;
  for (;;) {
    let cause;
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (thrown) {
      cause = thrown;
    }
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}`, { cause });
    await pause(60);
  }
}

/** Ends a process that was started `detached`, with all that it started. */
export async function end(child, signal = "SIGTERM") {
  if (child.exitCode !== null || child.signalCode !== null) return;
  process.kill(-child.pid, signal);
  await once(child, "exit");
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
