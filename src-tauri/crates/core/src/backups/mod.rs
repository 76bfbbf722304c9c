//! Backups: one that an officer asks for, those that are made unasked, and restoring.

mod automatic;
mod restoring;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::Manifest;

pub(crate) use automatic::{set_second_place, status, warning};
pub use restoring::{Restore, RestoreOffer, Restored, offers, restore};

use crate::log::Messages;

use crate::profile::own_files;
use crate::records::{Kind, files};
use crate::time::Time;
use crate::{Desk, Result, folder};

pub const ENDING: &str = "watchdesk-backup";
/// Where a backup keeps the office's own form files.
const FORMS: &str = "forms/";

/// What a backup says of itself.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct BackupLabel {
    office: String,
    #[serde(skip)]
    identity: String,
    station: String,
    made_at: Time,
    /// The same, in the office's words.
    made: String,
    messages: u32,
    last_message: String,
}

impl BackupLabel {
    fn of(manifest: &Manifest) -> Self {
        Self { identity: manifest.made_by.office.clone(), ..Self::deserialize(&manifest.about).unwrap_or_default() }
    }
}

#[derive(Deserialize, TS)]
pub(crate) struct BackupFile {
    file: PathBuf,
}

#[derive(Serialize, TS)]
pub(crate) struct BackedUp {
    file: PathBuf,
    records: u32,
    warning: Option<String>,
}

/// One file that holds everything.
pub(crate) fn back_up(desk: &mut Desk, BackupFile { file }: BackupFile) -> Result<BackedUp> {
    folder::refuse_unfit_place(&file)?;
    write(desk, &file, false)
}

fn write(desk: &mut Desk, file: &Path, pooled: bool) -> Result<BackedUp> {
    let label = desk.read(|cx, records| {
        let last = records.list(&Messages.query().newest(1))?;
        Ok(BackupLabel {
            office: cx.office.name.clone(),
            identity: String::new(),
            station: cx.station.clone(),
            made_at: cx.latest,
            made: cx.calendar.long(cx.latest),
            messages: records.count(&Messages.query())?,
            last_message: last.first().map(|message| message.text("number").to_owned()).unwrap_or_default(),
        })
    })?;
    let mut forms = BTreeMap::new();
    for (path, _) in own_files(desk.folder()) {
        forms.insert(format!("{FORMS}{}", files::name_of(&path)), files::read(&path, files::LARGEST_MB)?);
    }
    let manifest = desk.store.back_up(file, json!(label), forms, pooled)?;
    let warning = (!manifest.lost.is_empty()).then(|| {
        format!("The data folder has lost attached files ({}), so the backup lacks them too.", manifest.lost.len())
    });
    Ok(BackedUp { file: file.to_owned(), records: manifest.records, warning })
}
