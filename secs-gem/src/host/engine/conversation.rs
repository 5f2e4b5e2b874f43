//! What the procedure and the engine share, and the procedure's ways to ask and to wait.

use std::collections::{BTreeMap, BTreeSet};
use std::future::poll_fn;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::Poll;
use std::time::Duration;

use secs_runtime::dictionary::Id;
use secs_runtime::link::{LinkError, LinkErrorKind};
use secs_runtime::{Item, MessageId, RawMessage};

use super::Options;
use crate::Error;
use crate::host::State;
use crate::parse;
use crate::speech::{Speech, bytes, id};

/// There is no reply to a message without the W-bit.
pub type Reply = Result<Option<RawMessage>, LinkError>;

/// The tool has gone off-line or silent, for this reason, so the set-up has to start again.
pub struct Interrupted(pub String);

/// The outer error ends the set-up, and the inner one only a step of it.
pub type Outcome<T> = Result<Result<T, Error>, Interrupted>;

#[derive(Clone)]
pub struct Conversation {
    pub speech: Speech,
    pub options: Options,
    shared: Arc<Mutex<Shared>>,
}

#[derive(Default)]
pub struct Shared {
    pub now: Duration,
    pub has_blocks: bool,
    /// Whether the tool may be waiting for an acknowledgement.
    pub is_holding: bool,
    pub request: Option<RawMessage>,
    pub reply: Option<Reply>,
    pub wake_at: Option<Duration>,
    /// New states and problems.
    pub news: Vec<Result<State, Error>>,
    /// Counts the tool's primaries, and those that were S1F1.
    pub heard: u64,
    pub asked_after: u64,

    // The rest outlives a connection.
    /// Whether it is known which reports the tool has defined otherwise than the schema.
    pub is_surveyed: bool,
    /// Those reports.
    pub stale: BTreeSet<Id>,
    /// The reports that this host has defined, and the events that it has linked, by index.
    pub defined: BTreeSet<usize>,
    pub linked: BTreeSet<usize>,
    /// When each endless trace that this host has started should have been heard from, by index.
    pub traces: BTreeMap<usize, Duration>,
}

impl Conversation {
    pub fn new(speech: Speech, options: Options) -> Self {
        let is_surveyed = !options.sets_up || speech.reports.is_empty();
        Self {
            speech,
            options,
            shared: Arc::new(Mutex::new(Shared { is_surveyed, ..Shared::default() })),
        }
    }

    pub fn with<T>(&self, action: impl FnOnce(&mut Shared) -> T) -> T {
        action(&mut self.shared.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn enter(&self, state: State) {
        self.with(|it| it.news.push(Ok(state)));
    }

    pub fn problem(&self, error: Error) {
        self.with(|it| it.news.push(Err(error)));
    }

    /// Waits until the time that `end` gives, which may change, or for ever if it gives none.
    pub async fn pause_until(&self, end: impl Fn(&Shared) -> Option<Duration>) {
        poll_fn(|_| {
            self.with(|it| match end(it) {
                Some(end) if end <= it.now => Poll::Ready(()),
                end => {
                    it.wake_at = end;
                    Poll::Pending
                }
            })
        })
        .await;
    }

    pub async fn pause(&self, time: Duration) {
        let end = self.with(|it| it.now) + time;
        self.pause_until(|_| Some(end)).await;
    }

    pub async fn transact(&self, request: RawMessage) -> Reply {
        self.with(|it| it.request = Some(request));
        poll_fn(|_| self.with(|it| it.reply.take()).map_or(Poll::Pending, Poll::Ready)).await
    }

    /// The reply's body. A message that the dialect gives no reply gets the code 0.
    pub async fn ask(&self, message: MessageId, body: Option<&Item>) -> Result<Item, Error> {
        self.speech.check_usual(message)?;
        let request = self.speech.primary(message, body.map(bytes).unwrap_or_default());
        let has_blocks = self.with(|it| it.has_blocks);
        if let Some(inquiry) = has_blocks.then(|| self.speech.inquiry(&request)).flatten() {
            // Tools take the message whatever becomes of this, or else refuse it with their reason.
            self.transact(inquiry).await.ok();
        }
        let Some(reply) = self.transact(request).await? else { return Ok(Item::binary([0])) };
        parse::body(&reply).map_err(|_| parse::unreadable(&reply))
    }

    /// As [`ask`](Self::ask). Function 0 or silence may mean an unknown message, or a tool that is
    /// off-line or gone, and S1F1 tells which.
    pub async fn ask_on_line(&self, message: MessageId, body: Option<&Item>) -> Outcome<Item> {
        let is_unclear = |error: &Error| matches!(error, Error::Link(it) if matches!(it.kind(), LinkErrorKind::Aborted | LinkErrorKind::Timeout));
        let reply = self.ask(message, body).await;
        if reply.as_ref().is_err_and(is_unclear)
            && let Err(error) = self.transact(RawMessage::new(id(1, 1), true, Vec::new())).await
            && matches!(error.kind(), LinkErrorKind::Aborted | LinkErrorKind::Timeout)
        {
            return Err(Interrupted(format!("S1F1: {}", error.kind())));
        }
        Ok(reply)
    }

    /// The same for a reply that is a code, or starts with one.
    pub async fn order(&self, message: MessageId, body: &Item, item: &'static str) -> Outcome<i64> {
        Ok(self
            .ask_on_line(message, Some(body))
            .await?
            .and_then(|reply| self.speech.verdict(message, item, parse::code(&reply))))
    }

    pub fn may_send(&self, message: MessageId) -> bool {
        self.speech.messages.from_host.contains(message) && self.speech.check_usual(message).is_ok()
    }
}
