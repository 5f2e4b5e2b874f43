//! Changes to the structure of a field.

use secs_runtime::codec::Length;
use secs_schema::model::{ItemKind, Model, Optional, Repeat, Shape, TypeId, TypeKind};

use super::walker::{Place, Walker};
use super::{Breaks, Change, Subject, words};

pub const ONE: Length = Length { min: 1, max: 1 };

impl Walker<'_> {
    pub fn shape(&mut self, place: &Place, old: &Shape, new: &Shape) {
        let (before, after) = (self.old, self.new);
        match (old, new) {
            (Shape::Empty, Shape::Empty) => {}
            (Shape::Item(old), Shape::Item(new)) => self.item(place, *old, *new),
            (Shape::Type(old), Shape::Type(new)) if before[*old].kind == after[*new].kind => {
                self.definition(place, *old, *new);
            }
            (Shape::List(old), Shape::List(new)) => self.repeat(place, old, new, "array"),
            (Shape::Array(old), Shape::Array(new)) => self.repeat(place, old, new, "list"),
            (Shape::Optional(old), Shape::Optional(new)) => self.optional(place, old, new),
            _ if words::is_anything(after, new) => {
                self.restructure(place, old, new);
            }
            (_, Shape::Optional(optional)) => {
                self.restructure(place, old, new);
                self.shape(place, old, &optional.present);
            }
            (Shape::Optional(optional), _) => {
                self.restructure(place, old, new).breaking(Breaks::WIRE);
                self.shape(place, &optional.present, new);
            }
            (Shape::List(was), Shape::Array(is)) | (Shape::Array(was), Shape::List(is)) => {
                self.restructure(place, old, new).breaking(Breaks::WIRE);
                self.elements(place, was, is);
            }
            (Shape::Item(_), Shape::Array(array)) => {
                self.packing(place, old, new, narrows(ONE, array.length));
                self.shape(place, old, &array.element);
            }
            (Shape::Array(array), Shape::Item(_)) => {
                self.packing(place, old, new, narrows(array.length, ONE) || array.either_way);
                self.shape(place, &array.element, new);
            }
            (Shape::Empty, Shape::List(list)) => {
                self.restructure(place, old, new).breaking(Breaks::wire_if(list.length.min > 0));
            }
            _ => {
                let is_widened = self.is_a_variant(place, old, new);
                self.restructure(place, old, new).breaking(Breaks::wire_if(!is_widened));
            }
        }
    }

    /// Records that one kind of shape became another.
    fn restructure(&mut self, place: &Place, old: &Shape, new: &Shape) -> &mut Change {
        let rust = words::rust_type(self.old, old) != words::rust_type(self.new, new);
        // A record may become a choice and keep its name.
        let is_redefined = matches!((old, new), (Shape::Type(_), Shape::Type(_)));
        let (old, new) = (words::outline(self.old, old), words::outline(self.new, new));
        self.report(place, "shape", old, new).breaking(Breaks::rust_if(rust || is_redefined))
    }

    /// Records that a single value became an array, or the reverse. Text and byte strings are
    /// arrays already, so for them only the change of format is reported.
    fn packing(&mut self, place: &Place, old: &Shape, new: &Shape, is_narrower: bool) {
        let is_string = |model: &Model, shape: &Shape| match shape {
            Shape::Item(id) => !matches!(model[*id].kind(), ItemKind::Number | ItemKind::Open),
            _ => false,
        };
        if !is_string(self.old, old) && !is_string(self.new, new) {
            self.restructure(place, old, new).breaking(Breaks::wire_if(is_narrower));
        }
    }

    /// Whether `new` is a choice with a variant that accepts everything that `old` accepted.
    fn is_a_variant(&mut self, place: &Place, old: &Shape, new: &Shape) -> bool {
        let after = self.new;
        let Shape::Type(id) = *new else { return false };
        after[id].kind == TypeKind::OneOf
            && after[id].fields.iter().any(|variant| {
                let place = place.field(&variant.name.written);
                self.attempt(&place, |walker| walker.shape(&place, old, &variant.shape))
            })
    }

    fn definition(&mut self, place: &Place, old_id: TypeId, new_id: TypeId) {
        let (before, after) = (self.old, self.new);
        let (old, new) = (&before[old_id], &after[new_id]);
        let [was, is] = [old, new].map(|each| Subject::Shape(each.name.written.clone()));
        let is_shared = before.shared.contains(&old_id) && after.shared.contains(&new_id);
        let is_shared = is_shared && self.is_same(&was, &is);
        if is_shared && self.postpones([&was, &is], [old_id, new_id].map(Shape::Type)) {
            return;
        }
        let place = &if is_shared { Place::of(is) } else { place.clone() };
        let names = [old, new].map(|definition| definition.name.rust.clone());
        self.check(place, "type", names, Breaks::RUST);
        let is_wanted = self.only.as_ref().is_none_or(|only| *only == place.subject);
        if is_wanted && self.enter(old_id, new_id) {
            self.doc(place, &old.doc, &new.doc);
            self.members(place, new.kind, &old.fields, &new.fields);
        }
    }

    fn repeat(&mut self, place: &Place, old: &Repeat, new: &Repeat, other_way: &str) {
        let forms = [old, new].map(|repeat| repeat.either_way.then(|| other_way.to_string()));
        self.check(place, "also", forms, Breaks::wire_if(old.either_way));
        self.elements(place, old, new);
    }

    fn elements(&mut self, place: &Place, old: &Repeat, new: &Repeat) {
        let lengths = [old, new].map(|repeat| words::length(repeat.length));
        self.check(place, "length", lengths, Breaks::wire_if(narrows(old.length, new.length)));
        self.compare(place, "empty", old.empty.clone(), new.empty.clone());
        self.shape(&place.with("[]"), &old.element, &new.element);
    }

    fn optional(&mut self, place: &Place, old: &Optional, new: &Optional) {
        let start = self.changes.len();
        self.shape(place, &old.present, &new.present);
        // By default, an absent value is sent in the item's own format, so it changes with that
        // format.
        let own = words::leading_format(self.old, &old.present) == Some(old.sent)
            && words::leading_format(self.new, &new.present) == Some(new.sent);
        let is_broken = self.changes[start..].iter().any(|change| change.breaks.wire);
        let is_reported = own && (is_broken || self.in_dictionary);
        if !is_reported {
            let sent = [old, new].map(|optional| format!("sent as {}[0]", optional.sent));
            self.check(place, "absent", sent, Breaks::WIRE);
        }
        let read = [old, new].map(|each| format!("read from {}", words::formats(each.absent)));
        self.check(place, "absent", read, Breaks::wire_if(!new.absent.includes(old.absent)));
        self.compare(place, "empty", old.empty.clone(), new.empty.clone());
    }
}

pub fn narrows(old: Length, new: Length) -> bool {
    new.min > old.min || new.max < old.max
}
