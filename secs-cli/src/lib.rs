//! The inside of the `secs` command. It is a library only so that tests and fuzzers can reach the
//! readers: nothing here is public API.

#![doc(hidden)]
#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

pub mod arguments;
mod commands;
mod draft;
pub mod exit;
pub mod import;
pub mod infer;
pub mod input;
mod link;
pub mod report;
pub mod schema;
pub mod terminal;
pub mod traffic;

use std::process::ExitCode;

use clap::Parser;

/// Check schemas, generate code, and read, write and send SECS traffic.
#[derive(Parser)]
#[command(name = "secs", version, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const EXIT_STATUS: &str = "\
Exit status:
  0  fine, warnings included
  1  the input has errors
  2  wrong usage, or a file or link that cannot be opened";

pub fn main() -> ExitCode {
    exit::code(Cli::parse().command.run())
}
