//! A conversation reads back from every notation, and a part of it never gives other values.

use fastrand::Rng;
use secs_traffic::{Entry, Error, Replay};

use crate::conversation::{Said, chatter, conversation};
use crate::notations::NOTATIONS;

/// A log's lines, and for each message the lines of its entry.
struct Log {
    said: Vec<Said>,
    lines: Vec<String>,
    entries: Vec<std::ops::Range<usize>>,
}

/// This many conversations in each notation, or as many as `SECS_CONVERSATIONS` says.
fn logs(count: u64) -> impl Iterator<Item = (&'static str, Log)> {
    let more = std::env::var("SECS_CONVERSATIONS").ok().and_then(|count| count.parse().ok());
    (0..more.unwrap_or(count)).flat_map(|seed| {
        NOTATIONS.iter().enumerate().map(move |(index, (name, print))| {
            let mut random = Rng::with_seed(seed * 100 + index as u64);
            let mut log =
                Log { said: conversation(&mut random), lines: Vec::new(), entries: Vec::new() };
            for said in &log.said {
                log.lines.extend(chatter(&mut random).lines().map(String::from));
                let start = log.lines.len();
                log.lines.extend(print(said).trim_end().lines().map(String::from));
                log.entries.push(start..log.lines.len());
                log.lines.extend(random.bool().then(String::new));
            }
            (*name, log)
        })
    })
}

fn read(replay: &Replay, lines: &[String]) -> (Vec<Entry>, Vec<Error>) {
    let text = lines.join("\n") + "\n";
    let (messages, errors): (Vec<_>, Vec<_>) =
        replay.read(text.as_bytes()).partition(Result::is_ok);
    (messages.into_iter().flatten().collect(), errors.into_iter().filter_map(Result::err).collect())
}

/// Whether all that the entry says is so. Bytes that it has warned of may be either way.
fn is_true(entry: &Entry, said: &Said, warned: bool) -> bool {
    let (message, body) = (entry.message(), said.body_bytes());
    message.id().to_string() == said.id()
        && (message.body() == body || warned && message.body().len() == body.len())
        && entry.sender().is_none_or(|sender| sender == said.sender)
        && entry.system().is_none_or(|system| system == said.system)
        && entry.time().is_none_or(|time| time == said.time)
}

fn warns_of_bytes(entries: &[Entry]) -> bool {
    entries.iter().flat_map(Entry::warnings).any(|warning| warning.contains("--bytes"))
}

#[test]
fn a_whole_log_gives_every_message_with_its_sender_system_bytes_and_time() {
    for (name, Log { said, lines, .. }) in logs(30) {
        let (found, errors) = read(&crate::host(), &lines);
        let context = || format!("{name}:\n{}\n{errors:?}\n{found:?}", lines.join("\n"));
        assert_eq!((found.len(), errors.len()), (said.len(), 0), "{}", context());
        for (entry, said) in found.iter().zip(&said) {
            let is_full = entry.sender().and(entry.system()).and(entry.time()).is_some();
            let is_same =
                is_true(entry, said, warns_of_bytes(&found)) && entry.message().wait() == said.wait;
            assert!(is_full && is_same, "{}", context());
            assert!(
                entry.warnings().iter().all(|warning| warning.contains("--bytes")),
                "{}",
                context()
            );
        }
    }
}

#[test]
fn a_log_that_is_cut_at_any_line_gives_the_same_messages_or_damage() {
    for (name, Log { said, lines, entries }) in logs(2) {
        for cut in 1..lines.len() {
            let before = entries.iter().filter(|entry| entry.end <= cut).count();
            let after = entries.iter().filter(|entry| entry.start >= cut).count();
            // A cut entry may have lost its mark, and then `role` would speak for it.
            let (head, head_errors) = read(&crate::host(), &lines[..cut]);
            let (tail, tail_errors) = read(&Replay::new(), &lines[cut..]);
            let context = || {
                let (head, tail) = (lines[..cut].join("\n"), lines[cut..].join("\n"));
                format!("{name}:\n{head}\n--- cut ---\n{tail}\n")
            };
            let split = said.len() - before - after;
            assert!((before..=before + split).contains(&head.len()), "{}{head:?}", context());
            assert!((after..=after + split).contains(&tail.len()), "{}{tail:?}", context());
            let firsts = head.iter().zip(&said).map(|pair| (pair, warns_of_bytes(&head)));
            let lasts =
                tail.iter().rev().zip(said.iter().rev()).map(|pair| (pair, warns_of_bytes(&tail)));
            for ((entry, said), warned) in firsts.chain(lasts) {
                assert!(is_true(entry, said, warned), "{}{entry:?}", context());
            }
            let is_lost = head.len() + tail.len() < said.len();
            assert!(!is_lost || head_errors.len() + tail_errors.len() > 0, "{}", context());
        }
    }
}
