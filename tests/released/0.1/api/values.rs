//! Formats, items, text and clocks.

use secs_runtime::{
    Clock, ClockForm, Date, Encoding, ErrorKind, Format, Item, LocalizedText, RawMessage, Reader,
    Text, Time, Token, Values, limits,
};

use crate::v0_1::{S1F3, hex};

#[test]
fn formats() {
    use Format::*;
    let all: [Format; 16] =
        [List, Binary, Boolean, Ascii, Jis8, Localized, I1, I2, I4, I8, U1, U2, U4, U8, F4, F8];
    let names = "L B BOOLEAN A J W I1 I2 I4 I8 U1 U2 U4 U8 F4 F8";
    let codes = [0_u8, 8, 9, 16, 17, 18, 25, 26, 28, 24, 41, 42, 44, 40, 36, 32];
    assert_eq!((Format::ALL, all.map(Format::name).join(" ")), (all, names.into()));
    assert_eq!((all.map(Format::code), all.map(|format| format as u8)), (codes, codes));
    assert_eq!(all.map(Format::width), [1_usize, 1, 1, 1, 1, 1, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8]);
    assert_eq!((Format::from_name("u2"), U2.to_string()), (Some(U2), "U2".into()));
    for format in all {
        let kinds = match format {
            List | Binary | Boolean => (false, false, false),
            Ascii | Jis8 | Localized => (true, false, false),
            I1 | I2 | I4 | I8 | U1 | U2 | U4 | U8 => (false, true, false),
            F4 | F8 => (false, false, true),
        };
        assert_eq!((format.is_text(), format.is_integer(), format.is_float()), kinds);
    }
    const {
        assert!(matches!(Format::from_code(U2.code()), Some(U2)) && U2.width() == U2.name().len());
        assert!(U2.is_integer() && F4.is_float() && Ascii.is_text());
    }
}

#[test]
fn items() {
    macro_rules! numbers {
        ($($variant:ident $value:literal $bytes:literal),+) => {$(
            let item = Item::$variant(Values::from($value));
            let others = [$value.into(), [$value].into(), vec![$value].into()];
            assert!(others.iter().all(|other: &Item| *other == item));
            assert_eq!((item.encode(), item.to_number()), (Ok(hex($bytes)), Some($value)));
            assert_eq!((item.format(), Item::decode(&hex($bytes))), (Format::$variant, Ok(item)));
        )+};
    }
    numbers! {
        Boolean true "25 01 01", I1 -1_i8 "65 01 FF", I2 -2_i16 "69 02 FF FE",
        I4 3_i32 "71 04 00 00 00 03", I8 4_i64 "61 08 00 00 00 00 00 00 00 04", U1 5_u8 "A5 01 05",
        U2 6_u16 "A9 02 00 06", U4 7_u32 "B1 04 00 00 00 07", F4 1.5_f32 "91 04 3F C0 00 00",
        U8 8_u64 "A1 08 00 00 00 00 00 00 00 08", F8 2.0_f64 "81 08 40 00 00 00 00 00 00 00"
    }
    let text = Text::from("a");
    let texts =
        ["a".into(), String::from("a").into(), text.clone().into(), Clock::from("a").into()];
    assert!(texts.iter().all(|item: &Item| *item == Item::Ascii(text.clone())));
    assert_eq!(Item::Jis8(text.clone()).as_text(), Some(&text));
    assert_eq!(Item::from(LocalizedText::from("a")), Item::Localized("a".into()));
    assert_eq!(Item::binary([1_u8]).as_binary(), Some(&[1_u8][..]));
    assert_eq!(Item::empty(Format::Binary), Item::Binary(Values::<u8>::default()));
    assert_eq!(Item::from(300_u16).to_number::<u8>(), None);

    let list = Item::list([1_u8]);
    assert_eq!((list.len(), list.is_empty()), (1_usize, false));
    assert_eq!(list.as_list(), Some(&[Item::from(1_u8)][..]));
    assert_eq!(Item::from(vec![list.clone()]), Item::List(vec![list.clone()]));
    assert_eq!(format!("{list} {list:#}"), "<L [1] <U1 1>> <L [1]\n  <U1 1>\n>");
    assert_eq!("<L <U1 1>>".parse().as_ref(), Ok(&list));
    use Item::*;
    let (List(_) | Binary(_) | Boolean(_) | Ascii(_) | Jis8(_) | Localized(_) | I1(_) | I2(_)
    | I4(_) | I8(_) | U1(_) | U2(_) | U4(_) | U8(_) | F4(_) | F8(_)) = list;

    let values: [Values<u8>; 4] =
        [vec![1, 2].into(), [1, 2].into(), [1, 2][..].into(), (1..=2).collect()];
    assert!(values.into_iter().all(|it| it[..] == [1, 2] && it.into_vec() == vec![1, 2]));
}

#[test]
fn limits_may_only_rise() {
    assert_eq!([limits::MAX_LENGTH, limits::SINGLE_BLOCK], [0xFF_FFFF_usize, 244]);
    const { assert!(limits::MAX_DEPTH >= 64_usize && limits::MAX_ITEMS >= 2_097_152_usize) }
    const { assert!(limits::MAX_FINDINGS >= 10_000_usize) }
    let deep = [1, 1].repeat(limits::MAX_DEPTH + 1);
    assert_eq!(Item::decode(&deep).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn reader() {
    let body = hex("01 01 A9 04 00 01 00 02 FF");
    let mut reader = Reader::new(&body);
    let token: Token<'_> = reader.nth(1).unwrap().unwrap();
    assert_eq!((token.offset(), token.format(), token.count()), (2_usize, Format::U2, 2_usize));
    assert_eq!((token.header(), token.data()), (&body[2..4], &body[4..8]));
    assert_eq!((token.to_string(), reader.offset()), ("U2[2]".into(), 8_usize));
    assert_eq!(reader.next().unwrap().unwrap_err().kind(), ErrorKind::Malformed);
}

#[test]
fn text() {
    let text = Text::from_bytes(b"a ");
    let others = ["a ".into(), String::from("a ").into(), b"a "[..].into(), b"a ".to_vec().into()];
    assert!(others.iter().all(|other: &Text| *other == text && *other == *"a "));
    assert_eq!((text.as_bytes(), text.as_ref(), text.len()), (&b"a "[..], &b"a "[..], 2_usize));
    assert!(text.trimmed() == "a" && text.to_string() == "a " && const { Text::new() }.is_empty());

    let legacy = |name| Encoding::from_name(name).unwrap();
    for (encoding, characters, bytes) in [
        (Encoding::ASCII, "a", "61"),
        (Encoding::UTF8, "é", "C3 A9"),
        (Encoding::LATIN1, "é", "E9"),
        (Encoding::JIS8, "ｱ¥", "B1 5C"),
        (legacy("shift_jis"), "完", "8A AE"),
        (legacy("cp936"), "完", "CD EA"),
        (legacy("big5"), "完", "A7 B9"),
    ] {
        let (text, bytes) = (Text::encode(characters, encoding).unwrap(), hex(bytes));
        assert_eq!(encoding.encode(characters), Some(bytes.as_slice().into()));
        let read =
            [text.decode(encoding), encoding.decode(&bytes), encoding.decode_exactly(&bytes)];
        assert!(read.into_iter().all(|read| read.unwrap().into_owned() == characters));
        assert_eq!(Encoding::from_name(encoding.name()), Some(encoding));
    }
    assert_eq!((Text::encode("é", Encoding::ASCII), Encoding::UTF8.name()), (None, "utf-8"));

    let wide = LocalizedText::new(LocalizedText::UCS2, b"\0\xE9");
    assert_eq!((wide.code(), wide.content()), (Some(1_u16), &b"\0\xE9"[..]));
    assert_eq!((wide.decode(), wide.as_bytes()), (Some("é".into()), &b"\0\x01\0\xE9"[..]));
    assert_eq!(LocalizedText::from_bytes(b"\0\x02a"), Some("a".into()));
    assert_eq!(LocalizedText::UTF8, 2_u16);
}

#[test]
fn clocks() {
    let date = Date::new(2024_u16, 2_u8, 29_u8).unwrap();
    let time = Time::new(1_u8, 2_u8, 3_u8, 40_000_000_u32).unwrap();
    assert_eq!((date.year(), date.month(), date.day()), (2024_u16, 2_u8, 29_u8));
    assert_eq!([time.hour(), time.minute(), time.second()], [1_u8, 2, 3]);
    assert_eq!((time.nanosecond(), Date::new(2023, 2, 29)), (40_000_000_u32, None));
    assert_eq!(format!("{date} {time}"), "2024-02-29 01:02:03");
    for (form, text) in [
        (ClockForm::Digits12, "240229010203"),
        (ClockForm::Digits14, "20240229010203"),
        (ClockForm::Digits16, "2024022901020304"),
        (ClockForm::Iso, "2024-02-29T01:02:03.040Z"),
    ] {
        let clock = Clock::new(form, date, time).unwrap();
        assert_eq!((clock.form(), clock.date()), (Some(form), Some(date)));
        assert_eq!((clock.text(), clock.to_string()), (&Text::from(text), text.into()));
        assert_eq!(clock, Text::from(text).into());
    }
    let clock = Clock::from("2024-02-29T01:02:03.04+09:00");
    assert_eq!((clock.time(), clock.utc_offset()), (Some(time), Some(540_i16)));
    let at: jiff::civil::DateTime = clock.to_jiff().unwrap();
    assert_eq!(Clock::from_jiff(ClockForm::Digits16, at), Some("2024022901020304".into()));
}

#[test]
fn serde_forms() {
    let items = Item::list([7_u16.into(), "a".into(), Item::Jis8(b"\xB1"[..].into())]);
    let message = RawMessage::new(S1F3, true, vec![1, 0]);
    let values = (items, LocalizedText::from("é"), Clock::from("240229010203"), message);
    let json = r#"[{"List":[{"U2":[7]},{"Ascii":"a"},{"Jis8":[177]}]},[2,"é"],"240229010203",{"id":"S1F3","wait":true,"body":[1,0]}]"#;
    assert_eq!(serde_json::to_string(&values).unwrap(), json);
    assert_eq!(values, serde_json::from_str(json).unwrap());
}
