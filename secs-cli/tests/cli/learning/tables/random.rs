//! Random dictionaries, written as workbooks and as CSV among decoys.

use std::collections::BTreeSet;

use fastrand::Rng;
use secs_draft::import::{Importer, Options};
use secs_runtime::Role;
use secs_schema::Schema;
use secs_schema::model::{Model, Shape};

use super::workbook;

/// One sheet: its name, and its lines with `|` between the cells.
type Sheet = (String, String);

/// A dictionary as one line for each row, and the tables that hold it.
struct Tool {
    rows: BTreeSet<String>,
    tables: Vec<Sheet>,
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// IDs start anywhere, and may be as low as those of notes and revisions.
fn ids(random: &mut Rng, most: usize) -> Vec<u32> {
    let (first, step) = ([1, 20, 300, 70_000][random.usize(..4)], random.u32(1..4));
    (0..random.u32(1..=most as u32)).map(|at| first + at * step).collect()
}

/// A table with its columns in any order, and one of the spellings of each heading.
fn table(random: &mut Rng, name: &str, headings: &[&[&str]], rows: Vec<Vec<String>>) -> Sheet {
    let headings = headings.iter().map(|spellings| pick(random, spellings).to_owned()).collect();
    let mut lines: Vec<Vec<_>> = [headings].into_iter().chain(rows).collect();
    if random.bool() {
        let extra = pick(random, &["Enable", "No.", "PLC address", "Level"]);
        for (at, line) in lines.iter_mut().enumerate() {
            line.push(if at == 0 {
                extra.into()
            } else if extra == "No." {
                at.to_string()
            } else {
                "1".into()
            });
        }
    }
    let mut order = Vec::from_iter(0..lines[0].len());
    // A table's own ID stays left of those that it refers to, as nothing else could say which it is.
    random.shuffle(&mut order[..2]);
    random.shuffle(&mut order[2..]);
    let line =
        |cells: &Vec<String>| order.iter().map(|at| &*cells[*at]).collect::<Vec<_>>().join("|");
    (name.into(), lines.iter().map(line).collect::<Vec<_>>().join("\n"))
}

fn random_tool(random: &mut Rng) -> Tool {
    let (variables, reports, events, alarms) =
        (ids(random, 12), ids(random, 4), ids(random, 6), ids(random, 6));
    let (mut rows, mut tables) = (BTreeSet::new(), Vec::new());
    let name = &["Name", "名称", "NAME"][..];
    let one_of = |random: &mut Rng, ids: &[u32]| ids[random.usize(..ids.len())];

    let lines = variables.iter().map(|id| {
        let (written, format) =
            [("U4", "U4"), ("FLOAT_4", "F4"), ("ASCII", "A")][random.usize(..3)];
        rows.insert(format!("variable {id} Sensor{id} {format}"));
        vec![id.to_string(), format!("Sensor{id}"), written.into()]
    });
    let lines = lines.collect();
    tables.push(table(
        random,
        "SVID",
        &[&["SVID", "sv_id", "Variable ID"], name, &["Format", "Data Type", "Value SML Type"]],
        lines,
    ));

    let (tag, heading) =
        [("", "VIDs"), ("SVID", "Report Information"), ("Sensor", "Contents")][random.usize(..3)];
    let lines = reports.iter().map(|id| {
        let listed =
            BTreeSet::from_iter((0..random.usize(1..4)).map(|_| one_of(random, &variables)));
        rows.insert(format!("report {id} Group{id} {:?}", Vec::from_iter(&listed)));
        let listed: Vec<_> = listed.iter().map(|variable| format!("{tag}{variable}")).collect();
        vec![id.to_string(), format!("Group{id}"), listed.join(", ")]
    });
    let lines = lines.collect();
    tables.push(table(random, "Reports", &[&["RPTID", "Report ID"], name, &[heading]], lines));

    let lines = events.iter().map(|id| {
        let report = one_of(random, &reports);
        rows.insert(format!("event {id} Step{id} [{report}]"));
        vec![id.to_string(), format!("Step{id}"), report.to_string()]
    });
    let lines = lines.collect();
    tables.push(table(
        random,
        "Events",
        &[&["CEID", "Event ID", "ce_id"], name, &["RPTID", "Linked reports"]],
        lines,
    ));

    let lines = alarms.iter().map(|id| {
        let event = one_of(random, &events);
        rows.insert(format!("alarm {id} Interlock {id} is open [{event}]"));
        vec![id.to_string(), format!("Interlock {id} is open"), event.to_string()]
    });
    let lines = lines.collect();
    tables.push(table(
        random,
        "ALID",
        &[&["ALID", "ALARM_ID"], &["ALTX", "Alarm Description"], &["SetEventCEID", "On CEID"]],
        lines,
    ));

    let lines = ["START", "PP-SELECT", "ABORT"][..random.usize(1..4)].iter().map(|command| {
        rows.insert(format!("command {command}"));
        vec![command.to_string(), "Does what it says".into()]
    });
    let lines = lines.collect();
    tables.push(table(
        random,
        "RCMD",
        &[&["RCMD", "remote_command", "指令"], &["Description", "说明"]],
        lines,
    ));
    Tool { rows, tables }
}

/// A name in brackets is that of a hidden sheet.
fn decoy(random: &mut Rng) -> Sheet {
    let (id, other) = (random.u32(1..400), random.u32(1..400));
    let (name, text) = match random.usize(..9) {
        0 => ("(VID)", format!("VID|Name|Type\n{id}|Leftover|B")),
        1 => {
            ("Messages", "Direction|Command|Description\nH->E|S1F1|Asks\nE->H|S1F2|Answers".into())
        }
        2 => {
            ("Command summary", "Message|Command\nS1F3|StatusRequest\nS2F13|ConstantRequest".into())
        }
        3 => ("Revision history", "No.|Description\n1|First issue\n2|More events".into()),
        4 => (
            "Sheet9",
            format!(
                "Rev|Date|CEID|Description\n1.1|2025-01-31|{id}|Removed\n1.2|2025-02-28|{other}|Added"
            ),
        ),
        5 => ("Versions", format!("ALID|Remark|Date\n{id}|Reworded|45000")),
        6 => ("Notes", "1|All values are metric.\n2|Ask before changing these.".into()),
        7 => ("Event notes", format!("ID|Description\n{id}|Sent twice on old software")),
        _ => ("Terms", "Term|Meaning\nSVID|Status variable ID\nALID|Alarm ID\nMDLN|Model".into()),
    };
    (name.into(), text)
}

/// Titles above a table, and notes or a history above or below it.
fn surround(random: &mut Rng, text: &str) -> String {
    let above =
        ["", "Oven 9\n\n", "Rev|Date|Author\n1|2025-01-31|Kim\n\n", "Model|Oven\nIssue|3\n\n"];
    let below = [
        "",
        "\n\nNotes\n1|All values are metric.\n2|Ask first.",
        "\n\n1|All values are metric.",
        "\n\nRevision history\nNo.|Description\n1|First issue",
        "\n\nRev|Date|Author\n7|2025-01-31|Kim",
        "\nNote: these may change.",
        "\n\nMessage|Command\nS1F3|StatusRequest",
    ];
    [pick(random, &above), text, pick(random, &below)].concat()
}

fn csv(text: &str, separator: &str) -> Vec<u8> {
    let quoted = |cell: &str| if cell.contains(',') { format!("\"{cell}\"") } else { cell.into() };
    let line =
        |line: &str| line.split('|').map(quoted).collect::<Vec<_>>().join(separator) + "\r\n";
    text.lines().map(line).collect::<String>().into()
}

/// The dictionary in the same lines as `Tool::rows`.
fn rows(model: &Model) -> BTreeSet<String> {
    let dictionary = &model.dictionary;
    let number = |id: &secs_runtime::dictionary::Id| id.to_number::<u32>().unwrap_or(0);
    let variables = dictionary.variables.iter().map(|row| {
        let format = if let Shape::Item(item) = row.shape {
            model[item].formats.to_string()
        } else {
            String::new()
        };
        format!("variable {} {} {format}", row.heading.id, row.heading.spelling())
    });
    let reports = dictionary.reports.iter().map(|row| {
        let listed: Vec<_> =
            row.variables.iter().map(|at| number(&dictionary.variables[*at].heading.id)).collect();
        format!("report {} {} {listed:?}", row.heading.id, row.heading.spelling())
    });
    let events = dictionary.events.iter().map(|row| {
        assert_eq!(row.data, [0; 0]);
        let linked: Vec<_> =
            row.reports.iter().map(|at| number(&dictionary.reports[*at].heading.id)).collect();
        format!("event {} {} {linked:?}", row.heading.id, row.heading.spelling())
    });
    let alarms = dictionary.alarms.iter().map(|row| {
        let set = Vec::from_iter(row.set.map(|at| number(&dictionary.events[at].heading.id)));
        format!("alarm {} {} {set:?}", row.heading.id, row.text.as_deref().unwrap_or_default())
    });
    let commands = dictionary.commands.iter().map(|row| format!("command {}", row.heading.id));
    variables.chain(reports).chain(events).chain(alarms).chain(commands).collect()
}

#[test]
fn a_dictionary_among_decoys_comes_back_with_no_other_row() {
    let runs = std::env::var("SECS_TABLE_RUNS").map_or(40, |runs| runs.parse().unwrap());
    for seed in 0..runs {
        let random = &mut Rng::with_seed(seed);
        let tool = random_tool(random);
        let mut sheets: Vec<_> =
            tool.tables.iter().map(|(name, text)| (name.clone(), surround(random, text))).collect();
        let is_workbook = seed % 2 == 0;
        let decoys = BTreeSet::from_iter((0..4).map(|_| decoy(random)));
        let mut decoys = Vec::from_iter(
            decoys.into_iter().filter(|(name, _)| is_workbook || !name.starts_with('(')),
        );
        decoys.dedup_by(|one, other| one.0 == other.0);
        sheets.extend(decoys.clone());
        random.shuffle(&mut sheets[1..]);

        let mut importer =
            Importer::new(Options { role: Role::Host, encoding: None, hex_bytes: None });
        let mut said = Vec::new();
        if is_workbook {
            let sheets: Vec<_> =
                sheets.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
            importer.add("tool.xlsx", &workbook(&sheets)).unwrap();
        } else {
            let separator = pick(random, &[",", ";", "\t"]);
            let refusals = sheets.iter().filter_map(|(name, text)| {
                importer.add(&format!("{name}.csv"), &csv(text, separator)).err()
            });
            said.extend(refusals);
        }
        let imported = importer.finish().unwrap();
        said.extend(imported.remarks.into_iter().map(|remark| remark.text));

        let context = format!("seed {seed}: {sheets:#?}\n{}\n{said:#?}", imported.text);
        let schema = Schema::from_bytes("tool.yaml", imported.text.as_bytes()).unwrap();
        assert_eq!(rows(schema.model()), tool.rows, "{context}");
        for (name, _) in &decoys {
            let name = name.trim_matches(['(', ')']);
            assert!(
                said.iter().any(|text| text.contains(name)),
                "{name} is not reported; {context}"
            );
        }
    }
}
