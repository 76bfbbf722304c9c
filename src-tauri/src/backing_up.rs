//! Makes the office's backups as they fall due, and restores one.

use std::path::PathBuf;
use std::time::Duration;

use serde::Deserialize;
use tauri::{AppHandle, Emitter, Manager};
use ts_rs::TS;
use watchdesk_core::backups::{self, Restore, RestoreOffer, Restored};
use watchdesk_core::{Desk, Result};

use crate::calls::Call;
use crate::seat::{Duty, Seat};

const BETWEEN_LOOKS: Duration = Duration::from_secs(2);
const AFTER_A_FAILURE: Duration = Duration::from_secs(60);

pub fn start(app: AppHandle) {
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            let seat = app.state::<Seat>();
            match seat.do_duty(Duty::Backups, Desk::back_up_if_due) {
                Some(true) => drop(app.emit("saved", ())),
                None if !seat.stopped_duties().is_empty() => std::thread::sleep(AFTER_A_FAILURE),
                _ => {}
            }
        }
    });
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub struct BackupWanted {
    /// With none, those in the data folder.
    file: Option<PathBuf>,
}

pub fn offers(call: &mut Call, BackupWanted { file }: BackupWanted) -> Result<Vec<RestoreOffer>> {
    backups::offers(call.seat().home(), file.as_deref())
}

pub fn restore(call: &mut Call, request: Restore) -> Result<Restored> {
    let seat = call.seat();
    seat.alone(|who| backups::restore(seat.home(), seat.clock.clone(), call.witness().unwrap_or(who), request))
}
