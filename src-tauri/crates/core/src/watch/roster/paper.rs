//! The schedule (DO 27 s. 2023, Figure 2.5) and the activation report (form 16-08) on paper.

use crate::base::words::{one_line, same};
use crate::engine::receiving::workbooks::{Fact, Reading, SheetRow, WorkbookReader};
use chrono::{Datelike, TimeDelta};
use watchdesk_paper::{Column, FormData, Rank, Row, Style, Text};
use watchdesk_store::Reader;

use super::{Month, Roster, flags, revisions, shifts};
use crate::base::error::{Error, Result};
use crate::base::time::{long_date, short_date};
use crate::base::words::{counted, join};
use crate::common::desk::Context;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::engine::chain;
use crate::office::alerts::AlertLevel;
use crate::office::settings;

/// Form 16-08 gives ten days of duty (3.2.2 a.2), each with lines a., b. and c.
const DAYS_REPORTED: i64 = 10;
const LINES_A_DAY: usize = 3;
const HOURS: &str = "hours:";

/// Gives the columns that a form's `each` stands for: `shift`, or `hours` for each shift at each alert level.
pub(crate) fn columns(cx: &Context, list: &str, like: &Column) -> Option<Vec<Column>> {
    let shifts = shifts::of_office(cx);
    let by_shift = shifts.iter().filter_map(|shift| {
        let all = shift.all_hours(cx);
        let ((highest, hours), others) = all.split_first()?;
        let notes = others
            .iter()
            .map(|(alert, hours)| format!("{}: {}", alert.label.to_uppercase(), hours.wording(cx, " to ")));
        let heading = hours.wording(cx, " - ");
        let group = Some(highest.label.to_uppercase());
        Some(Column { heading, group, note: join("\n", notes), value: format!("shift:{}", shift.id), ..like.clone() })
    });
    let by_hours = shifts::manned_levels(cx).into_iter().flat_map(|alert| {
        let stood: Vec<_> = shifts.iter().filter_map(|shift| shift.at(alert)).collect();
        let group = Some(join("\n", [&alert.label, &alert.duty]));
        stood.into_iter().map(move |hours| Column {
            heading: hours.wording(cx, " to "),
            group: group.clone(),
            value: hours_column(alert, hours),
            ..like.clone()
        })
    });
    match list {
        "shift" => Some(by_shift.collect()),
        "hours" => Some(by_hours.collect()),
        _ => None,
    }
}

/// Named by the hours themselves, since other offices' rows are printed under them too.
fn hours_column(alert: &AlertLevel, hours: shifts::Hours) -> String {
    format!("{HOURS}{}:{}-{}", alert.value, hours.0.format("%H%M"), hours.1.format("%H%M"))
}

fn set_holders(cx: &Context, records: Reader<'_>, data: &mut FormData) -> Result<()> {
    for (position, name) in settings::holders(cx, records)? {
        data.set(&format!("position:{position}"), name);
    }
    Ok(())
}

pub(crate) fn schedule(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let roster = Roster::load(cx, records)?;
    let all = revisions::all(records)?;
    let mut month = Month::read(cx, subject.request.from.as_deref())?;
    let (revision, cells) = match &subject.request.record {
        Some(wanted) => {
            let is_it = |revision: &&revisions::Revision| {
                revision.id == **wanted
                    || (revision.month == month.to_string() && revision.revision.to_string() == *wanted)
            };
            let found = all
                .iter()
                .find(is_it)
                .ok_or_else(|| Error::not_found(format!("{} has no revision {wanted}.", month.title())))?;
            month = Month::stored(&found.month).unwrap_or(month);
            (Some(found), found.cells.clone())
        }
        None => (revisions::in_force(&roster, &all, month), roster.effective(month)),
    };
    let rows = month.days().map(|date| {
        roster.shifts.iter().fold(Row::default().with("day", format!("Day {}", date.day())), |row, shift| {
            let people =
                cells.get(&(date.day(), shift.id.clone())).into_iter().flatten().filter_map(|id| roster.person(id));
            let lines = people.map(|person| {
                if person.phone.is_empty() {
                    person.name.clone()
                } else {
                    format!("{} ({})", person.name, person.phone)
                }
            });
            row.with(&format!("shift:{}", shift.id), join("\n", lines))
        })
    });
    let mut data = FormData::default();
    data.tables.insert("rows".to_owned(), rows.collect());
    set_holders(cx, records, &mut data)?;
    data.set("month", month.title());
    match revision {
        Some(one) => data
            .set("revised", format!("{} (Revision {})", long_date(cx.calendar.day(one.at)), one.revision))
            .set("submitted_by", &one.approved_by),
        None => match all.iter().rfind(|revision| revision.month == month.to_string()) {
            Some(last) => data.set("revised", format!("Changed since Revision {}; not yet approved", last.revision)),
            None => data.set("revised", "Not yet approved"),
        },
    };
    let flagged = flags::of(&roster, month).into_keys().filter(|(date, _)| Month::of(*date) == month).count();
    let gaps = (flagged > 0 && subject.request.record.is_none())
        .then(|| Gap::new(format!("{} flagged in the roster", counted(flagged, "shift is", "shifts are"))));
    Ok(Filled { name: month.title(), gaps: gaps.into_iter().collect(), ..Filled::one(data) })
}

/// Fills the order that activates the team. The team runs down the first column, beside the days, as on the form.
pub(crate) fn activation(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let roster = Roster::load(cx, records)?;
    let holders = settings::holders(cx, records)?;
    let mut gaps: Vec<String> = settings::doubled(cx, &holders);
    let mut team = Vec::new();
    for position in cx.profile().positions.iter().filter(|position| position.reported) {
        let holder =
            holders.get(&position.id).and_then(|name| roster.people.iter().find(|person| person.name == *name));
        let (name, phone) = holder.map_or(("", ""), |person| (&person.name, &person.phone));
        gaps.extend(
            phone
                .is_empty()
                .then(|| format!("{}: no {}", position.title, if name.is_empty() { "name" } else { "contact number" })),
        );
        team.push([Text::styled(Style::Bold, &position.title), name.into(), format!("Contact No. {phone}").into()]);
    }
    let mut rows = Vec::new();
    let mut unmanned = 0;
    for turn in 0..team.len().max(DAYS_REPORTED as usize) {
        let date = Some(cx.calendar.day(subject.as_of) + TimeDelta::days(turn as i64))
            .filter(|_| (turn as i64) < DAYS_REPORTED);
        let mut lines = Vec::new();
        for (date, shift) in roster.shifts.iter().filter_map(|shift| Some((date?, shift))) {
            let duties = roster.duties(date, &shift.id);
            unmanned += usize::from(duties.is_empty());
            for person in duties.iter().map(|duty| duty.person) {
                if person.void || roster.absence(&person.id, date, shift).is_some() {
                    gaps.push(format!("{} is away on {}", person.name, short_date(date)));
                }
                let lacking = format!("{}: no contact number", person.name);
                gaps.extend((person.phone.is_empty() && !gaps.contains(&lacking)).then_some(lacking));
                let letter = char::from(b'a' + (lines.len() % 26) as u8);
                let row = Row::default()
                    .with("officer", format!("{letter}. {}", person.name))
                    .with("title", &person.title)
                    .with("phone", &person.phone);
                lines.push(shift.all_hours(cx).iter().fold(row, |row, (alert, hours)| {
                    row.with(&hours_column(alert, *hours), format!("{}, {}", alert.label, hours.wording(cx, " to ")))
                }));
            }
        }
        lines.resize_with(lines.len().max(LINES_A_DAY), Row::default);
        rows.extend(lines.into_iter().enumerate().map(|(line, row)| {
            let member = team.get(turn).and_then(|member| member.get(line)).cloned().unwrap_or_default();
            let (rank, date) = if line == 0 { (Rank::Alone, date.map(short_date)) } else { (Rank::Continuation, None) };
            Row { rank, ..row }.with("team", member).with("date", date.unwrap_or_default())
        }));
    }
    gaps.extend(
        (unmanned > 0).then(|| format!("{} nobody in the roster", counted(unmanned, "shift has", "shifts have"))),
    );
    gaps.extend(cx.office.telephone.is_empty().then(|| "The EOC's telephone number is not in Settings".to_owned()));
    let mut data = FormData::default();
    data.tables.insert("rows".to_owned(), rows);
    set_holders(cx, records, &mut data)?;
    data.set("telephone", &cx.office.telephone);
    let own = Filled { gaps: gaps.into_iter().map(Gap::new).collect(), ..Filled::one(data) };
    let printed: Vec<String> =
        columns(cx, "hours", &Column::default()).into_iter().flatten().map(|column| column.value).collect();
    // A lower office may stand hours that this office's form has no box for.
    chain::with_lower_rows(cx, records, subject, own, |mut row| {
        let unboxed = row.cells.iter().filter(|(name, _)| name.starts_with(HOURS) && !printed.contains(name));
        let hours = join("\n", unboxed.map(|(_, text)| text.without_struck()));
        let title = row.cells.remove("title").unwrap_or_default();
        row.with("title", title.line(Text::styled(Style::Italic, hours)))
    })
}

/// Reads a lower office's own workbook of the activation report. Its rows are printed as they came.
pub(super) const ACTIVATION_WORKBOOK: WorkbookReader = WorkbookReader {
    data: &["activation"],
    read: Reading::ByRow { row: activation_row, amounts: &[], assumed: |_| "" },
    finish: |_, _, _, statement| {
        statement.content = serde_json::json!({ "tables": { "rows": statement.content[chain::facts::FACTS] } });
        Ok(())
    },
};

fn activation_row(cx: &Context, _: Reader<'_>, given: &SheetRow<'_>) -> Result<Vec<Fact>> {
    let is_repeated = |column: &str| given.repeated().any(|(_, repeated)| repeated == column);
    let cells = given.row.cells.iter().filter(|(column, _)| !is_repeated(column));
    let mut row = cells.fold(Row::default(), |row, (column, cell)| row.with(column, cell.to_string()));
    let boxes = columns(cx, "hours", &Column::default()).unwrap_or_default();
    for (heading, _) in given.repeated().filter(|(_, column)| given.row.cells[*column].to_string().trim() != "☐") {
        let known = boxes.iter().find(|column| same(&join(" ", [&column.heading, &column.note]), heading));
        row = row
            .with(&known.map_or_else(|| format!("{HOURS}{heading}"), |column| column.value.clone()), one_line(heading));
    }
    Ok(SheetRow::own(row))
}
