//! The command line. Offices script it, so a name here is never removed or given a new meaning.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use serde::Serialize;

use crate::{chain, inbox, pins, sets, stations, tasks};

/// Watchdesk's command line. It works while the window is open.
///
/// Results are JSON, one object a line, or a table on a terminal.
/// Exit 0 is success, 1 is input refused, 2 is wrong usage.
#[derive(Parser)]
#[command(name = "watchdesk-cli", version)]
pub struct Arguments {
    /// The data folder [default: the one that the window uses]
    #[arg(long, global = true, value_name = "DIR")]
    pub data: Option<PathBuf>,
    /// The incident to act on, or "routine" [default: the newest open one]
    #[arg(long, global = true, value_name = "NAME")]
    pub incident: Option<String>,
    /// Who is working [default: the first officer]
    #[arg(long, global = true, value_name = "NAME")]
    pub officer: Option<String>,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Set up a data folder for an office; --officer names its first officer
    Init(Init),
    /// Open, rename, close, reopen or list incidents
    #[command(subcommand)]
    Incident(Incident),
    /// Set up a data folder that holds a drill
    Demo(Demo),
    /// Save a record, and print it
    Add {
        /// Such as message, closure, person, asset, damage, pay-item or request, or a register's form
        kind: String,
        /// An object of fields, or - to read it from standard input
        json: String,
    },
    /// Correct a record, keeping the original
    Edit {
        kind: String,
        /// Its id, or a message's number
        id: String,
        /// The fields that change, or - to read them from standard input
        json: String,
        #[arg(long, value_name = "TEXT")]
        reason: String,
        /// Correct, retime (`at`) or void only this one of its updates or steps, by the id that `list` prints
        #[arg(long, value_name = "ID")]
        update: Option<String>,
    },
    /// Add an update to a closure or to a line on a status board, such as that the road is open again
    Update {
        /// Its id, the line's number, or the `row` that `list closure` prints for a lower office's closure
        id: String,
        json: String,
    },
    /// Print records, oldest first
    List(Listing),
    /// Write a list as a plain table, .xlsx or .csv, which `import` takes again
    Export {
        #[command(flatten)]
        list: Listing,
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Print what to tell a caller who asks about a road, a town or a region
    Ask {
        #[arg(required = true, value_name = "WORD")]
        words: Vec<String>,
    },
    /// Log that inward messages are acknowledged, and print the texts to send
    Acknowledge {
        /// Their ids or numbers
        #[arg(required = true, value_name = "ID")]
        messages: Vec<String>,
    },
    /// Print the closures that a text reports. It stores nothing, and needs no office
    Read {
        /// - reads standard input
        file: PathBuf,
    },
    /// Take in chats, texts and e-mails, and make records of them
    #[command(subcommand)]
    Inbox(inbox::InboxCommand),
    /// Send and receive texts through the office's phone
    #[command(subcommand)]
    Sms(inbox::SmsCommand),
    /// Record a step of a task, or pass an instruction between offices
    #[command(subcommand)]
    Task(tasks::Command),
    /// Record a step of a message
    Step {
        /// Its id or its number
        id: String,
        /// acknowledged, with_leader, approved, told, cleared (authorized), sent, followed_up, answered or filed
        step: String,
        /// Who approved or authorized it [default: the officer]
        #[arg(long, value_name = "NAME")]
        by: Option<String>,
        /// When it was taken [default: now]
        #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
        at: Option<String>,
    },
    /// Set the alert level
    Alert {
        /// In dpwh: white, blue or red
        level: String,
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
        /// Who declared it [default: the officer]
        #[arg(long, value_name = "NAME")]
        by: Option<String>,
    },
    /// Print what is due in the next 24 hours, if the alert level and the roads stay as they are
    Due {
        /// The start of the 24 hours [default: now]
        #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
        at: Option<String>,
        /// Print missed deadlines instead: those that still need a report or a reason
        #[arg(long, conflicts_with = "at")]
        missed: bool,
    },
    /// Record what happened to a deadline that has no issued report
    Settle {
        /// Its key, from `due`
        key: String,
        #[arg(value_parser = ["missed", "sent", "not_needed"])]
        outcome: String,
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
    },
    /// Fill, approve or export the duty schedule
    #[command(subcommand)]
    Roster(Roster),
    /// Say that the clock is right, after it has gone back
    AcceptClock,
    /// Import a spreadsheet or an e-mail
    Import {
        /// roster, or any kind that can be added. A message may also be an .eml file
        kind: String,
        /// - reads cells from standard input
        file: PathBuf,
        /// Say which field a heading means. This is remembered. With no field, the column is not read
        #[arg(long = "column", value_name = "HEADING=FIELD", value_parser = pair)]
        columns: Vec<(String, String)>,
        /// Say what would happen, and change nothing
        #[arg(long)]
        dry_run: bool,
        /// How to read a date such as 03/04/2026
        #[arg(long, value_parser = ["mdy", "dmy"])]
        dates: Option<String>,
        /// How to read a number such as 1,250, if the file does not make it clear
        #[arg(long, value_parser = ["point", "comma"])]
        decimals: Option<String>,
        /// The estimate that pay items go into [default: the one that the workbook names]
        #[arg(long, value_name = "NAME")]
        estimate: Option<String>,
        /// Void the estimate's items that the workbook no longer has
        #[arg(long)]
        remove_missing: bool,
        /// The cells on standard input have no headings. Name them with --column "Column 1=FIELD"
        #[arg(long)]
        no_headings: bool,
        /// The month that a roster is for, such as 2026-11 [default: the one in its title, or this one]
        #[arg(long)]
        month: Option<String>,
    },
    /// Import the road inventory, and ask what is cut off or what to clear first
    #[command(subcommand)]
    Network(crate::network::Command),
    /// Write all that is on the map as .geojson or .kml
    Map {
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Change a submitted request to the present total of its estimate or its losses
    Revise {
        /// The request's id or name
        request: String,
        #[arg(long)]
        reason: String,
    },
    /// Record that an evaluation still applies to the amount that the lower office now asks for
    ConfirmEvaluation {
        /// The request's id or name
        request: String,
    },
    /// Write a request for funds with all of its documents, as a .zip file
    Package {
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// The request's id or name [default: the newest]
        #[arg(long, value_name = "ID")]
        record: Option<String>,
    },
    /// Check bulletins against the triggers for a public warning, or write one as CAP
    #[command(subcommand)]
    Warning(Warning),
    /// Print the id and title of each form
    Forms,
    /// Write a form as .pdf, .xlsx, .txt, .docx, .pptx or .png; an issued one also as .packet or .eml
    Report {
        #[command(flatten)]
        wanted: WantedCopy,
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Print a form on paper
    Print {
        #[command(flatten)]
        wanted: WantedCopy,
        /// [default: the system's default printer]
        #[arg(long, value_name = "NAME")]
        printer: Option<String>,
        #[arg(long, value_name = "N", default_value_t = 1)]
        copies: u32,
        /// The paper that is in the printer [default: the office's]
        #[arg(long, value_parser = ["a4", "letter", "folio"])]
        paper: Option<String>,
    },
    /// Issue a report: give it a number, and save a copy that cannot change
    Issue(Report),
    /// Preview, issue, send or save all the reports that a cut-off owes
    #[command(subcommand)]
    Set(sets::Command),
    #[command(flatten)]
    Chain(chain::Command),
    /// Print the office's settings, or change some
    Settings {
        /// Such as {"mail_to": "eoc@example.org"}
        json: Option<String>,
    },
    /// Undo an import
    Undo {
        /// From `list import` [default: the last]
        id: Option<String>,
    },
    /// Check the whole history and every attachment
    Verify {
        /// First rebuild the query tables from the history
        #[arg(long)]
        rebuild: bool,
    },
    /// Write the records, their attachments and the office's own forms to one file, and check it
    Backup {
        file: PathBuf,
        /// Ask for a passphrase. One in WATCHDESK_PASSPHRASE is always used
        #[arg(long)]
        encrypt: bool,
    },
    /// Encrypt this workstation's automatic backups with a new recovery key, or stop encrypting them
    #[command(subcommand)]
    BackupKey(BackupKey),
    /// Move this account's records to the folder that all the computer's accounts share, or use those that are there
    ShareFolder,
    /// Set the folder up from a backup. New message numbers get a new prefix
    Restore {
        file: PathBuf,
        /// Restore even if the folder holds undamaged records. They are kept separately
        #[arg(long)]
        replace: bool,
    },
    /// Write the incident as a .zip of PDFs, workbooks and attachments
    Archive { file: PathBuf },
    /// Give every workstation this computer's own form files
    ShareForms,
    /// Set the folder up as another workstation of an office, from a bundle or with a code
    Join(stations::Join),
    #[command(flatten)]
    Stations(stations::Command),
    /// Turn PINs on or off, set one, or recover a lost one
    #[command(subcommand)]
    Pin(pins::Command),
    /// Give a person a role
    Role {
        name: String,
        /// clerk, duty_officer, team_leader or administrator
        role: String,
    },
}

#[derive(Args)]
pub struct Listing {
    /// Any kind that can be added, or report, handover, alert or settlement
    pub kind: String,
    /// Only those with these words. A search covers every incident unless --incident is given
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub search: Option<String>,
    /// Only the newest N
    #[arg(long, value_name = "N")]
    pub limit: Option<u32>,
    /// Those of every incident
    #[arg(long, conflicts_with = "incident")]
    pub all: bool,
}

#[derive(Args, Clone)]
pub struct Init {
    /// dpwh, ndrrmoc, fiji, darmaert, yakima or other
    #[arg(long, value_name = "P")]
    pub profile: String,
    #[arg(long, value_name = "NAME")]
    pub office: String,
    /// district, region or central
    #[arg(long)]
    pub level: Option<String>,
    #[arg(long, value_name = "NAME")]
    pub region: Option<String>,
    /// The letter that this computer's message numbers begin with [default: A]
    #[arg(long, value_name = "LETTER")]
    pub station: Option<String>,
}

#[derive(Subcommand)]
pub enum Incident {
    /// Open an incident
    New {
        name: String,
        /// In dpwh: cyclone, rain, earthquake, volcano, fire or conflict
        #[arg(long)]
        hazard: Option<String>,
        #[arg(long)]
        magnitude: Option<String>,
    },
    /// Deactivate, and close the incident
    Close {
        /// A condition that you confirm is met. A refusal lists the ids
        #[arg(long = "confirm", value_name = "ID", value_delimiter = ',')]
        confirmed: Vec<String>,
        /// Why it is closed although a condition is not met
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
    },
    /// Reopen the incident [default: the one that was closed last]
    Reopen,
    /// Move records into it from the routine log [default: print those of the last two days]
    MoveIn {
        /// Their ids or numbers
        ids: Vec<String>,
        /// All those of the last two days
        #[arg(long, conflicts_with = "ids")]
        all: bool,
    },
    /// Give the incident a new name
    Rename { name: String },
    /// Print the incidents
    List,
}

#[derive(Subcommand)]
pub enum BackupKey {
    /// Make a key, and write its recovery sheet. Print the sheet, and then delete the file
    New {
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Stop encrypting them
    Off,
}

#[derive(Subcommand)]
pub enum Roster {
    /// Fill the empty shifts fairly
    Fill {
        /// Such as 2026-11 [default: this one]
        #[arg(long)]
        month: Option<String>,
        #[arg(long, value_name = "N")]
        per_shift: Option<u32>,
        /// Start from an empty month
        #[arg(long)]
        afresh: bool,
    },
    /// Keep the month as an approved revision
    Approve {
        #[arg(long)]
        month: Option<String>,
        /// With PINs on, it is the officer
        #[arg(long = "by", value_name = "NAME")]
        approved_by: Option<String>,
    },
    /// Write the month's duties as an .ics file
    Calendar {
        #[arg(long)]
        month: Option<String>,
        /// Only this person's
        #[arg(long, value_name = "NAME")]
        person: Option<String>,
        /// The alert level whose hours to give [default: the highest]
        #[arg(long, value_name = "LEVEL")]
        alert: Option<String>,
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
}

#[derive(Args, Clone)]
pub struct Demo {
    /// [default: dpwh]
    #[arg(long, value_name = "P")]
    pub profile: Option<String>,
    #[arg(long, value_name = "L")]
    pub level: Option<String>,
    /// This many messages, in place of the drill's own
    #[arg(long, value_name = "N")]
    pub messages: Option<u32>,
    /// This many closures, in place of the drill's own
    #[arg(long, value_name = "N")]
    pub closures: Option<u32>,
}

#[derive(Args)]
#[group(skip)]
pub struct Report {
    /// An id from `forms`
    pub form: String,
    /// For a form about one record: its id or number [default: the newest]
    #[arg(long, value_name = "ID")]
    pub record: Option<String>,
    /// The start of the period that a log covers
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub from: Option<String>,
    /// The end of the period that a log covers, included
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub until: Option<String>,
    /// The time, the day or the month that it covers. A time in the future names the cut-off to answer [default: now]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub as_of: Option<String>,
    /// The cut-off that it answers, or none [default: the one within the hour, or else the last if it is unanswered]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub cut_off: Option<String>,
    /// The area that the map of the roads shows, in degrees [default: around the closures]
    #[arg(long, value_name = "WEST,SOUTH,EAST,NORTH", allow_hyphen_values = true)]
    pub map_frame: Option<String>,
    /// The incident's Final SitRep
    #[arg(long = "final", id = "final")]
    pub is_final: bool,
    /// Give it this number, for an office that began the incident on paper [default: the next]
    #[arg(long, value_name = "N", conflicts_with = "amends")]
    pub number: Option<u32>,
    /// Amend No. N
    #[arg(long = "amend", value_name = "N")]
    pub amends: Option<String>,
    /// Why it is amended
    #[arg(long, value_name = "TEXT", requires = "amends")]
    pub reason: Option<String>,
    /// The report of this lower office, as it came
    #[arg(long, value_name = "NAME")]
    pub office: Option<String>,
    /// Your own words for one of the form's texts
    #[arg(long = "text", value_name = "NAME=WORDS", value_parser = pair)]
    pub texts: Vec<(String, String)>,
    #[command(flatten)]
    pub signers: Signers,
}

#[derive(Args)]
pub struct WantedCopy {
    #[command(flatten)]
    pub report: Report,
    /// The empty form, to fill by hand
    #[arg(long, conflicts_with_all = ["issued", "record"])]
    pub blank: bool,
    /// The issued copy of No. N, or of its amendment N.1
    #[arg(long, value_name = "N", conflicts_with_all = ["record", "from", "until", "as_of", "cut_off", "final", "amends", "number"])]
    pub issued: Option<String>,
}

pub fn pair(given: &str) -> Result<(String, String), &'static str> {
    given.split_once('=').map(|(name, value)| (name.to_owned(), value.to_owned())).ok_or("it needs an = sign")
}

#[derive(Args, Serialize)]
pub struct Signers {
    /// [default: the officer]
    #[arg(long, value_name = "NAME")]
    #[serde(skip_serializing_if = "Option::is_none")]
    prepared_by: Option<String>,
    /// [default: the position's holder, or the name on the last report]
    #[arg(long, value_name = "NAME")]
    #[serde(skip_serializing_if = "Option::is_none")]
    reviewed_by: Option<String>,
    /// [default: the position's holder, or the name on the last report]
    #[arg(long, value_name = "NAME")]
    #[serde(skip_serializing_if = "Option::is_none")]
    submitted_by: Option<String>,
    /// [default: the position's holder, or the name on the last report]
    #[arg(long, value_name = "NAME")]
    #[serde(skip_serializing_if = "Option::is_none")]
    approved_by: Option<String>,
}

#[derive(Subcommand)]
pub enum Warning {
    /// Read bulletins in order, each at its own time and as if each advised message was sent; store nothing
    Assess {
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Write a message as a CAP 1.2 alert
    Cap {
        /// Its counter, such as 18Apr2021-2
        id: String,
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
}
