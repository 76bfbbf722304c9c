//! Photographs on form 16-12, and on the forms that have a few.

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::sites::{self};
use super::{Album, Photo, PhotoStage};
use crate::Result;
use crate::desk::Context;
use crate::reports::{Filled, Gap, Subject};
use crate::time::Time;
use crate::words::{counted, join};

const TABLE: &str = "photographs";
const MOST_IN_A_SUMMARY: usize = 6;
const SUMMARY_COLUMNS: [&str; 3] = ["left", "middle", "right"];

fn add(cx: &Context, mut row: Row, column: &str, photo: &Photo, lead: &str) -> Row {
    let typed = |words: String, is_typed: bool| if is_typed { format!("{words} (typed)") } else { words };
    let point =
        photo.point().map_or("No geotag".to_owned(), |point| typed(point.to_string(), !photo.position.is_empty()));
    let time = photo.time().map(|at| typed(cx.calendar.long(at), photo.taken_at.is_some())).unwrap_or_default();
    row.pictures.extend(photo.picture(cx).map(|picture| (column.to_owned(), picture)));
    row.with(column, Text::styled(Style::Bold, lead).line(&photo.caption).line(point).line(time))
}

/// Those that can be printed, in the order in which they were taken.
fn of_site<'a>(album: &'a Album, until: Option<Time>, sites: &[&str]) -> Vec<&'a Photo> {
    let is_known = |photo: &&Photo| until.is_none_or(|until| photo.time().is_none_or(|at| at <= until));
    let mut photos: Vec<&Photo> = album.showing(sites).filter(|one| one.copy.is_some()).filter(is_known).collect();
    photos.sort_by_key(|photo| photo.time());
    photos
}

/// A copy of the form for each site.
pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (album, closures) =
        (Album::of(records, &subject.incident.id)?, crate::closures::standing(cx, records, &subject.incident.id)?);
    let mut filled = Filled::default();
    for closure in &closures {
        let photos = of_site(&album, cx.until, &[&closure.id]);
        let mut rows: Vec<Row> = Vec::new();
        for stage in PhotoStage::ALL {
            for (place, photo) in photos.iter().filter(|photo| photo.stage == Some(*stage)).enumerate() {
                rows.resize(rows.len().max(place + 1), Row::default());
                rows[place] = add(cx, std::mem::take(&mut rows[place]), stage.value(), photo, "");
            }
        }
        if rows.is_empty() {
            let text = format!("{}: no photograph", closure.fields.name());
            filled.gaps.extend(closure.is_shut().then(|| Gap::new(text).of_closure(&closure.id)));
            continue;
        }
        let (fields, mut data) = (&closure.fields, FormData::default());
        data.set("site", fields.name())
            .set(
                "location",
                join("\n", [join(", ", [&fields.road, &fields.bridge, &fields.stations]), fields.location.clone()]),
            )
            .set(
                "description",
                join(
                    "\n",
                    [
                        closure.passage.present_condition.label().to_owned(),
                        closure.passage.detail(),
                        fields.description(),
                    ],
                ),
            )
            .set("action_taken", &closure.action_taken);
        data.values.extend((!fields.office.is_empty()).then(|| ("office".to_owned(), Text::from(&fields.office))));
        data.tables.insert(TABLE.to_owned(), rows);
        filled.copies.push(data);
    }
    let (sites, is_of_closure) = (sites::of(cx, records, &subject.incident.id)?, |photo: &Photo| {
        closures.iter().any(|one| one.id == photo.site)
    });
    let is_placed = |photo: &&Photo| photo.stage.is_some() && is_of_closure(photo);
    for photo in album.photos.iter().filter(is_placed) {
        let mut flags = album.judge(cx, subject.incident, &sites, photo.clone()).flags;
        let is_awaited = photo.copy.as_ref().is_some_and(|copy| !cx.attachments.holds(&copy.file));
        flags.extend(is_awaited.then(|| "It has yet to reach this station, or its file is lost.".to_owned()));
        filled.gaps.extend((!flags.is_empty()).then(|| Gap::new(format!("{}: {}", photo.name(), flags.join(" ")))));
    }
    for photo in album.photos.iter().filter(|photo| photo.stage.is_some()) {
        let later = photo.time().filter(|at| !cx.covers(*at));
        filled.gaps.extend(later.map(|at| Gap::left_out(format!("{}, taken {}", photo.name(), cx.calendar.short(at)))));
    }
    filled.gaps.extend(crate::closures::sitrep::later_news(cx, records, &subject.incident.id)?);
    let is_for_other_forms = |photo: &Photo| !is_of_closure(photo) && sites.iter().any(|one| one.id == photo.site);
    let unplaced = album.photos.iter().filter(|photo| !is_placed(photo) && !is_for_other_forms(photo)).count();
    filled.gaps.extend((unplaced > 0).then(|| {
        Gap::left_out(format!("{} no closure or no stage", counted(unplaced, "photograph has", "photographs have")))
    }));
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}

/// The latest of each site, the closed roads first and then the damaged structures.
pub(crate) fn add_to_summary(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    data: &mut FormData,
) -> Result<()> {
    let album = Album::of(records, &subject.incident.id)?;
    let mut closures = if album.photos.is_empty() {
        Vec::new()
    } else {
        crate::closures::standing(cx, records, &subject.incident.id)?
    };
    closures.sort_by_key(|closure| closure.passage.present_condition);
    let damage = crate::damage::all(records, &subject.incident.id)?.into_iter().map(|one| (one.name, one.id));
    let sites = closures.into_iter().map(|closure| (closure.fields.name(), closure.id)).chain(damage);
    let latest = sites.filter_map(|(name, id)| Some((name, of_site(&album, cx.until, &[&id]).pop()?)));
    let latest: Vec<(String, &Photo)> = latest.take(MOST_IN_A_SUMMARY).collect();
    let rows = latest.chunks(SUMMARY_COLUMNS.len()).map(|three| {
        three
            .iter()
            .zip(SUMMARY_COLUMNS)
            .fold(Row::default(), |row, ((site, photo), column)| add(cx, row, column, photo, site))
    });
    data.tables.insert(TABLE.to_owned(), rows.collect());
    data.set("has_photographs", if latest.is_empty() { "" } else { "yes" });
    Ok(())
}

/// All of these sites' photographs, two in a row. Gives their number.
pub(crate) fn add_in_pairs(
    cx: &Context,
    records: Reader<'_>,
    incident: &str,
    sites: &[&str],
    data: &mut FormData,
) -> Result<usize> {
    let album = Album::of(records, incident)?;
    let photos = of_site(&album, cx.until, sites);
    let rows = photos.chunks(2).map(|pair| {
        let stage = |photo: &Photo| photo.stage.map_or("", PhotoStage::label);
        pair.iter()
            .zip(["left", "right"])
            .fold(Row::default(), |row, (photo, column)| add(cx, row, column, photo, stage(photo)))
    });
    data.tables.insert(TABLE.to_owned(), rows.collect());
    Ok(photos.len())
}
