//! Reports that carry their records as `facts` beside their printed rows, so that a higher office can add
//! them up, and take one up to assess, evaluate or validate it.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_paper::{FormData, Rank, Row, Style, Text};
use watchdesk_store::{Fields, Id, Reader, Record, Writer};

use super::picture::{self, Opener, Picture};
use super::{Gathered, Head, Statement, gather};
use crate::desk::Context;
use crate::records::saving::{self, Saved};
use crate::records::{self, Holds, fields_of, typed};
use crate::reports::{Filled, Subject};
use crate::time::Time;
use crate::{Desk, Error, Result, damage, funding, incidents, projects};

const FACTS: &str = "facts";

pub(crate) fn of<T: DeserializeOwned + Default>(statement: &Statement) -> Vec<T> {
    statement.content[FACTS].as_array().into_iter().flatten().filter_map(Value::as_object).map(typed).collect()
}

/// A last row, which stays with the one above.
pub(crate) fn total_row(cells: impl IntoIterator<Item = (&'static str, Text)>) -> Row {
    let row = Row { rank: Rank::Continuation, ..Row::default() };
    cells.into_iter().fold(row, |row, (column, text)| row.with(column, text.in_style(Style::Bold)))
}

/// Fills `rows` with this office's facts and those of each lower office, under their names and above their `total`.
pub(crate) fn consolidated<T: Serialize + DeserializeOwned + Default>(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    own: &[T],
    row: impl Fn(usize, &Head, &T) -> Row,
    total: impl Fn(&[T], &str) -> Row,
) -> Result<Filled> {
    let rows = |head: &Head, facts: &[T], label: &str| -> Vec<Row> {
        let sum = (!facts.is_empty() && !label.is_empty()).then(|| total(facts, label));
        (1..).zip(facts).map(|(number, fact)| row(number, head, fact)).chain(sum).collect()
    };
    let mut data = FormData::default();
    data.tables.insert("rows".to_owned(), rows(&Head::own(cx, subject), own, "TOTAL"));
    let mut content = json!(data);
    content[FACTS] = own.iter().map(fields_of).map(Value::Object).collect();
    let made_here = |_: &str, head| Statement { head, content: content.clone() };
    let Gathered { contents, gaps, is_consolidated } = gather(cx, records, subject, &subject.request.form, made_here)?;
    if is_consolidated {
        let section = |statement: &Statement| {
            let facts = of(statement);
            (
                rows(&statement.head, &facts, if facts.len() > 1 { "Subtotal" } else { "" }),
                if facts.is_empty() { "Nil" } else { "" }.to_owned(),
            )
        };
        let (mut rows, all) = (
            contents.sections(cx, section, |_| String::new()),
            contents.statements.iter().flat_map(of).collect::<Vec<T>>(),
        );
        rows.extend((!all.is_empty()).then(|| total(&all, "TOTAL")));
        data.tables.insert("rows".to_owned(), rows);
        data.set("absent", contents.absentees(cx));
    }
    Ok(Filled { gaps, contents: Some(contents), ..Filled::one(data) })
}

/// Each lower office's newest statement of any form that has one of these as its `data`.
pub(crate) fn newest(
    cx: &Context,
    records: Reader<'_>,
    incident: &str,
    sources: &[&str],
    until: Option<Time>,
) -> Result<Vec<Statement>> {
    let (mut latest, mut opener) = (Picture::new(), Opener::new(cx));
    for (form, _) in cx.library.forms.iter().filter(|(_, form)| sources.contains(&form.data.as_str())) {
        for (office, trail) in picture::of_form(cx, records, incident, form, until)? {
            if latest.get(&office).is_none_or(|other| other.newest().known_at() <= trail.newest().known_at()) {
                latest.insert(office, trail);
            }
        }
    }
    Ok(latest.values().filter_map(|trail| opener.open(trail).ok()).collect())
}

pub(crate) fn of_lower_offices<T: DeserializeOwned + Default>(
    cx: &Context,
    records: Reader<'_>,
    incident: &str,
    sources: &[&str],
    until: Option<Time>,
) -> Result<Vec<(Head, Vec<T>)>> {
    Ok(newest(cx, records, incident, sources, until)?.into_iter().map(|one| (one.head.clone(), of(&one))).collect())
}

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
        let sources: &[&str] = match kind.as_str() {
            "damage" => &[damage::paper::DAMAGE],
            "request" => &[funding::paper::REQUESTS],
            _ => &[projects::paper::SUMMARY],
        };
        let reported = of_lower_offices::<Fields>(cx, writer.read(), &incident, sources, None)?;
        let found = reported
            .into_iter()
            .find_map(|(head, all)| Some((head, all.into_iter().find(|one| one.get("id") == Some(&json!(id)))?)));
        let (head, fact) = found
            .ok_or_else(|| Error::not_found(format!("No lower office has reported a {kind} with the id {id}.")))?;
        let mut own = fields_of(json!({ "office": head.office, "incident": incident }));
        if let Some(structure) = fact.get("structure_damage").and_then(Value::as_object) {
            own.insert("damage".into(), json!(copy(cx, writer, "damage", structure, &own)?.id));
        }
        let record = copy(cx, writer, &kind, &fact, &own)?;
        records::kind(cx, &kind)?.view(cx, writer.read(), &record).map(Saved)
    })
}

/// Links mean nothing here, and what the report leaves empty stays as it was typed here.
fn copy(cx: &Context, writer: &mut Writer<'_>, kind: &str, fact: &Fields, own: &Fields) -> Result<Record> {
    let (kind, source) = (records::kind(cx, kind)?, fact.get("id").cloned().unwrap_or_default());
    let carried = kind.fields().iter().filter(|field| !matches!(field.holds, Holds::Link(_) | Holds::OneOf(_)));
    let mut given = fields_of(
        carried.filter_map(|field| Some((field.name.clone(), fact.get(&field.name)?.clone()))).collect::<Fields>(),
    );
    given.extend(own.clone().into_iter().chain([("source".to_owned(), source.clone())]));
    let is_it = |one: &Record| one.fields.get("source") == Some(&source) && !one.fields.contains_key("void");
    match writer.read().list(&kind.query())?.into_iter().find(is_it) {
        Some(known) => {
            // What someone has changed here is their finding, and is kept.
            let mended = known
                .revisions
                .iter()
                .filter(|one| one.stamp.reason != writer.stamp().reason)
                .flat_map(|one| one.changes.keys());
            mended.map(String::as_str).chain(["incident"]).for_each(|name| drop(given.remove(name)));
            saving::edit_in(cx, writer, kind, &known, &given)
        }
        None => saving::add_in(cx, writer, kind, Id::random(), &given),
    }
}
