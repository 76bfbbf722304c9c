//! Rainfall, wind signals and storm surges, which are judged town by town.

use std::collections::HashMap;

use super::{Advice, Decision, Judge, Offer, Past, level_name};
use crate::base::money::Amount;
use crate::base::time::{Time, spoken};
use crate::base::words::{counted, join};
use crate::common::places::towns::Town;
use crate::watch::bulletins::{Areas, Bulletin, Hazard, ORANGE, RED, surge_colour};

const LOWEST_SIGNAL: u8 = 3;

/// What is known of one town before this bulletin.
#[derive(Clone, Copy, Default)]
struct Before {
    /// The level of its last message, and the time of that one's bulletin.
    sent: Option<(u8, Option<Time>)>,
    /// In the previous bulletin of the series. Nothing, if there was none.
    level: Option<u8>,
}

impl Before {
    /// Why it needs a message at this level, by the rules that all three hazards share.
    fn is_new_or_raised(self, level: u8) -> Option<&'static str> {
        match self.sent {
            None => Some("newly under it"),
            Some((last, _)) if level > last || self.level.is_some_and(|before| level > before) => Some("raised"),
            Some(_) => None,
        }
    }
}

struct Grading<'a> {
    graded: Vec<(u8, Areas)>,
    trigger: u8,
    /// The messages that count.
    past: Vec<&'a Past>,
    /// Why a town that is at the trigger gets no message.
    held_because: String,
}

fn town_by_town(
    judge: &Judge<'_>,
    bulletin: &Bulletin,
    grading: Grading<'_>,
    needs: impl Fn(Before, u8) -> Option<&'static str>,
    offer: impl Fn(u8, Areas) -> Offer,
) -> Advice {
    let Grading { graded, trigger, past, held_because } = grading;
    let messages =
        past.iter().flat_map(|past| past.sent.iter().map(|(level, areas)| (*level, past.bulletin.issued_at, areas)));
    let sent: HashMap<Town, _> =
        messages.flat_map(|(level, at, areas)| areas.towns.keys().map(move |town| (*town, (level, at)))).collect();
    let previous = judge.previous(bulletin).map(|past| graded_with_height(&past.bulletin));
    let before = |town: Town| Before {
        sent: sent.get(&town).copied(),
        level: previous
            .as_ref()
            .map(|all| all.iter().find(|(_, areas)| areas.towns.contains_key(&town)).map_or(0, |(level, _)| *level)),
    };
    let mut advice = Advice::default();
    let mut anyway = Vec::new();
    let name = |level| level_name(bulletin.hazard, level);
    for (level, areas) in graded.into_iter().filter(|(_, areas)| !areas.is_empty()) {
        if level < trigger {
            advice.notes.extend(
                (!areas.unknown.is_empty())
                    .then(|| format!("Not known places, under {}: {}.", name(level), join("; ", &areas.unknown))),
            );
            continue;
        }
        let wanted = areas.only(|town| needs(before(town), level).is_some());
        let held = areas.only(|town| needs(before(town), level).is_none());
        advice.withheld.extend((!held.towns.is_empty()).then(|| {
            (format!("{}, {held_because}", name(level)), Areas { unknown: Default::default(), ..held }.written())
        }));
        let mut whys: Vec<&str> = wanted.towns.keys().filter_map(|town| needs(before(*town), level)).collect();
        whys.sort();
        let whys =
            whys.chunk_by(|a, b| a == b).map(|same| format!("{} {}", counted(same.len(), "town", "towns"), same[0]));
        if !wanted.is_empty() {
            advice
                .reasons
                .push(format!("{}.", join(": ", [format!("{} calls for a message", name(level)), join(", ", whys)])));
            advice.offers.push(offer(level, wanted));
        }
        anyway.push(offer(level, areas));
    }
    if advice.offers.is_empty() {
        let reason = if anyway.is_empty() && !bulletin.doubts.is_empty() {
            format!(
                "No area was found under {} or above, but the bulletin may not have been read correctly.",
                name(trigger)
            )
        } else if anyway.is_empty() {
            format!("No area is under {} or above.", name(trigger))
        } else {
            format!("Every area under {} or above is {held_because}.", name(trigger))
        };
        return Advice {
            notes: advice.notes,
            withheld: advice.withheld,
            ..Advice::new(Decision::DoNotSend, reason, anyway)
        };
    }
    Advice { decision: Decision::Send, ..advice }
}

pub(super) fn rainfall(judge: &Judge<'_>, bulletin: &Bulletin) -> Advice {
    let validity = judge.rules.validity(Hazard::Rainfall);
    let held_because = format!("covered by a message of the last {}, and not raised", spoken(validity));
    let grading = Grading {
        graded: bulletin.graded(),
        trigger: ORANGE,
        past: judge.past.iter().filter(|past| past.bulletin.hazard == bulletin.hazard).collect(),
        held_because,
    };
    let needs = |before: Before, level| {
        let age = before.sent.and_then(|(_, then)| Some(bulletin.issued_at? - then?));
        before
            .is_new_or_raised(level)
            .or(age.is_none_or(|age| age >= validity).then_some("whose last message has expired"))
    };
    town_by_town(judge, bulletin, grading, needs, |level, areas| {
        judge.offer(bulletin, if level == RED { "C.1.2" } else { "C.1.1" }, level, areas, &[])
    })
}

pub(super) fn wind(judge: &Judge<'_>, bulletin: &Bulletin) -> Advice {
    let held_because = "already warned, and not raised".to_owned();
    let grading = Grading {
        graded: bulletin.graded(),
        trigger: LOWEST_SIGNAL,
        past: judge.in_series(bulletin).collect(),
        held_because,
    };
    town_by_town(judge, bulletin, grading, Before::is_new_or_raised, |level, areas| {
        let hours = [bulletin.lead_3, bulletin.lead_4, bulletin.lead_5][usize::from(level - LOWEST_SIGNAL)]
            .map(Amount::figure)
            .unwrap_or_default();
        judge.offer(bulletin, "C.2.1", level, areas, &[("signal", level.to_string()), ("hours", hours)])
    })
}

/// A storm surge's areas that have only a height take their colour from it.
fn graded_with_height(bulletin: &Bulletin) -> Vec<(u8, Areas)> {
    let Some(height) = bulletin.height.filter(|_| bulletin.hazard == Some(Hazard::StormSurge)) else {
        return bulletin.graded();
    };
    let mut coloured = bulletin.clone();
    coloured.add_under(surge_colour(height), &bulletin.areas);
    coloured.graded()
}

pub(super) fn surge(judge: &Judge<'_>, bulletin: &Bulletin) -> Advice {
    let graded = graded_with_height(bulletin);
    let held_because = "already warned, and not raised".to_owned();
    let is_empty = graded.iter().all(|(_, areas)| areas.is_empty());
    let needs = |before: Before, level| {
        let is_next_release = before.sent.is_some_and(|(_, then)| then != bulletin.issued_at);
        before.is_new_or_raised(level).or((level == RED && is_next_release).then_some("warned again at each release"))
    };
    let offer = |level, areas| {
        judge.offer(
            bulletin,
            if level == RED { "C.3.2" } else { "C.3.1" },
            level,
            areas,
            &[("name", bulletin.cyclone())],
        )
    };
    let mut advice = town_by_town(
        judge,
        bulletin,
        Grading { graded, trigger: ORANGE, past: judge.in_series(bulletin).collect(), held_because },
        needs,
        offer,
    );
    match bulletin.height {
        _ if is_empty => advice.doubt("No area is given with a colour or a height."),
        None if !bulletin.areas.is_empty() => advice.doubt("Some areas have neither a colour nor a height."),
        Some(height) if height == 3.into() && !bulletin.areas.is_empty() => {
            advice.doubt("Exactly 3.0 m is in both Orange and Red. Ask which it is.");
            advice.offers.push(Offer { is_alternative: true, ..offer(RED, Areas::read(&bulletin.areas)) });
        }
        Some(height) if bulletin.areas.is_empty() => {
            let highest =
                bulletin.graded().into_iter().find(|(_, areas)| !areas.is_empty()).map_or(0, |(level, _)| level);
            if surge_colour(height) > highest {
                let [said, meant] =
                    [highest, surge_colour(height)].map(|level| super::level_name(bulletin.hazard, level));
                advice.doubt(format!(
                    "Its highest colour is {said}, but a height of {height} m is {meant}. Ask which it is."
                ));
            }
        }
        _ => {}
    }
    advice
}
