//! The procedure's transactions. It may have several open for one request, as it sends a request
//! again, and an S1F1, without waiting for T3.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use secs_runtime::link::{LinkError, Ticket};
use secs_runtime::{MessageId, RawMessage};

/// How a transaction ended. There is no reply to a message without the W-bit.
pub type Outcome = Result<Option<RawMessage>, LinkError>;

/// The most transactions that are remembered after the procedure has stopped waiting for them.
const MAX_UNANSWERED: usize = 32;

#[derive(Default)]
pub struct Transactions {
    unsent: Option<RawMessage>,
    open: Vec<Open>,
    /// By the id of the request.
    outcomes: BTreeMap<MessageId, Outcome>,
    /// The transactions of requests that the procedure treats as unanswered.
    unanswered: VecDeque<Open>,
}

pub struct Open {
    pub ticket: Ticket,
    pub message: MessageId,
    pub sent_at: Duration,
    /// The number of reports that had come when it was sent, unless one was unacknowledged.
    pub reports_before: Option<u64>,
}

impl Transactions {
    /// Gives the engine a message to send.
    pub fn post(&mut self, request: RawMessage) {
        self.outcomes.remove(&request.id());
        self.unsent = Some(request);
    }

    pub fn take_unsent(&mut self) -> Option<RawMessage> {
        self.unsent.take()
    }

    pub fn add(&mut self, transaction: Open) {
        self.open.push(transaction);
    }

    pub fn has(&self, ticket: Ticket) -> bool {
        self.open.iter().any(|open| open.ticket == ticket)
    }

    pub fn is_any_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn take_open(&mut self, ticket: Ticket) -> Option<Open> {
        let index = self.open.iter().position(|open| open.ticket == ticket)?;
        Some(self.open.remove(index))
    }

    pub fn take_unanswered(&mut self, ticket: Ticket) -> Option<Open> {
        self.unanswered.remove(self.unanswered.iter().position(|open| open.ticket == ticket)?)
    }

    /// Keeps an outcome for the procedure. A reply is never replaced.
    pub fn end(&mut self, request: MessageId, outcome: Outcome) {
        if !matches!(self.outcomes.get(&request), Some(Ok(_))) {
            self.outcomes.insert(request, outcome);
        }
    }

    pub fn outcome(&self, request: MessageId) -> Option<&Outcome> {
        self.outcomes.get(&request)
    }

    /// Stops waiting for a request, and gives its outcome if it has one.
    pub fn finish(&mut self, request: MessageId) -> Option<Outcome> {
        self.open.retain(|open| open.message != request);
        self.outcomes.remove(&request)
    }

    /// Stops waiting for a request that got no answer. A reply that still comes is a late one.
    pub fn give_up(&mut self, request: MessageId) {
        self.unanswered.extend(self.open.extract_if(.., |open| open.message == request));
        let excess = self.unanswered.len().saturating_sub(MAX_UNANSWERED);
        self.unanswered.drain(..excess);
        self.outcomes.remove(&request);
    }
}
