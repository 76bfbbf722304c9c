//! Reports a lower office's registers in its name while it is down. Each change is a receipt of its own, laid over the
//! office's last report, so the office's next report replaces them all.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Reader};

use super::reader::{CHANGED, NEWS_AT, RegisterReader};
use super::{Register, lower};
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::ids::IncidentId;
use crate::common::incidents;
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::log_lines::{self, Event};
use crate::common::records::plain::{self, FieldOffer};
use crate::common::records::{Field, Kind, field};
use crate::common::statements::{Head, Route, Statement};
use crate::engine::chain;
use crate::engine::chain::line_changes::{CHANGES, LineChanges};
use crate::engine::chain::offices::{Directory, LowerOffice};
use crate::engine::chain::receipts::Receipt;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct OfficeWanted {
    office: String,
    incident: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct LowerRegister {
    id: String,
    title: String,
    noun: String,
    is_latest: bool,
    fields: Vec<FieldOffer>,
    lines: Vec<LowerLine>,
}

#[derive(Serialize, TS)]
struct LowerLine {
    id: String,
    /// What the register lists of it, in words.
    summary: String,
    values: BTreeMap<String, String>,
}

fn lines_of(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    office: &str,
    register: &Register,
) -> Result<Vec<Fields>> {
    let own = lower::newest(cx, records, incident)?.into_iter().find(|statement| statement.head.office == office);
    Ok(register.lines_in(own.as_ref()))
}

/// Gives the registers that can be reported in an office's name, with its lines as they now count.
pub(crate) fn show(desk: &mut Desk, OfficeWanted { office, incident }: OfficeWanted) -> Result<Vec<LowerRegister>> {
    desk.read(|cx, records| {
        let reader = RegisterReader::of(cx, records, incident.as_deref())?;
        let office = Directory::load(records)?.get(&office)?.name.clone();
        let shown = |register: &Register| {
            let line = |fields: Fields| {
                let entry = reader.entry(register, fields)?;
                let listed = register
                    .rules
                    .listed
                    .iter()
                    .filter(|name| register.declares(name) && !entry.shown(name).is_empty());
                let summary = join(
                    " · ",
                    listed.map(|name| format!("{}: {}", register.label(name).unwrap_or_default(), entry.shown(name))),
                );
                let values = register
                    .sent_fields()
                    .filter_map(|field| Some((field.name.clone(), plain::as_text(entry.fields.get(&field.name)?))));
                Ok(LowerLine { id: entry.shown("id").to_owned(), summary, values: values.collect() })
            };
            let lines = lines_of(cx, records, &reader.incident.id, &office, register)?.into_iter();
            Ok(LowerRegister {
                id: register.id.clone(),
                title: register.title.clone(),
                noun: register.rules.noun.clone(),
                is_latest: register.rules.latest,
                fields: plain::offers(cx, records, &register.sent_fields().cloned().collect::<Vec<Field>>())?,
                lines: lines
                    .take(if register.rules.latest { 1 } else { usize::MAX })
                    .map(line)
                    .collect::<Result<_>>()?,
            })
        };
        lower::printed(cx, &chain::main_form(cx)?)
            .into_iter()
            .filter(|register| register.is_board())
            .map(shown)
            .collect()
    })
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct ReportingInName {
    office: String,
    incident: Option<String>,
    register: String,
    /// The id of the line that changes. With none, it is a new line, or the one line of its register.
    line: Option<String>,
    /// Only what changes. With `void`, the line is taken out.
    #[ts(type = "Record<string, string>")]
    fields: Fields,
}

/// Refuses a line that lacks a required field, breaks a rule of its register, or repeats another of the office's.
fn check(reader: &RegisterReader<'_>, register: &Register, line: &Fields, others: &[Fields]) -> Result<()> {
    if let Some(lacking) = register.sent_fields().find(|field| field.required && !line.contains_key(&field.name)) {
        return Err(lacking.missing());
    }
    let entry = reader.entry(register, line.clone())?;
    for check in &register.rules.check {
        if let Some((field, text)) = check.field.as_ref().zip(reader.holds(check, Some(register), &entry)?) {
            return Err(Error::in_field(field, text));
        }
    }
    let key = register.natural_key(line);
    match others.iter().any(|other| {
        key.is_some() && register.natural_key(other) == key && !register.are_one_after_another(other, line)
    }) {
        true => Err(Error::in_field(&register.rules.key[0], "It is listed already. Change that line.")),
        false => Ok(()),
    }
}

pub(crate) fn report(
    desk: &mut Desk,
    ReportingInName { office, incident, register, line, fields }: ReportingInName,
) -> Result<()> {
    desk.save(None, |cx, writer| {
        let reader = RegisterReader::of(cx, writer.read(), incident.as_deref())?;
        let incident = incidents::chosen(writer.read(), incident.as_deref())?;
        incident.refuse_closed()?;
        let LowerOffice { name, region, level, .. } = Directory::load(writer.read())?.get(&office)?.clone();
        let form = chain::main_form(cx)?;
        let register = lower::printed(cx, &form).into_iter().find(|known| known.id == register);
        let register = register.ok_or_else(|| Error::in_field("register", "That list is not a part of the report."))?;
        let mut changes = field::read_all(cx, writer.read(), register.fields(), &fields)?;
        field::refuse_future(cx, register.fields(), &changes)?;
        changes.retain(|name, _| register.declares(name) || name == keys::VOID.name());
        if changes.is_empty() {
            return Err(Error::refused("Fill in at least one field."));
        }
        let mut others = lines_of(cx, writer.read(), &incident.id, &name, register)?;
        let place = others.iter().position(|known| {
            register.rules.latest || known.json_of(keys::ID).and_then(Value::as_str) == line.as_deref()
        });
        if place.is_none() && line.is_some() && !register.rules.latest {
            return Err(Error::refused(format!("{name} no longer lists that line. Its report may have come since.")));
        }
        let before = place.map_or_else(|| Fields::new().with(keys::AT, cx.now), |place| others.remove(place));
        let mut whole: Fields = before.clone().into_iter().chain(changes.clone()).collect();
        whole.retain(|_, value| !value.is_null());
        if !whole.is_void() {
            check(&reader, register, &whole, if register.rules.latest { &[] } else { &others })?;
        }
        let told = register.sent_fields().filter_map(|field| {
            Some(format!("{}: {}", field.label, field.show(cx, writer.read(), changes.get(&field.name)?)))
        });
        let told = if whole.is_void() { "Taken out".to_owned() } else { join("; ", told) };
        let gist = register.gist(&reader.entry(register, whole)?);
        let id = before.json_of(keys::ID).cloned().unwrap_or_else(|| json!(Id::random()));
        changes.extend(
            [(keys::ID.name(), id), (CHANGED, json!(cx.now.timestamp())), (NEWS_AT, Value::Null)]
                .map(|(name, value)| (name.to_owned(), value)),
        );
        changes.extend(place.is_none().then(|| (keys::AT.name().to_owned(), json!(cx.now))));
        let changes = LineChanges { is_whole: false, is_latest: register.rules.latest, lines: vec![changes] };
        let text = join(". ", [format!("In the name of {name}"), join(", ", [&register.title, &gist]), told]);
        let by = cx.office.name.clone();
        let head = Head {
            office: name,
            region,
            level,
            as_of: cx.now,
            route: Route::StandIn,
            // It has only changes, to whichever report came last.
            since: Some(0),
            by: by.clone(),
            ..Head::default()
        };
        let statement = Statement { head, content: json!({ CHANGES: { &register.id: changes } }) };
        let receipt = Receipt {
            incident: incident.id.clone(),
            form,
            from: by,
            route: Route::StandIn,
            at: cx.now,
            ..Receipt::default()
        };
        receipt.keep(cx, writer, &[statement])?;
        log_lines::note(writer, Event::new(&incident.id, cx.now, text)).map(drop)
    })
}
