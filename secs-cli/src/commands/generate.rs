//! `secs generate`: Rust source, for those who commit it instead of using a build script.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use secs_gen::Builder;

use crate::exit::{Failure, Outcome, Result};
use crate::{schema, terminal};

const EXAMPLES: &str = "\
Examples:
  secs generate --schema etcher.yaml --out src
  secs generate --schema etcher.yaml --out src --check
  secs generate --schema gem --streams 1,6 --messages S2F41
  secs generate --schema oven.yaml --rows LotStarted,commands
  secs generate --schema etcher.yaml --extern-path site.yaml=::site";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A built-in dialect, or the path of a schema.
    #[arg(long)]
    schema: PathBuf,

    /// Write the file in this folder, named after the dialect [default: standard output]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Write nothing, and exit with 1 if the file in --out is missing or out of date.
    #[arg(long, requires = "out")]
    check: bool,

    /// Only these streams, beside any --messages.
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',')]
    streams: Vec<u8>,

    /// Only these messages and their replies, beside any --streams.
    #[arg(long, value_name = "IDS", value_delimiter = ',')]
    messages: Vec<String>,

    /// Only these rows or tables of the dictionary, and what they refer to.
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    rows: Vec<String>,

    /// Reuse the types of this schema, all of which are generated in the module at this path.
    #[arg(long, value_name = "SCHEMA=PATH", value_parser = schema_and_path)]
    extern_path: Vec<(PathBuf, String)>,

    /// Derive Serialize and Deserialize, which needs secs-runtime's serde feature.
    #[arg(long)]
    serde: bool,
}

fn schema_and_path(text: &str) -> std::result::Result<(PathBuf, String), &'static str> {
    let (schema, path) = text.rsplit_once('=').ok_or("expected such as site.yaml=::site")?;
    Ok((schema.into(), path.into()))
}

pub fn run(args: &Args) -> Result {
    let schema = schema::load(&args.schema)?;
    let file = format!("{}.rs", schema.name());
    let builder = Builder::from_schema(schema).streams(args.streams.iter().copied());
    let mut builder = if args.rows.is_empty() { builder } else { builder.rows(&args.rows) };
    for (ancestor, path) in &args.extern_path {
        builder = builder.extern_path(Builder::from_schema(schema::load(ancestor)?), path);
    }
    let source = builder.messages(&args.messages).serde(args.serde).generate()?;
    match &args.out {
        Some(folder) if args.check => return check(&folder.join(file), &source),
        Some(folder) => secs_gen::output::write_files(folder, [(file, source)])?,
        None => io::stdout().write_all(source.as_bytes())?,
    }
    Ok(Outcome::Fine)
}

fn check(path: &Path, source: &str) -> Result {
    let shown = path.display();
    let committed = match fs::read(path) {
        Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Err(Failure::input(format_args!(
                "{shown} is missing; run this without --check"
            )));
        }
        Err(error) => return Err(Failure::usage(format_args!("cannot read {shown}: {error}"))),
    };
    // The files are compared by lines, because git on Windows changes line endings.
    if committed.lines().eq(source.lines()) {
        return Ok(Outcome::Fine);
    }
    let line =
        1 + committed.lines().zip(source.lines()).take_while(|(old, new)| old == new).count();
    terminal::error(format_args!(
        "{shown} is out of date from line {line}; run this without --check"
    ));
    Ok(Outcome::Errors)
}
