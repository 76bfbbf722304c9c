//! A register as the window and the wall list it.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Query, Reader, Record};

use super::Register;
use super::reader::{Entry, RegisterReader};
use super::rules::Total;
use super::sameness::REPLACED_BY;
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::common::desk::{Context, Desk};
use crate::common::ids::{RecordId, TypedId};
use crate::common::keys::{self, ReadFields};
use crate::common::records::plain::{self, FieldOffer};
use crate::common::records::{Kind, Plain};

#[derive(Serialize, TS)]
pub(crate) struct Line {
    /// Its worked values are among those that are shown.
    #[serde(flatten)]
    pub record: Plain,
    pub open: bool,
    pub gist: String,
    /// The lower office that reported it. Empty for this office's own.
    office: String,
    pub group: String,
    badge: String,
    tone: String,
    steps: Vec<StepOffer>,
}

#[derive(Serialize, TS)]
struct StepOffer {
    label: String,
    stamps: String,
    asks: Vec<String>,
}

impl Register {
    fn line(&self, reader: &RegisterReader<'_>, mut record: Plain, entry: Entry) -> Result<Line> {
        let rules = &self.rules;
        let mut steps = Vec::new();
        let is_own = !entry.is_reported() && !record.void;
        for step in rules.step.iter().filter(|_| is_own) {
            if entry.fields.contains_key(&step.stamps) && !self.is_due_again(reader, step, &entry)? {
                continue;
            }
            if step.when.as_ref().map_or(Ok(true), |when| {
                reader.value(when, Some(self), &entry).map(|value| value.is_some_and(|value| value.is_true()))
            })? {
                steps.push(StepOffer {
                    label: step.label.clone(),
                    stamps: step.stamps.clone(),
                    asks: step.asks.clone(),
                });
            }
        }
        record.shown = entry.shown.clone();
        let (badge, tone) = match entry.shown(REPLACED_BY) {
            "" => (reader.text(rules.badge.as_ref(), self, &entry)?, reader.text(rules.tone.as_ref(), self, &entry)?),
            later => (format!("Replaced by {later}"), String::new()),
        };
        Ok(Line {
            open: is_own && rules.open_until.as_ref().is_some_and(|name| entry.shown(name).is_empty()),
            gist: self.gist(&entry),
            office: if entry.is_reported() { entry.shown("office").to_owned() } else { String::new() },
            group: reader.text(rules.group.as_ref(), self, &entry)?,
            badge,
            tone,
            record,
            steps,
        })
    }

    /// Lists a register's lines, in the query's order.
    pub fn lines(&self, cx: &Context, records: Reader<'_>, query: &Query) -> Result<Vec<Line>> {
        let mut found = records.list(query)?;
        found.retain(|record| self.existed_at(record, cx.until));
        self.lines_of(cx, records, &found)
    }

    /// Gives a closed incident's open lines, unless the same thing has since been listed in another.
    pub fn left_open_by(&self, cx: &Context, records: Reader<'_>, closed: &str) -> Result<Vec<Line>> {
        if self.rules.open_until.is_none() {
            return Ok(Vec::new());
        }
        let mut found = records.list(&self.query().within(closed))?;
        if !found.is_empty() && !self.rules.key.is_empty() {
            let mut others = records.list(&self.query())?;
            others.retain(|other| other.incident() != closed && !other.is_void());
            let continues = |other: &Record, record: &Record| {
                other.created.at >= record.created.at
                    && self.natural_key(&other.fields) == self.natural_key(&record.fields)
            };
            found.retain(|record| !others.iter().any(|other| continues(other, record)));
        }
        Ok(self.lines_of(cx, records, &found)?.into_iter().filter(|line| line.open).collect())
    }

    fn lines_of(&self, cx: &Context, records: Reader<'_>, found: &[Record]) -> Result<Vec<Line>> {
        let mut lines = Vec::new();
        for run in found.chunk_by(|a, b| a.incident() == b.incident()) {
            let reader = RegisterReader::of(cx, records, Some(&run[0].incident()))?;
            let line = |record: &Record| {
                self.line(
                    &reader,
                    Plain::of(cx, records, self, record),
                    reader.entry(self, self.stored(record, cx.until))?,
                )
            };
            lines.extend(run.iter().map(line).collect::<Result<Vec<_>>>()?);
        }
        Ok(lines)
    }

    /// Lists the lines that count, in the register's own order and with the lower offices'.
    pub(super) fn board(&self, records: Reader<'_>, reader: &RegisterReader<'_>) -> Result<Vec<Line>> {
        let line = |entry: Entry| {
            let own = reader.record(entry.shown("id"))?.filter(|_| !entry.is_reported());
            let reported = || Plain {
                id: RecordId::new(entry.shown(keys::ID.name())),
                number: entry.shown("number").to_owned(),
                ..Plain::default()
            };
            self.line(reader, own.map_or_else(reported, |record| Plain::of(reader.cx, records, self, &record)), entry)
        };
        reader.entries(self)?.into_iter().map(line).collect()
    }

    pub(super) fn totals(&self, reader: &RegisterReader<'_>) -> Result<Vec<ShownTotal>> {
        let shown = |Total { label, is, copy }: &Total| {
            Ok(ShownTotal { label: label.clone(), text: reader.text(Some(is), self, &Entry::default())?, copy: *copy })
        };
        self.rules.total.iter().map(shown).collect()
    }

    /// Says whether it shows how things stand, and not what happened.
    pub fn is_board(&self) -> bool {
        self.rules.order.is_some() || self.rules.latest || self.rules.is_permanent
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct RegisterWanted {
    register: String,
    /// With none, every incident.
    incident: Option<String>,
    search: Option<String>,
    limit: Option<u32>,
}

#[derive(Serialize, TS)]
pub(crate) struct RegisterPage {
    fields: Vec<FieldOffer>,
    /// The names and the labels of what is listed.
    columns: Vec<Choice>,
    /// Newest first, unless the register has an order. A board's void and replaced lines come last.
    lines: Vec<Line>,
    /// Of a `latest` register: each update with only what it states, newest first.
    updates: Vec<Line>,
    totals: Vec<ShownTotal>,
}

#[derive(Serialize, TS)]
pub(super) struct ShownTotal {
    pub label: String,
    pub text: String,
    pub copy: bool,
}

pub(crate) fn page(
    desk: &mut Desk,
    RegisterWanted { register, incident, search, limit }: RegisterWanted,
) -> Result<RegisterPage> {
    desk.read(|cx, records| {
        let register = super::named(cx, &register)?;
        let reader = RegisterReader::of(cx, records, incident.as_deref())?;
        let scope = incident.clone().filter(|_| !register.rules.is_permanent);
        let query = Query { scope, text: search.unwrap_or_default(), limit, newest_first: true, ..register.query() };
        let is_whole = register.is_board() && incident.is_some() && query.text.is_empty();
        let updates = if is_whole && register.rules.latest { register.lines(cx, records, &query)? } else { Vec::new() };
        let lines = if is_whole {
            let (_, replaced) = register.latest_findings(reader.own(register)?);
            let mut uncounted = records.list(&query)?;
            uncounted.retain(|record| record.is_void() || replaced.contains_key(record.id.as_str()));
            let lines =
                register.board(records, &reader)?.into_iter().chain(register.lines_of(cx, records, &uncounted)?);
            lines.take(limit.map_or(usize::MAX, |limit| limit as usize)).collect()
        } else {
            register.lines(cx, records, &query)?
        };
        Ok(RegisterPage {
            fields: plain::offers(cx, records, register.fields())?,
            columns: register
                .rules
                .listed
                .iter()
                .map(|name| Choice::new(name, register.label(name).unwrap_or_default()))
                .collect(),
            totals: if incident.is_some() { register.totals(&reader)? } else { Vec::new() },
            lines,
            updates,
        })
    })
}
