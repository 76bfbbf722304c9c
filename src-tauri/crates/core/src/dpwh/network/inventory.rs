//! What the window shows of the inventory: its lists, its imports, and its roads on the map.

use geo::Simplify;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::Position;
use watchdesk_store::Reader;

use super::finding::Place;
use super::stored_lists::{self, RoadListImport};
use super::{Network, Spot, Stretch};
use crate::base::arguments::Nothing;
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::places::Point;
use crate::common::places::outlines::MapView;
use crate::common::stored::grouped;

/// A line is drawn to this share of the view's height.
const FINEST: f64 = 1.0 / 1_500.0;
/// The tallest views that show posts and bridges, in degrees.
const MARKS_WITHIN: f64 = 0.12;
/// How far from a road a photograph may have been taken, in metres.
const USUAL_REACH: f64 = 300.0;
const LONGEST_REACH: f64 = 20_000.0;

#[derive(Serialize, TS)]
pub(crate) struct RoadInventory {
    roads: usize,
    posts: usize,
    bridges: usize,
    has_lines: bool,
    /// What the lists cannot do as they are, and what would help.
    lacks: Vec<String>,
    imports: Vec<RoadListImport>,
}

pub(crate) fn summary(desk: &mut Desk, _: Nothing) -> Result<RoadInventory> {
    desk.read(|cx, records| {
        let network = super::load(cx, records)?;
        let posts = |is_counted: fn(&super::Route) -> bool| {
            network.routes.iter().filter(|route| is_counted(route)).map(|route| route.posts.len()).sum::<usize>()
        };
        let has_lines = network.has_lines();
        let is_on_a_line = |spot: Spot| network.routes[spot.route].is_surveyed;
        let bridges_off = network.bridges.iter().filter(|bridge| !bridge.spot.is_some_and(is_on_a_line)).count();
        let posts_off = posts(|route| !route.is_surveyed);
        let lacks = [
            (!has_lines, "No road has a line. Import the road sections as a shapefile, GeoJSON or KML, to see closed stretches, cut-off towns and detours.".to_owned()),
            (posts(|_| true) == 0, "There are no kilometre posts, so a station cannot be put on the map.".to_owned()),
            (has_lines && posts_off > 0, format!("Posts that are on no road's line: {posts_off}. Stations there are approximate.")),
            (has_lines && bridges_off > 0, format!("Bridges that are on no road's line: {bridges_off}. Their load limits are not counted.")),
        ];
        Ok(RoadInventory {
            roads: network.roads.iter().filter(|road| !road.name.is_empty() || !road.routes.is_empty()).count(),
            posts: posts(|_| true),
            bridges: network.bridges.len(),
            has_lines,
            lacks: lacks.into_iter().filter(|(holds, _)| *holds && !network.is_empty()).map(|(_, text)| text).collect(),
            imports: stored_lists::imports(cx, records)?,
        })
    })
}

/// The sections of one road in one district.
#[derive(Serialize, TS)]
pub(crate) struct ListedRoad {
    name: String,
    class: String,
    district: String,
    province: String,
    sections: String,
    posts: String,
    /// Of its lines.
    km: f64,
}

pub(crate) fn roads(desk: &mut Desk, _: Nothing) -> Result<Vec<ListedRoad>> {
    desk.read(|cx, records| {
        let network = super::load(cx, records)?;
        let mut all = Vec::new();
        for road in &network.roads {
            for own in grouped(&road.sections, |section| &network.sections[*section].district) {
                let routes = || road.routes.iter().map(|route| &network.routes[*route]);
                let spans = routes().filter(|route| route.is_surveyed).flat_map(|route| &route.spans);
                let metres =
                    spans.filter(|span| own.contains(&&span.section)).map(|span| (span.along[1] - span.along[0]).abs());
                let posts = routes()
                    .flat_map(|route| route.posts.iter().filter(|post| own.contains(&&route.section_at(post.along))));
                let posts: Vec<u32> = posts.map(|post| post.km).collect();
                let range = posts
                    .iter()
                    .min()
                    .zip(posts.iter().max())
                    .map(|(first, last)| format!("K{first:04} to K{last:04}"));
                let each = |of: fn(&super::Section) -> &String| {
                    join(
                        ", ",
                        own.iter()
                            .map(|section| of(&network.sections[**section]))
                            .collect::<std::collections::BTreeSet<_>>(),
                    )
                };
                all.push(ListedRoad {
                    name: road.name.clone(),
                    class: each(|section| &section.class),
                    district: each(|section| &section.district),
                    province: each(|section| &section.province),
                    sections: each(|section| &section.id),
                    posts: range.unwrap_or_default(),
                    km: metres.fold(0.0, |sum, metres| sum + metres) / 1_000.0,
                });
            }
        }
        all.retain(|road| !road.name.is_empty() || road.km > 0.0);
        all.sort_by_cached_key(|road| (road.name.is_empty(), road.name.to_lowercase()));
        Ok(all)
    })
}

#[derive(Serialize, TS)]
pub(crate) struct ListedBridge {
    id: String,
    name: String,
    road: String,
    station: String,
    location: String,
    load_limit: Option<f64>,
    point: Option<Point>,
}

pub(crate) fn bridges(desk: &mut Desk, _: Nothing) -> Result<Vec<ListedBridge>> {
    desk.read(|cx, records| {
        let network = super::load(cx, records)?;
        let listed = network.bridges.iter().enumerate().map(|(place, bridge)| ListedBridge {
            id: bridge.id.clone(),
            name: bridge.name.clone(),
            road: network.road_of(bridge.section).to_owned(),
            station: bridge.spot.map(|spot| station_in_words(&network, spot)).unwrap_or_default(),
            location: join(", ", [&bridge.barangay, &bridge.town, &network.sections[bridge.section].province]),
            load_limit: bridge.load_limit,
            point: network.place_of_bridge(place).point,
        });
        Ok(listed.collect())
    })
}

/// Gives a spot's station, or nothing if its road has no posts.
pub(crate) fn station_in_words(network: &Network, spot: Spot) -> String {
    let station = |spot: Spot| network.routes[spot.route].station_at(spot.along);
    station(spot).or_else(|| station(network.opposite(spot)?)).map(|station| station.to_string()).unwrap_or_default()
}

fn drawn(network: &Network, route: usize, [(_, south), (_, north)]: [Position; 2]) -> Vec<Position> {
    let line = geo::LineString::from(network.routes[route].line.points.clone());
    line.simplify((north - south) * FINEST).coords().map(geo::Coord::x_y).collect()
}

pub(super) fn lines_within(cx: &Context, records: Reader<'_>, corners: [Position; 2]) -> Result<Vec<Vec<Position>>> {
    let network = super::load(cx, records)?;
    Ok(network.routes_within(corners).into_iter().map(|route| drawn(&network, route, corners)).collect())
}

#[derive(Default, Serialize, TS)]
pub(crate) struct RoadsInView {
    /// Each with its name. Posts and bridges are given only in a close view.
    roads: Vec<(String, Vec<Position>)>,
    posts: Vec<(String, Position)>,
    bridges: Vec<(String, Position)>,
}

pub(crate) fn in_view(desk: &mut Desk, MapView { west, south, east, north }: MapView) -> Result<RoadsInView> {
    desk.read(|cx, records| {
        let network = super::load(cx, records)?;
        let corners = [(west, south), (east, north)];
        let is_shown = |at: &Position| (west..east).contains(&at.0) && (south..north).contains(&at.1);
        let mut view = RoadsInView::default();
        for place in network.routes_within(corners) {
            view.roads.push((network.roads[network.routes[place].road].name.clone(), drawn(&network, place, corners)));
        }
        if north - south < MARKS_WITHIN {
            for (route, post) in
                network.routes.iter().flat_map(|route| route.posts.iter().map(move |post| (route, post)))
            {
                view.posts.extend(route.position(post.along).filter(is_shown).map(|at| (format!("K{}", post.km), at)));
            }
            for (place, bridge) in network.bridges.iter().enumerate() {
                let at = network.place_of_bridge(place).point.map(Point::drawn).filter(is_shown);
                let limit = || bridge.load_limit.map(|tonnes| format!("{tonnes} t")).unwrap_or_default();
                view.bridges.extend(at.map(|at| (join(", ", [&bridge.name, &limit()]), at)));
            }
        }
        Ok(view)
    })
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct PositionOnRoad {
    /// Coordinates, as they are typed.
    position: String,
    /// How far away the road may be, in metres.
    within: Option<f64>,
}

#[derive(Serialize, TS)]
pub(crate) struct StationFound {
    road: String,
    /// Empty if the road has no posts.
    station: String,
    bridge: String,
    section: String,
    location: String,
    /// From the position to the road.
    metres_away: f64,
    /// On the road.
    point: Point,
}

/// Gives the road and the station nearest to a position.
pub(crate) fn station_at(
    desk: &mut Desk,
    PositionOnRoad { position, within }: PositionOnRoad,
) -> Result<Option<StationFound>> {
    const ON_THE_BRIDGE: f64 = 60.0;
    let at = Point::read(&position).map_err(|why| Error::in_field("position", why))?.drawn();
    desk.read(|cx, records| {
        let network = super::load(cx, records)?;
        let reach = within.unwrap_or(USUAL_REACH).clamp(0.0, LONGEST_REACH);
        let Some((metres_away, spot)) = network.nearest(at, reach, |_| true) else { return Ok(None) };
        let is_here = |own: Spot| own.route == spot.route && (own.along - spot.along).abs() < ON_THE_BRIDGE;
        let bridge = network.bridges.iter().position(|bridge| bridge.spot.is_some_and(is_here));
        let point = Point::at(network.position(spot).unwrap_or(at), false);
        let place =
            Place { section: network.section_at(spot), bridge, stretches: vec![Stretch::at(spot)], point: Some(point) };
        Ok(Some(StationFound {
            road: network.road_of(place.section).to_owned(),
            station: station_in_words(&network, spot),
            bridge: bridge.map(|bridge| network.bridges[bridge].name.clone()).unwrap_or_default(),
            section: network.sections_in_words(&[place.section]),
            location: network.location_of(&place),
            metres_away,
            point,
        }))
    })
}
