//! Writing GEM's messages in a dialect's own formats and codes.

use std::ops::Deref;
use std::sync::Arc;

use secs_runtime::codec::{Formats, header};
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::dictionary::{Id, Notation};
use secs_runtime::limits::SINGLE_BLOCK;
use secs_runtime::{ClockForm, Format, Item, MessageId, RawMessage};

use crate::parse::{self, Fault, Parsed};
use crate::{Error, Refused};

/// The most bytes in a body that is put together from values.
const MAX_BODY: usize = 16 << 20;

/// An acknowledge code: its name in the built-in dialects, and its value in the standard.
pub type Code = (&'static str, u8);

pub const ACCEPTED: Code = ("Accepted", 0);

pub const fn id(stream: u8, function: u8) -> MessageId {
    MessageId::new(stream, function)
}

#[derive(Clone)]
pub struct Speech(pub Arc<Tables>);

impl Deref for Speech {
    type Target = Tables;

    fn deref(&self) -> &Tables {
        &self.0
    }
}

impl Speech {
    fn notation(&self, item: &str, usual: Format) -> Notation {
        let usual = Notation { formats: Formats::of(&[usual]), pad: 0 };
        self.item(item).map_or(usual, |row| row.notation())
    }

    /// An ID as this item has it, if the item can hold it.
    pub fn try_id(&self, item: &str, id: &Id) -> Option<Item> {
        self.item(item).map_or(Notation::ANY, |row| row.notation()).item(id)
    }

    /// An ID as this item has it, or else in whatever holds it.
    pub fn id(&self, item: &str, id: &Id) -> Item {
        let any = || Notation::ANY.item(id);
        self.try_id(item, id).or_else(any).unwrap_or(Item::empty(Format::Ascii))
    }

    /// An ID that the peer chose: as it came if the dialect allows that, and else as [`Self::id`].
    pub fn echo(&self, item: &str, id: &Id, came: &Item) -> Item {
        let is_allowed = self.item(item).is_none_or(|row| row.formats.contains(came.format()));
        self.try_id(item, id).filter(|_| !is_allowed).unwrap_or_else(|| came.clone())
    }

    /// IDs as a list, or in one item if this message has them so.
    pub fn ids<'a>(
        &self,
        message: MessageId,
        item: &str,
        ids: impl Iterator<Item = &'a Id>,
    ) -> Item {
        let items: Vec<_> = ids.map(|id| self.id(item, id)).collect();
        let packed = self.messages.packed.contains(message).then(|| self.pack(item, &items));
        packed.flatten().unwrap_or(Item::List(items))
    }

    fn pack(&self, item: &str, items: &[Item]) -> Option<Item> {
        let format = items.first().map_or_else(|| self.number(item, 0).format(), Item::format);
        let mut data = Vec::new();
        for item in items {
            data.extend(&item.encode().ok().filter(|_| item.format() == format)?[2..]);
        }
        let mut bytes = Vec::new();
        header::write_with(format, &data, &mut bytes);
        Item::decode(&bytes).ok().filter(|_| format.is_integer())
    }

    pub fn number(&self, item: &str, number: u64) -> Item {
        self.id(item, &number.into())
    }

    /// The largest count that an item holds, short of what some tools would read as negative.
    pub fn largest(&self, item: &str) -> u64 {
        let mut sizes =
            [i32::MAX as u64, u16::MAX.into(), i16::MAX as u64, u8::MAX.into()].into_iter();
        sizes.find(|&most| self.try_id(item, &most.into()).is_some()).unwrap_or(i8::MAX as u64)
    }

    /// A small number that the standard sends as `usual`.
    pub fn byte(&self, item: &str, usual: Format, value: impl Into<Id>) -> Item {
        let value = value.into();
        self.notation(item, usual).item(&value).unwrap_or_else(|| self.id(item, &value))
    }

    /// Text, or bytes if that is all that the item takes.
    pub fn text(&self, item: &str, text: impl AsRef<[u8]>) -> Item {
        let sent = self.notation(item, Format::Ascii).text(text.as_ref());
        sent.unwrap_or_else(|| Item::binary(text))
    }

    /// The dialect's code of that name, or else the standard's value.
    pub fn code(&self, item: &str, (name, value): Code) -> Item {
        let own = self.item(item).and_then(|row| row.codes.iter().find(|code| code.name == name));
        self.byte(item, Format::Binary, own.map_or(value.into(), |code| code.value.clone()))
    }

    /// The code of an outcome.
    pub fn ack(&self, item: &str, outcome: Result<(), Code>) -> Item {
        self.code(item, outcome.err().unwrap_or(ACCEPTED))
    }

    /// Whether a code that came is this one.
    pub fn is_code(&self, item: &str, code: Code, came: i64) -> bool {
        self.code(item, code).to_number() == Some(came)
    }

    /// The code in a reply to `message`, if it is a success.
    pub fn verdict(
        &self,
        message: MessageId,
        item: &'static str,
        came: &Item,
    ) -> Result<i64, Error> {
        let Ok(code) = parse::number::<i64>(came) else {
            return Err(Error::other(format_args!(
                "{message} was answered with {came}, not {item}"
            )));
        };
        let codes = self.item(item).map_or(&[][..], |row| &row.codes);
        let known = codes.iter().find(|known| known.value == code.into());
        if known.is_some_and(|it| it.success) || code == 0 && !codes.iter().any(|it| it.success) {
            return Ok(code);
        }
        let (name, subject) = (known.map(|known| known.name.clone()), String::new());
        Err(Error::Refused(Refused { message, item, code, name, subject }.into()))
    }

    pub fn clock_form(&self) -> ClockForm {
        let own = self.item("TIME").and_then(|row| row.clock.first());
        own.copied().unwrap_or(ClockForm::Digits16)
    }

    /// Fails for a message that the engines could not write as the schema has it.
    pub fn check_usual(&self, id: MessageId) -> Result<(), Error> {
        match self.messages.reshaped.contains(id) {
            true => Err(Error::other(format_args!(
                "the schema reshapes {id}, so the program has to send it"
            ))),
            false => Ok(()),
        }
    }

    /// A primary, with the W-bit unless the dialect gives it no reply. An empty body is none.
    pub fn primary(&self, id: MessageId, body: Vec<u8>) -> RawMessage {
        RawMessage::new(id, !self.messages.without_reply.contains(id), body)
    }

    /// What has to be asked before a message on SECS-I, if it takes more than one block.
    pub fn inquiry(&self, message: &RawMessage) -> Option<RawMessage> {
        let asking = match (message.id().stream(), message.id().function()) {
            _ if message.body().len() <= SINGLE_BLOCK => return None,
            (2, 23 | 33 | 35 | 45 | 49) => id(2, 39),
            (6, 11 | 13) => id(6, 5),
            _ => return None,
        };
        let has_it =
            [&self.messages.from_host, &self.messages.from_equipment].map(|it| it.contains(asking));
        let first = parse::list(&parse::body(message).ok()?).ok()?.first()?.clone();
        let dataid = if message.id() == id(2, 23) { self.number("DATAID", 0) } else { first };
        let length = self.number("DATALENGTH", message.body().len() as u64);
        has_it.contains(&true).then(|| self.primary(asking, bytes(&Item::list([dataid, length]))))
    }
}

/// Items that were put together here are within the limits, or came within them.
pub fn bytes(item: &Item) -> Vec<u8> {
    item.encode().unwrap_or_default()
}

/// A body that holds values which are encoded already.
#[derive(Default)]
pub struct Body(Vec<u8>);

impl Body {
    pub fn list(&mut self, children: usize) -> &mut Self {
        header::write(Format::List, children, &mut self.0);
        self
    }

    pub fn item(&mut self, item: &Item) -> &mut Self {
        self.encoded(&bytes(item))
    }

    pub fn encoded(&mut self, item: &[u8]) -> &mut Self {
        if !self.is_too_long() {
            self.0.extend_from_slice(item);
        }
        self
    }

    pub fn is_too_long(&self) -> bool {
        self.0.len() > MAX_BODY
    }

    pub fn finish(self) -> Parsed<Vec<u8>> {
        if self.is_too_long() { Err(Fault::TooLong) } else { Ok(self.0) }
    }
}
