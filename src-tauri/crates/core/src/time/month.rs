use std::fmt;

use chrono::{Datelike, Months, NaiveDate};

use crate::desk::Context;
use crate::time::Lean;
use crate::{Error, Result};

/// A month of a year, stored as `2026-11`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Month(NaiveDate);

impl Month {
    pub fn of(day: NaiveDate) -> Self {
        Self(day.with_day(1).unwrap_or(day))
    }

    pub fn stored(text: &str) -> Option<Self> {
        format!("{text}-01").parse().ok().filter(|day: &NaiveDate| (1900..2200).contains(&day.year())).map(Self)
    }

    /// `2026-11`, `November 2026` or any day of it. With nothing, the present month.
    pub fn read(cx: &Context, text: Option<&str>) -> Result<Self> {
        let Some(text) = text.map(str::trim).filter(|text| !text.is_empty()) else {
            return Ok(Self::of(cx.now.date_naive()));
        };
        let day = |text: &str| cx.listener().date(text, Lean::Future).ok().map(Self::of);
        let named = || {
            text.starts_with(char::is_alphabetic)
                .then(|| day(&format!("1 {text}")))
                .flatten()
                .filter(|_| text.split_whitespace().nth(1).is_none_or(|year| year.len() == 4))
        };
        let month = Self::stored(text).or_else(named).or_else(|| day(text));
        month.ok_or_else(|| Error::in_field("month", format!("{text} is not a month. Write it like 2026-11.")))
    }

    /// `2026-11`, `November 2026`, or `November` for the last one that has begun. A day is not a month.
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
        NaiveDate::from_ymd_opt(year, month.number_from_month(), 1).map(Self)
    }

    pub fn first_day(self) -> NaiveDate {
        self.0
    }

    pub fn next(self) -> Self {
        Self(self.0 + Months::new(1))
    }

    pub fn previous(self) -> Self {
        Self(self.0 - Months::new(1))
    }

    pub fn days(self) -> impl Iterator<Item = NaiveDate> {
        self.0.iter_days().take_while(move |day| day.month() == self.0.month())
    }

    pub fn title(self) -> String {
        self.0.format("%B %Y").to_string()
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.format("%Y-%m"))
    }
}
