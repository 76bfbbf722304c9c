//! An office's own layers. Each is kept as the file that was given.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_paper::Position;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::base::arguments::{Nothing, WhichRecord};
use crate::base::error::{Error, Result};
use crate::common::desk::{Context, Desk};
use crate::common::ids::id_type;
use crate::common::keys::{self, WriteFields};
use crate::common::places::map_files;
use crate::common::places::shapes::Feature;
use crate::common::records::files::{self, AttachedFile};
use crate::common::records::{Field, FieldType, Kind};
use crate::common::stored;

id_type!(LayerId);

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("file", "File", FieldType::Files).required(),
        Field::new(keys::NAME, "Name", FieldType::Name),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

#[derive(Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Layer {
    id: LayerId,
    pub name: String,
    #[serde(skip_serializing)]
    #[ts(skip)]
    file: Option<AttachedFile>,
}

impl Layer {
    /// Reads its shapes, once its file has come from the station where it was added.
    pub fn features(&self, cx: &Context) -> Vec<Feature> {
        self.file.as_ref().and_then(|file| map_files::read_layer(&file.bytes(cx).ok()?).ok()).unwrap_or_default()
    }
}

pub(crate) fn all(records: Reader<'_>) -> Result<Vec<Layer>> {
    stored::list_valid(records, &Layers.query())
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<Layer>> {
    all(desk.store.read())
}

#[derive(Serialize, TS)]
pub(crate) struct DrawnFeature {
    name: String,
    /// One of a single position is a dot.
    lines: Vec<Vec<Position>>,
}

pub(crate) fn drawn(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Vec<DrawnFeature>> {
    desk.read(|cx, records| {
        let layer: Layer = stored::identified(&stored::get(records, Layers.name(), &id)?);
        Ok(layer
            .features(cx)
            .into_iter()
            .map(|feature| DrawnFeature { lines: feature.lines(), name: feature.name })
            .collect())
    })
}

pub(crate) struct Layers;

impl Kind for Layers {
    fn name(&self) -> &str {
        "layer"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    /// A file that is a layer already stays that one.
    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let file = files::only(&mut values)?;
        let is_same = |layer: &Layer| layer.file.as_ref().is_some_and(|known| known.key() == file.key());
        if let Some(known) = all(writer.read())?.into_iter().find(is_same) {
            return stored::get(writer.read(), self.name(), &known.id);
        }
        let features = map_files::read_layer(&file.bytes(cx)?)
            .map_err(|why| Error::in_field("file", format!("{} {why}.", file.name)))?;
        values.put_if_absent(keys::NAME, file.name.rsplit_once('.').map_or(file.name.as_str(), |(stem, _)| stem));
        values.extend([("file".to_owned(), json!(file)), ("features".to_owned(), json!(features.len()))]);
        Ok(writer.add(Home::Own, self.name(), id, values)?)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        files::refuse_another(&changes)?;
        Ok(writer.set(&record.id, changes)?)
    }
}
