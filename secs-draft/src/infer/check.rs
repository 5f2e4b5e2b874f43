//! Checks a draft with the schema loader and against the samples, and finds the messages to widen.

use std::collections::BTreeMap;

use secs_runtime::MessageId;
use secs_schema::{Diagnostics, Schema};

use super::body::Effort;
use super::survey::Survey;
use crate::draft::{self, Draft};

/// The messages that failed, each with a reason.
pub type Failures = BTreeMap<MessageId, String>;

pub fn check(draft: &Draft, survey: &Survey<'_>) -> Result<Schema, Failures> {
    let schema = draft.load().map_err(|mistakes| blame(&draft.text(), &mistakes))?;
    let samples = survey.messages.values().flat_map(|sightings| &sightings.samples);
    let rejected = samples.filter_map(|(message, sender)| {
        let inspection = schema.inspect(message, *sender);
        Some((message.id(), inspection.validation().findings().first()?.to_string()))
    });
    let failures: Failures = rejected.collect();
    if failures.is_empty() { Ok(schema) } else { Err(failures) }
}

/// The messages whose lines have errors. If no error can be located, all messages are returned.
fn blame(text: &str, mistakes: &Diagnostics) -> Failures {
    let id_of = |line: &str| {
        line.strip_prefix("  S")?.split(':').next().and_then(|rest| format!("S{rest}").parse().ok())
    };
    let placed = mistakes.iter().filter_map(|mistake| {
        let (_, line, _) = mistake.location().filter(|(path, ..)| *path == draft::PATH)?;
        Some((text.lines().take(line).filter_map(id_of).last()?, mistake.message().into()))
    });
    let failures: Failures = placed.collect();
    if !failures.is_empty() {
        return failures;
    }
    let reason = mistakes.iter().next().map_or("", |mistake| mistake.message());
    text.lines().filter_map(id_of).map(|id| (id, reason.into())).collect()
}

/// The messages that have failed a check, with the first reason.
#[derive(Default)]
pub struct Efforts(BTreeMap<MessageId, (Effort, String)>);

impl Efforts {
    pub fn of(&self, id: MessageId) -> Effort {
        self.0.get(&id).map_or(Effort::Fit, |(effort, _)| *effort)
    }

    /// Moves each failed message to the next wider `Effort`. Fails if all are already at the
    /// widest.
    pub fn widen(&mut self, failures: Failures) -> Result<(), String> {
        if failures.keys().all(|id| self.of(*id) == Effort::Anything) {
            let reason = failures.into_values().next().unwrap_or_default();
            return Err(format!("found no overlay that takes this traffic: {reason}"));
        }
        for (id, reason) in failures {
            let entry = self.0.entry(id).and_modify(|(effort, _)| *effort = Effort::Anything);
            entry.or_insert((Effort::Invent, reason));
        }
        Ok(())
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(id, (_, reason))| {
            format!("{id} has a new body, as a closer change failed: {reason}")
        })
    }
}
