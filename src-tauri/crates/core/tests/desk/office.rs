//! The office that the tests work in, with a clock that they set.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Mutex};

use chrono::{DateTime, Utc};
use serde_json::{Value, json};
use tempfile::TempDir;
use watchdesk_core::{Clock, Desk, Error, Format, Rendered, stations};

pub struct Office {
    pub desk: Desk,
    now: Arc<Mutex<DateTime<Utc>>>,
    folder: TempDir,
}

/// `10 09:00` is the 10th of November 2026 in Manila; `12-01 09:00` is the 1st of December.
pub fn manila(time: &str) -> String {
    let month = if time.contains('-') { "" } else { "11-" };
    format!("2026-{month}{}:00+08:00", time.replace(' ', "T"))
}

impl Office {
    /// A district office, at 09:00 on Tuesday the 10th.
    pub fn new() -> Self {
        Self::of("dpwh", Some("district"))
    }

    pub fn of(profile: &str, level: Option<&str>) -> Self {
        Self::named("Halimbawa DEO", profile, level)
    }

    pub fn drill_of(profile: &str) -> Self {
        Self::drill_at(profile, None)
    }

    pub fn drill_at(profile: &str, level: Option<&str>) -> Self {
        let mut office = Self::over(|_, _| ());
        office.call("start_drill", json!({ "profile": profile, "level": level }));
        office
    }

    /// One of a chain of offices, with the storm open.
    pub fn in_chain(name: &str, level: &str) -> Self {
        let mut office = Self::named(name, "dpwh", Some(level));
        office.add("incident", json!({ "name": "Typhoon SANAY", "hazard": "cyclone" }));
        office
    }

    pub fn named(name: &str, profile: &str, level: Option<&str>) -> Self {
        let mut office = Self::over(|_, _| ());
        office.call("set_up", json!({ "profile": profile, "level": level, "office": name, "officer": "Ana Ensayo" }));
        office
    }

    /// `fill` may put records in the folder before it is opened.
    pub fn over(fill: impl FnOnce(&Path, Clock)) -> Self {
        let now = Arc::new(Mutex::new(manila("10 09:00").parse().unwrap()));
        let folder = TempDir::new().unwrap();
        let read = now.clone();
        let data = folder.path().join("data");
        let clock = Clock::from_fn(move || *read.lock().unwrap());
        fill(&data, clock.clone());
        Self { desk: Desk::create(&data, clock).unwrap(), now, folder }
    }

    /// Another station of this office, of which this one has not heard yet.
    pub fn joined_by(&mut self, letter: &str) -> Self {
        let request = serde_json::from_value(json!({ "file": self.bundle(), "station": letter })).unwrap();
        Self::over(|data, clock| drop(stations::join(data, clock, request).unwrap()))
    }

    /// The same, once each has had the other's bundle.
    pub fn paired_with(&mut self, letter: &str) -> Self {
        let mut other = self.joined_by(letter);
        self.swap(&mut other);
        other
    }

    /// As a file manager would make it.
    pub fn copied(&self) -> Self {
        Self::over(|data, _| {
            assert!(Command::new("cp").arg("-r").arg(self.file("data")).arg(data).status().unwrap().success());
        })
    }

    pub fn bundle(&mut self) -> PathBuf {
        let file = self.file(&format!("{}.bundle", self.desk.saves().unwrap()));
        self.call("export_bundle", json!({ "file": file }));
        file
    }

    #[track_caller]
    pub fn take(&mut self, bundle: &Path) -> Value {
        self.call("import_bundle", json!({ "file": bundle }))
    }

    /// A stick goes there and back, and both then hold the same.
    #[track_caller]
    pub fn swap(&mut self, other: &mut Self) {
        self.take(&other.bundle());
        other.take(&self.bundle());
    }

    /// Issues the next SitRep, and gives its packet.
    pub fn packet(&mut self) -> PathBuf {
        self.packet_of("dpwh-16-11")
    }

    #[track_caller]
    pub fn packet_of(&mut self, form: &str) -> PathBuf {
        let issued = self.call("issue", json!({ "report": { "form": form } }));
        self.saved(&issued, Format::Packet)
    }

    /// The field that is refused, and why.
    #[track_caller]
    pub fn refused(&mut self, kind: &str, fields: Value) -> (String, String) {
        let error = self.refusal("add", json!({ "kind": kind, "fields": fields }));
        (error.field.unwrap_or_default(), error.message)
    }

    /// A call about the newest open incident.
    #[track_caller]
    pub fn ask(&mut self, call: &str) -> Value {
        let incident = self.call("find_incident", json!({}))["id"].clone();
        self.call(call, json!({ "incident": incident }))
    }

    pub fn saved(&mut self, issued: &Value, format: Format) -> PathBuf {
        let file = self.file(&format!("{}.{}", issued["id"].as_str().unwrap(), format.ending()));
        self.render(json!({ "form": issued["form"], "issued": issued["id"] }), format).save(&file).unwrap();
        file
    }

    /// What became of the one report in it.
    #[track_caller]
    pub fn receive(&mut self, file: &Path) -> Value {
        self.call("receive", json!({ "files": [file] }))[0].clone()
    }

    /// Not passable, limited and passable, with the lower offices'.
    pub fn tally(&mut self) -> [u64; 3] {
        let incident = self.call("find_incident", json!({}))["id"].clone();
        let tally = self.call("road_tally", json!({ "incident": incident }));
        ["not_passable", "limited_access", "passable"].map(|condition| tally[condition].as_u64().unwrap())
    }

    pub fn in_year(&mut self, year: i32) -> &mut Self {
        *self.now.lock().unwrap() = manila("10 09:00").replace("2026", &year.to_string()).parse().unwrap();
        self
    }

    pub fn in_a_storm() -> Self {
        let mut office = Self::new();
        office.open_incident("Typhoon SANAY");
        office
    }

    pub fn at(&mut self, time: &str) -> &mut Self {
        *self.now.lock().unwrap() = manila(time).parse().unwrap();
        self
    }

    /// Takes RFC 3339.
    pub fn at_instant(&mut self, at: &str) -> &mut Self {
        *self.now.lock().unwrap() = at.parse().unwrap();
        self
    }

    /// Each total of a register, as `LABEL TEXT`.
    pub fn totals(&mut self, register: &str) -> String {
        let totals = self.page(register)["totals"].clone();
        each(&totals, "label")
            .iter()
            .zip(each(&totals, "text"))
            .map(|(label, text)| format!("{label} {text}"))
            .collect::<Vec<_>>()
            .join("; ")
    }

    pub fn page(&mut self, register: &str) -> Value {
        let incident = self.call("find_incident", json!({}))["id"].clone();
        self.call("register", json!({ "register": register, "incident": incident }))
    }

    /// When each deadline of that title falls due next.
    pub fn due(&mut self, title: &str) -> Vec<String> {
        let all = self.call("deadlines", json!({})).as_array().unwrap().clone();
        all.iter()
            .filter(|one| one["title"] == title && one["state"] == "due")
            .map(|one| one["due"].as_str().unwrap().to_owned())
            .collect()
    }

    /// The field that is refused when a record is changed so.
    #[track_caller]
    pub fn refused_edit(&mut self, kind: &str, record: &Value, fields: Value) -> String {
        self.refusal("edit", json!({ "kind": kind, "id": record["id"], "fields": fields, "reason": "Tried" }))
            .field
            .unwrap()
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn own_form(&self, name: &str, source: &str) {
        std::fs::create_dir_all(self.file("data/forms")).unwrap();
        std::fs::write(self.file("data/forms").join(name), source).unwrap();
    }

    #[track_caller]
    pub fn call(&mut self, name: &str, arguments: Value) -> Value {
        self.desk.call(name, arguments).unwrap()
    }

    #[track_caller]
    pub fn refusal(&mut self, name: &str, arguments: Value) -> Error {
        self.desk.call(name, arguments).unwrap_err()
    }

    #[track_caller]
    pub fn add(&mut self, kind: &str, fields: Value) -> Value {
        self.call("add", json!({ "kind": kind, "fields": fields }))
    }

    #[track_caller]
    pub fn correct(&mut self, kind: &str, record: &Value, fields: Value, reason: &str) -> Value {
        self.call("edit", json!({ "kind": kind, "id": record["id"], "fields": fields, "reason": reason }))
    }

    pub fn open_incident(&mut self, name: &str) -> Value {
        self.add("incident", json!({ "name": name }))
    }

    pub fn message(&mut self, body: &str) -> Value {
        self.add("message", json!({ "from": "Crew 1", "body": body }))
    }

    pub fn closure(&mut self, road: &str, stations: &str) -> Value {
        self.add("closure", json!({ "road": road, "stations": stations, "condition": "not_passable" }))
    }

    pub fn update(&mut self, closure: &Value, fields: Value) -> Value {
        self.call("update_closure", json!({ "closure": closure["id"], "fields": fields }))
    }

    pub fn alert(&mut self, level: &str) -> &mut Self {
        self.add("alert", json!({ "level": level }));
        self
    }

    /// The titles of the reminders that are new.
    pub fn reminded(&mut self) -> Vec<String> {
        self.desk.reminders().unwrap().new.into_iter().map(|reminder| reminder.title).collect()
    }

    pub fn list(&mut self, kind: &str) -> Value {
        self.call("list", json!({ "kind": kind }))
    }

    #[track_caller]
    pub fn render(&mut self, request: Value, format: Format) -> Rendered {
        self.desk.render(&serde_json::from_value(request).unwrap(), format).unwrap()
    }

    /// What `pdftotext` finds in the form, on one line.
    #[track_caller]
    pub fn printed(&mut self, request: Value) -> String {
        let file = self.file("printed.pdf");
        self.render(request, Format::Pdf).save(&file).unwrap();
        let text = Command::new("pdftotext").arg("-raw").arg(file).arg("-").output().unwrap().stdout;
        String::from_utf8(text).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub fn form(&mut self, id: &str) -> String {
        self.printed(json!({ "form": id }))
    }
}

/// One field of each item of a list.
pub fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap_or_default()).collect()
}

/// Each phrase is in the text, after the one before it, wherever its lines were broken.
#[track_caller]
pub fn assert_in_order(text: &str, phrases: &[&str]) {
    let squeezed = text.replace(' ', "");
    let mut rest = squeezed.as_str();
    for phrase in phrases {
        let Some((_, after)) = rest.split_once(&phrase.replace(' ', "")) else {
            panic!("no \"{phrase}\" next in: {text}")
        };
        rest = after;
    }
}

/// A test that needs one is marked `#[ignore]`, and `scripts/test` includes it where the samples are present.
pub fn sample(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../../shared/samples").join(name);
    assert!(path.exists(), "../shared/samples/{name} is absent");
    path
}

/// The fields of `base`, with those of `more` over them.
pub fn with(base: &Value, more: Value) -> Value {
    base.as_object().unwrap().clone().into_iter().chain(more.as_object().unwrap().clone()).collect()
}
