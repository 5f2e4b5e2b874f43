//! Opens TCP connections, and sets them up for SECS.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::net::SocketAddr;
use core::time::Duration;
use std::net::ToSocketAddrs;
use std::{io, thread};

use socket2::{SockRef, TcpKeepalive};
use tokio::net::TcpStream;
use tokio::sync::oneshot;
use tokio::time::timeout;

use super::shared::Stream;

/// SECS-I has no linktest, so only TCP keepalive can detect that a terminal server has gone. The
/// interval is set explicitly because Windows treats a missing interval as zero.
const KEEPALIVE: TcpKeepalive =
    TcpKeepalive::new().with_time(Duration::from_secs(60)).with_interval(Duration::from_secs(10));

/// Connects to `HOST:PORT`. The lookup, and each address that it gives, may take `patience`.
pub(super) async fn dial(address: String, patience: Duration) -> io::Result<Stream> {
    let attempt = async {
        let addresses = match address.parse::<SocketAddr>() {
            Ok(numeric) => Vec::from([numeric]),
            Err(_) => {
                let name = address.clone();
                look_up(patience, move || Ok(name.to_socket_addrs()?.collect())).await?
            }
        };
        tune(first_to_answer(addresses, patience, TcpStream::connect).await?)
    };
    let explain = |error: io::Error| {
        io::Error::new(error.kind(), format!("cannot connect to {address}: {error}"))
    };
    attempt.await.map_err(explain)
}

pub(super) fn tune(stream: TcpStream) -> io::Result<Stream> {
    stream.set_nodelay(true)?;
    SockRef::from(&stream).set_tcp_keepalive(&KEEPALIVE)?;
    Ok(Box::pin(stream))
}

/// A lookup cannot be cancelled, and a runtime that is dropped waits for its own blocking threads.
/// So it has a thread that nothing waits for.
async fn look_up(
    patience: Duration,
    resolve: impl FnOnce() -> io::Result<Vec<SocketAddr>> + Send + 'static,
) -> io::Result<Vec<SocketAddr>> {
    let (sender, found) = oneshot::channel();
    thread::Builder::new().name("secs-lookup".into()).spawn(|| sender.send(resolve()))?;
    let slow = |_| io::Error::new(io::ErrorKind::TimedOut, "the name was not found within T6");
    timeout(patience, found).await.map_err(slow)?.map_err(io::Error::other)?
}

async fn first_to_answer<T, F: Future<Output = io::Result<T>>>(
    addresses: Vec<SocketAddr>,
    patience: Duration,
    connect: impl Fn(SocketAddr) -> F,
) -> io::Result<T> {
    let mut failure = io::Error::new(io::ErrorKind::NotFound, "the name has no address");
    for address in addresses {
        failure = match timeout(patience, connect(address)).await {
            Ok(Ok(stream)) => return Ok(stream),
            Ok(Err(error)) => error,
            Err(_) => io::ErrorKind::TimedOut.into(),
        };
        tracing::debug!("cannot connect to {address}: {failure}");
    }
    Err(failure)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use tokio::time::Instant;

    use super::*;
    use crate::link::{Link, blocking};

    const T6: Duration = Duration::from_secs(5);

    #[tokio::test(start_paused = true)]
    async fn each_address_is_tried_in_turn() {
        let addresses = (1..=4).map(|port| SocketAddr::from(([127, 0, 0, 1], port))).collect();
        let connect = |address: SocketAddr| async move {
            match address.port() {
                1 => core::future::pending().await,
                2 => Err(io::ErrorKind::ConnectionRefused.into()),
                port => Ok(port),
            }
        };
        let start = Instant::now();
        assert_eq!(first_to_answer(addresses, T6, connect).await.unwrap(), 3);
        assert_eq!(start.elapsed(), T6);
    }

    #[test]
    fn dropping_a_blocking_link_does_not_wait_for_a_lookup() {
        let ((begin, begun), (finish, finished)) = (mpsc::channel(), mpsc::channel());
        let slow = move || {
            begin.send(()).unwrap();
            // Only a test that is failing waits this long.
            finished.recv_timeout(Duration::from_secs(60)).ok();
            Ok(Vec::new())
        };
        let handles = blocking::open(|| {
            tokio::spawn(look_up(T6, slow));
            Link::host().attach(tokio::io::duplex(64).0)
        });
        begun.recv().unwrap();
        drop(handles.unwrap());
        assert!(finish.send(()).is_ok(), "the lookup ended first");
    }

    #[cfg(not(windows))] // Windows cannot read the times back.
    #[tokio::test]
    async fn keep_alive_has_an_interval() {
        let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let socket = std::net::TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        socket.set_nonblocking(true).unwrap();
        tune(TcpStream::from_std(socket.try_clone().unwrap()).unwrap()).unwrap();
        assert_eq!(SockRef::from(&socket).tcp_keepalive_interval().unwrap().as_secs(), 10);
    }
}
