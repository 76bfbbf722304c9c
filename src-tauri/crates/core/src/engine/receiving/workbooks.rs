//! Reads a lower office's workbook of any form but the SitRep on roads, which has a reader of its own.

use std::collections::HashSet;

use serde_json::{Value, json};
use watchdesk_paper::Form;
use watchdesk_paper::sheet::{self, FilledForm, RowKind, TableRow};
use watchdesk_store::Reader;

use super::office_headings;
use super::readers::Workbook;
use super::workbook_heads::{as_of, incident, is_of_any_time_today, likely_order, refuse_second_form};
use super::workbook_rows;
use crate::base::error::{Code, Error, Result};
use crate::base::money::Amount;
use crate::base::registry::Part;
use crate::base::time::{DateOrder, Lean, Time, TimeError, TimeReader, long_date};
use crate::base::words::{fold, gist, join, one_line, pattern};
use crate::common::desk::Context;
use crate::common::incidents::Incident;
use crate::common::records::Field;
use crate::common::statements::{Head, Statement};
use crate::engine::chain::facts::FACTS;
use crate::engine::chain::offices;
use crate::engine::imports::{self, Rejection, cells};

pattern!(UNKNOWN = r"(?i)^\W*(?:n/?a|nil|none|tbd|not yet known|not known|not reported|)\W*$");

/// One row of one of a form's tables.
pub(crate) struct SheetRow<'a> {
    /// The name of the table's `rows`.
    pub table: &'a str,
    pub row: &'a TableRow,
    /// The values that stand outside the tables.
    pub filled: &'a FilledForm,
    pub time_reader: TimeReader,
}

/// Something that a row says, and the office that it is of if the row names one.
pub(crate) struct Fact {
    pub office: String,
    pub value: Value,
    /// It counts, but the officer is told this.
    pub doubt: Option<String>,
}

impl Fact {
    pub fn new(office: &str, value: impl serde::Serialize) -> Self {
        Self { office: office.to_owned(), value: json!(value), doubt: None }
    }
}

impl SheetRow<'_> {
    /// Gives a cell's words, or nothing if it says only that it has none.
    pub fn text(&self, column: &str) -> String {
        let text = self.row.cells.get(column).map(ToString::to_string).unwrap_or_default();
        if UNKNOWN.is_match(&text) { String::new() } else { text.trim().to_owned() }
    }

    pub fn amount(&self, column: &str) -> Result<Option<Amount>> {
        let text = Some(self.text(column)).filter(|text| !text.is_empty());
        text.map(|text| {
            Amount::read(text.trim_end_matches([' ', '%'])).map_err(|reason| Error::in_field(column, reason))
        })
        .transpose()
    }

    /// Reads a date that is in a cell. One that can be read two ways is asked about.
    pub fn date(&self, column: &str, text: &str) -> Result<Option<chrono::NaiveDate>> {
        match Some(text).filter(|text| !UNKNOWN.is_match(text)).map(|text| self.time_reader.date(text, Lean::Nearest)) {
            Some(Err(TimeError::TwoDates(dates))) => {
                Err(Error::in_field("dates", format!("Row {}: {dates} Which is it?", self.row.number)))
            }
            read => read.transpose().map_err(|error| Error::in_field(column, error.to_string())),
        }
    }

    /// Gives the cells of the columns that the form repeats, each after its heading.
    pub fn repeated(&self) -> impl Iterator<Item = (&str, &str)> {
        self.row.cells.keys().filter_map(|column| Some((column.strip_prefix(sheet::REPEATED_COLUMN)?, column.as_str())))
    }

    /// Reads a cell's words as a field that must be filled.
    pub fn required(cx: &Context, records: Reader<'_>, field: Field, text: &str) -> Result<Value> {
        match field.read(cx, records, &json!(text))? {
            Value::Null => Err(field.missing()),
            value => Ok(value),
        }
    }

    pub fn own(value: impl serde::Serialize) -> Vec<Fact> {
        vec![Fact::new("", value)]
    }
}

/// How the workbooks of the forms with this `data` are read.
pub(crate) struct WorkbookReader {
    pub data: &'static [&'static str],
    pub read: Reading,
    /// Makes a statement's `facts` into what a packet would hold, once its office and its incident are known.
    pub finish: fn(&Context, Reader<'_>, &Incident, &mut Statement) -> Result<()>,
}

pub(crate) enum Reading {
    ByRow {
        row: fn(&Context, Reader<'_>, &SheetRow<'_>) -> Result<Vec<Fact>>,
        /// The columns of money. The last total of each is checked against its rows.
        amounts: &'static [&'static str],
        /// What is assumed, since the form with this `data` does not say it.
        assumed: fn(&str) -> &'static str,
    },
    /// Gives the content of the sender's statement.
    Whole(fn(&Context, Reader<'_>, &str, &FilledForm, &mut Workbook) -> Result<Value>),
}

impl Part for WorkbookReader {}

pub(super) fn reader_of(cx: &Context, form: &Form) -> Option<&'static WorkbookReader> {
    cx.registry.all::<WorkbookReader>().find(|reader| reader.data.contains(&form.data.as_str()))
}

/// Gives the place of an office's statement, which is added if the office is new.
fn place_of(statements: &mut Vec<Statement>, head: Head) -> usize {
    let known = statements.iter().position(|known| offices::key(&known.head.office) == offices::key(&head.office));
    known.unwrap_or_else(|| {
        statements.push(Statement { head, content: json!({ FACTS: [] }) });
        statements.len() - 1
    })
}

fn push(list: &mut Value, item: Value) {
    match list.as_array_mut() {
        Some(items) => items.push(item),
        None => *list = json!([item]),
    }
}

type ReadRow = fn(&Context, Reader<'_>, &SheetRow<'_>) -> Result<Vec<Fact>>;

/// Adds each row's facts to the statement of its office, with its cells as they came.
fn read_rows(
    cx: &Context,
    records: Reader<'_>,
    (form, filled): (&Form, &FilledForm),
    (read_row, time_reader): (ReadRow, TimeReader),
    book: &mut Workbook,
) -> Result<()> {
    let sender = book.statements[0].head.clone();
    let (mut under, mut last_table) = (0, "");
    for (name, table) in &filled.tables {
        // An office's rows go on where the same headings come again.
        if std::mem::replace(&mut last_table, name) != name {
            under = 0;
        }
        for row in table.rows.iter().filter(|row| row.kind == RowKind::Data) {
            let is_alone = row.cells.len() < 2 && row.cells.values().all(|cell| cell.to_string() == row.words);
            if is_alone && cells::is_note(&row.gist) {
                continue;
            }
            if let Some(heading) =
                office_headings::read(&row.words, form.short_title(), time_reader).filter(|_| is_alone)
            {
                under = heading.map_or(0, |head| place_of(&mut book.statements, head));
                continue;
            }
            if let Some(office) = workbook_rows::office_in_own_column(table, row) {
                under = place_of(&mut book.statements, Head { office: one_line(office), ..sender.clone() });
            }
            let faulty = row.cells.iter().find(|(_, cell)| matches!(cell, sheet::Value::Error(_)));
            let faulty = faulty.map(|(column, cell)| Err(Error::in_field(column, format!("The cell holds {cell}."))));
            let nameless = || Err(Error::refused("It has only figures, and is not the sum of the rows above it."));
            let faulty = faulty.or_else(|| workbook_rows::has_only_figures(row).then(nameless));
            match faulty.unwrap_or_else(|| read_row(cx, records, &SheetRow { table: name, row, filled, time_reader })) {
                Ok(facts) => {
                    let cells = row.cells.iter().fold(watchdesk_paper::Row::default(), |cells, (column, cell)| {
                        cells.with(column, cell.to_string())
                    });
                    push(&mut book.statements[under].content["tables"][name], json!(cells));
                    for Fact { office, value, doubt } in facts {
                        book.warnings.extend(doubt.map(|doubt| format!("Row {}: {doubt}", row.number)));
                        let is_named = under == 0 && !office.is_empty();
                        let place = if is_named {
                            place_of(&mut book.statements, Head { office: one_line(&office), ..sender.clone() })
                        } else {
                            under
                        };
                        push(&mut book.statements[place].content[FACTS], value);
                    }
                }
                Err(error) if error.code == Code::Refused && error.field.as_deref() != Some("dates") => {
                    let column = error
                        .field
                        .and_then(|field| table.headings.get(&field))
                        .map_or_else(|| gist(&row.gist, 40), Clone::clone);
                    book.rejected.push(Rejection { row: row.number, column, reason: error.message });
                }
                Err(error) => return Err(error),
            }
        }
    }
    // With no name of its own, a workbook of one office's rows is that office's.
    if let [own, _] = book.statements.as_slice()
        && own.head.office.is_empty()
        && own.content[FACTS] == json!([])
    {
        book.statements.remove(0);
    }
    Ok(())
}

pub(super) fn read(
    cx: &Context,
    records: Reader<'_>,
    name: &str,
    (id, sheet, source): (&str, &sheet::Sheet, &sheet::Workbook),
    dates: Option<DateOrder>,
) -> Result<Workbook> {
    let form = cx.library.form(id)?;
    let mut filled = sheet::read_as_form(sheet, form);
    let reader = reader_of(cx, form).filter(|_| !filled.tables.is_empty());
    let reader =
        reader.ok_or_else(|| Error::refused(format!("{name} does not have the headings of {}.", form.title)))?;
    refuse_second_form(name, form, &filled)?;
    let texts: Vec<String> = sheet.rows.values().flat_map(|cells| cells.values().map(ToString::to_string)).collect();
    let order = dates.or_else(|| cells::proven_order(texts.iter().map(String::as_str), cx.now.date_naive()));
    let likely = order.is_none().then(|| likely_order(cx, &filled)).flatten();
    let order = order.or(likely.map(|(order, _)| order));
    let as_of = as_of(cx, &filled, TimeReader { order, ..cx.time_reader() })?;
    let time_reader = TimeReader { order, now: as_of.unwrap_or(cx.now).min(cx.now), ..cx.time_reader() };
    let labelled = ["office", "higher_office"].into_iter().find_map(|name| filled.values.get(name).map(String::as_str));
    let in_letterhead =
        || filled.titles.iter().find_map(|title| office_headings::office_in(title).filter(|name| !name.contains(':')));
    let head = Head {
        office: labelled.or_else(in_letterhead).map(one_line).unwrap_or_default(),
        as_of: as_of.unwrap_or(cx.now),
        ..office_headings::numbered(&join("\n", &filled.titles), form.short_title())
    };
    let mut book = Workbook {
        incident: incident(records, &filled),
        drill: texts
            .iter()
            .any(|text| text.starts_with("DRILL") && cells::is_note(text.lines().next().unwrap_or_default())),
        statements: vec![Statement { head, content: json!({ FACTS: [] }) }],
        rejected: Vec::new(),
        warnings: Vec::from_iter(
            as_of.is_none().then(|| "It gives no \"As of\" that can be read, so it counts as of now.".to_owned()),
        ),
    };
    let guessed = |(_, at): (DateOrder, Time)| {
        format!("Its \"As of\" can be read two ways. It is read as {}.", long_date(at.date_naive()))
    };
    book.warnings.extend(likely.map(guessed));
    let untimed = || "Its \"As of\" has no time, so it counts as of now.".to_owned();
    book.warnings.extend(is_of_any_time_today(cx, &filled, TimeReader { order, ..cx.time_reader() }).then(untimed));
    let others = source
        .sheets()
        .iter()
        .filter(|other| other.name != sheet.name && !other.rows.is_empty())
        .map(|other| &other.name);
    let others = join(", ", others);
    book.warnings.extend((!others.is_empty()).then(|| format!("Only the sheet {} is read, not {others}.", sheet.name)));
    for (_, table) in &filled.tables {
        let has_only_offices = table.unknown_headings.len() == 1 && workbook_rows::office_column(table).is_some();
        book.warnings.extend(imports::left_unread(table).into_iter().filter(|_| !has_only_offices));
    }
    match reader.read {
        Reading::Whole(read) => book.statements[0].content = read(cx, records, id, &filled, &mut book)?,
        Reading::ByRow { row, amounts, assumed } => {
            for (_, table) in &mut filled.tables {
                book.warnings.extend(workbook_rows::prepare(table, amounts, source));
            }
            read_rows(cx, records, (form, &filled), (row, time_reader), &mut book)?;
            let has_facts = book.statements.iter().any(|statement| statement.content[FACTS] != json!([]));
            if let Some(first) = book.rejected.first().filter(|_| !has_facts) {
                let Rejection { row, column, reason } = first;
                return Err(Error::refused(format!("No row of {name} can be read. Row {row}, \"{column}\": {reason}")));
            }
            book.warnings.extend(Some(assumed(&form.data).to_owned()).filter(|text| has_facts && !text.is_empty()));
        }
    }
    book.warnings.dedup();
    Ok(book)
}

/// Gives each fact an id that stays the same in the office's next workbook, from the fields that say which thing it is.
pub(crate) fn give_ids(incident: &Incident, statement: &mut Statement, known_by: &[&str]) {
    let office = offices::key(&statement.head.office);
    let mut given = HashSet::new();
    for fact in statement.content[FACTS].as_array_mut().into_iter().flatten() {
        let names: Vec<String> = known_by.iter().map(|name| fold(fact[*name].as_str().unwrap_or_default())).collect();
        let mut ids = (0..).map(|turn| {
            crate::common::records::sameness::digest(&json!([office, fold(&incident.name), known_by, names, turn]))
        });
        fact["id"] = json!(ids.find(|id| given.insert(id.clone())));
    }
}
