//! One Automerge document and its rows in SQLite.
//!
//! Each record is a map directly under the root, keyed `kind/id`: two stations that each made a
//! container map of one name would hide one another's records.

use automerge::transaction::{CommitOptions, Transactable};
use automerge::{ActorId, AutoCommit, ObjType, ROOT, ReadDoc, ScalarValue};
use rusqlite::{Connection, OptionalExtension, params};
use serde_json::Value;

use crate::{Error, Fields, Record, Result, Stamp};

/// Small enough that a segment loads in milliseconds, however long the history grows.
pub(crate) const CAPACITY: i64 = 500;
/// Loading replays at most this many changes on top of the snapshot.
const CHANGES_PER_SNAPSHOT: i64 = 32;
/// A change this large is smaller as part of a compressed snapshot.
const LARGE_CHANGE: usize = 32 * 1024;

pub(crate) struct Segment {
    pub id: String,
    pub doc: AutoCommit,
    pub version: i64,
    pub records: i64,
}

impl Segment {
    /// The stored segment, or an empty one if there is none of that id.
    pub fn load(db: &Connection, id: &str, actor: &ActorId) -> Result<Self> {
        let mut segment = Self { id: id.to_owned(), doc: AutoCommit::new(), version: 0, records: 0 };
        let stored: Option<(i64, String, i64)> = db
            .prepare_cached("SELECT version, heads, records FROM segments WHERE id = ?")?
            .query_row([id], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)))
            .optional()?;
        if let Some((version, heads, records)) = stored {
            let bytes = stored_bytes(db, id)?;
            segment = Self { doc: AutoCommit::load(&bytes)?, version, records, ..segment };
            if segment.heads() != heads {
                return Err(Error::Damaged(format!("history is missing from segment {id}")));
            }
        }
        segment.doc.set_actor(actor.clone());
        Ok(segment)
    }

    /// Stores a whole document, as a backup has it, where there is no segment of that id.
    pub fn plant(db: &Connection, id: &str, bytes: &[u8], heads: &str) -> Result<()> {
        let records = AutoCommit::load(bytes)?.length(ROOT) as i64;
        db.execute("INSERT INTO snapshots VALUES (?, ?)", params![id, bytes])?;
        db.execute("INSERT INTO segments VALUES (?, 1, ?, ?)", params![id, heads, records])?;
        Ok(())
    }

    pub fn is_current(&self, db: &Connection) -> Result<bool> {
        let stored: Option<i64> = db
            .prepare_cached("SELECT version FROM segments WHERE id = ?")?
            .query_row([&self.id], |row| row.get(0))
            .optional()?;
        Ok(stored.unwrap_or(0) == self.version)
    }

    pub fn add(&mut self, record: &Record) -> Result<()> {
        let map = self.doc.put_object(ROOT, key(record), ObjType::Map)?;
        self.records += 1;
        self.put_fields(&map, &record.fields)
    }

    pub fn set(&mut self, record: &Record, fields: &Fields) -> Result<()> {
        let (_, map) = self
            .doc
            .get(ROOT, key(record))?
            .ok_or_else(|| Error::Damaged(format!("record {} has no history", record.id)))?;
        self.put_fields(&map, fields)
    }

    fn put_fields(&mut self, map: &automerge::ObjId, fields: &Fields) -> Result<()> {
        for (name, value) in fields {
            self.doc.put(map, name.as_str(), to_scalar(value))?;
        }
        Ok(())
    }

    /// Turns what was added and set into one change, and stores it.
    pub fn commit(&mut self, db: &Connection, stamp: &Stamp) -> Result<()> {
        let before = self.doc.base_heads();
        let options =
            CommitOptions::default().with_message(serde_json::to_string(stamp)?).with_time(stamp.at.timestamp());
        if self.doc.commit_with(options).is_none() {
            return Ok(());
        }
        self.version += 1;
        let change = self.doc.save_after(&before);
        if self.version % CHANGES_PER_SNAPSHOT == 0 || change.len() > LARGE_CHANGE {
            db.prepare_cached("INSERT OR REPLACE INTO snapshots VALUES (?, ?)")?
                .execute(params![self.id, self.doc.save()])?;
            db.prepare_cached("DELETE FROM changes WHERE segment = ?")?.execute([&self.id])?;
        } else {
            db.prepare_cached("INSERT INTO changes VALUES (?, ?, ?)")?.execute(params![
                self.id,
                self.version,
                change
            ])?;
        }
        let heads = self.heads();
        db.prepare_cached("INSERT OR REPLACE INTO segments VALUES (?, ?, ?, ?)")?.execute(params![
            self.id,
            self.version,
            heads,
            self.records
        ])?;
        Ok(())
    }

    /// When its first change was made, in seconds.
    pub fn started(&mut self) -> Option<i64> {
        self.doc.get_changes_meta(&[]).first().map(|change| change.timestamp)
    }

    pub fn heads(&mut self) -> String {
        self.doc.get_heads().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    }
}

pub(crate) fn all_ids(db: &Connection) -> Result<Vec<String>> {
    let mut ids =
        db.prepare("SELECT id FROM segments UNION SELECT segment FROM snapshots UNION SELECT segment FROM changes")?;
    Ok(ids.query_map([], |row| row.get(0))?.collect::<rusqlite::Result<_>>()?)
}

fn stored_bytes(db: &Connection, id: &str) -> Result<Vec<u8>> {
    let mut parts = db.prepare_cached(
        "SELECT bytes, 0 AS version FROM snapshots WHERE segment = ?1
         UNION ALL SELECT bytes, version FROM changes WHERE segment = ?1 ORDER BY version",
    )?;
    let parts = parts.query_map([id], |row| row.get::<_, Vec<u8>>(0))?;
    Ok(parts.collect::<rusqlite::Result<Vec<_>>>()?.concat())
}

pub(crate) fn key(record: &Record) -> String {
    format!("{}/{}", record.kind, record.id)
}

/// Text, whole numbers and flags are Automerge's own scalars. Anything else is JSON, as bytes.
fn to_scalar(value: &Value) -> ScalarValue {
    match value {
        Value::Null => ScalarValue::Null,
        Value::Bool(flag) => ScalarValue::Boolean(*flag),
        Value::String(text) => ScalarValue::Str(text.into()),
        other => other.as_i64().map_or_else(|| ScalarValue::Bytes(other.to_string().into_bytes()), ScalarValue::Int),
    }
}

pub(crate) fn from_scalar(scalar: &ScalarValue) -> Value {
    match scalar {
        ScalarValue::Boolean(flag) => Value::Bool(*flag),
        ScalarValue::Str(text) => Value::String(text.to_string()),
        ScalarValue::Int(number) => Value::from(*number),
        ScalarValue::Bytes(json) => serde_json::from_slice(json).unwrap_or(Value::Null),
        _ => Value::Null,
    }
}
