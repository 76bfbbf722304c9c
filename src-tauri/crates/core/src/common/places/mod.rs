//! Where things are: coordinates, place names, and the outlines of the office's country.

pub(crate) mod area;
pub(crate) mod gazetteer;
pub(crate) mod lines;
pub(crate) mod map_files;
pub(crate) mod outlines;
mod point;
pub(crate) mod projection;
pub(crate) mod shapes;
pub(crate) mod towns;

use serde::Deserialize;
use ts_rs::TS;

pub(crate) use self::point::Point;
use crate::base::error::Result;
use crate::common::desk::{Context, Desk};
use crate::common::feature::{Feature, feature_calls};
use crate::common::profile::Section;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        complete_place => complete,
        basemap => outlines::basemap,
        map_borders => outlines::borders,
        map_names => outlines::names,
    ],
    parts: &[&COUNTRY.reader()],
};

/// Whose outlines and place names the map has.
pub(crate) const COUNTRY: Section<Option<Country>> = Section::new("country");

/// The countries that the program has outlines of.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Country {
    Philippines,
    Fiji,
    Tanzania,
}

pub(crate) fn has_names(cx: &Context) -> bool {
    *COUNTRY.of(cx.profile()) == Some(Country::Philippines)
}

/// Gives the centre of the barangay or the town that the words name.
pub(crate) fn centre(cx: &Context, place: &str) -> Option<&'static gazetteer::Place> {
    (has_names(cx) && !place.is_empty()).then(|| gazetteer::find(place)).flatten()
}

/// Gives a stored position, or else the centre of the place.
pub(crate) fn point_of(cx: &Context, position: &str, place: &str) -> Option<Point> {
    Point::read(position).ok().or_else(|| Some(centre(cx, place)?.point))
}

/// Gives a warning if a point lies well beyond all of the country's land.
pub(crate) fn doubt(cx: &Context, point: Point) -> Option<String> {
    const MARGIN_DEGREES: f64 = 4.0;
    let land = &outlines::of(cx).land;
    let (lon, lat) = point.drawn();
    let is_near =
        land.iter().flat_map(|ring| ring.iter().step_by(16)).any(|at| (at.0 - lon).hypot(at.1 - lat) < MARGIN_DEGREES);
    (!is_near && !land.is_empty())
        .then(|| format!("{point} is outside the country. Check the minus signs, and that the latitude comes first."))
}

/// Gives where the office is, if its address says.
pub(crate) fn home(cx: &Context) -> Option<Point> {
    point_of(cx, "", &cx.office.address)
}

#[derive(Deserialize, TS)]
pub(crate) struct TypedPlace {
    text: String,
}

pub(crate) fn complete(desk: &mut Desk, TypedPlace { text }: TypedPlace) -> Result<Vec<String>> {
    let cx = desk.context()?;
    Ok(if has_names(&cx) { gazetteer::complete(&text, home(&cx)) } else { Vec::new() })
}
