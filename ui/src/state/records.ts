// Opens a record of any kind. Each feature says how its own kinds open, in its `openers.ts`.
import { call } from "../api/call";
import type { About } from "../api/calls.gen";
import { desk } from "./desk.svelte";
import { place } from "./place.svelte";
import { attempt, toasts } from "./toasts.svelte";

export interface Opener {
  noun: string;
  open: (id: string, incident?: string) => unknown;
}

/** By the name of the kind. A function gives those that depend on the office's forms. */
export type Openers = Record<string, Opener> | (() => Record<string, Opener>);

let allOpeners: Openers[] = [];

export function setOpeners(ofEachFeature: Openers[]): void {
  allOpeners = ofEachFeature;
}

/** How a kind of record is shown, if it can be. A register of the office's own comes before a built-in kind. */
export function opener(kind: string): Opener | undefined {
  const declared = allOpeners.filter((openers) => typeof openers === "function").map((openers) => openers());
  const builtIn = allOpeners.filter((openers) => typeof openers !== "function");
  return [...declared, ...builtIn].find((openers) => kind in openers)?.[kind];
}

/** Shows the office's form that is filled with this data. */
export function showForm(data: string, record?: string, more: { from?: string; incident?: string } = {}): void {
  const form = desk.overview.forms.find((form) => form.data === data);
  if (form) place.showReport({ form: form.id, record, ...more });
}

/** Opens this office's own copy of what a lower office has reported. */
export function takeUp(kind: string, id: string): Promise<void> {
  return attempt(async () => {
    const copy = await call("take_up", { kind, id, incident: desk.incident.id });
    openRecord({ kind, id: copy.id });
    if (copy.warning) toasts.show(copy.warning, true);
  });
}

export function openRecord({ kind, id }: About, incident?: string): void {
  opener(kind)?.open(id, incident);
}
