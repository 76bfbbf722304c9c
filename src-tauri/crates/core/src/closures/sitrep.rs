//! What a SitRep tells, and what it still lacks.

use watchdesk_store::Reader;

use super::line::{self, Line};
use super::rows::{consolidated, data_of};
use super::{Closure, Closures, Condition, carrying, remarks, state};
use crate::chain::{self, Contents, Gathered, Statement, offices, stand_in};
use crate::desk::Context;
use crate::photos::Album;
use crate::records::Kind;
use crate::reports::{self, Filled, Gap, Subject};
use crate::time::Time;
use crate::updates::KeepsUpdates;
use crate::words::join;
use crate::{Result, assets, incidents};

/// Every office's statement, and the closures that are kept here.
/// A road that has reopened stays in every later SitRep of the incident (3.3.3).
pub(crate) fn gather(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<(Gathered, Vec<Closure>)> {
    let closures = super::standing(cx, records, &subject.incident.id)?;
    let (album, assets) = (Album::of(records, &subject.incident.id)?, assets::items::all(cx, records)?);
    let line_of = |closure: &Closure| Line {
        position: album.position_of(cx, &closure.id, &closure.fields),
        deployed: super::site::assets_at(&assets, &closure.id),
        ..Line::of(cx, closure)
    };
    let made_here = |office: &str, head| {
        line::statement(head, closures.iter().filter(|one| one.fields.office == office).map(line_of).collect())
    };
    let mut gathered = chain::gather(cx, records, subject, &super::form_id(cx)?, made_here)?;
    let mut left_out = later_news(cx, records, &subject.incident.id)?;
    let mut moved = assets::movements::of(records, None)?;
    moved.retain(|movement| {
        !movement.closure.is_empty()
            || assets.iter().any(|item| !item.closure.is_empty() && movement.assets.contains(&item.id))
    });
    left_out.extend(assets::movements::later(cx, records, moved));
    left_out.extend(carrying::left_closed_before(cx, records, &subject.incident.id)?.iter().map(|closure| {
        let incident = incidents::name_of(records, &closure.fields.incident).unwrap_or_default();
        let (name, condition) = (closure.fields.name(), closure.passage.present_condition.label());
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
                .any(|one| one.head.office == office && one.head.as_of == subject.as_of)
    };
    let stray = closures.iter().filter(|one| !is_told(&one.fields.office));
    let stray: Vec<Gap> = stray
        .map(|one| {
            Gap::left_out(format!("{}, since {} has been handed back", one.fields.name(), one.fields.office))
                .of_closure(&one.id)
        })
        .collect();
    gathered.gaps.extend(stray);
    Ok((gathered, closures))
}

/// The SitRep before this one, by its title and with what it told.
fn before(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Option<(String, Contents)>> {
    let series = reports::series(records, &subject.request.form, &subject.incident.id)?;
    let earlier = series.iter().rfind(|one| one.number < subject.issue.number);
    Ok(earlier.and_then(|one| Some((one.title.clone(), one.contents(&cx.attachments).ok()?))))
}

/// The earlier statement of the same office.
pub(super) fn earlier_lines(statement: &Statement, before: &Contents) -> Vec<Line> {
    let key = offices::key(&statement.head.office);
    let earlier = before.statements.iter().find(|one| one.head.office == statement.head.office);
    let earlier = earlier.or_else(|| before.statements.iter().find(|one| offices::key(&one.head.office) == key));
    earlier.map(line::of).unwrap_or_default()
}

pub(crate) fn paired_with(statement: &Statement, before: &Contents) -> (Vec<(Line, Option<Line>)>, Vec<Line>) {
    line::paired(line::of(statement), earlier_lines(statement, before))
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (Gathered { contents, mut gaps, is_consolidated }, closures) = gather(cx, records, subject)?;
    gaps.extend(closures.iter().filter_map(gap));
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
    let own = closures.iter().filter(|one| one.fields.office.is_empty());
    let mut final_bars: Vec<Gap> = own.filter_map(|one| bar(&Line::of(cx, one), "", Some(one.id.clone()))).collect();
    for statement in &contents.statements[1..] {
        final_bars.extend(line::of(statement).iter().filter_map(|line| bar(line, &statement.head.office, None)));
    }
    let data = if is_consolidated {
        consolidated(cx, &contents, before(cx, records, subject)?)
    } else {
        data_of(&contents.statements[0])
    };
    Ok(Filled { gaps, final_bars, contents: Some(contents), ..Filled::one(data) })
}

/// Each closure with news that is timed after the context's moment.
pub(crate) fn later_news(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Gap>> {
    let all = records.list(&Closures.query().within(incident))?;
    let valid =
        all.iter().filter(|record| !record.fields.contains_key("void") || stand_in::is_handed_back_later(cx, record));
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

fn gap(closure: &Closure) -> Option<Gap> {
    let fields = &closure.fields;
    let limited = closure.passage.present_condition == Condition::LimitedAccess;
    let lacking = [
        (fields.stations.is_empty(), "stations"),
        (fields.location.is_empty(), "place"),
        (fields.causes.is_empty() && fields.description.is_empty(), "description"),
        (closure.action_taken.is_empty(), "action taken"),
        (closure.is_shut() && fields.point_person.is_empty(), "point person"),
        (closure.is_shut() && fields.contact_number.is_empty(), "contact number"),
        (limited && closure.passage.access.is_none(), "word on who can pass"),
    ];
    let lacking = join(", ", lacking.iter().filter(|(lacks, _)| *lacks).map(|(_, what)| what));
    (!lacking.is_empty()).then(|| Gap::new(format!("{}: no {lacking}", fields.name())).of_closure(&closure.id))
}

/// Column 8. The time of each communication belongs in it (2.2.1.1 a.2.3).
pub(super) fn remarks(cx: &Context, closure: &Closure) -> String {
    let news = state::latest_news(&closure.updates).map(|news| (news.at, news.text("note").unwrap_or_default()));
    let updated = news.filter(|(at, note)| !note.is_empty() || state::reopened_at(&closure.updates) != Some(*at));
    let updated = updated.map(|(at, note)| {
        let again = match state::shut_spans(&closure.updates).as_slice() {
            [_, .., (from, None)] => format!("Closed again since {}", cx.calendar.short(*from)),
            _ => String::new(),
        };
        join(": ", [format!("Updated {}", cx.calendar.short(at)), join(". ", [again.as_str(), note])])
    });
    join("\n", [remarks::wording(cx.calendar, closure), updated.unwrap_or_default()])
}
