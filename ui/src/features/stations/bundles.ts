import { place } from "../../state/place.svelte";
import { attempt } from "../../state/toasts.svelte";
import BundleIn from "./BundleIn.svelte";
import BundleOut from "./BundleOut.svelte";
import { pickBundle } from "./picking";

export function exportBundle(): void {
  place.open(BundleOut, {});
}

export function importBundle(): Promise<void> {
  return attempt(async () => {
    const file = await pickBundle();
    if (file) place.open(BundleIn, { file });
  });
}
