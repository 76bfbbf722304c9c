//! What a feature adds to the general import of its records.

use watchdesk_paper::sheet::{Table, TableRow, Workbook};
use watchdesk_store::{Fields, Id, Record};

use super::own_table::OwnTable;
use super::{ImportRequest, Imported};
use crate::base::error::Result;
use crate::base::registry::{Part, Registry};
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, RecordId};
use crate::common::records::Field;

pub(super) fn of(registry: Registry, request: &ImportRequest, book: &Workbook) -> Option<&'static Importer> {
    let importer =
        registry.all::<Importer>().find(|importer| importer.kind == request.kind && (importer.can_read)(book));
    // An exported table has a column for each field, which the general import reads.
    importer.filter(|_| OwnTable::find(book.sheets()).is_none())
}

pub(super) fn of_file(registry: Registry, request: &ImportRequest) -> Option<&'static FileImporter> {
    let ending = request.file.as_ref()?.extension()?.to_str()?.to_ascii_lowercase();
    registry
        .all::<FileImporter>()
        .find(|importer| importer.kind == request.kind && importer.endings.contains(&&*ending))
}

pub(super) fn row_rules(cx: &Context, kind: &str) -> &'static dyn RowRules {
    struct Usual;
    impl RowRules for Usual {}
    cx.registry.all::<Rows>().find(|rows| rows.kind == kind).map_or(&Usual, |rows| rows.rules)
}

/// Where one kind's rows differ from those of others.
pub(crate) trait RowRules: Sync {
    /// Reads a cell in a way of the kind's own, and may add to the other values of its row.
    fn read_cell(&self, _field: &Field, _text: &str, _row: &mut Fields) -> Option<serde_json::Value> {
        None
    }

    /// Lists the columns of an office's own sheet that are no field. Each has a name, and then its headings.
    fn more_columns(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[]
    }

    /// Names a column that shows a table to be of this kind, if it lacks that of the first required field.
    fn telling_column(&self) -> Option<&'static str> {
        None
    }

    /// Adds to what a row gives, from the columns that are no field, before its values are read.
    fn read_more(&self, _cx: &Context, _table: &Table, _row: &TableRow, _given: &mut Fields) -> Result<()> {
        Ok(())
    }

    /// Says what is assumed of a table with these columns.
    fn assumptions(&self, _cx: &Context, _table: &Table) -> Vec<String> {
        Vec::new()
    }

    /// Changes a row's values once all of them are read.
    fn complete(&self, _row: &mut Fields) {}

    fn history(&self) -> Option<ExportedHistory> {
        None
    }

    /// Gives the record that the rows are parts of, such as the estimate of pay items.
    fn parent(
        &self,
        _cx: &Context,
        _writer: &mut watchdesk_store::Writer<'_>,
        _request: &ImportRequest,
        _incident: &IncidentId,
    ) -> Result<Option<RecordId>> {
        Ok(None)
    }
}

/// The column of an exported table that says what has happened to a record, and how to add a record with that.
#[derive(Clone, Copy)]
pub(crate) struct ExportedHistory {
    pub heading: &'static str,
    pub add: fn(&Context, &mut watchdesk_store::Writer<'_>, Id, Fields, &str) -> Result<Record>,
}

/// Imports a workbook that is more than a table with a record in each row.
pub(crate) struct Importer {
    pub kind: &'static str,
    /// A workbook that it cannot read is imported in the general way.
    pub can_read: fn(&Workbook) -> bool,
    pub import: fn(&mut Desk, &ImportRequest, Workbook) -> Result<Imported>,
    /// Gives the columns that an officer can match the sheet's headings with.
    pub columns: Option<ColumnsOf>,
}

impl Part for Importer {}

type ColumnsOf = fn(&Context) -> Result<Vec<watchdesk_paper::Column>>;

/// Imports files that are not spreadsheets.
pub(crate) struct FileImporter {
    pub kind: &'static str,
    /// The endings of the files that it takes, in small letters.
    pub endings: &'static [&'static str],
    pub import: fn(&mut Desk, ImportRequest) -> Result<Imported>,
}

impl Part for FileImporter {}

/// The [`RowRules`] of one kind.
pub(crate) struct Rows {
    pub kind: &'static str,
    pub rules: &'static dyn RowRules,
}

impl Part for Rows {}
