use std::fmt;

use secs_runtime::codec::{self, Decoder, Result};
use secs_runtime::{Encoding, Error, ErrorKind, Item, RawMessage, ReplyRule, Role, Validation};

use super::codec::Filled;
use super::{GENERIC_FIELD, Node, Value, show_item, to_data};
use crate::Data;
use crate::model::{Blocks, Field, ItemDef, MessageDef, Model, Shape};

/// What a schema makes of one message.
#[derive(Debug)]
pub struct Inspection<'a> {
    message: Option<&'a MessageDef>,
    content: Content<'a>,
    validation: Validation,
}

#[derive(Debug)]
enum Content<'a> {
    Typed(Filled<'a>),
    /// The schema lacks the message.
    Generic(Option<Item>),
    Undecodable,
}

/// What the schema calls one item of a body. It displays as `hcack: Done` or `vids[2] (VID)`.
#[derive(Debug, Clone, Copy)]
pub struct Label<'a> {
    offset: usize,
    field: &'a str,
    index: Option<usize>,
    item: Option<&'a ItemDef>,
    code: Option<i128>,
    meaning: Option<&'a str>,
}

impl<'a> Inspection<'a> {
    pub(super) fn new(model: &'a Model, raw: &RawMessage, sender: Option<Role>) -> Self {
        let message = model.message(raw.id());
        let mut validation = Validation::default();
        let content = match message {
            Some(message) => {
                check_header(message, raw.wait(), sender, &mut validation);
                decode(model, message, raw.body(), sender).map(|filled| {
                    check_body(message, &filled, sender, &mut validation);
                    Content::Typed(filled)
                })
            }
            None => {
                // Any transaction may be aborted with a bare function 0.
                if raw.id().function() != 0 || !raw.body().is_empty() {
                    let expected = format_args!("a message of `{}`", model.name);
                    validation.push(Error::new(ErrorKind::Warning, expected, "one that it lacks"));
                }
                raw.item().map(Content::Generic)
            }
        };
        let content = content.unwrap_or_else(|error| {
            validation.push(error);
            Content::Undecodable
        });
        validation.in_message(raw.id());
        Self { message, content, validation }
    }

    /// The message's name, if the schema has the message.
    pub fn name(&self) -> Option<&'a str> {
        self.message.map(|message| message.name.written.as_str())
    }

    /// The errors and warnings. If the body does not decode, that is the last of them.
    pub fn validation(&self) -> &Validation {
        &self.validation
    }

    /// The values by name, with `A` items read in `encoding`; `None` if the body does not decode.
    ///
    /// A message that the schema lacks has one field, `body`, unless it is header-only.
    pub fn fields(&self, encoding: Encoding) -> Option<Data> {
        match &self.content {
            Content::Typed(Filled { model, body, nodes }) => {
                Some(to_data::record(model, &body.fields, nodes, encoding))
            }
            Content::Generic(Some(item)) => Some(Data::map(
                GENERIC_FIELD,
                show_item::show(&ItemDef::any(), item, false, encoding),
            )),
            Content::Generic(None) => Some(Data::Map(Vec::new())),
            Content::Undecodable => None,
        }
    }

    /// A label for each item that the schema names, in order of offset.
    pub fn labels(&self) -> Vec<Label<'a>> {
        let Content::Typed(filled) = &self.content else { return Vec::new() };
        let mut labeller = Labeller { model: filled.model, labels: Vec::new() };
        labeller.fields(&filled.body.fields, &filled.nodes);
        // A list that came packed in one item labels that item once.
        labeller.labels.dedup_by_key(|label| label.offset);
        labeller.labels
    }

    /// The acknowledge code of a reply, if it is not one of those that mean success.
    pub fn refusal(&self) -> Option<Label<'a>> {
        self.message.filter(|message| !message.id.is_primary())?;
        let is_verdict = |label: &Label<'_>| {
            let codes = label.item.and_then(|item| item.codes.as_ref());
            label.code.is_some()
                && codes.is_some_and(|codes| codes.table.iter().any(|code| code.success))
        };
        let verdict = self.labels().into_iter().find(is_verdict)?;
        let success = verdict.item?.code(verdict.code?).is_some_and(|code| code.success);
        (!success).then_some(verdict)
    }
}

fn decode<'a>(
    model: &'a Model,
    message: &'a MessageDef,
    body: &[u8],
    sender: Option<Role>,
) -> Result<Filled<'a>> {
    let mut decoder = Decoder::new(body, sender);
    if message.also_header_only {
        decoder.allow_header_only();
    }
    if message.also_empty_list {
        decoder.allow_empty_list();
    }
    let read =
        |sender, decoder: &mut Decoder<'_>| Filled::read(model, message.body(sender), decoder);
    let filled = match message.has_body_per_sender() {
        true => codec::choose_by_sender(&mut decoder, read, Filled::check),
        false => read(Role::Host, &mut decoder),
    }?;
    decoder.end().map(|()| filled)
}

/// Only warnings: the body can still be read, and tools often differ here.
fn check_header(message: &MessageDef, wait: bool, sender: Option<Role>, findings: &mut Validation) {
    let mut warn = |expected: &dyn fmt::Display, found: &dyn fmt::Display| {
        findings.push(Error::new(ErrorKind::Warning, expected, found));
    };
    if let Some(sender) = sender.filter(|&sender| !message.direction.allows(sender)) {
        warn(&format_args!("it from the {}", sender.peer()), &format_args!("it from the {sender}"));
    }
    match (message.reply, wait) {
        (ReplyRule::Required, false) => warn(&"the W-bit set", &"it clear"),
        (ReplyRule::None, true) => warn(&"the W-bit clear", &"it set"),
        _ => {}
    }
}

fn check_body(
    message: &MessageDef,
    filled: &Filled<'_>,
    sender: Option<Role>,
    findings: &mut Validation,
) {
    if let Some((sender, owner)) = sender.zip(filled.body.sender).filter(|(a, b)| a != b) {
        let (expected, found) = (format!("the {sender}'s body"), format!("the {owner}'s"));
        findings.push(Error::new(ErrorKind::Invalid, expected, found).at(0));
    }
    let size = filled.check(findings);
    if message.blocks == Some(Blocks::Single) {
        codec::check_single_block(size, findings);
    }
}

struct Labeller<'a> {
    model: &'a Model,
    labels: Vec<Label<'a>>,
}

impl<'a> Labeller<'a> {
    fn fields(&mut self, fields: &'a [Field], nodes: &[Node]) {
        for (field, node) in fields.iter().zip(nodes) {
            self.node(&field.name.written, None, &field.shape, node);
        }
    }

    fn node(&mut self, field: &'a str, index: Option<usize>, shape: &'a Shape, node: &Node) {
        let model = self.model;
        let offset = node.offset.unwrap_or(0);
        let label = Label { offset, field, index, item: None, code: None, meaning: None };
        let meaning = |is_empty: bool| shape.empty_meaning().filter(|_| is_empty);
        match (shape, &node.value) {
            (Shape::Optional(optional), Value::Optional(present)) => match &**present {
                Some(node) => self.node(field, index, &optional.present, node),
                None => self.labels.push(Label { meaning: meaning(true), ..label }),
            },
            (Shape::Type(id), Value::Variant(variant, node)) => {
                self.node(field, index, &model[*id].fields[*variant].shape, node);
            }
            (Shape::Type(id), Value::Many(nodes)) => {
                self.labels.push(label);
                self.fields(&model[*id].fields, nodes);
            }
            (Shape::List(repeat), Value::Many(nodes)) => {
                self.labels.push(Label { meaning: meaning(nodes.is_empty()), ..label });
                for (index, node) in nodes.iter().enumerate() {
                    self.node(field, Some(index), &repeat.element, node);
                }
            }
            (_, Value::Leaf(value)) => {
                let Shape::Item(id) = shape.innermost() else { return };
                let item = &model[*id];
                let code =
                    match value.quantity(0).filter(|_| item.codes.is_some() && value.len() == 1) {
                        Some(codec::Quantity::Integer(code)) => Some(code),
                        _ => None,
                    };
                self.labels.push(Label {
                    item: Some(item),
                    code,
                    meaning: meaning(value.is_empty()),
                    ..label
                });
            }
            _ => self.labels.push(label),
        }
    }
}

impl<'a> Label<'a> {
    /// Where the item starts in the body.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The field that it is, or is an element of.
    pub fn field(&self) -> &'a str {
        self.field
    }

    /// The name of the schema's item, such as `HCACK`.
    pub fn item(&self) -> Option<&'a str> {
        self.item?.name.as_deref()
    }

    /// The name of its code, if it is one that the schema lists.
    pub fn code_name(&self) -> Option<&'a str> {
        Some(&self.item?.code(self.code?)?.name.written)
    }
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.field)?;
        if let Some(index) = self.index {
            write!(f, "[{index}]")?;
        }
        if let Some(item) = self.item().filter(|item| !item.eq_ignore_ascii_case(self.field)) {
            write!(f, " ({item})")?;
        }
        match (self.code_name(), self.code, self.meaning) {
            (Some(name), ..) => write!(f, ": {name}"),
            (_, Some(code), _) => write!(f, ": unknown code {code}"),
            (.., Some(meaning)) => write!(f, ": {}", secs_runtime::Text::from(meaning)),
            _ => Ok(()),
        }
    }
}
