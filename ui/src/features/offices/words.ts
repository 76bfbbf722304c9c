import type { Head, OfficeState, Route, Tally } from "../../api/calls.gen";
import { brief } from "../../state/time";
import { joined } from "../../state/words";

export const STATES: Record<OfficeState, [label: string, tone: string]> = {
  reported: ["Reported", "green"],
  late: ["Late", "amber"],
  silent: ["Silent", "red"],
  heard: ["Heard from", ""],
  excused: ["Excused", "blue"],
  unaffected: ["Not affected", ""],
};

export const ROUTES: Record<Route, string> = {
  packet: "packet",
  workbook: "workbook",
  stand_in: "made in its name",
  text: "SMS or radio, advance information",
};

export function told({ title, as_of }: Pick<Head, "title"> & { as_of: string | null }): string {
  return joined(", ", title, as_of && `as of ${brief(as_of)}`);
}

export function tallied({ not_passable, limited_access, passable }: Tally): string {
  return joined(
    ", ",
    not_passable > 0 && `${not_passable} closed`,
    limited_access > 0 && `${limited_access} limited`,
    passable > 0 && `${passable} passable`,
  );
}
