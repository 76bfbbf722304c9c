import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import ClosureDetail from "./ClosureDetail.svelte";

export const openers: Openers = {
  closure: { noun: "closure", open: (id) => place.open(ClosureDetail, { id }) },
};
