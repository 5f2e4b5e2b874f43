//! The calls that wait for the results of their messages.

use alloc::collections::VecDeque;
use core::task::{Context, Poll, Waker};

use crate::Envelope;
use crate::link::LinkError;
use crate::transport::{Ticket, trim};

/// How a send ended, with the reply if it was a request.
pub(super) type Outcome = Result<Option<Envelope>, LinkError>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sending {
    Primary,
    Reply,
}

/// The waiting calls, sorted by ticket. Unlike a channel for each call, this queue does not
/// allocate once it has grown.
#[derive(Default)]
pub(super) struct Waiters(VecDeque<Waiter>);

struct Waiter {
    ticket: Ticket,
    sending: Sending,
    outcome: Option<Outcome>,
    waker: Option<Waker>,
}

impl Waiter {
    fn end(&mut self, outcome: Outcome) {
        self.outcome = Some(outcome);
        if let Some(waker) = self.waker.take() {
            waker.wake();
        }
    }
}

impl Waiters {
    pub(super) fn add(&mut self, sending: Sending, ticket: Ticket) {
        self.0.push_back(Waiter { ticket, sending, outcome: None, waker: None });
    }

    /// Passes the outcome to the waiting call. Returns the outcome if no call waits for it.
    pub(super) fn resolve(&mut self, ticket: Ticket, outcome: Outcome) -> Option<Outcome> {
        match self.find(ticket).map(|index| &mut self.0[index]) {
            Some(waiter) if waiter.outcome.is_none() => waiter.end(outcome),
            _ => return Some(outcome),
        }
        None
    }

    /// Completes the calls whose replies are still queued, without waiting for the write.
    pub(super) fn release_replies(&mut self) {
        for waiter in &mut self.0 {
            if waiter.sending == Sending::Reply && waiter.outcome.is_none() {
                waiter.end(Ok(None));
            }
        }
    }

    /// Polls for the outcome, and removes the waiter once the outcome is ready.
    pub(super) fn poll(&mut self, ticket: Ticket, cx: &Context<'_>) -> Poll<Outcome> {
        let Some(index) = self.find(ticket) else { return Poll::Pending };
        let Some(outcome) = self.0[index].outcome.take() else {
            self.0[index].waker = Some(cx.waker().clone());
            return Poll::Pending;
        };
        self.remove(index);
        Poll::Ready(outcome)
    }

    pub(super) fn forget(&mut self, ticket: Ticket) {
        if let Some(index) = self.find(ticket) {
            self.remove(index);
        }
    }

    pub(super) fn has(&self, ticket: Ticket) -> bool {
        self.find(ticket).is_some()
    }

    fn find(&self, ticket: Ticket) -> Option<usize> {
        if self.0.front()?.ticket == ticket {
            return Some(0);
        }
        self.0.binary_search_by_key(&ticket, |waiter| waiter.ticket).ok()
    }

    fn remove(&mut self, index: usize) {
        self.0.remove(index);
        trim(&mut self.0);
    }
}
