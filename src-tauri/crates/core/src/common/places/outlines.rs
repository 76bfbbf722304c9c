//! The land and the names that every map is drawn on.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::{Name, Position};

use super::gazetteer::{self, BARANGAY, PROVINCE, TOWN};
use super::{Country, Point, map_files, shapes};
use crate::base::arguments::Nothing;
use crate::base::error::Result;
use crate::common::desk::{Context, Desk};

/// The widest views, in km, that show each kind of name.
const AREAS_WITHIN: f32 = 2_500.0;
const CITIES_WITHIN: f32 = 900.0;
const TOWNS_WITHIN: f32 = 350.0;
const BARANGAYS_WITHIN: f32 = 40.0;
const MOST_NAMES: usize = 400;
const PHILIPPINE_CREDIT: &str =
    "Coast © OpenStreetMap contributors. Places: PSA, NAMRIA, OCHA. Borders are approximate.";

#[derive(Default)]
pub(crate) struct Outlines {
    pub land: Arc<Vec<Vec<Position>>>,
    /// Between the towns of a province.
    borders: Vec<Vec<Position>>,
    /// The widest places first.
    pub names: Vec<Name>,
    pub credit: &'static str,
}

/// Gives a position as a map draws it. Fiji lies across the 180th meridian, so the longitudes just east of it count on
/// past 180.
pub(crate) fn unbroken((lon, lat): Position) -> Position {
    (if lon < -169.0 { lon + 360.0 } else { lon }, lat)
}

fn load(country: Country) -> Outlines {
    let source = match country {
        Country::Philippines => include_str!("../../../../../../assets/places/philippines.geojson"),
        Country::Fiji => include_str!("../../../../../../assets/places/fiji.geojson"),
        Country::Tanzania => include_str!("../../../../../../assets/places/tanzania.geojson"),
    };
    let features = map_files::read_layer(source.as_bytes()).unwrap_or_default();
    let land = Arc::new(features.iter().flat_map(shapes::Feature::lines).collect());
    if country == Country::Philippines {
        let mut names: Vec<Name> = gazetteer::all().iter().map(named).collect();
        names.sort_by(|a, b| b.within_km.total_cmp(&a.within_km));
        let borders =
            map_files::read_layer(include_bytes!("../../../../../../assets/places/philippines-towns.geojson"));
        let borders = borders.unwrap_or_default().iter().flat_map(shapes::Feature::lines).collect();
        return Outlines { land, borders, names, credit: PHILIPPINE_CREDIT };
    }
    let names = features.iter().filter_map(|feature| {
        let ring = feature.lines().into_iter().max_by_key(Vec::len)?;
        let mean = |of: fn(&Position) -> f64| ring.iter().map(of).sum::<f64>() / ring.len() as f64;
        Some(Name {
            text: feature.name.clone(),
            at: (mean(|at| at.0), mean(|at| at.1)),
            is_area: true,
            within_km: f32::MAX,
        })
    });
    Outlines { land, borders: Vec::new(), names: names.collect(), credit: "Outlines: Natural Earth." }
}

fn named(place: &gazetteer::Place) -> Name {
    let within_km = match place.rank {
        PROVINCE => AREAS_WITHIN,
        TOWN if place.name.contains("City") => CITIES_WITHIN,
        BARANGAY => BARANGAYS_WITHIN,
        _ => TOWNS_WITHIN,
    };
    let text = place.name.strip_prefix("City of ").unwrap_or(place.name).to_owned();
    Name { text, at: place.point.drawn(), is_area: place.rank == PROVINCE, within_km }
}

pub(crate) fn of(cx: &Context) -> &'static Outlines {
    static LOADED: [OnceLock<Outlines>; 4] = [const { OnceLock::new() }; 4];
    let country = *super::COUNTRY.of(cx.profile());
    LOADED[country.map_or(0, |country| country as usize + 1)].get_or_init(|| country.map(load).unwrap_or_default())
}

impl Outlines {
    pub fn borders_within(&self, [(west, south), (east, north)]: [Position; 2]) -> Vec<Vec<Position>> {
        let is_inside = |at: &Position| (west..east).contains(&at.0) && (south..north).contains(&at.1);
        self.borders.iter().filter(|line| line.iter().any(is_inside)).cloned().collect()
    }

    /// Lists the place names for a printed map. A printed map is never close enough for barangays.
    pub fn printed_names(&self) -> Vec<Name> {
        self.names.iter().take_while(|name| name.within_km > BARANGAYS_WITHIN).cloned().collect()
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Basemap {
    /// Rings of longitude and latitude.
    land: Vec<Vec<Position>>,
    credit: String,
    home: Option<Point>,
}

pub(crate) fn basemap(desk: &mut Desk, _: Nothing) -> Result<Basemap> {
    let cx = desk.context()?;
    Ok(Basemap { land: of(&cx).land.to_vec(), credit: of(&cx).credit.to_owned(), home: super::home(&cx) })
}

#[derive(Deserialize, TS)]
pub(crate) struct MapView {
    pub west: f64,
    pub south: f64,
    pub east: f64,
    pub north: f64,
}

#[derive(Serialize, TS)]
pub(crate) struct MapName {
    text: String,
    at: Position,
    is_area: bool,
}

/// Lists the place names in a view, the most important first.
pub(crate) fn names(desk: &mut Desk, MapView { west, south, east, north }: MapView) -> Result<Vec<MapName>> {
    let km = ((north - south) * 111.2) as f32;
    let shown = of(&desk.context()?).names.iter().take_while(|name| km < name.within_km);
    let inside = shown.filter(|name| (west..east).contains(&name.at.0) && (south..north).contains(&name.at.1));
    Ok(inside
        .take(MOST_NAMES)
        .map(|name| MapName { text: name.text.clone(), at: name.at, is_area: name.is_area })
        .collect())
}

/// Lists the borders between towns in and around a view, if it is close enough to name towns.
pub(crate) fn borders(desk: &mut Desk, MapView { west, south, east, north }: MapView) -> Result<Vec<Vec<Position>>> {
    const AROUND: f64 = 0.2;
    if ((north - south) * 111.2) as f32 >= TOWNS_WITHIN {
        return Ok(Vec::new());
    }
    Ok(of(&desk.context()?).borders_within([(west - AROUND, south - AROUND), (east + AROUND, north + AROUND)]))
}
