// Generated from the API in Rust by `scripts/types`. Do not edit.

export interface Calls {
  assets: { takes: AssetsWanted; gives: AssetRegister };
  asset_history: { takes: RecordAt; gives: Array<Moved> };
  later_movements: { takes: WhichRecord; gives: Array<LaterMovement> };
  roads: { takes: IncidentAt; gives: Roads };
  closure: { takes: RecordAt; gives: Listed };
  road_tally: { takes: IncidentAt; gives: RoadTally };
  advise_closure: { takes: ClosureDraft; gives: Array<Advice> };
  locate_closure: { takes: ClosurePlace; gives: Located };
  glean_closure: { takes: FromMessage; gives: ReadFromMessage };
  update_closure: { takes: News; gives: Closure };
  carry_over: { takes: CarryOver; gives: null };
  text_parts: { takes: PartsWanted; gives: Parts };
  hand_back: { takes: HandingBack; gives: null };
  lower_row: { takes: RecordAt; gives: RowDetail };
  ask_about_road: { takes: RoadQuestion; gives: RoadAnswers };
  changes_text: { takes: ChangesWanted; gives: string };
  key_places: { takes: Nothing; gives: Array<KeyPlace> };
  cut_off_places: { takes: IncidentAt; gives: CutOffPlaces };
  detours: { takes: DetourWanted; gives: Detours | null };
  clearing_order: { takes: OfIncident; gives: ClearingOrder };
  damage: { takes: OfIncident; gives: DamageList };
  damage_detail: { takes: WhichRecord; gives: DamageDetail };
  damage_words: { takes: Nothing; gives: DamageWords };
  losses: { takes: OfIncident; gives: LossList };
  attach_to_all: { takes: SharedDocument; gives: null };
  estimates: { takes: OfIncident; gives: Array<ListedEstimate> };
  estimate: { takes: WhichRecord; gives: ShownEstimate };
  try_pay_item: { takes: ItemToTry; gives: [TriedSide, TriedSide] };
  find_pay_items: { takes: TypedItem; gives: Array<ItemOffer> };
  rates: { takes: Nothing; gives: RateTables };
  use_todays_rates: { takes: WhichRecord; gives: number };
  copy_estimate: { takes: Copying; gives: number };
  copy_design: { takes: Copying; gives: CopiedItems };
  designs: { takes: OfIncident; gives: Array<Choice> };
  requests: { takes: OfIncident; gives: Array<RequestBrief> };
  request: { takes: WhichRecord; gives: Dossier };
  revise_request: { takes: Revising; gives: Dossier };
  confirm_evaluation: { takes: WhichRecord; gives: Dossier };
  request_for_all: { takes: RequestingForAll; gives: RequestedForAll };
  package: { takes: Packing; gives: Packed };
  package_all: { takes: PackingAll; gives: Array<Packed> };
  save_phone_form: { takes: PhoneFormWanted; gives: PhoneFormSaved };
  import_road_list: { takes: RoadListRequest; gives: RoadListsImported };
  road_inventory: { takes: Nothing; gives: RoadInventory };
  listed_roads: { takes: Nothing; gives: Array<ListedRoad> };
  listed_bridges: { takes: Nothing; gives: Array<ListedBridge> };
  complete_road: { takes: TypedRoad; gives: Array<string> };
  roads_in_view: { takes: MapView; gives: RoadsInView };
  station_at: { takes: PositionOnRoad; gives: StationFound | null };
  projects: { takes: Nothing; gives: Array<ListedProject> };
  project: { takes: WhichRecord; gives: ProjectDetail };
  repeat_spots: { takes: Nothing; gives: Array<RepeatSpot> };
  earlier_closures: { takes: WhichRecord; gives: Array<SpotClosing> };
  spots_under_signals: { takes: SignalsWanted; gives: SpotsUnderSignals | null };
  old_sitreps: { takes: Nothing; gives: Array<OldSitrep> };
  import_old_sitreps: { takes: OldSitrepFiles; gives: Array<OldSitrepImported> };
  point_persons: { takes: Asking; gives: PointPersons };
  ask_point_persons: { takes: Asking; gives: SmsSending };
  call_round: { takes: IncidentAt; gives: CallRound };
  update_site: { takes: SiteNews; gives: Saved };
  closure_site: { takes: RecordAt; gives: Site };
  closure_choices: { takes: OfIncident; gives: Array<Choice> };
  roads_over_time: { takes: OfIncident; gives: RoadsOverTime };
  assets_out: { takes: OfIncident; gives: AssetsOut };
  season: { takes: SeasonWanted; gives: Season };
  warnings: { takes: Nothing; gives: Array<ListedWarning> };
  warning: { takes: WhichRecord; gives: ShownWarning };
  approve_warning: { takes: WarningStep; gives: null };
  release_warning: { takes: WarningStep; gives: null };
  acknowledge_warning: { takes: WarningStep; gives: null };
  try_next_focal_person: { takes: WarningStep; gives: null };
  replace_warning: { takes: Replacing; gives: WarningId };
  export_cap: { takes: CapWanted; gives: null };
  focal_persons: { takes: Nothing; gives: Array<FocalPerson> };
  timesheet: { takes: OfIncident; gives: Timesheet };
  checklists: { takes: OfIncident; gives: Array<Checklist> };
  tick: { takes: Ticking; gives: null };
  add_to_inbox: { takes: NewItems; gives: ItemsAdded };
  mark_inbox_items: { takes: Marking; gives: Array<InboxItem> };
  set_aside_older: { takes: WhichRecord; gives: Array<ItemId> };
  open_inbox_item: { takes: OpenItem; gives: null };
  receive_inbox_item: { takes: ItemReceiving; gives: Array<Received> };
  check_mailbox: { takes: Nothing; gives: ItemsAdded };
  layers: { takes: Nothing; gives: Array<Layer> };
  layer: { takes: WhichRecord; gives: Array<DrawnFeature> };
  drawings: { takes: IncidentAt; gives: Array<Drawing> };
  measure: { takes: Outline; gives: string };
  tiles: { takes: Nothing; gives: Tiles | null };
  choose_tiles: { takes: TileFile; gives: null };
  tile: { takes: WhichTile; gives: string | null };
  export_map: { takes: MapExport; gives: MapExported };
  add_photos: { takes: NewPhotos; gives: PhotosAdded };
  photos: { takes: AlbumWanted; gives: Photographs };
  accept_photo_sites: { takes: AlbumWanted; gives: number };
  photo_picture: { takes: WhichRecord; gives: string | null };
  roster: { takes: MonthWanted; gives: RosterMonth };
  assign_duty: { takes: Assignment; gives: null };
  fill_roster: { takes: Filling; gives: RosterFilled };
  approve_roster: { takes: RosterApproval; gives: Revision };
  sending: { takes: WhichReport; gives: Dispatch };
  plain_text: { takes: PlainTextWanted; gives: string };
  log_sending: { takes: Sending; gives: Message };
  sending_of_set: { takes: WhichRecord; gives: Array<Dispatch> };
  send_set: { takes: SendingSet; gives: Array<Dispatch> };
  save_set: { takes: SavingSet; gives: Array<string> };
  save_packet_parts: { takes: SavingParts; gives: Array<string> };
  mail_server: { takes: Nothing; gives: MailServer };
  set_mail_server: { takes: MailServerGiven; gives: MailServer };
  mailbox: { takes: Nothing; gives: MailboxShown };
  set_mailbox: { takes: MailboxGiven; gives: MailboxShown };
  outbox: { takes: Nothing; gives: Array<Queued> };
  queue_mail: { takes: MailWanted; gives: null };
  withdraw_mail: { takes: WhichReport; gives: null };
  try_mail_again: { takes: Nothing; gives: null };
  sms_line: { takes: Nothing; gives: LineShown };
  set_sms_line: { takes: LineGiven; gives: LineShown };
  check_sms_line: { takes: Nothing; gives: ItemsAdded };
  send_sms: { takes: NewSms; gives: SmsSending };
  change_sms: { takes: SmsChange; gives: SmsSending };
  sms_sendings: { takes: WhichSendings; gives: Array<SmsSending> };
  call_out_groups: { takes: Nothing; gives: CallOutOffer };
  call_out: { takes: CallOut; gives: SmsSending };
  note_answer: { takes: NotedAnswer; gives: SmsSending };
  tasks: { takes: OfIncident; gives: TaskList };
  task: { takes: WhichRecord; gives: Task };
  advance_task: { takes: TaskAdvance; gives: Task };
  issue_instruction: { takes: WhichRecord; gives: IssuedReport };
  instruction_parts: { takes: NoticeWanted; gives: Array<string> };
  board: { takes: BoardWanted; gives: Board };
  mark_unaffected: { takes: Unaffected; gives: null };
  take_up: { takes: TakingUp; gives: Saved };
  needs_you: { takes: Nothing; gives: Array<Need> };
  deadlines: { takes: Nothing; gives: Array<Deadline> };
  due: { takes: Forecast; gives: Array<Deadline> };
  settle: { takes: Settling; gives: null };
  milestones: { takes: OfIncident; gives: Array<Milestone> };
  import: { takes: ImportRequest; gives: Imported };
  export: { takes: Exporting; gives: Exported };
  import_columns: { takes: ImportRequest; gives: Columns };
  pasted_cells: { takes: Pasted; gives: Array<Array<string>> };
  undo_import: { takes: WhichImport; gives: Undone };
  pins: { takes: PinsWanted; gives: Array<Pin> };
  pins_of_open_incidents: { takes: Nothing; gives: Array<Pin> };
  receive: { takes: Receiving; gives: Array<Received> };
  register: { takes: RegisterWanted; gives: RegisterPage };
  lower_registers: { takes: OfficeWanted; gives: Array<LowerRegister> };
  report_in_name: { takes: ReportingInName; gives: null };
  feed_register: { takes: Feeding; gives: { [key in string]: string } };
  issue: { takes: Issuing; gives: JustIssued };
  report_set: { takes: ReportSetRequest; gives: ReportSet };
  issue_set: { takes: IssuingSet; gives: IssuedSet };
  issued_reports: { takes: AnyIncident; gives: Array<IssuedReport> };
  find_issued: { takes: ReportRequest; gives: IssuedReport };
  attach_scan: { takes: Scan; gives: IssuedReport };
  sign_report: { takes: Signing; gives: SignedCopy };
  remove_scan: { takes: AttachedScan; gives: IssuedReport };
  turn_pins_on: { takes: FirstPin; gives: RecoveryCode };
  turn_pins_off: { takes: Nothing; gives: null };
  set_pin: { takes: NewPin; gives: null };
  set_role: { takes: NewRole; gives: null };
  new_recovery_code: { takes: Nothing; gives: RecoveryCode };
  recover: { takes: Recovering; gives: RecoveryCode };
  find_incident: { takes: IncidentName; gives: Incident };
  move_items: { takes: Move; gives: null };
  movable_items: { takes: Nothing; gives: Array<Movable> };
  log_page: { takes: LogFilter; gives: LogPage };
  log_part: { takes: LogPartWanted; gives: LogPart };
  advance: { takes: Advance; gives: Message };
  take_back: { takes: StepTaken; gives: null };
  acknowledge: { takes: Acknowledging; gives: Array<Message> };
  log_mail: { takes: MailFile; gives: LoggedMail };
  remember: { takes: Note; gives: null };
  recall: { takes: NoteKey; gives: Note };
  change_office: { takes: OfficeChange; gives: null };
  set_logo: { takes: LogoFile; gives: null };
  own_forms: { takes: Nothing; gives: OwnForms };
  share_forms: { takes: Nothing; gives: OwnForms };
  accept_clock: { takes: Nothing; gives: null };
  set_up: { takes: Setup; gives: Office };
  complete_place: { takes: TypedPlace; gives: Array<string> };
  basemap: { takes: Nothing; gives: Basemap };
  map_borders: { takes: MapView; gives: Array<Array<[number, number]>> };
  map_names: { takes: MapView; gives: Array<MapName> };
  conflicts: { takes: Nothing; gives: Array<Question> };
  choose: { takes: Answering; gives: null };
  add: { takes: Addition; gives: Saved };
  edit: { takes: Edit; gives: Saved };
  rehearse: { takes: Addition; gives: Rehearsed };
  add_update: { takes: NewUpdate; gives: Saved };
  updates: { takes: UpdatesWanted; gives: UpdateList };
  list: { takes: Listing; gives: Array<Saved> };
  suggest: { takes: Typing; gives: Array<string> };
  names: { takes: Listing; gives: Array<Choice> };
  editing: { takes: ToEdit; gives: Editing };
  keep_file: { takes: FileToKeep; gives: AttachedFile };
  archive: { takes: Archiving; gives: Archived };
  back_up: { takes: BackupFile; gives: BackedUp };
  new_backup_key: { takes: Nothing; gives: string };
  use_backup_key: { takes: BackupKey; gives: null };
  backup_status: { takes: Nothing; gives: BackupStatus };
  set_second_place: { takes: SecondPlace; gives: null };
  changed_since: { takes: SavesSeen; gives: ChangedCollections };
  verify: { takes: Nothing; gives: Verified };
  rebuild: { takes: Nothing; gives: Verified };
  closing_conditions: { takes: IncidentName; gives: Array<Checked> };
  close_incident: { takes: Closing; gives: Incident };
  reopen_incident: { takes: IncidentName; gives: Incident };
  start_drill: { takes: DrillRequest; gives: Office };
  turnover: { takes: Nothing; gives: Turnover };
  hand_over: { takes: HandingOver; gives: Handover };
  inbox: { takes: InboxWanted; gives: Inbox };
  inbox_count: { takes: Nothing; gives: number };
  accept_inbox_item: { takes: Accepting; gives: ItemAccepted };
  start_exercise: { takes: Nothing; gives: Exercise };
  exercise: { takes: Nothing; gives: Exercise };
  log_detail: { takes: WhichRecord; gives: LogDetail };
  change_times: { takes: OfIncident; gives: Array<ChangeTime> };
  overview: { takes: Nothing; gives: Overview };
  understand_time: { takes: TypedTime; gives: UnderstoodTime };
  stations: { takes: Nothing; gives: Stations };
  rename_station: { takes: StationNaming; gives: null };
  revoke_station: { takes: WhichStation; gives: null };
  take_new_letter: { takes: Letter; gives: Letter };
  change_link: { takes: LinkChange; gives: null };
  invite: { takes: Nothing; gives: InvitationView | null };
  withdraw_invitation: { takes: Nothing; gives: null };
  admit: { takes: Admitting; gives: Letter };
  join_by_code: { takes: JoinByCode; gives: Joined };
  allow_through_firewall: { takes: Nothing; gives: null };
  export_bundle: { takes: BundleOut; gives: BundleWritten };
  import_bundle: { takes: BundleIn; gives: BundleTaken };
  read_bulletin: { takes: BulletinSource; gives: UnderstoodBulletin };
  advise_bulletin: { takes: BulletinInHand; gives: Counsel };
  take_bulletin: { takes: BulletinInHand; gives: Array<WarningId> };
  bulletins: { takes: Nothing; gives: Array<ListedBulletin> };
  bulletin_source: { takes: WhichRecord; gives: string };
  start: { takes: Nothing; gives: Start };
  check_file: { takes: Nothing; gives: null };
  first_set_up: { takes: FirstSetup; gives: null };
  enter_drill: { takes: Drill; gives: Start };
  leave_drill: { takes: Nothing; gives: null };
  choose_officer: { takes: Officer; gives: null };
  first_join_by_code: { takes: FirstJoin; gives: Joined };
  first_join_from_bundle: { takes: JoinFromBundle; gives: Joined };
  lock: { takes: Nothing; gives: null };
  zoom: { takes: Zoom; gives: null };
  open_wall: { takes: Nothing; gives: null };
  toggle_wall: { takes: Nothing; gives: null };
  cancel: { takes: JobNumber; gives: null };
  log_fault: { takes: WindowFault; gives: null };
  pick_file: { takes: FileWanted; gives: string | null };
  keep_dropped: { takes: DroppedPart; gives: string };
  pick_files: { takes: FileWanted; gives: Array<string> };
  save_report: { takes: Saving; gives: string | null };
  open_in_mail: { takes: ReportRequest; gives: null };
  save_slides: { takes: ReportRequest; gives: string | null };
  save_word: { takes: ReportRequest; gives: string | null };
  save_picture: { takes: ReportRequest; gives: string | null };
  save_list: { takes: SavingList; gives: string | null };
  save_calendar: { takes: CalendarRequest; gives: string | null };
  open_attached: { takes: Opening; gives: string | null };
  reminders: { takes: Nothing; gives: Shown };
  dismiss_reminders: { takes: Dismissal; gives: null };
  silence_alarm: { takes: Nothing; gives: null };
  try_alarm: { takes: Nothing; gives: null };
  asked_about_closing: { takes: Nothing; gives: null };
  sign_in_to_mail: { takes: Nothing; gives: null };
  folder_sharing: { takes: Nothing; gives: Sharing };
  use_shared_folder: { takes: Nothing; gives: null };
  preview_recovery_sheet: { takes: SheetWanted; gives: Preview };
  leave: { takes: Leaving; gives: null };
  pick_folder: { takes: Nothing; gives: string | null };
  pick_new_file: { takes: NewFile; gives: string | null };
  restore_offers: { takes: BackupWanted; gives: Array<RestoreOffer> };
  restore: { takes: Restoring; gives: Restored };
  preview: { takes: ReportRequest; gives: Preview };
  preview_list: { takes: ListOnView; gives: Preview };
  preview_set: { takes: ReportSetRequest; gives: Preview };
  printers: { takes: Nothing; gives: Printers };
  print: { takes: Printing; gives: null };
  open_to_print: { takes: Previewed; gives: null };
}

export type About = { kind: string, id: RecordId, };

export type Absence = { id: AbsenceId, person: PersonId, away: Away, from: string, until: string, };

export type AbsenceId = string;

/**
 * What an officer has settled about a draft. A field that is left out stays as it was read, and an empty one is cleared.
 */
export type AcceptedDraft = { key: string, 
/**
 * The id of the closure or the row that it updates, or `new`.
 */
updates?: string, road?: string, bridge?: string, stations?: string, location?: string, condition?: string, access?: string, 
/**
 * With commas between them.
 */
causes?: string, action_taken?: string, alternate_route?: string, };

export type Accepting = { id: string, 
/**
 * With none, every draft that is not in doubt. With an empty list, the message is only logged.
 */
drafts?: Array<AcceptedDraft>, 
/**
 * Who sent it, if not the one that it names.
 */
from?: string, incident?: string, };

/**
 * The four cases of Limited Access.
 */
export type Access = "one_lane_light" | "one_lane_heavy" | "light" | "heavy";

export type Acknowledging = { 
/**
 * Their ids or numbers.
 */
messages: Array<string>, };

export type Addition = { kind: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still make one record.
 */
id?: string, 
/**
 * Unless the fields name one. With neither, the newest open incident.
 */
incident?: string, fields: Record<string, unknown>, };

export type Admitting = { 
/**
 * That of the station that the officer was shown.
 */
key?: string, };

export type Advance = { 
/**
 * Its id or its number.
 */
message: string, step: string, 
/**
 * `at` and `by`; and for a clearing, `priority` and `via`.
 */
fields?: Record<string, unknown>, 
/**
 * The version that the officer has read. If the message is now another, the step is refused.
 */
version?: string, };

export type Advice = { field: string, text: string, 
/**
 * The lower office's row that it is about.
 */
row: RecordId | null, };

export type AlbumWanted = { incident?: string, };

export type Alert = { level: AlertLevel, 
/**
 * None if no level was ever declared.
 */
declared: Declaration | null, };

export type AlertLevel = { value: string, label: string, 
/**
 * `red`, `amber`, `blue` or `green`.
 */
tone: string, 
/**
 * What forms say of its hours, such as `(24-hour Duty)`.
 */
duty: string, 
/**
 * The EOC is manned.
 */
active: boolean, };

export type AlertOffer = { level: AlertLevel, reason: string, };

/**
 * Its arithmetic never panics: a result that is too large stays at the largest, and one divided by zero is zero.
 */
export type Amount = string;

export type Answer = { value: string, 
/**
 * The words on its button.
 */
label: string, 
/**
 * The version that it stands for, and who saved that. Both may be empty.
 */
text: string, by: string, };

export type Answering = { key: string, 
/**
 * An answer's value, or its place from 1.
 */
answer: string, };

export type AnyIncident = { 
/**
 * With none, every incident.
 */
incident?: IncidentId, };

export type Approval = { post: string, name: string, at: string, 
/**
 * Of the words and the areas that were approved.
 */
version: string, };

export type Archived = { file: string, files: number, 
/**
 * Names the files that this computer does not have.
 */
warning?: string, };

export type Archiving = { file: string, incident?: string, };

export type Asking = { incident?: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still send once.
 */
id?: string, };

export type Assessment = { id: AssessmentId, inspected_on: string | null, description: string, programmed_cost: Amount | null, urgency: Urgency | null, scope: string, remarks: string, category: Severity, quantity: Amount | null, unit: string, unit_cost: Amount | null, layers: Array<StructureLayer>, value: Amount | null, valuation: Valuation | null, };

export type AssessmentId = string;

export type Asset = { id: AssetId, description: string, code: string, name: string, category: Category, quantity: string, 
/**
 * The office that it is borrowed from.
 */
owner: string, leased_from: string, 
/**
 * The name that it is counted under.
 */
type: string, state: AssetState, since: string | null, 
/**
 * Where it is now.
 */
place: string, position: string, area: string, lent_to: string, 
/**
 * Where it stood ready before it was deployed or lent.
 */
ready_place: string, ready_position: string, 
/**
 * These three are ids at its own office.
 */
closure: ClosureId, movement: MovementId, incident: IncidentId, };

export type AssetCount = { people: number, equipment: number, };

export type AssetId = string;

export type AssetRegister = { assets: Array<Asset>, states: Array<Choice>, categories: Array<Choice>, };

export type AssetState = "available" | "prepositioned" | "deployed" | "lent" | "out_of_service" | "returned";

export type AssetsOut = { prepositioned: AssetCount, 
/**
 * With those that are lent.
 */
deployed: AssetCount, };

export type AssetsWanted = { 
/**
 * The time to look back to. With none, now.
 */
at?: string, };

export type Assignment = { month?: string, day: number, shift: string, 
/**
 * Ids or names. With none, the shift is left empty.
 */
people: Array<string>, };

export type AttachedFile = { name: string, sha256: string, size: number, };

export type AttachedScan = { report: string, 
/**
 * The name of its file.
 */
name: string, };

export type Away = "leave" | "travel";

export type BackedUp = { file: string, records: number, encrypted: boolean, warning: string | null, };

export type BackupFile = { file: string, 
/**
 * With one, the file is encrypted.
 */
passphrase?: string, };

export type BackupKey = { 
/**
 * As it is printed. `null` turns the encryption off.
 */
key: string | null, };

/**
 * What a backup says of itself.
 */
export type BackupLabel = { office: string, station: string, made_at: string, 
/**
 * The same, in the office's words.
 */
made: string, messages: number, last_message: string, 
/**
 * Then no more is known of it than its file's name says.
 */
is_encrypted: boolean, };

export type BackupStatus = { last: LastBackup, first_place: string, second_place: string | null, is_encrypted: boolean, };

export type BackupWanted = { 
/**
 * With none, those in the data folder.
 */
file?: string, 
/**
 * Of an encrypted one: its passphrase, or the recovery key.
 */
passphrase?: string, };

export type Basemap = { 
/**
 * Rings of longitude and latitude.
 */
land: Array<Array<[number, number]>>, credit: string, home: Point | null, };

export type Board = { 
/**
 * By region, each region's own office first.
 */
offices: Array<OfficeStatus>, 
/**
 * The offices are grouped by their regions.
 */
has_regions: boolean, 
/**
 * The last cut-off of the offices just below.
 */
due: string | null, impact: string | null, 
/**
 * The milestone to record, while no impact is known.
 */
impact_milestone: string | null, 
/**
 * The dispatch advice, in words, and when it arose.
 */
advice: string | null, };

export type BoardWanted = { incident?: string, 
/**
 * With none, the SitRep.
 */
form?: string, };

/**
 * The mark-ups of a project whose direct cost is at most this, and above the bracket before.
 */
export type Bracket = { up_to: Amount | null, ocm_percent: Amount, profit_percent: Amount, };

export type Brief = { since: string, alert: string, 
/**
 * How many messages came and went.
 */
traffic: string, happened: Array<BriefLine>, 
/**
 * Tasks, messages, and the open lines of the registers.
 */
open: Array<BriefLine>, roads: Array<BriefLine>, due: Array<BriefLine>, };

export type BriefLine = { at: string | null, 
/**
 * Its state, or its number and state.
 */
lead: string, text: string, urgent: boolean, about: About | null, };

export type BulletinId = string;

export type BulletinInHand = { 
/**
 * It is logged under this, or already has been.
 */
id: string, 
/**
 * All of them.
 */
fields: Record<string, string>, text?: string, incident?: string, 
/**
 * The templates of the advised messages that are to be drafted.
 */
draft?: Array<string>, };

export type BulletinSource = { text?: string, file?: string, };

export type BundleIn = { file: string, passphrase?: string, 
/**
 * Only says who made it, and who is new.
 */
dry_run?: boolean, 
/**
 * The officer vouches for a station for which only a revoked one speaks.
 */
let_in?: boolean, };

export type BundleOut = { file: string, passphrase?: string, };

export type BundleTaken = { 
/**
 * The station that made it, and when by its own clock.
 */
from: string, made_at: string, 
/**
 * The stations that this one had not heard of, or had not let in.
 */
new_stations: Array<string>, added: number, updated: number, 
/**
 * How many questions are open under "Needs you".
 */
conflicts: number, warning: string | null, };

export type BundleWritten = { file: string, records: number, attachments: number, encrypted: boolean, warning: string | null, };

export type CalendarRequest = { month?: string, 
/**
 * An id or a name. With none, everyone.
 */
person?: string, 
/**
 * Whose hours to give. With none, the highest level's.
 */
alert?: string, };

export type CallOut = { 
/**
 * Chosen by the caller, so that a save can be repeated and still send once.
 */
id?: string, 
/**
 * `roster`, `team`, `duty`, `office`, or an agency of the directory.
 */
group: string, 
/**
 * With none, the profile's usual one.
 */
text?: string, incident?: string, };

export type CallOutGroup = { value: string, label: string, people: Array<SmsText>, };

export type CallOutOffer = { groups: Array<CallOutGroup>, text: string, };

export type CallRound = { rows: Array<RoundRow>, 
/**
 * The SitRep that the changes are since.
 */
since: string | null, last_cut_off: string | null, };

export type CapWanted = { 
/**
 * Or its counter.
 */
id: string, file: string, };

export type CarryOver = { closures: Array<ClosureId>, incident: string, };

export type Category = "manpower" | "heavy" | "vehicle" | "light";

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

export type ChangeTime = { at: string, 
/**
 * A line for each thing that changed in that minute.
 */
changes: Array<string>, };

export type ChangedCollections = { saves: number, 
/**
 * `*` stands for all of them.
 */
collections: Array<string>, };

export type ChangesWanted = { 
/**
 * An issued SitRep's id.
 */
report: string, };

export type Check = { is_met: boolean, text: string, };

export type CheckInPeriod = "30m" | "1h" | "2h" | "4h";

export type Checked = { id: string, text: string, 
/**
 * `null` if the officer must vouch for it.
 */
met: boolean | null, 
/**
 * What is lacking.
 */
detail: string, };

export type Checklist = { id: string, title: string, hazards: Array<string>, items: Array<ChecklistItem>, };

export type ChecklistItem = { id: string, text: string, ticked: Tick | null, };

/**
 * One of the values that a field can take, and the words that show it.
 */
export type Choice = { value: string, label: string, };

export type ClearingOrder = { 
/**
 * What the office must give before this can be worked out.
 */
lack: string | null, 
/**
 * The first to clear is first.
 */
closures: Array<ToClear>, warnings: Array<string>, };

export type Closing = { incident?: string, 
/**
 * The ids of the conditions that the officer vouches for.
 */
confirmed: Array<string>, 
/**
 * Needed to close it with a condition unmet.
 */
reason?: string, };

export type Closure = { id: ClosureId, action_taken: string, 
/**
 * In order of time.
 */
updates: Array<ClosureUpdate>, incident: IncidentId, 
/**
 * The lower office that it is kept for. Empty for this office's own.
 */
office: string, road: string, bridge: string, stations: string, location: string, position: string, 
/**
 * The place that the officer chose, where the road network has several with this name and these stations.
 */
section: string, initial_date: string, 
/**
 * During the calamity: column 3.
 */
condition: Condition, causes: Array<Cause>, description: string, point_person: string, contact_number: string, alternate_route: string, closed_at: Moment | null, expected_opening: Moment | null, responded_at: Moment | null, opened_at: Moment | null, contract: Contract | null, closed_since: string, repair_works: string, remarks: string, 
/**
 * The message that it was recorded from.
 */
message: MessageId, 
/**
 * The closure of an earlier incident that it continues.
 */
carried_from: ClosureId, void: boolean, present_condition: Condition, access: Access | null, 
/**
 * The kinds that can pass, such as sedans and vans.
 */
vehicles: string, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, 
/**
 * The fields that two stations changed apart, each with the key of its question.
 */
conflicts: Array<Choice>, };

export type ClosureDraft = { id: ClosureId, incident: IncidentId, fields: Record<string, unknown>, };

export type ClosureId = string;

/**
 * Where a closure is, as it is being typed.
 */
export type ClosurePlace = { road?: string, bridge?: string, stations?: string, section?: string, location?: string, position?: string, office?: string, };

/**
 * An update as the API lists it with its closure.
 */
export type ClosureUpdate = { id: string, at: string, turn: number, by: string, passage: Passage | null, action_taken: string | null, note: string, message: MessageId, 
/**
 * Its last correction.
 */
correction: Mending | null, void: boolean, 
/**
 * All that it states. A field that it clears is `null`.
 */
states: Record<string, unknown>, };

export type Code = "refused" | "not_found" | "not_set_up" | "cancelled" | "needs_pin" | "not_allowed" | "damaged" | "fault";

export type Columns = { 
/**
 * Each of the sheet's headings as its label, and what it is read as.
 */
headings: Array<Choice>, choices: Array<Choice>, };

/**
 * One lane open to all vehicles is Passable. Motorcycles or tricycles only is Not Passable.
 */
export type Condition = "not_passable" | "limited_access" | "passable";

/**
 * A recipient's acknowledgement, or one more of its focal persons tried.
 */
export type Contact = { party: string, name: string, at: string, };

export type Contract = "under_contract" | "under_warranty";

export type Control = "line" | "amount" | "rows" | "place" | "text" | "choice" | "flag" | "date" | "coming_date" | "time" | "coming_time";

/**
 * What has come of a copy.
 */
export type CopiedItems = { added: number, 
/**
 * The numbers of the items whose quantity, or a part of it, is still that of the other project, or was typed there.
 */
to_check: Array<string>, };

export type Copying = { from: string, into: string, };

export type Corrected = { field: string, label: string, 
/**
 * Empty if the field was only filled in later.
 */
was: string, now: string, };

/**
 * One later save of a record.
 */
export type Correction = { by: string, at: string, reason: string, changes: Array<Corrected>, 
/**
 * The id of the update that it corrects, if it is not the record itself.
 */
update: string | null, };

/**
 * Each is to the centavo, and unknown until there are figures to reckon it from.
 */
export type Cost = { acquisition_cost: Amount | null, depreciation_cost: Amount | null, damage_cost: Amount | null, working: Array<string>, };

export type Counsel = { 
/**
 * Only in an office that sends public warnings.
 */
advice: WarningAdvice | null, alert: AlertOffer | null, };

export type Counted = { item: string, 
/**
 * It is there and it works.
 */
accounted: boolean, remark: string, };

export type Covers = "record" | "span" | "situation" | "month" | "office";

export type CutOffPlace = { 
/**
 * The fewest obstacles on the way to it, from the office outward. With none, that vehicle can reach it.
 */
light: Array<string>, heavy: Array<string>, 
/**
 * Empty for a town that is built in.
 */
id: KeyPlaceId, name: string, type: KeyPlaceType, place: string, position: string, point: Point | null, 
/**
 * Its nearest road and station, and how far that is. Empty if no road is near.
 */
served_by: string, };

export type CutOffPlaces = { 
/**
 * What the office must give before this can be worked out.
 */
lack: string | null, cut_off: Array<CutOffPlace>, 
/**
 * How many places every vehicle can reach.
 */
reached: number, warnings: Array<string>, light_tonnes: number, heavy_tonnes: number, };

export type Damage = { id: DamageId, incident: IncidentId, office: string, 
/**
 * Its id at the lower office that it was taken up from.
 */
source: DamageId, name: string, infrastructure: Infrastructure, location: string, position: string, description: string, damaged_on: string, needs: Amount | null, contract: Contract | null, closure: ClosureId, category: Severity, quantity: Amount | null, unit: string, unit_cost: Amount | null, layers: Array<StructureLayer>, value: Amount | null, valuation: Valuation | null, };

export type DamageDetail = { photos: Array<PhotoId>, 
/**
 * Its type, and its quantity, in words.
 */
kind: string, measured: string, doubt: string | null, 
/**
 * Its record here. A lower office's has none until it is taken up.
 */
here: DamageId | null, assessment: Assessment | null, validated: Cost | null, estimate: EstimateId | null, request: RequestId | null, id: DamageId, incident: IncidentId, office: string, 
/**
 * Its id at the lower office that it was taken up from.
 */
source: DamageId, name: string, infrastructure: Infrastructure, location: string, position: string, description: string, damaged_on: string, needs: Amount | null, contract: Contract | null, closure: ClosureId, category: Severity, quantity: Amount | null, unit: string, unit_cost: Amount | null, layers: Array<StructureLayer>, value: Amount | null, valuation: Valuation | null, acquisition_cost: Amount | null, depreciation_cost: Amount | null, damage_cost: Amount | null, working: Array<string>, };

export type DamageId = string;

export type DamageList = { all: Array<ListedDamage>, damage_cost: Amount, needs: Amount, 
/**
 * How many structures each of those two sums leaves out, since it is not yet known of them.
 */
not_costed: [number, number], 
/**
 * The closures that no damage record has been started from.
 */
closures: Array<Choice>, };

export type DamageWords = { 
/**
 * By the type of infrastructure.
 */
terms: { [key in string]: Array<string> }, 
/**
 * Useful lives in years, by the layer's name.
 */
lives: { [key in string]: number }, };

/**
 * Which comes first in a date such as 03/04/2026.
 */
export type DateOrder = "mdy" | "dmy";

export type Deadline = { key: string, rule: string, title: string, 
/**
 * The number of the report that is next to be issued, on the deadline that it is for.
 */
number: number | null, forms: Array<string>, 
/**
 * None for what the office owes by the calendar.
 */
incident: IncidentId | null, due: string, repeats: boolean, final: boolean, state: State, 
/**
 * Why it was missed, or is not needed.
 */
reason: string, 
/**
 * It has passed, and still needs its report or a reason.
 */
is_waiting: boolean, 
/**
 * It is the last cut-off that has passed, and its report is still owed.
 */
is_overdue: boolean, 
/**
 * What settled it, which can be voided.
 */
settlement: SettlementId | null, 
/**
 * Its reports that are issued and not sent, and so are still owed.
 */
unsent: Array<ReportId>, };

export type DecimalMark = "point" | "comma";

export type Decision = "confirm" | "send" | "do_not_send";

export type Declaration = { id: DeclarationId, level: string, declared_by: string, reason: string, at: string, incident: IncidentId, };

export type DeclarationId = string;

export type Detour = { 
/**
 * In order.
 */
roads: Array<string>, 
/**
 * How much longer it is than the road, between where it leaves that and where it comes back. It may be shorter.
 */
added_metres: number, };

export type DetourWanted = { incident: IncidentId, 
/**
 * A vehicle that can pass needs no detour. With no condition, none can pass.
 */
condition?: Condition, access?: Access, road?: string, bridge?: string, stations?: string, section?: string, location?: string, position?: string, office?: string, };

export type Detours = { light: Detour | null, heavy: Detour | null, 
/**
 * Both, as the words of an alternate route. Empty if there is none.
 */
alternate_route: string, 
/**
 * What may stop a vehicle on them all the same.
 */
doubt: string | null, };

export type Difference = { label: string, was: string, now: string, };

export type Direction = "in" | "out";

export type Dismissal = { keys: Array<string>, };

export type Dispatch = { report: IssuedReport, subject: string, to: string, council: string, 
/**
 * The lower offices that it is for, and that have no e-mail address.
 */
without_address: Array<string>, has_server: boolean, 
/**
 * It waits in this station's outbox.
 */
queued: Queued | null, 
/**
 * Word that another station has put it in its own outbox.
 */
queued_elsewhere: string | null, sent: Array<Message>, packet: PacketSize | null, };

export type DocumentId = string;

export type Dossier = { 
/**
 * With its scope and its day of submission filled in, where other records know them.
 */
request: FundRequest, damage: Damage | null, estimate: EstimateId | null, project: RecordId | null, 
/**
 * As submitted, and as evaluated if it has been.
 */
amount: Amount | null, evaluated: Amount | null, 
/**
 * What a revision would make of a submitted amount, and the ids of the losses that it would then claim.
 */
revised: Amount | null, 
/**
 * The amount that its evaluation was for, if its office has since asked for another.
 */
outdated_from: Amount | null, is_withdrawn: boolean, 
/**
 * What an officer should look at. None bars it.
 */
doubts: Array<string>, due: string, is_reported: boolean, point: Point | null, checks: Array<Check>, score: Score, documents: Array<Wanted>, 
/**
 * What each higher office last said of it, the highest first.
 */
decisions: Array<RequestDecision>, };

/**
 * The words that a field came from, counted in UTF-16 units as the window counts them.
 */
export type DraftMark = { field: string, start: number, end: number, };

export type Drawing = { id: DrawingId, name: string, shape: DrawnShape, line: Array<[number, number]>, measured: string, };

export type DrawingId = string;

export type DrawnFeature = { name: string, 
/**
 * One of a single position is a dot.
 */
lines: Array<Array<[number, number]>>, };

export type DrawnShape = "line" | "area";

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

export type DroppedPart = { 
/**
 * The same for each part of one file.
 */
token: number, name: string, 
/**
 * Its next bytes, in Base64.
 */
part: string, };

export type Edit = { kind: string, id: string, 
/**
 * Only those that change.
 */
fields: Record<string, unknown>, 
/**
 * Needed to replace a value, but not to fill an empty field.
 */
reason?: string, 
/**
 * The id of the one update to correct. Its fields may then be `at`, `void` and `unstated` too.
 */
update?: string, };

export type Editing = { fields: Array<FieldOffer>, record: Plain | null, 
/**
 * The line that it wrote in the log, if it is a deed.
 */
logged: string | null, 
/**
 * What a new record would take from those that it names, or what stood before an update at `at`.
 */
inherited: { [key in string]: string }, 
/**
 * The fields that change by updates, if it is a line of a status board.
 */
updated: Array<string>, };

export type Entry = { id: EntryId, number: string, incident: IncidentId, at: string, body: string, action: string, remarks: string, void: boolean, 
/**
 * The record whose saving wrote this entry.
 */
about: About | null, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, 
/**
 * The fields that two stations changed apart, each with the key of its question.
 */
conflicts: Array<Choice>, };

export type EntryId = string;

export type Estimate = { id: EstimateId, incident: IncidentId, name: string, damage: DamageId, project_id: string, location: string, limits: string, net_length: string, appropriation: Amount | null, fund: string, is_typical: boolean, target_start: string | null, duration_days: Amount | null, unworkable_days: Amount | null, vat_percent: Amount, eao_percent: Amount, brackets: Array<Bracket>, void: boolean, };

export type EstimateId = string;

/**
 * One side's cost of the whole quantities of some items.
 */
export type EstimateTotals = { labor: Amount, materials: Amount, equipment: Amount, direct: Amount, ocm: Amount, profit: Amount, vat: Amount, construction: Amount, 
/**
 * These two are only of a whole estimate.
 */
eao: Amount, total: Amount, };

export type ExcuseId = string;

export type Exercise = { 
/**
 * Those of the last round that have come.
 */
lines: Array<ExerciseLine>, to_come: number, };

export type ExerciseLine = { id: ItemId, at: string, from: string, text: string, outcome: ExerciseOutcome, 
/**
 * What was done, and what should have been.
 */
verdict: string, };

export type ExerciseOutcome = "waiting" | "in_time" | "late" | "missed" | "wrong";

export type Exported = { file: string, rows: number, };

export type Exporting = { list: Listing, 
/**
 * It ends in `.xlsx` or `.csv`.
 */
file: string, };

/**
 * What crosses the API when a call fails.
 */
export type Failure = { code: Code, 
/**
 * What happened, where, and what to do.
 */
message: string, field: string | null, };

export type Fate = "added" | "updated" | "unchanged" | "rejected" | "road" | "title" | "header" | "totals" | "signatures" | "office" | "note" | "empty";

export type Fault = "gap" | "absent" | "overlap" | "too_long" | "short_rest";

export type Fed = { register: string, line: Line, };

export type Feeding = { register: string, message: string, };

export type FieldOffer = { name: string, label: string, control: Control, choices: Array<Choice>, 
/**
 * Its choices are records.
 */
is_link: boolean, 
/**
 * Of a table.
 */
columns: FieldOffer[], required: boolean, hint: string, section: string, 
/**
 * It is shown only while this other field holds one of these values.
 */
when: [string, Array<string>] | null, };

export type FileToKeep = { file: string, };

export type FileWanted = { title: string, 
/**
 * What such files are called, and their endings. With no endings, any file.
 */
kind: string, endings: Array<string>, };

export type Filling = { month?: string, 
/**
 * How many stand each shift. With none, one.
 */
per_shift?: number, 
/**
 * Starts from an empty month. Otherwise only empty places are filled, and those of people who are away.
 */
afresh?: boolean, };

export type FirstJoin = JoinByCode;

export type FirstPin = { pin: string, };

export type FirstSetup = Setup;

export type Flag = { fault: Fault, text: string, };

export type FocalPerson = { id: FocalPersonId, name: string, party: string, phone: string, order: Amount | null, };

export type FocalPersonId = string;

export type Forecast = { incident?: string, 
/**
 * With none, now.
 */
at?: string, };

export type FormOffer = { id: string, title: string, short_title: string, code: string, group: string, data: string, covers: Covers, 
/**
 * Lower offices' reports of it are merged into it.
 */
is_consolidated: boolean, 
/**
 * It falls due by the calendar, and is asked for by its month.
 */
is_monthly: boolean, 
/**
 * The kind of record that it can be asked for by.
 */
about: string | null, };

export type Format = "pdf" | "xlsx" | "txt" | "packet" | "eml";

export type FromMessage = { message: string, };

export type Fund = "qrf" | "ndrrmf";

export type FundRequest = { id: RequestId, incident: IncidentId, office: string, source: RequestId, damage: DamageId, name: string, location: string, fund: Fund, nature: Nature, structure: Structure, urgency: Urgency, amount: Amount | null, scope: string, justification: string, submitted_on: string | null, budget_depleted: boolean, in_menu: boolean, in_priority_list: boolean, in_pdna: boolean, in_rrp: boolean, prohibition: Prohibition | null, vetted_on: string | null, no_earlier_works: boolean, scored_as: Work | null, transaction_code: string, recommendation: string, 
/**
 * The remarks with which this office has returned it.
 */
returned: string, 
/**
 * What its office asked for, if an office in between has evaluated it at another amount.
 */
first_amount: Amount | null, 
/**
 * The office in between, and its recommendation.
 */
endorsement: string, 
/**
 * These two hold the stored names of documents, with spaces between.
 */
enclosed: string, lacking: string, };

/**
 * Something that a report still lacks.
 */
export type Gap = { text: string, closure: string | null, is_left_out: boolean, remedy: Remedy | null, };

export type HandingBack = { office: string, incident?: string, };

export type HandingOver = { 
/**
 * Chosen by the caller, so that a repeated call makes one handover.
 */
id?: string, incident?: string, 
/**
 * The incoming officer's id or name. The outgoing one is the officer at the desk.
 */
to: string, note?: string, 
/**
 * With none, all of it is accounted for.
 */
equipment?: Array<Counted>, outgoing_confirms: boolean, incoming_confirms: boolean, 
/**
 * The incoming officer's, if they have one.
 */
pin?: string, };

export type Handover = { id: HandoverId, incident: IncidentId, at: string, from: string, to: string, note: string, equipment: Array<Counted>, brief: Brief, };

export type HandoverId = string;

export type Head = { office: string, region: string, level: string, title: string, 
/**
 * 0 if it has none.
 */
number: number, amendment: number, final: boolean, as_of: string, 
/**
 * The cut-off that it answers.
 */
cut_off?: string, 
/**
 * How it left the office that it is about.
 */
route: Route, 
/**
 * The office that made it in this one's name.
 */
by: string, 
/**
 * It holds only the changes since the report of this number.
 */
since: number | null, 
/**
 * Of a report on closures.
 */
tally: Tally, };

export type ImportRequest = { kind: string, file?: string, 
/**
 * Cells that were copied from a spreadsheet, in place of a file.
 */
text?: string, incident?: string, dry_run: boolean, 
/**
 * Settles dates such as 03/04/2026 when nothing in the file does.
 */
dates?: DateOrder, 
/**
 * Settles figures such as 1,250 when nothing in the file does.
 */
decimals?: DecimalMark, 
/**
 * The month that a duty schedule is for. With none, the one in its title, or else this one.
 */
month?: string, 
/**
 * The estimate that pay items go into, by id or name.
 */
estimate?: string, 
/**
 * Voids the estimate's items that its workbook no longer has.
 */
remove_missing?: boolean, 
/**
 * With `false`, every pasted line is data, and the columns are called `Column 1` and so on.
 */
has_headings?: boolean, 
/**
 * What each of these headings means, which is remembered. An empty one is not read.
 */
columns?: Record<string, string>, };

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
asks_date_order: boolean, 
/**
 * The same for figures.
 */
asks_decimal_mark: boolean, 
/**
 * The estimate has items that its workbook lacks.
 */
asks_to_remove_missing: boolean, 
/**
 * What undoes it, once it has changed anything.
 */
id: string | null, };

export type ImportedRow = { row: number, fate: Fate, text: string, column: string | null, note: string, };

export type Inbox = { 
/**
 * Newest first.
 */
items: Array<InboxEntry>, 
/**
 * How many are in that state, whatever was searched for.
 */
count: number, has_more: boolean, };

export type InboxDraft = { 
/**
 * Tells it from the message's other drafts.
 */
key: string, 
/**
 * What the officer must settle before it can be recorded.
 */
lacks: Array<string>, 
/**
 * What else the officer should know.
 */
notes: Array<string>, 
/**
 * The listed closure, or the lower office's row, that it updates.
 */
updates: Choice | null, differences: Array<Difference>, 
/**
 * Every listed closure of its road.
 */
listed: Array<Choice>, is_recorded: boolean, marks: Array<DraftMark>, road: string | null, bridge: string | null, stations: string | null, location: string | null, condition: Condition | null, access: Access | null, causes: Array<string>, description: string | null, action_taken: string | null, alternate_route: string | null, 
/**
 * The time of the news, if the text gives one.
 */
at: string | null, closed_at: string | null, };

export type InboxEntry = { 
/**
 * Its subject and its words. The drafts' marks count in this.
 */
text: string, doubts: Array<string>, 
/**
 * The number of the message that logs it.
 */
logged_as: string, drafts: Array<InboxDraft>, id: ItemId, files: Array<AttachedFile>, state: ItemState, unverified: boolean, 
/**
 * The message that logs it.
 */
message: MessageId, 
/**
 * Those who have it open at other workstations.
 */
viewers: Array<Viewer>, from: string, 
/**
 * The sender's mobile number, if it is known.
 */
mobile: string, at: string, via: string, subject: string, body: string, is_pressing: boolean, 
/**
 * What Watchdesk had to guess, or could not take.
 */
doubt: string, position: string, 
/**
 * It seems to hold a lower office's report.
 */
has_report: boolean, 
/**
 * It is a part of the SMS report of this name.
 */
part_of: string, 
/**
 * Names the round of the drill that plays it. It is out of sight until its time.
 */
played: string, };

export type InboxItem = { id: ItemId, files: Array<AttachedFile>, state: ItemState, unverified: boolean, 
/**
 * The message that logs it.
 */
message: MessageId, 
/**
 * Those who have it open at other workstations.
 */
viewers: Array<Viewer>, from: string, 
/**
 * The sender's mobile number, if it is known.
 */
mobile: string, at: string, via: string, subject: string, body: string, is_pressing: boolean, 
/**
 * What Watchdesk had to guess, or could not take.
 */
doubt: string, position: string, 
/**
 * It seems to hold a lower office's report.
 */
has_report: boolean, 
/**
 * It is a part of the SMS report of this name.
 */
part_of: string, 
/**
 * Names the round of the drill that plays it. It is out of sight until its time.
 */
played: string, };

export type InboxWanted = { 
/**
 * With none, those that wait.
 */
state?: ItemState, search?: string, 
/**
 * Leaves out those that report no closure.
 */
with_drafts?: boolean, 
/**
 * Keeps the newest.
 */
limit?: number, 
/**
 * The one whose closures the drafts are set against.
 */
incident?: string, };

export type Incident = { id: IncidentId, name: string, 
/**
 * Oldest first.
 */
earlier_names: Array<string>, 
/**
 * When it was opened. The routine log has no beginning.
 */
at: string | null, hazard: string, magnitude: string, closed_at: string | null, };

export type IncidentAt = { incident: IncidentId, 
/**
 * The time to look back to. With none, now.
 */
at?: string, };

export type IncidentId = string;

export type IncidentName = { name: string | null, };

export type Infrastructure = "road" | "bridge" | "flood_control" | "building";

export type InstructionState = "awaited" | "received" | "done";

export type InvitationView = { code: string, expires: string, 
/**
 * Too many wrong codes were tried.
 */
spent: boolean, 
/**
 * The station that has typed the code, and waits for an answer.
 */
request: RequestView | null, };

export type IssuedReport = { id: ReportId, form: string, incident: IncidentId, title: string, 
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
reason: string, 
/**
 * The moment that it covers. Format 1 gave a report its cut-off here, even if that was still to come.
 */
as_of: string, 
/**
 * The cut-off that it answers.
 */
cut_off: string | null, 
/**
 * It answers none. A report of format 1 says neither.
 */
is_extra: boolean, 
/**
 * When it was issued.
 */
at: string, signers: { [key in string]: string }, 
/**
 * Shared by the reports that were issued together. Empty for one that was issued alone.
 */
set: string, pages: number, file_name: string, 
/**
 * The id of the report that stands in its place, if two stations issued one number.
 */
superseded_by: ReportId, 
/**
 * The title of its last amendment, if it has a later one. It is never stored.
 */
amended_by?: string, counted?: Array<ReportCounted>, 
/**
 * Of the copy that was signed in ink.
 */
scans: Array<AttachedFile>, };

export type IssuedSet = { id: string, reports: Array<IssuedReport>, gaps: Array<Gap>, };

export type Issuing = { report: ReportRequest, 
/**
 * Chosen by the caller, so that a repeated call issues one report.
 */
id?: string, };

export type IssuingSet = { set: ReportSetRequest, 
/**
 * Chosen by the caller, so that a repeated call issues one set.
 */
id?: string, };

export type ItemAccepted = { message: MessageId, number: string, 
/**
 * How many drafts this recorded.
 */
recorded: number, 
/**
 * What was noted on those.
 */
notes: Array<string>, 
/**
 * A sentence for each draft that still waits with its message.
 */
left: Array<string>, };

export type ItemId = string;

export type ItemMark = "set_aside" | "waiting" | "unverified" | "verified";

export type ItemOffer = { label: string, 
/**
 * What a new item would start with.
 */
values: { [key in string]: string }, };

export type ItemReceiving = { id: string, 
/**
 * The answers to the questions that receiving it asks.
 */
request: Receiving, };

export type ItemState = "waiting" | "set_aside" | "done";

export type ItemToTry = { estimate: string, 
/**
 * The item that it stands in place of, if the estimate has it.
 */
id: string, 
/**
 * All of them.
 */
fields: Record<string, string>, };

export type ItemsAdded = { added: number, 
/**
 * They were in the Inbox, or in the log, before.
 */
duplicates: number, 
/**
 * A sentence for each file that was not taken.
 */
refused: Array<string>, 
/**
 * The last of them that waits.
 */
newest: ItemId | null, };

export type JobNumber = { job: number, };

export type JoinByCode = { code: string, 
/**
 * With none, the local network is searched.
 */
address?: string, 
/**
 * The letter and the name that a new station asks for.
 */
station?: string, name?: string, };

export type JoinFromBundle = { file: string, passphrase?: string, 
/**
 * A letter; the first free one if none is given.
 */
station?: string, name?: string, };

export type Joined = { office: string, profile: string, station: string, warning: string | null, };

export type Judged = { 
/**
 * The typed ones, or else the camera's.
 */
point: Point | null, time: string | null, site_name: string, 
/**
 * The nearest site, while it has none or is far from its own.
 */
suggestion: Choice | null, flags: Array<string>, id: PhotoId, incident: IncidentId, 
/**
 * A closure, a damaged structure or a project.
 */
site: RecordId, stage: PhotoStage | null, caption: string, 
/**
 * These two were typed, and stand in place of the camera's.
 */
position: string, taken_at: string | null, camera_position: string, camera_time: string | null, 
/**
 * EXIF's, from 1 to 8. The copy is upright.
 */
orientation: number | null, file: AttachedFile | null, copy: { width: number, height: number } | null, 
/**
 * Why there is no copy.
 */
trouble: string, void: boolean, };

export type JustIssued = { gaps: Array<Gap>, id: ReportId, form: string, incident: IncidentId, title: string, 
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
reason: string, 
/**
 * The moment that it covers. Format 1 gave a report its cut-off here, even if that was still to come.
 */
as_of: string, 
/**
 * The cut-off that it answers.
 */
cut_off: string | null, 
/**
 * It answers none. A report of format 1 says neither.
 */
is_extra: boolean, 
/**
 * When it was issued.
 */
at: string, signers: { [key in string]: string }, 
/**
 * Shared by the reports that were issued together. Empty for one that was issued alone.
 */
set: string, pages: number, file_name: string, 
/**
 * The id of the report that stands in its place, if two stations issued one number.
 */
superseded_by: ReportId, 
/**
 * The title of its last amendment, if it has a later one. It is never stored.
 */
amended_by?: string, counted?: Array<ReportCounted>, 
/**
 * Of the copy that was signed in ink.
 */
scans: Array<AttachedFile>, };

export type KeyPlace = { 
/**
 * Empty for a town that is built in.
 */
id: KeyPlaceId, name: string, type: KeyPlaceType, place: string, position: string, point: Point | null, 
/**
 * Its nearest road and station, and how far that is. Empty if no road is near.
 */
served_by: string, };

export type KeyPlaceId = string;

export type KeyPlaceType = "evacuation_center" | "port" | "airport" | "hospital" | "warehouse" | "other_facility" | "town" | "office";

export interface KindFields {
  "absence": { person?: string | null, away?: string | null, from?: string | null, until?: string | null, note?: string | null, void?: boolean | string | null };
  "alert": { level?: string | null, declared_by?: string | null, reason?: string | null, at?: string | null, incident?: string | null, void?: boolean | string | null };
  "assessment": { damage?: string | null, description?: string | null, inspected_on?: string | null, category?: string | null, quantity?: string | null, unit?: string | null, unit_cost?: string | null, layers?: string | Array<{ name?: string | null, cost?: string | null, extent?: string | null, damaged?: string | null, completed?: string | null, life_years?: string | null }> | null, value?: string | null, valuation?: string | null, programmed_cost?: string | null, urgency?: string | null, scope?: string | null, remarks?: string | null, incident?: string | null, void?: boolean | string | null };
  "asset": { description?: string | null, code?: string | null, name?: string | null, category?: string | null, quantity?: string | null, place?: string | null, position?: string | null, owner?: string | null, leased_from?: string | null, status?: unknown, void?: boolean | string | null };
  "attendance": { person?: string | null, at?: string | null, out_at?: string | null, note?: string | null, void?: boolean | string | null };
  "bulletin": { hazard?: string | null, issued_at?: string | null, title?: string | null, agency?: string | null, event?: string | null, red?: string | null, orange?: string | null, yellow?: string | null, issuer?: string | null, signal_5?: string | null, lead_5?: string | null, signal_4?: string | null, lead_4?: string | null, signal_3?: string | null, lead_3?: string | null, signal_2?: string | null, signal_1?: string | null, landfall?: boolean | string | null, tsunami?: string | null, facing?: string | null, sea?: string | null, height?: string | null, number?: string | null, notice?: string | null, level?: string | null, earlier_level?: string | null, unrest?: string | null, eruption?: string | null, occurred_at?: string | null, ended_at?: string | null, anticipated?: string | null, ongoing?: string | null, magnitude?: string | null, depth?: string | null, latitude?: string | null, epicenter?: string | null, damage?: string | null, aftershocks?: string | null, felt?: string | null, is_aftershock?: boolean | string | null, mainshock?: string | null, areas?: string | null, severity?: string | null, summary?: string | null, valid_until?: string | null, link?: string | null, at?: string | null, doubts?: string | null, notes?: string | null, confirmed_by?: string | null, confirmed_at?: string | null, overruled?: string | null, incident?: string | null, void?: boolean | string | null };
  "closure": { road?: string | null, bridge?: string | null, stations?: unknown, location?: string | null, position?: string | null, section?: string | null, at?: string | null, initial_date?: string | null, condition?: string | null, causes?: unknown, description?: string | null, action_taken?: string | null, point_person?: string | null, contact_number?: string | null, present_condition?: string | null, access?: string | null, vehicles?: string | null, alternate_route?: string | null, closed_at?: string | null, expected_opening?: string | null, responded_at?: string | null, opened_at?: string | null, contract?: string | null, closed_since?: string | null, repair_works?: string | null, remarks?: string | null, message?: string | null, office?: string | null, incident?: string | null, void?: boolean | string | null };
  "damage": { name?: string | null, infrastructure?: string | null, location?: string | null, description?: string | null, position?: string | null, damaged_on?: string | null, category?: string | null, quantity?: string | null, unit?: string | null, unit_cost?: string | null, layers?: string | Array<{ name?: string | null, cost?: string | null, extent?: string | null, damaged?: string | null, completed?: string | null, life_years?: string | null }> | null, value?: string | null, valuation?: string | null, needs?: string | null, contract?: string | null, closure?: string | null, office?: string | null, source?: string | null, incident?: string | null, void?: boolean | string | null };
  "document": { file?: string | AttachedFile | Array<string | AttachedFile> | null, of?: string | null, what?: string | null, incident?: string | null, void?: boolean | string | null };
  "drawing": { name?: string | null, shape?: string | null, corners?: unknown, incident?: string | null, void?: boolean | string | null };
  "entry": { at?: string | null, body?: string | null, action?: string | null, remarks?: string | null, incident?: string | null, void?: boolean | string | null };
  "estimate": { name?: string | null, damage?: string | null, project_id?: string | null, location?: string | null, limits?: string | null, net_length?: string | null, is_typical?: boolean | string | null, appropriation?: string | null, fund?: string | null, target_start?: string | null, duration_days?: string | null, unworkable_days?: string | null, vat_percent?: string | null, eao_percent?: string | null, brackets?: string | Array<{ up_to?: string | null, ocm_percent?: string | null, profit_percent?: string | null }> | null, incident?: string | null, void?: boolean | string | null };
  "excuse": { office?: string | null, reason?: string | null, unaffected?: boolean | string | null, at?: string | null, incident?: string | null, void?: boolean | string | null };
  "facility": { name?: string | null, type?: string | null, place?: string | null, position?: string | null, incident?: string | null, void?: boolean | string | null };
  "focal-person": { name?: string | null, party?: string | null, phone?: string | null, order?: string | null, void?: boolean | string | null };
  "inbox-item": { from?: string | null, at?: string | null, via?: string | null, subject?: string | null, body?: string | null };
  "incident": { name?: string | null, hazard?: string | null, magnitude?: string | null, at?: string | null };
  "key-place": { name?: string | null, type?: string | null, place?: string | null, position?: string | null, void?: boolean | string | null };
  "layer": { file?: string | AttachedFile | Array<string | AttachedFile> | null, name?: string | null, void?: boolean | string | null };
  "loss": { expense?: string | null, detail?: string | null, location?: string | null, spent_on?: string | null, quantity?: string | null, unit?: string | null, unit_cost?: string | null, amount?: string | null, receipt?: string | null, supplier?: string | null, leased?: boolean | string | null, remarks?: string | null, log_lines?: string | null, incident?: string | null, void?: boolean | string | null };
  "lower-office": { name?: string | null, region?: string | null, level?: string | null, also?: string | null, phone?: string | null, email?: string | null, void?: boolean | string | null };
  "message": { direction?: string | null, from?: string | null, to?: string | null, via?: string | null, at?: string | null, priority?: string | null, subject?: string | null, body?: string | null, action?: string | null, assigned_to?: string | null, commits_funds?: boolean | string | null, draft?: boolean | string | null, awaits_reply?: boolean | string | null, reply_to?: string | null, files?: string | AttachedFile | Array<string | AttachedFile> | null, filed?: boolean | string | null, feedback?: string | null, remarks?: string | null, incident?: string | null, void?: boolean | string | null };
  "milestone": { what?: string | null, at?: string | null, incident?: string | null, void?: boolean | string | null };
  "movement": { assets?: unknown, state?: string | null, closure?: string | null, office?: string | null, place?: string | null, position?: string | null, area?: string | null, note?: string | null, repaired?: boolean | string | null, at?: string | null, incident?: string | null, void?: boolean | string | null };
  "old-sitrep": { void?: boolean | string | null };
  "pay-item": { item?: string | null, description?: string | null, unit?: string | null, labor?: string | Array<{ name?: string | null, count?: string | null, hours?: string | null, rate?: string | null, evaluated_count?: string | null, evaluated_hours?: string | null, evaluated_rate?: string | null }> | null, equipment?: string | Array<{ name?: string | null, count?: string | null, hours?: string | null, rate?: string | null, evaluated_count?: string | null, evaluated_hours?: string | null, evaluated_rate?: string | null }> | null, materials?: string | Array<{ name?: string | null, unit?: string | null, quantity?: string | null, unit_cost?: string | null, evaluated_quantity?: string | null, evaluated_unit_cost?: string | null }> | null, dimensions?: string | Array<{ stations?: string | null, part?: string | null, count?: string | null, length?: string | null, width?: string | null, height?: string | null }> | null, part?: string | null, class?: string | null, estimate?: string | null, quantity?: string | null, output?: string | null, minor_tools_percent?: string | null, ocm_percent?: string | null, profit_percent?: string | null, vat_percent?: string | null, evaluated_quantity?: string | null, evaluated_output?: string | null, evaluated_minor_tools_percent?: string | null, evaluated_ocm_percent?: string | null, evaluated_profit_percent?: string | null, evaluated_vat_percent?: string | null, incident?: string | null, void?: boolean | string | null };
  "person": { name?: string | null, title?: string | null, phone?: string | null, other_phone?: string | null, email?: string | null, address?: string | null, agency?: string | null, duty?: boolean | string | null, void?: boolean | string | null };
  "photo": { file?: string | AttachedFile | Array<string | AttachedFile> | null, site?: string | null, stage?: string | null, caption?: string | null, position?: string | null, taken_at?: string | null, incident?: string | null, void?: boolean | string | null };
  "progress": { project?: string | null, as_of?: string | null, planned?: string | null, actual?: string | null, disbursed?: string | null, reference?: string | null, stoppage?: string | null, remarks?: string | null, incident?: string | null, void?: boolean | string | null };
  "project": { request?: string | null, name?: string | null, project_id?: string | null, limits?: string | null, location?: string | null, position?: string | null, infrastructure?: string | null, fund?: string | null, appropriation?: string | null, advice_number?: string | null, advice_date?: string | null, received_on?: string | null, obligated_on?: string | null, obligated?: string | null, contractor?: string | null, contract_cost?: string | null, revised_cost_1?: string | null, revised_on_1?: string | null, revised_cost_2?: string | null, revised_on_2?: string | null, start?: string | null, completion?: string | null, revised_completion_1?: string | null, revised_completion_2?: string | null, completed_on?: string | null, office?: string | null, source?: string | null, incident?: string | null, void?: boolean | string | null };
  "rate": { name?: string | null, type?: string | null, unit?: string | null, rate?: string | null, void?: boolean | string | null };
  "reading-word": { name?: string | null, meaning?: string | null, term?: string | null, void?: boolean | string | null };
  "receipt": { checked?: boolean | string | null, incident?: string | null, void?: boolean | string | null };
  "request": { damage?: string | null, name?: string | null, location?: string | null, fund?: string | null, nature?: string | null, structure?: string | null, urgency?: string | null, amount?: string | null, scope?: string | null, justification?: string | null, submitted_on?: string | null, budget_depleted?: boolean | string | null, in_menu?: boolean | string | null, in_priority_list?: boolean | string | null, in_pdna?: boolean | string | null, in_rrp?: boolean | string | null, prohibition?: string | null, vetted_on?: string | null, earlier_works?: string | Array<{ fund?: string | null, started?: string | null, completed?: string | null, work?: string | null, office?: string | null, contractor?: string | null, cost?: string | null }> | null, no_earlier_works?: boolean | string | null, scored_as?: string | null, transaction_code?: string | null, recommendation?: string | null, returned?: string | null, first_amount?: string | null, endorsement?: string | null, enclosed?: string | null, lacking?: string | null, office?: string | null, source?: string | null, incident?: string | null, void?: boolean | string | null };
  "request-decision": { incident?: string | null, void?: boolean | string | null };
  "road-list": { void?: boolean | string | null };
  "road-name": { name?: string | null, also?: string | null, void?: boolean | string | null };
  "row-note": { row?: string | null, type?: string | null, at?: string | null, source?: string | null, present_condition?: string | null, access?: string | null, vehicles?: string | null, description?: string | null, action_taken?: string | null, alternate_route?: string | null, expected_opening?: string | null, note?: string | null, message?: string | null, incident?: string | null, void?: boolean | string | null };
  "settlement": { reason?: string | null, void?: boolean | string | null };
  "sms": { at?: string | null, title?: string | null };
  "stand-in": { office?: string | null, reason?: string | null, at?: string | null, incident?: string | null };
  "standard-item": { item?: string | null, description?: string | null, unit?: string | null, output?: string | null, part?: string | null, class?: string | null, void?: boolean | string | null };
  "substitution": { substitute?: string | null, why?: string | null, person?: string | null, date?: string | null, shift?: string | null, void?: boolean | string | null };
  "task": { what?: string | null, owner?: string | null, offices?: string | null, due?: string | null, check_in?: string | null, at?: string | null, message?: string | null, closure?: string | null, row?: string | null, incident?: string | null, void?: boolean | string | null };
  "validation": { project?: string | null, inspected_on?: string | null, planned?: string | null, actual?: string | null, status?: string | null, findings?: string | null, recommendation?: string | null, incident?: string | null, void?: boolean | string | null };
  "warning": { body?: string | null, areas?: string | null, social_posts?: string | null, incident?: string | null, void?: boolean | string | null };
}

/**
 * How the last attempt went.
 */
export type LastBackup = { tried_at: string | null, 
/**
 * When one was last made and verified.
 */
made_at: string | null, trouble: string | null, 
/**
 * The trouble is with the records themselves.
 */
damaged: boolean, };

export type LaterMovement = { id: MovementId, at: string, told: string, 
/**
 * Those of the first movement's assets that it moves.
 */
assets: string, };

export type Layer = { id: LayerId, name: string, };

export type LayerId = string;

/**
 * Whether a time with no day has passed or is still to come.
 */
export type Lean = "past" | "future" | "nearest";

export type Leaving = { 
/**
 * Otherwise the window is minimised, and the reminders go on.
 */
quit: boolean, };

export type Letter = { station?: string, };

export type Line = { open: boolean, gist: string, 
/**
 * The lower office that reported it. Empty for this office's own.
 */
office: string, group: string, badge: string, tone: string, steps: Array<StepOffer>, id: RecordId, 
/**
 * Empty for a kind that is not numbered.
 */
number: string, void: boolean, 
/**
 * As they are stored, and as an officer reads them. Empty fields are left out.
 */
values: { [key in string]: string }, shown: { [key in string]: string }, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, 
/**
 * The fields that two stations changed apart, each with the key of its question.
 */
conflicts: Array<Choice>, };

export type LineGiven = { 
/**
 * An empty one switches the line off.
 */
address: string, user: string, 
/**
 * An empty one leaves the last as it was.
 */
password: string, };

/**
 * What a later report needs, to tell what has happened in between.
 */
export type LineHistory = { 
/**
 * The closure's id at its own office.
 */
closure: ClosureId, 
/**
 * How often it has stopped being passable, and how often it has opened again.
 */
closings: number, reopenings: number, 
/**
 * Each condition that it has had, with the time that it was reported at its own office.
 */
conditions: Array<[string, Condition]>, };

export type LineShown = { address: string, user: string, kept_in: SecretPlace, 
/**
 * Why the phone did not answer the last time.
 */
trouble: string | null, };

export type LinkChange = { on?: boolean, 
/**
 * The one address to listen at.
 */
listen?: string, 
/**
 * Addresses of other stations.
 */
add?: Array<string>, forget?: Array<string>, };

export type ListColumn = { label: string, 
/**
 * Its figures are numbers in a workbook.
 */
is_figure: boolean, };

/**
 * A list of records, in the words that the window shows.
 */
export type ListOnView = { title: string, 
/**
 * What it is a list of, such as the incident.
 */
subject: string, 
/**
 * Says which rows are left out. Empty if none is.
 */
filter: string, columns: Array<ListColumn>, rows: Array<ListRow>, 
/**
 * A cell for each column, or none.
 */
totals: Array<string>, };

export type ListRow = { 
/**
 * The heading that it stands under, if any.
 */
group: string, cells: Array<string>, void: boolean, };

/**
 * A closure with its columns in the SitRep's words.
 */
export type Listed = { closure: Closure, name: string, stretch: string, description: string, passage: string, remarks: string, 
/**
 * The number of each message that it is linked to, by the message's id.
 */
messages: Array<Choice>, };

export type ListedBridge = { id: string, name: string, road: string, station: string, location: string, load_limit: number | null, point: Point | null, };

export type ListedBulletin = { id: BulletinId, title: string, agency: string, event: string, issued_at: string | null, 
/**
 * The counters of its messages.
 */
messages: Array<string>, overruled: string, };

export type ListedDamage = { 
/**
 * Its type, and its quantity, in words.
 */
kind: string, measured: string, doubt: string | null, 
/**
 * Its record here. A lower office's has none until it is taken up.
 */
here: DamageId | null, assessment: Assessment | null, validated: Cost | null, estimate: EstimateId | null, request: RequestId | null, id: DamageId, incident: IncidentId, office: string, 
/**
 * Its id at the lower office that it was taken up from.
 */
source: DamageId, name: string, infrastructure: Infrastructure, location: string, position: string, description: string, damaged_on: string, needs: Amount | null, contract: Contract | null, closure: ClosureId, category: Severity, quantity: Amount | null, unit: string, unit_cost: Amount | null, layers: Array<StructureLayer>, value: Amount | null, valuation: Valuation | null, acquisition_cost: Amount | null, depreciation_cost: Amount | null, damage_cost: Amount | null, working: Array<string>, };

export type ListedEstimate = { id: EstimateId, name: string, location: string, items: number, total: Amount, evaluated: Amount | null, };

export type ListedItem = { id: PayItemId, item: string, description: string, unit: string, 
/**
 * Empty if it carries all of them.
 */
mark_ups: string, 
/**
 * As they were typed, and so perhaps empty.
 */
quantity: [string, string], unit_cost: [Amount, Amount], cost: [Amount, Amount], };

export type ListedLoss = { id: LossId, 
/**
 * Empty for this office's own.
 */
office: string, expense: string, detail: string, location: string, amount: Amount, remarks: string, documents: Array<Wanted>, };

export type ListedPart = { heading: string, items: Array<ListedItem>, cost: [Amount, Amount], };

export type ListedProject = { 
/**
 * It has a record here. A lower office's has none until it is taken up.
 */
is_here: boolean, incident_name: string, obligate_by: string | null, id: ProjectId, incident: IncidentId, office: string, source: ProjectId, request: RequestId, name: string, project_id: string, limits: string, location: string, position: string, infrastructure: Infrastructure, fund: Fund, appropriation: Amount, advice_number: string, advice_date: string | null, received_on: string | null, obligated_on: string | null, obligated: Amount | null, contractor: string, contract_cost: Amount | null, revised_cost_1: Amount | null, revised_on_1: string | null, revised_cost_2: Amount | null, revised_on_2: string | null, start: string | null, completion: string | null, revised_completion_1: string | null, revised_completion_2: string | null, completed_on: string | null, status: string, planned: Amount | null, 
/**
 * The actual accomplishment at the end of the month before.
 */
previous: Amount | null, actual: Amount | null, 
/**
 * Negative when it is behind.
 */
slippage: Amount | null, disbursed: Amount, balance: Amount, disbursed_percent: Amount, remarks: string, reported_on: string | null, };

/**
 * The sections of one road in one district.
 */
export type ListedRoad = { name: string, class: string, district: string, province: string, sections: string, posts: string, 
/**
 * Of its lines.
 */
km: number, };

export type ListedWarning = { state: WarningState, kind: string, text: string, 
/**
 * From the bulletin's receipt until it was sent.
 */
seconds_taken: number | null, received_at: string, 
/**
 * Times that cannot be right.
 */
flags: Array<string>, 
/**
 * Such as `Corrected by 10Nov2026-2`.
 */
replaced_by: string | null, 
/**
 * It has been sent, has not expired, and is neither corrected nor cancelled.
 */
is_in_force: boolean, id: WarningId, incident: IncidentId, bulletin: BulletinId, counter: string, template: string, 
/**
 * A colour or a signal.
 */
level: number, body: string, areas: string, 
/**
 * The agency's time, where footnote 1 wants that in the header.
 */
stamp: string | null, advised: Decision, prepared_by: string, at: string, 
/**
 * The earlier message that it corrects or cancels.
 */
replaces: WarningId, is_cancellation: boolean, approval: Approval | null, sent_at: string | null, 
/**
 * These two as they were when it was sent.
 */
sent_text: string, parties: Array<string>, social_posts: string, void: boolean, acknowledgements: Array<Contact>, attempts: Array<Contact>, };

export type Listing = { kind: string, 
/**
 * With none, every incident.
 */
incident?: string, search?: string, 
/**
 * Keeps the newest.
 */
limit?: number, 
/**
 * Leaves out those that lower offices have reported, which have no id.
 */
own?: boolean, };

export type Located = { 
/**
 * The office has listed roads, and this is not one of them.
 */
is_unlisted: boolean, 
/**
 * The places that it may be, if there are several. The chosen one's value is the closure's `section`.
 */
choices: Array<Choice>, 
/**
 * What to check, each with its field.
 */
doubts: Array<[string, string]>, point: Point | null, 
/**
 * The listed spelling, if that is another. For a bridge that is given alone, its road.
 */
road: string, bridge: string, 
/**
 * Those of its bridge.
 */
stations: string, location: string, 
/**
 * Its id, class and district.
 */
section: string, };

export type LogDetail = { item: LogItem, 
/**
 * Those that were recorded or updated from this message.
 */
closures: Array<Closure>, 
/**
 * The lines of the registers that were fed from it.
 */
fed: Array<Fed>, 
/**
 * Its whole conversation, oldest first, if it is part of one.
 */
thread: Array<Message>, 
/**
 * The steps that it has on its way.
 */
way: Array<Step>, };

export type LogFilter = { 
/**
 * With none, every incident.
 */
incident?: string, search?: string, 
/**
 * All are required: `message`, `entry`, `in`, `out`, a priority, `urgent`, `open`, `corrected`.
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

export type LogPart = { items: Array<LogItem>, 
/**
 * How many lines are newer than the first of these.
 */
skipped: number, start: number | null, 
/**
 * How many lines the filter finds in all.
 */
total: number, };

export type LogPartWanted = { filter: LogFilter, 
/**
 * How many newer lines to pass over.
 */
skip: number, 
/**
 * The `start` of an earlier answer. The part then begins at the same line, however many have come since.
 */
start?: number, };

export type LoggedMail = { message: Message, 
/**
 * False if this very file was logged before.
 */
is_new: boolean, };

export type LogoFile = { 
/**
 * `null` removes the logo.
 */
file: string | null, };

export type LossId = string;

export type LossList = { all: Array<ListedLoss>, total: Amount, unclaimed: Array<Unclaimed>, 
/**
 * How the fuel receipts stand against the equipment log.
 */
fuel: string | null, };

export type LowerLine = { id: string, 
/**
 * What the register lists of it, in words.
 */
summary: string, values: { [key in string]: string }, };

export type LowerOfficeId = string;

export type LowerRegister = { id: string, title: string, noun: string, is_latest: boolean, fields: Array<FieldOffer>, lines: Array<LowerLine>, };

export type LowerRow = { id: RowId, 
/**
 * With the news that is later than the office's report.
 */
line: ReportedClosure, 
/**
 * Why it is left out of this office's reports, if it is.
 */
held_back: string | null, 
/**
 * The time of its latest news, or else of its report.
 */
heard_at: string, };

export type MailFile = { file: string, incident?: string, };

export type MailProvider = "microsoft" | "google";

export type MailServer = { 
/**
 * It is never shown, so this is empty.
 */
password: string, 
/**
 * Where the password or the sign-in is kept.
 */
kept_in: SecretPlace, 
/**
 * With none, there is no server.
 */
host: string, 
/**
 * With none, the usual one for its security.
 */
port: string, security: Security, user: string, 
/**
 * The address that mail is from. With none, the office's.
 */
from: string, 
/**
 * With one, the officer signs in through the browser, and there is no password.
 */
provider?: MailProvider, 
/**
 * Of the program, as the office has registered it with the provider.
 */
client_id?: string, client_secret?: string, };

export type MailServerGiven = { 
/**
 * An empty one leaves the last as it was.
 */
password: string, 
/**
 * With none, there is no server.
 */
host: string, 
/**
 * With none, the usual one for its security.
 */
port: string, security: Security, user: string, 
/**
 * The address that mail is from. With none, the office's.
 */
from: string, 
/**
 * With one, the officer signs in through the browser, and there is no password.
 */
provider?: MailProvider, 
/**
 * Of the program, as the office has registered it with the provider.
 */
client_id?: string, client_secret?: string, };

export type MailTrouble = "unreachable" | "delayed" | "refused" | "too_large" | "may_have_gone";

export type MailWanted = { report: string, 
/**
 * Send it although it may have gone already, from here or from another station.
 */
again?: boolean, without_scans?: boolean, };

export type MailboxGiven = { 
/**
 * An empty one leaves the last as it was.
 */
password: string, 
/**
 * With none, there is no mailbox.
 */
host: string, port: string, security: Security, user: string, 
/**
 * It is opened with the mail server's sign-in, and has no password of its own.
 */
uses_sign_in: boolean, };

export type MailboxShown = { kept_in: SecretPlace, 
/**
 * With none, there is no mailbox.
 */
host: string, port: string, security: Security, user: string, 
/**
 * It is opened with the mail server's sign-in, and has no password of its own.
 */
uses_sign_in: boolean, };

export type MapExport = { 
/**
 * It ends in `.geojson` or `.kml`.
 */
file: string, incident?: string, };

export type MapExported = { file: string, features: number, 
/**
 * These are in the file too, with no geometry.
 */
without_position: number, };

export type MapName = { text: string, at: [number, number], is_area: boolean, };

export type MapView = { west: number, south: number, east: number, north: number, };

export type Marking = { ids: Array<string>, mark: ItemMark, };

export type Measure = "length" | "width" | "height" | "area" | "volume" | "pieces";

export type Mending = { reason: string, made_at: string, };

export type Message = { id: MessageId, 
/**
 * Changes with any of its words or files.
 */
version: string, stage: Stage, steps: Steps, files: Array<AttachedFile>, 
/**
 * When an inward message that is still open should have had its action.
 */
respond_by: string | null, 
/**
 * When an outward message that is still unanswered comes back.
 */
follow_up_at: string | null, 
/**
 * Of several addressees, those whose reply is awaited.
 */
awaited_from: Array<string>, number: string, incident: IncidentId, direction: Direction, 
/**
 * When it was received or sent, which may be before it was recorded.
 */
at: string, from: string, to: string, via: string, priority: Priority, subject: string, body: string, action: string, assigned_to: string, 
/**
 * The action needs approval before the message is filed.
 */
commits_funds: boolean, 
/**
 * It was logged before it was sent.
 */
draft: boolean, awaits_reply: boolean, reply_to: MessageId, feedback: string, remarks: string, void: boolean, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, 
/**
 * The fields that two stations changed apart, each with the key of its question.
 */
conflicts: Array<Choice>, };

export type MessageId = string;

export type Milestone = { what: string, label: string, 
/**
 * Of its record, if it has one.
 */
id: MilestoneId | null, at: string | null, 
/**
 * Its opposite was recorded later.
 */
overturned: boolean, 
/**
 * Nobody recorded it, but other records show it.
 */
is_implied: boolean, };

export type MilestoneId = string;

/**
 * A time, or only its day when no more is known.
 */
export type Moment = string | string;

export type MonthWanted = { month?: string, };

export type Movable = { id: RecordId, 
/**
 * What sort of record it is, in words.
 */
noun: string, at: string, text: string, };

export type Move = { ids: Array<string>, incident: string, };

export type Moved = { id: MovementId, at: string, told: string, note: string, void: boolean, };

export type MovementId = string;

export type Nature = "rehabilitation" | "rehabilitation_improved" | "repair" | "reconstruction" | "reconstruction_improved" | "clearing" | "construction";

export type Need = { title: string, detail: string, since: string, urgent: boolean, about: About, };

export type NewFile = { name: string, kind: string, ending: string, };

export type NewItems = { 
/**
 * Files, folders and ZIP files.
 */
files?: Array<string>, text?: string, 
/**
 * The sender of a text that names none, and how it came.
 */
from?: string, via?: string, };

export type NewPhotos = { files: Array<string>, incident?: string, site?: string, stage?: string, };

export type NewPin = { person: string, pin: string, };

export type NewRole = { person: string, role: string, };

export type NewSms = { 
/**
 * Chosen by the caller, so that a save can be repeated and still send once.
 */
id?: string, 
/**
 * Mobile numbers, or names from the directory.
 */
to: string, 
/**
 * Each is sent as a text of its own. They are logged as a new message.
 */
texts?: Array<string>, 
/**
 * The issued report that the texts are the parts of.
 */
report?: string, 
/**
 * In place of texts, an outward message that is in the log.
 */
message?: string, incident?: string, };

export type NewUpdate = { 
/**
 * The id or the number of a closure, or of a line on a status board.
 */
record: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still make one update.
 */
id?: string, 
/**
 * `at`, and only what the news states.
 */
fields: Record<string, unknown>, };

export type News = { closure: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still make one update.
 */
id?: string, 
/**
 * `at`, `note`, `message`, and those of the closure's fields that the news states.
 */
fields: Record<string, unknown>, };

export type Note = { key: string, 
/**
 * `null` forgets the note.
 */
value: unknown, };

export type NoteKey = { key: string, };

export type NotedAnswer = { id: string, 
/**
 * The text's place in its sending.
 */
place: number, words: string, };

/**
 * The arguments of a call that takes none.
 */
export type Nothing = Record<string, never>;

export type NoticeWanted = { 
/**
 * The id of an issued instruction; or the id or the number of a task that a higher office gave, for its answer.
 */
id: string, };

/**
 * The arguments of a call about one incident.
 */
export type OfIncident = { incident: IncidentId, };

export type Offer = { template: string, level: number, 
/**
 * The areas, as they are stored.
 */
written: string, body: string, stamp: string | null, text: string, sms: SmsLength, 
/**
 * It stands in place of the one before, if the agency says so.
 */
is_alternative: boolean, };

export type OfferedMachine = { id: AssetId, name: string, place: string, 
/**
 * By roads that are open to heavy vehicles.
 */
metres: number, 
/**
 * It has no coordinates, so its distance is from the centre of its place, or from the office.
 */
is_approximate: boolean, };

export type Office = { profile: string, name: string, level: string, region: string, 
/**
 * The provinces, regions or cities that it answers for. With none, those that it is called after.
 */
area: string, address: string, telephone: string, email: string, 
/**
 * Where its reports go: the next office up, and its own level's disaster council.
 */
mail_to: string, mail_council: string, 
/**
 * Where the forms on assets and on disbursements go, if not to those two (DO 27 s. 2023, 3.8).
 */
mail_assets: string, mail_finance: string, 
/**
 * With PINs on, the desk locks after so many idle minutes, or `never`. With none, after 15.
 */
lock_after: string, 
/**
 * All its records are invented.
 */
drill: boolean, 
/**
 * This and the next three stand in place of the profile's.
 */
time_zone: string | null, paper: string | null, letterhead: string, 
/**
 * An item on each line.
 */
equipment: string, logo: StoredLogo | null, };

export type OfficeChange = { 
/**
 * Any of the office's own, and `position:ID` with the name of its holder.
 */
fields: Record<string, unknown>, };

export type OfficeProgress = { office: string, state: InstructionState, is_overdue: boolean, 
/**
 * Of its last step.
 */
at: string | null, note: string, };

export type OfficeState = "late" | "heard" | "reported" | "excused" | "unaffected" | "silent";

export type OfficeStatus = { state: OfficeState, reason: string, 
/**
 * Someone should be sent to see.
 */
dispatch: boolean, 
/**
 * Its newest statement, and the receipt, the message and the sender of that.
 */
report: Head | null, receipt: ReceiptId | null, message: MessageId | null, through: string | null, received_at: string | null, last_word: string | null, doubt: string, excuse: ExcuseId | null, 
/**
 * This office reports in its name.
 */
stood_in_for: boolean, id: LowerOfficeId, name: string, region: string, level: string, phone: string, email: string, };

export type OfficeWanted = { office: string, incident?: string, };

export type Officer = { name: string, pin?: string, };

export type OldSitrep = { id: RecordId, 
/**
 * Of its file.
 */
name: string, 
/**
 * As the workbook calls its incident, or else its file's name.
 */
event: string, as_of: string | null, rows: number, };

export type OldSitrepFiles = { files: Array<string>, 
/**
 * How to read a date such as 03/04/2024.
 */
dates?: DateOrder, };

export type OldSitrepImported = { file: string, rows: number, 
/**
 * The same rows had been imported already.
 */
is_known: boolean, refusal: string | null, 
/**
 * It is refused because its dates can be read in two ways.
 */
asks_dates: boolean, rejected: Array<Rejection>, warnings: Array<string>, };

export type OpenItem = { id: string, is_open: boolean, };

export type Opening = { file: AttachedFile, 
/**
 * Asks where to save a copy, in place of opening it.
 */
save: boolean, };

export type OpeningTime = { at: string | null, 
/**
 * Each step of the reckoning, or what it lacks.
 */
working: Array<string>, };

export type Outcome = "missed" | "sent" | "not_needed";

export type Outline = { shape: DrawnShape, 
/**
 * Positions as they are typed, with a semicolon between them.
 */
corners: string, };

export type Overview = { office: Office, profile_name: string, time_zone: string, offsets: Array<[number, number]>, paper: string, currency_sign: string, letterhead: Array<string>, screens: Array<string>, station: string, officer: string, 
/**
 * PINs are on, and the officer has given theirs.
 */
has_pins: boolean, is_proved: boolean, now: string, folder: string, 
/**
 * Said while the clock reads earlier than the latest save.
 */
clock_warning: string | null, alert: Alert, equipment: Array<string>, 
/**
 * A sentence for each person who holds more than one position.
 */
doubled: Array<string>, registers: Array<RegisterOffer>, pages: Array<RegisterScreen>, wall: Array<string>, 
/**
 * Faults in the data folder's place or in the office's own files.
 */
warnings: Array<string>, incidents: Array<Incident>, people: Array<Person>, positions: Array<Position>, holders: { [key in string]: string }, forms: Array<FormOffer>, 
/**
 * The ids of the forms that are issued together for a cut-off, the SitRep first.
 */
set_forms: Array<string>, vocabulary: Vocabulary, };

export type OwnForms = { 
/**
 * The files in this computer's `forms` folder, and those that all stations have.
 */
here: Array<string>, shared: Array<string>, };

export type Packed = { file: string, files: number, missing: Array<string>, 
/**
 * Why it is not eligible.
 */
reasons: Array<string>, doubts: Array<string>, };

export type PacketSize = { bytes: number, 
/**
 * The photographs and documents in it, and those that it names and this workstation lacks.
 */
files: number, lacking: number, 
/**
 * How many parts it has at the limit of an e-mail.
 */
mail_parts: number, };

export type Packing = { file: string, 
/**
 * By id or name. With none, the incident's newest.
 */
request?: string, incident?: string, };

export type PackingAll = { folder: string, incident?: string, };

export type Paperwork = "other" | "endorsement" | "request" | "pow" | "site_map" | "pcda" | "certification" | "plans" | "quantities" | "diagram" | "information" | "depletion" | "directive" | "attendance" | "fuel_invoice" | "accomplishment" | "pictures" | "lease" | "logbook" | "unavailability" | "receipt";

export type Paragraphs = { name: string, label: string, 
/**
 * As the form writes it.
 */
written: string, };

/**
 * A report as SMS parts.
 */
export type Parts = { parts: Array<string>, 
/**
 * How many closures they tell of, if it is a report on closures.
 */
closures: number, 
/**
 * The report that they give the changes since.
 */
since: string | null, 
/**
 * What the parts cannot carry.
 */
warnings: Array<string>, };

export type PartsWanted = { 
/**
 * An issued SitRep's id.
 */
report: string, 
/**
 * Every closure, and not only those that have changed.
 */
all?: boolean, };

/**
 * A condition with all that column 7 says of it.
 */
export type Passage = { present_condition: Condition, access: Access | null, 
/**
 * The kinds that can pass, such as sedans and vans.
 */
vehicles: string, };

export type Pasted = { text: string, };

export type PayItemId = string;

export type Person = { id: PersonId, name: string, title: string, phone: string, other_phone: string, email: string, address: string, agency: string, 
/**
 * The roster may give them shifts.
 */
duty: boolean, 
/**
 * They have left. Their name stays on what they did.
 */
void: boolean, 
/**
 * It counts only while PINs are on.
 */
role: Role, has_pin: boolean, };

export type PersonId = string;

export type PhoneFormSaved = { file: string, 
/**
 * How many roads it offers.
 */
roads: number, };

export type PhoneFormWanted = { file: string, };

export type PhotoId = string;

export type PhotoStage = "before" | "during" | "after";

export type Photographs = { photos: Array<Judged>, 
/**
 * What they can be of.
 */
sites: Array<Choice>, stages: Array<Choice>, };

export type PhotosAdded = { added: number, 
/**
 * They were here before.
 */
unchanged: number, 
/**
 * A sentence for each that was not taken.
 */
refused: Array<string>, };

export type Pin = { kind: PinKind, 
/**
 * Empty for this office's own.
 */
office: string, title: string, 
/**
 * Labels, each with its words.
 */
facts: Array<[string, string]>, point: Point | null, 
/**
 * The lengths of road that it is about.
 */
stretches: Array<Array<[number, number]>>, 
/**
 * The time of a road's latest news.
 */
heard_at: string | null, 
/**
 * The record whose `position` moves it.
 */
about: About | null, };

export type PinKind = "not_passable" | "limited_access" | "passable" | "assets" | "facility" | "track" | "vessel";

export type PinsWanted = { incident?: string, 
/**
 * The time to look back to. With none, now.
 */
at?: string, };

export type Plain = { id: RecordId, 
/**
 * Empty for a kind that is not numbered.
 */
number: string, void: boolean, 
/**
 * As they are stored, and as an officer reads them. Empty fields are left out.
 */
values: { [key in string]: string }, shown: { [key in string]: string }, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, 
/**
 * The fields that two stations changed apart, each with the key of its question.
 */
conflicts: Array<Choice>, };

export type PlainTextWanted = { report: ReportRequest, };

export type Point = { lat: number, lon: number, approximate: boolean, };

export type PointPersons = { 
/**
 * One for each person, with all of that person's roads.
 */
texts: Array<SmsText>, 
/**
 * The roads that have no mobile number to ask.
 */
without_number: Array<string>, 
/**
 * Those whose Point Person has been asked since the cut-off.
 */
already_asked: Array<string>, };

/**
 * A post in the incident team.
 */
export type Position = { id: string, title: string, 
/**
 * The signature line of a form that its holder signs.
 */
signs: string | null, 
/**
 * It is listed on the activation report.
 */
reported: boolean, };

export type PositionOnRoad = { 
/**
 * Coordinates, as they are typed.
 */
position: string, 
/**
 * How far away the road may be, in metres.
 */
within?: number, };

export type Power = "sign" | "clear" | "approve" | "settings";

export type Preview = { token: number, report: Rendered, };

export type Previewed = { token: number, };

export type Printers = { names: Array<string>, usual: string | null, 
/**
 * Always set, since every system now prints through its queue.
 */
has_queue: boolean, };

export type Printing = { token: number, printer: string, copies: string, 
/**
 * `a4`, `letter` or `folio`.
 */
paper: string, };

export type Priority = "routine" | "priority" | "immediate" | "flash";

export type ProfileOffer = { id: string, name: string, levels: Array<Choice>, };

export type Progress = { id: ProgressId, as_of: string, planned: Amount | null, actual: Amount | null, disbursed: Amount | null, reference: string, stoppage: Stoppage | null, remarks: string, };

export type ProgressId = string;

export type Prohibition = "neglect" | "auxiliary" | "building_improvement" | "concreting";

export type ProjectDetail = { progress: Array<Progress>, validations: Array<Validation>, photos: Array<PhotoId>, incident_name: string, obligate_by: string | null, id: ProjectId, incident: IncidentId, office: string, source: ProjectId, request: RequestId, name: string, project_id: string, limits: string, location: string, position: string, infrastructure: Infrastructure, fund: Fund, appropriation: Amount, advice_number: string, advice_date: string | null, received_on: string | null, obligated_on: string | null, obligated: Amount | null, contractor: string, contract_cost: Amount | null, revised_cost_1: Amount | null, revised_on_1: string | null, revised_cost_2: Amount | null, revised_on_2: string | null, start: string | null, completion: string | null, revised_completion_1: string | null, revised_completion_2: string | null, completed_on: string | null, status: string, planned: Amount | null, 
/**
 * The actual accomplishment at the end of the month before.
 */
previous: Amount | null, actual: Amount | null, 
/**
 * Negative when it is behind.
 */
slippage: Amount | null, disbursed: Amount, balance: Amount, disbursed_percent: Amount, remarks: string, reported_on: string | null, };

export type ProjectId = string;

export type Question = { 
/**
 * What it is about, and then the ids concerned, with strokes between.
 */
key: string, title: string, detail: string, explanation: string, since: string, 
/**
 * Empty if it concerns the whole office.
 */
incident: IncidentId, answers: Array<Answer>, };

export type Queued = { 
/**
 * It makes the Message-ID, so that a letter that goes twice is known for the same.
 */
id: string, report: ReportId, title: string, by: string, at: string, tried_at: string | null, trouble: string, 
/**
 * It waits for an officer, and is not tried again by itself.
 */
is_refused: boolean, 
/**
 * What kind of trouble that is.
 */
cause: MailTrouble, tries: number, 
/**
 * The server is being given its text. If this outlasts the sending, it may have gone.
 */
is_going: boolean, 
/**
 * The addressees that have it already.
 */
gone_to: Array<string>, without_scans: boolean, };

export type Rate = { id: RateId, name: string, 
/**
 * With none, it is offered for every type.
 */
type: ResourceType | null, unit: string, rate: Amount, };

export type RateId = string;

export type RateTables = { rates: Array<Rate>, items: Array<StandardItem>, };

/**
 * What a message says that a closure needs, so that it is not typed twice.
 */
export type ReadFromMessage = { road: string, stations: string, causes: Array<string>, 
/**
 * Nothing if it does not clearly say.
 */
passage: Passage | null, 
/**
 * A closure of the message's incident that it seems to be about.
 */
closure: ClosureId | null, 
/**
 * Or else the lower office's row.
 */
row: RowId | null, };

export type ReadHeading = { heading: string, column: RoadColumn | null, example: string, };

export type ReceiptId = string;

export type Received = { 
/**
 * The file, or nothing for pasted text.
 */
file: string | null, name: string, outcome: ReportFate, 
/**
 * The one of `incident`, `from`, `accept_key` and `dates` that it asks for.
 */
asks: string | null, 
/**
 * What the report itself calls its incident or its office, when that is asked.
 */
says: string, office: string, title: string, as_of: string | null, incident: string, 
/**
 * How many offices it speaks for, and all of their closures.
 */
offices: number, tally: Tally, reason: string, rejected: Array<Rejection>, warnings: Array<string>, 
/**
 * The message that logs it.
 */
message: MessageId | null, 
/**
 * Set if it is an instruction, or the answer to one.
 */
task: RecordId | null, 
/**
 * Set if it came from a higher office, and is shown on that screen.
 */
screen: string | null, };

export type Receiving = { files?: Array<string>, 
/**
 * SMS parts, or cells from a spreadsheet.
 */
text?: string, 
/**
 * Where a report goes that names no incident. With none, the newest open one.
 */
usual_incident?: string, 
/**
 * The name of the one report, of several in a file, that the answers are for.
 */
only?: string, 
/**
 * These four answer the questions.
 */
incident?: string, from?: string, accept_key?: boolean, dates?: DateOrder, };

/**
 * How one recipient of a message stands.
 */
export type Recipient = { party: string, acknowledged: Contact | null, 
/**
 * The one who was last sent it, and the one after. The succession starts again after its last.
 */
current: FocalPerson | null, next: FocalPerson | null, 
/**
 * From then on, the next is to be tried.
 */
due: string, };

export type RecordAt = { id: string, 
/**
 * The time to look back to. With none, now.
 */
at?: string, };

/**
 * The id of a record whose kind is not known here.
 */
export type RecordId = string;

export type Recovering = { code: string, 
/**
 * Who becomes an administrator, with this PIN.
 */
person: string, pin: string, };

/**
 * It is shown once, and only its hash is kept.
 */
export type RecoveryCode = { recovery_code: string, };

export type RegisterOffer = { id: string, title: string, noun: string, 
/**
 * It has too many fields for a narrow editor.
 */
is_wide: boolean, 
/**
 * A message fills some of its fields.
 */
is_fed: boolean, is_board: boolean, 
/**
 * Each line is an update of one thing.
 */
is_latest: boolean, 
/**
 * Each line changes by updates.
 */
has_updates: boolean, 
/**
 * The fields that its steps fill, which a new line does not ask for.
 */
later: Array<string>, };

export type RegisterPage = { fields: Array<FieldOffer>, 
/**
 * The names and the labels of what is listed.
 */
columns: Array<Choice>, 
/**
 * Newest first, unless the register has an order. A board's void and replaced lines come last.
 */
lines: Array<Line>, 
/**
 * Of a `latest` register: each update with only what it states, newest first.
 */
updates: Array<Line>, totals: Array<ShownTotal>, };

/**
 * One of the profile's `pages`: a screen of its own for some registers.
 */
export type RegisterScreen = { id: string, title: string, icon: string, registers: Array<string>, };

export type RegisterWanted = { register: string, 
/**
 * With none, every incident.
 */
incident?: string, search?: string, limit?: number, };

export type Rehearsed = { working: Array<string>, warning: string | null, };

export type Rejection = { row: number, column: string, reason: string, };

/**
 * The button that mends a gap.
 */
export type Remedy = { label: string, action: RemedyAction, about: About, };

export type RemedyAction = "open" | "update" | "correct" | "query" | "apply_message" | "remove_expected_opening" | "move_assets" | "stand_down" | "call_round" | "add_assets";

export type Reminder = { key: string, title: string, detail: string, 
/**
 * It is shown and told before the others.
 */
urgent: boolean, about: About | null, };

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
title: string, signers: Array<Signer>, 
/**
 * The paragraphs that can be edited.
 */
texts: Array<Paragraphs>, as_of: string | null, 
/**
 * Issuing it meets a deadline.
 */
is_for_cut_off: boolean, 
/**
 * The cut-off that it answers, and those that it could answer.
 */
cut_off: string | null, cut_offs: Array<string>, };

export type RepeatSpot = { 
/**
 * From 1.
 */
rank: number, road: string, 
/**
 * Its bridge and stations, as its shortest closure gave them.
 */
stretch: string, location: string, point: Point | null, 
/**
 * Each with how often, the commonest first.
 */
causes: string, 
/**
 * The median of the times that are known, in words.
 */
usual_time: string, 
/**
 * The latest first.
 */
closings: Array<SpotClosing>, };

export type Replacing = { id: string, cancels: boolean, };

/**
 * A higher office's word that it has a report.
 */
export type ReportCounted = { by: string, at: string, 
/**
 * A newer report counts there.
 */
is_older: boolean, 
/**
 * How many of its photographs and documents had not come.
 */
files_lacking: number, };

export type ReportFate = "counted" | "older" | "duplicate" | "waiting" | "asks" | "refused";

export type ReportId = string;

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
issued?: string, 
/**
 * A time, a day or a month. A time in the future names the cut-off that it answers.
 */
as_of?: string, 
/**
 * The cut-off that it answers, or `none` for an extra report.
 */
cut_off?: string, final?: boolean, 
/**
 * The issued report that this one amends, named as in `issued`.
 */
amends?: string, reason?: string, 
/**
 * Names, by the form's signature lines.
 */
signers?: { [key in string]: string }, 
/**
 * Words in place of those that the form writes by itself, by the names of its paragraphs.
 */
texts?: { [key in string]: string }, 
/**
 * The lower office whose report is wanted as it came.
 */
office?: string, 
/**
 * The number to issue it with, for an office that began the incident on paper. With none, the next.
 */
number?: number, 
/**
 * The part of the earth that its map shows: `west, south, east, north`, in degrees.
 */
map_frame?: string, };

export type ReportSet = { cut_off: string | null, 
/**
 * Empty if the office's profile has no set.
 */
members: Array<SetMember>, };

/**
 * Which set to make, and with what. All of it may be left out.
 */
export type ReportSetRequest = { incident?: string, 
/**
 * With none, those that are owed or have something on them, and are not yet issued for the cut-off.
 */
forms?: Array<string>, 
/**
 * The cut-off that it answers, or `none` for an extra set.
 */
cut_off?: string, 
/**
 * Names, by the signature lines of any of its forms.
 */
signers?: { [key in string]: string }, 
/**
 * These two are for its first form alone.
 */
number?: number, final?: boolean, 
/**
 * The id of a set that has been issued, for its frozen copies.
 */
issued?: string, };

export type Reported = { office: string, region: string, 
/**
 * Which report it is, and of when.
 */
told: string, 
/**
 * The lines of the rows that are not held back.
 */
closures: Array<ReportedClosure>, rows: Array<LowerRow>, };

export type ReportedClosure = { road: string, bridge: string, stations: string, location: string, 
/**
 * Its own coordinates, a photograph's, or the road network's.
 */
position: string, 
/**
 * Which of the road network's places it is, if an officer had to choose.
 */
section: string, initial_date: string | null, condition: Condition | null, description: string, action_taken: string, 
/**
 * The assets that the register has at it.
 */
deployed: string, point_person: string, contact_number: string, 
/**
 * All of column 8. The next three say again what a program needs of it.
 */
remarks: string, alternate_route: string, expected_opening: Moment | null, repair_works: string, 
/**
 * In a list of changes: it was reported in error.
 */
withdrawn: boolean, 
/**
 * Format 1, a workbook and SMS do not give it.
 */
history: LineHistory | null, 
/**
 * The time of its latest news. Only a packet of this version gives it.
 */
heard_at: string | null, present_condition: Condition, access: Access | null, 
/**
 * The kinds that can pass, such as sedans and vans.
 */
vehicles: string, };

export type ReportingInName = { office: string, incident?: string, register: string, 
/**
 * The id of the line that changes. With none, it is a new line, or the one line of its register.
 */
line?: string, 
/**
 * Only what changes. With `void`, the line is taken out.
 */
fields: Record<string, string>, };

/**
 * A request as it is listed, and as it travels up in form 16-01.
 */
export type RequestBrief = { structure_damage: Damage | null, extent: string, evaluated: Amount | null, due: string, bars: Array<string>, missing: number, score: Score, 
/**
 * The rest are of this office's own view, and do not travel.
 */
decision: RequestDecision | null, is_funded: boolean, is_withdrawn: boolean, needs_evaluation: boolean, doubts: Array<string>, 
/**
 * Its record here. A lower office's has none until it is taken up.
 */
here: RequestId | null, id: RequestId, incident: IncidentId, office: string, source: RequestId, damage: DamageId, name: string, location: string, fund: Fund, nature: Nature, structure: Structure, urgency: Urgency, amount: Amount | null, scope: string, justification: string, submitted_on: string | null, budget_depleted: boolean, in_menu: boolean, in_priority_list: boolean, in_pdna: boolean, in_rrp: boolean, prohibition: Prohibition | null, vetted_on: string | null, no_earlier_works: boolean, scored_as: Work | null, transaction_code: string, recommendation: string, 
/**
 * The remarks with which this office has returned it.
 */
returned: string, 
/**
 * What its office asked for, if an office in between has evaluated it at another amount.
 */
first_amount: Amount | null, 
/**
 * The office in between, and its recommendation.
 */
endorsement: string, 
/**
 * These two hold the stored names of documents, with spaces between.
 */
enclosed: string, lacking: string, };

/**
 * Packets hold these, so a field may be added but never removed or given a new meaning.
 */
export type RequestDecision = { 
/**
 * Its id at the office that made it.
 */
request: RequestId, name: string, office: string, 
/**
 * The office that decided, and its level.
 */
by: string, level: string, 
/**
 * Of two by one office, the later counts.
 */
at: string, outcome: RequestOutcome, 
/**
 * What was asked of that office, and what it evaluated or allotted.
 */
asked: Amount | null, amount: Amount | null, remarks: string, project_id: string, advice_number: string, advice_date: string | null, };

export type RequestId = string;

export type RequestOutcome = "received" | "evaluated" | "returned" | "funded";

export type RequestView = { key: string, name: string, 
/**
 * The letter that it will have.
 */
prefix: string, address: string, };

export type RequestedForAll = { requests: number, estimates: number, assessments: number, 
/**
 * A line for each estimate whose quantities are still those of its design.
 */
to_check: Array<string>, };

export type RequestingForAll = { 
/**
 * The ids of the damaged structures.
 */
damage: Array<string>, 
/**
 * The estimate that a structure with none starts from.
 */
from?: string, 
/**
 * The day on which the team found them as reported.
 */
inspected_on?: string, 
/**
 * What each new request is given. Its `structure` is only for those that it fits.
 */
fields: Record<string, string>, };

export type ResourceType = "labor" | "equipment" | "materials";

export type RestoreOffer = { file: string, label: BackupLabel, 
/**
 * What it holds, and what it will lack.
 */
summary: string, };

export type Restored = { 
/**
 * What its numbers begin with from now on.
 */
station: string, records: number, summary: string, 
/**
 * Where the folder's earlier records were put.
 */
set_aside: string | null, };

export type Restoring = { file: string, replace: boolean, passphrase?: string, };

export type Revising = { 
/**
 * Its id or its name.
 */
request: string, reason: string, };

export type Revision = { id: RevisionId, month: string, 
/**
 * Runs from 1 in each month.
 */
revision: number, approved_by: string, at: string, };

export type RevisionId = string;

export type Road = { name: string, office: string, stretches: Array<Listed>, };

export type RoadAnswer = { about: About, name: string, office: string, condition: Condition, heard_at: string, 
/**
 * To be read aloud.
 */
sentence: string, };

export type RoadAnswers = { 
/**
 * Those that are not passable come first.
 */
rows: Array<RoadAnswer>, 
/**
 * How many more there are.
 */
more: number, 
/**
 * To be read aloud after the rows, or in their place if there is none. Empty if nothing was asked.
 */
closing: string, };

export type RoadColumn = "road" | "section" | "class" | "length" | "district" | "province" | "post" | "location" | "station" | "bridge_id" | "bridge" | "load_limit" | "barangay" | "town" | "x" | "y";

export type RoadCount = { at: string, not_passable: number, limited_access: number, reopened: number, };

export type RoadInventory = { roads: number, posts: number, bridges: number, has_lines: boolean, 
/**
 * What the lists cannot do as they are, and what would help.
 */
lacks: Array<string>, imports: Array<RoadListImport>, };

export type RoadList = "roads" | "posts" | "bridges";

export type RoadListImport = { id: RecordId, name: string, list: RoadList, at: string | null, 
/**
 * What it added, changed and removed, in words.
 */
outcome: string, 
/**
 * Its file has not come from the workstation that imported it.
 */
is_awaited: boolean, };

export type RoadListRequest = { file: string, 
/**
 * With none, its columns decide.
 */
list?: RoadList, 
/**
 * What each of these headings means, which is remembered. An empty one is not read.
 */
columns?: Record<string, string>, 
/**
 * An EPSG code, in place of what the file says.
 */
projection?: string, 
/**
 * Removes what an earlier file listed for the same districts, and this one does not.
 */
remove_missing?: boolean, dry_run?: boolean, };

export type RoadListsImported = { 
/**
 * One for each sheet or shapefile in the file.
 */
tables: Array<TableImported>, 
/**
 * What can be chosen for a list, for a column and for a projection.
 */
lists: Array<Choice>, columns: Array<Choice>, projections: Array<Choice>, };

export type RoadQuestion = { 
/**
 * A name, or the caller's own words.
 */
text: string, };

export type RoadTally = { 
/**
 * Not among those: the stretches that earlier incidents left closed, and that are not carried over.
 */
left_closed: number, not_passable: number, limited_access: number, passable: number, };

export type Roads = { roads: Array<Road>, void: Array<Listed>, 
/**
 * Roads that other incidents left closed, which this one can carry over.
 */
left_closed: Array<Listed>, reported: Array<Reported>, };

export type RoadsInView = { 
/**
 * Each with its name. Posts and bridges are given only in a close view.
 */
roads: Array<[string, Array<[number, number]>]>, posts: Array<[string, [number, number]]>, bridges: Array<[string, [number, number]]>, };

export type RoadsOverTime = { 
/**
 * Oldest first. The last is of now, or of when the incident closed. Empty if no road was ever closed.
 */
counts: Array<RoadCount>, 
/**
 * The stretches that are not fully open, the longest first.
 */
shut: Array<ShutRoad>, };

export type Role = "duty_officer" | "clerk" | "team_leader" | "administrator";

export type RosterApproval = { month?: string, 
/**
 * With PINs on, it can only be the officer.
 */
approved_by?: string, };

export type RosterCell = { 
/**
 * Ids, before substitutions.
 */
scheduled: Array<PersonId>, duties: Array<RosterDuty>, 
/**
 * The ids of those who are on leave or travel.
 */
away: Array<PersonId>, flags: Array<Flag>, };

export type RosterDay = { date: string, day: number, cells: Array<RosterCell>, };

export type RosterDuty = { person: PersonId, name: string, 
/**
 * The id of the substitution that put them there, and whose place they took.
 */
substitution: SubstitutionId | null, replaces: string, };

export type RosterFilled = { filled: number, 
/**
 * Places that nobody could take.
 */
empty: number, };

export type RosterMonth = { month: string, title: string, previous: string, next: string, 
/**
 * The title of the earlier month whose schedule this one keeps.
 */
kept_from: string | null, shifts: Array<RosterShift>, 
/**
 * The alert levels at which shifts are stood.
 */
manned: Array<Choice>, days: Array<RosterDay>, shares: Array<Share>, absences: Array<Absence>, 
/**
 * Newest first.
 */
revisions: Array<Revision>, 
/**
 * The one that the month still stands by.
 */
approved: Revision | null, };

export type RosterShift = { id: string, title: string, 
/**
 * Such as `Red alert 7:00 AM – 3:00 PM`.
 */
hours: Array<string>, };

export type RoundRow = { 
/**
 * The closure's, or the lower office's row's.
 */
id: RecordId, 
/**
 * Since when it has not been fully open.
 */
shut_since: string | null, heard_at: string, 
/**
 * It has not been heard of since the last cut-off.
 */
is_due_a_call: boolean, assets: string, change: RowChange | null, };

/**
 * The fullest first.
 */
export type Route = "packet" | "workbook" | "stand_in" | "text";

export type RowChange = "new" | "changed";

export type RowDetail = { incident: IncidentId, name: string, stretch: string, passage: string, office: string, telephone: string, 
/**
 * Which report it stands in.
 */
told: string, 
/**
 * Newest first.
 */
history: Array<RowEvent>, id: RowId, 
/**
 * With the news that is later than the office's report.
 */
line: ReportedClosure, 
/**
 * Why it is left out of this office's reports, if it is.
 */
held_back: string | null, 
/**
 * The time of its latest news, or else of its report.
 */
heard_at: string, };

/**
 * A report in which the row changed, or a note of this office's.
 */
export type RowEvent = { at: string, title: string, condition: Condition | null, text: string, 
/**
 * How a note stands now, if that needs saying.
 */
state: string, note: RowNoteId | null, message: MessageId | null, void: boolean, };

/**
 * Names a lower office's row by its incident, its office and its place. It is no record's id.
 */
export type RowId = string;

export type RowNoteId = string;

/**
 * A saved record, as its kind shows it.
 */
export type Saved = { id: string, number?: string, warning?: string };

export type SavesSeen = { 
/**
 * The `saves` of the last answer.
 */
saves: number, };

export type Saving = { format: Format, 
/**
 * A PDF is the preview's own bytes; any other is made from the request.
 */
token: number, request: ReportRequest, };

export type SavingList = { format: Format, list: ListOnView, };

export type SavingParts = { 
/**
 * An issued report's id.
 */
report: string, folder: string, 
/**
 * The most that a part may have, in millions of bytes.
 */
megabytes: number, };

export type SavingSet = { id: string, folder: string, };

export type Scan = { report: string, file: string, };

export type Score = { 
/**
 * Each criterion, its answer and its points. An answer that is lacking has none.
 */
lines: Array<[string, string, number | null]>, 
/**
 * These two only once every criterion has its answer.
 */
total: number | null, priority: string, };

export type Season = { 
/**
 * The three lists add up to the same totals.
 */
storms: Array<SeasonRow>, offices: Array<SeasonRow>, roads: Array<SeasonRow>, };

export type SeasonRow = { name: string, 
/**
 * The incidents that its figures come from, oldest first.
 */
incidents: Array<IncidentId>, closures: number, hours_not_passable: Amount, hours_limited: Amount, damage: Amount, 
/**
 * How many structures that leaves out, since their cost is not yet known.
 */
not_costed: number, losses: Amount, };

export type SeasonWanted = { 
/**
 * The incidents that were opened in this year count, each whole. The routine log does not.
 */
year: number, };

export type SecondPlace = { 
/**
 * `null` stops the copies.
 */
folder: string | null, };

export type SecretPlace = "nowhere" | "key_store" | "data_folder";

export type Security = "starttls" | "tls" | "none";

export type Sending = { 
/**
 * An issued report's id.
 */
report: string, via: string, 
/**
 * With none, the next office up.
 */
to?: string, 
/**
 * How, in a few words.
 */
note?: string, };

export type SendingSet = { id: string, 
/**
 * Only logs that they went by this means. With none, they go to the outbox.
 */
via?: string, };

export type SetMember = { form: string, 
/**
 * What it would be called once issued.
 */
title: string, is_chosen: boolean, 
/**
 * No deadline asks for it, and it has nothing on it.
 */
is_needless: boolean, 
/**
 * The report that has answered this cut-off already.
 */
issued: IssuedReport | null, };

export type SettlementId = string;

export type Settling = { 
/**
 * Their keys.
 */
deadlines: Array<string>, outcome: Outcome, reason?: string, };

export type Setup = { profile: string, office: string, officer: string, level?: string, region?: string, 
/**
 * A letter; `A` if none is given.
 */
station?: string, };

export type Severity = "totally" | "partially";

/**
 * How many of each shift one person has.
 */
export type Share = { person: PersonId, name: string, counts: Array<number>, };

export type SharedDocument = { 
/**
 * The ids of losses or requests.
 */
of: Array<string>, what: Paperwork, file: string, };

/**
 * How a data folder stands with the computer's other accounts.
 */
export type Sharing = { "state": "not_offered" } | { "state": "shared" } | { "state": "own", shared: string, } | { "state": "beside_shared", shared: string, };

export type SheetWanted = { key: string, };

export type Shown = { 
/**
 * Until they are dismissed, or no longer hold.
 */
reminders: Array<Reminder>, 
/**
 * The name of the alert level, unless the office is at rest.
 */
alert: string | null, 
/**
 * The alarm is repeated until the officer has seen it.
 */
is_sounding: boolean, 
/**
 * The system refused.
 */
cannot_notify: boolean, cannot_sound: boolean, cannot_stay_awake: boolean, 
/**
 * During an alert, it is on battery and will sleep whatever a program asks.
 */
may_sleep_on_battery: boolean, stopped_duties: Array<StoppedDuty>, };

export type ShownEstimate = { estimate: Estimate, parts: Array<ListedPart>, totals: [EstimateTotals, EstimateTotals], is_evaluated: boolean, advice: Array<string>, };

export type ShownTotal = { label: string, text: string, copy: boolean, };

export type ShownUpdate = { id: string, at: string, title: string, by: string, 
/**
 * Only if it came late.
 */
entered_at: string | null, 
/**
 * It is timed in the future, by a wrong clock.
 */
is_ahead: boolean, void: boolean, 
/**
 * Set on a correction by an older version, which named no update.
 */
reason: string | null, stated: Array<StatedField>, 
/**
 * As they are stored. A field that it clears is empty.
 */
values: { [key in string]: string }, corrections: Array<Correction>, };

export type ShownWarning = { source: string, version: string, sms: SmsLength, expires: string, now: string, 
/**
 * What stands in the way of its approval, and of its sending.
 */
unfinished: string | null, bar: string | null, needs_confirmation: boolean, 
/**
 * The transmittal for its next step.
 */
transmittal: string, 
/**
 * Each post with its holder's name, in the order of succession.
 */
approvers: Array<Choice>, recipients: Array<Recipient>, 
/**
 * The next of its bulletin's messages that has not been sent.
 */
next: WarningId | null, 
/**
 * The counter of the message that it corrects or cancels.
 */
in_place_of: string | null, 
/**
 * Today's counter, for a draft of an earlier day.
 */
goes_as: string | null, state: WarningState, kind: string, text: string, 
/**
 * From the bulletin's receipt until it was sent.
 */
seconds_taken: number | null, received_at: string, 
/**
 * Times that cannot be right.
 */
flags: Array<string>, 
/**
 * Such as `Corrected by 10Nov2026-2`.
 */
replaced_by: string | null, 
/**
 * It has been sent, has not expired, and is neither corrected nor cancelled.
 */
is_in_force: boolean, id: WarningId, incident: IncidentId, bulletin: BulletinId, counter: string, template: string, 
/**
 * A colour or a signal.
 */
level: number, body: string, areas: string, 
/**
 * The agency's time, where footnote 1 wants that in the header.
 */
stamp: string | null, advised: Decision, prepared_by: string, at: string, 
/**
 * The earlier message that it corrects or cancels.
 */
replaces: WarningId, is_cancellation: boolean, approval: Approval | null, sent_at: string | null, 
/**
 * These two as they were when it was sent.
 */
sent_text: string, parties: Array<string>, social_posts: string, void: boolean, acknowledgements: Array<Contact>, attempts: Array<Contact>, };

export type ShutRoad = { name: string, 
/**
 * Empty for this office's own.
 */
office: string, 
/**
 * Its record, if that is here.
 */
closure: ClosureId | null, condition: Condition, 
/**
 * Since when it has not been fully open.
 */
since: string, };

export type SignalsWanted = { incident: IncidentId, 
/**
 * With none, the incident's latest cyclone bulletin.
 */
bulletin?: string, };

export type SignedCopy = { file: AttachedFile, signers: Array<string>, warning: string | null, };

export type Signer = { line: string, label: string, name: string, };

export type Signing = { 
/**
 * An issued report's id.
 */
report: string, 
/**
 * A `.p12` or `.pfx` file. Neither it nor its password is kept.
 */
certificate: string, password: string, };

export type Site = { position: string, assets: string, 
/**
 * Their ids.
 */
photos: Array<PhotoId>, };

export type SiteNews = { closure: ClosureId, 
/**
 * Chosen by the caller, so that a save can be repeated and still make one update.
 */
id?: string, 
/**
 * As for any update. With none, it confirms that the road is as it was.
 */
fields: Record<string, unknown>, 
/**
 * The assets that have come to the site, and those that have left it.
 */
deployed: Array<AssetId>, stood_down: Array<AssetId>, };

export type SmsAnswer = { at: string, words: string, 
/**
 * The item of the Inbox that it is. With none, an officer noted it.
 */
item: ItemId | null, };

export type SmsChange = { id: string, step: SmsStep, };

export type SmsId = string;

export type SmsLength = { characters: number, parts: number, 
/**
 * Those that force the whole message into the encoding that holds fewer than half as many.
 */
costly: Array<string>, };

/**
 * What a sending asks of those that get it.
 */
export type SmsQuestion = "" | "call_out" | "roads";

export type SmsRow = { place: number, state_label: string, answers: Array<SmsAnswer>, name: string, 
/**
 * Empty if the person has no mobile number.
 */
number: string, body: string, state: TextState, 
/**
 * How often it has been sent anew after it failed.
 */
attempt: number, reason: string, changed_at: string | null, };

export type SmsSending = { id: SmsId, texts: Array<SmsRow>, at: string, 
/**
 * The workstation whose phone sends it.
 */
station: string, title: string, question: SmsQuestion, 
/**
 * The outward message that logs it.
 */
message: MessageId, 
/**
 * The report that counts as sent once all of its texts have gone.
 */
report: ReportId, };

export type SmsStep = "try_again" | "withdraw";

export type SmsText = { name: string, 
/**
 * Empty if the person has no mobile number.
 */
number: string, body: string, };

/**
 * From a sign-in to its sign-out.
 */
export type Spell = { id: SpellId, person: PersonId, at: string, out_at: string | null, note: string, void: boolean, };

export type SpellId = string;

export type SpotClosing = { 
/**
 * The id of its closure, if that is here.
 */
closure: string | null, incident: string, stretch: string, description: string, 
/**
 * The worst that it had.
 */
condition: Condition, began: string, 
/**
 * Until it was better than that, if both times are known.
 */
minutes: number | null, 
/**
 * The same in words, or as much as is known of it.
 */
lasted: string, };

export type SpotUnderSignal = { signal: number, 
/**
 * Its town is not known, so this is the highest signal in its province.
 */
is_by_province: boolean, 
/**
 * From 1.
 */
rank: number, road: string, 
/**
 * Its bridge and stations, as its shortest closure gave them.
 */
stretch: string, location: string, point: Point | null, 
/**
 * Each with how often, the commonest first.
 */
causes: string, 
/**
 * The median of the times that are known, in words.
 */
usual_time: string, 
/**
 * The latest first.
 */
closings: Array<SpotClosing>, };

export type SpotsUnderSignals = { bulletin: string, issued_at: string | null, 
/**
 * The highest signal first.
 */
spots: Array<SpotUnderSignal>, stretches: Array<StretchBetween>, 
/**
 * Repeat spots whose place names no province, so that their signal is not known.
 */
unplaced: Array<string>, };

export type Stage = "logged" | "acknowledged" | "with_leader" | "awaiting_approval" | "actioned" | "told" | "drafted" | "cleared" | "sent" | "awaiting_reply" | "answered" | "filed" | "withdrawn";

export type StandardItem = { id: StandardItemId, item: string, description: string, unit: string, };

export type StandardItemId = string;

export type Start = { 
/**
 * What to choose from, if no office is set up yet.
 */
profiles: Array<ProfileOffer> | null, 
/**
 * The window is on the drill's folder, beside the office's.
 */
visiting_drill: boolean, };

export type State = "due" | "missed" | "met" | "late" | "sent" | "not_needed";

export type StatedField = { field: string, label: string, text: string, };

export type StationFound = { road: string, 
/**
 * Empty if the road has no posts.
 */
station: string, bridge: string, section: string, location: string, 
/**
 * From the position to the road.
 */
metres_away: number, 
/**
 * On the road.
 */
point: Point, };

export type StationNaming = { station: string, name: string, };

export type StationStatus = "paired" | "unpaired" | "revoked" | "retired";

export type StationView = { key: string, prefix: string, name: string, is_this: boolean, standing: StationStatus, linked: boolean, in_step: boolean, last_in_step: string | null, 
/**
 * When a bundle of its was last taken in here.
 */
last_bundle: string | null, 
/**
 * Said if its clock is not this computer's.
 */
clock: string | null, };

export type Stations = { 
/**
 * Linking has been turned on at this station.
 */
on: boolean, 
/**
 * A window, or `watchdesk-cli serve`, is running the link.
 */
running: boolean, 
/**
 * Where other stations reach this one.
 */
addresses: Array<string>, typed_addresses: Array<string>, troubles: Array<string>, 
/**
 * Windows Firewall lets no call in for this program. One of `troubles` says so.
 */
is_behind_firewall: boolean, stations: Array<StationView>, invitation: InvitationView | null, };

export type Step = "acknowledged" | "with_leader" | "approved" | "told" | "cleared" | "sent" | "followed_up" | "answered" | "filed";

export type StepOffer = { label: string, stamps: string, asks: Array<string>, };

export type StepTaken = { message: string, 
/**
 * The id of the step.
 */
taken: string, };

/**
 * In order of time. A clearing or an approval of other words than the message now has is left out.
 */
export type Steps = Array<Taken>;

export type Stoppage = "suspended" | "terminated" | "resumed";

/**
 * A duty that cannot run, and why.
 */
export type StoppedDuty = { title: string, cause: string, };

export type StoredLogo = { name: string, width: number, height: number, };

/**
 * A length of one road, which is shut in if the spots at both of its ends close.
 */
export type StretchBetween = { road: string, from: string, to: string, 
/**
 * The machines that stand ready in it, or could still reach it.
 */
machines: Array<string>, };

export type Structure = "carriageway" | "roadside" | "bridge" | "flood_control" | "dpwh_building" | "other_building";

/**
 * The structure as it was built, or one later improvement of it.
 */
export type StructureLayer = { name: string, cost: Amount, 
/**
 * What the cost was for, in the damage's unit. With none, the cost is of the damaged part alone.
 */
extent: Amount | null, 
/**
 * If less of this layer is damaged than of the structure.
 */
damaged: Amount | null, completed: string, life_years: Amount, };

export type SubstitutionId = string;

export type SupportingDocument = { id: DocumentId, what: Paperwork, file: AttachedFile | null, };

export type TableImported = { name: string, list: RoadList | null, headings: Array<ReadHeading>, 
/**
 * Why none of it can be imported.
 */
refusal: string | null, asks_projection: boolean, rejected: Array<Rejection>, warnings: Array<string>, added: number, unchanged: number, 
/**
 * Each name, with what changes in it.
 */
changed: Array<[string, string]>, 
/**
 * The names of those that are new, unless all are.
 */
new: Array<string>, 
/**
 * What was listed for the same districts, or by a file of the same name, and is not in this one.
 */
missing: Array<string>, removed: number, };

export type Taken = { id: string, step: Step, at: string, 
/**
 * Who approved or cleared it, or else the officer.
 */
by: string, 
/**
 * The number of the reply that took this step.
 */
reply: string | null, 
/**
 * Who sent that reply. With none, it answers for all the addressees.
 */
from?: string, 
/**
 * What was cleared or approved, and its version.
 */
wording: Wording | null, version: string | null, };

export type TakenStep = { step: TaskStep, 
/**
 * The lower office that it is of. Empty if it is of the whole task.
 */
office: string, at: string, by: string, note: string, };

export type TakingUp = { 
/**
 * `damage`, `request` or `project`.
 */
kind: string, 
/**
 * Its id at the lower office.
 */
id: string, incident?: string, };

export type Tally = { not_passable: number, limited_access: number, passable: number, };

export type Task = { id: TaskId, 
/**
 * In a word or two.
 */
state: string, is_done: boolean, 
/**
 * Its due time or a check-in has passed.
 */
is_overdue: boolean, next_check_in: string | null, 
/**
 * How each lower office stands with it.
 */
progress: Array<OfficeProgress>, steps: Array<TakenStep>, number: string, incident: IncidentId, at: string, what: string, owner: string, 
/**
 * The lower offices that are to do it, one on each line.
 */
offices: string, due: string | null, check_in: CheckInPeriod | null, message: MessageId, closure: RecordId, row: RecordId, 
/**
 * These three are set if it is a higher office's instruction: that office, its number there, and its time.
 */
given_by: string, reference: string, given_at: string | null, void: boolean, recorded_by: string, recorded_at: string, 
/**
 * Oldest first.
 */
corrections: Array<Correction>, 
/**
 * The fields that two stations changed apart, each with the key of its question.
 */
conflicts: Array<Choice>, };

export type TaskAdvance = { 
/**
 * Its id or its number.
 */
task: string, step: TaskStep, 
/**
 * The lower office that the step is of.
 */
office?: string, note?: string, 
/**
 * With none, now.
 */
at?: string, 
/**
 * Chosen by the caller, so that a save can be repeated and still take one step.
 */
id?: string, };

export type TaskId = string;

export type TaskList = { 
/**
 * Those that are open in any incident, and then the others of this one, newest first.
 */
tasks: Array<Task>, check_ins: Array<Choice>, 
/**
 * The offices that an instruction can go to.
 */
offices: Array<string>, };

/**
 * What has happened to a task.
 */
export type TaskStep = "received" | "done" | "reopened" | "checked_in";

export type TextState = "waiting" | "going" | "on_phone" | "sent" | "delivered" | "failed" | "withdrawn";

export type Tick = { list: string, item: string, done: boolean, by: string, at: string, };

export type Ticking = { incident: string, list: string, item: string, done: boolean, };

export type TileFile = { 
/**
 * `null` takes it away.
 */
file: string | null, };

export type Tiles = { name: string, least_zoom: number, most_zoom: number, 
/**
 * Whom the file says that the map is by.
 */
credit: string, 
/**
 * Why it cannot be shown.
 */
trouble: string | null, };

export type Timesheet = { 
/**
 * Who is signed in now.
 */
present: Array<Spell>, 
/**
 * Those that have ended, newest first.
 */
spells: Array<Spell>, totals: Array<Worked>, };

export type ToClear = { about: About, name: string, description: string, 
/**
 * It is on the imported lines. If not, it is listed last and nothing is worked out.
 */
is_placed: boolean, 
/**
 * What can be reached again once it is cleared, and all above it.
 */
facilities: Array<string>, towns: Array<string>, 
/**
 * The closures that must be cleared with it for that: those before it, and those behind it.
 */
behind: Array<string>, leads_to: Array<string>, on_site: Array<string>, offered: OfferedMachine | null, 
/**
 * It is one that a machine clears, and none is on site or can reach it.
 */
lacks_machine: boolean, opening: OpeningTime, stated_opening: Moment | null, };

export type ToEdit = { kind: string, 
/**
 * With none, a new record.
 */
id?: string, 
/**
 * What a new record is given to begin with, and where.
 */
start?: Record<string, string>, incident?: string, 
/**
 * The time of the news that is being typed. With none, now.
 */
at?: string, };

/**
 * One side of a DUPA.
 */
export type TriedSide = { 
/**
 * The amount of each line of labor, of equipment and of materials.
 */
lines: [Array<Amount>, Array<Amount>, Array<Amount>], 
/**
 * Rows A to K.
 */
rows: [Amount, Amount, Amount, Amount, Amount, Amount, Amount, Amount, Amount, Amount, Amount], 
/**
 * Of OCM, profit and VAT.
 */
percents: [Amount, Amount, Amount], cost: Amount, 
/**
 * The length and the result of each row of dimensions, and the quantity that they give.
 */
dimensions: Array<[string, string]>, worked_quantity: string | null, };

export type Turnover = { brief: Brief, 
/**
 * With the remark that each had last time, if it was not accounted for.
 */
equipment: Array<Counted>, 
/**
 * When the nearest shift starts, and who the roster gives it to.
 */
shift_starts: string | null, expected: Array<string>, 
/**
 * Newest first, without their briefs.
 */
earlier: Array<Handover>, };

export type TypedItem = { text: string, };

export type TypedPlace = { text: string, };

export type TypedRoad = { text: string, 
/**
 * Given to complete a bridge's name instead. Those on this road come first. It may be empty.
 */
bridge_on?: string, };

export type TypedTime = { text: string, lean: Lean, };

export type Typing = { kind: string, 
/**
 * The fields whose earlier values are offered.
 */
fields: Array<string>, text: string, };

export type Unaffected = { offices: Array<string>, incident?: string, };

export type Unclaimed = { title: string, 
/**
 * The fields of the loss that would claim it. It lacks only the unit cost.
 */
start: { [key in string]: string }, };

export type UnderstoodBulletin = { text: string, values: { [key in string]: string }, };

export type UnderstoodTime = { moment: Moment, shown: string, };

export type Undone = { file: string, undone: number, 
/**
 * Those that someone has changed since, which are left as they are.
 */
kept: number, };

export interface UpdateFields {
  "closure": { present_condition?: string | null, access?: string | null, vehicles?: string | null, action_taken?: string | null, note?: string | null, alternate_route?: string | null, expected_opening?: string | null, responded_at?: string | null, opened_at?: string | null, repair_works?: string | null, point_person?: string | null, contact_number?: string | null, remarks?: string | null, causes?: unknown, description?: string | null, closed_at?: string | null, contract?: string | null, closed_since?: string | null, no_change?: boolean | string | null };
}

export type UpdateList = { 
/**
 * What an update can state.
 */
fields: Array<FieldOffer>, 
/**
 * In order of time.
 */
updates: Array<ShownUpdate>, };

export type UpdatesWanted = { kind: string, id: string, 
/**
 * The time to look back to. With none, now.
 */
at?: string, };

export type Urgency = "a" | "b" | "c";

export type Validation = { id: ValidationId, inspected_on: string | null, planned: Amount | null, actual: Amount | null, status: string, findings: string, recommendation: string, };

export type ValidationId = string;

export type Valuation = "market" | "insurance" | "reported";

export type Verified = { ok: boolean, records: number, revisions: number, attachments: number, 
/**
 * Attachments that have yet to come from another station.
 */
awaited: number, 
/**
 * The history is sound, and rebuilding the query tables from it would mend them.
 */
needs_rebuild: boolean, problems: Array<string>, };

export type Viewer = { by: string, station: string, at: string, };

export type Vocabulary = { roles: Array<Choice>, powers: { [key in Role]?: Array<Power> }, levels: Array<Choice>, alerts: Array<AlertLevel>, hazards: Array<Choice>, steps: Array<Choice>, stages: Array<Choice>, papers: Array<Choice>, idle_times: Array<Choice>, means: Array<string>, priorities: Array<Choice>, conditions: Array<Choice>, accesses: Array<Choice>, contracts: Array<Choice>, causes: Array<CauseType>, measures: Array<Choice>, };

/**
 * One line of a checklist.
 */
export type Wanted = { what: Paperwork, label: string, files: Array<SupportingDocument>, 
/**
 * The form that Watchdesk prints it on.
 */
form: string | null, 
/**
 * What stands in the way of that. Empty once the document is there, attached or printable.
 */
lacks: string, };

export type WarningAdvice = { decision: Decision, 
/**
 * The rule, and then whatever is doubtful.
 */
reasons: Array<string>, notes: Array<string>, 
/**
 * Under "do not send", what an officer who overrules that would send.
 */
offers: Array<Offer>, 
/**
 * The areas that get no message, each with the reason.
 */
withheld: Array<[string, string]>, };

export type WarningId = string;

export type WarningState = "draft" | "approved" | "expired" | "superseded" | "sent" | "acknowledged" | "withdrawn";

export type WarningStep = { 
/**
 * Or its counter.
 */
id: string, 
/**
 * The approver's post, or the recipient.
 */
party?: string, 
/**
 * Of the approver, or of the focal person.
 */
name?: string, 
/**
 * With none, now.
 */
at?: string, 
/**
 * Of the words that were on view.
 */
version?: string, };

export type WhichImport = { 
/**
 * With none, the last that has not been undone.
 */
id?: string, };

export type WhichRecord = { id: string, };

export type WhichReport = { report: string, };

export type WhichSendings = { 
/**
 * With neither, the newest of all.
 */
id?: string, message?: string, };

export type WhichStation = { station: string, };

export type WhichTile = { z: number, x: number, 
/**
 * From the north.
 */
y: number, };

export type WindowFault = { text: string, };

/**
 * A message as the officer who cleared or approved it saw it.
 */
export type Wording = { from: string, to: string, subject: string, body: string, action: string, assigned_to: string, };

export type Work = "rehabilitation" | "improvement" | "repair";

export type Worked = { name: string, days: number, minutes: number, overtime_minutes: number, };

export type Zoom = { factor: number, };
