//! Takes in a list of the inventory. A preview says what would change, and which rows fail.

mod changes;
mod columns;
mod rows;
mod tables;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Reader, Writer};

use self::changes::ListChanges;
use self::tables::Table;
use super::lists::{ListFile, Lists, RoadColumn, RoadList};
use super::{Network, building, stored_lists};
use crate::base::choices::Choice;
use crate::base::disk;
use crate::base::error::{Error, Result};
use crate::base::words::{gist, join};
use crate::common::desk::{Context, Desk};
use crate::common::places::projection::{self, Projection};
use crate::common::places::{self, Point};
use crate::engine::imports::Rejection;

const LARGEST_MB: u64 = 200;
/// What this workstation was told of headings.
const TAUGHT: &str = "road_list_columns";

#[derive(Default, Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct RoadListRequest {
    file: PathBuf,
    /// With none, its columns decide.
    list: Option<RoadList>,
    /// What each of these headings means, which is remembered. An empty one is not read.
    #[ts(type = "Record<string, string>", optional)]
    columns: Option<BTreeMap<String, String>>,
    /// An EPSG code, in place of what the file says.
    projection: Option<String>,
    /// Removes what an earlier file listed for the same districts, and this one does not.
    remove_missing: Option<bool>,
    dry_run: Option<bool>,
}

#[derive(Serialize, TS)]
pub(crate) struct RoadListsImported {
    /// One for each sheet or shapefile in the file.
    tables: Vec<TableImported>,
    /// What can be chosen for a list, for a column and for a projection.
    lists: Vec<Choice>,
    columns: Vec<Choice>,
    projections: Vec<Choice>,
}

#[derive(Default, Serialize, TS)]
pub(crate) struct TableImported {
    name: String,
    list: Option<RoadList>,
    headings: Vec<ReadHeading>,
    /// Why none of it can be imported.
    refusal: Option<String>,
    asks_projection: bool,
    #[serde(flatten)]
    changes: ListChanges,
    rejected: Vec<Rejection>,
    warnings: Vec<String>,
}

#[derive(Serialize, TS)]
struct ReadHeading {
    heading: String,
    column: Option<RoadColumn>,
    example: String,
}

pub(crate) fn import(desk: &mut Desk, request: RoadListRequest) -> Result<RoadListsImported> {
    let name = disk::name_of(&request.file);
    let tables = tables::read(&name, &disk::read(&request.file, LARGEST_MB)?, Some(&request.file))?;
    let (outcomes, files) = desk.read(|cx, records| plan(cx, records, tables, &request))?;
    if request.dry_run != Some(true) {
        if let Some(refusal) = outcomes.iter().map(|table| table.refusal.clone()).collect::<Option<Vec<_>>>() {
            return Err(Error::refused(join(" ", refusal)));
        }
        desk.save(None, |cx, writer| keep(cx, writer, &files))?;
        let given = request.columns.iter().flatten().map(|(heading, column)| (columns::key(heading), column.clone()));
        desk.store.change_local_json(TAUGHT, |taught: &mut BTreeMap<String, String>| taught.extend(given))?;
    }
    Ok(RoadListsImported {
        tables: outcomes,
        lists: RoadList::choices(),
        columns: RoadColumn::choices(),
        projections: projection::choices(),
    })
}

/// Takes in a file that is built into the program.
pub(crate) fn import_built_in(cx: &Context, writer: &mut Writer<'_>, name: &str, bytes: &[u8]) -> Result<()> {
    let (_, files) = plan(cx, writer.read(), tables::read(name, bytes, None)?, &RoadListRequest::default())?;
    keep(cx, writer, &files)
}

fn keep(cx: &Context, writer: &mut Writer<'_>, files: &[(ListFile, String)]) -> Result<()> {
    files.iter().try_for_each(|(file, outcome)| stored_lists::keep(cx, writer, file, outcome))
}

type Plan = (Vec<TableImported>, Vec<(ListFile, String)>);

/// Gives what becomes of each table, and the files of those that change anything.
fn plan(cx: &Context, records: Reader<'_>, tables: Vec<Table>, request: &RoadListRequest) -> Result<Plan> {
    let mut taught: BTreeMap<String, String> = records.local_json(TAUGHT)?;
    for (heading, column) in request.columns.iter().flatten() {
        if !column.is_empty() && RoadColumn::ALL.iter().all(|known| known.value() != column) {
            let known = join(", ", RoadColumn::ALL.iter().map(|known| known.value()));
            return Err(Error::in_field("columns", format!("{column} is not a column. The columns are: {known}.")));
        }
        taught.insert(columns::key(heading), column.clone());
    }
    let chosen = request.projection.as_deref().filter(|code| !code.is_empty()).map(Projection::named).transpose();
    let chosen = chosen.map_err(|why| Error::in_field("projection", format!("The file {why}.")))?;
    let mut known = stored_lists::lists(cx, records)?;
    let mut outcomes = Vec::new();
    let mut files = Vec::new();
    let count = tables.len();
    for (done, mut table) in tables.into_iter().enumerate() {
        cx.progress(done, count)?;
        table.projection = chosen.clone().map_or(table.projection, |chosen| Ok(Some(chosen)));
        let (list, meanings) = columns::recognise(&table, request.list, &taught);
        let headings = table.headings.iter().zip(&meanings).enumerate().map(|(place, (heading, column))| ReadHeading {
            heading: heading.clone(),
            column: *column,
            example: table.cells(place).next().unwrap_or_default().to_owned(),
        });
        let mut outcome =
            TableImported { name: table.name.clone(), list, headings: headings.collect(), ..TableImported::default() };
        match read(cx, &known, table, &meanings, request, &mut outcome) {
            Ok(file) if outcome.changes.is_nothing() => drop(file),
            Ok(file) => {
                known.apply(file.clone());
                files.push((file, outcome.changes.in_words()));
            }
            Err(why) => outcome.refusal = Some(format!("{} {why}.", outcome.name)),
        }
        outcomes.push(outcome);
    }
    if !files.is_empty() {
        warn_of_unplaced(&building::build(&known), &mut outcomes);
    }
    Ok((outcomes, files))
}

/// Names the posts and the bridges of these tables that lie on no line. If the lines are new, it names those of every file.
fn warn_of_unplaced(network: &Network, outcomes: &mut [TableImported]) {
    const LONGEST_LIST: usize = 300;
    let effects = [
        (RoadList::Posts, "Stations there cannot be placed exactly"),
        (RoadList::Bridges, "Their load limits are not counted"),
    ];
    for outcome in outcomes.iter_mut().filter(|outcome| outcome.refusal.is_none() && network.has_lines()) {
        for (list, effect) in effects {
            let off = network.off_the_lines.iter().filter(|(own, file, _)| {
                *own == list && (*file == outcome.name || outcome.list == Some(RoadList::Roads))
            });
            let names: Vec<&String> = off.map(|(.., name)| name).collect();
            let listed = gist(&join("; ", &names), LONGEST_LIST);
            outcome.warnings.extend(
                (!names.is_empty())
                    .then(|| format!("{} on no road's line: {}. {effect}. {listed}", list.label(), names.len())),
            );
        }
    }
}

/// An error completes the sentence "The file …".
fn read(
    cx: &Context,
    known: &Lists,
    table: Table,
    meanings: &[Option<RoadColumn>],
    request: &RoadListRequest,
    outcome: &mut TableImported,
) -> std::result::Result<ListFile, String> {
    let list = outcome
        .list
        .ok_or("has no column that names a road, a kilometre post or a bridge. Say what its columns mean")?;
    let name = table.name.clone();
    let projection = rows::projection(&table, meanings).inspect_err(|_| outcome.asks_projection = true)?;
    let read = rows::read(table, list, meanings, &projection)?;
    outcome.rejected = read.rejected;
    outcome.warnings = read.warnings;
    if read.entries.is_empty() {
        let first = outcome
            .rejected
            .first()
            .map(|first| format!(". Row {}: {}", first.row, first.reason.trim_end_matches('.')));
        return Err(format!("has no row that can be read{}", first.unwrap_or_default()));
    }
    let first_point = read.entries.iter().find_map(|(_, entry)| entry.point());
    outcome.warnings.extend(first_point.and_then(|at| places::doubt(cx, Point::at(at, false))));
    let mut file = ListFile { list, name, entries: read.entries, removed: Vec::new() };
    // A row that failed may be one of those that seem to be missing.
    let removes = request.remove_missing == Some(true) && outcome.rejected.is_empty();
    outcome.changes = changes::compare(known, &mut file, removes);
    if request.remove_missing == Some(true) && !removes && !outcome.changes.missing.is_empty() {
        outcome.warnings.push("Nothing is removed, because some rows cannot be read. Correct those first.".to_owned());
    }
    Ok(file)
}
