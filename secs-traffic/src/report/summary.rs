//! The counts that are printed at the end of a run.

use std::fmt::{self, Display};

use super::{Checked, printable};
use crate::read::{NoteKind, Request};

/// How many unanswered requests are named.
const NAMED: usize = 10;

#[derive(Default)]
pub struct Summary {
    messages: u64,
    errors: u64,
    warnings: u64,
    refusals: u64,
    damaged: u64,
    controls: u64,
    repeats: u64,
    hidden: u64,
    unanswered: u64,
    /// The first few of those, each with its place.
    named: Vec<String>,
    /// The file that is being read, if there are several.
    file: Option<String>,
}

impl Summary {
    pub fn start_file(&mut self, name: &str) {
        self.file = Some(name.into());
    }

    pub fn message(&mut self, checked: &Checked<'_>) {
        self.messages += 1;
        self.errors += checked.errors().count() as u64;
        self.warnings += checked.warnings().count() as u64;
        self.refusals += u64::from(checked.refusal().is_some());
    }

    /// Counts a message that a filter kept out.
    pub fn hidden(&mut self) {
        self.hidden += 1;
    }

    pub fn damage(&mut self) {
        self.damaged += 1;
    }

    pub fn note(&mut self, kind: NoteKind) {
        match kind {
            NoteKind::Control => self.controls += 1,
            NoteKind::Repeat => self.repeats += 1,
            NoteKind::Skipped => self.warnings += 1,
        }
    }

    pub fn unanswered(&mut self, request: &Request) {
        self.unanswered += 1;
        if self.named.len() < NAMED {
            let file = self.file.as_ref().map(|file| format!(" of {}", printable(file)));
            self.named.push(format!(
                "{} at {}{}",
                request.id,
                request.place,
                file.unwrap_or_default()
            ));
        }
    }

    pub fn messages(&self) -> u64 {
        self.messages + self.hidden
    }

    pub fn has_errors(&self) -> bool {
        self.errors + self.damaged > 0
    }
}

impl Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for request in &self.named {
            writeln!(f, "unanswered: {request}")?;
        }
        let always = [
            (self.messages, "message", "messages"),
            (self.errors, "error", "errors"),
            (self.warnings, "warning", "warnings"),
            (self.refusals, "refusal", "refusals"),
            (self.unanswered, "unanswered request", "unanswered requests"),
        ];
        let if_any = [
            (self.damaged, "damaged stretch", "damaged stretches"),
            (self.repeats, "repeated block", "repeated blocks"),
            (self.controls, "control message", "control messages"),
            (self.hidden, "message filtered out", "messages filtered out"),
        ];
        let counts = always.into_iter().chain(if_any.into_iter().filter(|(count, ..)| *count > 0));
        let phrase =
            |(count, one, many)| format!("{count} {}", if count == 1 { one } else { many });
        f.write_str(&counts.map(phrase).collect::<Vec<_>>().join(", "))
    }
}
