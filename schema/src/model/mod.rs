//! The resolved, immutable model that the emitters and the interpreter read.
//!
//! This is not public API: it changes in step with `secs-gen` and `secs-cli`.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod dictionary;
mod item;
mod message;
mod selection;
mod shape;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Index;

pub use dictionary::{
    ALARM_CATEGORIES, AlarmDef, Class, CommandDef, Control, Departures, Dictionary, Equipment,
    EventDef, Heading, ParameterDef, ReportDef, Row, TraceDef, VariableDef, position,
};
pub use item::{
    CodeDef, Codes, FORMAT_GROUPS, ItemDef, ItemKind, Words, formats_named, integer_bounds,
};
pub use message::{Blocks, Body, Example, Layout, MessageDef, Sequence, SequenceStep};
use secs_runtime::dictionary::Notation;
use secs_runtime::{MessageId, ReplyRule, Role};
pub use shape::{Field, Home, Name, Optional, Repeat, Shape, TypeDef, TypeKind};

/// The generated enum of all a dialect's messages.
pub const DIALECT_ENUM: &str = "AnyMessage";

/// The variant of a generated enum for what the schema does not list.
pub const OTHER_VARIANT: &str = "Other";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub(crate) usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub(crate) usize);

/// A whole dialect. Index it with an [`ItemId`] or a [`TypeId`].
#[derive(Debug, Clone, Default)]
pub struct Model {
    pub name: String,
    pub doc: Option<String>,
    /// In order of id.
    pub messages: Vec<MessageDef>,
    pub stream_titles: BTreeMap<u8, String>,
    pub sequences: Vec<Sequence>,
    pub dictionary: Dictionary,
    // These also hold what no message uses any more; see [`Model::used_by`].
    pub(crate) items: Vec<ItemDef>,
    pub(crate) types: Vec<TypeDef>,
}

/// The items and types that a set of messages uses, directly or indirectly.
#[derive(Debug, Clone, Default)]
pub struct Used {
    pub items: BTreeSet<ItemId>,
    pub types: BTreeSet<TypeId>,
}

impl Model {
    /// The rule for a message's W-bit. It is clear in a message that the schema lacks.
    pub fn reply_rule(&self, id: MessageId) -> ReplyRule {
        self.message(id).map_or(ReplyRule::None, |message| message.reply)
    }

    /// The sender of a message that only one side may send.
    pub fn only_sender(&self, id: MessageId) -> Option<Role> {
        self.message(id)?.direction.sender()
    }

    pub fn message(&self, id: MessageId) -> Option<&MessageDef> {
        let index = self.messages.binary_search_by_key(&id, |message| message.id).ok()?;
        self.messages.get(index)
    }

    /// Every item that is defined under `items`, used or not.
    pub fn named_items(&self) -> impl Iterator<Item = (ItemId, &ItemDef)> {
        let items = self.items.iter().enumerate();
        items.filter(|(_, item)| !item.inline).map(|(index, item)| (ItemId(index), item))
    }

    pub fn named_item(&self, name: &str) -> Option<&ItemDef> {
        // The items of messages come first, so the search skips the thousands that a dictionary
        // adds.
        let mut named = self.items.iter().take_while(|item| item.home == Home::Messages);
        named.find(|item| !item.inline && item.name.as_deref() == Some(name))
    }

    /// How the dialect sends the IDs or names of this item.
    pub fn notation(&self, item: &str) -> Notation {
        let of = |item: &ItemDef| Notation { formats: item.formats, pad: item.pad };
        self.named_item(item).map_or(Notation::ANY, of)
    }

    /// Every record and `one_of` that a message uses, and then the other named shapes and those of
    /// the dictionary.
    pub fn types(&self) -> impl Iterator<Item = (TypeId, &TypeDef)> {
        let used = self.used_by(&self.messages).types;
        let all = (0..self.types.len()).map(TypeId);
        let is_kept = |id: TypeId| self[id].shared || self[id].home != Home::Messages;
        let spare: Vec<_> = all.filter(|id| !used.contains(id) && is_kept(*id)).collect();
        used.into_iter().chain(spare).map(|id| (id, &self[id]))
    }

    pub fn used_by<'a>(&'a self, messages: impl IntoIterator<Item = &'a MessageDef>) -> Used {
        self.used_in(messages.into_iter().flat_map(MessageDef::fields).map(|field| &field.shape))
    }

    /// What the messages and the dictionary use.
    pub fn used(&self) -> Used {
        self.used_with_dictionary(&self.messages)
    }

    pub fn used_with_dictionary<'a>(
        &'a self,
        messages: impl IntoIterator<Item = &'a MessageDef>,
    ) -> Used {
        let fields = messages.into_iter().flat_map(MessageDef::fields);
        self.used_in(fields.map(|field| &field.shape).chain(self.dictionary.shapes()))
    }

    pub fn used_in<'a>(&'a self, shapes: impl IntoIterator<Item = &'a Shape>) -> Used {
        let mut used = Used::default();
        let mut pending: Vec<&Shape> = shapes.into_iter().collect();
        while let Some(shape) = pending.pop() {
            match *shape.innermost() {
                Shape::Item(id) => drop(used.items.insert(id)),
                Shape::Type(id) if used.types.insert(id) => {
                    pending.extend(self[id].fields.iter().map(|field| &field.shape));
                }
                _ => {}
            }
        }
        used
    }
}

impl Index<ItemId> for Model {
    type Output = ItemDef;

    fn index(&self, id: ItemId) -> &ItemDef {
        &self.items[id.0]
    }
}

impl Index<TypeId> for Model {
    type Output = TypeDef;

    fn index(&self, id: TypeId) -> &TypeDef {
        &self.types[id.0]
    }
}
