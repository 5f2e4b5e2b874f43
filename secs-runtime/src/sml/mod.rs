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

mod body;
mod context;
mod count;
mod error;
mod from_str;
mod header;
#[doc(hidden)]
pub mod lex;
mod logged;
mod number;
mod parsed;
mod parser;
mod print;
mod quoted;
mod source;

pub use error::{ParseError, ParseErrorKind};
pub use parsed::Parsed;
pub use parser::Parser;
pub use print::Printer;
