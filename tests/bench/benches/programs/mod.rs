//! What the benchmarks of the command share.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

pub fn build(target: &Path) -> OsString {
    let mut cargo = command(env!("CARGO"), "build --release -p secs-cli --target-dir");
    assert!(cargo.arg(target).current_dir(env!("CARGO_MANIFEST_DIR")).status().unwrap().success());
    target.join("release/secs").into()
}

pub fn command(program: impl Into<OsString>, arguments: &str) -> Command {
    let mut command = Command::new(program.into());
    command.args(arguments.split(' '));
    command
}

/// The most memory that a running process has used, on Linux.
pub fn peak_mib_of(process: &std::process::Child) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? / 1024.0)
}
