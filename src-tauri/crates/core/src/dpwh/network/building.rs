//! Builds the network from the three lists, any of which may be empty.

use std::collections::{BTreeMap, HashMap};

use watchdesk_paper::Position;

use super::lists::{Entry, Lists, RoadColumn, RoadList};
use super::names::bridge_words;
use super::nearby::Nearby;
use super::routes::{Post, Span};
use super::{Bridge, Network, Road, Route, Section, Spot, chaining, directions};
use crate::base::names::Words;
use crate::base::station_limits;
use crate::base::words::fold;
use crate::common::places::lines::MeasuredLine;

/// How far from its road's line a post or a bridge may have been surveyed, in metres.
const BESIDE_ITS_ROAD: f64 = 200.0;
/// The same, if it names no road that has a line.
const BESIDE_ANY_ROAD: f64 = 50.0;
/// Two rows of one post that are so near are one post.
const SAME_POST: f64 = 300.0;
const LONGEST_SECTION: f64 = 1e7;

#[derive(Default)]
struct Builder {
    network: Network,
    road_by_key: HashMap<String, usize>,
    road_by_spelling: HashMap<String, usize>,
    section_by_key: HashMap<String, usize>,
    /// The surveyed routes of each section.
    routes_of: HashMap<usize, Vec<usize>>,
}

/// What stands on a section that has no line.
#[derive(Default)]
struct WithoutLine<'a> {
    posts: Vec<&'a Entry>,
    /// Each with its place among the bridges.
    bridges: Vec<(usize, &'a Entry)>,
}

pub(super) fn build(lists: &Lists) -> Network {
    let mut builder = Builder::default();
    builder.add_roads(lists);
    builder.add_earlier_names(lists);
    builder.mend_directions(lists);
    let mut without_line: BTreeMap<usize, WithoutLine<'_>> = BTreeMap::new();
    for entry in lists.of(RoadList::Posts).values() {
        match builder.place(entry) {
            (_, Some(spot)) => builder.network.routes[spot.route].posts.push(post(entry, spot.along)),
            (section, None) => without_line.entry(section).or_default().posts.push(entry),
        }
    }
    sort_posts(&mut builder.network);
    for (place, entry) in lists.of(RoadList::Bridges).values().enumerate() {
        let (section, spot) = builder.place(entry);
        let spot = spot.or_else(|| builder.at_its_station(entry, section));
        if spot.is_none() {
            without_line.entry(section).or_default().bridges.push((place, entry));
        }
        builder.add_bridge(entry, section, spot);
    }
    for (section, standing) in without_line {
        builder.add_route_without_line(section, &standing);
        let posts = standing.posts.iter().map(|entry| (RoadList::Posts, *entry));
        let all = posts.chain(standing.bridges.iter().map(|(_, entry)| (RoadList::Bridges, *entry)));
        builder.network.off_the_lines.extend(all.map(|(list, entry)| (list, entry.file.clone(), entry.called(list))));
    }
    sort_posts(&mut builder.network);
    builder.network
}

fn sort_posts(network: &mut Network) {
    for route in &mut network.routes {
        route.posts.sort_by(|a, b| a.along.total_cmp(&b.along));
        route.posts.dedup_by(|next, kept| next.km == kept.km && next.along - kept.along < SAME_POST);
    }
}

fn post(entry: &Entry, along: f64) -> Post {
    Post {
        km: entry.text(RoadColumn::Post).parse().unwrap_or_default(),
        along,
        barangay: entry.text(RoadColumn::Barangay).to_owned(),
        town: entry.text(RoadColumn::Town).to_owned(),
    }
}

impl Builder {
    fn road(&mut self, name: &str) -> usize {
        if let Some(known) = self.road_by_spelling.get(name) {
            return *known;
        }
        let words = Words::of(name);
        let key = if words.is_empty() { fold(name) } else { words.key().to_owned() };
        let next = self.network.roads.len();
        let road = if key.is_empty() { next } else { *self.road_by_key.entry(key).or_insert(next) };
        if road == next {
            self.network.roads.push(Road { name: name.to_owned(), ..Road::default() });
            self.network.road_names.add(road, words);
            if let Some((before, inside)) = name.split_once('(').filter(|_| name.ends_with(')')) {
                self.network.road_names.add(road, Words::of(before));
                Some(Words::of(inside))
                    .filter(Words::is_of_a_road)
                    .into_iter()
                    .for_each(|second| self.network.road_names.add(road, second));
            }
        }
        if !name.is_empty() {
            self.road_by_spelling.insert(name.to_owned(), road);
        }
        road
    }

    fn new_section(&mut self, entry: &Entry) -> usize {
        let text = |column| entry.text(column).to_owned();
        let road = self.road(entry.text(RoadColumn::Road));
        let section = self.network.sections.len();
        self.network.roads[road].sections.push(section);
        self.network.sections.push(Section {
            id: text(RoadColumn::SectionId),
            road,
            class: text(RoadColumn::Class),
            district: text(RoadColumn::District),
            province: text(RoadColumn::Province),
        });
        self.section_by_key.entry(section_key(entry)).or_insert(section);
        section
    }

    fn add_roads(&mut self, lists: &Lists) {
        // Those with lines come first, so that a road is spelled as they spell it.
        let (drawn, named): (Vec<&Entry>, Vec<&Entry>) =
            lists.of(RoadList::Roads).values().partition(|entry| !entry.lines.is_empty());
        let mut pieces = Vec::new();
        for entry in drawn.into_iter().chain(named) {
            let section = self.new_section(entry);
            let road = self.network.sections[section].road;
            pieces.extend(chaining::pieces(road, section, &entry.lines, entry.number(RoadColumn::Length)));
        }
        self.network.routes = chaining::routes(&pieces);
        for (place, route) in self.network.routes.iter().enumerate() {
            self.network.roads[route.road].routes.push(place);
            route.sections.iter().for_each(|(_, section)| self.routes_of.entry(*section).or_default().push(place));
        }
        self.network.nearby = Nearby::of(&self.network.routes);
    }

    /// A closure that was recorded before its road was renamed is still on it.
    fn add_earlier_names(&mut self, lists: &Lists) {
        for entry in lists.of(RoadList::Roads).values().filter(|entry| !entry.earlier_names.is_empty()) {
            let road = self.road(entry.text(RoadColumn::Road));
            for name in entry.earlier_names.iter().map(|name| Words::of(name)) {
                self.road_by_key.entry(name.key().to_owned()).or_insert(road);
                self.network.road_names.add(road, name);
            }
        }
    }

    fn mend_directions(&mut self, lists: &Lists) {
        let mut posts = directions::PostsBySection::new();
        for entry in lists.of(RoadList::Posts).values() {
            let section = self.section_by_key.get(entry.text(RoadColumn::SectionId));
            if let Some((section, metres)) = section.zip(entry.number(RoadColumn::Location)) {
                posts.entry(*section).or_default().push((post(entry, 0.0).km, metres));
            }
        }
        for (place, route) in self.network.routes.iter_mut().enumerate() {
            directions::mend(route, &posts, |section| self.routes_of[&section].iter().all(|other| *other == place));
        }
    }

    /// Places a bridge by its station, if its road has only one such place.
    fn at_its_station(&self, entry: &Entry, section: usize) -> Option<Spot> {
        let station = station_limits::first_point(entry.text(RoadColumn::Station))?;
        let mut spots = self.network.spots_of(&[self.network.sections[section].road], station);
        if spots.len() > 1 {
            spots.retain(|(spot, _)| self.network.section_at(*spot) == section);
        }
        spots.first().filter(|_| spots.len() == 1).map(|(spot, _)| *spot)
    }

    /// Gives the section of a post or a bridge, and its spot if that has a line. Coordinates come before metres.
    fn place(&mut self, entry: &Entry) -> (usize, Option<Spot>) {
        let has_id = !entry.text(RoadColumn::SectionId).is_empty();
        let known = self.section_by_key.get(&section_key(entry)).copied();
        let name = entry.text(RoadColumn::Road);
        let road = match known.filter(|_| has_id) {
            Some(section) => Some(self.network.sections[section].road),
            None => (!name.is_empty()).then(|| self.road(name)),
        };
        let network = &self.network;
        let road = road.filter(|road| !network.roads[*road].routes.is_empty());
        let by_coordinates = entry.point().and_then(|at| match road {
            Some(road) => network.nearest(at, BESIDE_ITS_ROAD, |route| network.routes[route].road == road),
            None => network.nearest(at, BESIDE_ANY_ROAD, |_| true),
        });
        let by_metres = || {
            let only = road.map(|road| &network.roads[road].sections).filter(|all| all.len() == 1).map(|all| all[0]);
            let section = if has_id { known } else { only }?;
            let metres = entry.number(RoadColumn::Location)?;
            let mut routes = self.routes_of.get(&section)?.iter();
            routes.find_map(|route| {
                Some(Spot { route: *route, along: network.routes[*route].along_of(section, metres)? })
            })
        };
        let spot = by_coordinates.map(|(_, spot)| spot).or_else(by_metres);
        let under_it = spot.filter(|_| road.is_some() || name.is_empty()).map(|spot| network.section_at(spot));
        (known.filter(|_| has_id).or(under_it).or(known).unwrap_or_else(|| self.new_section(entry)), spot)
    }

    fn add_bridge(&mut self, entry: &Entry, section: usize, spot: Option<Spot>) {
        let text = |column| entry.text(column).to_owned();
        let names = [RoadColumn::Bridge, RoadColumn::BridgeId].map(|column| entry.text(column));
        for name in names.into_iter().chain(entry.earlier_names.iter().map(String::as_str)) {
            self.network.bridge_names.add(self.network.bridges.len(), bridge_words(name));
        }
        self.network.bridges.push(Bridge {
            id: text(RoadColumn::BridgeId),
            name: text(RoadColumn::Bridge),
            section,
            barangay: text(RoadColumn::Barangay),
            town: text(RoadColumn::Town),
            load_limit: entry.number(RoadColumn::LoadLimit).filter(|tonnes| *tonnes > 0.0),
            own_position: entry.point(),
            spot,
        });
    }

    /// Measures a section by its own metres if every post gives them, and otherwise by 1,000 m for each post.
    fn add_route_without_line(&mut self, section: usize, standing: &WithoutLine<'_>) {
        let has_id = !self.network.sections[section].id.is_empty();
        let metres = |entry: &Entry| entry.number(RoadColumn::Location).filter(|_| has_id);
        let has_metres = standing.posts.iter().all(|entry| metres(entry).is_some());
        let mut route =
            Route { road: self.network.sections[section].road, sections: vec![(0.0, section)], ..Route::default() };
        let mut known: Vec<(f64, Position)> = Vec::new();
        for entry in &standing.posts {
            let nominal = entry.number(RoadColumn::Post).unwrap_or_default() * 1_000.0;
            let along = metres(entry).filter(|_| has_metres).unwrap_or(nominal);
            route.posts.push(post(entry, along));
            known.extend(entry.point().map(|at| (along, at)));
        }
        let place = self.network.routes.len();
        for (bridge, entry) in standing.bridges.iter().filter(|_| has_metres) {
            self.network.bridges[*bridge].spot = metres(entry).map(|along| Spot { route: place, along });
            known.extend(metres(entry).zip(entry.point()));
        }
        if has_metres && has_id && !self.routes_of.contains_key(&section) {
            route.spans.push(Span { section, in_section: [0.0, LONGEST_SECTION], along: [0.0, LONGEST_SECTION] });
        }
        known.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (measures, points) = known.into_iter().unzip();
        route.line = MeasuredLine { points, measures };
        self.network.roads[route.road].routes.push(place);
        self.network.routes.push(route);
    }
}

/// With no id, all of one road in one province and district are taken as one section.
fn section_key(entry: &Entry) -> String {
    match entry.text(RoadColumn::SectionId) {
        "" => [RoadColumn::Road, RoadColumn::Province, RoadColumn::District]
            .map(|column| fold(entry.text(column)))
            .join("|"),
        id => id.to_owned(),
    }
}
