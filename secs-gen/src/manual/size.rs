//! A bound on the manual, which repeats a shared item or shape under each message that has it.

use secs_runtime::MessageId;
use secs_schema::model::{Field, ItemDef, MessageDef, Model, Shape};

/// Roughly the most bytes in the messages' tables. Writing takes several times as much memory.
pub const MAX_SIZE: usize = 64 << 20;

/// What a row of a table or a value in one takes, apart from its text.
const ENTRY: usize = 128;

/// A table of thousands of event IDs is better linked to than repeated under every message.
pub fn is_only_in_dictionary(item: &ItemDef) -> bool {
    const MAX_REPEATED: usize = 256;
    !item.inline && item.codes.as_ref().is_some_and(|codes| codes.table.len() > MAX_REPEATED)
}

/// The message that takes the manual past [`MAX_SIZE`].
pub fn first_too_many(model: &Model) -> Option<MessageId> {
    let mut size = 0_usize;
    let is_past = |message: &&MessageDef| {
        size = size.saturating_add(of_message(model, message));
        size > MAX_SIZE
    };
    model.messages.iter().find(is_past).map(|message| message.id)
}

fn of_message(model: &Model, message: &MessageDef) -> usize {
    let used = model.used_by([message]);
    let fields = message.fields().chain(used.types.iter().flat_map(|id| &model[*id].fields));
    let items = used.items.iter().map(|id| &model[*id]).filter(|it| !is_only_in_dictionary(it));
    let codes = items.flat_map(|item| &item.codes).flat_map(|codes| &codes.table);
    let codes = codes.map(|code| ENTRY + code.name.written.len() + length(&code.doc));
    fields.map(|field| of_field(model, field)).chain(codes).fold(0, usize::saturating_add)
}

fn of_field(model: &Model, field: &Field) -> usize {
    let held = match *field.shape.innermost() {
        Shape::Item(id) => {
            let values = model[id].values.iter().map(|value| ENTRY + value.len());
            length(&model[id].name) + length(&model[id].doc) + values.sum::<usize>()
        }
        Shape::Type(id) => model[id].name.written.len() + length(&model[id].doc),
        _ => 0,
    };
    let meanings = field.shape.layers().filter_map(Shape::empty_meaning).map(str::len);
    ENTRY + field.name.written.len() + length(&field.doc) + held + meanings.sum::<usize>()
}

fn length(text: &Option<String>) -> usize {
    text.as_ref().map_or(0, String::len)
}
