//! A small model of a history, which shares no code with the product. Times are minutes from 05:00 on the 10th.

use std::collections::{BTreeMap, BTreeSet};

use crate::office::manila;

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.usize(..limit)
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    pub fn pick<T: Clone>(&mut self, all: &[T]) -> Option<T> {
        (!all.is_empty()).then(|| all[self.below(all.len())].clone())
    }
}

/// `WATCHDESK_SEEDS` plays more histories than the usual few.
pub fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("WATCHDESK_SEEDS").map_or(6, |count| count.parse().unwrap())
}

pub fn instant(minute: usize) -> String {
    let since_midnight = 5 * 60 + minute;
    manila(&format!("{} {:02}:{:02}", 10 + since_midnight / 1440, since_midnight / 60 % 24, since_midnight % 60))
}

/// An empty value clears its field.
pub type Values = BTreeMap<&'static str, String>;

#[derive(Clone, Debug)]
pub enum Event {
    News { thing: usize, at: usize, values: Values },
    Retime { news: usize, at: usize },
    Restate { news: usize, field: &'static str, value: String },
    Void { news: usize },
}

#[derive(Clone, Debug)]
pub struct News {
    /// Its place among all events.
    pub event: usize,
    pub thing: usize,
    pub at: usize,
    pub values: Values,
}

/// All that has happened, in the order of entry, and what each of two stations has heard of it.
#[derive(Default)]
pub struct History {
    pub events: Vec<Event>,
    known: [BTreeSet<usize>; 2],
}

impl History {
    pub fn enter(&mut self, station: usize, event: Event) -> usize {
        self.known[station].insert(self.events.len());
        self.events.push(event);
        self.events.len() - 1
    }

    pub fn merge(&mut self) {
        self.known = [(); 2].map(|()| (0..self.events.len()).collect());
    }

    /// The other station has corrected it, and this one has not heard.
    pub fn is_corrected_elsewhere(&self, station: usize, wanted: usize) -> bool {
        let mut unheard = self.events.iter().enumerate().filter(|(place, _)| !self.known[station].contains(place));
        unheard.any(|(_, event)| match event {
            Event::Retime { news, .. } | Event::Restate { news, .. } | Event::Void { news } => *news == wanted,
            Event::News { .. } => false,
        })
    }

    /// The news up to a moment, corrected, by its time and then in the order of entry.
    pub fn news(&self, station: usize, until: usize) -> Vec<News> {
        let mut all: BTreeMap<usize, News> = BTreeMap::new();
        for &event in &self.known[station] {
            match self.events[event].clone() {
                Event::News { thing, at, values } => drop(all.insert(event, News { event, thing, at, values })),
                Event::Retime { news, at } => all.get_mut(&news).unwrap().at = at,
                Event::Restate { news, field, value } => drop(all.get_mut(&news).unwrap().values.insert(field, value)),
                Event::Void { news } => drop(all.remove(&news)),
            }
        }
        let mut all: Vec<News> = all.into_values().filter(|news| news.at <= until).collect();
        all.sort_by_key(|news| (news.at, news.event));
        all
    }
}

/// The ruling on "As of": the cut-off within the hour, or else the last one if it is unanswered.
pub fn cut_off(cut_offs: &[usize], moment: usize, answered: &BTreeSet<usize>) -> Option<usize> {
    let coming = cut_offs.iter().find(|due| (moment..=moment + 60).contains(due));
    coming.or(cut_offs.iter().rfind(|due| **due < moment).filter(|due| !answered.contains(due))).copied()
}
