//! A photograph as it goes to a higher office: its reduced copy, and what is known of it. Packets hold these, so a field
//! may be added but never removed or given a new meaning.

use std::io::Cursor;

use image::{ColorType, ImageDecoder, ImageFormat, ImageReader};
use serde::{Deserialize, Serialize};
use watchdesk_store::{Fields, Home, Writer};

use super::{Copy, Photo, PhotoId, Photos};
use crate::base::error::Result;
use crate::base::words::{gist, tidy};
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, RecordId};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::Kind;
use crate::common::records::files::AttachedFile;
use crate::common::stored::fields_of;
use crate::engine::chain::copies;

const LONGEST_CAPTION: usize = 120;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SentPhoto {
    pub name: String,
    /// It names no original, which stays at its office.
    #[serde(flatten)]
    photo: Photo,
}

impl SentPhoto {
    pub fn of(photo: &Photo) -> Self {
        let own = Photo {
            id: PhotoId::default(),
            incident: IncidentId::default(),
            site: RecordId::default(),
            file: None,
            orientation: None,
            ..photo.clone()
        };
        Self { name: photo.name().to_owned(), photo: own }
    }

    /// Gives the photograph. It has no copy unless that has come, and is a picture that can be printed.
    pub fn photo(&self, cx: &Context) -> Photo {
        let sound = |copy: &Copy| {
            let bytes = cx.attachments.read(&copy.file).ok()?;
            let decoder = ImageReader::with_format(Cursor::new(bytes), ImageFormat::Jpeg).into_decoder().ok()?;
            let is_as_stated = decoder.dimensions() == (copy.width.into(), copy.height.into());
            (is_as_stated && decoder.color_type() == ColorType::Rgb8).then(|| copy.clone())
        };
        Photo {
            copy: self.photo.copy.as_ref().and_then(sound),
            caption: gist(&tidy(&self.photo.caption), LONGEST_CAPTION),
            file: None,
            void: false,
            ..self.photo.clone()
        }
    }
}

/// Makes a lower office's photographs of a site this office's copies. One whose file has not come is left for later.
pub(crate) fn keep_copies(
    cx: &Context,
    writer: &mut Writer<'_>,
    incident: &IncidentId,
    site: &RecordId,
    sent: &[SentPhoto],
) -> Result<()> {
    let mut wanted = Vec::new();
    for sent in sent {
        let photo = sent.photo(cx);
        let Some(copy) = &photo.copy else { continue };
        let stem = sent.name.rsplit_once('.').map_or(&*sent.name, |(stem, _)| stem);
        let file = AttachedFile::keep(cx, &format!("{stem}.jpg"), &cx.attachments.read(&copy.file)?)?;
        wanted.push(fields_of(&photo).with(Photo::FILE, file).with(Photo::SITE, site).with(keys::INCIDENT, incident));
    }
    let mut known = writer.read().list(&Photos.query().within(incident))?;
    known.retain(|photo| photo.text_of(Photo::SITE) == &**site);
    let add =
        |writer: &mut Writer<'_>, id, values: &Fields| Ok(writer.add(Home::Own, Photos.name(), id, values.clone())?);
    copies::keep(writer, Photos.name(), &known, wanted, add)
}
