import { desk } from "../../state/desk.svelte";
import { place } from "../../state/place.svelte";

/** The bulletin in hand: one that is logged already, or a file that is still to be read. */
export const hand = $state<{ id?: string; file?: string }>({});

export function takeBulletin({ id, file }: typeof hand = {}): void {
  Object.assign(hand, { id, file });
  place.go(desk.has("warnings") ? "warnings" : "bulletins", "new");
}
