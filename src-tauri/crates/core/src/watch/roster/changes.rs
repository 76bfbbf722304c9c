//! Leave, travel and substitutions (DO 27 s. 2023, 2.2.2, items 6 and 7).

use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Record, Writer};

use super::{Roster, shifts};
use crate::base::choices::{Choice, choices};
use crate::base::error::{Error, Result};
use crate::base::time::short_date;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::incidents;
use crate::common::records::log_lines::{self, Event};
use crate::common::records::{Field, FieldType, Kind};
use crate::common::stored::{self, typed};

choices!(Away {
    Leave = "leave" "On leave",
    Travel = "travel" "On official travel",
});

static ABSENCE: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("person", "Who", FieldType::Person).required(),
        Field::new("away", "Why", FieldType::Choice(Away::choices())),
        Field::new("from", "First day", FieldType::ComingDate).required(),
        Field::new("until", "Last day", FieldType::ComingDate).hinted("If it is more than one day."),
        Field::new("note", "Note", FieldType::Line),
        Field::new("void", "Void", FieldType::Flag),
    ]
});

static SUBSTITUTION: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let listed =
        |cx: &Context| shifts::of_office(cx).iter().map(|shift| Choice::new(&shift.id, &shift.title)).collect();
    vec![
        Field::new("substitute", "Substitute", FieldType::Person).required(),
        Field::new("why", "Why", FieldType::Line),
        Field::new("person", "In place of", FieldType::Person),
        Field::new("date", "Date", FieldType::ComingDate).required(),
        Field::new("shift", "Shift", FieldType::Listed(listed)).required(),
        Field::new("void", "Void", FieldType::Flag),
    ]
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Absence {
    pub id: String,
    pub person: String,
    pub away: Away,
    pub from: NaiveDate,
    pub until: NaiveDate,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Substitution {
    pub id: String,
    pub date: NaiveDate,
    pub shift: String,
    /// Empty if the substitute fills a shift that nobody had.
    pub person: String,
    pub substitute: String,
    pub why: String,
}

pub(crate) struct Absences;

impl Kind for Absences {
    fn name(&self) -> &str {
        "absence"
    }

    fn fields(&self) -> &[Field] {
        &ABSENCE
    }

    fn add(&self, _cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let first = values["from"].clone();
        values.entry("until").or_insert(first);
        values.entry("away").or_insert(json!(Away::Leave));
        refuse_backwards(&typed(&values))?;
        Ok(writer.add(Home::Own, self.name(), id, values)?)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, mut changes: Fields) -> Result<Record> {
        if changes.get("until").is_some_and(serde_json::Value::is_null) {
            let first = changes.get("from").or(record.fields.get("from")).cloned().unwrap_or_default();
            changes.insert("until".into(), first);
        }
        refuse_backwards(&stored::changed(record, &changes))?;
        Ok(writer.set(&record.id, changes)?)
    }
}

fn refuse_backwards(absence: &Absence) -> Result<()> {
    if absence.until < absence.from {
        return Err(Error::in_field("until", "The last day is before the first."));
    }
    Ok(())
}

pub(crate) struct Substitutions;

impl Kind for Substitutions {
    fn name(&self) -> &str {
        "substitution"
    }

    fn is_deed(&self) -> bool {
        true
    }

    fn fields(&self) -> &[Field] {
        &SUBSTITUTION
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let roster = Roster::load(cx, writer.read())?;
        let mut change: Substitution = typed(&values);
        let duties = roster.duties(change.date, &change.shift);
        let is_on = |id: &str| duties.iter().any(|duty| duty.person.id == id);
        match duties.as_slice() {
            _ if is_on(&change.substitute) => {
                return Err(Error::in_field(
                    "substitute",
                    format!("{} already has that shift.", roster.name(&change.substitute)),
                ));
            }
            _ if !change.person.is_empty() && !is_on(&change.person) => {
                return Err(Error::in_field(
                    "person",
                    format!("{} does not have that shift.", roster.name(&change.person)),
                ));
            }
            [only] => change.person.clone_from(&only.person.id),
            [_, _, ..] if change.person.is_empty() => return Err(Error::in_field("person", "Say whose place it is.")),
            _ => {}
        }
        values.extend(stored::fields_of(json!({ "person": change.person })));
        let record = writer.add(Home::Own, self.name(), id, values)?;
        let shift = SUBSTITUTION[4].show(cx, writer.read(), &json!(change.shift));
        let who = join(" in place of ", [roster.name(&change.substitute), roster.name(&change.person)]);
        let text = join(". ", [&format!("Substitution, {shift} of {}: {who}", short_date(change.date)), &change.why]);
        log_lines::note(writer, Event::new(&incidents::chosen(writer.read(), None)?.id, cx.now, text).about(&record))?;
        Ok(record)
    }
}
