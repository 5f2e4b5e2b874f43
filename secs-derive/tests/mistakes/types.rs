use secs_derive::{SecsMessage, SecsRecord};

#[derive(SecsMessage)]
#[secs(schema = "gem", message = "S2F33")]
struct Define {
    dataid: u16,
    reports: Vec<Unchecked>,
}

#[derive(SecsRecord)]
struct Unchecked {
    #[secs(format = "U2")]
    rptid: u32,
}

#[derive(SecsMessage)]
#[secs(stream = 2, function = 31, reply = Define)]
struct WrongReply;

fn main() {}
