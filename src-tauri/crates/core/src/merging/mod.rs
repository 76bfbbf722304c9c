//! What stations did apart, and only an officer can reconcile. Nothing is lost meanwhile.
//!
//! A question is never stored: each station works it out from the records, so an answer at one
//! station ends it at all.

mod alerts;
pub(crate) mod closings;
mod closures;
mod copies;
mod corrections;
mod edits;
mod incidents;
mod letters;
mod rivals;
mod twice;
pub(crate) mod voids;

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Reader, Record, Stamp, Writer};

use crate::api::Nothing;
use crate::desk::Context;
use crate::log::About;
use crate::needs::Need;
use crate::time::Time;
use crate::words::join;
use crate::{Desk, Error, Result};

const DISTINCT: &str = "distinct";
/// The field that leads from a record that was entered twice to the one that goes on.
pub(crate) const MERGED_INTO: &str = "merged_into";

#[derive(Serialize, TS)]
pub(crate) struct Question {
    /// What it is about, and then the ids concerned, with strokes between.
    key: String,
    pub title: String,
    pub detail: String,
    explanation: String,
    since: Time,
    /// Empty if it concerns the whole office.
    pub incident: String,
    answers: Vec<Answer>,
}

#[derive(Serialize, TS)]
pub(crate) struct Answer {
    value: String,
    /// The words on its button.
    label: String,
    /// The version that it stands for, and who saved that. Both may be empty.
    text: String,
    by: String,
}

impl Answer {
    fn plain(value: &str, label: &str) -> Self {
        Self { value: value.to_owned(), label: label.to_owned(), text: String::new(), by: String::new() }
    }

    fn version(cx: &Context, value: &str, label: &str, text: String, stamp: &Stamp) -> Self {
        let (station, at) = (format!("station {}", stamp.station), cx.calendar.short(cx.calendar.local(stamp.at)));
        Self { text, by: join(", ", [&stamp.by, &station, &at]), ..Self::plain(value, label) }
    }
}

/// When the last of them was saved. A wrong clock must not put that in the future.
fn since<'a>(cx: &Context, stamps: impl IntoIterator<Item = &'a Stamp>) -> Time {
    stamps.into_iter().map(|stamp| cx.calendar.local(stamp.at)).max().map_or(cx.now, |at| at.min(cx.now))
}

/// Tells whether two records may have been entered without sight of each other.
struct Apart {
    /// The prefixes that two folders have worked under.
    shared: HashSet<String>,
}

impl Apart {
    /// Nothing, in an office that has only ever had one folder.
    fn in_office(cx: &Context, records: Reader<'_>) -> Result<Option<Self>> {
        let stations = records.trust()?.own.stations;
        let given_up = stations.iter().filter_map(|station| Some(station.parted_from.clone()?.0));
        let shared: HashSet<String> = given_up.chain(records.twin()?.map(|_| cx.station.clone())).collect();
        Ok((stations.len() > 1 || !shared.is_empty()).then_some(Self { shared }))
    }

    fn are_twins(&self, a: &Record, b: &Record) -> bool {
        let is_apart = a.created.station != b.created.station || self.shared.contains(&a.created.station);
        is_apart && !a.fields.contains_key(&format!("{DISTINCT}:{}", b.id))
    }
}

/// Each pair, the earlier first. That one always goes on, whichever version is chosen, or two
/// stations that chose differently would each void the other's.
fn pairs(mut records: Vec<&Record>) -> Vec<(&Record, &Record)> {
    records.sort_by_key(|record| (record.created.at, &record.id));
    records.iter().enumerate().flat_map(|(place, a)| records[place + 1..].iter().map(move |b| (*a, *b))).collect()
}

fn get(records: Reader<'_>, id: &str) -> Result<Record> {
    records.get(&Id(id.to_owned()))?.ok_or_else(settled)
}

/// The record that goes on in its place, which may be itself.
pub(crate) fn survivor(records: Reader<'_>, mut record: Record) -> Result<Record> {
    while let Some(next) = records.get(&Id(record.text(MERGED_INTO).to_owned()))? {
        if (next.created.at, &next.id) >= (record.created.at, &record.id) {
            break;
        }
        record = next;
    }
    Ok(record)
}

fn settled() -> Error {
    Error::not_found("That has been settled, or has changed, since it was shown. Look again.")
}

pub(crate) fn all(cx: &Context, records: Reader<'_>) -> Result<Vec<Question>> {
    let mut questions: Vec<Question> = letters::question(cx, records)?.into_iter().collect();
    if let Some(apart) = Apart::in_office(cx, records)? {
        questions.extend(alerts::question(cx, records)?);
        questions.extend(closings::questions(cx, records)?);
        questions.extend(voids::questions(cx, records)?);
        questions.extend(incidents::questions(cx, records, &apart)?);
        questions.extend(closures::questions(cx, records, &apart)?);
        questions.extend(twice::questions(cx, records, &apart)?);
        questions.extend(copies::questions(cx, records)?);
        questions.extend(rivals::questions(cx, records)?);
    }
    questions.extend(edits::questions(cx, records)?);
    questions.extend(corrections::questions(cx, records)?);
    Ok(questions)
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<Question>> {
    desk.read(all)
}

pub(crate) fn needs(cx: &Context, records: Reader<'_>) -> Result<Vec<Need>> {
    let need = |Question { key, title, detail, since, .. }| Need {
        urgent: [letters::KEY, alerts::KEY, closings::KEY].iter().any(|about| key.starts_with(about)),
        about: About::new("conflict", key),
        reminder: None,
        title,
        detail,
        since,
    };
    Ok(all(cx, records)?.into_iter().map(need).collect())
}

/// The labels of a record's fields that wait for a choice, each with its question's key.
pub(crate) fn open_in(cx: &Context, records: Reader<'_>, record: &Record) -> Vec<crate::records::Choice> {
    edits::of(cx, records, record)
        .iter()
        .chain(&corrections::of(cx, records, record))
        .map(|(label, question)| crate::records::Choice::new(&question.key, label))
        .collect()
}

#[derive(Deserialize, TS)]
pub(crate) struct Answering {
    key: String,
    /// An answer's value, or its place from 1.
    answer: String,
}

fn chosen(cx: &Context, records: Reader<'_>, Answering { key, answer }: &Answering) -> Result<String> {
    let answers = all(cx, records)?.into_iter().find(|question| question.key == *key).ok_or_else(settled)?.answers;
    let found =
        (1..).zip(&answers).find(|(place, one): &(u32, _)| one.value == *answer || place.to_string() == *answer);
    found.map(|(_, one)| one.value.clone()).ok_or_else(|| {
        Error::in_field("answer", format!("{answer} is not one of its answers now. Give 1 to {}.", answers.len()))
    })
}

pub(crate) fn answer(desk: &mut Desk, answering: Answering) -> Result<()> {
    let (about, ids) = answering.key.split_once('/').unwrap_or((&answering.key, ""));
    if about == letters::KEY {
        let answer = desk.read(|cx, records| chosen(cx, records, &answering))?;
        return letters::answer(desk, &answer);
    }
    let is_twice =
        [closures::KEY, incidents::KEY, rivals::KEY, twice::KEY, copies::KEY, copies::UNDONE_KEY].contains(&about);
    let reason = if is_twice { "Entered at two stations" } else { "Chosen between two stations' edits" };
    desk.save(Some(reason.to_owned()), |cx, writer| {
        let answer = chosen(cx, writer.read(), &answering)?;
        let (first, rest) = ids.split_once('/').unwrap_or((ids, ""));
        let record = get(writer.read(), first)?;
        match about {
            edits::KEY => edits::answer(cx, writer, &record, rest, &answer),
            corrections::KEY => corrections::answer(cx, writer, &record, rest, &answer),
            alerts::KEY => alerts::answer(cx, writer, &answer),
            closings::KEY => closings::answer(cx, writer, &record, &answer),
            voids::KEY => voids::answer(cx, writer, record, &answer),
            rivals::KEY => rivals::answer(cx, writer, &record, &answer),
            twice::KEY => twice::answer(cx, writer, &record, rest, &answer),
            copies::KEY => copies::answer(cx, writer, &record, &answer),
            copies::UNDONE_KEY => copies::answer_undone(cx, writer, &answer),
            _ if answer == DISTINCT => set(writer, &record, &format!("{DISTINCT}:{rest}"), json!(true)),
            closures::KEY => closures::merge(cx, writer, &record, &get(writer.read(), rest)?, answer == rest),
            _ => incidents::merge(cx, writer, &record, &get(writer.read(), rest)?, answer == rest),
        }
    })
}

fn set(writer: &mut Writer<'_>, record: &Record, field: &str, value: serde_json::Value) -> Result<()> {
    Ok(writer.set(&record.id, Fields::from_iter([(field.to_owned(), value)])).map(drop)?)
}
