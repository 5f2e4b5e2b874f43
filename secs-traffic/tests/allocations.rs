//! Checking and printing a message allocates nothing for each value.

use std::io;

use secs_runtime::{Item, MessageId, RawMessage};
use secs_schema::Schema;
use secs_traffic::meaning::Follower;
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
        let [few, many] = [1, 100].map(|rounds| {
            let (recorded, mut follower) = (event(rounds), Follower::new(None));
            let vids: String = (0..6 * rounds).map(|id| format!("<U4 {id}>")).collect();
            for sml in [&format!("S2F33 W <L <U4 0> <L <L <U4 7> <L {vids}>>>>."), "S2F34 <B 0>."] {
                follower.pass(schema.model(), &Recorded::new(sml.parse().unwrap(), None));
            }
            let mut print = || {
                let checked = Checked::following(&schema, &recorded, &mut follower);
                Printer::new(output, None).message(&mut io::sink(), &checked).unwrap();
            };
            // The first event of a report names its columns.
            print();
            allocation_counter::measure(print).count_total
        });
        assert_eq!(few, many, "{output:?}");
    }
}
