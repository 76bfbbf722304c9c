//! Reads a table's rows as entries of a list. Each error of a whole table completes the sentence "The file …".

use std::collections::HashMap;

use watchdesk_paper::Position;

use super::tables::{Row, Table};
use crate::base::station_limits;
use crate::base::words::{fold, gist, join, pattern};
use crate::common::places::lines::MeasuredLine;
use crate::common::places::projection::{KNOWN, Projection};
use crate::common::places::shapes::Shape;
use crate::dpwh::network::lists::RoadColumn::{self, *};
use crate::dpwh::network::lists::{Entry, RoadList};
use crate::engine::imports::Rejection;

const LONGEST_TEXT: usize = 200;
const MOST_POINTS: usize = 5_000_000;

pattern!(POST = r"(?i)^(?:k|km)?\.?\s*0*([0-9]{1,4})(?:\s*\+\s*0+|\.0+)?$");
pattern!(GROUPED = r"^-?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?$");
pattern!(GROUPED_BY_POINTS = r"^[0-9]{1,3}(\.[0-9]{3})+$");
pattern!(TOTAL = r"(?i)^(grand |sub-? ?)?totals?:?$");
pattern!(UNIT = r"(?i)\s*(m|t|tons?|tonnes?)\.?$");

#[derive(Default)]
pub(super) struct ReadRows {
    pub entries: Vec<(String, Entry)>,
    pub rejected: Vec<Rejection>,
    pub warnings: Vec<String>,
}

fn number(text: &str, has_decimal_commas: bool) -> Option<f64> {
    let text = UNIT.replace(text, "").replace(' ', "");
    let plain = match () {
        () if GROUPED.is_match(&text) && (!has_decimal_commas || text.contains('.')) => text.replace(',', ""),
        () if has_decimal_commas && text.contains(',') => text.replace('.', "").replace(',', "."),
        () => text.replace(',', "."),
    };
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Gives the table's projection. One that it does not name can only be WGS 84, in degrees.
pub(super) fn projection(table: &Table, meanings: &[Option<RoadColumn>]) -> Result<Projection, String> {
    if let Some(named) = table.projection.clone()? {
        return Ok(named);
    }
    let corners =
        table.rows.iter().flat_map(|row| &row.feature.shapes).flat_map(Shape::rings).filter_map(|ring| ring.first());
    let mut eastings: Vec<f64> = corners.filter_map(|corner| corner.as_slice().first().copied()).collect();
    if let Some(column) = meanings.iter().position(|column| *column == Some(X)).filter(|_| eastings.is_empty()) {
        eastings.extend(table.cells(column).filter_map(|cell| number(cell, table.has_decimal_commas)));
    }
    match 2 * eastings.iter().filter(|x| x.abs() > 360.0).count() > eastings.len() {
        true => Err(format!(
            "has coordinates in metres, and does not name their projection. Choose it, if you know it. Otherwise: {KNOWN}"
        )),
        false => Ok(Projection::wgs_84()),
    }
}

struct RowReader<'a> {
    list: RoadList,
    headings: &'a [String],
    meanings: &'a [Option<RoadColumn>],
    is_map: bool,
    has_decimal_commas: bool,
    to_wgs_84: &'a dyn Fn(Position) -> Option<Position>,
}

/// The heading of the cell at fault, and why.
type Fault = (String, String);

impl RowReader<'_> {
    fn value(&self, column: RoadColumn, cell: &str) -> Result<String, String> {
        match column {
            Post => POST
                .captures(cell)
                .map(|found| found[1].to_owned())
                .ok_or(format!("{cell} is not a kilometre post. Write it like 254 or K0254.")),
            // No length is given to the millimetre.
            Length | Location if self.has_decimal_commas && GROUPED_BY_POINTS.is_match(cell) => {
                Ok(cell.replace('.', ""))
            }
            Length | Location | LoadLimit | X | Y => number(cell, self.has_decimal_commas)
                .filter(|number| *number >= 0.0 || matches!(column, X | Y))
                .map(|number| number.to_string())
                .ok_or(format!("{cell} is not a number of zero or more.")),
            _ if cell.chars().count() > LONGEST_TEXT => Err(format!("It has more than {LONGEST_TEXT} characters.")),
            Station => {
                station_limits::standard(cell).ok_or(format!("{cell} is not a station. Write it like K0254+200."))
            }
            SectionId | BridgeId => Ok(cell.to_uppercase()),
            _ => Ok(cell.to_owned()),
        }
    }

    fn entry(&self, mut row: Row) -> Result<Entry, Fault> {
        let mut entry = Entry::default();
        for ((heading, column), cell) in self.headings.iter().zip(self.meanings).zip(&row.cells) {
            let is_blank = ["", "-", "n/a", "<null>", "null"].iter().any(|blank| cell.eq_ignore_ascii_case(blank));
            if let Some(column) = column.filter(|_| !is_blank) {
                entry
                    .values
                    .insert(column.value().to_owned(), self.value(column, cell).map_err(|why| (heading.clone(), why))?);
            }
        }
        let fault = |why: &str| (String::new(), why.to_owned());
        let typed =
            [X, Y].map(|column| entry.values.remove(column.value()).and_then(|figure| figure.parse::<f64>().ok()));
        match typed {
            _ if !row.feature.shapes.is_empty() => {}
            // A device writes 0, 0 when it has no position.
            [None, None] | [Some(0.0), Some(0.0)] => {}
            [Some(x), Some(y)] if x.abs() <= 90.0 && (90.0..=180.0).contains(&y) => {
                row.feature.shapes.push(Shape::Point([y, x].into()))
            }
            [Some(x), Some(y)] => row.feature.shapes.push(Shape::Point([x, y].into())),
            _ => return Err(fault("It has only one of its two coordinates.")),
        }
        let rounded =
            |at| (self.to_wgs_84)(at).map(|(lon, lat)| ((lon * 1e6).round() / 1e6, (lat * 1e6).round() / 1e6));
        row.feature
            .reproject(&rounded)
            .ok_or_else(|| fault("Its coordinates are not on the earth, or not in the file's projection."))?;
        row.feature.shapes.retain(|shape| !matches!(shape, Shape::Polygon(_)));
        entry.lines = row.feature.lines();
        entry.lines.iter_mut().for_each(Vec::dedup);
        if self.list == RoadList::Roads {
            entry.lines.retain(|line| line.len() > 1);
        } else {
            // A bridge may be drawn from end to end.
            let line = MeasuredLine::of(entry.lines.drain(..).next().unwrap_or_default());
            entry.lines.extend(line.at(line.length() / 2.0).map(|middle| vec![middle]));
        }
        let has =
            |columns: &[RoadColumn]| columns.iter().any(|column| entry.text(*column).contains(char::is_alphanumeric));
        match self.list {
            RoadList::Roads if self.is_map && entry.lines.is_empty() => Err(fault("It has no line.")),
            RoadList::Roads if !has(&[Road]) && entry.lines.is_empty() => Err(fault("It names no road.")),
            RoadList::Posts if !has(&[Post]) => Err(fault("It has no kilometre post.")),
            RoadList::Posts if !has(&[Road, SectionId]) && entry.lines.is_empty() => {
                Err(fault("It names no road and no section."))
            }
            RoadList::Bridges if !has(&[Bridge, BridgeId]) => Err(fault("It has neither a bridge's name nor its ID.")),
            _ => Ok(entry),
        }
    }
}

/// Gives what an entry is known by from one file to the next. This is stored, so it must never change.
fn key(list: RoadList, entry: &Entry) -> String {
    let id = entry.text(if list == RoadList::Bridges { BridgeId } else { SectionId });
    let words =
        |columns: &[RoadColumn]| columns.iter().map(|column| fold(entry.text(*column))).collect::<Vec<_>>().join("|");
    // Every town has its own Rizal Street.
    let start = || entry.point().map(|(lon, lat)| format!("{lon:.3},{lat:.3}")).unwrap_or_default();
    match (list, id) {
        (RoadList::Roads, "") => format!("{}|{}", words(&[Road, District, Province]), start()),
        (RoadList::Posts, "") if entry.text(Road).is_empty() => format!("{}|{}", entry.text(Post), start()),
        (RoadList::Posts, "") => words(&[Road, District, Province, Post]),
        (RoadList::Posts, id) => format!("{id}|{}", entry.text(Post)),
        (RoadList::Bridges, "") => words(&[Bridge, Road, Town]),
        (_, id) => id.to_owned(),
    }
}

pub(super) fn read(
    table: Table,
    list: RoadList,
    meanings: &[Option<RoadColumn>],
    projection: &Projection,
) -> Result<ReadRows, String> {
    let shapes = || table.rows.iter().flat_map(|row| &row.feature.shapes);
    let is_usable = |shape: &Shape| {
        matches!(shape, Shape::LineString(_)) || (list != RoadList::Roads && matches!(shape, Shape::Point(_)))
    };
    if table.is_map && !shapes().any(is_usable) {
        return Err(format!(
            "has no {}",
            if list == RoadList::Roads { "lines, and roads are lines" } else { "points" }
        ));
    }
    if shapes().flat_map(Shape::rings).map(<[_]>::len).sum::<usize>() > MOST_POINTS {
        return Err(format!("has more than {MOST_POINTS} points. Ask for one region at a time"));
    }
    let Table { headings, rows, is_map, has_decimal_commas, .. } = table;
    let reader = RowReader {
        list,
        headings: &headings,
        meanings,
        is_map,
        has_decimal_commas,
        to_wgs_84: &projection.to_wgs_84(),
    };
    let mut read = ReadRows::default();
    // The place of each key's first entry, and how often the key has been met.
    let mut met: HashMap<String, (usize, usize)> = HashMap::new();
    let mut repeats = Vec::new();
    for row in rows {
        let number = row.number;
        if !is_map && row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| TOTAL.is_match(first)) {
            read.warnings.push(format!("Row {number} is left out as a total."));
            continue;
        }
        let entry = match reader.entry(row) {
            Ok(entry) => entry,
            Err((column, reason)) => {
                read.rejected.push(Rejection { row: number, column, reason });
                continue;
            }
        };
        let key = key(list, &entry);
        let (first, count) = met.entry(key.clone()).or_insert((read.entries.len(), 0));
        *count += 1;
        let has_id = !entry.text(if list == RoadList::Bridges { BridgeId } else { SectionId }).is_empty();
        if *count == 1 {
            read.entries.push((key, entry));
        } else if list == RoadList::Roads && has_id && is_map {
            // A section is listed again for each congressional district that it crosses.
            let lines = &mut read.entries[*first].1.lines;
            let more: Vec<_> = entry.lines.into_iter().filter(|line| !lines.contains(line)).collect();
            lines.extend(more);
        } else {
            repeats.extend(has_id.then(|| number.to_string()));
            read.entries.push((format!("{key}#{count}"), entry));
        }
    }
    if !repeats.is_empty() {
        read.warnings.push(format!(
            "These rows repeat an earlier row's ID, and are kept too: {}.",
            gist(&join(", ", repeats), 200)
        ));
    }
    Ok(read)
}
