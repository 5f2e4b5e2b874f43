//! The builder's methods that need tokio: its options, and the ways to start a link.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::ToString;
use core::fmt::Display;
use core::hash::BuildHasher;
use core::net::SocketAddr;
use std::hash::RandomState;
use std::io;

use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpListener;

use super::driver::Driver;
use super::listener::Listener;
use super::monitor::{Monitor, Tap};
use super::options::Options;
use super::shared::{Core, Shared};
use super::{Inbox, Link, LinkAddress, tcp};
use crate::Dialect;
use crate::link::{Builder, Layer};

impl<D: Dialect> Builder<D> {
    /// How many bytes of unread messages the inbox holds before the link stops accepting more. Each
    /// message counts as the size of its body plus 128 bytes.
    ///
    /// The default is 16 MiB. It is large because a peer that has to wait too long times out.
    pub fn inbox_size(mut self, bytes: usize) -> Self {
        self.options.inbox = bytes.max(1);
        self
    }

    /// Whether a primary that the dialect lacks is refused, or delivered raw.
    ///
    /// By default equipment refuses it, with S9F3 or S9F5, and a host delivers it. A host refuses
    /// with function 0. Without a dialect nothing is refused.
    pub fn refuse_unknown(mut self, refuse: bool) -> Self {
        self.options.refuse_unknown = refuse;
        self
    }

    /// Creates a [`Monitor`] that reports everything that the link does. It replaces any earlier
    /// one.
    pub fn monitor(&mut self) -> Monitor {
        let (tap, monitor) = Tap::new();
        self.options.tap = Some(tap);
        monitor
    }

    /// Sets a layer, which receives the incoming messages instead of the inbox.
    #[doc(hidden)]
    pub fn layer(mut self, layer: Box<dyn Layer>) -> Self {
        self.options.layer = Some(layer.into());
        self
    }

    /// Starts a link on each stream that `open` gives, with T5 between them.
    #[doc(hidden)]
    pub fn reopen<F, S>(
        self,
        mut open: impl FnMut() -> F + Send + 'static,
    ) -> io::Result<(Link, Inbox<D>)>
    where
        F: Future<Output = S> + Send + 'static,
        S: AsyncRead + AsyncWrite + Send + 'static,
    {
        let (driver, handles) = self.start(None)?;
        tokio::spawn(driver.run_reopening(move || {
            let stream = open();
            async { Ok(Box::pin(stream.await) as _) }
        }));
        Ok(handles)
    }

    /// Starts a link that connects to `HOST:PORT`, and again T5 after each failure or loss.
    ///
    /// Each address of a name is tried in turn, for up to T6.
    ///
    /// This method returns without waiting for the connection: see [`Link::wait_until_up`] and
    /// [`Link::states`].
    ///
    /// # Errors
    ///
    /// Fails with [`InvalidInput`](io::ErrorKind::InvalidInput) if a setting is invalid or the
    /// address is not `HOST:PORT`. It also fails outside a tokio runtime. A failure to connect is
    /// not an error here; it is reported as [`State::Down`](crate::link::State::Down).
    pub fn connect(self, address: impl Display) -> io::Result<(Link, Inbox<D>)> {
        let address = address.to_string();
        if LinkAddress::connect(&address).is_err() {
            return Err(invalid(format!("expected HOST:PORT, found {address:?}")));
        }
        let (driver, handles) = self.active(true).start(None)?;
        let patience = driver.settings.t6;
        tokio::spawn(driver.run_reopening(move || tcp::dial(address.clone(), patience)));
        Ok(handles)
    }

    /// Starts a link that listens, and serves one peer after another.
    ///
    /// With port 0, [`Link::local_addr`] tells which port it got.
    ///
    /// # Errors
    ///
    /// Fails if the address cannot be bound, if a setting is invalid, or outside a tokio runtime.
    pub fn listen(self, address: impl std::net::ToSocketAddrs) -> io::Result<(Link, Inbox<D>)> {
        let listener = std::net::TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        let (driver, handles) = self.active(false).start(Some(listener.local_addr()?))?;
        tokio::spawn(Listener::new(TcpListener::from_std(listener)?, driver).run());
        Ok(handles)
    }

    /// Starts SECS-I on a serial port, with 8 data bits and no flow control.
    ///
    /// If the port later fails, as when an adapter is unplugged, it is opened again every T5.
    ///
    /// # Errors
    ///
    /// Fails with [`ResourceBusy`](io::ErrorKind::ResourceBusy) if another link or program holds
    /// the port. It also fails if the port cannot be opened or configured, if a setting is invalid,
    /// or outside a tokio runtime.
    #[cfg(feature = "serial")]
    pub fn serial(self, path: impl AsRef<std::path::Path>) -> io::Result<(Link, Inbox<D>)> {
        let (driver, handles) = self.protocol(crate::link::Protocol::Secs1).start(None)?;
        let (path, settings) = (path.as_ref().to_path_buf(), driver.settings);
        let open = move || super::serial::open(&path, &settings);
        let port = open()?;
        driver.shared.lock().adopt(port, &[]);
        tokio::spawn(driver.run_reopening(move || core::future::ready(open())));
        Ok(handles)
    }

    /// Starts a link on any stream, such as TLS or [`tokio::io::duplex`]. The link closes when the
    /// stream does.
    ///
    /// # Errors
    ///
    /// Fails if a setting is invalid, or outside a tokio runtime.
    pub fn attach(
        self,
        stream: impl AsyncRead + AsyncWrite + Send + 'static,
    ) -> io::Result<(Link, Inbox<D>)> {
        let (driver, handles) = self.start(None)?;
        driver.shared.lock().reconnects = false;
        driver.shared.lock().adopt(Box::pin(stream), &[]);
        tokio::spawn(driver.run_once());
        Ok(handles)
    }

    fn start(mut self, address: Option<SocketAddr>) -> io::Result<(Driver, (Link, Inbox<D>))> {
        tokio::runtime::Handle::try_current().map_err(io::Error::other)?;
        self.settings.first_system.get_or_insert_with(random_system);
        let endpoint = self.endpoint().map_err(invalid)?;
        let (role, Options { inbox, refuse_unknown, tap, layer }) =
            (self.settings.role, self.options);
        let layer = layer.and_then(|layer| layer.into_inner().ok());
        let shared = Shared::new(Core { layer, ..Core::new(endpoint, role, inbox, tap) });
        let link = Link::new(shared.clone(), role, address);
        let inbox = Inbox::new(link.clone(), refuse_unknown);
        Ok((Driver::new(shared, self.settings), (link, inbox)))
    }
}

/// Chooses the first system bytes.
///
/// The value is high because some peers count from 1, and treat any message with the system bytes
/// of their request as its reply. It is random because a SECS-I peer could otherwise drop a
/// restarted program's first block as a duplicate. It is far below the top bit, which some peers
/// read as a sign.
fn random_system() -> u32 {
    1 << 30 | RandomState::new().hash_one(()) as u32 >> 4
}

fn invalid(why: impl Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, why.to_string())
}
