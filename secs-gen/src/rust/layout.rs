//! Which module each definition goes in, and in what order.

use std::collections::BTreeMap;

use secs_runtime::dictionary::tables::Tables;
use secs_schema::model::{
    Codes, CommandDef, EventDef, Home, ItemId, MessageDef, Model, ReportDef, Shape, TypeId, Used,
    VariableDef, Words,
};

/// A part of the file that is emitted and formatted separately. This allows parallel work, and
/// limits memory because syntax trees are large.
pub enum Piece<'a> {
    Exports,
    Open(Module),
    Close,
    Message(&'a MessageDef),
    Type(TypeId),
    Codes(ItemId, &'a Codes),
    Rules(ItemId),
    Dialect,
    Words(ItemId, &'a Words),
    /// The codec that variables and parameters of one shape share, and its number.
    Shape(usize, &'a Shape),
    /// With the number of its shape.
    Variable(&'a VariableDef, usize),
    Report(&'a ReportDef),
    Occurrence(&'a EventDef),
    Command(&'a CommandDef),
    Events,
    Alarms,
    Commands,
    Dictionary(&'a Tables),
    /// Types of the external code with this index.
    Reused(usize, Vec<Export>),
}

/// A type of generated code.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Export {
    /// Its public module, unless it is at the top.
    pub module: Option<&'static str>,
    pub name: String,
    /// A message's ID, if that differs from its name.
    pub alias: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Module {
    Stream(u8),
    /// The types that more than one stream uses, or the dictionary.
    Shared,
    /// A constant for each named item.
    Rules,
    Dialect,
    Shapes,
    Variables,
    Reports,
    Events,
    Commands,
    Dictionary,
}

impl Module {
    /// The module's doc comment. Only public modules have one.
    pub fn doc(self) -> Option<&'static str> {
        Some(match self {
            Self::Variables => " The tool's variables, and the types of their values.",
            Self::Reports => " The reports that events carry.",
            Self::Events => " The events as the tool raises them, with their data variables.",
            Self::Commands => " The remote commands, and the types of their parameters.",
            Self::Dictionary => " The tool as a whole.",
            _ => return None,
        })
    }
}

/// Lists the pieces of the whole file. `used` holds the items and types that the file needs.
pub fn pieces<'a>(
    model: &'a Model,
    messages: &[&'a MessageDef],
    used: &Used,
    tables: Option<&'a (Tables, Vec<&'a Shape>)>,
) -> Vec<Piece<'a>> {
    let in_dictionary = &model.used_in(model.dictionary.shapes());
    let streams: Vec<_> = messages.chunk_by(|a, b| a.id.stream() == b.id.stream()).collect();
    let (mut shared, borrowed) =
        (used_by_several(model, &streams), at(model, in_dictionary, Home::Messages));
    shared.items.extend(borrowed.items);
    shared.types.extend(borrowed.types);
    let mut pieces = vec![Piece::Exports];
    let mut module = |module, content| pieces.extend(enclosed(module, content));
    for stream in streams {
        module(Module::Stream(stream[0].id.stream()), stream_pieces(model, stream, &shared));
    }
    module(Module::Shared, types(model, &shared, &mut Used::default()));
    let mut named: Vec<_> = model.named_items().filter(|(id, _)| used.items.contains(id)).collect();
    named.sort_by_key(|(_, item)| &item.name);
    module(Module::Rules, named.into_iter().map(|(id, _)| Piece::Rules(id)).collect());
    module(Module::Dialect, vec![Piece::Dialect]);
    pieces.extend(tables.into_iter().flat_map(|tables| dictionary(model, in_dictionary, tables)));
    pieces
}

/// Lists the pieces of the dictionary's modules. `used` holds the items and types that its rows
/// need, and `shapes` holds their distinct shapes.
fn dictionary<'a>(
    model: &'a Model,
    used: &Used,
    (tables, shapes): &'a (Tables, Vec<&'a Shape>),
) -> impl Iterator<Item = Piece<'a>> {
    let (rows, own) =
        (&model.dictionary, |home| types(model, &at(model, used, home), &mut Used::default()));
    let variables = rows.variables.iter().zip(&tables.variables);
    let variables = variables.map(|(variable, row)| Piece::Variable(variable, row.shape));
    let commands = rows.commands.iter().map(Piece::Command);
    let modules = [
        (Module::Variables, variables.chain(own(Home::Variables)).collect()),
        (Module::Reports, rows.reports.iter().map(Piece::Report).collect()),
        (Module::Events, rows.events.iter().map(Piece::Occurrence).collect()),
        (Module::Commands, commands.chain(own(Home::Commands)).collect()),
        (
            Module::Shapes,
            shapes.iter().enumerate().map(|(at, shape)| Piece::Shape(at, shape)).collect(),
        ),
        (
            Module::Dictionary,
            vec![Piece::Events, Piece::Alarms, Piece::Commands, Piece::Dictionary(tables)],
        ),
    ];
    modules.into_iter().flat_map(|(module, content)| enclosed(module, content))
}

fn enclosed(module: Module, content: Vec<Piece<'_>>) -> impl Iterator<Item = Piece<'_>> {
    [Piece::Open(module)].into_iter().chain(content).chain([Piece::Close])
}

/// The items and types in `used` that are defined in `home`.
fn at(model: &Model, used: &Used, home: Home) -> Used {
    Used {
        items: used.items.iter().copied().filter(|&id| model[id].home == home).collect(),
        types: used.types.iter().copied().filter(|&id| model[id].home == home).collect(),
    }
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

/// The records, choices and enums in `wanted` that have not been `placed`.
fn types<'a>(model: &'a Model, wanted: &Used, placed: &mut Used) -> Vec<Piece<'a>> {
    let types = wanted.types.iter().copied().filter(|id| placed.types.insert(*id));
    let items = wanted.items.iter().copied().filter(|id| placed.items.insert(*id));
    let enums = items.filter_map(|id| {
        let codes = model[id].codes.as_ref().map(|codes| Piece::Codes(id, codes));
        codes.or_else(|| Some(Piece::Words(id, model[id].words.as_ref()?)))
    });
    types.map(Piece::Type).chain(enums).collect()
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
