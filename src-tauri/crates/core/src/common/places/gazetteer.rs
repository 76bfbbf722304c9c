//! Every province, city, municipality and barangay of the Philippines, with its centre.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Point;
use crate::base::words::{fold, join, pattern};

pub(super) const SOURCE: &str = include_str!("../../../../../../assets/places/philippines.tsv");
const MOST_COMPLETIONS: usize = 8;
/// From its centre to a city at its edge.
const WIDEST_PROVINCE_KM: f64 = 170.0;
pub(crate) const PROVINCE: u8 = 1;
pub(crate) const TOWN: u8 = 2;
pub(crate) const BARANGAY: u8 = 4;

pattern!(WIDER = r"^ (region|car|ncr|nir|barmm|caraga|calabarzon|mimaropa|philippines|[0-9]{4}) ");

pub(crate) struct Place {
    pub rank: u8,
    pub name: &'static str,
    pub point: Point,
    parent: Option<usize>,
    key: String,
}

struct Gazetteer {
    places: Vec<Place>,
    by_key: HashMap<String, Vec<usize>>,
}

static ALL: LazyLock<Gazetteer> = LazyLock::new(|| {
    let mut places = Vec::<Place>::new();
    let mut by_key = HashMap::<String, Vec<usize>>::new();
    let mut above: Vec<(u8, usize)> = Vec::new();
    for line in SOURCE.lines() {
        let mut cells = line.split('\t');
        let [rank, name, lat, lon] = std::array::from_fn(|_| cells.next().unwrap_or_default());
        let rank = rank.parse().unwrap_or(BARANGAY);
        let [lat, lon] = [lat, lon].map(|cell| cell.parse().unwrap_or(0.0));
        above.retain(|(higher, _)| *higher < rank);
        if name.is_empty() {
            continue;
        }
        let key = key(name);
        let parent = above.last().map(|(_, place)| *place);
        // `San Pedro (Molo)` is also `San Pedro`.
        for key in [key.clone()].into_iter().chain(name.split_once('(').map(|(bare, _)| self::key(bare))) {
            by_key.entry(key).or_default().push(places.len());
        }
        above.push((rank, places.len()));
        places.push(Place { rank, name, point: Point { lat, lon, approximate: true }, parent, key });
    }
    Gazetteer { places, by_key }
});

/// Its words, each between spaces, without those that only say what kind of place it is.
fn key(name: &str) -> String {
    let folded = if name.is_ascii() { name.to_ascii_lowercase() } else { fold(name) };
    let words = folded.split(|c: char| !c.is_alphanumeric()).map(|word| match word {
        "barangay" | "brgy" | "bgy" | "city" | "of" | "municipality" | "province" => "",
        "sta" => "santa",
        "sto" => "santo",
        "gen" => "general",
        "pob" => "poblacion",
        "mt" => "mountain",
        word => word,
    });
    format!(" {} ", join(" ", words))
}

pub(crate) fn all() -> &'static [Place] {
    &ALL.places
}

impl Place {
    /// Itself, and then each place that holds it.
    fn upward(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |place| Some(&ALL.places[place.parent?]))
    }

    pub(super) fn in_full(&self) -> String {
        let lead = if self.rank == BARANGAY && !self.name.starts_with("Barangay") { "Brgy." } else { "" };
        join(" ", [lead, &join(", ", self.upward().map(|place| place.name))])
    }

    fn is_under(&self, key: &str) -> bool {
        self.upward().skip(1).any(|place| place.key == key)
    }

    /// People put an independent city in the province around it.
    fn lies_in(&self, key: &str) -> bool {
        let mut named = ALL.by_key.get(key).into_iter().flatten().map(|at| &ALL.places[*at]);
        let is_around = |other: &Self| other.rank == PROVINCE && other.point.km_from(self.point) < WIDEST_PROVINCE_KM;
        self.is_under(key) || (self.upward().all(|place| place.rank != PROVINCE) && named.any(is_around))
    }
}

/// Gives the smallest place that the words name beyond doubt, from `Sitio, Barangay, Town, Province`. A province is too
/// wide.
pub(crate) fn find(text: &str) -> Option<&'static Place> {
    let parts: Vec<&str> =
        text.split([',', ';']).filter(|part| key(part).len() > 2 && !WIDER.is_match(&key(part))).collect();
    let keys: Vec<String> = parts.iter().map(|part| key(part)).collect();
    keys.iter().enumerate().find_map(|(at, own)| {
        let wider = &keys[at + 1..];
        let said = fold(parts[at]);
        let named = ALL.by_key.get(own)?.iter().map(|place| &ALL.places[*place]);
        let mut fitting: Vec<&Place> = named.filter(|place| wider.iter().all(|key| place.lies_in(key))).collect();
        fitting.retain(|place| place.rank != BARANGAY || wider.iter().any(|key| place.is_under(key)));
        if ["brgy ", "barangay ", "bgy "].iter().any(|lead| said.starts_with(lead)) {
            fitting.retain(|place| place.rank == BARANGAY);
        } else if said.contains("city") {
            fitting.retain(|place| place.rank == TOWN && place.name.contains("City"));
        } else {
            let widest = fitting.iter().map(|place| place.rank).min()?;
            fitting.retain(|place| place.rank == widest);
        }
        if let [only] = fitting[..] { Some(only).filter(|place| place.rank != PROVINCE) } else { None }
    })
}

/// Gives each town's name, its province, and the position of its poblacion, or else of its middle.
pub(crate) fn town_centres() -> impl Iterator<Item = (&'static str, &'static str, Point)> {
    ALL.places.chunk_by(|_, next| next.rank > TOWN).filter(|town| town[0].rank == TOWN).map(|town| {
        let centre = town.iter().find(|place| place.key.contains(" poblacion ")).unwrap_or(&town[0]);
        (town[0].name, town[0].upward().nth(1).map_or("", |province| province.name), centre.point)
    })
}

/// Gives `Town, Province` of a point, if the nearest barangays are close and all in one town.
pub(crate) fn town_around(point: Point) -> Option<String> {
    const COUNTED: usize = 3;
    const REACH_DEGREES: f64 = 0.08;
    let is_near = |place: &&Place| {
        place.rank == BARANGAY
            && (place.point.lat - point.lat).abs().max((place.point.lon - point.lon).abs()) < REACH_DEGREES
    };
    let mut near: Vec<&Place> = ALL.places.iter().filter(is_near).collect();
    near.sort_by(|a, b| a.point.km_from(point).total_cmp(&b.point.km_from(point)));
    let mut towns = near.get(..COUNTED)?.iter().filter_map(|place| place.upward().find(|above| above.rank == TOWN));
    let first = towns.next()?;
    towns.all(|town| std::ptr::eq(town, first)).then(|| first.in_full())
}

/// Lists the places that begin with what was typed. The first word begins a word of the place's own name, and each
/// other one a word of its whole address.
pub(crate) fn complete(typed: &str, near: Option<Point>) -> Vec<String> {
    let whole = key(typed);
    let own = key(typed.split(',').next().unwrap_or_default());
    let starts: Vec<String> = whole.split_whitespace().map(|word| format!(" {word}")).collect();
    let Some(first) = starts.first() else { return Vec::new() };
    let wants_barangay = ["brgy", "barangay", "bgy"].iter().any(|lead| fold(typed).starts_with(lead));
    let fits = |place: &&Place| {
        place.key.contains(first)
            && starts[1..].iter().all(|start| place.upward().any(|place| place.key.contains(start)))
    };
    let order = |place: &Place| {
        let closeness = [whole.starts_with(&place.key), place.key.starts_with(own.trim_end())].map(|holds| !holds);
        let km = near.map_or(0, |near| near.km_from(place.point) as u32);
        (wants_barangay && place.rank != BARANGAY, closeness, km > 100, place.rank, km, place.key.len())
    };
    let mut found: Vec<_> = ALL.places.iter().filter(fits).map(|place| (order(place), place)).collect();
    if found.len() > MOST_COMPLETIONS {
        found.select_nth_unstable_by_key(MOST_COMPLETIONS, |(order, _)| *order);
        found.truncate(MOST_COMPLETIONS);
    }
    found.sort_by_key(|(order, _)| *order);
    let mut names: Vec<String> = found.into_iter().map(|(_, place)| place.in_full()).collect();
    names.dedup();
    names
}
