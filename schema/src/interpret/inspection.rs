use std::fmt;

use secs_runtime::codec::{self, Decoder, Result};
use secs_runtime::{
    Encoding, Error, ErrorKind, Item, RawMessage, ReplyRule, Role, Validation, ack, sml,
};
use serde::Serialize;

use super::codec::Filled;
use super::labels::{Label, Labels};
use super::shown::{Part, Shown};
use super::sinks::{Matches, ToData};
use crate::model::{Blocks, ItemDef, MessageDef, Model};
use crate::{Data, advice};

/// The result of decoding and validating one message against a schema.
#[derive(Debug)]
pub struct Inspection<'a> {
    model: &'a Model,
    message: Option<&'a MessageDef>,
    content: Content<'a>,
    /// Whether the content is all of the body, and not an item with stray bytes after it.
    is_whole: bool,
    validation: Validation,
}

#[derive(Debug)]
enum Content<'a> {
    Typed(Filled<'a>),
    /// The schema does not define the message.
    Generic(Option<Item>),
    Undecodable,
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
                    let add_on = advice::add_on_with(raw.id())
                        .map(|name| format!(" (the add-on `{name}` has it, and so has `e5`)"));
                    let found = format_args!("one that it lacks{}", add_on.unwrap_or_default());
                    validation.push(Error::new(ErrorKind::Warning, expected, found));
                }
                raw.item().map(Content::Generic)
            }
        };
        let is_whole = content.is_ok();
        let content = content.unwrap_or_else(|error| {
            validation.push(error);
            first_item(model, message, raw.body(), sender).unwrap_or(Content::Undecodable)
        });
        validation.in_message(raw.id());
        Self { model, message, content, is_whole, validation }
    }

    /// The message's name, if the schema has the message.
    pub fn name(&self) -> Option<&'a str> {
        self.message.map(|message| message.name.written.as_str())
    }

    /// The sender whose body was decoded, if the message has a body for each sender.
    #[doc(hidden)]
    pub fn owner(&self) -> Option<Role> {
        if let Content::Typed(filled) = &self.content { filled.body.sender } else { None }
    }

    /// The errors and warnings. If the body cannot be decoded, the decoding error is the last one.
    pub fn validation(&self) -> &Validation {
        &self.validation
    }

    /// The values by name, with `A` items read in `encoding`; `None` if the body does not decode.
    ///
    /// A message that the schema lacks has one field, `body`, unless it is header-only.
    pub fn fields(&self, encoding: Encoding) -> Option<Data> {
        self.shown(encoding).filter(|_| self.is_whole).map(|shown| shown.show(ToData))
    }

    /// Returns the [`fields`](Self::fields) in a form that serializes in constant memory. Unlike
    /// `fields`, it also works if the body has extra bytes after its item.
    #[doc(hidden)]
    pub fn streamed_fields(&self, encoding: Encoding) -> Option<impl Serialize> {
        self.shown(encoding)
    }

    /// Whether `fields` equals the [`streamed_fields`](Self::streamed_fields), ignoring the order
    /// of keys.
    #[doc(hidden)]
    pub fn has_fields(&self, fields: &Data, encoding: Encoding) -> bool {
        self.shown(encoding).is_some_and(|shown| shown.show(Matches(fields)))
    }

    fn shown(&self, encoding: Encoding) -> Option<Shown<'_>> {
        let part = match &self.content {
            Content::Typed(Filled { body, nodes, .. }) => Part::Record(&body.fields, nodes),
            Content::Generic(item) => Part::Generic(item.as_ref()),
            Content::Undecodable => return None,
        };
        Some(Shown { model: self.model, encoding, tagged: true, part })
    }

    /// A label for each item that the schema names, in order of offset.
    pub fn labels(&self) -> Vec<Label<'a>> {
        self.each_label().collect()
    }

    /// The [`labels`](Self::labels), in constant memory.
    #[doc(hidden)]
    pub fn each_label(&self) -> Labels<'a, '_> {
        let filled = if let Content::Typed(filled) = &self.content { Some(filled) } else { None };
        Labels::new(self.model, filled)
    }

    /// The acknowledge code of a reply, if it is not one of those that mean success.
    ///
    /// The rule is that of [`Acknowledgement::accepted`](secs_runtime::ack::Acknowledgement).
    pub fn refusal(&self) -> Option<Label<'a>> {
        self.message.filter(|message| !message.id.is_primary())?;
        let Content::Typed(filled) = &self.content else { return None };
        // With no acknowledge code in the reply, a `BOOLEAN` is only a value.
        self.each_label().find(|label| label.item.is_some_and(ItemDef::has_successes))?;
        let offset = ack::refusal(|verdicts| _ = filled.check(verdicts))?.offset()?;
        self.each_label().find(|label| label.offset() == offset)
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
    let filled = if message.has_body_per_sender() {
        codec::choose_by_sender(&mut decoder, read, Filled::check)
    } else {
        read(Role::Host, &mut decoder)
    }?;
    decoder.end().map(|()| filled)
}

/// The content of a body that has stray bytes after its one item.
fn first_item<'a>(
    model: &'a Model,
    message: Option<&'a MessageDef>,
    body: &[u8],
    sender: Option<Role>,
) -> Option<Content<'a>> {
    let item = &body[..sml::item_size(body).filter(|&size| size < body.len())?];
    match message {
        Some(message) => decode(model, message, item, sender).ok().map(Content::Typed),
        None => Item::decode(item).ok().map(|item| Content::Generic(Some(item))),
    }
}

/// Checks the sender and the W-bit. A mismatch is only a warning, because the body can still be
/// read and tools often differ from the schema here.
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
    if let Some((sender, owner)) = sender.zip(filled.body.sender).filter(|(a, b)| a != b)
        && !message.tolerates_other_body
    {
        let (expected, found) = (format!("the {sender}'s body"), format!("the {owner}'s"));
        findings.push(Error::new(ErrorKind::Invalid, expected, found).at(0));
    }
    let size = filled.check(findings);
    if message.blocks == Some(Blocks::Single) {
        codec::check_single_block(size, findings);
    }
}
