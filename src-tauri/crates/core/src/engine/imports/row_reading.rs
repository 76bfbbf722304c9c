//! Reads the rows of an import: each becomes a new record, changes one, or is refused.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::{Value as Json, json};
use watchdesk_paper::sheet::{Table, TableRow, Value};
use watchdesk_store::{Fields, Id, Query, Record, Writer};

use super::columns::{self, DATE, LATITUDE, LONGITUDE, NUMBER, TIME};
use super::importers::RowRules;
use super::own_table::{self, OwnTable};
use super::{Fate, ImportedRow, TwoWays, cells, export, figures, undoing};
use crate::base::error::{Code, Error, Result};
use crate::base::time::{Lean, Time, TimeError, TimeReader, minute};
use crate::base::words::{join, same};
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, RecordId};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::{Field, FieldType, Kind, field, sameness, saving, updating};
use crate::common::save_causes::SaveCause;
use crate::common::stored;

/// Why a row is not taken in.
pub(super) struct RowError {
    error: Error,
    two_ways: Option<TwoWays>,
}

pub(super) type RowResult<T> = std::result::Result<T, RowError>;

impl RowError {
    fn in_time(field: &Field, error: &TimeError) -> Self {
        Self { error: field.refuse(error), two_ways: TwoWays::in_time(error) }
    }
}

impl From<Error> for RowError {
    fn from(error: Error) -> Self {
        Self { error, two_ways: None }
    }
}

pub(super) struct Reading<'a> {
    pub cx: &'a Context,
    pub kind: &'a dyn Kind,
    pub rules: &'static dyn RowRules,
    pub table: &'a Table,
    pub exported: Option<&'a OwnTable<'a>>,
    pub incident: IncidentId,
    /// The record that the rows are parts of, after the field that names it.
    pub parent: Option<(&'static str, RecordId)>,
    pub time_reader: TimeReader,
    /// The errors that stand in the cells whose figures can be read two ways.
    pub doubtful_figures: HashSet<String>,
    /// The records that no row has claimed yet, by their keys.
    pub known: HashMap<String, Vec<Record>>,
    /// The row that each natural key was met in, and what that row said.
    pub met: HashMap<String, (u32, Fields)>,
    /// The records that a row may be a later version of, by their version keys, and those that some row is of.
    pub versions: HashMap<String, Vec<Record>>,
    pub claimed: HashSet<Id>,
    /// Such rows, each with its place, wait until it is known which records the other rows are of.
    pub put_off: Vec<(usize, Fields)>,
}

impl Reading<'_> {
    /// A refusal rejects its row, and any other failure ends the import.
    pub fn told(&self, row: ImportedRow, outcome: RowResult<(Fate, String)>) -> Result<ImportedRow> {
        match outcome {
            Ok((fate, note)) => Ok(ImportedRow { fate, note, ..row }),
            Err(RowError { error, two_ways }) if matches!(error.code, Code::Refused | Code::NotFound) => {
                let column = self.heading(error.field.as_deref());
                Ok(ImportedRow { fate: Fate::Rejected, column, note: error.message, two_ways, ..row })
            }
            Err(RowError { error, .. }) => Err(error),
        }
    }

    fn key(&self, values: &Fields) -> String {
        let first = self.kind.fields().iter().find(|field| field.required).and_then(|field| values.get(&field.name));
        self.kind.natural_key(values).unwrap_or_else(|| json!(first).to_string())
    }

    /// A record is found by what it says now, or by what it said before it was corrected.
    pub fn learn(&mut self, writer: &Writer<'_>) -> Result<()> {
        let scope = self.kind.belongs_to_incident().then(|| self.incident.clone());
        let mut all = writer.read().list(&Query { scope: scope.map(String::from), ..self.kind.query() })?;
        all.retain(|record| self.parent.as_ref().is_none_or(|(link, parent)| *parent == record.text(link)));
        all.sort_by_key(|record| record.is_void());
        for record in all
            .into_iter()
            .filter(|record| !undoing::has_undone(record) || self.kind.natural_key(&record.fields).is_some())
        {
            let printed = self.kind.as_printed(self.cx, writer.read(), &record)?.into_iter();
            let printed = printed.map(|fields| self.kind.current_fields(&record).into_iter().chain(fields).collect());
            let forms = [self.kind.current_fields(&record), record.first_fields()].into_iter().chain(printed);
            for key in forms.map(|fields| self.key(&fields)).collect::<BTreeSet<_>>() {
                self.known.entry(key).or_default().push(record.clone());
            }
            if let Some(key) = self.kind.version_key(&record.fields).filter(|_| !record.is_void()) {
                self.versions.entry(key).or_default().push(record);
            }
        }
        Ok(())
    }

    fn heading(&self, field: Option<&str>) -> Option<String> {
        let names = match field {
            Some("at") => vec!["at", DATE, TIME],
            other => other.into_iter().collect(),
        };
        let own = names.iter().find_map(|name| self.table.headings.get(*name).cloned());
        let label =
            self.kind.fields().iter().find(|known| Some(known.name.as_str()) == field).map(|field| field.label.clone());
        own.or(label).or(self.table.columns.first().map(|(heading, _)| heading.clone()))
    }

    /// A time with no date of its own falls within a day after `start`.
    fn time(&self, field: &Field, text: &str, start: Option<Time>) -> RowResult<Json> {
        let (time_reader, lean) =
            start.map_or((self.time_reader, Lean::Past), |now| (TimeReader { now, ..self.time_reader }, Lean::Future));
        let read = match field.field_type {
            FieldType::Time => time_reader.moment(text, lean).map(|moment| json!(self.cx.calendar.start(moment))),
            _ => time_reader.moment(text, lean).map(|moment| json!(moment)),
        };
        read.map_err(|error| RowError::in_time(field, &error))
    }

    fn values(&self, writer: &Writer<'_>, row: &TableRow) -> RowResult<Fields> {
        let mut given = Fields::new();
        let mut start = None;
        for field in self.kind.fields().iter().filter(|field| columns::is_read(field)) {
            let halves = [DATE, TIME].map(|half| {
                row.cells
                    .get(half)
                    .filter(|_| field.name == keys::AT.name() && self.kind.fields().iter().all(|own| own.name != half))
            });
            let time_of_day = halves[1].filter(|cell| !matches!(cell, Value::Error(_)));
            let time_of_day = time_of_day.map(|cell| Value::Text(cells::time_of_day(cell)));
            let halves = match columns::is_coordinates(field) {
                true => [LATITUDE, LONGITUDE].map(|half| row.cells.get(half)),
                false => [halves[0], time_of_day.as_ref().or(halves[1])],
            };
            let found: Vec<&Value> =
                row.cells.get(&field.name).map_or_else(|| halves.into_iter().flatten().collect(), |cell| vec![cell]);
            let Some(&cell) = found.first() else { continue };
            if let Some(error) = found.iter().find(|cell| matches!(cell, Value::Error(_))) {
                if self.doubtful_figures.contains(&error.to_string()) {
                    return Err(RowError { error: field.refuse(format!("{error}.")), two_ways: Some(TwoWays::Figure) });
                }
                return Err(field.refuse(format!("the cell holds the error {error}.")).into());
            }
            let text = join(" ", found.iter().map(ToString::to_string));
            if !field.required && text.chars().all(|c| "-–—".contains(c)) {
                continue;
            }
            let value = match field.field_type {
                FieldType::Date | FieldType::ComingDate => {
                    json!(cells::date(cell, self.time_reader).map_err(|error| RowError::in_time(field, &error))?)
                }
                _ if is_timed(field) => {
                    cells::refuse_day_number(cell).map_err(|reason| field.refuse(&reason))?;
                    self.time(field, &text, start)?
                }
                _ if field.name.ends_with("phone") && text.contains("E+") => {
                    return Err(field
                        .refuse(format!("{text} has lost some digits. Format the column as text and type it again."))
                        .into());
                }
                _ if field.name.ends_with("phone") => json!(cells::telephone(&text)),
                _ if let Some(value) = self.rules.read_cell(field, &text, &mut given) => value,
                // Our own directory has a person's post under their name.
                FieldType::Name if field.required => json!(text.lines().next()),
                _ => json!(text),
            };
            start = start.or(value.as_str().and_then(|at| at.parse().ok()).filter(|_| field.name == keys::AT.name()));
            given.insert(field.name.clone(), value);
        }
        if given.has(keys::QUANTITY) && !given.has(keys::UNIT) && self.kind.has_field(keys::UNIT.name()) {
            given = given.with(keys::UNIT, figures::unit_in_heading(self.table, keys::QUANTITY.name()));
        }
        self.rules.read_more(self.cx, self.table, row, &mut given)?;
        let mut values = field::read_all_within(self.cx, writer.read(), self.kind.fields(), &given, &self.incident)?;
        values.retain(|_, value| !value.is_null());
        Ok(values)
    }

    pub fn row(&mut self, writer: &mut Writer<'_>, row: &TableRow, place: usize) -> RowResult<(Fate, String)> {
        let mut values = self.values(writer, row)?;
        self.rules.complete(&mut values);
        let key = self.key(&values);
        let has_identity = self.kind.natural_key(&values).is_some();
        // Two records of another office may be of one name, as when a road has closed twice.
        let id_there = self.exported.and_then(|table| table.id_in(row.number));
        let met_key = join("/", [key.as_str(), id_there.as_deref().unwrap_or_default()]);
        if let Some((earlier, said)) = self.met.get(&met_key) {
            let clash = || {
                Error::refused(format!(
                    "Row {earlier} has the same name, but different details. Keep one of the two rows."
                ))
            };
            return if *said == values {
                Ok((Fate::Unchanged, format!("The same as row {earlier}")))
            } else {
                Err(clash().into())
            };
        }
        self.met.extend(has_identity.then(|| (met_key, (row.number, values.clone()))));
        let agrees =
            |fields: &Fields| values.iter().all(|(name, value)| fields.get(name) == Some(value) || name == "filed");
        let differences = |record: &Record| {
            let current = id_there.as_ref().map(|_| self.kind.current_fields(record))?;
            Some(values.iter().filter(|(name, value)| current.get(*name) != Some(value)).count())
        };
        let candidates = self.known.entry(key).or_default();
        let found = if has_identity {
            let ranked = candidates.iter().enumerate().filter_map(|(place, record)| {
                Some((differences(record), self.kind.rank_for_row(record, &values)?, place))
            });
            ranked.min().map(|(.., place)| place)
        } else {
            candidates
                .iter()
                .position(|record| agrees(&self.kind.current_fields(record)) || agrees(&record.first_fields()))
        };
        let found = found.map(|found| candidates.remove(found));
        self.claimed.extend(found.as_ref().map(|record| record.id.clone()));
        match found {
            Some(record) if has_identity => {
                self.leave_out_printed(writer, &record, &mut values)?;
                self.kind.refuse_namesake(&record, &values)?;
                // What a record is known by keeps its spelling.
                let given = values.clone();
                let is_its_name = |field: &Field| {
                    let mut without = given.clone();
                    without.remove(&field.name);
                    field.required && self.kind.natural_key(&without) != self.kind.natural_key(&given)
                };
                values.retain(|name, _| {
                    self.kind.fields().iter().any(|field| field.name == *name && !is_its_name(field))
                });
                if undoing::has_undone(&record) {
                    values = values.clearing(keys::VOID);
                }
                Ok(self.update(writer, &record, values)?)
            }
            Some(_) => Ok((Fate::Unchanged, String::new())),
            None if self.earlier_version(&values).is_some() => {
                self.put_off.push((place, values));
                Ok((Fate::Unchanged, String::new()))
            }
            None => Ok(self.add_or_follow(writer, row.number, values)?),
        }
    }

    /// What our own forms print in place of a field is no change.
    fn leave_out_printed(&self, writer: &Writer<'_>, record: &Record, values: &mut Fields) -> Result<()> {
        let printed = self.kind.as_printed(self.cx, writer.read(), record)?;
        values.retain(|name, value| printed.iter().all(|fields| fields.get(name) != Some(value)));
        Ok(())
    }

    fn earlier_version(&self, values: &Fields) -> Option<Record> {
        let all = self.versions.get(&self.kind.version_key(values)?)?;
        all.iter()
            .find(|old| !self.claimed.contains(&old.id) && self.kind.is_later_version(values, &old.fields))
            .cloned()
    }

    /// Updates the record that the row is a later version of, and says so. With none, it adds one.
    pub fn add_or_follow(&mut self, writer: &mut Writer<'_>, row: u32, mut values: Fields) -> Result<(Fate, String)> {
        if let Some(old) = self.earlier_version(&values) {
            self.claimed.insert(old.id.clone());
            self.leave_out_printed(writer, &old, &mut values)?;
            let (fate, note) = self.update(writer, &old, values)?;
            let guess = (fate == Fate::Updated)
                .then(|| format!("It is treated as a later version of {}", stored::called(&old)));
            return Ok((fate, join(". ", [guess.unwrap_or_default(), note])));
        }
        values = values.with(keys::INCIDENT, self.kind.belongs_to_incident().then_some(&self.incident));
        values.extend(self.parent.as_ref().map(|(link, parent)| ((*link).to_owned(), json!(parent))));
        let is_from_this_row = |record: &Record| {
            let is_here = values.json_of(keys::INCIDENT) == record.json_of(keys::INCIDENT);
            is_here && !self.claimed.contains(&record.id) && !undoing::has_undone(record)
        };
        if let Some(known) =
            sameness::imported_from(writer.read(), self.kind.name(), &values)?.into_iter().find(is_from_this_row)
        {
            self.claimed.insert(known.id);
            return Ok((Fate::Unchanged, String::new()));
        }
        let id = sameness::imported_id(writer.read(), self.kind.name(), &values)?;
        self.claimed.insert(id.clone());
        let history = self
            .exported
            .zip(self.rules.history())
            .and_then(|(table, rule)| Some((rule, table.cell(row, rule.heading)?)));
        let record = match history {
            Some((rule, cell)) => (rule.add)(self.cx, writer, id, values, &cell.to_string())?,
            None => saving::add_in(self.cx, writer, self.kind, id, &values)?,
        };
        let doubts = saving::doubts(self.cx, writer.read(), self.kind, &record)?.unwrap_or_default();
        let unread = self.exported.map(|table| table.unread_in(self.kind, row)).filter(|unread| !unread.is_empty());
        let unread =
            unread.map(|unread| format!("A table cannot bring these, so enter them here: {}.", join(", ", unread)));
        Ok((Fate::Added, join(" ", [doubts, unread.unwrap_or_default()])))
    }

    /// A row of our own export in which someone has changed these columns.
    pub fn changed(
        &self,
        writer: &mut Writer<'_>,
        row: &TableRow,
        number: &str,
        columns: &BTreeSet<String>,
    ) -> RowResult<(Fate, String)> {
        let record = stored::numbered(writer.read(), number)?.filter(|record| record.kind == self.kind.name());
        let Some(record) = record.filter(|_| self.kind.is_register()) else {
            return Err(Error::in_field(
                NUMBER,
                format!("{number} is different in the log. An import cannot change it. Correct it in the log."),
            )
            .into());
        };
        let mut values = self.values(writer, row)?;
        values.retain(|name, _| columns.contains(name));
        Ok(self.update(writer, &record, values)?)
    }

    /// A row of an exported table that someone has edited. Only its edited cells are read.
    pub fn edited(
        &self,
        writer: &mut Writer<'_>,
        row: &TableRow,
        record: &Record,
        edited: &[String],
    ) -> RowResult<(Fate, String)> {
        let now = export::field_cells(self.cx, writer.read(), self.kind, record)?;
        let mut cells = row.cells.clone();
        cells.retain(|name, cell| {
            edited.contains(name) && now.get(name).map(own_table::comparable) != Some(own_table::comparable(cell))
        });
        let differing =
            TableRow { cells, number: row.number, kind: row.kind, gist: String::new(), words: String::new() };
        let mut values = self.values(writer, &differing)?;
        // A spreadsheet that is saved again may write the same minute in another way.
        let current = self.kind.current_fields(record);
        let minute_of = |value: &Json| value.as_str()?.parse().ok().map(minute);
        values
            .retain(|name, value| minute_of(value).is_none_or(|at| current.get(name).and_then(minute_of) != Some(at)));
        Ok(self.update(writer, record, values)?)
    }

    /// What an officer has corrected is no news, and an empty cell erases nothing.
    fn update(&self, writer: &mut Writer<'_>, record: &Record, mut values: Fields) -> Result<(Fate, String)> {
        let by_hand = record.revisions.iter().filter(|revision| {
            !matches!(SaveCause::of(&revision.stamp), Some(SaveCause::Import | SaveCause::UndoneImport))
        });
        let mut mended: Vec<(String, Json)> = by_hand
            .flat_map(|revision| &revision.changes)
            .map(|(name, change)| (name.clone(), change.was.clone()))
            .collect();
        let current = self.kind.current_fields(record);
        let keeper = self.kind.keeps_updates().filter(|keeper| !keeper.update_fields().is_empty());
        for update in keeper.map(|keeper| keeper.updates(record)).unwrap_or_default().all() {
            let corrected = update.corrections.iter().flat_map(|correction| correction.before.states.clone());
            mended.extend(corrected.filter(|(name, was)| update.void || update.states.get(name) != Some(was)));
        }
        values.retain(|name, value| {
            let is_alike =
                |known: &Json| known == value || known.as_str().zip(value.as_str()).is_some_and(|(a, b)| same(a, b));
            current.get(name).unwrap_or(&Json::Null) != value
                && !mended.iter().any(|(field, was)| field == name && is_alike(was))
        });
        let given = values.len();
        if let Some(updates) = keeper.filter(|_| !values.has(keys::AT)).map(|keeper| keeper.updates(record)) {
            values.retain(|name, value| !undoing::is_repeated_after_news(record, &updates, name, value));
        }
        let kept = if values.len() < given { undoing::LATER_NEWS_KEPT } else { "" };
        let labels = self
            .kind
            .fields()
            .iter()
            .filter(|field| values.contains_key(&field.name))
            .map(|field| field.label.to_lowercase());
        let note = format!("Changed: {}", join("; ", labels));
        // What no update can state, such as the name of a road, is corrected in the record itself.
        let stated: Vec<String> =
            keeper.iter().flat_map(|keeper| keeper.update_fields()).map(|field| field.name).collect();
        let is_news = |name: &String| {
            stated.contains(name) || (keeper.is_some() && (self.kind.is_register() || name == keys::AT.name()))
        };
        let (news, own): (Fields, Fields) = values.clone().into_iter().partition(|(name, _)| is_news(name));
        let record = saving::edit_in(self.cx, writer, self.kind, record, &own)?;
        if !news.is_empty() {
            updating::add_in(self.cx, writer, self.kind, record, Id::random(), &news)?;
        }
        Ok(match () {
            () if values.is_void() => (Fate::Added, String::new()),
            () if values.is_empty() => (Fate::Unchanged, kept.to_owned()),
            () => (Fate::Updated, join(". ", [note.as_str(), kept])),
        })
    }
}

pub(super) fn is_timed(field: &Field) -> bool {
    matches!(field.field_type, FieldType::Date | FieldType::ComingDate | FieldType::Time | FieldType::Moment(_))
}
