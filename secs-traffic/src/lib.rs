//! Reads SECS messages from logs, serial recordings and packet captures, as `secs decode` does.
//!
//! Use this crate to analyse recorded traffic, or to test a program with it. [`Replay`] detects
//! the format of its input, and reads input of any length in constant memory. It returns an
//! [`Entry`] for each message. [`Json`] writes the same JSON as `secs decode`, and reads it back.
//!
//! This example reads a log that a host wrote:
//!
//! ```
//! use secs_runtime::Role;
//! use secs_traffic::Replay;
//!
//! let log = "09:15:02.120 --> [0x0000002A] 'S1F3' W\n<L [1] <U4 7>>\n.\n";
//! for entry in Replay::new().role(Role::Host).read(log.as_bytes()) {
//!     let entry = entry?;
//!     assert_eq!(entry.message().to_string(), "S1F3 W <L [1] <U4 7>> .");
//!     assert_eq!((entry.sender(), entry.system()), (Some(Role::Host), Some(42)));
//!     assert_eq!(entry.time().as_deref(), Some("09:15:02.120"));
//! }
//! # Ok::<(), secs_traffic::Error>(())
//! ```

// `read` turns bytes into events, `meaning` names their values, `report` checks and prints those,
// `write` turns them back into bytes, and `answer` replies to them. These modules change together
// with the `secs` command. Only `replay` and `json` are public API.
#[doc(hidden)]
pub mod answer;
mod json;
#[doc(hidden)]
pub mod meaning;
#[doc(hidden)]
pub mod read;
mod replay;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod write;

pub use json::Json;
pub use replay::{Entries, Entry, Error, Replay};
