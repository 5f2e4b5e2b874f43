//! What a host does on each connection: it connects, and then keeps working on each part of the
//! set-up that is not in force.
//!
//! The engine may drop the procedure at any wait. So all that must outlive a connection is kept in
//! the knowledge, and each step is safe to start again.

mod alarms;
mod connect;
mod events;
mod queue;
mod reports;
mod spool;
mod traces;

use super::conversation::Conversation;
use super::knowledge::Knowledge;
use crate::Error;
use crate::host::{Part, State};

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Afresh,
    AfterPause,
    /// The tool's own S1F13 has been accepted.
    Established,
}

pub async fn run(host: Conversation, start: Start) {
    if start == Start::AfterPause {
        host.await_operator().await;
    }
    if start != Start::Established {
        host.establish_communication().await;
    }
    host.go_on_line().await;
    host.with(|known| {
        known.cancel_recheck();
        if host.options.sets_up {
            known.enter(State::SettingUp);
        }
    });
    loop {
        host.reconcile().await;
        host.with(|known| {
            if known.ledger.is_settled() {
                known.end_outage();
                known.enter(State::Ready);
            }
        });
        host.pause_until(Knowledge::next_work).await;
        host.with(Knowledge::start_recheck_if_due);
    }
}

impl Conversation {
    /// Works once on each part that is due. The spool is taken before any report is changed, as it
    /// was captured under the old definitions.
    async fn reconcile(&self) {
        self.check_reports().await;
        if !self.options.sets_up {
            return;
        }
        self.attempt_if_due(Part::Spool, self.take_spool()).await;
        self.attempt_if_due(Part::SpoolSelection, self.select_spooling()).await;
        self.check_events().await;
        self.define_reports().await;
        self.link_and_enable_events().await;
        self.start_traces().await;
        self.attempt_if_due(Part::Alarms, self.enable_alarms()).await;
    }

    /// Runs the `attempt` only if the part is due, and notes whether the part is then in force.
    async fn attempt_if_due(&self, part: Part, attempt: impl Future<Output = Result<(), Error>>) {
        if !self.with(|known| known.is_due(&part)) {
            return;
        }
        let outcome = attempt.await;
        self.with(|known| match outcome {
            Ok(()) => known.ledger.confirm(&part),
            Err(error) => known.fail([part], error),
        });
    }
}
