//! A record that one station voided while another was adding to it.

use serde_json::Value;
use watchdesk_store::{Fields, Query, Reader, Record, Writer};

use super::edits;
use crate::base::error::Result;
use crate::base::words::{self, gist};
use crate::common::desk::Context;
use crate::common::questions::{self, Answer, Ask, Question, QuestionSource, since};
use crate::common::records::voiding::{TAG, note_sight};
use crate::common::records::{self, Kind, log_lines, saving};
use crate::dpwh::assets::movements::Movements;
use crate::dpwh::closures::Closures;
use crate::dpwh::projects::progress::ProgressReports;
use crate::engine::registers;

const KEY: &str = "void";

pub(super) const QUESTIONS: QuestionSource = QuestionSource {
    keys: &[KEY],
    rank: 30,
    is_urgent: false,
    ask: Ask::OfSeveralStations(|cx, records, _| questions(cx, records)),
    answer: |desk, answering| {
        answering
            .save(desk, questions::EDITED_APART, |cx, writer, chosen| answer(cx, writer, chosen.record, &chosen.value))
    },
};

const RESTORE: &str = "restore";

fn questions(cx: &Context, records: Reader<'_>) -> Result<Vec<Question>> {
    let kinds: [&dyn Kind; 3] = [&Closures, &Movements, &ProgressReports];
    let registers = registers::all(cx).values().map(Kind::query);
    let queries: Vec<Query> = kinds.map(Kind::query).into_iter().chain([log_lines::query()]).chain(registers).collect();
    let mut questions = Vec::new();
    for query in queries {
        questions.extend(records.list(&query.tagged(TAG))?.iter().map(|record| Question {
            key: format!("{KEY}/{}", record.id),
            title: "Voided at one station, changed at another".to_owned(),
            detail: words::join(": ", [edits::record_name(record), gist(record.text("body"), 200)]),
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

fn answer(cx: &Context, writer: &mut Writer<'_>, record: Record, answer: &str) -> Result<()> {
    if answer != RESTORE {
        return note_sight(writer, record).map(drop);
    }
    let restored = Fields::from_iter([("void".to_owned(), Value::Null)]);
    saving::edit_in(cx, writer, records::kind(cx, &record.kind)?, &record, &restored).map(drop)
}
