//! Where things are: coordinates, place names, and the outlines of the office's country.

pub(crate) mod gazetteer;
pub(crate) mod outlines;
mod point;
pub(crate) mod towns;

use serde::Deserialize;
use ts_rs::TS;

pub(crate) use point::Point;

use crate::desk::Context;
use crate::records::{Field, Holds};
use crate::{Desk, Result};

/// The countries that the program has outlines of.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Country {
    Philippines,
    Fiji,
    Tanzania,
}

pub(crate) fn position_field() -> Field {
    Field::new("position", "Coordinates", Holds::Position)
        .hinted("Such as 16.4123, 120.5960 or 16°24'44\"N 120°35'46\"E.")
}

pub(crate) fn has_names(cx: &Context) -> bool {
    cx.profile().country == Some(Country::Philippines)
}

/// The centre of the barangay or the town that the words name.
pub(crate) fn centre(cx: &Context, place: &str) -> Option<&'static gazetteer::Place> {
    (has_names(cx) && !place.is_empty()).then(|| gazetteer::find(place)).flatten()
}

/// A stored position, or else the centre of the place.
pub(crate) fn point_of(cx: &Context, position: &str, place: &str) -> Option<Point> {
    Point::read(position).ok().or_else(|| Some(centre(cx, place)?.point))
}

/// A sentence, if it lies well beyond all of the country's land.
pub(crate) fn doubt(cx: &Context, point: Point) -> Option<String> {
    const MARGIN_DEGREES: f64 = 4.0;
    let (land, (lon, lat)) = (&outlines::of(cx).land, point.drawn());
    let is_near = land.iter().flatten().any(|at| (at.0 - lon).hypot(at.1 - lat) < MARGIN_DEGREES);
    (!is_near && !land.is_empty()).then(|| format!("{point} lies outside the country. Check its signs and its order."))
}

/// Where the office is, if its address says.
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
