//! Input at and past the limits, given to the real command. On Linux it has 512 MiB to work in.

use std::fs;
use std::io::{Cursor, Write};
use std::process::{Command, Stdio};

const MAX_ITEMS: usize = 1 << 21;
const LIST: u8 = 0o00;
const BINARY: u8 = 0o10;
const U1: u8 = 0o51;

#[cfg(target_os = "linux")]
fn command() -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 524288 && exec "$0" "$@""#, env!("CARGO_BIN_EXE_secs")]);
    shell
}

#[cfg(not(target_os = "linux"))]
fn command() -> Command {
    Command::new(env!("CARGO_BIN_EXE_secs"))
}

/// Runs `secs` on a file, checks its status and what it says, and returns its output.
#[track_caller]
fn expect(arguments: &str, input: impl AsRef<[u8]>, status: i32, says: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("input"), input).unwrap();
    let mut command = command();
    command.current_dir(&folder).args(arguments.split(' ')).arg("input").stdin(Stdio::null());
    let output = command.env_remove("CLICOLOR_FORCE").output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(status) && said.contains(says), "{said:.500}");
    String::from_utf8(output.stdout).unwrap()
}

fn item(format: u8, length: usize, data: &[u8]) -> Vec<u8> {
    [&[format << 2 | 3], &(length as u32).to_be_bytes()[1..], data].concat()
}

/// The start of an HSMS frame that claims a body of `size` bytes. `stream` includes the W-bit.
fn prefix(stream: u8, function: u8, size: usize) -> Vec<u8> {
    [&(size as u32 + 10).to_be_bytes()[..], &[0, 1, stream, function, 0, 0, 0, 0, 0, 1]].concat()
}

fn frame(stream: u8, function: u8, body: &[u8]) -> Vec<u8> {
    [&prefix(stream, function, body.len()), body].concat()
}

fn recipe(size: usize) -> Vec<u8> {
    frame(0x87, 3, &[b"\x01\x02\x41\x01R", &item(BINARY, size, &vec![0x87; size])[..]].concat())
}

#[test]
fn a_body_past_a_limit_is_refused() {
    let deep = [[1, 1].repeat(64), vec![1, 0]].concat();
    expect("decode --message S1F4", deep, 1, "lists nested at most 64 deep");
    expect("decode --message S1F4", item(LIST, MAX_ITEMS + 1, &[]), 1, "at most 2097152 items");
    let packed = item(U1, MAX_ITEMS + 1, &vec![7; MAX_ITEMS + 1]);
    expect("encode", json("S2F13", &packed), 1, "at most 2097152 items");
    expect("decode --input hsms", prefix(1, 4, (64 << 20) + 1), 1, "at most 67108874");
}

fn json(message: &str, body: &[u8]) -> String {
    format!(r#"{{"message": "{message}", "body_hex": "{}"}}"#, secs_schema::wording::Hex(body))
}

#[test]
fn text_past_a_limit_is_refused_and_the_next_message_is_read() {
    let values = format!(r#"{{"message": "S1F4", "fields": [{}0]}}"#, "0,".repeat(1 << 20));
    for (first, next, says) in [
        (format!("S1F4 {}", "<L ".repeat(100_000)), "S1F0 .", "nested at most 64 deep"),
        (values, r#"{"message": "S1F0"}"#, "at most 1048576 values"),
    ] {
        assert!(expect("decode", format!("{first}\n{next}\n"), 1, says).contains("\nS1F0"));
    }
}

#[test]
fn two_million_items_are_printed_as_json() {
    let body = item(LIST, MAX_ITEMS, &[0x41, 0].repeat(MAX_ITEMS));
    let output = expect("decode --output json", frame(1, 4, &body), 0, "1 message, 0 errors");
    assert_eq!(output.matches(r#""""#).count(), MAX_ITEMS);
}

#[test]
fn the_longest_secs1_message_goes_to_blocks_and_back() {
    let sml = format!(r#"S7F3 W <L <A "R"> <A "{}">> ."#, "x".repeat(7_995_148 - 9));
    let blocks = expect("encode --frame secs1", sml, 0, "");
    assert_eq!(blocks.lines().count(), 32_767);
    let bytes = blocks.split_ascii_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap());
    let output = expect("decode", bytes.collect::<Vec<_>>(), 0, "1 message, 0 errors");
    assert_eq!(output.bytes().filter(|&byte| byte == b'x').count(), 7_995_148 - 9 + 1);
}

#[test]
fn all_the_messages_behind_a_false_length_are_read() {
    let reply = frame(1, 0, &[]);
    let log = [reply.clone(), prefix(1, 4, 32 << 20), reply.repeat(140_000)].concat();
    let output = expect("decode --output json", log, 1, "140001 messages");
    assert_eq!(output.lines().count(), 140_002);
}

#[test]
fn false_frames_that_overlap_are_not_all_searched() {
    // Each is a `B` item to those before it, so all of the rest looks like its body.
    let bait = item(BINARY, 18, &[prefix(1, 4, 1 << 20), item(LIST, 100_000, &[])].concat());
    let log = [frame(1, 0, &[]), frame(1, 0, &[]), bait.repeat(100_000), recipe(10_000)].concat();
    assert!(expect("decode", log, 1, "passed over").contains("\nS7F3 W"));
}

#[test]
fn thousands_of_connections_may_each_claim_a_long_frame() {
    let start = &recipe(0xFF_FFFF)[..400];
    let mut file = [0xA1B2_C3D4, 0x0004_0002, 0, 0, 1 << 18, 101].map(u32::to_le_bytes).concat();
    for port in 10_000..15_000_u16 {
        file.extend([0, 0, 440, 440].map(u32::to_le_bytes).concat());
        file.extend([0x45, 0, 0x01, 0xB8, 0, 0, 0x40, 0, 64, 6, 0, 0, 10, 0, 0, 1, 10, 0, 0, 2]);
        file.extend([port, 5000, 0, 0, 0, 0, 0x5008, 0xFFFF, 0, 0].map(u16::to_be_bytes).concat());
        file.extend(start);
    }
    let output = expect("decode --output json", file, 1, "0 messages");
    assert_eq!(output.lines().count(), 5000);
}

#[test]
fn quotes_that_never_close_cost_one_message_each() {
    let line = format!("S1F4 <L>.\n{}\nS1F0 .", "S1F4 <A “x ".repeat(2000));
    expect("decode", line, 1, "2000 damaged stretches");
}

#[test]
fn a_schema_on_one_line_may_be_full_of_mistakes() {
    let items: String = (0..1500).map(|n| format!("X{n}: U3, ")).collect();
    let schema = format!("{{version: 1, doc: {}, items: {{{items}}}}}", "x".repeat(1 << 20));
    expect("check", schema, 1, "and 500 more");
}

#[test]
fn a_wide_schema_is_generated_a_piece_at_a_time() {
    let fields: String = (0..1000).map(|index| format!("f{index}: U1, ")).collect();
    let messages: String =
        (1..=30).map(|f| format!("S64F{f}: {{body: {{record: {{{fields}}}}}}}, ")).collect();
    let source =
        expect("generate --schema", format!("{{version: 1, messages: {{{messages}}}}}"), 0, "");
    assert_eq!(source.matches("pub f999: u8").count(), 30);
}

#[test]
fn a_long_table_of_codes_is_not_repeated_in_a_manual() {
    let codes: String = (0..20_000).map(|code| format!("{code}: Code{code}, ")).collect();
    let messages: String =
        (1..=250).map(|function| format!("S64F{function}: {{body: C}}, ")).collect();
    let items = format!("C: {{format: U2, codes: {{{codes}}}}}");
    let schema = format!("{{version: 1, items: {{{items}}}, messages: {{{messages}}}}}");
    expect("docs --out manual --schema", schema, 0, "index.html");
}

#[test]
fn a_manual_links_thousands_of_rows_to_the_codes_that_they_share() {
    let codes: String = (0..20_000).map(|code| format!("{code}: Code{code}, ")).collect();
    let table = |key: &str, count, more: &str| {
        let rows = (0..count).map(|id| format!("  N{id}: {{id: {id}, doc: Row {id}., {more}}}\n"));
        format!("{key}:\n{}", rows.collect::<String>())
    };
    let schema = [
        format!("version: 1\nitems: {{C: {{format: U2, codes: {{{codes}}}}}}}\n"),
        table("variables", 20_000, "item: C"),
        table("events", 5000, "data: [N0]"),
        table("alarms", 5000, "set: N0"),
    ];
    expect("docs --out manual --schema", schema.concat(), 0, "index.html");
    assert_eq!(expect("diff input", schema.concat(), 0, ""), "No changes.\n");
}

#[test]
fn a_manual_with_too_many_links_is_refused() {
    let variables: String = (0..1000).map(|id| format!("V{id}: {id}, ")).collect();
    let names: String = (0..1000).map(|id| format!("V{id}, ")).collect();
    let reports: String =
        (1..500).map(|id| format!("R{id}: {{id: {id}, variables: *all}}, ")).collect();
    let reports = format!("R0: {{id: 0, variables: &all [{names}]}}, {reports}");
    let schema = format!("{{version: 1, variables: {{{variables}}}, reports: {{{reports}}}}}");
    expect("docs --out manual --schema", schema, 2, "dictionary are over 64 MiB");
}

#[test]
fn templates_past_a_limit_are_refused() {
    expect("import", format!("S1F3 <L {}>.", "<U4 A>".repeat(50_000)), 1, "more than 50000 items");
    expect("import", "a ".repeat(3 << 20), 1, "larger than 4194304 bytes");
    let xcom = |body: &str| format!("<S1F3 N\n{body}\n>");
    expect("import", xcom(&"<L 0>".repeat(50_000)), 1, "more than 50000 items");
    expect("import", xcom(&"<L 1\n".repeat(65)), 1, "nest more than 64 deep");
    let header = "<Header><Stream>1</Stream><Function>3</Function></Header>";
    let xml =
        |body: &str| format!("<MessageList><M>{header}<DataItem><L>{body}</L></DataItem></M>");
    expect("import", xml(&"<A/>".repeat(50_000)), 1, "more than 50000 items");
    expect("import", xml(&"<A/>".repeat(200_000)), 1, "more than 200000 elements");
    expect("import", xml(&"<L>".repeat(64)), 1, "nest more than 67 deep");
}

#[test]
fn a_star_in_a_dump_cannot_fill_the_memory_with_messages() {
    let line = "00 00 00 0C 00 01 01 04 00 00 00 00 00 01 01 00";
    let dump = format!("00000000  {line}\n*\n00FFFFF0  {line}\n");
    expect("decode --only S9", dump, 1, "more than 131072 messages came at once");
}

#[test]
fn a_manual_that_would_repeat_too_much_is_refused() {
    let codes: String = (0..20_000).map(|code| format!("{code}: Code{code}, ")).collect();
    let messages: String =
        (1..=250).map(|function| format!("S64F{function}: {{body: R}}, ")).collect();
    for keys in [format!("doc: {}", "x".repeat(2 << 20)), format!("codes: {{{codes}}}")] {
        let shapes = format!("R: {{record: {{a: {{format: U2, {keys}}}}}}}");
        let schema = format!("{{version: 1, shapes: {{{shapes}}}, messages: {{{messages}}}}}");
        expect("docs --out manual --schema", schema, 2, "the manual is over 64 MiB by S64F");
    }
}

/// A workbook with these shared strings, and these sheets in one and the same part.
fn workbook(strings: &str, sheets: usize, sheet: &str) -> Vec<u8> {
    let listed: String = (0..sheets).map(|n| format!(r#"<sheet name="S{n}" r:id="s"/>"#)).collect();
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="s" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/s.xml")),
        ("xl/workbook.xml", format!("<workbook><sheets>{listed}</sheets></workbook>")),
        ("xl/sharedStrings.xml", format!(r#"<sst uniqueCount="4000000000">{strings}</sst>"#)),
        ("xl/worksheets/s.xml", format!("<worksheet>{sheet}</worksheet>")),
    ] {
        let quickly = zip::write::SimpleFileOptions::default().compression_level(Some(1));
        archive.start_file(name, quickly).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_that_expands_past_a_limit_is_refused() {
    let data = |rows: &str| format!("<sheetData>{rows}</sheetData>");
    let mut bomb = workbook("", 1, &" ".repeat(65 << 20));
    expect("import", &bomb, 1, "unpacks to more than 64 MiB");
    // The same, with a size of one byte in its last entry of the directory.
    let entry = bomb.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[entry + 24..][..4].copy_from_slice(&1_u32.to_le_bytes());
    expect("import", &bomb, 1, "cannot read this workbook");

    expect("import", workbook(&"<si/>".repeat(3_000_000), 1, ""), 1, "more than 3000000 tags");
    let long = format!("<si><t>{}</t></si>", "x".repeat(1 << 20));
    let uses = data(&r#"<row><c t="s"><v>0</v></c></row>"#.repeat(1000));
    expect("import", workbook(&long, 1, &uses), 1, "more than 32 MiB of text");
    let far: String = (1..1000).map(|row| format!(r#"<c r="XFD{row}"><v>1</v></c>"#)).collect();
    expect("import", workbook("", 1, &data(&far)), 1, "more than 2000000 cells");
    expect("import", workbook("", 5000, &data(&" ".repeat(1 << 20))), 1, "repeat one another");
}

#[test]
fn tables_past_a_limit_are_refused() {
    let table = |rows: &str| format!("CEID,Name\n{rows}");
    expect("import", table(&"1,A\n".repeat(100_000)), 1, "more than 100000 rows");
    expect("import", table(&"1,".repeat(2_000_001)), 1, "more than 2000000 cells");
    let long = format!("RPTID,VIDs\n1,{}", "1;".repeat(200_001));
    expect("import", long, 1, "more than 200000 entries in lists");
    expect("import", table(&"x".repeat(32 << 20)), 1, "larger than 33554432 bytes");
}

#[test]
fn the_tables_of_the_largest_tools_are_imported() {
    let doc = "What this is for, in about as many words as a manual has for it. ".repeat(3);
    let rows = |count, cells: &str| -> String {
        (0..count).map(|id| format!("{id},Same name,\"{doc}\",{cells}\n")).collect()
    };
    let tables = [
        ("SVID,Name,Description,Format,Units,Min,Max,Default\n", rows(20_000, "U4,s,1,9,5")),
        ("CEID,Name,Description\n", rows(5000, "")),
        ("ALID,Name,Description,Text\n", rows(5000, "Too hot")),
    ];
    let text: String =
        tables.iter().flat_map(|(headings, rows)| [headings, rows.as_str()]).collect();
    expect("import", text, 0, "imported 20000 variables, 5000 events, 5000 alarms");
}

#[test]
fn a_sheet_may_claim_any_size() {
    let rows = r#"<row><c t="str"><v>CEID</v></c><c t="str"><v>Name</v></c></row>
        <row><c><v>7</v></c><c t="str"><v>Started</v></c></row>"#;
    let sheet = format!(r#"<dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData>"#);
    expect("import", workbook("", 1, &sheet), 0, "imported 1 event");
}

#[test]
fn a_table_log_past_a_limit_is_damage() {
    let row = |second: u32, body: &str| format!("09:00:{second:02},S1F4,{body}\n");
    let wide = row(1, &",x".repeat(1000));
    let log = ["Time,Message,Body\n", &row(0, "<L>"), &wide, &row(2, "<L>")].concat();
    expect("decode", log, 1, "in 1000 cells");

    let body = format!("Ascii(3) 1000000 :{}", "x".repeat(1_000_000));
    let rows = (0..210).map(|at| format!("09:00:00.{:03},S1F4,{body}\n", 999 - at));
    let log = "Time,Message,Body\n".to_owned() + &rows.collect::<String>();
    expect(
        "decode --only S9",
        log,
        1,
        "line 203: a table with its newest row first is held in memory",
    );
}

#[test]
fn eighty_thousand_rows_are_imported() {
    let rows: String = (0..80_000).map(|id| format!("{id},Name_{id},U4,s,1,9,5\n")).collect();
    let table = format!("ECID,Name,Format,Unit,Min,Max,Default\n{rows}");
    expect("import", table, 0, "imported 80000 variables");
}

#[test]
fn tables_that_make_too_large_a_schema_are_refused() {
    let rows: String = (0..80_000).map(|id| format!("{id},Name {id},U4,s,1,9,5,Text\n")).collect();
    let table = format!("ECID,Name,Format,Unit,Min,Max,Default,Description\n{rows}");
    expect("import", table, 1, "too large for one schema file");
}
