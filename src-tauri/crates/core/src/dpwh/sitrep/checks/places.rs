//! Rows whose place is doubtful: outside the area of the office that reports them, or not where the road network has it.

use super::advise;
use crate::common::desk::Context;
use crate::common::places::area::Area;
use crate::common::places::{self, Point};
use crate::common::report_data::{Gap, RemedyAction};
use crate::common::stored;
use crate::dpwh::closures::Locator;
use crate::dpwh::closures::affected::Affected;

/// An office's area is as Settings gives it, or else as its name or its region's says.
fn area_of(cx: &Context, row: &Affected) -> Area {
    let is_own = row.office.is_empty();
    let given = Area::listed(if is_own { &cx.office.area } else { "" }).unwrap_or_default();
    let names = [if is_own { &cx.office.name } else { &row.office }, &row.region];
    [given].into_iter().chain(names.map(|name| Area::called(name))).find(|area| !area.is_empty()).unwrap_or_default()
}

pub(super) fn outside_the_area(cx: &Context, rows: &[&Affected]) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for office in stored::grouped(rows, |row| &row.office).into_iter().filter(|_| places::has_names(cx)) {
        let area = area_of(cx, office[0]);
        let is_outside = |around: Area| !around.is_empty() && !around.meets(&area);
        gaps.extend(office.into_iter().filter(|_| !area.is_empty()).filter_map(|row| {
            let line = &row.line;
            let what = if is_outside(Area::around(&line.location)) {
                format!("its place ({}) is", line.location)
            } else {
                Point::read(&line.position).ok().filter(|point| is_outside(Area::near(*point)))?;
                format!("its coordinates ({}) are", line.position)
            };
            let text = format!("{what} outside the office's area, which is {}", area.names());
            Some(advise(row, text, "Correct the place", RemedyAction::Correct))
        }));
    }
    gaps
}

pub(super) fn against_the_network(locator: &Locator, rows: &[&Affected]) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for row in rows {
        let finding = locator.find(&row.office, &row.line);
        let places = finding.places.len();
        let is_in_doubt = places > 1 && row.line.is_shut() && row.lower.is_none();
        let doubt = is_in_doubt.then(|| format!("The road network has {places} such places. Say which one it is."));
        let texts = finding.doubts.into_iter().map(|(_, text)| text).chain(doubt);
        gaps.extend(texts.map(|text| {
            advise(row, text.trim_end_matches('.').to_owned(), "Correct the place", RemedyAction::Correct)
        }));
    }
    gaps
}
