import type { Choice, Person } from "../api/calls.gen";
import { desk } from "./desk.svelte";
import { matches } from "./words";

/** The office's own people: those who stand duty first, each part in the order of their names. */
export function staff(): Person[] {
  const own = desk.overview.people.filter((person) => !person.void && !person.agency);
  return own.sort((a, b) => Number(b.duty) - Number(a.duty) || a.name.localeCompare(b.name));
}

export function staffChoices(): Choice[] {
  return staff().map(({ id, name }) => ({ value: id, label: name }));
}

export function nameOf(id: string): string {
  return desk.overview.people.find((person) => person.id === id)?.name ?? "";
}

/** Completes a name. */
export function names(typed: string): string[] {
  return [...new Set(staff().map(({ name }) => name))].filter((name) => name !== typed && matches(name, typed));
}

export function needsPin(name: string): boolean {
  return desk.overview.has_pins && staff().some((person) => person.name === name && person.has_pin);
}
