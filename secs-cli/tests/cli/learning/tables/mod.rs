//! `secs import` on tables.

mod decoys;
mod forms;
mod links;
mod random;
mod schemas;

use std::fs;

use rust_xlsxwriter::{Format, Workbook};

use super::support::{Project, Run, secs_in};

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

/// A workbook of named sheets, with `|` between the cells. A name in brackets is of a hidden sheet.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(name.trim_matches(['(', ')'])).unwrap();
        sheet.set_hidden(name.starts_with('('));
        for (row, line) in (0..).zip(rows.lines()) {
            for (column, cell) in (0..).zip(line.split('|')).filter(|(_, cell)| !cell.is_empty()) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    // `^` is the lower half of a cell that is merged downwards.
                    Err(_) if cell == "^" => {
                        let above = rows
                            .lines()
                            .nth(row as usize - 1)
                            .unwrap()
                            .split('|')
                            .nth(column.into());
                        sheet
                            .merge_range(
                                row - 1,
                                column,
                                row,
                                column,
                                above.unwrap(),
                                &Format::new(),
                            )
                            .unwrap()
                    }
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book.save_to_buffer().unwrap()
}

/// Checks the schema, the status, and that each remark has its words.
#[track_caller]
fn assert_run(run: &Run, outline: &str, status: i32, remarks: &[&str]) {
    assert_eq!(run.outline(), outline, "\n{}{}", run.stdout, run.stderr);
    let said: Vec<_> = run
        .stderr
        .lines()
        .filter(|line| line.starts_with("error") || line.starts_with("warn"))
        .collect();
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
