//! Tells the window when any process has saved in its folder, and when the minute changes.

use std::time::Duration;

use tauri::{AppHandle, Emitter, Manager};

use crate::presence;
use crate::seat::Seat;

const BETWEEN_LOOKS: Duration = Duration::from_millis(250);

pub fn watch(app: AppHandle) {
    std::thread::spawn(move || {
        let (seat, mut seen, mut minute) = (app.state::<Seat>(), None, None);
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            let saves = seat.with_open_desk(|desk| desk.saves()).and_then(Result::ok);
            if saves.is_some() && saves != std::mem::replace(&mut seen, saves) {
                app.emit("saved", ()).ok();
            }
            let now = seat.clock.now().timestamp() / 60;
            if minute.replace(now) != Some(now) {
                app.emit("minute", ()).ok();
            }
            presence::answer_knock(&app, seat.home());
        }
    });
}
