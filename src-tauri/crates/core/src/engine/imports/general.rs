//! Imports any kind of record by its fields. A preview is the import itself, rolled back.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::{Value as Json, json};
use watchdesk_paper::sheet::{RowKind, Table, TableRow, Value, Workbook};
use watchdesk_store::{Fields, Id, Query, Reader, Record, Writer};

use super::columns::{self, DATE, LATITUDE, LONGITUDE, NUMBER, TIME};
use super::importers::{self, RowRules};
use super::own_table::{self, OwnTable};
use super::printed::{self, Likeness, Printed};
use super::{Fate, ImportRequest, Imported, ImportedRow, TwoWays, cells, days, export, figures, left_unread, undoing};
use crate::base::error::{Code, Error, Result};
use crate::base::time::{Lean, Time, TimeError, TimeReader, minute};
use crate::base::words::{gist, join, same};
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, RecordId};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::{self, Field, FieldType, Kind, field, sameness, saving, updating};
use crate::common::save_causes::SaveCause;
use crate::common::{incidents, stored};

/// The fields that say which day a row is of, in the kinds that have no time.
const DAYS_OF_A_ROW: [&str; 3] = ["spent_on", "as_of", "damaged_on"];
const MOST_DOUBTS: usize = 10;

/// Why a row is not taken in.
struct RowError {
    error: Error,
    two_ways: Option<TwoWays>,
}

type RowResult<T> = std::result::Result<T, RowError>;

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

pub(super) fn import(desk: &mut Desk, request: &ImportRequest, book: &Workbook) -> Result<Imported> {
    let work = |cx: &Context, writer: &mut Writer<'_>| take_in(cx, writer, book, request);
    if request.dry_run { desk.rehearse(request.reason(), work) } else { desk.save(request.reason(), work) }
}

fn take_in(cx: &Context, writer: &mut Writer<'_>, book: &Workbook, request: &ImportRequest) -> Result<Imported> {
    let sheets = book.sheets();
    let kind = records::kind(cx, &request.kind)?;
    let incident = incidents::chosen(writer.read(), request.incident.as_deref())?.id;
    printed::refuse_form_of_one_line(cx, sheets, kind)?;
    let columns = columns::of(cx, kind)?;
    let mut taught = columns::taught_for(writer.read(), request, &columns)?;
    let exported = OwnTable::find(sheets);
    taught.extend(exported.iter().flat_map(|exported| exported.headings(kind)));
    let printed = if exported.is_some() { None } else { printed::find(cx, writer.read(), sheets, kind, &incident)? };
    let (own_table, likenesses) = printed.map(|Printed { table, rows }| (table, rows)).unzip();
    let mut tables = columns::find_tables(cx, kind, sheets, &columns, &taught);
    let mut warnings: Vec<String> = tables.iter().filter(|_| own_table.is_none()).flat_map(left_unread).collect();
    let is_readable = !tables.is_empty();
    tables.extend(own_table.filter(|_| !is_readable));
    let names = |is_wanted: fn(&Field) -> bool| {
        kind.fields().iter().filter(move |field| is_wanted(field)).map(|field| field.name.as_str())
    };
    let amounts: Vec<&str> =
        names(|field| matches!(field.field_type, FieldType::Number | FieldType::Amount(_))).collect();
    let days: Vec<&str> = names(is_timed).chain([DATE]).collect();
    let own_day = kind
        .fields()
        .iter()
        .find(|field| matches!(field.field_type, FieldType::Date) && DAYS_OF_A_ROW.contains(&field.name.as_str()));
    let day_column =
        own_day.map(|field| field.name.as_str()).or(columns.iter().any(|column| column.value == DATE).then_some(DATE));
    let mut doubtful_figures = HashSet::new();
    for table in &mut tables {
        if exported.is_some() {
            OwnTable::unguard(table);
        }
        warnings.extend(figures::read_amounts(table, &amounts, book, request.decimals, &mut doubtful_figures));
        warnings.extend(figures::read_day_numbers(table, &days, book));
        warnings.extend(figures::qualifiers_not_read(table, kind.fields()));
        warnings.extend(day_column.and_then(|column| days::fill_in(table, column, cx.time_reader())));
    }
    let first = tables.first().ok_or_else(|| {
        let name = request.file_name();
        let first = &columns[0].heading;
        Error::refused(format!(
            "No table was found in {name}. It needs a row of headings with \"{first}\", or say which column that is."
        ))
    })?;
    let dates = tables.iter().flat_map(|table| written_dates(table, kind));
    let time_reader = TimeReader {
        order: request.dates.or_else(|| cells::proven_order(dates, cx.now.date_naive())),
        ..cx.time_reader()
    };
    let rules = importers::row_rules(cx, kind.name());
    warnings.extend(rules.assumptions(cx, first));
    let known = exported
        .as_ref()
        .map(|exported| known_rows(cx, writer.read(), kind, &incident, exported, first))
        .transpose()?;
    let known = known.unwrap_or_default();
    let has_new_rows =
        known.is_empty() || first.rows.iter().any(|row| row.kind == RowKind::Data && !known.contains_key(&row.number));
    let parent = if has_new_rows { kind.link().zip(rules.parent(cx, writer, request, &incident)?) } else { None };
    let mut reading = Reading {
        cx,
        kind,
        rules,
        incident,
        parent,
        time_reader,
        doubtful_figures,
        known: HashMap::new(),
        met: HashMap::new(),
        versions: HashMap::new(),
        claimed: HashSet::new(),
        put_off: Vec::new(),
        table: first,
        exported: exported.as_ref(),
    };
    reading.learn(writer)?;
    let mut rows = Vec::new();
    let all = tables.iter().map(|table| table.rows.len()).sum();
    for (table, row) in tables.iter().flat_map(|table| table.rows.iter().map(move |row| (table, row))) {
        cx.progress(rows.len(), all)?;
        reading.table = table;
        let outcome = match (Fate::of(row.kind), likenesses.as_ref().and_then(|all| all.get(&row.number))) {
            _ if let Some(edited) = known.get(&row.number) => match edited {
                Some((record, names)) => reading.edited(writer, row, record, names),
                None => Ok((Fate::Unchanged, String::new())),
            },
            (_, Some(Likeness::Same)) => Ok((Fate::Unchanged, String::new())),
            (_, Some(Likeness::Other)) => Ok((Fate::Note, String::new())),
            (_, Some(Likeness::Changed(number, columns))) => reading.changed(writer, row, number, columns),
            (Some(fate), _) => Ok((fate, String::new())),
            _ if row.words == row.gist && cells::is_note(&row.gist) => Ok((Fate::Note, String::new())),
            _ if !is_readable => Err(Error::refused(format!(
                "It is not in this office's records, and the sheet has no column \"{}\".",
                columns[0].heading
            ))
            .into()),
            _ => reading.row(writer, row, rows.len()),
        };
        let told = ImportedRow::new(row.number, Fate::Rejected, gist(&row.words.replace('\n', " · "), 160));
        rows.push(reading.told(told, outcome)?);
    }
    let mut later_versions = HashSet::new();
    for (place, values) in std::mem::take(&mut reading.put_off) {
        let outcome = reading.add_or_follow(writer, rows[place].row, values).map_err(RowError::from);
        rows[place] = reading.told(rows[place].clone(), outcome)?;
        later_versions.extend((rows[place].fate == Fate::Updated).then_some(place));
    }
    let doubted = rows
        .iter()
        .enumerate()
        .filter(|(place, row)| (row.fate == Fate::Added && !row.note.is_empty()) || later_versions.contains(place));
    warnings.extend(doubted.take(MOST_DOUBTS).map(|(_, row)| format!("Row {}: {}", row.row, row.note)));
    let mut names: Vec<&String> = tables.iter().map(|table| &table.sheet).collect();
    names.dedup();
    undoing::keep(
        cx,
        writer,
        request,
        &[kind.name()],
        &reading.incident,
        Imported::of(&join(", ", names), rows, warnings),
    )
}

type EditedRow = (Record, Vec<String>);

/// Finds the rows of an exported table that this office has, by their numbers. A row that has been edited comes with its
/// record, and the fields that were edited.
fn known_rows(
    cx: &Context,
    records: Reader<'_>,
    kind: &dyn Kind,
    incident: &IncidentId,
    exported: &OwnTable<'_>,
    table: &Table,
) -> Result<HashMap<u32, Option<EditedRow>>> {
    let reported = kind.reported(cx, records, incident)?;
    let mut known = HashMap::new();
    let mut met = HashSet::new();
    for (number, id) in table.rows.iter().filter_map(|row| Some((row.number, exported.id_in(row.number)?))) {
        let edited = exported.edited_in(table, number);
        let is_as_exported = edited.is_empty();
        // A row that was copied to make a new one has the id of the first.
        let is_first = met.insert(id.clone());
        match records.get(&Id(id.clone()))?.filter(|record| record.kind == kind.name()) {
            Some(_) if is_as_exported => known.insert(number, None),
            Some(record) if is_first => known.insert(number, Some((record, edited))),
            None if is_as_exported && reported.iter().any(|view| view["row"].as_str().unwrap_or_default() == id) => {
                known.insert(number, None)
            }
            _ => None,
        };
    }
    Ok(known)
}

fn is_timed(field: &Field) -> bool {
    matches!(field.field_type, FieldType::Date | FieldType::ComingDate | FieldType::Time | FieldType::Moment(_))
}

fn written_dates<'a>(table: &'a Table, kind: &'a dyn Kind) -> impl Iterator<Item = &'a str> {
    let holds_dates =
        |name: &str| name == DATE || kind.fields().iter().any(|field| field.name == name && is_timed(field));
    let cells = table.rows.iter().filter(|row| row.kind == RowKind::Data).flat_map(|row| &row.cells);
    cells.filter_map(move |(name, value)| match value {
        Value::Text(text) if holds_dates(name) => Some(text.as_str()),
        _ => None,
    })
}

struct Reading<'a> {
    cx: &'a Context,
    kind: &'a dyn Kind,
    rules: &'static dyn RowRules,
    table: &'a Table,
    exported: Option<&'a OwnTable<'a>>,
    incident: IncidentId,
    /// The record that the rows are parts of, after the field that names it.
    parent: Option<(&'static str, RecordId)>,
    time_reader: TimeReader,
    /// The errors that stand in the cells whose figures can be read two ways.
    doubtful_figures: HashSet<String>,
    /// The records that no row has claimed yet, by their keys.
    known: HashMap<String, Vec<Record>>,
    /// The row that each natural key was met in, and what that row said.
    met: HashMap<String, (u32, Fields)>,
    /// The records that a row may be a later version of, by their version keys, and those that some row is of.
    versions: HashMap<String, Vec<Record>>,
    claimed: HashSet<Id>,
    /// Such rows, each with its place, wait until it is known which records the other rows are of.
    put_off: Vec<(usize, Fields)>,
}

impl Reading<'_> {
    /// A refusal rejects its row, and any other failure ends the import.
    fn told(&self, row: ImportedRow, outcome: RowResult<(Fate, String)>) -> Result<ImportedRow> {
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
    fn learn(&mut self, writer: &Writer<'_>) -> Result<()> {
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

    fn row(&mut self, writer: &mut Writer<'_>, row: &TableRow, place: usize) -> RowResult<(Fate, String)> {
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
    fn add_or_follow(&mut self, writer: &mut Writer<'_>, row: u32, mut values: Fields) -> Result<(Fate, String)> {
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
    fn changed(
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
    fn edited(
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
