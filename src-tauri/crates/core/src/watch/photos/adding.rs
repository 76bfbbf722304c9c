//! Takes in a pile of photographs. One that cannot be taken stops none of the others.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Record, Writer};

use super::{Copy, FIELDS, Photo, Photos, reading};
use crate::base::disk;
use crate::base::error::{Code, Error, Result};
use crate::base::words::pattern;
use crate::common::desk::{Context, Desk};
use crate::common::incidents;
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::files::{self, AttachedFile};
use crate::common::records::{Kind, field};
use crate::common::stored::typed;

/// Each holds a whole picture in memory.
const AT_ONCE: usize = 2;
const MOST_IN_A_FOLDER: usize = 2_000;
const DEEPEST_FOLDER: usize = 6;

/// Gives the fields that come of the file itself.
pub(crate) fn examined(cx: &Context, file: &AttachedFile, bytes: &[u8]) -> Result<Fields> {
    let no_picture =
        || Error::in_field("file", format!("{} is not a picture. Attach it to a message instead.", file.name));
    let reading::Reading { point, time, orientation, copy, trouble } =
        reading::read(bytes, cx.calendar).ok_or_else(no_picture)?;
    let copy = copy
        .map(|copy| cx.attachments.keep(&copy.jpeg).map(|file| Copy { file, width: copy.width, height: copy.height }));
    Ok(Fields::new()
        .with(Photo::FILE, file)
        .with(Photo::COPY, copy.transpose()?)
        .with(Photo::CAMERA_POSITION, point.map(|point| point.to_string()))
        .with(Photo::CAMERA_TIME, time)
        .with(Photo::ORIENTATION, orientation)
        .with(Photo::TROUBLE, trouble))
}

/// Adds a photograph, unless the incident has its file already. Says whether it is new.
pub(crate) fn keep(writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<(Record, bool)> {
    let Photo { incident, file, .. } = typed(&values);
    let query = Photos.query().within(&incident).tagged(file.map(|file| file.key()).unwrap_or_default());
    match writer.read().list(&query)?.into_iter().find(|known| !known.is_void()) {
        Some(known) => {
            let mut more = values;
            more.retain(|name, _| !known.fields.contains_key(name));
            Ok((if more.is_empty() { known } else { writer.set(&known.id, more)? }, false))
        }
        None => Ok((writer.add(Home::Own, Photos.name(), id, values)?, true)),
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct NewPhotos {
    files: Vec<PathBuf>,
    incident: Option<String>,
    site: Option<String>,
    stage: Option<String>,
}

#[derive(Default, Serialize, TS)]
pub(crate) struct PhotosAdded {
    added: usize,
    /// They were here before.
    unchanged: usize,
    /// A sentence for each that was not taken.
    refused: Vec<String>,
}

fn take(cx: &Context, path: &Path) -> Result<Fields> {
    let bytes = disk::read(path, files::LARGEST_MB).map_err(|error| match path.metadata() {
        Ok(found) if found.len() > files::LARGEST_MB << 20 => {
            Error::refused(format!("{} Make a smaller copy, and add that.", error.message))
        }
        _ => error,
    })?;
    examined(cx, &AttachedFile::keep(cx, &disk::name_of(path), &bytes)?, &bytes)
}

/// Lists the pictures in a folder, and in the folders within it. Its other files are passed over.
fn pictures_in(folder: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    pattern!(PICTURE = r"(?i)^[^.].*\.(?:jpe?g|png|hei[cf]|hif|webp|tiff?|bmp)$");
    let name = disk::name_of(folder);
    let inside = folder.read_dir().map_err(|error| Error::refused(format!("{name} cannot be read: {error}.")))?;
    let mut found = Vec::new();
    for entry in inside.flatten() {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            found.extend(pictures_in(&entry.path(), depth + 1)?);
        } else if PICTURE.is_match(&entry.file_name().to_string_lossy()) {
            found.push(entry.path());
        }
        if found.len() > MOST_IN_A_FOLDER || depth > DEEPEST_FOLDER {
            return Err(Error::refused(format!("{name} has too many pictures or folders. Choose a folder within it.")));
        }
    }
    found.sort();
    Ok(found)
}

pub(crate) fn add_all(desk: &mut Desk, NewPhotos { files, incident, site, stage }: NewPhotos) -> Result<PhotosAdded> {
    let (cx, given) = desk.read(|cx, records| {
        let given = Fields::new()
            .with(keys::INCIDENT, incidents::chosen(records, incident.as_deref())?.id)
            .with_unread(Photo::SITE, site)
            .with_unread(Photo::STAGE, stage);
        Ok((cx.clone(), field::read_all(cx, records, &FIELDS, &given)?))
    })?;
    let mut outcome = PhotosAdded::default();
    let (folders, mut files): (Vec<PathBuf>, Vec<PathBuf>) = files.into_iter().partition(|path| path.is_dir());
    for folder in folders {
        let pictures = pictures_in(&folder, 0)?;
        outcome.refused.extend(pictures.is_empty().then(|| format!("{} has no picture.", disk::name_of(&folder))));
        files.extend(pictures);
    }
    let mut taken = Vec::new();
    for (done, paths) in (0..).step_by(AT_ONCE).zip(files.chunks(AT_ONCE)) {
        cx.progress(done, files.len())?;
        let results = std::thread::scope(|scope| {
            let workers: Vec<_> = paths.iter().map(|path| scope.spawn(|| take(&cx, path))).collect();
            workers.into_iter().map(std::thread::ScopedJoinHandle::join).collect::<Vec<_>>()
        });
        for (path, result) in paths.iter().zip(results) {
            match result {
                Ok(Ok(fields)) => taken.push(fields),
                Ok(Err(error)) if error.code == Code::Refused => outcome.refused.push(error.message),
                Ok(Err(error)) => return Err(error),
                Err(_) => {
                    outcome.refused.push(format!("{} is damaged. Ask the sender for it again.", disk::name_of(path)))
                }
            }
        }
    }
    desk.save(None, |_, writer| {
        for fields in taken {
            let values = given.clone().into_iter().chain(fields).filter(|(_, value)| *value != Value::Null);
            let (_, is_new) = keep(writer, Id::random(), values.collect())?;
            *(if is_new { &mut outcome.added } else { &mut outcome.unchanged }) += 1;
        }
        Ok(outcome)
    })
}
