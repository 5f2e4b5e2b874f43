//! `secs encode`: SML or JSON Lines to hex.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use secs_runtime::hsms::Frame;
use secs_runtime::secs1::{self, Block};
use secs_runtime::{Header, Role};
use secs_schema::Schema;
use secs_schema::wording::Hex;
use secs_traffic::read::{Event, Form, Options, Recorded};
use secs_traffic::report::{Checked, Transactions};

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

pub fn run(args: &Args) -> Result {
    let schema = args.schema.load()?;
    let options = Options { role: args.role, ..Options::new(Form::Messages, schema.clone()) };
    let input = Input::open(args.file.as_deref())?;
    let file = input.name.clone();
    let mut traffic = input.traffic(args.text.apply(options));
    let mut encoder = Encoder { args, schema: &schema, open: Transactions::default(), system: 0 };
    let (mut out, mut failed) = (terminal::stdout(), false);
    while let Some(event) = traffic.next() {
        match event? {
            Event::Message(recorded) => match encoder.lines(recorded, &file) {
                Some(lines) => lines.iter().try_for_each(|line| writeln!(out, "{}", Hex(line)))?,
                None => failed = true,
            },
            Event::Damage(damage) => {
                terminal::error(format_args!("{file}: {damage}"));
                failed = true;
            }
            Event::Note(note) => terminal::warning(format_args!("{file}: {note}")),
        }
        if traffic.traffic.may_block() {
            out.flush()?;
        }
    }
    Ok(Outcome::failed_if(failed))
}

struct Encoder<'a> {
    args: &'a Args,
    schema: &'a Schema,
    open: Transactions,
    /// The latest system bytes of a message that answers none.
    system: u32,
}

impl Encoder<'_> {
    /// The bytes of each line, or `None` once the reason is on standard error.
    fn lines(&mut self, mut recorded: Recorded, file: &str) -> Option<Vec<Vec<u8>>> {
        if self.args.unchecked {
            recorded
                .warnings
                .iter()
                .for_each(|text| terminal::warning(format_args!("{file}: {text}")));
        } else if !terminal::findings(file, &Checked::new(self.schema, &recorded)) {
            return None;
        }
        let (sender, header) = self.address(&mut recorded);
        let (place, body) = (recorded.place, recorded.message.into_body());
        let size = body.len();
        let lines = match self.args.frame {
            Framing::Body => Some(vec![body]),
            Framing::Hsms => {
                Frame::new(header, body).map(|frame| vec![bytes(|out| frame.encode_into(out))])
            }
            Framing::Secs1 => Block::split(sender, header, &body)
                .map(|blocks| blocks.map(|block| bytes(|out| block.encode_into(out))).collect()),
        };
        if lines.is_none() {
            let (id, limit) = (header.id(), secs1::MAX_BODY);
            let reason = format_args!("{id} has {size} bytes, and SECS-I carries at most {limit}");
            terminal::error(format_args!("{file}: {place}: {reason}"));
        }
        lines
    }

    /// Fills in what the input leaves out. A reply takes it from its request.
    fn address(&mut self, recorded: &mut Recorded) -> (Role, Header) {
        let id = recorded.message.id();
        let request = self.open.close(recorded).filter(|_| !id.is_primary());
        let by_request = request.and_then(|request| request.sender).map(Role::peer);
        let sender = recorded.sender.or(self.schema.model().only_sender(id)).or(by_request);
        let sender = sender.unwrap_or_else(|| self.likely_sender(recorded));
        let device = self.args.device.or(recorded.device).or_else(|| request?.device).unwrap_or(0);
        let system =
            recorded.system.or_else(|| request?.system).unwrap_or(self.system.wrapping_add(1));
        if request.is_none() {
            self.system = system;
        }
        (recorded.sender, recorded.device, recorded.system) =
            (Some(sender), Some(device), Some(system));
        self.open.open(recorded);
        (sender, Header::new(device, id, recorded.message.wait(), system))
    }

    /// The host, unless only the equipment could have sent this body.
    fn likely_sender(&self, recorded: &Recorded) -> Role {
        let fits =
            |sender| self.schema.inspect(&recorded.message, Some(sender)).validation().is_ok();
        if !fits(Role::Host) && fits(Role::Equipment) { Role::Equipment } else { Role::Host }
    }
}

fn bytes(write: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes);
    bytes
}
