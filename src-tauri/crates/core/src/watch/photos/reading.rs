//! Reads what a camera wrote into a picture, and makes the small upright copy that is shown and printed.

use std::io::Cursor;

use chrono::{FixedOffset, NaiveDateTime};
use exif::{Exif, In, Tag, Value};
use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use watchdesk_paper::Picture;

use crate::base::pictures::on_white;
use crate::base::time::{Calendar, Time};
use crate::common::places::Point;

/// The longer side of the copy: 280 dots an inch on form 16-12.
const PIXELS: u32 = 1_000;

/// So that thirty make a PDF under 5 MB.
const LARGEST_COPY: usize = 150_000;

const QUALITIES: [u8; 5] = [80, 65, 50, 35, 20];

const MOST_MEGAPIXELS: u64 = 52;

const DAMAGED: &str = "is incomplete or damaged. Ask the sender for it again";

const UNREAD_HEIC: &str = "is a HEIC file that is damaged, or of a kind that Watchdesk does not read. Ask for it as JPEG. \
    On an iPhone, choose Most Compatible under Camera, Formats";

#[derive(Default)]
pub(super) struct Reading {
    pub point: Option<Point>,
    pub time: Option<Time>,
    pub orientation: Option<u8>,
    pub copy: Option<Picture>,
    /// Why there is no copy, and what to do.
    pub trouble: String,
}

/// Reads a photograph, unless it is no picture at all.
pub(super) fn read(bytes: &[u8], calendar: Calendar) -> Option<Reading> {
    let is_heif = bytes.get(4..8) == Some(b"ftyp")
        && bytes
            .get(8..12)
            .is_some_and(|brand| [&b"hei"[..], b"mif", b"hev", b"avi"].iter().any(|known| brand.starts_with(known)));
    let format = image::guess_format(bytes).ok();
    if format.is_none() && !is_heif {
        return None;
    }
    let read = exif::Reader::new().continue_on_error(true).read_from_container(&mut Cursor::new(bytes));
    let exif = read.or_else(|error| error.distill_partial_result(drop)).ok();
    let orientation = exif
        .as_ref()
        .and_then(|exif| u8::try_from(exif.get_field(Tag::Orientation, In::PRIMARY)?.value.get_uint(0)?).ok());
    let copy = match format {
        Some(format @ (ImageFormat::Jpeg | ImageFormat::Png)) => reduced(bytes, format, orientation),
        // A HEIC file says itself how it is turned, and its EXIF only repeats that.
        _ if is_heif => super::heic::decode(bytes, MOST_MEGAPIXELS * 1_000_000)
            .map_err(|_| UNREAD_HEIC.to_owned())
            .and_then(|picture| small_copy(picture.into(), None)),
        _ => Err("is not JPEG, PNG or HEIC. Save it as JPEG, and add that".to_owned()),
    };
    Some(Reading {
        point: exif.as_ref().and_then(point),
        time: exif.as_ref().and_then(|exif| time(exif, calendar)),
        orientation,
        trouble: copy
            .as_ref()
            .err()
            .map(|why| format!("It is kept, but cannot be shown or printed, since it {why}."))
            .unwrap_or_default(),
        copy: copy.ok(),
    })
}

fn text(exif: &Exif, tag: Tag) -> Option<String> {
    let Value::Ascii(lines) = &exif.get_field(tag, In::PRIMARY)?.value else { return None };
    Some(String::from_utf8_lossy(lines.first()?).trim().to_owned())
}

fn point(exif: &Exif) -> Option<Point> {
    let degrees = |tag, side, negative: &str| {
        let parts: Vec<f64> = match &exif.get_field(tag, In::PRIMARY)?.value {
            Value::Rational(parts) => {
                parts.iter().map(|part| if part.num == 0 { 0.0 } else { part.to_f64() }).collect()
            }
            Value::SRational(parts) => parts.iter().map(|part| part.to_f64().abs()).collect(),
            // Some phones write `52,00000,50,00000,34,01180`: three numbers with decimal commas.
            _ => {
                let text = text(exif, tag)?;
                let figures: Vec<&str> = text.split(',').map(str::trim).collect();
                figures
                    .chunks(if figures.len() == 6 { 2 } else { 1 })
                    .map(|number| number.join(".").parse().ok())
                    .collect::<Option<_>>()?
            }
        };
        let size: f64 = parts.iter().zip([1.0, 60.0, 3_600.0]).map(|(part, per)| part / per).sum();
        Some(if text(exif, side).is_some_and(|side| side.starts_with(negative)) { -size } else { size })
    };
    Point::new(
        degrees(Tag::GPSLatitude, Tag::GPSLatitudeRef, "S")?,
        degrees(Tag::GPSLongitude, Tag::GPSLongitudeRef, "W")?,
    )
}

/// A camera that names no zone is taken to keep the office's time.
fn time(exif: &Exif, calendar: Calendar) -> Option<Time> {
    let wall = NaiveDateTime::parse_from_str(&text(exif, Tag::DateTimeOriginal)?, "%Y:%m:%d %H:%M:%S").ok()?;
    let zoned = text(exif, Tag::OffsetTimeOriginal)
        .and_then(|offset| wall.and_local_timezone(offset.parse::<FixedOffset>().ok()?).single());
    Some(zoned.map_or_else(|| calendar.instant(wall), |at| calendar.local(at)))
}

/// Whether the picture's own data reaches its end mark. A decoder would fill the rest with grey.
fn is_whole_jpeg(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xDA;
    let mut at = 2;
    while let Some(&[0xFF, marker, high, low]) = bytes.get(at..at + 4) {
        match marker {
            START_OF_SCAN => return bytes[at..].windows(2).any(|pair| pair == [0xFF, 0xD9]),
            0xFF => at += 1,
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
    // Stray bytes between segments are the decoder's to judge.
    at + 4 <= bytes.len()
}

fn reduced(bytes: &[u8], format: ImageFormat, orientation: Option<u8>) -> Result<Picture, String> {
    if format == ImageFormat::Jpeg && !is_whole_jpeg(bytes) {
        return Err(DAMAGED.to_owned());
    }
    let decoder = ImageReader::with_format(Cursor::new(bytes), format).into_decoder().map_err(|_| DAMAGED)?;
    let (width, height) = decoder.dimensions();
    if decoder.total_bytes() > MOST_MEGAPIXELS * 3_000_000
        || u64::from(width) * u64::from(height) > MOST_MEGAPIXELS * 1_000_000
    {
        return Err(format!(
            "is too large, at {width} × {height}. Make a copy of at most {MOST_MEGAPIXELS} megapixels, and add that"
        ));
    }
    small_copy(DynamicImage::from_decoder(decoder).map_err(|_| DAMAGED)?, orientation)
}

fn small_copy(mut picture: DynamicImage, orientation: Option<u8>) -> Result<Picture, String> {
    if picture.width().max(picture.height()) > PIXELS {
        picture = picture.thumbnail(PIXELS, PIXELS);
    }
    picture.apply_orientation(orientation.and_then(Orientation::from_exif).unwrap_or(Orientation::NoTransforms));
    let picture = on_white(picture);
    let mut jpeg = Vec::new();
    for quality in QUALITIES {
        jpeg.clear();
        picture.write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, quality)).map_err(|_| DAMAGED)?;
        if jpeg.len() <= LARGEST_COPY {
            break;
        }
    }
    Ok(Picture { jpeg, width: picture.width() as u16, height: picture.height() as u16 })
}
