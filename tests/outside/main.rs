//! The API as a user first meets it. `.ci/install` builds this outside the checkout.

mod etcher {
    include!(concat!(env!("OUT_DIR"), "/etcher.rs"));
}
use etcher::{S64F1, S64F2, Setpoint, Zack};
use secs_runtime::Message;

#[derive(secs_derive::SecsMessage)]
#[secs(schema = "etcher.yaml", message = "S64F2")]
struct Ack {
    zack: u8,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let set = S64F1 { step: "warm-up".into(), zones: vec![Setpoint { zone: 1, celsius: 80.5 }] };
    let body: Vec<u8> = set.encode()?;
    assert_eq!(S64F1::decode(&body)?, set);
    assert!(set.validate().is_ok());
    assert_eq!(S64F2::decode(&[0x21, 1, 1])?.zack, Zack::TooHot);
    assert_eq!(S64F2::decode(&[0x21, 1, 9])?.zack, Zack::Other(9));
    assert_eq!(Ack::decode(&[0x21, 1, 1])?.zack, 1);
    Ok(())
}
