use core::fmt;

use crate::transport::Reason;

/// Whether a link can carry messages. It displays as `up` or `down: the peer separated`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// The first connection attempt has not yet succeeded or failed.
    Starting,
    /// Messages can be sent: HSMS is selected, or the SECS-I line is open.
    Up,
    /// A connection ended or could not be made. The link tries again, or listens for another.
    Down(Reason),
    /// The link has closed permanently.
    Closed(Reason),
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Starting => f.write_str("starting"),
            Self::Up => f.write_str("up"),
            Self::Down(reason) => write!(f, "down: {reason}"),
            Self::Closed(reason) => write!(f, "closed: {reason}"),
        }
    }
}
