//! One module for each command: its arguments, and a `run` that returns how it ended.

use clap::Subcommand;

use crate::exit::Result;

#[derive(Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result {
        match self {}
    }
}
