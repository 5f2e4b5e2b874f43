//! The commands that were recorded against each release. tests/released/README.md has the syntax.

use std::fs;
use std::path::Path;

use serde_json::{Deserializer, Value};
use tempfile::TempDir;

use crate::run::{Run, repository, secs_in};
use crate::talk::support::Secs;

#[test]
fn v0_1_schemas() {
    replay("0.1", "schemas.txt");
}

#[test]
fn v0_1_traffic() {
    replay("0.1", "traffic.txt");
}

#[test]
fn v0_1_links() {
    replay("0.1", "links.txt");
}

fn replay(release: &str, script: &str) {
    let copy = TempDir::new().unwrap();
    copy_folder(&repository().join("tests/released").join(release), copy.path());
    let folder = copy.path().join("commands");
    let script = fs::read_to_string(folder.join(script)).unwrap();
    let (mut peers, mut address) = (Vec::new(), String::new());
    for case in script.split("\n$ secs ").skip(1) {
        let marked = |mark| case.lines().filter_map(move |line| line.strip_prefix(mark));
        let arguments = case.lines().next().unwrap().replace("ADDRESS", &address);
        let input: String = marked("< ").flat_map(|line| [line, "\n"]).collect();
        let hear = |peers: &[Secs]| {
            for stored in marked("& ").flat_map(json) {
                let today = peers.last().unwrap().json();
                assert!(keeps("", &stored, &today), "secs {case}\nled to {today}");
            }
        };
        if let Some(arguments) = arguments.strip_suffix(" &") {
            let peer = Secs::start_in(&folder, arguments);
            address = if arguments.contains("--listen") { peer.address() } else { address };
            peers.push(peer);
            hear(&peers);
            continue;
        }
        let (arguments, file) = arguments.split_once(" > ").unwrap_or((&arguments, "output"));
        let Run { status, stdout, stderr } = secs_in(&folder, arguments, input);
        fs::write(folder.join(file), &stdout).unwrap();
        let report = format!("secs {case}\ngave status {status} and\n{stdout}{stderr}");

        assert_eq!(status.to_string(), marked("? ").next().unwrap_or("0"), "{report}");
        assert!(marked("= ").all(|file| folder.join(file).is_file()), "{report}");
        assert!(marked("! ").all(|text| stderr.contains(text)), "{report}");
        let rest = marked("~ ").try_fold(&*stdout, |rest, text| Some(rest.split_once(text)?.1));
        assert!(rest.is_some(), "{report}");
        assert!(marked("| ").count() == 0 || stdout.lines().eq(marked("| ")), "{report}");
        let stored: Value = marked("> ").flat_map(json).collect();
        assert!(stored[0].is_null() || keeps("", &stored, &json(&stdout).into()), "{report}");
        hear(&peers);
    }
}

fn json(text: &str) -> Vec<Value> {
    Deserializer::from_str(text).into_iter().collect::<Result<_, _>>().expect(text)
}

/// Whether `today` says all that `stored` does. It may have more keys and more warnings.
fn keeps(key: &str, stored: &Value, today: &Value) -> bool {
    match (stored, today) {
        _ if key == "fields" => stored == today,
        (Value::String(stored), Value::String(_)) if stored == "…" => true,
        (Value::Object(stored), Value::Object(today)) => (stored.iter())
            .all(|(key, stored)| today.get(key).is_some_and(|today| keeps(key, stored, today))),
        (Value::Array(stored), Value::Array(today)) => {
            (stored.len() == today.len() || key == "warnings" && stored.len() < today.len())
                && stored.iter().zip(today).all(|(stored, today)| keeps("", stored, today))
        }
        _ => stored == today,
    }
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}
