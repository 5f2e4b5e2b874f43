//! Every derive, with every attribute.

use std::fmt::Debug;

use secs_derive::{SecsChoice, SecsCode, SecsMessage, SecsRecord};
use secs_runtime::{Code, Direction, Item, Message, ReplyRule, Request, Text};

use crate::v0_1::generated::line;
use crate::v0_1::raw;

#[track_caller]
fn assert_wire<M: Message + PartialEq + Debug>(message: M, sml: &str) {
    assert_eq!((message.to_raw(), raw(sml).decode()), (Ok(raw(sml)), Ok(message)));
}

fn faulty_paths(message: &impl Message) -> Vec<String> {
    message.validate().errors().map(|error| error.path()).collect()
}

#[test]
fn with_a_schema() {
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "released/0.1/schemas/line", message = "S64F1", reply = Ack)]
    struct Set(Vec<Zone>);
    #[derive(Debug, PartialEq, SecsRecord)]
    #[secs(schema = "released/0.1/schemas/line", shape = "Setpoint")]
    struct Zone {
        celsius: f32,
        #[secs(rename = "zone")]
        id: u16,
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "released/0.1/schemas/line", message = "S64F1")]
    struct Mixed(Vec<line::Setpoint>);
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "released/0.1/schemas/line", message = "S64F2")]
    struct Ack(Zack);
    #[derive(Debug, Clone, Copy, PartialEq, SecsCode)]
    #[secs(schema = "released/0.1/schemas/line", item = "ZACK")]
    enum Zack {
        TooHot,
        #[secs(rename = "Accepted")]
        Fine,
        Unknown(u8),
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "gem", message = "S1F14", from = "host")]
    struct Accept {
        commack: u8,
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "released/0.1/schemas/choices.yaml", message = "S64F1")]
    struct Configure(Setting);
    #[derive(Debug, PartialEq, SecsRecord)]
    #[secs(schema = "released/0.1/schemas/choices.yaml", shape = "Setting")]
    struct Setting(String, Value);
    #[derive(Debug, PartialEq, SecsChoice)]
    #[secs(schema = "released/0.1/schemas/choices.yaml", shape = "Value")]
    enum Value {
        Nested(Vec<Setting>),
        #[secs(rename = "single")]
        One(Item),
        Unset,
    }

    assert_wire(Set(vec![Zone { id: 1, celsius: 1.5 }]), "S64F1 W <L <L <U2 1> <F4 1.5>>>");
    assert_eq!(faulty_paths(&Set(vec![Zone { id: 301, celsius: 0.0 }])), ["setpoints[0].zone"]);
    assert_wire(Mixed(vec![]), "S64F1 W <L>");
    assert_wire::<<Set as Request>::Reply>(Ack(Zack::TooHot), "S64F2 <B 64>");
    assert!(Zack::Fine.is_success() && Zack::from_raw(7) == Zack::Unknown(7));
    assert_wire(Accept { commack: 0 }, "S1F14 <L <B 0> <L>>");
    let nested = Value::Nested(vec![Setting("b".into(), Value::Unset)]);
    assert_wire(Configure(Setting("a".into(), nested)), "S64F1 <L <A 'a'> <L <L <A 'b'> <L>>>>");
}

#[test]
fn from_attributes_alone() {
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 1, from = "host", reply = Done, reply_optional)]
    struct Load {
        #[secs(accept = "integer, F4", range = -5..=5, rename = "shift")]
        offset: i16,
        #[secs(format = "B")]
        port: u8,
        #[secs(pad = 3, length = 3)]
        lot: String,
        #[secs(length = ..=1)]
        data: Vec<u8>,
        #[secs(array, length = 1..)]
        slots: Vec<u8>,
        targets: Vec<Target>,
        note: Option<Text>,
    }
    #[derive(Debug, PartialEq, SecsChoice)]
    enum Target {
        Home,
        #[secs(format = "B")]
        Slot(u8),
        Point(Point),
    }
    #[derive(Debug, PartialEq, SecsRecord)]
    struct Point(bool, Mode);
    #[derive(Debug, Clone, Copy, PartialEq, SecsCode)]
    #[secs(format = "U1")]
    enum Mode {
        #[secs(code = 2, success, rename = "Go on")]
        Go,
        Other(u8),
    }
    #[derive(Debug, Clone, Copy, PartialEq, SecsCode)]
    #[repr(u8)]
    enum Zack {
        Busy = 5,
        Other(u8),
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 2)]
    struct Done;
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 3, from = "equipment", reply = Ack, bare)]
    struct Ask {
        count: u32,
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 4)]
    struct Ack(Zack);

    let sml = "S64F1 W <L <I2 -2> <B 1> <A 'L1 '> <B 9> <U1 1 2>
        <L <L> <B 3> <L <BOOLEAN T> <U1 2>>> <A>>";
    let load = |lot: &str| Load {
        offset: -2,
        port: 1,
        lot: lot.into(),
        data: vec![9],
        slots: vec![1, 2],
        targets: vec![Target::Home, Target::Slot(3), Target::Point(Point(true, Mode::Go))],
        note: None,
    };
    assert_wire(load("L1 "), sml);
    assert_eq!(load("L1").to_raw(), Ok(raw(sml)));
    assert_eq!(raw(&sml.replace("I2", "F4")).decode(), Ok(load("L1 ")));
    let faulty = Load { offset: 6, data: vec![1, 2], slots: vec![], ..load("long") };
    assert_eq!(faulty_paths(&faulty), ["shift", "lot", "data", "slots"]);
    assert_eq!([Load::INFO.reply(), Ask::INFO.reply()], [ReplyRule::Optional, ReplyRule::Required]);
    assert_eq!((Ask::INFO.name(), Ask::INFO.direction()), ("Ask", Direction::FromEquipment));
    assert_eq!((Mode::Go.is_success(), Mode::Go.to_string()), (true, "Go on".into()));
    assert_wire(Done, "S64F2 .");
    assert_wire(Ask { count: 1 }, "S64F3 W <U4 1>");
    assert_wire(Ack(Zack::Busy), "S64F4 <B 5>");
}
