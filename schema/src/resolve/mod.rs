//! From the YAML of a chain to the model, one pass to a file.
//!
//! Each pass reports what it finds and carries on with what is sound, so that one run shows every
//! mistake, and none that merely follows from another.

mod body;
mod bounds;
mod change;
mod codes;
mod containers;
mod cycles;
mod examples;
mod format_help;
mod item;
#[doc(hidden)]
pub mod keys;
mod message;
mod named;
mod names;
mod overlay;
mod sequence;
mod shape;
mod size;

use std::collections::{HashMap, HashSet};

use secs_runtime::MessageId;

use crate::load::{Layer, is_name_character};
use crate::model::{DIALECT_ENUM, ItemDef, ItemId, Model, TypeDef, TypeId};
use crate::report::{Report, Span};
use overlay::Definitions;

/// The model of the last dialect in `layers`. It is sound only if nothing was reported.
pub(crate) fn resolve(layers: &[Layer], report: &mut Report) -> Model {
    let (model, lapsed) = resolve_last(layers, report);
    // An inherited example that does not fit is a mistake if it never fitted its own dialect.
    for (index, layer) in layers.iter().enumerate().filter(|(_, layer)| !layer.is_built_in()) {
        if lapsed.iter().any(|&span| layer.contains(span)) {
            let mut own = Report::default();
            resolve_last(&layers[..=index], &mut own);
            report.adopt(own, examples::MISFIT);
        }
    }
    model
}

fn resolve_last(layers: &[Layer], report: &mut Report) -> (Model, Vec<Span>) {
    let Some(layer) = layers.last() else { return Default::default() };
    let definitions = Definitions::of(layers, report);
    let mut resolver = Resolver {
        definitions: &definitions,
        layer,
        report,
        model: Model::default(),
        named: HashMap::new(),
        item_spans: Vec::new(),
        type_spans: Vec::new(),
        broken_types: HashSet::new(),
        broken_messages: HashSet::new(),
        lapsed_examples: Vec::new(),
        shared_types: 0,
        depth: 0,
        room: Some(size::MAX_MODEL),
    };
    resolver.header();
    resolver.named_items();
    resolver.named_shapes();
    resolver.messages();
    resolver.check_replies();
    resolver.check_type_names();
    resolver.check_unused_items();
    if resolver.check_cycles() && resolver.check_expansion() {
        resolver.examples();
    }
    resolver.sequences();
    (resolver.model, resolver.lapsed_examples)
}

struct Resolver<'a> {
    definitions: &'a Definitions<'a>,
    /// The dialect being resolved, as opposed to those that it inherits from.
    layer: &'a Layer,
    report: &'a mut Report,
    model: Model,
    named: HashMap<&'a str, named::State>,
    /// Where each item and type got its Rust name.
    item_spans: Vec<Span>,
    type_spans: Vec<Span>,
    /// What has a mistake in it, and so cannot be checked further.
    broken_types: HashSet<TypeId>,
    broken_messages: HashSet<MessageId>,
    lapsed_examples: Vec<Span>,
    /// The types below this index belong to named shapes, and the rest to one message each.
    shared_types: usize,
    /// How many shapes are being resolved, one inside another.
    depth: usize,
    /// How many bytes the model may still grow by, until that has run out.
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
    }

    /// Whether `span` is in a parent dialect, where what no longer fits lapses without an error.
    fn is_inherited(&self, span: Span) -> bool {
        !self.layer.contains(span)
    }

    fn add_item(&mut self, item: ItemDef, span: Span) -> ItemId {
        self.model.items.push(item);
        self.item_spans.push(span);
        ItemId(self.model.items.len() - 1)
    }

    fn add_type(&mut self, definition: TypeDef, span: Span) -> TypeId {
        self.model.types.push(definition);
        self.type_spans.push(span);
        TypeId(self.model.types.len() - 1)
    }

    /// Only what a message uses is generated, so only that can clash.
    fn check_type_names(&mut self) {
        let mut scope = names::Scope::reserving(DIALECT_ENUM);
        let used = self.model.used_by(&self.model.messages);
        for message in &self.model.messages {
            let definition = &self.definitions.messages[&message.id];
            let alias = message.id.to_string();
            scope.declare(&alias, definition.span, self.report);
            if let Some(node) = definition.keys.get("name").filter(|_| message.name.rust != alias) {
                scope.declare(&message.name.rust, node.span, self.report);
            }
        }
        for id in used.items {
            if let Some(codes) = &self.model[id].codes {
                scope.declare(&codes.name.rust, self.item_spans[id.0], self.report);
            }
        }
        for id in used.types {
            scope.declare(&self.model[id].name.rust, self.type_spans[id.0], self.report);
        }
    }
}
