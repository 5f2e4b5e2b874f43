//! Shapes: which kind a map is, and the kinds that have fields.

use secs_runtime::limits::MAX_DEPTH;

use super::{Resolver, keys, names, size};
use crate::load::{Entry, Keys, Node};
use crate::model::{Field, Name, Shape, TypeDef, TypeId, TypeKind};
use crate::report::Span;

/// The context in which a shape is written.
#[derive(Debug, Clone)]
pub struct Site {
    /// The name for a type that is written here without one.
    pub type_name: String,
    /// Whether this is a message's whole body, and so may name its field.
    pub is_body: bool,
}

impl Site {
    pub fn new(type_name: String) -> Self {
        Self { type_name, is_body: false }
    }

    pub fn child(&self, suffix: &str) -> Self {
        Self::new(format!("{}{}", self.type_name, names::type_name(suffix).rust))
    }
}

/// A shape's map, with its keys checked.
pub struct ShapeKeys<'a> {
    /// The key that says which shape it is.
    pub head: Entry<'a>,
    pub keys: Keys<'a>,
}

/// A record or `one_of` that has an id, and whose fields are still to be resolved.
pub struct Declared<'a> {
    pub id: TypeId,
    fields: &'a Node,
}

impl<'a> Resolver<'a> {
    /// Resolves a shape, or gives `None` if it has a mistake.
    pub(super) fn shape(&mut self, node: &'a Node, site: &Site) -> Option<Shape> {
        let too_deep = |resolver: &mut Self| {
            resolver.report.error(node.span, format!("shapes nest more than {MAX_DEPTH} deep"));
            None
        };
        if self.depth == MAX_DEPTH {
            return too_deep(self);
        }
        self.depth += 1;
        let shape = match node.as_map() {
            Some(_) => self.shape_keys(node, site).and_then(|keys| self.keyed_shape(&keys, site)),
            None => self.reference(node),
        };
        self.depth -= 1;
        shape.and_then(|shape| {
            if shape.layers().count() > MAX_DEPTH { too_deep(self) } else { Some(shape) }
        })
    }

    pub(super) fn shape_keys(&mut self, node: &'a Node, site: &Site) -> Option<ShapeKeys<'a>> {
        let written = Keys::of(node, self.report);
        self.classify(written, node.span, site)
    }

    pub(super) fn classify(
        &mut self,
        written: Keys<'a>,
        span: Span,
        site: &Site,
    ) -> Option<ShapeKeys<'a>> {
        let head = |name| written.iter().find(|entry| entry.name == name);
        let found = keys::SHAPES.iter().find_map(|&(name, more)| Some((head(name)?, more)));
        let Some((head, more)) = found else {
            let kinds: Vec<_> = keys::SHAPES.iter().map(|(name, _)| *name).collect();
            let is_foreign =
                |entry: &Entry<'_>| !["name", "doc", keys::FIELD].contains(&entry.name);
            let (span, name) =
                written.iter().find(is_foreign).map_or((span, ""), |e| (e.span, e.name));
            self.report
                .error(span, "this map does not say which shape it is")
                .choices(name, &kinds);
            return None;
        };
        let field = (site.is_body && head.name != "record").then_some(keys::FIELD);
        let allowed = [&[head.name], more, field.as_slice()].concat();
        let keys = written.allow(&allowed, &format!("this `{}`", head.name), self.report);
        Some(ShapeKeys { head, keys })
    }

    pub(super) fn keyed_shape(&mut self, shape: &ShapeKeys<'a>, site: &Site) -> Option<Shape> {
        let ShapeKeys { head, keys } = shape;
        match head.name {
            "record" if is_empty_map(head.value) => Some(Shape::Empty),
            "record" | "one_of" => {
                let declared = self.declare_type(shape, &site.type_name, head.span, false);
                let id = declared.id;
                self.define_type(declared);
                Some(Shape::Type(id))
            }
            "list" => self.list(shape, site),
            "array" => self.array(shape, site),
            "optional" => self.optional(shape, site),
            "shape" => self.reference(head.value),
            "item" => self.changed_item(shape, site),
            _ => self.item(keys, head.span, None, &site.type_name).map(Shape::Item),
        }
    }

    /// Resolves `{item: NAME}`. If there is any other key besides `doc` and `field`, the result is
    /// a modified copy of the item.
    fn changed_item(
        &mut self,
        ShapeKeys { head, keys }: &ShapeKeys<'a>,
        site: &Site,
    ) -> Option<Shape> {
        let shape = self.reference(head.value)?;
        if keys.iter().all(|entry| ["item", "doc", keys::FIELD].contains(&entry.name)) {
            return Some(shape);
        }
        let name = head.value.as_text()?.trim();
        let Some(original) = self.definitions.items.get(name) else {
            self.report.error(
                head.value.span,
                format!("`{name}` is not an item, so it has no keys to change"),
            );
            return None;
        };
        let mut changed = original.keys.clone();
        // The copy's codes are another enum, which needs another name.
        changed.remove("name");
        changed.overlay(keys);
        self.item(&changed, head.span, Some(name), &site.type_name).map(Shape::Item)
    }

    /// Declares an entry of `shapes` if it is a record or a `one_of`.
    pub(super) fn declare_named_type(&mut self, entry: Entry<'a>) -> Option<Declared<'a>> {
        let has_fields = |key| entry.value.get(key).is_some_and(|fields| !is_empty_map(fields));
        if !has_fields("record") && !has_fields("one_of") {
            return None;
        }
        let shape = self.shape_keys(entry.value, &Site::new(String::new()))?;
        let is_type = matches!(shape.head.name, "record" | "one_of");
        is_type.then(|| self.declare_type(&shape, entry.name, entry.span, true))
    }

    fn declare_type(
        &mut self,
        ShapeKeys { head, keys }: &ShapeKeys<'a>,
        default_name: &str,
        span: Span,
        shared: bool,
    ) -> Declared<'a> {
        let (name, span) =
            match keys.get("name").and_then(|node| Some((self.name(node)?, node.span))) {
                Some(named) => named,
                None => (default_name, span),
            };
        let definition = TypeDef {
            name: names::type_name(name),
            doc: keys.text("doc", self.report),
            kind: if head.name == "record" { TypeKind::Record } else { TypeKind::OneOf },
            fields: Vec::new(),
            shared,
            home: self.home,
        };
        if definition.kind == TypeKind::OneOf && is_empty_map(head.value) {
            self.report.error(head.span, "`one_of` needs at least one variant");
        }
        Declared { id: self.add_type(definition, span), fields: head.value }
    }

    pub(super) fn define_type(&mut self, Declared { id, fields }: Declared<'a>) {
        let site = Site::new(self.model[id].name.rust.clone());
        let (fields, sound) = self.fields(fields, self.model[id].kind, &site);
        if !sound || fields.is_empty() {
            self.broken_types.insert(id);
        }
        self.model.types[id.0].fields = fields;
    }

    /// The fields or variants that resolve, and whether that is all of them.
    pub(super) fn fields(
        &mut self,
        node: &'a Node,
        kind: TypeKind,
        site: &Site,
    ) -> (Vec<Field>, bool) {
        if !size::allows(node.as_map().map_or(0, <[_]>::len), size::FIELDS, node, self.report) {
            return (Vec::new(), false);
        }
        let mut scope = names::Scope::default();
        let mut fields = Vec::new();
        for entry in Keys::of(node, self.report).iter() {
            names::check(entry.name, entry.span, self.report);
            let name = member_name(kind, entry.name);
            scope.declare(&name.rust, entry.span, self.report);
            fields.extend(self.field(name, entry.value, &site.child(entry.name)));
        }
        let sound = node.is_null() || node.as_map().is_some_and(|map| map.len() == fields.len());
        (fields, sound)
    }

    pub(super) fn field(&mut self, name: Name, node: &'a Node, site: &Site) -> Option<Field> {
        self.spend(site.type_name.len(), node.span)?;
        let field = Field { name, shape: self.shape(node, site)?, doc: self.doc_of(node) };
        self.spend(size::of_field(&field), node.span).map(|()| field)
    }

    /// Returns a field's description. A field that refers to a named shape gets that shape's
    /// description.
    pub(super) fn doc_of(&mut self, node: &Node) -> Option<String> {
        let named = node.as_text().and_then(|name| self.definitions.shapes.get(name));
        let doc =
            named.map_or(node, |entry| entry.value).get("doc").filter(|doc| !doc.is_null())?;
        doc.text(self.report).map(|text| text.trim().to_owned())
    }

    /// The text of a `name` or `field` key.
    pub(super) fn name(&mut self, node: &'a Node) -> Option<&'a str> {
        node.text(self.report).inspect(|name| names::check(name, node.span, self.report))
    }
}

pub fn member_name(kind: TypeKind, written: &str) -> Name {
    match kind {
        TypeKind::Record => names::field_name(written),
        TypeKind::OneOf => names::type_name(written),
    }
}

fn is_empty_map(node: &Node) -> bool {
    node.is_null() || node.as_map().is_some_and(<[_]>::is_empty)
}
