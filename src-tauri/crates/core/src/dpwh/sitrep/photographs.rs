//! Photographs of the closures, on form 16-12.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::json;
use watchdesk_paper::{FormData, Row};
use watchdesk_store::Reader;

use crate::base::error::Result;
use crate::base::words::{counted, join};
use crate::common::desk::Context;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::statements::{Head, Statement};
use crate::dpwh::closures;
use crate::engine::chain::{self, Gathered};
use crate::watch::photos::paper::{TABLE, add, of_site};
use crate::watch::photos::travelling::SentPhoto;
use crate::watch::photos::{Album, Photo, PhotoStage, sites};

pub(super) const DATA: &str = "photographs";
const SITES: &str = "sites";
const VALUES: [&str; 5] = ["site", "location", "description", "action_taken", "office"];

/// One copy of the form, as it goes to a higher office. A field may be added but never removed or given a new meaning.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct PhotographedSite {
    /// By the names in [`VALUES`].
    values: BTreeMap<String, String>,
    photos: Vec<SentPhoto>,
}

fn form_data(cx: &Context, values: &BTreeMap<String, String>, photos: &[&Photo]) -> FormData {
    let mut rows: Vec<Row> = Vec::new();
    for stage in PhotoStage::ALL {
        for (place, photo) in photos.iter().filter(|photo| photo.stage == Some(*stage)).enumerate() {
            rows.resize(rows.len().max(place + 1), Row::default());
            rows[place] = add(cx, std::mem::take(&mut rows[place]), stage.value(), photo, "");
        }
    }
    let mut data = FormData::default();
    for (name, value) in values.iter().filter(|(name, value)| VALUES.contains(&name.as_str()) && !value.is_empty()) {
        data.set(name, value);
    }
    data.tables.insert(TABLE.to_owned(), rows);
    data
}

/// Adds a copy for each site in a lower office's report, under that office's name and date.
fn add_lower(cx: &Context, Statement { head, content }: &Statement, filled: &mut Filled) {
    let Ok(sites) = Vec::<PhotographedSite>::deserialize(&content[SITES]) else {
        let has_any = content["tables"][TABLE].as_array().is_some_and(|rows| !rows.is_empty());
        let what = format!("the photographs of {}. Its version of Watchdesk sends them only in its PDF", head.office);
        return filled.gaps.extend(has_any.then(|| Gap::left_out(what)));
    };
    let mut awaited = 0;
    for site in sites {
        let photos: Vec<Photo> = site.photos.iter().map(|photo| photo.photo(cx)).collect();
        awaited += photos.iter().filter(|photo| photo.copy.is_none()).count();
        let mut data = form_data(cx, &site.values, &Vec::from_iter(&photos));
        data.values.entry("office".to_owned()).or_insert(head.office.as_str().into());
        data.values.extend((!head.region.is_empty()).then(|| ("region".to_owned(), head.region.as_str().into())));
        data.set("short_date", cx.calendar.day(head.as_of).format("%m/%d/%Y").to_string());
        filled.copies.push(data);
    }
    let count = counted(awaited, "photograph has", "photographs have");
    filled.gaps.extend(
        (awaited > 0).then(|| Gap::new(format!("{}: {count} not come. Ask for the rest of its packet", head.office))),
    );
}

/// Fills the form from one lower office's report, if it is this form.
pub(super) fn as_received(cx: &Context, _: Reader<'_>, form: &str, statements: &[Statement]) -> Result<Option<Filled>> {
    let mut filled = Filled::default();
    if cx.library.form(form)?.data != DATA {
        return Ok(None);
    }
    statements.iter().for_each(|statement| add_lower(cx, statement, &mut filled));
    Ok(Some(filled))
}

/// Fills a copy of the form for each site: this office's, and then those of the lower offices.
pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (mut filled, own) = fill_own(cx, records, subject)?;
    let mut content = json!(filled.copies.first().cloned().unwrap_or_default());
    content[SITES] = json!(own);
    let made_here = |_: &str, head: Head| Statement { head, content: content.clone() };
    let Gathered { contents, gaps, .. } = chain::gather(cx, records, subject, &subject.request.form, made_here)?;
    contents.statements.iter().skip(1).for_each(|statement| add_lower(cx, statement, &mut filled));
    filled.gaps.extend(gaps);
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(Filled { contents: Some(contents), ..filled })
}

fn fill_own(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<(Filled, Vec<PhotographedSite>)> {
    let album = Album::of(records, &subject.incident.id)?;
    let closures = closures::current_closures(cx, records, &subject.incident.id)?;
    let mut filled = Filled::default();
    let mut sent = Vec::new();
    for closure in &closures {
        let mut photos = of_site(&album, cx.until, &[&closure.id]);
        photos.retain(|photo| photo.stage.is_some());
        if photos.is_empty() {
            let text = format!("{}: no photograph", closure.fields.name());
            filled.gaps.extend(closure.is_shut().then(|| Gap::new(text).of_closure(&closure.id)));
            continue;
        }
        let fields = &closure.fields;
        let passage = &closure.passage;
        let values = [
            fields.name(),
            join("\n", [join(", ", [&fields.road, &fields.bridge, &fields.stations]), fields.location.clone()]),
            join("\n", [passage.present_condition.label().to_owned(), passage.detail(), fields.description()]),
            closure.action_taken.clone(),
            fields.office.clone(),
        ];
        let values = VALUES.map(str::to_owned).into_iter().zip(values).collect();
        filled.copies.push(form_data(cx, &values, &photos));
        sent.push(PhotographedSite { values, photos: photos.into_iter().map(SentPhoto::of).collect() });
    }
    let sites = sites::of(cx, records, &subject.incident.id)?;
    let is_of_closure = |photo: &Photo| closures.iter().any(|closure| closure.id == *photo.site);
    let is_placed = |photo: &&Photo| photo.stage.is_some() && is_of_closure(photo);
    for photo in album.photos.iter().filter(is_placed) {
        let mut flags = album.judge(cx, subject.incident, &sites, photo.clone()).flags;
        let is_awaited = photo.copy.as_ref().is_some_and(|copy| !cx.attachments.holds(&copy.file));
        flags.extend(is_awaited.then(|| "It has not reached this workstation yet, or its file is lost.".to_owned()));
        filled.gaps.extend((!flags.is_empty()).then(|| Gap::new(format!("{}: {}", photo.name(), flags.join(" ")))));
    }
    for photo in album.photos.iter().filter(|photo| photo.stage.is_some()) {
        let later = photo.time().filter(|at| !cx.covers(*at));
        filled.gaps.extend(later.map(|at| Gap::left_out(format!("{}, taken {}", photo.name(), cx.calendar.short(at)))));
    }
    filled.gaps.extend(super::later_news(cx, records, &subject.incident.id)?);
    let is_for_other_forms = |photo: &Photo| !is_of_closure(photo) && sites.iter().any(|site| site.id == photo.site);
    let unplaced = album.photos.iter().filter(|photo| !is_placed(photo) && !is_for_other_forms(photo)).count();
    filled.gaps.extend((unplaced > 0).then(|| {
        Gap::left_out(format!("{} no closure or no stage", counted(unplaced, "photograph has", "photographs have")))
    }));
    Ok((filled, sent))
}
