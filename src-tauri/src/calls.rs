//! The window's one way in: the shell's own calls, and behind them all of core's.

use std::collections::{BTreeSet, HashSet};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tauri::{AppHandle, Emitter, Manager, State};
use ts_rs::TS;
use watchdesk_core::api::noting_reads;
use watchdesk_core::{Code, Desk, Error, Login, Result};

use crate::workspace::{Workspace, locked};
use crate::{
    alarm, backing_up, copies, files, log_file, mailing, presence, previews, printing, reminding, start, wall,
};

const BETWEEN_PROGRESS_REPORTS: Duration = Duration::from_millis(100);

watchdesk_core::calls! { Call:
    start => start::start,
    check_file => start::check_file,
    first_set_up => start::set_up,
    enter_drill => start::enter_drill,
    leave_drill => start::leave_drill,
    choose_officer => start::choose_officer,
    first_join_by_code => start::join_by_code,
    first_join_from_bundle => start::join_from_bundle,
    lock => start::lock,
    zoom => zoom,
    open_wall => wall::open,
    toggle_wall => wall::toggle_full_screen,
    cancel => cancel,
    log_fault => log_file::log_fault,
    pick_file => files::pick,
    keep_dropped => copies::keep_dropped,
    pick_files => files::pick_many,
    save_report => files::save_report,
    open_in_mail => mailing::open_in_mail,
    save_slides => files::save_slides,
    save_word => files::save_word,
    save_picture => files::save_picture,
    save_list => files::save_list,
    save_calendar => files::save_calendar,
    open_attached => files::open_attached,
    reminders => reminding::shown,
    dismiss_reminders => reminding::dismiss,
    silence_alarm => alarm::silence,
    try_alarm => alarm::try_out,
    asked_about_closing => presence::asked_about_closing,
    sign_in_to_mail => mailing::sign_in,
    folder_sharing => backing_up::sharing,
    use_shared_folder => backing_up::use_shared,
    preview_recovery_sheet => previews::preview_recovery_sheet,
    leave => presence::leave,
    pick_folder => files::pick_folder,
    pick_new_file => files::pick_new,
    restore_offers => backing_up::offers,
    restore => backing_up::restore,
    preview => previews::preview,
    preview_list => previews::preview_list,
    preview_set => previews::preview_set,
    printers => printing::printers,
    print => printing::print,
    open_to_print => printing::open_to_print,
}

/// The jobs that the window has cancelled and that have not yet stopped.
#[derive(Default)]
pub struct Jobs(Mutex<HashSet<u32>>);

/// One call in progress.
pub struct Call {
    pub app: AppHandle,
    /// The window's number for it, if it wants to hear of progress and be able to cancel.
    job: Option<u32>,
    witness: Option<Witness>,
}

/// Someone who gives their PIN for this one call, without taking the desk.
#[derive(Clone, Deserialize)]
pub struct Witness {
    officer: String,
    pin: String,
}

#[tauri::command]
pub async fn call(
    app: AppHandle,
    name: String,
    arguments: Value,
    job: Option<u32>,
    witness: Option<Witness>,
) -> Result<Value> {
    run(Call { app, job, witness }, name, arguments).await.map(|answered| answered.answer)
}

#[derive(Serialize)]
pub struct Answered {
    answer: Value,
    /// The collections of records that it was worked out from.
    reads: BTreeSet<String>,
}

/// Does as [`call`], for an answer that the window keeps up to date.
#[tauri::command]
pub async fn query(app: AppHandle, name: String, arguments: Value, job: Option<u32>) -> Result<Answered> {
    run(Call { app, job, witness: None }, name, arguments).await
}

async fn run(mut call: Call, name: String, arguments: Value) -> Result<Answered> {
    let work = tauri::async_runtime::spawn_blocking(move || {
        let (outcome, reads) = if CALLS.contains(&name.as_str()) {
            // The shell's own calls also read what is not in the records.
            (dispatch(&mut call, &name, arguments), BTreeSet::from(["*".to_owned()]))
        } else {
            let noted = call.with_desk(|desk| Ok(noting_reads(|| desk.call(&name, arguments))));
            noted.unwrap_or_else(|error| (Err(error), BTreeSet::new()))
        };
        locked(&call.app.state::<Jobs>().0).retain(|cancelled| Some(*cancelled) != call.job);
        if let Err(error @ Error { code: Code::Fault | Code::Damaged, .. }) = &outcome {
            tracing::warn!("The call {name} failed: {error}");
        }
        outcome.map(|answer| Answered { answer, reads })
    });
    work.await.unwrap_or_else(|_| {
        Err(Error::fault("Watchdesk had an internal error. Everything that was saved before is safe."))
    })
}

impl Call {
    pub fn workspace(&self) -> State<'_, Workspace> {
        self.app.state()
    }

    pub fn witness(&self) -> Option<Login> {
        let Witness { officer, pin } = self.witness.clone()?;
        Some(Login::named(Some(officer), Some(Arc::new(move |_| Some(pin.clone())))))
    }

    pub fn with_desk<T>(&self, work: impl FnOnce(&mut Desk) -> Result<T>) -> Result<T> {
        self.workspace().with_desk(|desk| {
            self.equip(desk);
            work(desk)
        })
    }

    pub fn equip(&self, desk: &mut Desk) {
        if let Some(witness) = self.witness() {
            desk.who = witness;
        }
        if let Some(job) = self.job {
            let app = self.app.clone();
            let last_report = Mutex::new(Instant::now());
            desk.watch = Arc::new(move |done| {
                let mut last_report = locked(&last_report);
                if last_report.elapsed() >= BETWEEN_PROGRESS_REPORTS {
                    *last_report = Instant::now();
                    app.emit("progress", (job, done)).ok();
                }
                !locked(&app.state::<Jobs>().0).contains(&job)
            });
        }
    }
}

#[derive(Deserialize, TS)]
struct JobNumber {
    job: u32,
}

fn cancel(call: &mut Call, JobNumber { job }: JobNumber) -> Result<()> {
    locked(&call.app.state::<Jobs>().0).insert(job);
    Ok(())
}

#[derive(Deserialize, TS)]
struct Zoom {
    factor: f64,
}

fn zoom(call: &mut Call, Zoom { factor }: Zoom) -> Result<()> {
    let zoomed = call.app.get_webview_window("main").map(|window| window.set_zoom(factor.clamp(0.5, 3.0)));
    zoomed.transpose().map(drop).map_err(|error| Error::fault(format!("The text size cannot be changed: {error}.")))
}

#[cfg(test)]
mod tests {
    use watchdesk_core::api;

    const GENERATED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../ui/src/api/calls.gen.ts");

    #[test]
    fn the_windows_types_are_those_of_the_api() {
        let mut script = api::TypeScript::default();
        api::typescript(&mut script);
        super::typescript(&mut script);
        let current =
            format!("// Generated from the API in Rust by `scripts/types`. Do not edit.\n\n{}", script.finish());
        if std::env::var_os("WATCHDESK_WRITE_TYPES").is_some() {
            std::fs::write(GENERATED, &current).unwrap();
        }
        assert!(std::fs::read_to_string(GENERATED).unwrap() == current, "run scripts/types");
    }
}
