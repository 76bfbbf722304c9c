import { listen } from "@tauri-apps/api/event";
import { call, type Gives, type Name, type Takes } from "../api/call";

interface Job {
  number: number;
  label: string;
  /** Unknown until the work first reports. */
  done?: number;
}

let last = Date.now() % 1_000_000_000;

/** Work in progress that is long enough to be shown. */
export const jobs = $state<Job[]>([]);

void listen<[number, number]>("progress", ({ payload: [number, done] }) => {
  const job = jobs.find((job) => job.number === number);
  if (job) job.done = done;
});

/** A call that may take a while. It shows its progress and can be cancelled. */
export async function work<N extends Name>(
  label: string,
  name: N,
  takes: Takes<N>,
  stop?: AbortSignal,
): Promise<Gives<N>> {
  const number = ++last;
  const timer = setTimeout(() => jobs.push({ number, label }), 500);
  const abort = (): void => cancel(number);
  stop?.addEventListener("abort", abort);
  try {
    return await call(name, takes, number);
  } finally {
    clearTimeout(timer);
    stop?.removeEventListener("abort", abort);
    dismiss(number);
  }
}

export function cancel(job: number): void {
  void call("cancel", { job });
}

function dismiss(number: number): void {
  const place = jobs.findIndex((job) => job.number === number);
  if (place >= 0) jobs.splice(place, 1);
}
