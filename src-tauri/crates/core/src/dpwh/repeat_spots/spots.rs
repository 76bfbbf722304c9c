//! Gathers closings into spots, and ranks the spots that have closed more than once.

use std::cmp::Reverse;

use chrono::TimeDelta;
use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use super::closings::{self, Site, Sites, SpotClosing};
use crate::base::arguments::{Nothing, WhichRecord};
use crate::base::error::Result;
use crate::base::time::spoken;
use crate::base::words::{fold, gist, join};
use crate::common::desk::{Context, Desk};
use crate::common::places::Point;
use crate::common::stored::{self, grouped};
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::{Closure, Locator};

#[derive(Clone, Serialize, TS)]
pub(crate) struct RepeatSpot {
    /// From 1.
    pub rank: usize,
    pub road: String,
    /// Its bridge and stations, as its shortest closure gave them.
    pub stretch: String,
    pub location: String,
    point: Option<Point>,
    /// Each with how often, the commonest first.
    causes: String,
    /// The median of the times that are known, in words.
    usual_time: String,
    /// The latest first.
    closings: Vec<SpotClosing>,
    #[serde(skip)]
    #[ts(skip)]
    pub site: Site,
}

fn causes_of(closings: &[SpotClosing]) -> String {
    let each = closings.iter().flat_map(|closing| closing.site.line.description.lines());
    let names: Vec<String> =
        each.map(|cause| gist(cause.split([';', '(', '=', ',']).next().unwrap_or_default().trim(), 40)).collect();
    let mut counted = grouped(&names, |name| fold(name));
    counted.sort_by_key(|same| Reverse(same.len()));
    join(
        ", ",
        counted
            .iter()
            .map(|same| if same.len() > 1 { format!("{} ({})", same[0], same.len()) } else { same[0].clone() }),
    )
}

fn spot(site: Site, mut closings: Vec<SpotClosing>) -> RepeatSpot {
    closings.sort_by_key(|closing| Reverse(closing.began));
    let mut minutes: Vec<i64> = closings.iter().filter_map(|closing| closing.minutes).collect();
    minutes.sort_unstable();
    let median = (!minutes.is_empty()).then(|| (minutes[(minutes.len() - 1) / 2] + minutes[minutes.len() / 2]) / 2);
    let location = closings.iter().map(|closing| &closing.site.line.location).find(|location| !location.is_empty());
    RepeatSpot {
        rank: 0,
        road: site.road_name.clone(),
        stretch: join(", ", [&site.line.bridge, &site.line.stations]),
        location: location.cloned().unwrap_or_default(),
        point: site.point.or_else(|| closings.iter().find_map(|closing| closing.site.point)),
        causes: causes_of(&closings),
        usual_time: median.map(|minutes| spoken(TimeDelta::minutes(minutes))).unwrap_or_default(),
        closings,
        site,
    }
}

/// The spot that has closed most often is first, and of two alike the one that was closed longest. Each spot is set by
/// its shortest closure, so that one long flood does not join all the slides along it.
pub(super) fn all(cx: &Context, records: Reader<'_>, locator: &Locator) -> Result<Vec<RepeatSpot>> {
    let mut closings = closings::all(cx, records, &mut Sites::new(locator))?;
    closings.sort_by(|a, b| a.site.length().total_cmp(&b.site.length()));
    let mut all = Vec::new();
    for road in grouped(&closings, |closing| closing.site.road) {
        let mut spots: Vec<Vec<SpotClosing>> = Vec::new();
        for closing in road.into_iter().cloned() {
            match spots.iter_mut().find(|spot| spot[0].site.is_at(&closing.site)) {
                Some(spot) => spot.push(closing),
                None => spots.push(vec![closing]),
            }
        }
        // Two slides side by side on one day are not a repeat.
        let is_repeated = |spot: &Vec<SpotClosing>| {
            spot.iter().any(|other| cx.calendar.day(other.began) != cx.calendar.day(spot[0].began))
        };
        all.extend(spots.into_iter().filter(is_repeated).map(|closings| spot(closings[0].site.clone(), closings)));
    }
    all.sort_by_key(|spot| {
        Reverse((spot.closings.len(), spot.closings.iter().filter_map(|closing| closing.minutes).sum::<i64>()))
    });
    all.iter_mut().zip(1..).for_each(|(spot, rank)| spot.rank = rank);
    Ok(all)
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<RepeatSpot>> {
    desk.read(|cx, records| all(cx, records, &Locator::load(cx, records)?))
}

/// Lists the closings of a closure's spot that began before it, the latest first.
pub(crate) fn earlier(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Vec<SpotClosing>> {
    desk.read(|cx, records| {
        let closure = Closure::of(cx, records, &stored::get(records, "closure", &id)?);
        let locator = Locator::load(cx, records)?;
        let mut sites = Sites::new(&locator);
        let own = sites.of(&closure.fields.office, &Line::of(cx, &closure));
        let mut all = closings::all(cx, records, &mut sites)?;
        let is_own = |closing: &SpotClosing| closing.closure.as_deref() == Some(&*closure.id);
        let began = all.iter().filter(|closing| is_own(closing)).map(|closing| closing.began).min();
        let began = began.unwrap_or(closure.history.recorded_at);
        all.retain(|closing| !is_own(closing) && closing.began < began && closing.site.is_at(&own));
        Ok(all)
    })
}
