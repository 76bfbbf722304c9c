import Construction from "@lucide/svelte/icons/construction";
import FileText from "@lucide/svelte/icons/file-text";
import Headset from "@lucide/svelte/icons/headset";
import ScrollText from "@lucide/svelte/icons/scroll-text";
import SettingsIcon from "@lucide/svelte/icons/settings";
import type { Component } from "svelte";
import Desk from "../desk/Desk.svelte";
import Log from "../log/Log.svelte";
import Reports from "../reports/Reports.svelte";
import Roads from "../roads/Roads.svelte";
import Settings from "../settings/Settings.svelte";
import { desk } from "../state/desk.svelte";

interface Screen {
  id: string;
  name: string;
  icon: Component;
  view: Component;
  /** Shown only to the profiles that list it. */
  optional?: boolean;
}

const SCREENS: Screen[] = [
  { id: "desk", name: "Desk", icon: Headset, view: Desk },
  { id: "log", name: "Log", icon: ScrollText, view: Log },
  { id: "roads", name: "Roads", icon: Construction, view: Roads, optional: true },
  { id: "reports", name: "Reports", icon: FileText, view: Reports },
  { id: "settings", name: "Settings", icon: SettingsIcon, view: Settings },
];

export function screens(): Screen[] {
  return SCREENS.filter(({ id, optional }) => !optional || desk.has(id));
}
