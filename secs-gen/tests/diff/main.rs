//! How each kind of change is reported and classed.

mod dictionary;
mod items;
mod messages;
mod shapes;

use secs_gen::diff::{Breaks, Change, Diff};
use secs_runtime::{RawMessage, Role};
use secs_schema::Schema;

fn schema(yaml: &str) -> Schema {
    Schema::from_bytes("test.yaml", format!("version: 1\n{yaml}").as_bytes()).unwrap()
}

fn line(change: &Change) -> String {
    let class = match change.breaks {
        Breaks::NOTHING => "fine",
        Breaks::WIRE => "wire",
        Breaks::RUST => "rust",
        Breaks::BOTH => "both",
    };
    format!("{class} {} {change}", change.path)
}

/// Checks the changes between two schemas that are `template` with its `?` filled in.
#[track_caller]
fn check(template: &str, old: &str, new: &str, expected: &[&str]) {
    let [old, new] = [old, new].map(|part| schema(&template.replace('?', part)));
    let diff = Diff::new(old.model(), new.model());
    assert_eq!(diff.changes.iter().map(line).collect::<Vec<_>>(), expected);
    assert_verdicts_hold(&old, &new);
    assert_verdicts_hold(&new, &old);
}

/// Asks the interpreter: where no break is reported, the old bytes must still be valid.
#[track_caller]
fn assert_verdicts_hold(old: &Schema, new: &Schema) -> usize {
    let diff = Diff::new(old.model(), new.model());
    let breaks = || diff.changes.iter().filter(|change| change.breaks.wire);
    let mut checked = 0;
    for message in &old.model().messages {
        let id = message.id;
        if breaks()
            .any(|change| change.subject.message() == Some(id) || change.used_by.contains(&id))
        {
            continue;
        }
        for sender in [Role::Host, Role::Equipment] {
            let raw = RawMessage::new(id, false, old.sample(id, sender).unwrap());
            let inspection = new.inspect(&raw, Some(sender));
            assert!(inspection.validation().is_ok(), "{}", inspection.validation());
            checked += 1;
        }
    }
    checked
}

#[test]
fn what_is_called_compatible_between_built_in_dialects_is() {
    let dialects: Vec<_> = Schema::built_in().map(|name| Schema::load(name).unwrap()).collect();
    for old in &dialects {
        assert_eq!(Diff::new(old.model(), old.model()).changes, []);
        for new in &dialects {
            assert!(assert_verdicts_hold(old, new) > 0);
        }
    }
}
