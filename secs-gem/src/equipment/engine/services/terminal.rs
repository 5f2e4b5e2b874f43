//! Terminal services: S10F1, S10F3 and S10F5.

use secs_runtime::codec::gem::codes::Ackc10;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{DataItem, EventRole, bytes, id};
use secs_runtime::{Format, Item};

use crate::Error;
use crate::equipment::engine::context::{Context, Output};
use crate::equipment::engine::service::{Primary, Served, Service};
use crate::equipment::state::Delivery;

#[derive(Default)]
pub struct Terminal {
    /// Whether it shows text that the operator has not recognised.
    shows_text: bool,
}

impl Service for Terminal {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (10, 3 | 5) => {
                let ackc10 = self.display(cx, &primary.body()?)?;
                cx.encoder.code(ackc10).into()
            }
            _ => Served::NotMine,
        })
    }
}

impl Terminal {
    /// Shows the text of an S10F3, or the texts of an S10F5 as lines.
    fn display(&mut self, cx: &mut Context, body: &Item) -> Parsed<Ackc10> {
        let [tid, text] = parse::record(body)?;
        let lines = text.as_list().unwrap_or(std::slice::from_ref(text));
        let lines: Vec<_> = lines.iter().map(parse::text).collect::<Parsed<_>>()?;
        let text = lines.iter().map(|line| line.as_bytes()).collect::<Vec<_>>().join(&b'\n');
        // The main terminal is 0, and hosts also send 1 for it.
        if parse::number::<u8>(tid)? > 1 {
            return Ok(Ackc10::TerminalUnavailable);
        }
        if !cx.tool.outlet.has_room() && !cx.tool.options.is_simulated {
            return Ok(Ackc10::NotDisplayed);
        }
        self.shows_text = !text.is_empty();
        cx.tool.tell(Output::Text(text.into()));
        Ok(Ackc10::Accepted)
    }

    pub fn recognise(&mut self, cx: &mut Context) {
        if std::mem::take(&mut self.shows_text) {
            cx.raise_role(EventRole::MessageRecognition, &[]);
        }
    }

    pub fn send_text(&self, cx: &mut Context, text: &[u8]) -> Result<Delivery, Error> {
        if !cx.tool.is_on_line() {
            return Ok(Delivery::OffLine);
        }
        let body = Item::list([
            cx.encoder.byte(DataItem::TID, Format::Binary, 0),
            cx.encoder.text(DataItem::TEXT, text),
        ]);
        cx.submit(id(10, 1), bytes(&body))
    }
}
