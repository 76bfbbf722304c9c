//! One incident that two stations each opened.

use chrono::TimeDelta;
use serde_json::json;
use watchdesk_store::{Reader, Record, Writer};

use super::Incidents;
use crate::base::error::Result;
use crate::base::words::{counted, same};
use crate::common::desk::Context;
use crate::common::incidents::telling_words;
use crate::common::questions::{Answer, Apart, Ask, DISTINCT, Question, QuestionSource, pairs, set, since};
use crate::common::records::Kind;
use crate::common::records::log_lines::{self, Event};
use crate::common::stored::{MERGED_INTO, fields_of, survivor};
use crate::office::log::Messages;

const KEY: &str = "incident";
const SAME_DAY: TimeDelta = TimeDelta::hours(24);

pub(super) const QUESTIONS: QuestionSource = QuestionSource {
    keys: &[KEY],
    rank: 40,
    is_urgent: false,
    ask: Ask::OfSeveralStations(questions),
    answer: |desk, answering| answering.merge_or_keep_apart(desk, merge),
};

/// `Typhoon "JENNY"` and `TS Jenny` share their name; two incidents of one hazard on one day may too.
fn are_alike(a: &Record, b: &Record) -> bool {
    let theirs = telling_words(b.text("name"));
    let shares_a_word = telling_words(a.text("name")).iter().any(|word| theirs.contains(word));
    let is_one_hazard = !a.text("hazard").is_empty() && a.text("hazard") == b.text("hazard");
    same(a.text("name"), b.text("name"))
        || shares_a_word
        || (is_one_hazard && (a.created.at - b.created.at).abs() < SAME_DAY)
}

fn questions(cx: &Context, records: Reader<'_>, apart: &Apart) -> Result<Vec<Question>> {
    let all = records.list(&Incidents.query())?;
    let (merged, unmerged): (Vec<_>, Vec<_>) = all.iter().partition(|record| record.fields.contains_key(MERGED_INTO));
    let is_open = |record: &&Record| !record.fields.contains_key("closed_at");
    let mut questions = Vec::new();
    for (a, b) in pairs(unmerged.into_iter().filter(is_open).collect()) {
        if apart.are_twins(a, b) && are_alike(a, b) {
            questions.push(question(cx, records, a, b)?);
        }
    }
    // A station that had not yet heard of a merge went on logging under the one that was given up.
    for other in merged {
        let kept = survivor(records, other.clone())?;
        let late = if is_open(&&kept) { records.scoped(other.id.as_str())?.len() } else { 0 };
        if late > 0 {
            questions.push(Question {
                title: "Records under a merged incident".to_owned(),
                explanation: "Another station saved them before it knew of the merge.".to_owned(),
                answers: vec![Answer::plain(
                    kept.id.as_str(),
                    &format!("Move {} in", counted(late, "record", "records")),
                )],
                ..question(cx, records, &kept, other)?
            });
        }
    }
    Ok(questions)
}

fn question(cx: &Context, records: Reader<'_>, first: &Record, second: &Record) -> Result<Question> {
    let version = |record: &Record| -> Result<Answer> {
        let messages = records.count(&Messages.query().within(record.id.as_str()))? as usize;
        let text = format!("{}\n{}", record.text("name"), counted(messages, "message", "messages"));
        Ok(Answer::version(cx, record.id.as_str(), "Merge, under this name", text, &record.created))
    };
    Ok(Question {
        key: format!("{KEY}/{}/{}", first.id, second.id),
        title: "Incident opened twice".to_owned(),
        detail: first.text("name").to_owned(),
        explanation: "Merged, one incident has the messages, closures and reports of both. Their numbers stay."
            .to_owned(),
        since: since(cx, [&first.created, &second.created]),
        incident: String::new(),
        answers: vec![version(first)?, version(second)?, Answer::plain(DISTINCT, "They are two incidents")],
    })
}

fn merge(cx: &Context, writer: &mut Writer<'_>, kept: &Record, other: &Record, other_stands: bool) -> Result<()> {
    let moved = writer.read().scoped(other.id.as_str())?;
    for (done, record) in moved.iter().enumerate() {
        cx.progress(done, moved.len())?;
        // A deadline's key begins with its incident's id.
        let deadline = record.text("deadline").replace(other.id.as_str(), kept.id.as_str());
        writer.set(&record.id, fields_of(json!({ "incident": kept.id, "deadline": deadline })))?;
    }
    let mut taken = other.fields.clone();
    let is_detail = |name: &str| ["name", "hazard", "magnitude"].contains(&name);
    taken.retain(|name, _| is_detail(name) && (other_stands || !kept.fields.contains_key(name)));
    let merged = writer.set(&kept.id, taken)?;
    set(writer, other, MERGED_INTO, json!(kept.id))?;
    let name = other.text("name");
    let station = &other.created.station;
    let text = format!("{name}, as opened at station {station}, merged into {}", merged.text("name"));
    log_lines::note(writer, Event::new(kept.id.as_str(), cx.now, text).about(&merged)).map(drop)
}
