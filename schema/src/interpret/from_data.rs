//! Encodes a message body from [`Data`].

use secs_runtime::codec::data::item::{ItemForm, NamedCode};
use secs_runtime::codec::data::shape::{self, Form, Parser, Shapes};
use secs_runtime::codec::{self, Result};
use secs_runtime::{Encoding, Format, Item, Role, Validation};

use super::codec::{Dynamic, Filled};
use super::{Node, Value, has_value};
use crate::Data;
use crate::model::{Body, CodeDef, Field, ItemDef, ItemKind, MessageDef, Model, Shape, TypeKind};

pub struct Composed {
    /// The sender whose body was used, if the message has a body for each sender.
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
    let parser = Parser { shapes: &Modelled(model), encoding };
    let (sender, data) =
        named_sender(message, data).map_or((sender, data), |(who, data)| (Some(who), data));
    let body = message.body(sender.unwrap_or_else(|| likely_sender(&parser, message, data)));
    let encoded =
        parse_body(&parser, body, data).and_then(|nodes| Filled { model, body, nodes }.encode());
    let (bytes, mut findings) = encoded.map_err(|error| error.in_message(message.id))?;
    findings.in_message(message.id);
    Ok(Composed { sender: body.sender, body: bytes, findings })
}

/// Encodes one value of this shape as an item, and returns it with its validation findings.
pub fn compose_value(
    model: &Model,
    shape: &Shape,
    data: &Data,
    encoding: Encoding,
) -> Result<(Vec<u8>, Validation)> {
    let node = Parser { shapes: &Modelled(model), encoding }.value(shape, data)?;
    codec::encode_with(&Dynamic { model, shape }, &node)
}

/// The parts of `{host: fields}` or `{equipment: fields}`.
fn named_sender<'a>(message: &MessageDef, data: &'a Data) -> Option<(Role, &'a Data)> {
    let (key, fields) = data.only_entry()?;
    let sender = [Role::Host, Role::Equipment].into_iter().find(|role| role.to_string() == key)?;
    let is_field = message.fields().any(|field| field.name.written == key);
    (!is_field && message.direction.allows(sender)).then_some((sender, fields))
}

/// Returns the sender whose body matches the data. If neither matches, returns the one whose body
/// has more of the given fields, which gives the more useful error.
fn likely_sender(parser: &Parser<'_, Modelled<'_>>, message: &MessageDef, data: &Data) -> Role {
    let fit = |sender: &Role| {
        let body = message.body(*sender);
        let given = body.fields.iter().filter(|field| data.get(&field.name.written).is_some());
        (parse_body(parser, body, data).is_ok(), given.count())
    };
    let senders =
        [Role::Host, Role::Equipment].into_iter().filter(|_| message.has_body_per_sender());
    senders.max_by_key(fit).unwrap_or(Role::Host)
}

fn parse_body(parser: &Parser<'_, Modelled<'_>>, body: &Body, data: &Data) -> Result<Vec<Node>> {
    let [only] = body.fields.as_slice() else { return parser.record(&body.fields, data) };
    if data.get(&only.name.written).is_some() || !has_value(&only.shape) {
        return parser.record(&body.fields, data);
    }
    // The value of the only field may be given without its name. If that fails to parse and the
    // data is a map, the map was probably meant as named fields.
    parser.field(only, data).map(|node| vec![node]).or_else(|error| match (data, &only.shape) {
        (Data::Map(_), Shape::Item(_) | Shape::List(_)) => parser.record(&body.fields, data),
        _ => Err(error),
    })
}

/// Adapts a model for the runtime's parser of `Data`.
pub(super) struct Modelled<'m>(pub &'m Model);

impl Shapes for Modelled<'_> {
    type Shape = Shape;
    type Field = Field;
    type Code = CodeDef;
    type Value = Node;

    fn form<'a>(&'a self, shape: &'a Shape) -> Form<'a, Self> {
        let model = self.0;
        match shape {
            Shape::Item(id) => Form::Item(item_form(&model[*id])),
            Shape::Array(repeat) => {
                let Shape::Item(id) = repeat.element else {
                    unreachable!("an array is of an item")
                };
                Form::Array(item_form(&model[id]))
            }
            Shape::List(repeat) => Form::List(&repeat.element),
            Shape::Optional(optional) => Form::Optional(&optional.present, optional.sent),
            Shape::Empty => Form::Record(&[]),
            Shape::Type(id) if model[*id].kind == TypeKind::Record => {
                Form::Record(&model[*id].fields)
            }
            Shape::Type(id) => Form::OneOf(&model[*id].fields),
        }
    }

    fn field(field: &Field) -> (&str, &Shape) {
        (&field.name.written, &field.shape)
    }
}

fn item_form(item: &ItemDef) -> ItemForm<'_, CodeDef> {
    ItemForm {
        format: item.format,
        formats: item.formats,
        accept: item.accept,
        is_number: item.kind() == ItemKind::Number,
        codes: item.codes.as_ref().map_or(&[], |codes| &codes.table),
    }
}

impl NamedCode for CodeDef {
    fn value(&self) -> i128 {
        self.value
    }

    fn names(&self) -> [&str; 2] {
        [&self.name.written, &self.name.rust]
    }
}

impl shape::Value for Node {
    fn leaf(item: Item) -> Self {
        Value::Leaf(item).into()
    }

    fn many(nodes: Vec<Self>) -> Self {
        Value::Many(nodes).into()
    }

    fn variant(index: usize, node: Self) -> Self {
        Value::Variant(index, node.into()).into()
    }

    fn optional(node: Option<Self>, _: Format) -> Self {
        Value::Optional(node.into()).into()
    }
}
