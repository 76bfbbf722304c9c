//! Fills a form and prints it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::{self as paper, Form, Job, Stationery};
use watchdesk_store::{Attachments, Reader, write_whole};

use super::issued::{self, Issued};
use super::{Covers, Filled, Gap, ReportRequest, Subject};
use crate::desk::Context;
use crate::incidents::{self, Incident};
use crate::office::{self, settings};
use crate::records::{field, saving};
use crate::time::{Lean, Time};
use crate::words::{gist, join, one_line};
use crate::{Desk, Error, Result};

const ADVANCE_COPY: &str = "ADVANCE COPY – UNSIGNED";
const LONGEST_FILE_NAME: usize = 110;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Pdf,
    Xlsx,
}

impl Format {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Xlsx => "xlsx",
        }
    }

    pub fn of(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default();
        let found = [Self::Pdf, Self::Xlsx].into_iter().find(|format| ending.eq_ignore_ascii_case(format.ending()));
        found.ok_or_else(|| Error::refused(format!("{} must end in .pdf or .xlsx.", path.display())))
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
        write_whole(path, &self.bytes).map_err(|error| {
            let cause = match error.kind() {
                std::io::ErrorKind::StorageFull | std::io::ErrorKind::QuotaExceeded => "the disk is full",
                std::io::ErrorKind::NotFound => "its folder does not exist",
                std::io::ErrorKind::PermissionDenied => "it is open in another program, or may not be written",
                _ => return Error::fault(format!("{} was not written: {error}.", path.display())),
            };
            Error::fault(format!("{} was not written: {cause}.", path.display()))
        })
    }
}

impl Desk {
    /// Makes a file of a form: blank, filled from the records as they stand, or as it was issued.
    pub fn render(&mut self, request: &ReportRequest, format: Format) -> Result<Rendered> {
        let attachments = self.store.attachments();
        self.read(|cx, records| {
            if let Some(wanted) = &request.issued {
                let incident = incidents::chosen(records, request.incident.as_deref())?;
                return issued::find(records, &request.form, &incident, wanted)?.frozen(&attachments, format);
            }
            let mut report = Report::prepare(cx, records, &attachments, request)?;
            if report.covers == Covers::Situation && !report.filled.copies.is_empty() {
                report.stationery.marks.push(ADVANCE_COPY.to_owned());
                report.filled.name = format!("{} advance copy", report.title);
            }
            report.print(cx, format, &*cx.watch)
        })
    }
}

/// A form with its data, ready to print.
pub(super) struct Report<'a> {
    pub form: &'a Form,
    pub covers: Covers,
    pub incident: Incident,
    pub stationery: Stationery,
    pub filled: Filled,
    /// What it would be if it were issued now.
    pub issue: Issued,
    pub title: String,
    pub signers: Vec<Signer>,
}

impl<'a> Report<'a> {
    pub fn prepare(cx: &'a Context, records: Reader<'_>, files: &Attachments, request: &ReportRequest) -> Result<Self> {
        let form = cx.library.form(&request.form)?;
        let source = super::source(form)?;
        if request.record.is_some() && source.covers != Covers::Record {
            return Err(Error::in_field("record", format!("The {} is not about one record.", form.short_title())));
        }
        if source.covers == Covers::Situation && request.from.as_ref().or(request.until.as_ref()).is_some() {
            return Err(Error::in_field(
                "from",
                format!("The {} has an \"As of\", not a span of time.", form.short_title()),
            ));
        }
        let incident = incidents::chosen(records, request.incident.as_deref())?;
        let series = issued::series(records, &request.form, &incident.id)?;
        let original = request
            .amends
            .as_ref()
            .map(|wanted| issued::find(records, &request.form, &incident, wanted))
            .transpose()?;
        let signers = signers(cx, records, form, request, original.as_ref().or(series.last()))?;
        let mut issue = Issued::next(&series, original.as_ref());
        issue.as_of = as_of(cx, request)?.or(original.as_ref().map(|original| original.as_of)).unwrap_or(cx.now);
        issue.r#final = request.r#final.unwrap_or(issue.r#final);
        issue.reason = saving::tidy_reason(request.reason.clone()).filter(|_| original.is_some()).unwrap_or_default();
        issue.signers = signers.iter().map(|signer| (signer.line.clone(), signer.name.clone())).collect();
        (issue.form, issue.incident) = (request.form.clone(), incident.id.clone());
        let title = issue.called(form.short_title());

        let first = series.iter().find(|first| first.number == issue.number);
        let subject = Subject { request, incident: &incident, known_until: first.map(|first| first.at) };
        let is_blank = request.blank == Some(true);
        let mut filled = if is_blank { Filled::default() } else { (source.fill)(cx, records, &subject)? };
        let mut stationery = office::stationery(cx, files)?;
        if is_blank {
            stationery.marks.clear();
        }
        let is_lowest = cx.profile().levels.first().is_none_or(|lowest| lowest.value == cx.office.level);
        let shared = [
            ("office", cx.office.name.clone()),
            ("region", cx.office.region.clone()),
            ("higher_office", if is_lowest { String::new() } else { cx.office.name.clone() }),
            ("incident", incident.name.clone()),
            ("as_of", cx.calendar.long(issue.as_of)),
            ("report", if source.covers == Covers::Situation { title.clone() } else { String::new() }),
            ("amendment_reason", issue.reason.clone()),
        ];
        for copy in &mut filled.copies {
            let signed = signers.iter().map(|signer| (signer.line.as_str(), &signer.name));
            for (name, value) in shared.iter().map(|(name, value)| (*name, value)).chain(signed) {
                copy.values.entry(name.to_owned()).or_insert_with(|| value.into());
            }
        }
        if source.covers == Covers::Situation && !is_blank {
            let unnamed = signers.iter().filter(|signer| signer.name.is_empty());
            filled.gaps.extend(unnamed.map(|signer| Gap { text: format!("{}: no name", signer.label), closure: None }));
        }
        Ok(Self { form, covers: source.covers, incident, stationery, filled, issue, title, signers })
    }

    pub fn print(&self, cx: &Context, format: Format, watch: paper::Watch<'_>) -> Result<Rendered> {
        let job = Job { form: self.form, stationery: &self.stationery, copies: &self.filled.copies };
        let mut rendered = Rendered {
            name: self.file_name(cx),
            gaps: self.filled.gaps.clone(),
            final_bars: self.filled.final_bars.clone(),
            title: self.title.clone(),
            signers: self.signers.clone(),
            ..Rendered::default()
        };
        match format {
            Format::Xlsx => rendered.bytes = paper::excel(job, watch)?,
            Format::Pdf => {
                let pdf = paper::pdf(job, watch)?;
                (rendered.bytes, rendered.pages) = (pdf.bytes, pdf.pages);
                if !pdf.missing.is_empty() {
                    let missing = join(", ", pdf.missing.iter().map(|c| format!("{c} (U+{:04X})", u32::from(*c))));
                    let text = format!("The font lacks these characters, which print as □: {missing}");
                    rendered.gaps.insert(0, Gap { text, closure: None });
                }
            }
        }
        Ok(rendered)
    }

    /// A name that Windows, too, will take.
    fn file_name(&self, cx: &Context) -> String {
        let (short, drill) = (self.form.short_title(), if cx.office.drill { "DRILL" } else { "" });
        let parts = match self.filled.name.as_str() {
            _ if self.filled.copies.is_empty() => [short, "blank"].join(" "),
            "" => join(" ", [drill, short, &self.incident.name, &cx.now.format("%Y-%m-%d %H%M").to_string()]),
            name if name.contains(short) => join(" ", [drill, name, &self.incident.name]),
            name => join(" ", [drill, short, name]),
        };
        let safe = one_line(&parts.replace(['<', '>', ':', '"', '/', '\\', '|', '?', '*', '.', ','], " "));
        gist(&safe, LONGEST_FILE_NAME).replace('…', "")
    }
}

fn as_of(cx: &Context, request: &ReportRequest) -> Result<Option<Time>> {
    let Some(text) = request.as_of.as_deref().filter(|text| !text.trim().is_empty()) else { return Ok(None) };
    let read = cx.listener().time(text, Lean::Nearest);
    read.map(Some).map_err(|reason| Error::in_field("as_of", format!("As of: {reason}")))
}

/// The name given, or else the officer's on the first line, the holder of the line's position, or
/// the name on the report before.
fn signers(
    cx: &Context,
    records: Reader<'_>,
    form: &Form,
    request: &ReportRequest,
    before: Option<&Issued>,
) -> Result<Vec<Signer>> {
    let (nobody, holders) = (BTreeMap::new(), settings::holders(cx, records)?);
    let given = request.signers.as_ref().unwrap_or(&nobody);
    if let Some(line) = given.keys().find(|line| form.signatures().all(|signature| signature.value != **line)) {
        return Err(Error::in_field(line, format!("The {} has no signature line called {line}.", form.short_title())));
    }
    let signer = |(position, signature): (usize, &paper::Signature)| {
        let (line, label) = (signature.value.clone(), signature.label.trim_end_matches(':').to_owned());
        let post = cx.profile().positions.iter().find(|post| post.signs.as_ref() == Some(&line));
        let usual = post.and_then(|post| holders.get(&post.id)).or(before.and_then(|before| before.signers.get(&line)));
        let name = match given.get(&line) {
            Some(name) if name.trim().is_empty() => String::new(),
            Some(name) => field::name(&line, &label, name)?,
            None if position == 0 && post.is_none() => cx.officer.clone(),
            None => usual.cloned().unwrap_or_default(),
        };
        Ok(Signer { line, label, name })
    };
    form.signatures().enumerate().map(signer).collect()
}
