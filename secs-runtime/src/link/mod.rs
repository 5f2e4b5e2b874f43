//! Links between a host and equipment, over SECS-I or HSMS.
//!
//! A [`Builder`] holds the settings. With the `tokio` feature it starts a `Link`, which is what
//! most programs want. It also makes an [`Endpoint`], the same logic with no I/O and no clock.
//!
//! A host and equipment in one process:
//!
//! ```
//! # #[cfg(feature = "tokio")]
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use secs_runtime::link::{Link, Protocol};
//! use secs_runtime::{MessageId, RawMessage};
//!
//! let (near, far) = tokio::io::duplex(1024);
//! let (host, _inbox) = Link::host().protocol(Protocol::Secs1).attach(near)?;
//! let (_equipment, mut inbox) = Link::equipment().protocol(Protocol::Secs1).attach(far)?;
//! tokio::spawn(async move {
//!     while let Some(next) = inbox.recv().await {
//!         let Ok((loopback, responder)) = next else { continue };
//!         let echo = RawMessage::new(MessageId::new(2, 26), false, loopback.into_body());
//!         responder.reply_raw(echo).await.ok();
//!     }
//! });
//!
//! let loopback = RawMessage::new(MessageId::new(2, 25), true, vec![0x21, 1, 42]);
//! assert_eq!(host.request_raw(loopback).await?.message().body(), [0x21, 1, 42]);
//! # Ok(())
//! # }
//! # #[cfg(not(feature = "tokio"))]
//! # fn main() {}
//! ```

mod builder;
#[cfg(feature = "tokio")]
mod driven;
mod endpoint;
mod error;
mod layer;
mod outgoing;
mod refusal;
mod state;

pub use builder::Builder;
#[cfg(feature = "tokio")]
#[doc(hidden)]
pub use driven::LinkSetting;
#[cfg(feature = "tokio")]
pub use driven::{
    Activity, Inbox, Link, LinkAddress, LinkConfig, LinkConfigError, Monitor, Responder,
    StateChanges, blocking,
};
pub use endpoint::{Endpoint, Event};
pub use error::{LinkError, LinkErrorKind};
pub use layer::Layer;
pub use outgoing::{Outgoing, OutgoingRequest};
pub use refusal::Refusal;
pub use state::State;

pub use crate::transport::{Parity, Protocol, Reason, SendFailure, StopBits, Ticket};

/// The maximum number of outgoing messages that may be unsent or unanswered. At this limit, the
/// next primary must wait.
pub const MAX_OPEN: usize = 1024;
