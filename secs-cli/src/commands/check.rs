//! `secs check`: reports the mistakes in schemas.

use std::io::Write;
use std::path::PathBuf;

use crate::exit::{Failure, Outcome, Result};
use crate::{schema, terminal};

const EXAMPLES: &str = "\
Examples:
  secs check etcher.yaml
  secs check tools/*.yaml common/";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files, folders or built-in dialects; `-` is standard input.
    #[arg(value_name = "SCHEMA", required = true)]
    schemas: Vec<PathBuf>,
}

pub fn run(args: &Args) -> Result {
    let mut worst = 0;
    for path in &args.schemas {
        match schema::load(path) {
            Ok(schema) => {
                let count = schema.model().messages.len();
                let (name, plural) =
                    (terminal::printable(path.display()), if count == 1 { "" } else { "s" });
                // A closed pipe must not hide a later schema's mistakes from the exit status.
                let _ = writeln!(std::io::stdout(), "{name}: ok, {count} message{plural}");
            }
            Err(Failure::Reported(status)) => worst = status.max(worst),
            Err(failure) => return Err(failure),
        }
    }
    if worst == 0 { Ok(Outcome::Fine) } else { Err(Failure::Reported(worst)) }
}
