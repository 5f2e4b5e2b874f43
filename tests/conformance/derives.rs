//! Derived types, with a schema and without.

#![deny(rust_2018_idioms, unused_qualifications)]

use secs_derive::{SecsChoice, SecsCode, SecsMessage, SecsRecord};
use secs_runtime::{Code, Direction, Item, Message, ReplyRule, Request, Text};
use secs_tests::etcher;

use crate::{assert_wire, decode_error, decoded, findings};

const SET_ZONES: &str = "01 02 41 02 75 70 01 01 01 02 A5 01 01 91 04 3F C0 00 00";

#[derive(Debug, PartialEq, SecsMessage)]
#[secs(schema = "fixtures/etcher.yaml", message = "S64F2")]
struct Ack {
    zack: u8,
}

type Settings = Vec<Setting>;

#[derive(Debug, PartialEq, SecsMessage)]
#[secs(schema = "fixtures/etcher.yaml", message = "S64F1", reply = Ack)]
struct Set {
    zones: Settings,
    #[secs(rename = "step")]
    name: String,
}

#[derive(Debug, PartialEq, SecsRecord)]
#[secs(schema = "fixtures/etcher.yaml", shape = "Setpoint")]
struct Setting(u8, f32);

#[test]
fn the_schema_gives_the_order_the_formats_and_the_rules() {
    assert_wire(Set { name: "up".into(), zones: vec![Setting(1, 1.5)] }, SET_ZONES);
    let hot = Set { name: "up".into(), zones: vec![Setting(9, 0.0)] };
    assert_eq!(findings(&hot), ["error: S64F1 zones[0].zone: expected 1 to 8, found 9"]);
    assert_wire(Ack { zack: 1 }, "21 01 01");
    assert_eq!(findings(&Ack { zack: 9 }), ["warning: S64F2 zack: expected a known code, found 9"]);
    assert_eq!(<Set as Request>::Reply::INFO, etcher::S64F2::INFO);
}

#[test]
fn a_string_holds_only_utf8() {
    let error = "S64F1 step at byte 2: expected text in UTF-8, found A[1]";
    assert_eq!(decode_error::<Set>("01 02 41 01 B0 01 00"), error);
}

#[test]
fn generated_and_derived_types_mix() {
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "fixtures/etcher.yaml", message = "S64F1")]
    struct Mixed {
        step: Text,
        zones: Vec<etcher::Setpoint>,
    }
    #[derive(Debug, Clone, Copy, PartialEq, SecsCode)]
    #[secs(schema = "fixtures/etcher.yaml", item = "ZACK")]
    enum Verdict {
        TooHot,
        #[secs(rename = "Accepted")]
        Fine,
        Unknown(u8),
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 4)]
    struct Both(Verdict, etcher::Zack);

    assert_eq!(decoded::<Mixed>(SET_ZONES).zones[0].celsius, 1.5);
    assert_wire(Both(Verdict::Fine, etcher::Zack::TooHot), "01 02 21 01 00 21 01 01");
    assert!(Verdict::Fine.is_success() && !Verdict::TooHot.is_success());
    assert_eq!(Verdict::from_raw(7), Verdict::Unknown(7));
}

#[test]
fn from_picks_one_senders_body() {
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "gem", message = "S1F14", from = "host")]
    struct Accept {
        commack: u8,
    }
    assert_wire(Accept { commack: 0 }, "01 02 21 01 00 01 00");
    assert_eq!(Accept::INFO.direction(), Direction::FromHost);
}

#[test]
fn a_choice_with_a_schema() {
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "fixtures/choices.yaml", message = "S64F1")]
    struct Configure(Node);
    #[derive(Debug, PartialEq, SecsRecord)]
    #[secs(schema = "fixtures/choices.yaml", shape = "Setting")]
    struct Node {
        name: String,
        value: Content,
    }
    #[derive(Debug, PartialEq, SecsChoice)]
    #[secs(schema = "fixtures/choices.yaml", shape = "Value")]
    enum Content {
        Nested(Vec<Node>),
        Single(Item),
        Unset,
    }
    let leaf = Node { name: "b".into(), value: Content::Unset };
    let tree = Configure(Node { name: "a".into(), value: Content::Nested(vec![leaf]) });
    assert_wire(tree, "01 02 41 01 61 01 01 01 02 41 01 62 01 00");
}

#[test]
fn attributes_alone() {
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 1, from = "host", reply = Done, reply_optional)]
    struct Load {
        #[secs(accept = "integer", range = -5..=5)]
        offset: i16,
        #[secs(format = "B")]
        port: u8,
        #[secs(pad = 3, length = 3)]
        lot: String,
        data: Vec<u8>,
        #[secs(array, length = 1..)]
        slots: Vec<u8>,
        targets: Vec<Target>,
        note: Option<Text>,
    }
    #[derive(Debug, PartialEq, SecsChoice)]
    enum Target {
        Home,
        Slot(u8),
        Point(Point),
    }
    #[derive(Debug, PartialEq, SecsRecord)]
    struct Point {
        r#type: bool,
    }
    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 2)]
    struct Done;

    let targets = vec![Target::Home, Target::Slot(2), Target::Point(Point { r#type: true })];
    let load = Load {
        offset: -2,
        port: 1,
        lot: "L1 ".into(),
        data: vec![9],
        slots: vec![1, 2],
        targets,
        note: None,
    };
    let bytes = "01 07 69 02 FF FE 21 01 01 41 03 4C 31 20 21 01 09 A5 02 01 02 \
                 01 03 01 00 A5 01 02 01 01 25 01 01 41 00";
    assert_wire(load, bytes);
    let invalid = Load { offset: 6, slots: vec![], ..decoded(bytes) };
    let offset = "error: S64F1 offset: expected -5 to 5, found 6";
    assert_eq!(
        findings(&invalid),
        [offset, "error: S64F1 slots: expected at least 1 value, found 0"]
    );
    assert_wire(Done, "");
    assert_eq!(Load::INFO.reply(), ReplyRule::Optional);
}

/// A user's names that the derive's own code has too.
#[allow(non_snake_case)]
mod clashing {
    use secs_derive::{SecsCode, SecsMessage, SecsRecord};

    pub mod wire {
        pub type Byte = u8;

        #[derive(Debug, PartialEq, super::SecsRecord)]
        pub struct Pair(pub u8, pub u8);
    }

    pub mod secs {
        #[derive(super::SecsMessage)]
        #[secs(schema = "fixtures/etcher.yaml", message = "S64F2")]
        pub struct Reply(super::wire::Byte);

        pub use secs_tests::etcher::Setpoint;
    }

    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(stream = 64, function = 1, reply = secs::Reply)]
    pub struct Ask {
        pub pairs: Vec<wire::Pair>,
        pub own: wire::Pair,
        pub CEID: u8,
    }

    #[derive(Debug, PartialEq, SecsMessage)]
    #[secs(schema = "fixtures/etcher.yaml", message = "S64F1")]
    pub struct Set(pub String, pub Vec<secs::Setpoint>);

    #[derive(Debug, Clone, Copy, PartialEq, SecsCode)]
    #[secs(schema = "fixtures/etcher.yaml", item = "ZACK")]
    pub enum Zack {
        Accepted,
        TooHot,
        Other(wire::Byte),
    }
}

#[test]
fn a_users_modules_and_fields_may_have_any_name() {
    use clashing::{Ask, Set, Zack, secs::Setpoint, wire::Pair};
    let ask = Ask { pairs: vec![], own: Pair(1, 2), CEID: 3 };
    assert_wire(ask, "01 03 01 00 01 02 A5 01 01 A5 01 02 A5 01 03");
    assert_wire(Set("up".into(), vec![Setpoint { zone: 1, celsius: 1.5 }]), SET_ZONES);
    assert_eq!(Zack::from_raw(1), Zack::TooHot);
}
