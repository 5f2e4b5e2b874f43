//! `extern_path`: what an overlay leaves unchanged is the ancestor's own type.

use std::any::TypeId;

use secs_gen::Builder;
use secs_runtime::{Item, Message};
use secs_schema::Schema;
use secs_tests::{e5, gem, hot_oven, oven, standard, tolerant};

fn same<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

/// Which of these types the two modules share.
macro_rules! shared {
    ($one:ident, $other:ident: $($($path:ident)::+),+) => {
        [$(same::<$one::$($path)::+, $other::$($path)::+>()),+]
    };
}

#[test]
fn a_change_reaches_what_holds_it_and_the_primary_of_that() {
    assert_eq!(shared!(oven, hot_oven: S1F1, S6F11, CommandParameter, Cpack), [true; 4]);
    assert_eq!(shared!(oven, hot_oven: Hcack, S2F42, S2F41, AnyMessage), [false; 4]);
    assert!(hot_oven::S2F42::decode(b"\x01\x02\x21\x01\x40\x01\x00").unwrap().accepted().is_ok());
    assert_eq!(shared!(standard, e5: S6F11, ObjectError, Rmack), [true; 3]);
}

#[test]
fn the_dictionarys_types_are_shared_too() {
    assert_eq!(
        shared!(oven, hot_oven: reports::Lot, events::LotStarted, variables::Door, Event),
        [true; 4]
    );
    assert_eq!(shared!(oven, hot_oven: commands::Start, Command, Alarm), [false; 3]);
}

#[test]
fn a_type_that_reads_more_is_another_type_with_the_same_fields() {
    assert_eq!(shared!(gem, tolerant: S2F41, S1F3, S7F4), [true, false, false]);
    assert_eq!(tolerant::S1F3::decode(b"\xA5\x02\x07\x08").unwrap().svids, [7_u32, 8]);
}

#[test]
fn a_derived_message_takes_a_reused_record() {
    #[derive(secs_derive::SecsMessage)]
    #[secs(schema = "data/hot-oven.yaml", message = "S2F41")]
    struct Command {
        rcmd: String,
        parameters: Vec<hot_oven::CommandParameter>,
    }

    let parameters = vec![oven::CommandParameter { cpname: "N".into(), cpval: Item::from(1_u8) }];
    let body = Command { rcmd: "GO".into(), parameters }.encode().unwrap();
    assert_eq!(body, b"\x01\x02\x41\x02GO\x01\x01\x01\x02\x41\x01N\xA5\x01\x01");
}

#[test]
fn any_change_but_one_of_prose_makes_a_type_of_its_own() {
    let base = "{version: 1, items: {N: U1, T: A}, shapes: {R: {record: {n: N, t: T, more: {list: R}}}}, \
                messages: {S1F1: {name: Ask, reply: optional, body: {list: R}}, S1F2: {}}}";
    let builder =
        |yaml: &str| Builder::from_schema(Schema::from_bytes("s.yaml", yaml.as_bytes()).unwrap());
    for (old, new, is_kept) in [
        ("N: U1", "N: {format: U1, doc: Words.}", true),
        ("{list: R}},", "{list: R, empty: None.}},", true),
        ("N: U1", "N: U2", false),
        ("N: U1", "N: {format: U1, accept: B}", false),
        ("N: U1", "N: {format: U1, range: [1, 2]}", false),
        ("N: U1", "N: {format: U1, codes: {1: One}}", false),
        ("T: A", "T: {format: A, length: 2}", false),
        ("T: A", "T: {format: A, pad: 2}", false),
        ("T: A", "T: {format: A, values: [x]}", false),
        ("T: A", "T: {format: A, clock: 12}", false),
        ("n: N", "m: N", false),
        ("n: N", "n: {optional: N}", false),
        ("more: {list: R}", "more: {list: R, length: 1}", false),
        ("R: {record", "R: {name: Row, record", false),
        ("reply: optional", "reply: required", false),
        ("reply: optional", "reply: optional, from: host", false),
        ("reply: optional", "reply: optional, blocks: single", false),
        ("reply: optional", "reply: optional, also: header_only", false),
        ("S1F2: {}", "S1F2: {body: N}", false),
    ] {
        let changed = builder(&base.replacen(old, new, 1));
        let source = changed.extern_path(builder(base), "::base").generate().unwrap();
        assert_eq!(
            ["struct Ask", "enum AnyMessage"].map(|name| source.contains(name)),
            [!is_kept; 2],
            "{new}"
        );
    }
}

#[test]
fn a_path_must_be_that_of_a_module() {
    for path in ["", "site;", "site::<T>", "my site"] {
        let error = Builder::new("gem").extern_path("standard", path).generate().unwrap_err();
        assert!(error.to_string().contains("is not the path of a module"), "{path}");
    }
}
