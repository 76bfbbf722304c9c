//! Keeps this office's copies of what came with a lower office's record, such as its photographs. A copy is of one version:
//! when the original changes or goes, the copy is voided.

use serde_json::json;
use watchdesk_store::{Fields, Id, Record, Writer};

use crate::base::error::Result;
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::records::sameness;
use crate::common::save_causes::SaveCause;

/// In a copy: the digest of the version that it is of.
pub(crate) const VERSION: Key<String> = Key::new("copy_of_version");

/// Says whether an officer here has changed or voided it.
pub(crate) fn is_changed_here(copy: &Record) -> bool {
    copy.revisions.iter().any(|revision| SaveCause::of(&revision.stamp) != Some(SaveCause::TakingUp))
}

/// Gives a record's version, and the id that every workstation gives to its copy.
pub(crate) fn identity(writer: &Writer<'_>, kind: &str, values: &Fields) -> Result<(String, Id)> {
    let ordered: std::collections::BTreeMap<_, _> = values.iter().collect();
    let version = sameness::digest(&json!(ordered));
    let id = sameness::imported_id(writer.read(), kind, &Fields::new().with(VERSION, &version))?;
    Ok((version, id))
}

/// Makes the copies among `known` be those that are `wanted`. One that an officer here has changed or voided is left alone.
pub(crate) fn keep(
    writer: &mut Writer<'_>,
    kind: &str,
    known: &[Record],
    wanted: Vec<Fields>,
    mut add: impl FnMut(&mut Writer<'_>, Id, &Fields) -> Result<Record>,
) -> Result<()> {
    let mut versions = Vec::new();
    for values in wanted {
        let (version, id) = identity(writer, kind, &values)?;
        let is_it = |copy: &Record| copy.text_of(VERSION) == version && (!copy.is_void() || is_changed_here(copy));
        if !known.iter().any(is_it) && !versions.contains(&version) {
            let copy = add(writer, id, &values)?;
            writer.set(&copy.id, Fields::new().with(VERSION, &version))?;
        }
        versions.push(version);
    }
    let is_outdated =
        |copy: &&Record| copy.has(VERSION) && versions.iter().all(|version| version != copy.text_of(VERSION));
    for copy in known.iter().filter(is_outdated).filter(|copy| !copy.is_void() && !is_changed_here(copy)) {
        writer.set(&copy.id, Fields::new().with(keys::VOID, true))?;
    }
    Ok(())
}
