//! What a SitRep tells, and what it still lacks.

use watchdesk_store::Reader;

use super::line::{self, Line};
use super::rows::{consolidated, data_of};
use super::{Closure, Condition, remarks};
use crate::Result;
use crate::assets;
use crate::chain::{self, Contents, Gathered, Statement, offices};
use crate::desk::Context;
use crate::photos::Album;
use crate::reports::{self, Filled, Gap, Subject};
use crate::time::Time;
use crate::words::{counted, join};

/// Every office's statement, and the closures that are kept here.
/// A road that has reopened stays in every later SitRep of the incident (3.3.3).
pub(crate) fn gather(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<(Gathered, Vec<Closure>)> {
    let mut closures = super::standing(cx, records, &subject.incident.id)?;
    let left_out = subject.known_until.map(|until| turn_back(cx, &mut closures, until)).unwrap_or_default();
    let (album, assets) =
        (Album::of(records, &subject.incident.id)?, assets::items::all(cx, records, subject.known_until)?);
    let line_of = |closure: &Closure| Line {
        position: album.position_of(cx, &closure.id, &closure.fields),
        deployed: super::site::assets_at(&assets, &closure.id),
        ..Line::of(cx, closure)
    };
    let made_here = |office: &str, head| {
        line::statement(head, closures.iter().filter(|one| one.fields.office == office).map(line_of).collect())
    };
    let mut gathered = chain::gather(cx, records, subject, &super::form_id(cx)?, made_here)?;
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
        .map(|one| Gap {
            text: format!("{}: left out, since {} has been handed back", one.fields.name(), one.fields.office),
            closure: Some(one.id.clone()),
        })
        .collect();
    gathered.gaps.extend(stray);
    Ok((gathered, closures))
}

/// The last SitRep before this one, by its title and with what it told.
pub(super) fn before(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Option<(String, Contents)>> {
    let (form, is_sitrep) = (super::form_id(cx)?, super::form_id(cx)? == subject.request.form);
    let series = reports::series(records, &form, &subject.incident.id)?;
    // A summary that goes with the last SitRep tells what that one brought.
    let is_earlier =
        |one: &&reports::Issued| if is_sitrep { one.number < subject.issue.number } else { one.as_of < subject.as_of };
    Ok(series.iter().rfind(is_earlier).and_then(|one| Some((one.title.clone(), one.contents(&cx.attachments).ok()?))))
}

pub(crate) fn paired_with(statement: &Statement, before: &Contents) -> (Vec<(Line, Option<Line>)>, Vec<Line>) {
    let key = offices::key(&statement.head.office);
    let earlier = before.statements.iter().find(|one| one.head.office == statement.head.office);
    let earlier = earlier.or_else(|| before.statements.iter().find(|one| offices::key(&one.head.office) == key));
    line::paired(line::of(statement), earlier.map(line::of).unwrap_or_default())
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (Gathered { contents, mut gaps, is_consolidated }, closures) = gather(cx, records, subject)?;
    gaps.extend(closures.iter().filter_map(gap));
    gaps.extend(closures.iter().flat_map(|closure| {
        closure.fields.before_closing(cx).into_iter().map(|(_, what)| Gap {
            text: format!("{}: the {what} is before the time closed", closure.fields.name()),
            closure: Some(closure.id.clone()),
        })
    }));
    let bar = |line: &Line, office: &str, closure: Option<String>| {
        let text =
            || format!("{}: still {}", join(", ", [office, &line.name()]), line.passage.present_condition.label());
        line.bars_final(cx).then(|| Gap { text: text(), closure })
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

/// A report tells of the roads as they were at its "As of".
fn turn_back(cx: &Context, closures: &mut Vec<Closure>, until: Time) -> Vec<Gap> {
    let mut later = 0;
    closures.retain_mut(|closure| {
        let known = closure.updates.clone().until(until);
        later += closure.updates.0.len() - known.0.len();
        (closure.passage, closure.action_taken) = (known.passage(), known.action_taken());
        closure.updates = known;
        !closure.updates.0.is_empty()
    });
    let text = format!(
        "Left out: {} timed after {}. Later news belongs in the next SitRep.",
        counted(later, "report", "reports"),
        cx.calendar.long(until)
    );
    (later > 0).then_some(Gap::new(text)).into_iter().collect()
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
    (!lacking.is_empty())
        .then(|| Gap { text: format!("{}: no {lacking}", fields.name()), closure: Some(closure.id.clone()) })
}

/// Column 8. The time of each communication belongs in it (2.2.1.1 a.2.3).
pub(super) fn remarks(cx: &Context, closure: &Closure) -> String {
    let updated = closure
        .updates
        .latest_news()
        .filter(|news| !news.note.is_empty() || closure.updates.reopened_at() != Some(news.at))
        .map(|news| {
            let again = match closure.updates.shut_spans().as_slice() {
                [_, .., (from, None)] => format!("Closed again since {}", cx.calendar.short(*from)),
                _ => String::new(),
            };
            join(": ", [format!("Updated {}", cx.calendar.short(news.at)), join(". ", [&again, &news.note])])
        });
    join("\n", [remarks::wording(cx.calendar, closure), updated.unwrap_or_default()])
}
