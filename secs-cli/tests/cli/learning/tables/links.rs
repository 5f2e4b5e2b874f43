//! Columns that refer to other rows.

use super::{assert_gives, assert_remarks, assert_run, import, workbook};

const VARIABLES: &str = "VID,Name,Class\n201,Lot,DV\n202,Peak,DV\n";
const ROWS: &str = "variables: Lot: {id: 201, class: data} Peak: {id: 202, class: data}";

#[test]
fn an_event_lists_its_data_under_any_heading_in_any_spelling() {
    for (heading, cell, is_guess) in [
        ("Available VIDs", "201, 202", false),
        ("DVIDs that go with it", "[201, 202]", false),
        ("关联变量", "Lot、Peak", false),
        ("VID list", "201 (Lot); 202 (Peak)", false),
        ("Payload", "VID201 VID202", false),
        ("Payload", "Lot, Peak", false),
        ("Payload", "201, 202", true),
    ] {
        let table = format!("{VARIABLES}CEID,Name,{heading}\n510,Began,\"{cell}\"\n");
        let guess = ["`Payload` is read as `variables`, because of its cells"];
        let expected = format!("{ROWS} events: Began: {{id: 510, data: [Lot, Peak]}}");
        assert_remarks(&table, &expected, 0, &guess[..is_guess.into()]);
    }
}

#[test]
fn numbers_that_only_happen_to_be_ids_are_not_links() {
    let table = "VID,Name,Class\n1,Lot,DV\n2,Peak,DV\nCEID,Name,Level,VID count\n510,Began,1,2\n";
    let rows =
        "variables: Lot: {id: 1, class: data} Peak: {id: 2, class: data} events: Began: {id: 510}";
    assert_remarks(table, rows, 0, &["left out: `Level`, `VID count`"]);
}

#[test]
fn an_alarm_s_events_are_told_apart_by_the_headings_or_by_their_names() {
    let events = "CEID;Name\n520;LidSet\n521;LidCleared\n";
    let rows = "events: LidSet: {id: 520} LidCleared: {id: 521} \
        alarms: Alarm61: {id: 61, text: Lid open, category: 2, set: LidSet, clear: LidCleared}";
    for (headings, remarks) in [
        ("ClearEventCEID;SetEventCEID", &[][..]),
        ("CEID Off;CEID On", &[]),
        ("Gone;Came", &["`Gone` is read as `clear`", "`Came` is read as `set`"]),
    ] {
        let alarms = format!(
            "Alarm Description;ALID;{headings};Alarm Code\nLid open;61;521;520;EquipmentSafety\n"
        );
        assert_remarks(&format!("{events}{alarms}"), rows, 0, remarks);
    }
    assert_remarks(
        "ALID,Set CEID,Clear CEID\n61,520,0\n62,522,0\n",
        "events: Event520: {id: 520} Event522: {id: 522} \
         alarms: Alarm61: {id: 61, set: Event520} Alarm62: {id: 62, set: Event522}",
        0,
        &["line 2: events that no table defines, such as `520`, get empty rows; likewise line 3"],
    );
}

#[test]
fn a_report_s_variables_are_known_by_their_tags() {
    let book = workbook(&[
        ("SVID", "SVID|Name|Value SML Type\n1|Heat|F4\n2|Count|U4"),
        ("CEID", "CEID|Name|RPTID\n1|Fired|1"),
        ("RPTID", "Enable|RPTID|Report Information\n1|1|SVID1,SVID2"),
    ]);
    assert_run(
        &import("", &[("t.xlsx", &book)]),
        "variables: Heat: {id: 1, format: F4} Count: {id: 2, format: U4} \
         reports: Report1: {id: 1, variables: [Heat, Count]} events: Fired: {id: 1, reports: [Report1]}",
        0,
        &["sheet RPTID: these columns are left out: `Enable`"],
    );
}

#[test]
fn a_variable_or_a_report_may_name_its_events() {
    assert_gives(
        "t.csv",
        "DVID,Name,CEIDs\n201,Lot,510 511\n202,Peak,Ended\nRPTID,VIDs,CEID\n9,201,510\nCEID,Name\n510,Began\n511,Ended\n",
        &format!(
            "{ROWS} reports: Report9: {{id: 9, variables: [Lot]}} \
             events: Began: {{id: 510, data: [Lot], reports: [Report9]}} Ended: {{id: 511, data: [Lot, Peak]}}"
        ),
    );
}

#[test]
fn the_lines_of_an_event_may_define_its_report_and_its_variables() {
    for headings in
        ["ce_id,ce_name,report_id,sv_id,sv_name,sv_value_type", "CEID,Name,RPTID,VID,Name,Format"]
    {
        assert_gives(
            "t.csv",
            format!("{headings}\n510,began,1,21,run,ASCII\n,,,22,shelves,UINT_4\n"),
            "variables: run: {id: 21, format: A} shelves: {id: 22, format: U4} \
             reports: Report1: {id: 1, variables: [run, shelves]} events: began: {id: 510, reports: [Report1]}",
        );
    }
}

#[test]
fn parameters_may_be_listed_as_a_program_prints_them() {
    for cell in [r#"[""curve"", ""minutes""]"#, "['curve', 'minutes']", "curve (A), minutes (U2)"] {
        assert_gives(
            "t.csv",
            format!("remote_command,params\nfire,\"{cell}\"\nstop,[]\nvent,None\n"),
            "commands: fire: {parameters: {curve: {format: any}, minutes: {format: any}}} stop: {} vent: {}",
        );
    }
}
