//! What a workbook says above its tables: which form it is, of which incident, and as of when.

use watchdesk_paper::Form;
use watchdesk_paper::sheet::{self, FilledForm, Table};
use watchdesk_store::Reader;

use super::workbooks::{Reading, reader_of};
use crate::base::error::{Error, Result};
use crate::base::time::{DateOrder, Lean, Moment, Month, Time, TimeError, TimeReader, long_date};
use crate::base::words::{fold, join, pattern};
use crate::common::desk::Context;
use crate::common::incidents::{self};
use crate::common::report_data::sources;
use crate::engine::chain::sitrep;

/// A form's title stands within so many filled rows of the top.
const TITLE_ROWS: usize = 14;

pattern!(AS_OF = r"(?i)^\s*as of\s*:?\s*(.+)$");
pattern!(FOR = r"(?i)^\s*for\s+(.+)$");

/// Finds the form whose title or code a sheet has at its top.
fn titled<'a>(cx: &'a Context, sheet: &sheet::Sheet) -> Option<(&'a String, &'a Form)> {
    let cells = sheet.rows.values().take(TITLE_ROWS).filter(|cells| cells.len() < 3).flat_map(|cells| cells.values());
    let titles: Vec<String> = cells.map(|cell| fold(&cell.to_string())).collect();
    let is_titled = |form: &Form| {
        let names = [fold(&form.title), fold(&form.code)];
        names.iter().any(|name| {
            !name.is_empty() && titles.iter().any(|title| title == name || (name.len() > 20 && title.starts_with(name)))
        })
    };
    cx.library.forms.iter().filter(|(_, form)| is_titled(form)).max_by_key(|(_, form)| form.title.len())
}

/// Finds the form that a workbook is of, by its title or else by its headings. It gives nothing for a SitRep on roads, or
/// for what may be one.
pub(super) fn form_of<'a>(
    cx: &Context,
    name: &str,
    book: &'a sheet::Workbook,
) -> Result<Option<(String, &'a sheet::Sheet)>> {
    let can_read = |id: &str, form: &Form| {
        reader_of(cx, form)
            .is_some_and(|reader| matches!(reader.read, Reading::ByRow { .. }) || cx.library.carries_registers(id))
    };
    let titled: Vec<_> = book.sheets().iter().filter_map(|sheet| Some((titled(cx, sheet)?, sheet))).collect();
    if titled.iter().any(|((id, _), _)| sitrep::is_sitrep(cx, id)) {
        return Ok(None);
    }
    if let Some(((id, _), sheet)) = titled.iter().find(|((id, form), _)| can_read(id, form)) {
        return Ok(Some(((*id).clone(), sheet)));
    }
    if let Some(((_, form), _)) = titled
        .iter()
        .find(|((_, form), _)| sources::source(cx.registry, form).is_ok_and(|source| source.is_consolidated))
    {
        return Err(Error::refused(format!(
            "{name} is a workbook of {}, which cannot be read. Ask for its packet.",
            form.title
        )));
    }
    let mut found = Vec::new();
    for (id, form) in cx.library.forms.iter().filter(|(id, form)| can_read(id, form)) {
        for sheet in book.sheets() {
            let tables = sheet::read_as_form(sheet, form).tables;
            let known =
                |table: &Table| table.headings.keys().filter(|name| !name.starts_with(sheet::REPEATED_COLUMN)).count();
            let is_exact = |table: &&Table| table.unknown_headings.len() < 2 && known(table) > 2;
            let matched: usize = tables.iter().map(|(_, table)| table).filter(is_exact).map(known).sum();
            found.extend((matched > 0).then_some((matched, id, form, sheet)));
        }
    }
    let most = found.iter().map(|(matched, ..)| *matched).max();
    found.retain(|(matched, ..)| Some(*matched) == most);
    found.dedup_by_key(|(_, id, ..)| *id);
    match found.as_slice() {
        [] => Ok(None),
        [(_, id, _, sheet)] => Ok(Some(((*id).clone(), sheet))),
        several => Err(Error::refused(format!(
            "{name} has the headings of several forms: {}. Type the form's title above its table.",
            join("; ", several.iter().map(|(_, _, form, _)| &form.title))
        ))),
    }
}

/// Refuses a sheet that has the form's title again below a table. The second form may be another office's, or another day's.
pub(super) fn refuse_second_form(name: &str, form: &Form, filled: &FilledForm) -> Result<()> {
    let mut rows =
        filled.tables.iter().flat_map(|(_, table)| &table.rows).filter(|row| row.kind != sheet::RowKind::Title);
    rows.find(|row| fold(&row.words) == fold(&form.title)).map_or(Ok(()), |row| {
        Err(Error::refused(format!(
            "{name} has a second form, from row {}. Put each form in a file of its own.",
            row.number
        )))
    })
}

fn as_of_in_words(filled: &FilledForm) -> Option<String> {
    let value = |name: &str| filled.values.get(name).cloned();
    let in_title = || filled.titles.iter().find_map(|title| Some(AS_OF.captures(title)?[1].to_owned()));
    let dated = || Some(join(" ", [value("short_date").or(value("date"))?, value("time").unwrap_or_default()]));
    value("as_of").or_else(dated).or_else(in_title)
}

/// Says whether its "As of" is today with no time, so that it counts as of now.
pub(super) fn is_of_any_time_today(cx: &Context, filled: &FilledForm, time_reader: TimeReader) -> bool {
    let stated = as_of_in_words(filled).and_then(|text| time_reader.moment(&text, Lean::Past).ok());
    matches!(stated, Some(Moment::Day(day)) if day == cx.calendar.day(cx.now))
}

/// Gives its "As of", or nothing if it states none that can be read. A day or a month counts as its last minute.
pub(super) fn as_of(cx: &Context, filled: &FilledForm, time_reader: TimeReader) -> Result<Option<Time>> {
    pattern!(MONTH = r"^\pL+\W+[0-9]{4}$");
    let Some(mut text) = as_of_in_words(filled) else { return Ok(None) };
    if let Some(first) =
        MONTH.is_match(&text).then(|| time_reader.date(&format!("1 {text}"), Lean::Past).ok()).flatten()
    {
        text = Month::of(first).days().last().map(long_date).unwrap_or_default();
    }
    match time_reader.moment(&text, Lean::Past) {
        Ok(Moment::At(at)) => Ok(Some(at)),
        Ok(day) => Ok(Some(cx.now.min(cx.calendar.end(day) - chrono::TimeDelta::minutes(1)))),
        Err(TimeError::TwoDates(dates)) => {
            Err(Error::in_field("dates", format!("The workbook's \"As of\" is in doubt: {dates}")))
        }
        Err(_) => Ok(None),
    }
}

/// Settles an "As of" that can be read two ways, if only one of them is within the last week.
pub(super) fn likely_order(cx: &Context, filled: &FilledForm) -> Option<(DateOrder, Time)> {
    as_of(cx, filled, cx.time_reader()).err()?;
    let recent = |order| {
        let at = as_of(cx, filled, TimeReader { order: Some(order), ..cx.time_reader() }).ok()??;
        (0..=7).contains(&(cx.now - at).num_days()).then_some((order, at))
    };
    recent(DateOrder::Mdy).xor(recent(DateOrder::Dmy))
}

/// Gives the incident that it names: beside a label, after "for", or on a line of its own.
pub(super) fn incident(records: Reader<'_>, filled: &FilledForm) -> Option<String> {
    let after_for = || {
        let names = filled.titles.iter().filter_map(|title| Some(FOR.captures(title)?[1].to_owned()));
        names.into_iter().find(|name| !fold(name).starts_with("the cut"))
    };
    let alone = || filled.titles.iter().find(|title| incidents::find(records, title).is_ok()).cloned();
    let named = filled.values.get("incident").cloned().or_else(after_for).or_else(alone);
    named.filter(|name| name != incidents::ROUTINE_NAME && name.contains(char::is_alphanumeric))
}
