import type { About } from "../api/calls.gen";
import LogDetail from "../log/LogDetail.svelte";
import ClosureDetail from "../roads/ClosureDetail.svelte";
import { place } from "../state/place.svelte";

/** Shows a record of any kind. */
export function openRecord({ kind, id }: About): void {
  if (kind === "closure") place.open(ClosureDetail, { id });
  else if (kind === "report") place.showReport({ form: "", issued: id });
  else place.open(LogDetail, { id });
}
