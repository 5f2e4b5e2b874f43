//! Flags and values that several commands take.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, RangedI64ValueParser, TypedValueParser};
use secs_runtime::{Encoding, Header, MessageId, Role};
use secs_traffic::read::{Form, Options, encoding_named};
use secs_traffic::report::{Output, Printer};

use crate::exit::{self, Failure};
use crate::schema::SchemaArg;
use crate::terminal;

/// Flatten this into a command that reads logs, recordings and captures.
#[derive(clap::Args)]
pub struct TrafficArgs {
    #[command(flatten)]
    pub schema: SchemaArg,

    /// The form of the input. Hex text and raw bytes are told apart.
    #[arg(long, value_name = "FORM", default_value = "auto")]
    input: InputForm,

    /// The message that a bare body belongs to.
    #[arg(long, value_name = "SxFy")]
    message: Option<MessageId>,

    /// Who wrote the log, or sent a body or an HSMS stream.
    #[arg(long, value_parser = role())]
    role: Option<Role>,

    /// Read only these TCP ports of a capture, and expect SECS on them [default: examine all]
    #[arg(long, value_name = "PORTS", value_delimiter = ',')]
    port: Vec<u16>,

    /// Read the files as the parts of one conversation, with the oldest first.
    #[arg(long)]
    pub join: bool,

    #[command(flatten)]
    text: TextArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum InputForm {
    Auto,
    Secs1,
    Hsms,
    Pcap,
    Sml,
    Json,
    Body,
}

impl TrafficArgs {
    /// The readers' options, with the schema loaded.
    pub fn options(&self) -> exit::Result<Options> {
        let form = match (self.input, self.message) {
            (InputForm::Body | InputForm::Auto, Some(id)) => Form::Body(id),
            (InputForm::Body, None) => return Err(Failure::usage("--input body needs --message")),
            (_, Some(_)) => {
                return Err(Failure::usage("--message goes with --input body; --only filters"));
            }
            (InputForm::Auto, None) => Form::Auto,
            (InputForm::Secs1, None) => Form::Secs1,
            (InputForm::Hsms, None) => Form::Hsms,
            (InputForm::Pcap, None) => Form::Pcap,
            (InputForm::Sml, None) => Form::Sml,
            (InputForm::Json, None) => Form::Json,
        };
        let options = Options::new(form, self.schema.load()?);
        Ok(self.text.apply(Options { role: self.role, ports: self.port.clone(), ..options }))
    }
}

/// Flatten this into a command that reads or prints text items.
#[derive(clap::Args)]
pub struct TextArgs {
    /// The tool's encoding of A items, such as shift_jis, gbk, big5 or latin1 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<Encoding>,

    /// Whether a backslash in SML text starts an escape [default: as each item shows]
    #[arg(long, value_name = "WHEN")]
    escapes: Option<Switch>,

    #[command(flatten)]
    bytes: BytesArg,
}

/// Flatten this into a command that reads SML.
#[derive(clap::Args)]
pub struct BytesArg {
    /// How SML writes a byte that has no 0x [default: as the file shows, or decimal]
    #[arg(long, value_name = "BASE")]
    bytes: Option<Base>,
}

impl BytesArg {
    pub fn is_hex(&self) -> Option<bool> {
        self.bytes.map(|base| base == Base::Hex)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Base {
    Hex,
    Decimal,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Switch {
    On,
    Off,
}

impl TextArgs {
    /// The options with these flags applied.
    pub fn apply(&self, options: Options) -> Options {
        let escapes = self.escapes.map(|escapes| escapes == Switch::On);
        Options { encoding: self.encoding, escapes, hex_bytes: self.bytes.is_hex(), ..options }
    }
}

/// The value of `--output`.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum OutputForm {
    /// SML, with names and findings in comments.
    Sml,
    /// One object on each line.
    Json,
}

impl OutputForm {
    /// A printer for standard output.
    pub fn printer(self, encoding: Option<Encoding>) -> Printer {
        let output = if self == Self::Sml { Output::Sml } else { Output::Json };
        Printer::new(output, encoding).colour(terminal::stdout_has_colour())
    }
}

/// The `value_parser` of `--role`.
pub fn role() -> impl TypedValueParser<Value = Role> {
    let role = |name: String| if name == "host" { Role::Host } else { Role::Equipment };
    PossibleValuesParser::new(["host", "equipment"]).map(role)
}

/// The `value_parser` of `--device`.
pub fn device() -> RangedI64ValueParser<u16> {
    clap::value_parser!(u16).range(..=i64::from(Header::MAX_DEVICE))
}
