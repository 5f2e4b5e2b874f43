//! The acknowledge code in a reply to one of GEM's requests.

use super::DataItem;
use super::parse::{self, Fault, Parsed};
use crate::ack::is_success;
use crate::{Item, MessageId};

/// An acknowledge code as it was received.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Ack {
    /// The item that holds it, such as `DRACK`.
    pub item: DataItem,
    pub code: i64,
}

impl Ack {
    /// The item that acknowledges a primary, if its reply has one.
    pub fn item_for(primary: MessageId) -> Option<DataItem> {
        Some(match (primary.stream(), primary.function()) {
            (1, 13) => DataItem::COMMACK,
            (1, 15) => DataItem::OFLACK,
            (1, 17) => DataItem::ONLACK,
            (2, 15) => DataItem::EAC,
            (2, 21) => DataItem::CMDA,
            (2, 23) => DataItem::TIAACK,
            (2, 31) => DataItem::TIACK,
            (2, 33) => DataItem::DRACK,
            (2, 35) => DataItem::LRACK,
            (2, 37) => DataItem::ERACK,
            (2, 39) => DataItem::GRANT,
            (2, 41 | 49) => DataItem::HCACK,
            (2, 43) => DataItem::RSPACK,
            (2, 45) => DataItem::VLAACK,
            (5, 1 | 3) => DataItem::ACKC5,
            (6, 1 | 3 | 9 | 11 | 13) => DataItem::ACKC6,
            (6, 5) => DataItem::GRANT6,
            (6, 23) => DataItem::RSDA,
            (7, 1) => DataItem::PPGNT,
            (7, 3 | 17 | 23) => DataItem::ACKC7,
            (10, 1 | 3 | 5) => DataItem::ACKC10,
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
