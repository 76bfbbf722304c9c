//! Forms that are filled by formulas: one line of a register, and a numbered report on any of them.

use std::collections::{BTreeMap, BTreeSet};

use minijinja::Value;
use serde::{Deserialize, Serialize};
use serde_json::json;
use watchdesk_paper::{FormData, Row};
use watchdesk_store::{Id, Reader, Record};

use super::formula::{self, part};
use super::reader::{self, Entry, RegisterReader};
use super::rules::Drawing;
use super::{Register, loading, lower};
use crate::base::error::Result;
use crate::base::time::Time;
use crate::base::words::{gist, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::incidents::{self, Incident};
use crate::common::keys::{self, ReadFields};
use crate::common::records::{Kind, log_lines};
use crate::common::report_data::issued::{self, Issued};
use crate::common::report_data::told::{Told, ToldBefore};
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::statements::Statement;
use crate::common::stored;
use crate::engine::chain::line_changes::LINES;
use crate::engine::chain::{self, Gathered};
use crate::office::log;
use crate::office::log::message::Message;

/// Where a statement holds its office's urgent messages.
pub(crate) const URGENT: &str = "urgent";

fn rows(lines: &Value) -> Option<Vec<Row>> {
    let row = |(number, line): (usize, Value)| {
        let shown = Some(part(&line, "shown")).filter(|shown| !shown.is_undefined()).unwrap_or(line);
        let names = shown.try_iter().into_iter().flatten().map(|name| name.to_string());
        names.fold(Row::default().with("n", number.to_string()), |row, name| {
            row.with(&name, formula::text(&part(&shown, &name)))
        })
    };
    Some((1..).zip(lines.try_iter().ok().filter(|_| lines.as_object().is_some())?).map(row).collect())
}

fn draw(
    reader: &RegisterReader<'_>,
    drawing: &Drawing,
    register: Option<&Register>,
    line: &Entry,
    gaps: &mut Vec<Gap>,
) -> Result<FormData> {
    let mut data = FormData::default();
    let mut said = line.clone();
    data.tables.extend(
        line.values
            .iter()
            .filter(|(name, _)| *name != reader::UNTOLD || register.is_some_and(|register| register.declares(name)))
            .filter_map(|(name, value)| Some((name.clone(), rows(value)?))),
    );
    for (name, formula) in &drawing.draws {
        let value = reader.value(formula, register, line)?.unwrap_or_default();
        match rows(&value) {
            Some(rows) => drop(data.tables.insert(name.clone(), rows)),
            None => drop(said.shown.insert(name.clone(), formula::text(&value))),
        }
    }
    for gap in drawing.gap.iter().chain(register.iter().flat_map(|register| &register.rules.check)) {
        gaps.extend(reader.holds(gap, register, &said)?.map(Gap::new));
    }
    data.values.extend(said.shown.into_iter().map(|(name, text)| (name, text.into())));
    Ok(data)
}

/// Gives the register that a form prints one line of.
pub(crate) fn register_of<'a>(cx: &'a Context, form: &str) -> Result<&'a Register> {
    super::named(cx, loading::of(cx).drawings.get(form).and_then(|drawing| drawing.of.as_deref()).unwrap_or(form))
}

pub(crate) fn line(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let register = register_of(cx, &subject.request.form)?;
    let drawing = &loading::of(cx).drawings[&subject.request.form];
    let mut filled = subject.each(records, register, |record, gaps| {
        let reader = RegisterReader::of(cx, records, Some(&record.incident()))?;
        let mut data =
            draw(&reader, drawing, Some(register), &reader.entry(register, reader.line(register, record)?)?, gaps)?;
        data.set("officer", &record.created.by);
        Ok(data)
    })?;
    if let [only] = filled.copies.as_slice() {
        filled.name = only.text("number").without_struck();
    }
    Ok(filled)
}

fn words_of(message: &Record) -> String {
    join(
        ": ",
        [&join(" to ", [message.text_of(Message::FROM), message.text_of(Message::TO)]), message.text_of(keys::BODY)],
    )
}

/// The messages and the entries that no earlier report has told, with word of the urgent ones that are timed later.
fn untold_log(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    before: &ToldBefore,
    told: &mut Told,
) -> Result<(Value, Vec<Gap>)> {
    let mut items = Vec::new();
    let mut left_out = Vec::new();
    for record in records.list(&log_lines::query().within(incident))?.iter().filter(|record| !record.is_void()) {
        let at = stored::time_of(record);
        let words = || words_of(record);
        // A message whose priority is corrected may belong in a report that had passed it over.
        let key = format!("{}/{}", record.id, record.text(Message::PRIORITY.name()));
        if !cx.covers(at) {
            let is_urgent = stored::typed::<log::MessageFields>(&record.fields).is_urgent();
            let named = || format!("{} of {}, {}", record.number(), cx.calendar.short(at), gist(&words(), 140));
            left_out.extend(is_urgent.then(named).map(Gap::left_out));
        } else if !before.has(&key, at, record.created.at.fixed_offset()) {
            told.insert(key, serde_json::Value::Null);
            let plain = [keys::NUMBER.name(), Message::PRIORITY.name(), Message::ACTION.name()]
                .map(|name| (name, record.text(name).to_owned()));
            let shown = [("time", cx.calendar.short(at)), ("text", words())];
            items.push(Value::from(plain.into_iter().chain(shown).collect::<BTreeMap<_, _>>()));
        }
    }
    Ok((items.into(), left_out))
}

/// An office's urgent messages so far, as they go up with its report.
#[derive(Serialize, Deserialize)]
pub(crate) struct Urgent {
    pub id: String,
    pub at: Time,
    pub priority: String,
    pub text: String,
}

fn urgent_messages(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Urgent>> {
    let mut all = records.list(&log_lines::query().within(incident).tagged("urgent"))?;
    all.retain(|record| !record.is_void() && cx.covers(stored::time_of(record)));
    let urgent = |record: &Record| Urgent {
        id: record.id.to_string(),
        at: stored::time_of(record),
        priority: record.text(Message::PRIORITY.name()).to_owned(),
        text: words_of(record),
    };
    Ok(all.iter().map(urgent).collect())
}

/// The lower offices' urgent messages that no earlier report has told.
fn untold_of_lower(cx: &Context, lower: &[Statement], before: &ToldBefore, told: &mut Told) -> Vec<Value> {
    let mut items = Vec::new();
    for Statement { head, content } in lower {
        for Urgent { id, at, priority, text } in Vec::deserialize(&content[URGENT]).unwrap_or_default() {
            let key = format!("{id}/{priority}");
            if !before.has(&key, at, at) {
                told.insert(key, serde_json::Value::Null);
                let time = cx.calendar.short(at);
                let text = format!("{}: {text}", head.office);
                items.push(Value::from(BTreeMap::from([("priority", priority), ("time", time), ("text", text)])));
            }
        }
    }
    items
}

/// Word of the lines that earlier incidents left open, in the registers that the report carries.
fn left_open(cx: &Context, records: Reader<'_>, drawing: &Drawing, own: &Incident) -> Result<Vec<Gap>> {
    let mut gaps = Vec::new();
    let is_earlier =
        |incident: &&Incident| incident.closed_at.is_some() && incident.id != own.id && incident.at <= own.at;
    for incident in incidents::all(records)?.iter().filter(is_earlier) {
        for id in &drawing.carries {
            let register = super::named(cx, id)?;
            gaps.extend(register.left_open_by(cx, records, &incident.id)?.iter().map(|line| {
                Gap::left_out(format!(
                    "{} {}, {}. It is still open in {}. List it in this incident, or close it there",
                    register.title, line.record.number, line.gist, incident.name
                ))
            }));
        }
    }
    Ok(gaps)
}

/// Word of the events and the urgent messages that the last report told, and that have since been corrected.
fn corrected_since_told(
    cx: &Context,
    records: Reader<'_>,
    series: &[Issued],
    subject: &Subject<'_>,
) -> Result<Vec<Gap>> {
    let mut gaps = Vec::new();
    let Some(last) = series.last().filter(|_| subject.issue.amendment == 0) else { return Ok(gaps) };
    let keys = last.told(cx).unwrap_or_default().into_keys();
    let ids: BTreeSet<String> = keys.filter_map(|key| Some(key.split_once('/')?.0.to_owned())).collect();
    for id in ids {
        let Some(record) = records.get(&Id(id))? else { continue };
        let is_event = match super::all(cx).values().find(|register| register.name() == record.kind) {
            Some(register) => !register.is_board(),
            None => stored::typed::<log::MessageFields>(&record.fields).is_urgent(),
        };
        let is_corrected = record.revisions.iter().any(|revision| {
            revision.stamp.at > last.at && revision.changes.values().any(|change| !change.was.is_null())
        });
        if is_event && (is_corrected || record.is_void()) {
            let number = record.number();
            gaps.push(Gap::new(format!(
                "{number} was corrected after {}. If it was printed in that report, amend the report",
                last.title
            )));
        }
    }
    Ok(gaps)
}

/// Fills a form that draws on the registers. It sends up only this office's own lines, so that each office counts once
/// however the reports travel.
pub(crate) fn boards(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let form = &subject.request.form;
    let incident = &subject.incident.id;
    let drawing = &loading::of(cx).drawings[form];
    let series = issued::series(records, form, incident)?;
    let since =
        series.iter().rfind(|report| report.number < subject.issue.number).map(|report| report.moment().timestamp());
    let told_before = ToldBefore::of(cx, &series, subject.issue.number);
    let mut told = Told::new();
    let mut more = BTreeMap::from([("since", since.unwrap_or(0).into())]);
    let mut left_out = Vec::new();
    if drawing
        .draws
        .values()
        .chain(drawing.gap.iter().map(|gap| &gap.when))
        .any(|formula| formula.names.iter().any(|name| name == "log"))
    {
        let (log, later) = untold_log(cx, records, incident, &told_before, &mut told)?;
        more.insert("log", log);
        left_out = later;
    }
    left_out.extend(left_open(cx, records, drawing, subject.incident)?);
    left_out.extend(corrected_since_told(cx, records, &series, subject)?);
    let book_with = |lower: &[Statement]| -> Result<RegisterReader<'_>> {
        let mut reader = RegisterReader::of(cx, records, Some(incident))?;
        reader.lower = Some(lower.to_vec());
        reader.more = more.clone();
        reader.told_before = Some(&told_before);
        Ok(reader)
    };
    let finish = |reader: RegisterReader<'_>, mut filled: Filled| {
        told.extend(reader.told.take());
        filled.gaps.extend(reader.left_out.take().into_iter().map(Gap::left_out).chain(left_out));
        Filled { told: Some(told), ..filled }
    };
    let mut own = book_with(&[])?;
    if drawing.with_lower_offices && drawing.carries.is_empty() {
        own.lower = None;
    }
    let mut gaps = Vec::new();
    let data = draw(&own, drawing, None, &Entry::default(), &mut gaps)?;
    if drawing.carries.is_empty() {
        return Ok(finish(own, Filled { gaps, ..Filled::one(data) }));
    }
    let mut content = json!(data);
    for id in &drawing.carries {
        content[LINES][id] = json!(own.own(super::named(cx, id)?)?);
    }
    if more.contains_key("log") {
        content[URGENT] = json!(urgent_messages(cx, records, incident)?);
    }
    let made_here = |_: &str, head| Statement { head, content: content.clone() };
    let Gathered { contents, mut gaps, .. } = chain::gather(cx, records, subject, form, made_here)?;
    let mut whole = book_with(&contents.statements[1..])?;
    let lower = &contents.statements[1..];
    let silent = contents.silent().filter(|absent| lower::including(lower, &absent.office).is_none());
    whole.silent = silent.map(|absent| absent.office.clone()).collect();
    for Statement { head, .. } in lower {
        let earlier = lower::including(lower, &head.office).filter(|above| above.head.as_of < head.as_of);
        gaps.extend(earlier.map(|above| {
            Gap::left_out(format!(
                "{}, {}. Its earlier figures are in the workbook of {}",
                head.office,
                head.told(cx),
                above.head.office
            ))
        }));
    }
    if let Some(log) = whole.more.get_mut("log") {
        let lower = untold_of_lower(cx, &contents.statements[1..], &told_before, whole.told.get_mut());
        *log = log.try_iter().into_iter().flatten().chain(lower).collect();
    }
    let mut data = draw(&whole, drawing, None, &Entry::default(), &mut gaps)?;
    data.set("absent", contents.absentees(cx));
    let source = |Statement { head, .. }: &Statement| {
        let within = lower::including(lower, &head.office)
            .map(|above| format!("Counted only as the workbook of {} has it", above.head.office));
        format!("{}: {}", head.office, join(". ", [head.told(cx), within.unwrap_or_default()]))
    };
    data.set("sources", join("\n", lower.iter().map(source)));
    Ok(finish(whole, Filled { gaps, contents: Some(contents), ..Filled::one(data) }))
}

/// Fills a form from a lower office's lines, if they came without the form's own values.
pub(super) fn as_received(
    cx: &Context,
    records: Reader<'_>,
    form: &str,
    statements: &[Statement],
) -> Result<Option<Filled>> {
    let has_only_lines =
        |statement: &Statement| statement.content.get(LINES).is_some() && statement.content.get("values").is_none();
    let Some(drawing) = loading::of(cx).drawings.get(form).filter(|_| statements.iter().all(has_only_lines)) else {
        return Ok(None);
    };
    let mut reader = RegisterReader::of(cx, records, None)?;
    reader.lower = Some(statements.to_vec());
    reader.is_without_own = true;
    reader.more = BTreeMap::from([("since", 0.into()), ("log", Vec::<Value>::new().into())]);
    Ok(Some(Filled::one(draw(&reader, drawing, None, &Entry::default(), &mut Vec::new())?)))
}
