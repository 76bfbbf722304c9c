//! Finds a table in a workbook by its headings, and says what every row is.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::headings::{
    Cells, Layout, Mapping, best_header, first_line, heading_key, is_header, is_header_like, letters,
};
use super::{Sheet, Value};
use crate::Form;

const SIGNED: [&str; 7] =
    ["preparedby", "checkedby", "reviewedby", "submittedby", "approvedby", "notedby", "certifiedcorrect"];
const TOTALS: [&str; 6] = ["total", "totals", "subtotal", "grandtotal", "overalltotal", "sum"];
const DITTO: [&str; 12] =
    ["\"", "”", "“", "″", "〃", "''", ",,", "do", "do.", "ditto", "same as above", "same as the above"];
/// A row below the signatures is data again if it fills this many columns.
const FEWEST_CELLS_OF_LATE_DATA: usize = 4;
/// With its label and its titles. A longer line is a sentence that only begins as a signature does.
const MOST_WORDS_OF_A_NAME: usize = 9;

#[derive(Debug)]
pub struct Table {
    pub sheet: String,
    /// The heading, as the sheet spells it, of each of the form's columns that was found.
    pub headings: BTreeMap<String, String>,
    /// Every heading of the sheet, with the column that it is read as, if any.
    pub columns: Vec<(String, Option<String>)>,
    /// Those that nobody has said what to do with.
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
    /// All of its cells, those of unknown columns too.
    pub words: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RowKind {
    Title,
    Header,
    Data,
    Empty,
    Totals,
    Signatures,
}

/// Finds the table whose headings match best.
pub fn find_table(sheets: &[Sheet], layout: Layout<'_>) -> Option<Table> {
    let headers: Vec<(&Sheet, u32, Mapping<'_>)> = sheets
        .iter()
        .filter_map(|sheet| best_header(sheet, layout).map(|(row, mapping)| (sheet, row, mapping)))
        .collect();
    let (sheet, header_row, mapping) = headers.iter().rev().max_by_key(|(_, _, mapping)| mapping.len())?;
    let heading_at = |column: &u32| {
        let mut rows = sheet.rows.range(header_row..=&(header_row + 1));
        rows.find_map(|(_, cells)| cells.get(column)).map(first_line).unwrap_or_default()
    };
    let places: std::collections::BTreeSet<&u32> = sheet.rows[header_row].keys().chain(mapping.keys()).collect();
    let columns: Vec<_> =
        places.into_iter().map(|at| (heading_at(at), mapping.get(at).map(|known| known.value.clone()))).collect();
    let unknown =
        columns.iter().filter(|(heading, known)| known.is_none() && !layout.taught.contains_key(&heading_key(heading)));
    Some(Table {
        sheet: sheet.name.clone(),
        headings: mapping.iter().map(|(column, known)| (known.value.clone(), heading_at(column))).collect(),
        unknown_headings: unknown.map(|(heading, _)| heading.clone()).collect(),
        other_sheets: headers.iter().map(|(other, ..)| other.name.clone()).filter(|name| *name != sheet.name).collect(),
        fields: layout.form.map(|form| labelled_values(sheet, *header_row, form)).unwrap_or_default(),
        columns,
        rows: rows(sheet, *header_row, mapping, layout),
    })
}

/// Finds every table of every sheet, where one may stand under another with other columns.
pub fn find_tables(sheets: &[Sheet], layout: Layout<'_>) -> Vec<Table> {
    let mut tables = Vec::new();
    for sheet in sheets {
        let opens_table = |(row, cells): &(&u32, &Cells)| {
            let above = row.checked_sub(1).and_then(|above| sheet.rows.get(&above));
            is_header(cells, layout) && !above.is_some_and(|above| is_header(above, layout))
        };
        // The lone cells just above a header are its titles.
        let start = |header: u32| {
            sheet
                .rows
                .range(..header)
                .rev()
                .take_while(|(_, cells)| cells.len() == 1)
                .take(2)
                .last()
                .map_or(header, |(row, _)| *row)
        };
        let later = sheet.rows.iter().filter(opens_table).skip(1).map(|(row, _)| start(*row));
        let edges: Vec<u32> = [0].into_iter().chain(later).chain([u32::MAX]).collect();
        for span in edges.windows(2).map(|pair| pair[0]..pair[1]) {
            let rows = sheet.rows.range(span.clone()).map(|(row, cells)| (*row, cells.clone())).collect();
            let part = Sheet { name: sheet.name.clone(), rows, merges: sheet.merges.clone() };
            tables.extend(find_table(&[part], layout).map(|mut table| {
                table.rows.retain(|row| row.number > span.start);
                table
            }));
        }
    }
    tables
}

fn rows(sheet: &Sheet, header_row: u32, mapping: &Mapping<'_>, layout: Layout<'_>) -> Vec<TableRow> {
    let last_row = sheet.rows.keys().last().copied().unwrap_or(0);
    let mut merged: HashMap<(u32, u32), &Value> = HashMap::new();
    for &((top, column), bottom) in
        sheet.merges.iter().filter(|((top, column), _)| *top > header_row && mapping.contains_key(column))
    {
        if let Some(value) = sheet.rows.get(&top).and_then(|cells| cells.get(&column)) {
            merged.extend((top + 1..=bottom.min(last_row)).map(|row| ((row, column), value)));
        }
    }
    let own_labels = layout.form.into_iter().flat_map(Form::signatures).map(|signature| letters(&signature.label));
    let labels: Vec<String> = own_labels.filter(|label| !label.is_empty()).chain(SIGNED.map(str::to_owned)).collect();
    let opens_signatures = |cells: &Cells| {
        let first = cells.values().next().map(|value| letters(&value.to_string())).unwrap_or_default();
        labels.iter().any(|label| first.starts_with(label))
            && cells.values().all(|value| {
                value.to_string().lines().all(|line| line.split_whitespace().count() <= MOST_WORDS_OF_A_NAME)
            })
    };
    // Signatures have names, posts and perhaps a date, but not figures where the rows of data have theirs.
    let shape = |cells: &Cells| cells.iter().map(|(column, value)| (*column, is_figure(value))).collect::<Vec<_>>();
    let is_like_data = |cells: &Cells, shapes: &HashSet<Vec<(u32, bool)>>| {
        let is_full = mapping.len() > 1 && mapping.keys().all(|column| cells.contains_key(column));
        cells.values().skip(1).any(is_figure) && (is_full || shapes.contains(&shape(cells)))
    };

    let mut shapes = HashSet::new();
    let mut below_signatures = false;
    let mut above = BTreeMap::<u32, Value>::new();
    let rows = (0..=last_row).map(|row| {
        let Some(own) = sheet.rows.get(&row) else {
            let is_merged_header =
                |((top, _), bottom): &((u32, u32), u32)| *top == header_row && (*top..=*bottom).contains(&row);
            let kind = if row <= header_row + 2 && sheet.merges.iter().any(is_merged_header) {
                RowKind::Header
            } else {
                RowKind::Empty
            };
            return TableRow {
                number: row + 1,
                kind,
                cells: BTreeMap::new(),
                gist: String::new(),
                words: String::new(),
            };
        };
        let kind = if row < header_row {
            RowKind::Title
        } else if row == header_row || is_header_like(own, layout) {
            below_signatures = false;
            RowKind::Header
        } else if (opens_signatures(own) || (below_signatures && own.len() < FEWEST_CELLS_OF_LATE_DATA))
            && !is_like_data(own, &shapes)
        {
            below_signatures = true;
            RowKind::Signatures
        } else if is_totals(own) {
            RowKind::Totals
        } else {
            shapes.insert(shape(own));
            RowKind::Data
        };
        let cells = mapping.iter().filter_map(|(column, known)| {
            let value = own.get(column).or_else(|| merged.get(&(row, *column)).copied())?;
            let value = match above.get(column) {
                Some(repeated) if is_ditto(value) => repeated.clone(),
                None if is_ditto(value) => Value::Error(format!("{value}, a ditto mark with nothing above it")),
                _ => value.clone(),
            };
            if kind == RowKind::Data {
                above.insert(*column, value.clone());
            }
            Some((known.value.clone(), value))
        });
        TableRow {
            number: row + 1,
            kind,
            cells: joined(cells),
            gist: own.values().next().map(first_line).unwrap_or_default(),
            words: own.values().map(Value::to_string).collect::<Vec<_>>().join("\n"),
        }
    });
    rows.collect()
}

/// Two of the sheet's columns may be read as one.
fn joined(cells: impl Iterator<Item = (String, Value)>) -> BTreeMap<String, Value> {
    let mut all = BTreeMap::new();
    for (column, value) in cells {
        let value = match (all.remove(&column), value) {
            (Some(error @ Value::Error(_)), _) | (_, error @ Value::Error(_)) => error,
            (Some(first), second) => Value::Text(format!("{first}, {second}")),
            (None, only) => only,
        };
        all.insert(column, value);
    }
    all
}

/// A number, a date or a time, or what begins as one.
pub(super) fn is_figure(value: &Value) -> bool {
    value.to_string().starts_with(|c: char| c.is_ascii_digit())
}

fn is_ditto(value: &Value) -> bool {
    matches!(value, Value::Text(text) if text.len() < 24 && DITTO.contains(&text.trim_matches(['-', '–', ' ']).to_lowercase().as_str()))
}

/// `TOTAL`, `Total: 5` or `Total number of closed roads`, but not `Total closure of both lanes`.
fn is_totals(cells: &Cells) -> bool {
    let first = cells.values().next().map(|value| letters(&value.to_string())).unwrap_or_default();
    let word = first.trim_end_matches(|c: char| c.is_ascii_digit());
    TOTALS.contains(&word)
        || ["totalno", "totalnumber", "totalamount", "totalcost"].iter().any(|start| word.starts_with(start))
}

/// `As of : 10:00`, in one cell or spread along a row.
pub(super) fn labelled_values(sheet: &Sheet, header_row: u32, form: &Form) -> BTreeMap<String, String> {
    let mut values = BTreeMap::new();
    for cells in sheet.rows.range(..header_row).map(|(_, cells)| cells) {
        let texts: Vec<String> = cells.values().map(Value::to_string).collect();
        for (position, text) in texts.iter().enumerate() {
            let Some((field, value)) = form.fields().find_map(|field| Some((field, after_label(text, &field.label)?)))
            else {
                continue;
            };
            let beside = texts[position + 1..].iter().map(|text| text.trim_start_matches(':'));
            let parts = std::iter::once(value).chain(beside).map(|text| text.trim_matches([' ', '_', '\n']));
            let mut parts = parts.filter(|text| !text.is_empty());
            let Some(first) = parts.next() else { continue };
            // A date's year or its time may stand in the next cell.
            let rest = parts.take_while(|part| has_figures(first) && part.starts_with(|c: char| c.is_ascii_digit()));
            values.insert(field.value.clone(), std::iter::once(first).chain(rest).collect::<Vec<_>>().join(" "));
        }
    }
    values
}

fn has_figures(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// After a label of several words, a value with figures needs no colon.
fn after_label<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    let (before, after) = text.split_once(':').unwrap_or((text, ""));
    let label = label.trim_end_matches([' ', ':']);
    if !label.is_empty() && letters(label) == letters(before) {
        return Some(after);
    }
    let (start, rest) = text.split_at_checked(label.len())?;
    (label.contains(' ') && start.eq_ignore_ascii_case(label) && rest.starts_with(' ') && has_figures(rest))
        .then_some(rest)
}
