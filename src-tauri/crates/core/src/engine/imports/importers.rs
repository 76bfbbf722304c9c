//! What a feature adds to the general import of its records.

use watchdesk_paper::sheet::Workbook;
use watchdesk_store::Fields;

use super::{ImportRequest, Imported};
use crate::base::error::Result;
use crate::base::registry::{Part, Registry};
use crate::common::desk::{Context, Desk};
use crate::common::records::Field;

pub(super) fn of(registry: Registry, request: &ImportRequest, book: &Workbook) -> Option<&'static Importer> {
    registry.all::<Importer>().find(|importer| importer.kind == request.kind && (importer.can_read)(book))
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

    /// Changes a row's values once all of them are read.
    fn complete(&self, _row: &mut Fields) {}

    /// Gives the id of the estimate that the rows go into, if they belong to one.
    fn estimate(
        &self,
        _cx: &Context,
        _writer: &mut watchdesk_store::Writer<'_>,
        _wanted: &str,
        _incident: &str,
    ) -> Result<Option<String>> {
        Ok(None)
    }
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

/// The [`RowRules`] of one kind.
pub(crate) struct Rows {
    pub kind: &'static str,
    pub rules: &'static dyn RowRules,
}

impl Part for Rows {}
