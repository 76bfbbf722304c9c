//! What all kinds of record share: adding, correcting, listing and being found.

mod choices;
mod corrections;
pub(crate) mod field;
pub(crate) mod files;
pub(crate) mod lists;
pub(crate) mod plain;
mod rows;
pub(crate) mod sameness;
pub(crate) mod saving;

pub(crate) use choices::{Choice, choices};
pub(crate) use corrections::{Corrected, Correction, History};
pub(crate) use field::{Field, Holds};
pub(crate) use plain::Plain;
pub(crate) use sameness::Sameness;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use watchdesk_store::{Fields, Home, Id, Index, Indexer, Query, Reader, Record, Writer};

use crate::desk::Context;
use crate::time::{Time, end_of_minute};
use crate::updates::{self, KeepsUpdates};
use crate::words::{join, same};
use crate::{
    Error, Result, alerts, assets, attendance, bulletins, chain, closures, damage, deadlines, estimates, funding,
    handover, imports, incidents, log, maps, merging, office, photos, projects, reports, roster, warnings,
};

pub(crate) const INDEXER: Indexer =
    Indexer { version: 5, index, common_tags: &["message", "in", "out", "routine", "priority"] };

/// The fields by which a record is found from the one that it names.
const LINKS: [&str; 6] = ["message", "damage", "estimate", "request", "project", "of"];

const KINDS: &[&dyn Kind] = &[
    &log::Messages,
    &log::Entries,
    &closures::Closures,
    &incidents::Incidents,
    &alerts::Alerts,
    &deadlines::Milestones,
    &deadlines::Settlements,
    &office::people::People,
    &roster::Absences,
    &roster::Substitutions,
    &attendance::Attendance,
    &handover::Handovers,
    &reports::IssuedReports,
    &chain::offices::LowerOffices,
    &chain::receipts::Receipts,
    &chain::excuses::Excuses,
    &chain::stand_in::StandIns,
    &imports::undoing::Imports,
    &assets::Assets,
    &assets::movements::Movements,
    &photos::Photos,
    &maps::facilities::Facilities,
    &maps::layers::Layers,
    &bulletins::Bulletins,
    &warnings::Warnings,
    &warnings::focal::FocalPersons,
    &damage::Damages,
    &damage::assessments::Assessments,
    &damage::losses::Losses,
    &estimates::Estimates,
    &estimates::items::PayItems,
    &estimates::rates::Rates,
    &estimates::rates::StandardItems,
    &funding::requests::Requests,
    &funding::documents::Documents,
    &projects::Projects,
    &projects::progress::ProgressReports,
    &projects::validations::Validations,
];

/// A kind of record and its rules. The values that reach `add` and `edit` have been read by
/// their fields.
pub(crate) trait Kind: Sync {
    fn name(&self) -> &str;

    fn fields(&self) -> &[Field];

    /// What a new record takes from the records that it names, unless it is given otherwise. It always takes their incident.
    fn inherited(&self, _cx: &Context, _records: Reader<'_>, _given: &Fields) -> Result<Fields> {
        Ok(Fields::new())
    }

    /// Refuses all that a record is about to hold, if that would make it false.
    fn check(&self, _cx: &Context, _records: Reader<'_>, _values: &Fields) -> Result<()> {
        Ok(())
    }

    fn add(&self, _cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        Ok(writer.add(Home::Own, self.name(), id, values)?)
    }

    /// What its view has beyond its fields. `working` is a list of lines that show how it was reckoned.
    fn computed(&self, _cx: &Context, _records: Reader<'_>, _record: &Record) -> Result<Value> {
        Ok(Value::Null)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        Ok(writer.set(&record.id, changes)?)
    }

    /// What the record's fields hold now, as `edit` would be given them.
    fn standing(&self, record: &Record) -> Fields {
        record.fields.clone()
    }

    /// Set if the record holds updates.
    fn keeps_updates(&self) -> Option<&dyn KeepsUpdates> {
        None
    }

    /// The record with its id, its computed fields and its history.
    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(view_with(cx, records, self, record, self.computed(cx, records, record)?))
    }

    fn views(&self, cx: &Context, records: Reader<'_>, all: &[Record]) -> Result<Vec<Value>> {
        all.iter().map(|record| self.view(cx, records, record)).collect()
    }

    fn index(&self, record: &Record) -> Index {
        plain_index(record)
    }

    /// Those that lower offices have reported, which are listed with this office's own.
    fn reported(&self, _cx: &Context, _records: Reader<'_>, _incident: &str) -> Result<Vec<Value>> {
        Ok(Vec::new())
    }

    /// What an import knows a record by. With none, it is known by all of its values.
    fn natural_key(&self, _values: &Fields) -> Option<String> {
        None
    }

    /// What two stations' records of one thing agree in, if it has no natural key.
    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::AllFields
    }

    /// What stays the same from one version of a thing to the next, where its natural key or its values may not.
    fn version_key(&self, _values: &Fields) -> Option<String> {
        None
    }

    /// Of two with one version key.
    fn is_later_version(&self, _new: &Fields, _old: &Fields) -> bool {
        true
    }

    /// Refuses a row that has the record's natural key, but seems to be about something else.
    fn refuse_namesake(&self, _record: &Record, _row: &Fields) -> Result<()> {
        Ok(())
    }

    /// What its forms may print in place of some of its fields. An import takes that for no change.
    fn as_printed(&self, _cx: &Context, _records: Reader<'_>, _record: &Record) -> Result<Vec<Fields>> {
        Ok(Vec::new())
    }

    /// A workbook of it may have tables with different columns, which are all read.
    fn has_several_tables(&self) -> bool {
        false
    }

    /// Finds every record of the kind.
    fn query(&self) -> Query {
        Query::shelf(self.name())
    }

    /// What still hangs on a record that is void.
    fn left_by_voiding(&self, _cx: &Context, _records: Reader<'_>, _record: &Record) -> Result<Option<String>> {
        Ok(None)
    }

    /// What is doubtful about a record that was just saved. It is saved all the same.
    fn warning(&self, _cx: &Context, _records: Reader<'_>, _record: &Record) -> Result<Option<String>> {
        Ok(None)
    }

    /// The log tells of its corrections: it is one thing that was done, or news of one.
    fn is_deed(&self) -> bool {
        false
    }

    /// What the log calls it in a correction. With nothing, the log quotes the line that saving it wrote.
    fn name_in_log(&self, _cx: &Context, _records: Reader<'_>, _record: &Record) -> Option<String> {
        None
    }

    /// It is part of the watch, which ends when its incident is closed.
    fn needs_open_incident(&self) -> bool {
        false
    }

    fn belongs_to_incident(&self) -> bool {
        self.fields().iter().any(|field| field.name == "incident")
    }
}

/// A record's usual view, with these computed values.
pub(crate) fn view_with(
    cx: &Context,
    records: Reader<'_>,
    kind: &(impl Kind + ?Sized),
    record: &Record,
    computed: Value,
) -> Value {
    let mut view = kind.standing(record);
    view.insert("id".into(), json!(record.id));
    let mut history = History::of(cx, records, kind.fields(), record);
    if let Some(keeper) = kind.keeps_updates() {
        let updates = keeper.updates(record);
        history = history.with_updates(cx, records, keeper, &updates);
        view.insert("updates".into(), json!(updates::view::shown_updates(cx, records, keeper, &updates)));
    }
    view.extend(fields_of(history));
    view.extend(computed.as_object().cloned().unwrap_or_default());
    Value::Object(view)
}

/// Its name, or else its number or its description.
pub(crate) fn called(record: &Record) -> &str {
    ["name", "number", "description"]
        .into_iter()
        .map(|field| record.text(field))
        .find(|name| !name.is_empty())
        .unwrap_or_default()
}

fn built_in(name: &str) -> Option<&'static dyn Kind> {
    KINDS.iter().copied().find(|kind| kind.name() == name)
}

/// Every kind that the office has.
pub(crate) fn all_kinds(cx: &Context) -> impl Iterator<Item = &dyn Kind> {
    let registers = cx.library.registers.values().map(|register| register as &dyn Kind);
    KINDS.iter().map(|kind| *kind as &dyn Kind).chain(registers)
}

/// A register is known by its form's id, or by the name that its records are stored under.
pub(crate) fn kind<'a>(cx: &'a Context, name: &str) -> Result<&'a dyn Kind> {
    let registers = &cx.library.registers;
    let register = registers.iter().find(|(id, register)| *id == name || register.name() == name);
    built_in(name).or(register.map(|(_, register)| register as &dyn Kind)).ok_or_else(|| {
        let names = join(", ", KINDS.iter().map(|kind| kind.name()).chain(registers.keys().map(String::as_str)));
        Error::not_found(format!("There is no kind of record called \"{name}\". The kinds are: {names}."))
    })
}

/// The records of a query that are not void, as their type. Its `id` field takes the record's.
pub(crate) fn standing<T: DeserializeOwned + Default>(records: Reader<'_>, query: &Query) -> Result<Vec<T>> {
    Ok(records.list(query)?.iter().filter(|record| !record.fields.contains_key("void")).map(identified).collect())
}

/// Those of one key together, in the order in which each key is first met.
pub(crate) fn grouped<'a, T, K: Eq + std::hash::Hash>(all: &'a [T], key: impl Fn(&'a T) -> K) -> Vec<Vec<&'a T>> {
    let (mut groups, mut places) = (Vec::<Vec<&T>>::new(), std::collections::HashMap::new());
    for one in all {
        let place = *places.entry(key(one)).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(one);
    }
    groups
}

pub(crate) fn identified<T: DeserializeOwned + Default>(record: &Record) -> T {
    let mut fields = record.fields.clone();
    fields.insert("id".into(), json!(record.id));
    typed(&fields)
}

/// The fields whose names begin so, each with the rest of its name.
pub(crate) fn prefixed<'a, T: DeserializeOwned>(
    fields: &'a Fields,
    prefix: &'a str,
) -> impl Iterator<Item = (&'a str, T)> {
    fields.iter().filter_map(move |(name, value)| Some((name.strip_prefix(prefix)?, T::deserialize(value).ok()?)))
}

/// What a record would hold after these changes.
pub(crate) fn changed<T: DeserializeOwned + Default>(record: &Record, changes: &Fields) -> T {
    let mut fields = record.fields.clone();
    fields.extend(changes.clone());
    typed(&fields_of(fields))
}

/// The record with that id, or with that number.
fn look_up(records: Reader<'_>, id: &str) -> Result<Option<Record>> {
    match records.get(&Id(id.to_owned()))? {
        Some(record) => Ok(Some(record)),
        None => log::numbered(records, id),
    }
}

/// The record of any kind with that id, or with that number.
pub(crate) fn find(records: Reader<'_>, id: &str) -> Result<Record> {
    look_up(records, id)?.ok_or_else(|| Error::not_found(format!("No record has the id {id}.")))
}

/// The record of that kind with that id, or with that number.
pub(crate) fn get(records: Reader<'_>, kind: &str, id: &str) -> Result<Record> {
    let found = look_up(records, id)?.filter(|record| record.kind == kind);
    found.ok_or_else(|| Error::not_found(format!("No {kind} has the id {id}.")))
}

/// The time that a record speaks of, or else when it was saved.
pub(crate) fn time_of(record: &Record) -> Time {
    record.text("at").parse().unwrap_or(record.created.at.fixed_offset())
}

/// The record of one of these kinds that has that id, or else the newest with that name or number.
/// Among namesakes, one of that incident comes first.
pub(crate) fn named(records: Reader<'_>, kinds: &[&str], wanted: &str, incident: &str) -> Result<Record> {
    let mut found = records.get(&Id(wanted.to_owned()))?.filter(|record| kinds.contains(&record.kind.as_str()));
    let queries = kinds.iter().map(|kind| Query::shelf(kind));
    for query in queries.clone().map(|query| query.within(incident)).chain(queries) {
        if found.is_none() {
            found = records.list(&query)?.into_iter().rfind(|one| {
                ["name", "number"].iter().any(|name| same(one.text(name), wanted)) && !one.fields.contains_key("void")
            });
        }
    }
    found.ok_or_else(|| Error::not_found(format!("No {} has the id or the name {wanted}.", kinds.join(" or "))))
}

/// The one that a link names, unless the link is empty or the record void.
pub(crate) fn linked<T: DeserializeOwned + Default>(records: Reader<'_>, id: &str) -> Result<Option<T>> {
    Ok(records.get(&Id(id.to_owned()))?.filter(|record| !record.fields.contains_key("void")).as_ref().map(identified))
}

/// Those of a kind that are not void, and whose `link` names that id. The link is one of [`LINKS`].
pub(crate) fn linking<T: DeserializeOwned + Default>(
    records: Reader<'_>,
    kind: &dyn Kind,
    link: &str,
    id: &str,
) -> Result<Vec<T>> {
    standing(records, &kind.query().tagged(format!("{link}:{id}")))
}

fn index(record: &Record) -> Index {
    let kind = built_in(&record.kind);
    let mut index = kind.map_or_else(|| plain_index(record), |kind| kind.index(record));
    if let Some(first) = sameness::first_copy_of(record) {
        return sameness::index_of_copy(record, &first, index);
    }
    index.tags.extend(sameness::tag(kind, record));
    index.tags.extend(sameness::value_tags(record));
    index.tags.extend(imports::undoing::tag(record));
    index.tags.extend(merging::voids::tag(record));
    index.tags.extend(updates::corrections::tag(record));
    index
}

/// Each single value that a record holds or once held, in its lists and updates too, with the name that it is under.
fn all_values(record: &Record) -> impl Iterator<Item = (&String, &Value)> {
    let changes = record.revisions.iter().flat_map(|revision| &revision.changes);
    let mut values: Vec<(&String, &Value)> =
        record.fields.iter().chain(changes.map(|(name, change)| (name, &change.was))).collect();
    std::iter::from_fn(move || {
        loop {
            match values.pop()? {
                (name, Value::Array(items)) => values.extend(items.iter().map(|item| (name, item))),
                (name, Value::Object(fields)) => values.extend(fields.iter().filter(|_| name != "stamp")),
                single => return Some(single),
            }
        }
    })
}

/// Places a record by its `incident`, `at` and `number`, and makes its words searchable, earlier ones too.
pub(crate) fn plain_index(record: &Record) -> Index {
    let words = all_values(record).filter_map(|(name, value)| value.as_str().filter(|text| is_searched(name, text)));
    let at = time_of(record);
    Index {
        scope: record.text("incident").to_owned(),
        // Records of one minute are listed in the order of entry.
        at: record.created.at.clamp(at.to_utc(), end_of_minute(at).to_utc()),
        text: join("\n", words),
        tags: LINKS.iter().filter_map(|link| Some(format!("{link}:{}", record.fields.get(*link)?.as_str()?))).collect(),
        serial: log::split_number(record.text("number")),
        ..Index::plain(record)
    }
}

pub(crate) fn is_id(text: &str) -> bool {
    text.len() >= 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
}

/// Ids, hashes and instants are not words: searching for `a` or `20` must not find every record.
fn is_searched(name: &str, text: &str) -> bool {
    !is_id(text)
        && !["incident", "direction", "step", "by", "pin", "recovery", "source"].contains(&name)
        && text.parse::<Time>().is_err()
}

/// Reads stored fields into their type. A value that this version cannot read, as a newer
/// station may write, is passed over and stays in the record.
pub(crate) fn typed<T: DeserializeOwned + Default>(fields: &Fields) -> T {
    T::deserialize(fields).unwrap_or_else(|_| {
        let mut readable = fields.clone();
        readable.retain(|name, value| T::deserialize(&Fields::from_iter([(name.clone(), value.clone())])).is_ok());
        T::deserialize(&readable).unwrap_or_default()
    })
}

/// The fields of a struct or of a `json!` object, without the empty ones.
pub(crate) fn fields_of(value: impl Serialize) -> Fields {
    let Ok(Value::Object(mut fields)) = serde_json::to_value(value) else { return Fields::new() };
    fields.retain(|_, value| !matches!(value, Value::Null | Value::Bool(false)) && value != "");
    fields
}
