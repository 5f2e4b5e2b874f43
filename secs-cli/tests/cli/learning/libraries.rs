//! XCom, `.smd` and `.umd` message libraries.

use fastrand::Rng;

use super::support::{assert_refuses, assert_takes, encoded, secs};

pub const XCOM: &str = include_str!("../../data/templates/xcom-library.sml");
pub const XCOM_HABITS: &str = include_str!("../../data/templates/xcom-habits.sml");
pub const SMD: &str = include_str!("../../data/templates/xml-library.smd");
pub const UMD: &str = include_str!("../../data/templates/xml-library.umd");

fn smd(messages: &str) -> String {
    format!("<SECSMessage>\n{messages}</SECSMessage>")
}

/// One line of a `.smd` file: a message of stream 64 with no W-bit.
fn smd_message(function: u8, description: &str, body: &str) -> String {
    format!(
        "<M><Header><Description>{description}</Description><Stream>64</Stream>\
        <Function>{function}</Function></Header><DataItem>{body}</DataItem></M>\n"
    )
}

#[test]
fn an_xcom_library_gives_fields_names_and_reply_rules() {
    let run = secs("import", XCOM);
    let expected = "S64F1: name: SetZones from: both reply: required \
        body: {record: {step: STEP, zones: {list: ZONE}}}";
    assert!(run.outline().contains(expected), "{}", run.stdout);
    let schema = run.schema();
    assert_takes(&schema, r#"S64F1 W <L <A "soak"> <L <U1 1> <U1 2>>>. S64F2 <B 0>."#);
    assert_takes(&schema, "S64F3 W. S64F3 W <L>. S64F3 W <L <F4 1>>. S64F3 W <U1 1>.");
    assert_refuses(&schema, &format!(r#"S64F1 W <L <A "{}"> <L>>."#, "s".repeat(21)));
    assert_refuses(&schema, "S64F2 <B 0 0>.");
    assert_eq!(run.status, 0);
}

#[test]
fn xcom_names_are_free_text_and_messages_repeat() {
    let run = secs("import", XCOM_HABITS);
    let schema = run.schema();
    assert_takes(&schema, r#"S1F1 W. S1F2 <L>. S1F2 <L <A "m"> <A "1">>. S2F17 W. S2F18 <A "t">."#);
    assert_takes(&schema, "S6F11 <L <U2 7> <BOOLEAN T>>. S6F11 <L <U2 8> <L <F4 1 2> <F4 3>>>.");
    assert_refuses(&schema, "S6F11 <L <U2 7> <U1 1>>.");
    assert_refuses(&schema, "S9F1 <B 1>.");
    for expected in [
        "MDLN: {format: A, length: [0, 20], doc: Model name}",
        "S1F1: {name: AreYouThere",
        "name: OnLineData",
        "{mdln: MDLN, soft_rev: Soft_Rev}",
        "S6F11: name: EventReport from: both body: one_of: ceid_7_door:",
        "door_open: Door_Open",
    ] {
        assert!(run.outline().contains(expected), "{expected}\n{}", run.stdout);
    }
    let expected = "\
warning: <stdin>: line 17: a primary is marked S, so its reply is optional
warning: <stdin>: line 20: an item has a name but no format, so any item will do
imported 8 messages
";
    assert_eq!(run.stderr, expected);
    let pasted = XCOM_HABITS.replace(" - ", " – ").replace(' ', "\u{A0}");
    assert_eq!(secs("import", pasted).stdout, run.stdout);
}

#[test]
fn a_broken_xcom_message_costs_only_its_own_body() {
    for (broken, why) in [
        ("<LIST 1\n<UINT1 1 N>\n>", "line 1: this `<` has no `>`"),
        ("<UINT1 1 N>>\n>", "line 3: this `>` has no `<`"),
        ("<UINT1 1 N>\n<UINT1 1 M>\n>", "line 3: this item is outside the body's one item"),
        ("<UINT1 [1] N>\n>", "line 2: expected a count, found `[1]`"),
        ("see below\n>", "line 2: expected an item or `>`, found `see`"),
    ] {
        let run = secs("import", format!("<S1F3 N\n{broken}\n<S1F5 N\n<UINT1 1 N>\n>"));
        let error = format!("error: <stdin>: {why}, so this body of S1F3 is left out\n");
        assert_eq!((run.status, run.stderr.as_str()), (1, &*(error + "imported 2 messages\n")));
        assert!(run.outline().ends_with("body: any} S1F5: {from: both, body: N}"));
    }
}

#[test]
fn a_smd_library_gives_fields_senders_and_reply_rules() {
    let run = secs("import", SMD);
    let expected = "items: STEP: {format: A, length: [0, 8]} ZONE: U1 messages: S64F1: \
        name: SetAZone doc: Set a zone from: host reply: required \
        body: {record: {zone: ZONE, step: STEP}} examples: [{zone: 3, step: soak}] \
        S64F2: {from: equipment, body: any}";
    assert_eq!((run.status, run.outline().as_str()), (0, expected));
}

#[test]
fn the_values_in_a_smd_library_are_neither_constants_nor_limits() {
    let command = |name: &str, rest: &str| {
        let text = format!(r#"<A Count="{}" Fixed="True" ItemName="RCMD">{name}</A>"#, name.len());
        smd_message(1, name, &format!(r#"<L Count="2" Fixed="True">{text}{rest}</L>"#))
    };
    let zones = r#"<L Count="1" Fixed="True" ItemName="ZONECOUNT">
        <U1 Count="1" Fixed="True" ItemName="ZONE">1</U1></L>"#;
    let unfilled = r#"<B Count="0" Fixed="True" ItemName="MAP" />"#;
    let run = secs("import", smd(&(command("HEAT", zones) + &command("LOAD", unfilled))));
    assert_takes(&run.schema(), r#"S64F1 <L <A "PREHEAT"> <L <U1 2> <U1 3>>>."#);
    assert_takes(&run.schema(), r#"S64F1 <L <A "LOAD"> <B 1 2>>."#);
    let expected = "heat: {record: {rcmd: RCMD, zones: {list: ZONE";
    assert!(run.outline().contains(expected), "{}", run.stdout);
    assert_eq!(run.stderr, "imported 1 message\n");
}

#[test]
fn a_umd_library_gives_fields_senders_and_reply_rules() {
    let run = secs("import", UMD);
    let schema = run.schema();
    assert_takes(&schema, r#"S64F1 W H->E <L <A "x"> <L <U1 1> <U1 2>> <BOOLEAN T> <L <L>>>."#);
    assert_takes(&schema, r#"S64F1 W <L <A ""> <L> <BOOLEAN> <L>>. S64F2 H<-E <B 1>. S64F3."#);
    assert_refuses(&schema, r#"S64F1 W <L <A ""> <L> <BOOLEAN T> <L <L> <L> <L> <L>>>."#);
    for expected in [
        r#"S64F1: name: SetZones doc: "Heat & hold" from: host reply: required"#,
        "fan_on: {optional: Fan_On",
        "S64F2: {from: equipment, body: ZACK",
        "S64F3: {from: both}",
    ] {
        assert!(run.outline().contains(expected), "{expected}\n{}", run.stdout);
    }
    assert_eq!(run.stderr, "imported 3 messages\n");
}

#[test]
fn xml_is_read_in_the_encoding_that_it_shows_or_declares() {
    let library = |encoding: &str| {
        let declaration = format!(r#"<?xml version="1.0" encoding="{encoding}"?>"#);
        declaration + &smd(&smd_message(2, "온도 &#x41;<![CDATA[<]]> & b", ""))
    };
    let utf16 = |text: String, bytes: fn(u16) -> [u8; 2]| -> Vec<_> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    for file in [
        format!("\u{FEFF}{}", library("utf-8")).into_bytes(),
        library("utf-16").into_bytes(),
        utf16(format!("\u{FEFF}{}", library("utf-16")), u16::to_le_bytes),
        utf16(library("utf-16"), u16::to_be_bytes),
        encoded("euc-kr", &library("ks_c_5601-1987")),
    ] {
        let run = secs("import", file);
        assert_eq!(run.outline(), r#"messages: S64F2: {doc: "온도 A< & b", from: both}"#);
        assert_eq!(run.stderr, "imported 1 message\n");
    }
}

#[test]
fn damaged_xml_keeps_the_messages_before_the_damage() {
    let (first, second) = (smd_message(1, "", ""), smd_message(3, "", "<U1/>"));
    let doctype = r#"<!DOCTYPE SECSMessage [<!ENTITY more "64">]>"#;
    for (file, why) in [
        (format!("<SECSMessage>\n{first}{}", &second[..second.len() - 16]), "the file ends inside"),
        (smd(&(first.clone() + &second.replace("<U1/>", "<U1>"))), "expected `</U1>`"),
        (doctype.to_owned() + &smd(&(first.clone() + &second.replace("64", "&more;"))), "&more;"),
        (smd(&(first.clone() + &second.replace("64", "200"))), "a `Stream` up to 127"),
    ] {
        let run = secs("import", file);
        assert_eq!((run.status, run.outline().as_str()), (1, "messages: S64F1: {from: both}"));
        assert!(run.stderr.starts_with("error: <stdin>: line 3: ") && run.stderr.contains(why));
    }
}

/// A random item in XCom, in XML, and as SML that both allow.
fn random_item(rng: &mut Rng, depth: usize) -> [String; 3] {
    let name = ["ID", "Lot ID", "type", "", "STATE (1: up)"][rng.usize(..5)];
    let (format, count, inside) = match rng.usize(..if depth < 3 { 7 } else { 4 }) {
        0 => ("A", Some(rng.usize(2..5)), [String::new(), String::new(), r#""ab""#.into()]),
        1 => ("U2", Some(1), [String::new(), String::new(), "7".into()]),
        2 => ("F4", None, [String::new(), String::new(), "1 2".into()]),
        3 => ("B", Some(2), [String::new(), String::new(), "1 2".into()]),
        4 => {
            let [xcom, xml, sml] = random_item(rng, depth + 1);
            ("L", None, [xcom, xml, sml.repeat(rng.usize(..3))])
        }
        _ => {
            let fields: Vec<_> = (0..rng.usize(..5)).map(|_| random_item(rng, depth + 1)).collect();
            let all = |form: usize| fields.iter().map(|field| field[form].as_str()).collect();
            ("L", Some(fields.len()), [0, 1, 2].map(all))
        }
    };
    let ([xcom, xml, sml], count) = (inside, count.map(|count| count.to_string()));
    let or = |open| count.as_deref().unwrap_or(open);
    [
        format!("<{format} {} {name}\n{xcom}>\n", or("n")),
        format!(r#"<{format} ItemName="{name}" Count="{}">{xml}</{format}>"#, or("-1")),
        format!("<{format} {sml}>"),
    ]
}

#[test]
fn a_library_of_thousands_of_items_takes_each_of_its_templates() {
    let mut rng = Rng::with_seed(1);
    let (mut xcom, mut xml, mut traffic) = (String::new(), String::new(), String::new());
    for case in 0..600 {
        let (function, item) = (rng.u8(1..=200), random_item(&mut rng, 0));
        xcom += &format!("<S64F{function} N Report {function} (case {case})\n{}>\n", item[0]);
        xml += &smd_message(function, &format!("case {case}"), &item[1]);
        traffic += &format!("S64F{function} {}.\n", item[2]);
    }
    assert!(xcom.matches('<').count() > 2000);
    for library in [xcom, smd(&xml)] {
        let run = secs("import", library);
        assert_takes(&run.schema(), &traffic);
        assert_eq!(run.status, 0);
    }
}

#[test]
fn more_fields_or_forms_than_a_schema_allows_cost_only_their_place() {
    let items = (0..1001).map(|number| format!("<UINT1 1 N{number}>\n"));
    let forms: String = items.clone().map(|item| format!("<S6F11 N\n{item}>\n")).collect();
    let run =
        secs("import", format!("<S1F4 S\n<LIST 1001\n{}>\n>\n{forms}", String::from_iter(items)));
    assert_takes(&run.schema(), &format!("S6F11 <U1 1>. S1F4 <L {}>.", "<U1 1>".repeat(1001)));
    assert_refuses(&run.schema(), "S1F4 <L <U1 1>>.");
    assert_eq!((run.status, run.stderr.matches("warning").count()), (0, 2));
}
