//! An office's own form files, kept in the records so that every station prints alike.
//!
//! Each version of a file is a record of its own, which the office's field `form:NAME` points to.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader};

use super::{Library, own_files};
use crate::access::Power;
use crate::api::Nothing;
use crate::office::Office;
use crate::records::{fields_of, files, prefixed};
use crate::{Desk, Error, Result};

const KIND: &str = "form-file";
const PREFIX: &str = "form:";
const LARGEST_MB: u64 = 1;

/// The id of each shared file's record, by the file's name.
pub(crate) type Shared = BTreeMap<String, String>;

pub(crate) fn shared(office: &Fields) -> Shared {
    prefixed(office, PREFIX).map(|(name, id)| (name.to_owned(), id)).collect()
}

pub(super) fn source(records: Reader<'_>, id: &str) -> Result<String> {
    Ok(records.get(&Id(id.to_owned()))?.map(|record| record.text("source").to_owned()).unwrap_or_default())
}

#[derive(Serialize, TS)]
pub(crate) struct OwnForms {
    /// The files in this computer's `forms` folder, and those that all stations have.
    here: Vec<String>,
    shared: Vec<String>,
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<OwnForms> {
    let here = own_files(desk.folder()).iter().map(|(path, _)| files::name_of(path)).collect();
    Ok(OwnForms { here, shared: desk.context()?.office.shared_forms.into_keys().collect() })
}

/// This computer's files take the place of all that were shared before.
pub(crate) fn share(desk: &mut Desk, _: Nothing) -> Result<OwnForms> {
    let folder = desk.folder().to_owned();
    desk.save(None, |cx, writer| {
        cx.require(Power::Settings)?;
        if let Some(problem) = Library::load(&cx.office.profile, Some(&folder))?.problems.first() {
            return Err(Error::refused(format!("Nothing was shared. {problem}")));
        }
        let before = &cx.office.shared_forms;
        let mut changes: Fields = before.keys().map(|name| (format!("{PREFIX}{name}"), Value::Null)).collect();
        for (path, _) in own_files(&folder) {
            let (name, text) =
                (files::name_of(&path), String::from_utf8_lossy(&files::read(&path, LARGEST_MB)?).into_owned());
            let id = match before.get(&name) {
                Some(id) if source(writer.read(), id)? == text => Id(id.clone()),
                _ => writer.add(Home::Shared, KIND, Id::random(), fields_of(json!({ "source": text })))?.id,
            };
            changes.insert(format!("{PREFIX}{name}"), json!(id));
        }
        Ok(writer.set(&Office::id(), changes).map(drop)?)
    })?;
    list(desk, Nothing {})
}
