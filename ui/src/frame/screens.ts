import InboxIcon from "@lucide/svelte/icons/inbox";
import AlarmClock from "@lucide/svelte/icons/alarm-clock";
import ArrowRightLeft from "@lucide/svelte/icons/arrow-right-left";
import BookOpen from "@lucide/svelte/icons/book-open";
import Camera from "@lucide/svelte/icons/camera";
import ChartColumn from "@lucide/svelte/icons/chart-column-stacked";
import Coins from "@lucide/svelte/icons/coins";
import Unlink from "@lucide/svelte/icons/unlink";
import MapIcon from "@lucide/svelte/icons/map";
import Truck from "@lucide/svelte/icons/truck";
import Route from "@lucide/svelte/icons/route";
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
import { desk } from "../state/desk.svelte";

const GROUPS = ["Shift", "Response", "Recovery", "Office"] as const;

type Group = (typeof GROUPS)[number];

interface Screen {
  id: string;
  name: string;
  icon: Component;
  group: Group;
  /** Shown only to the profiles that list it. */
  optional?: boolean;
}

const SCREENS: Screen[] = [
  { id: "desk", name: "Desk", icon: Headset, group: "Shift" },
  { id: "inbox", name: "Inbox", icon: InboxIcon, group: "Shift" },
  { id: "log", name: "Log", icon: ScrollText, group: "Shift" },
  { id: "deadlines", name: "Deadlines", icon: AlarmClock, group: "Shift" },
  { id: "handover", name: "Handover", icon: ArrowRightLeft, group: "Shift" },
  { id: "situation", name: "Situation", icon: ChartColumn, group: "Response", optional: true },
  { id: "warnings", name: "Warnings", icon: Megaphone, group: "Response", optional: true },
  { id: "roads", name: "Roads", icon: Construction, group: "Response", optional: true },
  { id: "assets", name: "Assets", icon: Truck, group: "Response", optional: true },
  { id: "photos", name: "Photographs", icon: Camera, group: "Response", optional: true },
  { id: "map", name: "Map", icon: MapIcon, group: "Response", optional: true },
  { id: "network", name: "Road network", icon: Route, group: "Response", optional: true },
  { id: "offices", name: "Offices", icon: Network, group: "Response", optional: true },
  { id: "bulletins", name: "Bulletins", icon: CloudRain, group: "Response", optional: true },
  { id: "reports", name: "Reports", icon: FileText, group: "Response" },
  { id: "damage", name: "Damage", icon: Unlink, group: "Recovery", optional: true },
  { id: "funding", name: "Funding", icon: Coins, group: "Recovery", optional: true },
  { id: "registers", name: "Registers", icon: BookOpen, group: "Office" },
  { id: "roster", name: "Roster", icon: Users, group: "Office" },
  { id: "settings", name: "Settings", icon: SettingsIcon, group: "Office" },
];

/** Every office that keeps roads has these too. */
const WITH_ROADS = ["situation", "network"];

const ICONS: Record<string, Component> = { board: Presentation, tasks: ListChecks, truck: Truck, building: Building };

type ShownScreen = Screen & { keys?: string };

/** Lists the office's screens in the order of the menu. The first nine have a key each, and so has Settings. */
export function screens(): ShownScreen[] {
  const shown = SCREENS.filter(({ id, optional }) => !optional || desk.has(WITH_ROADS.includes(id) ? "roads" : id));
  const pages = desk.overview.pages.map(({ id, title, icon }): Screen => ({
    id,
    name: title,
    icon: ICONS[icon] ?? BookOpen,
    group: "Response",
  }));
  // The profile's own pages lead the response, unless that has screens of its own for roads.
  shown.splice(shown.findIndex(({ id }) => id === (desk.has("roads") ? "bulletins" : "handover")) + 1, 0, ...pages);
  return shown.map((screen, at) => ({
    ...screen,
    keys: screen.id === "settings" ? "Alt+0" : at < 9 ? `Alt+${at + 1}` : undefined,
  }));
}

/** Lists the groups of the menu, without those that have no screen in this office. */
export function groups(): { name: Group; screens: ShownScreen[] }[] {
  const all = screens();
  const grouped = GROUPS.map((name) => ({ name, screens: all.filter(({ group }) => group === name) }));
  return grouped.filter((group) => group.screens.length);
}
