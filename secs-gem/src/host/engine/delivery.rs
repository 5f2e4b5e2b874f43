//! Delivers the tool's reports to the program in order, and acknowledges them.
//!
//! An event that arrives while the host is asking how its reports are defined waits for the answer,
//! so that its values can be named. After a time limit, the event is delivered without names.

use std::collections::VecDeque;
use std::time::Duration;

use secs_runtime::codec::gem::{Ack, Code};
use secs_runtime::link::Endpoint;
use secs_runtime::{Header, RawMessage};

use super::incoming::reply_with;
use super::knowledge::Naming;
use super::{Engine, Output};
use crate::host::RawReport;
use crate::time;

/// The longest wait for names, when the reports have been acknowledged already.
const WAIT_IF_ACKNOWLEDGED: Duration = Duration::from_secs(5);

/// The longest wait when the program acknowledges the reports. A tool may answer no request until
/// it has the acknowledgement.
const WAIT_IF_HELD: Duration = Duration::from_millis(200);

/// The most bytes of reports that wait, each counted with an `OVERHEAD`.
const MAX_WAITING: usize = 16 << 20;
const OVERHEAD: usize = 256;

#[derive(Default)]
pub struct Delivery {
    waiting: VecDeque<(RawReport, Naming)>,
    waiting_bytes: usize,
    /// The end of the wait. It is set once for each check, and not again for each report.
    wait_until: Option<Duration>,
    /// The acknowledgements that are held: each one's number, its report, and when that came.
    held: VecDeque<(u64, Header, Duration)>,
    last_number: u64,
}

impl Delivery {
    pub fn deadline(&self) -> Option<Duration> {
        self.wait_until.filter(|_| !self.waiting.is_empty())
    }

    /// The arrival time of the oldest report whose acknowledgement the tool may still be waiting
    /// for.
    pub fn held_since(&self, now: Duration, t3: Duration) -> Option<Duration> {
        let expired = self.held.partition_point(|(.., arrived)| now - *arrived > t3);
        self.held.get(expired).map(|(.., arrived)| *arrived)
    }
}

impl Engine {
    pub(super) fn take_report(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        message: RawMessage,
        header: Header,
    ) {
        let number = self.options.holds_acknowledgements.then(|| self.hold(now, header));
        if number.is_none() {
            self.acknowledge_one(endpoint, now, header);
        }
        let naming = self.learn(endpoint, now, |known| known.on_report(header, &message));
        let arrived = time::system_time(&self.wall_clock, now);
        self.delivery.waiting_bytes += OVERHEAD + message.body().len();
        let report = RawReport { message, arrived, doubt: None, number };
        self.delivery.waiting.push_back((report, naming));
        self.release_reports(now);
    }

    fn hold(&mut self, now: Duration, header: Header) -> u64 {
        self.delivery.last_number += 1;
        // If the program no longer reads notices, a held acknowledgement is never sent.
        if self.outlet.is_read() {
            self.delivery.held.push_back((self.delivery.last_number, header, now));
        }
        self.delivery.last_number
    }

    /// Gives the program the reports that need not wait, or may not wait any longer.
    pub(super) fn release_reports(&mut self, now: Duration) {
        let longest_wait = if !self.options.holds_acknowledgements {
            WAIT_IF_ACKNOWLEDGED
        } else if self.encoder.departures.one_transaction {
            Duration::ZERO
        } else {
            WAIT_IF_HELD
        };
        while let Some((_, naming)) = self.delivery.waiting.front_mut() {
            if matches!(naming, Naming::Pending(_)) {
                self.conversation.with(|known| known.decide(naming));
            }
            if matches!(naming, Naming::Pending(_))
                && now < *self.delivery.wait_until.get_or_insert(now + longest_wait)
                && self.delivery.waiting_bytes < MAX_WAITING
            {
                return;
            }
            self.release_first();
        }
        self.delivery.wait_until.take_if(|_| !self.conversation.with(|known| known.is_checking()));
    }

    /// Handles a closed connection. Its waiting reports can no longer be named or acknowledged.
    pub(super) fn abandon_reports(&mut self) {
        while !self.delivery.waiting.is_empty() {
            self.release_first();
        }
        self.delivery.held.clear();
        self.delivery.wait_until = None;
    }

    fn release_first(&mut self) {
        let Some((report, naming)) = self.delivery.waiting.pop_front() else { return };
        self.delivery.waiting_bytes -= OVERHEAD + report.message.body().len();
        self.tell(Output::Report(RawReport { doubt: naming.doubt(&self.encoder), ..report }));
    }

    /// Sends the acknowledgements that are held, up to this number.
    pub fn acknowledge(&mut self, endpoint: &mut Endpoint, now: Duration, last: u64) {
        while let Some((_, header, _)) = self.delivery.held.pop_front_if(|held| held.0 <= last) {
            self.acknowledge_one(endpoint, now, header);
        }
    }

    fn acknowledge_one(&self, endpoint: &mut Endpoint, now: Duration, header: Header) {
        if let Some(item) = Ack::item_for(header.id()) {
            reply_with(endpoint, now, header, &self.encoder.code(Code::accepted(item)));
        }
    }
}
