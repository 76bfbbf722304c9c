import { call } from "../api/call";
import type { About } from "../api/calls.gen";
import LogDetail from "../log/LogDetail.svelte";
import ClosureDetail from "../roads/ClosureDetail.svelte";
import { place } from "../state/place.svelte";

/** Shows a record of any kind. */
export function openRecord({ kind, id }: About): void {
  if (kind === "closure") place.open(ClosureDetail, { id });
  else if (kind === "report") void showIssued(id);
  else place.open(LogDetail, { id });
}

async function showIssued(id: string): Promise<void> {
  const report = (await call("issued_reports", {})).find((one) => one.id === id);
  if (report) place.showReport({ form: report.form, incident: report.incident, issued: id });
}
