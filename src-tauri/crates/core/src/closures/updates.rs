//! A closure's present condition and action are never overwritten: each report of them is an
//! update with its own time, and the latest by that time stands.
//!
//! Each update is a field of its own, `update:ID`, so two stations can add them at once.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Id};

use super::{Condition, Passage};
use crate::records::prefixed;
use crate::time::Time;

pub(crate) const PREFIX: &str = "update:";

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Update {
    /// When it was so.
    pub at: Time,
    /// The time that it is sorted by, if it follows an update from a clock that was far ahead.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(skip)]
    pub sorted_at: Option<Time>,
    /// Its place among updates of the same second.
    pub turn: u32,
    pub by: String,
    pub passage: Option<Passage>,
    pub action_taken: Option<String>,
    pub note: String,
    /// The message that brought the news.
    pub message: String,
    /// If it mends an earlier report, why. It then carries that report's time.
    pub correction: Option<Mending>,
}

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub(crate) struct Mending {
    pub reason: String,
    pub made_at: Time,
}

/// A closure's updates, in order of time.
#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Updates(pub Vec<Update>);

impl Updates {
    pub fn of(fields: &Fields) -> Self {
        let mut updates: Vec<Update> = prefixed(fields, PREFIX).map(|(_, update)| update).collect();
        updates.sort_by_key(|update| (update.sorted_at.unwrap_or(update.at), update.turn));
        Self(updates)
    }

    pub fn key(id: &Id) -> String {
        format!("{PREFIX}{id}")
    }

    /// The field that stores one more update.
    pub fn next(&self, id: &Id, update: Update) -> (String, Value) {
        let follows = self.0.last().filter(|last| last.at <= update.at).and_then(|last| last.sorted_at);
        let sorted_at = update.sorted_at.or(follows).filter(|sorted_at| *sorted_at > update.at);
        (Self::key(id), json!(Update { turn: self.0.len() as u32, sorted_at, ..update }))
    }

    pub fn until(mut self, at: Time) -> Self {
        self.0.retain(|update| update.at <= at);
        self
    }

    pub fn passage(&self) -> Passage {
        self.0.iter().rev().find_map(|update| update.passage.clone()).unwrap_or_default()
    }

    pub fn action_taken(&self) -> String {
        self.0.iter().rev().find_map(|update| update.action_taken.clone()).unwrap_or_default()
    }

    pub fn latest(&self) -> Option<Time> {
        self.0.last().map(|update| update.at)
    }

    /// The latest news after the first report.
    pub fn latest_news(&self) -> Option<&Update> {
        self.0.iter().skip(1).rfind(|update| update.correction.is_none())
    }

    /// Each time that the road stopped being passable, and when it opened again.
    pub fn shut_spans(&self) -> Vec<(Time, Option<Time>)> {
        let mut spans: Vec<(Time, Option<Time>)> = Vec::new();
        for (at, passage) in self.0.iter().filter_map(|update| Some((update.at, update.passage.as_ref()?))) {
            match (spans.last_mut().filter(|(_, end)| end.is_none()), passage.present_condition) {
                (Some((_, end)), Condition::Passable) => *end = Some(at),
                (None, Condition::NotPassable | Condition::LimitedAccess) => spans.push((at, None)),
                _ => {}
            }
        }
        spans.retain(|(from, until)| Some(*from) != *until || self.0.iter().all(|one| one.correction.is_none()));
        spans
    }

    /// When the road was reported open again, if it still is.
    pub fn reopened_at(&self) -> Option<Time> {
        let reports: Vec<(&Update, Condition)> =
            self.0.iter().filter_map(|update| Some((update, update.passage.as_ref()?.present_condition))).collect();
        let last_shut = reports.iter().rposition(|(_, condition)| *condition != Condition::Passable)?;
        reports.get(last_shut + 1).filter(|(update, _)| update.correction.is_none()).map(|(update, _)| update.at)
    }
}
