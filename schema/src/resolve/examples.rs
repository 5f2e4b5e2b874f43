//! Checks each message's examples against it, and keeps their bytes.

use secs_runtime::{Encoding, Error, Step};

use super::Resolver;
use crate::interpret::compose;
use crate::load::Node;
use crate::model::{Example, MessageDef, Shape};
use crate::report::Span;

/// The start of the error message for an example that violates its schema.
pub const MISFIT: &str = "this example breaks its schema";

impl Resolver<'_> {
    pub(super) fn examples(&mut self) {
        for index in 0..self.model.messages.len() {
            let message = &self.model.messages[index];
            let Some(node) = self.definitions.messages[&message.id].keys.get("examples") else {
                continue;
            };
            if self.is_broken(message) {
                continue;
            }
            let nodes =
                node.as_list().or_else(|| node.unexpected("a list of examples", self.report));
            let examples =
                nodes.unwrap_or_default().iter().filter_map(|node| self.example(index, node));
            self.model.messages[index].examples = examples.collect();
        }
    }

    fn is_broken(&self, message: &MessageDef) -> bool {
        self.broken_messages.contains(&message.id)
            || message.fields().any(|field| self.has_broken_type(&field.shape))
    }

    pub(super) fn has_broken_type(&self, shape: &Shape) -> bool {
        !self.broken_types.is_empty()
            && self.model.used_in([shape]).types.iter().any(|id| self.broken_types.contains(id))
    }

    fn example(&mut self, message: usize, node: &Node) -> Option<Example> {
        let message = &self.model.messages[message];
        let errors = match compose(&self.model, message, None, &node.to_data(), Encoding::UTF8) {
            Ok(composed) if composed.findings.is_ok() => {
                let is_built_in =
                    self.chain.iter().any(|layer| layer.is_built_in() && layer.contains(node.span));
                return Some(Example { sender: composed.sender, body: composed.body, is_built_in });
            }
            Ok(composed) => composed.findings.errors().cloned().collect(),
            Err(error) => vec![error],
        };
        if self.is_inherited(node.span) {
            self.lapsed_examples.push(node.span);
            return None;
        }
        for error in errors {
            self.report.error(locate(node, &error), format!("{MISFIT}: {error}"));
        }
        None
    }
}

/// Returns the span in an example that an error refers to, or the nearest enclosing span.
pub fn locate(example: &Node, error: &Error) -> Span {
    let mut node = example;
    for step in error.steps() {
        // A sender's name or a format may stand between two steps.
        let unwrapped = node.as_map().filter(|map| map.len() == 1).map(|map| &map[0].1);
        let child = |node| match step {
            Step::Field(name) => Node::get(node, name),
            Step::Index(index) => Node::as_list(node)?.get(*index),
            _ => None,
        };
        node = child(node).or_else(|| child(unwrapped?)).unwrap_or(node);
    }
    node.span
}
