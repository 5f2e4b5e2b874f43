//! The background task, which reads, runs the timers and closes each stream.

use core::future::poll_fn;
use core::mem::MaybeUninit;
use core::pin::pin;
use core::task::{Context, Poll, ready};
use core::time::Duration;
use std::io;

use tokio::io::{AsyncWriteExt, ReadBuf};
use tokio::time::{sleep, timeout};

use super::alarm::Alarm;
use super::shared::{Core, Ended, Shared, Stream};
use crate::link::{Protocol, Reason, State};
use crate::transport::Settings;

/// The read buffer is on the stack of whichever thread polls, so an idle link has none.
const READ_SIZE: usize = 16 << 10;

/// The maximum number of reads before the task yields to callers and other tasks.
const READS_PER_TURN: usize = 16;

/// The time limit for writing a connection's last bytes and closing it.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(1);

pub(super) struct Driver {
    pub(super) shared: Shared,
    pub(super) settings: Settings,
    alarm: Alarm,
    /// The reason that the final `State::Closed` will report.
    reason: Reason,
}

pub(super) enum Turn {
    Connected,
    Ended(Ended),
    Unconnected,
    /// Unconnected, and no other connection is wanted.
    Closing,
}

impl Driver {
    pub(super) fn new(shared: Shared, settings: Settings) -> Self {
        Self { shared, settings, alarm: Alarm::new(), reason: Reason::Shutdown }
    }

    /// Serves a stream that cannot be opened again.
    pub(super) async fn run_once(mut self) {
        if let Some(reason) = self.serve().await {
            self.reason = reason;
        }
    }

    /// Serves each stream that `open` gives, with T5 between attempts.
    pub(super) async fn run_reopening<F>(mut self, mut open: impl FnMut() -> F)
    where
        F: Future<Output = io::Result<Stream>>,
    {
        loop {
            let connected = self.shared.lock().stream.is_some();
            if !connected {
                match self.unless_closing(open()).await {
                    Some(Ok(stream)) => self.shared.lock().adopt(stream, &[]),
                    Some(Err(error)) => self.shared.lock().publish(State::Down(error.into())),
                    None => return,
                }
            }
            self.serve().await;
            if self.unless_closing(sleep(self.settings.t5)).await.is_none() {
                return;
            }
        }
    }

    /// Serves the present connection, if there is one, to its end.
    async fn serve(&mut self) -> Option<Reason> {
        let ended = poll_fn(|cx| match self.turn(cx) {
            Turn::Connected => Poll::Pending,
            Turn::Ended(ended) => Poll::Ready(Some(ended)),
            Turn::Unconnected | Turn::Closing => Poll::Ready(None),
        });
        let ended = ended.await?;
        let reason = ended.reason.clone();
        close_stream(ended, self.settings.protocol).await;
        Some(reason)
    }

    async fn unless_closing<T>(&mut self, future: impl Future<Output = T>) -> Option<T> {
        let mut future = pin!(future);
        poll_fn(|cx| match self.turn(cx) {
            Turn::Closing | Turn::Ended(_) => Poll::Ready(None),
            Turn::Connected | Turn::Unconnected => future.as_mut().poll(cx).map(Some),
        })
        .await
    }

    /// Does all the work that is ready, and registers the task's waker for the rest.
    pub(super) fn turn(&mut self, cx: &mut Context<'_>) -> Turn {
        let mut core = self.shared.lock();
        core.task.waker.clone_from(cx.waker());
        let now = core.now();
        core.settle(now);
        read(&mut core, cx, now);
        self.alarm.keep_time(&mut core, cx, now);
        // Writes and timers run after the reads, and may have made another read necessary.
        if core.broken.is_some() || !core.task.reading && core.endpoint.wants_input() {
            cx.waker().wake_by_ref();
        }
        match core.ended.take() {
            Some(ended) => Turn::Ended(ended),
            None if core.stream.is_some() => Turn::Connected,
            None if core.closing => Turn::Closing,
            None => Turn::Unconnected,
        }
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.shared.lock().finish(self.reason.clone());
    }
}

fn read(core: &mut Core, cx: &mut Context<'_>, now: Duration) {
    core.task.reading = false;
    for _ in 0..READS_PER_TURN {
        let reason = match poll_read(core, cx, now) {
            Poll::Ready(Ok(())) => None,
            Poll::Ready(Err(reason)) => Some(reason),
            Poll::Pending if core.broken.is_some() => core.broken.take(),
            Poll::Pending => {
                core.task.reading = core.endpoint.wants_input();
                return;
            }
        };
        if let Some(reason) = reason {
            core.endpoint.disconnected(now, reason);
        }
        core.settle(now);
    }
}

fn poll_read(core: &mut Core, cx: &mut Context<'_>, now: Duration) -> Poll<Result<(), Reason>> {
    let wanted = core.endpoint.wants_input();
    let Some(stream) = core.stream.as_mut().filter(|_| wanted) else { return Poll::Pending };
    let mut space = [const { MaybeUninit::uninit() }; READ_SIZE];
    let mut buffer = ReadBuf::uninit(&mut space);
    ready!(stream.as_mut().poll_read(cx, &mut buffer))?;
    if buffer.filled().is_empty() {
        return Poll::Ready(Err(Reason::PeerClosed));
    }
    core.endpoint.receive(now, buffer.filled());
    Poll::Ready(Ok(()))
}

/// Writes a connection's last bytes and closes it.
pub(super) async fn close_stream(Ended { mut stream, output, reason }: Ended, protocol: Protocol) {
    // Closing a socket with unread input resets the connection, which can discard our last bytes.
    let linger =
        protocol == Protocol::Hsms && matches!(reason, Reason::Shutdown | Reason::BadFrame(_));
    let close = async {
        stream.write_all(&output).await?;
        stream.shutdown().await?;
        if linger {
            tokio::io::copy(&mut stream, &mut tokio::io::sink()).await?;
        }
        io::Result::Ok(())
    };
    // The connection is over whether or not this works.
    timeout(CLOSE_TIMEOUT, close).await.ok();
}
