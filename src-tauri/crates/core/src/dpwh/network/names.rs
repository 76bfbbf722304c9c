//! Finds and completes the names of listed roads and bridges, through the one name matcher.

use std::collections::HashMap;

use serde::Deserialize;
use ts_rs::TS;

use super::Network;
use crate::base::error::Result;
use crate::base::names::Words;
use crate::base::words::{fold, join};
use crate::common::desk::Desk;
use crate::engine::chain::offices;

const MOST_COMPLETIONS: usize = 8;
const ROMAN: [&str; 10] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

/// Names, each with the place of its road or bridge.
#[derive(Default)]
pub(super) struct NameIndex {
    all: Vec<(Words, usize)>,
    by_key: HashMap<String, Vec<usize>>,
}

impl NameIndex {
    pub fn add(&mut self, place: usize, name: Words) {
        let known = self.by_key.entry(name.key().to_owned()).or_default();
        if !name.is_empty() && known.last() != Some(&place) {
            known.push(place);
            self.all.push((name, place));
        }
    }

    /// Finds the wanted ones that have one of the names. A slip is allowed for only if none is spelled so.
    fn find(&self, names: &[Words], allows_slips: bool, is_wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let exact = names.iter().filter_map(|name| self.by_key.get(name.key())).flatten().copied();
        let mut found: Vec<usize> = exact.filter(|place| is_wanted(*place)).collect();
        if found.is_empty() && allows_slips {
            let like =
                self.all.iter().filter(|(own, place)| is_wanted(*place) && names.iter().any(|name| name.is_same(own)));
            found.extend(like.map(|(_, place)| *place));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Lists those that have the typed words, each with whether its name begins with them.
    fn holding(&self, typed: &Words) -> impl Iterator<Item = (bool, usize)> {
        let each = self.all.iter().map(|(own, place)| (own.key().starts_with(typed.key()), own, *place));
        each.filter(|(begins, own, _)| *begins || own.has_all(typed)).map(|(begins, _, place)| (begins, place))
    }
}

/// `Muslim Bridge № 1`, `Muslim Br. 1` and `Muslim I` are one name.
pub(super) fn bridge_words(name: &str) -> Words {
    let folded = fold(name);
    let words = folded.split(' ').filter(|word| !["bridge", "br", "brdg", "no"].contains(word)).enumerate();
    let words = words.map(|(place, word)| match ROMAN.iter().position(|numeral| *numeral == word) {
        Some(number) if place > 0 => (number + 1).to_string(),
        _ => word.to_owned(),
    });
    Words::of(&join(" ", words))
}

impl Network {
    pub fn roads_called(&self, names: &[Words]) -> Vec<usize> {
        self.road_names.find(names, true, |_| true)
    }

    /// Finds bridges on these roads. With no roads it looks everywhere, and so allows for no slip.
    pub fn bridges_called(&self, name: &str, roads: &[usize]) -> Vec<usize> {
        let is_on_them = |bridge: usize| {
            let section = self.bridges[bridge].section;
            roads.is_empty() || roads.contains(&self.sections[section].road) || self.road_of(section).is_empty()
        };
        // Its id or another name may follow in brackets.
        let whole = self.bridge_names.find(&[bridge_words(name)], !roads.is_empty(), is_on_them);
        let parts: Vec<Words> = name.split(['(', ')']).map(bridge_words).collect();
        if whole.is_empty() && parts.len() > 1 { self.bridge_names.find(&parts, false, is_on_them) } else { whole }
    }

    pub fn road_words(&self) -> impl Iterator<Item = Words> {
        self.road_names.all.iter().map(|(name, _)| name.clone())
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct TypedRoad {
    text: String,
    /// Given to complete a bridge's name instead. Those on this road come first. It may be empty.
    bridge_on: Option<String>,
}

/// Lists the names that fit what was typed, those of the office's own district first.
pub(crate) fn complete(desk: &mut Desk, TypedRoad { text, bridge_on }: TypedRoad) -> Result<Vec<String>> {
    desk.read(|cx, records| {
        let network = super::load(cx, records)?;
        let own = offices::key(&cx.office.name);
        let mut is_own_district: HashMap<&str, bool> = HashMap::new();
        let mut is_own = |section: usize| {
            let district = network.sections[section].district.as_str();
            *is_own_district.entry(district).or_insert_with(|| offices::key(district) == own)
        };
        let mut found: Vec<([bool; 3], &str)> = Vec::new();
        if let Some(road) = bridge_on {
            let roads = network.roads_called(&[Words::of(&road)]);
            for (begins, place) in network.bridge_names.holding(&bridge_words(&text)) {
                let bridge = &network.bridges[place];
                let is_on_it = roads.contains(&network.sections[bridge.section].road);
                if is_on_it || !text.trim().is_empty() {
                    found.push(([!is_on_it, !is_own(bridge.section), !begins], &bridge.name));
                }
            }
        } else if !Words::of(&text).is_empty() {
            for (begins, place) in network.road_names.holding(&Words::of(&text)) {
                let road = &network.roads[place];
                found.push(([false, !road.sections.iter().any(|section| is_own(*section)), !begins], &road.name));
            }
        }
        found.sort_unstable();
        let mut seen = std::collections::HashSet::new();
        let names = found.into_iter().map(|(_, name)| name).filter(|name| !name.is_empty() && seen.insert(*name));
        Ok(names.take(MOST_COMPLETIONS).map(str::to_owned).collect())
    })
}
