import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import DamageDetail from "./DamageDetail.svelte";

export const openers: Openers = {
  damage: { noun: "damage", open: (id) => place.open(DamageDetail, { id }) },
};
