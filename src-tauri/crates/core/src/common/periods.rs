//! The span of time, or the month, that an officer has typed for a report or a search.

use chrono::{Datelike, NaiveDate, TimeDelta, Timelike, Utc};
use watchdesk_store::Query;

use crate::base::error::{Error, Result};
use crate::base::time::{Lean, Moment, Month, Time};
use crate::common::desk::Context;

/// A span of time with both ends included: the whole of a day, or of a minute.
pub(crate) struct Span {
    pub from: Option<Moment>,
    pub until: Option<Moment>,
    bounds: (Option<Time>, Option<Time>),
}

impl Span {
    pub fn read(cx: &Context, from: Option<&str>, until: Option<&str>) -> Result<Self> {
        let read = |field: &str, label: &str, text: Option<&str>| {
            let moment =
                text.filter(|text| !text.trim().is_empty()).map(|text| cx.time_reader().moment(text, Lean::Past));
            moment.transpose().map_err(|reason| Error::in_field(field, format!("{label}: {reason}")))
        };
        let from = read("from", "From", from)?;
        let until = read("until", "Until", until)?;
        let end = until.map(|until| match until {
            Moment::At(at) => at + TimeDelta::seconds(60 - i64::from(at.second())),
            Moment::Day(_) => cx.calendar.end(until),
        });
        match (from.map(|from| cx.calendar.start(from)), end) {
            (Some(start), Some(end)) if end <= start => {
                Err(Error::in_field("until", "\"Until\" is earlier than \"From\". Correct one of them."))
            }
            (start, end) => {
                // A report as of a moment goes no further.
                let after_the_moment = cx.until.map(|moment| moment + TimeDelta::seconds(1));
                let until = until.filter(|_| after_the_moment.is_none() || end <= after_the_moment);
                Ok(Self { from, until, bounds: (start, end.into_iter().chain(after_the_moment).min()) })
            }
        }
    }

    /// Narrows a query to the span.
    pub fn of(&self, query: Query) -> Query {
        let utc = |at: Option<Time>| at.map(|at| at.with_timezone(&Utc));
        Query { from: utc(self.bounds.0), until: utc(self.bounds.1), ..query }
    }

    pub fn holds(&self, at: Time) -> bool {
        self.bounds.0.is_none_or(|start| start <= at) && self.bounds.1.is_none_or(|end| at < end)
    }

    pub fn wording(&self, cx: &Context) -> String {
        let until = self.until.map_or_else(|| cx.calendar.long(cx.now), |until| cx.calendar.moment(until));
        format!("{} to {until}", self.from.map_or_else(|| "From the start".to_owned(), |from| cx.calendar.moment(from)))
    }
}

impl Month {
    /// Reads a month: `2026-11`, `November 2026` or any day of it. With nothing, the present month.
    pub fn read(cx: &Context, text: Option<&str>) -> Result<Self> {
        let Some(text) = text.map(str::trim).filter(|text| !text.is_empty()) else {
            return Ok(Self::of(cx.now.date_naive()));
        };
        let day = |text: &str| cx.time_reader().date(text, Lean::Future).ok().map(Self::of);
        let named = || {
            text.starts_with(char::is_alphabetic)
                .then(|| day(&format!("1 {text}")))
                .flatten()
                .filter(|_| text.split_whitespace().nth(1).is_none_or(|year| year.len() == 4))
        };
        let month = Self::stored(text).or_else(named).or_else(|| day(text));
        month.ok_or_else(|| Error::in_field("month", format!("{text} is not a month. Write it like 2026-11.")))
    }

    /// Reads a month's name: `2026-11`, `November 2026`, or `November` for the last one that has begun. A day is not a
    /// month.
    pub fn named(cx: &Context, text: &str) -> Option<Self> {
        let words: Vec<&str> = text.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        let (month, year) = match words[..] {
            [month] => (month, None),
            [month, year] if year.len() == 4 => {
                (month, Some(year.parse::<i32>().ok().filter(|year| (2000..2200).contains(year))?))
            }
            _ => return None,
        };
        let Ok(month) = month.parse::<chrono::Month>() else { return Self::stored(text) };
        let today = cx.calendar.day(cx.now);
        let year = year.unwrap_or(today.year() - i32::from(month.number_from_month() > today.month()));
        NaiveDate::from_ymd_opt(year, month.number_from_month(), 1).map(Self::of)
    }
}
