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
    /// Something came that could not be used.
    Dropped(LinkError),
    /// A SECS-I block came again, as it does if our ACK is lost, and was dropped.
    Duplicate(Header),
    /// A copy of a message from this sender, as it came or was queued, if
    /// [asked for](super::Endpoint::report_traffic).
    Traffic(Role, Envelope),
}
