//! Logs, read as a user's program reads them.

mod conversation;
mod entries;
mod forms;
mod notations;
mod properties;
mod tables;
mod twice;
mod values;

use secs_runtime::{Direction, Role};
use secs_traffic::{Entry, Replay};

/// A file of `tests/data`. Each is made up, in the syntax of a real one.
fn data(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn host() -> Replay {
    Replay::new().role(Role::Host)
}

fn equipment() -> Replay {
    Replay::new().role(Role::Equipment)
}

#[track_caller]
fn entries(replay: &Replay, log: &str) -> Vec<Entry> {
    replay
        .read(log.as_bytes())
        .map(|entry| entry.unwrap_or_else(|error| panic!("{error}\n{log}")))
        .collect()
}

/// Each message with its sender, system bytes and warnings, and each error.
fn outline(replay: &Replay, log: &str) -> Vec<String> {
    let show = |entry: Entry| {
        let sender = entry.sender().map(|sender| format!(" {}", Direction::from(sender)));
        let system = entry.system().map(|system| format!(" #{system}"));
        let warnings = entry.warnings().iter().map(|text| format!(" ({text})"));
        entry.message().to_string()
            + &sender.into_iter().chain(system).chain(warnings).collect::<String>()
    };
    replay
        .read(log.as_bytes())
        .map(|entry| entry.map_or_else(|error| error.to_string(), show))
        .collect()
}
