import { call } from "../../api/call";
import { desk } from "../../state/desk.svelte";
import { work } from "../../state/jobs.svelte";
import { place } from "../../state/place.svelte";
import { attempt, toasts } from "../../state/toasts.svelte";
import { counted, joined } from "../../state/words";

interface Site {
  site: string;
  incident?: string;
}

export function addPhotos(files: string[], of?: Site): Promise<void> {
  return attempt(async () => {
    const { added, unchanged, refused } = await work("Reading the photographs", "add_photos", {
      files,
      incident: desk.incident.id,
      ...of,
    });
    if (added + unchanged) {
      // A closure's photographs still need their stages.
      if (!of || place.screen === "roads") place.go("photos");
      toasts.show(
        joined(
          ". ",
          added > 0 && `Added ${counted(added, "photograph")}`,
          unchanged > 0 && `${unchanged} already added`,
        ),
      );
    }
    // Moving to another screen clears the failures of the last.
    await desk.refresh();
    if (refused.length) throw new Error(refused.join(" "));
  });
}

export function choosePhotos(of?: Site): Promise<void> {
  return attempt(async () => {
    const files = await call("pick_files", { title: "Add photographs", kind: "", endings: [] });
    if (files.length) await addPhotos(files, of);
  });
}

export function chooseFolderOfPhotos(): Promise<void> {
  return attempt(async () => {
    const folder = await call("pick_folder", {});
    if (folder) await addPhotos([folder]);
  });
}
