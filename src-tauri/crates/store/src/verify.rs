use std::collections::BTreeSet;

use rusqlite::{Connection, OptionalExtension};
use serde::Serialize;

use crate::segment::{self, Segment};
use crate::{Attachment, Error, Index, Record, Result, Store, history, tables};

#[derive(Debug, Default, Serialize)]
pub struct Verification {
    pub records: u32,
    pub revisions: u32,
    pub attachments: u32,
    /// One sentence each. The folder is sound if there is none.
    pub problems: Vec<String>,
}

impl Store {
    /// A check of the database file alone that is quick enough for every start.
    pub fn quick_check(&self) -> Result<()> {
        match self.db.query_row("PRAGMA quick_check(1)", [], |row| row.get::<_, String>(0))? {
            verdict if verdict == "ok" => Ok(()),
            _ => Err(Error::Damaged("its database file has been overwritten or cut short".to_owned())),
        }
    }

    /// Checks the database file, every segment's hashes, every attachment, and that the query
    /// tables say exactly what the history says. Writes nothing.
    pub fn verify(&self) -> Result<Verification> {
        // One read transaction, so that another process's save is not mistaken for a mismatch.
        let db = self.db.unchecked_transaction()?;
        let mut found = Verification { problems: file_problems(&db)?, ..Verification::default() };
        let mut attachments = BTreeSet::new();
        for id in segment::all_ids(&db)? {
            let records = Segment::load(&db, &id, &self.actor).and_then(|mut segment| history::records(&mut segment));
            match records {
                Err(error) => found.problems.push(error.to_string()),
                Ok(records) if records.is_empty() => found.problems.push(format!("Segment {id} has lost its heading.")),
                Ok(records) => {
                    for record in records {
                        found.records += 1;
                        found.revisions += u32::try_from(record.revisions.len()).unwrap_or(u32::MAX);
                        attachments.extend(Attachment::named_by(&record));
                        if !is_listed_rightly(&db, &id, &record, &(self.indexer.index)(&record))? {
                            found.problems.push(format!(
                                "The {} {} is not listed as its history has it.",
                                record.kind, record.id
                            ));
                        }
                    }
                }
            }
        }
        for table in ["records", "search"] {
            let listed: u32 = db.query_row(&format!("SELECT count(*) FROM {table}"), [], |row| row.get(0))?;
            if listed != found.records {
                found.problems.push(format!(
                    "The {table} table lists {listed} records, but the history holds {}.",
                    found.records
                ));
            }
        }
        for attachment in attachments {
            found.attachments += 1;
            if let Err(error) = self.attachments().read(&attachment) {
                found.problems.push(error.to_string());
            }
        }
        Ok(found)
    }
}

fn file_problems(db: &Connection) -> Result<Vec<String>> {
    let mut check = db.prepare("PRAGMA integrity_check(10)")?;
    let lines = check.query_map([], |row| row.get::<_, String>(0))?.collect::<rusqlite::Result<Vec<_>>>()?;
    Ok(lines
        .into_iter()
        .filter(|line| line != "ok")
        .map(|line| format!("The database file is damaged: {line}."))
        .collect())
}

fn is_listed_rightly(db: &Connection, segment: &str, record: &Record, index: &Index) -> Result<bool> {
    let mut statement = db.prepare_cached(
        "SELECT place, record FROM records
         WHERE id = ? AND segment = ? AND shelf = ? AND scope = ? AND tags = ? AND series IS ? AND serial IS ?
           AND EXISTS (SELECT 1 FROM search WHERE rowid = place)",
    )?;
    let (series, serial) = index.serial.clone().unzip();
    let expected = (record.id.as_str(), segment, &index.shelf, &index.scope, index.joined_tags(), series, serial);
    let row: Option<(i64, String)> = statement.query_row(expected, |row| Ok((row.get(0)?, row.get(1)?))).optional()?;
    Ok(row.is_some_and(|(place, json)| {
        tables::is_place_of(place, index.at)
            && serde_json::from_str::<Record>(&json).is_ok_and(|listed| listed == *record)
    }))
}
