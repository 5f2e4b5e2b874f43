//! The `secs` command: arguments, files and the terminal, over the libraries.

mod arguments;
mod commands;
mod exit;
mod input;
mod link;
mod schema;
mod terminal;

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

fn main() -> ExitCode {
    exit::code(Cli::parse().command.run())
}
