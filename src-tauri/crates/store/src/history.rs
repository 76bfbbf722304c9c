//! Reads records, with their revisions and conflicts, back out of a segment's changes.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use automerge::ActorId;
use automerge::legacy::{Key, ObjectId, OpType};
use serde_json::Value;

use crate::segment::{Segment, from_scalar};
use crate::tables::Origin;
use crate::{Change, ConflictingValue, Fields, Id, Record, Result, Revision, Stamp};

/// Names an operation. Among values written apart, that of the greatest stands.
type Operation = (u64, ActorId);

pub(crate) struct Replay {
    /// In the order they were added.
    pub records: Vec<(Origin, Record)>,
    /// No change wrote to a record that an earlier one, not among them, had added.
    pub is_whole: bool,
}

struct Written {
    by: Operation,
    value: Value,
    stamp: Rc<Stamp>,
}

struct Growing {
    made_by: Operation,
    record: Record,
    /// The values of each field that no later one has replaced, the current one first.
    live: BTreeMap<String, Vec<Written>>,
}

pub(crate) fn records(segment: &mut Segment) -> Result<Vec<(Origin, Record)>> {
    Ok(replay(&segment.id, segment.doc.get_changes(&[]))?.records)
}

pub(crate) fn stamp_of(message: Option<&str>) -> Result<Stamp> {
    Ok(serde_json::from_str(message.unwrap_or_default())?)
}

pub(crate) fn replay(segment: &str, mut changes: Vec<automerge::Change>) -> Result<Replay> {
    // Lamport order: it respects cause and effect, ignores wrong clocks, and is the same everywhere.
    changes.sort_by(|a, b| (a.start_op(), a.actor_id()).cmp(&(b.start_op(), b.actor_id())));

    let mut all = Vec::<Growing>::new();
    let mut places = HashMap::new();
    let mut is_whole = true;
    for change in changes {
        let stamp = Rc::new(stamp_of(change.message())?);
        let change = change.decode();
        let first_new = all.len();
        let is_earlier = |(counter, actor): &Operation| *actor != change.actor_id || *counter < change.start_op.get();
        // For each field of an older record: what its writer saw there, and what was written.
        type Revised = (Vec<Value>, Option<Value>);
        let mut revised: BTreeMap<usize, BTreeMap<String, Revised>> = BTreeMap::new();
        for (counter, op) in (change.start_op.get()..).zip(&change.operations) {
            let (Key::Map(name), this) = (&op.key, (counter, change.actor_id.clone())) else { continue };
            let (map, now) = match (&op.obj, &op.action) {
                (ObjectId::Root, OpType::Make(_)) => {
                    if let Some((kind, id)) = name.split_once('/') {
                        places.insert(this.clone(), all.len());
                        let record = Record::new(kind, Id(id.to_owned()), Fields::new(), Stamp::clone(&stamp));
                        all.push(Growing { made_by: this, record, live: BTreeMap::new() });
                    }
                    continue;
                }
                (ObjectId::Id(map), OpType::Put(value)) => (map, Some(from_scalar(value))),
                (ObjectId::Id(map), OpType::Delete) => (map, None),
                _ => continue,
            };
            let Some(&place) = places.get(&(map.0, map.1.clone())) else {
                is_whole = false;
                continue;
            };
            let live = all[place].live.entry(name.to_string()).or_default();
            let is_replaced =
                |written: &mut Written| op.pred.iter().any(|pred| pred.0 == written.by.0 && pred.1 == written.by.1);
            let replaced: Vec<Written> = live.extract_if(.., is_replaced).collect();
            if place < first_new {
                let (seen, written) = revised.entry(place).or_default().entry(name.to_string()).or_default();
                seen.extend(
                    replaced.into_iter().filter(|written| is_earlier(&written.by)).map(|written| written.value),
                );
                written.clone_from(&now);
            }
            live.extend(now.map(|value| Written { by: this, value, stamp: stamp.clone() }));
            live.sort_by(|a, b| b.by.cmp(&a.by));
        }
        for (place, fields) in revised {
            let changes = fields.into_iter().filter_map(|(name, (seen, now))| Some((name, Change::of(seen, &now?)?)));
            all[place].record.revisions.extend(Revision::of(&stamp, changes.collect()));
        }
    }
    Ok(Replay { records: all.into_iter().map(|growing| growing.finish(segment)).collect(), is_whole })
}

impl Growing {
    fn finish(self, segment: &str) -> (Origin, Record) {
        let Self { made_by: (counter, actor), mut record, live } = self;
        for (name, values) in live {
            let mut conflicting_values: Vec<ConflictingValue> = Vec::new();
            for Written { value, stamp, .. } in values.iter().filter(|_| values.len() > 1) {
                if conflicting_values.iter().all(|conflicting| conflicting.value != *value) {
                    conflicting_values.push(ConflictingValue { value: value.clone(), stamp: Stamp::clone(stamp) });
                }
            }
            if conflicting_values.len() > 1 {
                record.conflicts.insert(name.clone(), conflicting_values);
            }
            if let Some(current) = values.into_iter().next().filter(|written| !written.value.is_null()) {
                record.fields.insert(name, current.value);
            }
        }
        (Origin::new(segment, counter, &actor), record)
    }
}
