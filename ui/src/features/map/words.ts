import type { PinKind } from "../../api/calls.gen";

export const KINDS: Record<PinKind, string> = {
  not_passable: "Not Passable",
  limited_access: "Limited Access",
  passable: "Passable",
  assets: "Assets",
  facility: "Facility or site",
  track: "Cyclone track",
  vessel: "Vessel",
};
