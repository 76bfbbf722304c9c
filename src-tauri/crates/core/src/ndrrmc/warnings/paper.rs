//! The month's EAWM Monitoring Logsheet (Annex F).

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::{Query, Reader};

use super::{Warning, Warnings, view};
use crate::base::error::Result;
use crate::base::time::{Moment, Month, spoken};
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::ids::TypedId;
use crate::common::keys::ReadFields;
use crate::common::records::Kind;
use crate::common::report_data::{Filled, Gap, Subject};

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let month = Month::read(cx, subject.request.from.as_deref())?;
    let start = |month: Month| Some(cx.calendar.start(Moment::Day(month.first_day())).to_utc());
    // One may be drafted in the month before it is sent.
    let mut all: Vec<Warning> = super::matching(
        records,
        &Query { from: start(month.previous()), until: start(month.next().next()), ..Warnings.query() },
    )?;
    all.retain(|warning| warning.sent_at.is_some_and(|at| Month::of(cx.calendar.day(at)) == month));
    all.sort_by_key(|warning| {
        (warning.sent_at.map(|at| cx.calendar.day(at)), warning.counter.len(), warning.counter.clone())
    });
    let mut rows = Vec::new();
    let mut gaps = Vec::new();
    let companies = &super::RULES.of(cx.profile()).companies;
    for warning in &all {
        let bulletin = warning.source(records)?;
        let sent = warning.sent_at.unwrap_or(warning.at);
        let mut flags = view::flags(cx, warning, &bulletin);
        flags.extend(
            (all.iter().filter(|other| other.counter == warning.counter).count() > 1)
                .then(|| "Two workstations used this counter.".to_owned()),
        );
        gaps.extend(flags.iter().map(|flag| Gap::new(format!("{}: {flag}", warning.counter))));
        let time = |at| {
            if cx.calendar.day(at) == cx.calendar.day(sent) { cx.calendar.time(at) } else { cx.calendar.short(at) }
        };
        let acknowledged = |is_company: bool| {
            let lines = warning.parties.iter().filter(|party| companies.contains(party) == is_company).map(|party| {
                let found = warning.acknowledgements.iter().find(|contact| contact.party == *party);
                format!(
                    "{party}: {}",
                    found.map_or("none".to_owned(), |contact| format!("{} / {}", contact.name, time(contact.at)))
                )
            });
            join("\n", lines)
        };
        let verb = if warning.is_cancellation { "Cancels" } else { "Corrects" };
        let replaced = records.get(&warning.replaces.stored())?;
        let replaces =
            replaced.map(|record| format!("{verb} {}", record.text_of(Warning::COUNTER))).unwrap_or_default();
        let row = Row { marked: Vec::from_iter((!flags.is_empty()).then(|| "sent".to_owned())), ..Row::default() };
        rows.push(
            row.with("counter", &warning.counter)
                .with("day", cx.calendar.day(sent).format("%-d-%b-%y").to_string())
                .with("event", &bulletin.event)
                .with("type", join("\n", [view::kind(warning, &bulletin), replaces]))
                .with("message", &warning.sent_text)
                .with("areas", &warning.areas)
                .with(
                    "approval",
                    warning
                        .approved()
                        .map(|approval| join("\n", [&approval.name, &approval.post, &time(approval.at)]))
                        .unwrap_or_default(),
                )
                .with("sent", Text::from(time(sent)).line(Text::styled(Style::Bold, join(" ", flags))))
                .with("received", bulletin.at.map(time).unwrap_or_default())
                .with(
                    "turnaround",
                    bulletin.at.filter(|at| *at <= sent).map(|at| spoken(sent - at)).unwrap_or_default(),
                )
                .with("companies", acknowledged(true))
                .with("regional_offices", acknowledged(false))
                .with("prepared_by", &warning.prepared_by)
                .with("source", view::source(cx, &bulletin))
                .with("social_posts", &warning.social_posts)
                .with("link", &bulletin.link),
        );
    }
    let mut data = FormData::default();
    data.set("month", month.title()).tables.insert("rows".to_owned(), rows);
    Ok(Filled { gaps, name: month.title(), ..Filled::one(data) })
}
