//! Each command as calls of the API.

use std::path::Path;

use clap::CommandFactory;
use clap::error::ErrorKind;
use serde::Serialize;
use serde_json::{Value, json};
use watchdesk_core::folder::{self, Claim};
use watchdesk_core::{Clock, Code, Desk, Error, Format, Login, Result, backups};

use crate::arguments::{Arguments, Command, Incident, Roster, Warning};
use crate::output::{print, print_all, print_warned, tell, warn_of, warn_of_rows};
use crate::{chain, pins, secrets, stations};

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
    if let Command::Restore { file, replace } = command {
        let claim = folder::claim(&data);
        if matches!(claim, Claim::Taken) {
            return Err(Error::refused("The window is open on this folder. Close it, or restore from its Settings."));
        }
        print(&json!(backups::restore(&data, Clock::system(), who, backups::Restore { file, replace })?));
        return Ok(());
    }
    let founding = match &command {
        Command::Init(init) => {
            let Some(officer) = &officer else {
                Arguments::command().error(ErrorKind::MissingRequiredArgument, "init needs --officer <NAME>").exit()
            };
            Some(("set_up", with(init, json!({ "officer": officer }))))
        }
        Command::Demo(demo) => Some(("start_drill", json!(demo))),
        _ => None,
    };
    let mut desk = if founding.is_some() { Desk::create(&data, Clock::system())? } else { open(&data)? };
    if let Some((call, arguments)) = founding {
        desk.call(call, arguments)?;
    }
    desk.who = who;
    let overview = match desk.call("overview", json!({})) {
        // A folder too damaged to show anything must still be checked and mended.
        Err(_) if matches!(command, Command::Verify { .. }) => json!({ "people": [{}] }),
        overview => overview?,
    };
    warn_of(&overview["warnings"]);
    if let Some(warning) = overview["clock_warning"].as_str().filter(|_| !matches!(command, Command::AcceptClock)) {
        tell("warning", &format!("{warning} If it is right, run `watchdesk-cli accept-clock`."));
    }
    if !items(&overview["people"]).iter().any(|person| person["name"] == overview["officer"]) {
        tell("warning", &format!("{} is not among the office's people.", overview["officer"]));
    }
    Cli { desk, incident, overview }.run(command)
}

fn open(data: &Path) -> Result<Desk> {
    Desk::open(data, Clock::system()).map_err(|error| match error.code {
        Code::NotSetUp => Error::refused(format!("{error} Run `watchdesk-cli init` or `watchdesk-cli demo` first.")),
        Code::Damaged => Error::fault(format!("{error} `watchdesk-cli restore` can put a backup in its place.")),
        _ => error,
    })
}

/// It needs no office, but takes the templates of one that is set up.
fn assess(data: &Path, files: &[std::path::PathBuf]) -> Result<()> {
    let mut desk = match Desk::open(data, Clock::system()) {
        Err(error) if error.code == Code::NotSetUp => None,
        opened => Some(opened?),
    };
    let (judged, refused): (Vec<_>, Vec<_>) =
        watchdesk_core::assess(desk.as_mut(), files)?.into_iter().partition(Result::is_ok);
    print_all("advice", &judged.into_iter().flatten().collect::<Vec<_>>());
    let refused: Vec<String> = refused.into_iter().filter_map(Result::err).map(|error| error.message).collect();
    if refused.is_empty() { Ok(()) } else { Err(Error::refused(refused.join("\n"))) }
}

pub struct Cli {
    pub desk: Desk,
    pub incident: Option<String>,
    pub overview: Value,
}

impl Cli {
    fn run(mut self, command: Command) -> Result<()> {
        let incident = self.incident.clone();
        match command {
            Command::Init(_) | Command::Demo(_) | Command::Restore { .. } | Command::Join(_) => {
                let Self { overview, .. } = &self;
                let more = json!({ "data": overview["folder"], "station": overview["station"], "officer": overview["officer"] });
                let office = &overview["office"];
                print(&with(
                    &more,
                    json!({ "office": office["name"], "profile": office["profile"], "drill": office["drill"] }),
                ));
            }
            Command::Incident(Incident::New { name, hazard, magnitude }) => {
                let fields = json!({ "name": name, "hazard": hazard, "magnitude": magnitude });
                self.print("add", json!({ "kind": "incident", "fields": fields }))?;
                let movable = items(&self.desk.call("movable_items", json!({}))?).len();
                if movable > 0 {
                    tell(
                        "note",
                        &format!(
                            "`watchdesk-cli incident move-in` lists the routine log's recent records ({movable})."
                        ),
                    );
                }
            }
            Command::Incident(Incident::Close { confirmed, reason }) => {
                self.print(
                    "close_incident",
                    json!({ "incident": incident, "confirmed": confirmed, "reason": reason }),
                )?;
            }
            Command::Incident(Incident::MoveIn { ids, all }) => self.move_in(ids, all)?,
            Command::Incident(Incident::Reopen) => self.print("reopen_incident", json!({ "name": incident }))?,
            Command::Step { id, step, by, at } => {
                self.print("advance", json!({ "message": id, "step": step, "fields": { "by": by, "at": at } }))?
            }
            Command::Alert { level, reason, by } => {
                let fields = json!({ "level": level, "reason": reason, "declared_by": by });
                self.print("add", json!({ "kind": "alert", "incident": incident, "fields": fields }))?;
            }
            Command::Due { at, missed } => self.due(at, missed)?,
            Command::Settle { key, outcome, reason } => {
                self.desk.call("settle", json!({ "deadlines": [key], "outcome": outcome, "reason": reason }))?;
                print(&json!({ "key": key, "outcome": outcome }));
            }
            Command::Roster(roster) => match &roster {
                Roster::Fill { .. } => self.print("fill_roster", json!(roster))?,
                Roster::Approve { .. } => self.print("approve_roster", json!(roster))?,
                Roster::Calendar { output, .. } => {
                    let calendar = self.desk.duty_calendar(&serde_json::from_value(json!(roster))?)?;
                    calendar.save(output)?;
                    print(&json!({ "file": output.display().to_string(), "bytes": calendar.bytes.len() }));
                }
            },
            Command::AcceptClock => {
                self.desk.call("accept_clock", json!({}))?;
                print(&json!({ "now": self.overview["now"] }));
            }
            Command::Incident(Incident::Rename { name }) => {
                let id = self.chosen_incident()?;
                self.print(
                    "edit",
                    json!({ "kind": "incident", "id": id, "fields": { "name": name }, "reason": "Renamed" }),
                )?;
            }
            Command::Incident(Incident::List) => print_all("incident", items(&self.overview["incidents"])),
            Command::Add { kind, json } => {
                self.print("add", json!({ "kind": kind, "incident": incident, "fields": fields(&json)? }))?;
            }
            Command::Edit { kind, id, json, reason, update } => {
                self.print(
                    "edit",
                    json!({ "kind": kind, "id": id, "fields": fields(&json)?, "reason": reason, "update": update }),
                )?;
            }
            Command::Update { id, json } => {
                self.print("add_update", json!({ "record": id, "fields": fields(&json)? }))?
            }
            Command::List { kind, search, limit, all } => {
                let everywhere = all || (search.is_some() && incident.is_none());
                let incident = if everywhere { Value::Null } else { self.chosen_incident()? };
                let found = self
                    .desk
                    .call("list", json!({ "kind": kind, "incident": incident, "search": search, "limit": limit }))?;
                print_all(&kind, items(&found));
            }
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
                let columns: Value = columns.into_iter().collect();
                let source = if file == Path::new("-") {
                    json!({ "text": chain::standard_input()? })
                } else {
                    json!({ "file": text_of(&file)? })
                };
                let request = json!({
                    "kind": kind, "incident": incident, "dry_run": dry_run, "dates": dates, "decimals": decimals,
                    "month": month, "estimate": estimate, "columns": columns, "remove_missing": remove_missing,
                    "has_headings": !no_headings,
                });
                self.import(with(&source, request))?;
            }
            Command::Map { output } => {
                self.print("export_map", json!({ "file": text_of(&output)?, "incident": incident }))?
            }
            Command::Revise { request, reason } => {
                self.print("revise_request", json!({ "request": request, "reason": reason }))?
            }
            Command::ConfirmEvaluation { request } => self.print("confirm_evaluation", json!({ "id": request }))?,
            Command::Package { output, record } => {
                let packed = self
                    .desk
                    .call("package", json!({ "file": text_of(&output)?, "request": record, "incident": incident }))?;
                warn_of(&packed["reasons"]);
                warn_of(&packed["doubts"]);
                warn_of(&packed["missing"]);
                print(&packed);
            }
            Command::Warning(Warning::Assess { .. }) => {}
            Command::Warning(Warning::Cap { id, output }) => self.confirm(
                "export_cap",
                json!({ "id": id, "file": text_of(&output)? }),
                json!({ "file": text_of(&output)? }),
            )?,
            Command::Forms => print_all("form", items(&self.overview["forms"])),
            Command::Report { report, output, blank, issued } => {
                let request = with(&report, json!({ "incident": incident, "blank": blank, "issued": issued }));
                let rendered = self.desk.render(&serde_json::from_value(request)?, Format::of(&output)?)?;
                rendered.save(&output)?;
                warn_of(&json!(rendered.gaps));
                let pages = Some(rendered.pages).filter(|_| Format::of(&output) == Ok(Format::Pdf));
                print(&json!({ "file": output.display().to_string(), "bytes": rendered.bytes.len(), "pages": pages }));
            }
            Command::Issue(report) => {
                let mut issued =
                    self.desk.call("issue", json!({ "report": with(&report, json!({ "incident": incident })) }))?;
                warn_of(&take(&mut issued, "gaps"));
                print(&issued);
            }
            Command::Backup { file } => self.print("back_up", json!({ "file": text_of(&file)? }))?,
            Command::Archive { file } => {
                self.print("archive", json!({ "file": text_of(&file)?, "incident": incident }))?
            }
            Command::Chain(command) => chain::run(&mut self, command)?,
            Command::Undo { id } => self.print("undo_import", json!({ "id": id }))?,
            Command::Settings { json } => {
                json.map(|json| self.desk.call("change_office", json!({ "fields": fields(&json)? }))).transpose()?;
                print(&self.desk.call("overview", json!({}))?["office"]);
            }
            Command::ShareForms => self.print("share_forms", json!({}))?,
            Command::Stations(command) => stations::run(&mut self, command)?,
            Command::Pin(command) => pins::run(&mut self, command)?,
            Command::Role { name, role } => {
                let given = json!({ "person": name, "role": role });
                self.confirm("set_role", given.clone(), given)?;
            }
            Command::Verify { rebuild } => {
                let verified = self.desk.call(if rebuild { "rebuild" } else { "verify" }, json!({}))?;
                print(&verified);
                if verified["needs_rebuild"] == true {
                    tell("note", "The history is sound. `watchdesk-cli verify --rebuild` mends the query tables.");
                }
                if verified["ok"] != true {
                    let problems: Vec<&str> = items(&verified["problems"]).iter().filter_map(Value::as_str).collect();
                    return Err(Error::fault(format!("The data folder does not verify.\n{}", problems.join("\n"))));
                }
            }
        }
        Ok(())
    }

    pub fn print(&mut self, call: &str, arguments: Value) -> Result<()> {
        self.desk.call(call, arguments).map(print_warned)
    }

    /// For a call that gives nothing back.
    pub fn confirm(&mut self, call: &str, arguments: Value, done: Value) -> Result<()> {
        self.desk.call(call, arguments).map(|_| print(&done))
    }

    fn move_in(&mut self, mut ids: Vec<String>, all: bool) -> Result<()> {
        let movable = self.desk.call("movable_items", json!({}))?;
        if all {
            ids = items(&movable).iter().filter_map(|item| item["id"].as_str().map(str::to_owned)).collect();
        } else if ids.is_empty() {
            print_all("movable", items(&movable));
            return Ok(());
        }
        let incident = self.chosen_incident()?;
        self.confirm("move_items", json!({ "ids": ids, "incident": incident }), json!({ "moved": ids.len() }))
    }

    /// A line for each form of each deadline.
    fn due(&mut self, at: Option<String>, missed: bool) -> Result<()> {
        let found =
            self.desk.call(if missed { "deadlines" } else { "due" }, json!({ "incident": self.incident, "at": at }))?;
        let lines = items(&found).iter().filter(|deadline| !missed || deadline["is_waiting"] == true).flat_map(|deadline| {
            let line = |form| json!({ "form": form, "due": deadline["due"], "title": deadline["title"], "state": deadline["state"], "key": deadline["key"] });
            items(&deadline["forms"]).iter().map(line)
        });
        print_all("due", &lines.collect::<Vec<_>>());
        let chosen = self.chosen_incident()?;
        let all = self.desk.call("deadlines", json!({}))?;
        for late in items(&all).iter().filter(|deadline| !missed && deadline["is_overdue"] == true) {
            let incident =
                items(&self.overview["incidents"]).iter().find(|incident| incident["id"] == late["incident"]);
            let [title, name, due] = [&late["title"], &incident.unwrap_or(&Value::Null)["name"], &late["due"]]
                .map(|text| text.as_str().unwrap_or_default());
            tell("warning", &format!("The {title} of {name} is late. It was due {due}."));
        }
        for other in items(&self.overview["incidents"]).iter().filter(|other| !missed && other["id"] != chosen) {
            if items(&all).iter().any(|deadline| deadline["incident"] == other["id"] && deadline["state"] == "due") {
                tell("warning", &format!("{} has deadlines too. --incident lists them.", other["name"]));
            }
        }
        Ok(())
    }

    fn chosen_incident(&mut self) -> Result<Value> {
        Ok(take(&mut self.desk.call("find_incident", json!({ "name": self.incident }))?, "id"))
    }

    /// The sound rows are taken in even if others are rejected. Only a file with nothing but
    /// rejected rows counts as refused.
    fn import(&mut self, request: Value) -> Result<()> {
        let imported = self.desk.call("import", request.clone())?;
        warn_of(&imported["warnings"]);
        let rejected = items(&imported["rejected"]);
        warn_of_rows(&imported["rejected"]);
        if imported["asks_date_order"] == true {
            tell("warning", "Give --dates mdy or --dates dmy to say how the file writes its dates.");
        }
        if imported["asks_decimal_mark"] == true {
            tell("warning", "Give --decimals point or --decimals comma to say how the file writes its figures.");
        }
        for (fate, called) in [("totals", "totals"), ("signatures", "signatures"), ("note", "a note")] {
            for row in items(&imported["rows"]).iter().filter(|row| row["fate"] == fate) {
                let text = row["text"].as_str().unwrap_or_default();
                tell("note", &format!("Row {} is left out as {called}: {text}", row["row"]));
            }
        }
        for row in
            items(&imported["rows"]).iter().filter(|row| row["fate"] == "updated" && request["kind"] == "pay-item")
        {
            tell(
                "note",
                &format!(
                    "{}: {}",
                    row["text"].as_str().unwrap_or_default(),
                    row["note"].as_str().unwrap_or_default().replace('\n', "; ")
                ),
            );
        }
        let counts = ["added", "updated", "unchanged"];
        print(&counts.iter().chain(&["rejected"]).map(|name| (*name, imported[name].clone())).collect());
        if !rejected.is_empty() && counts.iter().all(|name| imported[name] == 0) {
            return Err(Error::refused("Every row was rejected."));
        }
        Ok(())
    }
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

pub fn text_of(path: &Path) -> Result<&str> {
    path.to_str()
        .ok_or_else(|| Error::refused(format!("The name {} is not valid text. Rename the file.", path.display())))
}

fn with(base: &impl Serialize, more: Value) -> Value {
    let objects = [json!(base), more].into_iter().filter_map(|value| value.as_object().cloned());
    objects.flatten().collect()
}

fn take(object: &mut Value, name: &str) -> Value {
    object.as_object_mut().and_then(|fields| fields.remove(name)).unwrap_or_default()
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().map(Vec::as_slice).unwrap_or_default()
}
