//! A span of time, as it is typed.

use chrono::{TimeDelta, Timelike, Utc};
use watchdesk_store::Query;

use super::{Lean, Moment, Time};
use crate::desk::Context;
use crate::{Error, Result};

/// A span of time with both ends included: the whole of a day, or of a minute.
pub(crate) struct Span {
    pub from: Option<Moment>,
    pub until: Option<Moment>,
    bounds: (Option<Time>, Option<Time>),
}

impl Span {
    pub fn read(cx: &Context, from: Option<&str>, until: Option<&str>) -> Result<Self> {
        let read = |field: &str, label: &str, text: Option<&str>| {
            let moment = text.filter(|text| !text.trim().is_empty()).map(|text| cx.listener().moment(text, Lean::Past));
            moment.transpose().map_err(|reason| Error::in_field(field, format!("{label}: {reason}")))
        };
        let (from, until) = (read("from", "From", from)?, read("until", "Until", until)?);
        let end = until.map(|until| match until {
            Moment::At(at) => at + TimeDelta::seconds(60 - i64::from(at.second())),
            Moment::Day(_) => cx.calendar.end(until),
        });
        match (from.map(|from| cx.calendar.start(from)), end) {
            (Some(start), Some(end)) if end <= start => Err(Error::in_field("until", "Until is earlier than From.")),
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

    pub fn wording(&self, cx: &Context) -> String {
        let until = self.until.map_or_else(|| cx.calendar.long(cx.now), |until| cx.calendar.moment(until));
        format!("{} to {until}", self.from.map_or_else(|| "From the start".to_owned(), |from| cx.calendar.moment(from)))
    }
}
