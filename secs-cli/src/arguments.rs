//! Flags and values that several commands take.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, RangedI64ValueParser, TypedValueParser};
use secs_runtime::{Encoding, Header, Role};

use crate::traffic::Options;

/// Flatten this into a command that reads or prints text items.
#[derive(clap::Args)]
pub struct TextArgs {
    /// The tool's encoding of A items, such as shift_jis, gbk, big5 or latin1 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<Encoding>,

    /// Whether a backslash in SML text starts an escape [default: as each item shows]
    #[arg(long, value_name = "WHEN")]
    escapes: Option<Switch>,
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
        Options { encoding: self.encoding, escapes, ..options }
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

pub(crate) fn encoding(name: &str) -> Result<Encoding, String> {
    Encoding::from_name(name).ok_or_else(|| {
        "expected an encoding such as utf-8, latin1, windows-1252, shift_jis, gbk or big5".into()
    })
}
