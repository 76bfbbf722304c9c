import { readdirSync, readFileSync } from "node:fs";

function descendants(pid) {
  const ofThread = (thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").split(" ").filter(Boolean);
  const lasting = (thread) => {
    try {
      return ofThread(thread);
    } catch {
      return [];
    }
  };
  return readdirSync(`/proc/${pid}/task`)
    .flatMap(lasting)
    .flatMap((child) => [child, ...descendants(child)]);
}

/** In MB. Pages that processes share are divided among them, so that a sum counts each once. */
export function memoryOf(pid) {
  return (Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))[1]) * 1024) / 1e6;
}

/** Of all that a process has started: under the driver, the shell and its web view's processes. */
export function memoryUnder(pid) {
  return descendants(pid).reduce((sum, one) => sum + memoryOf(one), 0);
}

export function median(figures) {
  return figures.toSorted((a, b) => a - b)[Math.floor(figures.length / 2)];
}
