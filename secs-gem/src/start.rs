//! The ways to start either side.

use std::fmt::Display;
use std::io;
use std::net::ToSocketAddrs;
use std::sync::Arc;

use secs_runtime::Role;
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{self, Inbox, Layer, Link, LinkConfig};
use tokio::io::{AsyncRead, AsyncWrite};

use crate::{Cable, Error, WallClock, time};

/// The settings of a [`Host`](crate::Host) or of [`Equipment`](crate::Equipment).
///
/// The methods that start the host or the equipment return at once, and need a tokio runtime. The
/// link then connects, and reconnects, in the background.
///
/// # Errors
///
/// Those methods return [`Error::Start`] if the link cannot be started, for example because the
/// port is in use. For equipment, they return [`Error::Store`] if the state folder cannot be used.
#[must_use]
pub struct Builder<S> {
    pub(crate) side: S,
    tables: Arc<Tables>,
    link: link::Builder,
    wall_clock: WallClock,
}

/// The settings that only one side has.
pub trait Side {
    /// The side's handle, and its stream of notices or requests.
    type Started;

    #[doc(hidden)]
    const ROLE: Role;

    #[doc(hidden)]
    fn engine(self, tables: Arc<Tables>, wall_clock: WallClock) -> Result<Box<dyn Layer>, Error>;

    #[doc(hidden)]
    fn started(link: Link, tables: Arc<Tables>) -> Self::Started;
}

impl<S: Side> Builder<S> {
    pub(crate) fn of(side: S, tables: Arc<Tables>) -> Self {
        Self { side, link: tables.tool.link(S::ROLE), tables, wall_clock: time::system() }
    }

    /// Changes the link's settings, which start as the schema's `equipment` has them.
    pub fn link(self, change: impl FnOnce(link::Builder) -> link::Builder) -> Self {
        Self { link: change(self.link), ..self }
    }

    #[doc(hidden)]
    pub fn wall_clock(self, wall_clock: WallClock) -> Self {
        Self { wall_clock, ..self }
    }

    /// Connects to `HOST:PORT`. After each failure or lost connection, the link waits T5 and
    /// connects again.
    pub fn connect(self, address: impl Display) -> Result<S::Started, Error> {
        self.start(|link| link.connect(address))
    }

    /// Listens, and serves one peer after another.
    pub fn listen(self, address: impl ToSocketAddrs) -> Result<S::Started, Error> {
        self.start(|link| link.listen(address))
    }

    /// Uses SECS-I on a serial port.
    #[cfg(feature = "serial")]
    pub fn serial(self, path: impl AsRef<std::path::Path>) -> Result<S::Started, Error> {
        self.start(|link| link.serial(path))
    }

    /// Uses the address and the settings of a [`LinkConfig`], such as one from a file.
    pub fn open(self, config: &LinkConfig) -> Result<S::Started, Error> {
        self.start(|link| config.start(link))
    }

    /// Uses any byte stream. The link closes when the stream ends.
    pub fn attach(
        self,
        stream: impl AsyncRead + AsyncWrite + Send + 'static,
    ) -> Result<S::Started, Error> {
        self.start(|link| link.attach(stream))
    }

    /// Uses this side's end of a cable in memory.
    pub fn plug(self, cable: &Cable) -> Result<S::Started, Error> {
        let cable = cable.clone();
        self.start(|link| link.reopen(move || cable.clone().end(S::ROLE)))
    }

    #[doc(hidden)]
    pub fn start(
        self,
        open: impl FnOnce(link::Builder) -> io::Result<(Link, Inbox)>,
    ) -> Result<S::Started, Error> {
        let engine = self.side.engine(self.tables.clone(), self.wall_clock)?;
        let (link, _) = open(self.link.layer(engine)).map_err(Error::Start)?;
        Ok(S::started(link, self.tables))
    }

    /// The engine and its endpoint, for a test to drive on its own clock.
    #[doc(hidden)]
    pub fn sans_io<L: Layer>(self) -> Result<(Box<L>, link::Endpoint), Error> {
        let engine: Box<dyn std::any::Any> = self.side.engine(self.tables, self.wall_clock)?;
        let engine =
            engine.downcast().map_err(|_| Error::invalid("this is the other side's engine"))?;
        Ok((engine, self.link.endpoint()?))
    }
}
