//! `watchdesk-cli`: the desk's API for scripts. It holds no rule.

mod arguments;
mod calls;
mod chain;
mod commands;
mod deadlines;
mod importing;
mod inbox;
mod incidents;
mod network;
mod output;
mod pins;
mod secrets;
mod sets;
mod stations;
mod tasks;

use std::process::ExitCode;

use clap::Parser;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    match commands::run(arguments::Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let field = error.field.map(|field| format!(" [field: {field}]")).unwrap_or_default();
            output::tell("error", &format!("{}{field}", error.message));
            ExitCode::FAILURE
        }
    }
}
