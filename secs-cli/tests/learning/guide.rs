//! Runs the commands in `docs/from-logs.md`. The `tests` crate compiles its Rust.

use std::fs;

use crate::support::{repository, secs_in};

const GUIDE: &str = include_str!("../../../docs/from-logs.md");

#[test]
fn each_command_prints_what_the_guide_shows() {
    let folder = tempfile::tempdir().unwrap();
    for file in fs::read_dir(repository().join("docs/from-logs")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let blocks = GUIDE.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let steps: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert_eq!(steps.len(), 5);
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let printed = match command.split_once(' ').unwrap() {
            ("cat", file) => fs::read_to_string(folder.path().join(file)).unwrap(),
            (_, arguments) => match arguments.split_once(" > ") {
                Some((arguments, file)) => {
                    let run = secs_in(folder.path(), arguments, "");
                    fs::write(folder.path().join(file), run.stdout).unwrap();
                    run.stderr
                }
                None => {
                    // On a terminal the findings are not repeated on standard error.
                    let run = secs_in(folder.path(), arguments, "");
                    let notes = run.stderr.lines().filter(|line| !line.starts_with("error"));
                    notes.fold(run.stdout, |all, line| all + line + "\n")
                }
            },
        };
        assert_eq!(printed.trim_end(), shown.trim_end(), "{command}");
    }
    let compiled = fs::read_to_string(repository().join("tests/fixtures/oven.yaml")).unwrap();
    assert_eq!(fs::read_to_string(folder.path().join("oven.yaml")).unwrap(), compiled);
}
