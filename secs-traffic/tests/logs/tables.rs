//! Logs that are CSV tables.

use secs_runtime::Encoding;
use secs_traffic::Replay;

use crate::{data, entries, equipment, host, outline};

const HEADINGS: &str = "Date,Time,Status,Message,Trans.ID,W-Bit,Detail\n";

/// A row with this body, at this second, with the second as its system bytes.
fn row(second: u32, message: &str, body: &str) -> String {
    let (status, wait) =
        if message.ends_with(['1', '3']) { ("Send", "ON") } else { ("Recv", "OFF") };
    let body = body.replace('"', "\"\"");
    format!("2030/01/02,03:04:{second:02},{status},{message},{second:04X},{wait},\"{body}\"\n")
}

/// What one body in a cell is read as.
fn read_cell(body: &str) -> Vec<String> {
    let log = [HEADINGS, &row(0, "S1F4", "List (1)   0"), &row(1, "S1F4", body)].concat();
    outline(&Replay::new(), &log).split_off(1)
}

#[test]
fn the_newest_row_may_come_first_under_lines_of_settings() {
    let expected =
        ["S6F11 W <L [3] <U4 1> <U4 300> <L [0]>> . H<-E #161", "S6F12 <B 0x00> . H->E #161"];
    let log = data("csv-log.csv");
    let framed = format!("Machine = Oven, left\nVersion = 2\n\n{log}\"\",\"\",\"\"\n\n");
    for log in [&log, &framed, &framed.replace('\n', "\r\n"), &format!("\u{FEFF}{framed}")] {
        assert_eq!(outline(&equipment(), log), expected);
    }
    let first = &entries(&equipment(), &framed)[0];
    assert_eq!(
        (first.time().unwrap(), first.place()),
        ("2030/01/02 03:04:05".into(), "line 6".into())
    );
}

#[test]
fn either_order_gives_the_same_messages() {
    let rows: Vec<_> = (0..200)
        .map(|at| row(at / 4, ["S1F3", "S1F4"][at as usize % 2], &format!("<U4 {at}>")))
        .collect();
    let bodies = |log: String| -> Vec<_> {
        entries(&host(), &log).iter().map(|entry| entry.message().body()[5]).collect()
    };
    let reversed =
        |rows: &[String]| HEADINGS.to_owned() + &rows.iter().rev().cloned().collect::<String>();
    assert_eq!(bodies(HEADINGS.to_owned() + &rows.concat()), Vec::from_iter(0..200));
    assert_eq!(bodies(reversed(&rows)), Vec::from_iter(0..200));
    // Within one second, only the replies show the order.
    assert_eq!(bodies(reversed(&rows[..4])), [0, 1, 2, 3]);
    // Files that are joined with `cat` are each turned over.
    assert_eq!(bodies(reversed(&rows[..100]) + &reversed(&rows[100..])), Vec::from_iter(0..200));
}

#[test]
fn a_row_with_no_message_changes_neither_the_order_nor_the_form() {
    let (request, reply) = (row(1, "S1F3", "<L>"), row(1, "S1F4", "<L>"));
    for between in ["   \n", "2030/01/02,03:04:01,Info,,,,\n", "{\"message\": 1}\n"] {
        let log = [HEADINGS, &reply, between, &request].concat();
        let messages = outline(&host(), &log).into_iter().filter(|line| line.starts_with("S1F"));
        let ids: Vec<_> = messages.map(|line| line[..4].to_owned()).collect();
        assert_eq!(ids, ["S1F3", "S1F4"], "{between:?}");
    }
}

#[test]
fn the_order_holds_across_midnight_and_noon() {
    for times in [
        ["2030-01-03 00:00:01", "2030-01-02 23:59:59"],
        ["1/2/2030 1:00:01 PM", "1/2/2030 11:59:59 AM"],
        ["03:04:05.100", "03:04:05.020"],
    ] {
        let log = format!("Time,Message\n{},S1F1 W .\n{},S2F17 W .\n", times[0], times[1]);
        assert_eq!(outline(&Replay::new(), &log), ["S2F17 W .", "S1F1 W ."], "{times:?}");
    }
}

#[test]
fn columns_are_found_by_their_cells() {
    for log in [
        "When;Way;What;Bytes\n09:00:00;H->E;S1F3 W;01 01 B1 04 00 00 00 07\n",
        "Zeit\tFrom\tStream\tFunction\tW\tInhalt\n09:00:00\tHost\t1\t3\t1\t<L <U4 7>>\n",
        "时间,方向,内容\n09:00:00,发送,\"S1F3 W\n<L\n  <U4 7>\n>\n.\"\n",
        "Time|Dir|Text\n09:00:00|OUT|Connected\n09:00:00|OUT|S1F3 W <L <U4 7>> .\n09:00:01|IN|Linktest.req\n",
    ] {
        assert_eq!(outline(&host(), log), ["S1F3 W <L [1] <U4 7>> . H->E"], "{log}");
    }
    let header = "00 01 81 03 00 00 00 00 00 2A 01 01 B1 04 00 00 00 07";
    for frame in [header.to_owned(), format!("00 00 00 12 {header}")] {
        let log = format!("Time,Direction,Frame\n09:00:00,TX,{frame}\n");
        assert_eq!(outline(&host(), &log), ["S1F3 W <L [1] <U4 7>> . H->E #42"]);
    }
}

#[test]
fn a_tree_has_every_format() {
    for (tree, item) in [
        ("Byte (1)   2  :10 FF", "<B 0x10 0xFF>"),
        ("Truth(1)   2  :01 00", "<BOOLEAN TRUE FALSE>"),
        ("Ascii(1)   7  :a \"b\": ", r#"<A "a " 0x22 "b" 0x22 ": ">"#),
        ("Ascii(1)   2  :\"ok\"", r#"<A "ok">"#),
        ("Ascii(1)   3  :a\nb", r#"<A "a" 0x0A "b">"#),
        ("Ascii(1)   0  :", r#"<A "">"#),
        ("Int2 (1)   4  :-2 (FFFEh), 3 (03h)", "<I2 -2 3>"),
        ("UInt1(1)   3  :1 (01h) 2 (02h)\n   3 (03h)", "<U1 1 2 3>"),
        ("UInt8(1)   0", "<U8>"),
        ("Float4(1)  4  :0.25", "<F4 0.25>"),
        (
            "List (1) 2\r\n  List (1) 1\r\n    Float8(1) 8 :-1.5E+02\r\n  List (1) 0\r\n",
            "<L [2] <L [1] <F8 -150.0>> <L [0]>>",
        ),
    ] {
        assert_eq!(read_cell(tree), [format!("S1F4 {item} . #1")]);
    }
    let log = HEADINGS.to_owned() + &row(1, "S1F4", "Ascii(1)   2  :温");
    let gbk = Replay::new().encoding(Encoding::from_name("gbk").unwrap());
    assert_eq!(entries(&gbk, &log)[0].message().body(), b"\x41\x02\xCE\xC2");
}

#[test]
fn a_body_that_is_cut_anywhere_is_damage() {
    let tree = "List (1)   3\n  UInt4(1)   4  :1 (01h)\n  Ascii(1)   4  :OVEN\n  List (1)   1\n    UInt2(1)   2  :300 (12Ch)";
    let sml = "<L <U4 1> <A 'OVEN'> <L <U2 300>>>";
    for body in [tree, sml, "01 02 B1 04 00 00 00 01 41 04 4F 56 45 4E"] {
        assert!(read_cell(body)[0].starts_with("S1F4 <L"));
        for end in 1..body.len() {
            let found = read_cell(&body[..end]);
            assert!(
                found.len() == 1 && found[0].starts_with("line "),
                "{:?}: {found:?}",
                &body[..end]
            );
        }
    }
}

#[test]
fn a_file_that_is_cut_anywhere_gives_no_other_message() {
    let log = [
        HEADINGS,
        &row(1, "S1F3", "List (1)   1\n  UInt4(1)   4  :7"),
        &row(1, "S1F4", "Float4(1)  4  :21.5"),
    ]
    .concat();
    let whole = outline(&host(), &log);
    let last_row = log.rfind("2030").unwrap();
    // An empty last cell is a message with no body, which the schema's check reports.
    for end in (last_row..log.len()).filter(|end| !log[..*end].ends_with("OFF,")) {
        let found = outline(&host(), &log[..end]);
        assert_eq!(found[0], whole[0]);
        assert!(
            found[1..].iter().all(|last| *last == whole[1] || last.starts_with("line 4")),
            "{found:?}"
        );
    }
}

#[test]
fn a_damaged_row_costs_only_itself() {
    for (damaged, reason) in [
        (
            row(1, "S1F4", "List (1) 2\n  Byte (1) 1 :00\nByte (1) 1 :00"),
            "line 5: the list above has fewer items",
        ),
        (
            row(1, "S1F4", "List (1) 1\n  List (1) 0\n    Byte (1) 1 :00"),
            "line 5: this item is one more",
        ),
        (row(1, "S1F4", "UInt1(1) 1 :12 (12h)"), "differs from the `12h`"),
        (row(1, "S1F4", "UInt1(1) 1 :1 2"), "marked as 1 bytes but holds 2"),
        (row(1, "S1F4", "<L\n<U1 256>>"), "line 4, column 5: expected 0 to 255"),
        (row(1, "S1F4", "S1F2 <L> ."), "names S1F4, but holds S1F2"),
        (row(1, "", "<L>"), "expected a header"),
        (row(1, "S1F4", "<L>").replace("OFF", "maybe"), "expected a W-bit"),
        (row(1, "S1F4", "<L>").replace('\n', ",more\n"), "expected 7 cells in this row, found 8"),
    ] {
        let log = [HEADINGS, &row(0, "S1F4", "<L>"), &damaged, &row(2, "S1F2", "<L>")].concat();
        let found = outline(&Replay::new(), &log);
        assert!(
            found.len() == 3 && found[1].contains(reason) && found[2].starts_with("S1F2"),
            "{found:?}"
        );
    }
}

#[test]
fn a_table_with_no_column_for_the_w_bit_shows_it_by_its_replies() {
    let log = "Time,Message,Body\n09:00:00,S1F1,\n09:00:01,S1F2,<L>\n";
    assert_eq!(outline(&Replay::new(), log), ["S1F1 W .", "S1F2 <L [0]> ."]);
}
