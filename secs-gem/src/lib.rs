//! GEM's behaviour for a tool that a schema describes: a [`Host`], and [`Equipment`].
//!
//! Both take the `DICTIONARY` that `secs-gen` generates, or `secs_schema::Schema::dictionary`, and
//! run on tokio. A [`Cable`] joins them in a test, with no sockets. The project's `docs/host.md`
//! and `docs/equipment.md` are the guides.
//!
//! | feature | adds |
//! |---|---|
//! | `serial` | SECS-I over serial ports |
//! | `state` (default) | a folder for what must survive a restart of the equipment |

// Each side is an engine with no I/O, which runs as a layer of a link, and a handle that calls it
// under the link's lock. The engines read and write messages through `secs_runtime::codec::gem`,
// and leave what they have for the program in an `outlet`. Every request is sent through `request`.
mod cable;
pub mod equipment;
mod error;
pub mod host;
mod outlet;
mod request;
mod responder;
mod start;
#[doc(hidden)]
pub mod store;
mod time;

pub use cable::Cable;
pub use equipment::{Equipment, Request};
pub use error::{Error, Refused};
pub use host::{Host, Notice};
pub use responder::Responder;
pub use start::{Builder, Side};
#[doc(hidden)]
pub use time::WallClock;
