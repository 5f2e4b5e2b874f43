//! Links between a host and equipment, over SECS-I or HSMS.
//!
//! A [`Builder`] holds the settings. With the `tokio` feature it starts a `Link`, which is what
//! most programs want. It also makes an [`Endpoint`], the same logic with no I/O and no clock.

mod builder;
#[cfg(feature = "tokio")]
mod driven;
mod endpoint;
mod error;
mod refusal;
mod state;
pub(crate) mod transport;

pub(crate) use builder::Settings;
pub use builder::{Builder, Protocol};
#[cfg(feature = "tokio")]
pub use driven::{Activity, Inbox, Link, Monitor, Responder, StateChanges, blocking};
pub use endpoint::{Endpoint, Event, Ticket};
pub use error::{LinkError, LinkErrorKind, SendFailure};
pub use refusal::Refusal;
pub use state::{Reason, State};

/// The most messages of ours that may be unsent or unanswered before another primary must wait.
pub const MAX_OPEN: usize = 1024;
