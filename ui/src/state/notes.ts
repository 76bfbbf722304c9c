import { call } from "../api/call";

let writing: Promise<unknown> = Promise.resolve();

/** Keeps a value at this station, or forgets it if `null`. Notes are written in the order given. */
export function remember(key: string, value: unknown): Promise<unknown> {
  const written = writing.then(() => call("remember", { key, value }));
  // A full disk must not stop the typing. The save itself will say what is wrong.
  writing = written.catch(() => null);
  return writing;
}

export async function recall<T>(key: string): Promise<T | null> {
  await writing;
  return (await call("recall", { key })).value as T | null;
}

/** Settles once all that is typed is on the disk. */
export function keepDrafts(): Promise<unknown> {
  dispatchEvent(new Event("keepdrafts"));
  return writing;
}
