//! Word to the sender that a report was counted. It is a checked line in the acknowledgement, so it goes back by any route.
//!
//! ```text
//! COUNTED dpwh-16-11 / Region XX / Alon DEO / Nov 10 2026 1005H / Nov 10 2026 1000H / NO 3 0
//! ```
//!
//! The times are when it came, and its "As of". `NO` has its number and its amendment. With `OLDER`, a newer report counts.
//! `LACKS 2` says that two of its files have not come.

use serde_json::json;
use watchdesk_store::{Fields, Reader, Record, Writer};

use super::sms_parts::{self, read_time, time_in_words};
use super::{Arrival, Fate, Received, Receiving, accepting};
use crate::base::error::{Error, Result};
use crate::base::time::{Time, minute};
use crate::base::words::{ascii, fold, gist, join};
use crate::common::desk::Context;
use crate::common::ids::{MessageId, TypedId};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::report_data::issued::{self, COUNTED, Counted, Issued};
use crate::common::stored;
use crate::engine::chain::offices::{self, Directory};
use crate::engine::chain::{enclosures, picture, receipts};
use crate::office::log::Message;

const LONGEST_NAME: usize = 110;

pub(super) struct Word {
    form: String,
    to: String,
    as_of: Time,
    version: Option<(u32, u32)>,
    is_drill: bool,
    counted: Counted,
}

/// Gives the parts for the acknowledgement of a message, if that logs a report that has not been withdrawn.
pub(super) fn parts(cx: &Context, records: Reader<'_>, message: &Record) -> Result<Option<String>> {
    let incident = message.incident();
    let all = receipts::matching(records, Some(&incident), &[])?;
    let Some(receipt) = all.into_iter().find(|receipt| receipt.message == MessageId::of(message)) else {
        return Ok(None);
    };
    let Some(head) = receipt.heads.first() else { return Ok(None) };
    let trails = picture::read(cx, records, &incident, &receipt.form)?;
    let newest = trails.get(&Directory::load(records)?.key_of(&receipt.from)).map(|trail| trail.newest().head());
    let is_older = newest.is_some_and(|newest| {
        (newest.number, newest.amendment, minute(newest.as_of)) != (head.number, head.amendment, minute(head.as_of))
    });
    let statements = receipt
        .statements
        .as_ref()
        .and_then(|file| serde_json::from_slice::<Vec<_>>(&cx.attachments.read(file).ok()?).ok());
    let lacking =
        enclosures::named_in(&statements.unwrap_or_default()).iter().filter(|file| !cx.attachments.holds(file)).count();
    let items = [
        format!("COUNTED {}", receipt.form),
        ascii(&cx.office.name),
        ascii(if receipt.signed_as.is_empty() { &receipt.from } else { &receipt.signed_as }),
        time_in_words(cx, receipt.at),
        time_in_words(cx, head.as_of),
        if head.number > 0 { format!("NO {} {}", head.number, head.amendment) } else { String::new() },
        if is_older { "OLDER" } else { "" }.to_owned(),
        if lacking > 0 { format!("LACKS {lacking}") } else { String::new() },
        if cx.office.drill { "DRILL" } else { "" }.to_owned(),
    ];
    Ok(Some(join("\n", sms_parts::split(&join(" / ", items)))))
}

pub(super) fn read(cx: &Context, text: &str) -> Option<Word> {
    let items: Vec<&str> = text.split('/').map(str::trim).collect();
    let [first, by, to, at, as_of, more @ ..] = items.as_slice() else { return None };
    let has = |word: &str| more.iter().any(|item| item.eq_ignore_ascii_case(word));
    let version = more.iter().find_map(|item| {
        let folded = fold(item);
        let (number, amendment) = folded.strip_prefix("no ")?.split_once(' ')?;
        number.parse().ok().zip(amendment.parse().ok())
    });
    let files_lacking = more.iter().find_map(|item| fold(item).strip_prefix("lacks ")?.parse().ok()).unwrap_or(0);
    Some(Word {
        form: fold(first).strip_prefix("counted ")?.to_owned(),
        to: (*to).to_owned(),
        as_of: read_time(cx, as_of)?,
        is_drill: has("drill"),
        counted: Counted { by: gist(by, LONGEST_NAME), at: read_time(cx, at)?, is_older: has("older"), files_lacking },
        version,
    })
}

impl Word {
    fn is_about(&self, cx: &Context, report: &Issued) -> bool {
        let gathered_in = cx.library.form(&report.form).ok().and_then(|form| form.gathered_in.as_ref());
        fold(gathered_in.unwrap_or(&report.form)) == self.form
            && minute(report.as_of) == minute(self.as_of)
            && self.version.is_none_or(|version| version == (report.number, report.amendment))
    }
}

/// Notes on the issued report that it was counted, and logs the word.
pub(super) fn keep(
    cx: &Context,
    writer: &mut Writer<'_>,
    _request: &Receiving,
    arrival: Arrival,
    received: &mut Received,
) -> Result<Fate> {
    let Some(word) = &arrival.counted else { return Err(Error::refused("It has no report in it.")) };
    received.office.clone_from(&word.counted.by);
    accepting::refuse_drill(cx, word.is_drill)?;
    // Every district has a report with this number for the same cut-off.
    if offices::key(&word.to) != offices::key(&ascii(&cx.office.name)) {
        return Err(Error::refused(format!("It is addressed to {}, and not to this office.", word.to)));
    }
    let report = issued::issued_in(writer.read(), None)?.into_iter().rfind(|report| word.is_about(cx, report));
    let report = report.ok_or_else(|| {
        let as_of = cx.calendar.short(word.as_of);
        Error::refused(format!("It is about a report as of {as_of}. This office has issued no such report."))
    })?;
    received.title = format!("Acknowledgement of {}", report.title);
    received.reason = format!("{}.", word.counted.told(cx));
    received.screen = Some("reports");
    let field = format!("{COUNTED}{}", offices::key(&word.counted.by));
    let record = stored::find(writer.read(), &report.id)?;
    if record.fields.get(&field) == Some(&json!(word.counted)) {
        return Ok(Fate::Duplicate);
    }
    writer.set(&record.id, Fields::from_iter([(field, json!(word.counted))]))?;
    let message = Fields::new()
        .with(keys::INCIDENT, accepting::incident_to_log_in(writer.read(), report.incident)?)
        .with(Message::FROM, &received.office)
        .with(Message::VIA, arrival.via)
        .with(Message::SUBJECT, &received.title)
        .with(Message::ACTION, "Noted on the report");
    received.message = Some(accepting::log(cx, writer, message, &join("\n", [&received.reason, &arrival.text]), None)?);
    Ok(Fate::Counted)
}
