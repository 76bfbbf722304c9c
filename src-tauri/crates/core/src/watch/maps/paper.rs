//! Draws pins on a printed map.

use watchdesk_paper::{FormData, Map, MapDetail, MapView, Position, Site, Style, Symbol, Text};
use watchdesk_store::Reader;

use super::tiles::printing::{self, Background};
use super::{drawings, layers};
use crate::base::error::{Error, Result};
use crate::base::words::{gist, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::levels;
use crate::common::places::{self, Point, outlines};
use crate::common::report_data::{Filled, Gap, Subject};
use crate::engine::map_pins::{Pin, PinKind, RoadLines};

pub(crate) const MAP: &str = "map";

/// Gives the corners of the part of the map that the officer asked for, if any.
pub(crate) fn chosen_frame(subject: &Subject<'_>) -> Result<Option<[Position; 2]>> {
    let typed = subject.request.map_frame.as_deref();
    let refusal = || Error::refused("Give the map's frame as four numbers of degrees: west, south, east, north.");
    typed.map(|typed| MapView::read_corners(typed).ok_or_else(refusal)).transpose()
}

fn symbol(kind: PinKind) -> Symbol {
    match kind {
        PinKind::NotPassable | PinKind::Project | PinKind::Track => Symbol::RedCircle,
        PinKind::LimitedAccess => Symbol::AmberTriangle,
        PinKind::Passable => Symbol::GreenCircle,
        PinKind::Assets | PinKind::Vessel => Symbol::BlueSquare,
        PinKind::Facility => Symbol::DarkDiamond,
    }
}

fn site(pin: Pin) -> Site {
    let head = Text::styled(Style::Italic, pin.office).line(Text::styled(Style::Bold, pin.title));
    Site {
        at: pin.point.map(Point::drawn),
        is_approximate: pin.point.is_some_and(|point| point.approximate),
        symbol: symbol(pin.kind),
        kind: pin.kind.label().to_owned(),
        text: pin.facts.into_iter().fold(head, |text, (label, words)| text.line(format!("{label}: {words}"))),
    }
}

/// Gives a word on the pins that have no position, or a doubtful one.
pub(crate) fn doubts(cx: &Context, pins: &[Pin]) -> Vec<Gap> {
    let lacking: Vec<&String> = pins.iter().filter(|pin| pin.point.is_none()).map(|pin| &pin.title).collect();
    let gap = (!lacking.is_empty())
        .then(|| Gap::new(format!("No position, and so listed beside the map: {}", gist(&join("; ", lacking), 300))));
    let abroad =
        pins.iter().filter_map(|pin| Some(Gap::new(format!("{}: {}", pin.title, places::doubt(cx, pin.point?)?))));
    gap.into_iter().chain(abroad).collect()
}

/// Puts a map of the pins in a form's data, within the frame that the data has, and with the incident's drawings. It
/// says so if the background cannot be printed. The Central Office's shows the whole country.
pub(crate) fn add(
    cx: &Context,
    records: Reader<'_>,
    incident: Option<&IncidentId>,
    pins: Vec<Pin>,
    data: &mut FormData,
) -> Result<Vec<Gap>> {
    let mut gaps = Vec::new();
    let outlines = outlines::of(cx);
    let mut detail = MapDetail::default();
    detail
        .stretches
        .extend(pins.iter().flat_map(|pin| pin.stretches.iter().map(|line| (symbol(pin.kind), line.clone()))));
    if let Some(incident) = incident {
        detail
            .drawings
            .extend(drawings::of(cx, records, incident)?.into_iter().map(|drawing| (drawing.name, drawing.line)));
    }
    let features = layers::all(records)?.into_iter().flat_map(|layer| layer.features(cx));
    let mut map = Map {
        land: outlines.land.clone(),
        lines: features.flat_map(|feature| feature.lines()).collect(),
        names: outlines.printed_names(),
        sites: pins.into_iter().map(site).collect(),
        home: places::home(cx).filter(|_| !levels::is_above_regions(cx)).map(Point::drawn),
        credit: outlines.credit.to_owned(),
    };
    let extent = detail.extent(&map, MapView::read_corners(&data.text(&format!("{MAP}_frame")).without_struck()));
    detail.borders = outlines.borders_within(extent);
    for source in cx.registry.all::<RoadLines>() {
        detail.roads.extend(source.0(cx, records, extent)?);
    }
    match printing::of(records, extent, &map.land)? {
        Background::NotChosen => {}
        Background::Drawn(picture, credit) => {
            detail.background = Some((picture, extent));
            map.credit = join(" ", [credit, map.credit]);
        }
        Background::LeftOut(why) => gaps.push(Gap::new(format!("The map prints without its background. {why}"))),
    }
    data.maps.insert(MAP.to_owned(), map);
    data.set_map_detail(MAP, detail);
    Ok(gaps)
}

pub(crate) fn filled(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    mut data: FormData,
    pins: Vec<Pin>,
    mut gaps: Vec<Gap>,
) -> Result<Filled> {
    gaps.extend(doubts(cx, &pins));
    gaps.extend(add(cx, records, Some(&subject.incident.id), pins, &mut data)?);
    Ok(Filled { gaps, ..Filled::one(data) })
}
