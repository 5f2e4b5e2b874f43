//! The vendors' documents: their examples, their ack tables and their odd forms.

use secs_runtime::{Code, Dialect, Direction, Message, MessageId, RawMessage, ReplyRule};
use secs_schema::Schema;
use secs_tests::{c5200, gem, gem_guide, hex, siplace};

use crate::{assert_wire, decode_error, decoded, findings};

#[test]
fn every_example_of_the_guide_round_trips_and_is_in_its_schema() {
    let schema = Schema::load("gem-guide").unwrap();
    let examples = include_str!("../data/guide-examples.txt").lines().skip(1);
    for (id, body) in examples.map(|line| line.split_once(' ').unwrap()) {
        let id: MessageId = id.parse().unwrap();
        let raw = RawMessage::new(id, id.is_primary(), hex(body));
        let typed = gem_guide::AnyMessage::decode(&raw, None).unwrap();
        assert_eq!(typed.validate().to_string(), "");
        assert_eq!(typed.to_raw().unwrap(), raw);

        let examples = &schema.model().message(id).unwrap().examples;
        assert!(body == "01 00" || examples.iter().any(|each| each.body == raw.body()), "{raw}");
    }
}

#[test]
fn one_code_means_what_each_document_says() {
    assert_eq!(gem_guide::Eac::from_raw(3), gem_guide::Eac::UnknownEcid);
    assert_eq!(siplace::Eac::from_raw(3), siplace::Eac::OutOfRange);
    assert_eq!(siplace::Eac::from_raw(2), siplace::Eac::Other(2));
    assert_eq!(gem_guide::Lrack::from_raw(3), gem_guide::Lrack::UnknownCeid);
    assert_eq!(gem::Lrack::from_raw(4), gem::Lrack::UnknownCeid);
    assert_eq!(gem_guide::Ackc10::from_raw(1), gem_guide::Ackc10::TerminalUnavailable);
    assert_eq!(gem::Ackc10::from_raw(2), gem::Ackc10::TerminalUnavailable);
    assert_eq!(gem_guide::Cpack::from_raw(3), gem_guide::Cpack::OutOfRange);
    assert_eq!(c5200::Hcack::from_raw(5), c5200::Hcack::WrongChamberType);
}

#[test]
fn the_guides_tables_are_whole() {
    fn values<C: Code<Raw = u8>>() -> Vec<u8> {
        (0..=255).filter(|&raw| C::from_raw(raw).name().is_some()).collect()
    }
    use gem_guide::*;
    assert_eq!([values::<Tiack>(), values::<Erack>()], [[0, 1]; 2]);
    assert_eq!([values::<Stspack>(), values::<Stspm>()], [[0, 1, 2]; 2]);
    assert_eq!([values::<Eac>(), values::<Drack>(), values::<Lrack>()], [[0, 1, 2, 3, 4]; 3]);
    assert_eq!([values::<Hcack>(), values::<Ackc7>()], [[0, 1, 2, 3, 4, 5, 6]; 2]);
    assert_eq!(values::<Ppgnt>(), [0, 1, 2, 3, 4, 5]);
    assert_eq!(values::<Ackc10>(), [0, 1, 2, 3]);
    assert_eq!(values::<Cpack>(), [1, 2, 3]);
}

#[test]
fn the_guide_has_its_own_structures() {
    let mode = gem_guide::StreamSpoolMode { strid: 6, stspm: gem_guide::Stspm::Purge };
    assert_wire(gem_guide::S2F43 { streams: vec![mode] }, "01 01 01 02 A5 01 06 A5 01 02");
    let outcome = gem_guide::StreamSpoolModeAck { strid: 6, stspack: gem_guide::Stspack::Accepted };
    assert_wire(gem_guide::S2F44 { streams: vec![outcome] }, "01 01 01 02 A5 01 06 21 01 00");
    let program =
        gem_guide::S7F23 { ppid: "R".into(), mdln: "M".into(), ccodes: vec![7_u16.into()] };
    assert_wire(program, "01 03 41 01 52 41 01 4D 01 01 A9 02 00 07");
    assert_wire(gem_guide::S10F1 { tid: 2 }, "21 01 02");
    assert_eq!(gem_guide::S10F1::INFO.direction(), Direction::FromHost);
    assert_eq!(gem_guide::AnyMessage::MESSAGES.len(), 22 + 14 + 10);
}

#[test]
fn a_recipe_that_is_not_found_is_an_empty_list() {
    assert_wire(gem_guide::S7F6 { program: None }, "01 00");
    assert_wire(gem_guide::S7F26 { program: None }, "01 00");
    assert_wire(gem::S7F6 { program: None }, "01 00");
}

#[test]
fn the_guide_sends_an_empty_list_where_e5_sends_no_body() {
    assert_wire(gem_guide::S2F17, "01 00");
    assert_wire(gem::S2F17, "");
    assert_eq!(decoded::<gem_guide::S7F19>(""), gem_guide::S7F19);
}

#[test]
fn siplace_takes_constants_as_an_array_and_marks_invalid_ones() {
    let array = "B1 08 00 00 00 05 00 00 00 06";
    assert_wire(decoded::<siplace::S2F13>(array), "01 02 B1 04 00 00 00 05 B1 04 00 00 00 06");
    assert!(decode_error::<gem_guide::S2F13>(array).contains("expected L[n]"));
    assert_wire(siplace::S2F14 { ecvs: vec![Some(7_u8.into()), None] }, "01 02 A5 01 07 01 00");
}

#[test]
fn siplace_has_a_twelve_digit_clock() {
    assert_wire(
        siplace::S2F18 { time: "241231120000".into() },
        "41 0C 32 34 31 32 33 31 31 32 30 30 30 30",
    );
    let long = siplace::S2F18 { time: "20241231120000".into() };
    assert_eq!(
        findings(&long),
        [r#"error: S2F18 time: expected a time as YYMMDDhhmmss, found "20241231120000""#]
    );
}

#[test]
fn siplace_adds_a_remote_command() {
    assert_wire(siplace::S2F21 { rcmd: "stop".into() }, "41 04 73 74 6F 70");
    assert_wire(siplace::S2F22 { cmda: siplace::Cmda::UnknownCommand }, "21 01 01");
    assert_eq!(siplace::S2F21::INFO.reply(), ReplyRule::Optional);
    assert_eq!(gem::AnyMessage::info(MessageId::new(2, 21)), None);
}

#[test]
fn commands_listed_on_top_of_siplace_ignore_case() {
    let yaml = b"{version: 1, extends: siplace, items: {RCMD: {values: [STOP]}}}";
    let schema = Schema::from_bytes("line.yaml", yaml).unwrap();
    let is_valid = |body| {
        let command = RawMessage::new(MessageId::new(2, 21), false, hex(body));
        schema.inspect(&command, None).validation().is_ok()
    };
    assert!(is_valid("41 04 73 74 6F 70") && !is_valid("41 02 47 4F"));
}
