//! The Emergency Operations Center: its records, its rules and the one API.
//!
//! A host opens a [`Desk`] on a data folder and works through [`Desk::call`]. Each noun has its
//! own folder here, and no rule lives outside this crate.

mod access;
mod alerts;
pub mod api;
mod archive;
mod assets;
mod attendance;
pub mod backups;
mod bulletins;
mod chain;
mod checking;
mod checklists;
mod closures;
mod damage;
mod deadlines;
mod desk;
mod drill;
mod error;
mod estimates;
pub mod folder;
mod funding;
mod handover;
mod imports;
mod incidents;
mod log;
mod look_back;
mod maps;
mod merging;
mod money;
mod needs;
mod notes;
mod office;
mod photos;
mod places;
mod profile;
mod projects;
mod records;
mod registers;
mod reminders;
mod reports;
mod roster;
mod sending;
pub mod stations;
mod time;
mod updates;
mod warnings;
mod words;
mod xml;

pub use access::{AskPin, Who};
pub use desk::Desk;
pub use error::{Code, Error, Result};
pub use imports::text_in;
pub use records::files::KeptFile;
pub use reminders::{Reminder, Reminders};
pub use reports::{Format, Rendered, ReportRequest};
pub use roster::calendar::CalendarRequest;
pub use time::Clock;
pub use warnings::replay::assess;
pub use watchdesk_link::Link;
