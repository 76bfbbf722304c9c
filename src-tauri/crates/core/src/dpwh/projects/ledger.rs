//! The month's receipts, obligations and payments, for the Commission on Audit (Circular 2014-002, Annex H).

use chrono::{Months, NaiveDate};
use serde::{Deserialize, Serialize};
use serde_json::json;
use watchdesk_paper::{FormData, Row};
use watchdesk_store::{Fields, Query, Reader, Record};

use super::progress::{self, Progress, ProgressReports};
use super::{Project, Projects};
use crate::base::error::Result;
use crate::base::money::{self, Amount};
use crate::base::time::{Month, long_date, short_date};
use crate::common::desk::Context;
use crate::common::keys::ReadFields;
use crate::common::records::Kind;
use crate::common::report_data::issued::{self, Issued};
use crate::common::report_data::{self, Filled, Gap, Subject};
use crate::common::stored::typed;
use crate::common::updates::revisions;
use crate::engine::chain::facts::total_row;

const COLUMNS: [&str; 3] = ["receipt", "utilization", "disbursement"];

const RECEIPT: usize = 0;
const OBLIGATION: usize = 1;
const PAYMENT: usize = 2;

/// An issued report keeps these, so a field may be added but never removed or given a new meaning.
#[derive(Clone, Serialize, Deserialize)]
struct Entry {
    day: NaiveDate,
    /// Its place in [`COLUMNS`].
    column: usize,
    amount: Amount,
    reference: String,
    particulars: String,
}

/// Each under a key that stays the same when it is corrected.
type Entries = Vec<(String, Entry)>;

/// What is received and not obligated, and what is obligated and not paid.
fn balances([received, obligated, paid]: [Amount; 3]) -> (Amount, Amount) {
    (received - obligated, obligated - paid)
}

fn entries_of(project: &Project, payments: &[Progress]) -> Entries {
    let entry = |what: &str, column, day: Option<NaiveDate>, amount: Option<Amount>, reference: &str| {
        let particulars = format!("{what}: {}", project.name);
        let entry = Entry { day: day?, column, amount: amount?, reference: reference.to_owned(), particulars };
        Some((format!("{}/{what}", project.id), entry))
    };
    let received_on = project.received_on.or(project.advice_date);
    let mut all =
        Vec::from_iter(entry("Allotment", RECEIPT, received_on, Some(project.appropriation), &project.advice_number));
    let revisions = [(project.revised_cost_1, project.revised_on_1), (project.revised_cost_2, project.revised_on_2)];
    let mut obligated = project.obligated.or(project.contract_cost);
    let mut changes = Vec::new();
    for (number, (cost, day)) in (1..).zip(revisions).filter(|_| project.obligated.is_none()) {
        let Some(cost) = cost else { continue };
        match obligated.filter(|_| day > project.obligated_on || !changes.is_empty()) {
            Some(first) => {
                let before = first + changes.iter().map(|(_, _, change)| *change).sum();
                changes.push((number, day.max(project.obligated_on), cost - before));
            }
            None => obligated = Some(cost),
        }
    }
    all.extend(entry("Obligation", OBLIGATION, project.obligated_on, obligated, &project.project_id));
    for (number, day, change) in changes.into_iter().filter(|_| project.obligated_on.is_some()) {
        all.extend(entry(&format!("Revised cost no. {number}"), OBLIGATION, day, Some(change), &project.project_id));
    }
    for payment in payments {
        let paid = entry("Payment", PAYMENT, Some(payment.as_of), payment.disbursed, &payment.reference);
        all.extend(paid.map(|(_, entry)| (payment.id.to_string(), entry)));
    }
    all
}

fn lacking(project: &Project, payments: &[Progress]) -> Vec<Gap> {
    let is_paid = payments.iter().any(|progress| progress.disbursed.is_some());
    let lacking = [
        (project.obligated_on.is_none() && is_paid, "the date of its obligation"),
        (project.received_on.or(project.advice_date).is_none(), "the date of its advice"),
        (project.obligated_on.is_some() && project.obligated.or(project.cost()).is_none(), "the amount obligated"),
    ];
    lacking
        .into_iter()
        .filter(|(lacks, _)| *lacks)
        .map(|(_, what)| Gap::new(format!("{} lacks {what}", project.name)))
        .collect()
}

/// All that an issued report had counted. One of format 1 keeps no list, so its records are read as they were then.
fn counted_by(cx: &Context, records: Reader<'_>, report: &Issued) -> Result<Entries> {
    if let Some(told) = report.told(cx) {
        return Ok(told.into_iter().filter_map(|(key, entry)| Some((key, Entry::deserialize(entry).ok()?))).collect());
    }
    let as_saved = |query: Query| -> Result<Vec<Fields>> {
        let saved = records.list(&query)?.into_iter().filter(|record| record.created.at <= report.at);
        let with_id = |record: Record| {
            revisions::fields_at(&record, report.at).into_iter().chain([("id".to_owned(), json!(record.id))]).collect()
        };
        Ok(saved.map(with_id).filter(|fields: &Fields| !fields.is_void()).collect())
    };
    let mut all = Entries::new();
    for project in as_saved(Projects.query())?.iter().map(typed::<Project>).filter(|project| project.source.is_empty())
    {
        let payments = as_saved(ProgressReports.query().tagged(format!("project:{}", project.id)))?;
        all.extend(entries_of(&project, &payments.iter().map(typed).collect::<Vec<Progress>>()));
    }
    all.retain(|(_, entry)| entry.day <= cx.calendar.day(report.as_of));
    Ok(all)
}

/// What is brought forward, and the month's rows. It brings forward what last month's report carried
/// forward. Whatever that report did not count, or counted otherwise, is a row of this month.
fn split(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    entries: &Entries,
    first: NaiveDate,
) -> Result<(Vec<Entry>, Vec<Entry>)> {
    let (earlier, month): (Entries, Entries) = entries.iter().cloned().partition(|(_, entry)| entry.day < first);
    let plain = |entries: Entries| entries.into_iter().map(|(_, entry)| entry).collect::<Vec<_>>();
    let is_last_months = |report: &&Issued| {
        let month = Month::of(cx.calendar.day(report.as_of));
        report.form == subject.request.form && report.superseded_by.is_empty() && month.next().first_day() == first
    };
    let issued = issued::issued_in(records, None)?;
    let Some(last) = issued.iter().filter(is_last_months).max_by_key(|report| (report.as_of, report.at)) else {
        return Ok((plain(earlier), plain(month)));
    };
    let counted = counted_by(cx, records, last)?;
    let amount_in =
        |entries: &Entries, key: &String| entries.iter().find(|(other, _)| other == key).map(|(_, entry)| entry.amount);
    let mut rows = Vec::new();
    for (key, entry) in &earlier {
        let (amount, note) = match amount_in(&counted, key) {
            None => (entry.amount, format!("not in {}", last.title)),
            Some(was) => (entry.amount - was, format!("corrected from {} to {}", was.money(), entry.amount.money())),
        };
        rows.push(Entry { amount, particulars: format!("{} ({note})", entry.particulars), ..entry.clone() });
    }
    for (_, entry) in counted.iter().filter(|(key, _)| amount_in(&earlier, key).is_none()) {
        let particulars = format!("{} (taken back)", entry.particulars);
        rows.push(Entry { amount: Amount::ZERO - entry.amount, particulars, ..entry.clone() });
    }
    rows.retain(|row| row.amount != Amount::ZERO);
    rows.extend(plain(month));
    Ok((plain(counted), rows))
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (projects, mut gaps) = super::allotted(cx, records)?;
    let mut entries = Entries::new();
    // An allotment stays in this office's accounts when a lower office begins to report the project.
    for project in
        projects.iter().filter(|project| project.source.is_empty() || project.reported_appropriation.is_some())
    {
        let payments = progress::of(records, &project.id)?;
        gaps.extend(lacking(project, &payments));
        entries.extend(entries_of(project, &payments));
    }
    let (entries, later) =
        report_data::dated_by_then(cx, entries, |(_, entry)| (Some(entry.day), entry.particulars.clone()));
    gaps.extend(later);
    let first = Month::of(cx.calendar.day(subject.as_of)).first_day();
    let mut data = FormData::default();
    let (earlier, mut month) = split(cx, records, subject, &entries, first)?;
    month.sort_by_key(|entry| (entry.day, entry.column));
    let sums = |those: &[Entry]| {
        [0, 1, 2]
            .map(|column| those.iter().filter(|entry| entry.column == column).map(|entry| entry.amount).sum::<Amount>())
    };
    let mut running = sums(&earlier);
    let (beginning, unpaid) = balances(running);
    let start = Row::default().with("day", short_date(first)).with("particulars", "Brought forward");
    let mut rows =
        vec![start.with("beginning", beginning.cell()).with("end", beginning.cell()).with("unpaid", unpaid.cell())];
    for Entry { day, column, amount, reference, particulars } in &month {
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
        .chain(COLUMNS.into_iter().zip(sums(&month)));
    rows.push(total_row(
        totals.map(|(column, sum)| (column, money::cell(Some(sum)))).chain([("particulars", "Total".into())]),
    ));
    let last = first.checked_add_months(Months::new(1)).and_then(|next| next.pred_opt());
    data.set("month_end", last.map(long_date).unwrap_or_default()).tables.insert("rows".to_owned(), rows);
    let told = entries.into_iter().map(|(key, entry)| (key, json!(entry))).collect();
    Ok(Filled { gaps, told: Some(told), ..Filled::one(data) })
}
