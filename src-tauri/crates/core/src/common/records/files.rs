//! Files that are attached to a record. Each is a field of its own, `file:HASH`, so two stations
//! can attach at once, and one file is attached once.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Attachment, Fields, portable_name};

use crate::base::disk::{name_of, read, refuse_larger};
use crate::base::error::{Error, Result};
use crate::base::words::{gist, one_line, tidy};
use crate::common::desk::{Context, Desk};
use crate::common::keys::{Key, ReadFields, WriteFields};
use crate::common::stored;

const PREFIX: &str = "file:";
/// The files that are given with a record. They are stored as a field each.
pub(crate) const FILES: Key<Vec<AttachedFile>> = Key::new("files");
/// The file that is given for a record that is its file. It is read as a list of one.
const GIVEN_FILE: Key<[AttachedFile; 1]> = Key::new("file");

/// What mail services commonly carry.
pub(crate) const LARGEST_MB: u64 = 25;

const LONGEST_NAME: usize = 150;

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct AttachedFile {
    pub name: String,
    sha256: String,
    size: u64,
}

impl AttachedFile {
    /// Keeps a file among the attachments. The name may come from a stranger's e-mail, so nothing of a path is left in
    /// it.
    pub(crate) fn keep(cx: &Context, name: &str, bytes: &[u8]) -> Result<Self> {
        let name = one_line(&portable_name(&tidy(name)));
        let name = match name.trim_matches(['.', ' ']).rsplit_once('.') {
            Some((stem, ending)) => format!("{}.{}", gist(stem, LONGEST_NAME), gist(ending, 12)),
            None if name.trim_matches(['.', ' ', '_']).is_empty() => "attachment".to_owned(),
            None => gist(name.trim_matches(['.', ' ']), LONGEST_NAME),
        };
        refuse_larger(&name, bytes.len() as u64, LARGEST_MB)?;
        Self::keep_as(cx, name, bytes)
    }

    pub(crate) fn keep_as(cx: &Context, name: String, bytes: &[u8]) -> Result<Self> {
        let Attachment { sha256, size } = cx.attachments.keep(bytes)?;
        Ok(Self { name, sha256, size })
    }

    pub(crate) fn key(&self) -> String {
        key(&self.sha256)
    }

    /// Says whether it is on this computer. One that was added at another workstation comes after its record.
    pub(crate) fn is_here(&self, cx: &Context) -> bool {
        cx.attachments.holds(&Attachment { sha256: self.sha256.clone(), size: self.size })
    }

    pub(crate) fn bytes(&self, cx: &Context) -> Result<Vec<u8>> {
        Ok(cx.attachments.read(&Attachment { sha256: self.sha256.clone(), size: self.size })?)
    }
}

/// Gives a file's field, which is also the tag that finds its record.
pub(crate) fn key(sha256: &str) -> String {
    format!("{PREFIX}{sha256}")
}

#[derive(Deserialize, TS)]
pub(crate) struct FileToKeep {
    file: PathBuf,
}

/// Keeps a file for a draft, so that the draft does not depend on a USB stick staying in.
pub(crate) fn keep_file(desk: &mut Desk, FileToKeep { file }: FileToKeep) -> Result<AttachedFile> {
    AttachedFile::keep(&desk.context()?, &name_of(&file), &read(&file, LARGEST_MB)?)
}

pub(super) fn read_all(cx: &Context, given: &Value) -> Result<Value> {
    let read_file = |given: &Value| match given.as_str().map(Path::new) {
        Some(path) => AttachedFile::keep(cx, &name_of(path), &read(path, LARGEST_MB)?),
        None => {
            let kept = AttachedFile::deserialize(given).map_err(|_| Error::refused("give a list of paths."))?;
            AttachedFile::keep(cx, &kept.name, &kept.bytes(cx)?)
        }
    };
    let given = given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice);
    Ok(json!(given.iter().map(read_file).collect::<Result<Vec<_>>>()?))
}

/// Turns the given list `files` into a field for each.
pub(crate) fn spread(values: &mut Fields) {
    let files = values.take(FILES);
    values.extend(files.into_iter().flatten().map(|file| (file.key(), json!(file))));
}

/// Takes the one file that the field `file` was given.
pub(crate) fn only(values: &mut Fields) -> Result<AttachedFile> {
    let given = values.take(GIVEN_FILE);
    given.map(|[file]| file).ok_or_else(|| Error::in_field("file", "Give one file."))
}

/// Refuses to change the file of a record that is its file.
pub(crate) fn refuse_another(changes: &Fields) -> Result<()> {
    let refusal =
        || Err(Error::in_field("file", "The file cannot be replaced. Void this record, then add the new file."));
    if changes.has(GIVEN_FILE) { refusal() } else { Ok(()) }
}

/// Lists a record's files, in the order of their names.
pub(crate) fn of(fields: &Fields) -> Vec<AttachedFile> {
    let mut files: Vec<AttachedFile> = stored::prefixed(fields, PREFIX).map(|(_, file)| file).collect();
    files.sort_by(|a, b| a.name.cmp(&b.name));
    files
}
