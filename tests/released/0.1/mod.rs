//! Release 0.1. Literals have suffixes wherever they pin a type.

mod api {
    mod derives;
    mod endpoint;
    mod frames;
    mod links;
    mod messages;
    mod schemas;
    mod sml;
    mod traits;
    mod values;
}
mod generated;

use secs_runtime::{Header, MessageId, RawMessage};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/released/0.1");

const S1F3: MessageId = MessageId::new(1, 3);
const HEADER: Header = Header::new(2_u16, S1F3, true, 9_u32);

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn raw(sml: &str) -> RawMessage {
    sml.parse().unwrap()
}
