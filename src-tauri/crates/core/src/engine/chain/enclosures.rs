//! The photographs and documents that go with a report. A statement names each by its hash, so the packet's signature
//! covers them. They may come in several parts of a packet, in any order, and a large file may be cut between parts.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::{Value, json};
use watchdesk_store::{Attachment, Fields, Id, Writer};

use crate::base::error::Result;
use crate::common::desk::Context;
use crate::common::records::sameness::digest;
use crate::common::statements::Statement;
use crate::common::stored;

/// In a receipt: the files that have come, and the pieces of those that were cut.
const FILES: &str = "enclosed:";
const PIECES: &str = "piece:";

/// A file, or a piece of one, as a packet holds it.
pub(crate) struct Piece {
    pub sha256: String,
    pub offset: u64,
    pub bytes: Vec<u8>,
}

/// Gives every file that the statements name, at any depth.
pub(crate) fn named_in(statements: &[Statement]) -> BTreeSet<Attachment> {
    let mut values: Vec<&Value> = statements.iter().map(|statement| &statement.content).collect();
    let mut named = BTreeSet::new();
    while let Some(value) = values.pop() {
        match value {
            Value::Array(items) => values.extend(items),
            Value::Object(fields) if fields.contains_key("sha256") => named.extend(Attachment::deserialize(value).ok()),
            Value::Object(fields) => values.extend(fields.values()),
            _ => {}
        }
    }
    named
}

/// Shares files among parts that each have this much room. `per_entry` is the room that a file takes besides its bytes.
/// Only a file that fits no part is cut.
pub(crate) fn shared_out(
    files: &[Attachment],
    room: u64,
    per_entry: u64,
) -> Vec<Vec<(&Attachment, std::ops::Range<u64>)>> {
    let mut parts = Vec::new();
    let mut part = Vec::new();
    let mut left = room;
    for file in files {
        let is_cut = file.size + per_entry > room;
        let mut offset = 0;
        loop {
            if left <= per_entry || (!is_cut && file.size + per_entry > left) {
                parts.push(std::mem::take(&mut part));
                left = room;
            }
            let end = file.size.min(offset + left - per_entry);
            part.push((file, offset..end));
            left -= end - offset + per_entry;
            offset = end;
            if offset == file.size {
                break;
            }
        }
    }
    parts.push(part);
    parts
}

/// What has come of a packet's files.
#[derive(Default)]
pub(crate) struct Arrived {
    /// It brought something that this receipt did not have.
    pub is_new: bool,
    pub named: usize,
    pub awaited: usize,
}

/// Joins pieces, by their offsets, if they cover the file and agree with its hash.
fn joined(cx: &Context, file: &Attachment, pieces: &BTreeMap<u64, Attachment>) -> Option<Vec<u8>> {
    let covered =
        pieces.iter().fold(0, |end, (offset, piece)| if *offset <= end { end.max(offset + piece.size) } else { end });
    let mut bytes = Vec::new();
    for (offset, piece) in pieces.iter().filter(|_| covered >= file.size) {
        let known = bytes.len().checked_sub(usize::try_from(*offset).ok()?)?;
        bytes.extend(cx.attachments.read(piece).ok()?.into_iter().skip(known));
    }
    (Attachment::of(&bytes) == *file).then_some(bytes)
}

/// Keeps the files that a receipt's statements name. The receipt lists them, so that they are backed up and reach the other
/// workstations. Anything else in the packet is dropped.
pub(crate) fn keep(
    cx: &Context,
    writer: &mut Writer<'_>,
    receipt: &Id,
    statements: &[Statement],
    pieces: &[Piece],
) -> Result<Arrived> {
    let named = named_in(statements);
    let record = stored::find(writer.read(), receipt.as_str())?;
    let listed: BTreeSet<Attachment> =
        stored::prefixed::<Vec<Attachment>>(&record.fields, FILES).flat_map(|(_, files)| files).collect();
    let mut changes = Fields::new();
    let mut whole = Vec::new();
    for file in named.iter().filter(|file| !listed.contains(file) || !cx.attachments.holds(file)) {
        let prefix = format!("{PIECES}{}@", file.sha256);
        let earlier = stored::prefixed::<Attachment>(&record.fields, &prefix);
        let mut cut: BTreeMap<u64, Attachment> =
            earlier.filter_map(|(offset, piece)| Some((offset.parse().ok()?, piece))).collect();
        for piece in pieces.iter().filter(|piece| piece.sha256 == file.sha256 && piece.offset <= file.size) {
            let size = piece.bytes.len() as u64;
            if Attachment::of(&piece.bytes) == *file {
                cx.attachments.keep(&piece.bytes)?;
            } else if size < file.size && cut.get(&piece.offset).is_none_or(|known| known.size < size) {
                let kept = cx.attachments.keep(&piece.bytes)?;
                changes.insert(format!("{prefix}{}", piece.offset), json!(kept));
                cut.insert(piece.offset, kept);
            }
        }
        if let Some(bytes) = joined(cx, file, &cut).filter(|_| !cut.is_empty()) {
            cx.attachments.keep(&bytes)?;
        }
        whole.extend(cx.attachments.holds(file).then_some(file));
    }
    if !whole.is_empty() {
        changes.insert(format!("{FILES}{}", digest(&json!(whole))), json!(whole));
    }
    let is_new = !changes.is_empty();
    if is_new {
        writer.set(receipt, changes)?;
    }
    Ok(Arrived { is_new, named: named.len(), awaited: named.iter().filter(|file| !cx.attachments.holds(file)).count() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_file_that_fits_no_part_is_cut() {
        let files = [50, 50, 200, 0].map(|size| Attachment { sha256: String::new(), size });
        let parts = shared_out(&files, 100, 10);
        let ranges: Vec<Vec<_>> =
            parts.iter().map(|part| part.iter().map(|(_, range)| range.clone()).collect()).collect();
        assert_eq!(format!("{ranges:?}"), "[[0..50], [0..50, 0..30], [30..120], [120..200], [0..0]]");
    }
}
