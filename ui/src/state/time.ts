// Times are shown in the office's zone, never the machine's.
import type { Control, FieldOffer } from "../api/calls.gen";
import { desk } from "./desk.svelte";

type Instant = string | number;

const formats = new Map<string, Intl.DateTimeFormat>();

/** By core's offsets, where they reach. */
function format(at: Instant, options: Intl.DateTimeFormatOptions): string {
  const instant = new Date(at).getTime();
  const offset = isDay(at) ? 0 : desk.overview.offsets.filter(([from]) => from * 1000 <= instant).at(-1)?.[1];
  const timeZone = offset === undefined ? desk.overview.time_zone : "UTC";
  const key = timeZone + JSON.stringify(options);
  const known = formats.get(key) ?? new Intl.DateTimeFormat("en-US", { timeZone, ...options });
  formats.set(key, known);
  return known.format(instant + (offset ?? 0) * 1000);
}

export function clock(at: Instant): string {
  return format(at, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
}

/** Takes an instant, or a date with no time. */
export function date(at: Instant, more: Intl.DateTimeFormatOptions = { year: "numeric" }): string {
  return format(at, { month: "short", day: "numeric", ...more });
}

function isDay(at: Instant): boolean {
  return typeof at === "string" && !at.includes("T");
}

/** Whole, and in a spelling that a time field reads back. */
export function full(at: Instant | null): string {
  if (at === null) return "";
  return isDay(at) ? date(at) : `${date(at)}, ${clock(at)}`;
}

/** As short as it can be without doubt. */
export function brief(at: Instant): string {
  if (date(at) === date(desk.now)) return isDay(at) ? "today" : clock(at);
  const sameYear = date(at).slice(-4) === date(desk.now).slice(-4);
  return sameYear && !isDay(at) ? `${date(at, {})}, ${clock(at)}` : full(at);
}

export function duration(milliseconds: number): string {
  const minutes = Math.floor(Math.abs(milliseconds) / 60_000);
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 48 * 60) return `${Math.floor(minutes / 1440)} days`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 && minutes < 600 ? ` ${minutes % 60} min` : ""}`;
}

/** `in 42 min`, or `12 min ago`. */
export function relative(at: string): string {
  const minutes = Math.floor(Date.parse(at) / 60_000) - Math.floor(desk.now / 60_000);
  if (minutes === 0) return "now";
  return minutes > 0 ? `in ${duration(minutes * 60_000)}` : `${duration(minutes * 60_000)} ago`;
}

/** Whether a field with this control holds a time or a date. */
export function isTime(control: Control): boolean {
  return ["time", "coming_time", "date", "coming_date"].includes(control);
}

/** Stored values, with those of the time and date fields in a spelling that the fields read back. */
export function withTimesInFull(fields: FieldOffer[], stored: Record<string, string>): Record<string, string> {
  const times = fields.filter(({ name, control }) => isTime(control) && /^\d{4}-/.test(stored[name] ?? ""));
  return { ...stored, ...Object.fromEntries(times.map(({ name }) => [name, full(stored[name] ?? null)])) };
}
