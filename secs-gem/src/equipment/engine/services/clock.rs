//! The clock: S2F17 and S2F31.

use secs_runtime::codec::gem::DataItem;
use secs_runtime::codec::gem::codes::Tiack;
use secs_runtime::codec::gem::parse::{self, Parsed};

use crate::equipment::engine::context::Context;
use crate::equipment::engine::service::{Primary, Served, Service};

#[derive(Default)]
pub struct Clock;

impl Service for Clock {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (2, 17) => {
                primary.expect_no_body()?;
                cx.tool.time(DataItem::TIME).into()
            }
            (2, 31) => {
                let is_set = cx.tool.set_time(&parse::text(&primary.body()?)?);
                cx.encoder.code(if is_set { Tiack::Accepted } else { Tiack::NotDone }).into()
            }
            _ => Served::NotMine,
        })
    }
}
