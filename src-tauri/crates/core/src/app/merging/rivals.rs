//! Records of which there can be only one: the report of a number, and the schedule of a month.
//! One stands, and the others are marked as superseded. All keep their numbers and their files.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use watchdesk_store::{Query, Reader, Record, Writer};

use crate::base::error::Result;
use crate::base::words::{counted, join};
use crate::common::desk::Context;
use crate::common::directory::{self, Power};
use crate::common::incidents;
use crate::common::questions::{self, Answer, Ask, Question, QuestionSource, set, since};
use crate::common::records::Kind;
use crate::common::records::log_lines::{self, Event};
use crate::common::report_data::issued::Issued;
use crate::common::stored::identified;
use crate::engine::reports::IssuedReports;
use crate::watch::roster;

const KEY: &str = "rivals";
const SUPERSEDED_BY: &str = "superseded_by";

pub(super) const QUESTIONS: QuestionSource = QuestionSource {
    keys: &[KEY],
    rank: 80,
    is_urgent: false,
    ask: Ask::OfSeveralStations(|cx, records, _| questions(cx, records)),
    answer: |desk, answering| {
        answering.save(desk, questions::ENTERED_TWICE, |cx, writer, chosen| {
            answer(cx, writer, &chosen.record, &chosen.value)
        })
    },
};

/// In groups of those that claim one place.
fn groups(records: Reader<'_>) -> Result<Vec<Vec<Record>>> {
    let mut groups: BTreeMap<String, Vec<Record>> = BTreeMap::new();
    for record in [records.list(&IssuedReports.query())?, records.list(&Query::collection(roster::KIND))?].concat() {
        let place = ["incident", "form", "number", "amendment", "month"].map(|name| record.fields.get(name));
        groups.entry(json!(place).to_string()).or_default().push(record);
    }
    Ok(groups.into_values().filter(|group| group.len() > 1).collect())
}

fn questions(cx: &Context, records: Reader<'_>) -> Result<Vec<Question>> {
    // If all are superseded, two stations have each chosen their own.
    let is_open =
        |group: &&Vec<Record>| group.iter().filter(|record| !record.fields.contains_key(SUPERSEDED_BY)).count() != 1;
    Ok(groups(records)?.iter().filter(is_open).map(|group| question(cx, records, group)).collect())
}

fn question(cx: &Context, records: Reader<'_>, group: &[Record]) -> Question {
    let first = &group[0];
    let is_report = group[0].kind == IssuedReports.name();
    let version = |record: &Record| {
        let text = if is_report {
            let Issued { title, as_of, pages, .. } = identified(record);
            format!("{title}\nAs of {}, {}", cx.calendar.long(as_of), counted(pages, "page", "pages"))
        } else {
            let filled = record.fields.values().filter(|cell| cell.as_array().is_some_and(|people| !people.is_empty()));
            let filled: Vec<&Value> = filled.collect();
            let people = filled.iter().take(6).filter_map(|cell| directory::lookup(records, cell[0].as_str()?).ok()?);
            let first = join(", ", people.map(|person| person.name).collect::<std::collections::BTreeSet<_>>());
            format!("{}\nAmong them: {first}", counted(filled.len(), "shift filled", "shifts filled"))
        };
        Answer::version(cx, record.id.as_str(), "This one stands", text, &record.created)
    };
    let (title, detail, explanation) = if is_report {
        let why = "Each keeps its number and can still be reprinted. The other is marked as superseded. If both \
                   were sent, amend the one that stands, so that the receivers know.";
        ("Two reports have one number", first.text("title").to_owned(), why)
    } else {
        let why = "The later is used until you choose.";
        ("Schedule made twice", format!("The duty schedule of {}", first.text("month")), why)
    };
    Question {
        key: format!("{KEY}/{}", first.id),
        title: title.to_owned(),
        detail,
        explanation: explanation.to_owned(),
        since: since(cx, group.iter().map(|record| &record.created)),
        incident: first.text("incident").to_owned(),
        answers: group.iter().map(version).collect(),
    }
}

fn answer(cx: &Context, writer: &mut Writer<'_>, first: &Record, chosen: &str) -> Result<()> {
    if first.kind == IssuedReports.name() {
        cx.require(Power::Sign)?;
    }
    let group = groups(writer.read())?.into_iter().find(|group| group[0].id == first.id).unwrap_or_default();
    let (chosen_records, others): (Vec<_>, Vec<_>) = group.iter().partition(|record| record.id.as_str() == chosen);
    for other in &others {
        set(writer, other, SUPERSEDED_BY, json!(chosen))?;
    }
    for record in chosen_records {
        set(writer, record, SUPERSEDED_BY, Value::Null)?;
        let stations = join(" and ", others.iter().map(|other| &other.created.station));
        let what = question(cx, writer.read(), &group).detail;
        let station = &record.created.station;
        let text = format!("{what} of station {station} stands, and supersedes that of station {stations}");
        let incident = Some(record.text("incident")).filter(|id| !id.is_empty()).unwrap_or(incidents::ROUTINE);
        log_lines::note(writer, Event::new(incident, cx.now, text).about(record))?;
    }
    Ok(())
}
