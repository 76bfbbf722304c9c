//! Which rows of a typed table are data: not its totals, its unused rows or the later lines of a row.

use std::collections::HashSet;

use watchdesk_paper::sheet::{self, RowKind, Table, TableRow};

use crate::base::money::Amount;
use crate::base::words::{fold, join, pattern};
use crate::engine::imports::figures;

pattern!(BEGINS_AS_TOTAL = r"(?i)^\s*(?:sub\W?total|grand total|total)\s*(?:[,:]|$)");
pattern!(TOTAL = r"(?i)\b(?:(?:sub)?totals?|kabuuan|sum)\b");
pattern!(LATER_LINE = r"^\s*[b-d]\.(?:\s|$)");
pattern!(UNUSED = r"^(?:\s|[0-9]{1,3}[.)]|[a-d]\.)*$");

/// Joins to the row above a row that only goes on with its lettered cells: `b.`, `c.` and `d.`.
fn join_later_lines(table: &mut Table) {
    table.rows.dedup_by(|later, first| {
        let is_later = |cell: &sheet::Value| LATER_LINE.is_match(&cell.to_string());
        let goes_on = later.kind == RowKind::Data
            && first.kind == RowKind::Data
            && later.cells.values().any(is_later)
            && later.cells.iter().all(|(column, cell)| is_later(cell) || first.cells.get(column) == Some(cell));
        for (column, cell) in later.cells.iter().filter(|(_, cell)| goes_on && is_later(cell)) {
            let above = first.cells.get(column).map(ToString::to_string).unwrap_or_default();
            first.cells.insert(column.clone(), sheet::Value::Text(join("\n", [above, cell.to_string()])));
        }
        goes_on
    });
}

fn figure(row: &TableRow, column: &str) -> Option<Amount> {
    Amount::read(&row.cells.get(column)?.to_string()).ok()
}

fn words_of(row: &TableRow) -> Vec<&str> {
    row.words.lines().filter(|line| Amount::read(line).is_err() && line.contains(char::is_alphabetic)).collect()
}

pub(super) fn has_only_figures(row: &TableRow) -> bool {
    words_of(row).is_empty()
}

/// A total has its word and no other text, unlike a row for a `Total Station`. One with no word is the sum of the rows
/// just above it.
fn is_total(row: &TableRow, above: &[TableRow], amounts: &[&str]) -> bool {
    let adds_up = |column: &&str| {
        let above = above.iter().rev().filter(|row| row.kind == RowKind::Data).filter_map(|row| figure(row, column));
        let mut sums = above.scan(Amount::ZERO, |sum, next| {
            *sum = *sum + next;
            Some(*sum)
        });
        figure(row, column).is_some_and(|stated| sums.any(|sum| sum == stated))
    };
    let mut words = words_of(row);
    // A remark in a column that the form does not have makes no row of data.
    let is_in_form = |word: &&str| row.cells.values().any(|cell| cell.to_string().contains(word));
    if words.iter().any(is_in_form) {
        words.retain(is_in_form);
    }
    match words[..] {
        [] => amounts.iter().any(adds_up),
        [only] => TOTAL.is_match(only),
        _ => BEGINS_AS_TOTAL.is_match(&row.gist),
    }
}

/// Gives a sentence for each column whose last total is not the sum of its rows.
fn wrong_totals(table: &Table, columns: &[&str]) -> Vec<String> {
    let last =
        table.rows.iter().rfind(|row| row.kind == RowKind::Totals).filter(|row| !fold(&row.words).contains("sub"));
    let wrong = |column: &&str| {
        let stated = figure(last?, column)?;
        let data = table.rows.iter().filter(|row| row.kind == RowKind::Data);
        let sum: Amount = data.filter_map(|row| figure(row, column)).sum();
        (sum.apart_from(stated) >= Amount::ONE).then(|| {
            format!(
                "Its total of \"{}\" is {}, but its rows come to {}. The rows count.",
                table.headings[*column],
                stated.money(),
                sum.money()
            )
        })
    };
    columns.iter().filter_map(wrong).collect()
}

/// Leaves as data only the rows that are, with their `amounts` written plainly. Gives what it assumed or doubts.
pub(super) fn prepare(table: &mut Table, amounts: &[&str], book: &sheet::Workbook) -> Vec<String> {
    join_later_lines(table);
    table.rows.retain(|row| row.kind != RowKind::Data || !UNUSED.is_match(&row.words));
    // A total is in the same unit as its rows.
    let were_totals: Vec<bool> = table.rows.iter().map(|row| row.kind == RowKind::Totals).collect();
    table.rows.iter_mut().filter(|row| row.kind == RowKind::Totals).for_each(|row| row.kind = RowKind::Data);
    let mut said = figures::read_amounts(table, amounts, book, None, &mut HashSet::new());
    for (place, was_total) in were_totals.into_iter().enumerate() {
        let (above, row) = (&table.rows[..place], &table.rows[place]);
        if was_total || (row.kind == RowKind::Data && is_total(row, above, amounts)) {
            table.rows[place].kind = RowKind::Totals;
        }
    }
    said.extend(wrong_totals(table, amounts));
    said
}

/// Gives the office that a row names in a column that the form does not have.
pub(super) fn office_in_own_column<'a>(table: &Table, row: &'a TableRow) -> Option<&'a str> {
    let known = join("\n", row.cells.values().map(ToString::to_string));
    let mut others = row.words.lines().filter(|line| known.lines().all(|own| own != *line));
    let is_office =
        |line: &&str| table.unknown_headings.len() == 1 || super::office_headings::office_in(line).is_some();
    others
        .find(|line| line.contains(char::is_alphabetic) && Amount::read(line).is_err() && is_office(line))
        .filter(|_| office_column(table).is_some())
}

pub(super) fn office_column(table: &Table) -> Option<&String> {
    pattern!(OFFICE = r"^(?:(?:name of )?(?:implementing |district engineering |district )?office|deo|district)$");
    table.unknown_headings.iter().find(|heading| OFFICE.is_match(&fold(heading)))
}
