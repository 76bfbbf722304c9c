//! The background as one picture, for a printed map.

use std::collections::HashMap;
use std::f64::consts::PI;

use image::codecs::jpeg::JpegEncoder;
use image::{Pixel, RgbaImage};
use tiny_skia::{FillRule, PathBuilder, Transform};
use watchdesk_paper::{Picture, Position};
use watchdesk_store::Reader;

use super::archive::Archive;
use super::{CLOSEST_ZOOM, WhichTile, vector};
use crate::base::error::Result;

/// Of the picture's longer side. A map shows about half of that.
const PIXELS: f64 = 2_000.0;
const QUALITY: u8 = 80;
/// Tiles are taken at the zoom at which the picture is about so many of them wide.
const TILES_ACROSS: f64 = 5.0;
const MOST_TILES_ACROSS: f64 = 24.0;

pub(crate) enum Background {
    NotChosen,
    /// With its credit.
    Drawn(Picture, String),
    /// Why the map prints without it.
    LeftOut(String),
}

/// Gives the picture between two corners. Where the file has no tile, it shows this land.
pub(crate) fn of(records: Reader<'_>, corners: [Position; 2], land: &[Vec<Position>]) -> Result<Background> {
    let Some(path) = super::chosen(records)? else { return Ok(Background::NotChosen) };
    Ok(match super::open(&path) {
        Ok(archive) => match picture(&archive, corners, land) {
            Some(picture) => Background::Drawn(picture, archive.credit),
            None => Background::LeftOut("It has no PNG, JPEG or vector tile of this area at this scale.".to_owned()),
        },
        Err(trouble) => Background::LeftOut(trouble),
    })
}

fn picture(
    archive: &Archive,
    [(west, south), (east, north)]: [Position; 2],
    land: &[Vec<Position>],
) -> Option<Picture> {
    let scale = PIXELS / (east - west).max(north - south);
    let [width, height] = [east - west, north - south].map(|degrees| (degrees * scale).ceil() as u32);
    let closest = if archive.is_vector { CLOSEST_ZOOM } else { archive.most_zoom.min(CLOSEST_ZOOM) };
    let z = ((TILES_ACROSS * 360.0 / (east - west)).log2().round() as u8).min(closest).max(archive.least_zoom);
    let count = 2f64.powi(z.into());
    if count * (east - west) / 360.0 > MOST_TILES_ACROSS {
        return None;
    }
    let mut ground = vector::filled(width, height, vector::WATER)?;
    let mut rings = PathBuilder::new();
    let on_picture = |(lon, lat): &Position| (((lon - west) * scale) as f32, ((north - lat) * scale) as f32);
    land.iter().for_each(|ring| vector::add_line(&mut rings, ring.iter().map(on_picture)));
    if let Some(rings) = rings.finish() {
        ground.fill_path(&rings, &vector::paint(vector::LAND), FillRule::Winding, Transform::identity(), None);
    }
    let mut whole = RgbaImage::from_raw(width, height, ground.take())?;

    // Tiles are in Web Mercator, and are counted from the north-west.
    let column = |x: u32| ((west + (f64::from(x) + 0.5) / scale + 180.0) / 360.0).rem_euclid(1.0) * count;
    let columns: Vec<(u32, f64)> = (0..width).map(|x| (x, column(x))).collect();
    let mut tiles: HashMap<(u32, u32), Option<RgbaImage>> = HashMap::new();
    for y in 0..height {
        let latitude = north - (f64::from(y) + 0.5) / scale;
        let row = (1.0 - latitude.to_radians().tan().asinh() / PI) / 2.0 * count;
        for run in columns.chunk_by(|a, b| a.1 as u32 == b.1 as u32) {
            let which = WhichTile { z, x: run[0].1 as u32, y: row as u32 };
            let Some(tile) = tiles.entry((which.x, which.y)).or_insert_with(|| read(archive, which)) else { continue };
            for (x, column) in run {
                let [across, down] = [(*column, tile.width()), (row, tile.height())]
                    .map(|(at, side)| (at.fract() * f64::from(side)) as u32);
                tile.get_pixel_checked(across, down)
                    .into_iter()
                    .for_each(|pixel| whole.get_pixel_mut(*x, y).blend(pixel));
            }
        }
    }
    tiles.values().find(|tile| tile.is_some())?;
    let mut jpeg = Vec::new();
    JpegEncoder::new_with_quality(&mut jpeg, QUALITY).encode_image(&whole).ok()?;
    Some(Picture { jpeg, width: width as u16, height: height as u16 })
}

fn read(archive: &Archive, which: WhichTile) -> Option<RgbaImage> {
    match archive.is_vector {
        true => vector::drawn(archive, which),
        false => Some(image::load_from_memory(&archive.tile(which)?).ok()?.into_rgba8()),
    }
}
