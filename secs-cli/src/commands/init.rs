//! `secs init`: a starter schema, and the JSON Schema that it points an editor to.

use std::io::Write;
use std::path::{Path, PathBuf};

use secs_schema::JSON_SCHEMA;

use crate::exit::{Failure, Outcome, Result};
use crate::terminal;

const STARTER: &str = include_str!("starter.yaml");

/// The name by which the starter refers to it.
const JSON_SCHEMA_FILE: &str = "secs-schema.json";

const EXAMPLES: &str = "\
Examples:
  secs init etcher.yaml
  secs init --json-schema > secs-schema.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The schema to create; .yaml is added to a bare name. secs-schema.json goes beside it.
    #[arg(default_value = "tool.yaml")]
    file: PathBuf,

    /// Only print the JSON Schema, to refresh your copy.
    #[arg(long, conflicts_with = "file")]
    json_schema: bool,
}

pub fn run(args: &Args) -> Result {
    if args.json_schema || args.file == Path::new("-") {
        std::io::stdout()
            .write_all(if args.json_schema { JSON_SCHEMA } else { STARTER }.as_bytes())?;
        return Ok(Outcome::Fine);
    }
    let file = match args.file.extension() {
        _ if args.file.is_dir() => args.file.join("tool.yaml"),
        Some(_) => args.file.clone(),
        None => args.file.with_extension("yaml"),
    };
    let json_schema = file.with_file_name(JSON_SCHEMA_FILE);
    if file.symlink_metadata().is_ok() || file == json_schema {
        return Err(Failure::usage(format_args!("{} is taken; name another file", file.display())));
    }
    secs_gen::output::write_files(Path::new(""), [(&file, STARTER), (&json_schema, JSON_SCHEMA)])?;
    terminal::note(format_args!("wrote {} and {}", file.display(), json_schema.display()));
    Ok(Outcome::Fine)
}
