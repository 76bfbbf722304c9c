//! Records, their history and their attachments, in one folder.
//!
//! The truth is a set of Automerge documents (*segments*) kept in SQLite. The `records` table and
//! the search index are derived from them, commit with them, and can be rebuilt from them.
//! This crate gives no meaning to a record: its user supplies an [`Indexer`].

mod attachments;
mod backup;
mod error;
mod history;
mod open;
mod read;
mod rebuild;
mod record;
mod segment;
mod tables;
mod verify;
mod whole_file;
mod write;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub use attachments::{Attachment, Attachments};
pub use backup::{Backup, Manifest};
pub use error::{Error, Result};
pub use read::{Found, Query, Reader};
pub use record::{Change, Fields, Id, Record, Revision, Stamp};
pub use tables::{Index, Indexer};
pub use verify::Verification;
pub use whole_file::{fill_whole, write_whole};
pub use write::{Home, Writer};

/// One connection to a data folder. Any number of them, in any processes, may share the folder.
pub struct Store {
    db: rusqlite::Connection,
    folder: PathBuf,
    indexer: Indexer,
    /// New for every connection, so that a copied or restored folder cannot fork a history.
    actor: automerge::ActorId,
    /// The segments of the last save, kept because the next one is likely to need them.
    loaded: HashMap<String, segment::Segment>,
}

impl Store {
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn read(&self) -> Reader<'_> {
        Reader { db: &self.db }
    }

    pub fn attachments(&self) -> Attachments {
        Attachments::of(&self.folder)
    }

    /// Keeps or forgets a value that belongs to this folder alone and has no history.
    pub fn set_local(&self, key: &str, value: Option<&str>) -> Result<()> {
        tables::set_local(&self.db, key, value)
    }
}
