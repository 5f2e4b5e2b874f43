//! `secs import` on tables, as people save them.

use std::fs;

use rust_xlsxwriter::{Format, Workbook};

use super::support::{Project, Run, encoded, secs, secs_in};

/// Imports these files, in this order.
fn import(flags: &str, files: &[(&str, &[u8])]) -> Run {
    let project = Project::new();
    files.iter().for_each(|(name, bytes)| fs::write(project.0.path().join(name), bytes).unwrap());
    let names = files.iter().map(|(name, _)| *name).filter(|name| !name.ends_with(".yaml"));
    secs_in(
        project.0.path(),
        &format!("import {flags} {}", names.collect::<Vec<_>>().join(" ")),
        "",
    )
}

/// Checks the schema, the status, and that each remark has its words.
#[track_caller]
fn assert_run(run: &Run, outline: &str, status: i32, remarks: &[&str]) {
    assert_eq!(run.outline(), outline, "\n{}{}", run.stdout, run.stderr);
    let said: Vec<_> =
        run.stderr.lines().filter(|it| it.starts_with("error") || it.starts_with("warn")).collect();
    let is_said =
        said.len() == remarks.len() && said.iter().zip(remarks).all(|(a, b)| a.contains(b));
    assert!(run.status == status && is_said, "status {}\n{}", run.status, run.stderr);
}

#[track_caller]
fn assert_gives(name: &str, table: impl AsRef<[u8]>, outline: &str) {
    let run = import("", &[(name, table.as_ref())]);
    assert_run(&run, outline, 0, &[]);
    run.schema();
}

#[track_caller]
fn assert_remarks(table: &str, outline: &str, status: i32, remarks: &[&str]) {
    let run = import("", &[("t.csv", table.as_bytes())]);
    assert_run(&run, outline, status, remarks);
    run.schema();
}

#[test]
fn variables_of_all_classes_in_one_table() {
    assert_gives(
        "t.csv",
        "VID,DataType,Length,Unit,Value,Name,Definition,VarType,MinValue,MaxValue,DefaultValue\n\
         7,FLOAT_4,,C,20.5,ZoneTemp,,SV,,,0\n\
         9,UINT_2,, ,3,Passes,\"Trips, in all\",EC,1,9,1\n\
         11,ASCII,20,,,Lot ID,,DVVAL,,,\n",
        "variables: ZoneTemp: {id: 7, format: F4, default: 0.0, units: C} \
         Passes: {id: 9, class: constant, format: U2, range: [1, 9], default: 1, doc: \"Trips, in all\"} \
         LotId: {id: 11, label: Lot ID, class: data, format: A, length: [0, 20]}",
    );
}

#[test]
fn one_table_however_it_is_saved() {
    let expected = "variables: Heat: {id: 1300, class: constant, format: F4, range: [0.5, 1200.0], doc: \"温度\"}";
    let plain = "ECID,Name,Format,Min,Max,Description\n1300,Heat,F4,0.5,1200,温度\n";
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    for table in [
        plain,
        &format!("\u{FEFF}{}", plain.replace('\n', "\r\n")),
        &plain.replace('\n', "\r"),
        &plain.replace(',', "\t"),
        &plain.replace(',', ";").replace('.', ","),
        &format!("sep=|\n{}", plain.replace(',', "|")),
        &format!("Oven 9,,,\nRevision,B\n\n{plain}# the end\n,,,\n{plain}"),
        "desc, MAXIMUM, min. value, Data Type, ec_name, EC ID\n\"温度\", \"1,200\", .5, 44, Heat, 0x514\n",
        "ECID;Name;Format;Min;Max;Notes\n1.300;Heat;F4;0,5;1.200;温度\n",
        "常量ID,名称,格式,最小值,最大值,说明\n１３００,\u{A0}Heat\u{A0},ＦＬＴ４,０．５,1.2E+03,温度\n",
        "No.,ECID,Name,Type,Range,,Remark\n,,,,Min,Max,\n1,1300.0,Heat,float32,0.5,1200,温度\n",
        "| ECID | Name | Format | Range | Notes |\n|---|---|---|---|---|\n| $514 | Heat | F4 | 0.5~1200 | 温度 |\n",
    ] {
        assert_gives("t.txt", table, expected);
        assert_gives("t.txt", utf16(table, u16::to_le_bytes), expected);
        assert_gives("t.txt", utf16(table, u16::to_be_bytes), expected);
    }
}

#[test]
fn formats_in_any_spelling() {
    for (written, keys) in [
        ("U4 UINT4 UINT_4 UI4 uint32 54 U4[1] <U4>", "format: U4"),
        ("FLT4 FLOAT_4 F4 44 single", "format: F4"),
        ("A ASCII 20 String A[n]", "format: A"),
        ("A[20] A20 ASCII(20) A[0..20]", "format: A, length: [0, 20]"),
        ("BOOL Boolean 11", "format: BOOLEAN"),
        ("LIST L L[2] 0", "list: any"),
        ("U2[3]", "array: U2, length: 3"),
        ("U2/A", "format: [A, U2]"),
    ] {
        for cell in written.split(' ') {
            assert_gives(
                "t.csv",
                format!("SVID,Name,Format\n1,X,{cell}"),
                &format!("variables: X: {{id: 1, {keys}}}"),
            );
        }
    }
    let eight = |other, format| (format!("SVID,Type\n1,INT8\n2,{other}"), format);
    for (table, format) in [eight("UINT16", "I1"), eight("UINT_2", "I8")] {
        let rows =
            format!("Variable1: {{id: 1, format: {format}}} Variable2: {{id: 2, format: U2}}");
        assert_gives("t.csv", table, &format!("variables: {rows}"));
    }
}

#[test]
fn alarms_with_no_names_and_ids_that_repeat() {
    assert_remarks(
        "\u{FEFF}OBJECT_ID,ALARM_ID,ALARM_LVL,ALARM_DESC\n\
         Oven,1,2,\"Door\nopen\"\nOven,2,2,Hot\nBelt,2,1,Hot\nBelt,1,2,Stuck\n",
        r#"alarms: Alarm1: {id: 1, text: "Door\nopen"} Alarm2: {id: 2, text: Hot}"#,
        0,
        &["t.csv: line 6: this row is left out, as t.csv: line 2 has the ID 1 too"],
    );
}

#[test]
fn code_pages_are_told_apart_and_doubt_is_spoken() {
    assert_gives(
        "SVID.txt",
        encoded("cp949", "# 상태 변수\n7\tZONE_NAME\tA\n"),
        "variables: ZONE_NAME: {id: 7, format: A}",
    );
    for (encoding, text) in [
        ("cp949", "챔버 온도가 너무 높습니다"),
        ("gbk", "腔体温度超过上限"),
        ("big5", "腔體溫度超過上限"),
        ("shift_jis", "チャンバーの温度が高すぎます"),
        ("windows-1252", "Tür geöffnet"),
    ] {
        let table = encoded(encoding, &format!("ALID,ALTX\n1,{text}\n"));
        let expected = format!("alarms: Alarm1: {{id: 1, text: \"{text}\"}}");
        assert_run(&secs("import", &table), &expected, 0, &["name it with --encoding"]);
        assert_run(&secs(&format!("import --encoding {encoding}"), &table), &expected, 0, &[]);
    }
    let units = encoded("latin1", "SVID,Name,Unit\n1,T,°C\n");
    assert_gives("t.csv", units, "variables: T: {id: 1, units: \"°C\"}");
}

#[test]
fn a_workbook_with_a_sheet_for_each_kind() {
    let mut book = Workbook::new();
    for (name, rows) in [
        ("Cover", "Oven 9"),
        (
            "SVID",
            "Status\nEnable|SVID|Name|Description|Value SML Type|Unit|Max|Min\nY|7|Heat|温度|F4|C|-|-\nY|8|Belt|-|U1||9|1",
        ),
        ("ECID", "ID|Name|Type|Default\n7|Speed|U2|3"),
        ("RPTID", "RPTID|Name|VID\n10|Lot|SVID7,SVID8\n11|Long|8\n||Heat"),
        ("CEID", "CEID|Name|RPTID\n300|Started|10"),
        ("ALID", "ALID|ALCD|ALTX|Set CEID\n5|130|Hot|300"),
        ("Commands", "RCMD|CPNAME|Format\nPP-SELECT|PPID|A\n|LANE|U1\nSTOP"),
    ] {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        if name == "SVID" {
            sheet.merge_range(2, 5, 3, 5, "C", &Format::new()).unwrap();
        }
        for (row, line) in (0..).zip(rows.lines()) {
            for (column, cell) in (0..).zip(line.split('|')).filter(|(_, cell)| !cell.is_empty()) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    let run = import("", &[("tool.xlsx", &book.save_to_buffer().unwrap())]);
    assert_run(
        &run,
        "equipment: overlapping_ids: true \
         variables: Heat: {id: 7, format: F4, units: C, doc: \"温度\"} \
         Speed: {id: 7, class: constant, format: U2, default: 3} \
         Belt: {id: 8, format: U1, range: [1, 9], units: C} \
         reports: Lot: {id: 10, variables: [Heat, Belt]} Long: {id: 11, variables: [Belt, Heat]} \
         events: Started: {id: 300, reports: [Lot]} \
         alarms: Alarm5: {id: 5, text: Hot, category: 2, set: Started} \
         commands: PpSelect: {id: PP-SELECT, parameters: {PPID: {format: A}, LANE: {format: U1}}} STOP: {}",
        0,
        &["tool.xlsx, sheet Cover: this is left out"],
    );
    run.schema();
}

#[test]
fn names_are_valid_and_unique() {
    assert_gives(
        "t.csv",
        "CEID,Name\n9,lot_end\n2,Lot End\n3,Other\n4,开始\n5,\n6,3D scan\n7,Tür\n8,material-received\n",
        "events: LotEnd: {id: 2, label: Lot End} Other_3: {id: 3, label: Other} \
         Event4: {id: 4, label: \"开始\"} Event5: {id: 5} N3dScan: {id: 6, label: \"3D scan\"} \
         Tur: {id: 7, label: \"Tür\"} MaterialReceived: {id: 8, label: material-received, gem: MaterialReceived} \
         lot_end_9: {id: 9, label: lot_end}",
    );
}

#[test]
fn ids_that_the_parent_cannot_hold_change_its_items() {
    for (id, format) in [("-1", "I4"), ("4294967296", "U8"), ("E_1", "A")] {
        let expected = format!("items: CEID: {{format: {format}}} events: X: {{id: {id}}}");
        assert_gives("t.csv", format!("CEID,Name\n{id},X"), &expected);
    }
}

#[test]
fn what_would_not_load_is_repaired() {
    assert_remarks(
        "VID,Name,Class,Format,Min,Max,Default\n1,Lot,DV,A\n2,Passes,EC,U1,1,9,10\n3,Odd,EC,U1,9,1\n\
         RPTID,VIDs\n1,1,99\n2,Nothing\nCEID,Reports\n5,1 3\n",
        "variables: Lot: {id: 1, class: data, format: A} \
         Passes: {id: 2, class: constant, format: U1, range: [1, 9]} \
         Odd: {id: 3, class: constant, format: U1} Variable99: {id: 99} \
         reports: Report1: {id: 1, variables: [Lot, Variable99]} \
         events: Event5: {id: 5, data: [Lot], reports: [Report1]}",
        1,
        &[
            "line 7: this row is left out, as `Nothing` is no ID or name",
            "line 9: the link to report 3 is dropped",
            "line 3: the default `10` is dropped, as it is outside the range",
            "line 4: the range 9 to 1 is dropped",
        ],
    );
}

#[test]
fn an_overlay_has_only_the_differences() {
    let parent = "version: 1\nextends: gem\nvariables:\n  Heat: {id: 1, format: F4, units: C}\n  \
        Mode: {id: 2, format: U1, default: 200}\n  Same: {id: 3, format: A}\n";
    let table = "SVID,Name,Format,Unit\n1,TEMP,F4,K\n2,Mode,I1,\n3,Same,A,\n0,Heat,U1,\n";
    assert_run(
        &import("--schema p.yaml", &[("p.yaml", parent.as_bytes()), ("t.csv", table.as_bytes())]),
        "variables: Heat_0: {id: 0, label: Heat, format: U1} Heat: {label: TEMP, units: K} \
         Mode: {format: I1, default: ~}",
        0,
        &["line 3: `Mode` has no default"],
    );
}

#[test]
fn tables_and_templates_make_one_schema() {
    let templates = b"S1F3 W <L <U2 SVID> ...>.\nS1F4 <L <V SV> ...>.";
    let run = import("", &[("a.sml", templates), ("t.csv", b"SVID,Name\n70000,X")]);
    let schema = run.schema();
    assert_eq!(schema.model().notation("SVID").formats.to_string(), "U4");
    assert_eq!(schema.model().dictionary.variables.len(), 1);
    assert!(run.stdout.contains("extends: gem") && run.status == 0, "{}", run.stderr);
}

#[test]
fn flags_say_what_a_table_does_not() {
    let refused = |table: &str, says: &str| assert_run(&secs("import", table), "", 1, &[says]);
    refused("7\tStarted\n8\tEnded\n", "name it with --kind");
    refused("ID,Name\n7,Started\n", "name it with --kind");
    let expected = "events: Started: {id: 7}";
    assert_run(&secs("import --kind events", "7\tStarted\n"), expected, 0, &[]);
    assert_run(&secs("import --kind events", "1,7,Started\n"), "", 1, &["--columns"]);
    let flags = "import --kind ceid --columns skip,id,name --separator :";
    assert_run(&secs(flags, "1:7:Started\n"), expected, 0, &[]);
}

#[test]
fn what_may_be_misread_is_an_error() {
    assert_remarks(
        "SVID,Name,Unit\n1,A,C\n2,B, or not,C\n3-5,C,C\n,D,C\nHeaters\n6,E,\n7,F,\n",
        "variables: A: {id: 1, units: C} E: {id: 6} F: {id: 7}",
        1,
        &[
            "line 3: this row is left out, as it has more cells",
            "`3-5` is not an ID",
            "no ID",
            "a title",
        ],
    );
    let doubtful = "variables: Constant1: {id: 1, class: constant}";
    assert_remarks("ECID\tDefault\n1\t1,500\n", doubtful, 1, &["`1,500` is dropped"]);
    let refused = |table: &[u8], says: &str| assert_run(&secs("import", table), "", 1, &[says]);
    refused(b"ALID,ALTX\n1,\"Door\n2,Hot\n3,\"Cold\"\n", "line 2: a quote is never closed");
    refused(
        &["ALID,ALTX\n1,温度太高\n2,".as_bytes(), b"\xFF\n"].concat(),
        "line 3: this is not UTF-8",
    );
    refused(
        b"Time,Message,CEID,Name\n03:04:05,S6F11,300,Started\n",
        "a traffic log in a CSV table",
    );
}

/// Random tables whose names and texts are made of troublesome pieces.
#[test]
fn any_text_comes_back_and_names_stay() {
    const PIECES: &str = "Temp|temp|_|1|2| |\"|'|\\|\n|\t|,|;|: |#|&a|*a|{|]|- |~|null|true|é|温|\u{202E}|\u{85}|\
        \u{1B}[31m|Other|Self|type|Clock|Event|Variable|<b>|*/|%|!";
    let (pieces, mut random): (Vec<_>, _) =
        (PIECES.split('|').collect(), fastrand::Rng::with_seed(7));
    for heading in ["SVID", "ECID", "CEID", "ALID"].repeat(3) {
        let mut text = |most| {
            let text: String =
                (0..random.usize(1..most)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            Some(text.trim().to_owned()).filter(|it| it.contains(char::is_alphabetic))
        };
        let rows: Vec<_> = (0..300).map(|_| [text(4), text(9)]).collect();
        let read = |count: usize| {
            let quoted = |cell: &Option<String>| cell.as_deref().unwrap_or("").replace('"', "\"\"");
            let line = |id: usize| {
                format!("{id},\"{}\",\"{}\"\n", quoted(&rows[id][0]), quoted(&rows[id][1]))
            };
            let lines: String = (0..count).rev().map(line).collect();
            let run =
                import("", &[("t.csv", format!("{heading},Name,Comment\n{lines}").as_bytes())]);
            assert!(
                run.status == 0 && !run.stdout.contains(['\u{1B}', '\u{202E}']),
                "{}",
                run.stderr
            );
            let schema = run.schema();
            let tables = &schema.model().dictionary;
            let headings = (tables.variables.iter().map(|it| it.heading.clone()))
                .chain(tables.events.iter().map(|it| it.heading.clone()))
                .chain(tables.alarms.iter().map(|it| it.heading.clone()));
            let headings: Vec<_> = headings.collect();
            secs_gen::Builder::from_schema(schema).generate().unwrap();
            headings
        };
        let (few, all) = (read(100), read(300));
        assert_eq!(all.len(), 300);
        assert!(few.iter().zip(&all).all(|(before, after)| before.name == after.name));
        for (row, [name, doc]) in all.iter().zip(&rows) {
            assert!(name.as_ref().is_none_or(|name| name == row.spelling()), "{name:?}: {row:?}");
            assert!(doc.is_none() || *doc == row.doc, "{doc:?}: {row:?}");
        }
    }
}
