//! What each feature of the schema language does on the wire.

use secs_runtime::limits::MAX_DEPTH;
use secs_runtime::{
    Code, Dialect, Direction, ErrorKind, Item, Message, MessageId, RawMessage, Role, Text,
};
use secs_tests::*;

use crate::{assert_wire, decode_error, decoded, findings};

#[test]
fn the_etcher_example() {
    use etcher::{S64F1, S64F2, Setpoint, Zack};

    let set = S64F1 { step: "up".into(), zones: vec![Setpoint { zone: 1, celsius: 1.5 }] };
    assert_wire(set, "01 02 41 02 75 70 01 01 01 02 A5 01 01 91 04 3F C0 00 00");
    assert_eq!(decoded::<S64F2>("21 01 01").zack, Zack::TooHot);
    assert_eq!(decoded::<S64F2>("21 01 09").zack, Zack::Other(9));
    assert!(Zack::Accepted.is_success() && !Zack::Other(9).is_success());
    assert_eq!(format!("{} {}", Zack::TooHot, Zack::Other(9)), "TooHot 9");
}

#[test]
fn decode_is_tolerant_validate_is_exact_and_encode_is_strict() {
    let bytes = "01 02 41 00 01 01 01 02 A5 01 09 91 04 00 00 00 00";
    let set: etcher::S64F1 = decoded(bytes);
    let step = "S64F1 step: expected 1 to 20 bytes, found 0";
    let zone = "error: S64F1 zones[0].zone: expected 1 to 8, found 9";
    assert_eq!(findings(&set), [&format!("error: {step}"), zone]);
    assert_eq!(set.encode().unwrap_err().to_string(), step);
    assert_eq!(set.encode_unchecked().unwrap(), hex(bytes));

    let unknown: etcher::S64F2 = decoded("21 01 09");
    assert_eq!(findings(&unknown), ["warning: S64F2 zack: expected a known code, found 9"]);
    assert_eq!(unknown.encode().unwrap(), hex("21 01 09"));
}

#[test]
fn an_error_names_message_path_offset_expected_and_found() {
    let report = "01 02 B1 04 00 00 00 01 01 00";
    let bytes =
        format!("01 02 A5 01 01 01 03 {report} {report} 01 02 A5 01 03 01 01 41 03 61 62 63");
    let error = "S2F33 reports[2].vids[0] at byte 34: expected U4, found A[3]";
    assert_eq!(decode_error::<gem::S2F33>(&bytes), error);
    assert_eq!(decode_error::<gem::S2F33>(""), "S2F33 at byte 0: expected L[2], found no body");
    assert_eq!(decode_error::<gem::S1F1>("01 00"), "S1F1 at byte 0: expected no body, found L[0]");
}

#[test]
fn accepted_formats_convert_only_if_the_value_fits() {
    let with = |id: &str, ratio: &str| {
        format!("01 06 {id} 69 02 00 00 {ratio} 21 01 01 21 01 01 A5 01 00")
    };
    let numbers: items::Numbers = decoded(&with("65 01 07", "A5 01 00"));
    assert_eq!((numbers.id, numbers.ratio, numbers.flag), (7, 0.0, true));
    let sent = "01 06 B1 04 00 00 00 07 69 02 00 00 91 04 00 00 00 00 25 01 01 21 01 01 65 01 00";
    assert_wire(numbers, sent);

    let error = |id, ratio| decode_error::<items::Numbers>(&with(id, ratio));
    let negative = "S64F1 id at byte 2: expected a value that fits U4, found <I1 -1>";
    assert_eq!(error("65 01 FF", "A5 01 00"), negative);
    assert_eq!(error("A5 02 01 02", "A5 01 00"), "S64F1 id at byte 2: expected U4[1], found U1[2]");
    assert!(
        error("A5 01 01", "81 08 3F B9 99 99 99 99 99 9A").ends_with("fits F4, found <F8 0.1>")
    );
}

#[test]
fn text_rules() {
    let texts = items::Texts {
        blob: vec![1],
        mode: "auto".into(),
        lot: "L1".into(),
        kana: Text::new(),
        note: "".into(),
        stamp: "241231120000".into(),
    };
    let padded = "01 06 21 01 01 41 04 61 75 74 6F 41 06 4C 31 20 20 20 20 45 00 49 02 00 02";
    assert!(texts.encode().unwrap().starts_with(&hex(padded)));

    let wrong = items::Texts { mode: "OFF".into(), lot: "1234567".into(), ..texts.clone() };
    let mode = r#"error: S64F3 mode: expected "AUTO" or "MANUAL", found "OFF""#;
    assert_eq!(findings(&wrong), [mode, "error: S64F3 lot: expected 6 bytes, found 7"]);
    for (stamp, expected) in [
        ("241331120000", "a real date"),
        ("241231240000", "a real time of day"),
        ("20241231120000", "a time as YYMMDDhhmmss or YYYY-MM-DDThh:mm:ss.sZ"),
    ] {
        let late = items::Texts { stamp: stamp.into(), ..texts.clone() };
        assert_eq!(late.validate().findings()[0].expected(), expected);
    }
}

#[test]
fn several_formats_are_kept_as_received() {
    assert_wire(
        items::Open { key: 42_u16.into(), value: true.into() },
        "01 02 A9 02 00 2A 25 01 01",
    );
    let findings = |key: Item| findings(&items::Open { key, value: 0_u8.into() }).concat();
    assert!(findings(1_i8.into()).ends_with("expected A or an unsigned integer, found I1[1]"));
    assert!(findings([1_u8, 2].into()).ends_with("expected one value, found U1[2]"));
    assert!(findings(100_u8.into()).ends_with("expected 1 to 99, found 100"));
}

#[test]
fn a_single_block_message_that_is_too_long_is_only_a_warning() {
    let long = items::Open { key: 1_u8.into(), value: Item::binary([0; 238]) };
    assert_eq!(
        findings(&long),
        ["warning: S64F5: expected a single block of at most 244 bytes, found 245"]
    );
}

#[test]
fn lists_and_arrays_may_stand_for_each_other() {
    let sent = "01 05 01 01 A5 01 02 21 02 01 00 A9 04 00 05 00 06 01 00 01 00";
    let swapped =
        "01 05 A5 01 02 01 02 21 01 01 21 01 00 01 02 A9 02 00 05 A9 02 00 06 01 00 01 00";
    let carrier: shapes::Carrier = decoded(swapped);
    assert_eq!(carrier.map, [shapes::Wafer::Present, shapes::Wafer::Missing]);
    assert_wire(carrier, sent);
}

#[test]
fn a_zero_length_item_is_an_absent_value() {
    let gaps = shapes::Gaps { slot: None, label: None, value: None, home: None };
    assert_eq!(decoded::<shapes::Gaps>("01 04 41 00 41 00 01 00 B3 00 00 00"), gaps);
    assert_wire(gaps.clone(), "01 04 A5 00 01 00 01 00 01 00");
    assert_wire(
        shapes::Gaps { value: Some("".into()), ..gaps.clone() },
        "01 04 A5 00 01 00 41 00 01 00",
    );
    let lost = shapes::Gaps { label: Some("".into()), ..gaps };
    assert!(findings(&lost)[0].ends_with("an empty value, which would be read as none"));
}

#[test]
fn one_of_takes_the_valid_variant() {
    let select: choices::Command = decoded("01 02 41 06 53 45 4C 45 43 54 41 00");
    assert!(matches!(select.action, choices::Action::Select(_)));
    let neither: choices::Command = decoded("01 02 41 01 58 41 00");
    assert_eq!(
        findings(&neither),
        [r#"error: S64F3 action.start.verb: expected "START", found "X""#]
    );
    let deep = "S64F1 setting.value.nested[0].name at byte 8: expected A, found U1[1]";
    assert_eq!(decode_error::<choices::Configure>("01 02 41 00 01 01 01 02 A5 01 01 01 00"), deep);
}

#[test]
fn a_recursive_shape_stops_at_the_depth_limit() {
    let nested =
        |levels: usize| hex(&("01 02 41 00 01 01 ".repeat(levels - 1) + "01 02 41 00 01 00"));
    assert!(choices::Configure::decode(&nested(MAX_DEPTH / 2)).is_ok());
    assert_eq!(choices::Configure::decode(&nested(100_000)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn other_forms_decode_to_the_same_type() {
    assert_eq!(decoded::<forms::Ping>("01 00"), forms::S64F1);
    assert_wire(forms::Ping, "");
    assert_eq!(decoded::<forms::S64F3>("").ids, [0; 0]);
    assert_eq!(decoded::<forms::S64F3>("B1 04 00 00 00 05").ids, [5]);
}

#[test]
fn the_sender_settles_which_body_it_is() {
    let from = |sender| forms::Level::decode_from(sender, &hex("A5 01 03")).unwrap();
    assert_eq!(from(Role::Host), forms::Level::Host { wanted: 3 });
    assert_eq!(from(Role::Equipment).direction(), Direction::FromEquipment);
    assert_wire(forms::Pong::Host, "");
}

#[test]
fn an_overlay_changes_only_what_it_names() {
    let report = overlay::EventReportSendReportsEntry { rptid: 5, values: vec![] };
    let event = overlay::S6F11 { ceid: "E".into(), reports: vec![report], chamber: 2 };
    assert_wire(event, "01 03 41 01 45 01 01 01 02 A9 02 00 05 01 00 A5 01 02");
    // S6F16 shares the report's shape, and keeps it.
    let _: fn(overlay::ReportValues) -> u32 = |report| report.rptid;
    assert!(decoded::<overlay::S2F38>("21 01 00").erack.is_success());
    assert_eq!(decoded::<overlay::S2F38>("21 01 01").erack, overlay::Erack::Other(1));
    assert_eq!(overlay::AnyMessage::MESSAGES.len(), 6);
}

#[test]
fn a_dialect_dispatches_and_keeps_what_it_lacks() {
    let raw = |stream| RawMessage::new(MessageId::new(stream, 2), false, hex("21 01 00"));
    let known = etcher::AnyMessage::decode(&raw(64), None).unwrap();
    assert!(matches!(&known, etcher::AnyMessage::S64F2(ack) if ack.zack.is_success()));
    assert_eq!(etcher::AnyMessage::decode(&raw(65), None), Ok(etcher::AnyMessage::Other(raw(65))));
}

#[test]
fn serde_keeps_the_schemas_names() {
    let element = names::Vec { self_: names::Ok::TooHot, mixed_case: "\n".into() };
    let message = names::None { r#type: vec![element], r#gen: None, decoder: 1 };
    let json = r#"{"type":[{"self":"Too hot","Mixed-Case":"\n"}],"gen":null,"decoder":1}"#;
    assert_eq!(serde_json::to_string(&message).unwrap(), json);
    assert_eq!(serde_json::from_str::<names::None>(json).unwrap(), message);
}
