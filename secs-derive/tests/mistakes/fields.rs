use secs_derive::{SecsCode, SecsMessage};
use secs_runtime::Message;

#[derive(SecsMessage)]
#[secs(schema = "gem", message = "S2F37")]
struct Misspelled {
    ceed: bool,
    cieds: Vec<u32>,
}

#[derive(SecsMessage)]
#[secs(schema = "gem", message = "S2F37")]
struct Short {
    ceed: bool,
}

#[derive(SecsMessage)]
#[secs(schema = "gem", message = "S2F21")]
struct Removed;

#[derive(SecsMessage)]
#[secs(schema = "gem", message = "S1F2")]
struct Either;

#[derive(Clone, Copy, SecsCode)]
#[secs(schema = "gem", item = "COMMACK")]
enum Commack {
    Acepted,
    Other(u8),
}

fn main() {
    // No further error follows from those above.
    let _ = Short { ceed: true }.encode();
}
