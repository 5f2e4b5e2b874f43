use secs_derive::{SecsMessage, SecsRecord};
use secs_runtime::dictionary::Reading;

#[derive(SecsRecord)]
#[secs(schema = "../../../../examples/oven.yaml", report = "Lott")]
struct Misspelled;

#[derive(SecsRecord)]
#[secs(schema = "../../../../examples/oven.yaml", report = "Lot")]
struct Short {
    lot_id: String,
}

#[derive(SecsRecord)]
#[secs(schema = "../../../../examples/oven.yaml", report = "Lot")]
struct WrongType {
    lot_id: String,
    temperature: Reading<u32>,
}

#[derive(SecsMessage)]
#[secs(schema = "../../../../examples/oven.yaml", command = "START")]
struct Extra {
    lotid: String,
    minute: Option<u16>,
}

fn main() {}
