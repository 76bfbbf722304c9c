//! Photographs on form 16-12, and in the Executive Summary.

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::album::standing_closures;
use super::{Album, Photo, PhotoStage};
use crate::Result;
use crate::closures::Closure;
use crate::desk::Context;
use crate::reports::{Filled, Gap, Subject};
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
fn of_site<'a>(album: &'a Album, subject: &Subject<'_>, closure: &Closure) -> Vec<&'a Photo> {
    let is_known = |photo: &&Photo| subject.known_until.is_none_or(|until| photo.time().is_none_or(|at| at <= until));
    let mut photos: Vec<&Photo> =
        album.photos.iter().filter(|one| one.closure == closure.id && one.copy.is_some()).filter(is_known).collect();
    photos.sort_by_key(|photo| photo.time());
    photos
}

/// A copy of the form for each site.
pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (album, closures) =
        (Album::of(records, &subject.incident.id)?, standing_closures(cx, records, &subject.incident.id)?);
    let mut filled = Filled::default();
    for closure in &closures {
        let photos = of_site(&album, subject, closure);
        let mut rows: Vec<Row> = Vec::new();
        for stage in PhotoStage::ALL {
            for (place, photo) in photos.iter().filter(|photo| photo.stage == Some(*stage)).enumerate() {
                rows.resize(rows.len().max(place + 1), Row::default());
                rows[place] = add(cx, std::mem::take(&mut rows[place]), stage.value(), photo, "");
            }
        }
        if rows.is_empty() {
            let text = format!("{}: no photograph", closure.fields.name());
            filled.gaps.extend(closure.is_shut().then(|| Gap { text, closure: Some(closure.id.clone()) }));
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
    let is_placed = |photo: &&Photo| photo.stage.is_some() && closures.iter().any(|one| one.id == photo.closure);
    for photo in album.photos.iter().filter(is_placed) {
        let mut flags = album.judge(cx, subject.incident, &closures, photo.clone()).flags;
        let is_awaited = photo.copy.as_ref().is_some_and(|copy| !cx.attachments.holds(&copy.file));
        flags.extend(is_awaited.then(|| "It has yet to reach this station.".to_owned()));
        filled.gaps.extend((!flags.is_empty()).then(|| Gap::new(format!("{}: {}", photo.name(), flags.join(" ")))));
    }
    let unplaced = album.photos.iter().filter(|photo| !is_placed(photo)).count();
    filled.gaps.extend((unplaced > 0).then(|| {
        Gap::new(format!(
            "Left out: {} no closure or no stage",
            counted(unplaced, "photograph has", "photographs have")
        ))
    }));
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}

/// The latest of each site, the closed ones first.
pub(crate) fn add_to_summary(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    data: &mut FormData,
) -> Result<()> {
    let album = Album::of(records, &subject.incident.id)?;
    let mut closures =
        if album.photos.is_empty() { Vec::new() } else { standing_closures(cx, records, &subject.incident.id)? };
    closures.sort_by_key(|closure| closure.passage.present_condition);
    let latest =
        closures.iter().filter_map(|closure| Some((closure.fields.name(), of_site(&album, subject, closure).pop()?)));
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
