//! An incident's photographs beside its sites: which belongs where, and what is doubtful.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record};

use super::sites::{self, Site};
use super::{Photo, PhotoStage, Photos};
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::base::time::{self, Time};
use crate::base::words::gist;
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, TypedId};
use crate::common::incidents::{self, Incident};
use crate::common::keys::{ReadFields, WriteFields};
use crate::common::places::{self, Point, gazetteer};
use crate::common::records::{Kind, saving};
use crate::common::stored;

/// How far from a site a photograph of it may be, in km: by coordinates, by barangay and by town.
const NEAR_A_POINT: f64 = 2.0;
const NEAR_A_BARANGAY: f64 = 8.0;
const NEAR_A_TOWN: f64 = 25.0;

#[derive(Default)]
pub(crate) struct Album {
    /// In the order in which they were added.
    pub photos: Vec<Photo>,
}

#[derive(Serialize, TS)]
pub(crate) struct Judged {
    #[serde(flatten)]
    pub photo: Photo,
    /// The typed ones, or else the camera's.
    point: Option<Point>,
    time: Option<Time>,
    site_name: String,
    /// The nearest site, while it has none or is far from its own.
    suggestion: Option<Choice>,
    pub flags: Vec<String>,
}

/// Where the records put a site, and how far from that it may really be.
fn stated(cx: &Context, position: &str, location: &str) -> Option<(Point, f64)> {
    let typed = Point::read(position).ok().map(|at| (at, if at.approximate { NEAR_A_BARANGAY } else { NEAR_A_POINT }));
    typed.or_else(|| {
        let place = places::centre(cx, location)?;
        Some((place.point, if place.rank == gazetteer::BARANGAY { NEAR_A_BARANGAY } else { NEAR_A_TOWN }))
    })
}

fn distance(km: f64) -> String {
    match km {
        ..0.995 => format!("{:.0} m", (km * 100.0).round() * 10.0),
        ..10.0 => format!("{km:.1} km"),
        _ => format!("{km:.0} km"),
    }
}

impl Album {
    pub fn of(records: Reader<'_>, incident: &IncidentId) -> Result<Self> {
        Ok(Self { photos: stored::list_valid(records, &Photos.query().within(incident))? })
    }

    /// Lists the photographs of any of these sites.
    pub fn showing<'a>(&'a self, sites: &[&str]) -> impl Iterator<Item = &'a Photo> {
        self.photos.iter().filter(|photo| !photo.site.is_empty() && sites.contains(&photo.site.as_str()))
    }

    /// Gives a site's own exact coordinates, or else those of its first photograph that is not far from where it is
    /// said to be.
    pub fn best_position(&self, cx: &Context, id: &str, position: &str, location: &str) -> String {
        let sites = [id];
        let mut points = self.showing(&sites).filter_map(Photo::point).peekable();
        let stated = points.peek().and_then(|_| stated(cx, position, location));
        let fits = |point: &Point| stated.is_none_or(|(at, reach)| at.approximate && at.km_from(*point) <= reach);
        points.find(fits).map_or_else(|| position.to_owned(), |point| point.to_string())
    }

    pub fn judge(&self, cx: &Context, incident: &Incident, sites: &[Site], photo: Photo) -> Judged {
        let site_of =
            |site: &Site| stated(cx, &self.best_position(cx, &site.id, &site.position, &site.location), &site.location);
        let own = sites.iter().find(|site| site.id == photo.site);
        let point = photo.point();
        let time = photo.time();
        let far = own
            .and_then(site_of)
            .zip(point)
            .map(|((site, reach), point)| (site.km_from(point), reach))
            .filter(|(km, reach)| km > reach);
        let nearest = point.filter(|_| own.is_none() || far.is_some()).and_then(|point| {
            let near = sites.iter().filter(|site| site.is_offered).filter_map(|candidate| {
                site_of(candidate).map(|(site, reach)| (candidate, site.km_from(point), reach))
            });
            near.filter(|(_, km, reach)| km <= reach).min_by(|a, b| a.1.total_cmp(&b.1))
        });
        let began = incident.at.map(|at| cx.calendar.day(at)).into_iter().chain(own.and_then(|own| own.since)).min();
        let flags = [
            Some(photo.trouble.clone()).filter(|trouble| !trouble.is_empty()),
            point.is_none().then(|| {
                "It has no geotag. Messaging apps remove it: ask for the file itself, or type the coordinates."
                    .to_owned()
            }),
            far.map(|(km, _)| format!("It was taken {} from the site.", distance(km))),
            time.filter(|at| !incident.is_routine() && Some(cx.calendar.day(*at)) < began)
                .map(|at| format!("It was taken on {}, before the incident.", time::long_date(cx.calendar.day(at)))),
        ];
        Judged {
            site_name: own.map(|own| own.name.clone()).unwrap_or_default(),
            suggestion: nearest
                .map(|(site, km, _)| Choice::new(&site.id, &format!("{} ({} away)", site.name, distance(km)))),
            flags: flags.into_iter().flatten().collect(),
            photo,
            point,
            time,
        }
    }
}

pub(super) fn judged(cx: &Context, records: Reader<'_>, record: &Record) -> Result<Judged> {
    let incident = incidents::find(records, &record.incident())?;
    let sites = sites::of(cx, records, &incident.id)?;
    Ok(Album::of(records, &incident.id)?.judge(cx, &incident, &sites, stored::identified(record)))
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct AlbumWanted {
    incident: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct Photographs {
    photos: Vec<Judged>,
    /// What they can be of.
    sites: Vec<Choice>,
    stages: Vec<Choice>,
}

pub(crate) fn list(desk: &mut Desk, AlbumWanted { incident }: AlbumWanted) -> Result<Photographs> {
    desk.read(|cx, records| {
        let incident = incidents::chosen(records, incident.as_deref())?;
        let album = Album::of(records, &incident.id)?;
        let sites = sites::of(cx, records, &incident.id)?;
        Ok(Photographs {
            photos: album.photos.iter().map(|photo| album.judge(cx, &incident, &sites, photo.clone())).collect(),
            sites: sites.iter().map(|site| Choice::new(&site.id, &site.name)).collect(),
            stages: PhotoStage::choices(),
        })
    })
}

/// Puts each photograph that has no site with the site that is suggested for it, and drafts a caption for each of those
/// that has none. Gives their number.
pub(crate) fn accept_suggestions(desk: &mut Desk, AlbumWanted { incident }: AlbumWanted) -> Result<usize> {
    const LONGEST_CAPTION: usize = 110;
    desk.save(Some("Put with the suggested site".to_owned()), |cx, writer| {
        let incident = incidents::chosen(writer.read(), incident.as_deref())?;
        let album = Album::of(writer.read(), &incident.id)?;
        let sites = sites::of(cx, writer.read(), &incident.id)?;
        let mut count = 0;
        for photo in album.photos.iter().filter(|photo| sites.iter().all(|site| site.id != photo.site)) {
            let suggested = album.judge(cx, &incident, &sites, photo.clone()).suggestion;
            let Some(site) =
                sites.iter().find(|site| suggested.as_ref().is_some_and(|choice| *site.id == *choice.value))
            else {
                continue;
            };
            let mut changes = Fields::new().with(Photo::SITE, &site.id);
            if photo.caption.is_empty() {
                changes.put(Photo::CAPTION, gist(&site.name, LONGEST_CAPTION));
            }
            saving::edit_in(cx, writer, &Photos, &stored::find(writer.read(), &photo.id)?, &changes)?;
            count += 1;
        }
        Ok(count)
    })
}
