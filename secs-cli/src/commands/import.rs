//! `secs import`: SML templates to a schema.

use std::io::Write;
use std::path::PathBuf;

use secs_draft::import::import;
use secs_runtime::{Encoding, Role};
use secs_schema::wording::counted;

use crate::exit::{Failure, Outcome, Result};
use crate::input::Input;
use crate::{arguments, terminal};

/// The largest file of templates. A whole manual as text is a fraction of this.
const MAX_FILE: u64 = 4 << 20;

const EXAMPLES: &str = "\
Examples:
  secs import host.sml > etcher.yaml
  pdftotext -layout manual.pdf - | secs import > etcher.yaml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Who sends the templates that are marked OUTPUT.
    #[arg(long, value_parser = arguments::role(), default_value = "host")]
    role: Role,

    /// The file's encoding if it is not UTF-8 or UTF-16, such as shift_jis, gbk or big5.
    #[arg(long, value_name = "NAME", value_parser = secs_traffic::read::encoding_named)]
    encoding: Option<Encoding>,

    /// The templates, with or without prose between them [default: standard input]
    file: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result {
    let mut input = Input::open(args.file.as_deref())?;
    let text = text(&input.read_all(MAX_FILE)?, args.encoding, &input.name)?;
    let imported = import(&text, &input.name, args.role).map_err(Failure::input)?;
    for remark in &imported.remarks {
        let report = if remark.is_error { terminal::error } else { terminal::warning };
        report(format!("{}: line {}: {}", input.name, remark.line, remark.text));
    }
    if imported.messages == 0 {
        return Err(Failure::input(format_args!("{}: found no templates", input.name)));
    }
    let mut out = terminal::stdout();
    out.write_all(imported.text.as_bytes())?;
    out.flush()?;
    terminal::note(format_args!("imported {}", counted(imported.messages, "message")));
    Ok(Outcome::failed_if(imported.remarks.iter().any(|remark| remark.is_error)))
}

/// Without a known encoding, what is not UTF-8 is marked as lost rather than guessed at.
fn text(bytes: &[u8], encoding: Option<Encoding>, file: &str) -> Result<String> {
    let before = match secs_schema::file_text(bytes) {
        Ok(text) => return Ok(text),
        Err(before) => before,
    };
    let line = before.matches('\n').count() + 1;
    let text = match encoding {
        Some(encoding) => encoding.decode(bytes).ok_or_else(|| {
            Failure::input(format_args!("{file} is not text in {}", encoding.name()))
        })?,
        None => {
            let advice = "what is not ASCII is lost; name the encoding with --encoding";
            terminal::warning(format_args!("{file}: line {line}: this is not UTF-8, so {advice}"));
            String::from_utf8_lossy(bytes)
        }
    };
    Ok(secs_schema::file_text(text.as_bytes()).unwrap_or_else(|readable| readable))
}
