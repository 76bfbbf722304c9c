//! A finished file of a form.

use std::path::Path;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{portable_name, write_whole};

use super::prose::Paragraphs;
use super::report::Report;
use super::{IssuedFile, signers};
use crate::base::error::{Error, Result};
use crate::base::folder;
use crate::base::time::Time;
use crate::base::words::{join, one_line};
use crate::common::desk::Desk;
use crate::common::incidents;
use crate::common::records::files::AttachedFile;
use crate::common::report_data::{Gap, ReportRequest, issued};

/// Begins the file name of a report that has been amended. Its bytes never change.
const SUPERSEDED: &str = "SUPERSEDED";

/// A chat app shrinks a picture that is longer or wider, until it cannot be read.
const PAGES_IN_A_PICTURE: usize = 3;
const PICTURE_WIDTH: u16 = 2_000;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Pdf,
    Xlsx,
    Txt,
    /// These two only of an issued report.
    Packet,
    Eml,
}

impl Format {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Xlsx => "xlsx",
            Self::Txt => "txt",
            Self::Packet => "packet",
            Self::Eml => "eml",
        }
    }

    pub fn of(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default();
        let found = [Self::Pdf, Self::Xlsx, Self::Txt, Self::Packet, Self::Eml]
            .into_iter()
            .find(|format| ending.eq_ignore_ascii_case(format.ending()));
        found.ok_or_else(|| {
            Error::refused(format!("{} must end in .pdf or .xlsx, or in .txt, .packet or .eml.", path.display()))
        })
    }
}

/// A finished file, and what an officer should know before sending it.
#[derive(Default, Serialize, TS)]
pub struct Rendered {
    #[serde(skip)]
    pub bytes: Vec<u8>,
    /// A name to save it under, with no ending.
    pub name: String,
    pub pages: usize,
    pub gaps: Vec<Gap>,
    /// Why it cannot be issued as final.
    pub(crate) final_bars: Vec<Gap>,
    /// What it is called once issued, such as `SitRep No. 7`.
    pub(crate) title: String,
    pub(crate) signers: Vec<Signer>,
    /// The paragraphs that can be edited.
    pub(crate) texts: Vec<Paragraphs>,
    pub(crate) as_of: Option<Time>,
    /// Issuing it meets a deadline.
    pub(crate) is_for_cut_off: bool,
    /// The cut-off that it answers, and those that it could answer.
    pub(crate) cut_off: Option<Time>,
    pub(crate) cut_offs: Vec<Time>,
    /// No record is on it.
    #[serde(skip)]
    pub(crate) is_empty: bool,
}

#[derive(Clone, Serialize, TS)]
pub(crate) struct Signer {
    pub line: String,
    pub label: String,
    pub name: String,
}

impl Rendered {
    /// Writes the file whole, or leaves what was there.
    pub fn save(&self, path: &Path) -> Result<()> {
        folder::refuse_unfit_place(path)?;
        write_whole(path, &self.bytes).map_err(|error| {
            let cause = match error.kind() {
                std::io::ErrorKind::StorageFull | std::io::ErrorKind::QuotaExceeded => "the disk is full",

                std::io::ErrorKind::PermissionDenied | std::io::ErrorKind::ReadOnlyFilesystem => {
                    "you are not allowed to save in that folder"
                }
                _ => return Error::fault(format!("{} was not written: {error}.", path.display())),
            };
            Error::fault(format!("{} was not written: {cause}.", path.display()))
        })
    }
}

impl Desk {
    /// Makes a file of a form: blank, filled from the records as they stand, or as it was issued.
    pub fn render(&mut self, request: &ReportRequest, format: Format) -> Result<Rendered> {
        let rendered = self.read(|cx, records| {
            if let Some(wanted) = &request.issued {
                let incident = incidents::chosen(records, request.incident.as_deref())?;
                let report = issued::find(records, &request.form, &incident, wanted)?.with_amendments(records)?;
                let bytes = match cx.registry.all::<IssuedFile>().find(|file| file.format == format) {
                    Some(file) => (file.write)(cx, records, &report)?,
                    None => report.file(&cx.attachments, format.ending())?,
                };
                return Ok(Rendered {
                    bytes,
                    name: join(" ", [if report.amended_by.is_some() { SUPERSEDED } else { "" }, &report.file_name]),
                    gaps: report
                        .amended_by
                        .iter()
                        .map(|later| Gap::new(format!("It is superseded by {later}")))
                        .collect(),
                    title: report.title,
                    pages: report.pages,
                    ..Rendered::default()
                });
            }
            Report::prepare(cx, records, request)?.marked(request).print(cx, format, &*cx.watch)
        })?;
        // A full or read-only disk must still print.
        signers::remember(self, request).ok();
        Ok(rendered)
    }
}

impl Desk {
    /// Makes PowerPoint slides of a form, from the records as they stand.
    pub fn render_slides(&mut self, request: &ReportRequest) -> Result<Rendered> {
        self.render_editable(request, "Slides", watchdesk_paper::slides)
    }

    /// Makes a Word file of a form, from the records as they stand.
    pub fn render_word(&mut self, request: &ReportRequest) -> Result<Rendered> {
        self.render_editable(request, "Word files", watchdesk_paper::word_document)
    }

    fn render_editable(
        &mut self,
        request: &ReportRequest,
        what: &str,
        write: super::report::WriteEditable,
    ) -> Result<Rendered> {
        if request.issued.is_some() || request.blank == Some(true) {
            return Err(Error::refused(format!(
                "{what} are made from the records. Ask for a report that is neither issued nor blank."
            )));
        }
        self.read(|cx, records| {
            let report = Report::prepare(cx, records, request)?;
            let is_signed = report.form.signatures().next().is_some();
            if is_signed { report.marked(request) } else { report }.editable(cx, write)
        })
    }

    /// Makes a PNG of a form's first pages, for a chat app.
    pub fn render_picture(&mut self, request: &ReportRequest) -> Result<Rendered> {
        let mut rendered = self.render(request, Format::Pdf)?;
        rendered.bytes = watchdesk_paper::compact_picture_of_pdf(&rendered.bytes, PAGES_IN_A_PICTURE, PICTURE_WIDTH)?;
        if rendered.pages > PAGES_IN_A_PICTURE {
            let what = format!("all but the first {PAGES_IN_A_PICTURE} of its {} pages", rendered.pages);
            rendered.gaps.insert(0, Gap::left_out(what));
        }
        Ok(rendered)
    }

    /// Gives an attached file, ready to be saved on any computer.
    pub fn attached(&mut self, file: &AttachedFile) -> Result<Rendered> {
        Ok(Rendered {
            bytes: file.bytes(&self.context()?)?,
            name: one_line(&portable_name(&file.name)),
            ..Rendered::default()
        })
    }
}
