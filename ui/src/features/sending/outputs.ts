import type { IssuedReport, ReportRequest } from "../../api/calls.gen";
import Ask from "../../parts/Ask.svelte";
import { desk } from "../../state/desk.svelte";
import { work } from "../../state/jobs.svelte";
import { place } from "../../state/place.svelte";
import { attempt, toasts } from "../../state/toasts.svelte";
import { fileName, matches } from "../../state/words";

export const requestOf = ({ form, incident, id }: IssuedReport): ReportRequest => ({ form, incident, issued: id });

/** Gives what a report's form is filled with, such as `closures`. */
export const dataOf = ({ form }: IssuedReport): string | undefined =>
  desk.overview.forms.find(({ id }) => id === form)?.data;

export function saveAs(how: "save_word" | "save_slides" | "save_picture", request: ReportRequest): Promise<void> {
  return attempt(async () => {
    const path = await work("Saving", how, request);
    if (path) toasts.show(`Saved ${fileName(path)}`);
  });
}

/** Asks how something went that Watchdesk did not see go. */
export function askHowItWent(title: string, log: (via: string) => Promise<unknown>): void {
  const offer = (typed: string): string[] => desk.overview.vocabulary.means.filter((means) => matches(means, typed));
  place.open(Ask, { title, field: { name: "via", label: "It went by", offer }, action: "Log it", save: log });
}
