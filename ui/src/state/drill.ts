import { call } from "../api/call";
import { changeFolder, desk } from "./desk.svelte";
import { attempt } from "./toasts.svelte";

export function enterDrill(afresh = false): Promise<void> {
  const { profile, level } = desk.overview.office;
  return attempt(() => changeFolder(() => call("enter_drill", { profile, level: level || undefined, afresh })));
}

export function leaveDrill(): Promise<void> {
  return attempt(() => changeFolder(() => call("leave_drill", {})));
}
