//! Geotagged photographs (DO 27 s. 2023, 3.3.3 a). The original is kept, and a reduced copy is printed.

pub(crate) mod adding;
mod album;
mod heic;
pub(crate) mod paper;
mod reading;
pub(crate) mod sites;
pub(crate) mod travelling;

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_paper::Picture;
use watchdesk_store::{Attachment, Fields, Id, Index, Reader, Record, Writer};

pub(crate) use self::album::{Album, list};
use crate::base::arguments::WhichRecord;
use crate::base::choices::choices;
use crate::base::error::Result;
use crate::base::pictures;
use crate::base::time::Time;
use crate::common::desk::{Context, Desk};
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, RecordId, id_type};
use crate::common::keys::{self, Key};
use crate::common::places::Point;
use crate::common::records::files::{self, AttachedFile};
use crate::common::records::{Field, FieldType, Kind, Kinds, field};
use crate::common::stored;

id_type!(PhotoId);

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        add_photos => adding::add_all,
        photos => list,
        accept_photo_sites => album::accept_suggestions,
        photo_picture => picture,
    ],
    parts: &[&Kinds(&[&Photos])],
};

choices!(PhotoStage {
    Before = "before" "Before",
    During = "during" "During",
    After = "after" "After",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new(Photo::FILE, "File", FieldType::Files).required(),
        Field::new(Photo::SITE, "Site", FieldType::OneOf(&["closure", "damage", "project"])),
        Field::new(Photo::STAGE, "Stage", FieldType::Choice(PhotoStage::choices())),
        Field::new(Photo::CAPTION, "Caption", FieldType::Name),
        field::position_field(),
        Field::new("taken_at", "Taken", FieldType::Time),
        Field::new(keys::INCIDENT, "Incident", FieldType::Incident),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Copy {
    #[serde(flatten)]
    pub file: Attachment,
    width: u16,
    height: u16,
}

#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Photo {
    pub id: PhotoId,
    incident: IncidentId,
    /// A closure, a damaged structure or a project.
    pub site: RecordId,
    pub stage: Option<PhotoStage>,
    pub caption: String,
    /// These two were typed, and stand in place of the camera's.
    position: String,
    taken_at: Option<Time>,
    camera_position: String,
    camera_time: Option<Time>,
    /// EXIF's, from 1 to 8. The copy is upright.
    orientation: Option<u8>,
    pub file: Option<AttachedFile>,
    #[ts(type = "{ width: number, height: number } | null")]
    pub copy: Option<Copy>,
    /// Why there is no copy.
    trouble: String,
    void: bool,
}

impl Photo {
    pub const CAMERA_POSITION: Key<String> = Key::new("camera_position");
    pub const CAMERA_TIME: Key<Time> = Key::new("camera_time");
    pub const COPY: Key<Copy> = Key::new("copy");
    pub const FILE: Key<AttachedFile> = Key::new("file");
    pub const ORIENTATION: Key<u8> = Key::new("orientation");
    pub const SITE: Key<RecordId> = Key::new("site");
    pub const STAGE: Key<PhotoStage> = Key::new("stage");
    pub const TROUBLE: Key<String> = Key::new("trouble");
    pub const CAPTION: Key<String> = Key::new("caption");

    pub fn name(&self) -> &str {
        self.file.as_ref().map_or("", |file| &file.name)
    }

    pub fn point(&self) -> Option<Point> {
        Point::read(&self.position).or_else(|_| Point::read(&self.camera_position)).ok()
    }

    pub fn time(&self) -> Option<Time> {
        self.taken_at.or(self.camera_time)
    }

    /// Nothing, until it has come from the station where it was added.
    fn picture(&self, cx: &Context) -> Option<Picture> {
        let Copy { file, width, height } = self.copy.clone()?;
        Some(Picture { jpeg: cx.attachments.read(&file).ok()?, width, height })
    }
}

/// Gives the reduced copy, as a `data:` URL.
pub(crate) fn picture(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Option<String>> {
    desk.read(|cx, records| {
        let photo: Photo = stored::identified(&stored::get(records, Photos.name(), &id)?);
        Ok(photo.picture(cx).map(|picture| pictures::picture_url(&picture.jpeg)))
    })
}

pub(crate) struct Photos;

impl Kind for Photos {
    fn name(&self) -> &str {
        "photo"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let file = files::only(&mut values)?;
        values.extend(adding::examined(cx, &file, &file.bytes(cx)?)?);
        adding::keep(writer, id, values).map(|(record, _)| record)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        files::refuse_another(&changes)?;
        Ok(writer.set(&record.id, changes)?)
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(album::judged(cx, records, record)?))
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        Ok(Some(album::judged(cx, records, record)?.flags.join(" ")).filter(|flags| !flags.is_empty()))
    }

    fn index(&self, record: &Record) -> Index {
        let photo: Photo = stored::identified(record);
        Index { tags: photo.file.iter().map(AttachedFile::key).collect(), ..stored::plain_index(record) }
    }
}
