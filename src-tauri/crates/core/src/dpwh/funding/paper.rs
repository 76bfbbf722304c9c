//! Form 16-01, the ranked list, and the forms of a request's package and its evaluation.

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::dossier::{self, Brief, Dossier};
use super::requests::Requests;
use super::travelling::{self, Enclosures};
use crate::base::error::Result;
use crate::base::money::{self, Amount};
use crate::base::time::long_date;
use crate::base::words::{counted, join};
use crate::common::desk::Context;
use crate::common::report_data::{self, Filled, Gap, Subject};
use crate::common::statements::Head;
use crate::common::stored;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::documents::{self, Paperwork};
use crate::dpwh::estimates::{Side, Totals};
use crate::engine::chain::facts::{self, total_row};
use crate::engine::map_pins;
use crate::watch::maps;

pub(crate) const REQUESTS: &str = "requests";

/// The requests that a form is about.
#[derive(Default)]
struct Wanted {
    /// The one that is named. Or else this office's that were entered or submitted by the report's day.
    own: Vec<Dossier>,
    later: Vec<Gap>,
    /// The lower offices', as they have been evaluated here. Those that are withdrawn are left out.
    taken_up: Vec<(Brief, Enclosures)>,
    others: Vec<Brief>,
}

fn wanted(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Wanted> {
    if subject.request.record.is_some() {
        let named = subject.records(records, &Requests)?.iter().map(stored::identified).collect();
        return Ok(Wanted { own: Dossier::of_all(cx, records, named)?, ..Wanted::default() });
    }
    let (here, others) = dossier::of_incident(cx, records, &subject.incident.id)?;
    let mut dated = Vec::new();
    let mut taken_up = Vec::new();
    let mut left_out = Vec::new();
    for dossier in here {
        if dossier.damage.is_none() && !dossier.request.damage.is_empty() {
            left_out.push(Gap::left_out(format!("{}. Its damage record is void", dossier.request.name)));
        } else if dossier.request.source.is_empty() {
            let entered_on = cx.calendar.day(stored::find(records, &dossier.request.id)?.created.at);
            dated.push((dossier.request.submitted_on.map_or(entered_on, |day| day.min(entered_on)), dossier));
        } else if !dossier.is_withdrawn {
            let enclosures = Enclosures::of(&dossier);
            taken_up.push((dossier.brief(), enclosures));
        }
    }
    let (known, later) =
        report_data::dated_by_then(cx, dated, |(day, dossier)| (Some(*day), dossier.request.name.clone()));
    Ok(Wanted {
        own: known.into_iter().map(|(_, dossier)| dossier).collect(),
        later: later.into_iter().chain(left_out).collect(),
        taken_up,
        others,
    })
}

fn about(brief: &Brief, said: &[String]) -> impl Iterator<Item = Gap> {
    said.iter().map(|text| Gap::new(format!("{}. {text}", brief.request.name)))
}

fn gaps(dossier: &Dossier) -> impl Iterator<Item = Gap> {
    let lacking =
        dossier.missing().map(|document| format!("{}: {}.", document.what.label(), document.lack_in_a_sentence()));
    dossier
        .bars()
        .into_iter()
        .chain(dossier.doubts.clone())
        .chain(lacking)
        .map(|text| Gap::new(format!("{}. {text}", dossier.request.name)))
}

fn row(cx: &Context, number: usize, brief: &Brief) -> Row {
    let request = &brief.request;
    let as_submitted = request.first_amount.or(request.amount).filter(|amount| Some(*amount) != brief.endorsed());
    let as_submitted =
        as_submitted.map(|amount| format!("As evaluated. Submitted: {}", cx.money(amount))).unwrap_or_default();
    let name = Text::from(join("\n", [&format!("{number}. {}", request.name), &request.location]));
    Row::default()
        .with("number", number.to_string())
        .with("project", &request.name)
        .with("name", name.line(Text::styled(Style::Bold, brief.returned().unwrap_or_default())))
        .with("infrastructure", request.structure.infrastructure().label())
        .with("urgency", request.urgency.label())
        .with("extent", &brief.extent)
        .with("scope", &request.scope)
        .with("amount", money::cell(brief.endorsed()))
        .with("justification", Text::from(&request.justification).line(Text::styled(Style::Italic, as_submitted)))
}

fn total(all: &[Brief], label: &str) -> Row {
    total_row([("name", label.into()), ("amount", money::total(all.iter().map(Brief::endorsed)))])
}

pub(crate) fn requests(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let Wanted { own: dossiers, later, taken_up, others } = wanted(cx, records, subject)?;
    let copies = || taken_up.iter().map(|(brief, _)| brief);
    let as_evaluated =
        |brief: &Brief| copies().find(|here| here.request.source == brief.request.id).unwrap_or(brief).clone();
    let enclosures: Vec<Enclosures> = dossiers.iter().map(Enclosures::of).collect();
    let gaps = dossiers.iter().flat_map(gaps).collect::<Vec<_>>();
    let today = Some(cx.calendar.day(cx.now));
    let mut own: Vec<Brief> = dossiers.into_iter().map(Dossier::brief).collect();
    own.iter_mut().for_each(|brief| brief.request.submitted_on = brief.request.submitted_on.or(today));
    let mut filled = match (&subject.request.record, own.first()) {
        (Some(_), Some(only)) => {
            let mut data = FormData::default();
            data.tables.insert("rows".to_owned(), vec![row(cx, 1, only)]);
            Filled { name: only.request.name.clone(), ..Filled::one(data) }
        }
        _ => {
            let row = |number, _: &Head, brief: &Brief| row(cx, number, &as_evaluated(brief));
            let total = |all: &[Brief], label: &str| total(&all.iter().map(as_evaluated).collect::<Vec<_>>(), label);
            facts::consolidated(cx, records, subject, &own, row, total)?
        }
    };
    if let Some((own, lower)) = filled.contents.as_mut().and_then(|contents| contents.statements.split_first_mut()) {
        travelling::enclose(own, &enclosures);
        lower.iter_mut().for_each(|statement| travelling::endorse(cx, statement, &taken_up));
    }
    filled.gaps.extend(copies().flat_map(|brief| about(brief, &brief.bars).chain(about(brief, &brief.doubts))));
    filled.gaps.extend(
        others.iter().filter_map(|brief| Some(Gap::new(format!("{}. {}", brief.request.name, brief.returned()?)))),
    );
    filled.gaps.extend(gaps.into_iter().chain(later));
    Ok(filled)
}

pub(crate) fn ranking(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let all = dossier::ranked(cx, records, &subject.incident.id)?;
    let mut data = FormData::default();
    let mut running = Amount::ZERO;
    let rows = (1..).zip(&all).map(|(rank, brief)| {
        let amount = brief.evaluated.or(brief.request.amount);
        let is_eligible = brief.bars.is_empty();
        running = running + amount.filter(|_| is_eligible).unwrap_or_default();
        let points =
            ["urgency_points", "work_points", "structure_points", "cost_points"].into_iter().zip(&brief.score.lines);
        points
            .fold(row(cx, rank, brief), |row, (column, (.., points))| {
                row.with(column, points.map(|points| points.to_string()).unwrap_or_default())
            })
            .with("number", if is_eligible { rank.to_string() } else { String::new() })
            .with("name", join("\n", [&brief.request.name, &brief.request.location]))
            .with("office", if brief.request.office.is_empty() { &cx.office.name } else { &brief.request.office })
            .with("fund", brief.request.fund.label())
            .with("amount", money::cell(amount))
            .with("running", money::cell(is_eligible.then_some(running)))
            .with(
                "score",
                Text::styled(Style::Bold, brief.score.total.map(|total| total.to_string()).unwrap_or_default()),
            )
            .with("priority", Text::styled(Style::Bold, if is_eligible { &brief.score.priority } else { "" }))
            .with(
                "remarks",
                if brief.is_withdrawn {
                    "Withdrawn by its office.".to_owned()
                } else if is_eligible {
                    join(" ", [&brief.request.recommendation].into_iter().chain(&brief.doubts))
                } else {
                    format!("Not eligible. {}", join(" ", &brief.bars))
                },
            )
    });
    data.tables.insert("rows".to_owned(), rows.collect());
    Ok(Filled::one(data))
}

/// Fills the certification and the endorsement. A project that the text would not be true of stands apart, outside the
/// total.
pub(crate) fn certification(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let Wanted { own, taken_up, others, .. } = wanted(cx, records, subject)?;
    let began = cx.calendar.day(subject.incident.at.unwrap_or(cx.now));
    let all: Vec<Brief> =
        own.into_iter().map(Dossier::brief).chain(taken_up.into_iter().map(|(brief, _)| brief)).chain(others).collect();
    let certifies =
        super::RULES.of(cx.profile()).forms.get(Paperwork::Certification.value()) == Some(&subject.request.form);
    let bars = |brief: &Brief| {
        let unassessed = (certifies && !brief.is_validated()).then(|| "Its damage has not been assessed.".to_owned());
        brief.bars.iter().cloned().chain(unassessed).collect::<Vec<_>>()
    };
    let gaps = all
        .iter()
        .flat_map(|brief| about(brief, &[bars(brief), brief.doubts.clone()].concat()).collect::<Vec<_>>())
        .collect();
    let requested =
        all.iter().filter_map(|brief| brief.request.submitted_on).max().unwrap_or(cx.calendar.day(subject.as_of));
    let damaged_on =
        all.iter().map(|brief| brief.structure_damage.as_ref().map_or(began, |damage| damage.damaged_on)).min();
    let funds: std::collections::BTreeSet<_> = all.iter().map(|brief| brief.request.fund.label()).collect();
    let (covered, apart): (Vec<Brief>, Vec<Brief>) = all.into_iter().partition(|brief| bars(brief).is_empty());
    let mut data = FormData::default();
    let sum: Amount = covered.iter().filter_map(Brief::endorsed).sum();
    let uncosted = covered.iter().filter(|brief| brief.endorsed().is_none()).count();
    let uncosted =
        (uncosted > 0).then(|| format!("(without {} not yet costed)", counted(uncosted, "project", "projects")));
    data.set("total", join(" ", [sum.money(), uncosted.unwrap_or_default()]))
        .set("covers_nothing", if covered.is_empty() && !apart.is_empty() { "yes" } else { "" })
        .set("requested_on", long_date(requested))
        .set("damaged_on", damaged_on.map(long_date).unwrap_or_default())
        .set("fund", join(" and ", funds));
    let mut rows: Vec<Row> = (1..).zip(&covered).map(|(number, brief)| row(cx, number, brief)).collect();
    rows.extend((covered.len() > 1).then(|| total(&covered, "TOTAL")));
    let heading = if certifies { "NOT CERTIFIED, and not in the total" } else { "NOT ENDORSED, and not in the total" };
    rows.extend((!apart.is_empty()).then(|| Row::section(Text::styled(Style::Bold, heading))));
    rows.extend(apart.iter().map(|brief| {
        let name = Text::from(join("\n", [&brief.request.name, &brief.request.location]));
        row(cx, 0, brief).with("name", name.line(Text::styled(Style::Italic, join(" ", bars(brief)))))
    }));
    data.tables.insert("rows".to_owned(), rows);
    Ok(Filled { gaps, ..Filled::one(data) })
}

fn described(cx: &Context, dossier: &Dossier) -> FormData {
    let request = &dossier.request;
    let mut data = FormData::default();
    data.set("project", &request.name)
        .set("location", &request.location)
        .set("implementing_office", if request.office.is_empty() { &cx.office.name } else { &request.office })
        .set("amount", dossier.amount.map(|amount| cx.money(amount)).unwrap_or_default())
        .set("fund", request.fund.label());
    data
}

/// Section 4 of form 16-26, whose lines each stand for one or more of our documents.
fn ticks(dossier: &Dossier, data: &mut FormData) {
    let request = &dossier.request;
    let listed = [
        ("damage_report", dossier.is_reported),
        ("assessed", dossier.is_assessed),
        ("pdna", request.in_pdna),
        ("rrp", request.in_rrp),
    ];
    for (name, holds) in listed {
        data.set(&format!("has:{name}"), if holds { "yes" } else { "" });
    }
    let singly = Paperwork::ALL.iter().map(|paperwork| (paperwork.value(), std::slice::from_ref(paperwork)));
    let groups: [(&str, &[Paperwork]); 3] = [
        ("own_equipment", &Paperwork::FOR_OWN_EQUIPMENT),
        ("leased_equipment", &Paperwork::FOR_LEASED_EQUIPMENT),
        ("plans", &[Paperwork::Plans, Paperwork::Quantities]),
    ];
    for (name, group) in singly.chain(groups) {
        let found: Vec<_> = dossier.documents.iter().filter(|document| group.contains(&document.what)).collect();
        let told = |document: &&&documents::Wanted| {
            if group.len() == 1 { document.lacks.clone() } else { format!("Lacks: {}", document.what.label()) }
        };
        let lacks = join(
            "\n",
            found
                .iter()
                .filter(|document| !document.lacks.is_empty() && found.len() == group.len())
                .map(|document| told(&document)),
        );
        data.set(&format!("has:{name}"), if found.len() == group.len() && lacks.is_empty() { "yes" } else { "" })
            .set(&format!("lacks:{name}"), lacks);
    }
}

fn costs(cx: &Context, dossier: &Dossier) -> Vec<Row> {
    type Line = (&'static str, fn(&Totals) -> Amount);
    let lines: [Line; 5] = [
        ("Total Direct Cost (LEM)", |totals| totals.direct),
        ("OCM", |totals| totals.ocm),
        ("Contractor's Profit", |totals| totals.profit),
        ("VAT", |totals| totals.vat),
        ("EAO", |totals| totals.eao),
    ];
    let rows = lines.into_iter().map(|(label, value)| {
        Side::BOTH.into_iter().fold(Row::default().with("name", label), |row, side| {
            let priced = dossier.priced.as_ref().filter(|priced| side == Side::Submitted || priced.is_evaluated);
            row.with(&side.field("amount"), money::cell(priced.map(|priced| value(&priced.totals[side as usize]))))
        })
    });
    let sum = |label: &str, amounts: [Option<Amount>; 2]| {
        total_row([
            ("name", label.into()),
            ("amount", money::cell(amounts[0])),
            ("evaluated_amount", money::cell(amounts[1])),
        ])
    };
    rows.chain([
        sum("TOTAL", [dossier.amount, dossier.evaluated]),
        sum(format!("say {}", cx.profile().currency_sign).trim_end(), [None, None]),
    ])
    .collect()
}

/// Fills the evaluation, the project information and the package's list of contents.
pub(crate) fn request(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    subject.each(records, &Requests, |record, all_gaps| {
        let dossier = Dossier::of(cx, records, stored::identified(record))?;
        let request = &dossier.request;
        let score = &dossier.score;
        let mut data = described(cx, &dossier);
        all_gaps.extend(gaps(&dossier));
        let scored = score.lines.iter().filter_map(|(what, _, points)| Some(format!("{what} {}", (*points)?)));
        let verdict = match (score.total, dossier.bars()) {
            (_, bars) if !bars.is_empty() => format!("Not eligible. {}", join(" ", bars)),
            (Some(total), _) => {
                format!("Eligible. Score {total} ({}): Priority {}.", join(", ", scored), score.priority)
            }
            (None, _) if request.nature == Nature::Clearing => {
                "Eligible. The evaluator chooses how its work is scored.".to_owned()
            }
            (None, _) => "Eligible.".to_owned(),
        };
        data.set(report_data::NOT_DONE, if !dossier.has_evaluation { "yes" } else { "" });
        let leases = dossier.documents.iter().any(|document| document.what == Paperwork::Lease);
        let guards = [
            ("is_eligible", dossier.has_evaluation && dossier.bars().is_empty()),
            ("not_depleted", !request.budget_depleted),
            ("no_leased_equipment", !leases),
        ];
        for (name, holds) in guards {
            data.set(name, if holds { "yes" } else { "" });
        }
        data.set("structure", request.structure.value())
            .set("nature", request.nature.value())
            .set("urgency", request.urgency.value())
            .set("transaction_code", &request.transaction_code)
            .set("recommendation", join("\n", [&verdict, &request.recommendation].into_iter().chain(&dossier.doubts)))
            .set("verdict", verdict)
            .set("due", long_date(dossier.due))
            .set("had_works", request.had_works().map_or("", |had| if had { "Yes" } else { "No" }));
        ticks(&dossier, &mut data);
        let works = request.earlier_works.iter().map(|work| {
            work.iter().fold(Row::default(), |row, (name, value)| {
                let text = value.as_str().unwrap_or_default();
                let shown = if name == "cost" {
                    Amount::read(text).ok().map(Amount::cell)
                } else {
                    text.parse().ok().map(|day| long_date(day).into())
                };
                row.with(name, shown.unwrap_or(text.into()))
            })
        });
        let documents = (1..).zip(&dossier.documents).map(|(number, wanted)| {
            let attached = wanted.files.iter().filter_map(|document| Some(document.file.as_ref()?.name.clone()));
            let is_printed = wanted.form.is_some() && wanted.files.is_empty();
            let said = if wanted.lacks.is_empty() {
                join("\n", attached.chain(is_printed.then(|| "Made from the records".to_owned()))).into()
            } else {
                Text::styled(Style::Bold, format!("MISSING. {}", wanted.lacks))
            };
            Row::default()
                .with("number", format!("{number:02}"))
                .with("document", wanted.what.label())
                .with("has", if wanted.lacks.is_empty() { "yes" } else { "" })
                .with("remarks", said)
        });
        data.tables.extend([
            ("costs".to_owned(), costs(cx, &dossier)),
            ("works".to_owned(), works.collect()),
            ("documents".to_owned(), documents.collect()),
        ]);
        Ok(data)
    })
}

pub(crate) fn site_map(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    subject.each(records, &Requests, |record, gaps| {
        let dossier = Dossier::of(cx, records, stored::identified(record))?;
        let facts = [
            ("Location", dossier.request.location.clone()),
            ("Coordinates", dossier.point.map(|point| point.to_string()).unwrap_or_default()),
        ];
        let pin = map_pins::of_project(dossier.request.name.clone(), facts, dossier.point);
        let mut data = described(cx, &dossier);
        gaps.extend(maps::paper::doubts(cx, std::slice::from_ref(&pin)));
        gaps.extend(maps::paper::add(cx, records, None, vec![pin], &mut data)?);
        Ok(data)
    })
}
