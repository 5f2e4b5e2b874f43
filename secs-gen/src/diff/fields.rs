//! Changes to a record's fields and to a choice's variants.

use secs_schema::model::{Field, Shape, TypeKind};

use super::walker::{Place, Walker};
use super::{Breaks, words};

impl Walker<'_> {
    pub fn record(&mut self, place: &Place, old: &[Field], new: &[Field]) {
        self.members(place, TypeKind::Record, old, new);
    }

    /// Compares fields or variants. They are paired by name, and the remaining ones by position.
    pub fn members(&mut self, place: &Place, kind: TypeKind, old: &[Field], new: &[Field]) {
        let aspect = if kind == TypeKind::Record { "field" } else { "variant" };
        let mut added: Vec<_> =
            (0..new.len()).filter(|&at| find(old, &new[at]).is_none()).collect();
        // A record's field that is always `L[0]` is encoded, but has no Rust field.
        let in_rust = |field: &Field| kind == TypeKind::OneOf || field.shape != Shape::Empty;
        for (position, before) in old.iter().enumerate() {
            let here = place.field(&before.name.written);
            if let Some(after) = find(new, before) {
                self.field(place, before, after);
            } else if old.len() == new.len() && added.contains(&position) {
                added.retain(|&at| at != position);
                let after = &new[position];
                if !self.same_field(place, before, after) {
                    let (old, new) =
                        (words::field(self.old, before), words::field(self.new, after));
                    self.report(&here, aspect, old, new).breaking(Breaks::BOTH);
                }
            } else {
                let shape = words::outline(self.old, &before.shape);
                let breaks = Breaks { wire: true, rust: in_rust(before) };
                self.report(&here, aspect, shape, None).breaking(breaks);
            }
        }
        for position in added {
            let after = &new[position];
            // The decoder takes the first variant that matches, so a new variant may match the
            // bytes of an old one that comes after it.
            let shadowed = new[position..].iter().find(|later| find(old, later).is_some());
            let shadowed = shadowed.filter(|_| kind == TypeKind::OneOf);
            let wire = kind == TypeKind::Record || shadowed.is_some();
            let shape = words::outline(self.new, &after.shape);
            let change = self.report(&place.field(&after.name.written), aspect, None, shape);
            change.breaking(Breaks { wire, rust: in_rust(after) }).note =
                shadowed.map(|later| format!("it is tried before {}", later.name.written));
        }
        self.check(place, "order", [kept(old, new), kept(new, old)], Breaks::WIRE);
    }

    /// Compares two fields at the same position. Returns false if they differ in both name and
    /// encoding.
    pub fn same_field(&mut self, parent: &Place, old: &Field, new: &Field) -> bool {
        if old.name.rust == new.name.rust {
            self.field(parent, old, new);
            return true;
        }
        self.attempt(parent, |walker| walker.field(parent, old, new))
    }

    fn field(&mut self, parent: &Place, old: &Field, new: &Field) {
        let place = parent.field(&new.name.written);
        let names = [old, new].map(|field| field.name.written.clone());
        self.check(&place, "name", names, Breaks::rust_if(old.name.rust != new.name.rust));
        self.doc(&place, &old.doc, &new.doc);
        self.shape(&place, &old.shape, &new.shape);
    }
}

fn find<'a>(fields: &'a [Field], like: &Field) -> Option<&'a Field> {
    fields.iter().find(|field| field.name.rust == like.name.rust)
}

/// The names of the `fields` that `others` has too, in order.
fn kept(fields: &[Field], others: &[Field]) -> String {
    let kept = fields.iter().filter(|field| find(others, field).is_some());
    kept.map(|field| field.name.rust.as_str()).collect::<Vec<_>>().join(", ")
}
