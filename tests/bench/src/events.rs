//! The events of `line.yaml`.

use secs_runtime::{Item, MessageId, RawMessage};

/// S6F11s with one report of 40 random values in six formats.
pub fn events() -> impl Iterator<Item = RawMessage> {
    let mut random = fastrand::Rng::with_seed(1);
    (0_u32..).map(move |number| {
        let values = (0..40).map(|index| match index % 8 {
            0 | 4 => Item::from(random.u32(..1_000_000)),
            1 | 5 => Item::from(random.f32() * 500.0),
            2 => Item::from(format!("LOT-{:06}", random.u32(..1_000_000))),
            3 => Item::from(random.i16(-999..999)),
            6 => Item::from(random.f64() * 500.0),
            _ => Item::from(random.bool()),
        });
        let report = Item::list([7_u32.into(), Item::list(values)]);
        let event = Item::list([number.into(), 4001_u32.into(), Item::list([report])]);
        RawMessage::new(MessageId::new(6, 11), true, event.encode().unwrap())
    })
}
