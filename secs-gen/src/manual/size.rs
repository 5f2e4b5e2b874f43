//! Limits the size of the manual. The manual can be much larger than the schema, because it repeats
//! a shared item or shape under each message that uses it, and a row's name in each related row.

use secs_runtime::MessageId;
use secs_schema::model::{Field, ItemDef, MessageDef, Model, Shape};

use super::nesting;
use crate::tables::{self, Row};

/// Roughly the most bytes in the messages' tables. Writing takes several times as much memory.
pub const MAX_SIZE: usize = 64 << 20;

/// The approximate size of a table's row or value, without its text.
const ENTRY: usize = 128;

/// Whether an item has so many codes that messages link to them instead of repeating them.
pub fn is_only_in_dictionary(item: &ItemDef) -> bool {
    const MAX_REPEATED: usize = 256;
    !item.inline && item.codes.as_ref().is_some_and(|codes| codes.table.len() > MAX_REPEATED)
}

/// The first message at which the manual exceeds [`MAX_SIZE`].
pub fn first_too_many(model: &Model) -> Option<MessageId> {
    let mut size = 0_usize;
    let is_past = |message: &&MessageDef| {
        size = size.saturating_add(of_message(model, message));
        size > MAX_SIZE
    };
    model.messages.iter().find(is_past).map(|message| message.id)
}

/// Estimates the size of what the rows print in addition to their own text. It stops counting once
/// that exceeds [`MAX_SIZE`].
pub fn of_dictionary(model: &Model) -> usize {
    let (dictionary, mut size) = (&model.dictionary, 0_usize);
    // A link has the name as its text, and again in its anchor.
    let link = |row: Row| ENTRY / 2 + 2 * row.name(dictionary).len();
    for row in tables::rows(dictionary) {
        let others = row.references(dictionary).into_iter().flat_map(|(_, others)| others);
        let links = others.map(|other| link(row) + link(other));
        let values = row.shapes(dictionary).into_iter().map(|shape| of_value(model, shape));
        size = links.chain(values).fold(size, usize::saturating_add);
        if size > MAX_SIZE {
            break;
        }
    }
    size
}

fn of_value(model: &Model, shape: &Shape) -> usize {
    let held = nesting::shapes(model, shape).map(|shape| match *shape.innermost() {
        Shape::Item(id) if model[id].inline => of_item(&model[id]) + of_codes(&model[id]),
        Shape::Item(id) => 2 * length(&model[id].name),
        Shape::Type(id) if model[id].shared => 2 * model[id].name.written.len(),
        Shape::Type(id) => length(&model[id].doc),
        _ => 0,
    });
    let fields = nesting::of_value(model, shape).into_iter().map(|(_, field)| of_own(field));
    held.chain(fields).fold(0, usize::saturating_add)
}

fn of_message(model: &Model, message: &MessageDef) -> usize {
    let used = model.used_by([message]);
    let fields = message.fields().chain(used.types.iter().flat_map(|id| &model[*id].fields));
    let items = used.items.iter().map(|id| &model[*id]).filter(|item| !is_only_in_dictionary(item));
    let codes = items.map(of_codes);
    fields.map(|field| of_field(model, field)).chain(codes).fold(0, usize::saturating_add)
}

fn of_field(model: &Model, field: &Field) -> usize {
    let held = match *field.shape.innermost() {
        Shape::Item(id) => of_item(&model[id]),
        Shape::Type(id) => model[id].name.written.len() + length(&model[id].doc),
        _ => 0,
    };
    of_own(field) + held
}

/// The size of a field, without the size of its item or type.
fn of_own(field: &Field) -> usize {
    let meanings = field.shape.layers().filter_map(Shape::empty_meaning).map(str::len);
    ENTRY + field.name.written.len() + length(&field.doc) + meanings.sum::<usize>()
}

fn of_item(item: &ItemDef) -> usize {
    let values = item.values.iter().map(|value| ENTRY + value.len());
    length(&item.name) + length(&item.doc) + values.sum::<usize>()
}

fn of_codes(item: &ItemDef) -> usize {
    let codes = item.codes.iter().flat_map(|codes| &codes.table);
    codes.map(|code| ENTRY + code.name.written.len() + length(&code.doc)).sum()
}

fn length(text: &Option<String>) -> usize {
    text.as_ref().map_or(0, String::len)
}
