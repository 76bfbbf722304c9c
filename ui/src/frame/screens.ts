import AlarmClock from "@lucide/svelte/icons/alarm-clock";
import ArrowRightLeft from "@lucide/svelte/icons/arrow-right-left";
import BookOpen from "@lucide/svelte/icons/book-open";
import Camera from "@lucide/svelte/icons/camera";
import Coins from "@lucide/svelte/icons/coins";
import Unlink from "@lucide/svelte/icons/unlink";
import MapIcon from "@lucide/svelte/icons/map";
import Truck from "@lucide/svelte/icons/truck";
import Network from "@lucide/svelte/icons/network";
import Megaphone from "@lucide/svelte/icons/megaphone";
import CloudRain from "@lucide/svelte/icons/cloud-rain";
import Building from "@lucide/svelte/icons/building-2";
import Presentation from "@lucide/svelte/icons/presentation";
import ListChecks from "@lucide/svelte/icons/list-checks";
import Users from "@lucide/svelte/icons/users";
import Construction from "@lucide/svelte/icons/construction";
import FileText from "@lucide/svelte/icons/file-text";
import Headset from "@lucide/svelte/icons/headset";
import ScrollText from "@lucide/svelte/icons/scroll-text";
import SettingsIcon from "@lucide/svelte/icons/settings";
import type { Component } from "svelte";
import Assets from "../assets/Assets.svelte";
import Damage from "../damage/Damage.svelte";
import Funding from "../funding/Funding.svelte";
import Timeline from "../deadlines/Timeline.svelte";
import Desk from "../desk/Desk.svelte";
import Handover from "../handover/Handover.svelte";
import Log from "../log/Log.svelte";
import MapScreen from "../map/MapScreen.svelte";
import Offices from "../offices/Offices.svelte";
import Photos from "../photos/Photos.svelte";
import Registers from "../registers/Registers.svelte";
import Reports from "../reports/Reports.svelte";
import Roads from "../roads/Roads.svelte";
import People from "../roster/People.svelte";
import Settings from "../settings/Settings.svelte";
import { desk } from "../state/desk.svelte";
import Warnings from "../warnings/Warnings.svelte";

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
  { id: "warnings", name: "Warnings", icon: Megaphone, view: Warnings, optional: true },
  { id: "roads", name: "Roads", icon: Construction, view: Roads, optional: true },
  { id: "assets", name: "Assets", icon: Truck, view: Assets, optional: true },
  { id: "photos", name: "Photographs", icon: Camera, view: Photos, optional: true },
  { id: "map", name: "Map", icon: MapIcon, view: MapScreen, optional: true },
  { id: "offices", name: "Offices", icon: Network, view: Offices, optional: true },
  { id: "reports", name: "Reports", icon: FileText, view: Reports },
  { id: "deadlines", name: "Deadlines", icon: AlarmClock, view: Timeline },
  { id: "damage", name: "Damage", icon: Unlink, view: Damage, optional: true },
  { id: "funding", name: "Funding", icon: Coins, view: Funding, optional: true },
  { id: "bulletins", name: "Bulletins", icon: CloudRain, view: Warnings, optional: true },
  { id: "registers", name: "Registers", icon: BookOpen, view: Registers },
  { id: "roster", name: "Roster", icon: Users, view: People },
  { id: "handover", name: "Handover", icon: ArrowRightLeft, view: Handover },
  { id: "settings", name: "Settings", icon: SettingsIcon, view: Settings },
];

const ICONS: Record<string, Component> = { board: Presentation, tasks: ListChecks, truck: Truck, building: Building };

/** The first nine have a key each, and so has Settings. */
export function screens(): (Screen & { keys?: string })[] {
  const shown = SCREENS.filter(({ id, optional }) => !optional || desk.has(id));
  const pages = desk.overview.pages.map(({ id, title, icon }) => ({
    id,
    name: title,
    icon: ICONS[icon] ?? BookOpen,
    view: Registers,
  }));
  // They follow the log, unless the office's main work has screens of its own.
  shown.splice(shown.findIndex(({ id }) => id === (desk.has("roads") ? "bulletins" : "log")) + 1, 0, ...pages);
  return shown.map((one, at) => ({
    ...one,
    keys: one.id === "settings" ? "Alt+0" : at < 9 ? `Alt+${at + 1}` : undefined,
  }));
}
