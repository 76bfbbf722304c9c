//! The provinces and their cities and municipalities, as warnings count them: an independent city is in the province around it.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::LazyLock;

use serde::Deserialize;

use super::gazetteer;
use crate::base::words::fold;

const AREAS: &str = include_str!("../../../../../../assets/places/areas.toml");

/// Its place in the list of all towns, in which a province's stand together.
pub(crate) type Town = usize;

pub(crate) struct Province {
    pub name: &'static str,
    pub region: String,
    pub towns: Range<Town>,
}

#[derive(Deserialize)]
struct Areas {
    cities: BTreeMap<String, Vec<String>>,
    islands: BTreeMap<String, Vec<String>>,
    names: BTreeMap<String, String>,
    regions: BTreeMap<String, Vec<String>>,
    region_names: BTreeMap<String, Vec<String>>,
}

struct List {
    provinces: Vec<Province>,
    /// Each with its key, and its province's place.
    towns: Vec<(&'static str, String, usize)>,
    /// These three by their keys. A province's own name, and a region's, give provinces.
    wide: HashMap<String, Vec<usize>>,
    islands: HashMap<String, Vec<Town>>,
    names: HashMap<String, String>,
    /// The key of each region, by the keys of its numbers and short names. Bulletins do not use them.
    region_names: HashMap<String, String>,
}

/// Letters only, so that `#CityOfCalapan`, `Calapan City` and `Anini-` `Y` across two lines are all found.
pub(crate) fn key(name: &str) -> String {
    let words = fold(&spaced(name));
    let words = words.split(' ').map(|word| match word {
        "city" | "of" | "island" | "islands" | "municipality" | "province" | "science" => "",
        "sta" => "santa",
        "sto" => "santo",
        "gen" => "general",
        "pres" => "president",
        "mt" => "mountain",
        word => word,
    });
    words.collect()
}

/// Puts the spaces back in a name: `San Jose`, of `SanJose`.
pub(crate) fn spaced(name: &str) -> String {
    let mut spaced = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && spaced.ends_with(|before: char| before.is_lowercase() || before == '.') {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    spaced
}

static LIST: LazyLock<List> = LazyLock::new(|| {
    let areas: Areas = toml::from_str(AREAS).expect("the file is part of the source");
    let mut listed = Vec::<(&str, Vec<&str>)>::new();
    let mut independent = Vec::new();
    let mut is_independent = false;
    for (rank, name) in
        gazetteer::SOURCE.lines().filter_map(|line| Some((line.as_bytes().first()?, line.split('\t').nth(1)?)))
    {
        match (rank, listed.last_mut()) {
            (b'1', _) => {
                is_independent = name.is_empty();
                listed.extend((!is_independent).then(|| (name, Vec::new())));
            }
            (b'2', Some((_, towns))) if !is_independent => towns.push(name),
            (b'2', _) => independent.push(name),
            _ => {}
        }
    }
    let names = areas.names.iter().map(|(other, name)| (key(other), key(name))).collect();
    let region_names =
        areas.region_names.iter().flat_map(|(region, all)| all.iter().map(|other| (key(other), key(region))));
    let mut list = List {
        provinces: Vec::new(),
        towns: Vec::new(),
        wide: HashMap::new(),
        islands: HashMap::new(),
        names,
        region_names: region_names.collect(),
    };
    for (place, (name, towns)) in listed.into_iter().enumerate() {
        let cities = areas
            .cities
            .get(name)
            .into_iter()
            .flatten()
            .filter_map(|city| independent.iter().find(|listed| key(listed) == key(city)).copied());
        let first = list.towns.len();
        let region =
            areas.regions.iter().find(|(_, all)| all.iter().any(|listed| listed == name)).map(|(region, _)| region);
        list.towns.extend(towns.into_iter().chain(cities).map(|town| (town, key(town), place)));
        for wide in region.map(String::as_str).into_iter().chain([name]) {
            list.wide.entry(key(wide)).or_default().push(place);
        }
        list.provinces.push(Province {
            name,
            region: region.cloned().unwrap_or_default(),
            towns: first..list.towns.len(),
        });
    }
    for (name, (province, towns)) in areas.islands.iter().filter_map(|(name, all)| Some((name, all.split_first()?))) {
        let among =
            list.provinces.iter().filter(|listed| listed.name == province).flat_map(|province| province.towns.clone());
        list.islands.insert(
            key(name),
            among.filter(|town| towns.iter().any(|name| key(name) == list.towns[*town].1)).collect(),
        );
    }
    list
});

pub(crate) fn province_of(town: Town) -> &'static Province {
    &LIST.provinces[LIST.towns[town].2]
}

pub(crate) fn regions() -> impl Iterator<Item = &'static str> {
    LIST.provinces
        .iter()
        .map(|province| province.region.as_str())
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
}

/// As it is listed.
fn listed_name(town: Town) -> &'static str {
    LIST.towns[town].0
}

/// Gives a town's name as people say it: `Olongapo`, but `Cebu City`.
pub(crate) fn name(town: Town) -> String {
    match listed_name(town).trim_start_matches("Science ").strip_prefix("City of ") {
        Some(bare) if !provinces(&key(bare)).is_empty() => format!("{bare} City"),
        bare => bare.unwrap_or(listed_name(town)).to_owned(),
    }
}

/// Gives the province of this key, or those of the region.
pub(crate) fn provinces(key: &str) -> Vec<&'static Province> {
    let found = LIST.wide.get(key).or_else(|| LIST.wide.get(LIST.names.get(key)?));
    found.into_iter().flatten().map(|place| &LIST.provinces[*place]).collect()
}

/// Gives the provinces of the region that has this number or short name.
pub(super) fn of_region_called(key: &str) -> Vec<&'static Province> {
    LIST.region_names.get(key).map(|region| provinces(region)).unwrap_or_default()
}

/// Gives the province of every town of this key.
pub(super) fn provinces_with_town(key: &str) -> impl Iterator<Item = &'static Province> {
    LIST.towns.iter().filter(move |(_, own, _)| own == key).map(|(.., province)| &LIST.provinces[*province])
}

pub(crate) fn is_town_or_province(key: &str) -> bool {
    !provinces(key).is_empty() || provinces_with_town(key).next().is_some()
}

pub(crate) fn islands(key: &str) -> Option<&'static [Town]> {
    LIST.islands.get(key).map(Vec::as_slice)
}

pub(crate) fn is_on_an_island(town: Town) -> bool {
    LIST.islands.values().any(|towns| towns.contains(&town))
}

/// Gives the town that a name means beyond doubt. Within a province, one letter may be wrong.
pub(crate) fn find(name: &str, within: Option<&Province>) -> Option<Town> {
    let wanted = key(name);
    let among = within.map_or(0..LIST.towns.len(), |province| province.towns.clone());
    let only = |fits: &dyn Fn(&str) -> bool| {
        let mut found: Vec<Town> = among.clone().filter(|town| fits(&LIST.towns[*town].1)).collect();
        if found.len() > 1 {
            found.retain(|town| listed_name(*town).contains("City") == fold(&spaced(name)).contains("city"));
        }
        found.first().copied().filter(|_| found.len() == 1)
    };
    let is_near = |key: &str| within.is_some() && wanted.len() > 5 && strsim::osa_distance(key, &wanted) == 1;
    only(&|key| key == wanted)
        .or_else(|| only(&|key| LIST.names.get(&wanted).is_some_and(|listed| listed == key)))
        .or_else(|| only(&is_near))
}

/// Gives the town of `Barangay, Town, Province`, if that is beyond doubt.
pub(crate) fn of_place(place: &str) -> Option<Town> {
    let mut parts = place.rsplit([',', ';']).filter(|part| !key(part).is_empty());
    let last = parts.next()?;
    match provinces(&key(last))[..] {
        [province] if !fold(last).contains("city") => find(parts.next()?, Some(province)),
        _ => find(last, None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_town_has_a_province_with_a_region_and_every_island_its_towns() {
        let listed = crate::common::places::gazetteer::SOURCE.lines().filter(|line| line.starts_with('2')).count();
        assert_eq!(LIST.towns.len(), listed);
        assert!(LIST.provinces.iter().all(|province| !province.region.is_empty()));
        let areas: Areas = toml::from_str(AREAS).unwrap();
        for (name, towns) in areas.islands {
            assert_eq!(islands(&key(&name)).unwrap().len(), towns.len() - 1, "{name}");
        }
    }
}
