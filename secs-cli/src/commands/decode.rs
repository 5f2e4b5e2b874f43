//! `secs decode`: reads traffic and checks it.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use secs_runtime::MessageId;
use secs_schema::Schema;
use secs_traffic::read::{Event, Form, NoteKind, Recorded};
use secs_traffic::report::{Checked, Printer, Summary, Transactions};

use crate::arguments::{OutputForm, TrafficArgs};
use crate::exit::{Outcome, Result};
use crate::input::Input;
use crate::terminal::{self, Progress};

const EXAMPLES: &str = "\
Examples:
  secs decode --schema etcher.yaml capture.pcapng
  secs decode --only S6F11,S5 --output json host.log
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

    /// The log, recording or capture [default: standard input]
    file: Option<PathBuf>,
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
    let (form, schema) = (options.form, options.schema.clone());
    let input = Input::open(args.file.as_deref())?;
    let mut run = Run {
        args,
        schema: &schema,
        file: input.name.clone(),
        printer: args.output.printer(options.encoding).explain(args.explain),
        echo: args.output == OutputForm::Sml && !io::stdout().is_terminal(),
        transactions: Transactions::default(),
        summary: Summary::default(),
    };
    let mut traffic = input.traffic(options);
    let (mut out, mut progress) = (terminal::stdout(), Progress::start());
    while let Some(event) = traffic.next() {
        run.event(&mut out, event?)?;
        if traffic.traffic.may_block() {
            out.flush()?;
            progress.show(traffic.traffic.bytes_read(), traffic.size, run.summary.messages());
        }
    }
    // A bare body is no conversation.
    if !matches!(form, Form::Body(_)) {
        let unanswered =
            run.transactions.into_unanswered().filter(|request| args.shows(request.id));
        unanswered.for_each(|request| run.summary.unanswered(request));
    }
    terminal::stderr(&run.summary);
    Ok(Outcome::failed_if(run.summary.has_errors()))
}

struct Run<'a> {
    args: &'a Args,
    schema: &'a Schema,
    file: String,
    printer: Printer,
    /// Whether findings also go to standard error, as nobody may be reading the comments.
    echo: bool,
    transactions: Transactions,
    summary: Summary,
}

impl Run<'_> {
    fn event(&mut self, out: &mut dyn Write, event: Event) -> io::Result<()> {
        match event {
            Event::Message(recorded) => self.message(out, recorded),
            Event::Damage(damage) => {
                self.summary.damage();
                if self.echo {
                    terminal::error(format_args!("{}: {damage}", self.file));
                }
                self.printer.damage(out, &damage)
            }
            Event::Note(note) => {
                self.summary.note(note.kind);
                if note.kind == NoteKind::Skipped {
                    terminal::warning(format_args!("{}: {note}", self.file));
                } else if self.args.only.is_empty() {
                    self.printer.note(out, &note)?;
                }
                Ok(())
            }
        }
    }

    fn message(&mut self, out: &mut dyn Write, mut recorded: Recorded) -> io::Result<()> {
        let request = self.transactions.close(&recorded);
        recorded.sender = recorded.sender.or_else(|| Some(request?.sender?.peer()));
        if let Some(oldest) =
            self.transactions.open(&recorded).filter(|old| self.args.shows(old.id))
        {
            self.summary.unanswered(oldest);
        }
        if !self.args.shows(recorded.message.id()) {
            self.summary.hidden();
            return Ok(());
        }
        let checked = Checked::new(self.schema, &recorded).answering(request);
        self.summary.message(&checked);
        if self.echo {
            terminal::findings(&self.file, &checked);
        }
        self.printer.message(out, &checked)
    }
}
