//! All of a request's documents in one ZIP file, under a list of what it holds and what it lacks.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::dossier::Dossier;
use super::requests::{Request, Requests};
use crate::base::error::{Error, Result};
use crate::base::words::file_name;
use crate::common::desk::Desk;
use crate::common::records::Kind;
use crate::common::report_data::{ReportRequest, sources};
use crate::common::{incidents, stored};
use crate::dpwh::damage;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::documents::Paperwork;
use crate::engine::reports::Format;
use crate::engine::reports::zip_file::{self, Part, Written};

/// The name under which the profile gives the form of the list.
const CONTENTS: &str = "contents";

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Packing {
    file: PathBuf,
    /// By id or name. With none, the incident's newest.
    request: Option<String>,
    incident: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct Packed {
    file: PathBuf,
    files: usize,
    missing: Vec<String>,
    /// Why it is not eligible.
    reasons: Vec<String>,
    doubts: Vec<String>,
}

pub(crate) fn write(desk: &mut Desk, Packing { file, request, incident }: Packing) -> Result<Packed> {
    let (dossier, parts) = desk.read(|cx, records| {
        let request: Option<Request> = match request {
            Some(wanted) => Some(stored::identified(&Requests::named(records, &wanted, incident.as_deref())?)),
            None => stored::list_valid(
                records,
                &Requests.query().within(&incidents::chosen(records, incident.as_deref())?.id),
            )?
            .pop(),
        };
        let dossier = Dossier::of(
            cx,
            records,
            request.ok_or_else(|| Error::not_found("The incident has no request for funds."))?,
        )?;
        let Dossier { request, priced, .. } = &dossier;
        let printed = |name: String, form: &str, format| -> Result<Option<Part>> {
            let record = match sources::about(cx, cx.library.form(form)?) {
                Some("damage") => Some(dossier.damage.as_ref().map(|damage| damage.id.to_string())),
                Some("estimate") => Some(priced.as_ref().map(|priced| priced.estimate.id.to_string())),
                about => about.map(|_| Some(request.id.to_string())),
            };
            let wanted = ReportRequest {
                form: form.to_owned(),
                incident: Some(request.incident.to_string()),
                record: record.clone().flatten(),
                ..ReportRequest::default()
            };
            Ok((record != Some(None)).then(|| Part::Named(name, Box::new(wanted), format)))
        };
        let mut parts = Vec::new();
        if let Some(form) = super::RULES.of(cx.profile()).forms.get(CONTENTS) {
            parts.extend(printed("00 Contents, and what is missing".to_owned(), form, Format::Pdf)?);
        }
        for (number, wanted) in (1..).zip(&dossier.documents) {
            let name = file_name(&format!("{number:02} {}", wanted.what.label()));
            let formats =
                if wanted.what == Paperwork::Program { &[Format::Xlsx, Format::Pdf][..] } else { &[Format::Pdf] };
            let form = wanted.form.iter().filter(|_| wanted.is_printed());
            for (form, format) in form.flat_map(|form| formats.iter().map(move |format| (form, *format))) {
                parts.extend(printed(name.clone(), form, format)?);
            }
            parts.extend(
                wanted
                    .files
                    .iter()
                    .filter_map(|document| document.file.clone())
                    .map(|file| Part::Attached(name.clone(), file)),
            );
        }
        if request.nature == Nature::Clearing {
            parts.extend(printed("Losses".to_owned(), cx.library.form_with(damage::paper::LOSSES), Format::Pdf)?);
        }
        Ok((dossier, parts))
    })?;
    let Written { files, lost } = zip_file::write(desk, &file, &parts)?;
    let missing =
        dossier.missing().map(|document| format!("{}: {}", document.what.label(), document.lack_in_a_sentence()));
    Ok(Packed {
        file,
        files,
        missing: missing.chain(lost).collect(),
        reasons: dossier.bars(),
        doubts: dossier.doubts.clone(),
    })
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct PackingAll {
    folder: PathBuf,
    incident: Option<String>,
}

/// Writes a package for each of the office's own requests. Each is numbered, since two projects may have one name.
pub(crate) fn write_all(desk: &mut Desk, PackingAll { folder, incident }: PackingAll) -> Result<Vec<Packed>> {
    const LONGEST_NAME: usize = 70;
    let mut requests: Vec<Request> = desk.read(|_, records| {
        stored::list_valid(records, &Requests.query().within(&incidents::chosen(records, incident.as_deref())?.id))
    })?;
    requests.retain(|request| request.source.is_empty());
    if requests.is_empty() {
        return Err(Error::not_found("The incident has no request for funds of this office's own."));
    }
    let packed = (1..).zip(requests).map(|(number, request)| {
        let name: String = file_name(&request.name).chars().take(LONGEST_NAME).collect();
        let file = folder.join(format!("{number:02} {}.zip", name.trim_end_matches([' ', '.'])));
        write(desk, Packing { file, request: Some(request.id.to_string()), incident: None })
    });
    packed.collect()
}
