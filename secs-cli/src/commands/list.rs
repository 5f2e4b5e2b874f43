//! `secs list`: one line for each message, or for each row of a table.

use std::io::Write;

use clap::ValueEnum;
use secs_gen::diff::words;
use secs_gen::tables::{self, Table};
use secs_runtime::ReplyRule;
use secs_schema::model::{Class, Model};

use crate::exit::{Outcome, Result};
use crate::schema::SchemaArg;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  secs list --schema etcher.yaml
  secs list | grep -i alarm
  secs list variables --schema etcher.yaml | grep -i pressure";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What to list. `status`, `data` and `constants` are the classes of variable.
    #[arg(default_value = "messages")]
    table: Listing,

    #[command(flatten)]
    schema: SchemaArg,
}

#[derive(Clone, Copy, ValueEnum)]
enum Listing {
    Messages,
    Variables,
    Status,
    Data,
    Constants,
    Reports,
    Events,
    Alarms,
    Commands,
    Traces,
}

pub fn run(args: &Args) -> Result {
    let schema = args.schema.load()?;
    let model = schema.model();
    let [status, data, constants] = Class::WORDS.map(|(_, class)| Table::Variables(class));
    let lines = match args.table {
        Listing::Messages => messages(model),
        Listing::Variables => rows(model, &[status, data, constants]),
        Listing::Status => rows(model, &[status]),
        Listing::Data => rows(model, &[data]),
        Listing::Constants => rows(model, &[constants]),
        Listing::Reports => rows(model, &[Table::Reports]),
        Listing::Events => rows(model, &[Table::Events]),
        Listing::Alarms => rows(model, &[Table::Alarms]),
        Listing::Commands => rows(model, &[Table::Commands]),
        Listing::Traces => rows(model, &[Table::Traces]),
    };
    if lines.is_empty() && !matches!(args.table, Listing::Messages) {
        terminal::note(format_args!("{} has no such rows", schema.name()));
    }
    let mut out = terminal::stdout();
    for line in lines {
        writeln!(out, "{}", terminal::printable(line.trim_end()))?;
    }
    out.flush()?;
    Ok(Outcome::Fine)
}

fn messages(model: &Model) -> Vec<String> {
    let width = column(model.messages.iter().map(|message| message.name.written.len()));
    let lines = model.messages.iter().map(|message| {
        let wait = match message.reply {
            ReplyRule::Required => "W",
            ReplyRule::Optional => "[W]",
            ReplyRule::None => "",
        };
        let (id, direction, name) = (message.id, message.direction, &message.name.written);
        format!("{id:7} {wait:3} {direction:5}  {name:width$}  {}", one_line(&message.doc))
    });
    lines.collect()
}

fn rows(model: &Model, tables: &[Table]) -> Vec<String> {
    let dictionary = &model.dictionary;
    let mut rows: Vec<_> =
        tables::rows(dictionary).filter(|row| tables.contains(&row.table)).collect();
    rows.sort_by_key(|row| row.index);
    let ids = column(rows.iter().map(|row| row.heading(dictionary).id.to_string().len()));
    let names = column(rows.iter().map(|row| row.name(dictionary).len()));
    let lines = rows.into_iter().map(|row| {
        let heading = row.heading(dictionary);
        let (id, name) = (heading.id.to_string(), &heading.name.written);
        let mut parts = vec![format!("{id:ids$}  {name:names$}")];
        parts.extend(words::row(model, row));
        parts.push(one_line(&heading.doc));
        parts.join("  ")
    });
    lines.collect()
}

fn column(widths: impl Iterator<Item = usize>) -> usize {
    widths.max().unwrap_or(0).min(40)
}

fn one_line(doc: &Option<String>) -> String {
    doc.iter().flat_map(|doc| doc.split_whitespace()).collect::<Vec<_>>().join(" ")
}
