//! What the code that is generated from a tool's dictionary is made of.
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
mod carried;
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

use alloc::sync::Arc;

pub use alarm::{AlarmReport, Alarms};
pub use carried::Carried;
pub use command::{Commands, RemoteCommand};
pub use event::{Events, Parts, RawEvent, Reports};
pub use id::Id;
pub use notation::Notation;
pub use occurrence::{Capture, Occurrence};
pub use reading::{Reading, WrongValue};
pub use report::Report;
pub use variable::{Constant, Variable};

use crate::{Dialect, RawMessage};

/// A whole tool: a generated `DICTIONARY`, or the [`Untyped`] one of a schema that is loaded at
/// run time.
pub trait Dictionary: Clone + Send + Sync + 'static {
    /// Its events.
    type Event: Events;
    /// Its alarms.
    type Alarm: Alarms;
    /// Its commands.
    type Command: Commands;
    /// Its messages.
    type Message: Dialect + core::fmt::Debug + Send + 'static;

    #[doc(hidden)]
    fn tables(&self) -> Arc<tables::Tables>;
}

/// A dictionary with no generated types, as `secs_schema::Schema::dictionary` gives it. Clones
/// share it.
#[derive(Debug, Clone)]
pub struct Untyped(#[doc(hidden)] pub Arc<tables::Tables>);

impl Dictionary for Untyped {
    type Event = RawEvent;
    type Alarm = core::convert::Infallible;
    type Command = RawMessage;
    type Message = RawMessage;

    fn tables(&self) -> Arc<tables::Tables> {
        self.0.clone()
    }
}
