//! Tables as people save them.

use super::{assert_gives, assert_remarks, assert_run, import, workbook};
use crate::learning::support::{encoded, secs};

#[test]
fn variables_of_all_classes_in_one_table() {
    assert_remarks(
        "VID,DataType,Length,Unit,Value,Name,Definition,VarType,MinValue,MaxValue,DefaultValue\n\
         7,FLOAT_4,,C,20.5,ZoneTemp,,SV,,,0\n\
         9,UINT_2,, ,3,Passes,\"Trips, in all\",EC,1,9,1\n\
         11,ASCII,20,,,Lot ID,,DVVAL,,,\n",
        "variables: ZoneTemp: {id: 7, format: F4, default: 0.0, units: C} \
         Passes: {id: 9, class: constant, format: U2, range: [1, 9], default: 1, doc: \"Trips, in all\"} \
         LotId: {id: 11, label: Lot ID, class: data, format: A, length: [0, 20]}",
        0,
        &["these columns are left out: `Value`"],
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
        "ECID,Name,Type,Range,,Remark\n,,,Min,Max,\n1300.0,Heat,float32,0.5,1200,温度\n",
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
        ("U4 UINT4 UINT_4 UI4 uint32 54 U4[1] <U4> U4(54) uint(4bytes)", "format: U4"),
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
        &[
            "left out: `OBJECT_ID`, `ALARM_LVL`",
            "t.csv: line 6: this row is left out, as t.csv: line 2 has the ID `1` too",
        ],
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
    let book = workbook(&[
        ("Cover", "Oven 9"),
        (
            "SVID",
            "Status\nEnable|SVID|Name|Description|Value SML Type|Unit|Max|Min\nY|7|Heat|温度|F4|C|-|-\nY|8|Belt|-|U1|^|9|1",
        ),
        ("ECID", "ID|Name|Type|Default\n7|Speed|U2|3"),
        ("RPTID", "RPTID|Name|VID\n10|Lot|SVID7,SVID8\n11|Long|8\n||Heat"),
        ("CEID", "CEID|Name|RPTID\n300|Started|10"),
        ("ALID", "ALID|ALCD|ALTX|Set CEID\n5|130|Hot|300"),
        ("Commands", "RCMD|CPNAME|Format\nPP-SELECT|PPID|A\n|LANE|U1\nSTOP"),
    ]);
    let run = import("", &[("tool.xlsx", &book)]);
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
        &[
            "tool.xlsx, sheet Cover: this sheet is left out",
            "sheet SVID: these columns are left out: `Enable`",
        ],
    );
    run.schema();
}

#[test]
fn one_table_may_hold_several_kinds() {
    assert_gives(
        "t.csv",
        "Name,ID,Type\nHeat,1,SV\nStart,2,CEID\nHot,3,Alarm\n",
        "variables: Heat: {id: 1} events: Start: {id: 2} alarms: Hot: {id: 3}",
    );
    assert_remarks(
        "CEID,Name,RPTID,VID\n1,Start,9,5\n,,,6\n2,End,9,5\n2,End,9,6\n",
        "variables: Variable5: {id: 5} Variable6: {id: 6} \
         reports: Report9: {id: 9, variables: [Variable5, Variable6]} \
         events: Start: {id: 1, reports: [Report9]} End: {id: 2, reports: [Report9]}",
        0,
        &["variables that no table defines, such as `5`"],
    );
}

#[test]
fn with_no_headings_the_name_of_the_file_tells_the_kind() {
    let titled = import("", &[("CEID.tsv", "Monthly report\n7\tTu\u{308}r\n8\tShut".as_bytes())]);
    let rows = "events: Tur: {id: 7, label: \"Tu\u{308}r\"} Shut: {id: 8}";
    assert_run(&titled, rows, 0, &["taken for a title"]);
    let expected = "events: LotEnd: {id: 7, label: Lot end, doc: At last}";
    assert_gives("CEID.txt", "# events\n7 Lot end   At last\n", expected);
}

#[test]
fn one_mistyped_id_in_a_list_with_spaces_costs_one_row() {
    let list = "4101 Zone1Heat NA\n410X Zone2Heat NA\n4103 Zone3Heat NA\n";
    assert_run(
        &import("", &[("ECID.txt", list.as_bytes())]),
        "variables: Zone1Heat: {id: 4101, class: constant} Zone3Heat: {id: 4103, class: constant}",
        1,
        &["left out: `column 3`", "line 2: this row is left out, as `410X` is not an ID"],
    );
}

#[test]
fn tables_may_stand_side_by_side_or_under_titles() {
    let events = "events: Start: {id: 1} End: {id: 2} Stop: {id: 17}";
    assert_gives("t.csv", "CEID,事件,CEID,事件\n1,Start,17,Stop\n2,End\n", events);
    let two = "events: Start: {id: 1} alarms: Hot: {id: 17}";
    assert_gives("t.csv", "CEID,Name,,ALID,Name\n1,Start,,17,Hot\n", two);
    assert_remarks(
        "VID,Name\nStatus variables\n1,Heat\nEquipment constants\n2,Passes\n",
        "variables: Heat: {id: 1} Passes: {id: 2, class: constant}",
        0,
        &["is taken for a title or a note, and left out; likewise line 4"],
    );
}
