//! A GEM host. It sets the tool up on each connection, and gives the program what the tool sends.

mod calls;
#[doc(hidden)]
pub mod engine;
mod notices;
mod sample;
mod settings;
mod state;
mod variables;

use std::marker::PhantomData;
use std::net::SocketAddr;

use secs_runtime::dictionary::Dictionary;
use secs_runtime::link::Link;

pub use self::calls::Accepted;
use self::engine::Engine;
pub use self::notices::{Notice, Notices, Receipt};
pub use self::sample::Sample;
pub use self::settings::Settings;
pub use self::state::State;
pub use self::variables::Variables;
use crate::exchange::Exchange;
use crate::outlet::watch;
use crate::speech::Speech;
use crate::{Builder, Error};

/// The host of one tool. Clones share it, and it shuts down when they and its [`Notices`] have all
/// been dropped.
///
/// A call waits up to T3 for the host to be [ready](State::Ready). A refusal is an error.
pub struct Host<D> {
    link: Link,
    speech: Speech,
    dictionary: PhantomData<fn() -> D>,
}

impl<D> Clone for Host<D> {
    fn clone(&self) -> Self {
        Self { link: self.link.clone(), speech: self.speech.clone(), dictionary: PhantomData }
    }
}

impl<D: Dictionary> Host<D> {
    /// The settings for a host of the tool that a dictionary describes.
    #[expect(clippy::new_ret_no_self, reason = "it reads as one chain, up to `connect`")]
    pub fn new(dictionary: D) -> Builder<Settings<D>> {
        Builder::of(Settings::default(), Speech(dictionary.tables()))
    }

    /// The present state.
    pub fn state(&self) -> State {
        self.link.with_layer(|engine: &mut Engine, _, _| engine.state().clone())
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

    async fn exchange(&self) -> Result<Exchange<'_>, Error> {
        let t3 = self.link.with_layer(|_: &mut Engine, endpoint, _| endpoint.t3());
        let waited = tokio::time::timeout(t3, self.ready()).await;
        waited.unwrap_or_else(|_| Err(Error::NotReady(self.state().to_string())))?;
        Ok(Exchange(&self.link, &self.speech))
    }
}

impl<D> std::fmt::Debug for Host<D> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Host").field(&self.speech.tool.name).finish()
    }
}
