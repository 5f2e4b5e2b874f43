//! Writing GEM's messages in a dialect's own formats and codes.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Deref;

use super::codes::ItemCode;
use super::parse::{self, Fault, Parsed};
use super::{Ack, Code, DataItem, id};
use crate::codec::{Formats, header};
use crate::dictionary::tables::{ItemRow, Tables};
use crate::dictionary::{Id, Notation};
use crate::limits::SINGLE_BLOCK;
use crate::{ClockForm, Format, Item, MessageId, RawMessage};

/// The most bytes in a body that is put together from values.
const MAX_BODY: usize = 16 << 20;

/// A tool's tables, with the ways to write its IDs, text and codes. Clones share the tables.
#[derive(Clone)]
pub struct GemEncoder(pub Arc<Tables>);

impl Deref for GemEncoder {
    type Target = Tables;

    fn deref(&self) -> &Tables {
        &self.0
    }
}

impl GemEncoder {
    /// The dialect's definition of an item, if it has one.
    pub fn data_item(&self, item: DataItem) -> Option<&ItemRow> {
        self.item(item.name())
    }

    fn notation(&self, item: DataItem, usual: Format) -> Notation {
        let usual = Notation { formats: Formats::of(&[usual]), pad: 0 };
        self.data_item(item).map_or(usual, |row| row.notation())
    }

    /// Encodes an ID in the format of this item, or returns `None` if the item cannot hold it.
    pub fn try_id(&self, item: DataItem, id: &Id) -> Option<Item> {
        self.data_item(item).map_or(Notation::ANY, |row| row.notation()).item(id)
    }

    /// Encodes an ID in the format of this item, or else in any format that can hold it.
    pub fn id(&self, item: DataItem, id: &Id) -> Item {
        let any = || Notation::ANY.item(id);
        self.try_id(item, id).or_else(any).unwrap_or(Item::empty(Format::Ascii))
    }

    /// Encodes an ID that the peer chose. The received item is reused if the dialect allows its
    /// format or cannot hold the ID. Otherwise the ID is converted to the dialect's format.
    pub fn echo(&self, item: DataItem, id: &Id, came: &Item) -> Item {
        let is_allowed = self.data_item(item).is_none_or(|row| row.formats.contains(came.format()));
        self.try_id(item, id).filter(|_| !is_allowed).unwrap_or_else(|| came.clone())
    }

    /// Encodes IDs as a list, or as one array item if the dialect packs them in this message.
    pub fn ids(&self, message: MessageId, item: DataItem, ids: &[Id]) -> Item {
        let items: Vec<_> = ids.iter().map(|id| self.id(item, id)).collect();
        let packed = self.messages.packed.contains(message).then(|| self.pack(item, &items));
        packed.flatten().unwrap_or(Item::List(items))
    }

    fn pack(&self, item: DataItem, items: &[Item]) -> Option<Item> {
        let format = items.first().map_or_else(|| self.number(item, 0).format(), Item::format);
        let mut data = Vec::new();
        for item in items {
            data.extend(&item.encode().ok().filter(|_| item.format() == format)?[2..]);
        }
        let mut bytes = Vec::new();
        header::write_with(format, &data, &mut bytes);
        Item::decode(&bytes).ok().filter(|_| format.is_integer())
    }

    pub fn number(&self, item: DataItem, number: u64) -> Item {
        self.id(item, &number.into())
    }

    /// The largest count that an item holds. It is at most `i32::MAX`, because some tools would
    /// read more as negative.
    pub fn largest(&self, item: DataItem) -> u64 {
        let mut sizes =
            [i32::MAX as u64, u16::MAX.into(), i16::MAX as u64, u8::MAX.into()].into_iter();
        sizes.find(|&most| self.try_id(item, &most.into()).is_some()).unwrap_or(i8::MAX as u64)
    }

    /// A small number that the standard sends as `usual`.
    pub fn byte(&self, item: DataItem, usual: Format, value: impl Into<Id>) -> Item {
        let value = value.into();
        self.notation(item, usual).item(&value).unwrap_or_else(|| self.id(item, &value))
    }

    /// Encodes text, or a binary item if this item allows no text format.
    pub fn text(&self, item: DataItem, text: impl AsRef<[u8]>) -> Item {
        let sent = self.notation(item, Format::Ascii).text(text.as_ref());
        sent.unwrap_or_else(|| Item::binary(text))
    }

    /// The dialect's code of that name, or else the standard's value.
    pub fn code(&self, code: impl Into<Code>) -> Item {
        let Code { item, name, standard_value } = code.into();
        let own =
            self.data_item(item).and_then(|row| row.codes.iter().find(|code| code.name == name));
        self.byte(
            item,
            Format::Binary,
            own.map_or(standard_value.into(), |code| code.value.clone()),
        )
    }

    /// The code of an outcome.
    pub fn ack<C: ItemCode>(&self, outcome: Result<(), C>) -> Item {
        self.code(outcome.err().map_or(Code::accepted(C::ITEM), C::into))
    }

    /// Whether a code that was received is this one.
    pub fn is_code(&self, received: Ack, code: impl Into<Code>) -> bool {
        self.code(code.into().in_item(received.item)).to_number() == Some(received.code)
    }

    /// Whether the dialect takes a code as a success.
    pub fn is_success(&self, ack: Ack) -> bool {
        let codes = self.data_item(ack.item).into_iter().flat_map(|row| &row.codes);
        ack.is_success(codes.filter(|code| code.success).filter_map(|code| code.value.as_number()))
    }

    /// The dialect's name for a code.
    pub fn code_name(&self, ack: Ack) -> Option<&str> {
        let mut codes = self.data_item(ack.item)?.codes.iter();
        Some(&codes.find(|code| code.value == ack.code.into())?.name)
    }

    /// The IDs of the variables with these indices.
    pub fn variable_ids(&self, indices: &[usize]) -> Vec<Id> {
        indices.iter().map(|&index| self.variables[index].id.clone()).collect()
    }

    pub fn clock_form(&self) -> ClockForm {
        let own = self.data_item(DataItem::TIME).and_then(|row| row.clock.first());
        own.copied().unwrap_or(ClockForm::Digits16)
    }

    /// Builds a primary, with the W-bit unless the dialect gives it no reply. An empty `body` makes
    /// it header-only.
    pub fn primary(&self, id: MessageId, body: Vec<u8>) -> RawMessage {
        RawMessage::new(id, !self.messages.without_reply.contains(id), body)
    }

    /// The multi-block inquiry (S2F39 or S6F5) that must precede this message on SECS-I, if any.
    pub fn inquiry(&self, message: &RawMessage) -> Option<RawMessage> {
        let asking = match (message.id().stream(), message.id().function()) {
            _ if message.body().len() <= SINGLE_BLOCK => return None,
            (2, 23 | 33 | 35 | 45 | 49) => id(2, 39),
            (6, 3 | 9 | 11 | 13) => id(6, 5),
            _ => return None,
        };
        let dialect_has_inquiry = self.messages.from_host.contains(asking)
            || self.messages.from_equipment.contains(asking);
        let field = |index: usize| parse::body(message).ok()?.as_list()?.get(index).cloned();
        let dataid = match (message.id().stream(), message.id().function()) {
            (2, 23) => self.number(DataItem::DATAID, 0),
            (6, 9) => field(1)?,
            _ => field(0)?,
        };
        let length = self.number(DataItem::DATALENGTH, message.body().len() as u64);
        dialect_has_inquiry.then(|| self.primary(asking, bytes(&Item::list([dataid, length]))))
    }
}

/// Encodes an item. Items that are built here or were received are within the limits, so this is
/// not expected to fail.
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
