import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import Send from "./Send.svelte";

export const openers: Openers = {
  sending: { noun: "sending", open: (id) => place.open(Send, { id }) },
};
