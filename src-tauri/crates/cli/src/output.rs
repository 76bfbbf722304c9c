//! JSON lines for a script, a table for a person.

use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::io::{BufWriter, IsTerminal, Write, stderr, stdout};

use comfy_table::{ContentArrangement, Table, presets};
use serde_json::{Value, json};

use crate::calls::answers::{Gap, Rejection};

const MOST_WARNINGS: usize = 20;

/// The fields that a table of each kind has room for. Other kinds show their own.
fn columns(kind: &str) -> &'static [&'static str] {
    match kind {
        "message" => &["number", "at", "direction", "priority", "from", "to", "subject", "body"],
        "entry" => &["number", "at", "body", "recorded_by"],
        "closure" => &["road", "stations", "location", "initial_date", "present_condition", "id"],
        "report" => &["form", "title", "as_of", "cut_off", "at", "pages"],
        "damage" => &["name", "infrastructure", "category", "damage_cost", "needs", "id"],
        "pay-item" => &["item", "description", "quantity", "unit", "direct_unit_cost", "total_unit_cost", "id"],
        "estimate" => &["name", "location", "total_cost", "id"],
        "request" => &["name", "fund", "programmed_cost", "eligible", "score", "priority", "due", "id"],
        "project" => &["name", "appropriation", "status", "actual", "slippage", "balance", "id"],
        "advice" => &["bulletin", "decision", "reason", "messages"],
        "warning" => &["counter", "text", "sent_at"],
        "answer" => &["sentence", "office"],
        "task" => &["number", "what", "owner", "offices", "due", "state"],
        "draft" => &["road", "bridge", "stations", "location", "condition", "causes", "alternate_route"],
        "inbox" => &["at", "from", "via", "body", "id"],
        "sms" => &["at", "title", "texts", "id"],
        "form" => &["id", "title"],
        "incident" => &["name", "at", "id"],
        "due" => &["due", "title", "form", "state", "key"],
        "person" => &["name", "title", "phone", "id"],
        "station" => &["prefix", "name", "standing", "linked", "last_in_step", "last_bundle", "clock"],
        "conflict" => &["title", "detail", "answers", "key"],
        "received" => &["name", "outcome", "office", "title", "as_of", "tally"],
        "receipt" => &["at", "from", "form", "route", "doubt", "id"],
        "board" => &["region", "name", "state", "reason", "received_at", "through", "doubt"],
        "outbox" => &["title", "at", "trouble"],
        "import" => &["at", "kind", "file", "added", "updated", "undone_at", "id"],
        "place" => &["name", "type", "light", "heavy"],
        "to-clear" => &["name", "facilities", "towns", "behind", "on_site", "offered"],
        "spot" => &["rank", "road", "stretch", "location", "causes", "usual_time"],
        "old-sitrep" => &["file", "rows", "is_known", "warnings"],
        "handover" => &["at", "from", "to", "note"],
        _ => &[],
    }
}

pub fn print(record: &Value) {
    if !stdout().is_terminal() {
        return write_lines([record]);
    }
    let mut table = table();
    for (name, value) in record.as_object().into_iter().flatten().filter(|(_, value)| !shown(value).is_empty()) {
        table.add_row([name.clone(), shown(value)]);
    }
    write_lines([table]);
}

/// Prints a record. Its `warning`, if it has one, goes to standard error.
pub fn print_warned(mut record: Value) {
    if let Some(Value::String(warning)) = record.as_object_mut().and_then(|fields| fields.remove("warning")) {
        tell("warning", &warning);
    }
    print(&record);
}

pub fn print_all(kind: &str, records: &[impl Borrow<Value>]) {
    let records: Vec<&Value> = records.iter().map(Borrow::borrow).collect();
    if !stdout().is_terminal() {
        return write_lines(records);
    }
    let mut table = table();
    let mut names: Vec<&str> = columns(kind).to_vec();
    if names.is_empty() {
        let all: BTreeSet<&str> =
            records.iter().filter_map(|record| record.as_object()).flatten().map(|(name, _)| &**name).collect();
        names.extend(all.into_iter().filter(|name| !["corrections", "incident", "recorded_at"].contains(name)));
    }
    table.set_header(&names);
    table.add_rows(records.iter().map(|record| names.iter().map(|name| shown(&record[name]))));
    write_lines([table]);
}

/// Gives an answer without one of its parts.
pub fn without(mut answer: Value, part: &str) -> Value {
    if let Some(parts) = answer.as_object_mut() {
        parts.remove(part);
    }
    answer
}

pub fn warn_of(warnings: &[String]) {
    warn_of_first(warnings, &[]);
}

/// Names all that a report leaves out, however much it is, and the first of its other gaps.
pub fn warn_of_gaps(gaps: &[Gap]) {
    let texts = |is_left_out: bool| -> Vec<String> {
        gaps.iter().filter(|gap| gap.is_left_out() == is_left_out).map(|gap| gap.text()).collect()
    };
    warn_of_first(&texts(false), &texts(true));
}

fn warn_of_first(warnings: &[String], always_told: &[String]) {
    for warning in warnings.iter().take(MOST_WARNINGS).chain(always_told) {
        tell("warning", warning);
    }
    if warnings.len() > MOST_WARNINGS {
        tell("warning", &format!("… and {} more.", warnings.len() - MOST_WARNINGS));
    }
}

pub fn warn_of_rows(rejected: &[Rejection]) {
    for row in rejected {
        tell("warning", &format!("Row {}, {}: {}", row.row(), json!(row.column()), row.reason()));
    }
}

/// Prints texts. For a person, each stands by itself so that it can be copied.
pub fn print_text(name: &str, texts: &[String]) {
    let line = |(number, text): (u32, &String)| {
        if stdout().is_terminal() { format!("{text}\n") } else { json!({ name: number, "text": text }).to_string() }
    };
    write_lines((1..).zip(texts).map(line));
}

pub fn tell(level: &str, text: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(stderr(), "{level}: {text}");
}

fn table() -> Table {
    let mut table = Table::new();
    table.load_preset(presets::UTF8_HORIZONTAL_ONLY).set_content_arrangement(ContentArrangement::Dynamic);
    table
}

fn shown(value: &Value) -> String {
    let parts: Vec<String> = match value {
        Value::Null | Value::Bool(false) => Vec::new(),
        Value::String(text) => return text.clone(),
        Value::Array(items) => return items.iter().map(shown).collect::<Vec<_>>().join("\n"),
        Value::Object(fields) => {
            let filled = fields.iter().map(|(name, value)| (name, shown(value))).filter(|(_, text)| !text.is_empty());
            filled.map(|(name, text)| format!("{name}: {text}")).collect()
        }
        other => vec![other.to_string()],
    };
    parts.join(", ")
}

/// A reader that has had enough, as `head` does, is no failure. Any other lost output is.
fn write_lines(lines: impl IntoIterator<Item = impl std::fmt::Display>) {
    let mut out = BufWriter::new(stdout().lock());
    let written = lines.into_iter().try_for_each(|line| writeln!(out, "{line}")).and_then(|()| out.flush());
    if let Some(error) = written.err().filter(|error| error.kind() != std::io::ErrorKind::BrokenPipe) {
        tell("error", &format!("The command was carried out, but its result could not be written: {error}."));
        std::process::exit(1);
    }
}
