//! Closures on the map.

use watchdesk_store::Reader;

use super::line::Line;
use super::{Condition, Locator, carrying, locating, lower};
use crate::base::error::Result;
use crate::base::words::{gist, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::places::{self, Point};
use crate::common::records::log_lines::About;
use crate::engine::map_pins::{Pin, PinKind, facts};
use crate::watch::photos::Album;

const LONGEST_LINE: usize = 220;

/// Gives a closure's pin, with what 3.3.3 b asks of the map.
pub(crate) fn of_closure(cx: &Context, locator: &Locator, office: &str, line: &Line) -> Pin {
    let finding = locator.find(office, line);
    let point = locating::better_point(Point::read(&line.position).ok(), finding.place());
    let condition = line.passage.present_condition;
    let cause = gist(&line.description.replace('\n', "; "), LONGEST_LINE);
    let situation = join(if line.is_shut() { " due to " } else { ", after " }, [condition.label(), &cause]);
    Pin {
        kind: match condition {
            Condition::NotPassable => PinKind::NotPassable,
            Condition::LimitedAccess => PinKind::LimitedAccess,
            Condition::Passable => PinKind::Passable,
        },
        office: office.to_owned(),
        title: join(", ", [&line.road, &line.bridge, &line.stations]),
        facts: facts([
            ("Location", line.location.clone()),
            ("Situation", join(". ", [situation, line.passage.detail()])),
            ("Actions Taken", gist(&line.action_taken.replace('\n', "; "), LONGEST_LINE)),
            ("Alternate Route", line.alternate_route.clone()),
        ]),
        point: point.or_else(|| places::point_of(cx, "", &line.location)),
        stretches: finding.place().map(|place| locator.network.lines_of(place)).unwrap_or_default(),
        heard_at: None,
        about: None,
    }
}

pub(super) fn pins(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Pin>> {
    let album = Album::of(records, incident)?;
    let locator = Locator::load(cx, records)?;
    let mut pins = Vec::new();
    for closure in &super::current_closures(cx, records, incident)? {
        let line =
            Line { position: closure.fields.best_position(cx, &locator, &album, &closure.id), ..Line::of(cx, closure) };
        pins.push(Pin {
            heard_at: closure.heard_at(),
            about: Some(About::new("closure", &closure.id)),
            ..of_closure(cx, &locator, &closure.fields.office, &line)
        });
    }
    for reported in lower::all(cx, records, incident)? {
        let counted = reported.rows.iter().filter(|row| row.held_back.is_none());
        pins.extend(
            counted.map(|row| Pin {
                heard_at: Some(row.heard_at),
                ..of_closure(cx, &locator, &reported.office, &row.line)
            }),
        );
    }
    Ok(pins)
}

pub(super) fn left_closed(cx: &Context, records: Reader<'_>) -> Result<Vec<Pin>> {
    let closures = carrying::left_by_closed_incidents(cx, records)?;
    let locator = Locator::load(cx, records)?;
    Ok(closures.iter().map(|closure| of_closure(cx, &locator, "", &Line::of(cx, closure))).collect())
}
