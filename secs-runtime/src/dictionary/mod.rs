//! The types and traits used by the code that is generated from a tool's dictionary.
//!
//! | in the schema | generated | here |
//! |---|---|---|
//! | `variables` | a constant for each | [`Variable`], [`Constant`] |
//! | `reports` | a struct for each | [`Report`], [`Reading`] |
//! | `events` | the enum `Event`, and a struct to raise each with | [`Events`], [`Occurrence`] |
//! | `alarms` | the enum `Alarm` | [`Alarms`], [`AlarmReport`] |
//! | `commands` | a struct for each, and the enum `Command` | [`RemoteCommand`], [`Commands`] |
//! | all of it | the constant `DICTIONARY`, for `secs-gem` | [`Dictionary`] |
//!
//! They work on plain messages, with or without a link.

mod alarm;
mod command;
mod event;
mod id;
mod notation;
mod occurrence;
mod reading;
mod report;
#[doc(hidden)]
pub mod tables;
mod variable;
#[cfg(target_has_atomic = "ptr")]
mod whole;

pub use alarm::{AlarmReport, Alarms};
pub use command::{Commands, RemoteCommand};
pub use event::{Events, Parts, RawEvent, Reports};
pub use id::Id;
pub use notation::Notation;
pub use occurrence::{Capture, Occurrence};
pub use reading::{Reading, WrongValue};
pub use report::Report;
pub use variable::{Constant, Variable};
#[cfg(target_has_atomic = "ptr")]
pub use whole::{Dictionary, Untyped};
