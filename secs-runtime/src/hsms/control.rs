use core::fmt;

use crate::Header;
use crate::transport::RejectReason;

/// A frame that is not SECS-II data. It displays as `Select.rsp (status 1)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Control {
    /// Asks to start the session.
    SelectReq,
    /// Answers with a status: 0 accepted, 1 already active, 2 not ready, 3 no connection left.
    SelectRsp(u8),
    /// Asks to end the session. HSMS-SS does not use it.
    DeselectReq,
    /// Answers with a status: 0 ended, 1 not established, 2 busy.
    DeselectRsp(u8),
    /// Asks whether the peer is still there.
    LinktestReq,
    /// Answers Linktest.req.
    LinktestRsp,
    /// Refuses the frame that had the same system bytes.
    Reject {
        /// The refused frame's SType, or its PType if that is the reason.
        rejected: u8,
        /// The reason for the rejection.
        reason: RejectReason,
    },
    /// Ends the session, with no answer.
    Separate,
    /// An SType that E37 does not define.
    UnknownSType(u8),
    /// A PType other than 0, which is SECS-II.
    UnknownPType(u8),
}

impl Control {
    pub(super) fn of(header: Header) -> Option<Self> {
        let [_, _, rejected, status, ptype, stype, ..] = header.to_bytes();
        Some(match (ptype, stype) {
            (0, 0) => return None,
            (0, 1) => Self::SelectReq,
            (0, 2) => Self::SelectRsp(status),
            (0, 3) => Self::DeselectReq,
            (0, 4) => Self::DeselectRsp(status),
            (0, 5) => Self::LinktestReq,
            (0, 6) => Self::LinktestRsp,
            (0, 7) => Self::Reject { rejected, reason: RejectReason(status) },
            (0, 9) => Self::Separate,
            (0, _) => Self::UnknownSType(stype),
            _ => Self::UnknownPType(ptype),
        })
    }

    /// Header bytes 2 to 5.
    pub(super) fn to_bytes(self) -> [u8; 4] {
        match self {
            Self::SelectReq => [0, 0, 0, 1],
            Self::SelectRsp(status) => [0, status, 0, 2],
            Self::DeselectReq => [0, 0, 0, 3],
            Self::DeselectRsp(status) => [0, status, 0, 4],
            Self::LinktestReq => [0, 0, 0, 5],
            Self::LinktestRsp => [0, 0, 0, 6],
            Self::Reject { rejected, reason } => [rejected, reason.0, 0, 7],
            Self::Separate => [0, 0, 0, 9],
            Self::UnknownSType(stype) => [0, 0, 0, stype],
            Self::UnknownPType(ptype) => [0, 0, ptype, 0],
        }
    }
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SelectReq => f.write_str("Select.req"),
            Self::SelectRsp(status) => write!(f, "Select.rsp (status {status})"),
            Self::DeselectReq => f.write_str("Deselect.req"),
            Self::DeselectRsp(status) => write!(f, "Deselect.rsp (status {status})"),
            Self::LinktestReq => f.write_str("Linktest.req"),
            Self::LinktestRsp => f.write_str("Linktest.rsp"),
            Self::Reject { reason, .. } => write!(f, "Reject.req ({reason})"),
            Self::Separate => f.write_str("Separate.req"),
            Self::UnknownSType(stype) => write!(f, "unknown SType {stype}"),
            Self::UnknownPType(ptype) => write!(f, "unknown PType {ptype}"),
        }
    }
}
