//! `secs import`: SML templates, message libraries and tables to a schema.

use std::io::Write;
use std::path::PathBuf;

use secs_draft::import::{Column, Importer, Kind, Options, TableOptions};
use secs_runtime::{Encoding, Role};

use crate::exit::{Failure, Outcome, Result};
use crate::input::Input;
use crate::{arguments, schema, terminal};

/// The largest file. It holds the tables of the largest tools, even in UTF-16.
const MAX_FILE: u64 = 32 << 20;

const EXAMPLES: &str = "\
Examples:
  secs import host.sml > etcher.yaml
  secs import host.smd extras.sml > etcher.yaml
  secs import variables.xlsx alarms.csv > etcher.yaml
  secs import --kind events --columns id,skip,name list.txt > etcher.yaml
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

    /// The schema to extend. Only what differs from it is written [default: gem, for tables]
    #[arg(long)]
    schema: Option<PathBuf>,

    /// What the tables list: variables, status, data, constants, reports, events, alarms or commands.
    #[arg(long)]
    kind: Option<Kind>,

    /// The tables' columns from the left: id, name, doc, class, format, length, units, min, max,
    /// range, default, variables, reports, events, text, category, set, clear, parameter or skip.
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    columns: Vec<Column>,

    /// The character between the cells of a table, or `tab`.
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<u8>,

    /// SML templates, with or without prose between them; XCom, .smd or .umd message libraries; or
    /// tables in CSV, TSV or xlsx [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

fn separator(text: &str) -> std::result::Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        [only] if !b"\"\r\n".contains(only) => Ok(*only),
        _ => Err("expected one ASCII character, or `tab`"),
    }
}

pub fn run(args: &Args) -> Result {
    let (role, encoding, hex_bytes) = (args.role, args.encoding, args.bytes.is_hex());
    let tables =
        TableOptions { kind: args.kind, columns: args.columns.clone(), separator: args.separator };
    let parent =
        args.schema.as_deref().map(|path| schema::load(path).and_then(|_| schema::extends(path)));
    let parent = parent.transpose()?;
    let mut importer = Importer::new(Options { role, encoding, hex_bytes })
        .with_tables(tables)
        .extending(parent.clone());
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
    parent.inspect(|parent| schema::advise_on_saving(parent));
    terminal::note(format_args!("imported {}", imported.summary()));
    Ok(Outcome::failed_if(refused > 0 || imported.remarks.iter().any(|remark| remark.is_error)))
}
