use std::collections::HashMap;

use automerge::ActorId;
use rusqlite::{Connection, TransactionBehavior};

use crate::segment::{CAPACITY, Segment};
use crate::{Error, Fields, Id, Indexer, Reader, Record, Result, Stamp, Store, tables};

const SHARED_SEGMENT: &str = "office";
const OPEN_SEGMENT: &str = "open-segment";
pub(crate) const SAVES: &str = "saves";
const SEGMENTS_KEPT_LOADED: usize = 4;

/// Where a new record lives.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Home {
    /// The one document that every station adds to. For the few records that describe the whole.
    Shared,
    /// The segment that this folder is filling.
    Own,
}

impl Store {
    /// Runs `work` as one save under the folder's write lock: all of it reaches the disk before
    /// this returns, or none of it does.
    pub fn write<T, E: From<Error>>(
        &mut self,
        stamp: Stamp,
        work: impl FnOnce(&mut Writer<'_>) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        let tx = self.db.transaction_with_behavior(TransactionBehavior::Immediate).map_err(Error::from)?;
        let mut writer = Writer {
            db: &tx,
            indexer: self.indexer,
            actor: &self.actor,
            stamp,
            loaded: &mut self.loaded,
            touched: HashMap::new(),
            before: HashMap::new(),
        };
        let outcome = work(&mut writer)?;
        if !writer.touched.is_empty() {
            writer.set_local(SAVES, Some(&(writer.read().saves()? + 1).to_string()))?;
        }
        // A touched segment returns to `loaded` only after the commit. On any failure it is dropped.
        let Writer { mut touched, stamp, .. } = writer;
        for segment in touched.values_mut() {
            segment.commit(&tx, &stamp)?;
        }
        tx.commit().map_err(Error::from)?;
        if self.loaded.len() + touched.len() > SEGMENTS_KEPT_LOADED {
            self.loaded.clear();
        }
        self.loaded.extend(touched.into_iter().take(SEGMENTS_KEPT_LOADED));
        Ok(outcome)
    }
}

/// A save in progress. Its reads see its own writes.
pub struct Writer<'a> {
    db: &'a Connection,
    indexer: Indexer,
    actor: &'a ActorId,
    stamp: Stamp,
    loaded: &'a mut HashMap<String, Segment>,
    touched: HashMap<String, Segment>,
    /// Each written record as this save found it (`None` if it is new), because a save is one
    /// revision however many times it writes.
    before: HashMap<Id, Option<Record>>,
}

impl Writer<'_> {
    pub fn read(&self) -> Reader<'_> {
        Reader { db: self.db }
    }

    pub fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    pub fn add(&mut self, home: Home, kind: &str, id: Id, fields: Fields) -> Result<Record> {
        if self.read().get(&id)?.is_some() {
            return Err(Error::Damaged(format!("the id {id} is in use")));
        }
        let segment = match home {
            Home::Shared => SHARED_SEGMENT.to_owned(),
            Home::Own => self.open_segment()?,
        };
        let record = Record::new(kind, id, fields, self.stamp.clone());
        self.segment(&segment)?.add(&record)?;
        self.before.insert(record.id.clone(), None);
        self.index(&segment, record)
    }

    /// Gives new values to the named fields (`Null` empties one) and leaves all others alone.
    pub fn set(&mut self, id: &Id, mut fields: Fields) -> Result<Record> {
        let (segment, current) = self.read().locate(id)?.ok_or_else(|| Error::NoRecord(id.to_string()))?;
        fields.retain(|name, value| current.fields.get(name).unwrap_or(&serde_json::Value::Null) != value);
        if fields.is_empty() {
            return Ok(current);
        }
        self.segment(&segment)?.set(&current, &fields)?;

        let before = self.before.entry(id.clone()).or_insert_with(|| Some(current.clone())).clone();
        let mut written = current.fields;
        written.extend(fields);
        let record = match before {
            None => Record::new(&current.kind, current.id, written, current.created),
            Some(mut record) => {
                for name in record.fields.keys() {
                    written.entry(name).or_insert(serde_json::Value::Null);
                }
                record.revise(&written, &self.stamp);
                record
            }
        };
        self.index(&segment, record)
    }

    pub fn set_local(&self, key: &str, value: Option<&str>) -> Result<()> {
        tables::set_local(self.db, key, value)
    }

    fn index(&self, segment: &str, record: Record) -> Result<Record> {
        tables::put(self.db, segment, &record, &(self.indexer.index)(&record))?;
        Ok(record)
    }

    fn open_segment(&mut self) -> Result<String> {
        if let Some(id) = self.read().local(OPEN_SEGMENT)?
            && self.segment(&id)?.records < CAPACITY
        {
            return Ok(id);
        }
        let id = Id::random().0;
        self.set_local(OPEN_SEGMENT, Some(&id))?;
        Ok(id)
    }

    fn segment(&mut self, id: &str) -> Result<&mut Segment> {
        use std::collections::hash_map::Entry;
        Ok(match self.touched.entry(id.to_owned()) {
            Entry::Occupied(touched) => touched.into_mut(),
            Entry::Vacant(slot) => slot.insert(match self.loaded.remove(id) {
                Some(segment) if segment.is_current(self.db)? => segment,
                _ => Segment::load(self.db, id, self.actor)?,
            }),
        })
    }
}
