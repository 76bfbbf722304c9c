//! What a consolidated report holds: this office's own statement, the newest of each lower
//! office, and word of those that are lacking.

use serde_json::json;
use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::offices::{self, Directory};
use super::picture::{self, Opener};
use super::{board, sitrep, stand_in};
use crate::base::error::{Error, Result};
use crate::base::registry::Part;
use crate::base::words::{self, counted, join};
use crate::common::desk::Context;
use crate::common::levels;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::statements::{Absent, Contents, Head, State, Statement};

pub(crate) struct Gathered {
    pub contents: Contents,
    pub gaps: Vec<Gap>,
    /// There are lower offices, whether or not any has reported.
    pub is_consolidated: bool,
}

impl Head {
    pub(crate) fn own(cx: &Context, subject: &Subject<'_>) -> Self {
        Self {
            office: cx.office.name.clone(),
            region: levels::own_region(cx),
            level: cx.office.level.clone(),
            title: subject.title.to_owned(),
            number: subject.issue.number,
            amendment: subject.issue.amendment,
            r#final: subject.issue.r#final,
            as_of: subject.as_of,
            cut_off: subject.issue.cut_off,
            issued_at: Some(subject.issue.at),
            ..Self::default()
        }
    }
}

/// Gathers every office's statement. `made_here` gives the statement of this office under the name `""`, and of any
/// that it stands in for.
pub(crate) fn gather(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    form: &str,
    made_here: impl Fn(&str, Head) -> Statement,
) -> Result<Gathered> {
    let incident = subject.incident;
    let directory = Directory::load(records)?;
    let own = made_here("", Head::own(cx, subject));
    let mut gathered = Gathered {
        contents: Contents { statements: vec![own], absent: Vec::new() },
        gaps: Vec::new(),
        is_consolidated: false,
    };
    if directory.listed.is_empty() {
        return Ok(gathered);
    }
    let picture = picture::of_form(cx, records, &incident.id, form)?;
    let is_sitrep = sitrep::is_sitrep(cx, form);
    let stand_ins = if is_sitrep { stand_in::current(cx, records, &incident.id)? } else { Vec::new() };
    let Gathered { contents, gaps, .. } = &mut gathered;
    let mut opener = Opener::new(cx);
    let board = board::at(cx, records, incident, form, &picture)?;
    for status in board.offices {
        let office = &status.office;
        let key = offices::key(&status.office.name);
        let region = if levels::is_above_regions(cx) { office.region.clone() } else { levels::own_region(cx) };
        let found =
            match (stand_ins.iter().find(|stand_in| directory.key_of(&stand_in.office) == key), picture.get(&key)) {
                (Some(one), trail) => {
                    let own = trail.map(picture::Trail::newest).filter(|held| one.is_followed_by(held));
                    gaps.extend(own.map(|held| {
                        Gap::left_out(format!(
                            "{}, {}. It counts once the office is handed back",
                            office.name,
                            held.head().told(cx)
                        ))
                    }));
                    Some(Ok(made_here(&one.office, one.head(cx, records, office)?)))
                }
                // A report that is asked for as it came has none of this office's notes.
                (None, Some(trail)) if is_sitrep && subject.request.office.is_none() => {
                    Some(opener.open(trail).and_then(|statement| {
                        let (statement, held_back) =
                            (sitrep::rows(cx)?.with_notes)(cx, records, &directory, trail, statement)?;
                        gaps.extend(held_back);
                        Ok(statement)
                    }))
                }
                (None, trail) => trail.map(|trail| opener.open(trail)),
            };
        let mut state = status.state;
        match found {
            Some(Ok(Statement { head, content })) => {
                contents.statements.push(Statement {
                    head: Head { office: office.name.clone(), region: region.clone(), ..head },
                    content,
                });
            }
            Some(Err(error)) => {
                gaps.push(Gap::new(format!("{}. It is left out.", error.message)));
                state = State::Late;
            }
            None => {}
        }
        gaps.extend((!status.doubt.is_empty()).then(|| Gap::new(format!("{}: {}", office.name, status.doubt))));
        if state != State::Reported {
            contents.absent.push(Absent {
                office: office.name.clone(),
                level: office.level.clone(),
                reason: status.reason,
                region,
                state,
            });
        }
    }
    let present = picture::of_form(&Context { until: None, ..cx.clone() }, records, &incident.id, form)?;
    for held in present.values().map(picture::Trail::newest).filter(|held| !cx.covers(held.known_at())) {
        gaps.push(Gap::left_out(format!("{}, {}", held.head().office, held.head().told(cx))));
    }
    let lacking =
        contents.absent.iter().filter(|absent| !matches!(absent.state, State::Excused | State::Unaffected)).count();
    let due = board.due.map(|due| format!("for the cut-off of {}", cx.calendar.short(due))).unwrap_or_default();
    let lacking = (lacking > 0).then(|| counted(lacking, "office has", "offices have"));
    gaps.extend(lacking.map(|offices| Gap::new(join(" ", [&offices, "not reported", &due]))));
    Ok(Gathered { is_consolidated: true, ..gathered })
}

const EXCUSED: &str = "Excused";

/// Gives the offices that a cell of a workbook calls excused, as [`Contents::absentees`] prints them.
pub(crate) fn excused_in(text: &str) -> Vec<Absent> {
    words::pattern!(OFFICE = r"([^;(]+)(?:\(((?:[^()]|\([^()]*\))*)\))?");
    let lists = text.lines().filter_map(|line| line.trim().strip_prefix(EXCUSED)?.strip_prefix(':'));
    let all = lists.flat_map(|list| OFFICE.captures_iter(list)).map(|found| Absent {
        office: found[1].trim().to_owned(),
        reason: found.get(2).map_or("", |reason| reason.as_str()).to_owned(),
        state: State::Excused,
        ..Absent::default()
    });
    all.filter(|absent| !absent.office.is_empty()).collect()
}

impl Contents {
    /// Gives the offices that owe a report, and of which there is none at all.
    pub fn silent(&self) -> impl Iterator<Item = &Absent> {
        let has_reported =
            |absent: &Absent| self.statements.iter().any(|statement| statement.head.office == absent.office);
        self.absent
            .iter()
            .filter(move |absent| !matches!(absent.state, State::Excused | State::Unaffected) && !has_reported(absent))
    }

    /// Gives a line for each way in which offices are lacking.
    pub fn absentees(&self, cx: &Context) -> String {
        let last = |absent: &Absent| self.statements.iter().find(|statement| statement.head.office == absent.office);
        let owing = || self.absent.iter().filter(|absent| !matches!(absent.state, State::Excused | State::Unaffected));
        let missing = self.silent().map(|absent| absent.office.clone());
        let stale = owing().filter_map(|absent| {
            Some(format!("{} (as of {})", absent.office, cx.calendar.short(last(absent)?.head.as_of)))
        });
        let excused = self
            .absent
            .iter()
            .filter(|absent| absent.state == State::Excused)
            .map(|absent| format!("{} ({})", absent.office, absent.reason));
        let lines =
            [("No report", join("; ", missing)), ("Not up to date", join("; ", stale)), (EXCUSED, join("; ", excused))];
        join("\n", lines.iter().filter(|(_, names)| !names.is_empty()).map(|(lead, names)| format!("{lead}: {names}")))
    }

    /// Gives each statement's rows under a line that names its office, and those under their region's. `rows` gives
    /// them with a word on the office, and `sum` a word on a region.
    pub fn sections(
        &self,
        cx: &Context,
        rows: impl Fn(&Statement) -> (Vec<Row>, String),
        sum: impl Fn(&[Statement]) -> String,
    ) -> Vec<Row> {
        self.sections_with_totals(cx, rows, sum, |_, _| None)
    }

    /// Does as [`Self::sections`], with a last row for each region.
    pub fn sections_with_totals(
        &self,
        cx: &Context,
        rows: impl Fn(&Statement) -> (Vec<Row>, String),
        sum: impl Fn(&[Statement]) -> String,
        total: impl Fn(&str, &[Statement]) -> Option<Row>,
    ) -> Vec<Row> {
        let (own, lower) = self.statements.split_at(1.min(self.statements.len()));
        let mut all = Vec::new();
        let regions = lower.chunk_by(|a, b| offices::key(&a.head.region) == offices::key(&b.head.region));
        for (place, group) in [own].into_iter().chain(regions).enumerate() {
            let region = group.first().filter(|_| place > 0 && levels::is_above_regions(cx)).map(|first| {
                Some(first.head.region.as_str()).filter(|name| !name.is_empty()).unwrap_or("Region not known")
            });
            if let Some(region) = region {
                all.push(Row::section(Text::styled(Style::Bold, join(" · ", [region.to_uppercase(), sum(group)]))));
            }
            for statement in group {
                let Head { office, level, .. } = &statement.head;
                let (rows, word) = rows(statement);
                // An office above the lowest has few roads of its own.
                if rows.is_empty() && levels::rank(cx, level) > 0 {
                    continue;
                }
                let is_stale =
                    self.absent.iter().any(|absent| absent.office == *office && absent.state != State::Unaffected);
                let text = Text::styled(Style::Bold, office).join(" · ", statement.head.told(cx)).join(" · ", word);
                all.push(Row::section(
                    text.join(" · ", Text::styled(Style::Bold, if is_stale { "NOT UP TO DATE" } else { "" })),
                ));
                all.extend(rows);
            }
            all.extend(region.and_then(|region| total(region, group)));
        }
        all
    }
}

fn form_data(statement: &Statement) -> FormData {
    serde::Deserialize::deserialize(&statement.content).unwrap_or_default()
}

/// Consolidates any form by setting the lower offices' `rows` under this office's own.
pub(crate) fn with_lower_rows(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    mut filled: Filled,
    fit: impl Fn(Row) -> Row,
) -> Result<Filled> {
    let own = |_: &str, head| Statement { head, content: json!(filled.copies.first()) };
    let Gathered { contents, gaps, is_consolidated } = gather(cx, records, subject, &subject.request.form, own)?;
    if let Some(data) = filled.copies.first_mut().filter(|_| is_consolidated) {
        let rows = |statement: &Statement| {
            // The form is for regions and districts, and an office above them only gathers it.
            let is_gatherer = levels::rank(cx, &statement.head.level) > 1;
            let FormData { mut tables, values, .. } =
                if is_gatherer { FormData::default() } else { form_data(statement) };
            let telephone = values.get("telephone").map(Text::without_struck).filter(|number| !number.is_empty());
            (
                tables.remove("rows").into_iter().flatten().map(&fit).collect(),
                telephone.map(|number| format!("EOC {number}")).unwrap_or_default(),
            )
        };
        data.tables.insert("rows".to_owned(), contents.sections(cx, rows, |_| String::new()));
        data.set("absent", contents.absentees(cx));
    }
    filled.gaps.extend(gaps);
    Ok(Filled { contents: Some(contents), ..filled })
}

/// Fills a form from one lower office's statement by itself.
pub(crate) fn as_received(cx: &Context, records: Reader<'_>, subject: &Subject<'_>, office: &str) -> Result<Filled> {
    let form = &subject.request.form;
    let office = Directory::load(records)?.get(office)?.name.clone();
    let is_sitrep = sitrep::is_sitrep(cx, form);
    let gathered = if is_sitrep {
        (sitrep::rows(cx)?.gather)(cx, records, subject)?
    } else {
        gather(cx, records, subject, form, |_, head| Statement { head, ..Statement::default() })?
    };
    let found = gathered.contents.statements.into_iter().skip(1).find(|statement| statement.head.office == office);
    let statement =
        found.ok_or_else(|| Error::not_found(format!("That report has not been received from {office}.")))?;
    let mut filled = Filled::default();
    for laid_out in cx.registry.all::<ReceivedLayout>() {
        filled = laid_out.0(cx, records, form, std::slice::from_ref(&statement))?.unwrap_or(filled);
    }
    let fill = if is_sitrep { sitrep::rows(cx)?.form_data } else { form_data };
    if filled.copies.is_empty() {
        filled.copies.push(fill(&statement));
    }
    let Head { title, as_of, cut_off, region, .. } = &statement.head;
    for data in &mut filled.copies {
        data.set("office", &office).set("region", region).set("higher_office", "").set("missed", "");
        data.set("cut_off", cut_off.map(|due| cx.calendar.long(due)).unwrap_or_default());
        data.set("report", title).set("as_of", cx.calendar.long(*as_of));
        for signature in cx.library.form(form)?.signatures() {
            data.values.entry(signature.value.clone()).or_default();
        }
    }
    Ok(Filled { name: join(" ", [&office, title]), ..filled })
}

/// Fills a form from lower offices' statements, if it is one of this feature's whose statements are not its cells.
pub(crate) struct ReceivedLayout(pub LayOut);

impl Part for ReceivedLayout {}

type LayOut = fn(&Context, Reader<'_>, &str, &[Statement]) -> Result<Option<Filled>>;
