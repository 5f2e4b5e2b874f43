//! `secs simulate`: answers as the schema says, until stopped.

mod gem;
mod script;

use std::path::PathBuf;

use secs_runtime::Role;
use secs_traffic::answer::Fallback;

use crate::arguments::{OutputForm, TextArgs};
use crate::exit::{Failure, Outcome, Result};
use crate::link::{self, LinkArgs, Script, Transcript, View};
use crate::schema::SchemaArg;

const EXAMPLES: &str = "\
Examples:
  secs simulate --listen 5000 --schema etcher.yaml
  secs simulate --listen 5000 --schema oven.yaml --script lots.txt --state oven.state
  secs simulate --serial /dev/ttyUSB0 --device 10 --schema c5200 --replies busy.sml
  secs simulate --connect 127.0.0.1:5000 --role host --output json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    schema: SchemaArg,

    /// Replies in SML or JSON Lines, to use before the schema's. Several of one SxFy take turns.
    #[arg(long, value_name = "FILE")]
    replies: Option<PathBuf>,

    /// Also use replies that break the schema, to test the peer with.
    #[arg(long, requires = "replies")]
    unchecked: bool,

    /// What the machine and its operator do, a step to a line. `-` is standard input.
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,

    /// The folder for what must survive a restart [default: memory]
    #[arg(long, value_name = "DIR")]
    state: Option<PathBuf>,

    /// The form of the output.
    #[arg(long, value_name = "FORM", default_value = "sml")]
    output: OutputForm,

    #[command(flatten)]
    text: TextArgs,

    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: &Args) -> Result {
    let (schema, role) = (args.schema.load()?, args.link.role.unwrap_or(Role::Equipment));
    let script = Script::new(schema.clone(), role, &args.text, args.unchecked);
    let mut answers =
        link::answerer(&script, &args.link, args.replies.as_deref(), Fallback::AnySample)?;
    let printer = args.output.printer(args.text.encoding);
    let transcript = Transcript::new(schema.clone(), printer, View::Everything);
    if role == Role::Equipment && schema.model().dictionary.is_given {
        gem::run(args, schema.dictionary(), answers, transcript)?;
    } else if args.script.is_some() || args.state.is_some() {
        return Err(Failure::usage(
            "--script and --state are for equipment whose schema has a dictionary",
        ));
    } else {
        link::run(&args.link, transcript, link::bare(&schema, role), async |mut session| {
            link::serve(&mut answers, &mut session.handles).await;
            Ok(())
        })?;
    }
    Ok(Outcome::Fine)
}
