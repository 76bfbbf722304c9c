//! Decodes a HEIC photograph.
//!
//! heic-rs takes a picture with no `nclx` colour box to be of limited range, and so cuts off the shadows and highlights
//! of one that is of full range. Its steps are taken here one by one, to give it the range.

use heic_rs::context::Context;
use heic_rs::hevc::{self, Frame};
use heic_rs::{Error, MatrixCoefficients, Nclx, PixelLayout, Range, Result, color, grid, transform};
use image::RgbImage;

/// The brightness of a picture of limited range is from 16 to 235. Compression moves some points a little beyond.
const LIMITED: std::ops::RangeInclusive<u16> = 10..=241;

fn frame(file: &Context<'_>, item: u32, most_pixels: u64) -> Result<Frame> {
    let properties = file.props(item)?;
    let (width, height) = file.coded_size(item, &properties)?;
    heic_rs::image::check_pixels(width, height, most_pixels)?;
    let coding = properties.hvcc.as_ref().ok_or(Error::MissingBox("hvcC"))?;
    let frame = hevc::decode_still(&coding.parameter_sets(), &coding.split_nals(&file.item_data(item)?)?)?;
    frame.validate().map(|()| frame)
}

/// A picture is taken as of full range if it has a colour profile, as a phone's has, or if more than one point in a
/// thousand is outside the limited range. A wrong guess changes its contrast, and loses nothing.
fn colours_of(frame: &Frame, has_profile: bool) -> Nclx {
    let outside =
        frame.y.iter().filter(|point| !LIMITED.contains(&(*point >> frame.bit_depth.saturating_sub(8)))).count();
    let full = Nclx { range: Range::Full, matrix: MatrixCoefficients::Bt601, matrix_code: 6, ..Nclx::default() };
    if has_profile || outside * 1_000 > frame.y.len() { full } else { Nclx::default() }
}

/// Gives the picture upright. A phone stores it as a grid of tiles.
pub(super) fn decode(bytes: &[u8], most_pixels: u64) -> Result<RgbImage> {
    let file = Context::open(bytes)?;
    let item = file.meta.primary;
    let whole = match file.grid(item)? {
        Some((layout, tiles)) => {
            // Tiles at the edges reach beyond the picture.
            let each = 2 * most_pixels / tiles.len().max(1) as u64;
            let tiles = tiles.iter().map(|tile| frame(&file, *tile, each)).collect::<Result<Vec<_>>>()?;
            grid::compose(&layout, &tiles, most_pixels)?
        }
        None => frame(&file, item, most_pixels)?,
    };
    let properties = file.props(item)?;
    let colours = properties.nclx.unwrap_or_else(|| colours_of(&whole, properties.icc.is_some()));
    let picture = color::convert(&whole, None, colours, PixelLayout::Rgb8, most_pixels, None)?;
    let picture = transform::apply_all(picture, &properties.transforms)?;
    RgbImage::from_raw(picture.width, picture.height, picture.data).ok_or(Error::Malformed("its size is wrong"))
}
