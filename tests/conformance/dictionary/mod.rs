//! The code that a dictionary generates, on plain messages.

mod agreement;
mod commands;
mod derives;
mod events;
mod tables;

use secs_runtime::RawMessage;
use serde::Serialize;

fn sml(text: &str) -> RawMessage {
    text.parse().unwrap()
}

fn json(value: impl Serialize) -> String {
    serde_json::to_string(&value).unwrap()
}
