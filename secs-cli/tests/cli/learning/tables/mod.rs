//! `secs import` on tables.

mod forms;
mod schemas;

use std::fs;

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
