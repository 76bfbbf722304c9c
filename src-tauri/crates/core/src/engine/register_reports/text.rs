//! A report of registers for SMS or radio: plain words, with `/` between items and `//` between lines.
//!
//! ```text
//! REPORT fiji-sitrep / Ba EOC / Cyclone SAMPLE / NO 2 0 / Nov 10 2026 1000H / CHANGES SINCE 1
//! // SS / dead 1 / missing NIL // EC / name Sample School / location Ba / occupancy 80
//! ```
//!
//! A line begins with its register's mark. A register with one line gives the fields that have changed, and `NIL` clears
//! one. A list that has changed is given whole, and a mark alone empties it. Events are given once. A consolidated report
//! puts `OFFICE name / time` before each lower office's lines. An unknown item is passed over.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};
use watchdesk_store::{Fields, Reader};

use crate::base::error::Result;
use crate::base::spelling::{loses_letters, spelled};
use crate::base::words::{ascii, fold, join, pattern, same};
use crate::common::desk::Context;
use crate::common::incidents;
use crate::common::keys::{self, ReadFields};
use crate::common::records::sameness::digest;
use crate::common::records::{Field, FieldType, plain};
use crate::common::report_data::issued::Issued;
use crate::common::statements::{Head, Route, Statement};
use crate::engine::chain::line_changes::{CHANGES, LINES, LineChanges};
use crate::engine::receiving::readers::{Parts, TextReport};
use crate::engine::receiving::sms_parts::{self, read_time, time_in_words};
use crate::engine::registers::drawing::{URGENT, Urgent};
use crate::engine::registers::reader::CHANGED;
use crate::engine::registers::{Register, lower};

const NOTHING: &str = "NIL";

pattern!(BETWEEN_LINES = r"/\s*/");

impl Register {
    /// Writes the fields of a line that are not as they were.
    fn written(&self, cx: &Context, line: &Fields, before: &Fields) -> String {
        let event_time = self.fields.iter().filter(|field| field.name == keys::AT.name() && !self.is_board());
        let changed =
            self.sent_fields().chain(event_time).filter(|field| line.get(&field.name) != before.get(&field.name));
        let items = changed.map(|field| {
            let text = line.get(&field.name).map(plain::as_text).unwrap_or_default();
            let text = text.parse().map_or_else(|_| spelled(&text), |at| time_in_words(cx, at));
            format!("{} {}", field.name.replace('_', " "), if text.trim().is_empty() { NOTHING } else { &text })
        });
        join(" / ", [self.rules.mark.clone()].into_iter().chain(items))
    }

    /// Writes what a receiver needs that has the statement before, or that has none.
    fn entries(&self, cx: &Context, statement: &Statement, before: Option<&Statement>) -> Vec<String> {
        let [now, earlier] = [Some(statement), before].map(|statement| self.lines_in(statement));
        let whole =
            |lines: &[Fields]| lines.iter().map(|line| self.written(cx, line, &Fields::new())).collect::<Vec<_>>();
        let [now_written, earlier_written] = [whole(&now), whole(&earlier)];
        match (now.as_slice(), earlier.as_slice()) {
            _ if before.is_some() && now_written == earlier_written => Vec::new(),
            _ if !self.is_board() => now_written.into_iter().filter(|line| !earlier_written.contains(line)).collect(),
            ([], _) => vec![self.rules.mark.clone()],
            ([line], [earlier]) if self.rules.latest => vec![self.written(cx, line, earlier)],
            _ => now_written,
        }
    }

    /// Reads the items of a line. One that cannot be read is told of.
    fn read_items(&self, cx: &Context, records: Reader<'_>, items: &[&str], warnings: &mut Vec<String>) -> Fields {
        let mut line = Fields::new();
        for item in items {
            let after = |field: &Field| {
                let (name, rest) = item.split_at_checked(field.name.len())?;
                (same(name, &field.name.replace('_', " ")) && rest.starts_with(' ')).then(|| rest.trim())
            };
            let fields = self.sent_fields().chain(self.fields.iter().filter(|field| field.name == keys::AT.name()));
            let Some((field, text)) =
                fields.filter_map(|field| Some((field, after(field)?))).max_by_key(|(field, _)| field.name.len())
            else {
                continue;
            };
            let is_time = matches!(field.field_type, FieldType::Time | FieldType::ComingTime);
            let read = match read_time(cx, text).filter(|_| is_time) {
                Some(at) => Ok(json!(at)),
                None if text.eq_ignore_ascii_case(NOTHING) => Ok(Value::Null),
                None => field.read(cx, records, &json!(text)),
            };
            match read {
                Ok(value) => drop(line.insert(field.name.clone(), value)),
                Err(error) => warnings.push(format!("Left out of {}. {error}", self.title)),
            }
        }
        line
    }
}

fn urgent_in(statement: Option<&Statement>) -> Vec<Urgent> {
    statement.and_then(|statement| Vec::deserialize(&statement.content[URGENT]).ok()).unwrap_or_default()
}

/// Writes an issued report as parts: all of it, or its changes since `last`.
pub(crate) fn write(cx: &Context, records: Reader<'_>, report: &Issued, last: Option<&Issued>) -> Result<Parts> {
    let statements = report.contents(&cx.attachments)?.statements;
    let earlier = last.map(|last| last.contents(&cx.attachments)).transpose()?.unwrap_or_default().statements;
    let incident = incidents::find(records, &report.incident)?;
    let heading = [
        format!("REPORT {}", report.form),
        ascii(&cx.office.name),
        if incident.is_routine() { NOTHING.to_owned() } else { ascii(&incident.name) },
        format!("NO {} {}", report.number, report.amendment),
        time_in_words(cx, report.as_of),
        last.map_or("ALL".to_owned(), |last| format!("CHANGES SINCE {}", last.number)),
        if report.r#final { "FINAL" } else { "" }.to_owned(),
        if cx.office.drill { "DRILL" } else { "" }.to_owned(),
    ];
    let printed = lower::printed(cx, &report.form);
    let mut entries = vec![join(" / ", heading)];
    for (place, statement) in lower::counted_once(&statements).enumerate() {
        let before = earlier.iter().find(|before| before.head.office == statement.head.office);
        let told = urgent_in(before);
        let urgent =
            urgent_in(Some(statement)).into_iter().filter(|message| told.iter().all(|told| told.id != message.id));
        let urgent = urgent.map(|Urgent { at, priority, text, .. }| {
            join(" / ", ["URGENT".to_owned(), time_in_words(cx, at), priority, spelled(&text)])
        });
        let lines: Vec<String> =
            printed.iter().flat_map(|register| register.entries(cx, statement, before)).chain(urgent).collect();
        if place > 0 && !lines.is_empty() {
            entries.push(format!(
                "OFFICE {} / {}",
                ascii(&statement.head.office),
                time_in_words(cx, statement.head.as_of)
            ));
        }
        entries.extend(lines);
    }
    let has_lines =
        |register: &Register| statements.iter().any(|statement| !register.lines_in(Some(statement)).is_empty());
    let left_out = crate::engine::registers::all(cx)
        .values()
        .filter(|register| has_lines(register) && printed.iter().all(|printed| printed.id != register.id));
    let left_out = join("; ", left_out.map(|register| &register.title));
    let has_other_script = statements.iter().any(|statement| loses_letters(&statement.content[LINES].to_string()));
    let warnings = [
        (!left_out.is_empty()).then(|| format!("These lists go only in the packet: {left_out}.")),
        has_other_script.then(|| "An SMS cannot carry some of its letters, which are left out.".to_owned()),
    ];
    let warnings = warnings.into_iter().flatten().collect();
    Parts {
        parts: sms_parts::split(&join(" // ", entries)),
        closures: 0,
        since: last.map(|last| last.title.clone()),
        warnings,
    }
    .within_limit()
}

/// One office's part of a text.
struct Heard {
    head: Head,
    changes: BTreeMap<String, LineChanges>,
    urgent: Vec<Urgent>,
}

pub(super) fn read(cx: &Context, records: Reader<'_>, text: &str) -> Option<TextReport> {
    let entries: Vec<Vec<&str>> =
        BETWEEN_LINES.split(text).map(|entry| entry.split('/').map(str::trim).collect()).collect();
    let [first, office, incident, version, as_of, scope, more @ ..] = entries.first()?.as_slice() else { return None };
    let (form, layout) = cx.library.forms.iter().find(|(id, _)| fold(first) == fold(&format!("report {id}")))?;
    let has = |word: &str| more.iter().any(|item| item.eq_ignore_ascii_case(word));
    let version = fold(version);
    let (number, amendment) = version.strip_prefix("no ")?.split_once(' ')?;
    let issued = Issued {
        number: number.parse().ok()?,
        amendment: amendment.parse().ok()?,
        r#final: has("final"),
        ..Issued::default()
    };
    let since = fold(scope).strip_prefix("changes since ").and_then(|number| number.parse().ok());
    let begun = |office: &str, as_of: &str| {
        let head = Head {
            office: office.to_owned(),
            as_of: read_time(cx, as_of)?,
            since,
            route: Route::Text,
            ..Head::default()
        };
        Some(Heard { head, changes: BTreeMap::new(), urgent: Vec::new() })
    };
    let mut all = vec![begun(office, as_of)?];
    let Issued { number, amendment, r#final, .. } = issued;
    all[0].head =
        Head { title: issued.called(layout.short_title()), number, amendment, r#final, ..all[0].head.clone() };
    let printed = lower::printed(cx, form);
    let mut warnings = Vec::new();
    for items in &entries[1..] {
        let heard = all.last_mut()?;
        match (fold(items[0]).as_str(), &items[1..]) {
            (word, [as_of]) if word.starts_with("office ") => all.push(begun(items[0].split_once(' ')?.1, as_of)?),
            ("urgent", [at, priority, text]) => heard.urgent.push(Urgent {
                id: digest(&json!([fold(&heard.head.office), fold(at), fold(text)])),
                at: read_time(cx, at)?,
                priority: fold(priority),
                text: (*text).to_owned(),
            }),
            (mark, items) => {
                let Some(register) = printed.iter().find(|register| same(&register.rules.mark, mark)) else { continue };
                let is_latest = register.rules.latest;
                let is_whole = register.is_board() && (!is_latest || since.is_none() || items.is_empty());
                let changes = heard.changes.entry(register.id.clone()).or_insert(LineChanges {
                    is_whole,
                    is_latest,
                    lines: Vec::new(),
                });
                let mut line = register.read_items(cx, records, items, &mut warnings);
                let id = digest(&json!([fold(&heard.head.office), fold(&items.concat()), changes.lines.len()]));
                line.extend([
                    (keys::ID.name().to_owned(), json!(id)),
                    (CHANGED.to_owned(), json!(heard.head.as_of.timestamp())),
                ]);
                changes.lines.extend((!items.is_empty() && !line.is_void()).then_some(line));
            }
        }
    }
    let statement =
        |Heard { head, changes, urgent }| Statement { head, content: json!({ CHANGES: changes, URGENT: urgent }) };
    Some(TextReport {
        form: form.clone(),
        incident: Some((*incident).to_owned()).filter(|name| !name.eq_ignore_ascii_case(NOTHING)),
        drill: has("drill"),
        statements: all.into_iter().map(statement).collect(),
        warnings,
    })
}
