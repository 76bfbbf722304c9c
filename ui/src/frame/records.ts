import { call } from "../api/call";
import type { About } from "../api/calls.gen";
import AssetDetail from "../assets/AssetDetail.svelte";
import MovementDetail from "../assets/MovementDetail.svelte";
import DamageDetail from "../damage/DamageDetail.svelte";
import ProjectDetail from "../funding/ProjectDetail.svelte";
import RequestDetail from "../funding/RequestDetail.svelte";
import DeadlineDetail from "../deadlines/DeadlineDetail.svelte";
import LogDetail from "../log/LogDetail.svelte";
import Editor from "../parts/Editor.svelte";
import { undoImport } from "../parts/importing";
import { editLine } from "../registers/editing";
import ClosureDetail from "../roads/ClosureDetail.svelte";
import Send from "../sending/Send.svelte";
import { desk } from "../state/desk.svelte";
import { place } from "../state/place.svelte";
import { attempt } from "../state/toasts.svelte";
import { capital } from "../state/words";
import Conflict from "../stations/Conflict.svelte";
import { takeBulletin } from "../warnings/hand.svelte";
import WarningDetail from "../warnings/WarningDetail.svelte";

interface Opener {
  noun: string;
  open: (id: string, incident?: string) => unknown;
}

const edited = (kind: string, noun: string, upkeep?: string, removal?: string): Opener => ({
  noun,
  open: (id) => place.open(Editor, { kind, id, title: capital(noun), upkeep, removal }),
});

async function showIssued(id: string): Promise<void> {
  const report = (await call("issued_reports", {})).find((one) => one.id === id);
  if (report) place.showReport({ form: report.form, incident: report.incident, issued: id });
}

/** Shows the office's form that is filled with this data. */
export function showForm(data: string, record?: string, more: { from?: string; incident?: string } = {}): void {
  const form = desk.overview.forms.find((form) => form.data === data);
  if (form) place.showReport({ form: form.id, record, ...more });
}

/** How a kind of record is shown, if it can be. */
export function opener(kind: string): Opener | undefined {
  const register = desk.overview.registers.find(({ id }) => id === kind);
  const known: Record<string, Opener> = {
    message: { noun: "message", open: (id) => place.open(LogDetail, { id }) },
    entry: { noun: "entry", open: (id) => place.open(LogDetail, { id }) },
    closure: { noun: "closure", open: (id) => place.open(ClosureDetail, { id }) },
    deadline: { noun: "deadline", open: (key) => place.open(DeadlineDetail, { key }) },
    conflict: { noun: "conflict", open: (key) => place.open(Conflict, { key }) },
    report: { noun: "report", open: showIssued },
    handover: { noun: "handover", open: (id, incident) => showForm("handover", id, { incident }) },
    "roster-revision": { noun: "schedule", open: (id) => showForm("schedule", id) },
    board: { noun: "board", open: (incident) => (desk.chooseIncident(incident), place.go("offices")) },
    sending: { noun: "sending", open: (id) => place.open(Send, { id }) },
    import: { noun: "import", open: undoImport },
    asset: { noun: "asset", open: (id) => place.open(AssetDetail, { id }) },
    damage: { noun: "damage", open: (id) => place.open(DamageDetail, { id }) },
    request: { noun: "request", open: (id) => place.open(RequestDetail, { id }) },
    project: { noun: "project", open: (id) => place.open(ProjectDetail, { id }) },
    estimate: { noun: "estimate", open: (id) => ((place.estimate = id), place.go("funding", "estimates")) },
    warning: { noun: "warning", open: (id) => place.open(WarningDetail, { id }) },
    bulletin: { noun: "bulletin", open: (id) => takeBulletin({ id }) },
    progress: edited("progress", "progress"),
    "focal-person": edited("focal-person", "focal person", "Kept up to date", "Remove"),
    movement: { noun: "movement", open: (id) => place.open(MovementDetail, { id }) },
    facility: edited("facility", "facility", "Kept up to date", "Remove"),
    excuse: edited("excuse", "excuse", undefined, "Cancel"),
    "lower-office": edited("lower-office", "lower office", "Kept up to date", "Remove"),
    person: edited("person", "person", "Kept up to date", "Remove"),
    absence: edited("absence", "leave or travel", "Changed", "Cancel"),
    substitution: edited("substitution", "substitution", undefined, "Cancel"),
    attendance: edited("attendance", "time on duty"),
    milestone: edited("milestone", "milestone"),
    alert: edited("alert", "declaration"),
    settlement: edited("settlement", "note on the deadline"),
  };
  return register ? { noun: register.noun, open: (id) => editLine(kind, id) } : known[kind];
}

/** Opens this office's own copy of what a lower office has reported. */
export function takeUp(kind: string, id: string): Promise<void> {
  return attempt(async () =>
    openRecord({ kind, id: (await call("take_up", { kind, id, incident: desk.incident.id })).id }),
  );
}

export function openRecord({ kind, id }: About, incident?: string): void {
  opener(kind)?.open(id, incident);
}
