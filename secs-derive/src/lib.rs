//! Derive macros that encode and decode your own Rust types as SECS-II.
//!
//! Use these macros to write message types by hand, instead of generating them with `secs-gen`.
//! [`SecsMessage`] is for a whole message. [`SecsRecord`], [`SecsChoice`] and [`SecsCode`] are for
//! the types of its fields. The derived code needs `secs-runtime` among your dependencies.
//!
//! # Checked against a schema
//!
//! The `schema` attribute is the name of a built-in dialect, or a path from your package's root.
//! That schema supplies the formats and the validation rules. A missing field, an extra field or a
//! wrong type is a compile error.
//!
//! ```
//! use secs_derive::{SecsMessage, SecsRecord};
//! use secs_runtime::Message;
//!
//! #[derive(SecsMessage)]
//! #[secs(schema = "gem", message = "S2F33")]
//! struct Define {
//!     dataid: u32,
//!     reports: Vec<Report>,
//! }
//!
//! #[derive(SecsRecord)]
//! #[secs(schema = "gem", shape = "ReportDefinition")]
//! struct Report {
//!     #[secs(rename = "rptid")]
//!     id: u32,
//!     vids: Vec<u32>,
//! }
//!
//! let delete_all = Define { dataid: 1, reports: vec![] };
//! assert_eq!(delete_all.encode()?, [0x01, 2, 0xB1, 4, 0, 0, 0, 1, 0x01, 0]);
//! # Ok::<(), secs_runtime::Error>(())
//! ```
//!
//! A field has the type that the generator would give it, with two exceptions: text may be a
//! `String`, which decodes only UTF-8, and a code may be its integer or any enum of codes. A
//! nested record or choice is a generated type, or one derived with the same `schema`.
//!
//! # From attributes alone
//!
//! Without a schema, the Rust types and the attributes describe the message.
//!
//! ```
//! use secs_derive::{SecsCode, SecsMessage};
//! use secs_runtime::Message;
//!
//! #[derive(SecsMessage)]
//! #[secs(stream = 64, function = 1, from = "host", reply = Ack)]
//! struct SetZone {
//!     #[secs(range = 1..=8)]
//!     zone: u8,
//!     #[secs(array)]
//!     profile: Vec<f32>,
//! }
//!
//! #[derive(SecsMessage)]
//! #[secs(stream = 64, function = 2)]
//! struct Ack(Zack);
//!
//! #[derive(Debug, Clone, Copy, PartialEq, SecsCode)]
//! enum Zack {
//!     #[secs(code = 0, success)]
//!     Accepted,
//!     Other(u8),
//! }
//!
//! assert!(SetZone { zone: 9, profile: vec![] }.encode().is_err());
//! assert_eq!(Ack::decode(&[0x21, 1, 0])?.0, Zack::Accepted);
//! # Ok::<(), secs_runtime::Error>(())
//! ```
//!
//! A number has the format of its width, `String` and `Text` are `A`, `Vec<u8>` is `B`, any other
//! `Vec` is a list, and `None` is a zero-length item. These attributes on a field change that:
//!
//! | attribute | meaning |
//! |---|---|
//! | `format = "B"` | the item's format |
//! | `accept = "integer"` | other formats to read, as in a schema, with commas between |
//! | `length = 1..=20`, `length = 6` | bounds on a `Vec`'s elements, or else on the bytes |
//! | `range = 1..=8` | bounds on a number |
//! | `pad = 16` | fills text with spaces |
//! | `array` | packs a `Vec` of numbers in one item |
//! | `rename = "name"` | the field's name in errors |

mod attributes;
mod checked;
mod code;
mod expand;
mod field;
mod input;
mod matcher;
mod rows;
mod schema;
mod shadowed;
mod standalone;

use input::Kind;
use proc_macro::TokenStream;

/// Implements `Message` for a struct.
///
/// | attribute | meaning |
/// |---|---|
/// | `schema = "…", message = "S2F41"` | the message to check against |
/// | `schema = "…", command = "START"` | the dictionary's command; a parameter that is not required is an `Option` |
/// | `stream = 64, function = 1` | the message's id, with no schema |
/// | `from = "host"` | the sender; with a schema, it picks one of a body for each sender |
/// | `reply = Type` | implements `Request`; with no schema, it also sets the W-bit |
/// | `reply_optional` | with no schema: the sender chooses the W-bit |
/// | `bare` | with no schema: the one field is the whole body, with no list around it |
///
/// With no schema, a unit struct is header-only, a tuple struct of one field is bare, and any
/// other struct is a list of its fields.
#[proc_macro_derive(SecsMessage, attributes(secs))]
pub fn derive_message(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), Kind::Message).into()
}

/// Encodes a struct as a list of its fields, so that it can be a field of a message.
///
/// `#[secs(schema = "…", shape = "Name")]` checks the struct against the schema's record of that
/// name. With `report = "Name"` instead of `shape`, the struct is that report of the dictionary.
/// Each field is then either a `Reading` of its variable's type, or the type itself. Without
/// `Reading`, a missing or wrong value is an error.
#[proc_macro_derive(SecsRecord, attributes(secs))]
pub fn derive_record(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), Kind::Record).into()
}

/// Lets an enum be a field of a message, like a schema's `one_of`. Decoding takes the first variant
/// that matches.
///
/// Each variant holds one value, or no value for an empty list. It takes the same attributes as a
/// field. `#[secs(schema = "…", shape = "Name")]` checks the enum against the schema's `one_of` of
/// that name.
#[proc_macro_derive(SecsChoice, attributes(secs))]
pub fn derive_choice(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), Kind::Choice).into()
}

/// Implements `Code` and `Display` for an enum of codes, which must also be `Copy`.
///
/// One variant holds an integer, for the codes that have no variant of their own. With
/// `#[secs(schema = "…", item = "HCACK")]`, the other variants are matched to that item's codes by
/// name. Without a schema, each has an attribute such as `#[secs(code = 0)]`, with `success` if the
/// code means success. `u8` codes are sent as `B` unless the enum has `#[secs(format = "U1")]`.
#[proc_macro_derive(SecsCode, attributes(secs))]
pub fn derive_code(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), Kind::Code).into()
}
