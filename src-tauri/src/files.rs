//! The system's own dialogs for opening and saving.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, mpsc};

use rfd::{AsyncFileDialog, FileHandle};
use serde::Deserialize;
use tauri::Manager;
use ts_rs::TS;
use watchdesk_core::api::Nothing;
use watchdesk_core::{AttachedFile, CalendarRequest, Error, Format, ListOnView, Rendered, ReportRequest, Result};

use crate::calls::Call;
use crate::previews::Previews;
use crate::workspace::locked;

/// Where the last file was chosen. The next dialog opens there.
#[derive(Default)]
pub struct LastFolder(Mutex<Option<PathBuf>>);

#[derive(Deserialize, TS)]
pub struct FileWanted {
    title: String,
    /// What such files are called, and their endings. With no endings, any file.
    kind: String,
    endings: Vec<String>,
}

/// Asks for a file, and gives `null` if the officer cancels.
pub fn pick(call: &mut Call, wanted: FileWanted) -> Result<Option<PathBuf>> {
    let endings: Vec<String> =
        wanted.endings.iter().flat_map(|ending| [ending.clone(), ending.to_uppercase()]).collect();
    let mut dialog = dialog(call, &wanted.title);
    if !endings.is_empty() {
        dialog = dialog.add_filter(wanted.kind, &endings);
    }
    Ok(answer(call, move || dialog.pick_file())?.map(|chosen| path(call, chosen)))
}

pub fn pick_many(call: &mut Call, wanted: FileWanted) -> Result<Vec<PathBuf>> {
    let dialog = dialog(call, &wanted.title);
    Ok(answer(call, move || dialog.pick_files())?.into_iter().flatten().map(|chosen| path(call, chosen)).collect())
}

pub fn pick_folder(call: &mut Call, _: Nothing) -> Result<Option<PathBuf>> {
    let dialog = dialog(call, "Choose a folder");
    Ok(answer(call, move || dialog.pick_folder())?.map(|chosen| path(call, chosen)))
}

#[derive(Deserialize, TS)]
pub struct NewFile {
    name: String,
    kind: String,
    ending: String,
}

pub fn pick_new(call: &mut Call, NewFile { name, kind, ending }: NewFile) -> Result<Option<PathBuf>> {
    ask_where(call, &name.replace(|c: char| !c.is_alphanumeric() && c != '-', " "), &kind, &ending)
}

#[derive(Deserialize, TS)]
pub struct Saving {
    format: Format,
    /// A PDF is the preview's own bytes; any other is made from the request.
    token: u32,
    request: ReportRequest,
}

pub fn save_report(call: &mut Call, Saving { format, token, request }: Saving) -> Result<Option<PathBuf>> {
    let (file, kind) = match format {
        Format::Pdf => (call.app.state::<Previews>().get(token)?, "PDF"),
        _ => {
            let kind = if format == Format::Xlsx { "Excel workbook" } else { format.ending() };
            (Arc::new(call.with_desk(|desk| desk.render(&request, format))?), kind)
        }
    };
    save(call, &file, &file.name, kind, format.ending())
}

pub fn save_slides(call: &mut Call, request: ReportRequest) -> Result<Option<PathBuf>> {
    let file = call.with_desk(|desk| desk.render_slides(&request))?;
    save(call, &file, &file.name, "PowerPoint slides", "pptx")
}

pub fn save_word(call: &mut Call, request: ReportRequest) -> Result<Option<PathBuf>> {
    let file = call.with_desk(|desk| desk.render_word(&request))?;
    save(call, &file, &file.name, "Word document", "docx")
}

pub fn save_picture(call: &mut Call, request: ReportRequest) -> Result<Option<PathBuf>> {
    let file = call.with_desk(|desk| desk.render_picture(&request))?;
    save(call, &file, &file.name, "picture", "png")
}

#[derive(Deserialize, TS)]
pub struct SavingList {
    format: Format,
    list: ListOnView,
}

pub fn save_list(call: &mut Call, SavingList { format, list }: SavingList) -> Result<Option<PathBuf>> {
    let file = call.with_desk(|desk| desk.render_list(&list, format))?;
    save(call, &file, &file.name, if format == Format::Pdf { "PDF" } else { "Excel workbook" }, format.ending())
}

pub fn save_calendar(call: &mut Call, request: CalendarRequest) -> Result<Option<PathBuf>> {
    let file = call.with_desk(|desk| desk.duty_calendar(&request))?;
    save(call, &file, &file.name, "calendar", "ics")
}

#[derive(Deserialize, TS)]
pub struct Opening {
    file: AttachedFile,
    /// Asks where to save a copy, in place of opening it.
    save: bool,
}

/// Gives the path if a copy was saved. Only documents and pictures are handed to another program:
/// anything else may be one itself.
pub fn open_attached(call: &mut Call, opening: Opening) -> Result<Option<PathBuf>> {
    const HARMLESS: [&str; 14] =
        ["pdf", "png", "jpg", "jpeg", "gif", "webp", "txt", "eml", "docx", "xlsx", "pptx", "odt", "ods", "mp4"];
    let file = call.with_desk(|desk| desk.attached(&opening.file))?;
    let name = PathBuf::from(&file.name);
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let ending = name.extension().unwrap_or_default().to_string_lossy();
    if opening.save || !HARMLESS.contains(&ending.to_lowercase().as_str()) {
        return save(call, &file, &stem, "file", if ending.is_empty() { "bin" } else { &ending });
    }
    crate::copies::open_elsewhere(call, &file, &name.to_string_lossy()).map(|()| None)
}

fn save(call: &Call, file: &Rendered, name: &str, kind: &str, ending: &str) -> Result<Option<PathBuf>> {
    let Some(path) = ask_where(call, name, kind, ending)? else { return Ok(None) };
    file.save(&path)?;
    Ok(Some(path))
}

/// Where to save a file, with its ending. `None` if the officer cancels.
fn ask_where(call: &Call, name: &str, kind: &str, ending: &str) -> Result<Option<PathBuf>> {
    let dialog =
        dialog(call, &format!("Save as {kind}")).add_filter(kind, &[ending]).set_file_name(format!("{name}.{ending}"));
    let Some(chosen) = answer(call, move || dialog.save_file())? else { return Ok(None) };
    let mut path = path(call, chosen);
    if path.extension().is_none_or(|typed| !typed.eq_ignore_ascii_case(ending)) {
        path.as_mut_os_string().push(format!(".{ending}"));
        // The dialog asked about replacing only the name as it was typed.
        if path.exists() {
            return Err(Error::refused(format!("{} exists. Choose it in the list to replace it.", path.display())));
        }
    }
    Ok(Some(path))
}

fn dialog(call: &Call, title: &str) -> AsyncFileDialog {
    let last = locked(&call.app.state::<LastFolder>().0).clone().filter(|folder| folder.is_dir());
    let folder = last.or_else(|| call.app.path().document_dir().or_else(|_| call.app.path().home_dir()).ok());
    let dialog = AsyncFileDialog::new().set_title(title).set_directory(folder.unwrap_or_default());
    match call.app.get_webview_window("main") {
        Some(window) => dialog.set_parent(&window),
        None => dialog,
    }
}

/// Opens a dialog on the main thread, as the systems require, and waits on this one, so that the window goes on drawing.
fn answer<Asking: Future + Send + 'static>(
    call: &Call,
    open: impl FnOnce() -> Asking + Send + 'static,
) -> Result<Asking::Output> {
    let (opened, asking) = mpsc::channel();
    call.app.run_on_main_thread(move || drop(opened.send(open()))).ok();
    let asking = asking.recv().map_err(|_| Error::fault("The dialog could not be opened."))?;
    Ok(tauri::async_runtime::block_on(asking))
}

fn path(call: &Call, chosen: FileHandle) -> PathBuf {
    *locked(&call.app.state::<LastFolder>().0) = chosen.path().parent().map(PathBuf::from);
    chosen.into()
}
