//! What GEM's engines need to know of a dialect's messages and items.

use std::sync::LazyLock;

use secs_runtime::codec::Formats;
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::{Code, ItemRow, MessageSet, Messages};
use secs_runtime::{MessageId, ReplyRule, Role};

use crate::Schema;
use crate::model::{Body, Field, ItemDef, Layout, MessageDef, Model, Shape, TypeKind};

/// The primaries that the engines read or write.
const GEM: [(u8, &[u8]); 6] = [
    (1, &[1, 3, 11, 13, 15, 17, 21, 23]),
    (2, &[13, 15, 17, 21, 23, 25, 29, 31, 33, 35, 37, 39, 41, 43, 45, 47, 49]),
    (5, &[1, 3, 5, 7]),
    (6, &[1, 5, 11, 13, 15, 17, 19, 21, 23]),
    (7, &[1, 3, 5, 17, 19, 23, 25, 27]),
    (10, &[1, 3, 5]),
];

/// The event reports that are older than GEM. The engines need their structure, but not their
/// items.
const OLDER_EVENTS: [(u8, &[u8]); 1] = [(6, &[3, 9])];

static STANDARD: LazyLock<Schema> =
    LazyLock::new(|| Schema::load("standard").expect("the built-in dialects are tested"));

/// Returns each of these primary messages that the dialect defines, with its reply if that is
/// defined too.
fn transactions<'a>(
    model: &'a Model,
    primaries: &'a [(u8, &[u8])],
) -> impl Iterator<Item = (MessageId, Vec<&'a MessageDef>)> {
    let ids = primaries.iter().flat_map(|&(stream, all)| {
        all.iter().map(move |&function| MessageId::new(stream, function))
    });
    ids.filter_map(|id| {
        let primary = model.message(id)?;
        let reply = primary.reply_id().and_then(|reply| model.message(reply));
        Some((id, [primary].into_iter().chain(reply).collect()))
    })
}

pub fn messages(model: &Model) -> Messages {
    let primaries = |test: &dyn Fn(&MessageDef) -> bool| {
        let all = model.messages.iter().filter(|message| message.id.is_primary() && test(message));
        MessageSet(all.map(|message| message.id).collect())
    };
    let of_gem = |test: &dyn Fn(&MessageDef) -> bool| {
        let all = transactions(model, &GEM).chain(transactions(model, &OLDER_EVENTS));
        let some = all.filter(|(_, both)| both.iter().any(|message| test(message)));
        let mut ids: Vec<_> = some.map(|(id, _)| id).collect();
        ids.sort();
        MessageSet(ids)
    };
    let is_packed =
        |field: &Field| matches!(&field.shape, Shape::Array(array) if is_id(model, &array.element));
    Messages {
        from_host: primaries(&|message| message.direction.allows(Role::Host)),
        from_equipment: primaries(&|message| message.direction.allows(Role::Equipment)),
        without_reply: primaries(&|message| message.reply == ReplyRule::None),
        reshaped: of_gem(&|message| is_reshaped(model, message)),
        packed: of_gem(&|message| message.id.is_primary() && message.fields().any(is_packed)),
    }
}

/// The items of GEM's messages that have a format, in order of name.
pub fn items(model: &Model) -> Vec<ItemRow> {
    let used = model.used_by(transactions(model, &GEM).flat_map(|(_, both)| both)).items;
    let row = |item: &ItemDef| {
        let codes = item.codes.iter().flat_map(|codes| &codes.table).map(|code| Code {
            value: Id::number(code.value),
            name: code.name.written.clone(),
            success: code.success,
        });
        Some(ItemRow {
            name: item.name.clone()?,
            formats: item.formats,
            pad: item.pad,
            clock: item.clock.clone(),
            codes: codes.collect(),
        })
    };
    let named = used
        .into_iter()
        .map(|id| &model[id])
        .filter(|item| !item.inline && item.formats != Formats::ANY);
    let mut rows: Vec<_> = named.filter_map(row).collect();
    rows.sort_by(|a, b| a.name.cmp(&b.name));
    rows
}

fn is_id(model: &Model, shape: &Shape) -> bool {
    let Shape::Item(id) = *shape else { return false };
    model[id].name.as_ref().is_some_and(|name| name.ends_with("ID"))
}

/// Whether the list structure of a body differs from that in `standard`. Formats are not compared,
/// because the engines adapt to them.
fn is_reshaped(model: &Model, message: &MessageDef) -> bool {
    let standard = STANDARD.model();
    let Some(usual) = standard.message(message.id) else { return true };
    let mut senders = [Role::Host, Role::Equipment].into_iter();
    // The engines accept S1F1, S1F2, S1F13 and S1F14 with or without the tool's name, from either
    // side.
    let has_optional_identity =
        message.id.stream() == 1 && matches!(message.id.function(), 1 | 2 | 13 | 14);
    !has_optional_identity
        && senders.any(|sender| {
            message.direction.allows(sender)
                && outline(model, message.body(sender)) != outline(standard, usual.body(sender))
        })
}

/// Describes a body's structure, such as `(v[(v[v])])` for S2F33. Round brackets are a record,
/// square brackets are a list, and `v` is a value.
fn outline(model: &Model, body: &Body) -> String {
    let fields = fields_outline(model, &body.fields, 0);
    if body.layout == Layout::Record && !fields.is_empty() { format!("({fields})") } else { fields }
}

fn fields_outline(model: &Model, fields: &[Field], depth: usize) -> String {
    fields.iter().map(|field| shape_outline(model, &field.shape, depth)).collect()
}

fn shape_outline(model: &Model, shape: &Shape, depth: usize) -> String {
    /// Ends the recursion if a shape contains itself. No GEM message is this deep.
    const DEEPEST: usize = 6;
    match shape {
        Shape::Optional(optional) => shape_outline(model, &optional.present, depth),
        Shape::List(repeat) => format!("[{}]", shape_outline(model, &repeat.element, depth)),
        Shape::Array(repeat) if is_id(model, &repeat.element) => "[v]".into(),
        Shape::Type(id) if model[*id].kind == TypeKind::Record && depth < DEEPEST => {
            format!("({})", fields_outline(model, &model[*id].fields, depth + 1))
        }
        _ => "v".into(),
    }
}
