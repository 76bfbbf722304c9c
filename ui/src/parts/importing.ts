import { call } from "../api/call";
import { place } from "../state/place.svelte";
import { attempt } from "../state/toasts.svelte";
import Import from "./Import.svelte";

const KINDS = {
  closure: { title: "Import a SitRep workbook", screen: "roads", noun: "closure" },
  roster: { title: "Import a duty schedule", screen: "roster", noun: "day" },
};

export function importWorkbook(kind: keyof typeof KINDS, month?: string): Promise<void> {
  const { title, screen, noun } = KINDS[kind];
  return attempt(async () => {
    const file = await call("pick_file", {
      title,
      kind: "Spreadsheets",
      endings: ["xlsx", "xls", "ods", "csv", "tsv"],
    });
    if (!file) return;
    place.go(screen);
    place.open(Import, { kind, file, noun, month });
  });
}
