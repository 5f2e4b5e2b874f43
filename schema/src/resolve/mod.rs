//! Resolves the YAML of a chain into the model. Each pass has its own file.
//!
//! Each pass reports the mistakes that it finds and continues with the valid parts. So one run
//! shows every mistake, and no mistake that is only a consequence of another.

mod body;
mod bounds;
mod change;
mod clashes;
mod codes;
mod containers;
mod cycles;
mod dictionary;
mod examples;
mod format_help;
mod item;
#[doc(hidden)]
pub mod keys;
mod message;
mod named;
pub mod names;
mod overlay;
mod selector;
mod sequence;
mod shape;
mod size;
mod tables;
mod tolerance;

use std::collections::{HashMap, HashSet};

use secs_runtime::MessageId;

use crate::load::{Layer, Node, is_name_character};
use crate::model::{DIALECT_ENUM, Home, ItemDef, ItemId, Model, TypeDef, TypeId};
use crate::report::{Report, Span};
use overlay::Definitions;

/// Returns the model of the last dialect in `layers`. The model is valid only if no error was
/// reported.
pub(crate) fn resolve(layers: &[&Layer], roles: Option<&Node>, report: &mut Report) -> Model {
    clashes::check(layers, report);
    let (model, lapsed) = resolve_last(layers, roles, report);
    // An inherited example that no longer matches is an error only if it did not match in its own
    // dialect either.
    for (index, layer) in layers.iter().enumerate().filter(|(_, layer)| !layer.is_built_in()) {
        if lapsed.iter().any(|&span| layer.contains(span)) {
            let mut own = Report::default();
            resolve_last(&layer.with_its_own(&layers[..index]), roles, &mut own);
            report.adopt(own, examples::MISFIT);
        }
    }
    model
}

fn resolve_last(
    layers: &[&Layer],
    roles: Option<&Node>,
    report: &mut Report,
) -> (Model, Vec<Span>) {
    let Some(layer) = layers.last() else { return Default::default() };
    let definitions = Definitions::of(layers, report);
    let mut resolver = Resolver {
        definitions: &definitions,
        layer,
        chain: layers,
        report,
        model: Model::default(),
        named: HashMap::new(),
        item_spans: Vec::new(),
        type_spans: Vec::new(),
        broken_types: HashSet::new(),
        broken_messages: HashSet::new(),
        lapsed_examples: Vec::new(),
        shared_types: 0,
        home: Home::Messages,
        depth: 0,
        room: Some(size::MAX_MODEL),
    };
    resolver.header();
    resolver.named_items();
    resolver.named_shapes();
    resolver.messages();
    resolver.check_replies();
    let defaults = resolver.dictionary(roles);
    resolver.check_type_names();
    resolver.check_unused_items();
    if resolver.check_cycles() && resolver.check_expansion() {
        resolver.examples();
        resolver.defaults(defaults);
    }
    resolver.sequences();
    (resolver.model, resolver.lapsed_examples)
}

struct Resolver<'a> {
    definitions: &'a Definitions<'a>,
    /// The dialect being resolved, as opposed to those that it inherits from.
    layer: &'a Layer,
    /// That dialect and all the layers that it is applied over.
    chain: &'a [&'a Layer],
    report: &'a mut Report,
    model: Model,
    named: HashMap<&'a str, named::State>,
    /// Where each item and type got its Rust name.
    item_spans: Vec<Span>,
    type_spans: Vec<Span>,
    /// The types and messages that have a mistake, and so cannot be checked further.
    broken_types: HashSet<TypeId>,
    broken_messages: HashSet<MessageId>,
    lapsed_examples: Vec<Span>,
    /// The types below this index belong to named shapes, and the rest to one message each.
    shared_types: usize,
    /// Where the shapes that are being resolved are written.
    home: Home,
    /// How many shapes are being resolved, one inside another.
    depth: usize,
    /// The number of bytes by which the model may still grow. `None` once the limit is exceeded.
    room: Option<usize>,
}

impl Resolver<'_> {
    fn header(&mut self) {
        let header = &self.definitions.header;
        let name = header.text("name", self.report);
        if let Some((name, node)) = name.as_ref().zip(header.get("name"))
            && (name.is_empty() || !name.chars().all(is_name_character))
        {
            self.report
                .error(node.span, format!("`{name}` cannot be the name of a generated file"))
                .help("use letters, digits, `-` and `_`");
        }
        self.model.name = name.unwrap_or_else(|| self.layer.origin.default_name());
        self.model.doc = header.text("doc", self.report);
        for (&stream, node) in self.definitions.streams.iter().filter(|(_, node)| !node.is_null()) {
            let title = node.text(self.report).map(str::trim).filter(|title| !title.is_empty());
            self.model.stream_titles.extend(title.map(|title| (stream, title.into())));
        }
    }

    /// Whether `span` is in a parent dialect. An inherited definition that no longer applies is
    /// dropped without an error.
    fn is_inherited(&self, span: Span) -> bool {
        !self.layer.contains(span)
    }

    fn add_item(&mut self, item: ItemDef, span: Span) -> ItemId {
        self.model.items.push(ItemDef { home: self.home, ..item });
        self.item_spans.push(span);
        ItemId(self.model.items.len() - 1)
    }

    fn add_type(&mut self, definition: TypeDef, span: Span) -> TypeId {
        self.model.types.push(definition);
        self.type_spans.push(span);
        TypeId(self.model.types.len() - 1)
    }

    /// Reports Rust names that clash. Unused types are not generated, so they are not checked.
    fn check_type_names(&mut self) {
        let mut scope = names::Scope::reserving(DIALECT_ENUM);
        for message in &self.model.messages {
            let definition = &self.definitions.messages[&message.id];
            let alias = message.id.to_string();
            scope.declare(&alias, definition.span, self.report);
            if let Some(node) = definition.keys.get("name").filter(|_| message.name.rust != alias) {
                scope.declare(&message.name.rust, node.span, self.report);
            }
        }
        self.declare_types(Home::Messages, &mut scope);
    }

    /// Adds the names of the enums and records that are written in `home` to its scope.
    fn declare_types(&mut self, home: Home, scope: &mut names::Scope) {
        let used = self.model.used();
        for id in used.items.into_iter().filter(|&id| self.model[id].home == home) {
            if let Some(name) = self.model[id].enum_name() {
                scope.declare(&name.rust, self.item_spans[id.0], self.report);
            }
        }
        for id in used.types.into_iter().filter(|&id| self.model[id].home == home) {
            scope.declare(&self.model[id].name.rust, self.type_spans[id.0], self.report);
        }
    }
}
