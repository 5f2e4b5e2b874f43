use std::fmt;

/// The state of a host's connection and set-up. It displays as `ready` or `down: the peer
/// separated`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// The first connection has neither come up nor failed.
    Starting,
    /// The link is down for this reason. The host tries to connect again.
    Down(String),
    /// The link is up, but communication is not established, for this reason.
    NotCommunicating(String),
    /// The tool is off-line, and does not go on-line for this reason.
    OffLine(String),
    /// The host is draining the spool, and checking and applying the set-up.
    SettingUp,
    /// All of the set-up that the tool accepts is in force. The rest has been reported, and is
    /// tried again.
    Ready,
    /// The host has shut down.
    Closed,
}

impl State {
    /// The state without its reason, such as `not communicating`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Starting => "starting",
            Self::Down(_) => "down",
            Self::NotCommunicating(_) => "not communicating",
            Self::OffLine(_) => "off-line",
            Self::SettingUp => "setting up",
            Self::Ready => "ready",
            Self::Closed => "closed",
        }
    }

    /// The reason why the host cannot proceed, if the state has one.
    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Down(reason) | Self::NotCommunicating(reason) | Self::OffLine(reason) => {
                Some(reason)
            }
            _ => None,
        }
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.reason().map_or(Ok(()), |reason| write!(f, ": {reason}"))
    }
}
