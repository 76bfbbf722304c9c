//! Finds each of a form's tables in a sheet that follows the form: one that it printed, or one that was typed after it.

use std::collections::BTreeMap;

use super::headings::{Cells, Layout, Taught, letters};
use super::table::{self, RowKind, Table, TableRow};
use super::{Sheet, Value};
use crate::{Block, Column, Form};

/// Begins the name of a column that the form repeats, such as one for each office. Its heading follows.
pub const REPEATED_COLUMN: &str = "each:";

/// A filled form, as a sheet has it.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct FilledForm {
    /// The values that carry one of the form's labels, by the form's names.
    pub values: BTreeMap<String, String>,
    /// The words of each cell above the first table.
    pub titles: Vec<String>,
    /// Each with the name of its `rows`. A table whose headings are repeated is listed once for each time.
    pub tables: Vec<(String, Table)>,
}

/// A table's headings as the sheet has them.
struct Header<'a> {
    block: usize,
    name: &'a str,
    /// Its last row.
    row: u32,
    matched: usize,
    columns: BTreeMap<u32, Column>,
    /// Each column's own words, with those of its group.
    words: BTreeMap<String, Value>,
    unknown: Vec<String>,
}

/// Gives each column's group and heading. In a header of two rows, a group reaches to the right until the next.
fn labels(top: &Cells, below: Option<&Cells>) -> BTreeMap<u32, (String, String)> {
    let lower = below.into_iter().flatten().map(|(at, value)| {
        let group = top.range(..=at).next_back().map(|(_, group)| group.to_string()).unwrap_or_default();
        (*at, (group, value.to_string()))
    });
    top.iter().map(|(at, value)| (*at, (String::new(), value.to_string()))).chain(lower).collect()
}

fn is_heading_of(column: &Column, (group, heading): &(String, String), all: &[Column]) -> bool {
    let whole = letters(heading);
    let lead = letters(heading.split(['\n', '(']).next().unwrap_or_default());
    let own = letters(&column.heading);
    let is_named =
        [&column.heading].into_iter().chain(&column.also).chain(&column.short).map(|name| letters(name)).any(|name| {
            !name.is_empty() && (name == whole || name == lead || (name.len() > 12 && whole.starts_with(&name)))
        });
    let has_namesake = all.iter().filter(|other| letters(&other.heading) == own).count() > 1;
    is_named && (!has_namesake || column.group.as_deref().is_some_and(|own| letters(own) == letters(group)))
}

fn header<'a>(block: usize, form: &'a Form, row: u32, labels: &BTreeMap<u32, (String, String)>) -> Option<Header<'a>> {
    let Block::Table { rows: name, columns: all, .. } = &form.blocks[block] else { return None };
    let mut header =
        Header { block, name, row, matched: 0, columns: BTreeMap::new(), words: BTreeMap::new(), unknown: Vec::new() };
    let repeats = all.iter().any(|column| column.each.is_some());
    for (at, label) in labels {
        let is_free = |column: &&Column| header.columns.values().all(|taken| taken.value != column.value);
        let value = match all.iter().filter(is_free).find(|column| is_heading_of(column, label, all)) {
            Some(column) => {
                header.matched += 1;
                column.value.clone()
            }
            None if repeats => format!("{REPEATED_COLUMN}{}", label.1),
            None => {
                header.unknown.push(label.1.lines().next().unwrap_or_default().to_owned());
                continue;
            }
        };
        header.words.insert(value.clone(), Value::Text(format!("{} {}", label.0, label.1).trim().to_owned()));
        header.columns.insert(*at, Column { heading: format!("column {at} heading"), value, ..Column::default() });
    }
    let headed = all.iter().filter(|column| !column.heading.is_empty() && !column.import_only).count();
    (header.matched >= 2 && header.matched * 2 > headed).then_some(header)
}

/// Gives the letters that a block's heading or label begins with, without a number such as `a.` before it.
fn opening(block: &Block) -> Option<String> {
    let text = match block {
        Block::Heading { text, .. } => text.split('{').next()?,
        Block::Text { label, .. } => label,
        Block::Prose { label, text, .. } => {
            if label.is_empty() {
                text.split(['{', '\n']).next()?
            } else {
                label
            }
        }
        _ => return None,
    };
    Some(unnumbered(text)).filter(|letters| letters.len() > 4)
}

fn unnumbered(text: &str) -> String {
    letters(text.split_once(". ").filter(|(number, _)| number.len() == 1).map_or(text, |(_, rest)| rest))
}

/// Reads the rows under a header, down to the row before `end`.
fn table_under(sheet: &Sheet, form: &Form, header: Header<'_>, end: u32) -> Option<(String, Table)> {
    let mut rows: BTreeMap<u32, Cells> =
        sheet.rows.range(header.row + 1..end).map(|(row, cells)| (*row, cells.clone())).collect();
    let headings = header.columns.iter().map(|(at, column)| (*at, Value::Text(column.heading.clone())));
    rows.insert(header.row, headings.collect());
    let columns: Vec<Column> = header.columns.values().cloned().collect();
    // A figure that is merged over several rows is of them all together, and counts once.
    let is_words = |((row, column), _): &&((u32, u32), u32)| {
        !sheet.rows.get(row).and_then(|cells| cells.get(column)).is_some_and(table::is_figure)
    };
    let part =
        Sheet { name: sheet.name.clone(), rows, merges: sheet.merges.iter().filter(is_words).copied().collect() };
    let mut table = table::find_table(
        &[part],
        Layout { columns: &columns, form: Some(form), taught: &Taught::new(), fewest_columns: 2 },
    )?;
    table.rows.retain(|row| row.number > header.row + 1 && row.kind != RowKind::Empty);
    // Under the signatures, a row of many names or posts has as many cells as a row of data, but no figure.
    let signed = table.rows.iter().position(|row| row.kind == RowKind::Signatures).unwrap_or(table.rows.len());
    for row in table.rows[signed..].iter_mut().filter(|row| !row.words.contains(char::is_numeric)) {
        row.kind = RowKind::Signatures;
    }
    let own = form.blocks.get(header.block).into_iter().flat_map(|block| match block {
        Block::Table { columns, .. } => &columns[..],
        _ => &[],
    });
    for (name, heading) in &mut table.headings {
        let known = own
            .clone()
            .find(|column| column.value == *name)
            .map(|column| column.short.as_ref().unwrap_or(&column.heading));
        *heading = known.map_or(name.trim_start_matches(REPEATED_COLUMN), String::as_str).to_owned();
    }
    table.unknown_headings = header.unknown;
    // The headings, and the lines above them, may give the unit of its figures.
    let above =
        sheet.rows.range(..header.row).filter(|(_, cells)| cells.len() == 1).flat_map(|(_, cells)| cells.values());
    let words = above.map(Value::to_string).collect::<Vec<_>>().join("\n");
    let row = |kind, cells, words| TableRow { number: header.row + 1, kind, cells, gist: String::new(), words };
    table
        .rows
        .splice(..0, [row(RowKind::Title, BTreeMap::new(), words), row(RowKind::Header, header.words, String::new())]);
    Some((header.name.to_owned(), table))
}

/// Reads a sheet as this form. Tables with the same headings are told apart by the headings above them, or else by their order.
pub fn read_as_form(sheet: &Sheet, form: &Form) -> FilledForm {
    let mut filled = FilledForm::default();
    let mut next_block = 0;
    let mut open: Option<Header<'_>> = None;
    let mut first_header = None;
    for (&row, cells) in &sheet.rows {
        if open.as_ref().is_some_and(|open| row <= open.row) {
            continue;
        }
        let first = cells.values().next().map(Value::to_string).unwrap_or_default();
        let opened = (next_block..form.blocks.len()).filter(|_| cells.len() == 1).find(|block| {
            opening(&form.blocks[*block]).is_some_and(|own| {
                let lead = unnumbered(first.split([':', '\n']).next().unwrap_or_default());
                lead == own || (own.len() > 20 && unnumbered(&first).starts_with(&own))
            })
        });
        let shapes = [(row, labels(cells, None)), (row + 1, labels(cells, sheet.rows.get(&(row + 1))))];
        let blocks = (next_block..form.blocks.len()).chain(open.as_ref().map(|open| open.block));
        let shapes = shapes.iter().filter(|_| cells.len() > 1 || first_header.is_none() || opened.is_none());
        // A row of labelled values, such as `REGION : III`, is no row of groups.
        let has_labels = cells.values().any(|cell| cell.to_string().contains(':'));
        let shapes = shapes.filter(|(last, _)| *last == row || !has_labels);
        let candidates =
            shapes.flat_map(|(last, labels)| blocks.clone().filter_map(|block| header(block, form, *last, labels)));
        let found = candidates.reduce(|best, other| if other.matched > best.matched { other } else { best });
        // A title above the headings is no group.
        let found = found.filter(|found| found.row == row || cells.len() > 1 || !is_title(&first, form, found.block));
        if found.is_none() && opened.is_none() {
            continue;
        }
        filled.tables.extend(open.take().and_then(|header| table_under(sheet, form, header, row)));
        if let Some(block) = opened.filter(|_| found.is_none()) {
            next_block = block + 1;
            if let Block::Text { value, .. } = &form.blocks[block] {
                let below = || {
                    sheet.rows.get(&(row + 1)).filter(|below| below.len() == 1)?.values().next().map(Value::to_string)
                };
                let is_label = |text: &String| {
                    form.blocks.iter().filter_map(opening).any(|own| unnumbered(text).starts_with(&own))
                };
                let own = first
                    .split_once(['\n', ':'])
                    .map(|(_, rest)| rest.trim().to_owned())
                    .filter(|rest| !rest.is_empty());
                filled
                    .values
                    .extend(own.or_else(|| below().filter(|text| !is_label(text))).map(|text| (value.clone(), text)));
            }
        }
        if let Some(found) = found {
            first_header.get_or_insert(row);
            next_block = next_block.max(found.block + 1);
            open = Some(found);
        }
    }
    filled.tables.extend(open.and_then(|header| table_under(sheet, form, header, u32::MAX)));
    let top = first_header.unwrap_or(u32::MAX);
    filled.titles = sheet.rows.range(..top).flat_map(|(_, cells)| cells.values().map(Value::to_string)).collect();
    let labelled = table::labelled_values(sheet, top, form).into_iter();
    filled.values.extend(labelled.map(|(name, value)| (name, value.trim().to_owned())));
    filled
}

fn is_title(text: &str, form: &Form, block: usize) -> bool {
    let Block::Table { columns, .. } = &form.blocks[block] else { return true };
    columns.iter().filter_map(|column| column.group.as_deref()).all(|group| letters(group) != letters(text))
}
