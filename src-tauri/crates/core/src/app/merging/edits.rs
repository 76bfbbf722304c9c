//! One field that two stations gave different values.

use serde_json::Value;
use watchdesk_store::{Attachment, ConflictingValue, Reader, Record, Writer};

use crate::app::deactivation::late_records;
use crate::base::error::Result;
use crate::base::time::Lean;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::directory::Power;
use crate::common::office_details::OFFICE;
use crate::common::questions::{self, Answer, Ask, Question, QuestionSource, settled, since};
use crate::common::records::{self, Field, FieldType, Kind, voiding};
use crate::common::stored::{MERGED_INTO, typed};
use crate::dpwh::closures::{self, ClosureFields, Closures};
use crate::office::activation::Incidents;
use crate::office::{access, people, settings};

pub(super) const KEY: &str = "edit";
/// Either value of these means the same to an officer.
const BOOKKEEPING: [&str; 14] = [
    voiding::VOID_OF,
    late_records::CLOSED_WITH,
    "file",
    "step",
    "update",
    "correction",
    "sent_id",
    "distinct",
    MERGED_INTO,
    "superseded_by",
    "message",
    "approved",
    "evaluated_for",
    records::sameness::COMPARED,
];

pub(super) const QUESTIONS: QuestionSource = QuestionSource {
    keys: &[KEY],
    rank: 90,
    is_urgent: false,
    ask: Ask::Always(questions),
    answer: |desk, answering| {
        answering.save(desk, questions::EDITED_APART, |cx, writer, chosen| {
            answer(cx, writer, &chosen.record, chosen.rest, &chosen.value)
        })
    },
};

/// How a field is labelled and shown. One that this version does not know is shown as it is stored.
fn described(cx: &Context, record: &Record, name: &str) -> Field {
    let own = match record.kind.as_str() {
        OFFICE => settings::fields(cx),
        kind => records::kind(cx, kind).map(|kind| kind.fields().to_vec()).unwrap_or_default(),
    };
    let shown = |label: &str, show| Field::new(name, label, FieldType::Other { read: |value| Ok(value.clone()), show });
    match (name.split_once(':').unwrap_or((name, "")), own.into_iter().find(|field| field.name == name)) {
        (("position", _), Some(field)) => Field { field_type: FieldType::Person, ..field },
        (_, Some(field)) => field,
        (("pin", _), _) => shown("PIN", |_| "The PIN that was set then".to_owned()),
        (("recovery", _), _) => shown("Recovery code", |_| "The code that was shown then".to_owned()),
        (("logo", _), _) => shown("Logo", |logo| logo["name"].as_str().unwrap_or_default().to_owned()),
        (("form", file), _) => shown(file, |_| "The file that was shared then".to_owned()),
        (("role", _), _) => access::role_field(),
        (("closed_at", _), _) => Field::new(name, "Closed", FieldType::Moment(Lean::Past)),
        (("cell", place), _) => {
            let (day, shift) = place.split_once(':').unwrap_or_default();
            Field::new(name, &format!("Day {day}, shift {shift}"), FieldType::Person)
        }
        _ => closures::format_1::corrected_field(name)
            .unwrap_or_else(|| Field::new(name, &name.replace('_', " "), FieldType::Text)),
    }
}

fn shown(cx: &Context, records: Reader<'_>, field: &Field, value: &Value) -> String {
    let text = match value.as_array().filter(|_| matches!(field.field_type, FieldType::Person)) {
        Some(people) => join(", ", people.iter().map(|id| field.show(cx, records, id))),
        None => field.show(cx, records, value),
    };
    if text.is_empty() { "(empty)".to_owned() } else { text }
}

pub(super) fn record_name(record: &Record) -> String {
    if record.kind == Closures.name() {
        return typed::<ClosureFields>(&record.fields).name();
    }
    let named = ["number", "name", "month", "description", "detail", "expense"]
        .into_iter()
        .map(|field| record.text(field))
        .find(|text| !text.is_empty());
    join(" ", [&record.kind.rsplit(':').next().unwrap_or_default().replace('-', " "), named.unwrap_or_default()])
}

/// Stays the same when another station's value arrives meanwhile, as a place in the list would not.
fn mark(conflicting: &ConflictingValue) -> String {
    format!("v{}", &Attachment::of(conflicting.value.to_string().as_bytes()).sha256[..8])
}

/// Each with its field's label.
pub(super) fn of(cx: &Context, records: Reader<'_>, record: &Record) -> Vec<(String, Question)> {
    let is_asked = |name: &str| !BOOKKEEPING.contains(&name.split(':').next().unwrap_or(name));
    let question = |(name, conflicting_values): (&String, &Vec<ConflictingValue>)| {
        let field = described(cx, record, name);
        let answer = |conflicting: &ConflictingValue| {
            Answer::version(
                cx,
                &mark(conflicting),
                "Keep this",
                shown(cx, records, &field, &conflicting.value),
                &conflicting.stamp,
            )
        };
        let is_incident = record.kind == Incidents.name();
        let question = Question {
            key: format!("{KEY}/{}/{name}", record.id),
            title: "Changed at two stations".to_owned(),
            detail: format!("{} of {}", field.label, record_name(record)),
            explanation: "The first is used until you choose. The other then stays in the history.".to_owned(),
            since: since(cx, conflicting_values.iter().map(|conflicting| &conflicting.stamp)),
            incident: if is_incident { record.id.to_string() } else { record.text("incident").to_owned() },
            answers: conflicting_values.iter().map(answer).collect(),
        };
        (field.label, question)
    };
    record.conflicts.iter().filter(|(name, _)| is_asked(name)).map(question).collect()
}

pub(super) fn questions(cx: &Context, records: Reader<'_>) -> Result<Vec<Question>> {
    let contested = records.contested()?;
    let unmerged = contested.iter().filter(|record| !record.fields.contains_key(MERGED_INTO));
    Ok(unmerged.flat_map(|record| of(cx, records, record)).map(|(_, question)| question).collect())
}

pub(super) fn answer(cx: &Context, writer: &mut Writer<'_>, record: &Record, field: &str, answer: &str) -> Result<()> {
    let chosen = record.conflicts.get(field).into_iter().flatten().find(|conflicting| mark(conflicting) == answer);
    let value = chosen.ok_or_else(settled)?.value.clone();
    if [OFFICE, "station"].contains(&record.kind.as_str()) || people::is_guarded(record, field) {
        cx.require(Power::Settings)?;
    }
    if field == "commits_funds" && value.is_null() {
        cx.require(Power::Approve)?;
    }
    let record = writer.choose(&record.id, field, value)?;
    closures::format_1::follow_choice(cx, writer, &record, field)
}
