//! Puts photographs on a form.

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::{Album, Photo, PhotoStage};
use crate::base::error::Result;
use crate::base::time::Time;
use crate::common::desk::Context;
use crate::common::ids::IncidentId;

pub(crate) const TABLE: &str = "photographs";

pub(crate) fn add(cx: &Context, mut row: Row, column: &str, photo: &Photo, lead: &str) -> Row {
    let typed = |words: String, is_typed: bool| if is_typed { format!("{words} (typed)") } else { words };
    let point =
        photo.point().map_or("No geotag".to_owned(), |point| typed(point.to_string(), !photo.position.is_empty()));
    let time = photo.time().map(|at| typed(cx.calendar.long(at), photo.taken_at.is_some())).unwrap_or_default();
    row.pictures.extend(photo.picture(cx).map(|picture| (column.to_owned(), picture)));
    row.with(column, Text::styled(Style::Bold, lead).line(&photo.caption).line(point).line(time))
}

/// Lists the photographs that can be printed, in the order in which they were taken.
pub(crate) fn of_site<'a>(album: &'a Album, until: Option<Time>, sites: &[&str]) -> Vec<&'a Photo> {
    let is_known = |photo: &&Photo| until.is_none_or(|until| photo.time().is_none_or(|at| at <= until));
    let mut photos: Vec<&Photo> = album.showing(sites).filter(|photo| photo.copy.is_some()).filter(is_known).collect();
    photos.sort_by_key(|photo| photo.time());
    photos
}

/// Adds all of these sites' photographs, two in a row. Gives their number.
pub(crate) fn add_in_pairs(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    sites: &[&str],
    data: &mut FormData,
) -> Result<usize> {
    let album = Album::of(records, incident)?;
    let photos = of_site(&album, cx.until, sites);
    data.tables.insert(TABLE.to_owned(), in_pairs(cx, &photos));
    Ok(photos.len())
}

pub(crate) fn in_pairs(cx: &Context, photos: &[&Photo]) -> Vec<Row> {
    let rows = photos.chunks(2).map(|pair| {
        let stage = |photo: &Photo| photo.stage.map_or("", PhotoStage::label);
        pair.iter()
            .zip(["left", "right"])
            .fold(Row::default(), |row, (photo, column)| add(cx, row, column, photo, stage(photo)))
    });
    rows.collect()
}
