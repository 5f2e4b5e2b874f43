use super::faults::{AssemblyError, RejectReason, SendFailure};
use super::reason::Reason;
use crate::{Envelope, Header};

/// Identifies one outgoing message. Each ticket gets exactly one of the
/// [events](crate::link::Event) `Sent`, `Replied` and `Failed`. The endpoint's own stream 9
/// messages and aborts have tickets too.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ticket(pub(crate) u64);

/// What a transport tells the transaction layer.
pub(crate) enum Signal {
    Up,
    Down(Reason),
    /// The first of several blocks came.
    Started(Header),
    Message(Envelope),
    /// A block came again, and was acknowledged and dropped.
    Duplicate(Header),
    /// A block was dropped, but no transaction fails because of that.
    Stray(AssemblyError),
    /// An incoming message will never be completed.
    Abandoned(AssemblyError),
    /// An incoming message will never be completed, because T4 expired.
    Expired(AssemblyError),
    /// An incoming message's body is past the limit.
    TooLong {
        header: Header,
        limit: usize,
    },
    /// The peer rejected a frame, with these system bytes if it may have been a primary.
    Rejected(Option<u32>, RejectReason),
    Sent(Ticket),
    Unsent {
        ticket: Ticket,
        block: u16,
        attempts: u16,
        cause: SendFailure,
    },
}
