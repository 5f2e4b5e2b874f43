//! One module for each command: its arguments, and a `run` that returns how it ended.

mod check;
mod collect;
mod completions;
mod decode;
mod diff;
mod discover;
mod docs;
mod encode;
mod generate;
mod import;
mod infer;
mod init;
mod list;
mod send;
mod simulate;

use clap::Subcommand;

use crate::exit::Result;

#[derive(Subcommand)]
pub enum Command {
    /// Write a starter schema, set up for editors to complete and check.
    Init(init::Args),
    /// Report the mistakes in schemas.
    Check(check::Args),
    /// List a schema's messages, or a table of its dictionary.
    List(list::Args),
    /// Generate Rust from a schema.
    Generate(generate::Args),
    /// Write a host interface manual, as HTML or Markdown.
    Docs(docs::Args),
    /// Compare two schemas, and say what breaks the wire or the Rust API.
    Diff(diff::Args),
    /// Read a log, a recording or a capture, and check it against a schema.
    Decode(decode::Args),
    /// Turn SML or JSON Lines into hex.
    Encode(encode::Args),
    /// Send SML or JSON Lines over a link, and print the replies.
    Send(send::Args),
    /// Answer as a schema says, until stopped.
    Simulate(simulate::Args),
    /// Be the host of one tool or many, and pass on their events, alarms and samples.
    Collect(collect::Args),
    /// Turn SML templates, message libraries and tables into a schema.
    Import(import::Args),
    /// Work out from traffic how a tool departs from a schema.
    Infer(infer::Args),
    /// Ask a tool for its variables, events and alarms, and print a schema.
    Discover(discover::Args),
    /// Print a shell's completion script.
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Init(args) => init::run(&args),
            Self::Check(args) => check::run(&args),
            Self::List(args) => list::run(&args),
            Self::Generate(args) => generate::run(&args),
            Self::Docs(args) => docs::run(&args),
            Self::Diff(args) => diff::run(&args),
            Self::Decode(args) => decode::run(&args),
            Self::Encode(args) => encode::run(&args),
            Self::Send(args) => send::run(&args),
            Self::Simulate(args) => simulate::run(&args),
            Self::Collect(args) => collect::run(&args),
            Self::Import(args) => import::run(&args),
            Self::Infer(args) => infer::run(&args),
            Self::Discover(args) => discover::run(&args),
            Self::Completions(args) => completions::run(&args),
        }
    }
}
