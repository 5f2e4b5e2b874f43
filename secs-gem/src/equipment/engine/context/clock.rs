//! The tool's clock: the system's, plus an offset that the host sets.

use std::time::Duration;

use jiff::{SignedDuration, ZonedDateTime};
use secs_runtime::Text;

use crate::{WallClock, time};

pub struct Clock {
    system: WallClock,
    offset: SignedDuration,
}

impl Clock {
    pub fn new(system: WallClock) -> Self {
        Self { system, offset: SignedDuration::ZERO }
    }

    /// `now` is the link's time.
    pub fn time_of_day(&self, now: Duration) -> ZonedDateTime {
        (self.system)(now).saturating_add(self.offset)
    }

    /// Sets the clock, or returns `false` if the text is not a time.
    pub fn set(&mut self, now: Duration, text: &Text) -> bool {
        let system = (self.system)(now);
        let Some(given) = time::read(text, system.time_zone()) else { return false };
        self.offset = system.duration_until(&given);
        true
    }
}
