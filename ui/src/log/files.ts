// Files that come to the desk: chosen in a dialog, or dropped on the window.
import { call } from "../api/call";
import type { KeptFile } from "../api/calls.gen";
import DamageDetail from "../damage/DamageDetail.svelte";
import { composing } from "../desk/composing.svelte";
import { openRecord } from "../frame/records";
import { receive } from "../offices/receiving";
import { addPhotos } from "../photos/adding";
import ClosureDetail from "../roads/ClosureDetail.svelte";
import { desk } from "../state/desk.svelte";
import { place } from "../state/place.svelte";
import { attempt, toasts } from "../state/toasts.svelte";
import { fileName } from "../state/words";
import { takeBulletin } from "../warnings/hand.svelte";
import LogDetail from "./LogDetail.svelte";

export function chooseFile(take: (file: string) => Promise<unknown>): Promise<void> {
  return attempt(async () => {
    const file = await call("pick_file", { title: "Attach a file", kind: "", endings: [] });
    if (file) await take(file);
  });
}

export async function attachTo(id: string, file: string): Promise<void> {
  await call("edit", { kind: "message", id, fields: { files: [file] } });
}

export async function attachToDraft(file: string): Promise<void> {
  const kept = await call("keep_file", { file });
  place.go("desk");
  composing.files.push(kept);
}

async function logMail(file: string, show: boolean): Promise<void> {
  const { message, is_new } = await call("log_mail", { file, incident: desk.working.id });
  toasts.say(is_new ? `Saved ${message.number}` : `That e-mail is already logged, as ${message.number}`);
  if (show) openRecord({ kind: "message", id: message.id });
}

export function chooseMail(): Promise<void> {
  return attempt(async () => {
    const file = await call("pick_file", { title: "Log an e-mail", kind: "E-mails", endings: ["eml"] });
    if (file) await logMail(file, true);
  });
}

/**
 * Reports are received on the Offices screen, and packets anywhere. A bulletin is read on its own screen.
 * Photographs go to the closure or the damage on view,
 * or to the album from the screens about roads. Elsewhere an e-mail becomes a message,
 * and any other file goes to the message on view, or to the one being written.
 */
export async function dropped(files: string[]): Promise<void> {
  const top = place.panels.at(-1);
  const areReports =
    (place.screen === "offices" && top?.view !== LogDetail) || files.some((file) => /\.packet$/i.test(file));
  if (areReports && desk.has("offices")) return receive({ files });
  if (!top && ["warnings", "bulletins"].includes(place.screen)) {
    if (files.length > 1) toasts.say("Bulletins are read one at a time. This is the first");
    return takeBulletin({ file: files[0] });
  }
  const site = top?.view === ClosureDetail || top?.view === DamageDetail ? { site: String(top.props.id) } : undefined;
  if (desk.has("photos") && (site || ["photos", "roads", "map"].includes(place.screen))) return addPhotos(files, site);
  for (const file of files) {
    await attempt(() => {
      if (/\.eml$/i.test(file)) return logMail(file, files.length === 1 && !top);
      return top?.view === LogDetail ? attachTo(String(top.props.id), file) : attachToDraft(file);
    });
  }
}

export function openFile(file: KeptFile, save: boolean): Promise<void> {
  return attempt(async () => {
    const path = await call("open_attached", { file, save });
    if (path) toasts.say(`Saved ${fileName(path)}`);
  });
}
