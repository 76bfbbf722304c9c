//! The directory: the people of the office, and those that it calls.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_paper::{FormData, Row};
use watchdesk_store::{Fields, Home, Id, Index, Reader, Record, Writer};

use crate::access::{Power, Role, administering};
use crate::desk::Context;
use crate::records::{self, Choice, Field, Holds, Kind, fields_of};
use crate::reports::{Filled, Subject};
use crate::words::{fold, join, same};
use crate::{Error, Result, merging};

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("name", "Name", Holds::Name).required(),
        Field::new("title", "Position", Holds::Name).hinted("Their everyday post, such as Engineer II."),
        Field::new("phone", "Mobile number", Holds::Name),
        Field::new("other_phone", "Other number", Holds::Name),
        Field::new("email", "E-mail address", Holds::Name),
        Field::new("address", "Home address", Holds::Line),
        Field::new("agency", "Agency", Holds::Name).hinted("Only for someone outside this office."),
        Field::new("duty", "Stands duty at the desk", Holds::Flag),
        Field::new("void", "Void", Holds::Flag),
    ]
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Person {
    pub id: String,
    pub name: String,
    pub title: String,
    pub phone: String,
    pub other_phone: String,
    pub email: String,
    pub address: String,
    pub agency: String,
    /// The roster may give them shifts.
    pub duty: bool,
    /// They have left. Their name stays on what they did.
    pub void: bool,
    /// It counts only while PINs are on.
    pub role: Role,
    pub has_pin: bool,
    /// Its hash.
    #[serde(skip_serializing)]
    #[ts(skip)]
    pub pin: String,
}

impl Person {
    fn of(record: &Record) -> Self {
        Self { has_pin: record.fields.contains_key("pin"), ..records::identified(record) }
    }
}

/// In the order in which they were added.
pub(crate) fn all(records: Reader<'_>) -> Result<Vec<Person>> {
    Ok(records.list(&People.query())?.iter().map(Person::of).collect())
}

fn name_tag(name: &str) -> String {
    format!("person:{}", fold(name).replace(' ', "-"))
}

pub(crate) fn named(records: Reader<'_>, name: &str) -> Result<Option<Person>> {
    // Two stations can each add one name. The one with a PIN is then the one meant.
    let found = records.list(&People.query().tagged(name_tag(name)))?;
    let namesakes = found.iter().map(Person::of).filter(|person| same(&person.name, name));
    Ok(namesakes.min_by_key(|person| (person.void, !person.has_pin)))
}

/// By id or by name.
pub(crate) fn lookup(records: Reader<'_>, wanted: &str) -> Result<Option<Person>> {
    match records.get(&Id(wanted.to_owned()))?.filter(|record| record.kind == People.name()) {
        Some(record) => Ok(Some(Person::of(&merging::survivor(records, record)?))),
        None => named(records, wanted),
    }
}

pub(crate) fn find(records: Reader<'_>, wanted: &str) -> Result<Person> {
    lookup(records, wanted)?.ok_or_else(|| Error::not_found(format!("{wanted} is not in the directory.")))
}

/// The office's own people, in the order of their names.
pub(crate) fn choices(records: Reader<'_>) -> Result<Vec<Choice>> {
    let mut own: Vec<Person> = all(records)?.into_iter().filter(|one| !one.void && one.agency.is_empty()).collect();
    own.sort_by_cached_key(|person| fold(&person.name));
    Ok(own.iter().map(|person| Choice::new(&person.id, &person.name)).collect())
}

/// The incident team in the order of its positions, then the office's others, then other agencies.
pub(crate) fn directory(cx: &Context, records: Reader<'_>, _: &Subject<'_>) -> Result<Filled> {
    let holders = super::settings::holders(cx, records)?;
    let posts = |person: &Person| {
        let held =
            cx.profile().positions.iter().enumerate().filter(|(_, post)| holders.get(&post.id) == Some(&person.name));
        held.map(|(rank, post)| (rank, post.title.as_str())).collect::<Vec<_>>()
    };
    let mut people: Vec<Person> = all(records)?.into_iter().filter(|person| !person.void).collect();
    people.sort_by_cached_key(|one| {
        (posts(one).first().map_or(usize::MAX, |post| post.0), fold(&one.agency), !one.duty, fold(&one.name))
    });
    let rows = people.iter().map(|person| {
        let duty = if person.duty { "Duty officer" } else { "" };
        Row::default()
            .with("position", join("\n", posts(person).iter().map(|post| post.1).chain([duty, &person.agency])))
            .with("name", join("\n", [&person.name, &person.title]))
            .with("phone", join("\n", [&person.phone, &person.other_phone]))
            .with("email", &person.email)
            .with("address", &person.address)
    });
    let mut data = FormData::default();
    data.tables.insert("rows".to_owned(), rows.collect());
    Ok(Filled { name: cx.now.format("%Y-%m-%d").to_string(), ..Filled::one(data) })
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

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        refuse_namesake(writer.read(), &record.id, &changes)?;
        if !changes.keys().any(|field| is_guarded(record, field)) {
            return Ok(writer.set(&record.id, changes)?);
        }
        cx.require(Power::Settings)?;
        let edited = writer.set(&record.id, changes)?;
        administering::refuse_no_administrator(cx, writer.read()).map(|()| edited)
    }

    fn index(&self, record: &Record) -> Index {
        Index { tags: vec![name_tag(record.text("name"))], ..records::plain_index(record) }
    }

    fn natural_key(&self, values: &Fields) -> Option<String> {
        values.get("name")?.as_str().map(fold)
    }

    /// The log knows a person by name alone, so two cannot share one.
    fn refuse_namesake(&self, record: &Record, row: &Fields) -> Result<()> {
        let (known, given) = (record.text("agency"), row.get("agency").and_then(Value::as_str).unwrap_or_default());
        let was_its_agency = record.first_fields().get("agency").is_some_and(|first| first == given);
        if given.is_empty() || same(known, given) || was_its_agency {
            return Ok(());
        }
        let (name, whose) = (record.text("name"), if known.is_empty() { "this office" } else { known });
        Err(Error::in_field(
            "agency",
            format!(
                "The directory has a {name} of {whose}. If this is another person, add an initial or the agency to the name. \
                 If it is the same person, correct the agency in the directory first."
            ),
        ))
    }

    fn view(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Person::of(record)))
    }
}

/// Whoever could rename the holder of a PIN could approve in another's name.
pub(crate) fn is_guarded(person: &Record, field: &str) -> bool {
    let has_pin = person.fields.contains_key("pin");
    person.kind == People.name()
        && (["pin", "role"].contains(&field) || (has_pin && ["name", "void", "agency"].contains(&field)))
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
