//! `secs encode`: SML or JSON Lines to hex.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use secs_runtime::Role;
use secs_schema::wording::Hex;
use secs_traffic::read::{Event, Form, Options};
use secs_traffic::write::{Framer, Wrapping};

use crate::arguments::{self, TextArgs};
use crate::exit::{Outcome, Result};
use crate::input::Input;
use crate::schema::SchemaArg;
use crate::terminal;

const EXAMPLES: &str = r#"Examples:
  echo 'S1F3 W <L <U4 7>> .' | secs encode --frame hsms --device 1
  echo '{"message": "S1F3", "fields": {"svids": [7]}}' | secs encode --schema gem"#;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    schema: SchemaArg,

    /// What to write on each line.
    #[arg(long, default_value = "body")]
    frame: Framing,

    /// Also write messages that break the schema, to test a tool with.
    #[arg(long)]
    unchecked: bool,

    /// The device ID of every header [default: each message's own, or 0]
    #[arg(long, value_name = "N", value_parser = arguments::device())]
    device: Option<u16>,

    /// The sender of messages that name none [default: as the schema says, or host]
    #[arg(long, value_parser = arguments::role())]
    role: Option<Role>,

    #[command(flatten)]
    text: TextArgs,

    /// The messages, in SML or JSON Lines [default: standard input]
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Framing {
    /// A message's body.
    Body,
    /// A SECS-I block, from its length to its checksum.
    Secs1,
    /// An HSMS frame.
    Hsms,
}

impl From<Framing> for Wrapping {
    fn from(framing: Framing) -> Self {
        match framing {
            Framing::Body => Self::Body,
            Framing::Secs1 => Self::Secs1,
            Framing::Hsms => Self::Hsms,
        }
    }
}

pub fn run(args: &Args) -> Result {
    let schema = args.schema.load()?;
    let options = Options { role: args.role, ..Options::new(Form::Messages, schema.clone()) };
    let input = Input::open(args.file.as_deref())?;
    let file = input.name.clone();
    let mut traffic = input.traffic(args.text.apply(options));
    let mut framer = Framer::new(&schema, args.device);
    let (mut out, mut failed) = (terminal::stdout(), false);
    while let Some(event) = traffic.next() {
        match event? {
            Event::Message(recorded)
                if terminal::admit(&file, &schema, &recorded, args.unchecked) =>
            {
                let place = recorded.place;
                match framer.frame(recorded, args.frame.into()) {
                    Ok(lines) => {
                        lines.iter().try_for_each(|line| writeln!(out, "{}", Hex(line)))?
                    }
                    Err(reason) => {
                        terminal::error(format_args!("{file}: {place}: {reason}"));
                        failed = true;
                    }
                }
            }
            Event::Message(_) => failed = true,
            Event::Damage(damage) => {
                terminal::error(format_args!("{file}: {damage}"));
                failed = true;
            }
            Event::Note(note) => terminal::warning(format_args!("{file}: {note}")),
            Event::Unanswered(_) => {}
        }
        if traffic.traffic.may_block() {
            out.flush()?;
        }
    }
    Ok(Outcome::failed_if(failed))
}
