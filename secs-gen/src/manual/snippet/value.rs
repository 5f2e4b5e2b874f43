//! An example's values as Rust expressions of the generated types.

use std::collections::BTreeSet;

use proc_macro2::Literal;
use secs_runtime::codec::Quantity;
use secs_runtime::{Format, Item, LocalizedText, Text};
use secs_schema::Data;
use secs_schema::model::{
    Field, ItemDef, ItemKind, Model, OTHER_VARIANT, Shape, TypeDef, TypeKind,
};

use super::expression::Expression::{self, Atom};
use crate::codec::{ident, number_type};

pub struct Writer<'a> {
    model: &'a Model,
    module: String,
    /// The runtime's types that have been named.
    pub imports: BTreeSet<&'static str>,
}

impl<'a> Writer<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, module: super::module_name(model), imports: BTreeSet::new() }
    }

    /// Generated types are not imported, as one may be called `None` or `Item`.
    pub fn path(&self, name: &str) -> String {
        format!("{}::{}", self.module, ident(name))
    }

    pub fn members(
        &mut self,
        fields: &[Field],
        items: &[Item],
        data: &Data,
    ) -> Option<Vec<Expression>> {
        let stored = fields.iter().zip(items).filter(|(field, _)| field.shape != Shape::Empty);
        let member = |(field, item): (&Field, _)| {
            let value = self.value(&field.shape, item, data.get(&field.name.written)?)?;
            Some(value.after(&format!("{}: ", ident(&field.name.rust))))
        };
        stored.map(member).collect()
    }

    fn value(&mut self, shape: &Shape, item: &Item, data: &Data) -> Option<Expression> {
        let model = self.model;
        Some(match (shape, item, data) {
            (Shape::Empty, ..) => Atom("()".into()),
            (Shape::Item(id), ..) => self.item(&model[*id], item)?,
            (Shape::Type(id), ..) => self.definition(&model[*id], item, data)?,
            (Shape::Optional(_), _, Data::Null) => Atom("None".into()),
            (Shape::Optional(optional), ..) => {
                Expression::call("Some", self.value(&optional.present, item, data)?)
            }
            (Shape::Array(repeat), ..) => {
                let Shape::Item(id) = repeat.element else { return None };
                let each = |index| self.scalar(&model[id], item, index);
                match model[id].kind() {
                    ItemKind::Open => self.open(item),
                    _ => Expression::vector((0..item.len()).map(each)),
                }
            }
            (Shape::List(repeat), Item::List(items), Data::List(data)) => {
                let each = |(item, data)| self.value(&repeat.element, item, data);
                Expression::vector(items.iter().zip(data).map(each).collect::<Option<Vec<_>>>()?)
            }
            (Shape::List(_), ..) => return None,
        })
    }

    fn definition(&mut self, definition: &TypeDef, item: &Item, data: &Data) -> Option<Expression> {
        let name = self.path(&definition.name.rust);
        if let (TypeKind::Record, Item::List(items)) = (definition.kind, item) {
            return Some(Expression::structure(
                name,
                self.members(&definition.fields, items, data)?,
            ));
        }
        let mut variants = definition.fields.iter();
        let (variant, data) =
            variants.find_map(|variant| Some((variant, data.get(&variant.name.written)?)))?;
        let name = format!("{name}::{}", ident(&variant.name.rust));
        Some(match &variant.shape {
            Shape::Empty => Atom(name),
            shape => Expression::call(name, self.value(shape, item, data)?),
        })
    }

    fn item(&mut self, definition: &ItemDef, item: &Item) -> Option<Expression> {
        Some(match (definition.kind(), item) {
            (ItemKind::Open, _) => self.open(item),
            (ItemKind::Number, _) => self.scalar(definition, item, 0),
            (ItemKind::Bytes, _) => Expression::vector(numbers(item, "")),
            (_, Item::Ascii(text) | Item::Jis8(text)) => self.text(text),
            (_, Item::Localized(text)) => self.localized(text),
            _ => return None,
        })
    }

    fn scalar(&self, definition: &ItemDef, item: &Item, index: usize) -> Expression {
        let number = number(item, index, "");
        let (Some(codes), Some(Quantity::Integer(value))) =
            (&definition.codes, item.quantity(index))
        else {
            return number;
        };
        let name = self.path(&codes.name.rust);
        match definition.code(value) {
            Some(code) => Atom(format!("{name}::{}", ident(&code.name.rust))),
            None => Expression::call(format!("{name}::{OTHER_VARIANT}"), number),
        }
    }

    fn open(&mut self, item: &Item) -> Expression {
        self.imports.insert("Item");
        let (constructor, argument) = match item {
            Item::List(items) => {
                ("List", Expression::vector(items.iter().map(|item| self.open(item))))
            }
            Item::Ascii(text) => match str::from_utf8(text.as_bytes()) {
                Ok(text) => ("from", Atom(Literal::string(text).to_string())),
                Err(_) => ("from", self.text(text)),
            },
            Item::Jis8(text) => ("Jis8", self.text(text)),
            Item::Localized(text) => ("Localized", self.localized(text)),
            _ if item.is_empty() => {
                self.imports.insert("Format");
                ("empty", Atom(format!("Format::{:?}", item.format())))
            }
            Item::Binary(_) => ("binary", Expression::array(numbers(item, ""))),
            _ => {
                let suffix = format!("_{}", number_type(item.format()));
                let many = || Expression::array(numbers(item, &suffix));
                ("from", if item.len() == 1 { number(item, 0, &suffix) } else { many() })
            }
        };
        Expression::call(format!("Item::{constructor}"), argument)
    }

    fn text(&mut self, text: &Text) -> Expression {
        converted(text.as_bytes()).unwrap_or_else(|| {
            self.imports.insert("Text");
            Atom(format!("Text::from_bytes({})", Literal::byte_string(text.as_bytes())))
        })
    }

    fn localized(&mut self, text: &LocalizedText) -> Expression {
        let Some(code) = text.code() else { return Atom("Default::default()".into()) };
        converted(text.content()).filter(|_| code == LocalizedText::UTF8).unwrap_or_else(|| {
            self.imports.insert("LocalizedText");
            Atom(format!("LocalizedText::new({code}, {})", Literal::byte_string(text.content())))
        })
    }
}

/// `"text".into()`, for bytes that are UTF-8.
fn converted(bytes: &[u8]) -> Option<Expression> {
    Some(Atom(format!("{}.into()", Literal::string(str::from_utf8(bytes).ok()?))))
}

/// The literals for an item's numbers. Only the first has the `suffix`, which sets the type of all.
fn numbers(item: &Item, suffix: &str) -> impl Iterator<Item = Expression> {
    (0..item.len()).map(move |index| number(item, index, if index == 0 { suffix } else { "" }))
}

fn number(item: &Item, index: usize, suffix: &str) -> Expression {
    let kind = number_type(item.format());
    Atom(match (item, item.quantity(index)) {
        (Item::Boolean(truths), _) => truths[index].to_string(),
        (Item::Binary(bytes), _) => format!("0x{:02X}", bytes[index]),
        (_, Some(Quantity::Float(float))) if float.is_nan() => format!("{kind}::NAN"),
        (_, Some(Quantity::Float(f64::INFINITY))) => format!("{kind}::INFINITY"),
        (_, Some(Quantity::Float(f64::NEG_INFINITY))) => format!("{kind}::NEG_INFINITY"),
        (_, Some(Quantity::Float(float))) if item.format() == Format::F4 => {
            format!("{:?}{suffix}", float as f32)
        }
        (_, Some(Quantity::Float(float))) => format!("{float:?}{suffix}"),
        (_, Some(Quantity::Integer(integer))) => format!("{integer}{suffix}"),
        (_, None) => "Default::default()".into(),
    })
}
