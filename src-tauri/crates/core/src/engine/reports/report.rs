//! Fills a form from the records, and prints it.

use std::collections::BTreeSet;

use watchdesk_paper as paper;
use watchdesk_paper::{Form, Job, PageSetup};
use watchdesk_store::Reader;

use super::render::{Format, Rendered, Signer};
use super::timing::Timing;
use super::{BlankColumns, ListedColumns, prose, signers};
use crate::base::error::{Error, Result};
use crate::base::time::{self, minute};
use crate::base::words::{self, join};
use crate::common::desk::Context;
use crate::common::ids::TypedId;
use crate::common::incidents::{self, Incident};
use crate::common::records::saving;
use crate::common::report_data::issued::{self, Issued};
use crate::common::report_data::sources::{self, Covers, Source};
use crate::common::report_data::{Filled, Gap, ReportRequest, Subject};
use crate::common::statements::{Contents, Head, Statement};
use crate::common::{levels, questions};
use crate::engine::{chain, deadlines};

const AS_RECEIVED: &str = "COPY – AS RECEIVED";
const ADVANCE_COPY: &str = "ADVANCE COPY – UNSIGNED";

/// A form with its data, ready to print.
pub(super) struct Report {
    pub form: Form,
    pub covers: Covers,
    pub incident: Incident,
    pub stationery: PageSetup,
    pub filled: Filled,
    /// The forms that follow it in its file.
    enclosed: Vec<Report>,
    /// What it would be if it were issued now.
    pub issue: Issued,
    pub title: String,
    pub signers: Vec<Signer>,
    texts: Vec<prose::Paragraphs>,
    timing: Timing,
    pub is_empty: bool,
}

pub(crate) type WriteEditable = fn(Job<'_>) -> std::result::Result<Vec<u8>, paper::Error>;

impl Report {
    pub fn prepare(cx: &Context, records: Reader<'_>, request: &ReportRequest) -> Result<Self> {
        let mut report = Self::alone(cx, records, request)?;
        for id in &report.form.encloses {
            // Each takes the names for the signature lines that it shares.
            let lines: Vec<&String> = cx.library.form(id)?.signatures().map(|signature| &signature.value).collect();
            let signers = report
                .signers
                .iter()
                .filter(|signer| lines.contains(&&signer.line))
                .map(|signer| (signer.line.clone(), signer.name.clone()));
            let request =
                ReportRequest { form: id.clone(), signers: Some(signers.collect()), texts: None, ..request.clone() };
            let enclosed = Self::alone(cx, records, &request)?;
            if report.is_empty || !enclosed.is_empty {
                report.enclosed.push(enclosed);
            }
        }
        Ok(report)
    }

    fn alone(cx: &Context, records: Reader<'_>, request: &ReportRequest) -> Result<Self> {
        let form = cx.library.form(&request.form)?.clone().with_listed(|list, column| {
            let listed = cx.registry.all::<ListedColumns>().find_map(|listed| listed.0(cx, list, column));
            listed.unwrap_or_else(|| vec![column.clone()])
        });
        let source = sources::source(cx.registry, &form)?;
        refuse_misfit(cx, &form, source.covers, request)?;
        let incident = incidents::chosen(records, request.incident.as_deref())?;
        let series = issued::series(records, &request.form, &incident.id)?;
        let amended = request.amends.as_ref().map(|wanted| issued::find(records, &request.form, &incident, wanted));
        let amended = amended.transpose()?;
        let earlier = match amended.as_ref().or(series.last()) {
            Some(before) => before.signers.clone(),
            None => signers::last_typed(cx, records, &form, request, &incident)?,
        };
        let mut signers = signers::of(cx, records, &form, request, &earlier, &incident)?;
        let is_numbered = source.covers == Covers::Situation;
        let answering = Some(&incident).filter(|_| is_numbered && request.office.is_none());
        let timing = Timing::of(cx, records, request, answering, &series, amended.as_ref())?;

        let mut issue = Issued::next(&series, amended.as_ref());
        let skipped = request.number.map(|number| renumber(&mut issue, &form, number)).transpose()?.flatten();
        issue.at = cx.latest;
        issue.as_of = timing.moment;
        issue.cut_off = timing.cut_off;
        issue.is_extra = timing.cut_off.is_none();
        issue.r#final = request.r#final.unwrap_or(issue.r#final);
        issue.reason = saving::tidy_reason(request.reason.clone()).filter(|_| amended.is_some()).unwrap_or_default();
        issue.form = request.form.clone();
        issue.incident = incident.id.clone();
        let title = issue.called(form.short_title());
        let mut missed = if is_numbered { deadlines::reasons(records, &incident.id)? } else { Vec::new() };
        missed.retain(|reason| reason.due.min(reason.at) <= timing.until || Some(reason.due) == timing.cut_off);
        missed.retain(|reason| match &amended {
            Some(amended) => amended.carried.contains(&reason.id.of_any_kind()),
            None => series.iter().all(|earlier| !earlier.carried.contains(&reason.id.of_any_kind())),
        });
        issue.carried = missed.iter().map(|reason| reason.id.of_any_kind()).collect();

        let subject = Subject { request, incident: &incident, issue: &issue, title: &title, as_of: issue.as_of };
        let then = Context { until: Some(timing.until), ..cx.as_of(timing.moment) };
        let then = if is_numbered || request.as_of.is_some() { &then } else { cx };
        let is_blank = request.blank == Some(true);
        let mut filled = match &request.office {
            _ if is_blank => {
                let mut blank = Filled::default();
                cx.registry.all::<BlankColumns>().for_each(|columns| columns.0(&mut blank));
                blank
            }
            Some(office) => chain::as_received(then, records, &subject, office)?,
            None => (source.fill)(then, records, &subject).inspect(|filled| check_names(source, filled))?,
        };
        let is_empty = match source.covers {
            Covers::Span | Covers::Month => filled.copies.iter().all(|copy| copy.tables.values().all(Vec::is_empty)),
            _ => filled.copies.iter().all(|copy| copy.values.is_empty() && copy.tables.is_empty()),
        };
        signers::take_from_data(&mut signers, &filled);
        let form = form.in_runs("office", &filled.offices).in_runs("day", &filled.days);
        let mut stationery = page_setup(cx)?;
        if is_blank {
            stationery.marks.clear();
        }
        let is_lowest = cx.profile().levels.first().is_none_or(|lowest| lowest.value == cx.office.level);
        let shared = [
            ("office", cx.office.name.clone()),
            ("region", if cx.office.region.is_empty() { levels::own_region(cx) } else { cx.office.region.clone() }),
            ("station", cx.office.address.clone()),
            ("telephone", cx.office.telephone.clone()),
            ("email", cx.office.email.clone()),
            ("higher_office", if is_lowest { String::new() } else { cx.office.name.clone() }),
            ("next_office", levels::next_office_up(cx)),
            ("incident", incident.name.clone()),
            ("as_of", cx.calendar.long(issue.as_of)),
            ("cut_off", issue.cut_off.map(|due| cx.calendar.long(due)).unwrap_or_default()),
            ("date", time::long_date(cx.calendar.day(issue.as_of))),
            ("short_date", cx.calendar.day(issue.as_of).format("%m/%d/%Y").to_string()),
            ("time", cx.calendar.time(issue.as_of)),
            ("report", if is_numbered { title.clone() } else { String::new() }),
            ("amendment_reason", issue.reason.clone()),
            ("missed", join("\n", missed.iter().map(|reason| reason.wording(cx)))),
        ];
        for copy in &mut filled.copies {
            let signed = signers.iter().map(|signer| (signer.line.as_str(), &signer.name));
            for (name, value) in shared.iter().map(|(name, value)| (*name, value)).chain(signed) {
                copy.values.entry(name.to_owned()).or_insert_with(|| value.into());
            }
        }
        let texts = prose::write(&form, request.texts.as_ref(), &mut filled)?;
        if is_numbered && !is_blank && request.office.is_none() {
            let own = || Statement { head: Head::own(cx, &subject), content: serde_json::json!(filled.copies.first()) };
            filled.contents =
                filled.contents.take().or_else(|| Some(Contents { statements: vec![own()], absent: Vec::new() }));
            let open = questions::all(cx, records)?
                .into_iter()
                .filter(|question| question.incident.is_empty() || question.incident == incident.id);
            filled.gaps.splice(
                0..0,
                open.map(|question| Gap::new(format!("Open conflict. {}: {}", question.title, question.detail))),
            );
            let unnamed = signers.iter().filter(|signer| signer.name.is_empty());
            filled.gaps.extend(unnamed.map(|signer| Gap::new(format!("{}: no name", signer.label))));
            filled.gaps.extend(lacking_settings(cx, &form));
            filled.gaps.extend(out_of_turn(cx, &form, &issue, &series));
            filled.gaps.extend(timing.gaps(cx).into_iter().chain(skipped));
        }
        issue.addressed_to.clone_from(&filled.addressed_to);
        issue.signers = signers.iter().map(|signer| (signer.line.clone(), signer.name.clone())).collect();
        Ok(Self {
            form,
            covers: source.covers,
            incident,
            stationery,
            filled,
            enclosed: Vec::new(),
            issue,
            title,
            signers,
            texts,
            timing,
            is_empty,
        })
    }

    /// Marks it, if it is a lower office's report or one that has yet to be issued.
    pub fn marked(mut self, request: &ReportRequest) -> Self {
        if request.office.is_some() {
            self.stationery.marks.push(AS_RECEIVED.to_owned());
        } else if self.covers == Covers::Situation && !self.filled.copies.is_empty() && request.record.is_none() {
            self.stationery.marks.push(ADVANCE_COPY.to_owned());
            self.filled.name = format!("{} advance copy", self.title);
        }
        self
    }

    /// Makes a file that is edited in another program.
    pub fn editable(&self, cx: &Context, write: WriteEditable) -> Result<Rendered> {
        let bytes = write(Job { form: &self.form, stationery: &self.stationery, copies: &self.filled.copies })?;
        Ok(Rendered { bytes, name: self.file_name(cx), gaps: self.filled.gaps.clone(), ..Rendered::default() })
    }

    pub fn print(&self, cx: &Context, format: Format, watch: paper::Watch<'_>) -> Result<Rendered> {
        let all = [self].into_iter().chain(&self.enclosed);
        let jobs: Vec<Job<'_>> = all
            .map(|report| Job { form: &report.form, stationery: &self.stationery, copies: &report.filled.copies })
            .collect();
        let mut rendered = Rendered {
            name: self.file_name(cx),
            gaps: self.filled.gaps.clone(),
            final_bars: self.filled.final_bars.clone(),
            title: self.title.clone(),
            signers: self.signers.clone(),
            texts: self.texts.clone(),
            as_of: Some(self.issue.as_of),
            is_empty: self.is_empty,
            is_for_cut_off: self.timing.is_owed(),
            cut_off: self.timing.cut_off,
            cut_offs: self
                .timing
                .cut_offs
                .iter()
                .filter(|cut_off| cut_off.is_open || Some(cut_off.due) == self.timing.cut_off)
                .map(|cut_off| cut_off.due)
                .collect(),
            ..Rendered::default()
        };
        match format {
            Format::Xlsx => rendered.bytes = paper::excel(&jobs, watch)?,
            Format::Txt => rendered.bytes = join("\n", jobs.into_iter().map(paper::text)).into_bytes(),
            Format::Packet | Format::Eml => {
                return Err(Error::refused(
                    "Only an issued report can be saved as a packet or an e-mail. Issue it first.",
                ));
            }
            Format::Pdf => {
                let pdf = paper::pdf(&jobs, watch)?;
                rendered.gaps.splice(0..0, missing_characters(&pdf));
                rendered.bytes = pdf.bytes;
                rendered.pages = pdf.pages;
            }
        }
        Ok(rendered)
    }

    fn file_name(&self, cx: &Context) -> String {
        let short = self.form.short_title();
        let drill = cx.office.mark();
        let parts = match self.filled.name.as_str() {
            _ if self.filled.copies.is_empty() => [short, "blank"].join(" "),
            "" => join(" ", [drill, short, &self.incident.name, &cx.now.format("%Y-%m-%d %H%M").to_string()]),
            name if name.contains(short) => join(" ", [drill, name, &self.incident.name]),
            name => join(" ", [drill, short, name]),
        };
        words::file_name(&parts)
    }
}

pub(super) fn missing_characters(pdf: &paper::Pdf) -> Option<Gap> {
    let missing = join(", ", pdf.missing.iter().map(|c| format!("{c} (U+{:04X})", u32::from(*c))));
    (!missing.is_empty())
        .then(|| Gap::new(format!("No font on this computer has these characters, which print as □: {missing}")))
}

/// In a debug build, and so in every test, stops at a name that the source gives but does not list.
fn check_names(source: &Source, filled: &Filled) {
    let Some(names) = source.names.as_ref().filter(|_| cfg!(debug_assertions)) else { return };
    let mut unlisted: BTreeSet<&str> = filled.copies.iter().flat_map(|copy| names.unlisted_in(copy)).collect();
    for (_, column) in filled.offices.iter().chain(&filled.days).flatten() {
        unlisted.remove(column.as_str());
    }
    assert!(unlisted.is_empty(), "the data {} does not list {unlisted:?}", source.name);
}

fn refuse_misfit(cx: &Context, form: &Form, covers: Covers, request: &ReportRequest) -> Result<()> {
    let has_span = request.from.is_some() || request.until.is_some();
    let misfits = [
        (
            request.record.is_some()
                && !matches!(covers, Covers::Record | Covers::Month)
                && sources::about(cx, form).is_none(),
            "record",
            "is not about one record",
        ),
        (has_span && matches!(covers, Covers::Situation | Covers::Office), "from", "does not cover a period of time"),
        (request.office.is_some() && covers != Covers::Situation, "office", "is not sent by lower offices"),
        (request.cut_off.is_some() && covers != Covers::Situation, "cut_off", "has no cut-off"),
        (request.r#final == Some(true) && covers != Covers::Situation, "final", "cannot be marked as final"),
    ];
    match misfits.into_iter().find(|(holds, ..)| *holds) {
        Some((_, field, why)) => Err(Error::in_field(field, format!("The {} {why}.", form.short_title()))),
        None => Ok(()),
    }
}

/// The form has a line for the office's region, and Settings does not give it.
fn lacking_settings(cx: &Context, form: &Form) -> Option<Gap> {
    let is_printed = form.fields().any(|field| field.value == "region" && field.when.is_none());
    (is_printed && cx.office.region.is_empty() && !levels::has_lower_offices(cx))
        .then(|| Gap::new("Region: not given. Enter it in Settings".to_owned()))
}

/// Gives the report a number of the officer's choice. Gives a gap if that skips numbers after a report issued here.
fn renumber(issue: &mut Issued, form: &Form, number: u32) -> Result<Option<Gap>> {
    const HIGHEST: u32 = 9_999;
    let next = std::mem::replace(&mut issue.number, number);
    let last = format!("{} No. {}", form.short_title(), next - 1);
    match number {
        _ if issue.amendment > 0 => Err(Error::in_field("number", "An amendment keeps the number of its report.")),
        0 | HIGHEST.. => Err(Error::in_field("number", format!("Number: give one from 1 to {}.", HIGHEST - 1))),
        _ if number < next => {
            Err(Error::in_field("number", format!("{last} has been issued. Give {next} or a higher number.")))
        }
        _ => Ok((next > 1 && number > next).then(|| Gap::new(format!("Its number skips some: the last was {last}")))),
    }
}

fn out_of_turn(cx: &Context, form: &Form, issue: &Issued, series: &[Issued]) -> Option<Gap> {
    let before = series.last().filter(|_| issue.amendment == 0)?;
    let called = before.called(form.short_title());
    if minute(issue.as_of) < minute(before.moment()) {
        return Some(Gap::new(format!(
            "Its \"As of\" is earlier than that of {called}, {}",
            cx.calendar.short(before.moment())
        )));
    }
    before.r#final.then(|| Gap::new(format!("It comes after {called}")))
}

pub(crate) fn page_setup(cx: &Context) -> Result<PageSetup> {
    Ok(PageSetup {
        paper: cx.office.paper(cx.profile()),
        letterhead: cx.office.letterhead(cx.profile()),
        logo: cx.office.logo.as_ref().map(|logo| logo.load(&cx.attachments)).transpose()?.flatten(),
        marks: cx.office.drill.then(|| "DRILL".to_owned()).into_iter().collect(),
    })
}
