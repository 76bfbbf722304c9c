//! A lower office's own workbook of form 16-20, read as its figures.

use serde_json::json;
use watchdesk_store::Reader;

use super::aftermath::{AFTERMATH, Figures, TABLES};
use crate::base::error::{Error, Result};
use crate::base::money::{AT_LEAST, Amount, NOT_YET_KNOWN};
use crate::base::words::{join, same};
use crate::common::desk::Context;
use crate::engine::chain::facts::{self, FACTS};
use crate::engine::receiving::workbooks::{Fact, Reading, SheetRow, WorkbookReader};

pub(super) const READER: WorkbookReader = WorkbookReader {
    data: &[AFTERMATH],
    read: Reading::ByRow {
        row: figures,
        amounts: &["amount"],
        assumed: |_| "Only its tables are read, and not its text or photographs.",
    },
    finish: |_, _, _, statement| {
        let rows: Vec<Figures> = facts::of(statement);
        let mut whole = Figures::default();
        // A region that has no row of its own has nothing of its own.
        let lacking = TABLES
            .into_iter()
            .filter(|table| !rows.is_empty() && rows.iter().all(|row| !row.tables.contains_key(*table)));
        whole.not_reported = lacking.map(str::to_owned).collect();
        for row in rows {
            for (table, columns) in &row.tables {
                columns.iter().for_each(|(column, figure)| whole.add(table, column, *figure));
            }
            whole.incomplete.extend(row.incomplete);
            whole.remarks = join("; ", [whole.remarks, row.remarks]);
        }
        statement.content[FACTS] = json!([whole]);
        Ok(())
    },
};

fn figures(_: &Context, _: Reader<'_>, row: &SheetRow<'_>) -> Result<Vec<Fact>> {
    let mut figures = Figures { remarks: row.text("remarks"), ..Figures::default() };
    for (column, cell) in row.row.cells.iter().filter(|(column, _)| !["office", "remarks"].contains(&column.as_str())) {
        let text = cell.to_string();
        let name = match row.repeated().find(|(_, repeated)| repeated == column) {
            // A heading that is still that of the blank form gives no day. The total has its figure.
            Some((heading, _)) => {
                row.date(column, heading).ok().flatten().map_or("undated".to_owned(), |day| day.to_string())
            }
            None => column.clone(),
        };
        let at_least = text
            .strip_prefix(AT_LEAST)
            .map(|figure| Amount::read(figure.trim()).map_err(|reason| Error::in_field(column, reason)));
        if at_least.is_some() || same(&text, NOT_YET_KNOWN) {
            figures.incomplete.insert(format!("{}/{name}", row.table));
            figures.add(row.table, &name, at_least.transpose()?.unwrap_or_default());
        } else if let Some(figure) = row.amount(column)? {
            figures.add(row.table, &name, figure);
        }
    }
    Ok(vec![Fact::new(&row.text("office"), figures)])
}
