use secs_derive::SecsMessage;

struct Setpoint {
    zone: u8,
    celsius: f32,
}

#[derive(SecsMessage)]
#[secs(stream = 64, function = 1)]
struct Alone {
    zones: Vec<Setpoint>,
}

#[derive(SecsMessage)]
#[secs(schema = "gem", message = "S2F33")]
struct Checked {
    dataid: u32,
    reports: Vec<Setpoint>,
}

fn main() {}
