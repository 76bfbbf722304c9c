//! Assets on the map, and the printed map of them (DO 27 s. 2023, 3.2.2 d).

use watchdesk_paper::FormData;
use watchdesk_store::Reader;

use super::counting::{self, Owned};
use super::reported;
use crate::base::error::Result;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::records::log_lines::About;
use crate::common::report_data::{Filled, Subject};
use crate::common::{places, stored};
use crate::engine::map_pins::{Pin, PinKind, facts};
use crate::watch::maps::facilities;
use crate::watch::maps::paper::filled;

/// Gives a pin for each office's assets at one place, with what 3.2.2 d asks of the map.
pub(super) fn of_assets(cx: &Context, all: &[Owned]) -> Vec<Pin> {
    let groups = stored::grouped(all, |asset| (&asset.office, &asset.item.place, &asset.item.position));
    let pins = groups.into_iter().map(|group| {
        let Owned { office, item, .. } = group[0];
        let items = || group.iter().map(|asset| &asset.item);
        let mut areas: Vec<&String> = items().map(|item| &item.area).collect();
        areas.dedup();
        Pin {
            heard_at: None,
            stretches: Vec::new(),
            kind: PinKind::Assets,
            office: if *office == cx.office.name { String::new() } else { office.clone() },
            title: if item.place.is_empty() { "Place not given".to_owned() } else { item.place.clone() },
            facts: facts([
                ("Equipment", counting::told(items().filter(|item| !item.is_person()))),
                ("Manpower", counting::told(items().filter(|item| item.is_person()))),
                ("Area of Assignment", join("; ", areas)),
            ]),
            point: places::point_of(cx, &item.position, &item.place),
            about: (!item.movement.is_empty()).then(|| About::new("movement", &item.movement)),
        }
    });
    pins.collect()
}

pub(super) fn pins(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Pin>> {
    let mut placed = reported::everywhere(cx, records, incident)?;
    placed.retain(|owned| !owned.item.place.is_empty() || !owned.item.position.is_empty());
    Ok(of_assets(cx, &placed))
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (gathered, owned) = reported::prepositioned(cx, records, subject)?;
    let mut data = FormData::default();
    let mut pins = of_assets(cx, &owned);
    // Each call-out begins with its implementing office (3.2.2 d).
    pins.iter_mut().filter(|pin| pin.office.is_empty()).for_each(|pin| pin.office.clone_from(&cx.office.name));
    pins.extend(facilities::pins(cx, records, &subject.incident.id)?);
    data.set("absent", gathered.contents.absentees(cx));
    filled(cx, records, subject, data, pins, gathered.gaps)
}
