//! Copies a record that a lower office has reported, to assess, evaluate or validate it.

use serde::Deserialize;
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record, Writer};

use super::facts::of_lower_offices;
use crate::base::error::{Code, Error, Result};
use crate::base::registry::Part;
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, RecordId};
use crate::common::incidents;
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::records::saving::{self, Saved};
use crate::common::records::{self, FieldType, Kind, sameness};
use crate::common::save_causes::SaveCause;
use crate::common::stored::fields_of;

/// In a copy: the office that reported it, and its id there.
const OFFICE: Key<String> = Key::new("office");
const SOURCE: Key<RecordId> = Key::new("source");

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct TakingUp {
    /// `damage`, `request` or `project`.
    kind: String,
    /// Its id at the lower office.
    id: String,
    incident: Option<String>,
}

/// Gives the lower offices' records of a kind as they last reported them, each with its office.
fn reported(
    cx: &Context,
    records: Reader<'_>,
    rules: &TakenUp,
    incident: &IncidentId,
) -> Result<Vec<(String, Fields)>> {
    let all = of_lower_offices::<Fields>(cx, records, incident, &[rules.data])?;
    Ok(all.into_iter().flat_map(|(head, all)| all.into_iter().map(move |fact| (head.office.clone(), fact))).collect())
}

/// Copies one reported record, and then what came with it. That is a save of its own, so a refusal there only gives a
/// warning.
fn copy_whole(desk: &mut Desk, rules: &TakenUp, incident: &IncidentId, office: &str, fact: &Fields) -> Result<Saved> {
    let record = desk.save(SaveCause::TakingUp.reason(), |cx, writer| {
        let mut own = Fields::new().with(OFFICE, office).with(keys::INCIDENT, incident);
        if let Some(linked) = &rules.brings
            && let Some(values) = fact.get(linked.reported_under).and_then(Value::as_object)
        {
            own.insert(linked.field.to_owned(), json!(copy(cx, writer, linked.kind, values, &own)?.id));
        }
        copy(cx, writer, rules.kind, fact, &own)
    })?;
    let enclosed = rules.brings.as_ref().map(|linked| {
        desk.save(SaveCause::TakingUp.reason(), |cx, writer| (linked.copy_enclosed)(cx, writer, fact, &record))
    });
    let warning = match enclosed {
        Some(Err(error)) if error.code == Code::Refused => Some(format!("What came with it was not copied. {error}")),
        Some(Err(error)) => return Err(error),
        _ => None,
    };
    let view = desk.read(|cx, records| records::kind(cx, rules.kind)?.view(cx, records, &record))?;
    Ok(if warning.is_some() { Saved::with_warning(view, warning) } else { Saved(view) })
}

/// Copies a lower office's record, or brings the copy up to date. The copy never counts as this office's own.
pub(crate) fn take_up(desk: &mut Desk, TakingUp { kind, id, incident }: TakingUp) -> Result<Saved> {
    let source = json!(id);
    let rules = desk.context()?.registry.all::<TakenUp>().find(|taken_up| taken_up.kind == kind);
    let incident = incidents::chosen(desk.store.read(), incident.as_deref())?.id;
    if let Some(rules) = rules {
        let all = desk.read(|cx, records| reported(cx, records, rules, &incident))?;
        if let Some((office, fact)) = all.iter().find(|(_, fact)| fact.json_of(keys::ID) == Some(&source)) {
            return copy_whole(desk, rules, &incident, office, fact);
        }
    }
    // What its office has withdrawn can still be looked at.
    desk.read(|cx, records| {
        let kind = records::kind(cx, &kind)?;
        let lacking = || Error::not_found(format!("No lower office has reported a {} with the id {id}.", kind.name()));
        kind.view(cx, records, &copy_of(records, kind, &source)?.ok_or_else(lacking)?).map(Saved)
    })
}

/// Brings up to date the copies that have things enclosed, once a report of this form has come. A copy that cannot be
/// changed says so when it is opened.
pub(crate) fn refresh(desk: &mut Desk, incident: &IncidentId, form: &str) -> Result<()> {
    let cx = desk.context()?;
    let data = &cx.library.form(form)?.data;
    for rules in cx.registry.all::<TakenUp>().filter(|rules| rules.brings.is_some() && rules.data == data) {
        let all = desk.read(|cx, records| {
            let copies = records.list(&records::kind(cx, rules.kind)?.query().within(incident))?;
            let mut all = if copies.is_empty() { Vec::new() } else { reported(cx, records, rules, incident)? };
            all.retain(|(_, fact)| {
                copies.iter().any(|copy| !copy.is_void() && copy.json_of(SOURCE) == fact.json_of(keys::ID))
            });
            Ok(all)
        })?;
        for (office, fact) in &all {
            match copy_whole(desk, rules, incident, office, fact) {
                Err(error) if error.code != Code::Refused => return Err(error),
                _ => {}
            }
        }
    }
    Ok(())
}

fn copy_of(records: Reader<'_>, kind: &dyn Kind, source: &Value) -> Result<Option<Record>> {
    let is_it = |record: &Record| record.json_of(SOURCE) == Some(source) && !record.is_void();
    Ok(records.list(&kind.query())?.into_iter().find(is_it))
}

/// Links mean nothing here, and what the report leaves empty stays as it was typed here.
fn copy(cx: &Context, writer: &mut Writer<'_>, kind: &str, fact: &Fields, own: &Fields) -> Result<Record> {
    let kind = records::kind(cx, kind)?;
    let source = fact.json_of(keys::ID).cloned().unwrap_or_default();
    let carried =
        kind.fields().iter().filter(|field| !matches!(field.field_type, FieldType::Link(_) | FieldType::OneOf(_)));
    let mut given = fields_of(
        carried.filter_map(|field| Some((field.name.clone(), fact.get(&field.name)?.clone()))).collect::<Fields>(),
    );
    given.extend(own.clone().into_iter().chain([(SOURCE.name().to_owned(), source.clone())]));
    match copy_of(writer.read(), kind, &source)? {
        Some(known) => {
            // What someone has changed here is their finding, and is kept.
            let mended = known
                .revisions
                .iter()
                .filter(|revision| SaveCause::of(&revision.stamp) != Some(SaveCause::TakingUp))
                .flat_map(|revision| revision.changes.keys());
            mended.map(String::as_str).chain([keys::INCIDENT.name()]).for_each(|name| drop(given.remove(name)));
            saving::edit_in(cx, writer, kind, &known, &given)
        }
        None => {
            // Two workstations that take it up apart make one copy.
            let identity = Fields::from_iter([(SOURCE.name().to_owned(), source)]);
            let id = sameness::imported_id(writer.read(), kind.name(), &identity)?;
            saving::add_in(cx, writer, kind, id, &given)
        }
    }
}

/// A kind of record that a higher office can take up, and the `data` of the form that reports it.
pub(crate) struct TakenUp {
    pub kind: &'static str,
    pub data: &'static str,
    pub brings: Option<LinkedRecord>,
}

/// A record that is reported inside another, and is taken up with it.
pub(crate) struct LinkedRecord {
    pub kind: &'static str,
    /// Where the report has it.
    pub reported_under: &'static str,
    /// The field of the other record that names it.
    pub field: &'static str,
    /// Copies what else the report holds about it. It is given the reported record, and the copy of that.
    pub copy_enclosed: fn(&Context, &mut Writer<'_>, &Fields, &Record) -> Result<()>,
}

impl Part for TakenUp {}
