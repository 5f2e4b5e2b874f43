//! One module for each command: its arguments, and a `run` that returns how it ended.

mod decode;
mod encode;

use clap::Subcommand;

use crate::exit::Result;

#[derive(Subcommand)]
pub enum Command {
    /// Read a log, a recording or a capture, and check it against a schema.
    Decode(decode::Args),
    /// Turn SML or JSON Lines into hex.
    Encode(encode::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Decode(args) => decode::run(&args),
            Self::Encode(args) => encode::run(&args),
        }
    }
}
