//! `change`: an overlay's edits to single fields of an inherited body.

use std::collections::HashSet;

use super::shape::{Site, member_name};
use super::{Resolver, names};
use crate::load::{Entry, Keys, Node};
use crate::model::{Body, Field, Layout, Shape, TypeDef, TypeId, TypeKind};

/// A list of fields that is being edited.
struct Place<'f> {
    fields: &'f mut Vec<Field>,
    kind: TypeKind,
    site: Site,
    /// Whether fields cannot be added or removed, as in a body that is one bare field.
    is_fixed: bool,
}

impl<'a> Resolver<'a> {
    /// Applies one `change` map to the message called `name`. `None` if it has a mistake.
    pub(super) fn change(
        &mut self,
        bodies: &mut [Body],
        changes: &'a Node,
        name: &str,
    ) -> Option<()> {
        let changes = Keys::of(changes, self.report);
        let results: Vec<_> =
            changes.iter().map(|each| self.change_body(bodies, each, name)).collect();
        results.into_iter().collect()
    }

    fn change_body(&mut self, bodies: &mut [Body], change: Entry<'a>, name: &str) -> Option<()> {
        let path: Vec<_> = change.name.split('.').map(str::trim).collect();
        let site = Site::new(name.into());
        let (body, path, site) = match (bodies, path.as_slice()) {
            ([body], path) => (body, path, site),
            ([body, _], [sender @ "host", path @ ..])
            | ([_, body], [sender @ "equipment", path @ ..])
                if !path.is_empty() =>
            {
                (body, path, site.child(sender))
            }
            _ => {
                self.report
                    .error(change.span, "this message has a body for each sender")
                    .help("start the path with `host.` or `equipment.`");
                return None;
            }
        };
        let is_fixed = body.layout != Layout::Record;
        let place = Place { fields: &mut body.fields, kind: TypeKind::Record, site, is_fixed };
        self.edit(place, path, change)
    }

    fn edit(&mut self, place: Place<'_>, path: &[&str], change: Entry<'a>) -> Option<()> {
        let (&name, rest) = path.split_first()?;
        let index = place.fields.iter().position(|field| field.name.written == name);
        let site = place.site.child(name);
        let dropping = change.value.is_null();
        let is_last_variant = place.kind == TypeKind::OneOf && place.fields.len() == 1;
        match index {
            Some(index) if !rest.is_empty() => {
                self.edit_inside(&mut place.fields[index], &site, rest, change)?;
            }
            Some(_) if dropping && (place.is_fixed || is_last_variant) => {
                self.report.error(
                    change.span,
                    format!("`{name}` is all there is, so it cannot be dropped"),
                );
                return None;
            }
            Some(index) if dropping => drop(place.fields.remove(index)),
            Some(index) => {
                let name = place.fields[index].name.clone();
                place.fields[index] = self.field(name, change.value, &site)?;
            }
            None => {
                names::check(name, change.span, self.report);
                let added = member_name(place.kind, name);
                let clashes = place.fields.iter().any(|field| field.name.rust == added.rust);
                if !rest.is_empty() || dropping || place.is_fixed || clashes {
                    let known: Vec<_> =
                        place.fields.iter().map(|field| &*field.name.written).collect();
                    let reported =
                        self.report.error(change.span, format!("there is no field `{name}`"));
                    match known.as_slice() {
                        [] => reported.help("give the message a `body`"),
                        known => reported.choices(name, known),
                    };
                    return None;
                }
                self.check_addition(place.fields, name, change);
                place.fields.push(self.field(added, change.value, &site)?);
            }
        }
        Some(())
    }

    /// Checks whether a new field looks like a mistake. A misspelled name or an incomplete path
    /// adds a field instead of changing one.
    fn check_addition(&mut self, fields: &[Field], name: &str, change: Entry<'_>) {
        const MOST_COMPARED: usize = 2000;
        let parent = change.name.rfind('.').map_or("", |dot| &change.name[..=dot]);
        let mut paths: Vec<_> = fields.iter().map(|field| (parent.to_owned(), field)).collect();
        let (mut next, mut entered) = (0, HashSet::new());
        while let Some((path, field)) = paths.get(next).filter(|_| paths.len() < MOST_COMPARED) {
            if let Shape::Type(id) = *field.shape.innermost()
                && entered.insert(id)
            {
                let path = format!("{path}{}.", field.name.written);
                paths.extend(self.model[id].fields.iter().map(|field| (path.clone(), field)));
            }
            next += 1;
        }
        // Names that differ only in a final number, such as `zone1` and `zone2`, are not
        // misspellings.
        let stem = |name: &str| {
            name.trim_end_matches(|character: char| character.is_ascii_digit()).to_owned()
        };
        let beside = fields.iter().map(|field| field.name.written.as_str());
        let near = self.report.closest(name, beside.filter(|other| stem(other) != stem(name)));
        let meant = near.unwrap_or(name);
        if let Some((path, _)) = paths.iter().find(|(_, field)| field.name.written == meant) {
            self.report.warning(change.span, format!("this adds a field `{name}`")).help(format!(
                "did you mean `{path}{meant}`? If not, write the whole `body` or shape"
            ));
        }
    }

    fn edit_inside(
        &mut self,
        field: &mut Field,
        site: &Site,
        path: &[&str],
        change: Entry<'a>,
    ) -> Option<()> {
        let in_list = field.shape.layers().any(|shape| matches!(shape, Shape::List(_)));
        let Shape::Type(id) = field.shape.innermost_mut() else {
            self.report.error(change.span, format!("`{}` has no fields", field.name.written));
            return None;
        };
        if self.broken_types.contains(id) {
            return None;
        }
        // Other messages may use a named shape, or anything inside one, so the edit goes to a copy.
        if id.0 < self.shared_types {
            *id = self.copy_type(
                *id,
                if in_list { site.child("Entry") } else { site.clone() },
                change,
            );
        }
        let mut fields = self.model[*id].fields.clone();
        let site = Site::new(self.model[*id].name.rust.clone());
        let place =
            Place { fields: &mut fields, kind: self.model[*id].kind, site, is_fixed: false };
        let result = self.edit(place, path, change);
        self.model.types[id.0].fields = fields;
        result
    }

    fn copy_type(&mut self, id: TypeId, site: Site, change: Entry<'a>) -> TypeId {
        let name = names::type_name(&site.type_name);
        self.add_type(TypeDef { name, shared: false, ..self.model[id].clone() }, change.span)
    }
}
