//! The Emergency Operations Center: its records, its rules and the one API.
//!
//! A host opens a [`Desk`] on a data folder and works through [`Desk::call`]. Each noun has its
//! own folder here, and no rule lives outside this crate.

pub mod api;
mod closures;
mod desk;
mod drill;
mod error;
pub mod folder;
mod incidents;
mod log;
mod needs;
mod notes;
mod office;
mod profile;
mod records;
mod reports;
mod time;
mod words;

pub use desk::Desk;
pub use error::{Code, Error, Result};
pub use reports::{Format, Rendered, ReportRequest};
pub use time::Clock;
