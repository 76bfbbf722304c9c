//! The two documents of 3.5.3 that the records can make: the daily accomplishment, and the geotagged pictures.

use watchdesk_paper::{FormData, Row};
use watchdesk_store::{Reader, Record};

use super::equipment::{self, EQUIPMENT, HOURS, PLACE, TRIPS, VOLUME, sum};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::time::long_date;
use crate::base::words::{counted, fold, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::keys::{Key, ReadFields};
use crate::common::periods::Span;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::stored::{self, grouped};
use crate::dpwh::closures;
use crate::dpwh::documents::{Paperwork, Wanted};
use crate::engine::chain::facts::total_row;
use crate::watch::photos::paper::{TABLE, in_pairs, of_site};
use crate::watch::photos::{Album, Photo};

pub(super) const ACCOMPLISHMENT: &str = "accomplishment";
pub(super) const PICTURES: &str = "response_photographs";
const OPERATOR: Key<String> = Key::new("operator");

/// Whether an incident's records can make each document.
pub(crate) struct Evidence {
    has_volumes: bool,
    has_pictures: bool,
}

impl Evidence {
    pub fn of(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Self> {
        Self::with_album(cx, records, incident, &Album::of(records, incident)?)
    }

    pub fn with_album(cx: &Context, records: Reader<'_>, incident: &IncidentId, album: &Album) -> Result<Self> {
        let log = equipment::lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, incident)?;
        Ok(Self {
            has_volumes: log.iter().any(has_volume),
            has_pictures: !sites(cx, records, incident, album)?.is_empty(),
        })
    }

    /// Gives a document its form, if it is one of these two and the records can fill it.
    pub fn make(&self, cx: &Context, wanted: &mut Wanted) {
        let data = match wanted.what {
            Paperwork::Accomplishment if self.has_volumes => ACCOMPLISHMENT,
            Paperwork::Pictures if self.has_pictures => PICTURES,
            _ => return,
        };
        if let Some(form) = Some(cx.library.form_with(data)).filter(|form| !form.is_empty()) {
            wanted.form = Some(form.to_owned());
            wanted.lacks.clear();
        }
    }
}

fn has_volume(line: &Record) -> bool {
    sum(&[line], VOLUME) > Amount::ZERO
}

fn figure(lines: &[&Record], field: Key<Amount>) -> watchdesk_paper::Text {
    let total = Some(sum(lines, field)).filter(|total| *total > Amount::ZERO);
    total.map(|total| watchdesk_paper::Text::number(total.figure(), total.number(false))).unwrap_or_default()
}

/// Fills a copy for each operator, who signs it, with a row for each line of the equipment log.
pub(super) fn accomplishment(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let span = Span::read(cx, subject.request.from.as_deref(), subject.request.until.as_deref())?;
    let mut log = equipment::lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, &subject.incident.id)?;
    log.retain(|line| span.holds(stored::time_of(line)));
    log.sort_by_key(stored::time_of);
    let (log, others): (Vec<Record>, Vec<Record>) = log.into_iter().partition(has_volume);
    let figures = |lines: &[&Record]| {
        [("hours", HOURS), ("trips", TRIPS), ("volume", VOLUME)].map(|(column, field)| (column, figure(lines, field)))
    };
    let mut filled = Filled::default();
    for lines in grouped(&log, |line| fold(line.text_of(OPERATOR))) {
        let rows = lines.iter().map(|line| {
            let row = Row::default()
                .with("date", long_date(cx.calendar.day(stored::time_of(line))))
                .with("number", line.number())
                .with("equipment", line.text_of(EQUIPMENT))
                .with("place", line.text_of(PLACE));
            figures(&[line]).into_iter().fold(row, |row, (column, figure)| row.with(column, figure))
        });
        let total = total_row(figures(&lines).into_iter().chain([("place", "TOTAL".into())]));
        let mut data = FormData::default();
        data.set("operator", lines[0].text_of(OPERATOR)).set("period", span.wording(cx));
        data.tables.insert("rows".to_owned(), rows.chain([total]).collect());
        filled.copies.push(data);
    }
    let numbers = join(", ", others.iter().map(Record::number));
    filled.gaps.extend((!others.is_empty()).then(|| Gap::left_out(format!("lines with no cubic metres: {numbers}"))));
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}

/// Gives the name and the location of each closure that has geotagged photographs, with them.
fn sites<'a>(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    album: &'a Album,
) -> Result<Vec<(String, String, Vec<&'a Photo>)>> {
    let closures =
        if album.photos.is_empty() { Vec::new() } else { closures::current_closures(cx, records, incident)? };
    let all = closures.into_iter().map(|closure| {
        let photos = of_site(album, cx.until, &[&closure.id]).into_iter().filter(|photo| photo.point().is_some());
        (closure.fields.name(), closure.fields.location, photos.collect::<Vec<_>>())
    });
    Ok(all.filter(|(.., photos)| !photos.is_empty()).collect())
}

/// Fills a copy for each closure, with its geotagged photographs.
pub(super) fn pictures(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let span = Span::read(cx, subject.request.from.as_deref(), subject.request.until.as_deref())?;
    let album = Album::of(records, &subject.incident.id)?;
    let mut filled = Filled::default();
    for (site, location, mut photos) in sites(cx, records, &subject.incident.id, &album)? {
        photos.retain(|photo| photo.time().is_none_or(|at| span.holds(at)));
        let mut data = FormData::default();
        data.set("site", site).set("location", location);
        data.tables.insert(TABLE.to_owned(), in_pairs(cx, &photos));
        filled.copies.extend((!photos.is_empty()).then_some(data));
    }
    let untagged = album.photos.iter().filter(|photo| photo.point().is_none()).count();
    filled.gaps.extend(
        (untagged > 0)
            .then(|| Gap::left_out(format!("{} no geotag", counted(untagged, "photograph has", "photographs have")))),
    );
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}
