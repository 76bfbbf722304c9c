//! Finds a form's table in a workbook by its headings, and says what every row is.

use std::collections::{BTreeMap, HashMap};

use super::{Sheet, Value};
use crate::{Column, Form};

/// How far down a sheet its headings may stand, in filled rows.
const DEEPEST_HEADER: usize = 40;
/// A row below the signatures is data again if it fills this many columns.
const FEWEST_CELLS_OF_LATE_DATA: usize = 4;

#[derive(Debug)]
pub struct Table {
    pub sheet: String,
    /// The heading, as the sheet spells it, of each of the form's columns that was found.
    pub headings: BTreeMap<String, String>,
    /// Headings in the sheet that the form does not know.
    pub unknown_headings: Vec<String>,
    /// The other sheets that hold such a table too.
    pub other_sheets: Vec<String>,
    /// The values above the table that carry one of the form's labels, by the form's names.
    pub fields: BTreeMap<String, String>,
    /// Every row down to the last filled one.
    pub rows: Vec<TableRow>,
}

#[derive(Debug)]
pub struct TableRow {
    /// As the spreadsheet shows it, from 1.
    pub number: u32,
    pub kind: RowKind,
    /// By the form's names for the columns. A cell merged down a column counts in each of its rows.
    pub cells: BTreeMap<String, Value>,
    /// The first text of the row, for showing it to a person.
    pub gist: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RowKind {
    Title,
    Header,
    Data,
    Empty,
    Signatures,
}

type Cells = BTreeMap<u32, Value>;
type Mapping<'a> = BTreeMap<u32, &'a Column>;

/// The table whose headings match the form's best. The form's first column is required.
pub fn find_table(sheets: &[Sheet], form: &Form) -> Option<Table> {
    let headers: Vec<(&Sheet, u32, Mapping<'_>)> = sheets
        .iter()
        .filter_map(|sheet| best_header(sheet, form).map(|(row, mapping)| (sheet, row, mapping)))
        .collect();
    let (sheet, header_row, mapping) = headers.iter().rev().max_by_key(|(_, _, mapping)| mapping.len())?;
    let heading_at = |column: &u32| {
        let mut rows = sheet.rows.range(header_row..=&(header_row + 1));
        rows.find_map(|(_, cells)| cells.get(column)).map(first_line).unwrap_or_default()
    };
    Some(Table {
        sheet: sheet.name.clone(),
        headings: mapping.iter().map(|(column, known)| (known.value.clone(), heading_at(column))).collect(),
        unknown_headings: sheet.rows[header_row]
            .keys()
            .filter(|column| !mapping.contains_key(column))
            .map(heading_at)
            .collect(),
        other_sheets: headers.iter().map(|(other, ..)| other.name.clone()).filter(|name| *name != sheet.name).collect(),
        fields: labelled_values(sheet, *header_row, form),
        rows: rows(sheet, *header_row, mapping, form),
    })
}

fn best_header<'a>(sheet: &Sheet, form: &'a Form) -> Option<(u32, Mapping<'a>)> {
    let first = &form.columns().first()?.value;
    let candidates = sheet.rows.iter().take(DEEPEST_HEADER).filter_map(|(&row, cells)| {
        let mut mapping = match_headings(cells, form.columns());
        if mapping.is_empty() {
            return None;
        }
        // In a header of two rows, the lower one names the columns that the upper one groups.
        if let Some(below) = sheet.rows.get(&(row + 1)).filter(|below| is_header_like(below, form)) {
            for (column, known) in match_headings(below, form.columns()) {
                mapping.retain(|_, other| other.value != known.value);
                mapping.insert(column, known);
            }
        }
        (mapping.len() >= 2 && mapping.values().any(|known| known.value == *first)).then_some((row, mapping))
    });
    candidates.min_by_key(|(row, mapping)| (usize::MAX - mapping.len(), *row))
}

/// Each of the form's columns goes to the heading that matches it most closely.
fn match_headings<'a>(cells: &Cells, columns: &'a [Column]) -> Mapping<'a> {
    let mut matches = Vec::new();
    for (&position, value) in cells {
        let text = value.to_string();
        let (whole, lead) = (letters(&text), letters(text.split(['\n', '(']).next().unwrap_or_default()));
        for column in columns {
            let own = letters(&column.heading);
            let closeness = if whole.starts_with(&own) && (own.len() > 12 || lead == own) {
                Some(0)
            } else {
                column.also.iter().position(|name| [&whole, &lead].contains(&&letters(name))).map(|rank| rank + 1)
            };
            matches.extend(closeness.map(|closeness| (closeness, position, column)));
        }
    }
    matches.sort_by_key(|(closeness, position, _)| (*closeness, *position));
    let mut mapping = Mapping::new();
    for (_, position, column) in matches {
        if !mapping.values().any(|taken| taken.value == column.value) {
            mapping.entry(position).or_insert(column);
        }
    }
    mapping
}

/// Whether the row holds only headings, their notes or column numbers such as `(1)`.
fn is_header_like(cells: &Cells, form: &Form) -> bool {
    let is_number = |value: &Value| matches!(letters(&value.to_string()).parse(), Ok(1..=40u32));
    let is_note = |value: &Value| {
        let text = letters(&value.to_string());
        let is_part = |whole: &str| text.len() > 8 && letters(whole).ends_with(&text);
        form.columns().iter().any(|column| is_part(&column.note) || is_part(&column.heading))
    };
    // A cell that opens with a number, as most rows of data do, settles it at no cost.
    if cells
        .values()
        .next()
        .is_some_and(|first| first.to_string().contains(|c: char| c.is_ascii_digit()) && !is_number(first))
    {
        return false;
    }
    let headings = match_headings(cells, form.columns());
    let fitting =
        cells.iter().filter(|(column, value)| headings.contains_key(column) || is_number(value) || is_note(value));
    let fitting = fitting.count();
    fitting == cells.len() || headings.len() >= 3
}

fn rows(sheet: &Sheet, header_row: u32, mapping: &Mapping<'_>, form: &Form) -> Vec<TableRow> {
    let last_row = sheet.rows.keys().last().copied().unwrap_or(0);
    let mut merged: HashMap<(u32, u32), &Value> = HashMap::new();
    for &((top, column), bottom) in
        sheet.merges.iter().filter(|((top, column), _)| *top > header_row && mapping.contains_key(column))
    {
        if let Some(value) = sheet.rows.get(&top).and_then(|cells| cells.get(&column)) {
            merged.extend((top + 1..=bottom.min(last_row)).map(|row| ((row, column), value)));
        }
    }
    let labels: Vec<String> = form.signatures().map(|signature| letters(&signature.label)).collect();
    let opens_signatures = |cells: &Cells| {
        let first = cells.values().next().map(|value| letters(&value.to_string())).unwrap_or_default();
        labels.iter().any(|label| first.starts_with(label))
    };

    let mut below_signatures = false;
    let rows = (0..=last_row).map(|row| {
        let Some(own) = sheet.rows.get(&row) else {
            let is_merged_header =
                |((top, _), bottom): &((u32, u32), u32)| *top == header_row && (*top..=*bottom).contains(&row);
            let kind = if row <= header_row + 2 && sheet.merges.iter().any(is_merged_header) {
                RowKind::Header
            } else {
                RowKind::Empty
            };
            return TableRow { number: row + 1, kind, cells: BTreeMap::new(), gist: String::new() };
        };
        let kind = if row < header_row {
            RowKind::Title
        } else if row == header_row || is_header_like(own, form) {
            below_signatures = false;
            RowKind::Header
        } else if opens_signatures(own) || (below_signatures && own.len() < FEWEST_CELLS_OF_LATE_DATA) {
            below_signatures = true;
            RowKind::Signatures
        } else {
            RowKind::Data
        };
        let cells = mapping.iter().filter_map(|(column, known)| {
            let value = own.get(column).or_else(|| merged.get(&(row, *column)).copied())?;
            Some((known.value.clone(), value.clone()))
        });
        TableRow {
            number: row + 1,
            kind,
            cells: cells.collect(),
            gist: own.values().next().map(first_line).unwrap_or_default(),
        }
    });
    rows.collect()
}

/// `As of : 10:00`, in one cell or spread along a row.
fn labelled_values(sheet: &Sheet, header_row: u32, form: &Form) -> BTreeMap<String, String> {
    let mut values = BTreeMap::new();
    for cells in sheet.rows.range(..header_row).map(|(_, cells)| cells) {
        let texts: Vec<String> = cells.values().map(Value::to_string).collect();
        for (position, text) in texts.iter().enumerate() {
            let (label, value) = text.split_once(':').unwrap_or((text, ""));
            let Some(field) =
                form.fields().find(|field| !field.label.is_empty() && letters(&field.label) == letters(label))
            else {
                continue;
            };
            let beside = texts[position + 1..].iter().map(|text| text.trim_start_matches(':'));
            let value = std::iter::once(value)
                .chain(beside)
                .map(|text| text.trim_matches([' ', '_']))
                .find(|text| !text.is_empty());
            values.extend(value.map(|value| (field.value.clone(), value.to_owned())));
        }
    }
    values
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn first_line(value: &Value) -> String {
    value.to_string().lines().next().unwrap_or_default().to_owned()
}
