//! The assessment's forms: 16-02 for one structure, and 16-18 and 16-19 for all.

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use crate::base::error::Result;
use crate::base::money::{self, Amount};
use crate::base::time::long_date;
use crate::base::words::{counted, join};
use crate::common::desk::Context;
use crate::common::report_data::{self, Filled, Gap, Subject};
use crate::common::stored;
use crate::dpwh::damage::assessments::{self, Assessment};
use crate::dpwh::damage::{self, Damage, Damages, paper};
use crate::dpwh::estimates;
use crate::dpwh::funding::requests;
use crate::engine::chain::facts::{self, total_row};
use crate::watch::photos;

struct Finding {
    damage: Damage,
    /// If none was made, what was reported and requested, with no date.
    assessment: Assessment,
}

impl Finding {
    fn of(cx: &Context, records: Reader<'_>, damage: Damage) -> Result<Self> {
        let request = requests::of_damage(records, &damage.id)?;
        let mut assessment = assessments::of(cx, records, &damage.id)?.unwrap_or_else(|| Assessment {
            description: damage.description.clone(),
            extent: damage.extent.clone(),
            ..Assessment::default()
        });
        let priced = estimates::of_damage(records, &damage.id)?;
        let estimated = priced.as_ref().and_then(|priced| priced.programmed());
        assessment.programmed_cost =
            assessment.programmed_cost.or(estimated).or(request.as_ref().and_then(|request| request.amount));
        if let Some(request) = request {
            assessment.urgency = assessment.urgency.or(Some(request.urgency));
            for (own, asked) in
                [(&mut assessment.scope, request.scope), (&mut assessment.remarks, request.justification)]
            {
                *own = if own.is_empty() { asked } else { std::mem::take(own) };
            }
        }
        if let Some(priced) = priced.filter(|_| assessment.scope.is_empty()) {
            assessment.scope = priced.scope(cx);
        }
        Ok(Self { damage, assessment })
    }

    fn cost(&self) -> Option<Amount> {
        self.assessment.extent.cost(self.damage.damaged_on).damage_cost
    }

    /// What the report said, where the team found otherwise.
    fn as_reported(&self, cx: &Context) -> Text {
        let reported = &self.damage.extent;
        let found = &self.assessment.extent;
        let differences = [
            (reported.category != found.category).then(|| reported.category.label().to_owned()),
            (reported.measured() != found.measured()).then(|| reported.measured()),
            self.damage.cost().damage_cost.filter(|cost| Some(*cost) != self.cost()).map(|cost| cx.money(cost)),
        ];
        let said = join(", ", differences.into_iter().flatten());
        Text::styled(Style::Italic, if said.is_empty() { said } else { format!("As reported: {said}") })
    }

    fn row(&self, cx: &Context) -> Row {
        let Self { damage, assessment } = self;
        paper::costed(&assessment.extent, &assessment.extent.cost(damage.damaged_on))
            .with("office", if damage.office.is_empty() { &cx.office.name } else { &damage.office })
            .with("name", join("\n", [&damage.name, &damage.location]))
            .with("infrastructure", damage.infrastructure.label())
            .with("description", Text::from(&assessment.description).line(self.as_reported(cx)))
            .with("extent", Text::from(assessment.extent.told_of(&assessment.description)).line(self.as_reported(cx)))
            .with("programmed_cost", money::cell(assessment.programmed_cost))
            .with("scope", &assessment.scope)
            .with("urgency", assessment.urgency.map_or("", |urgency| urgency.label()))
            .with("remarks", &assessment.remarks)
    }
}

pub(crate) fn form(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    subject.each(records, &Damages, |record, gaps| {
        let finding = Finding::of(cx, records, stored::identified(record))?;
        let Finding { damage, assessment } = &finding;
        let mut data = FormData { values: finding.row(cx).cells, ..FormData::default() };
        data.set(report_data::NOT_DONE, if assessment.inspected_on.is_none() { "yes" } else { "" });
        data.set("inspected_on", assessment.inspected_on.map(long_date).unwrap_or_default());
        let shown =
            photos::paper::add_in_pairs(cx, records, &damage.incident, &[&damage.id, &damage.closure], &mut data)?;
        gaps.extend(
            assessment
                .inspected_on
                .is_none()
                .then(|| Gap::new("It has not been assessed, so the figures are as reported".to_owned())),
        );
        gaps.extend((shown == 0).then(|| Gap::new("No photograph".to_owned())));
        Ok(data)
    })
}

pub(crate) fn list(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let mut all = damage::all(records, &subject.incident.id)?;
    let lower = facts::of_lower_offices::<Damage>(cx, records, &subject.incident.id, &[paper::DAMAGE])?;
    let is_withdrawn = |damage: &mut Damage| {
        let mut of_its_office =
            lower.iter().filter(|(head, _)| head.office == damage.office && !damage.source.is_empty());
        of_its_office.any(|(_, reported)| reported.iter().all(|still| still.id != damage.source))
    };
    let withdrawn: Vec<Gap> = all
        .extract_if(.., is_withdrawn)
        .map(|damage| Gap::left_out(format!("{}, which its office no longer reports", damage.name)))
        .collect();
    let all = all.into_iter().map(|damage| Finding::of(cx, records, damage)).collect::<Result<Vec<_>>>()?;
    let (mut found, waiting): (Vec<Finding>, Vec<Finding>) =
        all.into_iter().partition(|finding| finding.assessment.inspected_on.is_some());
    found.sort_by_key(|finding| (finding.damage.office.clone(), finding.assessment.urgency));
    let costs: Vec<_> = found.iter().map(|finding| (finding.assessment.extent.category, finding.cost())).collect();
    let programmed = money::total(found.iter().map(|finding| finding.assessment.programmed_cost));
    let total = total_row(
        [("office", "TOTAL".into()), ("programmed_cost", programmed)].into_iter().chain(paper::cost_totals(&costs)),
    );
    let mut data = FormData::default();
    let mut days = found.iter().filter_map(|finding| finding.assessment.inspected_on).collect::<Vec<_>>();
    days.sort();
    let span = [days.first(), days.last().filter(|last| Some(*last) != days.first())];
    data.set("assessed_on", join(" to ", span.into_iter().flatten().copied().map(long_date)));
    data.tables.insert(
        "rows".to_owned(),
        found.iter().map(|finding| finding.row(cx)).chain((!found.is_empty()).then_some(total)).collect(),
    );
    let gap = || {
        let names = join("; ", waiting.iter().map(|finding| &finding.damage.name));
        Gap::left_out(format!(
            "{} not been assessed: {names}",
            counted(waiting.len(), "structure has", "structures have")
        ))
    };
    Ok(Filled { gaps: (!waiting.is_empty()).then(gap).into_iter().chain(withdrawn).collect(), ..Filled::one(data) })
}
