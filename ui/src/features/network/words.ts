import type { KeyPlaceType } from "../../api/calls.gen";

export const PLACE_TYPES: Record<KeyPlaceType, string> = {
  evacuation_center: "Evacuation center",
  port: "Port",
  airport: "Airport",
  hospital: "Hospital",
  warehouse: "Warehouse",
  other_facility: "Other facility",
  town: "Town",
  office: "This office",
};

export const ONLY_IMPORTED = "Watchdesk knows only the imported roads. There may be another way, by a local road.";

export const kilometres = (metres: number): string => `${(metres / 1000).toFixed(1)} km`;
