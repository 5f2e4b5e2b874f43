use std::marker::PhantomData;
use std::sync::Arc;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Dictionary;
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{Layer, Link};
use secs_runtime::{MessageId, Role};

use super::engine::{Engine, Options};
use super::{Equipment, Requests};
use crate::start::Side;
use crate::store::Store;
use crate::{Builder, Error, WallClock};

type Opener = Box<dyn FnOnce() -> Result<Box<dyn Store>, Error> + Send>;

/// What a [`Builder`] holds for equipment.
pub struct Settings<D> {
    options: Options,
    store: Option<Opener>,
    dictionary: PhantomData<fn() -> D>,
}

impl<D> Default for Settings<D> {
    fn default() -> Self {
        let options = Options {
            is_simulated: false,
            starts_enabled: true,
            spool_capacity: 100_000,
            intercepted: Vec::new(),
        };
        Self { options, store: None, dictionary: PhantomData }
    }
}

impl<D: Dictionary> Builder<Settings<D>> {
    /// Stores the persistent state in this folder, which is created if it does not exist. Without a
    /// folder, the state is kept in memory.
    #[cfg(feature = "state")]
    pub fn state(mut self, folder: impl Into<std::path::PathBuf>) -> Self {
        let folder = folder.into();
        self.side.store =
            Some(Box::new(move || Ok(Box::new(crate::store::Folder::open(&folder)?))));
        self
    }

    #[doc(hidden)]
    pub fn store(mut self, store: impl Store + 'static) -> Self {
        self.side.store = Some(Box::new(|| Ok(Box::new(store))));
        self
    }

    /// Simulates the machine: the equipment accepts each valid command, and then raises the
    /// command's `then` events.
    ///
    /// A parameter gives its value to a data variable of the same name.
    pub fn simulated(mut self) -> Self {
        self.side.options.is_simulated = true;
        self
    }

    /// Sets whether communication is enabled at the start. The default is `true`.
    pub fn communication(mut self, is_enabled: bool) -> Self {
        self.side.options.starts_enabled = is_enabled;
        self
    }

    /// Sets the maximum number of messages in the spool, or in the queue for the host. The default
    /// is 100,000. The messages are also limited to 64 MiB.
    pub fn spool_capacity(mut self, messages: usize) -> Self {
        self.side.options.spool_capacity = messages.max(1);
        self
    }

    /// Gives these primaries to the program, in place of GEM's own handling of them.
    pub fn intercept(mut self, messages: impl IntoIterator<Item = MessageId>) -> Self {
        self.side.options.intercepted.extend(messages);
        self
    }
}

impl<D: Dictionary> Side for Settings<D> {
    type Started = (Equipment<D>, Requests<D>);

    const ROLE: Role = Role::Equipment;

    fn engine(self, tables: Arc<Tables>, wall_clock: WallClock) -> Result<Box<dyn Layer>, Error> {
        let store = self.store.map(|open| open()).transpose()?;
        Ok(Box::new(Engine::new(tables, self.options, wall_clock, store)?))
    }

    fn started(link: Link, tables: Arc<Tables>) -> Self::Started {
        let requests = Requests::new(link.clone());
        (Equipment { link, encoder: GemEncoder(tables), dictionary: PhantomData }, requests)
    }
}
