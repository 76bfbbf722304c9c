//! A short text of what an issued SitRep changes, for a chat group.

use serde::Deserialize;
use ts_rs::TS;

use super::changes::{Compared, compared};
use super::{Condition, remarks};
use crate::base::error::{Error, Result};
use crate::base::words::{gist, join, labelled};
use crate::common::desk::Desk;
use crate::common::incidents;
use crate::common::report_data::issued::{self, Issued};
use crate::common::statements::Tally;
use crate::engine::chain::sitrep;
use crate::engine::register_reports;

/// Under each heading. A longer text is not read on a telephone.
const MOST_LINES: usize = 15;
const LONGEST_PART: usize = 80;

#[derive(Deserialize, TS)]
pub(crate) struct ChangesWanted {
    /// An issued SitRep's id.
    report: String,
}

fn line_of(row: &Compared<'_>, own_office: &str) -> String {
    let line = &row.line;
    let office = if row.head.office == own_office { "" } else { &row.head.office };
    let mut parts = vec![join(", ", [&line.name(), office])];
    if line.is_shut() {
        let is_limited = line.passage.present_condition == Condition::LimitedAccess;
        let route = if remarks::says_nothing(&line.alternate_route) { "" } else { &line.alternate_route };
        let new_action = row.earlier.as_ref().filter(|earlier| earlier.action_taken != line.action_taken);
        parts.extend([
            join(", ", [if is_limited { Condition::LimitedAccess.label() } else { "" }, &line.passage.detail()]),
            gist(&line.description.replace('\n', "; "), LONGEST_PART),
            new_action.map(|_| gist(&line.action_taken, LONGEST_PART)).unwrap_or_default(),
            labelled("Alternate route", &gist(route, LONGEST_PART)),
        ]);
    }
    format!("- {}", join(". ", parts))
}

pub(crate) fn write(desk: &mut Desk, ChangesWanted { report }: ChangesWanted) -> Result<String> {
    desk.read(|cx, records| {
        let report = Issued::get(records, &report)?;
        let carries_registers = cx.library.carries_registers(&report.form);
        if !carries_registers && !sitrep::is_sitrep(cx, &report.form) {
            return Err(Error::refused("Only a SitRep has a text of its changes."));
        }
        let series = issued::series(records, &report.form, &report.incident)?;
        let last = series.iter().rfind(|earlier| earlier.number < report.number);
        if carries_registers {
            return register_reports::chat::write(cx, records, &report, last);
        }
        let before = last.map(|last| last.contents(&cx.attachments)).transpose()?.unwrap_or_default();
        let contents = report.contents(&cx.attachments)?;
        let rows = compared(&contents, &before);
        let own_office = contents.statements.first().map_or("", |own| &own.head.office);
        let heading_of = |row: &Compared<'_>| match () {
            () if row.line.is_shut() && row.has_closed() => Some(0),
            () if !row.line.is_shut() && row.has_reopened() => Some(1),
            () if row.has_changed() || row.earlier.is_none() => Some(2),
            () => None,
        };
        let closed = if last.is_some() { "Newly closed or limited" } else { "Closed or limited" };
        let lists = [closed, "Open again", "Other changes"].into_iter().enumerate().map(|(place, heading)| {
            let those: Vec<&Compared<'_>> = rows.iter().filter(|row| heading_of(row) == Some(place)).collect();
            let lines = those.iter().take(MOST_LINES).map(|row| line_of(row, own_office));
            let more =
                those.len().checked_sub(MOST_LINES + 1).map(|more| format!("- and {} more, in the SitRep", more + 1));
            let list = join("\n", lines.chain(more));
            if list.is_empty() { list } else { format!("{heading} ({}):\n{list}", those.len()) }
        });
        let lists = join("\n\n", lists);
        let since = last.map(|last| match lists.is_empty() {
            true => format!("No change since {}.", last.title),
            false => format!("Changes since {}:", last.title),
        });
        let total: Tally = contents.statements.iter().map(|statement| statement.head.tally).sum();
        let incident = incidents::find(records, &report.incident)?.name;
        let heading = join(
            "\n",
            [
                join(" ", [cx.office.mark(), &format!("{own_office}: {}", report.title)]),
                format!("{incident}, as of {}", cx.calendar.short(report.as_of)),
                format!("In all: {}.", total.told()),
            ],
        );
        Ok(join("\n\n", [heading, since.unwrap_or_default(), lists, gist_of_lines(&contents.absentees(cx))]))
    })
}

fn gist_of_lines(text: &str) -> String {
    join("\n", text.lines().map(|line| gist(line, 4 * LONGEST_PART)))
}
