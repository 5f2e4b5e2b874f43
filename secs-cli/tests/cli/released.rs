//! The commands that were recorded against each release. tests/released/README.md has the syntax.

use std::fs;
use std::net::TcpListener;
use std::path::Path;

use serde_json::{Deserializer, Value, json};
use tempfile::TempDir;
use zip::ZipArchive;

use crate::run::{Run, repository, secs_in};
use crate::talk::broker::Broker;
use crate::talk::support::{Secs, listener};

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

#[test]
fn v0_1_gem_schemas() {
    replay("0.1-gem", "schemas.txt");
}

#[test]
fn v0_1_gem_traffic() {
    replay("0.1-gem", "traffic.txt");
}

#[test]
fn v0_1_gem_links() {
    replay("0.1-gem", "links.txt");
}

#[test]
fn v0_1_gem_collect() {
    replay("0.1-gem", "collect.txt");
}

#[test]
fn v0_1_gem_stored_equipment() {
    replay("0.1-gem", "stored-equipment.txt");
}

#[test]
fn v0_1_gem_stored_outbox() {
    replay("0.1-gem", "stored-outbox.txt");
}

/// The commands that stay running, and the broker that they may publish to.
struct Background {
    peers: Vec<Secs>,
    /// The index of the last peer that plays a script from its input.
    player: Option<usize>,
    broker_listener: TcpListener,
    broker: Option<Broker>,
}

impl Background {
    /// How many outputs `@` may skip.
    const MAX_SKIPPED: usize = 1000;

    /// Follows the lines of a case that are about these, in order.
    fn follow(&mut self, case: &str) {
        let is_running = case.lines().next().unwrap().ends_with(" &");
        for (mark, text) in case.lines().filter_map(|line| line.split_once(' ')) {
            match mark {
                "<" if is_running => self.peers.last_mut().unwrap().type_line(text),
                "%" => self.peers[self.player.unwrap()].type_line(text),
                "&" | "@" | "^" => {
                    json(text).iter().for_each(|stored| self.expect(mark, stored, case));
                }
                _ => {}
            }
        }
    }

    fn expect(&mut self, mark: &str, stored: &Value, case: &str) {
        let mut seen = Vec::new();
        loop {
            let today =
                if mark == "^" { self.published() } else { self.peers.last().unwrap().json() };
            if keeps("", stored, &today) {
                return;
            }
            seen.push(today.to_string());
            let may_skip = mark == "@" && seen.len() <= Self::MAX_SKIPPED;
            assert!(may_skip, "secs {case}\nled to {}\nand not to {stored}", seen.join("\n"));
        }
    }

    fn published(&mut self) -> Value {
        let broker = self.broker.get_or_insert_with(|| Broker::accept(&self.broker_listener));
        let (topic, payload) = broker.receive(true);
        json!({"topic": topic, "payload": payload})
    }
}

fn replay(release: &str, script: &str) {
    let copy = TempDir::new().unwrap();
    copy_folder(&repository().join("tests/released").join(release), copy.path());
    let folder = copy.path().join("commands");
    let script = fs::read_to_string(folder.join(script)).unwrap();
    let (broker_listener, broker_address) = listener();
    let mut background =
        Background { peers: Vec::new(), player: None, broker_listener, broker: None };
    let mut address = String::new();
    for case in script.split("\n$ secs ").skip(1) {
        let marked = |mark| case.lines().filter_map(move |line| line.strip_prefix(mark));
        let arguments = case.lines().next().unwrap();
        let arguments = arguments.replace("ADDRESS", &address).replace("BROKER", &broker_address);
        let input: String = marked("< ").flat_map(|line| [line, "\n"]).collect();
        if let Some(arguments) = arguments.strip_suffix(" &") {
            let peer = Secs::start_in(&folder, arguments);
            address = if arguments.contains("--listen") { peer.address() } else { address };
            if arguments.contains("--script -") {
                background.player = Some(background.peers.len());
            }
            background.peers.push(peer);
            background.follow(case);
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
        background.follow(case);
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

/// A zip file becomes a folder of the same name.
fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to);
        } else if from.extension().is_some_and(|extension| extension == "zip") {
            let mut archive = ZipArchive::new(fs::File::open(from).unwrap()).unwrap();
            archive.extract(to.with_extension("")).unwrap();
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}
