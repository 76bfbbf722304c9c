//! Keeps each import of the inventory as a record, and the network that they make in memory.

use std::io::{Read, Write};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use super::lists::{ListFile, Lists, RoadList};
use super::{Network, building};
use crate::base::error::{Error, Result};
use crate::base::time::Time;
use crate::common::desk::Context;
use crate::common::ids::RecordId;
use crate::common::keys;
use crate::common::records::files::AttachedFile;
use crate::common::records::{Field, FieldType, Kind, Sameness};
use crate::common::stored::{self, fields_of};

const LARGEST_UNPACKED: u64 = 500 << 20;

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| vec![Field::new(keys::VOID, "Void", FieldType::Flag)]);

pub(crate) struct RoadLists;

impl Kind for RoadLists {
    fn name(&self) -> &str {
        "road-list"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, _cx: &Context, _writer: &mut Writer<'_>, _id: Id, _values: Fields) -> Result<Record> {
        Err(Error::refused("Import it on Road network, or with the command `network import`."))
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Harmless
    }
}

#[derive(Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct RoadListImport {
    id: RecordId,
    name: String,
    list: RoadList,
    at: Option<Time>,
    /// What it added, changed and removed, in words.
    outcome: String,
    #[serde(skip_serializing)]
    #[ts(skip)]
    file: Option<AttachedFile>,
    /// Its file has not come from the workstation that imported it.
    is_awaited: bool,
}

pub(super) fn imports(cx: &Context, records: Reader<'_>) -> Result<Vec<RoadListImport>> {
    let mut all: Vec<RoadListImport> = stored::list_valid(records, &RoadLists.query())?;
    for import in &mut all {
        import.is_awaited = !import.file.as_ref().is_some_and(|file| file.is_here(cx));
    }
    Ok(all)
}

pub(super) fn keep(cx: &Context, writer: &mut Writer<'_>, file: &ListFile, outcome: &str) -> Result<()> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(&serde_json::to_vec(file)?)?;
    let kept = AttachedFile::keep_as(cx, format!("{}.json.gz", file.list.value()), &packer.finish()?)?;
    let values = json!({ "name": file.name, "list": file.list, "at": cx.now, "outcome": outcome, "file": kept });
    writer.add(Home::Own, RoadLists.name(), Id::random(), fields_of(values))?;
    Ok(())
}

fn files(cx: &Context, records: Reader<'_>) -> Result<Vec<AttachedFile>> {
    let here = imports(cx, records)?.into_iter().filter(|import| !import.is_awaited);
    Ok(here.filter_map(|import| import.file).collect())
}

fn fold(cx: &Context, files: &[AttachedFile]) -> Lists {
    let mut lists = Lists::default();
    for file in files {
        // The SitRep must print even so. `verify` names a damaged file, and the inventory's counts show what is there.
        match unpack(cx, file) {
            Ok(read) => lists.apply(read),
            Err(error) => tracing::warn!(%error, "A list of the road network cannot be read"),
        }
    }
    lists
}

fn unpack(cx: &Context, file: &AttachedFile) -> Result<ListFile> {
    let mut text = Vec::new();
    GzDecoder::new(&file.bytes(cx)?[..]).take(LARGEST_UNPACKED).read_to_end(&mut text)?;
    Ok(serde_json::from_slice(&text)?)
}

pub(super) fn lists(cx: &Context, records: Reader<'_>) -> Result<Lists> {
    Ok(fold(cx, &files(cx, records)?))
}

/// Gives the office's network. It is built again only when the files that make it have changed.
pub(crate) fn load(cx: &Context, records: Reader<'_>) -> Result<Arc<Network>> {
    static BUILT: Mutex<Option<(Vec<String>, Arc<Network>)>> = Mutex::new(None);
    let files = files(cx, records)?;
    if files.is_empty() {
        return Ok(Arc::default());
    }
    let hashes: Vec<String> = files.iter().map(AttachedFile::key).collect();
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, network)) = built.as_ref().filter(|(known, _)| *known == hashes) {
        return Ok(network.clone());
    }
    let network = Arc::new(building::build(&fold(cx, &files)));
    *built = Some((hashes, network.clone()));
    Ok(network)
}
