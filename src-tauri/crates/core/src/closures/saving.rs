//! Recording a closure, correcting it, bringing it up to date, and carrying it into a new incident.

use serde::Deserialize;
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Index, Reader, Record, Writer};

use super::updates::{Mending, Update, Updates};
use super::{Closure, ClosureFields, Condition, FIELDS, Passage, lower, remarks};
use crate::chain::stand_in;
use crate::desk::Context;
use crate::records::saving::chosen_id;
use crate::records::{self, Field, Holds, Kind, field, fields_of, plain_index, typed};
use crate::time::Time;
use crate::words::join;
use crate::{Desk, Error, Result, incidents, log};

const PASSAGE_FIELDS: [&str; 3] = ["present_condition", "access", "vehicles"];

/// Updates never conflict, so a correction also writes what it says to one of these fields, where
/// another station's correction meets it. Later news empties them.
const CORRECTED_PASSAGE: &str = "corrected:passage";
const CORRECTED_ACTION: &str = "corrected:action_taken";

pub(crate) struct Closures;

impl Kind for Closures {
    fn name(&self) -> &str {
        "closure"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let ClosureFields { incident, .. } = typed(&values);
        settle_office(writer.read(), &incident, &mut values)?;
        let record = record_new(cx, writer, id, values)?;
        announce(cx, writer, &record, "Closure recorded", Updates::of(&record.fields).latest().unwrap_or(cx.now))?;
        Ok(record)
    }

    /// A correction of what the updates say is one more update, at the time of the last.
    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, mut changes: Fields) -> Result<Record> {
        settle_office(writer.read(), record.text("incident"), &mut changes)?;
        if changes.contains_key("at") {
            return Err(Error::in_field(
                "at",
                "The time of a report cannot be changed. Add an update with its own time.",
            ));
        }
        if changes.get("initial_date").is_some_and(Value::is_null) {
            return Err(Error::in_field("initial_date", "Initial date is required."));
        }
        let updates = Updates::of(&record.fields);
        let update = take_update(cx, &mut changes, &updates.passage())?;
        if update.passage.is_some() || update.action_taken.is_some() {
            correct(cx, writer, record, &mut changes, update);
        }
        revise(writer, record, changes)
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        super::advice::twin(cx, records, record.text("incident"), record.id.as_str(), &typed(&record.fields))
    }

    fn needs_open_incident(&self) -> bool {
        true
    }

    fn standing(&self, record: &Record) -> Fields {
        let updates = Updates::of(&record.fields);
        let mut standing = record.fields.clone();
        standing.extend(fields_of(updates.passage()));
        standing.extend(fields_of(json!({ "action_taken": updates.action_taken() })));
        standing
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Closure::of(cx, records, record)))
    }

    fn reported(&self, cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Value>> {
        let mut all = Vec::new();
        for lower::Reported { office, told, closures } in lower::all(cx, records, incident)? {
            all.extend(closures.iter().map(|line| {
                let mut view = json!(line);
                (view["office"], view["report"], view["incident"]) = (json!(office), json!(told), json!(incident));
                view
            }));
        }
        Ok(all)
    }

    fn index(&self, record: &Record) -> Index {
        let updates = Updates::of(&record.fields);
        let messages = updates.0.iter().map(|update| update.message.as_str()).chain([record.text("message")]);
        let mut tags: Vec<String> = messages.filter(|id| !id.is_empty()).map(|id| format!("message:{id}")).collect();
        tags.extend(
            (!record.fields.contains_key("void")).then(|| updates.passage().present_condition.value().to_owned()),
        );
        Index { tags, ..plain_index(record) }
    }
}

fn settle_office(records: Reader<'_>, incident: &str, values: &mut Fields) -> Result<()> {
    if let Some(Value::String(office)) = values.get_mut("office") {
        *office = stand_in::name_for(records, incident, office)?;
    }
    Ok(())
}

fn correct(cx: &Context, writer: &Writer<'_>, record: &Record, changes: &mut Fields, update: Update) {
    let reason = writer.stamp().reason.clone().unwrap_or_else(|| "Added later".to_owned());
    let at = Updates::of(&record.fields).latest().unwrap_or(cx.now);
    append(
        record,
        changes,
        &Id::random(),
        Update { at, correction: Some(Mending { reason, made_at: cx.now }), ..update },
    );
}

pub(crate) fn corrected_field(name: &str) -> Option<Field> {
    let show = |value: &Value| {
        let passage = Passage::deserialize(value).unwrap_or_default();
        join(". ", [passage.present_condition.label(), &passage.detail()])
    };
    match name {
        CORRECTED_PASSAGE => {
            Some(Field::new(name, "Present condition", Holds::Other { read: |value| Ok(value.clone()), show }))
        }
        CORRECTED_ACTION => Some(Field::new(name, "Action taken", Holds::Text)),
        _ => None,
    }
}

/// An officer has chosen between two corrections, and the one chosen becomes the last word.
pub(crate) fn follow_choice(cx: &Context, writer: &mut Writer<'_>, record: &Record, field: &str) -> Result<()> {
    let (mut update, mut changes) = (Update { by: cx.officer.clone(), ..Update::default() }, Fields::new());
    match (field, record.fields.get(field)) {
        (CORRECTED_PASSAGE, Some(chosen)) => update.passage = Passage::deserialize(chosen).ok(),
        (CORRECTED_ACTION, Some(chosen)) => update.action_taken = chosen.as_str().map(str::to_owned),
        _ => return Ok(()),
    }
    correct(cx, writer, record, &mut changes, update);
    revise(writer, record, changes).map(drop)
}

/// Saves a new closure, with its first report as its first update.
pub(crate) fn record_new(cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
    let given: ClosureFields = typed(&values);
    let during = if values.contains_key("access") { Condition::LimitedAccess } else { given.condition };
    let mut first = take_update(cx, &mut values, &Passage::of(during))?;
    first.passage.get_or_insert(Passage::of(during));
    let began = given.closed_at.map_or(first.at, |closed| cx.calendar.start(closed));
    values.entry("initial_date").or_insert(json!(cx.calendar.day(began)));
    values.extend([Updates(Vec::new()).next(&Id::random(), first)]);
    Ok(writer.add(Home::Own, Closures.name(), id, values)?)
}

/// Takes the values that belong in an update out of a closure's own.
pub(super) fn take_update(cx: &Context, values: &mut Fields, before: &Passage) -> Result<Update> {
    let mut given = Fields::new();
    given.extend(PASSAGE_FIELDS.iter().filter_map(|name| values.remove_entry(*name)));
    let passage = (!given.is_empty()).then(|| passage_after(before, given)).transpose()?;
    let mut text = |name: &str| values.remove(name).map(|value| value.as_str().unwrap_or_default().to_owned());
    Ok(Update {
        at: text("at").and_then(|at| at.parse().ok()).unwrap_or(cx.now),
        action_taken: text("action_taken"),
        note: text("note").unwrap_or_default(),
        by: cx.officer.clone(),
        passage,
        ..Update::default()
    })
}

fn passage_after(before: &Passage, given: Fields) -> Result<Passage> {
    if given.get("present_condition").is_some_and(Value::is_null) {
        return Err(Error::in_field("present_condition", "Present condition is required."));
    }
    let names_vehicles = ["access", "vehicles"].iter().any(|name| given.get(*name).is_some_and(|v| !v.is_null()));
    let mut merged = fields_of(before);
    merged.extend(given);
    match typed::<Passage>(&fields_of(merged)) {
        passage if passage.present_condition == Condition::LimitedAccess => Ok(passage),
        _ if names_vehicles => {
            Err(Error::in_field("access", "Who can pass is said only of a road with Limited Access."))
        }
        passage => Ok(Passage::of(passage.present_condition)),
    }
}

/// Adds an update to `changes`. If it is the latest word on the road's condition, the remark
/// that it makes false goes with it.
pub(super) fn append(record: &Record, changes: &mut Fields, id: &Id, update: Update) {
    let updates = Updates::of(&record.fields);
    let is_latest = update.sorted_at.is_some()
        || updates.latest().is_none_or(|latest| latest <= update.at)
        || updates.0.iter().all(|earlier| earlier.passage.is_none() || earlier.at <= update.at);
    let outdated = match update.passage.as_ref().map(|passage| passage.present_condition) {
        Some(now) if !is_latest || now == updates.passage().present_condition => None,
        Some(Condition::Passable) => Some("expected_opening"),
        Some(Condition::NotPassable) => Some("opened_at"),
        _ => None,
    };
    if let Some(field) = outdated {
        changes.entry(field).or_insert(Value::Null);
    }
    for (field, said) in [(CORRECTED_PASSAGE, json!(update.passage)), (CORRECTED_ACTION, json!(update.action_taken))] {
        if !said.is_null() {
            changes.insert(field.to_owned(), if update.correction.is_some() { said } else { Value::Null });
        }
    }
    changes.extend([updates.next(id, update)]);
}

pub(super) fn revise(writer: &mut Writer<'_>, record: &Record, mut changes: Fields) -> Result<Record> {
    if !changes.contains_key("remarks") {
        let kept = remarks::without(record.text("remarks"), &changes);
        changes.insert("remarks".into(), if kept.is_empty() { Value::Null } else { json!(kept) });
    }
    Ok(writer.set(&record.id, changes)?)
}

fn announce(cx: &Context, writer: &mut Writer<'_>, record: &Record, lead: &str, at: Time) -> Result<()> {
    let Closure { fields, updates, .. } = Closure::of(cx, writer.read(), record);
    let then = updates.until(at);
    let (passage, news) = (then.passage(), then.0.last().cloned().unwrap_or_default());
    let cause = if then.0.len() == 1 { fields.description().replace('\n', ". ") } else { String::new() };
    let state = join(". ", [passage.present_condition.label(), &passage.detail(), &cause, &news.note]);
    let event = log::Event::new(
        &fields.incident,
        at,
        format!("{lead}: {}. {state}", join(", ", [&fields.office, &fields.name()])),
    );
    log::note(writer, event.about(record).with_action(&news.action_taken.unwrap_or_default()))?;
    Ok(())
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct News {
    pub closure: String,
    /// Chosen by the caller, so that a save can be repeated and still make one update.
    pub id: Option<String>,
    /// `at`, `note`, `message`, and those of the closure's fields that change as work goes on.
    #[ts(type = "Record<string, unknown>")]
    pub fields: Fields,
}

const CHANGING: [&str; 12] = [
    "at",
    "present_condition",
    "access",
    "vehicles",
    "action_taken",
    "message",
    "alternate_route",
    "expected_opening",
    "responded_at",
    "repair_works",
    "point_person",
    "contact_number",
];

/// News of a road needs no reason: it corrects nothing.
pub(crate) fn update(desk: &mut Desk, news: News) -> Result<Closure> {
    desk.save(Some("Update".to_owned()), |cx, writer| update_in(cx, writer, news))
}

pub(crate) fn update_in(cx: &Context, writer: &mut Writer<'_>, news: News) -> Result<Closure> {
    let id = chosen_id(news.id)?;
    let mut record = records::get(writer.read(), Closures.name(), &news.closure)?;
    if !record.fields.contains_key(&Updates::key(&id)) {
        let mut fields: Vec<Field> =
            FIELDS.iter().filter(|field| CHANGING.contains(&field.name.as_str())).cloned().collect();
        fields.push(Field::new("note", "Note", Holds::Line));
        let mut changes = field::read_all(cx, writer.read(), &fields, &news.fields)?;
        let message = changes.remove("message").and_then(|id| id.as_str().map(str::to_owned)).unwrap_or_default();
        let updates = Updates::of(&record.fields);
        let update = Update { message, ..take_update(cx, &mut changes, &updates.passage())? };
        let at = update.at;
        if let Some(first) = updates
            .0
            .first()
            .filter(|first| at < first.at && !cx.is_ahead(first.at) && news.fields.get("at").is_some_and(|at| at != ""))
        {
            let first = cx.calendar.long(first.at);
            return Err(Error::in_field("at", format!("That is before the closure was first reported ({first}).")));
        }
        // A wrong clock, here or at another station, must not bury the news under older reports.
        let is_timed = news.fields.get("at").is_some_and(|at| at != "" && at != "now");
        let sorted_at =
            updates.0.last().filter(|last| cx.is_ahead(last.at)).map(|last| last.sorted_at.unwrap_or(last.at));
        let at = if is_timed || sorted_at.is_some() { at } else { at.max(updates.latest().unwrap_or(at)) };
        changes.retain(|name, value| record.fields.get(name).unwrap_or(&Value::Null) != value);
        append(&record, &mut changes, &id, Update { at, sorted_at, ..update });
        record = revise(writer, &record, changes)?;
        announce(cx, writer, &record, "Road update", at)?;
    }
    Ok(Closure::of(cx, writer.read(), &record))
}

#[derive(Deserialize, TS)]
pub(crate) struct CarryOver {
    closures: Vec<String>,
    incident: String,
}

/// A road that an earlier incident left closed enters the new one as "closed since" it, with its
/// initial date unchanged (3.3.2, column 8 f).
pub(crate) fn carry_over(desk: &mut Desk, carry: CarryOver) -> Result<()> {
    desk.save(None, |cx, writer| {
        let incident = incidents::find(writer.read(), &carry.incident)?;
        for id in &carry.closures {
            let earlier = records::get(writer.read(), Closures.name(), id)?;
            let here = super::of_incident(cx, writer.read(), &incident.id)?;
            if here
                .iter()
                .any(|closure| !closure.fields.void && (closure.id == *id || closure.fields.carried_from == *id))
            {
                continue;
            }
            let mut values = Closures.standing(&earlier);
            values.retain(|name, _| FIELDS.iter().any(|field| field.name == *name) && name != "message");
            let from = incidents::find(writer.read(), earlier.text("incident"))?;
            if !from.is_routine() {
                values.entry("closed_since").or_insert(json!(from.name));
            }
            values.extend(fields_of(
                json!({ "incident": incident.id, "carried_from": id, "at": Updates::of(&earlier.fields).latest() }),
            ));
            let record = record_new(cx, writer, Id::random(), values)?;
            announce(cx, writer, &record, "Closure carried over", cx.now)?;
        }
        Ok(())
    })
}
