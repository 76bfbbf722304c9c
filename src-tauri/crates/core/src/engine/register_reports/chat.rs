//! What has changed in a report of registers since the last, for a person to read in a chat.

use watchdesk_store::{Fields, Reader};

use crate::base::error::Result;
use crate::base::time::Time;
use crate::base::words::{gist, join};
use crate::common::desk::Context;
use crate::common::incidents;
use crate::common::records::{Field, FieldType, plain};
use crate::common::report_data::issued::Issued;
use crate::common::statements::Statement;
use crate::engine::registers::{Register, lower};

const MOST_LINES: usize = 15;
const LONGEST_VALUE: usize = 160;

fn shown(cx: &Context, field: &Field, line: &Fields) -> String {
    let text = line.get(&field.name).map(plain::as_text).unwrap_or_default();
    match (&field.field_type, text.parse::<Time>()) {
        (_, Ok(at)) => cx.calendar.short(at),
        (FieldType::Choice(choices), _) => {
            choices.iter().find(|choice| choice.value == text).map_or(text, |choice| choice.label.clone())
        }
        _ => gist(&text, LONGEST_VALUE),
    }
}

/// Gives each field that is not as it was, with its label. A figure has the one before it.
fn differences(cx: &Context, register: &Register, line: &Fields, before: &Fields) -> Vec<String> {
    let difference = |field: &Field| {
        let [now, was] = [line, before].map(|line| shown(cx, field, line));
        let has_figure = !was.is_empty() && matches!(field.field_type, FieldType::Number | FieldType::Amount(_));
        let was = if has_figure { format!("(was {was})") } else { String::new() };
        join(" ", [format!("{}:", field.label).as_str(), if now.is_empty() { "not given" } else { &now }, &was])
    };
    register.sent_fields().filter(|field| line.get(&field.name) != before.get(&field.name)).map(difference).collect()
}

fn changes(cx: &Context, register: &Register, statement: &Statement, before: Option<&Statement>) -> Vec<String> {
    let [now, earlier] = [Some(statement), before].map(|statement| register.lines_in(statement));
    let nothing = Fields::new();
    if register.rules.latest {
        return differences(cx, register, now.first().unwrap_or(&nothing), earlier.first().unwrap_or(&nothing));
    }
    let name = |line: &Fields| register.sent_fields().next().map(|field| shown(cx, field, line)).unwrap_or_default();
    let changed = now.iter().filter_map(|line| {
        let was = earlier.iter().find(|was| was.get("id") == line.get("id"));
        let all = Some(differences(cx, register, line, was.unwrap_or(&nothing))).filter(|all| !all.is_empty())?;
        Some(join(". ", [was.map(name).unwrap_or_default(), join("; ", all)]))
    });
    let gone =
        earlier.iter().filter(|was| register.is_board() && now.iter().all(|line| was.get("id") != line.get("id")));
    changed.chain(gone.map(|was| format!("{} is no longer listed.", name(was)))).collect()
}

pub(crate) fn write(cx: &Context, records: Reader<'_>, report: &Issued, last: Option<&Issued>) -> Result<String> {
    let contents = report.contents(&cx.attachments)?;
    let earlier = last.map(|last| last.contents(&cx.attachments)).transpose()?.unwrap_or_default().statements;
    let mut lists = Vec::new();
    for statement in lower::counted_once(&contents.statements) {
        let before = earlier.iter().find(|before| before.head.office == statement.head.office);
        for register in lower::printed(cx, &report.form) {
            let all = changes(cx, register, statement, before);
            let more =
                all.len().checked_sub(MOST_LINES + 1).map(|more| format!("and {} more, in the report", more + 1));
            let lines = join("\n", all.into_iter().take(MOST_LINES).chain(more).map(|line| format!("- {line}")));
            lists.extend(
                (!lines.is_empty()).then(|| format!("{}, {}:\n{lines}", statement.head.office, register.title)),
            );
        }
    }
    let heading = format!(
        "{}: {}\n{}, as of {}",
        join(" ", [cx.office.mark(), &cx.office.name]),
        report.title,
        incidents::find(records, &report.incident)?.name,
        cx.calendar.short(report.as_of)
    );
    let since = last.map(|last| match lists.is_empty() {
        true => format!("No change since {}.", last.title),
        false => format!("Changes since {}:", last.title),
    });
    Ok(join("\n\n", [heading, since.unwrap_or_default(), join("\n\n", lists), contents.absentees(cx)]))
}
