//! A month's duties as an iCalendar file, for a telephone's calendar.

use chrono::Utc;
use icalendar::{Calendar, Component, Event, EventLike};
use serde::Deserialize;
use ts_rs::TS;

use super::{Month, Roster, shifts};
use crate::office::people;
use crate::words::join;
use crate::{Desk, Error, Rendered, Result};

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub struct CalendarRequest {
    month: Option<String>,
    /// An id or a name. With none, everyone.
    person: Option<String>,
    /// Whose hours to give. With none, the highest level's.
    alert: Option<String>,
}

impl Desk {
    pub fn duty_calendar(&mut self, request: &CalendarRequest) -> Result<Rendered> {
        self.read(|cx, records| {
            let (roster, month) = (Roster::load(cx, records)?, Month::read(cx, request.month.as_deref())?);
            let only = request.person.as_ref().map(|wanted| people::find(records, wanted)).transpose()?;
            let levels = shifts::manned_levels(cx);
            let alert = levels
                .iter()
                .rfind(|level| request.alert.as_ref().is_none_or(|wanted| level.value.eq_ignore_ascii_case(wanted)));
            let known = || join(", ", levels.iter().map(|level| &level.value));
            let alert = alert
                .ok_or_else(|| Error::in_field("alert", format!("Shifts are stood at these levels: {}.", known())))?;

            let drill = cx.office.mark();
            let name = join(" ", [drill, "Duty", &month.title(), only.as_ref().map_or("", |person| &person.name)]);
            let mut calendar = Calendar::new();
            calendar.name(&name);
            for (date, shift) in month.days().flat_map(|date| roster.shifts.iter().map(move |shift| (date, shift))) {
                let Some((start, end)) = shift.at(alert).map(|hours| hours.on(cx, date)) else { continue };
                let duties = roster.duties(date, &shift.id);
                for person in duties
                    .iter()
                    .map(|duty| duty.person)
                    .filter(|one| only.as_ref().is_none_or(|only| only.id == one.id))
                {
                    // A calendar that takes the file again replaces these, and does not double them.
                    let event = Event::new()
                        .uid(&format!("{date}-{}-{}@watchdesk", shift.id, person.id))
                        .timestamp(cx.now.with_timezone(&Utc))
                        .summary(&join(" ", [drill, &format!("{}: {}", shift.title, person.name)]))
                        .description(&format!("Duty officer's hours at {}.", alert.label))
                        .location(&join(", ", [&cx.office.name, &cx.office.address]))
                        .starts(start.with_timezone(&Utc))
                        .ends(end.with_timezone(&Utc))
                        .done();
                    calendar.push(event);
                }
            }
            if calendar.components.is_empty() {
                return Err(Error::refused(format!("There are no duties to export in {}.", month.title())));
            }
            Ok(Rendered {
                bytes: calendar.to_string().into_bytes(),
                name: crate::words::file_name(&name),
                ..Rendered::default()
            })
        })
    }
}
