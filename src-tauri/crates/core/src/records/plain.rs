//! Any record as the general editor sees it: its fields described, and its values in words.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Reader, Record};

use super::{Choice, History, Holds, Kind};
use crate::desk::Context;
use crate::office::people;
use crate::{Desk, Result};

#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Plain {
    pub id: String,
    /// Empty for a kind that is not numbered.
    pub number: String,
    pub void: bool,
    /// As they are stored, and as an officer reads them. Empty fields are left out.
    pub values: BTreeMap<String, String>,
    pub shown: BTreeMap<String, String>,
    #[serde(flatten)]
    pub history: History,
}

impl Plain {
    pub fn of(cx: &Context, records: Reader<'_>, kind: &dyn Kind, record: &Record) -> Self {
        let filled = kind.fields().iter().filter_map(|field| Some((field, record.fields.get(&field.name)?)));
        let (values, shown) = filled
            .map(|(field, value)| {
                let stored = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
                ((field.name.clone(), stored), (field.name.clone(), field.show(cx, records, value)))
            })
            .unzip();
        Self {
            id: record.id.to_string(),
            number: record.text("number").to_owned(),
            void: record.fields.contains_key("void"),
            history: History::of(cx, records, kind.fields(), record),
            values,
            shown,
        }
    }

    pub fn shown(&self, field: &str) -> &str {
        self.shown.get(field).map_or("", String::as_str)
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct FieldOffer {
    name: String,
    label: String,
    control: Control,
    choices: Vec<Choice>,
    required: bool,
    hint: String,
}

#[derive(Debug, Clone, Copy, Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum Control {
    Line,
    Place,
    Text,
    Choice,
    Flag,
    Date,
    Time,
}

/// The fields that an officer fills in. The window sets the others itself.
pub(crate) fn offers(cx: &Context, records: Reader<'_>, kind: &dyn Kind) -> Result<Vec<FieldOffer>> {
    let mut offers = Vec::new();
    for field in kind.fields().iter().filter(|field| field.name != "void") {
        let (control, choices) = match field.holds {
            Holds::Name | Holds::Line | Holds::Number | Holds::Position => (Control::Line, Vec::new()),
            Holds::Place => (Control::Place, Vec::new()),
            Holds::Text => (Control::Text, Vec::new()),
            Holds::Choice(_) | Holds::Listed(_) => (Control::Choice, field.choices(cx)),
            Holds::Person => (Control::Choice, people::choices(records)?),
            Holds::Flag => (Control::Flag, Vec::new()),
            Holds::Date => (Control::Date, Vec::new()),
            Holds::Time | Holds::Moment(_) => (Control::Time, Vec::new()),
            Holds::Incident | Holds::Link(_) | Holds::Files | Holds::Other { .. } => continue,
        };
        let (name, label, hint) = (field.name.clone(), field.label.clone(), field.hint.clone());
        offers.push(FieldOffer { name, label, control, choices, required: field.required, hint });
    }
    Ok(offers)
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct ToEdit {
    kind: String,
    /// With none, a new record.
    id: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct Editing {
    fields: Vec<FieldOffer>,
    record: Option<Plain>,
}

pub(crate) fn editing(desk: &mut Desk, ToEdit { kind, id }: ToEdit) -> Result<Editing> {
    desk.read(|cx, records| {
        let kind = super::kind(cx, &kind)?;
        let record = id.map(|id| super::get(records, kind.name(), &id)).transpose()?;
        let record = record.map(|record| Plain::of(cx, records, kind, &record));
        Ok(Editing { fields: offers(cx, records, kind)?, record })
    })
}
