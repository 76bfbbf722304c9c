//! `pin …`

use clap::Subcommand;
use serde_json::json;
use watchdesk_core::Result;

use crate::commands::Cli;
use crate::output::{print, tell};
use crate::secrets;

#[derive(Subcommand)]
pub enum Command {
    /// Turn PINs on, with the officer as administrator. The PIN comes from WATCHDESK_NEW_PIN or a prompt
    On,
    /// Turn PINs off, and forget them all
    Off,
    /// Set a person's PIN, from WATCHDESK_NEW_PIN or a prompt
    Set {
        /// [default: the officer]
        name: Option<String>,
    },
    /// Make the officer an administrator with a new PIN. The code comes from WATCHDESK_RECOVERY_CODE or a prompt
    Recover,
    /// Make a new recovery code in place of the old
    RecoveryCode,
}

pub fn run(cli: &mut Cli, command: Command) -> Result<()> {
    let officer = cli.overview["officer"].clone();
    let new_pin = || secrets::new("WATCHDESK_NEW_PIN", "New PIN");
    let (call, arguments) = match command {
        Command::Off => return cli.confirm("turn_pins_off", json!({}), json!({ "pins": "off" })),
        Command::Set { name } => {
            let person = name.map_or(officer, Into::into);
            return cli.confirm("set_pin", json!({ "person": person, "pin": new_pin()? }), json!({ "person": person }));
        }
        Command::On => ("turn_pins_on", json!({ "pin": new_pin()? })),
        Command::RecoveryCode => ("new_recovery_code", json!({})),
        Command::Recover => {
            let code = secrets::need("WATCHDESK_RECOVERY_CODE", "Recovery code")?;
            ("recover", json!({ "code": code, "person": officer, "pin": new_pin()? }))
        }
    };
    print(&cli.desk.call(call, arguments)?);
    tell("warning", "The recovery code is shown only this once. Keep it on paper, away from the computer.");
    Ok(())
}
