//! Reads records, with their revisions, back out of a segment's changes.

use std::collections::{BTreeMap, HashMap};

use automerge::legacy::{Key, ObjectId, OpId, OpType};
use automerge::{ROOT, ReadDoc};

use crate::segment::{Segment, from_scalar, key};
use crate::{Fields, Id, Record, Result, Stamp};

/// Every record of the segment, in the order they were added.
pub(crate) fn records(segment: &mut Segment) -> Result<Vec<Record>> {
    let mut changes = segment.doc.get_changes(&[]);
    // Lamport order: it respects cause and effect, ignores wrong clocks, and is the same everywhere.
    changes.sort_by(|a, b| (a.start_op(), a.actor_id()).cmp(&(b.start_op(), b.actor_id())));

    let mut records: Vec<Record> = Vec::new();
    let mut made_by: HashMap<OpId, usize> = HashMap::new();
    for change in changes {
        let stamp: Stamp = serde_json::from_str(change.message().unwrap_or_default())?;
        let change = change.decode();
        let first_new = records.len();
        let mut written: BTreeMap<usize, Fields> = BTreeMap::new();
        for (counter, op) in (change.start_op.get()..).zip(&change.operations) {
            let Key::Map(name) = &op.key else { continue };
            match (&op.obj, &op.action) {
                (ObjectId::Root, OpType::Make(_)) => {
                    let Some((kind, id)) = name.split_once('/') else { continue };
                    made_by.insert(OpId::new(counter, &change.actor_id), records.len());
                    records.push(Record::new(kind, Id(id.to_owned()), Fields::new(), stamp.clone()));
                }
                (ObjectId::Id(map), OpType::Put(value)) => {
                    let Some(&record) = made_by.get(map) else { continue };
                    written.entry(record).or_default().insert(name.to_string(), from_scalar(value));
                }
                _ => {}
            }
        }
        for (position, fields) in written {
            records[position].revise(&fields, &stamp);
            if position >= first_new {
                records[position].revisions.clear();
            }
        }
    }
    for record in records.iter_mut().filter(|record| record.revisions.len() > 1) {
        take_merged_values(segment, record)?;
    }
    Ok(records)
}

/// Where two stations wrote one field apart, Automerge's choice stands, not the order of revisions.
fn take_merged_values(segment: &Segment, record: &mut Record) -> Result<()> {
    let Some((_, map)) = segment.doc.get(ROOT, key(record))? else { return Ok(()) };
    record.fields.clear();
    for name in segment.doc.keys(&map) {
        let stored = segment.doc.get(&map, name.as_str())?;
        let value = stored.and_then(|(value, _)| value.as_scalar().map(from_scalar));
        if let Some(value) = value.filter(|value| !value.is_null()) {
            record.fields.insert(name, value);
        }
    }
    Ok(())
}
