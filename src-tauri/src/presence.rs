//! One window for each data folder, which is not closed by a slip during an alert.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;

use serde::Deserialize;
use tauri::{AppHandle, Emitter, Manager, Window, WindowEvent};
use ts_rs::TS;
use watchdesk_core::{Error, Result};

use crate::calls::Call;
use crate::reminding::Reminding;

/// Locked for as long as the window is open. The system frees it however the program ends.
const LOCK: &str = "window.lock";
/// A second launch leaves this for the first to find.
const KNOCK: &str = "window.raise";

pub enum Launch {
    /// With no lock if the folder cannot give one, which is no reason to keep an officer out.
    First(#[allow(dead_code, reason = "it is held, not read")] Option<File>),
    Second,
}

pub fn launch(folder: &Path) -> Launch {
    let open = || -> io::Result<File> {
        fs::create_dir_all(folder)?;
        File::options().create(true).append(true).open(folder.join(LOCK))
    };
    let Ok(lock) = open() else { return Launch::First(None) };
    match lock.try_lock() {
        Err(TryLockError::WouldBlock) if File::create(folder.join(KNOCK)).is_ok() => Launch::Second,
        _ => Launch::First(Some(lock)),
    }
}

pub fn answer_knock(app: &AppHandle, folder: &Path) {
    if let (Ok(()), Some(window)) = (fs::remove_file(folder.join(KNOCK)), app.get_webview_window("main")) {
        window.unminimize().and_then(|()| window.show()).and_then(|()| window.set_focus()).ok();
    }
}

pub fn on_event(window: &Window, event: &WindowEvent) {
    if let WindowEvent::CloseRequested { api, .. } = event
        && window.state::<Reminding>().is_on_alert()
    {
        api.prevent_close();
        window.unminimize().and_then(|()| window.set_focus()).ok();
        window.emit("closing", ()).ok();
    }
}

#[derive(Deserialize, TS)]
pub struct Leaving {
    /// Otherwise the window is minimised, and the reminders go on.
    quit: bool,
}

pub fn leave(call: &mut Call, Leaving { quit }: Leaving) -> Result<()> {
    if quit {
        call.app.exit(0);
        return Ok(());
    }
    let minimised = call.app.get_webview_window("main").map(|window| window.minimize());
    minimised.transpose().map(drop).map_err(|error| Error::fault(format!("The window cannot be minimised: {error}.")))
}
