//! Tells the window when any process has saved in its folder.

use std::time::Duration;

use tauri::{AppHandle, Emitter, Manager};

use crate::seat::Seat;

const BETWEEN_LOOKS: Duration = Duration::from_millis(250);

pub fn watch(app: AppHandle) {
    std::thread::spawn(move || {
        let mut seen = None;
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            let saves = app.state::<Seat>().with_open_desk(|desk| desk.saves()).and_then(Result::ok);
            if saves.is_some() && saves != std::mem::replace(&mut seen, saves) {
                app.emit("saved", ()).ok();
            }
        }
    });
}
