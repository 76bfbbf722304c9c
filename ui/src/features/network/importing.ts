// The ways of bringing files into the road network.
import { call } from "../../api/call";
import { place } from "../../state/place.svelte";
import { attempt } from "../../state/toasts.svelte";
import ImportOldSitreps from "./ImportOldSitreps.svelte";
import ImportRoadList from "./ImportRoadList.svelte";

const SHEETS = ["xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt"];

/** Each file has a preview of its own, the first on top. */
function previewRoadLists(files: string[]): void {
  for (const file of [...files].reverse()) place.open(ImportRoadList, { file });
}

export const importRoadLists = (): Promise<void> =>
  attempt(async () => {
    const endings = [...SHEETS, "geojson", "json", "kml", "kmz", "zip", "shp"];
    const title = "Import roads, kilometre posts or bridges";
    previewRoadLists(await call("pick_files", { title, kind: "Spreadsheets and map files", endings }));
  });

export const importOldSitreps = (): Promise<void> =>
  attempt(async () => {
    const files = await call("pick_files", { title: "Import old SitReps", kind: "Spreadsheets", endings: SHEETS });
    if (files.length) place.open(ImportOldSitreps, { files });
  });

/** Takes files that were dropped on the Road network screen. */
export function takeNetworkFiles(files: string[]): void {
  if (place.tabs.network === "repeats") place.open(ImportOldSitreps, { files });
  else previewRoadLists(files);
}
