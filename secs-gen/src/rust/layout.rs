//! Which module each definition goes in, and in what order.

use std::collections::BTreeMap;

use secs_schema::model::{Codes, ItemId, MessageDef, Model, TypeId, Used};

/// A part of the file that is emitted and printed by itself. Syntax trees are large, so that
/// bounds the memory as well as sharing out the work.
pub enum Piece<'a> {
    Exports,
    Open(Module),
    Close,
    Message(&'a MessageDef),
    Type(TypeId),
    Codes(ItemId, &'a Codes),
    Rules(ItemId),
    Dialect,
}

#[derive(Clone, Copy)]
pub enum Module {
    Stream(u8),
    /// The types that more than one stream uses.
    Shared,
    /// A constant for each named item.
    Rules,
    Dialect,
}

/// The whole file for `messages`, which use `used`.
pub fn pieces<'a>(model: &'a Model, messages: &[&'a MessageDef], used: &Used) -> Vec<Piece<'a>> {
    let streams: Vec<_> = messages.chunk_by(|a, b| a.id.stream() == b.id.stream()).collect();
    let shared = used_by_several(model, &streams);
    let mut pieces = vec![Piece::Exports];
    let mut module = |module, content: Vec<Piece<'a>>| {
        pieces.extend([Piece::Open(module)].into_iter().chain(content).chain([Piece::Close]));
    };
    for stream in streams {
        module(Module::Stream(stream[0].id.stream()), stream_pieces(model, stream, &shared));
    }
    module(Module::Shared, types(model, &shared, &mut Used::default()));
    let mut named: Vec<_> = model.named_items().filter(|(id, _)| used.items.contains(id)).collect();
    named.sort_by_key(|(_, item)| &item.name);
    module(Module::Rules, named.into_iter().map(|(id, _)| Piece::Rules(id)).collect());
    module(Module::Dialect, vec![Piece::Dialect]);
    pieces
}

/// Each message, followed by the types that it is the first to use.
fn stream_pieces<'a>(
    model: &'a Model,
    messages: &[&'a MessageDef],
    shared: &Used,
) -> Vec<Piece<'a>> {
    let (mut pieces, mut placed) = (Vec::new(), shared.clone());
    for &message in messages {
        pieces.push(Piece::Message(message));
        pieces.extend(types(model, &model.used_by([message]), &mut placed));
    }
    pieces
}

/// The records, choices and code enums in `wanted` that have not been `placed`.
fn types<'a>(model: &'a Model, wanted: &Used, placed: &mut Used) -> Vec<Piece<'a>> {
    let types = wanted.types.iter().copied().filter(|id| placed.types.insert(*id));
    let items = wanted.items.iter().copied().filter(|id| placed.items.insert(*id));
    let codes = items.filter_map(|id| Some(Piece::Codes(id, model[id].codes.as_ref()?)));
    types.map(Piece::Type).chain(codes).collect()
}

fn used_by_several(model: &Model, streams: &[&[&MessageDef]]) -> Used {
    let (mut items, mut types) = (BTreeMap::new(), BTreeMap::new());
    for stream in streams {
        let used = model.used_by(stream.iter().copied());
        used.items.into_iter().for_each(|id| *items.entry(id).or_insert(0) += 1);
        used.types.into_iter().for_each(|id| *types.entry(id).or_insert(0) += 1);
    }
    Used {
        items: items.into_iter().filter(|(_, users)| *users > 1).map(|(id, _)| id).collect(),
        types: types.into_iter().filter(|(_, users)| *users > 1).map(|(id, _)| id).collect(),
    }
}
