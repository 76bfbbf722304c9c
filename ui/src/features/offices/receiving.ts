import { call } from "../../api/call";
import type { Receiving } from "../../api/calls.gen";
import { desk } from "../../state/desk.svelte";
import { work } from "../../state/jobs.svelte";
import { place } from "../../state/place.svelte";
import { attempt } from "../../state/toasts.svelte";
import ReceivedReports from "./ReceivedReports.svelte";

export function receive(what: Pick<Receiving, "files" | "text">): Promise<void> {
  return attempt(async () => {
    const request = { ...what, usual_incident: desk.working.id };
    const pile = await work("Receiving", "receive", request);
    const screen = pile.find(({ screen }) => screen)?.screen;
    if (screen) place.go(screen, screen === "funding" ? "requests" : undefined);
    else if (pile.some(({ task }) => task) || !desk.has("offices")) place.go("deadlines", "tasks");
    else place.go("offices");
    place.open(ReceivedReports, { request, pile });
  });
}

export function chooseReports(): Promise<void> {
  return attempt(async () => {
    const files = await call("pick_files", { title: "Choose the reports", kind: "", endings: [] });
    if (files.length) await receive({ files });
  });
}

/** Takes in the report that a message of the Inbox holds. */
export function receiveItem(item: string): Promise<void> {
  return attempt(async () => {
    const request = { usual_incident: desk.working.id };
    place.open(ReceivedReports, {
      request,
      item,
      pile: await work("Receiving", "receive_inbox_item", { id: item, request }),
    });
  });
}
