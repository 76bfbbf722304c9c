//! What registers put under "Needs you", and on the map.

use watchdesk_store::Reader;

use super::reader::RegisterReader;
use crate::base::error::Result;
use crate::base::time::Time;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::incidents;
use crate::common::keys::{self, ReadFields};
use crate::common::needs::Need;
use crate::common::places::Point;
use crate::common::records::KeepsUpdates;
use crate::common::records::log_lines::About;
use crate::engine::map_pins::{Pin, PinKind};

/// Lists the lines that need the officer. A line that several open incidents share is listed once.
pub(crate) fn needs(cx: &Context, records: Reader<'_>) -> Result<Vec<Need>> {
    let mut needs = Vec::new();
    let mut listed = std::collections::HashSet::new();
    for incident in incidents::open(records)? {
        needs.extend(
            needs_in(cx, records, &incident.id)?.into_iter().filter(|need| listed.insert(need.reminder.clone())),
        );
    }
    Ok(needs)
}

fn needs_in(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Need>> {
    let reader = RegisterReader::of(cx, records, Some(incident))?;
    let mut needs = Vec::new();
    for register in super::all(cx).values().filter(|register| !register.rules.need.is_empty()) {
        for entry in reader.entries(register)?.iter().filter(|entry| !entry.is_reported()) {
            for (place, need) in register.rules.need.iter().enumerate() {
                needs.extend(reader.holds(need, Some(register), entry)?.map(|title| Need {
                    title,
                    detail: format!("{}, {}", entry.shown("number"), register.gist(entry)),
                    since: entry.fields.value_of(keys::AT).unwrap_or(cx.now),
                    urgent: false,
                    about: About::new(&register.id, entry.shown("id")),
                    reminder: Some(format!("{}/{place}", entry.shown("id"))),
                }));
            }
        }
    }
    Ok(needs)
}

pub(crate) fn pins(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Pin>> {
    let reader = RegisterReader::of(cx, records, Some(incident))?;
    let mut pins = Vec::new();
    for (register, kind) in super::all(cx).values().filter_map(|register| Some((register, register.rules.pin?))) {
        pins.extend(reader.entries(register)?.iter().map(|entry| {
            let said = register.rules.listed.iter().filter(|name| !entry.shown(name).is_empty());
            Pin {
                heard_at: None,
                stretches: Vec::new(),
                kind,
                office: if entry.is_reported() { entry.shown("office").to_owned() } else { String::new() },
                // A track has one name at many places.
                title: join(
                    ", ",
                    [
                        register.gist(entry).as_str(),
                        if matches!(kind, PinKind::Track) { entry.shown("at") } else { "" },
                    ],
                ),
                facts: said
                    .map(|name| (register.label(name).unwrap_or_default().to_owned(), entry.shown(name).to_owned()))
                    .collect(),
                point: Point::read(entry.shown("position")).ok(),
                about: (!entry.is_reported()).then(|| About::new(&register.id, entry.shown("id"))),
            }
        }));
    }
    Ok(pins)
}

/// Gives when each line that is on the map changed, with its name.
pub(crate) fn change_times(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<(Time, String)>> {
    let reader = RegisterReader::of(cx, records, Some(incident))?;
    let mut all = Vec::new();
    for register in
        super::all(cx).values().filter(|register| register.rules.pin.is_some() && !register.rules.is_permanent)
    {
        for record in reader.records(register)?.iter().filter(|record| !record.is_void()) {
            all.extend(
                register.times_after(record, Time::default()).into_iter().map(|at| (at, register.name_of(record))),
            );
        }
    }
    Ok(all)
}
