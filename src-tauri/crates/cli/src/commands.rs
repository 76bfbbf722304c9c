//! Each command as calls of the API.

use std::path::Path;

use clap::CommandFactory;
use clap::error::ErrorKind;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use watchdesk_core::folder::{self, Claim};
use watchdesk_core::{Clock, Code, Desk, Error, Format, Login, Result, accounts, backups};

use crate::arguments::{Arguments, BackupKey, Command, Demo, Init, Listing, Report, Roster, WantedCopy, Warning};
use crate::calls::answers::Overview;
use crate::calls::{self, Call};
use crate::output::{print, print_all, print_warned, tell, warn_of, warn_of_gaps, without};
use crate::{chain, deadlines, importing, inbox, incidents, pins, secrets, sets, stations, tasks};

/// What the id of a lower office's row begins with.
const LOWER_ROW: &str = "row-";

pub fn run(Arguments { data, incident, officer, command }: Arguments) -> Result<()> {
    let data = match (data, &command) {
        (Some(data), _) => data,
        (None, Command::Demo(_)) => folder::drill_of(&folder::usual()?),
        (None, _) => folder::usual()?,
    };
    let ask_pin = |name: &str| {
        let pin = secrets::ask("WATCHDESK_PIN", &format!("{name}'s PIN"));
        pin.or_else(|| {
            tell("note", "A PIN comes from WATCHDESK_PIN, or from a prompt at a terminal.");
            None
        })
    };
    let who = Login::named(officer.clone(), Some(std::sync::Arc::new(ask_pin)));
    if let Command::Join(join) = command {
        return stations::join(&data, who, join);
    }
    if let Command::Warning(Warning::Assess { files }) = &command {
        return assess(&data, files);
    }
    if let Command::Read { file } = &command {
        return inbox::read(open_if_set_up(&data)?.as_mut(), file);
    }
    if matches!(command, Command::Restore { .. } | Command::ShareFolder) {
        return replace_records(&data, who, command);
    }
    let mut desk = match &command {
        Command::Init(init) => set_up(&data, init, officer)?,
        Command::Demo(demo) => start_drill(&data, demo)?,
        _ => open(&data)?,
    };
    desk.who = who;
    let overview = match (calls::Overview {}).answer(&mut desk) {
        // A folder too damaged to show anything must still be checked and mended.
        Err(_) if matches!(command, Command::Verify { .. }) => Overview::default(),
        overview => overview.inspect(|overview| warn_of_office(overview, &command))?,
    };
    Cli { desk, incident, overview }.run(command)
}

/// Runs a command that must have the folder to itself.
fn replace_records(data: &Path, who: Login, command: Command) -> Result<()> {
    let claim = folder::claim(data);
    if matches!(claim, Claim::Taken) {
        return Err(Error::refused("The window is open on this folder. Close it, or do this from its Settings."));
    }
    print(&match command {
        Command::Restore { file, replace } => {
            json!(secrets::with_passphrase("The backup's passphrase or recovery key", |secret| {
                let request = backups::Restore { file: file.clone(), replace };
                backups::restore_with(data, Clock::system(), who.clone(), request, secret.as_deref())
            })?)
        }
        _ => json!({ "data": accounts::use_shared(data, Clock::system(), who)? }),
    });
    Ok(())
}

fn set_up(data: &Path, init: &Init, officer: Option<String>) -> Result<Desk> {
    let Some(officer) = officer else {
        Arguments::command().error(ErrorKind::MissingRequiredArgument, "init needs --officer <NAME>").exit()
    };
    let Init { profile, office, level, region, station } = init.clone();
    let mut desk = Desk::create(data, Clock::system())?;
    calls::SetUp { profile, office, officer, level, region, station }.json(&mut desk)?;
    Ok(desk)
}

fn start_drill(data: &Path, demo: &Demo) -> Result<Desk> {
    let Demo { profile, level, messages, closures } = demo.clone();
    let mut desk = Desk::create(data, Clock::system())?;
    calls::StartDrill { profile, level, messages, closures }.json(&mut desk)?;
    Ok(desk)
}

fn warn_of_office(overview: &Overview, command: &Command) {
    warn_of(&overview.warnings());
    let clock_warning = overview.clock_warning();
    if !clock_warning.is_empty() && !matches!(command, Command::AcceptClock) {
        tell("warning", &format!("{clock_warning} If the clock is right, run `watchdesk-cli accept-clock`."));
    }
    let officer = overview.officer();
    if !overview.people().iter().any(|person| person.name() == officer) {
        tell("warning", &format!("\"{officer}\" is not in the office's directory."));
    }
}

fn open(data: &Path) -> Result<Desk> {
    Desk::open(data, Clock::system()).map_err(|error| match error.code {
        Code::NotSetUp => Error::refused(format!("{error} Run `watchdesk-cli init` or `watchdesk-cli demo` first.")),
        Code::Damaged => Error::fault(format!("{error} Run `watchdesk-cli restore` to restore a backup.")),
        _ => error,
    })
}

fn open_if_set_up(data: &Path) -> Result<Option<Desk>> {
    match Desk::open(data, Clock::system()) {
        Err(error) if error.code == Code::NotSetUp => Ok(None),
        opened => opened.map(Some),
    }
}

/// It needs no office, but takes the templates of one that is set up.
fn assess(data: &Path, files: &[std::path::PathBuf]) -> Result<()> {
    let mut desk = open_if_set_up(data)?;
    let (judged, refused): (Vec<_>, Vec<_>) =
        watchdesk_core::assess(desk.as_mut(), files)?.into_iter().partition(Result::is_ok);
    print_all("advice", &judged.into_iter().flatten().collect::<Vec<_>>());
    let refused: Vec<String> = refused.into_iter().filter_map(Result::err).map(|error| error.message).collect();
    if refused.is_empty() { Ok(()) } else { Err(Error::refused(refused.join("\n"))) }
}

pub struct Cli {
    pub desk: Desk,
    pub incident: Option<String>,
    pub overview: Overview,
}

impl Cli {
    fn run(mut self, command: Command) -> Result<()> {
        let incident = self.incident.clone();
        match command {
            Command::Init(_) | Command::Demo(_) | Command::Restore { .. } | Command::ShareFolder | Command::Join(_) => {
                let overview = &self.overview;
                let office = overview.office();
                print(&json!({
                    "data": overview.folder(), "station": overview.station(), "officer": overview.officer(),
                    "office": office.name(), "profile": office.profile(), "drill": office.drill(),
                }));
            }
            Command::Incident(command) => incidents::run(&mut self, command)?,
            Command::Step { id, step, by, at } => self.print(calls::Advance {
                message: id,
                step,
                fields: Some(json!({ "by": by, "at": at })),
                version: None,
            })?,
            Command::Alert { level, reason, by } => {
                let fields = json!({ "level": level, "reason": reason, "declared_by": by });
                self.print(calls::Add { kind: "alert".to_owned(), id: None, incident, fields })?;
            }
            Command::Due { at, missed } => deadlines::print_due(&mut self, at, missed)?,
            Command::Settle { key, outcome, reason } => {
                let done = json!({ "key": key, "outcome": outcome });
                self.confirm(calls::Settle { deadlines: vec![key], outcome, reason }, done)?;
            }
            Command::Roster(Roster::Fill { month, per_shift, afresh }) => {
                self.print(calls::FillRoster { month, per_shift, afresh: Some(afresh) })?
            }
            Command::Roster(Roster::Approve { month, approved_by }) => {
                self.print(calls::ApproveRoster { month, approved_by })?
            }
            Command::Roster(Roster::Calendar { month, person, alert, output }) => {
                let calendar = self.desk.duty_calendar(&converted(calls::CalendarRequest { month, person, alert })?)?;
                calendar.save(&output)?;
                print(&json!({ "file": output.display().to_string(), "bytes": calendar.bytes.len() }));
            }
            Command::AcceptClock => self.confirm(calls::AcceptClock {}, json!({ "now": self.overview.now() }))?,
            Command::Add { kind, json } => {
                self.print(calls::Add { kind, id: None, incident, fields: fields(&json)? })?
            }
            Command::Edit { kind, id, json, reason, update } => {
                self.print(calls::Edit { kind, id, fields: fields(&json)?, reason: Some(reason), update })?
            }
            Command::Update { id, json } if id.starts_with(LOWER_ROW) => {
                let mut fields = fields(&json)?;
                fields["row"] = json!(id);
                self.print(calls::Add { kind: "row-note".to_owned(), id: None, incident: None, fields })?
            }
            Command::Update { id, json } => {
                self.print(calls::AddUpdate { record: id, id: None, fields: fields(&json)? })?
            }
            Command::List(listing) => {
                let kind = listing.kind.clone();
                let found = self.list_call(listing)?.json(&mut self.desk)?;
                print_all(&kind, items(&found));
            }
            Command::Export { list, output } => {
                let calls::List { kind, incident, search, limit, own } = self.list_call(list)?;
                let list = calls::Listing { kind, incident, search, limit, own };
                self.print(calls::Export { list, file: text_of(&output)? })?
            }
            Command::Ask { words } => {
                let answers = calls::AskAboutRoad { text: words.join(" ") }.answer(&mut self.desk)?;
                if answers.closing().is_empty() {
                    return Err(Error::refused("Name a road, a bridge, a town or a region."));
                }
                print_all("answer", &answers.rows());
                tell("note", &answers.closing());
            }
            Command::Acknowledge { messages } => {
                print_all("message", items(&calls::Acknowledge { messages }.json(&mut self.desk)?))
            }
            Command::Read { file } => inbox::read(Some(&mut self.desk), &file)?,
            Command::Inbox(command) => inbox::run_inbox(&mut self, command)?,
            Command::Sms(command) => inbox::run_sms(&mut self, command)?,
            Command::Network(command) => crate::network::run(&mut self, command)?,
            Command::Task(command) => tasks::run(&mut self, command)?,
            Command::Set(command) => sets::run(&mut self, command)?,
            Command::Import {
                kind,
                file,
                columns,
                dry_run,
                dates,
                decimals,
                month,
                estimate,
                remove_missing,
                no_headings,
            } => {
                let is_piped = file == Path::new("-");
                let request = calls::Import {
                    kind,
                    file: (!is_piped).then(|| text_of(&file)).transpose()?,
                    text: is_piped.then(chain::standard_input).transpose()?,
                    incident,
                    dry_run,
                    dates,
                    decimals,
                    month,
                    estimate,
                    remove_missing: Some(remove_missing),
                    has_headings: Some(!no_headings),
                    columns: Some(columns.into_iter().collect()),
                };
                importing::run(&mut self, request)?;
            }
            Command::Map { output } => self.print(calls::ExportMap { file: text_of(&output)?, incident })?,
            Command::Revise { request, reason } => self.print(calls::ReviseRequest { request, reason })?,
            Command::ConfirmEvaluation { request } => self.print(calls::ConfirmEvaluation { id: request })?,
            Command::Package { output, record } => {
                let packed =
                    calls::Package { file: text_of(&output)?, request: record, incident }.answer(&mut self.desk)?;
                warn_of(&packed.reasons());
                warn_of(&packed.doubts());
                warn_of(&packed.missing());
                print(&packed.0);
            }
            Command::Warning(Warning::Assess { .. }) => {}
            Command::Warning(Warning::Cap { id, output }) => {
                let file = text_of(&output)?;
                self.confirm(calls::ExportCap { id, file: file.clone() }, json!({ "file": file }))?
            }
            Command::Forms => print_all("form", &self.overview.forms()),
            Command::Print { wanted, printer, copies, paper } => {
                let pdf = self.desk.render(&converted(request_of_copy(wanted, incident))?, Format::Pdf)?;
                let printer = self.desk.print(&pdf, printer.as_deref(), &copies.to_string(), paper.as_deref())?;
                warn_of_gaps(&converted::<Vec<_>>(&pdf.gaps)?);
                print(&json!({ "printer": printer, "copies": copies, "pages": pdf.pages }));
            }
            Command::Report { wanted, output } => {
                let request = request_of_copy(wanted, incident);
                let rendered = match output.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
                    Some("pptx") => self.desk.render_slides(&converted(request)?),
                    Some("docx") => self.desk.render_word(&converted(request)?),
                    Some("png") => self.desk.render_picture(&converted(request)?),
                    _ => self.desk.render(&converted(request)?, Format::of(&output)?),
                }?;
                rendered.save(&output)?;
                warn_of_gaps(&converted::<Vec<_>>(&rendered.gaps)?);
                let pages = Some(rendered.pages).filter(|_| Format::of(&output) == Ok(Format::Pdf));
                print(&json!({ "file": output.display().to_string(), "bytes": rendered.bytes.len(), "pages": pages }));
            }
            Command::Issue(report) => {
                let issued = calls::Issue { report: request_for(report, incident), id: None }.answer(&mut self.desk)?;
                warn_of_gaps(&issued.gaps());
                print(&without(issued.0, "gaps"));
            }
            Command::Backup { file, encrypt } => {
                self.print(calls::BackUp { file: text_of(&file)?, passphrase: secrets::new_passphrase(encrypt)? })?
            }
            Command::BackupKey(BackupKey::New { output }) => {
                let key = calls::NewBackupKey {}.answer(&mut self.desk)?;
                if Format::of(&output)? != Format::Pdf || output.exists() {
                    return Err(Error::refused(
                        "Name a new file that ends in .pdf. An earlier sheet may still be needed.",
                    ));
                }
                self.desk.recovery_sheet(&key)?.save(&output)?;
                self.confirm(
                    calls::UseBackupKey { key: Some(key) },
                    json!({ "encrypted": true, "sheet": text_of(&output)? }),
                )?
            }
            Command::BackupKey(BackupKey::Off) => {
                self.confirm(calls::UseBackupKey { key: None }, json!({ "encrypted": false }))?
            }
            Command::Archive { file } => self.print(calls::Archive { file: text_of(&file)?, incident })?,
            Command::Chain(command) => chain::run(&mut self, command)?,
            Command::Undo { id } => self.print(calls::UndoImport { id })?,
            Command::Settings { json } => {
                if let Some(json) = json {
                    calls::ChangeOffice { fields: fields(&json)? }.json(&mut self.desk)?;
                }
                print(&calls::Overview {}.answer(&mut self.desk)?.office().0);
            }
            Command::ShareForms => self.print(calls::ShareForms {})?,
            Command::Stations(command) => stations::run(&mut self, command)?,
            Command::Pin(command) => pins::run(&mut self, command)?,
            Command::Role { name, role } => self.confirm_as_given(calls::SetRole { person: name, role })?,
            Command::Verify { rebuild } => self.verify(rebuild)?,
        }
        Ok(())
    }

    /// Makes a call, and prints its answer.
    pub fn print(&mut self, call: impl Call) -> Result<()> {
        call.json(&mut self.desk).map(print_warned)
    }

    /// Makes a call that has no answer, and prints what was done.
    pub fn confirm(&mut self, call: impl Call, done: Value) -> Result<()> {
        call.json(&mut self.desk).map(|_| print(&done))
    }

    /// Makes a call that has no answer, and prints its arguments.
    pub fn confirm_as_given(&mut self, call: impl Call) -> Result<()> {
        let given = json!(call);
        self.confirm(call, given)
    }

    /// Gives the id of the incident that `--incident` names, or else of the newest open one.
    pub fn chosen_incident(&mut self) -> Result<String> {
        Ok(calls::FindIncident { name: self.incident.clone() }.answer(&mut self.desk)?.id())
    }

    fn list_call(&mut self, Listing { kind, search, limit, all }: Listing) -> Result<calls::List> {
        let everywhere = all || (search.is_some() && self.incident.is_none());
        let incident = if everywhere { None } else { Some(self.chosen_incident()?) };
        Ok(calls::List { kind, incident, search, limit, own: None })
    }

    fn verify(&mut self, rebuild: bool) -> Result<()> {
        let desk = &mut self.desk;
        let verified = if rebuild { calls::Rebuild {}.answer(desk) } else { calls::Verify {}.answer(desk) }?;
        print(&verified.0);
        if verified.needs_rebuild() {
            tell(
                "note",
                "The history is not damaged. Run `watchdesk-cli verify --rebuild` to repair the query tables.",
            );
        }
        if !verified.ok() {
            return Err(Error::fault(format!(
                "The check found problems in the data folder.\n{}",
                verified.problems().join("\n")
            )));
        }
        Ok(())
    }
}

fn request_of_copy(WantedCopy { report, blank, issued }: WantedCopy, incident: Option<String>) -> calls::ReportRequest {
    calls::ReportRequest { blank: Some(blank), issued, ..request_for(report, incident) }
}

fn request_for(report: Report, incident: Option<String>) -> calls::ReportRequest {
    let Report {
        form,
        record,
        from,
        until,
        as_of,
        cut_off,
        is_final,
        number,
        amends,
        reason,
        office,
        texts,
        signers,
        map_frame,
    } = report;
    calls::ReportRequest {
        form,
        incident,
        record,
        from,
        until,
        blank: None,
        issued: None,
        as_of,
        cut_off,
        r#final: is_final.then_some(true),
        number,
        amends,
        reason,
        signers: Some(json!(signers)),
        texts: Some(texts.into_iter().collect()),
        office,
        map_frame,
    }
}

/// Turns one of the command line's types into core's type of the same shape, or back.
pub fn converted<T: DeserializeOwned>(value: impl Serialize) -> Result<T> {
    Ok(serde_json::from_value(json!(value))?)
}

fn fields(argument: &str) -> Result<Value> {
    let text = if argument == "-" { chain::standard_input()? } else { argument.to_owned() };
    match serde_json::from_str(text.trim_start_matches('\u{feff}')) {
        Ok(Value::Object(fields)) => Ok(Value::Object(fields)),
        Ok(_) => {
            Err(Error::refused("The JSON must be one object, such as {\"from\": \"Crew 1\", \"body\": \"All clear\"}."))
        }
        Err(error) => Err(Error::refused(format!("The JSON cannot be read: {error}."))),
    }
}

pub fn text_of(path: &Path) -> Result<String> {
    let refusal = || Error::refused(format!("The name {} is not valid text. Rename the file.", path.display()));
    path.to_str().map(str::to_owned).ok_or_else(refusal)
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().map(Vec::as_slice).unwrap_or_default()
}
