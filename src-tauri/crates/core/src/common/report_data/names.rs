//! The names by which a form file asks for its data. One that names nothing would print blank, so it is reported.

use std::collections::BTreeSet;

use watchdesk_paper::{Block, Form, FormData, FormError, MAP_PART};

use crate::common::profile::Profile;

/// The names that one source gives, with spaces between. `shift:*` stands for all that begin with `shift:`.
pub(crate) struct FormNames {
    pub values: &'static str,
    pub tables: &'static str,
    /// Those of all its tables.
    pub columns: &'static str,
}

/// The values that every form is given.
const FOR_EVERY_FORM: &str = "office region station telephone email higher_office next_office incident as_of cut_off \
                              date short_date time report amendment_reason missed not_done sheet";

/// These are always empty: the first two for what is written by hand, and the others under a label that is all of its line.
const LEFT_EMPTY: [&str; 4] = ["blank", "signature", "bureau_address", "subtitle"];

/// The cell of a row that heads other rows.
const SECTION: &str = "section";

const POSITION: &str = "position:";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum NameOf {
    Value,
    Table,
    Column,
}

impl FormNames {
    pub const NONE: Self = Self { values: "", tables: "", columns: "" };

    pub fn has(&self, what: NameOf, name: &str) -> bool {
        let listed = match what {
            NameOf::Value => self.values,
            NameOf::Table => self.tables,
            NameOf::Column => self.columns,
        };
        listed.split(' ').any(|known| known.strip_suffix('*').map_or(known == name, |start| name.starts_with(start)))
    }

    /// Gives the names in this data that are not listed. A form that used one would be warned of wrongly.
    pub fn unlisted_in<'a>(&self, data: &'a FormData) -> BTreeSet<&'a str> {
        let values = data.values.keys().chain(data.maps.keys()).map(|name| (NameOf::Value, name));
        let tables = data.tables.keys().map(|name| (NameOf::Table, name));
        let rows = data.tables.values().flatten();
        let columns =
            rows.flat_map(|row| row.cells.keys().chain(row.pictures.keys())).map(|name| (NameOf::Column, name));
        let all: BTreeSet<(NameOf, &String)> = values.chain(tables).chain(columns).collect();
        let unlisted = all.into_iter().filter(|(what, name)| !self.has(*what, name) && !is_always_there(*what, name));
        unlisted.map(|(_, name)| name.as_str()).filter(|name| !name.contains(MAP_PART)).collect()
    }
}

fn is_always_there(what: NameOf, name: &str) -> bool {
    match what {
        NameOf::Value => LEFT_EMPTY.contains(&name) || FOR_EVERY_FORM.split(' ').any(|known| known == name),
        NameOf::Table => false,
        NameOf::Column => LEFT_EMPTY.contains(&name) || name == SECTION,
    }
}

/// Finds the names in a form that neither it nor its data gives. `text` is the form's file.
pub(crate) fn unknown_in(
    form: &Form,
    text: &str,
    profile: &Profile,
    is_given: impl Fn(NameOf, &str) -> bool,
) -> Vec<FormError> {
    let paragraphs = form.blocks.iter().filter_map(|block| match block {
        Block::Prose { value, .. } => Some(value),
        _ => None,
    });
    let own: Vec<&String> = form.signatures().map(|signature| &signature.value).chain(paragraphs).collect();
    let is_position = |id: &str| profile.positions.iter().any(|position| position.id == id);
    let is_known = |what: NameOf, name: &str| {
        is_always_there(what, name)
            || (what == NameOf::Value && own.iter().any(|own| *own == name))
            || (is_given(what, name) && name.strip_prefix(POSITION).is_none_or(is_position))
    };
    let mut unknown: Vec<FormError> = asked_for(form)
        .into_iter()
        .filter(|(what, name)| !name.is_empty() && !is_known(*what, name))
        .map(|(what, name)| {
            let noun = match what {
                NameOf::Value => "value",
                NameOf::Table => "table",
                NameOf::Column => "column",
            };
            let reason = format!("the data \"{}\" has no {noun} called {name}, so it prints blank. Correct the name, or write \"blank\" for a box that is filled in by hand", form.data);
            FormError { line: line_of(text, name), reason }
        })
        .collect();
    unknown.sort_by_key(|error| error.line);
    unknown
}

fn line_of(text: &str, name: &str) -> usize {
    let spellings = [format!("value = \"{name}\""), format!("\"{name}\""), format!("{{{name}"), name.to_owned()];
    let spelling = spellings.iter().find(|spelling| text.contains(*spelling));
    FormError::near(text, spelling.map_or(name, String::as_str), "").line
}

fn asked_for(form: &Form) -> BTreeSet<(NameOf, &str)> {
    let mut values: Vec<&str> = form.running.iter().map(String::as_str).collect();
    let mut others = Vec::new();
    for block in &form.blocks {
        match block {
            Block::Letterhead {} | Block::Title { .. } => {}
            Block::Heading { text, when, .. } => values.extend(in_braces(text).chain(when.as_deref())),
            Block::Prose { text, .. } => values.extend(in_braces(text)),
            Block::Map { value, when, .. } | Block::Text { value, when, .. } => {
                values.extend([value.as_str()].into_iter().chain(when.as_deref()));
            }
            Block::Ticks { value, .. } => values.push(value),
            Block::Fields { fields, .. } => {
                let names =
                    fields.iter().flat_map(|field| [Some(&field.value), field.when.as_ref(), field.unless.as_ref()]);
                values.extend(names.flatten().map(String::as_str));
            }
            Block::Checklist { items, .. } => {
                values.extend(items.iter().flat_map(|item| [&*item.value, &item.remarks]))
            }
            Block::Signatures { signatures } => {
                values.extend(signatures.iter().flat_map(|signature| signature.role_when.keys()).map(String::as_str));
            }
            Block::Table { rows, fixed, when, columns, .. } => {
                values.extend(fixed.iter().flatten().flat_map(|cell| in_braces(cell)).chain(when.as_deref()));
                if fixed.is_empty() && !rows.is_empty() {
                    let filled = columns.iter().filter(|column| !column.import_only && column.each.is_none());
                    others.push((NameOf::Table, rows.as_str()));
                    others.extend(filled.map(|column| (NameOf::Column, column.value.as_str())));
                }
            }
        }
    }
    values.into_iter().map(|name| (NameOf::Value, name)).chain(others).collect()
}

/// Gives the names in `{name}` and `{name=word}`.
fn in_braces(text: &str) -> impl Iterator<Item = &str> {
    let between = text.split('{').skip(1).filter_map(|part| Some(part.split_once('}')?.0));
    between.map(|inside| inside.split_once('=').map_or(inside, |(name, _)| name))
}
