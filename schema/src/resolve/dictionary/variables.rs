//! Resolves variables, and the shapes of variables and parameters.

use secs_runtime::Encoding;

use super::Index;
use super::rows::Row;
use crate::interpret::compose_value;
use crate::load::{Keys, Node};
use crate::model::{Class, Home, ItemDef, ItemKind, Shape, VariableDef};
use crate::report::Span;
use crate::resolve::examples::locate;
use crate::resolve::shape::Site;
use crate::resolve::tables::{Table, shape_kind};
use crate::resolve::{Resolver, keys, names};

/// A variable's index, and its `default`.
pub struct Unchecked<'a>(usize, &'a Node);

impl<'a> Resolver<'a> {
    pub(super) fn variables(&mut self, index: &Index<'a>) -> Vec<Unchecked<'a>> {
        let mut defaults = Vec::new();
        for (place, row) in index.rows(Table::Variables).iter().enumerate() {
            let site = Site::new(row.heading.name.rust.clone());
            let shape =
                self.value_shape(row.keys.clone().split_off(keys::VARIABLE), row.span, &site);
            let default = row.keys.get("default").filter(|_| shape.is_some());
            defaults.extend(default.map(|node| Unchecked(place, node)));
            let variable = VariableDef {
                heading: row.heading.clone(),
                class: row.class,
                limits: self.limits(index, row, shape.as_ref()),
                shape: shape.unwrap_or(Shape::Empty),
                units: row.keys.text("units", self.report),
                default: None,
                role: row.role.map(str::to_owned),
            };
            self.model.dictionary.variables.push(variable);
        }
        self.declare_types(Home::Variables, &mut names::Scope::default());
        defaults
    }

    /// Resolves the shape that these keys describe. Without any keys, the shape is `any`.
    pub(super) fn value_shape(&mut self, keys: Keys<'a>, span: Span, site: &Site) -> Option<Shape> {
        if shape_kind(&keys).is_some() {
            let keys = self.classify(keys, span, site)?;
            return self.keyed_shape(&keys, site);
        }
        if let Some(entry) = keys.iter().find(|entry| !entry.value.is_null()) {
            self.report
                .error(entry.span, format!("`{}` needs a `format` beside it", entry.name))
                .help(match entry.name {
                    "name" => "the tool's own spelling of a name is `label`",
                    _ => "add one, such as `format: U4`",
                });
            return None;
        }
        Some(Shape::Item(self.add_item(ItemDef::any(), span)))
    }

    fn limits(&mut self, index: &Index<'_>, row: &Row<'_>, shape: Option<&Shape>) -> Option<usize> {
        let entry = row.keys.entry("limits")?;
        let is_number = |shape: &Shape| match *shape {
            Shape::Item(id) => self.model[id].kind() == ItemKind::Number,
            _ => false,
        };
        if row.class != Class::Status || !shape.is_none_or(is_number) {
            let message = "limits can watch only a status variable that is one number or Boolean";
            self.report.error(entry.span, message);
        }
        index.find(Table::Events, entry.value, self.report)
    }

    pub(in crate::resolve) fn defaults(&mut self, defaults: Vec<Unchecked<'_>>) {
        for Unchecked(place, node) in defaults {
            let VariableDef { heading, shape, .. } = &self.model.dictionary.variables[place];
            if self.has_broken_type(shape) {
                continue;
            }
            let error = match compose_value(&self.model, shape, &node.to_data(), Encoding::UTF8) {
                Ok((bytes, findings)) => match findings.findings().first() {
                    Some(finding) => finding.clone(),
                    None => {
                        self.model.dictionary.variables[place].default = Some(bytes);
                        continue;
                    }
                },
                Err(error) => error,
            };
            let name = heading.name.written.as_str();
            let message = format!("the default of `{name}` does not fit it: {error}");
            let (span, row) =
                (locate(node, &error), &self.definitions.tables.rows(Table::Variables));
            if span.file == row[name].span.file {
                self.report.error(span, message)
            } else {
                (self.report.error(row[name].span, message))
                    .related(span, "inherited from here")
                    .help("give it another `default`, or `default: ~`")
            };
        }
    }
}
