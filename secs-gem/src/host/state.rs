use std::fmt;

/// How far a host has got with its tool. It displays as `ready` or `down: the peer separated`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// The first connection has neither come up nor failed.
    Starting,
    /// There is no link, for this reason. It is tried again.
    Down(String),
    /// The link is up, but communication is not established, for this reason.
    NotCommunicating(String),
    /// The tool is off-line, and does not go on-line for this reason.
    OffLine(String),
    /// The spool is being drained, and the set-up checked and made.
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

    /// Why the host is held up, if it is.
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
