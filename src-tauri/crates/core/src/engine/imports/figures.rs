//! Figures as a sheet's owner means them: decimal commas, a heading's unit, and Excel's day numbers.

use std::collections::HashSet;

use chrono::{NaiveDate, TimeDelta};
use rust_decimal::Decimal;
use serde::Deserialize;
use ts_rs::TS;
use watchdesk_paper::sheet::{RowKind, Table, Value, Workbook};

use crate::base::time::long_date;
use crate::base::words::{fold, one_line, pattern};
use crate::common::keys;
use crate::common::records::{Field, FieldType};

/// Excel's day numbers from 1990 to 2099.
pub(super) const DAY_NUMBERS: std::ops::Range<f64> = 32_874.0..73_051.0;

// What stands before the figure, the figure, and its unit or percent sign.
pattern!(FIGURE = r"^([^0-9.,]{0,5}?)([0-9](?:[0-9.,'’]|[ \u{202f}\u{2009}][0-9])*)(\s*(?:%|\p{L}[\p{L}.²³23 ]*)?)$");
pattern!(WITH_POINT = r"^(?:[1-9][0-9]{0,2}(?:[,'’ \u{202f}\u{2009}][0-9]{3})+|[0-9]+)(?:\.[0-9]+)?$");
pattern!(WITH_COMMA = r"^(?:[1-9][0-9]{0,2}(?:[.'’ \u{202f}\u{2009}][0-9]{3})+|[0-9]+)(?:,[0-9]+)?$");
pattern!(SCIENTIFIC = r"(?i)^-?[0-9](?:[.,][0-9]+)?e[+-][0-9]{1,2}$");
pattern!(
    THOUSANDS = r"(?i)\bthousands?\b|['’‘]\s*000\b|\(\s*(?:in\s+)?(?:(?:₱|php|p|\$)\s*(?:k|000s?)|000s)\s*\)|\bx\s*1,?000\s*(?:\)|$)"
);
pattern!(MILLIONS = r"(?i:\bmillions?\b|\(\s*(?:in\s+)?(?:₱|php|p|\$)\.?\s*mn?\s*\))|\(\s*[Ii]n\s+M\s*\)");
pattern!(BILLIONS = r"(?i)\bbillions?\b|\(\s*(?:in\s+)?(?:₱|php|p|\$)\.?\s*bn?\s*\)");
pattern!(SCALE_IN_TITLE = r"(?i)\bin\s+(?:thousand|million|billion)s?\b");
pattern!(MONEY = r"(?i)amount|cost|needs|value|appropriation|disburse|obligat");
pattern!(BRACKETS = r"\([^()]+\)");
// Folded: nothing, a column's number, a formula of columns, or the country's own money.
pattern!(NO_QUALIFIER = r"^(?:[0-9 x]*|(?:in )?(?:p|php|pesos?|philippine pesos?|percent|pct|no|hrs|optional))$");
pattern!(
    UNIT = r"(?i)\(\s*(?:in\s+)?(k?m|m[²³23]|l\.?\s?m\.?|(?:sq|cu)\.?\s?m\.?|met(?:er|re)s|ha|kg|pcs\.?|units)\s*\)"
);

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// With a point and no grouping, if the figure can have this mark.
    fn read(self, figure: &str) -> Option<String> {
        let (shape, mark) = if self == Self::Point { (&WITH_POINT, '.') } else { (&WITH_COMMA, ',') };
        let kept = figure.chars().filter(|c| c.is_ascii_digit() || *c == mark);
        shape.is_match(figure).then(|| kept.collect::<String>().replace(',', "."))
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

fn cells<'a>(table: &'a Table, column: &'a str) -> impl Iterator<Item = &'a Value> {
    table.rows.iter().filter(|row| row.kind == RowKind::Data).filter_map(move |row| row.cells.get(column))
}

fn cells_mut<'a>(table: &'a mut Table, column: &'a str) -> impl Iterator<Item = &'a mut Value> {
    table.rows.iter_mut().filter(|row| row.kind == RowKind::Data).filter_map(move |row| row.cells.get_mut(column))
}

/// The marks that some of these cells can only be read with.
fn marks_shown<'a>(cells: impl Iterator<Item = &'a Value>) -> Vec<DecimalMark> {
    let texts = cells.filter_map(|cell| if let Value::Text(text) = cell { Some(text) } else { None });
    let figures: Vec<&str> = texts.filter_map(|text| Some(FIGURE.captures(text)?.get(2)?.as_str())).collect();
    let is_shown = |mark: &DecimalMark| {
        figures.iter().any(|figure| mark.read(figure).is_some() && mark.other().read(figure).is_none())
    };
    [DecimalMark::Point, DecimalMark::Comma].into_iter().filter(is_shown).collect()
}

/// With all of its lines, those of a second row of headings too.
fn heading(table: &Table, column: &str) -> String {
    let rows =
        table.rows.iter().skip_while(|row| row.kind != RowKind::Header).take_while(|row| row.kind == RowKind::Header);
    one_line(&rows.filter_map(|row| row.cells.get(column)).map(Value::to_string).collect::<Vec<_>>().join(" "))
}

/// Gives the unit in a heading: `m`, of `Length (m)`.
pub(super) fn unit_in_heading(table: &Table, column: &str) -> Option<String> {
    UNIT.captures(&heading(table, column)).map(|found| found[1].to_owned())
}

/// What stands before a cell's figure, the figure, and what follows it. With no mark, `1,250` is an error.
fn parts(cell: &Value, mark: Option<DecimalMark>) -> Option<Result<(String, Decimal, String), String>> {
    let text = cell.to_string();
    if matches!(cell, Value::Number(_)) {
        return Some(Ok((String::new(), text.parse().ok()?, String::new())));
    }
    if SCIENTIFIC.is_match(&text) {
        return Some(Ok((String::new(), Decimal::from_scientific(&text.replace(',', ".")).ok()?, String::new())));
    }
    let (_, [before, figure, after]) = FIGURE.captures(&text)?.extract();
    let plain = match (mark, DecimalMark::Point.read(figure), DecimalMark::Comma.read(figure)) {
        (None, Some(point), Some(comma)) if point != comma => {
            return Some(Err(format!(
                "{figure} can be read two ways, as {point} or as {comma}. Say which decimal mark the file uses"
            )));
        }
        (Some(DecimalMark::Comma), point, comma) => comma.or(point)?,
        (_, point, comma) => point.or(comma)?,
    };
    Some(Ok((before.to_owned(), plain.parse().ok()?, after.to_owned())))
}

fn scale_in(heading: &str) -> Option<(u64, &'static str)> {
    let scales =
        [(&BILLIONS, 1_000_000_000, "billions"), (&MILLIONS, 1_000_000, "millions"), (&THOUSANDS, 1_000, "thousands")];
    scales.into_iter().find(|(words, ..)| words.is_match(heading)).map(|(_, times, name)| (times, name))
}

/// Gives a warning about each heading of figures whose brackets say something that is not applied, such as
/// `(cumulative)` or `(USD)`.
pub(super) fn qualifiers_not_read(table: &Table, fields: &[Field]) -> Vec<String> {
    let has_unit = fields.iter().any(|field| field.name == keys::UNIT.name());
    let unit = unit_in_heading(table, "quantity").map(|unit| fold(&unit));
    let doubts = fields.iter().filter(|field| matches!(field.field_type, FieldType::Number | FieldType::Amount(_))).filter_map(|field| {
let heading = heading(table, &field.name);
let label = fold(&format!("{} {}", field.label, field.hint));
        let is_applied = |words: &str| {
            let folded = fold(words).replace("liter", "litre");
            let per = folded.strip_prefix("per ");
            scale_in(words).is_some()
                || NO_QUALIFIER.is_match(&folded)
                || folded.split(' ').all(|word| word == "in" || label.split(' ').any(|own| own.starts_with(word) && (word.len() > 1 || own == word)))
                || (has_unit && field.name == keys::QUANTITY.name() && UNIT.is_match(words))
                || per.is_some_and(|per| unit.as_deref().is_none_or(|unit| unit == per))
        };
        let words = BRACKETS.find_iter(&heading).map(|found| found.as_str()).find(|words| !is_applied(words))?;
        Some(format!("\"{heading}\" is read as {}. Its numbers are imported as written, and {words} is not applied. Check them.", field.label))
    });
    doubts.collect()
}

/// Writes these columns' figures plainly, and says what it has taken them to mean. A column's own cells decide its
/// decimal mark, or else those of the other columns. A figure that stays in doubt becomes an error.
/// A figure that can be read two ways becomes an error in its cell, which is also added to `doubts`.
pub(crate) fn read_amounts(
    table: &mut Table,
    columns: &[&str],
    book: &Workbook,
    given: Option<DecimalMark>,
    doubts: &mut HashSet<String>,
) -> Vec<String> {
    let of_all = marks_shown(columns.iter().flat_map(|column| cells(table, column)));
    let titles = table.rows.iter().take_while(|row| row.kind != RowKind::Header);
    let title_scale = titles.filter_map(|row| scale_in(SCALE_IN_TITLE.find(&row.words)?.as_str())).next();
    let mut said = Vec::new();
    for column in columns {
        let own = marks_shown(cells(table, column));
        let mark = given.or(match if own.is_empty() { &of_all[..] } else { &own[..] } {
            [] => (!book.has_semicolons()).then_some(DecimalMark::Point),
            [only] => Some(*only),
            _ => None,
        });
        let heading = heading(table, column);
        let of_title = title_scale.filter(|_| MONEY.is_match(&heading));
        if mark == Some(DecimalMark::Comma) && cells(table, column).any(|cell| cell.to_string().contains([',', '.'])) {
            said.push(format!("Under \"{heading}\", a comma is read as the decimal mark."));
        }
        let mut scale = None;
        let mut is_in_headings = false;
        for row in &mut table.rows {
            let was_in_headings = std::mem::replace(&mut is_in_headings, row.kind == RowKind::Header);
            let Some(cell) = row.cells.get_mut(*column) else { continue };
            // Headings may come again further down, with another unit.
            if is_in_headings {
                let own = scale_in(&cell.to_string());
                scale = own.or(if was_in_headings { scale } else { of_title });
                let name = own.or(of_title.filter(|_| !was_in_headings)).map(|(_, name)| name);
                said.extend(
                    name.map(|name| {
                        format!("The numbers under \"{}\" are read as {name}.", one_line(&cell.to_string()))
                    }),
                );
            }
            if row.kind != RowKind::Data || !matches!(cell, Value::Text(_) | Value::Number(_)) {
                continue;
            }
            match parts(cell, mark) {
                Some(Ok((before, figure, after))) => {
                    let scaled = scale.and_then(|(times, _)| Some(figure.checked_mul(times.into())?.normalize()));
                    *cell = Value::Text(format!("{before}{}{after}", scaled.unwrap_or(figure)));
                }
                Some(Err(doubt)) => {
                    doubts.insert(doubt.clone());
                    *cell = Value::Error(doubt);
                }
                None => {}
            }
        }
    }
    said
}

/// Turns the day numbers in these columns into dates, and says so.
pub(crate) fn read_day_numbers(table: &mut Table, columns: &[&str], book: &Workbook) -> Vec<String> {
    let (year, month, day) = if book.counts_days_from_1904() { (1904, 1, 1) } else { (1899, 12, 30) };
    let day_zero = NaiveDate::from_ymd_opt(year, month, day).unwrap_or_default().and_time(Default::default());
    let mut said = Vec::new();
    for column in columns {
        let heading = heading(table, column);
        let mut example = None;
        for cell in cells_mut(table, column) {
            let text = cell.to_string();
            let Some(days) = text.replace(',', ".").parse::<f64>().ok().filter(|days| DAY_NUMBERS.contains(days))
            else {
                continue;
            };
            let at = day_zero + TimeDelta::minutes((days * 1440.0).round() as i64);
            example.get_or_insert_with(|| format!("{text} is {}", long_date(at.date())));
            *cell = Value::Date(at);
        }
        said.extend(
            example.map(|example| format!("The numbers under \"{heading}\" are read as Excel's dates: {example}.")),
        );
    }
    said
}
