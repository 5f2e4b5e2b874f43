//! `secs check`: reports the mistakes in schemas.

use std::io::Write;
use std::path::PathBuf;

use secs_schema::model::Model;
use secs_schema::wording::{counted, printable};

use crate::exit::{Failure, Outcome, Result};
use crate::schema;

const EXAMPLES: &str = "\
Examples:
  secs check etcher.yaml
  secs check --deny-warnings tools/*.yaml common/";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files, folders or built-in dialects; `-` is standard input.
    #[arg(value_name = "SCHEMA", required = true)]
    schemas: Vec<PathBuf>,

    /// Exit with 1 if a schema has a warning.
    #[arg(long)]
    deny_warnings: bool,
}

pub fn run(args: &Args) -> Result {
    let mut worst = 0;
    for path in &args.schemas {
        match schema::load(path) {
            Ok(schema) => {
                let warnings = schema.warnings().iter().count();
                let verdict = if args.deny_warnings && warnings > 0 {
                    worst = worst.max(1);
                    format!("{} denied", counted(warnings, "warning"))
                } else {
                    format!("ok, {}", contents(schema.model()))
                };
                // A closed pipe must not hide a later schema's mistakes from the exit status.
                let _ = writeln!(std::io::stdout(), "{}: {verdict}", printable(path.display()));
            }
            Err(Failure::Reported(status)) => worst = status.max(worst),
            Err(failure) => return Err(failure),
        }
    }
    if worst == 0 { Ok(Outcome::Fine) } else { Err(Failure::Reported(worst)) }
}

fn contents(model: &Model) -> String {
    let dictionary = &model.dictionary;
    let tables = [
        (dictionary.variables.len(), "variable"),
        (dictionary.reports.len(), "report"),
        (dictionary.events.len(), "event"),
        (dictionary.alarms.len(), "alarm"),
        (dictionary.commands.len(), "command"),
        (dictionary.traces.len(), "trace"),
    ];
    let tables = tables.into_iter().filter(|(count, _)| *count > 0);
    let counts = [(model.messages.len(), "message")].into_iter().chain(tables);
    counts.map(|(count, noun)| counted(count, noun)).collect::<Vec<_>>().join(", ")
}
