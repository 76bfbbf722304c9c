// Generated from the API in Rust by `scripts/types`. Do not edit.

export interface Calls {
  set_up: { takes: Setup; gives: Office };
  start_drill: { takes: DrillRequest; gives: Office };
  overview: { takes: Nothing; gives: Overview };
  change_office: { takes: OfficeChange; gives: null };
  set_logo: { takes: LogoFile; gives: null };
  understand_time: { takes: TypedTime; gives: UnderstoodTime };
  remember: { takes: Note; gives: null };
  recall: { takes: NoteKey; gives: Note };
  verify: { takes: Nothing; gives: Verified };
  find_incident: { takes: IncidentName; gives: Incident };
  add: { takes: Addition; gives: Saved };
  edit: { takes: Edit; gives: Saved };
  list: { takes: Listing; gives: Array<Saved> };
  suggest: { takes: Typing; gives: Array<string> };
  needs_you: { takes: OfIncident; gives: Array<Need> };
  log_page: { takes: LogFilter; gives: LogPage };
  log_detail: { takes: RecordId; gives: LogDetail };
  move_items: { takes: Move; gives: null };
  roads: { takes: OfIncident; gives: Roads };
  closure: { takes: RecordId; gives: Listed };
  road_tally: { takes: OfIncident; gives: Tally };
  advise_closure: { takes: ClosureDraft; gives: Array<Advice> };
  glean_closure: { takes: FromMessage; gives: Gleaned };
  update_closure: { takes: News; gives: Closure };
  carry_over: { takes: CarryOver; gives: null };
  import: { takes: ImportRequest; gives: Imported };
  issue: { takes: Issuing; gives: JustIssued };
  issued_reports: { takes: AnyIncident; gives: Array<IssuedReport> };
  start: { takes: Nothing; gives: Start };
  first_set_up: { takes: FirstSetup; gives: null };
  enter_drill: { takes: Drill; gives: Start };
  leave_drill: { takes: Nothing; gives: null };
  choose_officer: { takes: OfficerName; gives: null };
  zoom: { takes: Zoom; gives: null };
  cancel: { takes: JobNumber; gives: null };
  pick_file: { takes: FileWanted; gives: string | null };
  save_report: { takes: Saving; gives: string | null };
  preview: { takes: ReportRequest; gives: Preview };
  printers: { takes: Nothing; gives: Printers };
  print: { takes: Printing; gives: null };
}

export type About = { kind: string, id: string, };

/**
 * The four cases of Limited Access.
 */
export type Access = "one_lane_light" | "one_lane_heavy" | "light" | "heavy";

export type Addition = { kind: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still make one record.
 */
id?: string, 
/**
 * Unless the fields name one. With neither, the newest open incident.
 */
incident?: string, fields: Record<string, unknown>, };

export type Advice = { field: string, text: string, };

export type AnyIncident = { 
/**
 * With none, every incident.
 */
incident?: string, };

export type CarryOver = { closures: Array<string>, incident: string, };

export type Cause = { name: string, measures: Partial<Record<Measure, string>>, };

/**
 * A term of the profile's table of causes.
 */
export type CauseType = { name: string, bridge: boolean, 
/**
 * The measurement that is asked for first.
 */
measure: Measure | null, 
/**
 * The volumes in m³ that the term is generally used for.
 */
above: number | null, below: number | null, };

/**
 * One of the values that a field can take, and the words that show it.
 */
export type Choice = { value: string, label: string, };

export type Closure = { id: string, action_taken: string, updates: Updates, incident: string, road: string, bridge: string, stations: string, location: string, initial_date: string, 
/**
 * During the calamity: column 3.
 */
condition: Condition, causes: Array<Cause>, description: string, point_person: string, contact_number: string, alternate_route: string, closed_at: Moment | null, expected_opening: Moment | null, responded_at: Moment | null, opened_at: Moment | null, contract: Contract | null, closed_since: string, repair_works: string, remarks: string, 
/**
 * The message that it was recorded from.
 */
message: string, 
/**
 * The closure of an earlier incident that it continues.
 */
carried_from: string, void: boolean, present_condition: Condition, access: Access | null, 
/**
 * The kinds that can pass, such as sedans and vans.
 */
vehicles: string, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, };

export type ClosureDraft = { id: string, incident: string, fields: Record<string, unknown>, };

export type Code = "refused" | "not_found" | "not_set_up" | "cancelled" | "fault";

/**
 * One lane open to all vehicles is Passable. Motorcycles or tricycles only is Not Passable.
 */
export type Condition = "not_passable" | "limited_access" | "passable";

export type Contract = "under_contract" | "under_warranty";

export type Corrected = { field: string, label: string, 
/**
 * Empty if the field was only filled in later.
 */
was: string, now: string, };

/**
 * One later save of a record.
 */
export type Correction = { by: string, at: string, reason: string, changes: Array<Corrected>, };

export type Covers = "record" | "span" | "situation";

/**
 * Which comes first in a date such as 03/04/2026.
 */
export type DateOrder = "mdy" | "dmy";

export type Direction = "in" | "out";

export type Drill = { profile?: string, level?: string, 
/**
 * Throws away what was practised before.
 */
afresh: boolean, };

export type DrillRequest = { profile?: string, level?: string, 
/**
 * Exactly this many, in place of the script's.
 */
messages?: number, closures?: number, };

export type Edit = { kind: string, id: string, 
/**
 * Only those that change.
 */
fields: Record<string, unknown>, 
/**
 * Needed to replace a value, but not to fill an empty field.
 */
reason?: string, };

export type Entry = { id: string, number: string, incident: string, at: string, body: string, action: string, remarks: string, void: boolean, 
/**
 * The record whose saving wrote this entry.
 */
about: About | null, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, };

/**
 * What crosses the API when a call fails.
 */
export type Failure = { code: Code, 
/**
 * What happened, where, and what to do.
 */
message: string, field: string | null, };

export type Fate = "added" | "updated" | "unchanged" | "rejected" | "road" | "title" | "header" | "signatures" | "note" | "empty";

export type FileWanted = { title: string, 
/**
 * What such files are called, and their endings. With no endings, any file.
 */
kind: string, endings: Array<string>, };

export type FirstSetup = Setup;

export type FormOffer = { id: string, title: string, short_title: string, code: string, covers: Covers, };

export type Format = "pdf" | "xlsx";

export type FromMessage = { message: string, };

/**
 * Something that a report still lacks.
 */
export type Gap = { text: string, closure: string | null, };

/**
 * What a message says that a closure needs, so that it is not typed twice.
 */
export type Gleaned = { road: string, stations: string, causes: Array<string>, 
/**
 * A closure of the message's incident that it seems to be about.
 */
closure: string | null, };

export type ImportRequest = { kind: string, file: string, incident?: string, dry_run: boolean, 
/**
 * Settles dates such as 03/04/2026 when nothing in the file does.
 */
dates?: DateOrder, };

export type Imported = { added: number, updated: number, unchanged: number, rejected: Array<Rejection>, 
/**
 * Every row of the sheet.
 */
rows: Array<ImportedRow>, sheet: string, warnings: Array<string>, 
/**
 * The incident that the workbook names, if it is not the one imported into.
 */
other_incident: string | null, 
/**
 * Some dates were rejected only because they can be read two ways.
 */
asks_date_order: boolean, };

export type ImportedRow = { row: number, fate: Fate, text: string, column: string | null, note: string, };

export type Incident = { id: string, name: string, 
/**
 * Oldest first.
 */
earlier_names: Array<string>, 
/**
 * When it was opened. The routine log has no beginning.
 */
at: string | null, };

export type IncidentName = { name: string | null, };

export type IssuedReport = { id: string, form: string, incident: string, title: string, 
/**
 * Runs from 1 for each form in each incident.
 */
number: number, 
/**
 * 0 for the original.
 */
amendment: number, final: boolean, 
/**
 * Why it was amended.
 */
reason: string, as_of: string, 
/**
 * When it was issued.
 */
at: string, signers: { [key in string]: string }, pages: number, file_name: string, };

export type Issuing = { report: ReportRequest, 
/**
 * Chosen by the caller, so that a repeated call issues one report.
 */
id?: string, };

export type JobNumber = { job: number, };

export type JustIssued = { gaps: Array<Gap>, id: string, form: string, incident: string, title: string, 
/**
 * Runs from 1 for each form in each incident.
 */
number: number, 
/**
 * 0 for the original.
 */
amendment: number, final: boolean, 
/**
 * Why it was amended.
 */
reason: string, as_of: string, 
/**
 * When it was issued.
 */
at: string, signers: { [key in string]: string }, pages: number, file_name: string, };

export type KeptLogo = { name: string, width: number, height: number, };

/**
 * Whether a time with no day has passed or is still to come.
 */
export type Lean = "past" | "future" | "nearest";

/**
 * A closure with its columns in the SitRep's words.
 */
export type Listed = { closure: Closure, name: string, stretch: string, description: string, passage: string, remarks: string, 
/**
 * The number of each message that it is linked to, by the message's id.
 */
messages: Array<Choice>, };

export type Listing = { kind: string, 
/**
 * With none, every incident.
 */
incident?: string, search?: string, 
/**
 * Keeps the newest.
 */
limit?: number, };

export type LogDetail = { item: LogItem, 
/**
 * Those that were recorded or updated from this message.
 */
closures: Array<Closure>, };

export type LogFilter = { 
/**
 * With none, every incident.
 */
incident?: string, search?: string, 
/**
 * All are required: `message`, `entry`, `in`, `out`, a priority, `urgent`, `corrected`.
 */
tags?: Array<string>, from?: string, until?: string, 
/**
 * The `next` of the page before.
 */
before?: number, limit?: number, };

export type LogItem = { "kind": "message" } & Message | { "kind": "entry" } & Entry;

export type LogPage = { 
/**
 * Newest first.
 */
items: Array<LogItem>, next: number | null, };

export type LogoFile = { 
/**
 * `null` removes the logo.
 */
file: string | null, };

export type Measure = "length" | "width" | "height" | "area" | "volume" | "pieces";

export type Mending = { reason: string, made_at: string, };

export type Message = { id: string, number: string, incident: string, direction: Direction, 
/**
 * When it was received or sent, which may be before it was recorded.
 */
at: string, from: string, to: string, via: string, priority: Priority, subject: string, body: string, action: string, feedback: string, remarks: string, void: boolean, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, };

/**
 * A time, or only its day when no more is known.
 */
export type Moment = string | string;

export type Move = { ids: Array<string>, incident: string, };

export type Need = { title: string, detail: string, since: string, urgent: boolean, about: About, };

export type News = { closure: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still make one update.
 */
id?: string, 
/**
 * `at`, `note`, `message`, and those of the closure's fields that change as work goes on.
 */
fields: Record<string, unknown>, };

export type Note = { key: string, 
/**
 * `null` forgets the note.
 */
value: unknown, };

export type NoteKey = { key: string, };

/**
 * The arguments of a call that takes none.
 */
export type Nothing = Record<string, never>;

export type OfIncident = { incident: string, };

export type Office = { profile: string, name: string, level: string, region: string, 
/**
 * All its records are invented.
 */
drill: boolean, 
/**
 * This and the next two stand in place of the profile's.
 */
time_zone: string | null, paper: string | null, letterhead: string, logo: KeptLogo | null, };

export type OfficeChange = { 
/**
 * Any of `name`, `level`, `region`, `time_zone`, `paper`, `letterhead`, and `position:ID` with
 * the name of its holder.
 */
fields: Record<string, unknown>, };

export type OfficerName = { name: string, };

export type Overview = { office: Office, profile_name: string, time_zone: string, paper: string, letterhead: Array<string>, screens: Array<string>, station: string, officer: string, now: string, folder: string, 
/**
 * Faults in the data folder's place or in the office's own files.
 */
warnings: Array<string>, incidents: Array<Incident>, people: Array<Person>, positions: Array<Position>, holders: { [key in string]: string }, forms: Array<FormOffer>, vocabulary: Vocabulary, };

/**
 * A condition with all that column 7 says of it.
 */
export type Passage = { present_condition: Condition, access: Access | null, 
/**
 * The kinds that can pass, such as sedans and vans.
 */
vehicles: string, };

export type Person = { id: string, name: string, };

/**
 * A post in the incident team.
 */
export type Position = { id: string, title: string, 
/**
 * The signature line of a form that its holder signs.
 */
signs: string | null, };

export type Preview = { token: number, report: Rendered, };

export type Printers = { names: Array<string>, usual: string | null, };

export type Printing = { token: number, printer: string, copies: string, 
/**
 * The office's paper: `a4`, `letter` or `folio`.
 */
paper: string, };

export type Priority = "routine" | "priority" | "immediate" | "flash";

export type ProfileOffer = { id: string, name: string, levels: Array<Choice>, };

export type RecordId = { id: string, };

export type Rejection = { row: number, column: string, reason: string, };

/**
 * A finished file, and what an officer should know before sending it.
 */
export type Rendered = { 
/**
 * A name to save it under, with no ending.
 */
name: string, pages: number, gaps: Array<Gap>, 
/**
 * Why it cannot be issued as final.
 */
final_bars: Array<Gap>, 
/**
 * What it is called once issued, such as `SitRep No. 7`.
 */
title: string, signers: Array<Signer>, };

/**
 * Which form to fill, and with what. All but `form` may be left out.
 */
export type ReportRequest = { form: string, incident?: string, 
/**
 * For a form about one record: its id or number.
 */
record?: string, from?: string, until?: string, blank?: boolean, 
/**
 * The frozen copy of an issued report: its id, its number (`3`), or an amendment's (`3.1`).
 */
issued?: string, as_of?: string, final?: boolean, 
/**
 * The issued report that this one amends, named as in `issued`.
 */
amends?: string, reason?: string, 
/**
 * Names, by the form's signature lines.
 */
signers?: { [key in string]: string }, };

export type Road = { name: string, stretches: Array<Listed>, };

export type Roads = { roads: Array<Road>, void: Array<Listed>, 
/**
 * Roads that other incidents left closed, which this one can carry over.
 */
left_closed: Array<Listed>, };

/**
 * A saved record, as its kind shows it.
 */
export type Saved = { id: string, number?: string };

export type Saving = { format: Format, 
/**
 * A PDF is the preview's own bytes; a workbook is made from the request.
 */
token: number, request: ReportRequest, };

export type Setup = { profile: string, office: string, officer: string, level?: string, region?: string, 
/**
 * A letter; `A` if none is given.
 */
station?: string, };

export type Signer = { line: string, label: string, name: string, };

export type Start = { 
/**
 * What to choose from, if no office is set up yet.
 */
profiles: Array<ProfileOffer> | null, 
/**
 * The window is on the drill's folder, beside the office's.
 */
visiting_drill: boolean, };

export type Tally = { not_passable: number, limited_access: number, passable: number, };

export type TypedTime = { text: string, lean: Lean, };

export type Typing = { kind: string, 
/**
 * The fields whose earlier values are offered.
 */
fields: Array<string>, text: string, };

export type UnderstoodTime = { moment: Moment, shown: string, };

export type Update = { 
/**
 * When it was so.
 */
at: string, 
/**
 * Its place among updates of the same second.
 */
turn: number, by: string, passage: Passage | null, action_taken: string | null, note: string, 
/**
 * The message that brought the news.
 */
message: string, 
/**
 * If it mends an earlier report, why. It then carries that report's time.
 */
correction: Mending | null, };

/**
 * A closure's updates, in order of time.
 */
export type Updates = Array<Update>;

export type Verified = { ok: boolean, records: number, revisions: number, attachments: number, problems: Array<string>, };

export type Vocabulary = { levels: Array<Choice>, papers: Array<Choice>, means: Array<string>, priorities: Array<Choice>, conditions: Array<Choice>, accesses: Array<Choice>, contracts: Array<Choice>, causes: Array<CauseType>, measures: Array<Choice>, };

export type Zoom = { factor: number, };
