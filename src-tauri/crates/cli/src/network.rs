//! `network`: the road inventory, and what it tells of the closures.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use serde_json::{Value, json};
use watchdesk_core::{Error, Result};

use crate::arguments::pair;
use crate::calls::{self, Call};
use crate::commands::{Cli, text_of};
use crate::output::{print, print_all, tell, warn_of, warn_of_rows, without};

#[derive(Subcommand)]
pub enum Command {
    /// Import roads, kilometre posts or bridges from a spreadsheet, GeoJSON, KML or a zipped shapefile
    Import {
        file: PathBuf,
        /// Which list it is [default: as its columns show]
        #[arg(long, value_parser = ["roads", "posts", "bridges"])]
        list: Option<String>,
        /// What a heading means, such as "Daan=road". It is remembered
        #[arg(long = "column", value_name = "HEADING=COLUMN", value_parser = pair)]
        columns: Vec<(String, String)>,
        /// Its projection, such as 32651, if the file does not name it
        #[arg(long, value_name = "EPSG")]
        projection: Option<String>,
        /// Remove what an earlier file listed for the same districts, and this one does not
        #[arg(long)]
        remove_missing: bool,
        /// Only say what would change
        #[arg(long)]
        dry_run: bool,
    },
    /// Print how much is listed, and each import
    Show,
    /// Print where a station or a bridge is
    Locate(Place),
    /// Print the road and the station nearest to a position
    Station {
        /// Such as "16.4123, 120.5960"
        #[arg(allow_hyphen_values = true)]
        position: String,
    },
    /// Print the shortest open ways around a place
    Detour(Place),
    /// Print the towns and facilities that cannot be reached from the office
    CutOff,
    /// Print the roads that are not passable, the first to clear first
    ClearFirst,
    /// Print the spots that have closed more than once
    RepeatSpots {
        /// Only those under the signals of the incident's latest cyclone bulletin
        #[arg(long)]
        under_signals: bool,
    },
    /// Import SitRep workbooks from before Watchdesk, as history only
    OldSitreps {
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// How to read a date such as 03/04/2024
        #[arg(long, value_parser = ["mdy", "dmy"])]
        dates: Option<String>,
    },
}

#[derive(Args)]
pub struct Place {
    road: String,
    /// Such as "K0254+200 - K0254+300"
    stations: Option<String>,
    #[arg(long, value_name = "NAME")]
    bridge: Option<String>,
    /// Its town and province, to choose between roads of one name
    #[arg(long, value_name = "PLACE")]
    location: Option<String>,
    /// The value of one of the choices that `locate` prints
    #[arg(long, value_name = "ID")]
    section: Option<String>,
}

fn import(cli: &mut Cli, request: calls::ImportRoadList) -> Result<()> {
    let tables = request.answer(&mut cli.desk)?.tables();
    for table in &tables {
        warn_of(&table.warnings());
        warn_of_rows(&table.rejected());
        print(&without(table.0.clone(), "headings"));
    }
    refusals(tables.iter().map(|table| table.refusal()).collect())
}

/// Tells of each refusal, and fails if nothing was taken.
fn refusals(all: Vec<String>) -> Result<()> {
    if all.iter().all(|refusal| !refusal.is_empty()) {
        return Err(Error::refused(all.join(" ")));
    }
    all.iter().filter(|refusal| !refusal.is_empty()).for_each(|refusal| tell("warning", refusal));
    Ok(())
}

fn import_old_sitreps(cli: &mut Cli, files: &[PathBuf], dates: Option<String>) -> Result<()> {
    let files = files.iter().map(|file| text_of(file)).collect::<Result<_>>()?;
    let outcomes = calls::ImportOldSitreps { files, dates }.answer(&mut cli.desk)?;
    outcomes.iter().for_each(|outcome| warn_of_rows(&outcome.rejected()));
    print_all("old-sitrep", &outcomes);
    refusals(outcomes.iter().map(|outcome| outcome.refusal()).collect())
}

fn lacking(lack: String) -> Result<()> {
    if lack.is_empty() { Ok(()) } else { Err(Error::refused(lack)) }
}

/// Prints what was found, or refuses with the reason why nothing was.
fn print_found(found: &Value, reason: &str) -> Result<()> {
    found.is_object().then(|| print(found)).ok_or_else(|| Error::refused(reason))
}

pub fn run(cli: &mut Cli, command: Command) -> Result<()> {
    match command {
        Command::Import { file, list, columns, projection, remove_missing, dry_run } => {
            let columns = Some(columns.into_iter().map(|(heading, column)| (heading, json!(column))).collect());
            let (remove_missing, dry_run) = (Some(remove_missing), Some(dry_run));
            import(
                cli,
                calls::ImportRoadList { file: text_of(&file)?, list, columns, projection, remove_missing, dry_run },
            )
        }
        Command::Show => cli.print(calls::RoadInventory {}),
        Command::Locate(Place { road, stations, bridge, location, section }) => cli.print(calls::LocateClosure {
            road: Some(road),
            stations,
            bridge,
            location,
            section,
            ..Default::default()
        }),
        Command::Station { position } => {
            let found = calls::StationAt { position, within: None }.json(&mut cli.desk)?;
            print_found(&found, "No imported road is near it.")
        }
        Command::Detour(Place { road, stations, bridge, location, section }) => {
            let incident = cli.chosen_incident()?;
            let request = calls::Detours {
                incident,
                road: Some(road),
                stations,
                bridge,
                location,
                section,
                ..Default::default()
            };
            let found = request.json(&mut cli.desk)?;
            print_found(&found, "It is not at one place on the imported lines. Try `network locate`.")
        }
        Command::CutOff => {
            let found = calls::CutOffPlaces { incident: cli.chosen_incident()?, at: None }.answer(&mut cli.desk)?;
            warn_of(&found.warnings());
            print_all("place", &found.cut_off());
            lacking(found.lack())
        }
        Command::ClearFirst => {
            let found = calls::ClearingOrder { incident: cli.chosen_incident()? }.answer(&mut cli.desk)?;
            warn_of(&found.warnings());
            print_all("to-clear", &found.closures());
            lacking(found.lack())
        }
        Command::RepeatSpots { under_signals: false } => {
            calls::RepeatSpots {}.answer(&mut cli.desk).map(|spots| print_all("spot", &spots))
        }
        Command::RepeatSpots { under_signals: true } => {
            let found =
                calls::SpotsUnderSignals { incident: cli.chosen_incident()?, bulletin: None }.json(&mut cli.desk)?;
            print_found(&found, "The incident has no cyclone bulletin.")
        }
        Command::OldSitreps { files, dates } => import_old_sitreps(cli, &files, dates),
    }
}
