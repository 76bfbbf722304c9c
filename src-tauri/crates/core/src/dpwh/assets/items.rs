//! How each asset stands at one time. Packets hold these, so a field may be added but never
//! removed or given a new meaning.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Reader, Record};

use super::movements::{self, Movement};
use super::{Assets, Category, State, types};
use crate::base::arguments::RecordAt;
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::base::time::Time;
use crate::base::words::{self, gist, join};
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, TypedId};
use crate::common::incidents::{self, Incident};
use crate::common::keys::{Key, ReadFields};
use crate::common::needs::Need;
use crate::common::records::Kind;
use crate::common::records::log_lines::About;
use crate::common::report_data::Gap;
use crate::common::updates::Update;
use crate::common::{places, stored};
use crate::dpwh::assets::AssetId;
use crate::dpwh::assets::movements::MovementId;
use crate::dpwh::closures::{self, ClosureId, Closures};
use crate::watch::photos::Album;

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "Asset")]
pub(crate) struct Item {
    pub id: AssetId,
    pub description: String,
    pub code: String,
    pub name: String,
    pub category: Category,
    pub quantity: String,
    /// The office that it is borrowed from.
    pub owner: String,
    pub leased_from: String,
    /// The name that it is counted under.
    pub r#type: String,

    pub state: State,
    pub since: Option<Time>,
    /// Where it is now.
    pub place: String,
    pub position: String,
    pub area: String,
    pub lent_to: String,
    /// Where it stood ready before it was deployed or lent.
    pub ready_place: String,
    pub ready_position: String,
    /// These three are ids at its own office.
    pub closure: ClosureId,
    pub movement: MovementId,
    pub incident: IncidentId,
}

impl Item {
    pub const CATEGORY: Key<Category> = Key::new("category");
    pub const PLACE: Key<String> = Key::new("place");
    pub const STATUS: Key<String> = Key::new("status");

    pub fn count(&self) -> u32 {
        self.quantity.parse::<f64>().map_or(1, |count| (count as u32).clamp(1, super::MOST_OF_ONE))
    }

    pub fn is_person(&self) -> bool {
        self.category == Category::Manpower
    }

    /// Says whether it is neither borrowed nor leased.
    pub fn is_the_offices(&self) -> bool {
        self.owner.is_empty() && self.leased_from.is_empty()
    }

    /// Says whether it is on standby for this incident, or at work in it. What was sent out before the incident was
    /// opened counts.
    pub fn is_mobilised(&self, incident: &IncidentId) -> bool {
        match self.state {
            State::Prepositioned | State::Deployed | State::Lent => {
                [incident, incidents::ROUTINE].contains(&self.incident.as_str())
            }
            State::Available => !self.owner.is_empty(),
            State::OutOfService | State::Returned => false,
        }
    }

    pub fn is_at_work(&self) -> bool {
        matches!(self.state, State::Deployed | State::Lent)
    }

    pub fn called(&self) -> String {
        if self.name.is_empty() { join(" ", [&self.description, &self.code]) } else { self.name.clone() }
    }

    pub fn described(&self) -> String {
        if self.leased_from.is_empty() {
            self.description.clone()
        } else {
            format!("{} (leased from {})", self.description, self.leased_from)
        }
    }

    /// Gives where it works, and for whom if that is another office.
    pub fn deployment(&self) -> String {
        join(", ", [&self.lent_to, &self.place])
    }

    pub fn where_it_stood(self) -> Self {
        Self { place: self.ready_place.clone(), position: self.ready_position.clone(), ..self }
    }

    pub(super) fn typed(self, cx: &Context) -> Self {
        let standard = types::standard(cx, &self).filter(|known| known.category == self.category);
        Self { r#type: standard.map_or(&self.description, |known| &known.name).clone(), ..self }
    }
}

/// Follows assets through their movements.
struct Tracker<'a> {
    cx: &'a Context,
    records: Reader<'a>,
    incidents: Vec<Incident>,
    /// The place and the position of each movement, by its id.
    sites: HashMap<MovementId, (String, String)>,
}

impl<'a> Tracker<'a> {
    fn new(cx: &'a Context, records: Reader<'a>) -> Result<Self> {
        Ok(Self { cx, records, incidents: incidents::all(records)?, sites: HashMap::new() })
    }

    fn site(&mut self, movement: &Movement) -> Result<(String, String)> {
        if let Some(known) = self.sites.get(&movement.id) {
            return Ok(known.clone());
        }
        let mut site = (movement.place.clone(), movement.position.clone());
        if let Some(closure) = movement.site(self.records) {
            let locator = closures::Locator::load(self.cx, self.records)?;
            let album = Album::of(self.records, &closure.incident)?;
            let position = closure.best_position(self.cx, &locator, &album, &movement.closure);
            let point =
                places::point_of(self.cx, if site.1.is_empty() { &position } else { &site.1 }, &closure.location);
            site = (
                join(", ", [&closure.road, &closure.stretch()]),
                point.map(|point| point.to_string()).unwrap_or_default(),
            );
        }
        self.sites.insert(movement.id.clone(), site.clone());
        Ok(site)
    }

    /// Prepositioning and deployment end with their incident. A loan ends only when it is said to.
    fn holds(&self, movement: &Movement) -> bool {
        let closed = self
            .incidents
            .iter()
            .find(|incident| incident.id == movement.incident)
            .and_then(|incident| incident.closed_at);
        let has_ended = closed.is_some_and(|closed| self.cx.until.is_none_or(|until| closed < until));
        !(has_ended && matches!(movement.state, State::Prepositioned | State::Deployed))
    }

    fn follow(&mut self, item: Item, history: &[&Movement]) -> Result<Item> {
        let known: Vec<&Movement> = history.iter().copied().filter(|movement| self.cx.covers(movement.at)).collect();
        let mut item =
            Item { ready_place: item.place.clone(), ready_position: item.position.clone(), ..item.typed(self.cx) };
        let Some(last) = known.last().filter(|last| self.holds(last)) else { return Ok(item) };
        let before_work = known.iter().rfind(|movement| !matches!(movement.state, State::Deployed | State::Lent));
        if let Some(ready) =
            before_work.filter(|movement| movement.state == State::Prepositioned && self.holds(movement))
        {
            ((item.ready_place, item.ready_position), item.area) = (self.site(ready)?, ready.area.clone());
        }
        let site = self.site(last)?;
        if site != Default::default() || last.state == State::Lent {
            (item.place, item.position) = site;
        }
        if item.ready_place.is_empty() && item.ready_position.is_empty() {
            item.ready_place = item.place.clone();
            item.ready_position = item.position.clone();
        }
        let lent_to = if last.state == State::Lent { last.office.clone() } else { String::new() };
        let Movement { id: movement, state, closure, incident, at, .. } = (*last).clone();
        Ok(Item { state, since: Some(at), lent_to, closure, movement, incident, ..item })
    }
}

pub(super) fn one(cx: &Context, records: Reader<'_>, record: &Record) -> Result<Item> {
    let history = movements::of(records, Some(record.id.as_str()))?;
    Tracker::new(cx, records)?.follow(stored::identified(record), &history.iter().collect::<Vec<_>>())
}

/// Gives those that were in one of these states at any time in the incident, wherever they are now.
pub(crate) fn ever(cx: &Context, records: Reader<'_>, incident: &IncidentId, states: &[State]) -> Result<Vec<Item>> {
    let sent = movements::of(records, None)?.into_iter().filter(|movement| {
        movement.incident == *incident && states.contains(&movement.state) && cx.covers(movement.at)
    });
    let sent: HashSet<AssetId> = sent.flat_map(|movement| movement.assets).collect();
    Ok(all(cx, records)?.into_iter().filter(|item| sent.contains(&item.id)).collect())
}

/// Those that are not void: the ones that were entered by the context's day or moved by its moment, and the later ones.
fn known_and_later(cx: &Context, records: Reader<'_>, movements: &[Movement]) -> Result<(Vec<Item>, Vec<Item>)> {
    let mut known = Vec::new();
    let mut later = Vec::new();
    for record in records.list(&Assets.query())?.iter().filter(|record| !record.is_void()) {
        let is_known = cx.covers_day(Some(cx.calendar.day(record.created.at)))
            || movements
                .iter()
                .any(|movement| cx.covers(movement.at) && movement.assets.contains(&AssetId::of(record)));
        if is_known { &mut known } else { &mut later }.push(stored::identified(record));
    }
    Ok((known, later))
}

/// Gives a warning about the assets and the movements that are later than the context's moment.
pub(super) fn left_out(cx: &Context, records: Reader<'_>) -> Result<Vec<Gap>> {
    let moved = movements::of(records, None)?;
    let (_, later) = known_and_later(cx, records, &moved)?;
    let names = join(", ", later.iter().map(|item| join(" ", [&item.name, &item.description, &item.code])));
    let entered = (!later.is_empty()).then(|| Gap::left_out(format!("entered on a later day: {}", gist(&names, 300))));
    Ok(entered.into_iter().chain(movements::later(cx, records, moved)).collect())
}

/// Lists the assets by category and type, as they stood at the context's moment.
pub(crate) fn all(cx: &Context, records: Reader<'_>) -> Result<Vec<Item>> {
    let movements = movements::of(records, None)?;
    let mut histories = HashMap::<&str, Vec<&Movement>>::new();
    for (movement, asset) in
        movements.iter().flat_map(|movement| movement.assets.iter().map(move |asset| (movement, asset)))
    {
        histories.entry(asset).or_default().push(movement);
    }
    let mut tracker = Tracker::new(cx, records)?;
    let (known, _) = known_and_later(cx, records, &movements)?;
    let followed = known.into_iter().map(|item| {
        let history = histories.remove(item.id.as_str()).unwrap_or_default();
        tracker.follow(item, &history)
    });
    let mut items = followed.collect::<Result<Vec<_>>>()?;
    let place = |item: &Item| {
        super::ASSET_TYPES.of(cx.profile()).iter().position(|known| known.name == item.r#type).unwrap_or(usize::MAX)
    };
    items.sort_by_cached_key(|item| {
        (item.category, place(item), types::key(&item.r#type), item.code.clone(), item.name.clone())
    });
    Ok(items)
}

/// Gives those that are still deployed at a closure that has been voided.
pub(crate) fn at_void_closures(cx: &Context, records: Reader<'_>) -> Result<Vec<Item>> {
    let mut void = HashSet::new();
    for incident in incidents::open(records)? {
        let closures = records.list(&Closures.query().within(&incident.id).tagged(closures::VOID))?;
        void.extend(closures.into_iter().map(|closure| closure.id.0));
    }
    let mut there = if void.is_empty() { Vec::new() } else { all(cx, records)? };
    there.retain(|item| item.state == State::Deployed && void.contains(item.closure.as_str()));
    Ok(there)
}

pub(crate) fn needs(cx: &Context, records: Reader<'_>) -> Result<Vec<Need>> {
    let need = |item: Item| Need {
        title: "Deployed at a void closure".to_owned(),
        detail: format!("{}, at {}. Say where it is now.", item.called(), item.place),
        since: item.since.unwrap_or(cx.now).min(cx.now),
        urgent: false,
        about: About::new(Assets.name(), item.id),
        reminder: None,
    };
    Ok(at_void_closures(cx, records)?.into_iter().map(need).collect())
}

#[derive(Serialize, TS)]
pub(crate) struct AssetRegister {
    assets: Vec<Item>,
    states: Vec<Choice>,
    categories: Vec<Choice>,
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct AssetsWanted {
    /// The time to look back to. With none, now.
    at: Option<String>,
}

pub(crate) fn register(desk: &mut Desk, AssetsWanted { at }: AssetsWanted) -> Result<AssetRegister> {
    desk.read_at(at.as_deref(), |cx, records| {
        Ok(AssetRegister { assets: all(cx, records)?, states: State::choices(), categories: Category::choices() })
    })
}

#[derive(Serialize, TS)]
pub(crate) struct Moved {
    id: MovementId,
    at: Time,
    told: String,
    note: String,
    void: bool,
}

/// Lists an asset's movements, newest first, void ones too.
pub(crate) fn history(desk: &mut Desk, RecordAt { id, at }: RecordAt) -> Result<Vec<Moved>> {
    desk.read_at(at.as_deref(), |cx, records| {
        let updates = movements::updates(records, Some(&id))?.until(cx.until);
        let moved = |update: &Update| {
            let movement = Movement::of(update);
            Moved {
                told: movement.told(records),
                id: movement.id,
                at: movement.at,
                note: movement.note,
                void: update.void,
            }
        };
        Ok(updates.all().iter().rev().map(moved).collect())
    })
}

/// Names the assets that are still deployed at a closure that is void.
pub(super) fn left_at_closure(
    cx: &Context,
    records: Reader<'_>,
    closure: &watchdesk_store::Record,
) -> Result<Option<String>> {
    let mut there = at_void_closures(cx, records)?;
    there.retain(|item| item.closure == closure.id.as_str());
    let names = words::join(", ", there.iter().map(Item::called));
    Ok((!there.is_empty()).then(|| format!("These assets are still deployed there: {names}. Say where they are now.")))
}
