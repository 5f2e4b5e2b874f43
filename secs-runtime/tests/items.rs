//! Items to and from bytes. Expected bytes follow E5's layout and agree with secsgem 0.3.0.

use secs_runtime::limits::{MAX_DEPTH, MAX_ITEMS, MAX_LENGTH};
use secs_runtime::{ErrorKind, Format, Item, LocalizedText, MessageId, RawMessage, Text};

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

#[track_caller]
fn assert_wire(item: impl Into<Item>, bytes: &str, sml: &str) {
    let item = item.into();
    assert_eq!(item.encode().unwrap(), hex(bytes));
    assert_eq!(Item::decode(&hex(bytes)).unwrap(), item);
    assert_eq!(item.to_string(), sml);
}

fn error(bytes: &str) -> String {
    Item::decode(&hex(bytes)).unwrap_err().to_string()
}

#[test]
fn every_format() {
    assert_wire(Item::list([200_u32]), "01 01 B1 04 00 00 00 C8", "<L [1] <U4 200>>");
    assert_wire(Item::binary([1, 0xFF]), "21 02 01 FF", "<B 0x01 0xFF>");
    assert_wire([true, false], "25 02 01 00", "<BOOLEAN TRUE FALSE>");
    assert_wire("Hot", "41 03 48 6F 74", r#"<A "Hot">"#);
    assert_wire(Item::Jis8(Text::from_bytes(b"A\xB1")), "45 02 41 B1", r#"<J "A" 0xB1>"#);
    assert_wire(LocalizedText::from("é"), "49 04 00 02 C3 A9", r#"<W "é">"#);
    assert_wire(LocalizedText::new(1, &[0, 0x41]), "49 04 00 01 00 41", "<W 0x00 0x01 0x00 0x41>");
    assert_wire(-1_i8, "65 01 FF", "<I1 -1>");
    assert_wire([-2_i16, 3], "69 04 FF FE 00 03", "<I2 -2 3>");
    assert_wire(-2_i32, "71 04 FF FF FF FE", "<I4 -2>");
    assert_wire(i64::MIN, "61 08 80 00 00 00 00 00 00 00", "<I8 -9223372036854775808>");
    assert_wire(7_u8, "A5 01 07", "<U1 7>");
    assert_wire([1_u16, 513], "A9 04 00 01 02 01", "<U2 1 513>");
    assert_wire(16_u32, "B1 04 00 00 00 10", "<U4 16>");
    assert_wire(u64::MAX, "A1 08 FF FF FF FF FF FF FF FF", "<U8 18446744073709551615>");
    assert_wire(1.5_f32, "91 04 3F C0 00 00", "<F4 1.5>");
    assert_wire(0.25_f64, "81 08 3F D0 00 00 00 00 00 00", "<F8 0.25>");
}

#[test]
fn zero_length_items_keep_their_formats() {
    let empties = Item::list([Format::Ascii, Format::U4, Format::List].map(Item::empty));
    assert_wire(empties, "01 03 41 00 B1 00 01 00", r#"<L [3] <A ""> <U4> <L [0]>>"#);
    for format in Format::ALL {
        assert_eq!(Item::empty(format).encode().unwrap(), [format.code() << 2 | 1, 0]);
    }
}

#[test]
fn text_keeps_bytes_above_ascii() {
    let text = Text::from_bytes(b"25\xB0C\x81");
    assert_wire(text, "41 05 32 35 B0 43 81", r#"<A "25" 0xB0 "C" 0x81>"#);
    assert_wire("a\"\x1B", "41 03 61 22 1B", r#"<A "a" 0x22 0x1B>"#);
}

#[test]
fn any_byte_but_zero_is_true() {
    assert_eq!(Item::decode(&hex("25 01 FF")).unwrap(), Item::from(true));
}

#[test]
fn long_items_need_no_setting() {
    let list = [hex("02 01 2C"), hex("A5 01 07").repeat(300)].concat();
    let blob = [hex("23 01 11 70"), vec![0; 70_000]].concat();
    for (bytes, item) in [(list, Item::list([7_u8; 300])), (blob, Item::binary(vec![0; 70_000]))] {
        assert_eq!(Item::decode(&bytes).unwrap(), item);
        assert_eq!(item.encode().unwrap(), bytes);
    }
}

#[test]
fn wide_length_fields_are_read_and_shortened() {
    let item = Item::decode(&hex("03 00 00 01 B3 00 00 04 00 00 00 07")).unwrap();
    assert_eq!(item.encode().unwrap(), hex("01 01 B1 04 00 00 00 07"));
}

#[test]
fn damage_is_located() {
    assert_eq!(error(""), "at byte 0: expected an item, found no body");
    assert_eq!(error("01 01 A0 00"), "[0] at byte 2: expected a format byte, found 0xA0");
    assert_eq!(error("FD 00"), "at byte 0: expected a format byte, found 0xFD");
    assert_eq!(error("42 01"), "at byte 0: expected the length of A, found the end of the body");
    assert_eq!(error("21 01"), "at byte 0: expected 1 byte of B, found only 0");
    assert_eq!(error("41 05 61"), "at byte 0: expected 5 bytes of A, found only 1");
    assert_eq!(error("A9 03 0 0 0"), "at byte 0: expected a multiple of 2 bytes of U2, found 3");
    assert_eq!(
        error("49 01 00"),
        "at byte 0: expected a two-byte encoding code in W, found one byte"
    );
    assert_eq!(error("01 02 41 00"), "[1] at byte 4: expected an item, found the end of the body");
    assert_eq!(error("01 00 01 00"), "at byte 2: expected the end of the body, found 2 more bytes");
}

#[test]
fn limits_are_refusals() {
    let nested = |depth| [hex("01 01").repeat(depth - 1), hex("01 00")].concat();
    let deepest = Item::decode(&nested(MAX_DEPTH)).unwrap();
    assert_eq!(deepest.encode().unwrap(), nested(MAX_DEPTH));
    assert_eq!(Item::decode(&nested(MAX_DEPTH + 1)).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Item::list([deepest]).encode().unwrap_err().kind(), ErrorKind::Limit);

    let claim = format!("at byte 0: expected at most {MAX_ITEMS} items in a body, found more");
    assert_eq!(error("03 FF FF FF"), claim);
    assert_eq!(
        Item::binary(vec![0; MAX_LENGTH + 1]).encode().unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn messages_print_as_sml() {
    let message = RawMessage::new(MessageId::new(2, 41), true, hex("01 02 41 02 47 4F 01 00"));
    assert_eq!(format!("{message:#}"), "S2F41 W\n<L [2]\n  <A \"GO\">\n  <L [0]>\n>\n.");
    assert_eq!(message.to_string(), r#"S2F41 W <L [2] <A "GO"> <L [0]>> ."#);
    assert_eq!(RawMessage::new(MessageId::new(1, 1), true, vec![]).to_string(), "S1F1 W .");
}

#[test]
fn any_bytes_print_and_whatever_decodes_encodes_to_the_same_value() {
    let mut random = fastrand::Rng::with_seed(1);
    let alphabet = [0, 1, 1, 2, 4, 0x21, 0x25, 0x41, 0x49, 0x69, 0xA5, 0xB1, 0x1B, 0xFF];
    let mut decoded = 0;
    for _ in 0..20_000 {
        let body: Vec<u8> =
            (0..random.usize(..9)).map(|_| random.choice(alphabet).unwrap()).collect();
        let sml = RawMessage::new(MessageId::new(1, 4), false, body.clone()).to_string();
        assert!(!sml.contains(char::is_control), "{sml:?}");
        if let Ok(item) = Item::decode(&body) {
            assert_eq!(Item::decode(&item.encode().unwrap()).unwrap(), item);
            decoded += 1;
        } else {
            assert!(body.is_empty() || sml.contains("not SECS-II"), "{sml}");
        }
    }
    assert!(decoded > 100);
}
