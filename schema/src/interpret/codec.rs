//! The model's shapes as the runtime's codecs.

use secs_runtime::codec::{self, Array, Codec, Decoder, List, Optional, Result, Rules};
use secs_runtime::{Format, Item, LocalizedText, Step, Text, Validation};

use super::{Node, Value};
use crate::model::{Body, Field, ItemDef, ItemKind, Layout, Model, Repeat, Shape, TypeKind};

const OWN_SHAPE: &str = "a node is only ever used with the shape that it was made from";

#[derive(Clone, Copy)]
pub struct Dynamic<'a> {
    pub model: &'a Model,
    pub shape: &'a Shape,
}

/// Evaluates `$action` with `$number` as the Rust type of a format, and `$wrap` as its variant.
macro_rules! with_number {
    ($format:expr, |$number:ident, $wrap:ident| $action:expr) => {
        with_number!($format, $number, $wrap, $action;
            Binary u8, Boolean bool, I1 i8, I2 i16, I4 i32, I8 i64,
            U1 u8, U2 u16, U4 u32, U8 u64, F4 f32, F8 f64)
    };
    ($format:expr, $number:ident, $wrap:ident, $action:expr; $($variant:ident $type:ty),+) => {
        match $format {
            $(Format::$variant => {
                type $number = $type;
                let $wrap = Item::$variant;
                $action
            })+
            other => unreachable!("{other} is not a number"),
        }
    };
}
pub(super) use with_number;

impl<'a> Dynamic<'a> {
    fn of(self, shape: &'a Shape) -> Self {
        Self { shape, ..self }
    }

    fn list(self, repeat: &'a Repeat) -> List<Self> {
        let list = List::new(self.of(&repeat.element)).length(repeat.length.min, repeat.length.max);
        if repeat.either_way { list.also_array() } else { list }
    }

    fn optional(self, optional: &'a crate::model::Optional) -> Optional<Self> {
        Optional::new(self.of(&optional.present), optional.sent, optional.absent)
    }

    fn with_array<T>(self, repeat: &Repeat, action: impl FnOnce(&ItemDef, Array<'_>) -> T) -> T {
        let Shape::Item(id) = repeat.element else { unreachable!("an array is of an item") };
        self.model[id].with_rules(|rules| {
            let array = Array::new(rules).length(repeat.length.min, repeat.length.max);
            action(&self.model[id], if repeat.either_way { array.also_list() } else { array })
        })
    }

    fn read_value(self, decoder: &mut Decoder<'_>) -> Result<Value> {
        let model = self.model;
        Ok(match self.shape {
            Shape::Item(id) => {
                Value::Leaf(model[*id].with_rules(|rules| read_item(&model[*id], rules, decoder))?)
            }
            Shape::Array(repeat) => {
                Value::Leaf(self.with_array(repeat, |item, array| match item.kind() {
                    ItemKind::Open => array.read(decoder),
                    _ => with_number!(item.format, |Number, wrap| {
                        Codec::<Vec<Number>>::read(&array, decoder)
                            .map(|values| wrap(values.into()))
                    }),
                })?)
            }
            Shape::List(repeat) => Value::Many(self.list(repeat).read(decoder)?),
            Shape::Optional(optional) => {
                Value::Optional(self.optional(optional).read(decoder)?.into())
            }
            Shape::Empty => Value::Many(read_record(model, &[], decoder)?),
            Shape::Type(id) if model[*id].kind == TypeKind::Record => {
                Value::Many(read_record(model, &model[*id].fields, decoder)?)
            }
            Shape::Type(id) => {
                let variants = &model[*id].fields;
                let read = |index: usize, decoder: &mut Decoder<'_>| {
                    Ok(Value::Variant(index, read_field(model, &variants[index], decoder)?.into()))
                };
                codec::choose(decoder, variants.len(), read, |value, found| {
                    self.check_value(value, found)
                })?
            }
        })
    }

    fn check_value(self, value: &Value, findings: &mut Validation) -> usize {
        let model = self.model;
        match (self.shape, value) {
            (Shape::Item(id), Value::Leaf(item)) => {
                model[*id].with_rules(|rules| rules.check(item, findings))
            }
            (Shape::Array(repeat), Value::Leaf(item)) => {
                self.with_array(repeat, |_, array| array.check(item, findings))
            }
            (Shape::List(repeat), Value::Many(nodes)) => self.list(repeat).check(nodes, findings),
            (Shape::Optional(optional), Value::Optional(node)) => {
                self.optional(optional).check(node, findings)
            }
            (Shape::Empty, _) => codec::record_size([]),
            (Shape::Type(id), Value::Many(nodes)) => {
                codec::record_size(check_fields(model, &model[*id].fields, nodes, findings))
            }
            (Shape::Type(id), Value::Variant(index, node)) => {
                check_field(model, &model[*id].fields[*index], node, findings)
            }
            _ => unreachable!("{OWN_SHAPE}"),
        }
    }
}

impl Codec<Node> for Dynamic<'_> {
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Node> {
        let offset = Some(decoder.offset());
        Ok(Node { offset, value: self.read_value(decoder)? })
    }

    fn check(&self, node: &Node, findings: &mut Validation) -> usize {
        match node.offset {
            Some(offset) => findings.at(offset, |findings| self.check_value(&node.value, findings)),
            None => self.check_value(&node.value, findings),
        }
    }

    fn write(&self, node: &Node, out: &mut Vec<u8>) {
        let model = self.model;
        match (self.shape, &node.value) {
            (Shape::Item(id), Value::Leaf(item)) => {
                model[*id].with_rules(|rules| rules.write(item, out))
            }
            (Shape::Array(repeat), Value::Leaf(item)) => {
                self.with_array(repeat, |_, array| array.write(item, out))
            }
            (Shape::List(repeat), Value::Many(nodes)) => self.list(repeat).write(nodes, out),
            (Shape::Optional(optional), Value::Optional(node)) => {
                self.optional(optional).write(node, out)
            }
            (Shape::Empty, _) => codec::write_record(0, out),
            (Shape::Type(id), Value::Many(nodes)) => {
                codec::write_record(nodes.len(), out);
                write_fields(model, &model[*id].fields, nodes, out);
            }
            (Shape::Type(id), Value::Variant(index, node)) => {
                self.of(&model[*id].fields[*index].shape).write(node, out);
            }
            _ => unreachable!("{OWN_SHAPE}"),
        }
    }

    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<Node>> {
        let Shape::Item(id) = self.shape else { unreachable!("only items are packed") };
        let (item, offset) = (&self.model[*id], Some(decoder.offset()));
        let items: Vec<Item> = item.with_rules(|rules| match item.kind() {
            ItemKind::Open => rules.read_packed(decoder),
            _ => with_number!(item.format, |Number, wrap| {
                let values = Codec::<Number>::read_packed(&rules, decoder)?;
                Ok(values.into_iter().map(|value| wrap(value.into())).collect())
            }),
        })?;
        Ok(items.into_iter().map(|item| Node { offset, value: Value::Leaf(item) }).collect())
    }
}

/// Reads an item into the type that generated code uses, so that the same bytes are refused.
fn read_item(item: &ItemDef, rules: Rules<'_>, decoder: &mut Decoder<'_>) -> Result<Item> {
    match item.kind() {
        ItemKind::Open => rules.read(decoder),
        ItemKind::Number => with_number!(item.format, |Number, wrap| {
            Codec::<Number>::read(&rules, decoder).map(|value| wrap(value.into()))
        }),
        ItemKind::Bytes => {
            Codec::<Vec<u8>>::read(&rules, decoder).map(|bytes| Item::Binary(bytes.into()))
        }
        ItemKind::Text if item.format == Format::Jis8 => rules.read(decoder).map(Item::Jis8),
        ItemKind::Text | ItemKind::Clock => Codec::<Text>::read(&rules, decoder).map(Item::Ascii),
        ItemKind::Localized => Codec::<LocalizedText>::read(&rules, decoder).map(Item::Localized),
    }
}

pub fn step(field: &Field) -> Step {
    Step::Field(field.name.written.clone().into())
}

fn read_field(model: &Model, field: &Field, decoder: &mut Decoder<'_>) -> Result<Node> {
    Dynamic { model, shape: &field.shape }.read(decoder).map_err(|error| error.within(step(field)))
}

fn read_fields(model: &Model, fields: &[Field], decoder: &mut Decoder<'_>) -> Result<Vec<Node>> {
    let mut nodes = Vec::with_capacity(fields.len());
    for field in fields {
        nodes.push(read_field(model, field, decoder)?);
    }
    Ok(nodes)
}

fn read_record(model: &Model, fields: &[Field], decoder: &mut Decoder<'_>) -> Result<Vec<Node>> {
    decoder.begin_record(fields.len())?;
    let nodes = read_fields(model, fields, decoder)?;
    decoder.end_record(nodes)
}

fn check_field(model: &Model, field: &Field, node: &Node, findings: &mut Validation) -> usize {
    findings.within(
        || step(field),
        |findings| Dynamic { model, shape: &field.shape }.check(node, findings),
    )
}

/// Returns the size of each.
fn check_fields(
    model: &Model,
    fields: &[Field],
    nodes: &[Node],
    findings: &mut Validation,
) -> Vec<usize> {
    fields
        .iter()
        .zip(nodes)
        .map(|(field, node)| check_field(model, field, node, findings))
        .collect()
}

fn write_fields(model: &Model, fields: &[Field], nodes: &[Node], out: &mut Vec<u8>) {
    for (field, node) in fields.iter().zip(nodes) {
        Dynamic { model, shape: &field.shape }.write(node, out);
    }
}

/// A body with a value for each of its fields.
#[derive(Debug, Clone)]
pub struct Filled<'a> {
    pub model: &'a Model,
    pub body: &'a Body,
    pub nodes: Vec<Node>,
}

impl<'a> Filled<'a> {
    pub fn read(model: &'a Model, body: &'a Body, decoder: &mut Decoder<'_>) -> Result<Self> {
        let nodes = match body.layout {
            Layout::Record => read_record(model, &body.fields, decoder),
            Layout::Bare | Layout::HeaderOnly => read_fields(model, &body.fields, decoder),
        };
        Ok(Self { model, body, nodes: nodes? })
    }

    pub fn check(&self, findings: &mut Validation) -> usize {
        let sizes = check_fields(self.model, &self.body.fields, &self.nodes, findings);
        if self.body.layout == Layout::Record {
            codec::record_size(sizes)
        } else {
            sizes.iter().sum()
        }
    }

    /// The bytes, and what they break. It fails only on passing a limit.
    pub fn encode(&self) -> Result<(Vec<u8>, Validation)> {
        let mut findings = Validation::default();
        let size = self.check(&mut findings);
        findings.encodable()?;
        let mut out = Vec::with_capacity(size);
        if self.body.layout == Layout::Record {
            codec::write_record(self.nodes.len(), &mut out);
        }
        write_fields(self.model, &self.body.fields, &self.nodes, &mut out);
        Ok((out, findings))
    }
}
