//! What a SitRep tells, and what it still lacks.

mod asking;
mod call_round;
pub(crate) mod checks;
mod form_names;
pub(crate) mod map;
pub(crate) mod photographs;
pub(crate) mod site;

use watchdesk_store::Reader;

use crate::base::error::Result;
use crate::base::time::Time;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::IncidentId;
use crate::common::incidents;
use crate::common::keys::ReadFields;
use crate::common::records::{KeepsUpdates, Kind};
use crate::common::report_data::sources::{Covers, Source};
use crate::common::report_data::{Filled, Gap, Subject, issued};
use crate::common::statements::{Contents, Tally};
use crate::dpwh::assets::{items, movements};
use crate::dpwh::closures::line::{self, Line};
use crate::dpwh::closures::rows;
use crate::dpwh::closures::{self, Closure, Closures, Condition, affected, carrying, lower_rows, stand_in, state};
use crate::engine::chain::sitrep::{self, Sitrep};
use crate::engine::chain::{self, Gathered};
use crate::watch::photos::Album;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        point_persons => asking::show,
        ask_point_persons => asking::ask,
        call_round => call_round::show,
        update_site => call_round::update,
        closure_site => site::show,
        closure_choices => site::choices,
    ],
    parts: &[
        &Source::new("closures", 10, Covers::Situation, fill).giving(form_names::CLOSURES).consolidated().main_report(),
        &Source::new(photographs::DATA, 50, Covers::Situation, photographs::fill)
            .giving(form_names::PHOTOGRAPHS)
            .consolidated(),
        &crate::engine::chain::gathering::ReceivedLayout(photographs::as_received),
        &Source::new("roads_map", 60, Covers::Situation, map::fill).giving(form_names::ROADS_MAP),
        &Sitrep {
            data: "closures",
            tally: |statement| Tally::of(&line::of(statement)),
            overlaid: line::overlaid,
            with_roads_of: line::with_roads_of,
            dropped_roads: line::dropped_roads,
            with_notes: lower_rows::with_notes,
            kept_roads: stand_in::kept_roads,
            gather: |cx, records, subject| Ok(gather(cx, records, subject)?.0),
            form_data: rows::data_of,
        },
    ],
};

/// Gives every office's statement, and the closures that are kept here. A road that has reopened stays in every later
/// SitRep of the incident (3.3.3).
pub(crate) fn gather(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<(Gathered, Vec<Closure>)> {
    let closures = closures::current_closures(cx, records, &subject.incident.id)?;
    let album = Album::of(records, &subject.incident.id)?;
    let assets = items::all(cx, records)?;
    let locator = closures::Locator::load(cx, records)?;
    let line_of = |closure: &Closure| Line {
        position: closure.fields.best_position(cx, &locator, &album, &closure.id),
        deployed: site::assets_at(&assets, &closure.id),
        ..Line::of(cx, closure)
    };
    let made_here = |office: &str, head| {
        line::statement(head, closures.iter().filter(|closure| closure.fields.office == office).map(line_of).collect())
    };
    let mut gathered = chain::gather(cx, records, subject, &sitrep::form_id(cx)?, made_here)?;
    let mut left_out = later_news(cx, records, &subject.incident.id)?;
    let mut moved = movements::of(records, None)?;
    moved.retain(|movement| {
        !movement.closure.is_empty()
            || assets.iter().any(|item| !item.closure.is_empty() && movement.assets.contains(&item.id))
    });
    left_out.extend(movements::later(cx, records, moved));
    left_out.extend(carrying::left_closed_before(cx, records, &subject.incident.id)?.iter().map(|closure| {
        let incident = incidents::name_of(records, &closure.fields.incident).unwrap_or_default();
        let name = closure.fields.name();
        let condition = closure.passage.present_condition.label();
        Gap::left_out(format!("{name}. It is still {condition} in {incident}, and is not carried over"))
            .of_closure(&closure.id)
    }));
    gathered.gaps.splice(0..0, left_out);
    // Another station went on updating an office's closures after this one had handed it back.
    let is_told = |office: &str| {
        office.is_empty()
            || gathered
                .contents
                .statements
                .iter()
                .any(|statement| statement.head.office == office && statement.head.as_of == subject.as_of)
    };
    let stray = closures.iter().filter(|closure| !is_told(&closure.fields.office));
    let stray: Vec<Gap> = stray
        .map(|closure| {
            Gap::left_out(format!("{}, since {} has been handed back", closure.fields.name(), closure.fields.office))
                .of_closure(&closure.id)
        })
        .collect();
    gathered.gaps.extend(stray);
    Ok((gathered, closures))
}

/// Gives the SitRep before this one, by its title and with what it told.
pub(crate) fn before(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Option<(String, Contents)>> {
    let series = issued::series(records, &subject.request.form, &subject.incident.id)?;
    let earlier = series.iter().rfind(|report| report.number < subject.issue.number);
    Ok(earlier.and_then(|report| Some((report.title.clone(), report.contents(&cx.attachments).ok()?))))
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (Gathered { contents, mut gaps, is_consolidated }, closures) = gather(cx, records, subject)?;
    let assets = items::all(cx, records)?;
    let rows = affected::with_lower(cx, records, &subject.incident.id, &closures)?;
    let checked = checks::Checked { subject, rows: &rows, closures: &closures, assets: &assets, contents: &contents };
    gaps.extend(checks::all(cx, records, &checked)?);
    gaps.extend(closures.iter().filter_map(|closure| gap(closure, !site::assets_at(&assets, &closure.id).is_empty())));
    gaps.extend(closures.iter().flat_map(|closure| {
        closure.fields.before_closing(cx).into_iter().map(|(_, what)| {
            Gap::new(format!("{}: the {what} is before the time closed", closure.fields.name())).of_closure(&closure.id)
        })
    }));
    let bar = |line: &Line, office: &str, closure: Option<String>| {
        let text =
            || format!("{}: still {}", join(", ", [office, &line.name()]), line.passage.present_condition.label());
        line.bars_final(cx).then(|| Gap { closure, ..Gap::new(text()) })
    };
    let own = rows.iter().filter(|row| row.office.is_empty());
    let mut final_bars: Vec<Gap> = own.filter_map(|row| bar(&row.line, "", Some(row.about.id.to_string()))).collect();
    for statement in &contents.statements[1..] {
        final_bars.extend(line::of(statement).iter().filter_map(|line| bar(line, &statement.head.office, None)));
    }
    let before = before(cx, records, subject)?;
    let data = if is_consolidated {
        rows::consolidated(cx, &contents, before)
    } else {
        rows::alone(&contents.statements[0], before)
    };
    Ok(Filled { gaps, final_bars, contents: Some(contents), ..Filled::one(data) })
}

/// Gives each closure with news that is timed after the context's moment.
pub(crate) fn later_news(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Gap>> {
    let all = records.list(&Closures.query().within(incident))?;
    let valid = all.iter().filter(|record| !record.is_void() || stand_in::is_handed_back_later(cx, record));
    let gaps = valid.filter_map(|record| {
        let updates = state::updates_of(record);
        let times: Vec<Time> = updates.after(cx.until).map(|update| update.at).collect();
        let what = match (times.len(), updates.valid().count()) {
            (0, 0) => return Some(Gap::left_out(format!("{}, whose updates are all void", Closures.name_of(record)))),
            (0, _) => return None,
            (later, all) if later == all => format!("first reported {}", cx.calendar.short(times[0])),
            (1, _) => format!("the update of {}", cx.calendar.short(times[0])),
            (later, _) => format!("{later} updates, from {}", cx.calendar.short(times[0])),
        };
        Some(Gap::left_out(format!("{}: {what}", Closures.name_of(record))).of_closure(record.id.as_str()))
    });
    Ok(gaps.collect())
}

fn gap(closure: &Closure, has_assets: bool) -> Option<Gap> {
    let fields = &closure.fields;
    let limited = closure.passage.present_condition == Condition::LimitedAccess;
    let lacking = [
        (fields.stations.is_empty(), "stations"),
        (fields.location.is_empty(), "place"),
        (fields.causes.is_empty() && fields.description.is_empty(), "description"),
        (closure.action_taken.is_empty() && !has_assets, "action taken"),
        (closure.is_shut() && fields.point_person.is_empty(), "point person"),
        (closure.is_shut() && fields.contact_number.is_empty(), "contact number"),
        (limited && closure.passage.access.is_none(), "details of who can pass"),
    ];
    let lacking = join(", ", lacking.iter().filter(|(lacks, _)| *lacks).map(|(_, what)| what));
    (!lacking.is_empty()).then(|| Gap::new(format!("{}: no {lacking}", fields.name())).of_closure(&closure.id))
}
