//! The office's own seal or logo. The program ships none.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::codecs::jpeg::JpegEncoder;
use image::{ImageReader, ImageResult};
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;
use watchdesk_paper::Picture;
use watchdesk_store::Fields;

use crate::base::error::{Error, Result};
use crate::base::{disk, pictures};
use crate::common::desk::Desk;
use crate::common::directory::Power;
use crate::common::office_details::{Office, StoredLogo};

/// Sharp at the size of a letterhead's seal on a 600 dpi printer.
const PIXELS: u32 = 360;

const QUALITY: u8 = 90;

#[derive(Deserialize, TS)]
pub(crate) struct LogoFile {
    /// `null` removes the logo.
    file: Option<PathBuf>,
}

pub(crate) fn set(desk: &mut Desk, LogoFile { file }: LogoFile) -> Result<()> {
    desk.context()?.require(Power::Settings)?;
    let keep = |path: PathBuf| -> Result<StoredLogo> {
        let name = disk::name_of(&path);
        let Picture { jpeg, width, height } = reduced(&path).map_err(|error| {
            Error::refused(format!("{name} cannot be used as a logo ({error}). Choose a PNG or a JPEG."))
        })?;
        Ok(StoredLogo { file: desk.store.attachments().keep(&jpeg)?, name, width, height })
    };
    let logo = file.map(keep).transpose()?;
    desk.save(None, |_, writer| {
        writer.set(&Office::id(), Fields::from_iter([("logo".to_owned(), json!(logo))]))?;
        Ok(())
    })
}

fn reduced(path: &Path) -> ImageResult<Picture> {
    let flat = pictures::on_white(ImageReader::open(path)?.with_guessed_format()?.decode()?.thumbnail(PIXELS, PIXELS));
    let mut jpeg = Vec::new();
    flat.write_with_encoder(JpegEncoder::new_with_quality(Cursor::new(&mut jpeg), QUALITY))?;
    Ok(Picture { jpeg, width: flat.width() as u16, height: flat.height() as u16 })
}
