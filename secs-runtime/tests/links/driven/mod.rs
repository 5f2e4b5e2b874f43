//! `Link` on tokio: on a paused clock over in-memory streams, then on loopback and a terminal.

mod dialect;
mod messages;
mod pressure;
#[cfg(all(unix, feature = "serial"))]
mod serial;
mod tcp;

use secs_runtime::Dialect;
use secs_runtime::link::{Builder, Inbox, Link, Protocol};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, DuplexStream, duplex};

use crate::support::{SELECT_REQ, SELECT_RSP, hex};

const PROTOCOLS: [Protocol; 2] = [Protocol::Hsms, Protocol::Secs1];

type End<D> = (Link, Inbox<D>);

/// A host and equipment that are joined and up.
async fn pair<H: Dialect, E: Dialect>(
    protocol: Protocol,
    host: Builder<H>,
    equipment: Builder<E>,
) -> (End<H>, End<E>) {
    let (near, far) = duplex(4096);
    let host = host.protocol(protocol).attach(near).unwrap();
    let equipment = equipment.protocol(protocol).attach(far).unwrap();
    host.0.wait_until_up().await.unwrap();
    equipment.0.wait_until_up().await.unwrap();
    (host, equipment)
}

/// The test as a link's HSMS peer.
struct Peer<S>(S);

/// A link that the test has selected.
async fn scripted<D: Dialect>(settings: Builder<D>) -> (Link, Inbox<D>, Peer<DuplexStream>) {
    let (near, far) = duplex(4096);
    let (link, inbox) = settings.device(1).first_system(1).active(false).attach(near).unwrap();
    (link, inbox, Peer(far).selected().await)
}

impl<S: AsyncRead + AsyncWrite + Unpin> Peer<S> {
    async fn selected(mut self) -> Self {
        self.say(SELECT_REQ).await;
        self.expect(SELECT_RSP).await;
        self
    }

    async fn say(&mut self, bytes: &str) {
        self.0.write_all(&hex(bytes)).await.unwrap();
    }

    async fn expect(&mut self, bytes: &str) {
        let mut heard = vec![0; hex(bytes).len()];
        self.0.read_exact(&mut heard).await.unwrap();
        assert_eq!(format!("{heard:02X?}"), format!("{:02X?}", hex(bytes)));
    }

    async fn expect_end(&mut self) {
        assert_eq!(self.0.read(&mut [0]).await.unwrap(), 0);
    }
}
