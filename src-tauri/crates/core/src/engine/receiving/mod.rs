//! Takes in a pile of files, or pasted text. Each report is a save of its own, and what cannot be
//! settled is asked about and changes nothing.

mod accepting;
mod counted;
mod matching;
mod notices;
pub(crate) mod office_headings;
mod opening;
pub(crate) mod readers;
pub(crate) mod sent_down;
pub(crate) mod sms_parts;
mod waiting_parts;
mod workbook_heads;
mod workbook_rows;
pub(crate) mod workbooks;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::base::disk;
use crate::base::error::{Code, Error, Result};
use crate::base::time::{DateOrder, Time};
use crate::base::words::counted;
use crate::common::desk::Desk;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, MessageId, RecordId};
use crate::common::statements::{Contents, Route, Tally};
use crate::engine::chain::enclosures::Piece;
use crate::engine::chain::notices::Notices;
use crate::engine::chain::{packet, taking_up};
use crate::engine::imports::Rejection;
use crate::office::log;
use crate::office::log::acting::AcknowledgementText;

pub(crate) const FEATURE: Feature =
    Feature { calls: feature_calls![receive => receive], parts: &[&AcknowledgementText(counted::parts)] };

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Receiving {
    files: Option<Vec<PathBuf>>,
    /// SMS parts, or cells from a spreadsheet.
    text: Option<String>,
    /// Where a report goes that names no incident. With none, the newest open one.
    usual_incident: Option<String>,
    /// The name of the one report, of several in a file, that the answers are for.
    only: Option<String>,
    /// These four answer the questions.
    incident: Option<String>,
    from: Option<String>,
    accept_key: Option<bool>,
    dates: Option<DateOrder>,
}

/// A report that has been read, and not yet matched with anything here.
#[derive(Default)]
struct Arrival {
    form: String,
    route: Route,
    /// What it is known by.
    source: String,
    /// The incident's names at the sender.
    incident: Vec<String>,
    drill: bool,
    contents: Contents,
    notices: Notices,
    counted: Option<counted::Word>,
    pieces: Vec<Piece>,
    signer: Option<Signer>,
    rejected: Vec<Rejection>,
    warnings: Vec<String>,
    /// As it came, for the log: a file's name and bytes, or the text.
    file: Option<(String, Vec<u8>)>,
    text: String,
    via: &'static str,
}

struct Signer {
    office: String,
    station: String,
    is_traced: bool,
    revoked: Vec<String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "ReportFate")]
enum Fate {
    Counted,
    /// It is kept, and a newer one counts.
    Older,
    Duplicate,
    /// Some of its parts have yet to come.
    Waiting,
    Asks,
    #[default]
    Refused,
}

#[derive(Default, Serialize, TS)]
pub(crate) struct Received {
    /// The file, or nothing for pasted text.
    file: Option<PathBuf>,
    name: String,
    outcome: Fate,
    /// The one of `incident`, `from`, `accept_key` and `dates` that it asks for.
    asks: Option<String>,
    /// What the report itself calls its incident or its office, when that is asked.
    says: String,
    office: String,
    title: String,
    as_of: Option<Time>,
    incident: String,
    /// How many offices it speaks for, and all of their closures.
    offices: usize,
    tally: Tally,
    reason: String,
    rejected: Vec<Rejection>,
    warnings: Vec<String>,
    /// The message that logs it.
    pub message: Option<MessageId>,
    /// Set if it is an instruction, or the answer to one.
    task: Option<RecordId>,
    /// Set if it came from a higher office, and is shown on that screen.
    screen: Option<&'static str>,
    /// Set if it is a lower office's report that has been kept.
    #[serde(skip)]
    kept: Option<KeptReport>,
}

struct KeptReport {
    source: String,
    incident: IncidentId,
    form: String,
    files_awaited: usize,
}

impl Received {
    /// Says whether the office now holds the report.
    pub fn is_kept(&self) -> bool {
        matches!(self.outcome, Fate::Counted | Fate::Older | Fate::Duplicate)
    }

    fn failed(self, error: Error) -> Self {
        let asks = error.field.filter(|field| ["incident", "from", "accept_key", "dates"].contains(&field.as_str()));
        Self { outcome: if asks.is_some() { Fate::Asks } else { Fate::Refused }, asks, reason: error.message, ..self }
    }
}

pub(crate) fn receive(desk: &mut Desk, request: Receiving) -> Result<Vec<Received>> {
    let cx = desk.context()?;
    let files = request.files.as_deref().unwrap_or_default();
    let mut all = Vec::new();
    if let Some(text) = request.text.as_ref().filter(|text| !text.trim().is_empty()) {
        all.extend(take_one(desk, &request, "The pasted text", text.as_bytes())?);
    }
    for (done, file) in files.iter().enumerate() {
        // What has been taken in stays in, so the officer is told of that much.
        if cx.progress(done, files.len()).is_err() {
            break;
        }
        let is_packet = file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("packet"));
        match disk::read(file, if is_packet { packet::LARGEST_MB } else { log::mail::LARGEST_MB }) {
            Ok(bytes) => {
                let taken = take_one(desk, &request, &disk::name_of(file), &bytes)?;
                all.extend(taken.into_iter().map(|received| Received { file: Some(file.clone()), ..received }));
            }
            Err(error) => all.push(
                Received { file: Some(file.clone()), name: disk::name_of(file), ..Received::default() }.failed(error),
            ),
        }
    }
    // Parts in a later file may have completed what an earlier one lacked.
    let mut seen = std::collections::HashSet::new();
    all.reverse();
    all.retain(|received| {
        !received.name.starts_with("SR") || seen.insert(received.name.clone()) || received.outcome != Fate::Waiting
    });
    all.reverse();
    finish(desk, all)
}

/// Takes in the reports of one file or text.
pub(crate) fn take(desk: &mut Desk, request: &Receiving, name: &str, bytes: &[u8]) -> Result<Vec<Received>> {
    let all = take_one(desk, request, name, bytes)?;
    finish(desk, all)
}

/// Says of each report, at its last part, which files are still to come. Then brings up to date what was copied from it.
fn finish(desk: &mut Desk, mut all: Vec<Received>) -> Result<Vec<Received>> {
    let mut sources = std::collections::HashSet::new();
    let mut forms = std::collections::HashSet::new();
    for received in all.iter_mut().rev() {
        let Some(kept) = received.kept.take().filter(|kept| sources.insert(kept.source.clone())) else { continue };
        received.warnings.extend((kept.files_awaited > 0).then(|| {
            let files = counted(kept.files_awaited, "photograph or document has", "photographs or documents have");
            format!("{files} not come. If its packet is in parts, receive the others too.")
        }));
        if forms.insert((kept.incident.clone(), kept.form.clone())) {
            taking_up::refresh(desk, &kept.incident, &kept.form)?;
        }
    }
    Ok(all)
}

fn take_one(desk: &mut Desk, request: &Receiving, name: &str, bytes: &[u8]) -> Result<Vec<Received>> {
    let mut all = Vec::new();
    for opened in opening::open(desk, name, bytes, request.dates)?
        .into_iter()
        .filter(|opened| request.only.as_ref().is_none_or(|only| *only == opened.name))
    {
        let received = Received { name: opened.name, ..Received::default() };
        all.push(match opened.outcome {
            opening::Outcome::Waiting(reason) => Received { outcome: Fate::Waiting, reason, ..received },
            opening::Outcome::Refused(error) => received.failed(error),
            opening::Outcome::Read(arrival) => {
                let is_text = arrival.route == Route::Text;
                let is_notice = notices::keeper(&desk.context()?, &arrival).is_some();
                let accept = if is_notice { notices::accept } else { accepting::accept };
                let received = accept(desk, request, *arrival, received)?;
                if is_text && received.outcome != Fate::Asks {
                    waiting_parts::forget(desk, &received.name)?;
                }
                received
            }
        });
    }
    Ok(all)
}

/// A fault of this computer's stops the whole pile. Anything else is about one report.
fn is_about_the_report(error: &Error) -> bool {
    matches!(error.code, Code::Refused | Code::NotFound)
}
