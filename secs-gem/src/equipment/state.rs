//! The equipment's states, and what becomes of a message in them.

use std::fmt;

#[doc(inline)]
pub use secs_runtime::dictionary::tables::Control;

/// What the operator can do to the control state.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Switch {
    /// Attempts to go on-line.
    OnLine,
    /// Goes off-line.
    OffLine,
    /// Selects local control, now or when the tool is next on-line.
    Local,
    /// Selects remote control, now or when the tool is next on-line.
    Remote,
}

/// What a tool's panel shows. It displays as `communicating, on-line and remote`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// Whether communication is established.
    pub is_communicating: bool,
    /// The control state.
    pub control: Control,
    /// Whether the spool is active.
    pub is_spooling: bool,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let control = match self.control {
            Control::EquipmentOffLine => "equipment off-line",
            Control::AttemptOnLine => "attempting to go on-line",
            Control::HostOffLine => "host off-line",
            Control::Local => "on-line and local",
            Control::Remote => "on-line and remote",
        };
        let not = if self.is_communicating { "" } else { "not " };
        write!(
            f,
            "{not}communicating, {control}{}",
            if self.is_spooling { ", spooling" } else { "" }
        )
    }
}

/// What the equipment did with an event, an alarm report or text for the host.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// The message is queued for sending. If the host has enabled spooling for it, it is stored
    /// until the host has answered.
    Queued,
    /// The message is in the spool.
    Spooled,
    /// The message is not sent, because its event or alarm is not enabled. The event for an
    /// operator command is also disabled unless the tool is in remote control.
    Disabled,
    /// The tool is off-line.
    OffLine,
    /// The message cannot be sent now, and the host has not enabled spooling for it.
    Discarded,
    /// The alarm was already in that state.
    Unchanged,
}
