//! A value of any shape from [`Data`].

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Data;
use super::item::{self, ItemForm, NamedCode, each, mismatch};
use crate::codec::Result;
use crate::{Encoding, Error, ErrorKind, Format, Item, Step};

/// A source of shapes: a schema's model, or a dictionary's tables.
pub trait Shapes {
    type Shape: 'static;
    /// A record's field, or a variant of a `one_of`.
    type Field: 'static;
    type Code: NamedCode;
    type Value: Value;

    fn form<'a>(&'a self, shape: &'a Self::Shape) -> Form<'a, Self>;

    /// Its name as the schema writes it, and its shape.
    fn field(field: &Self::Field) -> (&str, &Self::Shape);
}

/// The outermost layer of a shape.
pub enum Form<'a, S: Shapes + ?Sized> {
    Item(ItemForm<'a, S::Code>),
    Array(ItemForm<'a, S::Code>),
    List(&'a S::Shape),
    /// An optional shape, with the format of the zero-length item that means "absent".
    Optional(&'a S::Shape, Format),
    Record(&'a [S::Field]),
    OneOf(&'a [S::Field]),
}

/// What the reader builds.
pub trait Value: Sized {
    fn leaf(item: Item) -> Self;
    /// A record's fields, or a list's elements.
    fn many(values: Vec<Self>) -> Self;
    fn variant(index: usize, value: Self) -> Self;
    fn optional(value: Option<Self>, absent: Format) -> Self;
}

impl Value for Item {
    fn leaf(item: Item) -> Self {
        item
    }

    fn many(values: Vec<Self>) -> Self {
        Self::List(values)
    }

    fn variant(_: usize, value: Self) -> Self {
        value
    }

    fn optional(value: Option<Self>, absent: Format) -> Self {
        value.unwrap_or(Self::empty(absent))
    }
}

/// Converts [`Data`] to values. It fails only if a shape cannot hold the data. The codec checks
/// ranges and other rules.
pub struct Parser<'a, S: ?Sized> {
    pub shapes: &'a S,
    pub encoding: Encoding,
}

impl<S: Shapes + ?Sized> Parser<'_, S> {
    pub fn value(&self, shape: &S::Shape, data: &Data) -> Result<S::Value> {
        Ok(match (self.shapes.form(shape), data) {
            (Form::Item(form), _) => Value::leaf(item::parse(&form, data, false, self.encoding)?),
            (Form::Array(form), _) => Value::leaf(item::parse(&form, data, true, self.encoding)?),
            (Form::List(shape), Data::List(elements)) => {
                Value::many(each(elements, |element| self.value(shape, element))?)
            }
            (Form::List(_), _) => return Err(mismatch("a list", data)),
            (Form::Optional(_, absent), Data::Null) => Value::optional(None, absent),
            (Form::Optional(shape, absent), _) => {
                Value::optional(Some(self.value(shape, data)?), absent)
            }
            (Form::Record(fields), _) => Value::many(self.record(fields, data)?),
            (Form::OneOf(variants), _) => self.variant(variants, data)?,
        })
    }

    pub fn record(&self, fields: &[S::Field], data: &Data) -> Result<Vec<S::Value>> {
        let entries = match data {
            Data::Map(entries) => entries.as_slice(),
            Data::Null => &[],
            Data::List(elements) if elements.is_empty() => &[],
            _ => return Err(mismatch(self.expected_fields(fields), data)),
        };
        let keys = entries.iter().map(|(key, _)| key);
        if keys.eq(fields.iter().map(Self::name)) {
            return fields
                .iter()
                .zip(entries)
                .map(|(field, (_, data))| self.field(field, data))
                .collect();
        }
        for (index, (key, _)) in entries.iter().enumerate() {
            let found = if !fields.iter().any(|field| Self::name(field) == key) {
                "an unknown field"
            } else if entries[..index].iter().any(|(earlier, _)| earlier == key) {
                "a field given twice"
            } else {
                continue;
            };
            let error = Error::new(ErrorKind::Mismatch, self.expected_fields(fields), found);
            let key: String = key.escape_debug().take(100).collect();
            return Err(error.within(Step::Field(key.into())));
        }
        let value = |field| self.field(field, data.get(Self::name(field)).unwrap_or(&Data::Null));
        fields.iter().map(value).collect()
    }

    pub fn field(&self, field: &S::Field, data: &Data) -> Result<S::Value> {
        let (name, shape) = S::field(field);
        self.value(shape, data).map_err(|error| error.within(Step::Field(name.to_string().into())))
    }

    fn variant(&self, variants: &[S::Field], data: &Data) -> Result<S::Value> {
        // A variant with no value may be written as its name alone.
        let chosen = data.only_entry().or(data.as_scalar().map(|name| (name, &Data::Null)));
        let found = chosen.and_then(|(name, value)| {
            Some((variants.iter().position(|variant| Self::name(variant) == name)?, value))
        });
        let Some((index, value)) = found else {
            let keys = Self::names(variants.iter());
            return Err(mismatch(format_args!("a map with one of the keys {keys}"), data));
        };
        Ok(Value::variant(index, self.field(&variants[index], value)?))
    }

    fn expected_fields(&self, fields: &[S::Field]) -> String {
        let has_value =
            |field: &&S::Field| !matches!(self.shapes.form(S::field(field).1), Form::Record([]));
        let names = Self::names(fields.iter().filter(has_value));
        if names.is_empty() { "no fields".into() } else { format!("a map of {names}") }
    }

    fn name(field: &S::Field) -> &str {
        S::field(field).0
    }

    fn names<'f>(fields: impl Iterator<Item = &'f S::Field>) -> String {
        fields.map(|field| format!("`{}`", Self::name(field))).collect::<Vec<_>>().join(", ")
    }
}
