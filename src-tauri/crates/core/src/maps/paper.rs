//! The printed maps (DO 27 s. 2023, 3.2.2 d and 3.3.3 b).

use watchdesk_paper::{FormData, Map, Site, Style, Symbol, Text};
use watchdesk_store::Reader;

use super::layers;
use super::pins::{self, Pin, PinKind};
use crate::Result;
use crate::assets::reported;
use crate::chain::{self, Contents};
use crate::closures::line::{self, Line};
use crate::closures::{Condition, sitrep};
use crate::desk::Context;
use crate::places::{self, Point, outlines};
use crate::reports::{Filled, Gap, Subject};
use crate::words::{gist, join, spelled};

pub(crate) const MAP: &str = "map";

fn site(pin: Pin) -> Site {
    let head = Text::styled(Style::Italic, pin.office).line(Text::styled(Style::Bold, pin.title));
    Site {
        at: pin.point.map(Point::drawn),
        is_approximate: pin.point.is_some_and(|point| point.approximate),
        symbol: match pin.kind {
            PinKind::NotPassable | PinKind::Project | PinKind::Track => Symbol::RedCircle,
            PinKind::LimitedAccess => Symbol::AmberTriangle,
            PinKind::Passable => Symbol::GreenCircle,
            PinKind::Assets | PinKind::Vessel => Symbol::BlueSquare,
            PinKind::Facility => Symbol::DarkDiamond,
        },
        kind: pin.kind.label().to_owned(),
        text: pin.facts.into_iter().fold(head, |text, (label, words)| text.line(format!("{label}: {words}"))),
    }
}

/// With a word on those that have no position, or a doubtful one. The Central Office's shows the whole country.
pub(crate) fn drawn(cx: &Context, records: Reader<'_>, pins: Vec<Pin>) -> Result<(Map, Vec<Gap>)> {
    let lacking: Vec<&String> = pins.iter().filter(|pin| pin.point.is_none()).map(|pin| &pin.title).collect();
    let gap = (!lacking.is_empty())
        .then(|| Gap::new(format!("No position, and so listed beside the map: {}", gist(&join("; ", lacking), 300))));
    let abroad =
        pins.iter().filter_map(|pin| Some(Gap::new(format!("{}: {}", pin.title, places::doubt(cx, pin.point?)?))));
    let gaps = gap.into_iter().chain(abroad).collect();
    let (outlines, features) =
        (outlines::of(cx), layers::all(records)?.into_iter().flat_map(|layer| layer.features(cx)));
    let map = Map {
        land: outlines.land.clone(),
        lines: features.flat_map(|feature| feature.lines()).collect(),
        names: outlines.printed_names(),
        sites: pins.into_iter().map(site).collect(),
        home: places::home(cx).filter(|_| !chain::is_above_regions(cx)).map(Point::drawn),
        credit: outlines.credit.to_owned(),
    };
    Ok((map, gaps))
}

fn filled(cx: &Context, records: Reader<'_>, mut data: FormData, pins: Vec<Pin>, mut gaps: Vec<Gap>) -> Result<Filled> {
    let (map, more) = drawn(cx, records, pins)?;
    data.maps.insert(MAP.to_owned(), map);
    gaps.extend(more);
    Ok(Filled { gaps, ..Filled::one(data) })
}

pub(crate) fn assets(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (gathered, owned) = reported::prepositioned(cx, records, subject)?;
    let (mut data, mut pins) = (FormData::default(), pins::of_assets(cx, &owned));
    // Each call-out begins with its implementing office (3.2.2 d).
    pins.iter_mut().filter(|pin| pin.office.is_empty()).for_each(|pin| pin.office.clone_from(&cx.office.name));
    pins.extend(pins::of_facilities(cx, records, &subject.incident.id)?);
    data.set("absent", gathered.contents.absentees(cx));
    filled(cx, records, data, pins, gathered.gaps)
}

/// The roads that are not fully open.
pub(crate) fn shut_roads(cx: &Context, contents: &Contents) -> Vec<Pin> {
    let pins = contents.statements.iter().enumerate().flat_map(|(place, statement)| {
        let office = if place == 0 { "" } else { &statement.head.office };
        line::of(statement).into_iter().filter(Line::is_shut).map(move |line| pins::of_closure(cx, office, &line))
    });
    pins.collect()
}

pub(crate) fn roads(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (gathered, _) = sitrep::gather(cx, records, subject)?;
    let lines: Vec<Line> = gathered.contents.statements.iter().flat_map(line::of).collect();
    let are = |condition| lines.iter().filter(move |line| line.passage.present_condition == condition);
    let (closed, limited) = (are(Condition::NotPassable).count(), are(Condition::LimitedAccess).count());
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
    filled(cx, records, data, shut_roads(cx, &gathered.contents), gathered.gaps)
}
