//! The shared runtime of the SECS toolkit: SECS-II items, typed messages, SML and links.
//!
//! # Protocol terms
//!
//! SECS is the protocol between a factory's computer, the **host**, and a manufacturing tool, the
//! **equipment**. SECS-II (SEMI E5) defines the messages:
//!
//! - A **stream** (a category) and a **function** identify each message. `S1F3` is stream 1,
//!   function 3. See [`MessageId`].
//! - A **primary** message has an odd function. Its **W-bit** (wait bit) asks for a **reply**,
//!   which has the next function: `S1F4` answers `S1F3`. A reply with function 0 aborts the
//!   request. Equipment uses stream 9 to report a message that it cannot process.
//! - A primary and its reply are a **transaction**. Both have the same four **system bytes** in
//!   their [`Header`]. **T3** is the timeout for the reply.
//! - The body of a message is empty or is one **item**. An [`Item`] is a list of items, text, or an
//!   array of bytes, Booleans or numbers. Its [`Format`] says which: `L` is a list, `A` is ASCII
//!   text, and `U2` is 16-bit unsigned integers.
//! - **SML** is the usual text notation for items and messages. See [`sml`].
//!
//! A [`link`] carries the messages over **HSMS** (SEMI E37), which uses TCP, or over **SECS-I**
//! (SEMI E4), which uses a serial line. **GEM** (SEMI E30) defines how equipment uses the messages
//! for events, alarms and commands. The `secs-gem` crate implements GEM.
//!
//! # Example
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
//! # Features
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
