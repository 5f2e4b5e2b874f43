//! The examples that the manual shows for a message.

use secs_runtime::{RawMessage, ReplyRule, Role};
use secs_schema::Schema;
use secs_schema::model::MessageDef;

use super::Snippet;

/// The bounds of a list or of text can make even the smallest value too long to read.
const LONGEST_SAMPLE: usize = 1024;

pub struct Example {
    pub message: RawMessage,
    /// Set only if each sender has its own body.
    pub sender: Option<Role>,
    /// Whether it stands in for an example that the schema does not give.
    pub is_sample: bool,
    pub rust: Option<Snippet>,
}

/// The schema's examples of each body, or else the smallest valid value.
pub fn examples(schema: &Schema, definition: &MessageDef) -> Vec<Example> {
    let mut examples = Vec::new();
    for sender in definition.bodies.iter().map(|body| body.sender) {
        let given = definition.examples.iter().filter(|example| example.sender == sender);
        let mut bodies: Vec<_> = given.map(|example| example.body.clone()).collect();
        let is_sample = bodies.is_empty();
        if is_sample {
            let sample = schema.sample(definition.id, sender.unwrap_or(Role::Host));
            bodies.extend(sample.filter(|body| body.len() <= LONGEST_SAMPLE));
        }
        for body in bodies {
            let message = RawMessage::new(definition.id, definition.reply != ReplyRule::None, body);
            let rust = Snippet::new(schema, definition, &message, sender);
            examples.push(Example { message, sender, is_sample, rust });
        }
    }
    examples
}
