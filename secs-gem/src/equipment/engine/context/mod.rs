//! What the services share.
//!
//! The parts are in layers, and each uses only those before it:
//!
//! 1. `ToolState` has the states, the `variables`, the `clock`, the `storage`, and the queues of
//!    `output` for the program and of `signal`s for the services.
//! 2. The `outbox` queues or spools the tool's own messages, and `set_up` has the host's reports.
//! 3. [`Context`] adds what needs several parts: reading `values`, raising `events`, `sending` and
//!    `replies`.

mod clock;
mod events;
mod outbox;
mod output;
mod replies;
mod sending;
mod set_up;
mod signal;
pub mod storage;
mod tool_state;
mod values;
mod variables;

use std::collections::HashMap;
use std::time::Duration;

use secs_runtime::codec::gem::{EventRole, GemEncoder};
use secs_runtime::link::Endpoint;

use self::outbox::Outbox;
pub use self::outbox::{MESSAGE_KEY, SPOOL_KEY};
pub use self::output::{Output, PendingCommand};
use self::replies::LateReplies;
pub use self::set_up::{LONGEST_ID, Report, SetUp};
pub use self::signal::Signal;
use self::tool_state::ToolState;
pub use self::tool_state::{CommunicationState, Options};
pub use self::variables::EMPTY_LIST;
use crate::WallClock;
use crate::equipment::state::Status;
use crate::store::Store;

pub struct Context {
    pub(crate) encoder: GemEncoder,
    pub(crate) tool: ToolState,
    pub(crate) outbox: Outbox,
    pub(crate) set_up: SetUp,
    events_by_role: HashMap<EventRole, usize>,
    last_dataid: u64,
    late_replies: LateReplies,
}

impl Context {
    pub(super) fn new(
        encoder: GemEncoder,
        options: Options,
        wall_clock: WallClock,
        store: Option<Box<dyn Store>>,
    ) -> Self {
        let events = encoder.events.iter().enumerate();
        let events_by_role = events
            .filter_map(|(index, event)| Some((EventRole::from_name(event.role.as_ref()?)?, index)))
            .collect();
        Self {
            tool: ToolState::new(encoder.clone(), options, wall_clock, store),
            outbox: Outbox::default(),
            set_up: SetUp::default(),
            events_by_role,
            last_dataid: 0,
            late_replies: LateReplies::default(),
            encoder,
        }
    }

    pub fn status(&self) -> Status {
        Status {
            is_communicating: self.tool.is_communicating(),
            control: self.tool.control,
            is_spooling: self.outbox.spool().is_active,
        }
    }

    /// Handles lost communication. The host's open requests will no longer be answered.
    pub(super) fn lose_host(&mut self) {
        self.tool.connection += 1;
        self.late_replies.clear();
        self.tool.signal(Signal::CommunicationLost);
    }

    pub(super) fn deadline(&self) -> Option<Duration> {
        let deadlines =
            [self.tool.storage.deadline(), self.late_replies.deadline(), self.outbox.deadline()];
        deadlines.into_iter().flatten().min()
    }

    pub(super) fn tick(&mut self, endpoint: &mut Endpoint) {
        self.tool.remove_delivered_messages();
        self.send_late_replies(endpoint);
        self.outbox.tick(self.tool.now);
    }
}
