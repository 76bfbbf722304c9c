// `scripts/endure` runs the trials at full length. Otherwise each runs a short part.
import { createHash } from "node:crypto";

const SEED = process.env.WATCHDESK_SEED ?? "1";

export const sized = (short, long) => (process.env.WATCHDESK_TRIAL === "long" ? long : short);

/** From 0 up to 1, and the same whenever the seed and the names are. */
export function chance(...names) {
  return (
    createHash("sha256")
      .update([SEED, ...names].join())
      .digest()
      .readUInt32BE() /
    2 ** 32
  );
}
