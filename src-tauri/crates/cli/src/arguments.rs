//! The command line. Offices script it, so a name here is never removed or given a new meaning.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use serde::Serialize;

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
    /// Open, rename or list incidents
    #[command(subcommand)]
    Incident(Incident),
    /// Set up a data folder that holds a drill
    Demo(Demo),
    /// Save a record, and print it
    Add {
        /// message, entry, closure, person or incident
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
    },
    /// Add timed news of a closure, such as that the road is open again
    Update {
        /// The closure's id
        id: String,
        json: String,
    },
    /// Print records, oldest first
    List {
        /// message, entry, closure, report, person or incident
        kind: String,
        /// Only those with these words. A search covers every incident unless --incident is given
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        search: Option<String>,
        /// Only the newest N
        #[arg(long, value_name = "N")]
        limit: Option<u32>,
        /// Those of every incident
        #[arg(long, conflicts_with = "incident")]
        all: bool,
    },
    /// Take in a spreadsheet
    Import {
        /// closure
        kind: String,
        file: PathBuf,
        /// Say what would happen, and change nothing
        #[arg(long)]
        dry_run: bool,
        /// How to read a date such as 03/04/2026
        #[arg(long, value_parser = ["mdy", "dmy"])]
        dates: Option<String>,
    },
    /// Print the id and title of each form
    Forms,
    /// Write a form as .pdf or .xlsx
    Report {
        #[command(flatten)]
        report: Report,
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// The empty form, to fill by hand
        #[arg(long, conflicts_with_all = ["issued", "record"])]
        blank: bool,
        /// The frozen copy of No. N, or of its amendment N.1
        #[arg(long, value_name = "N", conflicts_with_all = ["record", "from", "until", "as_of", "final", "amends"])]
        issued: Option<String>,
    },
    /// Number a report and freeze it
    Issue(Report),
    /// Check the whole history and every attachment
    Verify,
}

#[derive(Args, Serialize)]
pub struct Init {
    /// dpwh, ndrrmoc, fiji, darmaert or yakima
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
    New { name: String },
    /// Give the incident a new name
    Rename { name: String },
    /// Print the incidents
    List,
}

#[derive(Args, Serialize)]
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

#[derive(Args, Serialize)]
#[group(skip)]
pub struct Report {
    /// An id from `forms`
    pub form: String,
    /// For a form about one record: its id or number [default: the newest]
    #[arg(long, value_name = "ID")]
    pub record: Option<String>,
    /// The start of a log's span of time
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub from: Option<String>,
    /// The end of a log's span of time, included
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub until: Option<String>,
    /// A SitRep's "As of" [default: now]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub as_of: Option<String>,
    /// The incident's Final SitRep
    #[arg(long = "final", id = "final")]
    #[serde(rename = "final", skip_serializing_if = "std::ops::Not::not")]
    pub is_final: bool,
    /// Amend No. N
    #[arg(long = "amend", value_name = "N")]
    pub amends: Option<String>,
    /// Why it is amended
    #[arg(long, value_name = "TEXT", requires = "amends")]
    pub reason: Option<String>,
    #[command(flatten)]
    pub signers: Signers,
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
}
