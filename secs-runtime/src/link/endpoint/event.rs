use crate::link::{LinkError, Reason, Ticket};
use crate::{Envelope, Header, Role};

/// Something that has happened at an [`Endpoint`](super::Endpoint).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Messages can now be sent.
    Up,
    /// The connection is over. Try to write any output that is left, then close the stream.
    Down(Reason),
    /// A primary message came.
    Primary(Envelope),
    /// A message without the W-bit was acknowledged (SECS-I) or written (HSMS).
    Sent(Ticket),
    /// A message with the W-bit got its reply.
    Replied(Ticket, Envelope),
    /// A message did not get through, or got no proper reply.
    Failed(Ticket, LinkError),
    /// The endpoint received input that it could not use.
    Dropped(LinkError),
    /// A duplicate SECS-I block was dropped. The peer repeats a block if our ACK is lost.
    Duplicate(Header),
    /// A copy of a message that was received or queued, with its sender. This event occurs only if
    /// [`report_traffic`](super::Endpoint::report_traffic) is on.
    Traffic(Role, Envelope),
}
