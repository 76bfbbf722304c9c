//! Finds the place that a road's name, a bridge and stations mean.

use watchdesk_paper::Position;

use super::{Network, Spot, Stretch};
use crate::base::names::Words;
use crate::base::station_limits;
use crate::base::words::{fold, join, pattern};
use crate::common::places::area::Area;
use crate::common::places::lines::{metres_between, spoken_length};
use crate::common::places::{Point, gazetteer};
use crate::engine::chain::offices;

/// In metres. Two carriageways, or two lists of one road, give places that are nearer than this.
const SAME_PLACE: f64 = 300.0;
/// Exact coordinates that are so near their road are on it.
const ON_THE_ROAD: f64 = 150.0;
/// Stations that are further than this from the bridge or the coordinates are pointed out.
const DISAGREEING: f64 = 1_000.0;
/// Coordinates choose between namesakes only if they are so near one.
const CHOOSING: f64 = 25_000.0;

pattern!(SECTION_ID = r"\bS[0-9]{5}[A-Z]{2}\b");

/// What a report says of where it is. Any part may be empty.
pub(crate) struct Wanted<'a> {
    pub road: &'a str,
    /// Every name of that road.
    pub names: &'a [Words],
    pub bridge: &'a str,
    pub stations: &'a str,
    pub section: &'a str,
    pub location: &'a str,
    pub point: Option<Point>,
    /// The office that reports it.
    pub office: &'a str,
}

#[derive(Debug, Clone)]
pub(crate) struct Place {
    pub section: usize,
    pub bridge: Option<usize>,
    pub stretches: Vec<Stretch>,
    /// The middle of its first stretch, or its bridge's own.
    pub point: Option<Point>,
}

#[derive(Default)]
pub(crate) struct Finding {
    /// The listed roads that the name may mean.
    pub roads: Vec<usize>,
    /// With no one place: the sections of those roads that its province and its office leave.
    pub sections: Vec<usize>,
    /// With more than one, the officer must choose.
    pub places: Vec<Place>,
    /// What the officer should check, each with the field that it is about.
    pub doubts: Vec<(&'static str, String)>,
}

impl Finding {
    pub fn place(&self) -> Option<&Place> {
        self.places.first().filter(|_| self.places.len() == 1)
    }
}

/// Keeps those that fit, unless none does.
fn prefer<T>(all: &mut Vec<T>, fits: impl Fn(&T) -> bool) {
    if all.len() > 1 && all.iter().any(&fits) {
        all.retain(fits);
    }
}

fn apart(one: Option<Point>, other: Option<Point>) -> Option<f64> {
    Some(metres_between(one?.drawn(), other?.drawn()))
}

impl Network {
    pub fn find(&self, wanted: &Wanted<'_>) -> Finding {
        let roads = self.roads_called(wanted.names);
        let mut doubts = Vec::new();
        // A message may name only the bridge.
        let is_bridge = roads.is_empty() && fold(wanted.road).split(' ').any(|word| ["bridge", "br"].contains(&word));
        let bridge = if wanted.bridge.is_empty() && is_bridge { wanted.road } else { wanted.bridge };
        let mut bridges = if bridge.is_empty() { Vec::new() } else { self.bridges_called(bridge, &roads) };
        let is_on_another_road = |bridge: &usize| {
            roads.is_empty()
                && !wanted.road.is_empty()
                && !is_bridge
                && !self.road_of(self.bridges[*bridge].section).is_empty()
        };
        let elsewhere = if bridges.is_empty() { self.bridges_called(bridge, &[]) } else { Vec::new() };
        if let Some(other) = elsewhere.first().or(bridges.iter().find(|bridge| is_on_another_road(bridge))) {
            let other = &self.bridges[*other];
            doubts.push((
                "bridge",
                format!("{} is listed on another road: {}.", other.name, self.road_of(other.section)),
            ));
        }
        // An unlisted road may have a bridge of the same name. Only its town can show that it is the listed one.
        let is_in_its_town =
            |bridge: &usize| Words::of(wanted.location).has_all(&Words::of(&self.bridges[*bridge].town));
        bridges.retain(|bridge| !is_on_another_road(bridge) || is_in_its_town(bridge));
        let bridges = self.narrowed(bridges.into_iter().map(|bridge| self.place_of_bridge(bridge)).collect(), wanted);
        let bridge = bridges.first().filter(|_| bridges.len() == 1);
        let its_road = Vec::from_iter(bridge.map(|bridge| self.sections[bridge.section].road));
        let searched = if roads.is_empty() { &its_road } else { &roads };

        let mut places = self.at_stations(searched, wanted, bridge, &mut doubts);
        if let ([place], Some(bridge)) = (&mut places[..], bridge) {
            let away = apart(place.point, bridge.point.filter(|point| !point.approximate));
            let is_exact = place.point.is_some_and(|point| !point.approximate);
            if let Some(away) = away.filter(|away| is_exact && *away > DISAGREEING) {
                doubts.push(("stations", format!("The stations are {} from the bridge.", spoken_length(away))));
            }
            place.bridge = bridge.bridge;
            if away.is_some() && !is_exact || place.point.is_none() {
                place.clone_from(bridge);
            }
        }
        if places.is_empty() {
            places = bridges;
        }
        let exact = wanted.point.filter(|point| !point.approximate);
        let found =
            places.first().filter(|_| places.len() == 1).and_then(|place| self.nearest_in(place, exact?.drawn()));
        if let Some(away) = found.filter(|away| *away > DISAGREEING) {
            doubts.push((
                "position",
                format!("The coordinates are {} from where the road network puts it.", spoken_length(away)),
            ));
        }
        if let Some(point) = exact.filter(|_| places.is_empty()) {
            let near = self.nearest(point.drawn(), ON_THE_ROAD, |route| roads.contains(&self.routes[route].road));
            places.extend(near.map(|(_, spot)| self.place_of(vec![Stretch::at(spot)], false)));
        }
        if let [Place { point: None, bridge: None, section, .. }] = &places[..]
            && self.roads[self.sections[*section].road].routes.iter().any(|route| self.routes[*route].is_surveyed)
        {
            doubts.push((
                "stations",
                "Its kilometre post is on no line of the road network, so it cannot be placed.".to_owned(),
            ));
        }
        let sections = if places.len() == 1 { Vec::new() } else { self.sections_meant(&roads, wanted) };
        Finding { roads, sections, places, doubts }
    }

    fn sections_meant(&self, roads: &[usize], wanted: &Wanted<'_>) -> Vec<usize> {
        let area = Area::around(wanted.location);
        let all = roads.iter().flat_map(|road| self.roads[*road].sections.iter().copied());
        let mut sections: Vec<usize> = all.filter(|section| self.may_be_in(*section, &area)).collect();
        let office = offices::key(wanted.office);
        prefer(&mut sections, |section| offices::key(&self.sections[*section].district) == office);
        let area = Area::called(wanted.office);
        prefer(&mut sections, |section| self.area_of(*section).meets(&area));
        sections
    }

    /// Gives how far a position is from a place that is known exactly.
    fn nearest_in(&self, place: &Place, at: Position) -> Option<f64> {
        let own = place.point.filter(|point| !point.approximate)?.drawn();
        let all = self.lines_of(place).into_iter().flatten().chain([own]);
        all.map(|point| metres_between(point, at)).reduce(f64::min)
    }

    /// Gives the lines to draw for a place. A single station has none.
    pub fn lines_of(&self, place: &Place) -> Vec<Vec<Position>> {
        let drawn = place.stretches.iter().filter(|stretch| self.routes[stretch.route].is_surveyed);
        let lines = drawn.filter(|stretch| stretch.to > stretch.from || place.stretches.len() > 1);
        lines.map(|stretch| self.routes[stretch.route].line.between(stretch.from, stretch.to)).collect()
    }

    fn place_of(&self, stretches: Vec<Stretch>, is_approximate: bool) -> Place {
        let middle = stretches[0].middle();
        let point =
            self.position(middle).map(|at| Point::at(at, is_approximate || !self.routes[middle.route].is_surveyed));
        Place { section: self.section_at(middle), bridge: None, stretches, point }
    }

    pub fn place_of_bridge(&self, place: usize) -> Place {
        let bridge = &self.bridges[place];
        let stretches = Vec::from_iter(bridge.spot.map(Stretch::at));
        let on_route = bridge.spot.and_then(|_| self.place_of(stretches.clone(), false).point);
        let point = bridge.own_position.map(|at| Point::at(at, false)).or(on_route);
        Place { section: bridge.section, bridge: Some(place), stretches, point }
    }

    /// Lists the spots of a station on these roads, each with whether it is only approximate.
    pub(super) fn spots_of(&self, roads: &[usize], station: station_limits::Point) -> Vec<(Spot, bool)> {
        let (km, metres) = station.parts();
        let mut all = Vec::new();
        for place in roads.iter().flat_map(|road| &self.roads[*road].routes) {
            let route = &self.routes[*place];
            let in_sections =
                || route.sections.iter().filter_map(|(_, section)| Some((route.along_of(*section, metres)?, false)));
            let found = km.map_or_else(|| in_sections().collect(), |km| route.places_of(km, metres));
            all.extend(
                found.into_iter().map(|(along, is_approximate)| (Spot { route: *place, along }, is_approximate)),
            );
        }
        all
    }

    fn at_stations(
        &self,
        roads: &[usize],
        wanted: &Wanted<'_>,
        bridge: Option<&Place>,
        doubts: &mut Vec<(&'static str, String)>,
    ) -> Vec<Place> {
        let ends = station_limits::ends(wanted.stations);
        let stations = || ends.iter().flat_map(|(first, last)| [*first, *last]);
        let first = stations().map(|station| self.spots_of(roads, station)).find(|spots| !spots.is_empty());
        let starts = first
            .into_iter()
            .flatten()
            .map(|(spot, is_approximate)| self.place_of(vec![Stretch::at(spot)], is_approximate));
        let mut starts: Vec<Place> = starts.collect();
        prefer(&mut starts, |start| bridge.is_some_and(|bridge| bridge.section == start.section));
        let starts = self.narrowed(starts, wanted);
        let mut outside = stations().find(|_| starts.is_empty());
        let mut places = Vec::new();
        for start in starts {
            let from = start.stretches[0].middle();
            let away = |(spot, _): &(Spot, bool)| match spot.route == from.route {
                true => (spot.along - from.along).abs(),
                false => self
                    .position(*spot)
                    .zip(self.position(from))
                    .map_or(f64::MAX, |(a, b)| metres_between(a, b) + CHOOSING),
            };
            let mut is_approximate = false;
            let mut stretches = Vec::new();
            for (first, last) in &ends {
                let [first, last] = [*first, *last].map(|station| {
                    let nearest = self.spots_of(roads, station).into_iter().min_by(|a, b| away(a).total_cmp(&away(b)));
                    outside = outside.or(nearest.is_none().then_some(station));
                    is_approximate |= nearest.is_none_or(|(_, is_approximate)| is_approximate);
                    nearest.map(|(spot, _)| spot)
                });
                match first.zip(last).filter(|(first, last)| first.route == last.route) {
                    Some((a, b)) => {
                        stretches.push(Stretch { route: a.route, from: a.along.min(b.along), to: a.along.max(b.along) })
                    }
                    None => stretches.extend(first.into_iter().chain(last).map(Stretch::at)),
                }
            }
            places.push(self.place_of(stretches, is_approximate));
        }
        doubts.extend(outside.and_then(|station| self.outside(roads, wanted, station)).map(|text| ("stations", text)));
        places
    }

    /// Says in words that a station is not on its road, if the road has posts to tell by.
    fn outside(&self, roads: &[usize], wanted: &Wanted<'_>, station: station_limits::Point) -> Option<String> {
        station.parts().0?;
        let routes = roads.iter().flat_map(|road| &self.roads[*road].routes).map(|route| &self.routes[*route]);
        let area = Area::around(wanted.location);
        let here = routes.filter(|route| route.sections.iter().any(|(_, section)| self.may_be_in(*section, &area)));
        let posts: Vec<u32> = here.flat_map(|route| &route.posts).map(|post| post.km).collect();
        let (first, last) = posts.iter().min().zip(posts.iter().max())?;
        let name = &self.roads[roads[0]].name;
        Some(format!("{station} is outside {name}, as it is listed. Its posts run from K{first:04} to K{last:04}."))
    }

    fn area_of(&self, section: usize) -> Area {
        let section = &self.sections[section];
        Area::called(if section.province.is_empty() { &section.district } else { &section.province })
    }

    fn may_be_in(&self, section: usize, area: &Area) -> bool {
        area.is_empty() || Some(self.area_of(section)).is_none_or(|own| own.is_empty() || own.meets(area))
    }

    /// Leaves the places that the report may mean. One in another province than the report names is never meant.
    fn narrowed(&self, mut places: Vec<Place>, wanted: &Wanted<'_>) -> Vec<Place> {
        if places.is_empty() {
            return places;
        }
        let is_in = |place: &Place, area: &Area| {
            self.area_of(place.section).meets(area) || place.point.is_some_and(|point| Area::near(point).meets(area))
        };
        let area = Area::around(wanted.location);
        places.retain(|place| self.may_be_in(place.section, &area) || is_in(place, &area));
        let typed = [wanted.stations, wanted.road].into_iter().find_map(|text| Some(SECTION_ID.find(text)?.as_str()));
        let id = Some(wanted.section).filter(|id| !id.is_empty()).or(typed);
        prefer(&mut places, |place| id.is_some_and(|id| self.choice_of(place).eq_ignore_ascii_case(id)));
        prefer(&mut places, |place| id.is_some_and(|id| self.sections[place.section].id.eq_ignore_ascii_case(id)));
        if places.len() > 1 {
            let parts: Vec<Words> = wanted.location.split(',').map(Words::of).collect();
            let is_named = |name: &str| parts.iter().any(|part| part.has_all(&Words::of(name)));
            prefer(&mut places, |place| is_named(&self.sections[place.section].province) || is_in(place, &area));
            prefer(&mut places, |place| place.bridge.is_some_and(|bridge| is_named(&self.bridges[bridge].town)));
            prefer(&mut places, |place| place.bridge.is_some_and(|bridge| is_named(&self.bridges[bridge].barangay)));
            let near = wanted.point.or_else(|| Some(gazetteer::find(wanted.location)?.point));
            prefer(&mut places, |place| apart(place.point, near).is_some_and(|away| away < CHOOSING));
            prefer(&mut places, |place| apart(place.point, wanted.point).is_some_and(|away| away < DISAGREEING));
            let office = offices::key(wanted.office);
            prefer(&mut places, |place| offices::key(&self.sections[place.section].district) == office);
            let area = Area::called(wanted.office);
            prefer(&mut places, |place| is_in(place, &area));
            prefer(&mut places, |place| place.bridge.is_some() || place.point.is_some_and(|point| !point.approximate));
        }
        let mut kept: Vec<Place> = Vec::new();
        for place in places {
            let is_same = |other: &Place| match apart(place.point, other.point) {
                Some(away) => away < SAME_PLACE,
                None => {
                    place.bridge.is_none()
                        && self.sections[place.section].district == self.sections[other.section].district
                }
            };
            if !kept.iter().any(is_same) {
                kept.push(place);
            }
        }
        kept
    }

    /// Gives what a closure keeps as its section, once the officer has chosen this place from several.
    pub fn choice_of(&self, place: &Place) -> String {
        let section = &self.sections[place.section];
        let bridge = place.bridge.map_or("", |bridge| &self.bridges[bridge].id);
        let id = if bridge.is_empty() { section.id.clone() } else { bridge.to_owned() };
        let position = || place.point.map(|point| format!("{:.2}, {:.2}", point.lat, point.lon));
        if id.is_empty() {
            position().unwrap_or_else(|| join(", ", [&section.district, &section.province]))
        } else {
            id
        }
    }

    /// Gives a place's barangay, town and province, as far as the lists say. Where they name no town, one is given only
    /// if the nearest barangays all lie in it.
    pub fn location_of(&self, place: &Place) -> String {
        const NEAR_ITS_POST: f64 = 1_000.0;
        let province = &self.sections[place.section].province;
        let of_bridge = place.bridge.map(|bridge| &self.bridges[bridge]).map(|bridge| (&bridge.barangay, &bridge.town));
        let of_post = place.stretches.first().map(|stretch| stretch.middle()).and_then(|spot| {
            let post = self.routes[spot.route].nearest_post(spot.along)?;
            ((post.along - spot.along).abs() < NEAR_ITS_POST).then_some((&post.barangay, &post.town))
        });
        if let Some((barangay, town)) = of_bridge.into_iter().chain(of_post).find(|(_, town)| !town.is_empty()) {
            let is_bare =
                !barangay.is_empty() && !["brgy", "barangay"].iter().any(|lead| fold(barangay).starts_with(lead));
            return join(", ", [&join(" ", [if is_bare { "Brgy." } else { "" }, barangay]), town, province]);
        }
        let town = place.point.filter(|point| !point.approximate).and_then(gazetteer::town_around);
        let is_in_its_province =
            |town: &String| province.is_empty() || Area::around(town).meets(&self.area_of(place.section));
        town.filter(is_in_its_province).unwrap_or_else(|| province.clone())
    }
}
