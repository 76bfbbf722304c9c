//! An incident as a ZIP file of PDFs, workbooks and attachments, which needs no Watchdesk to read.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Query;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::log::Messages;
use crate::records::{Kind, files};
use crate::reports::{self, Covers, Format, ReportRequest};
use crate::words::{file_name, join};
use crate::{Desk, Result, incidents};

/// Before any record, so that a form about one record is printed for each.
const THE_START: &str = "1900-01-01";

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Archiving {
    file: PathBuf,
    incident: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct Archived {
    file: PathBuf,
    files: usize,
}

/// What goes in, by its folder.
pub(crate) enum Part {
    Form(&'static str, Box<ReportRequest>, Format),
    /// At the top, under this name.
    Named(String, Box<ReportRequest>, Format),
    Attached(String, files::KeptFile),
}

fn parts(desk: &mut Desk, incident: Option<&str>) -> Result<Vec<Part>> {
    desk.read(|cx, records| {
        let incident = incidents::chosen(records, incident)?;
        let request = |form: &str| ReportRequest {
            form: form.to_owned(),
            incident: Some(incident.id.clone()),
            ..ReportRequest::default()
        };
        let both = |folder, request: ReportRequest| {
            [Format::Pdf, Format::Xlsx].map(|format| Part::Form(folder, Box::new(request.clone()), format))
        };
        let is_enclosed = |id: &String| cx.library.forms.values().any(|form| form.encloses.contains(id));
        let is_about_nothing = |form| {
            reports::about(form).map_or(Ok(false), |kind| {
                records.count(&Query::shelf(kind).within(&incident.id)).map(|count| count == 0)
            })
        };
        let mut parts = Vec::new();
        for report in reports::issued_in(records, Some(&incident.id))? {
            parts.extend(report.scans.into_iter().map(|scan| Part::Attached("Issued reports".to_owned(), scan)));
            parts.extend(both("Issued reports", ReportRequest { issued: Some(report.id), ..request(&report.form) }));
        }
        for (id, form) in &cx.library.forms {
            match reports::source(form)?.covers {
                _ if is_enclosed(id) || is_about_nothing(form)? => {}
                Covers::Record => parts.push(Part::Form(
                    "Forms",
                    Box::new(ReportRequest { from: Some(THE_START.into()), ..request(id) }),
                    Format::Pdf,
                )),
                Covers::Span => parts.extend(both("Logs", request(id))),
                Covers::Situation if form.data == "memorandum" => {}
                Covers::Situation => {
                    parts.extend(both("As things stand", ReportRequest { as_of: Some("now".into()), ..request(id) }))
                }
                Covers::Month => parts.extend(both(
                    "Office",
                    ReportRequest { from: incident.at.map(|at| at.date_naive().to_string()), ..request(id) },
                )),
                Covers::Office => parts.extend(both("Office", request(id))),
            }
        }
        let photos = crate::photos::Album::of(records, &incident.id)?.photos.into_iter().filter_map(|photo| photo.file);
        parts.extend(photos.map(|file| Part::Attached("Photographs".to_owned(), file)));
        let documents =
            crate::funding::documents::of_incident(records, &incident.id)?.into_iter().filter_map(|one| one.file);
        parts.extend(documents.map(|file| Part::Attached("Supporting documents".to_owned(), file)));
        for message in records.list(&Messages.query().within(&incident.id))? {
            let folder = format!("Attachments/{}", file_name(message.text("number")));
            parts.extend(files::of(&message.fields).into_iter().map(|file| Part::Attached(folder.clone(), file)));
        }
        Ok(parts)
    })
}

pub(crate) fn export(desk: &mut Desk, Archiving { file, incident }: Archiving) -> Result<Archived> {
    let parts = parts(desk, incident.as_deref())?;
    write(desk, &file, &parts).map(|()| Archived { file, files: parts.len() })
}

pub(crate) fn write(desk: &mut Desk, file: &Path, parts: &[Part]) -> Result<()> {
    crate::folder::refuse_unfit_place(file)?;
    let cx = desk.context()?;
    // Each form would report its own progress from nothing.
    desk.watch = std::sync::Arc::new(|_| true);
    let mut names = HashSet::new();
    let outcome = watchdesk_store::fill_whole(file, |out, _| -> Result<()> {
        let mut zip = ZipWriter::new(out);
        for (done, part) in parts.iter().enumerate() {
            cx.progress(done, parts.len())?;
            let (folder, name, bytes) = match part {
                Part::Form(folder, request, format) => {
                    let made = desk.render(request, *format)?;
                    (*folder, format!("{}.{}", made.name, format.ending()), made.bytes)
                }
                Part::Named(name, request, format) => {
                    ("", format!("{name}.{}", format.ending()), desk.render(request, *format)?.bytes)
                }
                Part::Attached(folder, kept) => {
                    desk.attached(kept).map(|file| (folder.as_str(), file.name, file.bytes))?
                }
            };
            let mut paths =
                (1..).map(|turn| join("/", [folder, &if turn == 1 { name.clone() } else { format!("{turn} {name}") }]));
            let path = paths.find(|path| names.insert(path.to_lowercase())).unwrap_or_default();
            zip.start_file(path, SimpleFileOptions::default()).map_err(std::io::Error::from)?;
            zip.write_all(&bytes)?;
        }
        zip.finish().map_err(std::io::Error::from)?;
        Ok(())
    });
    desk.watch = cx.watch;
    outcome
}
