use alloc::string::String;
use core::fmt;

use super::faults::{FrameError, RejectReason};

/// Why a connection ended, or could not be made.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// This end shut the link down.
    Shutdown,
    /// The peer closed the stream.
    PeerClosed,
    /// The peer sent Separate.req or Deselect.req.
    Separated,
    /// An I/O error occurred, with this message.
    Io(String),
    /// The peer read none of our output for the duration of T3.
    Stalled,
    /// A newer connection took the place of one that had not selected.
    Replaced,
    /// Select.rsp had this status.
    SelectRefused(u8),
    /// The peer answered Select.req with Reject.req.
    SelectRejected(RejectReason),
    /// A Select.rsp arrived, but its system bytes did not match our Select.req.
    SelectMismatch {
        /// The system bytes of the request.
        expected: u32,
        /// The system bytes of the response.
        found: u32,
    },
    /// Select.req or Linktest.req got no answer within T6.
    T6,
    /// The peer connected but did not select.
    T7,
    /// The peer stopped sending for longer than T8 in the middle of a frame.
    T8,
    /// A frame's length was invalid or exceeded the limit.
    BadFrame(FrameError),
    /// HSMS failed, and the peer's first byte was a SECS-I handshake.
    LooksLikeSecs1,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shutdown => f.write_str("the link was shut down"),
            Self::PeerClosed => f.write_str("the peer closed the connection"),
            Self::Separated => f.write_str("the peer separated"),
            Self::Io(error) => f.write_str(error),
            Self::Stalled => f.write_str("the peer has stopped reading"),
            Self::Replaced => f.write_str("a newer connection took over"),
            Self::SelectRefused(status) => {
                let meaning = match status {
                    1 => " (another connection is already active)",
                    2 => " (not ready)",
                    3 => " (no connection left)",
                    _ => "",
                };
                write!(f, "the peer refused Select.req with status {status}{meaning}")
            }
            Self::SelectRejected(reason) => write!(f, "the peer rejected Select.req: {reason}"),
            Self::SelectMismatch { expected, found } => write!(
                f,
                "Select.rsp came with system bytes {found:#010X}, but Select.req had {expected:#010X}"
            ),
            Self::T6 => f.write_str("no answer to Select.req or Linktest.req within T6"),
            Self::T7 => f.write_str("the peer did not select within T7"),
            Self::T8 => f.write_str("the rest of a frame did not come within T8"),
            Self::BadFrame(error) => error.fmt(f),
            Self::LooksLikeSecs1 => {
                f.write_str("the peer sent ENQ or NAK, so it looks like SECS-I and not HSMS")
            }
        }
    }
}
