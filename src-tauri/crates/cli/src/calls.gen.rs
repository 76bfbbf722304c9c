// Generated from the API by `scripts/types`. Do not edit.

#[derive(Clone, Default, Serialize)]
pub struct AcceptClock {
}

#[derive(Clone, Default, Serialize)]
pub struct AcceptInboxItem {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drafts: Option<Vec<AcceptedDraft>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct AcceptedDraft {
    pub key: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub updates: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub road: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bridge: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stations: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub causes: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub action_taken: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternate_route: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Acknowledge {
    pub messages: Vec<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Add {
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    pub fields: serde_json::Value,
}

#[derive(Clone, Default, Serialize)]
pub struct AddToInbox {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub files: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub via: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct AddUpdate {
    pub record: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    pub fields: serde_json::Value,
}

#[derive(Clone, Default, Serialize)]
pub struct Admit {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Advance {
    pub message: String,
    pub step: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fields: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct AdvanceTask {
    pub task: String,
    pub step: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct AllowThroughFirewall {
}

#[derive(Clone, Default, Serialize)]
pub struct ApproveRoster {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub month: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub approved_by: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Archive {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct AskAboutRoad {
    pub text: String,
}

#[derive(Clone, Default, Serialize)]
pub struct AskPointPersons {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct AttachScan {
    pub report: String,
    pub file: String,
}

#[derive(Clone, Default, Serialize)]
pub struct BackUp {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub passphrase: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Board {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub form: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct CalendarRequest {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub month: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alert: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct CallOut {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    pub group: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ChangeLink {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub listen: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub add: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forget: Option<Vec<String>>,
}

#[derive(Clone, Default, Serialize)]
pub struct ChangeOffice {
    pub fields: serde_json::Value,
}

#[derive(Clone, Default, Serialize)]
pub struct ChangeSms {
    pub id: String,
    pub step: String,
}

#[derive(Clone, Default, Serialize)]
pub struct CheckMailbox {
}

#[derive(Clone, Default, Serialize)]
pub struct CheckSmsLine {
}

#[derive(Clone, Default, Serialize)]
pub struct Choose {
    pub key: String,
    pub answer: String,
}

#[derive(Clone, Default, Serialize)]
pub struct ClearingOrder {
    pub incident: String,
}

#[derive(Clone, Default, Serialize)]
pub struct CloseIncident {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    pub confirmed: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ConfirmEvaluation {
    pub id: String,
}

#[derive(Clone, Default, Serialize)]
pub struct Conflicts {
}

#[derive(Clone, Default, Serialize)]
pub struct CutOffPlaces {
    pub incident: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Deadlines {
}

#[derive(Clone, Default, Serialize)]
pub struct Detours {
    pub incident: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub road: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bridge: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stations: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Due {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Edit {
    pub kind: String,
    pub id: String,
    pub fields: serde_json::Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub update: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Export {
    pub list: Listing,
    pub file: String,
}

#[derive(Clone, Default, Serialize)]
pub struct ExportBundle {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub passphrase: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ExportCap {
    pub id: String,
    pub file: String,
}

#[derive(Clone, Default, Serialize)]
pub struct ExportMap {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct FillRoster {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub month: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per_shift: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub afresh: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct FindIncident {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct FindIssued {
    pub form: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub record: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blank: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issued: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_of: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r#final: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amends: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signers: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub texts: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map_frame: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct HandBack {
    pub office: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Import {
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    pub dry_run: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimals: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub month: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remove_missing: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub has_headings: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub columns: Option<serde_json::Value>,
}

#[derive(Clone, Default, Serialize)]
pub struct ImportBundle {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub passphrase: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dry_run: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub let_in: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct ImportOldSitreps {
    pub files: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ImportRoadList {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub list: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub columns: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub projection: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remove_missing: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dry_run: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct Inbox {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub with_drafts: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct InstructionParts {
    pub id: String,
}

#[derive(Clone, Default, Serialize)]
pub struct Invite {
}

#[derive(Clone, Default, Serialize)]
pub struct Issue {
    pub report: ReportRequest,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct IssueInstruction {
    pub id: String,
}

#[derive(Clone, Default, Serialize)]
pub struct IssueSet {
    pub set: ReportSetRequest,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct JoinByCode {
    pub code: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub address: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub station: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct List {
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct Listing {
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct LocateClosure {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub road: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bridge: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stations: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct LogSending {
    pub report: String,
    pub via: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct MailServer {
}

#[derive(Clone, Default, Serialize)]
pub struct Mailbox {
}

#[derive(Clone, Default, Serialize)]
pub struct MarkInboxItems {
    pub ids: Vec<String>,
    pub mark: String,
}

#[derive(Clone, Default, Serialize)]
pub struct MovableItems {
}

#[derive(Clone, Default, Serialize)]
pub struct MoveItems {
    pub ids: Vec<String>,
    pub incident: String,
}

#[derive(Clone, Default, Serialize)]
pub struct NewBackupKey {
}

#[derive(Clone, Default, Serialize)]
pub struct NewRecoveryCode {
}

#[derive(Clone, Default, Serialize)]
pub struct Outbox {
}

#[derive(Clone, Default, Serialize)]
pub struct Overview {
}

#[derive(Clone, Default, Serialize)]
pub struct Package {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub request: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct QueueMail {
    pub report: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub again: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub without_scans: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct Rebuild {
}

#[derive(Clone, Default, Serialize)]
pub struct Receive {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub files: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub usual_incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub only: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accept_key: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ReceiveInboxItem {
    pub id: String,
    pub request: Receiving,
}

#[derive(Clone, Default, Serialize)]
pub struct Receiving {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub files: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub usual_incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub only: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accept_key: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Recover {
    pub code: String,
    pub person: String,
    pub pin: String,
}

#[derive(Clone, Default, Serialize)]
pub struct RemoveScan {
    pub report: String,
    pub name: String,
}

#[derive(Clone, Default, Serialize)]
pub struct RenameStation {
    pub station: String,
    pub name: String,
}

#[derive(Clone, Default, Serialize)]
pub struct ReopenIncident {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct RepeatSpots {
}

#[derive(Clone, Default, Serialize)]
pub struct ReportRequest {
    pub form: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub record: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blank: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issued: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_of: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r#final: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amends: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signers: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub texts: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map_frame: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ReportSetRequest {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forms: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signers: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r#final: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issued: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ReviseRequest {
    pub request: String,
    pub reason: String,
}

#[derive(Clone, Default, Serialize)]
pub struct RevokeStation {
    pub station: String,
}

#[derive(Clone, Default, Serialize)]
pub struct RoadInventory {
}

#[derive(Clone, Default, Serialize)]
pub struct SavePhoneForm {
    pub file: String,
}

#[derive(Clone, Default, Serialize)]
pub struct SaveSet {
    pub id: String,
    pub folder: String,
}

#[derive(Clone, Default, Serialize)]
pub struct SendSet {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub via: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct SendSms {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    pub to: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub texts: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub report: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incident: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct SetMailServer {
    pub password: String,
    pub host: String,
    pub port: String,
    pub security: String,
    pub user: String,
    pub from: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub provider: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub client_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub client_secret: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct SetMailbox {
    pub password: String,
    pub host: String,
    pub port: String,
    pub security: String,
    pub user: String,
    pub uses_sign_in: bool,
}

#[derive(Clone, Default, Serialize)]
pub struct SetPin {
    pub person: String,
    pub pin: String,
}

#[derive(Clone, Default, Serialize)]
pub struct SetRole {
    pub person: String,
    pub role: String,
}

#[derive(Clone, Default, Serialize)]
pub struct SetSmsLine {
    pub address: String,
    pub user: String,
    pub password: String,
}

#[derive(Clone, Default, Serialize)]
pub struct SetUp {
    pub profile: String,
    pub office: String,
    pub officer: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub region: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub station: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Settle {
    pub deadlines: Vec<String>,
    pub outcome: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct ShareForms {
}

#[derive(Clone, Default, Serialize)]
pub struct SignReport {
    pub report: String,
    pub certificate: String,
    pub password: String,
}

#[derive(Clone, Default, Serialize)]
pub struct SmsLine {
}

#[derive(Clone, Default, Serialize)]
pub struct SmsSendings {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct SpotsUnderSignals {
    pub incident: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bulletin: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct StartDrill {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub profile: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub messages: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closures: Option<u32>,
}

#[derive(Clone, Default, Serialize)]
pub struct StationAt {
    pub position: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within: Option<u32>,
}

#[derive(Clone, Default, Serialize)]
pub struct Stations {
}

#[derive(Clone, Default, Serialize)]
pub struct TakeNewLetter {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub station: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct TextParts {
    pub report: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub all: Option<bool>,
}

#[derive(Clone, Default, Serialize)]
pub struct TryMailAgain {
}

#[derive(Clone, Default, Serialize)]
pub struct TurnPinsOff {
}

#[derive(Clone, Default, Serialize)]
pub struct TurnPinsOn {
    pub pin: String,
}

#[derive(Clone, Default, Serialize)]
pub struct UndoImport {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct UseBackupKey {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Verify {
}

#[derive(Clone, Default, Serialize)]
pub struct WithdrawInvitation {
}

#[derive(Clone, Default, Serialize)]
pub struct WithdrawMail {
    pub report: String,
}

impl Call for AcceptClock {
    const NAME: &str = "accept_clock";
    type Answer = Value;
}

impl Call for AcceptInboxItem {
    const NAME: &str = "accept_inbox_item";
    type Answer = Value;
}

impl Call for Acknowledge {
    const NAME: &str = "acknowledge";
    type Answer = Vec<answers::Message>;
}

impl Call for Add {
    const NAME: &str = "add";
    type Answer = answers::Saved;
}

impl Call for AddToInbox {
    const NAME: &str = "add_to_inbox";
    type Answer = answers::ItemsAdded;
}

impl Call for AddUpdate {
    const NAME: &str = "add_update";
    type Answer = answers::Saved;
}

impl Call for Admit {
    const NAME: &str = "admit";
    type Answer = answers::Letter;
}

impl Call for Advance {
    const NAME: &str = "advance";
    type Answer = answers::Message;
}

impl Call for AdvanceTask {
    const NAME: &str = "advance_task";
    type Answer = answers::Task;
}

impl Call for AllowThroughFirewall {
    const NAME: &str = "allow_through_firewall";
    type Answer = Value;
}

impl Call for ApproveRoster {
    const NAME: &str = "approve_roster";
    type Answer = answers::Revision;
}

impl Call for Archive {
    const NAME: &str = "archive";
    type Answer = Value;
}

impl Call for AskAboutRoad {
    const NAME: &str = "ask_about_road";
    type Answer = answers::RoadAnswers;
}

impl Call for AskPointPersons {
    const NAME: &str = "ask_point_persons";
    type Answer = answers::SmsSending;
}

impl Call for AttachScan {
    const NAME: &str = "attach_scan";
    type Answer = answers::IssuedReport;
}

impl Call for BackUp {
    const NAME: &str = "back_up";
    type Answer = Value;
}

impl Call for Board {
    const NAME: &str = "board";
    type Answer = answers::Board;
}

impl Call for CallOut {
    const NAME: &str = "call_out";
    type Answer = answers::SmsSending;
}

impl Call for ChangeLink {
    const NAME: &str = "change_link";
    type Answer = Value;
}

impl Call for ChangeOffice {
    const NAME: &str = "change_office";
    type Answer = Value;
}

impl Call for ChangeSms {
    const NAME: &str = "change_sms";
    type Answer = answers::SmsSending;
}

impl Call for CheckMailbox {
    const NAME: &str = "check_mailbox";
    type Answer = answers::ItemsAdded;
}

impl Call for CheckSmsLine {
    const NAME: &str = "check_sms_line";
    type Answer = answers::ItemsAdded;
}

impl Call for Choose {
    const NAME: &str = "choose";
    type Answer = Value;
}

impl Call for ClearingOrder {
    const NAME: &str = "clearing_order";
    type Answer = answers::ClearingOrder;
}

impl Call for CloseIncident {
    const NAME: &str = "close_incident";
    type Answer = answers::Incident;
}

impl Call for ConfirmEvaluation {
    const NAME: &str = "confirm_evaluation";
    type Answer = answers::Dossier;
}

impl Call for Conflicts {
    const NAME: &str = "conflicts";
    type Answer = Vec<answers::Question>;
}

impl Call for CutOffPlaces {
    const NAME: &str = "cut_off_places";
    type Answer = answers::CutOffPlaces;
}

impl Call for Deadlines {
    const NAME: &str = "deadlines";
    type Answer = Vec<answers::Deadline>;
}

impl Call for Detours {
    const NAME: &str = "detours";
    type Answer = Value;
}

impl Call for Due {
    const NAME: &str = "due";
    type Answer = Vec<answers::Deadline>;
}

impl Call for Edit {
    const NAME: &str = "edit";
    type Answer = answers::Saved;
}

impl Call for Export {
    const NAME: &str = "export";
    type Answer = answers::Exported;
}

impl Call for ExportBundle {
    const NAME: &str = "export_bundle";
    type Answer = Value;
}

impl Call for ExportCap {
    const NAME: &str = "export_cap";
    type Answer = Value;
}

impl Call for ExportMap {
    const NAME: &str = "export_map";
    type Answer = Value;
}

impl Call for FillRoster {
    const NAME: &str = "fill_roster";
    type Answer = Value;
}

impl Call for FindIncident {
    const NAME: &str = "find_incident";
    type Answer = answers::Incident;
}

impl Call for FindIssued {
    const NAME: &str = "find_issued";
    type Answer = answers::IssuedReport;
}

impl Call for HandBack {
    const NAME: &str = "hand_back";
    type Answer = Value;
}

impl Call for Import {
    const NAME: &str = "import";
    type Answer = answers::Imported;
}

impl Call for ImportBundle {
    const NAME: &str = "import_bundle";
    type Answer = answers::BundleTaken;
}

impl Call for ImportOldSitreps {
    const NAME: &str = "import_old_sitreps";
    type Answer = Vec<answers::OldSitrepImported>;
}

impl Call for ImportRoadList {
    const NAME: &str = "import_road_list";
    type Answer = answers::RoadListsImported;
}

impl Call for Inbox {
    const NAME: &str = "inbox";
    type Answer = Value;
}

impl Call for InstructionParts {
    const NAME: &str = "instruction_parts";
    type Answer = Vec<String>;
}

impl Call for Invite {
    const NAME: &str = "invite";
    type Answer = answers::InvitationView;
}

impl Call for Issue {
    const NAME: &str = "issue";
    type Answer = answers::JustIssued;
}

impl Call for IssueInstruction {
    const NAME: &str = "issue_instruction";
    type Answer = answers::IssuedReport;
}

impl Call for IssueSet {
    const NAME: &str = "issue_set";
    type Answer = answers::IssuedSet;
}

impl Call for JoinByCode {
    const NAME: &str = "join_by_code";
    type Answer = answers::Joined;
}

impl Call for List {
    const NAME: &str = "list";
    type Answer = Vec<answers::Saved>;
}

impl Call for LocateClosure {
    const NAME: &str = "locate_closure";
    type Answer = answers::Located;
}

impl Call for LogSending {
    const NAME: &str = "log_sending";
    type Answer = answers::Message;
}

impl Call for MailServer {
    const NAME: &str = "mail_server";
    type Answer = answers::MailServer;
}

impl Call for Mailbox {
    const NAME: &str = "mailbox";
    type Answer = answers::MailboxShown;
}

impl Call for MarkInboxItems {
    const NAME: &str = "mark_inbox_items";
    type Answer = Vec<answers::InboxItem>;
}

impl Call for MovableItems {
    const NAME: &str = "movable_items";
    type Answer = Vec<answers::Movable>;
}

impl Call for MoveItems {
    const NAME: &str = "move_items";
    type Answer = Value;
}

impl Call for NewBackupKey {
    const NAME: &str = "new_backup_key";
    type Answer = String;
}

impl Call for NewRecoveryCode {
    const NAME: &str = "new_recovery_code";
    type Answer = Value;
}

impl Call for Outbox {
    const NAME: &str = "outbox";
    type Answer = Vec<answers::Queued>;
}

impl Call for Overview {
    const NAME: &str = "overview";
    type Answer = answers::Overview;
}

impl Call for Package {
    const NAME: &str = "package";
    type Answer = answers::Packed;
}

impl Call for QueueMail {
    const NAME: &str = "queue_mail";
    type Answer = Value;
}

impl Call for Rebuild {
    const NAME: &str = "rebuild";
    type Answer = answers::Verified;
}

impl Call for Receive {
    const NAME: &str = "receive";
    type Answer = Vec<answers::Received>;
}

impl Call for ReceiveInboxItem {
    const NAME: &str = "receive_inbox_item";
    type Answer = Vec<answers::Received>;
}

impl Call for Recover {
    const NAME: &str = "recover";
    type Answer = Value;
}

impl Call for RemoveScan {
    const NAME: &str = "remove_scan";
    type Answer = answers::IssuedReport;
}

impl Call for RenameStation {
    const NAME: &str = "rename_station";
    type Answer = Value;
}

impl Call for ReopenIncident {
    const NAME: &str = "reopen_incident";
    type Answer = answers::Incident;
}

impl Call for RepeatSpots {
    const NAME: &str = "repeat_spots";
    type Answer = Vec<Value>;
}

impl Call for ReviseRequest {
    const NAME: &str = "revise_request";
    type Answer = answers::Dossier;
}

impl Call for RevokeStation {
    const NAME: &str = "revoke_station";
    type Answer = Value;
}

impl Call for RoadInventory {
    const NAME: &str = "road_inventory";
    type Answer = Value;
}

impl Call for SavePhoneForm {
    const NAME: &str = "save_phone_form";
    type Answer = Value;
}

impl Call for SaveSet {
    const NAME: &str = "save_set";
    type Answer = Vec<String>;
}

impl Call for SendSet {
    const NAME: &str = "send_set";
    type Answer = Vec<answers::Dispatch>;
}

impl Call for SendSms {
    const NAME: &str = "send_sms";
    type Answer = answers::SmsSending;
}

impl Call for SetMailServer {
    const NAME: &str = "set_mail_server";
    type Answer = answers::MailServer;
}

impl Call for SetMailbox {
    const NAME: &str = "set_mailbox";
    type Answer = answers::MailboxShown;
}

impl Call for SetPin {
    const NAME: &str = "set_pin";
    type Answer = Value;
}

impl Call for SetRole {
    const NAME: &str = "set_role";
    type Answer = Value;
}

impl Call for SetSmsLine {
    const NAME: &str = "set_sms_line";
    type Answer = answers::LineShown;
}

impl Call for SetUp {
    const NAME: &str = "set_up";
    type Answer = answers::Office;
}

impl Call for Settle {
    const NAME: &str = "settle";
    type Answer = Value;
}

impl Call for ShareForms {
    const NAME: &str = "share_forms";
    type Answer = Value;
}

impl Call for SignReport {
    const NAME: &str = "sign_report";
    type Answer = Value;
}

impl Call for SmsLine {
    const NAME: &str = "sms_line";
    type Answer = answers::LineShown;
}

impl Call for SmsSendings {
    const NAME: &str = "sms_sendings";
    type Answer = Vec<answers::SmsSending>;
}

impl Call for SpotsUnderSignals {
    const NAME: &str = "spots_under_signals";
    type Answer = Value;
}

impl Call for StartDrill {
    const NAME: &str = "start_drill";
    type Answer = answers::Office;
}

impl Call for StationAt {
    const NAME: &str = "station_at";
    type Answer = answers::StationFound;
}

impl Call for Stations {
    const NAME: &str = "stations";
    type Answer = answers::Stations;
}

impl Call for TakeNewLetter {
    const NAME: &str = "take_new_letter";
    type Answer = answers::Letter;
}

impl Call for TextParts {
    const NAME: &str = "text_parts";
    type Answer = answers::Parts;
}

impl Call for TryMailAgain {
    const NAME: &str = "try_mail_again";
    type Answer = Value;
}

impl Call for TurnPinsOff {
    const NAME: &str = "turn_pins_off";
    type Answer = Value;
}

impl Call for TurnPinsOn {
    const NAME: &str = "turn_pins_on";
    type Answer = Value;
}

impl Call for UndoImport {
    const NAME: &str = "undo_import";
    type Answer = Value;
}

impl Call for UseBackupKey {
    const NAME: &str = "use_backup_key";
    type Answer = Value;
}

impl Call for Verify {
    const NAME: &str = "verify";
    type Answer = answers::Verified;
}

impl Call for WithdrawInvitation {
    const NAME: &str = "withdraw_invitation";
    type Answer = Value;
}

impl Call for WithdrawMail {
    const NAME: &str = "withdraw_mail";
    type Answer = Value;
}

#[allow(dead_code)]
pub mod answers {
    use std::borrow::Borrow;

    use serde::{Deserialize, Serialize};
    use serde_json::Value;

    use super::part;

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Board(pub Value);

    impl Borrow<Value> for Board {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Board {
        pub fn offices(&self) -> Vec<OfficeStatus> {
            part(&self.0, "offices")
        }
        pub fn due(&self) -> String {
            part(&self.0, "due")
        }
        pub fn advice(&self) -> String {
            part(&self.0, "advice")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct BundleTaken(pub Value);

    impl Borrow<Value> for BundleTaken {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl BundleTaken {
        pub fn new_stations(&self) -> Vec<String> {
            part(&self.0, "new_stations")
        }
        pub fn added(&self) -> i64 {
            part(&self.0, "added")
        }
        pub fn updated(&self) -> i64 {
            part(&self.0, "updated")
        }
        pub fn conflicts(&self) -> i64 {
            part(&self.0, "conflicts")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct ClearingOrder(pub Value);

    impl Borrow<Value> for ClearingOrder {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl ClearingOrder {
        pub fn lack(&self) -> String {
            part(&self.0, "lack")
        }
        pub fn closures(&self) -> Vec<ToClear> {
            part(&self.0, "closures")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct CutOffPlace(pub Value);

    impl Borrow<Value> for CutOffPlace {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl CutOffPlace {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct CutOffPlaces(pub Value);

    impl Borrow<Value> for CutOffPlaces {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl CutOffPlaces {
        pub fn lack(&self) -> String {
            part(&self.0, "lack")
        }
        pub fn cut_off(&self) -> Vec<CutOffPlace> {
            part(&self.0, "cut_off")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Deadline(pub Value);

    impl Borrow<Value> for Deadline {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Deadline {
        pub fn key(&self) -> String {
            part(&self.0, "key")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn forms(&self) -> Vec<String> {
            part(&self.0, "forms")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn due(&self) -> String {
            part(&self.0, "due")
        }
        pub fn state(&self) -> Option<State> {
            part(&self.0, "state")
        }
        pub fn reason(&self) -> String {
            part(&self.0, "reason")
        }
        pub fn is_waiting(&self) -> bool {
            part(&self.0, "is_waiting")
        }
        pub fn is_overdue(&self) -> bool {
            part(&self.0, "is_overdue")
        }
        pub fn unsent(&self) -> Vec<String> {
            part(&self.0, "unsent")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Dispatch(pub Value);

    impl Borrow<Value> for Dispatch {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Dispatch {
        pub fn report(&self) -> IssuedReport {
            part(&self.0, "report")
        }
        pub fn queued_elsewhere(&self) -> String {
            part(&self.0, "queued_elsewhere")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Dossier(pub Value);

    impl Borrow<Value> for Dossier {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Dossier {
        pub fn request(&self) -> FundRequest {
            part(&self.0, "request")
        }
        pub fn doubts(&self) -> Vec<String> {
            part(&self.0, "doubts")
        }
        pub fn due(&self) -> String {
            part(&self.0, "due")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Exported(pub Value);

    impl Borrow<Value> for Exported {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Exported {
        pub fn rows(&self) -> i64 {
            part(&self.0, "rows")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum Fate {
        #[serde(rename = "added")]
        Added,
        #[serde(rename = "updated")]
        Updated,
        #[serde(rename = "unchanged")]
        Unchanged,
        #[serde(rename = "rejected")]
        Rejected,
        #[serde(rename = "road")]
        Road,
        #[serde(rename = "title")]
        Title,
        #[serde(rename = "header")]
        Header,
        #[serde(rename = "totals")]
        Totals,
        #[serde(rename = "signatures")]
        Signatures,
        #[serde(rename = "office")]
        Office,
        #[serde(rename = "note")]
        Note,
        #[serde(rename = "empty")]
        Empty,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct FormOffer(pub Value);

    impl Borrow<Value> for FormOffer {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl FormOffer {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn code(&self) -> String {
            part(&self.0, "code")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct FundRequest(pub Value);

    impl Borrow<Value> for FundRequest {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl FundRequest {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn office(&self) -> String {
            part(&self.0, "office")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Gap(pub Value);

    impl Borrow<Value> for Gap {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Gap {
        pub fn text(&self) -> String {
            part(&self.0, "text")
        }
        pub fn is_left_out(&self) -> bool {
            part(&self.0, "is_left_out")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Head(pub Value);

    impl Borrow<Value> for Head {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Head {
        pub fn office(&self) -> String {
            part(&self.0, "office")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn cut_off(&self) -> String {
            part(&self.0, "cut_off")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Imported(pub Value);

    impl Borrow<Value> for Imported {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Imported {
        pub fn added(&self) -> i64 {
            part(&self.0, "added")
        }
        pub fn updated(&self) -> i64 {
            part(&self.0, "updated")
        }
        pub fn unchanged(&self) -> i64 {
            part(&self.0, "unchanged")
        }
        pub fn rejected(&self) -> Vec<Rejection> {
            part(&self.0, "rejected")
        }
        pub fn rows(&self) -> Vec<ImportedRow> {
            part(&self.0, "rows")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
        pub fn asks_date_order(&self) -> bool {
            part(&self.0, "asks_date_order")
        }
        pub fn asks_decimal_mark(&self) -> bool {
            part(&self.0, "asks_decimal_mark")
        }
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct ImportedRow(pub Value);

    impl Borrow<Value> for ImportedRow {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl ImportedRow {
        pub fn row(&self) -> i64 {
            part(&self.0, "row")
        }
        pub fn fate(&self) -> Option<Fate> {
            part(&self.0, "fate")
        }
        pub fn text(&self) -> String {
            part(&self.0, "text")
        }
        pub fn column(&self) -> String {
            part(&self.0, "column")
        }
        pub fn note(&self) -> String {
            part(&self.0, "note")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct InboxItem(pub Value);

    impl Borrow<Value> for InboxItem {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl InboxItem {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn state(&self) -> Option<ItemState> {
            part(&self.0, "state")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Incident(pub Value);

    impl Borrow<Value> for Incident {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Incident {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct InvitationView(pub Value);

    impl Borrow<Value> for InvitationView {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl InvitationView {
        pub fn code(&self) -> String {
            part(&self.0, "code")
        }
        pub fn expires(&self) -> String {
            part(&self.0, "expires")
        }
        pub fn request(&self) -> RequestView {
            part(&self.0, "request")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct IssuedReport(pub Value);

    impl Borrow<Value> for IssuedReport {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl IssuedReport {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn reason(&self) -> String {
            part(&self.0, "reason")
        }
        pub fn cut_off(&self) -> String {
            part(&self.0, "cut_off")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct IssuedSet(pub Value);

    impl Borrow<Value> for IssuedSet {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl IssuedSet {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn gaps(&self) -> Vec<Gap> {
            part(&self.0, "gaps")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum ItemState {
        #[serde(rename = "set_aside")]
        SetAside,
        #[serde(rename = "waiting")]
        Waiting,
        #[serde(rename = "done")]
        Done,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct ItemsAdded(pub Value);

    impl Borrow<Value> for ItemsAdded {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl ItemsAdded {
        pub fn added(&self) -> i64 {
            part(&self.0, "added")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Joined(pub Value);

    impl Borrow<Value> for Joined {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Joined {
        pub fn office(&self) -> String {
            part(&self.0, "office")
        }
        pub fn profile(&self) -> String {
            part(&self.0, "profile")
        }
        pub fn station(&self) -> String {
            part(&self.0, "station")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct JustIssued(pub Value);

    impl Borrow<Value> for JustIssued {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl JustIssued {
        pub fn gaps(&self) -> Vec<Gap> {
            part(&self.0, "gaps")
        }
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn reason(&self) -> String {
            part(&self.0, "reason")
        }
        pub fn cut_off(&self) -> String {
            part(&self.0, "cut_off")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Letter(pub Value);

    impl Borrow<Value> for Letter {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Letter {
        pub fn station(&self) -> String {
            part(&self.0, "station")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct LineShown(pub Value);

    impl Borrow<Value> for LineShown {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl LineShown {
        pub fn kept_in(&self) -> Option<SecretPlace> {
            part(&self.0, "kept_in")
        }
        pub fn trouble(&self) -> String {
            part(&self.0, "trouble")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Located(pub Value);

    impl Borrow<Value> for Located {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Located {
        pub fn doubts(&self) -> Vec<Value> {
            part(&self.0, "doubts")
        }
        pub fn stations(&self) -> String {
            part(&self.0, "stations")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct MailServer(pub Value);

    impl Borrow<Value> for MailServer {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl MailServer {
        pub fn kept_in(&self) -> Option<SecretPlace> {
            part(&self.0, "kept_in")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum MailTrouble {
        #[serde(rename = "refused")]
        Refused,
        #[serde(rename = "unreachable")]
        Unreachable,
        #[serde(rename = "delayed")]
        Delayed,
        #[serde(rename = "too_large")]
        TooLarge,
        #[serde(rename = "may_have_gone")]
        MayHaveGone,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct MailboxShown(pub Value);

    impl Borrow<Value> for MailboxShown {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl MailboxShown {
        pub fn kept_in(&self) -> Option<SecretPlace> {
            part(&self.0, "kept_in")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Message(pub Value);

    impl Borrow<Value> for Message {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Message {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn conflicts(&self) -> Vec<Value> {
            part(&self.0, "conflicts")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Movable(pub Value);

    impl Borrow<Value> for Movable {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Movable {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn text(&self) -> String {
            part(&self.0, "text")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Office(pub Value);

    impl Borrow<Value> for Office {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Office {
        pub fn profile(&self) -> String {
            part(&self.0, "profile")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn drill(&self) -> bool {
            part(&self.0, "drill")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum OfficeState {
        #[serde(rename = "late")]
        Late,
        #[serde(rename = "heard")]
        Heard,
        #[serde(rename = "reported")]
        Reported,
        #[serde(rename = "excused")]
        Excused,
        #[serde(rename = "unaffected")]
        Unaffected,
        #[serde(rename = "silent")]
        Silent,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct OfficeStatus(pub Value);

    impl Borrow<Value> for OfficeStatus {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl OfficeStatus {
        pub fn state(&self) -> Option<OfficeState> {
            part(&self.0, "state")
        }
        pub fn reason(&self) -> String {
            part(&self.0, "reason")
        }
        pub fn report(&self) -> Head {
            part(&self.0, "report")
        }
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct OldSitrepImported(pub Value);

    impl Borrow<Value> for OldSitrepImported {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl OldSitrepImported {
        pub fn rows(&self) -> i64 {
            part(&self.0, "rows")
        }
        pub fn refusal(&self) -> String {
            part(&self.0, "refusal")
        }
        pub fn rejected(&self) -> Vec<Rejection> {
            part(&self.0, "rejected")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Overview(pub Value);

    impl Borrow<Value> for Overview {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Overview {
        pub fn office(&self) -> Office {
            part(&self.0, "office")
        }
        pub fn station(&self) -> String {
            part(&self.0, "station")
        }
        pub fn officer(&self) -> String {
            part(&self.0, "officer")
        }
        pub fn now(&self) -> String {
            part(&self.0, "now")
        }
        pub fn folder(&self) -> String {
            part(&self.0, "folder")
        }
        pub fn clock_warning(&self) -> String {
            part(&self.0, "clock_warning")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
        pub fn incidents(&self) -> Vec<Incident> {
            part(&self.0, "incidents")
        }
        pub fn people(&self) -> Vec<Person> {
            part(&self.0, "people")
        }
        pub fn forms(&self) -> Vec<FormOffer> {
            part(&self.0, "forms")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Packed(pub Value);

    impl Borrow<Value> for Packed {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Packed {
        pub fn missing(&self) -> Vec<String> {
            part(&self.0, "missing")
        }
        pub fn reasons(&self) -> Vec<String> {
            part(&self.0, "reasons")
        }
        pub fn doubts(&self) -> Vec<String> {
            part(&self.0, "doubts")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Parts(pub Value);

    impl Borrow<Value> for Parts {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Parts {
        pub fn parts(&self) -> Vec<String> {
            part(&self.0, "parts")
        }
        pub fn closures(&self) -> i64 {
            part(&self.0, "closures")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Person(pub Value);

    impl Borrow<Value> for Person {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Person {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Question(pub Value);

    impl Borrow<Value> for Question {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Question {
        pub fn key(&self) -> String {
            part(&self.0, "key")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Queued(pub Value);

    impl Borrow<Value> for Queued {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Queued {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn report(&self) -> String {
            part(&self.0, "report")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn trouble(&self) -> String {
            part(&self.0, "trouble")
        }
        pub fn cause(&self) -> Option<MailTrouble> {
            part(&self.0, "cause")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Received(pub Value);

    impl Borrow<Value> for Received {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Received {
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn outcome(&self) -> Option<ReportFate> {
            part(&self.0, "outcome")
        }
        pub fn asks(&self) -> String {
            part(&self.0, "asks")
        }
        pub fn office(&self) -> String {
            part(&self.0, "office")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn offices(&self) -> i64 {
            part(&self.0, "offices")
        }
        pub fn reason(&self) -> String {
            part(&self.0, "reason")
        }
        pub fn rejected(&self) -> Vec<Rejection> {
            part(&self.0, "rejected")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
        pub fn task(&self) -> String {
            part(&self.0, "task")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Rejection(pub Value);

    impl Borrow<Value> for Rejection {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Rejection {
        pub fn row(&self) -> i64 {
            part(&self.0, "row")
        }
        pub fn column(&self) -> String {
            part(&self.0, "column")
        }
        pub fn reason(&self) -> String {
            part(&self.0, "reason")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum ReportFate {
        #[serde(rename = "waiting")]
        Waiting,
        #[serde(rename = "counted")]
        Counted,
        #[serde(rename = "older")]
        Older,
        #[serde(rename = "duplicate")]
        Duplicate,
        #[serde(rename = "asks")]
        Asks,
        #[serde(rename = "refused")]
        Refused,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct RequestView(pub Value);

    impl Borrow<Value> for RequestView {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl RequestView {
        pub fn key(&self) -> String {
            part(&self.0, "key")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn prefix(&self) -> String {
            part(&self.0, "prefix")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Revision(pub Value);

    impl Borrow<Value> for Revision {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Revision {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct RoadAnswer(pub Value);

    impl Borrow<Value> for RoadAnswer {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl RoadAnswer {
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn office(&self) -> String {
            part(&self.0, "office")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct RoadAnswers(pub Value);

    impl Borrow<Value> for RoadAnswers {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl RoadAnswers {
        pub fn rows(&self) -> Vec<RoadAnswer> {
            part(&self.0, "rows")
        }
        pub fn closing(&self) -> String {
            part(&self.0, "closing")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct RoadListsImported(pub Value);

    impl Borrow<Value> for RoadListsImported {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl RoadListsImported {
        pub fn tables(&self) -> Vec<TableImported> {
            part(&self.0, "tables")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Saved(pub Value);

    impl Borrow<Value> for Saved {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Saved {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum SecretPlace {
        #[serde(rename = "nowhere")]
        Nowhere,
        #[serde(rename = "key_store")]
        KeyStore,
        #[serde(rename = "data_folder")]
        DataFolder,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct SmsSending(pub Value);

    impl Borrow<Value> for SmsSending {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl SmsSending {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn station(&self) -> String {
            part(&self.0, "station")
        }
        pub fn title(&self) -> String {
            part(&self.0, "title")
        }
        pub fn report(&self) -> String {
            part(&self.0, "report")
        }
    }

    #[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
    pub enum State {
        #[serde(rename = "late")]
        Late,
        #[serde(rename = "due")]
        Due,
        #[serde(rename = "missed")]
        Missed,
        #[serde(rename = "met")]
        Met,
        #[serde(rename = "sent")]
        Sent,
        #[serde(rename = "not_needed")]
        NotNeeded,
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct StationFound(pub Value);

    impl Borrow<Value> for StationFound {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl StationFound {
        pub fn station(&self) -> String {
            part(&self.0, "station")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct StationView(pub Value);

    impl Borrow<Value> for StationView {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl StationView {
        pub fn key(&self) -> String {
            part(&self.0, "key")
        }
        pub fn prefix(&self) -> String {
            part(&self.0, "prefix")
        }
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn linked(&self) -> bool {
            part(&self.0, "linked")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Stations(pub Value);

    impl Borrow<Value> for Stations {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Stations {
        pub fn on(&self) -> bool {
            part(&self.0, "on")
        }
        pub fn running(&self) -> bool {
            part(&self.0, "running")
        }
        pub fn addresses(&self) -> Vec<String> {
            part(&self.0, "addresses")
        }
        pub fn troubles(&self) -> Vec<String> {
            part(&self.0, "troubles")
        }
        pub fn stations(&self) -> Vec<StationView> {
            part(&self.0, "stations")
        }
        pub fn invitation(&self) -> InvitationView {
            part(&self.0, "invitation")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct TableImported(pub Value);

    impl Borrow<Value> for TableImported {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl TableImported {
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
        pub fn refusal(&self) -> String {
            part(&self.0, "refusal")
        }
        pub fn rejected(&self) -> Vec<Rejection> {
            part(&self.0, "rejected")
        }
        pub fn warnings(&self) -> Vec<String> {
            part(&self.0, "warnings")
        }
        pub fn added(&self) -> i64 {
            part(&self.0, "added")
        }
        pub fn unchanged(&self) -> i64 {
            part(&self.0, "unchanged")
        }
        pub fn missing(&self) -> Vec<String> {
            part(&self.0, "missing")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Task(pub Value);

    impl Borrow<Value> for Task {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Task {
        pub fn id(&self) -> String {
            part(&self.0, "id")
        }
        pub fn state(&self) -> String {
            part(&self.0, "state")
        }
        pub fn is_overdue(&self) -> bool {
            part(&self.0, "is_overdue")
        }
        pub fn incident(&self) -> String {
            part(&self.0, "incident")
        }
        pub fn offices(&self) -> String {
            part(&self.0, "offices")
        }
        pub fn due(&self) -> String {
            part(&self.0, "due")
        }
        pub fn row(&self) -> String {
            part(&self.0, "row")
        }
        pub fn conflicts(&self) -> Vec<Value> {
            part(&self.0, "conflicts")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct ToClear(pub Value);

    impl Borrow<Value> for ToClear {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl ToClear {
        pub fn name(&self) -> String {
            part(&self.0, "name")
        }
    }

    #[derive(Clone, Default, Deserialize, Serialize)]
    pub struct Verified(pub Value);

    impl Borrow<Value> for Verified {
        fn borrow(&self) -> &Value {
            &self.0
        }
    }

    impl Verified {
        pub fn ok(&self) -> bool {
            part(&self.0, "ok")
        }
        pub fn needs_rebuild(&self) -> bool {
            part(&self.0, "needs_rebuild")
        }
        pub fn problems(&self) -> Vec<String> {
            part(&self.0, "problems")
        }
    }
}
