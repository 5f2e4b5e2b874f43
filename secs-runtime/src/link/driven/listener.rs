//! The background task of a listening link. It serves one peer at a time.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::future::poll_fn;
use core::pin::Pin;
use core::task::{Context, Poll, ready};
use core::time::Duration;
use std::io;

use tokio::io::AsyncReadExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinSet;
use tokio::time::{Sleep, sleep, timeout};

use super::driver::{Driver, Turn, close_stream};
use super::shared::{Ended, Stream};
use super::tcp::tune;
use crate::Header;
use crate::hsms::{Control, Frame};
use crate::link::{Protocol, Reason, State};

/// The maximum number of extra connections that wait for their first frame. The same limit applies
/// separately to connections that are being closed.
const MAX_EXTRA: usize = 8;

/// The pause after `accept` fails. Without file descriptors it fails immediately on every call.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

/// The size of a control frame.
const CONTROL_FRAME_LEN: usize = 4 + Header::LEN;

/// `listener` is the first field so that it is dropped first. The port is then free before the
/// driver reports that the link is closed.
pub(super) struct Listener {
    listener: TcpListener,
    pause: Option<Pin<Box<Sleep>>>,
    /// Extra HSMS connections that have not yet sent their first frame.
    candidates: JoinSet<Option<(Stream, [u8; CONTROL_FRAME_LEN])>>,
    closing: JoinSet<()>,
    driver: Driver,
}

impl Listener {
    pub(super) fn new(listener: TcpListener, driver: Driver) -> Self {
        Self { listener, pause: None, candidates: JoinSet::new(), closing: JoinSet::new(), driver }
    }

    pub(super) async fn run(mut self) {
        while poll_fn(|cx| self.poll_step(cx)).await {}
        while self.closing.join_next().await.is_some() {}
    }

    /// Handles one event, and returns whether the task should continue.
    fn poll_step(&mut self, cx: &mut Context<'_>) -> Poll<bool> {
        let free = match self.driver.turn(cx) {
            Turn::Connected => false,
            Turn::Unconnected => true,
            Turn::Closing => return Poll::Ready(false),
            Turn::Ended(ended) => {
                self.close_in_background(ended);
                return Poll::Ready(true);
            }
        };
        if let Poll::Ready(Some(candidate)) = self.candidates.poll_join_next(cx) {
            if let Ok(Some((stream, head))) = candidate {
                self.on_first_frame(stream, &head);
            }
            return Poll::Ready(true);
        }
        // SECS-I cannot refuse a connection, so the next one waits in the socket's listen backlog.
        let hsms = self.driver.settings.protocol == Protocol::Hsms;
        if !(free || hsms && self.candidates.len() < MAX_EXTRA) {
            return Poll::Pending;
        }
        match ready!(self.poll_accept(cx)) {
            Ok(stream) if free => self.driver.shared.lock().adopt(stream, &[]),
            Ok(stream) => {
                drop(self.candidates.spawn(read_first_frame(stream, self.driver.settings.t7)))
            }
            Err(error) => {
                tracing::warn!("cannot accept a connection: {error}");
                self.pause = Some(Box::pin(sleep(ACCEPT_PAUSE)));
            }
        }
        Poll::Ready(true)
    }

    fn poll_accept(&mut self, cx: &mut Context<'_>) -> Poll<io::Result<Stream>> {
        if let Some(pause) = &mut self.pause {
            ready!(pause.as_mut().poll(cx));
            self.pause = None;
        }
        let (stream, peer): (TcpStream, _) = ready!(self.listener.poll_accept(cx))?;
        tracing::debug!("accepted a connection from {peer}");
        Poll::Ready(tune(stream))
    }

    /// Accepts or refuses an extra connection. A selected peer is never replaced. A peer that has
    /// not selected is replaced by one that sends Select.req.
    fn on_first_frame(&mut self, stream: Stream, head: &[u8]) {
        let select =
            Frame::parse(head).ok().filter(|frame| frame.control() == Some(Control::SelectReq));
        let mut core = self.driver.shared.lock();
        if core.stream.is_none() || core.state != State::Up && select.is_some() {
            return core.adopt(stream, head);
        }
        drop(core);
        tracing::warn!("turned away a second connection");
        let mut output = Vec::new();
        if let Some(select) = select {
            let (session, system) = (select.session(), select.header().system());
            Frame::from_control(Control::SelectRsp(1), session, system).encode_into(&mut output);
        }
        self.close_in_background(Ended { stream, output, reason: Reason::SelectRefused(1) });
    }

    fn close_in_background(&mut self, ended: Ended) {
        while self.closing.try_join_next().is_some() {}
        if self.closing.len() < MAX_EXTRA || ended.reason == Reason::Shutdown {
            self.closing.spawn(close_stream(ended, self.driver.settings.protocol));
        }
    }
}

async fn read_first_frame(
    mut stream: Stream,
    t7: Duration,
) -> Option<(Stream, [u8; CONTROL_FRAME_LEN])> {
    let mut head = [0; CONTROL_FRAME_LEN];
    timeout(t7, stream.read_exact(&mut head)).await.ok()?.ok()?;
    Some((stream, head))
}
