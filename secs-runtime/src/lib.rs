//! The shared runtime of the SECS toolkit: SECS-II items, typed messages, SML and links.
//!
//! Code that `secs-gen` or `secs-derive` writes implements [`Message`]. Without a schema, an
//! [`Item`] holds any body:
//!
//! ```
//! use secs_runtime::Item;
//!
//! let body = Item::list([Item::from("START"), Item::from(7_u16)]);
//! let bytes = body.encode()?;
//! assert_eq!(bytes, b"\x01\x02\x41\x05START\xA9\x02\x00\x07");
//! assert_eq!(Item::decode(&bytes)?.to_string(), r#"<L [2] <A "START"> <U2 7>>"#);
//! # Ok::<(), secs_runtime::Error>(())
//! ```
//!
//! With no features the crate is `no_std` and needs only `alloc`.
//!
//! | feature | adds |
//! |---|---|
//! | `encodings` | Shift-JIS, GBK, Big5 and other legacy [`Encoding`]s |
//! | `jiff` | conversions between [`Clock`] and jiff's civil date-times |
//! | `serde` | `Serialize` and `Deserialize` for items, text and clocks |
//! | `serial` | links over serial ports; implies `tokio` |
//! | `tokio` | [`link`]s over TCP and any async stream, and their blocking form |

#![no_std]

extern crate alloc;
#[cfg(feature = "tokio")]
extern crate std;

pub mod ack;
mod clock;
mod code;
#[doc(hidden)]
pub mod codec;
pub mod dictionary;
mod error;
mod format;
mod header;
pub mod hsms;
mod item;
pub mod limits;
pub mod link;
mod message;
mod reader;
pub mod secs1;
pub mod sml;
mod text;
mod transport;
mod validation;

pub use clock::{Clock, ClockForm, Date, Time};
pub use code::Code;
pub use error::{Error, ErrorKind, Step};
pub use format::Format;
pub use header::{Envelope, Header};
pub use item::{Item, Values};
pub use message::{
    Dialect, Direction, Message, MessageId, MessageInfo, ParseIdError, RawMessage, ReplyRule,
    Request, Role,
};
pub use reader::{Reader, Token};
pub use text::{Encoding, LocalizedText, Text};
pub use validation::Validation;
