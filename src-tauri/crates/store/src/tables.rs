//! Keeps the derived tables in step with the records.

use chrono::{DateTime, Utc};
use rusqlite::{Connection, OptionalExtension, params};

use crate::{Record, Result};

/// Says how each record is to be found.
#[derive(Clone, Copy)]
pub struct Indexer {
    /// Raise it whenever `index` changes: folders then rebuild their tables as they open.
    pub version: u32,
    pub index: fn(&Record) -> Index,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Index {
    /// Records that are listed together share a shelf.
    pub shelf: String,
    /// The part of its shelf that the record belongs to.
    pub scope: String,
    /// Its place in time.
    pub at: DateTime<Utc>,
    /// Words, free of spaces, that a query can require.
    pub tags: Vec<String>,
    /// What a search looks in.
    pub text: String,
    /// The series that numbers it, and its number there.
    pub serial: Option<(String, u32)>,
}

impl Index {
    /// On a shelf of its kind, in order of saving.
    pub fn plain(record: &Record) -> Self {
        Self {
            shelf: record.kind.clone(),
            scope: String::new(),
            at: record.created.at,
            tags: Vec::new(),
            text: String::new(),
            serial: None,
        }
    }

    pub(crate) fn joined_tags(&self) -> String {
        format!(" {} ", self.tags.join(" "))
    }
}

const TURNS_PER_SECOND: i64 = 1 << 20;

pub(crate) fn first_place(at: DateTime<Utc>) -> i64 {
    at.timestamp() * TURNS_PER_SECOND
}

pub(crate) fn is_place_of(place: i64, at: DateTime<Utc>) -> bool {
    place.div_euclid(TURNS_PER_SECOND) == at.timestamp()
}

pub(crate) fn put(db: &Connection, segment: &str, record: &Record, index: &Index) -> Result<()> {
    let old: Option<i64> = db
        .prepare_cached("SELECT place FROM records WHERE id = ?")?
        .query_row([record.id.as_str()], |row| row.get(0))
        .optional()?;
    if let Some(place) = old {
        db.prepare_cached("DELETE FROM records WHERE place = ?")?.execute([place])?;
        db.prepare_cached("DELETE FROM search WHERE rowid = ?")?.execute([place])?;
    }
    let place = match old {
        Some(place) if is_place_of(place, index.at) => place,
        _ => next_place(db, index.at)?,
    };
    db.prepare_cached("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?.execute(params![
        place,
        record.id.as_str(),
        segment,
        index.shelf,
        index.scope,
        index.joined_tags(),
        index.serial.as_ref().map(|(series, _)| series),
        index.serial.as_ref().map(|(_, serial)| serial),
        serde_json::to_string(record)?,
    ])?;
    db.prepare_cached("INSERT INTO search (rowid, text) VALUES (?, ?)")?.execute(params![place, index.text])?;
    Ok(())
}

fn next_place(db: &Connection, at: DateTime<Utc>) -> Result<i64> {
    let first = first_place(at);
    let last: Option<i64> = db
        .prepare_cached("SELECT max(place) FROM records WHERE place >= ? AND place < ?")?
        .query_row([first, first + TURNS_PER_SECOND], |row| row.get(0))?;
    Ok(last.map_or(first, |place| place + 1))
}

pub(crate) fn set_local(db: &Connection, key: &str, value: Option<&str>) -> Result<()> {
    match value {
        Some(value) => db.prepare_cached("INSERT OR REPLACE INTO local VALUES (?, ?)")?.execute([key, value])?,
        None => db.prepare_cached("DELETE FROM local WHERE key = ?")?.execute([key])?,
    };
    Ok(())
}
