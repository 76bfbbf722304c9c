import DamageDetail from "../features/damage/DamageDetail.svelte";
import { addToInbox } from "../features/inbox/adding";
import { attachTo, attachToDraft } from "../features/log/files";
import LogDetail from "../features/log/LogDetail.svelte";
import { takeNetworkFiles } from "../features/network/importing";
import { receive } from "../features/offices/receiving";
import { addPhotos } from "../features/photos/adding";
import ClosureDetail from "../features/roads/ClosureDetail.svelte";
import { takeBulletin } from "../features/warnings/hand.svelte";
import { pathsOf } from "../parts/files";
import { importDropped } from "../parts/importing";
import { composing } from "../state/composing.svelte";
import { desk } from "../state/desk.svelte";
import { place } from "../state/place.svelte";
import { attempt, toasts } from "../state/toasts.svelte";

/** These are always messages, on whichever screen they are dropped. */
const OF_THE_INBOX = /\.(eml|msg|zip|json)$/i;
const DOCUMENT = /\.(txt|pdf|docx)$/i;

/**
 * Reports are received on the Offices screen, instructions among the tasks, and packets anywhere. A list imports a
 * spreadsheet, and a bulletin or a list of roads is read on its own screen. Photographs go to the closure or the damage on view, or to the
 * album from the screens about roads. A file is attached to the message on view, or to one that is being written.
 * Anything else goes to the Inbox.
 */
export async function dropped(files: string[]): Promise<void> {
  const top = place.panels.at(-1);
  const isReceiving = place.screen === "offices" || (place.screen === "deadlines" && place.tabs.deadlines === "tasks");
  const areReports = (isReceiving && top?.view !== LogDetail) || files.some((file) => /\.packet$/i.test(file));
  if (areReports && (desk.has("offices") || desk.has("roads"))) return receive({ files });
  if (importDropped(files)) return;
  if (!top && place.screen === "network") return takeNetworkFiles(files);
  if (!top && ["warnings", "bulletins"].includes(place.screen)) {
    if (files.length > 1) toasts.show("Bulletins are read one at a time. Only the first file was opened");
    return takeBulletin({ file: files[0] });
  }
  const site = top?.view === ClosureDetail || top?.view === DamageDetail ? { site: String(top.props.id) } : undefined;
  const areMessages = files.some((file) => OF_THE_INBOX.test(file) || DOCUMENT.test(file));
  if (desk.has("photos") && (site || (["photos", "roads", "map"].includes(place.screen) && !areMessages)))
    return addPhotos(files, site);
  const isForTheDraft = place.screen === "desk" && composing.isTyped && !files.some((file) => OF_THE_INBOX.test(file));
  if (top?.view !== LogDetail && !isForTheDraft) return addToInbox({ files });
  for (const file of files)
    await attempt(() => (top?.view === LogDetail ? attachTo(String(top.props.id), file) : attachToDraft(file)));
}

function takesText(target: EventTarget | null, text: string): boolean {
  const hasLines = text.trim().includes("\n");
  return (
    target instanceof Element &&
    (target.matches("textarea") || (target.matches("input") && (!hasLines || place.panels.length > 0)))
  );
}

async function takeFiles(files: File[]): Promise<void> {
  const { paths, refusals } = await pathsOf(files);
  if (paths.length) await dropped(paths);
  if (refusals.length) toasts.show(refusals.join(" "), true);
}

/** Files and text that no box or list has taken. A box of one line does not take a text of several. */
function take(event: Event, data: DataTransfer | null): void {
  if (!data || event.defaultPrevented) return;
  const text = data.getData("text/plain");
  // A copy from Word also holds a picture of its words.
  const files = text.trim() && event.type === "paste" ? [] : [...data.files];
  if (files.length) {
    event.preventDefault();
    void takeFiles(files);
  } else if (text.trim() && !takesText(event.target, text)) {
    event.preventDefault();
    void addToInbox({ text });
  }
}

export const onPaste = (event: ClipboardEvent): void => take(event, event.clipboardData);

/** On Linux the shell gives the paths of dropped files, so the page leaves those alone. */
export function onDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("text/uri-list") && !event.dataTransfer.files.length) event.preventDefault();
  else take(event, event.dataTransfer);
}

export function onDragOver(event: DragEvent): void {
  if (!takesText(event.target, "") || event.dataTransfer?.types.includes("Files")) event.preventDefault();
}
