use std::marker::PhantomData;
use std::sync::Arc;

use secs_runtime::Role;
use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Dictionary;
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{Layer, Link};

use super::engine::{Engine, Options};
use super::{Host, Notices};
use crate::start::Side;
use crate::{Builder, Error, WallClock};

/// What a [`Builder`] holds for a host.
pub struct Settings<D>(Options, PhantomData<fn() -> D>);

impl<D> Default for Settings<D> {
    fn default() -> Self {
        let options = Options {
            goes_on_line: true,
            sets_up: true,
            takes_every_event: false,
            reports_every_change: false,
            holds_acknowledgements: false,
        };
        Self(options, PhantomData)
    }
}

impl<D: Dictionary> Builder<Settings<D>> {
    /// Enables every event of the dictionary, and not only those that name reports.
    pub fn every_event(mut self) -> Self {
        self.side.0.takes_every_event = true;
        self
    }

    /// Also reports routine [changes](super::Change), such as taking the tool on-line. By default,
    /// the host reports only the changes that replace another host's set-up.
    pub fn every_change(mut self) -> Self {
        self.side.0.reports_every_change = true;
        self
    }

    /// Acknowledges events, alarms, samples and text only when the program acknowledges a receipt
    /// from [`Notices::receipt`]. A tool that spools sends unacknowledged messages again.
    pub fn hold_acknowledgements(mut self) -> Self {
        self.side.0.holds_acknowledgements = true;
        self
    }

    /// Sets whether the host asks the tool to go on-line. The default is `true`.
    pub fn go_on_line(mut self, goes: bool) -> Self {
        self.side.0.goes_on_line = goes;
        self
    }

    /// Sets whether the host drains the spool and sets up reports, alarms and traces. The default
    /// is `true`. With `false`, the host still asks how the reports are defined.
    pub fn set_up(mut self, sets_up: bool) -> Self {
        self.side.0.sets_up = sets_up;
        self
    }
}

impl<D: Dictionary> Side for Settings<D> {
    type Started = (Host<D>, Notices<D>);

    const ROLE: Role = Role::Host;

    fn engine(self, tables: Arc<Tables>, wall_clock: WallClock) -> Result<Box<dyn Layer>, Error> {
        Ok(Box::new(Engine::new(tables, self.0, wall_clock)))
    }

    fn started(link: Link, tables: Arc<Tables>) -> Self::Started {
        let notices = Notices::new(link.clone(), GemEncoder(tables.clone()));
        (Host { link, encoder: GemEncoder(tables), dictionary: PhantomData }, notices)
    }
}
