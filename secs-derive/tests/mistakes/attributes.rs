use secs_derive::{SecsCode, SecsMessage};

#[derive(SecsMessage)]
#[secs(stream = 128, function = 1)]
struct HighStream;

#[derive(SecsMessage)]
#[secs(stream = 64, function = 1)]
struct Fields {
    #[secs(lenght = 3)]
    name: String,
    #[secs(range = 1..8)]
    zone: u8,
    #[secs(array)]
    names: Vec<String>,
}

#[derive(Clone, Copy, SecsCode)]
enum Closed {
    #[secs(code = 0)]
    Accepted,
}

fn main() {}
