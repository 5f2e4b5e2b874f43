//! Opens TCP connections, and sets them up for SECS.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use core::time::Duration;
use std::io;

use socket2::{SockRef, TcpKeepalive};
use tokio::net::TcpStream;
use tokio::time::timeout;

use super::shared::Stream;

/// SECS-I has no linktest, so only TCP can find that a terminal server has gone.
const KEEPALIVE: Duration = Duration::from_secs(60);

pub(super) async fn dial(address: String, patience: Duration) -> io::Result<Stream> {
    let attempt = timeout(patience, TcpStream::connect(&address)).await;
    let stream = attempt.unwrap_or_else(|_| Err(io::ErrorKind::TimedOut.into())).and_then(tune);
    stream.map_err(|error| explain(&error, format_args!("cannot connect to {address}")))
}

pub(super) fn tune(stream: TcpStream) -> io::Result<Stream> {
    stream.set_nodelay(true)?;
    SockRef::from(&stream).set_tcp_keepalive(&TcpKeepalive::new().with_time(KEEPALIVE))?;
    Ok(Box::pin(stream))
}

pub(super) fn explain(error: &io::Error, context: impl Display) -> io::Error {
    io::Error::new(error.kind(), format!("{context}: {error}"))
}
