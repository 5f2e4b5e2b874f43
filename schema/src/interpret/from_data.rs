//! A body from [`Data`].

use secs_runtime::codec::{self, Result};
use secs_runtime::{Encoding, Error, ErrorKind, Role, Step, Validation};

use super::codec::{Dynamic, Filled, step};
use super::parse_item::{self, each, mismatch};
use super::{Node, Value, has_value};
use crate::Data;
use crate::model::{Body, Field, MessageDef, Model, Shape, TypeKind};

pub struct Composed {
    /// Whose body it is, if each sender has one.
    pub sender: Option<Role>,
    pub body: Vec<u8>,
    pub findings: Validation,
}

pub fn compose(
    model: &Model,
    message: &MessageDef,
    sender: Option<Role>,
    data: &Data,
    encoding: Encoding,
) -> Result<Composed> {
    let parser = Parser { model, encoding };
    let (sender, data) =
        named_sender(message, data).map_or((sender, data), |(who, data)| (Some(who), data));
    let body = message.body(sender.unwrap_or_else(|| likely_sender(&parser, message, data)));
    let encoded = parser.body(body, data).and_then(|nodes| Filled { model, body, nodes }.encode());
    let (bytes, mut findings) = encoded.map_err(|error| error.in_message(message.id))?;
    findings.in_message(message.id);
    Ok(Composed { sender: body.sender, body: bytes, findings })
}

/// One value in a shape as an encoded item, and what it breaks.
pub fn compose_value(
    model: &Model,
    shape: &Shape,
    data: &Data,
    encoding: Encoding,
) -> Result<(Vec<u8>, Validation)> {
    let node = Parser { model, encoding }.node(shape, data)?;
    codec::encode_with(&Dynamic { model, shape }, &node)
}

/// The parts of `{host: fields}` or `{equipment: fields}`.
fn named_sender<'a>(message: &MessageDef, data: &'a Data) -> Option<(Role, &'a Data)> {
    let (key, fields) = data.only_entry()?;
    let sender = [Role::Host, Role::Equipment].into_iter().find(|role| role.to_string() == key)?;
    let is_field = message.fields().any(|field| field.name.written == key);
    (!is_field && message.direction.allows(sender)).then_some((sender, fields))
}

/// The sender whose body fits or, for the sake of the error, has more of the fields.
fn likely_sender(parser: &Parser<'_>, message: &MessageDef, data: &Data) -> Role {
    let fit = |sender: &Role| {
        let body = message.body(*sender);
        let given = body.fields.iter().filter(|field| data.get(&field.name.written).is_some());
        (parser.body(body, data).is_ok(), given.count())
    };
    let senders =
        [Role::Host, Role::Equipment].into_iter().filter(|_| message.has_body_per_sender());
    senders.max_by_key(fit).unwrap_or(Role::Host)
}

struct Parser<'a> {
    model: &'a Model,
    encoding: Encoding,
}

impl Parser<'_> {
    fn body(&self, body: &Body, data: &Data) -> Result<Vec<Node>> {
        let [only] = body.fields.as_slice() else { return self.record(&body.fields, data) };
        if data.get(&only.name.written).is_some() || !has_value(&only.shape) {
            return self.record(&body.fields, data);
        }
        // The bare value will do. If it fails, a map was more likely meant as the fields.
        self.field(only, data).map(|node| vec![node]).or_else(|error| match (data, &only.shape) {
            (Data::Map(_), Shape::Item(_) | Shape::List(_)) => self.record(&body.fields, data),
            _ => Err(error),
        })
    }

    fn record(&self, fields: &[Field], data: &Data) -> Result<Vec<Node>> {
        let entries = match data {
            Data::Map(entries) => entries.as_slice(),
            Data::Null => &[],
            Data::List(elements) if elements.is_empty() => &[],
            _ => return Err(mismatch(expected_fields(fields), data)),
        };
        let keys = entries.iter().map(|(key, _)| key);
        if keys.eq(fields.iter().map(|field| &field.name.written)) {
            return fields
                .iter()
                .zip(entries)
                .map(|(field, (_, data))| self.field(field, data))
                .collect();
        }
        for (index, (key, _)) in entries.iter().enumerate() {
            let found = if !fields.iter().any(|field| field.name.written == *key) {
                "an unknown field"
            } else if entries[..index].iter().any(|(earlier, _)| earlier == key) {
                "a field given twice"
            } else {
                continue;
            };
            let error = Error::new(ErrorKind::Mismatch, expected_fields(fields), found);
            let key: String = key.escape_debug().take(100).collect();
            return Err(error.within(Step::Field(key.into())));
        }
        let value =
            |field: &Field| self.field(field, data.get(&field.name.written).unwrap_or(&Data::Null));
        fields.iter().map(value).collect()
    }

    fn field(&self, field: &Field, data: &Data) -> Result<Node> {
        self.node(&field.shape, data).map_err(|error| error.within(step(field)))
    }

    fn node(&self, shape: &Shape, data: &Data) -> Result<Node> {
        let model = self.model;
        let value = match (shape, data) {
            (Shape::Item(id), _) => {
                Value::Leaf(parse_item::parse(&model[*id], data, false, self.encoding)?)
            }
            (Shape::Array(repeat), _) => {
                let Shape::Item(id) = repeat.element else {
                    unreachable!("an array is of an item")
                };
                Value::Leaf(parse_item::parse(&model[id], data, true, self.encoding)?)
            }
            (Shape::List(repeat), Data::List(elements)) => {
                Value::Many(each(elements, |element| self.node(&repeat.element, element))?)
            }
            (Shape::List(_), _) => return Err(mismatch("a list", data)),
            (Shape::Optional(_), Data::Null) => Value::Optional(None.into()),
            (Shape::Optional(optional), _) => {
                Value::Optional(Some(self.node(&optional.present, data)?).into())
            }
            (Shape::Empty, _) => Value::Many(self.record(&[], data)?),
            (Shape::Type(id), _) if model[*id].kind == TypeKind::Record => {
                Value::Many(self.record(&model[*id].fields, data)?)
            }
            (Shape::Type(id), _) => self.variant(&model[*id].fields, data)?,
        };
        Ok(value.into())
    }

    fn variant(&self, variants: &[Field], data: &Data) -> Result<Value> {
        // A variant with no value may be written as its name alone.
        let chosen = data.only_entry().or(data.as_scalar().map(|name| (name, &Data::Null)));
        let found = chosen.and_then(|(name, value)| {
            Some((variants.iter().position(|variant| variant.name.written == name)?, value))
        });
        let Some((index, value)) = found else {
            return Err(mismatch(
                format_args!("a map with one of the keys {}", names(variants.iter())),
                data,
            ));
        };
        Ok(Value::Variant(index, self.field(&variants[index], value)?.into()))
    }
}

fn expected_fields(fields: &[Field]) -> String {
    match names(fields.iter().filter(|field| has_value(&field.shape))) {
        names if names.is_empty() => "no fields".into(),
        names => format!("a map of {names}"),
    }
}

fn names<'a>(fields: impl Iterator<Item = &'a Field>) -> String {
    fields.map(|field| format!("`{}`", field.name.written)).collect::<Vec<_>>().join(", ")
}
