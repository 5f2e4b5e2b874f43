//! The names, repairs and refusals that tables lead to.

use super::{assert_gives, assert_remarks, assert_run, import};
use crate::learning::support::secs;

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
            "line 7: this report is left out, as `Nothing` is not the ID or the name of any row",
            "line 6: variables that no table defines, such as `99`",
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
fn a_row_that_would_break_the_parent_is_left_out() {
    let parent = b"version: 1\nextends: gem\nvariables: {Passes: {id: 2, class: constant}}\n\
        reports: {Lot: {id: 1, variables: [Passes]}}";
    assert_run(
        &import("--schema p.yaml", &[("p.yaml", parent), ("t.csv", b"SVID,Name\n2,Heat\n3,Belt")]),
        "equipment: overlapping_ids: true variables: Belt: {id: 3}",
        0,
        &["line 2: `Heat` is left out: the tool would take the ID of `Passes` for `Heat`"],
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
            "a title",
            "line 3: this row is left out, as it has more cells",
            "`3-5` is not an ID",
            "no ID",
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
    refused(b"Time,Message,CEID,Name\n03:04:05,S6F11,300,Started\n", "it is a history");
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
            Some(text.trim().to_owned()).filter(|trimmed| trimmed.contains(char::is_alphabetic))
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
            let headings = (tables.variables.iter().map(|variable| variable.heading.clone()))
                .chain(tables.events.iter().map(|event| event.heading.clone()))
                .chain(tables.alarms.iter().map(|alarm| alarm.heading.clone()));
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
