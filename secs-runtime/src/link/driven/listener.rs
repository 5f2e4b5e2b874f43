//! The background task of a link that listens: one peer at a time, whoever else calls.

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

use super::driver::{Driver, Turn, farewell};
use super::shared::{Ended, Stream};
use super::tcp::tune;
use crate::Header;
use crate::hsms::{Control, Frame};
use crate::link::{Protocol, Reason, State};

/// The most extra connections that are held while they knock, and again while they are closed.
const MAX_EXTRA: usize = 8;

/// The pause after `accept` fails, which it does at once and for ever if descriptors run out.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

/// The size of a control frame.
const KNOCK: usize = 4 + Header::LEN;

/// The listener is first, so its port is free by the time the driver says that the link is closed.
pub(super) struct Listener {
    listener: TcpListener,
    pause: Option<Pin<Box<Sleep>>>,
    /// HSMS connections that came while there was another, until they send their first frame.
    knocking: JoinSet<Option<(Stream, [u8; KNOCK])>>,
    leaving: JoinSet<()>,
    driver: Driver,
}

impl Listener {
    pub(super) fn new(listener: TcpListener, driver: Driver) -> Self {
        Self { listener, pause: None, knocking: JoinSet::new(), leaving: JoinSet::new(), driver }
    }

    pub(super) async fn run(mut self) {
        while poll_fn(|cx| self.poll_step(cx)).await {}
        while self.leaving.join_next().await.is_some() {}
    }

    /// Does one thing, and says whether to go on.
    fn poll_step(&mut self, cx: &mut Context<'_>) -> Poll<bool> {
        let free = match self.driver.turn(cx) {
            Turn::Connected => false,
            Turn::Unconnected => true,
            Turn::Closing => return Poll::Ready(false),
            Turn::Ended(ended) => {
                self.see_off(ended);
                return Poll::Ready(true);
            }
        };
        if let Poll::Ready(Some(knocked)) = self.knocking.poll_join_next(cx) {
            if let Ok(Some((stream, head))) = knocked {
                self.answer_knock(stream, &head);
            }
            return Poll::Ready(true);
        }
        // SECS-I has no way to refuse a caller, so there the next one waits in the backlog.
        let hsms = self.driver.settings.protocol == Protocol::Hsms;
        if !(free || hsms && self.knocking.len() < MAX_EXTRA) {
            return Poll::Pending;
        }
        match ready!(self.poll_accept(cx)) {
            Ok(stream) if free => self.driver.shared.lock().adopt(stream, &[]),
            Ok(stream) => drop(self.knocking.spawn(knock(stream, self.driver.settings.t7))),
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

    /// A selected peer is never disturbed. One that has not selected loses its place to one that asks.
    fn answer_knock(&mut self, stream: Stream, head: &[u8]) {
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
        self.see_off(Ended { stream, output, reason: Reason::SelectRefused(1) });
    }

    fn see_off(&mut self, ended: Ended) {
        while self.leaving.try_join_next().is_some() {}
        if self.leaving.len() < MAX_EXTRA || ended.reason == Reason::Shutdown {
            self.leaving.spawn(farewell(ended, self.driver.settings.protocol));
        }
    }
}

async fn knock(mut stream: Stream, t7: Duration) -> Option<(Stream, [u8; KNOCK])> {
    let mut head = [0; KNOCK];
    timeout(t7, stream.read_exact(&mut head)).await.ok()?.ok()?;
    Some((stream, head))
}
