//! The items' dimensions, from a workbook's quantity calculations.

use std::collections::HashMap;

use watchdesk_paper::sheet::{Sheet, Value};

use super::cells::{self, Cells};
use crate::base::words::{fold, one_line};
use crate::dpwh::estimates::dimensions::Dimensions;

/// By the folded item number: its rows, or else the cell that cannot be read.
pub(super) type Table = HashMap<String, Result<Vec<Dimensions>, String>>;

const HEADINGS: [&str; 7] = ["for item", "stations", "part of the work", "number", "length", "width", "height"];

fn columns(cells: &Cells) -> Option<[u32; 7]> {
    let column = |heading: &str| cells.iter().find(|(_, value)| fold(&value.to_string()).starts_with(heading));
    HEADINGS.iter().map(|heading| Some(*column(heading)?.0)).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Reads the sheet's table of dimensions, if it has one.
pub(super) fn read(sheet: &Sheet) -> Option<Table> {
    let (top, [item, stations, part, figures @ ..]) =
        sheet.rows.iter().find_map(|(row, cells)| Some((*row, columns(cells)?)))?;
    let mut table = Table::new();
    let mut last_item = String::new();
    for (&row, cells) in sheet.rows.range(top + 1..) {
        let text = |column: u32| cells.get(&column).map(Value::to_string).as_deref().map(one_line).unwrap_or_default();
        // A cell across the whole table may show its text in every column.
        if figures.iter().all(|column| text(*column).is_empty() || text(*column) == text(item))
            || figures.iter().all(|column| cells.get(column).and_then(cells::number).is_none())
                && text(stations).is_empty()
            || columns(cells).is_some()
        {
            continue;
        }
        // A row that is put in by hand belongs to the item above it.
        last_item = Some(fold(&text(item))).filter(|item| !item.is_empty()).unwrap_or(last_item);
        let [count, length, width, height] = figures.map(|column| match cells.get(&column) {
            Some(value) if cells::number(value).is_none() && !["", "-"].contains(&text(column).as_str()) => {
                Err(format!(
                    "Its dimension in cell {} of the sheet {} holds {value}",
                    cells::address(row, column),
                    sheet.name
                ))
            }
            value => Ok(value.and_then(cells::number)),
        });
        let read = || {
            Ok(Dimensions {
                stations: text(stations),
                part: text(part),
                count: count?,
                length: length?,
                width: width?,
                height: height?,
            })
        };
        let known = table.entry(last_item.clone()).or_insert(Ok(Vec::new()));
        match (read(), known.as_mut()) {
            (Ok(read), Ok(rows)) => rows.push(read),
            (Err(fault), Ok(_)) => *known = Err(fault),
            (_, Err(_)) => {}
        }
    }
    Some(table)
}
