//! The acknowledge code in a reply to one of GEM's requests.

use super::parse::{self, Fault, Parsed};
use crate::ack::is_success;
use crate::{Item, MessageId};

/// An acknowledge code: its name in the built-in dialects, and its value in the standard.
pub type Code = (&'static str, u8);

pub const ACCEPTED: Code = ("Accepted", 0);

/// An acknowledge code as it was received.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Ack {
    /// The item that holds it, such as `DRACK`.
    pub item: &'static str,
    pub code: i64,
}

impl Ack {
    /// The item that acknowledges a primary, if its reply has one.
    pub fn item_for(primary: MessageId) -> Option<&'static str> {
        Some(match (primary.stream(), primary.function()) {
            (1, 13) => "COMMACK",
            (1, 15) => "OFLACK",
            (1, 17) => "ONLACK",
            (2, 15) => "EAC",
            (2, 21) => "CMDA",
            (2, 23) => "TIAACK",
            (2, 31) => "TIACK",
            (2, 33) => "DRACK",
            (2, 35) => "LRACK",
            (2, 37) => "ERACK",
            (2, 39) => "GRANT",
            (2, 41 | 49) => "HCACK",
            (2, 43) => "RSPACK",
            (2, 45) => "VLAACK",
            (5, 1 | 3) => "ACKC5",
            (6, 1 | 3 | 9 | 11 | 13) => "ACKC6",
            (6, 5) => "GRANT6",
            (6, 23) => "RSDA",
            (7, 1) => "PPGNT",
            (7, 3 | 17 | 23) => "ACKC7",
            (10, 1 | 3 | 5) => "ACKC10",
            _ => return None,
        })
    }

    /// The code in the body of a reply to `primary`. It is the body, or the first item in it.
    pub fn read(primary: MessageId, reply: &Item) -> Parsed<Self> {
        let item = Self::item_for(primary).ok_or(Fault::Malformed)?;
        let code = reply.as_list().and_then(<[_]>::first).unwrap_or(reply);
        Ok(Self { item, code: parse::number(code)? })
    }

    /// Whether it accepts the request, given the item's success codes in the dialect.
    pub fn is_success(self, successes: impl IntoIterator<Item = i128>) -> bool {
        is_success(self.code.into(), successes)
    }
}
