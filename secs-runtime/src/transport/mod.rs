//! The interface and the types that HSMS and SECS-I share.
//!
//! `hsms` and `secs1` each implement [`Transport`] and know nothing of `link`, which puts
//! transactions over either. The public types here are exported by those three modules.

mod faults;
mod port;
mod reason;
mod settings;
mod signal;

use alloc::vec::Vec;
use core::time::Duration;

pub use faults::{AssemblyError, FrameError, RejectReason, SendFailure};
pub(crate) use port::{Port, earliest, trim};
pub use reason::Reason;
pub(crate) use settings::Settings;
pub use settings::{Parity, Protocol, StopBits};
pub(crate) use signal::Signal;
pub use signal::Ticket;

use crate::Header;

/// A protocol's state machine, for the life of one connection.
pub(crate) trait Transport: Send {
    fn receive(&mut self, port: &mut Port, bytes: &[u8]);

    /// Queues a message, and returns its header as it will be sent. Sends finish in order.
    fn send(&mut self, port: &mut Port, ticket: Ticket, header: Header, body: Vec<u8>) -> Header;

    /// Handles the timers that have expired. Until `excused`, the peer may be silent because it is
    /// processing our messages.
    fn tick(&mut self, port: &mut Port, excused: Option<Duration>);

    fn deadline(&self) -> Option<Duration>;

    /// Stops or resumes taking messages.
    fn pause(&mut self, port: &mut Port, paused: bool);

    /// Begins an orderly end. The connection closes once nothing is left to write or finish.
    fn close(&mut self, port: &mut Port);

    /// Reports the messages that the end of the connection leaves incomplete, and returns the most
    /// specific reason for the end.
    fn end(&mut self, port: &mut Port, reason: Reason) -> Reason;

    /// Whether an exchange is in progress that needs input from the peer.
    fn is_busy(&self) -> bool;

    /// The body bytes that are queued but not yet in the port.
    fn queued_bytes(&self) -> usize;
}
