//! Files, sheets, columns and rows that look like part of a dictionary and are not.

use rust_xlsxwriter::{Formula, Workbook};

use super::{assert_remarks, assert_run, import, workbook};

const EVENTS: (&str, &str) = ("CEID", "CEID|Name\n310|Started");
const STARTED: &str = "events: Started: {id: 310}";

#[test]
fn a_sheet_that_defines_nothing_is_left_out_and_named() {
    for (sheet, why) in [
        (
            ("消息一览", "方向|指令|描述||方向|指令|描述\nH->E|S1F1|问询||E->H|S1F2|型号"),
            "lists SECS messages",
        ),
        (
            ("Commands", "Message|Command|Direction\nS1F1|AreYouThere|H->E\nS2,F17|GetTime|H->E"),
            "lists SECS messages",
        ),
        (("Commands", "Stream|Function|Command\n1|1|AreYouThere"), "lists SECS messages"),
        (("Sheet2", "Rev|Date|CEID|Description\n1.1|45000|399|Removed"), "is a history"),
        (("Sheet2", "ALID|Remark|When\n5|Added|2025-01-31"), "is a history"),
        (("Deleted events", "CEID|Name\n399|Old"), "is a history"),
        (("Alarm notes", "ID|Description\n11|All alarms latch."), "holds notes"),
        (
            ("Terms", "Term|Meaning\nSVID|Status variable ID\nCEID|Event ID\nMDLN|Model name"),
            "no column of IDs",
        ),
        (("Alarm handling", "1|Press stop\n2|Open the door"), "name it with --kind"),
        (("PLC tags", "ID|Name|Type\n100|Valve|BOOL"), "name it with --kind"),
        (("Event list", "No.|Name\n1|Arrived\n2|Left"), "may only count the rows"),
    ] {
        let run = import("", &[("t.xlsx", &workbook(&[sheet, EVENTS]))]);
        assert_run(&run, STARTED, why.contains("kind").max(why.contains("count")).into(), &[why]);
        assert!(run.stderr.contains(&format!("sheet {}: this sheet is left out", sheet.0)));
    }
}

#[test]
fn a_hidden_sheet_displaces_no_row() {
    let hidden = ("(VID)", "VID|Description|Type\n11|Left from a template|B");
    let book = workbook(&[("sv_ids", "sv_id|sv_name|sv_value_type\n11|heat|FLOAT_4"), hidden]);
    let remark = "sheet VID: this sheet is left out, as it is hidden";
    assert_run(
        &import("", &[("t.xlsx", &book)]),
        "variables: heat: {id: 11, format: F4}",
        0,
        &[remark],
    );
}

#[test]
fn a_line_of_totals_is_no_row_but_a_row_may_be_named_total() {
    let rows = "events: Started: {id: 310} Ended: {id: 311}";
    for totals in ["Total;;621", "Count:;;2", ";合计;621", ";Total;2"] {
        let table = format!("Unit;Name;CEID\nKiln;Started;310\nKiln;Ended;311\n{totals}\n");
        assert_remarks(&table, rows, 1, &["Unit", "holds the totals"]);
    }
    let named = "Name,CEID\nStarted,310\nEnded,311\nTotal,312\n";
    assert_remarks(named, &format!("{rows} Total: {{id: 312}}"), 0, &[]);
}

#[test]
fn what_follows_a_table_is_not_taken_for_its_rows() {
    let table = "CEID,Name\n310,Started\n";
    for (rest, status, remarks) in [
        (
            "\nNotes\n1,Keep these\n2,Or not\n",
            0,
            &["`Notes` is taken for a title", "title of notes; likewise line 6"][..],
        ),
        (
            "\n1,See the manual\n2,Ask us\n",
            1,
            &["line 4: this row is left out, as it looks like a numbered note"],
        ),
        (
            "\nRev,Date\n1,2025-01-31\n",
            0,
            &["line 5: the table here is left out, as it is a history"],
        ),
        ("\nIssue,Who\n7,Kim\n", 1, &["taken for headings", "under headings that are not known"]),
        ("Note,See the manual\n", 1, &["`Note` is not an ID"]),
        ("\n12\n", 0, &["a number alone"]),
    ] {
        assert_remarks(&format!("{table}{rest}"), STARTED, status, remarks);
    }
    let above = "Issue,Who\n7,Kim\n\nCEID,Name\n310,Started\n";
    assert_remarks(
        above,
        STARTED,
        0,
        &["line 2: this row is left out, as it stands above the headings"],
    );
}

#[test]
fn a_comment_is_never_a_row() {
    let list = b"// Date: Mon Jan 5 08:15:30 2026\nCEID : $000A : 10 : Opened :\nCEID : $000B : 11 : Closed :\n";
    let run =
        import("--kind events --separator : --columns skip,skip,id,name,skip", &[("t.txt", list)]);
    assert_run(
        &run,
        "events: Opened: {id: 10} Closed: {id: 11}",
        0,
        &["line 1: this row is left out, as it is a comment"],
    );
}

#[test]
fn a_column_whose_cells_contradict_its_heading_is_left_out() {
    assert_remarks(
        "SVID,Name,Format,Unit,Holding\n7,Lot,26P12345,12,1001\n8,Wafer,EX2354,13,0\n",
        "variables: Lot: {id: 7} Wafer: {id: 8}",
        0,
        &[
            "`Format` is left out, as cells such as `26P12345`",
            "`Unit` is left out",
            "left out: `Holding`",
        ],
    );
    // These are a vendor's numbers, and not E5's categories.
    let alarms = "ALID,Text,Alarm Code\n5,Hot,101\n";
    assert_remarks(alarms, "alarms: Alarm5: {id: 5, text: Hot}", 0, &["left out: `Alarm Code`"]);
}

#[test]
fn a_file_of_another_form_is_refused_by_name() {
    let json = "{\n  \"heat\": {\n    \"svid\": 11,\n    \"description\": \"温度, 报警id\",\n    \"at\": [\n1,\n2\n]}}";
    let project =
        "[ALARMS]\n#id=name, description, text\n61=Lid,The lid is not shut,Lid open,520,521,0,,\n";
    let code = "ALARMS = [\n    (1, 2, \"Door\"),\n    (2, 2, \"Lid\"),\n    (3, 2, \"Fan\"),\n]\n";
    let book = workbook(&[EVENTS]);
    for (bytes, form) in [
        (json.as_bytes(), "this is JSON"),
        (format!("// The model\n{json}").as_bytes(), "this is JSON"),
        (project.as_bytes(), "such as a CIMConnect project"),
        (code.as_bytes(), "this is source code"),
        (&book[..book.len() / 2], "cut short"),
        (&book[..40], "cut short"),
        (b"Time,Message,Detail\n03:04:05,S6F12,Byte (1) 1 :00\n", "a traffic log in a CSV table"),
    ] {
        assert_run(&import("", &[("alarms.csv", bytes)]), "", 1, &[form]);
    }
}

#[test]
fn rows_that_are_left_out_for_one_cause_share_one_report() {
    let bad: String = (0..500).map(|row| format!("{row}X,Bad\n")).collect();
    let table =
        format!("CEID,Name\n{}{bad},Nameless\n310,Started\n1X,Bad\n", "310,Started\n".repeat(600));
    let likewise =
        "line 602: this row is left out, as `0X` is not an ID; likewise lines 603-1101, 1104";
    assert_remarks(
        &table,
        STARTED,
        1,
        &[likewise, "line 1102: this row is left out, as it has no ID"],
    );
}

#[test]
fn a_formula_with_no_result_is_reported() {
    for result in ["", "0"] {
        let mut book = Workbook::new();
        let sheet = book.add_worksheet();
        sheet.set_formula_result_default(result);
        sheet
            .write_row_matrix(
                0,
                0,
                [
                    ["ECID", "Name", "Format", "Min"],
                    ["7", "Passes", "U2", "1"],
                    ["", "Next", "U2", "1"],
                ],
            )
            .unwrap();
        sheet.write(0, 4, "Max").unwrap();
        sheet.write(1, 4, Formula::new("=D2*9")).unwrap();
        sheet.write(2, 0, Formula::new("=A2+1")).unwrap();
        let run = import("", &[("t.xlsx", &book.save_to_buffer().unwrap())]);
        let expected = "variables: Passes: {id: 7, class: constant, format: U2, range: [1, ~]}";
        let why = "its formula has no saved result";
        assert_run(
            &run,
            expected,
            1,
            &[
                &format!("row 3: this row is left out, as it has no ID: {why}"),
                &format!("row 2: the max is dropped, as {why}"),
            ],
        );
    }
}
