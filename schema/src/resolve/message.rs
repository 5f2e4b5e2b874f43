//! Messages, and the checks between a primary and its reply.

use secs_runtime::{Direction, MessageId, ReplyRule};

use super::overlay::Definition;
use super::{Resolver, names, tolerance};
use crate::load::Node;
use crate::model::{Blocks, Body, Layout, MessageDef, Name};
use crate::report::Span;

const DIRECTIONS: [(&str, Direction); 3] = [
    ("host", Direction::FromHost),
    ("equipment", Direction::FromEquipment),
    ("both", Direction::Both),
];

const REPLIES: [(&str, ReplyRule); 3] = [
    ("required", ReplyRule::Required),
    ("optional", ReplyRule::Optional),
    ("none", ReplyRule::None),
];

const BLOCKS: [(&str, Blocks); 2] = [("single", Blocks::Single), ("multi", Blocks::Multi)];

#[derive(Clone, Copy)]
enum Form {
    /// A list is accepted as an array, or the reverse. The text names the form to accept.
    Other(&'static str),
    HeaderOnly,
    EmptyList,
}

const FORMS: [(&str, Form); 4] = [
    ("array", Form::Other("array")),
    ("list", Form::Other("list")),
    ("header_only", Form::HeaderOnly),
    ("empty_list", Form::EmptyList),
];

impl<'a> Resolver<'a> {
    pub(super) fn messages(&mut self) {
        self.shared_types = self.model.types.len();
        for (&id, definition) in &self.definitions.messages {
            let message = self.message(id, definition);
            self.model.messages.push(message);
        }
    }

    fn message(&mut self, id: MessageId, definition: &'a Definition<'a>) -> MessageDef {
        let keys = &definition.keys;
        let name = match keys.get("name").and_then(|node| self.name(node)) {
            Some(name) if name.parse() != Ok(id) => names::type_name(name),
            _ => Name { written: id.to_string(), rust: id.to_string() },
        };
        let direction = keys.get("from").and_then(|node| node.word(&DIRECTIONS, self.report));
        let direction = direction.unwrap_or(Direction::Both);
        let reply = keys.get("reply").and_then(|node| node.word(&REPLIES, self.report));
        let bodies = self.bodies(keys.get("body"), direction, &name.rust).and_then(|mut bodies| {
            let mut changes = definition.changes.iter();
            changes.try_for_each(|changes| self.change(&mut bodies, changes, &name.rust))?;
            Some(bodies)
        });
        if bodies.is_none() {
            self.broken_messages.insert(id);
        }
        let stand_in =
            || vec![Body { sender: None, layout: Layout::HeaderOnly, fields: Vec::new() }];
        let mut message = MessageDef {
            id,
            name,
            doc: keys.text("doc", self.report),
            direction,
            reply: reply.unwrap_or(ReplyRule::None),
            blocks: keys.get("blocks").and_then(|node| node.word(&BLOCKS, self.report)),
            single_source: keys.flag("single_source", self.report),
            bodies: bodies.unwrap_or_else(stand_in),
            also_header_only: false,
            also_empty_list: false,
            tolerates_other_body: false,
            examples: Vec::new(),
        };
        for node in keys.get("also").map_or(&[][..], Node::one_or_many) {
            if let Some(form) = node.word(&FORMS, self.report)
                && !self.broken_messages.contains(&id)
            {
                self.accept_form(&mut message, form, node.span);
            }
        }
        tolerance::widen_message(&mut message, keys, self.report);
        message
    }

    fn accept_form(&mut self, message: &mut MessageDef, form: Form, span: Span) {
        let needs = match form {
            Form::HeaderOnly if message.could_take_header_only() => {
                return message.also_header_only = true;
            }
            Form::EmptyList if message.could_take_empty_list() => {
                return message.also_empty_list = true;
            }
            Form::HeaderOnly => "`also: header_only` needs a body that can be an empty list",
            Form::EmptyList => "`also: empty_list` needs a message with no body",
            Form::Other(other) => match message.bodies.as_mut_slice() {
                [Body { layout: Layout::Bare, fields, .. }] => {
                    return self.accept_either_way(&mut fields[0].shape, other, span);
                }
                _ => {
                    "this body is not one `list` or `array`; put `also` beside the one that you mean"
                }
            },
        };
        if !self.is_inherited(span) {
            self.report.error(span, needs);
        }
    }

    pub(super) fn check_replies(&mut self) {
        for primary in self.model.messages.iter().filter(|message| message.reply != ReplyRule::None)
        {
            let (id, keys) = (primary.id, &self.definitions.messages[&primary.id].keys);
            let Some(asks) = keys.get("reply") else { continue };
            let Some(reply_id) = id.reply() else {
                self.report
                    .error(asks.span, format!("{id} cannot have a reply"))
                    .help("only an odd function below 255 can ask for one");
                continue;
            };
            let Some(reply) = self.model.message(reply_id) else {
                // This overlay's `remove` or `only` may have removed the reply of an inherited
                // primary.
                let header = &self.definitions.header;
                let dropped = header.entry("remove").or(header.entry("only"));
                let dropped = dropped.filter(|_| !self.layer.contains(asks.span));
                self.report
                    .error(
                        dropped.map_or(asks.span, |entry| entry.span),
                        format!("{id} has a reply, but {reply_id} is not defined"),
                    )
                    .help(format!("define or keep {reply_id}, or give {id} `reply: none`"));
                continue;
            };
            if let Some(sender) = primary.direction.sender()
                && !reply.direction.allows(sender.peer())
                && let Some(from) = self.definitions.messages[&reply_id].keys.get("from")
            {
                let asked_from = keys.get("from").unwrap_or(asks);
                let blamed = if self.layer.contains(from.span) { from } else { asked_from };
                self.report
                    .error(
                        blamed.span,
                        format!("{id} and its reply {reply_id} are both from the {sender}"),
                    )
                    .help(format!("the reply has to come from the {}", sender.peer()));
            }
        }
    }
}
