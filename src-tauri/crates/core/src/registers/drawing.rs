//! Forms that are filled by formulas: one line of a register, and a numbered report on any of them.

use std::collections::BTreeMap;

use minijinja::Value;
use serde_json::json;
use watchdesk_paper::{FormData, Row};
use watchdesk_store::Reader;

use super::Register;
use super::book::{self, Book, Entry, LINES};
use super::formula::{self, part};
use super::rules::Drawing;
use crate::chain::{self, Gathered, Statement};
use crate::desk::Context;
use crate::records;
use crate::reports::{self, Filled, Gap, Subject};
use crate::time::Time;
use crate::words::join;
use crate::{Result, log};

/// A report draws on no more of the log than this.
const MOST_OF_THE_LOG: u32 = 500;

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
    book: &Book<'_>,
    drawing: &Drawing,
    register: Option<&Register>,
    line: &Entry,
    gaps: &mut Vec<Gap>,
) -> Result<FormData> {
    let (mut data, mut said) = (FormData::default(), line.clone());
    data.tables.extend(line.values.iter().filter_map(|(name, value)| Some((name.clone(), rows(value)?))));
    for (name, formula) in &drawing.draws {
        let value = book.value(formula, register, line)?.unwrap_or_default();
        match rows(&value) {
            Some(rows) => drop(data.tables.insert(name.clone(), rows)),
            None => drop(said.shown.insert(name.clone(), formula::text(&value))),
        }
    }
    for gap in drawing.gap.iter().chain(register.iter().flat_map(|register| &register.rules.check)) {
        gaps.extend(book.holds(gap, register, &said)?.map(Gap::new));
    }
    data.values.extend(said.shown.into_iter().map(|(name, text)| (name, text.into())));
    Ok(data)
}

/// The register that a form prints one line of.
pub(crate) fn register_of<'a>(cx: &'a Context, form: &str) -> Result<&'a Register> {
    super::named(cx, cx.library.drawings.get(form).and_then(|drawing| drawing.of.as_deref()).unwrap_or(form))
}

pub(crate) fn line(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (register, drawing) = (register_of(cx, &subject.request.form)?, &cx.library.drawings[&subject.request.form]);
    let mut filled = subject.each(records, register, |record, gaps| {
        let book = Book::of(cx, records, Some(record.text("incident")))?;
        let mut data = draw(&book, drawing, Some(register), &book.entry(register, book::stored(record))?, gaps)?;
        data.set("officer", &record.created.by);
        Ok(data)
    })?;
    if let [only] = filled.copies.as_slice() {
        filled.name = only.text("number").standing();
    }
    Ok(filled)
}

/// The messages and the entries since the last report.
fn log_since(cx: &Context, records: Reader<'_>, subject: &Subject<'_>, since: Option<Time>) -> Result<Value> {
    let (from, until) = (since.map(|at| at.to_utc()), subject.known_until.map(|at| at.to_utc()));
    let query =
        watchdesk_store::Query { from, until, ..log::query().within(&subject.incident.id).newest(MOST_OF_THE_LOG) };
    let items = records::standing::<watchdesk_store::Fields>(records, &query)?.into_iter().rev().map(|item| {
        let text = |name: &str| item.get(name).and_then(|text| text.as_str()).unwrap_or_default().to_owned();
        let time = text("at").parse::<Time>().map(|at| cx.calendar.short(at)).unwrap_or_default();
        let words = join(": ", [join(" to ", [text("from"), text("to")]), text("body")]);
        let plain = ["number", "priority", "action"].map(|name| (name, text(name)));
        Value::from(plain.into_iter().chain([("time", time), ("text", words)]).collect::<BTreeMap<_, _>>())
    });
    Ok(items.collect())
}

/// It sends up only this office's own lines, so that each office counts once however the reports travel.
pub(crate) fn boards(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (form, incident) = (&subject.request.form, &subject.incident.id);
    let before = reports::series(records, form, incident)?.into_iter().rfind(|one| one.number < subject.issue.number);
    let (drawing, since) = (&cx.library.drawings[form], before.map(|one| one.as_of));
    let more = BTreeMap::from([
        ("since", since.map_or(0, |at| at.timestamp()).into()),
        ("log", log_since(cx, records, subject, since)?),
    ]);
    let book_with = |lower: &[Statement]| -> Result<Book<'_>> {
        let mut book = Book::of(cx, records, Some(incident))?;
        (book.lower, book.more) = (Some(lower.to_vec()), more.clone());
        book.until = subject.known_until.map(|until| until + chrono::TimeDelta::seconds(1));
        Ok(book)
    };
    let (own, mut gaps) = (book_with(&[])?, Vec::new());
    let data = draw(&own, drawing, None, &Entry::default(), &mut gaps)?;
    if drawing.carries.is_empty() {
        return Ok(Filled { gaps, ..Filled::one(data) });
    }
    let mut content = json!(data);
    for id in &drawing.carries {
        content[LINES][id] = json!(own.own(super::named(cx, id)?)?);
    }
    let made_here = |_: &str, head| Statement { head, content: content.clone() };
    let Gathered { contents, mut gaps, .. } = chain::gather(cx, records, subject, form, made_here)?;
    let mut data = draw(&book_with(&contents.statements[1..])?, drawing, None, &Entry::default(), &mut gaps)?;
    data.set("absent", contents.absentees(cx));
    data.set(
        "sources",
        join("\n", contents.statements[1..].iter().map(|one| format!("{}: {}", one.head.office, one.head.told(cx)))),
    );
    Ok(Filled { gaps, contents: Some(contents), ..Filled::one(data) })
}
