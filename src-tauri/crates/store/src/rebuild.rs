use rusqlite::TransactionBehavior;

use crate::segment::{self, Segment};
use crate::tables::Tables;
use crate::{Reader, Result, Store, history, local, write};

const TABLES_VERSION: &str = "tables-version";
/// Raise it whenever older tables can no longer be read: when `tables.sql` does more than gain
/// something that is optional, or the JSON of a [`crate::Record`] changes.
const LAYOUT: u32 = 3;

impl Store {
    /// Makes the query tables and the search index afresh from the history.
    pub fn rebuild(&mut self) -> Result<()> {
        self.rebuild_unless(None)
    }

    pub(crate) fn rebuild_if_outdated(&mut self) -> Result<()> {
        let wanted = self.tables_version();
        let found = self.read().local(TABLES_VERSION)?.unwrap_or_default();
        // Tables of the same layout can be read on a disk that has no room to make them afresh.
        if found == wanted || (self.is_on_unwritable_disk && found.starts_with(&format!("{LAYOUT}."))) {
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
        for tag in self.indexer.common_tags {
            tx.execute("INSERT INTO common_tags VALUES (?)", [tag])?;
        }
        let mut tables = Tables::new(&tx, self.indexer);
        for id in segment::all_ids(&tx)? {
            for (origin, record) in history::records(&mut Segment::load(&tx, &id, &self.actor)?)? {
                tables.list(&origin, record)?;
            }
        }
        tables.finish()?;
        local::set(&tx, TABLES_VERSION, Some(&version))?;
        write::count_save(&tx)?;
        Ok(tx.commit()?)
    }

    fn tables_version(&self) -> String {
        format!("{LAYOUT}.{}", self.indexer.version)
    }
}
