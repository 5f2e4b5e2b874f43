//! An [`Endpoint`](super::Endpoint) driven by tokio.
//!
//! A caller queues its message and writes it to the stream itself, under one lock. A background
//! task reads, runs the timers and reconnects. A round trip therefore needs only one task switch.

mod alarm;
mod backlog;
pub mod blocking;
mod config;
mod dispatch;
mod driver;
mod inbox;
mod link;
mod listener;
mod monitor;
mod options;
#[cfg(feature = "serial")]
mod serial;
mod shared;
mod start;
mod tcp;
mod waiters;

pub use config::{LinkAddress, LinkConfig, LinkConfigError, LinkSetting};
pub use inbox::{Inbox, Responder};
pub use link::{Link, StateChanges};
pub use monitor::{Activity, Monitor};
pub(super) use options::Options;
