use alloc::sync::Arc;

use super::tables::Tables;
use super::{Alarms, Commands, Events, RawEvent};
use crate::{Dialect, RawMessage};

/// The complete description of a tool: a generated `DICTIONARY`, or an [`Untyped`] dictionary from
/// a schema that is loaded at run time.
pub trait Dictionary: Clone + core::fmt::Debug + Send + Sync + 'static {
    /// Its events.
    type Event: Events;
    /// Its alarms.
    type Alarm: Alarms;
    /// Its commands.
    type Command: Commands;
    /// Its messages.
    type Message: Dialect + core::fmt::Debug + Send + 'static;

    #[doc(hidden)]
    fn tables(&self) -> Arc<Tables>;
}

/// A dictionary with no generated types, as `secs_schema::Schema::dictionary` gives it. Clones
/// share it.
#[derive(Debug, Clone)]
pub struct Untyped(#[doc(hidden)] pub Arc<Tables>);

impl Dictionary for Untyped {
    type Event = RawEvent;
    type Alarm = core::convert::Infallible;
    type Command = RawMessage;
    type Message = RawMessage;

    fn tables(&self) -> Arc<Tables> {
        self.0.clone()
    }
}
