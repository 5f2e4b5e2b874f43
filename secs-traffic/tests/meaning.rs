//! What is followed for each connection, and how much of it is kept.

use secs_runtime::{Item, MessageId, RawMessage};
use secs_schema::Schema;
use secs_traffic::meaning::Follower;
use secs_traffic::read::{Recorded, Route};

struct Capture(Schema, Follower);

impl Capture {
    fn new() -> Self {
        Self(Schema::load("../examples/oven.yaml").unwrap(), Follower::new(None))
    }

    /// The keys of the message's values, and its findings.
    fn follow(&mut self, port: u16, message: RawMessage) -> (Vec<String>, String) {
        let ends = [([10, 0, 0, 1], port).into(), ([10, 0, 0, 2], 5000).into()];
        let route = Route { source: ends[0], destination: ends[1] };
        let mut recorded = Recorded::new(message, None);
        let is_from_host = recorded.message.id() == MessageId::new(2, 33);
        recorded.place.route = Some(if is_from_host { route } else { route.reversed() });
        let meaning = self.1.follow(self.0.model(), &recorded);
        let columns = meaning.runs.iter().flatten().flat_map(|run| run.columns.iter());
        (columns.map(|column| column.key.to_string()).collect(), meaning.findings.to_string())
    }

    /// Defines report 10, and returns the findings.
    fn define(&mut self, port: u16, vids: impl Iterator<Item = u32>) -> String {
        let report = Item::list([10_u32.into(), Item::list(vids)]);
        let body = Item::list([0_u32.into(), Item::list([report])]).encode().unwrap();
        let asked = self.follow(port, RawMessage::new(MessageId::new(2, 33), true, body)).1;
        asked + &self.follow(port, "S2F34 <B 0>".parse().unwrap()).1
    }

    fn keys(&mut self, port: u16) -> Vec<String> {
        let event = "S6F11 <L <U4 0> <U2 310> <L <L <U4 10> <L <U1 1> <U1 1>>>>>";
        self.follow(port, event.parse().unwrap()).0
    }
}

#[test]
fn each_connection_has_its_own_reports() {
    let mut capture = Capture::new();
    capture.define(1, [1, 102].into_iter());
    capture.define(2, [302, 301].into_iter());
    assert_eq!(capture.keys(1), ["ControlState", "Door"]);
    assert_eq!(capture.keys(2), ["Passes", "Setpoint"]);
    assert_eq!(capture.keys(3), ["LotId", "Temperature"]);
}

#[test]
fn what_had_to_be_forgotten_is_not_taken_for_the_schemas() {
    let mut capture = Capture::new();
    capture.define(1, [1, 102].into_iter());
    let findings: String = (2..9).map(|port| capture.define(port, 0..100_000)).collect();
    assert_eq!(findings.matches("the idlest are forgotten").count(), 1, "{findings}");
    assert_eq!(capture.keys(1), [""; 0]);
    capture.define(1, [1, 102].into_iter());
    assert_eq!(capture.keys(1), ["ControlState", "Door"]);
}
