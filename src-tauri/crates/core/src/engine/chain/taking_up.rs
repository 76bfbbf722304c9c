//! Copies a record that a lower office has reported, to assess, evaluate or validate it.

use serde::Deserialize;
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Reader, Record, Writer};

use super::facts::of_lower_offices;
use crate::base::error::{Error, Result};
use crate::base::registry::Part;
use crate::common::desk::{Context, Desk};
use crate::common::incidents;
use crate::common::records::saving::{self, Saved};
use crate::common::records::{self, FieldType, Kind};
use crate::common::stored::fields_of;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct TakingUp {
    /// `damage`, `request` or `project`.
    kind: String,
    /// Its id at the lower office.
    id: String,
    incident: Option<String>,
}

/// Copies a lower office's record, or brings the copy up to date. The copy never counts as this office's own.
pub(crate) fn take_up(desk: &mut Desk, TakingUp { kind, id, incident }: TakingUp) -> Result<Saved> {
    desk.save(Some("As its office last reported".to_owned()), |cx, writer| {
        let incident = incidents::chosen(writer.read(), incident.as_deref())?.id;
        let taken_up = cx.registry.all::<TakenUp>().find(|taken_up| taken_up.kind == kind);
        let sources = Vec::from_iter(taken_up.map(|taken_up| taken_up.data));
        let reported = of_lower_offices::<Fields>(cx, writer.read(), &incident, &sources)?;
        let found = reported
            .into_iter()
            .find_map(|(head, all)| Some((head, all.into_iter().find(|fields| fields.get("id") == Some(&json!(id)))?)));
        let Some((head, fact)) = found else {
            // What its office has withdrawn can still be looked at.
            let kind = records::kind(cx, &kind)?;
            let source = json!(id);
            let kept = copy_of(writer.read(), kind, &source)?;
            let lacking =
                || Error::not_found(format!("No lower office has reported a {} with the id {id}.", kind.name()));
            return kind.view(cx, writer.read(), &kept.ok_or_else(lacking)?).map(Saved);
        };
        let mut own = fields_of(json!({ "office": head.office, "incident": incident }));
        if let Some(structure) = fact.get("structure_damage").and_then(Value::as_object) {
            own.insert("damage".into(), json!(copy(cx, writer, "damage", structure, &own)?.id));
        }
        let record = copy(cx, writer, &kind, &fact, &own)?;
        records::kind(cx, &kind)?.view(cx, writer.read(), &record).map(Saved)
    })
}

fn copy_of(records: Reader<'_>, kind: &dyn Kind, source: &Value) -> Result<Option<Record>> {
    let is_it = |record: &Record| record.fields.get("source") == Some(source) && !record.fields.contains_key("void");
    Ok(records.list(&kind.query())?.into_iter().find(is_it))
}

/// Links mean nothing here, and what the report leaves empty stays as it was typed here.
fn copy(cx: &Context, writer: &mut Writer<'_>, kind: &str, fact: &Fields, own: &Fields) -> Result<Record> {
    let kind = records::kind(cx, kind)?;
    let source = fact.get("id").cloned().unwrap_or_default();
    let carried =
        kind.fields().iter().filter(|field| !matches!(field.field_type, FieldType::Link(_) | FieldType::OneOf(_)));
    let mut given = fields_of(
        carried.filter_map(|field| Some((field.name.clone(), fact.get(&field.name)?.clone()))).collect::<Fields>(),
    );
    given.extend(own.clone().into_iter().chain([("source".to_owned(), source.clone())]));
    match copy_of(writer.read(), kind, &source)? {
        Some(known) => {
            // What someone has changed here is their finding, and is kept.
            let mended = known
                .revisions
                .iter()
                .filter(|revision| revision.stamp.reason != writer.stamp().reason)
                .flat_map(|revision| revision.changes.keys());
            mended.map(String::as_str).chain(["incident"]).for_each(|name| drop(given.remove(name)));
            saving::edit_in(cx, writer, kind, &known, &given)
        }
        None => saving::add_in(cx, writer, kind, Id::random(), &given),
    }
}

/// A kind of record that a higher office can take up, and the `data` of the form that reports it.
pub(crate) struct TakenUp {
    pub kind: &'static str,
    pub data: &'static str,
}

impl Part for TakenUp {}
