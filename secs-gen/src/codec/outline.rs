//! Describes, as text, everything that a generated type's declaration and codec depend on.
//!
//! Two types with the same outline are interchangeable, even if they come from different schemas.
//! An outline does not include descriptions.

use std::collections::HashSet;
use std::fmt::{Debug, Write};

use secs_schema::model::{
    CommandDef, EventDef, Field, Heading, ItemId, MessageDef, Model, ReportDef, Shape, TypeId,
};

pub struct Outline<'a> {
    model: &'a Model,
    text: String,
    items: HashSet<ItemId>,
    types: HashSet<TypeId>,
    /// The types that have been named and not yet written out. They may contain each other.
    pending: Vec<TypeId>,
}

/// Returns the name and a hash of a schema's type. The derive macros compare it to check nested
/// records.
pub fn shape_mark(model: &Model, id: TypeId) -> String {
    // FNV-1a is used because the standard library's hash may change, and the mark is in users'
    // snapshots.
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
    let outline = Outline::of(model, |outline| outline.shape(&Shape::Type(id)));
    format!("{} {:016x}", model[id].name.rust, outline.bytes().fold(0xCBF2_9CE4_8422_2325, step))
}

impl<'a> Outline<'a> {
    pub fn of(model: &'a Model, write: impl FnOnce(&mut Self)) -> String {
        let (text, items, types, pending) = Default::default();
        let mut outline = Self { model, text, items, types, pending };
        write(&mut outline);
        while let Some(id) = outline.pending.pop() {
            outline.fact(model[id].kind);
            outline.fields(&model[id].fields);
        }
        outline.text
    }

    pub fn fact(&mut self, fact: impl Debug) {
        write!(self.text, "{fact:?};").expect("a string takes any text");
    }

    /// Adds a message. A primary refers to its reply's type, so the reply is added too.
    pub fn message(&mut self, message: &MessageDef) {
        let MessageDef { id, name, direction, reply, blocks, bodies, .. } = message;
        let forms = (message.also_header_only, message.also_empty_list);
        self.fact((id, name, direction, reply, blocks, forms, bodies.len()));
        for body in bodies {
            self.fact(body.layout);
            self.fields(&body.fields);
        }
        if let Some(reply) = message.reply_id().and_then(|id| self.model.message(id)) {
            self.message(reply);
        }
    }

    pub fn heading(&mut self, Heading { id, name, .. }: &Heading) {
        self.fact((id, name));
    }

    pub fn report(&mut self, report: &ReportDef) {
        self.heading(&report.heading);
        self.variables(&report.variables);
    }

    /// The event as the tool raises it.
    pub fn occurrence(&mut self, event: &EventDef) {
        self.heading(&event.heading);
        self.variables(&event.data);
    }

    /// The event as the host gets it.
    pub fn event(&mut self, event: &EventDef) {
        self.heading(&event.heading);
        self.fact(event.reports.len());
        event.reports.iter().for_each(|&index| self.report(&self.model.dictionary.reports[index]));
    }

    pub fn command(&mut self, command: &CommandDef) {
        self.heading(&command.heading);
        self.fact((&command.object, command.parameters.len()));
        for parameter in &command.parameters {
            self.heading(&parameter.heading);
            self.fact(parameter.required);
            self.shape(&parameter.shape);
        }
        self.message(self.model.message(command.message).expect("a command's message is defined"));
    }

    fn variables(&mut self, indices: &[usize]) {
        self.fact(indices.len());
        for variable in indices.iter().map(|&index| &self.model.dictionary.variables[index]) {
            self.heading(&variable.heading);
            self.shape(&variable.shape);
        }
    }

    fn fields(&mut self, fields: &[Field]) {
        self.fact(fields.len());
        for field in fields {
            self.fact(&field.name.written);
            self.shape(&field.shape);
        }
    }

    pub fn shape(&mut self, shape: &Shape) {
        for layer in shape.layers() {
            match layer {
                Shape::Item(id) => self.item(*id),
                Shape::Type(id) => {
                    self.fact((self.model[*id].home, &self.model[*id].name.rust));
                    self.pending.extend(Some(*id).filter(|id| self.types.insert(*id)));
                }
                Shape::Empty => self.fact("empty"),
                Shape::List(list) => self.fact(("list", list.length.to_string(), list.either_way)),
                Shape::Array(array) => {
                    self.fact(("array", array.length.to_string(), array.either_way))
                }
                Shape::Optional(optional) => {
                    self.fact(("optional", optional.sent, optional.absent.to_string()))
                }
            }
        }
    }

    fn item(&mut self, id: ItemId) {
        let item = &self.model[id];
        if let Some(name) = item.enum_name() {
            self.fact((item.home, &name.rust));
            // A table of codes may be long, so only its name is written after the first time.
            if !self.items.insert(id) {
                return;
            }
        }
        self.fact((item.formats.to_string(), item.rules_in_words()));
        for code in item.codes.iter().flat_map(|codes| &codes.table) {
            self.fact((code.value, &code.name.written, code.success));
        }
    }
}
