import { inEditor } from "../../parts/openInEditor";
import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import DeadlineDetail from "./DeadlineDetail.svelte";

export const openers: Openers = {
  deadline: { noun: "deadline", open: (key) => place.open(DeadlineDetail, { key }) },
  milestone: inEditor("milestone", "milestone"),
  alert: inEditor("alert", "declaration"),
  settlement: inEditor("settlement", "note on the deadline"),
};
