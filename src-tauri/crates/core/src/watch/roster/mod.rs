//! The General SDO Schedule (DO 27 s. 2023, 2.2.2): who stands each shift, by day of the month.
//!
//! A month that has no schedule of its own keeps the last one, so the office is never without.
//! Leave and substitutions belong to their dates, and are not kept on.

pub(crate) mod calendar;
mod changes;
pub(crate) mod fill;
mod flags;
mod form_names;
pub(crate) mod import;
mod merging;
pub(crate) mod paper;
pub(crate) mod revisions;
pub(crate) mod shifts;
pub(crate) mod view;

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate, TimeDelta};
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Query, Reader, Writer};

use self::changes::{Absence, Substitution};
pub(crate) use self::changes::{Absences, Substitutions};
pub(crate) use self::shifts::Shift;
use crate::base::error::{Error, Result};
use crate::base::time::{Length, Month, Time};
use crate::common::desk::{Context, Desk};
use crate::common::directory::{self, Person};
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::PersonId;
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::profile::Section;
use crate::common::records::{Kind, Kinds};
use crate::common::report_data::sources::{Covers, Source};
use crate::common::stored::{self, prefixed};
use crate::engine::imports::importers::Importer;
use crate::engine::reports::ListedColumns;
use crate::office::alerts;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        roster => view::month,
        assign_duty => assign,
        fill_roster => fill::fill,
        approve_roster => revisions::approve,
    ],
    parts: &[
        &merging::RULES,
        &merging::ONE_FOR_EACH_MONTH,
        &Kinds(&[&changes::Absences, &changes::Substitutions]),
        &SHIFTS.reader(),
        &LONGEST_DUTY.reader(),
        &LEAST_REST.reader(),
        &paper::ACTIVATION_WORKBOOK,
        &Source::new("activation", 20, Covers::Situation, paper::activation)
            .giving(form_names::ACTIVATION)
            .consolidated(),
        &Source::new("schedule", 430, Covers::Month, paper::schedule).giving(form_names::SCHEDULE),
        &ListedColumns(paper::columns),
        &Importer {
            kind: "roster",
            can_read: |_| true,
            import: |desk, request, book| import::import(desk, request, book.sheets()),
            columns: None,
        },
    ],
};

pub(crate) const LEAST_REST: Section<Length> = Section::new("least_rest");
pub(crate) const LONGEST_DUTY: Section<Length> = Section::new("longest_duty");
pub(crate) const SHIFTS: Section<Vec<Shift>> = Section::new("shifts");

/// One record for each month, with a field `cell:DAY:SHIFT` for each cell.
pub(crate) const KIND: &str = "roster";
pub(crate) const MONTH: Key<String> = Key::new("month");
const CELL: &str = "cell:";
const MOST_DAYS: u32 = 31;

/// The ids of those who stand each shift, by day of the month and the shift's id.
type Cells = BTreeMap<(u32, String), Vec<PersonId>>;

pub(crate) struct Roster<'a> {
    cx: &'a Context,
    shifts: Vec<&'a Shift>,
    people: Vec<Person>,
    months: BTreeMap<Month, (Id, Cells)>,
    absences: Vec<Absence>,
    substitutions: Vec<Substitution>,
}

/// One person on one shift of one date.
pub(crate) struct Duty<'a> {
    pub person: &'a Person,
    pub substitution: Option<&'a Substitution>,
}

fn cells_of(fields: &Fields) -> impl Iterator<Item = ((u32, String), Vec<PersonId>)> {
    prefixed(fields, CELL).filter_map(|(place, people)| {
        let (day, shift) = place.split_once(':')?;
        Some(((day.parse().ok()?, shift.to_owned()), people))
    })
}

fn cell_fields(cells: &Cells) -> Fields {
    cells.iter().map(|((day, shift), people)| (format!("{CELL}{day}:{shift}"), json!(people))).collect()
}

impl<'a> Roster<'a> {
    pub fn load(cx: &'a Context, records: Reader<'_>) -> Result<Self> {
        let mut months = BTreeMap::new();
        let mut all = records.list(&Query::collection(KIND))?;
        all.sort_by_key(|record| !record.has(keys::SUPERSEDED_BY));
        for record in all {
            // If two stations each began a month, the later one stands until an officer chooses.
            months.extend(
                Month::stored(record.text_of(MONTH))
                    .map(|month| (month, (record.id.clone(), cells_of(&record.fields).collect()))),
            );
        }
        Ok(Self {
            cx,
            shifts: shifts::of_office(cx),
            people: directory::all(records)?,
            absences: stored::list_valid(records, &Absences.query())?,
            substitutions: stored::list_valid(records, &Substitutions.query())?,
            months,
        })
    }

    /// The month whose schedule holds in this one, and its cells.
    fn schedule_for(&self, month: Month) -> Option<(Month, &Cells)> {
        self.months.range(..=month).next_back().map(|(month, (_, cells))| (*month, cells))
    }

    fn cells(&self, month: Month) -> Cells {
        self.schedule_for(month).map(|(_, cells)| cells.clone()).unwrap_or_default()
    }

    fn person(&self, id: &str) -> Option<&Person> {
        self.people.iter().find(|person| person.id == id)
    }

    fn name(&self, id: &str) -> &str {
        self.person(id).map_or("", |person| &person.name)
    }

    fn scheduled(&self, date: NaiveDate, shift: &str) -> &[PersonId] {
        let cell = self.schedule_for(Month::of(date)).and_then(|(_, cells)| cells.get(&(date.day(), shift.to_owned())));
        cell.map(Vec::as_slice).unwrap_or_default()
    }

    /// Lists who is to stand a shift, after substitutions.
    pub fn duties(&self, date: NaiveDate, shift: &str) -> Vec<Duty<'_>> {
        let scheduled = self.scheduled(date, shift).iter().filter_map(|id| self.person(id));
        let mut duties: Vec<Duty<'_>> = scheduled.map(|person| Duty { person, substitution: None }).collect();
        for change in self.substitutions.iter().filter(|change| change.date == date && change.shift == shift) {
            duties.retain(|duty| duty.person.id != change.person);
            duties.extend(self.person(&change.substitute).map(|person| Duty { person, substitution: Some(change) }));
        }
        duties
    }

    /// The month as it is to be stood.
    fn effective(&self, month: Month) -> Cells {
        let each = month.days().flat_map(|date| self.shifts.iter().map(move |shift| (date, &shift.id)));
        let ids = |date, shift: &str| self.duties(date, shift).iter().map(|duty| duty.person.id.clone()).collect();
        each.map(|(date, shift)| ((date.day(), shift.clone()), ids(date, shift))).collect()
    }

    /// Leave or travel on any day that the shift touches.
    fn absence(&self, person: &str, date: NaiveDate, shift: &Shift) -> Option<&Absence> {
        let last = date + TimeDelta::days(shift.days_touched());
        self.absences.iter().find(|absence| absence.person == person && absence.from <= last && date <= absence.until)
    }

    /// Writes these cells over the month's, which begins as a copy of the schedule that it kept.
    fn write(&self, writer: &mut Writer<'_>, month: Month, changed: Cells) -> Result<()> {
        if let Some((id, _)) = self.months.get(&month) {
            writer.set(id, cell_fields(&changed))?;
            return Ok(());
        }
        let mut fields = cell_fields(&self.cells(month).into_iter().chain(changed).collect());
        fields.put(MONTH, month.to_string());
        writer.add(Home::Own, KIND, Id::random(), fields)?;
        Ok(())
    }

    /// Lists those who stand a shift now or in the next 24 hours, at the present alert level.
    pub fn in_next_day(&self, records: Reader<'_>) -> Result<Vec<PersonId>> {
        let cx = self.cx;
        let alert = alerts::now(cx, records)?.level;
        let days = (-1..=1).map(|days| cx.now.date_naive() + TimeDelta::days(days));
        let is_near = |(day, shift): &(NaiveDate, &&Shift)| {
            shift
                .at(&alert)
                .map(|hours| hours.on(cx, *day))
                .is_some_and(|(start, end)| end > cx.now && start < cx.now + TimeDelta::days(1))
        };
        let shifts = days.flat_map(|day| self.shifts.iter().map(move |shift| (day, shift))).filter(is_near);
        Ok(shifts.flat_map(|(day, shift)| self.duties(day, &shift.id)).map(|duty| duty.person.id.clone()).collect())
    }

    /// Gives the shift that starts nearest to now at the present alert level: its start, and who is to stand it.
    pub fn relief(&self, records: Reader<'_>) -> Result<Option<(Time, Vec<String>)>> {
        let cx = self.cx;
        let alert = alerts::now(self.cx, records)?.level;
        let days = (-1..=1).map(|days| cx.now.date_naive() + TimeDelta::days(days));
        let starts = days.flat_map(|day| self.shifts.iter().map(move |shift| (day, shift)));
        let starts = starts.filter_map(|(day, shift)| Some((shift.at(&alert)?.on(cx, day).0, day, shift)));
        let nearest = starts.min_by_key(|(start, ..)| (*start - cx.now).abs());
        Ok(nearest.map(|(start, day, shift)| {
            (start, self.duties(day, &shift.id).iter().map(|duty| duty.person.name.clone()).collect())
        }))
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Assignment {
    month: Option<String>,
    day: u32,
    shift: String,
    /// Ids or names. With none, the shift is left empty.
    people: Vec<String>,
}

pub(crate) fn assign(desk: &mut Desk, Assignment { month, day, shift, people }: Assignment) -> Result<()> {
    desk.save(None, |cx, writer| {
        let roster = Roster::load(cx, writer.read())?;
        let month = Month::read(cx, month.as_deref())?;
        if !(1..=MOST_DAYS).contains(&day) || roster.shifts.iter().all(|known| known.id != shift) {
            return Err(Error::refused(format!("The schedule has no shift {shift} on day {day}.")));
        }
        let mut ids = Vec::new();
        for wanted in people {
            let id = directory::find(writer.read(), &wanted)?.id;
            if !ids.contains(&id) {
                ids.push(id);
            }
        }
        roster.write(writer, month, Cells::from([((day, shift), ids)]))
    })
}
