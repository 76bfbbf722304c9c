//! A spreadsheet or a map file, as rows under headings.

use std::path::Path;

use watchdesk_paper::sheet::{Sheet, Workbook};

use super::columns;
use crate::base::error::{Error, Result};
use crate::base::words::{join, one_line, tidy};
use crate::common::places::map_files::{self, MapFile};
use crate::common::places::projection::Projection;
use crate::common::places::shapes::Feature;

/// A title may stand in so many rows above the headings.
const ROWS_SEARCHED: usize = 20;

pub(super) struct Table {
    pub name: String,
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
    /// It is of a map file, whose rows should have shapes.
    pub is_map: bool,
    pub has_decimal_commas: bool,
    pub projection: std::result::Result<Option<Projection>, String>,
}

pub(super) struct Row {
    /// As the spreadsheet counts it, or its place in a map file, from 1.
    pub number: u32,
    /// One under each heading.
    pub cells: Vec<String>,
    pub feature: Feature,
}

impl Table {
    /// Gives the filled cells of a column.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cells[column].as_str()).filter(|cell| !cell.is_empty())
    }
}

pub(super) fn read(name: &str, bytes: &[u8], path: Option<&Path>) -> Result<Vec<Table>> {
    let refused = |why: String| Error::refused(format!("{name} {why}."));
    let mut tables: Vec<Table> = if map_files::is_one(bytes) {
        map_files::read(bytes, path).map_err(refused)?.into_iter().map(of_map).collect()
    } else {
        let book = Workbook::from_bytes(bytes).map_err(|why| refused(why.to_string()))?;
        let filled = book.sheets().iter().filter(|sheet| !sheet.rows.is_empty());
        filled.map(|sheet| of_sheet(sheet, book.has_semicolons())).collect()
    };
    let is_alone = tables.len() == 1;
    tables.iter_mut().for_each(|table| table.name = join(", ", [name, if is_alone { "" } else { &table.name }]));
    Ok(tables)
}

fn cell(text: &str) -> String {
    one_line(&if text.is_ascii() { text.replace(|c: char| c.is_ascii_control(), " ") } else { tidy(text) })
}

fn of_map(file: MapFile) -> Table {
    let mut headings: Vec<String> = Vec::new();
    let mut rows = Vec::new();
    for (number, mut feature) in (1..).zip(file.features) {
        let mut cells = Vec::new();
        for (heading, value) in std::mem::take(&mut feature.properties) {
            let place = headings.iter().position(|known| *known == heading).unwrap_or(headings.len());
            headings.extend((place == headings.len()).then_some(heading));
            cells.resize(cells.len().max(place + 1), String::new());
            if cells[place].is_empty() {
                cells[place] = cell(&value);
            }
        }
        rows.push(Row { number, cells, feature });
    }
    rows.iter_mut().for_each(|row| row.cells.resize(headings.len(), String::new()));
    Table { name: file.name, headings, rows, is_map: true, has_decimal_commas: false, projection: file.projection }
}

fn of_sheet(sheet: &Sheet, has_decimal_commas: bool) -> Table {
    let first = sheet.rows.iter().take(ROWS_SEARCHED).max_by_key(|(number, cells)| {
        let known = cells.values().filter(|value| columns::is_known(&value.to_string())).count();
        (known, cells.len(), std::cmp::Reverse(**number))
    });
    let (top, headings) = first.map(|(number, cells)| (*number, cells.clone())).unwrap_or_default();
    let rows = sheet.rows.range(top + 1..).map(|(number, cells)| Row {
        number: number + 1,
        cells: headings
            .keys()
            .map(|column| cells.get(column).map(|value| cell(&value.to_string())).unwrap_or_default())
            .collect(),
        feature: Feature::default(),
    });
    let rows = rows.collect::<Vec<_>>();
    let headings: Vec<String> = headings.values().map(|heading| cell(&heading.to_string())).collect();
    // The headings may be repeated on each printed page.
    let rows = rows.into_iter().filter(|row| row.cells != headings).collect();
    Table { name: sheet.name.clone(), headings, rows, is_map: false, has_decimal_commas, projection: Ok(None) }
}
