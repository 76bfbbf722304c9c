//! A record that one station voided while another was adding to it.

use serde_json::{Value, json};
use watchdesk_store::{Attachment, Fields, Query, Reader, Record, Writer};

use super::{Answer, Question, edits, since};
use crate::assets::movements::Movements;
use crate::closures::Closures;
use crate::desk::Context;
use crate::projects::progress::ProgressReports;
use crate::records::{self, Kind, saving};
use crate::words::gist;
use crate::{Result, log};

pub(super) const KEY: &str = "void";
/// A digest of the record as the officer who voided it saw it.
pub(crate) const VOID_OF: &str = "void_of";
const TAG: &str = "changed-while-void";
const RESTORE: &str = "restore";

fn digest(record: &Record) -> String {
    let told = record.fields.iter().filter(|(name, _)| ![VOID_OF, "incident"].contains(&name.as_str()));
    Attachment::of(json!(told.collect::<std::collections::BTreeMap<_, _>>()).to_string().as_bytes()).sha256[..32]
        .to_owned()
}

/// Follows every correction.
pub(crate) fn note_sight(writer: &mut Writer<'_>, record: Record) -> Result<Record> {
    let seen = record.fields.contains_key("void").then(|| digest(&record));
    Ok(writer.set(&record.id, Fields::from_iter([(VOID_OF.to_owned(), json!(seen))]))?)
}

pub(crate) fn tag(record: &Record) -> Option<String> {
    let seen = record.fields.get(VOID_OF).filter(|_| record.fields.contains_key("void"))?;
    (*seen != digest(record)).then(|| TAG.to_owned())
}

pub(super) fn questions(cx: &Context, records: Reader<'_>) -> Result<Vec<Question>> {
    let kinds: [&dyn Kind; 3] = [&Closures, &Movements, &ProgressReports];
    let registers = cx.library.registers.values().map(Kind::query);
    let shelves: Vec<Query> = kinds.map(Kind::query).into_iter().chain([log::query()]).chain(registers).collect();
    let mut questions = Vec::new();
    for shelf in shelves {
        questions.extend(records.list(&shelf.tagged(TAG))?.iter().map(|record| Question {
            key: format!("{KEY}/{}", record.id),
            title: "Voided at one station, changed at another".to_owned(),
            detail: crate::words::join(": ", [edits::record_name(record), gist(record.text("body"), 200)]),
            explanation: "One station voided it while another was changing it. It is void until you choose.".to_owned(),
            since: since(cx, record.revisions.iter().map(|revision| &revision.stamp)),
            incident: record.text("incident").to_owned(),
            answers: vec![
                Answer::plain(RESTORE, "Restore it, with the change"),
                Answer::plain("void", "Leave it void"),
            ],
        }));
    }
    Ok(questions)
}

pub(super) fn answer(cx: &Context, writer: &mut Writer<'_>, record: Record, answer: &str) -> Result<()> {
    if answer != RESTORE {
        return note_sight(writer, record).map(drop);
    }
    let restored = Fields::from_iter([("void".to_owned(), Value::Null)]);
    saving::edit_in(cx, writer, records::kind(cx, &record.kind)?, &record, &restored).map(drop)
}
