//! Readers and writers of GEM's messages, for code that has no generated types. This is not public
//! API.
//!
//! Each message is read by position, with IDs and numbers in any format, so one reader serves every
//! dialect. A [`GemEncoder`] writes it in one dialect's own formats and codes. The host, the
//! equipment, the traffic reader and inference all use these, so that they cannot disagree.
//!
//! | messages | view |
//! |---|---|
//! | S2F23, S6F1 | [`TraceRequest`], [`TraceData`] |
//! | S2F33, S2F35, S2F37, S2F43 | [`IdTable`], [`EnableEvents`], [`SpoolSelection`] |
//! | S5F3, S5F6, S5F8 | [`EnableAlarm`], [`AlarmData`] |
//! | S6F3, S6F9, S6F11, S6F13, S6F16, S6F18 | [`EventReports`] |
//! | a reply that accepts or refuses | [`Ack`] |

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod ack;
mod alarm;
pub mod codes;
mod encoder;
mod event_report;
mod names;
pub mod parse;
mod set_up;
mod trace;

pub use ack::Ack;
pub use alarm::{AlarmData, EnableAlarm};
pub use codes::Code;
pub use encoder::{Body, GemEncoder, bytes};
pub use event_report::{EventForm, EventReports, annotated_ids};
pub use names::{DataItem, EventRole, VariableRole};
pub use set_up::{EnableEvents, IdEntry, IdTable, SpoolSelection};
pub use trace::{TraceData, TraceRequest};

use crate::MessageId;

/// A short way to write a message's id.
pub const fn id(stream: u8, function: u8) -> MessageId {
    MessageId::new(stream, function)
}
