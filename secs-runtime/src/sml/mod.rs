//! SML, the text notation for SECS-II messages that manuals and logs use.
//!
//! One message or item parses with [`str::parse`]. A [`Parser`] reads files and logs.
//!
//! ```
//! use secs_runtime::{Item, RawMessage};
//!
//! let message: RawMessage = r#"S2F41 W <L <A "GO"> <L>> ."#.parse()?;
//! assert_eq!(message.body(), b"\x01\x02\x41\x02GO\x01\x00");
//! assert_eq!("<U2 7>".parse::<Item>()?, Item::from(7_u16));
//! # Ok::<(), secs_runtime::sml::ParseError>(())
//! ```

// The parser has three layers. `lex` produces tokens, and `body` turns an item's tokens into bytes.
// `machine` reads the text around the bodies. It uses `header` to find the messages, and `entry` to
// collect each message's marks: the time, direction and header fields in its log entry.

mod body;
mod bytes;
#[doc(hidden)]
mod entry;
mod error;
mod from_str;
mod header;
#[doc(hidden)]
pub mod lex;
mod logged;
#[doc(hidden)]
mod machine;
mod number;
mod parsed;
mod parser;
mod print;
mod source;

pub use error::{ParseError, ParseErrorKind};
pub use parsed::Parsed;
pub use parser::Parser;
pub use print::Printer;
#[doc(hidden)]
pub use print::{Decimal, item_size};

/// The parts that `secs-traffic` uses to build its log reader. This is not public API.
#[doc(hidden)]
pub mod log {
    pub use super::bytes::{Evidence, is_ambiguous, reread_as_hex};
    pub use super::entry::Entries;
    pub use super::entry::direction::{is_outgoing, sender};
    pub use super::entry::marks::Marks;
    pub use super::entry::stamp::Stamp;
    pub use super::machine::LogLine;
    pub use super::number::append_value;
    pub use super::parsed::{Bare, Reading};
}
