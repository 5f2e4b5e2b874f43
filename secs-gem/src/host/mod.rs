//! A GEM host. It keeps the tool set up as the schema says, and gives the program what it sends.

mod calls;
mod change;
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

/// The host of one tool. Clones share it, and it shuts down when they and its [`Notices`] have all
/// been dropped.
///
/// A call waits up to T3 for the host to be [ready](State::Ready). A refusal is an error.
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

    /// Waits until the tool is set up, however long that takes. It fails only after a shutdown.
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

    /// Closes the link, for every clone. The tool keeps its set-up, and spools if it was asked to.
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

/// Such as `event 310` or `events 310, 320`. A long list is cut short.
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
