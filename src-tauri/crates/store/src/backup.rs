//! A backup is a ZIP file of the history itself, so it does not depend on the query tables.
//!
//! | Entry | Holds |
//! | --- | --- |
//! | `manifest.json` | The [`Manifest`] |
//! | `segments/ID` | Each Automerge document |
//! | `attachments/SHA256` | Each attachment, unless they lie in a folder `attachments` beside the file |
//! | `files/NAME` | What the caller adds |

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use automerge::AutoCommit;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::open::DATABASE;
use crate::segment::{self, Segment};
use crate::whole_file::sync_folder;
use crate::{Attachment, Attachments, Error, Indexer, Result, Store, fill_whole, history};

const FORMAT: u32 = 1;
const MANIFEST: &str = "manifest.json";
/// Far above any real entry. It bounds what a small file can unpack to.
const LARGEST_ENTRY: u64 = 256 << 20;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Manifest {
    backup_format: u32,
    /// Whatever the caller wants to know of it without restoring it.
    pub about: Value,
    pub records: u32,
    /// The heads of each segment.
    segments: BTreeMap<String, String>,
    attachments: Vec<Attachment>,
    /// The attachments that the folder had already lost.
    pub lost: Vec<Attachment>,
    files: Vec<String>,
}

pub struct Backup {
    file: PathBuf,
    zip: ZipArchive<File>,
    pub manifest: Manifest,
}

fn written(error: zip::result::ZipError) -> Error {
    std::io::Error::from(error).into()
}

impl Store {
    /// Writes a backup, and reads it all back before it takes its name. A damaged history is
    /// refused. With `pooled`, attachments go beside the file, where later backups share them.
    pub fn back_up(
        &self,
        file: &Path,
        about: Value,
        files: &BTreeMap<String, Vec<u8>>,
        pooled: bool,
    ) -> Result<Manifest> {
        let mut made = None;
        fill_whole(file, |out, passing| -> Result<()> {
            let mut zip = ZipWriter::new(out);
            let mut add = |name: String, bytes: &[u8]| -> Result<()> {
                zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
                    .map_err(written)?;
                Ok(zip.write_all(bytes)?)
            };
            let mut manifest = Manifest {
                backup_format: FORMAT,
                about,
                records: 0,
                segments: BTreeMap::new(),
                attachments: Vec::new(),
                lost: Vec::new(),
                files: files.keys().cloned().collect(),
            };
            // One read transaction, so that it is of one moment however many saves go on.
            let (db, mut named) = (self.db.unchecked_transaction()?, BTreeSet::new());
            for id in segment::all_ids(&db)? {
                let mut segment = Segment::load(&db, &id, &self.actor)?;
                let records = history::records(&mut segment)?;
                if records.is_empty() {
                    return Err(Error::Damaged(format!("segment {id} has lost its heading")));
                }
                manifest.records += records.len() as u32;
                named.extend(records.iter().flat_map(Attachment::named_by));
                add(format!("segments/{id}"), &segment.doc.save())?;
                manifest.segments.insert(id, segment.heads());
            }
            drop(db);
            let pool = Attachments::of(beside(file));
            for attachment in named {
                if !(pooled && pool.holds(&attachment)) {
                    match self.attachments().read(&attachment) {
                        Ok(bytes) if pooled => drop(pool.keep(&bytes)?),
                        Ok(bytes) => add(format!("attachments/{}", attachment.sha256), &bytes)?,
                        Err(Error::Damaged(_)) => {
                            manifest.lost.push(attachment);
                            continue;
                        }
                        Err(error) => return Err(error),
                    }
                }
                manifest.attachments.push(attachment);
            }
            for (name, bytes) in files {
                add(format!("files/{name}"), bytes)?;
            }
            add(MANIFEST.to_owned(), &serde_json::to_vec(&manifest)?)?;
            zip.finish().map_err(written)?;
            Backup::open(passing)?.check(!pooled)?;
            made = Some(manifest);
            Ok(())
        })?;
        made.ok_or_else(|| Error::Disk("the backup was not written".to_owned()))
    }
}

fn beside(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn entry(zip: &mut ZipArchive<File>, name: &str) -> std::result::Result<Vec<u8>, String> {
    let found = zip.by_name(name).map_err(|_| format!("{name} is missing from it"))?;
    if found.size() > LARGEST_ENTRY {
        return Err(format!("{name} is larger than {} MB", LARGEST_ENTRY >> 20));
    }
    let mut bytes = Vec::new();
    found.take(LARGEST_ENTRY).read_to_end(&mut bytes).map_err(|_| format!("{name} is damaged"))?;
    Ok(bytes)
}

impl Backup {
    /// Reads only the manifest.
    pub fn open(file: &Path) -> Result<Self> {
        let read = || -> std::result::Result<Self, String> {
            let opened = File::open(file).map_err(|error| format!("it cannot be opened ({error})"))?;
            let mut zip = ZipArchive::new(opened).map_err(|_| "it is cut short, or is some other kind of file")?;
            let manifest = zip.index_for_name(MANIFEST).map(|_| entry(&mut zip, MANIFEST)).transpose()?;
            let manifest: Value = manifest.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
            match manifest["backup_format"].as_u64() {
                None => return Err("it is cut short, or is some other kind of file".to_owned()),
                Some(format) if format > FORMAT.into() => {
                    return Err("a newer version made it. Install that version".to_owned());
                }
                Some(_) => {}
            }
            let manifest = serde_json::from_value(manifest).map_err(|_| "its manifest is damaged")?;
            Ok(Self { file: file.to_owned(), zip, manifest })
        };
        read().map_err(|cause| Error::BadBackup { file: file.to_owned(), cause })
    }

    fn unfit(&self, cause: String) -> Error {
        Error::BadBackup { file: self.file.clone(), cause }
    }

    fn entry(&mut self, name: &str) -> Result<Vec<u8>> {
        entry(&mut self.zip, name).map_err(|cause| self.unfit(cause))
    }

    fn segment(&mut self, id: &str, heads: &str) -> Result<Vec<u8>> {
        let bytes = self.entry(&format!("segments/{id}"))?;
        let found =
            AutoCommit::load(&bytes).ok().map(|doc| Segment { id: id.to_owned(), doc, version: 0, records: 0 }.heads());
        if found.as_deref() == Some(heads) {
            Ok(bytes)
        } else {
            Err(self.unfit(format!("the history of segment {id} is damaged")))
        }
    }

    fn attachment(&mut self, attachment: &Attachment) -> Result<Vec<u8>> {
        let name = format!("attachments/{}", attachment.sha256);
        let bytes = match self.zip.index_for_name(&name) {
            Some(_) => self.entry(&name)?,
            None => Attachments::of(beside(&self.file)).read(attachment).map_err(|_| {
                self.unfit(format!(
                    "{name} is missing or damaged. Keep it together with the folder attachments beside it"
                ))
            })?,
        };
        if Attachment::of(&bytes) == *attachment {
            Ok(bytes)
        } else {
            Err(self.unfit(format!("{name} has been altered")))
        }
    }

    fn check(&mut self, attachments_too: bool) -> Result<()> {
        let manifest = self.manifest.clone();
        manifest.segments.iter().try_for_each(|(id, heads)| self.segment(id, heads).map(drop))?;
        manifest.attachments.iter().filter(|_| attachments_too).try_for_each(|one| self.attachment(one).map(drop))?;
        self.files().map(drop)
    }

    /// What the caller added.
    pub fn files(&mut self) -> Result<BTreeMap<String, Vec<u8>>> {
        self.manifest
            .files
            .clone()
            .into_iter()
            .map(|name| Ok((name.clone(), self.entry(&format!("files/{name}"))?)))
            .collect()
    }

    /// Makes a whole data folder of it, in an empty folder.
    pub fn unpack(&mut self, folder: &Path, indexer: Indexer) -> Result<Store> {
        let (mut store, manifest) = (Store::create(folder, indexer)?, self.manifest.clone());
        let tx = store.db.transaction()?;
        for (id, heads) in &manifest.segments {
            Segment::plant(&tx, id, &self.segment(id, heads)?, heads)?;
        }
        tx.commit()?;
        for attachment in &manifest.attachments {
            store.attachments().keep(&self.attachment(attachment)?)?;
        }
        store.rebuild()?;
        Ok(store)
    }
}

impl Store {
    /// Moves this store into `folder`, where nothing may have a database open. The database that
    /// was there goes to `aside`. Attachments are added to those that are there.
    pub fn take_over(self, folder: &Path, aside: &Path) -> Result<()> {
        let from = self.folder.clone();
        self.db.close().map_err(|(_, error)| error)?;
        fs::create_dir_all(folder.join("attachments"))?;
        for file in fs::read_dir(from.join("attachments")).into_iter().flatten() {
            let file = file?;
            fs::rename(file.path(), folder.join("attachments").join(file.file_name()))?;
        }
        sync_folder(&folder.join("attachments"))?;
        // A log that stayed behind would be played into the new database.
        for name in ["-wal", "-shm", ""].map(|ending| format!("{DATABASE}{ending}")) {
            if folder.join(&name).exists() {
                fs::create_dir_all(aside)?;
                fs::rename(folder.join(&name), aside.join(&name))?;
            }
        }
        fs::rename(from.join(DATABASE), folder.join(DATABASE))?;
        Ok(sync_folder(folder)?)
    }
}
