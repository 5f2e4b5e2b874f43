//! `secs docs`: a schema as a host interface manual.

use std::path::PathBuf;

use clap::ValueEnum;
use secs_gen::manual::{self, Manual};

use crate::exit::{Outcome, Result};
use crate::{schema, terminal};

const EXAMPLES: &str = "\
Examples:
  secs docs --schema etcher.yaml --out manual
  secs docs --schema gem --out docs/gem --format markdown";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A built-in dialect, or the path of a schema.
    #[arg(long)]
    schema: PathBuf,

    /// The folder to write to. An earlier manual in it is replaced, and other files are kept.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// What to write.
    #[arg(long, default_value = "html")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A site that opens from disk, starting at index.html.
    Html,
    /// Pages for a repository, starting at README.md.
    Markdown,
}

pub fn run(args: &Args) -> Result {
    let schema = schema::load(&args.schema)?;
    let format = match args.format {
        Format::Html => manual::Format::Html,
        Format::Markdown => manual::Format::Markdown,
    };
    Manual::new(&schema)?.write(&args.out, format)?;
    terminal::note(format_args!("wrote {}", args.out.join(format.front_page()).display()));
    Ok(Outcome::Fine)
}
