import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";
import AssetDetail from "./AssetDetail.svelte";
import MovementDetail from "./MovementDetail.svelte";

export const openers: Openers = {
  asset: { noun: "asset", open: (id) => place.open(AssetDetail, { id }) },
  movement: { noun: "movement", open: (id) => place.open(MovementDetail, { id }) },
};
