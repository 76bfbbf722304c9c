//! The printed map of the roads (DO 27 s. 2023, 3.3.3 b).

use watchdesk_paper::{FormData, MapView};
use watchdesk_store::Reader;

use crate::base::error::Result;
use crate::base::words::{gist, join, spelled};
use crate::common::desk::Context;
use crate::common::report_data::{Filled, Subject};
use crate::common::statements::{Contents, Statement};
use crate::dpwh::closures::line::{self, Line};
use crate::dpwh::closures::{Condition, Locator, map, rows};
use crate::engine::map_pins::Pin;
use crate::watch::maps::paper::{MAP, chosen_frame, filled};

/// Gives the roads that are not fully open.
pub(crate) fn shut_roads(cx: &Context, records: Reader<'_>, contents: &Contents) -> Result<Vec<Pin>> {
    let locator = &Locator::load(cx, records)?;
    let pins = contents.statements.iter().enumerate().flat_map(|(place, statement)| {
        let office = if place == 0 { "" } else { &statement.head.office };
        line::of(statement)
            .into_iter()
            .filter(Line::is_shut)
            .map(move |line| map::of_closure(cx, locator, office, &line))
    });
    Ok(pins.collect())
}

/// Gives each of those roads its row in the SitRep, and the map the frame that the officer has chosen.
pub(crate) fn add_view(contents: &Contents, subject: &Subject<'_>, data: &mut FormData) -> Result<()> {
    let mut view = MapView::default();
    view.corners = chosen_frame(subject)?;
    for statement in &contents.statements {
        view.rows.extend(shut_rows(statement));
    }
    data.set_map_view(MAP, &view);
    Ok(())
}

/// In the statement's own order, as its pins are.
fn shut_rows(statement: &Statement) -> Vec<String> {
    let lines = line::of(statement);
    let numbers = rows::numbers(&lines);
    numbers.into_iter().zip(&lines).filter(|(_, line)| line.is_shut()).map(|(number, _)| number).collect()
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (gathered, _) = super::gather(cx, records, subject)?;
    let lines: Vec<Line> = gathered.contents.statements.iter().flat_map(line::of).collect();
    let are = |condition| lines.iter().filter(move |line| line.passage.present_condition == condition);
    let closed = are(Condition::NotPassable).count();
    let limited = are(Condition::LimitedAccess).count();
    let causes = are(Condition::NotPassable).flat_map(|line| line.description.lines());
    let mut causes: Vec<String> = causes
        .map(|cause| gist(cause.split([',', '(', ';', ':']).next().unwrap_or_default(), 40).to_lowercase())
        .collect();
    causes.sort();
    causes.dedup();
    let sections = |count: usize, one: &str, many: &str| match count {
        0 => format!("No road section {one}"),
        1 => format!("One (1) road section {one}"),
        _ => format!("{} ({count}) road sections {many}", spelled(count)),
    };
    let situation = [
        join(" due to ", [sections(closed, "is", "are") + " closed to traffic", gist(&join(", ", causes), 200)]),
        if limited == 0 { String::new() } else { sections(limited, "has", "have") + " limited access" },
    ];
    let mut data = FormData::default();
    data.set("situation", join(". ", situation) + ".").set("absent", gathered.contents.absentees(cx));
    add_view(&gathered.contents, subject, &mut data)?;
    filled(cx, records, subject, data, shut_roads(cx, records, &gathered.contents)?, gathered.gaps)
}
