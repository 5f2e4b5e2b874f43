//! Bodies like those that have tripped other libraries. The bytes agree with secsgem 0.3.0.

use secs_runtime::{Code, Encoding, Item, Message};
use secs_tests::{gem, hex, standard};

use crate::{assert_wire, decode_error, decoded, findings};

#[test]
fn terminal_text_in_gbk_keeps_its_bytes() {
    let bytes = "01 02 21 01 00 41 04 CD EA B3 C9";
    let display: gem::S10F3 = decoded(bytes);
    assert_eq!(display.text.decode(Encoding::from_name("gbk").unwrap()).unwrap(), "完成");
    assert_wire(display, bytes);
}

#[test]
fn status_values_of_any_format_and_number() {
    assert_wire(gem::S1F4 { svs: vec![200_u32.into()] }, "01 01 B1 04 00 00 00 C8");
    assert_wire(
        gem::S1F4 { svs: vec![7_u8.into(); 300] },
        &format!("02 01 2C {}", "A5 01 07 ".repeat(300)),
    );
}

#[test]
fn an_error_code_may_be_unsigned() {
    let bytes = "01 02 01 00 01 02 A5 01 01 01 01 01 02 A9 02 00 03 41 01 78";
    let reply: standard::S14F2 = decoded(bytes);
    assert_eq!(reply.status.errors[0].errcode.raw(), 3);
    assert_wire(reply, bytes);
}

#[test]
fn a_bare_array_for_a_list_is_read_where_allowed_and_named_where_not() {
    let (array, list) = ("A9 04 00 0B 00 0C", "01 02 A9 02 00 0B A9 02 00 0C");
    assert_wire(decoded::<standard::S1F3>(array), list);
    assert_eq!(
        decode_error::<gem::S1F3>(array),
        "S1F3 svids at byte 0: expected L[n], found U2[2]"
    );
}

#[test]
fn each_side_has_its_own_s1f14() {
    let commack = gem::Commack::Accepted;
    assert_wire(gem::S1F14::Host { commack }, "01 02 21 01 00 01 00");
    let identity = gem::EquipmentIdentity { mdln: "M1".into(), softrev: "2".into() };
    assert_wire(
        gem::S1F14::Equipment { commack, identity },
        "01 02 21 01 00 01 02 41 02 4D 31 41 01 32",
    );
}

#[test]
fn true_may_be_any_byte_but_zero() {
    assert_wire(decoded::<gem::S2F37>("01 02 25 01 FF 01 00"), "01 02 25 01 01 01 00");
}

#[test]
fn an_attribute_request_from_equipment() {
    let bytes = "01 05 41 00 41 04 54 72 61 79 01 01 41 02 54 31 01 00 01 00";
    let request: gem::S14F1 = decoded(bytes);
    assert_eq!(request.objids, ["T1"]);
    assert_wire(request, bytes);
}

#[test]
fn an_event_id_of_any_width_is_the_same_event() {
    let sent = "01 03 B1 04 00 00 00 01 B1 04 00 00 00 2A 01 00";
    for bytes in ["01 03 A5 01 01 A5 01 2A 01 00", "01 03 A9 02 00 01 A9 02 00 2A 01 00", sent] {
        assert_eq!(decoded::<gem::S6F11>(bytes).ceid, 42);
        assert_wire(decoded::<gem::S6F11>(bytes), sent);
    }
    let text = "01 03 41 01 31 41 02 34 32 01 00";
    assert_eq!(decoded::<standard::S6F11>(text).ceid, Item::from("42"));
    assert!(gem::S6F11::decode(&hex(text)).is_err());
}

#[test]
fn wide_length_fields() {
    assert_wire(
        decoded::<gem::S1F3>("03 00 00 01 B3 00 00 04 00 00 00 07"),
        "01 01 B1 04 00 00 00 07",
    );
}

#[test]
fn a_model_name_that_is_too_long_still_decodes() {
    let data: gem::S1F2 = decoded(&format!("01 02 41 15 {} 41 00", "78 ".repeat(21)));
    assert_eq!(findings(&data), ["error: S1F2 mdln: expected at most 20 bytes, found 21"]);
}
