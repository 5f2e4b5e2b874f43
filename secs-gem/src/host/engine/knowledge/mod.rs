//! What the host wants of the tool, and what it knows of it. The engine and the procedure share it.
//!
//! | file | knows |
//! |---|---|
//! | `ledger` | which parts of the set-up are in force, and when to work on each again |
//! | `layouts` | how the tool defines each report, and so which values may have names |
//! | `links` | which reports the tool sends with each event |
//! | `traces` | which samples belong to a trace that this host started |
//! | `gaps` | when something may have been missed |
//! | `signs` | what the tool's own messages say of all this |
//! | `program` | what the program's own requests change |

mod gaps;
mod layouts;
mod ledger;
mod links;
mod program;
mod signs;
mod traces;

use std::collections::BTreeSet;
use std::time::Duration;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Id;
use secs_runtime::link::Ticket;
use secs_runtime::{Header, MessageId};

use self::gaps::Gaps;
use self::layouts::Layouts;
pub use self::layouts::{Layout, Naming};
use self::ledger::Ledger;
use self::links::Links;
use self::signs::Recheck;
pub use self::signs::is_report;
use self::traces::Traces;
pub use self::traces::total_samples;
use super::transactions::{Open, Outcome, Transactions};
use super::{Options, Output};
use crate::host::{Change, GapCause, Part, State};
use crate::{Error, WallClock};

/// How long a reply may take before the host asks if the tool is there.
const FIRST_REPLY_WAIT: Duration = Duration::from_secs(1);

pub struct Knowledge {
    encoder: GemEncoder,
    options: Options,
    wall_clock: WallClock,

    // The engine and the procedure pass these to each other.
    pub now: Duration,
    pub t3: Duration,
    pub has_blocks: bool,
    pub transactions: Transactions,
    /// When the procedure's pause ends.
    pub wake_at: Option<Duration>,
    /// Whether the procedure should be resumed before that.
    pub has_work: bool,
    /// The procedure has found the tool in this state, and has to start again.
    pub interruption: Option<State>,
    pub news: Vec<Output>,

    // These hold for one connection.
    pub traffic: Traffic,
    /// The requests that the tool has shown that it does not have.
    pub lacking: BTreeSet<MessageId>,
    /// Whether the tool's spool may hold messages that it has not sent.
    pub spool_has_more: bool,
    /// Whether the program has taken the tool off-line. The host then does not take it on-line
    /// again.
    is_suspended: bool,

    pub ledger: Ledger,
    pub layouts: Layouts,
    pub links: Links,
    pub traces: Traces,
    gaps: Gaps,
    recheck: Recheck,
    /// Whether the tool has shown no sign of any earlier set-up.
    pub is_blank: bool,
    /// The wait for a reply. It grows if the tool turns out to be slow.
    pub reply_wait: Duration,
    /// The alarms whose enabling has been reported.
    pub reported_alarms: BTreeSet<Id>,
    /// Whether an S5F3 for all alarms was sent and never answered.
    pub all_alarms_went_unanswered: bool,
}

/// The messages that the tool sends unasked and in order, such as events and alarms.
#[derive(Default)]
pub struct Traffic {
    pub reports: u64,
    /// The latest one, and when it came.
    pub latest: Option<(Header, Duration)>,
    /// When the oldest one came whose acknowledgement the program still holds.
    pub held_since: Option<Duration>,
    /// Whether the tool has just answered a request and sent nothing meanwhile, although it could
    /// have. Its queue is then empty, or it is slow.
    pub is_idle: bool,
    /// When the tool last said with S9F9 that its queue had been stuck.
    pub unstuck_at: Duration,
    pub s1f1s: u64,
}

impl Traffic {
    pub fn count(&mut self, now: Duration, header: Header) {
        self.reports += 1;
        (self.latest, self.is_idle) = (Some((header, now)), false);
    }
}

impl Knowledge {
    pub fn new(encoder: GemEncoder, options: Options, wall_clock: WallClock) -> Self {
        Self {
            now: Duration::ZERO,
            t3: Duration::ZERO,
            has_blocks: false,
            transactions: Transactions::default(),
            wake_at: None,
            has_work: false,
            interruption: None,
            news: Vec::new(),
            traffic: Traffic::default(),
            lacking: BTreeSet::new(),
            spool_has_more: false,
            is_suspended: false,
            ledger: Ledger::new(&encoder, options),
            layouts: Layouts::new(&encoder),
            links: Links::new(&encoder),
            traces: Traces::default(),
            gaps: Gaps::new(&encoder),
            recheck: Recheck::default(),
            is_blank: true,
            reply_wait: FIRST_REPLY_WAIT,
            reported_alarms: BTreeSet::new(),
            all_alarms_went_unanswered: false,
            encoder,
            options,
            wall_clock,
        }
    }

    /// Forgets what the tool has confirmed, because communication has ended or restarts. The tool's
    /// set-up may have changed in any way.
    pub fn forget_connection(&mut self) {
        self.begin_outage(GapCause::NotSpooled);
        self.ledger.unconfirm_all();
        self.layouts.forget_connection(self.now);
        self.traces.forget_connection();
        (self.transactions, self.traffic) = Default::default();
        self.lacking.clear();
        (self.spool_has_more, self.is_suspended) = (false, false);
    }

    pub fn may_send(&self, message: MessageId) -> bool {
        is_in_schema(&self.encoder, message) && !self.lacking.contains(&message)
    }

    pub fn is_due(&self, part: &Part) -> bool {
        self.ledger.is_due(part, self.now)
    }

    /// When the procedure has something to do.
    pub fn next_work(&self) -> Option<Duration> {
        let times = [self.ledger.next_due(), self.recheck.due()];
        times.into_iter().flatten().min().filter(|_| !self.is_suspended)
    }

    pub fn enter(&mut self, state: State) {
        self.news.push(Output::State(state));
    }

    /// Reports a change that replaces another host's set-up.
    pub fn report_replacement(&mut self, change: Change) {
        self.news.push(Output::Change(change));
    }

    /// Reports a routine change, if the program has asked for routine changes.
    pub fn report_routine_change(&mut self, change: Change) {
        if self.options.reports_every_change {
            self.news.push(Output::Change(change));
        }
    }

    /// Schedules a retry of these parts, and reports the error unless it was already reported.
    pub fn fail(&mut self, parts: impl IntoIterator<Item = Part>, error: Error) {
        let mut is_news = false;
        for part in parts {
            is_news |= self.ledger.fail(&part, &error, self.now);
        }
        if is_news {
            self.news.push(Output::Problem(error));
        }
    }

    /// Records that the tool lacks a part. If the part was in force before, the tool may have lost
    /// the rest of the set-up too.
    pub fn found_missing(&mut self, part: &Part) {
        if self.ledger.take_was_in_force(part) && self.options.sets_up {
            self.enter(State::SettingUp);
            self.begin_outage(GapCause::SetUpLost);
            self.recheck.reset_back_off();
            self.traces.forget_all();
            self.ledger.unconfirm(|part| matches!(part, Part::Trace(_)));
        }
    }

    pub fn on_sent(&mut self, ticket: Ticket, message: MessageId) {
        let reports_before = self.traffic.held_since.is_none().then_some(self.traffic.reports);
        self.transactions.add(Open { ticket, message, sent_at: self.now, reports_before });
    }

    pub fn on_outcome(&mut self, ticket: Ticket, outcome: Outcome) {
        let is_reply = matches!(outcome, Ok(Some(_)));
        if let Some(open) = self.transactions.take_open(ticket) {
            let is_answer =
                is_reply || outcome.as_ref().is_err_and(|error| error.received().is_some());
            self.traffic.is_idle = is_answer && open.reports_before == Some(self.traffic.reports);
            self.transactions.end(open.message, outcome);
            self.has_work = true;
        } else if let Some(late) = self.transactions.take_unanswered(ticket)
            && is_reply
        {
            // The tool has this message after all. It is slow, and answers out of order.
            self.reply_wait = self.reply_wait.max(2 * (self.now - late.sent_at));
            self.lacking.remove(&late.message);
            self.request_recheck();
        }
    }
}

/// Whether the schema has a host's message, in the form that the engine writes.
fn is_in_schema(encoder: &GemEncoder, message: MessageId) -> bool {
    encoder.messages.from_host.contains(message) && !encoder.messages.reshaped.contains(message)
}
