//! Terminal services.

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{bytes, id};
use secs_runtime::{Format, Item};

use super::{Engine, Output};
use crate::Error;
use crate::equipment::state::Delivery;

impl Engine {
    /// S10F3, and S10F5 with a line for each text.
    pub(super) fn display(&mut self, body: &Item) -> Parsed<Item> {
        let [terminal, text] = parse::record(body)?;
        let lines = text.as_list().unwrap_or(std::slice::from_ref(text));
        let lines: Vec<_> = lines.iter().map(parse::text).collect::<Parsed<_>>()?;
        let text = lines.iter().map(|line| line.as_bytes()).collect::<Vec<_>>().join(&b'\n');
        // The main terminal is 0, and hosts also send 1 for it.
        let outcome = match parse::number::<u8>(terminal)? {
            2.. => Err(("TerminalUnavailable", 2)),
            _ if !self.outlet.has_room() && !self.options.is_simulated => Err(("NotDisplayed", 1)),
            _ => {
                self.shows_text = !text.is_empty();
                self.tell(Output::Text(text.into()));
                Ok(())
            }
        };
        Ok(self.encoder.ack("ACKC10", outcome))
    }

    pub fn recognise(&mut self) {
        if std::mem::take(&mut self.shows_text) {
            self.raise_role("MessageRecognition", &[]);
        }
    }

    pub fn send_text(&mut self, text: &[u8]) -> Result<Delivery, Error> {
        if !self.is_on_line() {
            return Ok(Delivery::OffLine);
        }
        let body = Item::list([
            self.encoder.byte("TID", Format::Binary, 0),
            self.encoder.text("TEXT", text),
        ]);
        self.submit(id(10, 1), bytes(&body))
    }
}
