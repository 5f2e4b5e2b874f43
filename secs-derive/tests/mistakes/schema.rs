#[derive(secs_derive::SecsMessage)]
#[secs(schema = "siplac", message = "S2F21")]
struct Command;

fn main() {}
