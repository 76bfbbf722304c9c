// Every screen but the desk. They are loaded just after the desk is drawn, so that they do not hold it up.
import type { Component } from "svelte";
import Assets from "../screens/assets/Assets.svelte";
import Damage from "../screens/damage/Damage.svelte";
import Timeline from "../screens/deadlines/Timeline.svelte";
import Funding from "../screens/funding/Funding.svelte";
import Handover from "../screens/handover/Handover.svelte";
import Inbox from "../screens/inbox/Inbox.svelte";
import Log from "../screens/log/Log.svelte";
import MapScreen from "../screens/map/MapScreen.svelte";
import RoadNetwork from "../screens/network/RoadNetwork.svelte";
import Offices from "../screens/offices/Offices.svelte";
import Photos from "../screens/photos/Photos.svelte";
import Registers from "../screens/registers/Registers.svelte";
import Reports from "../screens/reports/Reports.svelte";
import Roads from "../screens/roads/Roads.svelte";
import People from "../screens/roster/People.svelte";
import Settings from "../screens/settings/Settings.svelte";
import Situation from "../screens/situation/Situation.svelte";
import Warnings from "../screens/warnings/Warnings.svelte";

const VIEWS: Record<string, Component> = {
  inbox: Inbox,
  log: Log,
  warnings: Warnings,
  situation: Situation,
  roads: Roads,
  assets: Assets,
  photos: Photos,
  map: MapScreen,
  network: RoadNetwork,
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
