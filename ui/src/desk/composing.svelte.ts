import { place } from "../state/place.svelte";

export type Mode = "in" | "out" | "entry";

/** A request, from anywhere in the window, to start typing at the desk. */
export const composing = $state<{ wanted?: Mode }>({});

export function compose(mode: Mode): void {
  place.go("desk");
  composing.wanted = mode;
}
