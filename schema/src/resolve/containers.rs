//! The shapes that hold one other: `list`, `array` and `optional`.

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};

use super::shape::{ShapeKeys, Site};
use super::{Resolver, bounds, size};
use crate::load::{Keys, Node};
use crate::model::{ItemDef, ItemKind, Optional, Repeat, Shape};
use crate::report::Span;

impl<'a> Resolver<'a> {
    pub(super) fn list(&mut self, shape: &ShapeKeys<'a>, site: &Site) -> Option<Shape> {
        let mut repeat = self.repeat(shape, &site.child("Entry"))?;
        repeat.either_way = self.number(&repeat.element).is_some_and(|item| item.tolerates_packed);
        let mut list = Shape::List(repeat);
        self.also(&mut list, &shape.keys, "array");
        Some(list)
    }

    pub(super) fn array(&mut self, shape: &ShapeKeys<'a>, site: &Site) -> Option<Shape> {
        let repeat = self.repeat(shape, &site.child("Entry"))?;
        let Shape::Item(id) = repeat.element else {
            self.report
                .error(shape.head.value.span, "only an item's values can be packed in an array")
                .help("use `list`");
            return None;
        };
        if !matches!(self.model[id].kind(), ItemKind::Number | ItemKind::Open) {
            if repeat.length == Length::ANY {
                return Some(repeat.element);
            }
            let bounded = ItemDef { inline: true, length: repeat.length, ..self.model[id].clone() };
            self.spend(size::of_item(&bounded), shape.head.span)?;
            return Some(Shape::Item(self.add_item(bounded, shape.head.span)));
        }
        let mut array = Shape::Array(repeat);
        self.also(&mut array, &shape.keys, "list");
        Some(array)
    }

    fn repeat(
        &mut self,
        ShapeKeys { head, keys }: &ShapeKeys<'a>,
        site: &Site,
    ) -> Option<Box<Repeat>> {
        let length = keys.get("length").map(|node| bounds::length(node, self.report));
        let empty = keys.text("empty", self.report);
        let element = self.shape(head.value, site)?;
        let length = length.unwrap_or(Some(Length::ANY))?;
        Some(Box::new(Repeat { element, length, empty, either_way: false }))
    }

    fn also(&mut self, shape: &mut Shape, keys: &Keys<'_>, other: &str) {
        for node in keys.get("also").map_or(&[][..], Node::one_or_many) {
            if node.word(&[(other, ())], self.report).is_some() {
                self.accept_either_way(shape, other, node.span);
            }
        }
    }

    /// Lets a list be read from an array, or the reverse; `other` names the form to accept.
    pub(super) fn accept_either_way(&mut self, shape: &mut Shape, other: &str, span: Span) {
        if let (Shape::List(repeat), "array") | (Shape::Array(repeat), "list") = (shape, other)
            && self.number(&repeat.element).is_some()
        {
            repeat.either_way = true;
        } else if !self.is_inherited(span) {
            let own = if other == "array" { "a `list`" } else { "an `array`" };
            self.report.error(span, format!("`also: {other}` needs {own} of numbers"));
        }
    }

    /// The item that a shape is, if its values can be packed.
    fn number(&self, shape: &Shape) -> Option<&ItemDef> {
        let Shape::Item(id) = *shape else { return None };
        Some(&self.model[id]).filter(|item| match item.kind() {
            ItemKind::Open => !item.formats.and(Formats::NUMBER).is_empty(),
            kind => kind == ItemKind::Number,
        })
    }

    pub(super) fn optional(&mut self, shape: &ShapeKeys<'a>, site: &Site) -> Option<Shape> {
        let ShapeKeys { head, keys } = shape;
        let written = keys.get("absent").map(|node| self.absent_formats(node));
        let empty = keys.text("empty", self.report);
        let present = self.shape(head.value, &Site::new(site.type_name.clone()))?;
        if matches!(present, Shape::Optional(_) | Shape::Empty) {
            self.report.error(head.value.span, "this cannot be told from an absent value");
            return None;
        }
        let (sent, absent) = written.unwrap_or_else(|| Some(self.usual_absence(&present)))?;
        Some(Shape::Optional(Box::new(Optional { present, sent, absent, empty })))
    }

    fn absent_formats(&mut self, node: &Node) -> Option<(Format, Formats)> {
        let words = Format::ALL.map(|format| (format.name(), format));
        let formats: Vec<_> =
            node.one_or_many().iter().map(|n| n.word(&words, self.report)).collect();
        let formats: Vec<_> = formats.into_iter().collect::<Option<_>>()?;
        let first =
            formats.first().copied().or_else(|| node.unexpected("a format", self.report))?;
        Some((first, Formats::of(&formats)))
    }

    fn usual_absence(&self, present: &Shape) -> (Format, Formats) {
        let item = match present {
            Shape::Array(repeat) => &repeat.element,
            other => other,
        };
        match *item {
            // For an item of any format, empty text is a real value, so only an empty list means
            // "absent".
            Shape::Item(id) if self.model[id].formats == Formats::ANY => {
                (Format::List, Formats::of(&[Format::List]))
            }
            Shape::Item(id) => (self.model[id].format, Formats::ANY),
            _ => (Format::List, Formats::ANY),
        }
    }
}
