//! Sends the outbox, and hands a report to the computer's own mail program.

use std::time::Duration;

use tauri::{AppHandle, Emitter, Manager};
use watchdesk_core::{Desk, Format, ReportRequest, Result};

use crate::calls::Call;
use crate::files;
use crate::seat::{Duty, Seat};

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);

pub fn start(app: AppHandle) {
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            // A failed try saves no record, and must show all the same.
            if app.state::<Seat>().do_duty(Duty::Mail, Desk::send_outbox) == Some(true) {
                app.emit("saved", ()).ok();
            }
        }
    });
}

pub fn open_in_mail(call: &mut Call, request: ReportRequest) -> Result<()> {
    let letter = call.with_desk(|desk| desk.render(&request, Format::Eml))?;
    files::open_elsewhere(&letter, &format!("{}.eml", letter.name))
}
