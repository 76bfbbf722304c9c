//! Reads the tiles in a PMTiles or an MBTiles file. Each error completes the sentence "The file …".

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use flate2::read::GzDecoder;
use pmtiles::{AsyncBackend, AsyncPmTilesReader, BackendResponse, Compression, PmtResult, TileCoord, TileType};
use rusqlite::Connection;
use tokio::runtime::{Builder, Runtime};
use watchdesk_store::open_frozen;

use super::WhichTile;
use crate::base::words::{gist, one_line, pattern};

const LARGEST_TILE: u64 = 32 << 20;
const DEEPEST_ZOOM: u8 = 30;
const LONGEST_CREDIT: usize = 90;
const NO_TILES: &str = "is not an MBTiles or PMTiles file with tiles in it";
const OTHER_TILES: &str = "holds tiles of a kind that cannot be shown. Make it again with PNG, JPEG or MVT tiles";

pattern!(TAG = r"<[^>]*>");

struct OnDisk(File);

impl AsyncBackend for OnDisk {
    async fn read(&self, offset: u64, length: usize) -> PmtResult<BackendResponse> {
        let mut file = &self.0;
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(offset))?;
        file.take(LARGEST_TILE.min(length as u64)).read_to_end(&mut bytes)?;
        Ok(BackendResponse::new(bytes.into()))
    }
}

enum Source {
    Mb(Connection),
    Pm(Runtime, AsyncPmTilesReader<OnDisk>),
}

pub(super) struct Archive {
    source: Source,
    pub least_zoom: u8,
    pub most_zoom: u8,
    pub is_vector: bool,
    pub credit: String,
}

fn credit_in(html: &str) -> String {
    gist(&one_line(&TAG.replace_all(html, "").replace("&copy;", "©").replace("&amp;", "&")), LONGEST_CREDIT)
}

fn unpacked(bytes: Vec<u8>) -> Option<Vec<u8>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Some(bytes);
    }
    let mut whole = Vec::new();
    GzDecoder::new(&bytes[..]).take(LARGEST_TILE).read_to_end(&mut whole).ok().map(|_| whole)
}

impl Archive {
    pub fn open(path: &Path) -> Result<Self, &'static str> {
        let mut file = File::open(path).map_err(|_| "was not found. Connect its drive, or choose it again")?;
        let mut start = [0; 7];
        file.read_exact(&mut start).map_err(|_| NO_TILES)?;
        if &start == b"PMTiles" { Self::of_pmtiles(file) } else { Self::of_mbtiles(path) }
    }

    fn of_pmtiles(file: File) -> Result<Self, &'static str> {
        let runtime = Builder::new_current_thread().build().map_err(|_| NO_TILES)?;
        let reader = runtime.block_on(AsyncPmTilesReader::try_from_source(OnDisk(file)));
        let reader = reader.map_err(|_| "is damaged, or is not of PMTiles version 3")?;
        let header = reader.get_header();
        let is_known = matches!(header.tile_type, TileType::Mvt | TileType::Png | TileType::Jpeg | TileType::Webp);
        if !is_known || matches!(header.tile_compression, Compression::Brotli | Compression::Zstd) {
            return Err(OTHER_TILES);
        }
        let about = runtime.block_on(reader.get_metadata()).unwrap_or_default();
        let about: serde_json::Value = serde_json::from_str(&about).unwrap_or_default();
        Ok(Self {
            least_zoom: header.min_zoom,
            most_zoom: header.max_zoom,
            is_vector: header.tile_type == TileType::Mvt,
            credit: credit_in(about["attribution"].as_str().unwrap_or_default()),
            source: Source::Pm(runtime, reader),
        })
    }

    fn of_mbtiles(path: &Path) -> Result<Self, &'static str> {
        const ZOOMS: &str = "SELECT (SELECT min(zoom_level) FROM tiles), (SELECT max(zoom_level) FROM tiles), tile_data FROM tiles LIMIT 1";
        const CREDIT: &str = "SELECT value FROM metadata WHERE name = 'attribution'";
        let db = open_frozen(path).map_err(|_| NO_TILES)?;
        let found = db.query_row(ZOOMS, [], |row| Ok((row.get(0)?, row.get(1)?, row.get::<_, Vec<u8>>(2)?)));
        let (least_zoom, most_zoom, first) = found.map_err(|_| NO_TILES)?;
        let first = unpacked(first).ok_or(OTHER_TILES)?;
        let is_vector = image::guess_format(&first).is_err();
        if is_vector && fast_mvt::MvtReaderRef::new(&first).is_err() {
            return Err(OTHER_TILES);
        }
        let credit = credit_in(&db.query_row(CREDIT, [], |row| row.get::<_, String>(0)).unwrap_or_default());
        Ok(Self { source: Source::Mb(db), least_zoom, most_zoom, is_vector, credit })
    }

    /// Gives a tile as it is kept, but unpacked.
    pub fn tile(&self, WhichTile { z, x, y }: WhichTile) -> Option<Vec<u8>> {
        const TILE: &str = "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?";
        unpacked(match &self.source {
            Source::Mb(db) => {
                let from_the_south = (1i64 << z.min(DEEPEST_ZOOM)) - 1 - i64::from(y);
                db.query_row(TILE, (z, x, from_the_south), |row| row.get(0)).ok()?
            }
            Source::Pm(runtime, reader) => {
                runtime.block_on(reader.get_tile(TileCoord::new(z, x, y).ok()?)).ok()??.to_vec()
            }
        })
    }
}
