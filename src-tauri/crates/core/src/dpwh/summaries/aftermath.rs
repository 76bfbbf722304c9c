//! The Post Disaster/Incident Report, form 16-20 (DO 27 s. 2023, 3.6).

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::json;
use watchdesk_paper::{FormData, Rank, Row, Style, Text};
use watchdesk_store::Reader;

use super::{photographs, roads};
use crate::base::error::Result;
use crate::base::money::{AT_LEAST, Amount, NOT_YET_KNOWN};
use crate::base::time::short_date;
use crate::base::words::{counted, gist, join};
use crate::common::desk::Context;
use crate::common::keys::{Key, ReadFields};
use crate::common::levels;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::statements::{Contents, Head, State, Statement};
use crate::dpwh::assets::{self, Item};
use crate::dpwh::closures::Condition;
use crate::dpwh::closures::line::{self, Line};
use crate::dpwh::damage::losses::Loss;
use crate::dpwh::damage::{self, Damage, Infrastructure, equipment, paper};
use crate::dpwh::sitrep;
use crate::engine::chain::{facts, offices};
use crate::office::alerts;
use crate::watch::checklists;

pub(crate) const AFTERMATH: &str = "aftermath";

// The fields of the assistance log, as its form file names them.
const AGENCY: Key<String> = Key::new("agency");
const ASSISTANCE: Key<String> = Key::new("assistance");
const MOST_DAYS_IN_A_TABLE: usize = 10;
const MILLION: u64 = 1_000_000;

/// One office's figures, each under the name of its table and its column. Packets hold these.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Figures {
    pub tables: BTreeMap<String, BTreeMap<String, Amount>>,
    /// The sources of its losses.
    pub remarks: String,
    /// The tables that no report of the office gives.
    pub not_reported: BTreeSet<String>,
    /// The figures, as `table/column`, that leave out something that is not yet known.
    pub incomplete: BTreeSet<String>,
}

pub(super) const TABLES: [&str; 6] = ["deployed", "augmented", "roads", "damage", "needs", "losses"];

impl Figures {
    fn of(assets: &[Item], closures: &[Line], damage: &[Damage], losses: &[Loss]) -> Self {
        let mut figures = Self::default();
        for item in assets {
            figures.add(
                if item.owner.is_empty() { "deployed" } else { "augmented" },
                item.category.value(),
                u64::from(item.count()).into(),
            );
        }
        for line in closures.iter().filter(|line| was_closed(line)) {
            let day = line.initial_date.map(|day| day.to_string());
            for column in
                day.as_deref().into_iter().chain(["total", if line.is_shut() { "remaining" } else { "cleared" }])
            {
                figures.add("roads", column, Amount::ONE);
            }
        }
        for structure in damage {
            for (table, cost) in [("damage", structure.cost().damage_cost), ("needs", structure.needs)] {
                figures.add(table, &format!("{}_count", structure.infrastructure.value()), Amount::ONE);
                for column in [structure.infrastructure.value(), "total"] {
                    figures.add(table, column, cost.unwrap_or_default() / MILLION.into());
                    figures.incomplete.extend(cost.is_none().then(|| format!("{table}/{column}")));
                }
            }
        }
        // Roads are not cleared, nor machines worked, by nobody.
        let has_worked = !closures.is_empty() || !assets.is_empty();
        if has_worked && !assets.iter().any(Item::is_person) {
            figures.incomplete.insert(format!("deployed/{}", assets::Category::Manpower.value()));
        }
        losses.iter().for_each(|loss| figures.add("losses", "amount", loss.amount()));
        Self { remarks: join("; ", losses.iter().map(|loss| loss.expense.label()).collect::<BTreeSet<_>>()), ..figures }
    }

    pub fn add(&mut self, table: &str, column: &str, more: Amount) {
        let figure = self.tables.entry(table.to_owned()).or_default().entry(column.to_owned()).or_default();
        *figure = *figure + more;
    }

    fn is_incomplete(&self, table: &str, column: &str) -> bool {
        self.not_reported.contains(table) || self.incomplete.contains(&format!("{table}/{column}"))
    }

    fn get(&self, table: &str, column: &str) -> Amount {
        self.tables.get(table).and_then(|columns| columns.get(column)).copied().unwrap_or_default()
    }
}

/// Each office's own report, if it has come. Otherwise its figures are drawn from its other reports.
fn by_office(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    closures: &Contents,
) -> Result<Vec<(Head, Figures)>> {
    let incident = &subject.incident.id;
    let own = closures.statements.first().map(line::of).unwrap_or_default();
    let mut deployed = assets::items::ever(cx, records, incident, &[assets::State::Deployed, assets::State::Lent])?;
    deployed.extend(equipment::machines_beyond(cx, records, incident, &deployed)?);
    let mut all = vec![(
        Head::own(cx, subject),
        Figures::of(
            &deployed,
            &own,
            &paper::own_by_then(cx, records, subject)?.0,
            &paper::losses_by_then(cx, records, subject)?.0,
        ),
    )];
    let newest = |data: &str| facts::newest(cx, records, incident, &[data]);
    let [whole, assets, damage, losses] =
        [newest(AFTERMATH)?, newest(assets::summaries::DEPLOYED)?, newest(paper::DAMAGE)?, newest(paper::LOSSES)?];
    let no_damage = newest(paper::NO_DAMAGE)?;
    let directory = offices::Directory::load(records)?;
    let lower = closures.statements.get(1..).unwrap_or_default();
    for office in &directory.listed {
        let its = |all: &[Statement]| {
            all.iter().find(|statement| directory.key_of(&statement.head.office) == offices::key(&office.name)).cloned()
        };
        let is_unaffected =
            closures.absent.iter().any(|absent| absent.office == office.name && absent.state == State::Unaffected);
        let [whole, assets, closures, damage, losses] = [&whole, &assets, lower, &damage, &losses].map(its);
        let damage = damage.or_else(|| its(&no_damage));
        let head = [&whole, &assets, &closures, &damage, &losses]
            .into_iter()
            .flatten()
            .next()
            .map(|statement| statement.head.clone());
        if head.is_none() && is_unaffected {
            continue;
        }
        let figures = whole.and_then(|whole| facts::of(&whole).pop()).unwrap_or_else(|| {
            // An office above the lowest sends each of these only if it has something of its own.
            let is_expected = levels::rank(cx, &office.level) == 0 || head.is_none();
            let sources = [&assets, &assets, &closures, &damage, &damage, &losses];
            let lacking = TABLES.into_iter().zip(sources).filter(|(_, source)| source.is_none() && is_expected);
            let not_reported = lacking.map(|(table, _)| table.to_owned()).collect();
            let [assets, closures, damage, losses] = [assets, closures, damage, losses].map(Option::unwrap_or_default);
            let at_work: Vec<Item> = assets::reported::items_of(&assets).into_iter().filter(Item::is_at_work).collect();
            Figures {
                not_reported,
                ..Figures::of(&at_work, &line::of(&closures), &facts::of(&damage), &facts::of(&losses))
            }
        });
        all.push((Head { office: office.name.clone(), ..head.unwrap_or_default() }, figures));
    }
    Ok(all)
}

/// What these offices' figures come to, and whether that is all.
fn cell(those: &[&(Head, Figures)], table: &str, column: &str, is_money: bool) -> Text {
    let sum: Amount = those.iter().map(|(_, figures)| figures.get(table, column)).sum();
    // In millions, a few thousand pesos would round to nothing.
    let is_money = is_money && (sum == Amount::ZERO || sum.rounded() != Amount::ZERO);
    let shown = if is_money { sum.money() } else { sum.figure() };
    match those.iter().any(|(_, figures)| figures.is_incomplete(table, column)) {
        false => Text::number(shown, sum.number(is_money)),
        true if sum > Amount::ZERO => format!("{AT_LEAST} {shown}").into(),
        true if those.iter().all(|(_, figures)| figures.not_reported.contains(table)) => "Not reported".into(),
        true => NOT_YET_KNOWN.into(),
    }
}

/// A row for each office, and their total. `columns` says of each whether it is money.
fn table(all: &[&(Head, Figures)], name: &str, columns: &[(String, bool)]) -> Vec<Row> {
    let row = |office: &str, those: &[&(Head, Figures)], style: Style| {
        columns.iter().fold(Row::default().with("office", Text::styled(style, office)), |row, (column, is_money)| {
            row.with(column, cell(those, name, column, *is_money).in_style(style))
        })
    };
    let rows = all
        .iter()
        .map(|reported| row(&reported.0.office, &[reported], Style::Plain).with("remarks", &reported.1.remarks));
    rows.chain([Row { rank: Rank::Continuation, ..row("TOTAL", all, Style::Bold) }]).collect()
}

/// Each section that was closed, and whether it has been cleared (3.6 c).
fn closed_sections(closures: &[Statement]) -> String {
    let lines =
        closures.iter().flat_map(|statement| line::of(statement).into_iter().map(move |line| (statement, line)));
    let told = lines.filter(|(_, line)| was_closed(line)).map(|(statement, line)| {
        let office = if closures.len() > 1 { statement.head.office.as_str() } else { "" };
        let since = line.initial_date.map(|day| format!("closed {}", short_date(day))).unwrap_or_default();
        let now = if line.is_shut() {
            format!("still {}", line.passage.present_condition.label())
        } else {
            "cleared".to_owned()
        };
        format!("• {}: {}", join(", ", [office, &line.name()]), join("; ", [since, now]))
    });
    join("\n", told)
}

/// A road that stayed passable throughout was never closed.
fn was_closed(line: &Line) -> bool {
    line.is_shut() || line.condition != Some(Condition::Passable)
}

fn preparedness(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<String> {
    let incident = subject.incident;
    let is_within = |at| subject.incident.at <= Some(at) && subject.incident.closed_at.is_none_or(|end| at <= end);
    let raised = alerts::history(records)?
        .into_iter()
        .filter(|declaration| cx.covers(declaration.at))
        .filter(|declaration| is_within(declaration.at))
        .map(|declaration| (alerts::level(cx, &declaration.level), declaration.at));
    let raised = raised
        .filter(|(level, _)| level.active)
        .map(|(level, at)| format!("{} declared, {}", level.label, cx.calendar.long(at)));
    let ready = assets::items::ever(cx, records, &incident.id, &[assets::State::Prepositioned])?;
    let ready = (!ready.is_empty()).then(|| format!("Prepositioned {}", assets::counting::told(ready.iter())));
    let done = checklists::done_beforehand(cx, records, incident)?;
    Ok(join("\n", raised.chain(ready).chain(done).map(|deed| format!("• {deed}"))))
}

fn response(cx: &Context, records: Reader<'_>, subject: &Subject<'_>, closures: &[Statement]) -> Result<String> {
    let lines: Vec<Line> = closures.iter().flat_map(line::of).collect();
    let help = equipment::lines(cx, records, &damage::RULES.of(cx.profile()).assistance_log, &subject.incident.id)?;
    let help = help
        .iter()
        .map(|line| format!("• For {}: {}", line.text_of(AGENCY), line.text_of(ASSISTANCE).replace('\n', " ")));
    Ok(join("\n", [roads::actions(lines.iter())].into_iter().chain(help)))
}

/// Gives the headings of the blank form.
pub(crate) fn blank_days() -> Vec<Vec<(String, String)>> {
    vec![["(Day I)", "(Day I+1)", "(Day I+2)", "(Day I+N)"].map(|day| (day.to_owned(), day.to_owned())).into()]
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let closures = sitrep::gather(cx, records, subject)?.0.contents;
    let all = by_office(cx, records, subject, &closures)?;
    // An office above the lowest has few figures of its own.
    let shown: Vec<_> = all
        .iter()
        .enumerate()
        .filter(|(place, (_, figures))| *place > 0 || all.len() == 1 || !figures.tables.is_empty())
        .map(|(_, figures)| figures)
        .collect();
    let days: BTreeSet<NaiveDate> = all
        .iter()
        .filter_map(|(_, figures)| figures.tables.get("roads"))
        .flatten()
        .filter_map(|(day, _)| day.parse().ok())
        .collect();
    let days = if days.is_empty() {
        vec![cx.calendar.day(subject.incident.at.unwrap_or(cx.now))]
    } else {
        Vec::from_iter(days)
    };
    let counts = |names: Vec<String>| names.into_iter().map(|name| (name, false)).collect::<Vec<_>>();
    let categories = counts(assets::Category::ALL.iter().map(|category| category.value().to_owned()).collect());
    let roads = counts(
        days.iter().map(NaiveDate::to_string).chain(["total", "cleared", "remaining"].map(str::to_owned)).collect(),
    );
    let types = Infrastructure::ALL.iter().flat_map(|infrastructure| {
        [(format!("{}_count", infrastructure.value()), false), (infrastructure.value().to_owned(), true)]
    });
    let costs: Vec<_> = types.chain([("total".to_owned(), true)]).collect();
    let mut data = FormData::default();
    for (name, columns) in [
        ("deployed", &categories),
        ("augmented", &categories),
        ("roads", &roads),
        ("damage", &costs),
        ("needs", &costs),
        ("losses", &vec![("amount".to_owned(), true)]),
    ] {
        data.tables.insert(name.to_owned(), table(&shown, name, columns));
    }
    data.set("sections", closed_sections(&closures.statements))
        .set("preparations", preparedness(cx, records, subject)?)
        .set("actions", response(cx, records, subject, &closures.statements)?);
    photographs::add_to_summary(cx, records, subject, &mut data)?;
    let uncosted = damage::own(cx, records, &subject.incident.id)?
        .iter()
        .filter(|damage| damage.cost().damage_cost.is_none() || damage.needs.is_none())
        .count();
    let gap = || {
        Gap::new(format!(
            "The costs leave out what is not yet known of {}",
            counted(uncosted, "structure", "structures")
        ))
    };
    let statement = |(head, figures): &(Head, Figures)| Statement {
        head: head.clone(),
        content: json!({ facts::FACTS: [figures] }),
    };
    let has_reported = |(_, figures): &&(Head, Figures)| figures.not_reported.len() < TABLES.len();
    let mut statements: Vec<Statement> = all.iter().filter(has_reported).map(statement).collect();
    let silent =
        join("; ", all.iter().filter(|(_, figures)| !figures.not_reported.is_empty()).map(|(head, _)| &head.office));
    let silent =
        (!silent.is_empty()).then(|| Gap::new(format!("Not all figures have come from: {}", gist(&silent, 300))));
    statements[0].content["tables"] = json!(data.tables);
    let headings: Vec<_> = days.iter().map(|day| (day.format("%b %-d").to_string(), day.to_string())).collect();
    Ok(Filled {
        gaps: (uncosted > 0).then(gap).into_iter().chain(silent).collect(),
        contents: Some(Contents { statements, absent: Vec::new() }),
        days: headings.chunks(MOST_DAYS_IN_A_TABLE).map(<[_]>::to_vec).collect(),
        ..Filled::one(data)
    })
}
