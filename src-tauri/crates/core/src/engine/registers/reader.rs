//! One incident's registers as formulas see them. Each is read once, and only if a formula names it.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use minijinja::Value;
use serde_json::json;
use watchdesk_store::{Fields, Id, Query, Reader, Record};

use super::approvals::{APPROVED, IS_CHANGED};
use super::formula::{self, Formula};
use super::rules::Check;
use super::sameness::{self, REPLACED_BY};
use super::{Register, loading, lower};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::time::{self, Time};
use crate::base::words::{filled_in, join};
use crate::common::desk::Context;
use crate::common::ids::{RecordId, TypedId};
use crate::common::incidents::{self, Incident};
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::levels;
use crate::common::records::sameness::value_tag;
use crate::common::records::{Field, FieldType, KeepsUpdates, Kind, plain};
use crate::common::report_data::told::{Told, ToldBefore};
use crate::common::statements::Statement;
use crate::engine::chain::line_changes::LINES;
use crate::office::alerts;

/// What every formula can read, and what it can of a line beside the fields.
pub(super) const ALWAYS: [&str; 8] = ["now", "today", "clock", "officer", "alert", "hazard", "incident", "is_drill"];
pub(super) const OF_A_LINE: [&str; 9] =
    [CHANGED, UNTOLD, IS_CHANGED, REPLACED_BY, "id", "number", "office", "is_reported", "shown"];
pub(crate) const CHANGED: &str = "changed_at";
/// The time that a line's latest news speaks of. A line of format 1 has none.
pub(super) const NEWS_AT: &str = "news:at";
/// For each of a line's times, whether no earlier report has told of it.
pub(super) const UNTOLD: &str = "untold";
/// Set on a line that a lower office has reported, with the name of that office.
const IS_REPORTED: Key<bool> = Key::new("is_reported");
const OFFICE: Key<String> = Key::new("office");

/// A line with all that is worked out of it.
#[derive(Clone, Default)]
pub(super) struct Entry {
    pub fields: Fields,
    pub values: BTreeMap<String, Value>,
    pub shown: BTreeMap<String, String>,
}

impl Entry {
    pub fn shown(&self, name: &str) -> &str {
        self.shown.get(name).map_or("", String::as_str)
    }

    pub fn is_reported(&self) -> bool {
        self.fields.has(IS_REPORTED)
    }
}

/// A worked value sees the other lines only as they are stored, so that none can depend on itself.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Depth {
    Stored,
    Worked,
}

pub(super) struct RegisterReader<'a> {
    pub cx: &'a Context,
    records: Reader<'a>,
    pub incident: Incident,
    /// What earlier reports told. With nothing, every line is untold.
    pub told_before: Option<&'a ToldBefore>,
    /// The untold times of the lines that have been read.
    pub told: RefCell<Told>,
    /// Word of what is timed after the context's moment, in the registers that have been read.
    pub left_out: RefCell<BTreeSet<String>>,
    /// With none, each lower office's newest.
    pub lower: Option<Vec<Statement>>,
    /// Only the lower offices' lines count.
    pub is_without_own: bool,
    /// The lower offices that have not reported. What they would state is unknown.
    pub silent: Vec<String>,
    /// A line that is about to be saved, with its register's id.
    pub pending: Option<(String, Fields)>,
    /// What a report adds to [`ALWAYS`].
    pub more: BTreeMap<&'static str, Value>,
    lists: RefCell<HashMap<(String, Depth), Value>>,
    /// By register: the id of each finding that is replaced, with the number of the one that stands.
    replaced: RefCell<HashMap<String, HashMap<String, String>>>,
}

/// Gives the time of a line's last change. A move to another incident is no change.
pub(super) fn changed_at(record: &Record) -> serde_json::Value {
    let last =
        record.revisions.iter().rfind(|revision| revision.changes.keys().any(|name| name != keys::INCIDENT.name()));
    json!(last.map_or(record.created.at, |last| last.stamp.at).timestamp())
}

impl Register {
    /// Gives a line's fields at a moment, with its id.
    pub(super) fn stored(&self, record: &Record, until: Option<Time>) -> Fields {
        let mut fields = self.fields_at(record, until);
        fields.retain(|name, _| !name.contains(':'));
        fields.extend(record.fields.clone().into_iter().filter(|(name, _)| name.starts_with(APPROVED)));
        fields.extend([("id".to_owned(), json!(record.id)), (CHANGED.to_owned(), changed_at(record))]);
        fields.extend(self.has_updates().then(|| (NEWS_AT.to_owned(), self.news_at(record, until))));
        fields
    }
}

impl<'a> RegisterReader<'a> {
    pub fn of(cx: &'a Context, records: Reader<'a>, incident: Option<&str>) -> Result<Self> {
        let incident = incidents::chosen(records, incident.filter(|name| !name.is_empty()))?;
        Ok(Self {
            cx,
            records,
            incident,
            told_before: None,
            told: RefCell::default(),
            left_out: RefCell::default(),
            lower: None,
            is_without_own: false,
            silent: Vec::new(),
            pending: None,
            more: BTreeMap::new(),
            lists: RefCell::default(),
            replaced: RefCell::default(),
        })
    }

    /// Gives this office's records of a register, void ones too, oldest first.
    pub fn records(&self, register: &Register) -> Result<Vec<Record>> {
        self.records_tagged(register, Vec::new())
    }

    fn records_tagged(&self, register: &Register, tags: Vec<String>) -> Result<Vec<Record>> {
        let scopes = match &register.rules {
            rules if rules.is_permanent => vec![None],
            rules if rules.across && self.incident.closed_at.is_none() => {
                incidents::open(self.records)?.into_iter().map(|incident| Some(incident.id)).collect()
            }
            _ => vec![Some(self.incident.id.clone())],
        };
        let mut all = Vec::new();
        for scope in scopes {
            all.extend(self.records.list(&Query {
                scope: scope.map(String::from),
                tags: tags.clone(),
                ..register.query()
            })?);
        }
        Ok(all)
    }

    /// Gives this office's lines that count at the context's moment, oldest first.
    pub fn own(&self, register: &Register) -> Result<Vec<Fields>> {
        self.lines_of(register, if self.is_without_own { Vec::new() } else { self.records(register)? })
    }

    /// Gives those of [`Self::own`] that have the same values as a line in these fields. The others are not read.
    pub fn own_like(&self, register: &Register, names: &[String], line: &Fields) -> Result<Vec<Fields>> {
        // The one line of a `latest` register is made of all its records.
        let values = names.iter().filter_map(|name| line.get(name)).filter(|_| !register.rules.latest);
        let records = self.records_tagged(register, values.filter_map(value_tag).collect())?;
        let mut lines = self.lines_of(register, records)?;
        let key = sameness::key_of(names, line);
        lines.retain(|other| sameness::key_of(names, other) == key);
        Ok(lines)
    }

    fn lines_of(&self, register: &Register, records: Vec<Record>) -> Result<Vec<Fields>> {
        let until = self.cx.until;
        let pending = self.pending.as_ref().filter(|(id, _)| *id == register.id).map(|(_, line)| line.clone());
        let valid = || records.iter().filter(|record| !record.is_void());
        for (record, until) in valid().filter_map(|record| Some((record, until?))) {
            let times = register.times_after(record, until).into_iter().map(|at| self.cx.calendar.short(at));
            let times = join("; ", times);
            let named = (!times.is_empty()).then(|| format!("{}: the updates of {times}", register.name_of(record)));
            self.left_out.borrow_mut().extend(named);
        }
        if register.rules.latest {
            let updates = register.lines_as_updates(&records).until(until);
            return Ok(Vec::from_iter(pending.or_else(|| register.folded(updates.valid()))));
        }
        let known = valid().filter(|record| register.existed_at(record, until));
        let mut all: Vec<Fields> = known.map(|record| register.stored(record, until)).collect();
        if let Some(pending) = pending {
            let place = all.iter().position(|line| line.json_of(keys::ID) == pending.json_of(keys::ID));
            all.splice(place.map_or(all.len()..all.len(), |place| place..place + 1), [pending]);
        }
        all.retain(|line| !line.is_void());
        Ok(all)
    }

    /// Gives one line at the context's moment. That of a `latest` register has all that stood after it.
    pub fn line(&self, register: &Register, record: &Record) -> Result<Fields> {
        if !register.rules.latest {
            return Ok(register.stored(record, self.cx.until.filter(|_| register.existed_at(record, self.cx.until))));
        }
        let updates = register.lines_as_updates(&self.records(register)?);
        let earlier = updates.all().iter().take_while(|update| update.id != record.id.as_str());
        let folded = register.folded(earlier.filter(|update| !update.void).chain(updates.get(record.id.as_str())));
        Ok(folded.unwrap_or_else(|| register.stored(record, None)))
    }

    /// Notes the line's untold times as told by the report that is being made.
    fn untold(&self, declared: &[Field], fields: &Fields) -> Value {
        let id = fields.json_of(keys::ID).map(plain::as_text).unwrap_or_default();
        let is_untold = |name: &String| {
            let Some(at) = fields.get(name).and_then(|at| at.as_str()?.parse::<Time>().ok()) else { return false };
            let key = format!("{id}/{name}");
            let entered_at = || self.record(&id).ok().flatten().map_or(at, |record| record.created.at.fixed_offset());
            let is_told = self.told_before.is_some_and(|told| told.has(&key, at, entered_at()));
            if !is_told {
                self.told.borrow_mut().insert(key, serde_json::Value::Null);
            }
            !is_told
        };
        let times = declared.iter().filter(|field| matches!(field.field_type, FieldType::Time));
        times.map(|field| (field.name.clone(), Value::from(is_untold(&field.name)))).collect::<BTreeMap<_, _>>().into()
    }

    fn reported(&self, register: &Register) -> Result<Vec<Fields>> {
        let is_carried = loading::of(self.cx).drawings.values().any(|drawing| drawing.carries.contains(&register.id));
        let statements = match &self.lower {
            Some(statements) => statements.clone(),
            None if is_carried && levels::has_lower_offices(self.cx) => {
                lower::newest(self.cx, self.records, &self.incident.id)?
            }
            None => Vec::new(),
        };

        let lines = lower::counted_once(&statements).flat_map(|Statement { head, content }| {
            let marks = sameness::marks_of(head);
            let lines =
                content[LINES][&register.id].as_array().into_iter().flatten().filter_map(serde_json::Value::as_object);
            // An office on the ground that gives no figures has unknown ones, and not none.
            let is_mute = register.rules.latest
                && levels::rank(self.cx, &head.level) == 0
                && content[LINES][&register.id] == json!([]);
            let lines =
                lines.cloned().chain(is_mute.then(|| Fields::from_iter([("id".to_owned(), json!(head.office))])));
            lines.map(move |line| line.into_iter().chain(marks.clone()).collect())
        });
        let silent = self.silent.iter().filter(|_| register.rules.latest && is_carried);
        let unknown = silent.map(|office| {
            Fields::new().with(keys::ID, RecordId::new(office.clone())).with(OFFICE, office).with(IS_REPORTED, true)
        });
        Ok(lines.chain(unknown).collect())
    }

    /// Gives this office's lines and the lower offices', in the register's order. What two offices list counts once.
    pub fn entries(&self, register: &Register) -> Result<Vec<Entry>> {
        self.entries_to(register, Depth::Worked)
    }

    fn entries_to(&self, register: &Register, depth: Depth) -> Result<Vec<Entry>> {
        let lines = register.once_each(self.own(register)?.into_iter().chain(self.reported(register)?));
        let (lines, _) = register.latest_findings(lines);
        let all = lines.into_iter().map(|fields| self.entry_to(register, fields, depth)).collect::<Result<Vec<_>>>()?;
        let Some(order) = register.rules.order.as_ref().filter(|_| depth == Depth::Worked) else { return Ok(all) };
        let keyed = all
            .into_iter()
            .map(|entry| self.value(order, Some(register), &entry).map(|key| ((key.is_none(), key), entry)));
        let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
        keyed.sort_by(|a, b| a.0.cmp(&b.0));
        let placed = keyed.iter().map(|(key, entry)| {
            let mut entry = entry.clone();
            let place = keyed.partition_point(|(other, _)| other < key) + 1;
            entry.values.insert("rank".to_owned(), place.into());
            entry.shown.insert("rank".to_owned(), place.to_string());
            entry
        });
        Ok(placed.collect())
    }

    pub fn entry(&self, register: &Register, fields: Fields) -> Result<Entry> {
        self.entry_to(register, fields, Depth::Worked)
    }

    fn entry_to(&self, register: &Register, fields: Fields, depth: Depth) -> Result<Entry> {
        let untold = self.untold(register.fields(), &fields);
        let mut entry = self.read(register.fields(), fields);
        entry.values.entry(UNTOLD.to_owned()).or_insert(untold);
        if depth == Depth::Stored {
            return Ok(entry);
        }
        let replaced_by = self.replaced_by(register, entry.shown("id"))?;
        entry.values.insert(REPLACED_BY.to_owned(), replaced_by.as_str().into());
        entry.shown.insert(REPLACED_BY.to_owned(), replaced_by);
        entry.values.insert(IS_CHANGED.to_owned(), register.is_changed_since_approval(self, &entry)?.into());
        for worked in &register.rules.worked {
            let value = self.value_to(&worked.is, Some(register), &entry, Depth::Stored)?.unwrap_or_default();
            entry.shown.insert(worked.name.clone(), formula::text(&value));
            entry.values.insert(worked.name.clone(), value);
        }
        Ok(entry)
    }

    /// The number of the later finding that counts in place of a line, or nothing.
    fn replaced_by(&self, register: &Register, id: &str) -> Result<String> {
        if register.rules.finding_of.is_empty() {
            return Ok(String::new());
        }
        if !self.replaced.borrow().contains_key(&register.id) {
            let (_, replaced) = register.latest_findings(self.own(register)?);
            self.replaced.borrow_mut().insert(register.id.clone(), replaced);
        }
        Ok(self.replaced.borrow()[&register.id].get(id).cloned().unwrap_or_default())
    }

    /// Works a formula out as a worked value would be.
    pub fn worked_text(&self, formula: &Formula, register: &Register, line: &Entry) -> Result<String> {
        Ok(formula::text(&self.value_to(formula, Some(register), line, Depth::Stored)?.unwrap_or_default()))
    }

    /// An empty figure or time is unknown. A time is in seconds.
    fn read(&self, declared: &[Field], fields: Fields) -> Entry {
        let mut entry = Entry::default();
        for field in declared {
            let stored = fields.get(&field.name).unwrap_or(&serde_json::Value::Null);
            let text = stored.as_str().unwrap_or_default();
            let value = match &field.field_type {
                FieldType::Number | FieldType::Amount(_) => Amount::read(text).map(formula::number).unwrap_or_default(),
                FieldType::Time | FieldType::ComingTime => {
                    text.parse::<Time>().map(|at| at.timestamp().into()).unwrap_or_default()
                }
                FieldType::Flag => (*stored == true).into(),
                FieldType::Rows(columns) => {
                    let rows = stored.as_array().into_iter().flatten().filter_map(serde_json::Value::as_object);
                    rows.map(|row| object(self.read(columns, row.clone()))).collect()
                }
                _ => text.into(),
            };
            entry.values.insert(field.name.clone(), value);
            let at = text
                .parse::<Time>()
                .ok()
                .filter(|_| matches!(field.field_type, FieldType::Time | FieldType::ComingTime));
            entry.shown.insert(
                field.name.clone(),
                at.map_or_else(|| field.show(self.cx, self.records, stored), |at| self.cx.calendar.short(at)),
            );
        }
        if let Some(at) = fields.value_of(keys::AT) {
            let day = time::short_date(self.cx.calendar.day(at));
            entry.shown.extend([("date".to_owned(), day), ("time".to_owned(), self.cx.calendar.time(at))]);
        }
        for (name, otherwise) in [("id", ""), ("number", ""), ("office", self.cx.office.name.as_str())] {
            let text = fields.get(name).map_or(otherwise.to_owned(), plain::as_text);
            entry.values.entry(name.to_owned()).or_insert(text.as_str().into());
            entry.shown.entry(name.to_owned()).or_insert(text);
        }
        entry.values.extend(fields.get(CHANGED).and_then(|at| at.as_i64()).map(|at| (CHANGED.to_owned(), at.into())));
        entry.values.insert(IS_REPORTED.name().to_owned(), fields.has(IS_REPORTED).into());
        Entry { fields, ..entry }
    }

    pub fn value(&self, formula: &Formula, register: Option<&Register>, line: &Entry) -> Result<Option<Value>> {
        self.value_to(formula, register, line, Depth::Worked)
    }

    pub fn text(&self, formula: Option<&Formula>, register: &Register, line: &Entry) -> Result<String> {
        let value = formula.map(|formula| self.value(formula, Some(register), line)).transpose()?;
        Ok(formula::text(&value.flatten().unwrap_or_default()))
    }

    /// Gives a check's words, if it holds. What is unknown never does.
    pub fn holds(&self, check: &Check, register: Option<&Register>, line: &Entry) -> Result<Option<String>> {
        let holds = self.value(&check.when, register, line)?.is_some_and(|value| value.is_true());
        Ok(holds.then(|| filled_in(&check.text, |name| line.shown(name).to_owned())))
    }

    fn value_to(
        &self,
        formula: &Formula,
        register: Option<&Register>,
        line: &Entry,
        depth: Depth,
    ) -> Result<Option<Value>> {
        formula.value(|name| {
            let table = || register?.rules.tables.get(name).map(Value::from_serialize);
            match line.values.get(name).or(self.more.get(name)).cloned().or_else(table) {
                Some(value) => Ok(value),
                None if name == "shown" => Ok(line.shown.clone().into()),
                None => self.outside(name, depth),
            }
        })
    }

    fn outside(&self, name: &str, depth: Depth) -> Result<Value> {
        let cx = self.cx;
        Ok(match name {
            "now" => cx.latest.timestamp().into(),
            "today" => time::long_date(cx.calendar.day(cx.now)).into(),
            "clock" => cx.calendar.time(cx.now).into(),
            "officer" => cx.officer.as_str().into(),
            "hazard" => self.incident.hazard.as_str().into(),
            "incident" => self.incident.name.as_str().into(),
            "is_drill" => cx.office.drill.into(),
            "alert" => {
                let alerts::Alert { level, declared } = alerts::now(cx, self.records)?;
                let (since, reason) = declared
                    .map(|declaration| (cx.calendar.long(declaration.at), declaration.reason))
                    .unwrap_or_default();
                Value::from_serialize(
                    json!({ "value": level.value, "label": level.label, "active": level.active, "since": since, "reason": reason }),
                )
            }
            _ => {
                let key = (name.replace('_', "-"), depth);
                let Some(register) = super::all(cx).get(&key.0).or(super::all(cx).get(name)) else {
                    return Ok(Value::UNDEFINED);
                };
                if let Some(list) = self.lists.borrow().get(&key) {
                    return Ok(list.clone());
                }
                // An order that names its own register finds it empty, and not endless.
                self.lists.borrow_mut().insert(key.clone(), Value::from(Vec::<Value>::new()));
                let list: Value = self.entries_to(register, depth)?.into_iter().map(object).collect();
                self.lists.borrow_mut().insert(key, list.clone());
                list
            }
        })
    }

    pub fn record(&self, id: &str) -> Result<Option<Record>> {
        Ok(self.records.get(&Id(id.to_owned()))?)
    }
}

fn object(Entry { mut values, shown, .. }: Entry) -> Value {
    values.insert("shown".to_owned(), shown.into());
    values.into()
}
