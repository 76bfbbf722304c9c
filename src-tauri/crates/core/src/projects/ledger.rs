//! The month's receipts, obligations and payments, for the Commission on Audit (Circular 2014-002, Annex H).

use chrono::{Datelike, Months, NaiveDate};
use watchdesk_paper::{FormData, Row};
use watchdesk_store::Reader;

use super::progress;
use crate::Result;
use crate::chain::facts::total_row;
use crate::desk::Context;
use crate::money::{self, Amount};
use crate::reports::{Filled, Gap, Subject};
use crate::time::{long_date, short_date};

const COLUMNS: [&str; 3] = ["receipt", "utilization", "disbursement"];

struct Entry {
    day: NaiveDate,
    /// Its place in [`COLUMNS`].
    column: usize,
    amount: Amount,
    reference: String,
    particulars: String,
}

/// What is received and not obligated, and what is obligated and not paid.
fn balances([received, obligated, paid]: [Amount; 3]) -> (Amount, Amount) {
    (received - obligated, obligated - paid)
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (mut entries, mut gaps) = (Vec::new(), Vec::new());
    for project in super::all(records)?.into_iter().filter(|one| one.source.is_empty()) {
        let entry = |column: usize, day: Option<NaiveDate>, amount: Option<Amount>, reference: &str| {
            let particulars = format!("{}: {}", ["Allotment", "Obligation", "Payment"][column], project.name);
            Some(Entry { day: day?, column, amount: amount?, reference: reference.to_owned(), particulars })
        };
        let receipt =
            entry(0, project.received_on.or(project.advice_date), Some(project.appropriation), &project.advice_number);
        let obligation = entry(1, project.obligated_on, project.obligated.or(project.cost()), &project.project_id);
        let payments = progress::of(records, &project.id)?;
        let lacking = [
            (
                project.obligated_on.is_none() && payments.iter().any(|one| one.disbursed.is_some()),
                "the date of its obligation",
            ),
            (receipt.is_none(), "the date of its advice"),
            (obligation.is_none() && project.obligated_on.is_some(), "the amount obligated"),
        ];
        gaps.extend(
            lacking
                .into_iter()
                .filter(|(lacks, _)| *lacks)
                .map(|(_, what)| Gap::new(format!("{} lacks {what}", project.name))),
        );
        entries.extend(receipt.into_iter().chain(obligation));
        entries.extend(payments.iter().filter_map(|one| entry(2, Some(one.as_of), one.disbursed, &one.reference)));
    }
    let (today, mut data) = (cx.calendar.day(subject.as_of), FormData::default());
    let first = today.with_day(1).unwrap_or(today);
    entries.retain(|entry| entry.day <= today);
    entries.sort_by_key(|entry| (entry.day, entry.column));
    let sums = |those: &[Entry]| {
        [0, 1, 2].map(|column| those.iter().filter(|one| one.column == column).map(|one| one.amount).sum::<Amount>())
    };
    let (earlier, month) = entries.split_at(entries.partition_point(|entry| entry.day < first));
    let mut running = sums(earlier);
    let (beginning, unpaid) = balances(running);
    let start = Row::default().with("day", short_date(first)).with("particulars", "Brought forward");
    let mut rows =
        vec![start.with("beginning", beginning.cell()).with("end", beginning.cell()).with("unpaid", unpaid.cell())];
    for Entry { day, column, amount, reference, particulars } in month {
        running[*column] = running[*column] + *amount;
        let row =
            Row::default().with("day", short_date(*day)).with("reference", reference).with("particulars", particulars);
        rows.push(
            row.with(COLUMNS[*column], amount.cell())
                .with("end", balances(running).0.cell())
                .with("unpaid", balances(running).1.cell()),
        );
    }
    let totals = [("beginning", beginning), ("end", balances(running).0), ("unpaid", balances(running).1)]
        .into_iter()
        .chain(COLUMNS.into_iter().zip(sums(month)));
    rows.push(total_row(
        totals.map(|(column, sum)| (column, money::cell(Some(sum)))).chain([("particulars", "Total".into())]),
    ));
    let last = first.checked_add_months(Months::new(1)).and_then(|next| next.pred_opt());
    data.set("month_end", last.map(long_date).unwrap_or_default()).tables.insert("rows".to_owned(), rows);
    Ok(Filled { gaps, ..Filled::one(data) })
}
