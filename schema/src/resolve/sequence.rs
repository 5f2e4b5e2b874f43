//! Resolves the named message sequences that the manual shows.

use secs_runtime::{MessageId, Role};

use super::{Resolver, keys};
use crate::load::{Entry, Keys, Node};
use crate::model::{Model, Sequence, SequenceStep};
use crate::report::Report;

const ROLES: [(&str, Role); 2] = [("host", Role::Host), ("equipment", Role::Equipment)];

impl Resolver<'_> {
    pub(super) fn sequences(&mut self) {
        for &entry in self.definitions.sequences.values() {
            let mut reader = Reader {
                model: &self.model,
                inherited: self.is_inherited(entry.span),
                report: self.report,
            };
            let sequence = reader.sequence(entry);
            self.model.sequences.extend(sequence);
        }
    }
}

struct Reader<'a> {
    model: &'a Model,
    /// Whether the sequence is inherited. If so, it is dropped when an overlay removes one of its
    /// messages.
    inherited: bool,
    report: &'a mut Report,
}

impl Reader<'_> {
    fn sequence(&mut self, entry: Entry<'_>) -> Option<Sequence> {
        let keys = Keys::or_short_for("steps", entry.value, self.report);
        let keys = keys.allow(keys::SEQUENCE, "a sequence", self.report);
        let title = keys.text("title", self.report).unwrap_or_else(|| entry.name.replace('_', " "));
        let doc = keys.text("doc", self.report);
        let nodes = keys.get("steps").map_or(&[][..], Node::one_or_many);
        if nodes.is_empty() {
            self.report.error(entry.span, format!("`{}` has no `steps`", entry.name));
        }
        let mut steps = Vec::new();
        for node in nodes {
            let step = self.step(node, &steps);
            steps.extend(step);
        }
        (steps.len() == nodes.len()).then(|| Sequence {
            name: entry.name.into(),
            title,
            doc,
            steps,
        })
    }

    fn step(&mut self, node: &Node, earlier: &[SequenceStep]) -> Option<SequenceStep> {
        let keys = Keys::or_short_for("message", node, self.report);
        let keys = keys.allow(keys::STEP, "a step", self.report);
        let from = keys.get("from").map(|from| from.word(&ROLES, self.report));
        let note = keys.text("note", self.report);
        let Some(named) = keys.get("message") else {
            if from.is_none() || note.is_none() {
                self.report.error(node.span, "a step needs a `message`, or `from` and `note`");
            }
            return Some(SequenceStep { from: from??, message: None, note });
        };
        let id = named.as_text().and_then(|text| text.parse::<MessageId>().ok());
        let id = id.or_else(|| named.unexpected("a message id such as S2F41", self.report))?;
        let Some(message) = self.model.message(id) else {
            return self.misfit(named, format!("{id} is not defined"));
        };
        let answering =
            earlier.iter().rfind(|step| step.message.and_then(MessageId::reply) == Some(id));
        let usual = message.direction.sender().or(answering.map(|step| step.from.peer()));
        let from = from.unwrap_or(usual.or(Some(Role::Host)))?;
        if !message.direction.allows(from) {
            return self.misfit(named, format!("the {from} does not send {id}"));
        }
        Some(SequenceStep { from, message: Some(id), note })
    }

    fn misfit(&mut self, node: &Node, message: String) -> Option<SequenceStep> {
        if !self.inherited {
            self.report.error(node.span, message);
        }
        None
    }
}
