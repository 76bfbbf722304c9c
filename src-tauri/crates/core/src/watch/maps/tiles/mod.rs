//! An office's own background: a PMTiles or MBTiles file, of pictures or of vectors. It can be gigabytes, so it stays
//! where it is on this computer, and is in no backup or bundle.

mod archive;
pub(super) mod printing;
mod vector;

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use self::archive::Archive;
use crate::base::arguments::Nothing;
use crate::base::error::{Error, Result};
use crate::base::{disk, pictures};
use crate::common::desk::Desk;

pub(crate) const LOCAL_KEY: &str = "tiles";
/// Vectors are drawn sharp so far in, however few zoom levels their file has.
const CLOSEST_ZOOM: u8 = 18;

#[derive(Default, Serialize, TS)]
pub(crate) struct Tiles {
    name: String,
    least_zoom: u8,
    most_zoom: u8,
    /// Whom the file says that the map is by.
    credit: String,
    /// Why it cannot be shown.
    trouble: Option<String>,
}

fn open(path: &Path) -> std::result::Result<Archive, String> {
    Archive::open(path).map_err(|why| format!("{} {why}.", disk::name_of(path)))
}

fn examine(path: &Path) -> Tiles {
    let name = disk::name_of(path);
    match open(path) {
        Ok(Archive { least_zoom, most_zoom, is_vector, credit, .. }) => Tiles {
            name,
            least_zoom,
            most_zoom: if is_vector { CLOSEST_ZOOM } else { most_zoom },
            credit,
            trouble: None,
        },
        Err(trouble) => Tiles { name, trouble: Some(trouble), ..Tiles::default() },
    }
}

fn chosen(records: Reader<'_>) -> Result<Option<PathBuf>> {
    Ok(records.local_json(LOCAL_KEY)?)
}

pub(crate) fn status(desk: &mut Desk, _: Nothing) -> Result<Option<Tiles>> {
    Ok(chosen(desk.store.read())?.map(|path| examine(&path)))
}

#[derive(Deserialize, TS)]
pub(crate) struct TileFile {
    /// `null` takes it away.
    file: Option<PathBuf>,
}

pub(crate) fn choose(desk: &mut Desk, TileFile { file }: TileFile) -> Result<()> {
    if let Some(trouble) = file.as_deref().and_then(|path| examine(path).trouble) {
        return Err(Error::refused(trouble));
    }
    Ok(desk.store.change_local_json(LOCAL_KEY, |kept| *kept = file)?)
}

#[derive(Clone, Copy, Deserialize, TS)]
pub(crate) struct WhichTile {
    z: u8,
    x: u32,
    /// From the north.
    y: u32,
}

impl WhichTile {
    /// Gives the tile that holds it, so many zoom levels further out.
    fn widened(self, levels: u8) -> Self {
        let shifted = |place: u32| place.checked_shr(levels.into()).unwrap_or_default();
        Self { z: self.z - levels, x: shifted(self.x), y: shifted(self.y) }
    }
}

/// Gives a tile of the map, as a `data:` URL.
pub(crate) fn tile(desk: &mut Desk, which: WhichTile) -> Result<Option<String>> {
    let Some(archive) = chosen(desk.store.read())?.and_then(|path| open(&path).ok()) else { return Ok(None) };
    let picture = match archive.is_vector {
        true => vector::drawn(&archive, which).and_then(|drawn| {
            let mut png = std::io::Cursor::new(Vec::new());
            drawn.write_to(&mut png, image::ImageFormat::Png).ok().map(|()| png.into_inner())
        }),
        false => archive.tile(which),
    };
    Ok(picture.map(|bytes| pictures::picture_url(&bytes)))
}
