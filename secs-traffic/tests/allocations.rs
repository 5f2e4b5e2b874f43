//! Checking and printing a message allocates nothing for each value.

use std::io;

use secs_runtime::{Item, MessageId, RawMessage};
use secs_schema::Schema;
use secs_traffic::read::Recorded;
use secs_traffic::report::{Checked, Output, Printer};

fn event(rounds: u16) -> Recorded {
    let values = (0..rounds).flat_map(|n| -> [Item; 6] {
        let float = f32::from(n) / 7.0;
        [n.into(), u32::from(n).into(), float.into(), 0.1_f64.into(), "LOT-1".into(), true.into()]
    });
    let report = Item::list([7_u32.into(), Item::list(values)]);
    let body = Item::list([1_u32.into(), 2_u32.into(), Item::list([report])]).encode().unwrap();
    Recorded::new(RawMessage::new(MessageId::new(6, 11), true, body), None)
}

#[test]
fn six_hundred_values_take_as_many_allocations_as_six() {
    let schema = Schema::load("standard").unwrap();
    for output in [Output::Sml, Output::Json] {
        let [few, many] = [event(1), event(100)].map(|recorded| {
            let print = || {
                let checked = Checked::new(&schema, &recorded);
                Printer::new(output, None).message(&mut io::sink(), &checked).unwrap();
            };
            allocation_counter::measure(print).count_total
        });
        assert_eq!(few, many, "{output:?}");
    }
}
