//! The `[register]` table of a form file. Offices write their own, so a key may be added but
//! never removed or given a new meaning. `docs/forms.md` describes each.

use serde::Deserialize;
use watchdesk_paper::{Form, FormError};

use super::{DATA, KIND_PREFIX, Register};
use crate::log::{self, MessageFields};
use crate::records::{Choice, Field, Holds};

/// Every line has these, or is printed or listed with them.
const RESERVED: [&str; 13] = [
    "id",
    "number",
    "at",
    "date",
    "time",
    "officer",
    "incident",
    "message",
    "void",
    "recorded_by",
    "recorded_at",
    "corrections",
    "warning",
];

#[derive(Deserialize)]
struct File {
    register: Option<Declared>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Declared {
    noun: String,
    mark: String,
    open_until: Option<String>,
    field: Vec<DeclaredField>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DeclaredField {
    name: String,
    label: String,
    #[serde(default, rename = "type")]
    holds: Type,
    #[serde(default)]
    choices: Vec<Choice>,
    #[serde(default)]
    required: bool,
    #[serde(default)]
    hint: String,
    from_message: Option<Part>,
}

#[derive(Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Type {
    #[default]
    Line,
    Text,
    Choice,
    Number,
    Flag,
    Date,
    Time,
    Person,
}

/// A part of a message.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Part {
    Number,
    Direction,
    Party,
    Subject,
    Body,
    Action,
    AssignedTo,
}

impl Part {
    pub fn of(self, message: &MessageFields) -> String {
        match self {
            Self::Number => message.number.clone(),
            Self::Direction => message.direction.value().to_owned(),
            Self::Party => message.party().to_owned(),
            Self::Subject => message.gist(),
            Self::Body => message.body.clone(),
            Self::Action => message.action.clone(),
            Self::AssignedTo => message.assigned_to.clone(),
        }
    }
}

impl Register {
    pub fn declared(id: &str, form: &Form, source: &str) -> Result<Option<Self>, FormError> {
        let File { register } = toml::from_str(source).map_err(|error| FormError::in_toml(source, &error))?;
        if register.is_some() != (form.data == DATA) {
            return Err(FormError::near(source, "data", "data = \"register\" and a [register] table go together"));
        }
        let Some(Declared { noun, mark, open_until, field: declared }) = register else { return Ok(None) };
        if !(1..=3).contains(&mark.len())
            || !mark.bytes().all(|byte| byte.is_ascii_uppercase())
            || mark == log::SERIES_MARK
        {
            return Err(FormError::near(source, "mark", "mark is one to three capital letters, and not E"));
        }
        if open_until.as_ref().is_some_and(|name| declared.iter().all(|field| field.name != *name)) {
            return Err(FormError::near(source, "open_until", "open_until must name one of the fields"));
        }
        let fed = declared.iter().filter_map(|field| Some((field.name.clone(), field.from_message?))).collect();
        let mut fields: Vec<Field> = Vec::new();
        for field in declared {
            let is_sound = !field.name.is_empty()
                && field.name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
            let fault = if !is_sound {
                "is not made of small letters, figures and _"
            } else if RESERVED.contains(&field.name.as_str()) || fields.iter().any(|other| other.name == field.name) {
                "is taken"
            } else if (field.holds == Type::Choice) == field.choices.is_empty() {
                "must have both type = \"choice\" and choices, or neither"
            } else {
                fields.push(field.into());
                continue;
            };
            let quoted = format!("\"{}\"", field.name);
            return Err(FormError::near(source, &quoted, format!("the field {quoted} {fault}")));
        }
        fields.extend([
            Field::new("at", "Time", Holds::Time),
            Field::new("message", "From message", Holds::Link("message")),
            Field::new("incident", "Incident", Holds::Incident),
            Field::new("void", "Void", Holds::Flag),
        ]);
        let (kind, title) = (format!("{KIND_PREFIX}{id}"), form.short_title().to_owned());
        Ok(Some(Self { kind, title, noun, mark, open_until, fields, fed }))
    }
}

impl From<DeclaredField> for Field {
    fn from(DeclaredField { name, label, holds, choices, required, hint, .. }: DeclaredField) -> Self {
        let holds = match holds {
            Type::Line => Holds::Line,
            Type::Text => Holds::Text,
            Type::Choice => Holds::Choice(choices),
            Type::Number => Holds::Number,
            Type::Flag => Holds::Flag,
            Type::Date => Holds::Date,
            Type::Time => Holds::Time,
            Type::Person => Holds::Person,
        };
        Self { name, label, holds, required, hint, also: &[], when: None }
    }
}
