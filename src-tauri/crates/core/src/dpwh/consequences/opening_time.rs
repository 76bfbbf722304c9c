//! When a slide may be cleared, from its volume and what the office's machines have moved in an hour.

use chrono::{DurationRound, TimeDelta};
use serde::Serialize;
use ts_rs::TS;

use super::machines;
use crate::base::names::Words;
use crate::base::station_limits;
use crate::base::time::{Time, spoken};
use crate::base::words::{counted, join, pattern};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::dpwh::assets::{self, Item};
use crate::dpwh::closures::line::Line;
use crate::dpwh::damage::equipment::DayOfWork;

const LONGEST_HOURS: f64 = 24.0 * 365.0;

pattern!(VOLUME = r"(?i)\bV(?:ol(?:ume)?)?\.? ?[=:] ?([0-9][0-9,]*(?:\.[0-9]+)?) ?(?:m³|m3|cu\.? ?m)");

#[derive(Default, Serialize, TS)]
pub(super) struct OpeningTime {
    at: Option<Time>,
    /// Each step of the reckoning, or what it lacks.
    working: Vec<String>,
}

/// Adds up the volumes that a closure's description gives, in m³.
pub(super) fn volume_of(line: &Line) -> Option<f64> {
    VOLUME
        .captures_iter(&line.description)
        .filter_map(|found| found[1].replace(',', "").parse::<f64>().ok())
        .reduce(|a, b| a + b)
}

fn figure(number: f64) -> String {
    ((number * 10.0).round() / 10.0).to_string()
}

pub(super) struct EquipmentLog<'a> {
    cx: &'a Context,
    /// Each with the standard type of its machine, if that is one that clears.
    days: Vec<(DayOfWork, Option<&'a str>)>,
}

impl<'a> EquipmentLog<'a> {
    pub fn new(cx: &'a Context, days: Vec<DayOfWork>) -> Self {
        let typed = |day: DayOfWork| {
            let mut names = assets::machines_in(cx, &day.equipment).into_iter().map(|known| known.name.as_str());
            (day, names.find(|name| machines::is_clearing_type(cx, name)))
        };
        Self { cx, days: days.into_iter().map(typed).collect() }
    }

    /// Gives what a machine moves in an hour, with its working: by its own type, or else by all that clear.
    fn rate(&self, machine: &Item) -> Option<(f64, String)> {
        let of = |is_counted: &dyn Fn(&str) -> bool, what: &str| {
            let days = self
                .days
                .iter()
                .filter(|(day, own)| own.is_some_and(is_counted) && day.hours > 0.0 && day.volume > 0.0);
            let (count, volume, hours) =
                days.fold((0, 0.0, 0.0), |sum, (day, _)| (sum.0 + 1, sum.1 + day.volume, sum.2 + day.hours));
            let lines = counted(count, "line", "lines");
            let words = |rate| {
                format!(
                    "{}: {} m³ an hour ({} m³ in {} h, from {lines} of {what} in the equipment log).",
                    machine.called(),
                    figure(rate),
                    figure(volume),
                    figure(hours)
                )
            };
            (count > 0).then(|| (volume / hours, words(volume / hours)))
        };
        of(&|own| own == machine.r#type, "its type").or_else(|| of(&|_| true, "other types"))
    }

    /// A truck hauls what a loader has moved, so the larger of those two totals counts.
    fn moved_at(&self, incident: &IncidentId, line: &Line) -> f64 {
        let road = Words::of(&line.road);
        let is_here = |day: &DayOfWork| {
            let mut stations = station_limits::all_in(&day.place).into_iter();
            day.incident == *incident
                && Words::of(&day.place).takes_road(&road)
                && stations.any(|(_, own)| station_limits::overlap(&own, &line.stations))
        };
        let total = |clears: bool| {
            self.days
                .iter()
                .filter(|(day, own)| own.is_some() == clears && is_here(day))
                .fold(0.0, |sum, (day, _)| sum + day.volume)
        };
        total(true).max(total(false))
    }

    pub fn opening(&self, incident: &IncidentId, line: &Line, machines: &[&Item]) -> OpeningTime {
        let lacking = |what: &str| OpeningTime { at: None, working: vec![what.to_owned()] };
        let Some(volume) = volume_of(line) else { return lacking("Its description gives no volume.") };
        let moved = self.moved_at(incident, line);
        if moved >= volume {
            return lacking(&format!(
                "The equipment log has {} m³ moved here, of {} m³. Ask what is left.",
                figure(moved),
                figure(volume)
            ));
        }
        if machines.is_empty() {
            return lacking("No machine is on site or free to go.");
        }
        let Some(rates) = machines.iter().map(|machine| self.rate(machine)).collect::<Option<Vec<_>>>() else {
            return lacking(
                "The equipment log has no line with both the hours and the volume of a machine that clears slides.",
            );
        };
        let rate: f64 = rates.iter().zip(machines).map(|((rate, _), machine)| rate * f64::from(machine.count())).sum();
        let left = volume - moved;
        let length = TimeDelta::minutes(((left / rate).min(LONGEST_HOURS) * 60.0).ceil() as i64);
        let less = if moved > 0.0 {
            format!("less {} m³ that the log has as moved: {} m³", figure(moved), figure(left))
        } else {
            String::new()
        };
        let mut working = vec![format!("Volume: {}.", join(", ", [format!("{} m³", figure(volume)), less]))];
        working.extend(rates.into_iter().map(|(_, words)| words));
        working.push(format!(
            "{} m³ ÷ {} m³ an hour = {}, from now, with no travel and no break.",
            figure(left),
            figure(rate),
            spoken(length)
        ));
        let end = self.cx.now + length;
        OpeningTime { at: Some(end.duration_round_up(TimeDelta::minutes(30)).unwrap_or(end)), working }
    }
}
