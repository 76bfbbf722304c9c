//! The commands that send reports up and take them in.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use serde_json::{Value, json};
use watchdesk_core::{Error, Result};

use crate::commands::{Cli, items, text_of};
use crate::output::{print, print_all, print_text, tell, warn_of, warn_of_rows};
use crate::secrets;

#[derive(Args)]
pub struct Issued {
    /// An id from `forms`
    form: String,
    /// Its number, or N.1 for an amendment [default: the last]
    #[arg(long, value_name = "N")]
    issued: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Take in lower offices' reports: packets, e-mails, workbooks, or text with SMS parts
    Receive {
        /// - reads standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Whose report it is, if it does not say or says it otherwise
        #[arg(long, value_name = "OFFICE")]
        from: Option<String>,
        /// Trust a sender's key though it has changed
        #[arg(long)]
        accept_key: bool,
        /// How to read a date such as 03/04/2026
        #[arg(long, value_parser = ["mdy", "dmy"])]
        dates: Option<String>,
    },
    /// Print how each lower office stands: reported, late, silent or excused
    Board {
        /// [default: the SitRep]
        form: Option<String>,
    },
    /// Stop reporting in the name of a lower office, which `add stand-in` began
    HandBack { office: String },
    /// Print an issued SitRep as SMS parts
    Parts {
        #[command(flatten)]
        report: Issued,
        /// Every closure, and not only the changes since the last
        #[arg(long)]
        all: bool,
    },
    /// Send an issued report through the mail server, or log that it went another way
    Send {
        #[command(flatten)]
        report: Issued,
        /// Only log that it went by this means
        #[arg(long, value_name = "MEANS")]
        via: Option<String>,
        #[arg(long, value_name = "NAME", requires = "via")]
        to: Option<String>,
        /// Take it out of the outbox
        #[arg(long, conflicts_with = "via")]
        withdraw: bool,
        /// Send it although it may have gone already, from here or from another station
        #[arg(long, conflicts_with_all = ["via", "withdraw"])]
        again: bool,
        /// Leave out the scan of the signed copy
        #[arg(long, conflicts_with_all = ["via", "withdraw"])]
        without_scans: bool,
    },
    /// Try to send what waits in the outbox, and print what is left
    Outbox,
    /// Print or set this station's mail server. Its password comes from WATCHDESK_SMTP_PASSWORD or a prompt
    Smtp(Smtp),
    /// Attach the scan of an issued report's signed copy
    Scan {
        #[command(flatten)]
        report: Issued,
        file: PathBuf,
    },
    /// Take a scan off an issued report
    RemoveScan {
        #[command(flatten)]
        report: Issued,
        /// The name of the scan's file
        name: String,
    },
}

#[derive(Args, serde::Serialize)]
pub struct Smtp {
    /// "" takes the server away
    host: Option<String>,
    #[arg(long, default_value = "", hide_default_value = true)]
    port: String,
    #[arg(long, value_parser = ["starttls", "tls", "none"], default_value = "starttls")]
    security: String,
    #[arg(long, default_value = "", hide_default_value = true)]
    user: String,
    /// The address that mail is from [default: the office's]
    #[arg(long, default_value = "", hide_default_value = true)]
    from: String,
}

pub fn standard_input() -> Result<String> {
    let mut bytes = Vec::new();
    std::io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|error| Error::refused(format!("The input cannot be read: {error}.")))?;
    watchdesk_core::text_in(&bytes)
}

fn id_of(cli: &mut Cli, Issued { form, issued }: Issued) -> Result<Value> {
    let wanted = json!({ "form": form, "issued": issued, "incident": cli.incident });
    Ok(cli.desk.call("find_issued", wanted)?["id"].clone())
}

pub fn run(cli: &mut Cli, command: Command) -> Result<()> {
    let incident = cli.incident.clone();
    match command {
        Command::Receive { files, from, accept_key, dates } => {
            let (typed, files): (Vec<_>, Vec<_>) = files.iter().partition(|file| *file == Path::new("-"));
            let files = files.into_iter().map(|file| text_of(file)).collect::<Result<Vec<_>>>()?;
            let text = (!typed.is_empty()).then(standard_input).transpose()?;
            receive(
                cli,
                json!({ "files": files, "text": text, "incident": incident, "from": from, "accept_key": accept_key, "dates": dates }),
            )
        }
        Command::Board { form } => {
            let board = cli.desk.call("board", json!({ "incident": incident, "form": form }))?;
            print_all("board", items(&board["offices"]));
            board["advice"].as_str().inspect(|advice| tell("warning", advice));
            Ok(())
        }
        Command::HandBack { office } => cli.confirm(
            "hand_back",
            json!({ "office": office, "incident": incident }),
            json!({ "handed_back": office }),
        ),
        Command::Parts { report, all } => {
            let report = id_of(cli, report)?;
            let made = cli.desk.call("text_parts", json!({ "report": report, "all": all }))?;
            warn_of(&made["warnings"]);
            print_text("part", items(&made["parts"]));
            Ok(())
        }
        Command::Send { report, via, to, withdraw, again, without_scans } => {
            let report = json!({ "report": id_of(cli, report)?, "via": via, "to": to });
            match via {
                Some(_) => cli.print("log_sending", report),
                None if withdraw => cli.confirm("withdraw_mail", report, json!({ "withdrawn": true })),
                None => {
                    let wanted = json!({ "report": report["report"], "again": again, "without_scans": without_scans });
                    cli.desk.call("queue_mail", wanted)?;
                    let is_sent = flush(cli)?.iter().all(|letter| letter["report"] != report["report"]);
                    print(&json!({ "report": report["report"], "sent": is_sent }));
                    Ok(())
                }
            }
        }
        Command::Outbox => flush(cli).map(|left| print_all("outbox", &left)),
        Command::Smtp(Smtp { host: None, .. }) => cli.print("mail_server", json!({})),
        Command::Smtp(smtp) => {
            let mut server = json!(smtp);
            if !smtp.user.is_empty() {
                server["password"] = json!(secrets::need("WATCHDESK_SMTP_PASSWORD", "The mail server's password")?);
            }
            cli.print("set_mail_server", server)
        }
        Command::Scan { report, file } => {
            let scan = json!({ "report": id_of(cli, report)?, "file": text_of(&file)? });
            cli.print("attach_scan", scan)
        }
        Command::RemoveScan { report, name } => {
            let scan = json!({ "report": id_of(cli, report)?, "name": name });
            cli.print("remove_scan", scan)
        }
    }
}

fn flush(cli: &mut Cli) -> Result<Vec<Value>> {
    cli.desk.call("try_mail_again", json!({}))?;
    cli.desk.send_outbox()?;
    let left = items(&cli.desk.call("outbox", json!({}))?).to_vec();
    for letter in &left {
        tell(
            "warning",
            &format!(
                "{} waits in the outbox. {}",
                letter["title"].as_str().unwrap_or_default(),
                letter["trouble"].as_str().unwrap_or_default()
            ),
        );
        match letter["cause"].as_str() {
            Some("may_have_gone") => tell("note", "Give --again to send it again, or --withdraw if it has arrived."),
            Some("too_large") => tell("note", "Give --without-scans to send it without the scan."),
            _ => {}
        }
    }
    Ok(left)
}

/// The rest of a pile is taken in even if some of it is not.
fn receive(cli: &mut Cli, request: Value) -> Result<()> {
    let received = cli.desk.call("receive", request)?;
    let (taken, left): (Vec<_>, Vec<_>) = items(&received)
        .iter()
        .cloned()
        .partition(|report| ["counted", "older", "duplicate"].iter().any(|fate| report["outcome"] == *fate));
    for report in &taken {
        warn_of(&report["warnings"]);
        warn_of_rows(&report["rejected"]);
        report["reason"].as_str().filter(|reason| !reason.is_empty()).inspect(|reason| tell("warning", reason));
    }
    print_all("received", &taken);
    let said = left.iter().map(|report| {
        let answer = report["asks"]
            .as_str()
            .map(|option| format!(" Answer with --{}.", option.replace('_', "-")))
            .unwrap_or_default();
        let name = report["name"].as_str().unwrap_or_default();
        let reason = report["reason"].as_str().unwrap_or_default();
        if reason.contains(name) { format!("{reason}{answer}") } else { format!("{name}: {reason}{answer}") }
    });
    match (taken.is_empty(), left.is_empty()) {
        (true, true) => Err(Error::refused("The input is empty.")),
        (_, true) => Ok(()),
        _ => Err(Error::refused(said.collect::<Vec<_>>().join("\n"))),
    }
}
