//! Implements the runtime's codec traits for the model's shapes.

use secs_runtime::codec::{self, Array, Codec, Decoder, List, Optional, Result, with_number};
use secs_runtime::{Step, Validation};

use super::leaf::Leaf;
use super::{Node, OWN_SHAPE, Value};
use crate::model::{Body, Field, ItemDef, ItemKind, Layout, Model, Repeat, Shape, TypeKind};

#[derive(Clone, Copy)]
pub struct Dynamic<'a> {
    pub model: &'a Model,
    pub shape: &'a Shape,
}

impl<'a> Dynamic<'a> {
    fn of(self, shape: &'a Shape) -> Self {
        Self { shape, ..self }
    }

    fn with_list<T>(self, repeat: &Repeat, action: impl FnOnce(&dyn Codec<Vec<Node>>) -> T) -> T {
        fn list<C>(repeat: &Repeat, element: C) -> List<C> {
            let list = List::new(element).length(repeat.length.min, repeat.length.max);
            if repeat.either_way { list.also_array() } else { list }
        }
        match &repeat.element {
            Shape::Item(id) => Leaf::with(&self.model[*id], |leaf| action(&list(repeat, leaf))),
            shape => action(&list(repeat, Dynamic { shape, ..self })),
        }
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
            Shape::Item(id) => Leaf::with(&model[*id], |leaf| leaf.read(decoder))?.value,
            Shape::Array(repeat) => {
                Value::Leaf(self.with_array(repeat, |item, array| match item.kind() {
                    ItemKind::Open => array.read(decoder),
                    _ => with_number!(item.format, |Number, wrap| {
                        Codec::<Vec<Number>>::read(&array, decoder)
                            .map(|values| wrap(values.into()))
                    }),
                })?)
            }
            Shape::List(repeat) => Value::Many(self.with_list(repeat, |list| list.read(decoder))?),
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
            (Shape::List(repeat), Value::Many(nodes)) => {
                self.with_list(repeat, |list| list.check(nodes, findings))
            }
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
        node.locating(findings, |findings| self.check_value(&node.value, findings))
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
            (Shape::List(repeat), Value::Many(nodes)) => {
                self.with_list(repeat, |list| list.write(nodes, out))
            }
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

/// Validates the fields, and returns the encoded size of each.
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

    /// Returns the encoded body and its validation findings. Fails only if a limit is exceeded.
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
