//! SEMI E173, and what cannot be read.

use secs_traffic::Replay;

use crate::{data, entries, outline};

fn read(log: &str) -> Vec<String> {
    outline(&Replay::new(), log)
}

fn smn(data: &str) -> String {
    format!("<SECSMessage s=\"1\" f=\"4\">\n<SECSData>{data}</SECSData>\n</SECSMessage>\n")
}

#[test]
fn e173_is_read_with_its_root_or_without() {
    let log = data("smn-log.xml");
    let expected = [
        r#"S5F1 W <L [3] <B 0x80> <U4 42> <A "Door open">> . H<-E #77"#,
        "S5F2 <B 0x00> . H->E #77",
    ];
    let excerpt: Vec<_> = log.lines().filter(|line| !line.contains("Scenario")).collect();
    for log in [
        &log,
        &excerpt.join("\r\n"),
        &log.replace("<SECS", "<smn:SECS").replace("</SECS", "</smn:SECS"),
    ] {
        assert_eq!(read(log), expected);
    }
    assert_eq!(entries(&Replay::new(), &log)[1].time().unwrap(), "2030-01-02T03:04:05.120Z");
}

#[test]
fn e173_has_every_format() {
    for (written, item) in [
        ("<BOO>true false 1</BOO>", "<BOOLEAN TRUE FALSE TRUE>"),
        ("<SI2>-2 3</SI2>", "<I2 -2 3>"),
        ("<FP8> 0.25 </FP8>", "<F8 0.25>"),
        ("<BIN>10 80</BIN>", "<B 0x0A 0x50>"),
        ("<LST><UI4 /><!-- </SECSMessage> --><LST/></LST>", "<L [2] <U4> <L [0]>>"),
        ("<ASC> a&lt;&#10;<![CDATA[<SECSMessage>]]></ASC>", r#"<A " a<" 0x0A "<SECSMessage>">"#),
        ("<JIS>ｱ</JIS>", "<J 0xB1>"),
        ("<MBC>é</MBC>", r#"<W "é">"#),
    ] {
        assert_eq!(read(&smn(written)), [format!("S1F4 {item} .")]);
    }
}

#[test]
fn a_damaged_e173_element_costs_only_itself() {
    let deep = format!("{}{}", "<LST>".repeat(65), "</LST>".repeat(65));
    for (damaged, reason) in [
        (smn("<UI1>256</UI1>"), "line 2: expected 0 to 255 in U1, found `256`"),
        (smn("<SET/>"), "line 2: expected an item such as LST, found `SET`"),
        (smn("<UI1/><UI1/>"), "line 2: expected one item in SECSData, found more"),
        (smn("<ASC>&secret;</ASC>"), "secret"),
        (smn(&deep), "64 deep"),
        (smn("").replace("s=\"1\"", "s=\"128\""), "a stream is at most 127"),
        (smn("<LST/>").replace("</SECSMessage>", ""), "the SECSMessage has no end"),
        ("<UI1>1</UI1></SECSData></SECSMessage>".into(), "line 1: this is part of a SECSMessage"),
    ] {
        let found = read(&(damaged + &smn("<LST/>")));
        assert!(found[0].contains(reason) && found[1..] == ["S1F4 <L [0]> ."], "{found:?}");
    }
}

#[test]
fn a_form_that_is_not_read_is_refused_in_one_line_that_names_it() {
    let many = |entry: &str| entry.repeat(100);
    for (text, name) in [
        ("Time,Message,CEID\n03:04:05,S6F11,300\n".into(), "a table (CSV or TSV)"),
        (data("xml-library.smd"), "a message library in XML"),
        (data("xcom-library.sml"), "a message library in XCom's form"),
        (many("<Log>\n<Msg Name=\"S1F1\"/>\n</Log>\n"), "XML other than SEMI E173's"),
        (many("S1F3R\nL:1\n  {U4:1 7}\n"), "Hume's TSN"),
        (many("Header (S01F04)\nList (1 items)\n    U2 (1 items)\n"), "Wireshark's view"),
        (many("09:00:00 SEND S1F3 W\n  L[1]\n    U4[1] 7\n"), "found `L[1]`"),
        (many("S1F3 W <L <U4 SVID>>.\n"), "SML templates"),
        (many("S1F3 W <L <U4=7>>.\n"), "`secs import`"),
        (many("S1F3 W <L {U4 7}>.\n"), "not SML that can be read: line 1"),
        (many("09:00:00 SEND S1F3 W\n"), "headers without their bodies"),
    ] {
        let found = read(&text);
        assert!(found.len() == 1 && found[0].contains(name), "{found:?}");
    }
}

#[test]
fn what_looks_like_data_and_is_not_read_is_damage() {
    for (unread, reason) in [
        ("09:00:01 S1F3 W\n  L[1]\n    U4[1] 7\n.", "found `L[1]`"),
        ("09:00:01 S1F3 W\n  [7, 8]\n  and more\n.", "expected a body or `.`"),
        ("09:00:01 S1F3 W\n  01 01 A5 01 07", "S1F3 has neither a body"),
        ("09:00:01 --> S1F3 W", "S1F3 has neither a body"),
        ("09:00:01 Stream 1, function 3: <L <U4 7>>", "expected a header"),
        ("09:00:01 bad value in S6F11 item <U4 7>", "expected a header"),
        ("  >\n>\n.", "closes no item"),
    ] {
        let found = read(&format!("09:00:00 S1F4 <L>.\n{unread}\n09:00:02 S1F0 ."));
        assert!(found.len() == 3 && found[1].contains(reason) && found[2] == "S1F0 .", "{found:?}");
    }
}
