//! A lower office's workbook, read as its report.

use crate::engine::receiving::office_headings;
use watchdesk_paper::sheet::{RowKind, Sheet};
use watchdesk_store::Reader;

use super::plan::{Planner, Step};
use super::{SHORT_TITLE, table_in, timing};
use crate::base::error::{Error, Result};
use crate::base::time::DateOrder;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::statements::Head;
use crate::common::stored::typed;
use crate::dpwh::closures::line::{self, Line};
use crate::engine::chain::offices;
use crate::engine::imports::{self, Fate, Imported, TwoWays, columns};
use crate::engine::receiving::readers::Workbook;

pub(crate) const NO_AS_OF: &str = "It gives no \"As of\", so it counts as of now.";

pub(crate) fn read(
    cx: &Context,
    records: Reader<'_>,
    name: &str,
    sheets: &[Sheet],
    dates: Option<DateOrder>,
) -> Result<Workbook> {
    let table = table_in(cx, name, sheets, &columns::taught(records, "closure", None)?)?;
    let mut warnings = imports::left_unread(&table);
    let timing::Timing { time_reader, as_of, as_of_doubt } = timing::of(cx, &table, dates, &mut warnings);
    let mut planner = Planner::new(cx, records, &table, (time_reader, as_of));
    let outcome = Imported::of(&table.sheet, planner.rows(&|_| Ok(()))?, Vec::new());
    if let Some(doubt) = as_of_doubt {
        return Err(Error::in_field("dates", doubt));
    }
    for row in &outcome.rows {
        if let Some(TwoWays::Date(dates)) = &row.two_ways {
            return Err(Error::in_field("dates", format!("Row {}: {dates} Which is it?", row.row)));
        }
    }
    if let Some(first) = outcome.rejected.first().filter(|_| outcome.added == 0) {
        return Err(Error::refused(format!(
            "No row of {name} can be read. Row {}, \"{}\": {}",
            first.row, first.column, first.reason
        )));
    }
    warnings.extend((!table.fields.contains_key("as_of")).then(|| NO_AS_OF.to_owned()));

    let titles = join("\n", table.rows.iter().filter(|row| row.kind == RowKind::Title).map(|row| &row.words));
    let titles = titles.split("Shaded").next().unwrap_or_default();
    let only_heading = Some(&planner.offices).filter(|all| all.len() == 1).map(|all| &all[0].office);
    let office = table.fields.get("office").or(only_heading).cloned().unwrap_or_default();
    let mut all = vec![(
        Head { office, as_of: as_of.unwrap_or(cx.now), ..office_headings::numbered(titles, SHORT_TITLE) },
        Vec::new(),
    )];
    // An office's name may be repeated on each page, and the sender's may head its own rows.
    let places: Vec<usize> = planner
        .offices
        .iter()
        .map(|head| {
            all.iter().position(|(known, _)| offices::key(&known.office) == offices::key(&head.office)).unwrap_or_else(
                || {
                    all.push((head.clone(), Vec::new()));
                    all.len() - 1
                },
            )
        })
        .collect();
    for step in planner.steps {
        if let Step::Add(under, values) = step {
            all[under.map_or(0, |heading| places[heading])].1.push(typed::<Line>(&values));
        }
    }
    Ok(Workbook {
        incident: table.fields.get("incident").cloned(),
        drill: outcome
            .rows
            .iter()
            .any(|row| matches!(row.fate, Fate::Note | Fate::Signatures) && row.text.starts_with("DRILL")),
        statements: all.into_iter().map(|(head, lines)| line::statement(head, lines)).collect(),
        rejected: outcome.rejected,
        warnings,
    })
}
