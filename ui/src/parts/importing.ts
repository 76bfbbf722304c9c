import { call } from "../api/call";
import { desk } from "../state/desk.svelte";
import { work } from "../state/jobs.svelte";
import { place } from "../state/place.svelte";
import { attempt, toasts } from "../state/toasts.svelte";
import { counted, joined } from "../state/words";
import Ask from "./Ask.svelte";
import Import from "./Import.svelte";

interface Importable {
  title: string;
  screen: string;
  nouns: [one: string, many?: string];
}

export interface Into {
  month?: string;
  estimate?: string;
}

const KINDS: Record<string, Importable> = {
  closure: { title: "Import a SitRep workbook", screen: "roads", nouns: ["closure"] },
  roster: { title: "Import a duty schedule", screen: "roster", nouns: ["day"] },
  asset: { title: "Import assets", screen: "assets", nouns: ["asset"] },
  damage: { title: "Import damage", screen: "damage", nouns: ["structure"] },
  loss: { title: "Import losses", screen: "damage", nouns: ["loss", "losses"] },
  rate: { title: "Import rates", screen: "funding", nouns: ["rate"] },
  "standard-item": { title: "Import standard pay items", screen: "funding", nouns: ["item"] },
  "pay-item": { title: "Import a POW or DUPA workbook", screen: "funding", nouns: ["item"] },
  person: { title: "Import people", screen: "roster", nouns: ["person", "people"] },
  attendance: { title: "Import attendance", screen: "roster", nouns: ["line"] },
  absence: { title: "Import leave and travel", screen: "roster", nouns: ["line"] },
  message: { title: "Import messages", screen: "log", nouns: ["message"] },
  entry: { title: "Import log entries", screen: "log", nouns: ["entry", "entries"] },
  "focal-person": { title: "Import focal persons", screen: "warnings", nouns: ["person", "people"] },
  "key-place": { title: "Import key places", screen: "network", nouns: ["place"] },
  "lower-office": { title: "Import a list of offices", screen: "offices", nouns: ["office"] },
};

function about(kind: string): Importable {
  const register = desk.overview.registers.find(({ id }) => id === kind);
  const screen = desk.overview.pages.find(({ registers }) => registers.includes(kind))?.id ?? "registers";
  return KINDS[kind] ?? { title: `Import into the ${register?.title}`, screen, nouns: ["line"] };
}

export function importWorkbook(kind: string, into: Into = {}): Promise<void> {
  const { title, screen, nouns } = about(kind);
  return attempt(async () => {
    const endings = ["xlsx", "xlsm", "xls", "ods", "csv", "tsv", "txt", "htm", "html", "xml"];
    const file = await call("pick_file", { title, kind: "Spreadsheets", endings });
    if (!file) return;
    place.go(screen);
    place.open(Import, { kind, file, nouns, ...into });
  });
}

/** Cells that are pasted on a screen, and not into a field, are imported as its kind of record. */
export function importPasted(event: ClipboardEvent, kind: string, into: Into = {}): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isInField = event.target instanceof Element && event.target.matches("input, textarea");
  const [hasRows, hasCells] = ["\n", "\t"].map((separator) => text.trim().includes(separator));
  // Lines about roads that are no table are a message, which the Inbox reads.
  if (place.panels.length || !(hasCells || (hasRows && !isInField && kind !== "closure"))) return;
  event.preventDefault();
  place.open(Import, { kind, text, nouns: about(kind).nouns, ...into });
}

/** The list on view, if it has an import. `TakesSheets` sets it. */
export const listOnView: { takes?: { kind: string; into: Into } } = {};

/** Opens a spreadsheet that was dropped on such a list, and says whether it did. */
export function importDropped(files: string[]): boolean {
  const file = files.find((name) => /\.(xlsx|xlsm|xls|ods|csv|tsv)$/i.test(name));
  if (!file || !listOnView.takes || place.panels.length) return false;
  if (files.length > 1) toasts.show("Only one file is imported at a time. This is the first spreadsheet");
  const { kind, into } = listOnView.takes;
  place.open(Import, { kind, file, nouns: about(kind).nouns, ...into });
  return true;
}

export function undoImport(id?: string): void {
  place.open(Ask, {
    title: id ? "Undo this import" : "Undo the last import",
    explanation: "Records that it added are voided. Records that it changed are changed back. Later changes are kept.",
    action: "Undo it",
    save: async () => {
      const { file, undone, kept } = await work("Undoing", "undo_import", { id });
      toasts.show(
        joined(", ", `Undid ${file}: ${counted(undone, "record")}`, kept > 0 && `${kept} changed since and kept`),
      );
    },
  });
}
