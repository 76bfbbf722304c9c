//! Signing in and out, and the hours that come of it (DO 27 s. 2023, 1.2.1.1.4.2).

use std::collections::BTreeMap;
use std::sync::LazyLock;

use chrono::{Datelike, Days, NaiveDate, TimeDelta};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::{Row, Style, Text};
use watchdesk_store::{Fields, Home, Id, Index, Query, Reader, Record, Writer};

use crate::base::error::{Error, Result};
use crate::base::time::{self, Length, Moment, Time, short_date};
use crate::common::desk::{Context, Desk};
use crate::common::directory;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{PersonId, TypedId, id_type};
use crate::common::incidents::{self, Incident, OfIncident};
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::periods::Span;
use crate::common::profile::Section;
use crate::common::records::{self, Field, FieldType, History, Kind, Kinds, Sameness, saving};
use crate::common::report_data::names::FormNames;
use crate::common::report_data::sources::{Covers, Source};
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::stored::{self, plain_index, typed};
use crate::office::log::paper::log_of;

id_type!(SpellId);

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![timesheet => timesheet],
    parts: &[
        &Kinds(&[&Attendance]),
        &ORDINARY_DAY.reader(),
        &Source::new("attendance", 450, Covers::Span, paper).giving(FORM_NAMES).imported_as(&["attendance"]),
    ],
};

const FORM_NAMES: FormNames =
    FormNames { values: "period", tables: "rows totals", columns: "date days hours in name note out overtime title" };

/// Hours beyond this in a day are overtime.
pub(crate) const ORDINARY_DAY: Section<Length> = Section::new("ordinary_day");

/// A spell longer than this is more likely a sign-out that was forgotten.
const DOUBTFUL: TimeDelta = TimeDelta::hours(24);
const LONGEST_USUAL_HOURS: i64 = 16;
const PRESENT: &str = "present";

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new(Spell::PERSON, "Who", FieldType::Person).required(),
        Field::new(keys::AT, "Signed in", FieldType::Time),
        Field::new(Spell::OUT_AT, "Signed out", FieldType::Time).hinted("Leave it empty while they are here."),
        Field::new("note", "Note", FieldType::Line),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

/// From a sign-in to its sign-out.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Spell {
    id: SpellId,
    person: PersonId,
    at: Time,
    out_at: Option<Time>,
    note: String,
    void: bool,
}

impl Spell {
    pub const PERSON: Key<PersonId> = Key::new("person");
    pub const OUT_AT: Key<Time> = Key::new("out_at");

    /// In whole minutes, as the sheet shows its ends. One that has not ended counts for nothing yet.
    fn minutes(&self) -> i64 {
        self.out_at.map_or(0, |out| out.timestamp().div_euclid(60) - self.at.timestamp().div_euclid(60))
    }
}

#[derive(Default, Serialize, TS)]
pub(crate) struct Worked {
    name: String,
    days: usize,
    minutes: i64,
    overtime_minutes: i64,
}

/// A line of the office's list of holidays.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Holiday {
    day: NaiveDate,
    yearly: bool,
}

impl Holiday {
    const REGISTER: &str = "holidays";

    /// A profile may be without the register.
    fn all(cx: &Context, records: Reader<'_>) -> Result<Vec<Holiday>> {
        let Ok(register) = records::kind(cx, Self::REGISTER) else { return Ok(Vec::new()) };
        stored::list_valid(records, &register.query())
    }

    fn is_on(&self, day: NaiveDate) -> bool {
        day == self.day || (self.yearly && day > self.day && self.day.with_year(day.year()) == Some(day))
    }
}

/// A spell belongs to the day that it began on, so a night shift is not cut in two at midnight.
/// A holiday has no ordinary hours.
fn totals(cx: &Context, records: Reader<'_>, spells: &[Spell], holidays: &[Holiday]) -> Result<Vec<Worked>> {
    let mut days: BTreeMap<&str, BTreeMap<NaiveDate, i64>> = BTreeMap::new();
    for spell in spells {
        *days.entry(&spell.person).or_default().entry(cx.calendar.day(spell.at)).or_default() += spell.minutes();
    }
    let ordinary = |day: NaiveDate| {
        let is_holiday = holidays.iter().any(|holiday| holiday.is_on(day));
        if is_holiday { 0 } else { ORDINARY_DAY.of(cx.profile()).0.num_minutes() }
    };
    let mut totals = Vec::new();
    for (person, days) in days {
        totals.push(Worked {
            name: directory::find(records, person)?.name,
            days: days.len(),
            minutes: days.values().sum(),
            overtime_minutes: days.iter().map(|(day, minutes)| (minutes - ordinary(*day)).max(0)).sum(),
        });
    }
    totals.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(totals)
}

#[derive(Serialize, TS)]
pub(crate) struct Timesheet {
    /// Who is signed in now.
    present: Vec<Spell>,
    /// Those that have ended, newest first.
    spells: Vec<Spell>,
    totals: Vec<Worked>,
}

pub(crate) fn timesheet(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Timesheet> {
    desk.read(|cx, records| {
        let found = during(cx, records, &incidents::find(records, &incident)?)?;
        let mut spells: Vec<Spell> = found.iter().rev().map(stored::identified).collect();
        spells.retain(|spell| spell.out_at.is_some());
        Ok(Timesheet {
            present: present(records)?,
            totals: totals(cx, records, &spells, &Holiday::all(cx, records)?)?,
            spells,
        })
    })
}

/// Hours are the office's, not an incident's: these are all that touch its time. For the routine
/// log that is the present month.
fn during(cx: &Context, records: Reader<'_>, incident: &Incident) -> Result<Vec<Record>> {
    let start = incident
        .at
        .unwrap_or_else(|| cx.calendar.start(Moment::Day(cx.now.date_naive() - Days::new(cx.now.day0().into()))));
    let mut found = records.list(&Query { from: Some((start - DOUBTFUL).to_utc()), ..Attendance.query() })?;
    found.retain(|record| {
        let spell: Spell = typed(&record.fields);
        !spell.void
            && spell.out_at.is_none_or(|out| out > start)
            && incident.closed_at.is_none_or(|closed| spell.at <= closed)
    });
    Ok(found)
}

fn present(records: Reader<'_>) -> Result<Vec<Spell>> {
    stored::list_valid(records, &Attendance.query().tagged(PRESENT))
}

/// Signs the outgoing officer out, if they had signed in, and the incoming one in, if they had not.
pub(crate) fn relieve(cx: &Context, writer: &mut Writer<'_>, outgoing: &PersonId, incoming: &PersonId) -> Result<()> {
    let present = present(writer.read())?;
    if let Some(spell) = present.iter().find(|spell| spell.person == *outgoing) {
        writer.set(&spell.id.stored(), Fields::new().with(Spell::OUT_AT, cx.now.max(spell.at)))?;
    }
    let arrival = Fields::new().with(Spell::PERSON, incoming).with(keys::AT, cx.now);
    if refuse_unfit(cx, writer.read(), &typed(&arrival)).is_ok() {
        saving::add_in(cx, writer, &Attendance, Id::random(), &arrival)?;
    }
    Ok(())
}

pub(crate) fn paper(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let span = Span::read(cx, subject.request.from.as_deref(), subject.request.until.as_deref())?;
    let is_spanned = span.from.or(span.until).is_some();
    let found =
        if is_spanned { records.list(&span.of(Attendance.query()))? } else { during(cx, records, subject.incident)? };
    let hours = |minutes: i64| format!("{}:{:02}", minutes / 60, minutes % 60);
    let mut spells = Vec::new();
    let mut rows = Vec::new();
    let mut gaps = Vec::new();
    let holidays = Holiday::all(cx, records)?;
    for record in found.iter().filter(|record| !record.is_void()) {
        let spell: Spell = stored::identified(record);
        let person = directory::find(records, &spell.person)?;
        let day = cx.calendar.day(spell.at);
        let out = spell
            .out_at
            .map(|out| if cx.calendar.day(out) == day { cx.calendar.time(out) } else { cx.calendar.short(out) });
        let is_doubtful = spell.out_at.unwrap_or(cx.now) - spell.at > DOUBTFUL;
        gaps.extend(is_doubtful.then(|| {
            Gap::new(format!("{} was signed in for over a day from {}", person.name, cx.calendar.short(spell.at)))
        }));
        let mut history = History::of(cx, records, &FIELDS, record);
        history.corrections.retain(|correction| correction.changes.iter().any(|change| !change.was.is_empty()));
        let worked = if out.is_some() { hours(spell.minutes()) } else { String::new() };
        let holiday = if holidays.iter().any(|holiday| holiday.is_on(day)) { "Holiday" } else { "" };
        let row = Row::default()
            .with("name", &person.name)
            .with("title", &person.title)
            .with("date", short_date(day))
            .with("in", cx.calendar.time(spell.at))
            .with("hours", Text::from(worked).line(Text::styled(Style::Italic, holiday)))
            .with("out", out.map_or_else(|| Text::styled(Style::Italic, "Still on duty"), Text::from))
            .with("note", Text::from(&spell.note).line(history.notes(cx, &[])));
        rows.push(row);
        spells.extend(spell.out_at.is_some().then_some(spell));
    }
    let totals = totals(cx, records, &spells, &holidays)?.into_iter().map(|worked| {
        let row = Row::default().with("name", worked.name).with("days", worked.days.to_string());
        row.with("hours", hours(worked.minutes)).with("overtime", hours(worked.overtime_minutes))
    });
    let mut filled = Filled { gaps, ..log_of(cx, &span, rows) };
    if !is_spanned && subject.incident.is_routine() {
        filled.copies[0].set("period", cx.now.format("%B %Y").to_string());
    }
    filled.copies[0].tables.insert("totals".to_owned(), totals.collect());
    Ok(filled)
}

pub(crate) struct Attendance;

impl Kind for Attendance {
    fn name(&self) -> &str {
        "attendance"
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[("time", &["In", "Time In"]), ("out_at", &["Out", "Time Out"]), ("note", &["Remarks"])]
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["person"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        refuse_unfit(cx, writer.read(), &typed(&values))?;
        Ok(writer.add(Home::Own, self.name(), id, values)?)
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        refuse_unfit(cx, writer.read(), &Spell { id: SpellId::of(record), ..stored::changed(record, &changes) })?;
        Ok(writer.set(&record.id, changes)?)
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let incident = incidents::chosen(records, None)?;
        let is_on_sheet = during(cx, records, &incident)?.iter().any(|listed| listed.id == record.id);
        let before = if incident.is_routine() { "this month" } else { &incident.name };
        let unseen = (!is_on_sheet).then(|| format!("It was before {before} began, so it is not on that sheet."));
        let spell: Spell = typed(&record.fields);
        let length = spell.out_at.map(|out| out - spell.at).filter(|length| length.num_hours() > LONGEST_USUAL_HOURS);
        let long = length.map(|length| format!("It lasts {}. If a time is PM, say so.", time::spoken(length)));
        Ok(long.or(unseen))
    }

    fn index(&self, record: &Record) -> Index {
        let present = (!record.has(Spell::OUT_AT)).then(|| PRESENT.to_owned());
        Index {
            tags: present.into_iter().chain([record.text_of(Spell::PERSON).to_owned()]).collect(),
            ..plain_index(record)
        }
    }
}

/// No hour may be counted twice.
fn refuse_unfit(cx: &Context, records: Reader<'_>, spell: &Spell) -> Result<()> {
    if spell.void {
        return Ok(());
    }
    if spell.out_at.is_some_and(|out| out < spell.at) {
        return Err(Error::in_field("out_at", format!("That is before the sign-in, {}.", cx.calendar.long(spell.at))));
    }
    let others: Vec<Spell> = stored::list_valid(records, &Attendance.query().tagged(spell.person.clone()))?;
    let runs_past = |spell: &Spell, at: Time| spell.out_at.is_none_or(|out| out > at);
    match others.iter().find(|other| other.id != spell.id && runs_past(other, spell.at) && runs_past(spell, other.at)) {
        Some(other) => {
            let name = directory::find(records, &spell.person)?.name;
            let since = cx.calendar.long(other.at);
            Err(Error::in_field("at", format!("{name} is already signed in for that time, from {since}.")))
        }
        None => Ok(()),
    }
}
