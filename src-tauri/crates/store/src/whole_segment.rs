//! A segment that a station has none of needs no merging. It travels as it is stored, and is checked apart from
//! the folder, so that a new station can check some segments on one core while it lists others on another.

use rusqlite::{OptionalExtension, TransactionBehavior};

use crate::merge::{self, sound_document};
use crate::tables::{Origin, Tables};
use crate::{Attachments, Merged, Record, Result, Stamp, Store, history, segment, stations, write};

pub struct WholeSegment {
    pub id: String,
    pub heads: String,
    pub bytes: Vec<u8>,
}

/// Its history is whole, and has been read.
pub struct CheckedSegment {
    whole: WholeSegment,
    stamps: Vec<Stamp>,
    records: Vec<(Origin, Record)>,
}

impl WholeSegment {
    pub fn check(self) -> Result<CheckedSegment> {
        let changes = sound_document(&self.id, &self.bytes, &self.heads)?.get_changes(&[]);
        let stamps = merge::stamps_of(&changes)?;
        Ok(CheckedSegment { records: history::replay(&self.id, changes)?.records, stamps, whole: self })
    }
}

impl Store {
    pub fn whole_segment(&self, id: &str) -> Result<Option<WholeSegment>> {
        self.at_one_moment(|records| {
            let mut heads = records.db.prepare_cached("SELECT heads FROM segments WHERE id = ?")?;
            let Some(heads) = heads.query_row([id], |row| row.get(0)).optional()? else { return Ok(None) };
            Ok(Some(WholeSegment { id: id.to_owned(), heads, bytes: segment::stored_bytes(records.db, id)? }))
        })
    }

    /// One transaction for all that are new. One that has come some other way since is merged.
    pub fn take_whole(&mut self, segments: Vec<CheckedSegment>) -> Result<Merged> {
        let tx = self.db.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let (mut known, mut new_records) = (Vec::new(), Vec::new());
        for CheckedSegment { whole, stamps, records } in segments {
            if segment::version(&tx, &whole.id)? > 0 {
                known.push(whole);
                continue;
            }
            stations::look_for_twin(&tx, &stamps)?;
            segment::store_snapshot(&tx, &whole.id, &whole.bytes)?;
            segment::store_heads(&tx, &whole.id, 1, &whole.heads)?;
            new_records.extend(records);
        }
        let mut merged = merge::list(Tables::new(&tx, self.indexer), &tx, &Attachments::of(&self.folder), new_records)?;
        write::count_save(&tx)?;
        tx.commit()?;
        for WholeSegment { id, heads, bytes } in known {
            merged += self.take_in(&id, sound_document(&id, &bytes, &heads)?)?;
        }
        Ok(merged)
    }
}
