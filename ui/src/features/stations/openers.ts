import Conflict from "../../parts/Conflict.svelte";
import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";

export const openers: Openers = {
  conflict: { noun: "conflict", open: (key) => place.open(Conflict, { key }) },
};
