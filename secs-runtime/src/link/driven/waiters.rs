//! The calls that wait to hear how their messages end.

use alloc::collections::BTreeMap;

use tokio::sync::oneshot;

use crate::Envelope;
use crate::link::{LinkError, Ticket};

/// How a send ended, with the reply if it was a request.
pub(super) type Outcome = Result<Option<Envelope>, LinkError>;

#[derive(Clone, Copy)]
pub(super) enum Sending {
    Primary,
    Reply,
}

#[derive(Default)]
pub(super) struct Waiters([BTreeMap<Ticket, oneshot::Sender<Outcome>>; 2]);

impl Waiters {
    pub(super) fn add(&mut self, sending: Sending, ticket: Ticket) -> oneshot::Receiver<Outcome> {
        let (sender, receiver) = oneshot::channel();
        self.0[sending as usize].insert(ticket, sender);
        receiver
    }

    /// Gives the outcome to its caller, or back if none waits for it.
    pub(super) fn resolve(&mut self, ticket: Ticket, outcome: Outcome) -> Option<Outcome> {
        match self.0.iter_mut().find_map(|waiters| waiters.remove(&ticket)) {
            Some(waiter) => waiter.send(outcome).err(),
            None => Some(outcome),
        }
    }

    /// Lets the callers whose replies are still queued go on.
    pub(super) fn release_replies(&mut self) {
        while let Some((_, waiter)) = self.0[Sending::Reply as usize].pop_first() {
            waiter.send(Ok(None)).ok();
        }
    }
}
