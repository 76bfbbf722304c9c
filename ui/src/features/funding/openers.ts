import { inEditor } from "../../parts/openInEditor";
import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import ProjectDetail from "./ProjectDetail.svelte";
import RequestDetail from "./RequestDetail.svelte";

export const openers: Openers = {
  request: { noun: "request", open: (id) => place.open(RequestDetail, { id }) },
  project: { noun: "project", open: (id) => place.open(ProjectDetail, { id }) },
  estimate: { noun: "estimate", open: (id) => ((place.estimate = id), place.go("funding", "estimates")) },
  progress: inEditor("progress", "progress"),
};
