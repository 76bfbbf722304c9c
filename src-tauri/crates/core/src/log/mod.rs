//! The operations log: numbered messages and plain entries, on one shelf in order of time.

mod approvals;
mod entry;
pub(crate) mod mail;
mod message;
pub(crate) mod pages;
pub(crate) mod paper;
pub(crate) mod retractions;
mod step_corrections;
pub(crate) mod steps;
pub(crate) mod waiting;

pub(crate) use entry::{About, Entries, Entry, EntryFields, Event, SERIES_MARK, note};
pub(crate) use message::{Direction, Message, MessageFields, Messages, Priority};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Index, Query, Reader, Record, Writer};

use crate::closures::stations;
use crate::desk::Context;
use crate::records::{Kind, plain_index, sameness};
use crate::words::join;
use crate::{Error, Result, incidents};

const SHELF: &str = "log";

#[derive(Debug, Clone, Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[allow(clippy::large_enum_variant, reason = "most are messages, so a box would save nothing")]
pub(crate) enum LogItem {
    Message(Message),
    Entry(Entry),
}

impl LogItem {
    pub fn of(cx: &Context, records: Reader<'_>, record: &Record) -> Self {
        if record.kind == Messages.name() {
            Self::Message(Message::of(cx, records, record))
        } else {
            Self::Entry(Entry::of(cx, records, record))
        }
    }
}

/// Logs something that is the office's own business, and no incident's.
pub(crate) fn routine_note(cx: &Context, writer: &mut Writer<'_>, text: String) -> Result<()> {
    note(writer, Event::new(incidents::ROUTINE, cx.now, text)).map(drop)
}

pub(crate) fn query() -> Query {
    Query::shelf(SHELF)
}

/// Gives the record its number for good. Numbers run per station and across incidents; `mark`
/// sets a series apart, so that plain entries leave no gaps among the messages.
pub(crate) fn add_numbered(
    writer: &mut Writer<'_>,
    kind: &str,
    mark: &str,
    id: Id,
    mut values: Fields,
) -> Result<Record> {
    let series = format!("{}-{mark}", writer.stamp().station);
    let serial = writer.read().next_serial(&series)?;
    values.insert("number".into(), json!(format!("{series}{serial:04}")));
    Ok(writer.add(Home::Own, kind, id, values)?)
}

/// `A-0142` is 142 in the series `A-`, and `A-E0007` is 7 in `A-E`.
pub(crate) fn split_number(number: &str) -> Option<(String, u32)> {
    let series = number.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((series.to_uppercase(), number[series.len()..].parse().ok()?))
}

pub(crate) fn numbered(records: Reader<'_>, number: &str) -> Result<Option<Record>> {
    let Some((series, serial)) = split_number(number) else { return Ok(None) };
    let mut found = records.numbered(&series, serial)?;
    if found.len() > 1 {
        let ids = join(" or ", found.iter().map(|record| record.id.as_str()));
        return Err(Error::refused(format!("Two computers each gave out {number}. Give the record's id: {ids}.")));
    }
    match found.last().and_then(sameness::first_copy_of) {
        Some(first) => Ok(records.get(&first)?),
        None => Ok(found.pop()),
    }
}

fn index(record: &Record, mut tags: Vec<String>) -> Index {
    let plain = plain_index(record);
    let bare_serial = plain.serial.as_ref().map(|(series, serial)| format!("{series}{serial}")).unwrap_or_default();
    tags.push(record.kind.clone());
    let mut changes = record.revisions.iter().flat_map(|revision| &revision.changes);
    let is_told_apart = |name: &str| ["incident", "void_of"].contains(&name) || name.contains(':');
    if changes.any(|(name, change)| name == "void" || (!is_told_apart(name) && !change.was.is_null())) {
        tags.push("corrected".to_owned());
    }
    let text = format!("{}\n{bare_serial}\n{}", plain.text, stations::spellings_in(&plain.text));
    Index { shelf: SHELF.to_owned(), tags, text, ..plain }
}
