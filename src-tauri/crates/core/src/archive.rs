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
use crate::reports::{self, Covers, Format, Issued, ReportRequest};
use crate::words::{file_name, gist, join};
use crate::{Code, Desk, Result, incidents};

/// Before any record, so that a form about one record is printed for each.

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
    /// Names the files that this computer does not have.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    warning: Option<String>,
}

pub(crate) struct Written {
    pub files: usize,
    /// A line for each file that could not be put in.
    pub lost: Vec<String>,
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
                    Box::new(ReportRequest { from: Some(reports::FOR_THE_RECORD.into()), ..request(id) }),
                    Format::Pdf,
                )),
                Covers::Span => parts.extend(both("Logs", request(id))),
                // Such a report says something only once it is issued.
                Covers::Situation => {}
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
    let Written { files, lost } = write(desk, &file, &parts)?;
    let warning = (!lost.is_empty()).then(|| format!("These are not in the archive. {}", gist(&join(" ", lost), 600)));
    Ok(Archived { file, files, warning })
}

impl Part {
    /// Its folder, its name and its bytes. Nothing, for a form with nothing on it.
    fn made(&self, desk: &mut Desk) -> Result<Option<(&str, String, Vec<u8>)>> {
        Ok(match self {
            Self::Form(folder, request, format) => {
                let made = Some(desk.render(request, *format)?).filter(|made| !made.is_empty);
                made.map(|made| (*folder, format!("{}.{}", made.name, format.ending()), made.bytes))
            }
            Self::Named(name, request, format) => {
                Some(("", format!("{name}.{}", format.ending()), desk.render(request, *format)?.bytes))
            }
            Self::Attached(folder, kept) => {
                desk.attached(kept).map(|file| Some((folder.as_str(), file.name, file.bytes)))?
            }
        })
    }

    fn called(&self, desk: &Desk) -> String {
        match self {
            Self::Form(_, request, format) => {
                let issued = request.issued.as_ref().and_then(|id| Issued::get(desk.store.read(), id).ok());
                format!("{}.{}", issued.map_or_else(|| request.form.clone(), |report| report.title), format.ending())
            }
            Self::Named(name, ..) => name.clone(),
            Self::Attached(folder, kept) => format!("{folder}/{}", kept.name),
        }
    }
}

/// A file that is lost, or has not come from its station, does not stop the rest. The ZIP file names it.
pub(crate) fn write(desk: &mut Desk, file: &Path, parts: &[Part]) -> Result<Written> {
    crate::folder::refuse_unfit_place(file)?;
    let cx = desk.context()?;
    // Each form would report its own progress from nothing.
    desk.watch = std::sync::Arc::new(|_| true);
    let (mut names, mut lost) = (HashSet::new(), Vec::new());
    let outcome = watchdesk_store::fill_whole(file, |out, _| -> Result<()> {
        let mut zip = ZipWriter::new(out);
        let mut add = |folder: &str, name: String, bytes: &[u8]| -> Result<()> {
            let mut paths =
                (1..).map(|turn| join("/", [folder, &if turn == 1 { name.clone() } else { format!("{turn} {name}") }]));
            let path = paths.find(|path| names.insert(path.to_lowercase())).unwrap_or_default();
            zip.start_file(path, SimpleFileOptions::default()).map_err(std::io::Error::from)?;
            Ok(zip.write_all(bytes)?)
        };
        for (done, part) in parts.iter().enumerate() {
            cx.progress(done, parts.len())?;
            match part.made(desk) {
                Ok(made) => made.map_or(Ok(()), |(folder, name, bytes)| add(folder, name, &bytes))?,
                Err(error) if matches!(error.code, Code::NotFound | Code::Damaged) => {
                    lost.push(format!("{}: {error}", part.called(desk)));
                }
                Err(error) => return Err(error),
            }
        }
        if !lost.is_empty() {
            add("", "Missing files.txt".to_owned(), join("\r\n", &lost).as_bytes())?;
        }
        zip.finish().map_err(std::io::Error::from)?;
        Ok(())
    });
    desk.watch = cx.watch;
    outcome.map(|()| Written { files: names.len(), lost })
}
