//! GEM's behaviour for a tool that a schema describes: a [`Host`], and [`Equipment`].
//!
//! GEM (SEMI E30) says how a factory's **host** and a tool, the **equipment**, use SECS-II
//! messages. The host defines **reports**, which are lists of variables, and links them to
//! **events**. When an event happens, the tool sends the values of its reports. The tool also
//! reports **alarms**, and takes **remote commands**. A schema's **dictionary** lists all of these.
//!
//! Both sides run on tokio. They take the `DICTIONARY` that `secs-gen` generates, which gives typed
//! events and commands, or the untyped dictionary of a schema that is loaded at run time. This
//! example joins the two with a [`Cable`], which needs no sockets:
//!
//! ```
//! use secs_gem::{Cable, Equipment, Host, Notice};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let yaml = "
//! version: 1
//! extends: gem
//! variables: {Temperature: {id: 101, format: F4}}
//! reports: {Heat: {id: 10, variables: [Temperature]}}
//! events: {Heated: {id: 310, reports: [Heat]}}";
//! let dictionary = secs_schema::Schema::from_bytes("oven.yaml", yaml.as_bytes())?.dictionary();
//!
//! let cable = Cable::new();
//! let (tool, _requests) = Equipment::new(dictionary.clone()).plug(&cable)?;
//! let (host, mut notices) = Host::new(dictionary).plug(&cable)?;
//! host.ready().await?; // The host has now defined, linked and enabled the report.
//!
//! tool.play("event Heated").await?;
//! let event = loop {
//!     if let Some(Notice::Event(event)) = notices.next().await {
//!         break event;
//!     }
//! };
//! assert_eq!(event.id, 310.into());
//! # Ok(())
//! # }
//! ```
//!
//! The project's `docs/host.md` and `docs/equipment.md` are the guides.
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
