// Every screen but the desk. They are loaded just after the desk is drawn, so that they do not hold it up.
import type { Component } from "svelte";
import Assets from "../assets/Assets.svelte";
import Damage from "../damage/Damage.svelte";
import Funding from "../funding/Funding.svelte";
import Timeline from "../deadlines/Timeline.svelte";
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
import Warnings from "../warnings/Warnings.svelte";

const VIEWS: Record<string, Component> = {
  log: Log,
  warnings: Warnings,
  roads: Roads,
  assets: Assets,
  photos: Photos,
  map: MapScreen,
  offices: Offices,
  reports: Reports,
  deadlines: Timeline,
  damage: Damage,
  funding: Funding,
  bulletins: Warnings,
  roster: People,
  handover: Handover,
  settings: Settings,
};

/** A profile's own screens are of registers. */
export const viewOf = (screen: string): Component => VIEWS[screen] ?? Registers;
