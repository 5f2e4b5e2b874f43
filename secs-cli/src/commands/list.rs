//! `secs list`: one line for each message.

use std::io::Write;

use secs_runtime::ReplyRule;

use crate::exit::{Outcome, Result};
use crate::schema::SchemaArg;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  secs list --schema etcher.yaml
  secs list | grep -i alarm";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    schema: SchemaArg,
}

pub fn run(args: &Args) -> Result {
    let schema = args.schema.load()?;
    let messages = &schema.model().messages;
    let width =
        messages.iter().map(|message| message.name.written.len()).max().unwrap_or(0).min(40);
    let mut out = terminal::stdout();
    for message in messages {
        let wait = match message.reply {
            ReplyRule::Required => "W",
            ReplyRule::Optional => "[W]",
            ReplyRule::None => "",
        };
        let doc: Vec<_> = message.doc.iter().flat_map(|doc| doc.split_whitespace()).collect();
        let (id, direction, name) = (message.id, message.direction, &message.name.written);
        let line = format!("{id:7} {wait:3} {direction:5}  {name:width$}  {}", doc.join(" "));
        writeln!(out, "{}", terminal::printable(line.trim_end()))?;
    }
    out.flush()?;
    Ok(Outcome::Fine)
}
