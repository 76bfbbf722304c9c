//! The people of the office.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::desk::Context;
use crate::records::{Field, Holds, Kind, fields_of, typed};
use crate::words::same;
use crate::{Error, Result};

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| vec![Field::new("name", "Name", Holds::Name).required()]);

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Person {
    pub id: String,
    pub name: String,
}

impl Person {
    fn of(record: &Record) -> Self {
        Self { id: record.id.to_string(), ..typed(&record.fields) }
    }
}

/// In the order in which they were added.
pub(crate) fn all(records: Reader<'_>) -> Result<Vec<Person>> {
    Ok(records.list(&People.query())?.iter().map(Person::of).collect())
}

pub(crate) fn named(records: Reader<'_>, name: &str) -> Result<Option<Person>> {
    Ok(all(records)?.into_iter().find(|person| same(&person.name, name)))
}

pub(crate) fn find_or_add(writer: &mut Writer<'_>, name: &str) -> Result<Person> {
    match named(writer.read(), name)? {
        Some(person) => Ok(person),
        None => Ok(Person::of(&writer.add(
            Home::Shared,
            People.name(),
            Id::random(),
            fields_of(json!({ "name": name })),
        )?)),
    }
}

pub(crate) struct People;

impl Kind for People {
    fn name(&self) -> &str {
        "person"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, _cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        refuse_namesake(writer.read(), &id, &values)?;
        Ok(writer.add(Home::Shared, self.name(), id, values)?)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        refuse_namesake(writer.read(), &record.id, &changes)?;
        Ok(writer.set(&record.id, changes)?)
    }

    fn view(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Person::of(record)))
    }
}

/// The log knows an officer by name alone.
fn refuse_namesake(records: Reader<'_>, id: &Id, values: &Fields) -> Result<()> {
    let name = values.get("name").and_then(Value::as_str);
    match name.map(|name| named(records, name)).transpose()?.flatten() {
        Some(other) if other.id != id.as_str() => Err(Error::in_field(
            "name",
            format!("{} is already listed. Add an initial to tell two people apart.", other.name),
        )),
        _ => Ok(()),
    }
}
