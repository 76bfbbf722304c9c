import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import LogDetail from "./LogDetail.svelte";

export const openers: Openers = {
  message: { noun: "message", open: (id) => place.open(LogDetail, { id }) },
  entry: { noun: "entry", open: (id) => place.open(LogDetail, { id }) },
};
