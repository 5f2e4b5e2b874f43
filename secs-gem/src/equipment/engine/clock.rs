//! The tool's clock: the system's, and an offset that the host sets.

use jiff::ZonedDateTime;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::{ClockForm, Item, Text};

use super::Engine;
use crate::time;

impl Engine {
    fn time_of_day(&self) -> ZonedDateTime {
        (self.wall_clock)(self.now).saturating_add(self.clock_offset)
    }

    pub fn time_text(&self) -> Text {
        let form = match self.setting::<u8>("TimeFormat") {
            Some(0) => ClockForm::Digits12,
            Some(1) => ClockForm::Digits16,
            Some(2) => ClockForm::Iso,
            _ => self.encoder.clock_form(),
        };
        time::write(form, &self.time_of_day())
    }

    pub(super) fn time(&self, item: &str) -> Item {
        self.encoder.text(item, self.time_text())
    }

    /// Says whether the text is a time.
    pub fn adopt_time(&mut self, text: &Text) -> bool {
        let system = (self.wall_clock)(self.now);
        let given = time::read(text, system.time_zone());
        given.map(|given| self.clock_offset = system.duration_until(&given)).is_some()
    }

    /// S2F31
    pub(super) fn set_time(&mut self, body: &Item) -> Parsed<Item> {
        let is_set = self.adopt_time(&parse::text(body)?);
        Ok(self.encoder.ack("TIACK", if is_set { Ok(()) } else { Err(("NotDone", 1)) }))
    }
}
