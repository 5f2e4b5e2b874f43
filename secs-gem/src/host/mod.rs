//! A GEM host. It keeps the tool set up as the schema says, and gives the program what it sends.

mod calls;
mod change;
#[doc(hidden)]
pub mod discovery;
#[doc(hidden)]
pub mod engine;
mod gap;
mod notices;
mod part;
mod raw;
mod sample;
mod settings;
mod state;
mod variables;

use std::marker::PhantomData;
use std::net::SocketAddr;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::{Dictionary, Id};
use secs_runtime::link::{Link, Protocol};

pub use self::calls::Accepted;
pub use self::change::Change;
use self::engine::Engine;
pub use self::gap::{Gap, GapCause, Missing};
pub use self::notices::{Notice, Notices, Receipt};
pub use self::part::{Part, PartStatus};
pub use self::raw::{RawNotice, RawReport};
pub use self::sample::Sample;
pub use self::settings::Settings;
pub use self::state::State;
pub use self::variables::Variables;
use crate::outlet::watch;
use crate::request::Caller;
use crate::{Builder, Error};

/// The GEM host of one tool. All clones share one connection. The host shuts down when all clones
/// and its [`Notices`] have been dropped.
///
/// # Naming the type
///
/// `D` is the type of the dictionary. In a generated module `oven`, the constant `oven::DICTIONARY`
/// has the type `oven::dictionary::Dictionary`, so its host is a
/// `Host<oven::dictionary::Dictionary>`. [`Notices`] and [`Notice`] take the same parameter.
///
/// # Errors
///
/// A method that sends a request first waits up to T3 for the host to be [ready](State::Ready).
/// These errors are common to such methods:
///
/// - [`Error::NotReady`]: the host was not ready in time, or has shut down.
/// - [`Error::Link`]: the request was not delivered, T3 expired, or the tool answered with function
///   0 or stream 9.
/// - [`Error::Refused`]: the reply has an acknowledge code that is not a success.
/// - [`Error::Unreadable`]: the reply does not have the structure that GEM defines.
/// - [`Error::Value`]: a value does not match the schema or cannot be encoded.
/// - [`Error::InvalidRequest`]: the schema changes the structure of the GEM message that the method
///   uses, or gives it no reply although the method needs one.
///
/// # Cancel safety
///
/// The methods that send a request are not cancel safe. If the future is dropped before the request
/// is queued, the request is not sent. A queued request is still sent, and the tool may act on it,
/// but the result is lost. A reply that arrives after the drop is discarded. If a method sends
/// several requests, those that are not yet queued are not sent.
///
/// The host stays usable after a drop, and a call that only reads can safely be repeated. The host
/// does not learn from a discarded reply, so do not cancel a request that changes the set-up or the
/// control state, such as S2F33 or S1F15.
pub struct Host<D> {
    link: Link,
    encoder: GemEncoder,
    dictionary: PhantomData<fn() -> D>,
}

impl<D> Clone for Host<D> {
    fn clone(&self) -> Self {
        Self { link: self.link.clone(), encoder: self.encoder.clone(), dictionary: PhantomData }
    }
}

impl<D: Dictionary> Host<D> {
    /// The settings for a host of the tool that a dictionary describes.
    #[expect(clippy::new_ret_no_self, reason = "it reads as one chain, up to `connect`")]
    pub fn new(dictionary: D) -> Builder<Settings<D>> {
        Builder::of(Settings::default(), dictionary.tables())
    }

    /// The present state.
    pub fn state(&self) -> State {
        self.link.with_layer(|engine: &mut Engine, _, _| engine.state().clone())
    }

    /// Each part of the set-up that the host wants, and whether it is in force.
    pub fn set_up(&self) -> Vec<(Part, PartStatus)> {
        self.link.with_layer(|engine: &mut Engine, _, _| engine.set_up())
    }

    /// Waits until the tool is set up, with no time limit.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NotReady`] if the host has shut down.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe. It only watches the state.
    pub async fn ready(&self) -> Result<(), Error> {
        let look = |engine: &mut Engine| match engine.state() {
            State::Ready => Some(Ok(())),
            State::Closed => Some(Err(Error::NotReady(State::Closed.to_string()))),
            _ => None,
        };
        watch(&self.link, |engine: &mut Engine| &mut engine.watchers, look).await
    }

    /// The address that it listens on, if it listens.
    pub fn local_addr(&self) -> Option<SocketAddr> {
        self.link.local_addr()
    }

    /// Closes the link for every clone. The tool keeps its set-up, and spools its messages if the
    /// host has enabled spooling.
    ///
    /// # Cancel safety
    ///
    /// The first poll starts the shutdown. If the future is dropped after that, the shutdown
    /// continues in the background.
    pub async fn shutdown(&self) {
        self.link.shutdown().await;
    }

    async fn caller(&self) -> Result<Caller<'_>, Error> {
        let (t3, has_blocks) = self.link.with_layer(|_: &mut Engine, endpoint, _| {
            (endpoint.t3(), endpoint.protocol() == Protocol::Secs1)
        });
        let waited = tokio::time::timeout(t3, self.ready()).await;
        waited.unwrap_or_else(|_| Err(Error::NotReady(self.state().to_string())))?;
        let observe = |link: &Link, request: &_, reply: Option<&_>| {
            link.with_layer(|engine: &mut Engine, endpoint, now| {
                engine.observe_program(endpoint, now, request, reply);
            });
        };
        Ok(Caller { link: &self.link, encoder: &self.encoder, has_blocks, observe })
    }
}

/// Formats IDs as `event 310` or `events 310, 320`. A long list is truncated.
fn id_list(noun: &str, ids: &[Id]) -> String {
    const SHOWN: usize = 20;
    let shown: Vec<_> = ids.iter().take(SHOWN).map(ToString::to_string).collect();
    match ids.len() {
        1 => format!("{noun} {}", shown[0]),
        0..=SHOWN => format!("{noun}s {}", shown.join(", ")),
        count => format!("{noun}s {} and {} more", shown.join(", "), count - SHOWN),
    }
}

impl<D> std::fmt::Debug for Host<D> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Host").field(&self.encoder.tool.name).finish()
    }
}
