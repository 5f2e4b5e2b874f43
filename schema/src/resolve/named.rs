//! The items and shapes that are defined by name, and references to them.

use std::collections::HashSet;

use super::shape::Site;
use super::{Resolver, format_help, item, names, size};
use crate::load::{Keys, Node};
use crate::model::{ItemDef, ItemId, Shape, formats_named};
use crate::report::Span;

#[derive(Debug, Clone)]
pub enum State {
    /// The name is being resolved. Reaching it again means that there is a cycle.
    Open,
    Resolved(Shape),
    /// It has a mistake, which has been reported.
    Broken,
}

impl<'a> Resolver<'a> {
    pub(super) fn named_items(&mut self) {
        for (&name, definition) in &self.definitions.items {
            names::check(name, definition.span, self.report);
            let errors = self.report.error_count();
            if !definition.keys.has("format") {
                // This is probably a change to an inherited item whose name is misspelled.
                let others = self.definitions.items.keys().filter(|other| **other != name);
                self.report
                    .error(
                        definition.span,
                        format!("`{name}` is not inherited and has no `format`"),
                    )
                    .suggest(name, others);
            }
            let id = (self.report.error_count() == errors)
                .then(|| self.item(&definition.keys, definition.span, Some(name), name))
                .flatten();
            if let Some(id) = id {
                self.model.items[id.0].inline = false;
            }
            self.named
                .insert(name, id.map_or(State::Broken, |id| State::Resolved(Shape::Item(id))));
        }
    }

    /// Resolves an item's keys, or gives `None` if they have a mistake.
    pub(super) fn item(
        &mut self,
        keys: &Keys<'_>,
        span: Span,
        name: Option<&str>,
        type_name: &str,
    ) -> Option<ItemId> {
        self.spend(0, span)?;
        let errors = self.report.error_count();
        let item = item::resolve(keys, span, type_name, self.home, self.report)?;
        self.spend(size::of_item(&item), span)?;
        let span = keys.get("name").map_or(span, |node| node.span);
        let item = ItemDef { name: name.map(str::to_owned), ..item };
        (self.report.error_count() == errors).then(|| self.add_item(item, span))
    }

    pub(super) fn named_shapes(&mut self) {
        // Records and choices get their ids first, so that they can refer to each other.
        let mut types = Vec::new();
        for (&name, entry) in &self.definitions.shapes {
            names::check(name, entry.span, self.report);
            if let Some(declared) = self.declare_named_type(*entry) {
                self.named.insert(name, State::Resolved(Shape::Type(declared.id)));
                types.push(declared);
            }
        }
        for (&name, entry) in &self.definitions.shapes {
            self.alias(name, entry.span);
        }
        for declared in types {
            self.define_type(declared);
        }
    }

    /// Returns the shape that a name refers to, and resolves it on first use.
    fn alias(&mut self, name: &'a str, used_at: Span) -> Option<Shape> {
        match self.named.get(name) {
            Some(State::Resolved(shape)) => return Some(shape.clone()),
            Some(State::Broken) => return None,
            Some(State::Open) => {
                self.report
                    .error(used_at, format!("cycle: `{name}` is defined in terms of itself"))
                    .help("a shape can contain itself only through a `list` in a `record` or `one_of`");
                return None;
            }
            None => {}
        }
        self.named.insert(name, State::Open);
        let site = Site::new(names::type_name(name).rust);
        let shape = self.shape(self.definitions.shapes[name].value, &site);
        self.named.insert(name, shape.clone().map_or(State::Broken, State::Resolved));
        shape
    }

    /// Resolves the name of an item, a shape or a format.
    pub(super) fn reference(&mut self, node: &'a Node) -> Option<Shape> {
        let name = node.as_text().filter(|_| !node.is_null());
        let name = name.or_else(|| node.unexpected("a shape", self.report))?.trim();
        let definitions = self.definitions;
        if definitions.items.contains_key(name) || definitions.shapes.contains_key(name) {
            return self.alias(name, node.span);
        }
        if formats_named(name).is_some() {
            let keys = Keys::or_short_for("format", node, self.report);
            return self.item(&keys, node.span, None, "").map(Shape::Item);
        }
        self.report
            .error(node.span, format!("no item or shape is named `{name}`"))
            .suggest(name, definitions.items.keys().chain(definitions.shapes.keys()))
            .help(
                format_help::advice(name).unwrap_or("define it under `items` or `shapes`".into()),
            );
        None
    }

    /// Checks for new items that nothing uses. A change to an inherited item with a misspelled name
    /// defines such an item, and has no other effect.
    pub(super) fn check_unused_items(&mut self) {
        if self.report.has_errors() || self.layer.is_built_in() {
            return;
        }
        let used = self.model.used().items;
        let used: Vec<_> = used.iter().filter_map(|&id| self.model[id].name.as_deref()).collect();
        let is_used: HashSet<_> = used.iter().collect();
        let items = &self.definitions.items;
        let inherited = |name: &&&str| self.is_inherited(items[**name].span);
        let candidates: Vec<_> = used.iter().filter(inherited).collect();
        for (name, definition) in items {
            if self.layer.contains(definition.span)
                && definition.keys.is_original()
                && !is_used.contains(name)
                && let Some(meant) = self.report.closest(name, &candidates)
            {
                let message = format!("`{name}` is a new item that no message uses");
                let reported = self.report.warning(definition.span, message);
                reported.help(format!("did you mean to change `{meant}`?"));
            }
        }
    }
}
