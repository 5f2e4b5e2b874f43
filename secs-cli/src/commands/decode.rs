//! `secs decode`: reads traffic and checks it.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use secs_runtime::MessageId;
use secs_schema::Schema;
use secs_traffic::meaning::Follower;
use secs_traffic::read::{Event, NoteKind};
use secs_traffic::report::{Checked, Printer, Summary};

use crate::arguments::{OutputForm, TrafficArgs};
use crate::exit::{Outcome, Result};
use crate::input::read_traffic;
use crate::terminal::{self, Progress};

const EXAMPLES: &str = "\
Examples:
  secs decode --schema etcher.yaml capture.pcapng
  secs decode --only S6F11,S5 --output json host.log
  secs decode --join monday.csv tuesday.csv
  echo 0A 00 0A 81 01 80 01 00 03 C5 0D 01 E2 | secs decode --explain
  echo 01 02 21 01 01 01 00 | secs decode --input body --message S2F42";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    traffic: TrafficArgs,

    /// The form of the output.
    #[arg(long, value_name = "FORM", default_value = "sml")]
    output: OutputForm,

    /// Lay out each byte with its meaning.
    #[arg(long)]
    explain: bool,

    /// Show only these messages and streams, such as S6F11,S5.
    #[arg(long, value_name = "IDS", value_delimiter = ',', value_parser = Wanted::parse)]
    only: Vec<Wanted>,

    /// The logs, recordings or captures [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

/// A message, or a whole stream.
#[derive(Clone, Copy)]
struct Wanted {
    stream: u8,
    function: Option<u8>,
}

impl Wanted {
    fn parse(text: &str) -> std::result::Result<Self, secs_runtime::ParseIdError> {
        let whole = !text.contains(['F', 'f']);
        let id: MessageId = format!("{}{}", text.trim(), if whole { "F0" } else { "" }).parse()?;
        Ok(Self { stream: id.stream(), function: (!whole).then(|| id.function()) })
    }

    fn matches(self, id: MessageId) -> bool {
        self.stream == id.stream() && self.function.is_none_or(|only| only == id.function())
    }
}

impl Args {
    fn shows(&self, id: MessageId) -> bool {
        self.only.is_empty() || self.only.iter().any(|wanted| wanted.matches(id))
    }
}

pub fn run(args: &Args) -> Result {
    let options = args.traffic.options()?;
    let mut run = Run {
        args,
        schema: &options.schema,
        printer: args.output.printer(options.encoding).explain(args.explain),
        echo: args.output == OutputForm::Sml && !io::stdout().is_terminal(),
        summary: Summary::default(),
        follower: Follower::new(options.encoding),
    };
    let (mut out, mut progress) = (terminal::stdout(), Progress::start());
    read_traffic(&args.files, &options, args.traffic.join, |input| {
        if args.files.len() > 1 {
            run.printer.start_file(&mut out, &input.name)?;
            run.summary.start_file(&input.name);
        }
        if !input.is_continuation {
            run.follower.start_file();
        }
        while let Some(event) = input.next() {
            run.event(&mut out, &input.name, event?)?;
            if input.traffic.may_block() {
                out.flush()?;
                progress.show(input.traffic.bytes_read(), input.size, run.summary.messages());
            }
        }
        Ok(())
    })?;
    out.flush()?;
    terminal::stderr(&run.summary);
    Ok(Outcome::failed_if(run.summary.has_errors()))
}

struct Run<'a> {
    args: &'a Args,
    schema: &'a Schema,
    printer: Printer,
    /// Whether findings also go to standard error, as nobody may be reading the comments.
    echo: bool,
    summary: Summary,
    follower: Follower,
}

impl Run<'_> {
    fn event(&mut self, out: &mut dyn Write, file: &str, event: Event) -> io::Result<()> {
        match event {
            Event::Message(recorded) if self.args.shows(recorded.message.id()) => {
                let checked = Checked::following(self.schema, &recorded, &mut self.follower);
                self.summary.message(&checked);
                if self.echo {
                    terminal::findings(file, &checked);
                }
                self.printer.message(out, &checked)?;
            }
            Event::Message(recorded) => {
                self.follower.pass(self.schema.model(), &recorded);
                self.summary.hidden();
            }
            Event::Damage(damage) => {
                self.summary.damage();
                if self.echo {
                    terminal::error(format_args!("{file}: {damage}"));
                }
                self.printer.damage(out, &damage)?;
            }
            Event::Note(note) => {
                self.summary.note(note.kind);
                if note.kind == NoteKind::Skipped {
                    terminal::warning(format_args!("{file}: {note}"));
                } else if self.args.only.is_empty() {
                    self.printer.note(out, &note)?;
                }
            }
            Event::Unanswered(request) if self.args.shows(request.id) => {
                self.summary.unanswered(&request);
            }
            Event::Unanswered(_) => {}
        }
        Ok(())
    }
}
