//! The procedure's ways to ask and to wait.
//!
//! A missing reply may mean that the tool is slow, has missed the message, does not support it, or
//! is gone. So after a short wait the host sends S1F1. If the tool answers the S1F1 first, it has
//! skipped the request, and the host sends the request again.

use std::future::{pending, poll_fn};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::Poll;
use std::time::Duration;

use secs_runtime::codec::gem::{GemEncoder, id};
use secs_runtime::link::{LinkErrorKind, Refusal};
use secs_runtime::{MessageId, RawMessage};

use super::Options;
use super::knowledge::Knowledge;
use super::transactions::Outcome;
use crate::host::{GapCause, State};
use crate::request::Requester;
use crate::{Error, WallClock};

const S1F1: MessageId = id(1, 1);
const S1F13: MessageId = id(1, 13);

/// A second copy of these would be refused or do harm. Each is sent once, with a longer wait.
const NOT_REPEATABLE: [MessageId; 3] = [id(2, 33), id(2, 35), id(2, 39)];
const LONGER_WAIT: u32 = 5;

/// How often any other request is sent before the tool is taken to ignore it.
const ATTEMPTS: usize = 3;

#[derive(Clone)]
pub struct Conversation {
    pub encoder: GemEncoder,
    pub options: Options,
    knowledge: Arc<Mutex<Knowledge>>,
}

impl Conversation {
    pub fn new(encoder: GemEncoder, options: Options, wall_clock: WallClock) -> Self {
        let knowledge = Knowledge::new(encoder.clone(), options, wall_clock);
        Self { encoder, options, knowledge: Arc::new(Mutex::new(knowledge)) }
    }

    pub fn with<T>(&self, action: impl FnOnce(&mut Knowledge) -> T) -> T {
        action(&mut self.knowledge.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn now(&self) -> Duration {
        self.with(|known| known.now)
    }

    /// Waits until the time that `end` gives, which may change, or for ever if it gives none.
    pub async fn pause_until(&self, end: impl Fn(&Knowledge) -> Option<Duration>) {
        poll_fn(|_| {
            self.with(|known| match end(known) {
                Some(end) if end <= known.now => Poll::Ready(()),
                end => {
                    known.wake_at = end;
                    Poll::Pending
                }
            })
        })
        .await;
    }

    /// Waits for `time`, or until `is_over` says so.
    pub async fn pause(&self, time: Duration, is_over: impl Fn(&Knowledge) -> bool) {
        let end = self.now().saturating_add(time);
        self.pause_until(|known| Some(if is_over(known) { known.now } else { end })).await;
    }

    /// Whether the tool may have this message: the schema has it, and the tool has not shown that
    /// it lacks it.
    pub fn may_send(&self, message: MessageId) -> bool {
        self.with(|known| known.may_send(message))
    }

    /// Notes a request that the tool does not have, so that it is not sent again on this connection.
    pub fn note_if_lacking(&self, message: MessageId, error: &Error) {
        use Refusal::{UnknownFunction, UnknownStream};
        let is_unknown = matches!(
            error.link_kind(),
            Some(LinkErrorKind::Refused(UnknownFunction | UnknownStream))
        );
        if is_unknown || matches!(error, Error::NoAnswer(_)) {
            self.with(|known| known.lacking.insert(message));
        }
    }

    /// Sends S1F1. A tool that answers it is communicating and on-line.
    pub async fn are_you_there(&self) -> Result<(), Error> {
        self.exchange(RawMessage::new(S1F1, true, Vec::new())).await.map(drop)
    }

    /// Sends a request once, and waits up to T3.
    async fn exchange_once(&self, request: RawMessage) -> Outcome {
        let message = request.id();
        self.with(|known| known.transactions.post(request));
        self.pause_until(|known| known.transactions.outcome(message).map(|_| known.now)).await;
        self.with(|known| known.transactions.finish(message)).expect("the pause has seen it")
    }

    async fn exchange_and_check(&self, request: RawMessage) -> Result<Option<RawMessage>, Error> {
        let message = request.id();
        let reply_wait = self.with(|known| known.reply_wait);
        let (attempts, reply_wait) = if NOT_REPEATABLE.contains(&message) {
            (1, LONGER_WAIT * reply_wait)
        } else {
            (ATTEMPTS, reply_wait)
        };
        for _ in 0..attempts {
            self.with(|known| known.transactions.post(request.clone()));
            self.pause(reply_wait, |known| known.transactions.outcome(message).is_some()).await;
            self.check_tool_is_there(message).await;
            let is_answered = |known: &mut Knowledge| match known.transactions.outcome(message) {
                Some(Err(error)) => *error.kind() != LinkErrorKind::Timeout,
                outcome => outcome.is_some(),
            };
            if self.with(is_answered) {
                let outcome = self.with(|known| known.transactions.finish(message));
                return Ok(outcome.expect("it was just seen")?);
            }
        }
        self.with(|known| known.transactions.give_up(message));
        Err(Error::NoAnswer(message))
    }

    /// Returns once the `request` has a clear answer, or the tool has answered an S1F1. If the tool
    /// is off-line or gone, it never returns: the engine starts the procedure again.
    async fn check_tool_is_there(&self, request: MessageId) {
        let is_clear = |known: &Knowledge| match known.transactions.outcome(request) {
            // An off-line tool answers everything with function 0.
            Some(Err(error)) => {
                !matches!(error.kind(), LinkErrorKind::Aborted | LinkErrorKind::Timeout)
            }
            outcome => outcome.is_some(),
        };
        let has_ended =
            |known: &Knowledge| is_clear(known) || known.transactions.outcome(S1F1).is_some();
        // The S1F1 may be missed too, so it is repeated until the first one times out.
        let mut reply_wait = self.with(|known| known.reply_wait);
        while !self.with(|known| has_ended(known)) {
            self.with(|known| known.transactions.post(RawMessage::new(S1F1, true, Vec::new())));
            self.pause(reply_wait, has_ended).await;
            reply_wait = reply_wait.saturating_mul(2);
        }
        let is_interrupted = self.with(|known| {
            let Some(Err(error)) = known.transactions.finish(S1F1) else { return false };
            let reason = format!("S1F1: {}", error.kind());
            known.interruption = match error.kind() {
                LinkErrorKind::Aborted => {
                    known.begin_outage(GapCause::OffLine);
                    Some(State::OffLine(reason))
                }
                LinkErrorKind::Timeout => Some(State::NotCommunicating(reason)),
                _ => None,
            };
            known.interruption.is_some()
        });
        if is_interrupted {
            pending::<()>().await;
        }
    }
}

impl Requester for Conversation {
    fn encoder(&self) -> &GemEncoder {
        &self.encoder
    }

    fn has_blocks(&self) -> bool {
        self.with(|known| known.has_blocks)
    }

    async fn exchange(&self, message: RawMessage) -> Result<Option<RawMessage>, Error> {
        if [S1F1, S1F13].contains(&message.id()) {
            Ok(self.exchange_once(message).await?)
        } else {
            self.exchange_and_check(message).await
        }
    }
}
