//! `secs import`: SML templates and message libraries to a schema.

use std::io::Write;
use std::path::PathBuf;

use secs_draft::import::{Importer, Options};
use secs_runtime::{Encoding, Role};
use secs_schema::wording::counted;

use crate::exit::{Failure, Outcome, Result};
use crate::input::Input;
use crate::{arguments, terminal};

/// The largest file. A whole manual as text is a fraction of this.
const MAX_FILE: u64 = 4 << 20;

const EXAMPLES: &str = "\
Examples:
  secs import host.sml > etcher.yaml
  secs import host.smd extras.sml > etcher.yaml
  pdftotext -layout manual.pdf - | secs import > etcher.yaml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Who sends the templates that are marked OUTPUT.
    #[arg(long, value_parser = arguments::role(), default_value = "host")]
    role: Role,

    /// The encoding of files that are not UTF-8 or UTF-16, such as shift_jis, gbk or big5.
    #[arg(long, value_name = "NAME", value_parser = secs_traffic::read::encoding_named)]
    encoding: Option<Encoding>,

    #[command(flatten)]
    bytes: arguments::BytesArg,

    /// SML templates, with or without prose between them, or XCom, .smd or .umd message libraries
    /// [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(args: &Args) -> Result {
    let (role, encoding, hex_bytes) = (args.role, args.encoding, args.bytes.is_hex());
    let mut importer = Importer::new(Options { role, encoding, hex_bytes });
    let mut refused = 0;
    for input in Input::open_each(&args.files) {
        let mut input = input?;
        let bytes = input.read_all(MAX_FILE)?;
        if let Err(why) = importer.add(&input.name, &bytes) {
            terminal::error(why);
            refused += 1;
        }
    }
    if refused == args.files.len().max(1) {
        return Ok(Outcome::Errors);
    }
    let imported = importer.finish().map_err(Failure::input)?;
    for remark in &imported.remarks {
        let report = if remark.is_error { terminal::error } else { terminal::warning };
        report(&remark.text);
    }
    let mut out = terminal::stdout();
    out.write_all(imported.text.as_bytes())?;
    out.flush()?;
    terminal::note(format_args!("imported {}", counted(imported.messages, "message")));
    Ok(Outcome::failed_if(refused > 0 || imported.remarks.iter().any(|remark| remark.is_error)))
}
