//! One window for each data folder, which is not closed by a slip during an alert.

use std::path::Path;
use std::{fs, io};

use serde::Deserialize;
use tauri::{AppHandle, Emitter, Manager, Window, WindowEvent};
use ts_rs::TS;
use watchdesk_core::{Error, Result};

use crate::calls::Call;
use crate::reminding::Reminding;

/// A second launch leaves this for the first to find.
const RAISE_REQUEST: &str = "window.raise";

pub fn ask_to_raise(folder: &Path) -> io::Result<()> {
    fs::write(folder.join(RAISE_REQUEST), "")
}

pub fn raise_if_asked(app: &AppHandle, folder: &Path) {
    if let (Ok(()), Some(window)) = (fs::remove_file(folder.join(RAISE_REQUEST)), app.get_webview_window("main")) {
        window.unminimize().and_then(|()| window.show()).and_then(|()| window.set_focus()).ok();
    }
}

pub fn on_event(window: &Window, event: &WindowEvent) {
    if window.label() == crate::wall::LABEL {
        return;
    }
    if let (WindowEvent::Destroyed, Some(wall)) = (event, window.get_webview_window(crate::wall::LABEL)) {
        wall.destroy().ok();
    }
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
