//! Restores a backup.

use std::path::PathBuf;

use serde::Deserialize;
use ts_rs::TS;
use watchdesk_core::Result;
use watchdesk_core::backups::{self, Restore, RestoreOffer, Restored};

use crate::calls::Call;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub struct BackupWanted {
    /// With none, those in the data folder.
    file: Option<PathBuf>,
}

pub fn offers(call: &mut Call, BackupWanted { file }: BackupWanted) -> Result<Vec<RestoreOffer>> {
    backups::offers(call.workspace().home(), file.as_deref())
}

pub fn restore(call: &mut Call, request: Restore) -> Result<Restored> {
    let workspace = call.workspace();
    workspace.alone(|who| {
        backups::restore(workspace.home(), workspace.clock.clone(), call.witness().unwrap_or(who), request)
    })
}
