//! Encodings of text, and the clock forms.

use secs_runtime::{Clock, ClockForm, Date, Encoding, LocalizedText, MessageId, Text, Time};

#[test]
fn text_is_equal_by_its_bytes_inline_or_not() {
    for length in 0..40 {
        let bytes: Vec<u8> = (0..length).collect();
        assert_eq!(Text::from_bytes(&bytes).as_bytes(), bytes);
        assert_eq!(Text::from(bytes.clone()), Text::from_bytes(&bytes));
    }
    assert_eq!(Text::from("E36   ").trimmed(), "E36");
}

#[test]
fn jis8_has_katakana_a_yen_and_an_overline() {
    let text = Text::from_bytes(b"\xB1\x5C\x7E");
    assert_eq!(text.decode(Encoding::JIS8).unwrap(), "ｱ¥‾");
    assert_eq!(Text::encode("ｱ¥‾", Encoding::JIS8), Some(text));
    assert_eq!(Text::encode("\\", Encoding::JIS8), None);
}

#[test]
fn localized_text_names_its_encoding() {
    assert_eq!(LocalizedText::new(1, b"\x5B\x8C\x62\x10").decode().unwrap(), "完成");
    assert_eq!(LocalizedText::new(4, b"\xB0").decode().unwrap(), "°");
    assert_eq!(LocalizedText::new(40_000, b"x").decode(), None);
}

#[cfg(feature = "encodings")]
#[test]
fn legacy_encodings_round_trip() {
    // The second has the byte of a backslash, so its SML has a count to show that it is no escape.
    for (name, bytes, characters, printed) in [
        ("gbk", b"\xCD\xEA\xB3\xC9", "完成", r#"<A "完成">"#),
        ("Shift_JIS", b"\x95\x5C\x8E\xA6", "表示", r#"<A [4] "表示">"#),
    ] {
        let encoding = Encoding::from_name(name).unwrap();
        assert_eq!(Text::from_bytes(bytes).decode(encoding).unwrap(), characters);
        assert_eq!(Text::encode(characters, encoding).unwrap().as_bytes(), bytes);

        let mut sml = String::new();
        let body = [b"\x41\x04", &bytes[..]].concat();
        secs_runtime::sml::Printer::new().encoding(encoding).write_body(&mut sml, &body).unwrap();
        assert_eq!(sml, printed);
    }
}

#[cfg(feature = "serde")]
#[test]
fn text_serializes_without_loss() {
    for (text, json) in [(Text::from("ok"), r#""ok""#), (Text::from_bytes(b"\xB0"), "[176]")] {
        assert_eq!(serde_json::to_string(&text).unwrap(), json);
        assert_eq!(serde_json::from_str::<Text>(json).unwrap(), text);
    }
}

#[test]
fn clocks_write_and_read_each_form() {
    let date = Date::new(2024, 2, 29).unwrap();
    let time = Time::new(23, 5, 9, 120_000_000).unwrap();
    for (form, text, nanosecond) in [
        (ClockForm::Digits12, "240229230509", 0),
        (ClockForm::Digits14, "20240229230509", 0),
        (ClockForm::Digits16, "2024022923050912", 120_000_000),
        (ClockForm::Iso, "2024-02-29T23:05:09.120Z", 120_000_000),
    ] {
        let clock = Clock::from(text);
        assert_eq!(Clock::new(form, date, time).as_ref(), Some(&clock));
        assert_eq!((clock.form(), clock.date()), (Some(form), Some(date)));
        assert_eq!(clock.time(), Time::new(23, 5, 9, nanosecond));
    }
    assert_eq!(Clock::from("2024-02-29T23:05:09-05:30").utc_offset(), Some(-330));
    assert_eq!(Clock::from("990101000000").date(), Date::new(1999, 1, 1));
    assert_eq!(Clock::new(ClockForm::Digits12, Date::new(2069, 1, 1).unwrap(), time), None);
}

#[test]
fn impossible_clocks_say_so() {
    assert_eq!(Clock::from("230229000000").date(), None);
    for text in ["", "2402292305", "2024-02-29 23:05:09", "2024-02-29T23:05:09.Z", "24022923050x"] {
        assert_eq!(Clock::from(text).form(), None, "{text}");
    }
}

#[cfg(feature = "jiff")]
#[test]
fn clocks_convert_to_and_from_jiff() {
    let noon = jiff::civil::date(2024, 12, 31).at(12, 0, 0, 0);
    assert_eq!(Clock::from("20241231120000").to_jiff(), Some(noon));
    assert_eq!(Clock::from_jiff(ClockForm::Digits12, noon), Some("241231120000".into()));
}

#[test]
fn message_ids_parse_as_people_write_them() {
    assert_eq!("s2f021".parse(), Ok(MessageId::new(2, 21)));
    for text in ["S128F1", "S1F256", "S1", "S+1F1", "SF", "S1F1W"] {
        assert!(text.parse::<MessageId>().is_err(), "{text}");
    }
}
