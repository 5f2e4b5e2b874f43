//! The smallest valid value of a body, for a message that has no example.

use secs_runtime::codec::{Number, Quantity, Range, encode_with, with_number};
use secs_runtime::limits::{MAX_ITEMS, MAX_LENGTH};
use secs_runtime::{Clock, Date, Format, Item, LocalizedText, Text, Time};

use super::codec::{Dynamic, Filled};
use super::{Node, Value};
use crate::model::{Body, Field, ItemDef, ItemKind, Model, Shape, TypeId, TypeKind};

/// Returns the smallest valid body, or `None` if the rules allow no body or only a very large one.
pub fn smallest(model: &Model, body: &Body) -> Option<Vec<u8>> {
    let nodes = Sampler::new(model).fields(&body.fields)?;
    let (bytes, findings) = Filled { model, body, nodes }.encode().ok()?;
    findings.is_ok().then_some(bytes)
}

/// Like [`smallest`], for one value.
pub fn smallest_value(model: &Model, shape: &Shape) -> Option<Vec<u8>> {
    let node = Sampler::new(model).node(shape)?;
    let (bytes, findings) = encode_with(&Dynamic { model, shape }, &node).ok()?;
    findings.is_ok().then_some(bytes)
}

struct Sampler<'a> {
    model: &'a Model,
    /// The types that are being built. To end recursion, none of them may be entered again.
    path: Vec<TypeId>,
    items_left: usize,
    bytes_left: usize,
}

impl<'a> Sampler<'a> {
    fn new(model: &'a Model) -> Self {
        Self { model, path: Vec::new(), items_left: MAX_ITEMS, bytes_left: MAX_LENGTH }
    }

    fn fields(&mut self, fields: &[Field]) -> Option<Vec<Node>> {
        fields.iter().map(|field| self.node(&field.shape)).collect()
    }

    fn node(&mut self, shape: &Shape) -> Option<Node> {
        self.items_left = self.items_left.checked_sub(1)?;
        let model = self.model;
        let value = match shape {
            Shape::Item(id) => self.leaf(&model[*id], None)?,
            Shape::Array(repeat) => {
                let Shape::Item(id) = repeat.element else { return None };
                self.leaf(&model[id], Some(repeat.length.min))?
            }
            Shape::List(repeat) => Value::Many(
                (0..repeat.length.min)
                    .map(|_| self.node(&repeat.element))
                    .collect::<Option<_>>()?,
            ),
            // An absent value usually means a refusal, so an optional code is included.
            Shape::Optional(optional) => Value::Optional(Box::new(match optional.present {
                Shape::Item(id) if model[id].codes.is_some() => self.node(&optional.present),
                _ => None,
            })),
            Shape::Empty => Value::Many(Vec::new()),
            Shape::Type(id) if self.path.contains(id) => return None,
            Shape::Type(id) => {
                self.path.push(*id);
                let fields = &model[*id].fields;
                let value = match model[*id].kind {
                    TypeKind::Record => self.fields(fields).map(Value::Many),
                    TypeKind::OneOf => fields.iter().enumerate().find_map(|(index, variant)| {
                        Some(Value::Variant(index, self.node(&variant.shape)?.into()))
                    }),
                };
                self.path.pop();
                value?
            }
        };
        Some(value.into())
    }

    /// An item, or an array of `count` values.
    fn leaf(&mut self, item: &ItemDef, count: Option<usize>) -> Option<Value> {
        let length = item.length.min.max(count.unwrap_or(0));
        self.bytes_left =
            self.bytes_left.checked_sub(length.max(item.pad) * item.format.width())?;
        let leaf = match item.format {
            Format::List => Item::list(vec![Item::empty(Format::List); length]),
            Format::Ascii => Item::Ascii(text(item, length)?),
            Format::Jis8 => Item::Jis8(text(item, length)?),
            Format::Localized => LocalizedText::from(&*"x".repeat(length)).into(),
            Format::Binary if item.kind() != ItemKind::Number => Item::binary(vec![0; length]),
            format => with_number!(format, |Type, wrap| {
                wrap(vec![number::<Type>(item)?; count.unwrap_or(1)].into())
            }),
        };
        Some(Value::Leaf(leaf))
    }
}

fn text(item: &ItemDef, length: usize) -> Option<Text> {
    if let Some(value) = item.values.first() {
        return Some(value.as_str().into());
    }
    let (date, time) = (Date::new(2000, 1, 1)?, Time::new(0, 0, 0, 0)?);
    let clock = item.clock.first().and_then(|&form| Clock::new(form, date, time));
    Some(clock.map_or_else(|| "x".repeat(length).into(), |clock| clock.text().clone()))
}

/// A success code, another code, or the value in range that is nearest to zero.
fn number<T: Number>(item: &ItemDef) -> Option<T> {
    let table = || item.codes.iter().flat_map(|codes| &codes.table);
    let quantity = match (table().find(|code| code.success).or(table().next()), item.range) {
        (Some(code), _) => Quantity::Integer(code.value),
        (_, Some(Range::Integer(min, max))) => Quantity::Integer(0.clamp(min, max)),
        (_, Some(Range::Float(min, max))) if item.format == Format::F4 => {
            (0_f64.clamp(min, max) as f32).quantity()
        }
        (_, Some(Range::Float(min, max))) => Quantity::Float(0_f64.clamp(min, max)),
        (None, None) => Quantity::Integer(0),
    };
    T::from_quantity(quantity)
}
