//! Which list a table is, and what its columns mean.

use std::collections::BTreeMap;

use super::tables::Table;
use crate::base::station_limits;
use crate::base::words::fold;
use crate::common::places::shapes::Shape;
use crate::dpwh::network::lists::RoadColumn::{self, *};
use crate::dpwh::network::lists::RoadList;

/// A shapefile cuts a heading at this many letters.
const SHAPEFILE_HEADING: usize = 10;

/// DPWH's own heading is first, and wins over the others.
const HEADINGS: &[(RoadColumn, &[&str])] = &[
    (Road, &["ROAD_NAME", "road", "name of road", "road section name", "rd_name", "name of road section"]),
    (SectionId, &["SECTION_ID", "SEC_ID", "road section id", "sect_id"]),
    (Class, &["ROAD_SEC_CLASS", "road_class", "class", "classification", "functional classification"]),
    (Length, &["SEC_LENGTH", "road_length", "section length", "section length (m)", "length", "length (m)"]),
    (District, &["DEO", "district office", "district engineering office", "district"]),
    (Province, &["PROVINCE", "prov"]),
    (Post, &["KM_POST", "kilometre post", "kilometer post", "km", "post"]),
    (Location, &["LOCATION", "metres into the section", "chainage"]),
    (Station, &["STATION", "sta", "km station", "stationing", "station limits"]),
    (BridgeId, &["BRIDGE_ID", "br_id", "bridge no"]),
    (Bridge, &["BR_NAME", "bridge name", "name of bridge", "bridge"]),
    (LoadLimit, &["LOAD_LIMIT", "load limit (t)", "load limit (tons)", "load rating"]),
    (Barangay, &["BRGY", "barangay"]),
    (Town, &["MUN", "municipality", "city or municipality", "city/municipality", "town", "city"]),
    (X, &["X", "longitude", "lon", "long", "lng", "easting", "point_x"]),
    (Y, &["Y", "latitude", "lat", "northing", "point_y"]),
];

pub(super) fn key(heading: &str) -> String {
    fold(heading).replace(' ', "")
}

/// Gives a heading's column, and its place among that column's headings.
fn usual(heading: &str) -> Option<(RoadColumn, usize)> {
    let own = key(heading);
    let fits = |name: &&str| {
        key(name) == own || name.get(..SHAPEFILE_HEADING).is_some_and(|cut| cut.eq_ignore_ascii_case(heading))
    };
    HEADINGS.iter().find_map(|(column, names)| Some((*column, 1 + names.iter().position(fits)?)))
}

pub(super) fn is_known(heading: &str) -> bool {
    usual(heading).is_some()
}

fn columns_of(list: RoadList) -> &'static [RoadColumn] {
    match list {
        RoadList::Roads => &[Road, SectionId, Class, Length, District, Province],
        RoadList::Posts => &[Road, SectionId, Class, District, Province, Post, Location, Barangay, Town, X, Y],
        RoadList::Bridges => &[
            Road, SectionId, Class, District, Province, Location, Station, BridgeId, Bridge, LoadLimit, Barangay, Town,
            X, Y,
        ],
    }
}

/// Gives the list, and the column under each heading. No column is given twice.
pub(super) fn recognise(
    table: &Table,
    list: Option<RoadList>,
    taught: &BTreeMap<String, String>,
) -> (Option<RoadList>, Vec<Option<RoadColumn>>) {
    let meaning = |(place, heading): (usize, &String)| match taught.get(&key(heading)) {
        Some(said) => RoadColumn::ALL.iter().find(|column| column.value() == said).map(|column| (*column, 0)),
        // Under this heading an office's own sheet may have a station, or a place's name.
        None if let Some((Location, rank)) = usual(heading) => {
            let are_most = |fits: fn(&str) -> bool| {
                2 * table.cells(place).filter(|cell| fits(cell)).count() >= table.cells(place).count()
            };
            let has_stations = are_most(|cell| cell.contains('+') && station_limits::first_point(cell).is_some());
            let has_metres = are_most(|cell| cell.starts_with(|first: char| first.is_ascii_digit()));
            [(has_metres, Location), (has_stations, Station)]
                .into_iter()
                .find(|(holds, _)| *holds)
                .map(|(_, column)| (column, rank))
        }
        None => usual(heading),
    };
    let mut found: Vec<Option<(RoadColumn, usize)>> = table.headings.iter().enumerate().map(meaning).collect();
    let has = |wanted: &[RoadColumn]| found.iter().flatten().any(|(column, _)| wanted.contains(column));
    let has_lines =
        table.rows.iter().flat_map(|row| &row.feature.shapes).any(|shape| matches!(shape, Shape::LineString(_)));
    let list = list.or(match () {
        () if has(&[BridgeId, Bridge]) => Some(RoadList::Bridges),
        () if has(&[Post]) && !has_lines => Some(RoadList::Posts),
        () => (has_lines || has(&[Road, SectionId])).then_some(RoadList::Roads),
    });
    let Some(list) = list else { return (None, found.into_iter().map(|found| Some(found?.0)).collect()) };
    let named = [Road, Post, Bridge][list as usize];
    for (heading, found) in table.headings.iter().zip(&mut found) {
        if key(heading) == "name" && !taught.contains_key("name") {
            *found = Some((named, usize::MAX));
        }
    }
    let mut meanings = vec![None; found.len()];
    for column in columns_of(list) {
        let headings = found
            .iter()
            .enumerate()
            .filter_map(|(place, found)| Some((found.filter(|found| found.0 == *column)?.1, place)));
        headings.min().into_iter().for_each(|(_, place)| meanings[place] = Some(*column));
    }
    (Some(list), meanings)
}
