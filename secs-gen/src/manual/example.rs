//! The examples that the manual shows for a message.

use secs_runtime::{Item, MessageId, RawMessage, ReplyRule, Role};
use secs_schema::Schema;
use secs_schema::model::MessageDef;

use super::Snippet;
use super::tool_examples::ToolExamples;

/// The size limit for a generated example. The minimum lengths of lists and text can make even the
/// smallest value too long to read.
const LONGEST_SAMPLE: usize = 1024;

/// An example from the dictionary may be longer, as later examples depend on the earlier ones.
const LONGEST_FROM_DICTIONARY: usize = 16 << 10;

pub struct Example {
    pub message: RawMessage,
    /// Set only if each sender has its own body.
    pub sender: Option<Role>,
    pub origin: Origin,
    pub rust: Option<Snippet>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It is written in the schema.
    Written,
    /// The example is made from the dictionary. If `after` is set, the tool accepts it only after
    /// that message's example.
    Dictionary { after: Option<MessageId> },
    /// The example is the smallest valid value, because no other is available.
    Smallest,
}

pub struct Examples<'a> {
    schema: &'a Schema,
    tool: Option<ToolExamples>,
}

impl<'a> Examples<'a> {
    pub fn new(schema: &'a Schema) -> Self {
        Self { schema, tool: ToolExamples::new(schema.model()) }
    }

    pub fn of(&self, definition: &MessageDef) -> Vec<Example> {
        let mut examples = Vec::new();
        for sender in definition.bodies.iter().map(|body| body.sender) {
            let (origin, bodies) = self.bodies(definition, sender);
            for body in bodies {
                let message = with_header(definition, body);
                let rust = Snippet::new(self.schema, definition, &message, sender);
                examples.push(Example { message, sender, origin, rust });
            }
        }
        examples
    }

    /// The user's own examples come first, then the dictionary's, and then a built-in dialect's.
    fn bodies(&self, definition: &MessageDef, sender: Option<Role>) -> (Origin, Vec<Vec<u8>>) {
        let written = || definition.examples.iter().filter(|example| example.sender == sender);
        if written().all(|example| example.is_built_in)
            && let Some(from_dictionary) = self.made_from_dictionary(definition, sender)
        {
            return from_dictionary;
        }
        if written().next().is_some() {
            return (Origin::Written, written().map(|example| example.body.clone()).collect());
        }
        let sample = self.schema.sample(definition.id, sender.unwrap_or(Role::Host));
        (Origin::Smallest, Vec::from_iter(sample.filter(|body| body.len() <= LONGEST_SAMPLE)))
    }

    /// Makes examples from the dictionary. Returns `None` if there are none to make, or if the
    /// message's structure in this dialect differs from GEM's.
    fn made_from_dictionary(
        &self,
        definition: &MessageDef,
        sender: Option<Role>,
    ) -> Option<(Origin, Vec<Vec<u8>>)> {
        let tool = self.tool.as_ref()?;
        let items = tool.bodies(definition.id, sender)?;
        let valid_body = |item: &Item| {
            let message = with_header(definition, item.encode().ok()?);
            let is_valid = self.schema.inspect(&message, sender).validation().is_ok();
            is_valid.then(|| message.into_body())
        };
        let mut bodies: Vec<_> = items.iter().filter_map(valid_body).collect();
        if bodies.is_empty() && !items.is_empty() {
            return None;
        }
        bodies.retain(|body| body.len() <= LONGEST_FROM_DICTIONARY);
        let has_message = |id: &MessageId| self.schema.model().message(*id).is_some();
        let after = tool.prerequisite(definition.id).filter(has_message);
        Some((Origin::Dictionary { after }, bodies))
    }
}

fn with_header(definition: &MessageDef, body: Vec<u8>) -> RawMessage {
    RawMessage::new(definition.id, definition.reply != ReplyRule::None, body)
}
