//! Collects the events, alarms and traces of GEM tools, as JSON records.
//!
//! A [`Collector`] is the host of each [`Tool`] that it is given. It writes the records as lines, or
//! publishes them to an MQTT [`Broker`] through an outbox on disk. A tool's message is acknowledged
//! only when its records have been written. This is the library behind `secs collect`; the
//! project's `docs/collect.md` describes the records.
//!
//! ```
//! use std::io::{BufRead, BufReader};
//! use std::sync::Arc;
//!
//! use secs_collect::{Collector, Destination, Tool};
//! use secs_runtime::link::{LinkAddress, LinkConfig};
//! use secs_schema::Schema;
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let schema = Arc::new(Schema::load("gem")?);
//! let tool = Tool::new("oven-1", schema, LinkConfig::new(LinkAddress::listen("0")?));
//! let (reader, writer) = std::io::pipe()?;
//!
//! // A real program passes a future that ends at shutdown. This one ends at once.
//! Collector::new(vec![tool], Destination::lines(writer)).run(async {}).await?;
//!
//! let last = BufReader::new(reader).lines().last().unwrap()?;
//! assert!(last.contains(r#""tool":"oven-1""#) && last.contains("closed"));
//! # Ok(())
//! # }
//! ```

// Each tool has a `task`, which sends its records down one `queue`. The `writer` thread at the other
// end writes them in groups, as lines or to the `outbox`, and then acknowledges their messages. The
// `publisher` empties the outbox, and the `gates` pause tools while it has no room.
mod broker;
mod certificates;
mod collector;
mod delivery;
mod error;
mod gates;
mod outbox;
mod publisher;
mod queue;
mod random;
#[doc(hidden)]
pub mod site;
mod status;
mod task;
mod tool;
mod writer;

pub use broker::Broker;
pub use collector::{Collector, Destination};
pub use error::Error;
pub use status::Status;
pub use tool::Tool;
