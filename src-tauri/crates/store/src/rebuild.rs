use rusqlite::TransactionBehavior;

use crate::segment::{self, Segment};
use crate::{Reader, Result, Store, history, tables};

const TABLES_VERSION: &str = "tables-version";
/// Raise it whenever `tables.sql` or the JSON of a [`crate::Record`] changes.
const LAYOUT: u32 = 1;

impl Store {
    /// Makes the query tables and the search index afresh from the history.
    pub fn rebuild(&mut self) -> Result<()> {
        self.rebuild_unless(None)
    }

    pub(crate) fn rebuild_if_outdated(&mut self) -> Result<()> {
        let wanted = self.tables_version();
        if self.read().local(TABLES_VERSION)?.as_ref() == Some(&wanted) {
            return Ok(());
        }
        self.rebuild_unless(Some(wanted))
    }

    fn rebuild_unless(&mut self, good_version: Option<String>) -> Result<()> {
        let version = self.tables_version();
        let tx = self.db.transaction_with_behavior(TransactionBehavior::Immediate)?;
        // Another process may have rebuilt them while this one waited for the lock.
        if good_version.is_some() && (Reader { db: &tx }).local(TABLES_VERSION)? == good_version {
            return Ok(());
        }
        tx.execute_batch(include_str!("tables.sql"))?;
        let mut segments = Vec::new();
        for id in segment::all_ids(&tx)? {
            segments.push((Segment::load(&tx, &id, &self.actor)?.started(), id));
        }
        // Oldest segment first, so that records of one second keep the order they were saved in.
        segments.sort();
        for (_, id) in segments {
            for record in history::records(&mut Segment::load(&tx, &id, &self.actor)?)? {
                tables::put(&tx, &id, &record, &(self.indexer.index)(&record))?;
            }
        }
        tables::set_local(&tx, TABLES_VERSION, Some(&version))?;
        Ok(tx.commit()?)
    }

    fn tables_version(&self) -> String {
        format!("{LAYOUT}.{}", self.indexer.version)
    }
}
