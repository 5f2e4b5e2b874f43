//! The layer beneath the two protocols: what they are given, and what they may report.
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

    /// Queues a message, and returns its header as it will travel. Sends finish in order.
    fn send(&mut self, port: &mut Port, ticket: Ticket, header: Header, body: Vec<u8>) -> Header;

    /// Acts on the timers that have run out. Our messages give the peer a reason to be silent
    /// until `excused`.
    fn tick(&mut self, port: &mut Port, excused: Option<Duration>);

    fn deadline(&self) -> Option<Duration>;

    /// Stops or resumes taking messages.
    fn pause(&mut self, port: &mut Port, paused: bool);

    /// Begins an orderly end. The connection closes once nothing is left to write or finish.
    fn close(&mut self, port: &mut Port);

    /// Reports what the end of the connection cuts short, and gives the best account of its cause.
    fn end(&mut self, port: &mut Port, reason: Reason) -> Reason;

    /// Whether something that has begun needs the peer to be heard.
    fn is_busy(&self) -> bool;

    /// The body bytes that are queued but not yet in the port.
    fn queued_bytes(&self) -> usize;
}
