//! What a user waits for: generating and checking a dialect.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const RUNS: usize = 5;

fn main() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tools");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    build_times(&root, &scratch);
}

/// The median seconds that a command takes, with `prepare` run before each time.
fn seconds(command: &mut Command, mut prepare: impl FnMut()) -> f64 {
    let run = |_| {
        prepare();
        let start = Instant::now();
        succeed(command);
        start.elapsed().as_secs_f64()
    };
    let mut times: Vec<_> = (0..RUNS).map(run).collect();
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

fn succeed(command: &mut Command) {
    let output = command.stdout(Stdio::null()).output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
}

fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args(arguments.split(' ')).env("CARGO_INCREMENTAL", "0");
    command.env_remove("CARGO_TARGET_DIR");
    command
}

fn build_times(root: &Path, scratch: &Path) {
    let user = users_crate(root, &scratch.join("user"));
    succeed(&mut cargo(&user, "build"));
    succeed(&mut cargo(&user, "check"));
    let check = |package: &str| {
        let clean = || succeed(&mut cargo(&user, &format!("clean -p {package}")));
        seconds(&mut cargo(&user, &format!("check -p {package}")), clean)
    };
    let syn = check("syn");
    println!(
        "| schema | generate in a debug build, s | check, s | check / syn's {syn:.2} s |\n|---|--:|--:|--:|"
    );
    for (title, streams) in [("all of `standard`", &[][..]), ("stream 1", &["1"])] {
        let mut generate = Command::new(user.join("target/debug/generate"));
        let generating = seconds(generate.current_dir(&user).args(streams), || {});
        let checking = check("dialect");
        println!("| {title} | {generating:.2} | {checking:.2} | {:.2} |", checking / syn);
    }
}

/// A program that does a build script's work with a build script's settings, and a crate of
/// nothing but its output.
fn users_crate(root: &Path, user: &Path) -> PathBuf {
    let package = |name| format!("[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n");
    let ours = |name| format!("{name}.path = {:?}\n", root.join(name));
    let main = "fn main() {
        let streams = std::env::args().skip(1).map(|stream| stream.parse().unwrap());
        let source = secs_gen::Builder::new(\"standard\").streams(streams).generate().unwrap();
        std::fs::write(\"dialect/src/lib.rs\", source).unwrap();
    }";
    let workspace =
        "syn = { version = '3', features = ['full'] }\n[workspace]\nmembers = ['dialect']\n";
    for (path, text) in [
        ("Cargo.toml", package("generate") + &ours("secs-gen") + workspace),
        ("Cargo.lock", fs::read_to_string(root.join("Cargo.lock")).unwrap()),
        ("src/main.rs", main.into()),
        ("dialect/Cargo.toml", package("dialect") + &ours("secs-runtime")),
        ("dialect/src/lib.rs", String::new()),
    ] {
        fs::create_dir_all(user.join(path).parent().unwrap()).unwrap();
        fs::write(user.join(path), text).unwrap();
    }
    succeed(&mut cargo(user, "check -p dialect"));
    user.into()
}
