//! Remote commands and their parameters.

use secs_runtime::MessageId;

use super::Index;
use super::rows::{Carrier, Row};
use crate::load::{Entry, Keys, Node};
use crate::model::{CommandDef, Home, Layout, ParameterDef, Shape};
use crate::resolve::shape::Site;
use crate::resolve::tables::{Table, with_shape_keys};
use crate::resolve::{Resolver, keys, names, size};

const PLAIN: MessageId = MessageId::new(2, 21);
const USUAL: MessageId = MessageId::new(2, 41);
const ENHANCED: MessageId = MessageId::new(2, 49);

const MESSAGES: [(&str, MessageId); 3] = [("S2F41", USUAL), ("S2F49", ENHANCED), ("S2F21", PLAIN)];

impl<'a> Resolver<'a> {
    pub(super) fn commands(&mut self, index: &Index<'a>) {
        let (carrier, mut scope) = (self.carrier("CPNAME"), names::Scope::default());
        for row in index.rows(Table::Commands) {
            let then = index.find_all(Table::Events, row.keys.get("then"), self.report);
            let command = CommandDef {
                heading: row.heading.clone(),
                message: self.command_message(row).unwrap_or(USUAL),
                object: row.keys.text("object", self.report).unwrap_or_default(),
                parameters: self.parameters(row, carrier),
                then: then.into_iter().map(|(place, _)| place).collect(),
                in_local: row.keys.flag("in_local", self.report),
            };
            self.model.dictionary.commands.push(command);
            scope.note(&row.heading.name.rust, row.span);
        }
        self.declare_types(Home::Commands, &mut scope);
    }

    fn command_message(&mut self, row: &Row<'_>) -> Option<MessageId> {
        let node = row.keys.get("message");
        let id = node.map_or(Some(USUAL), |node| node.word(&MESSAGES, self.report))?;
        for (key, applies) in [("object", id == ENHANCED), ("parameters", id != PLAIN)] {
            if let Some(entry) = row.keys.entry(key).filter(|_| !applies) {
                self.report.error(entry.span, format!("{id} has no place for `{key}`"));
            }
        }
        let (layout, fields, usual) = match id {
            PLAIN => (Layout::Bare, 1, "RCMD alone"),
            USUAL => (Layout::Record, 2, "RCMD and a list of parameters"),
            _ => (Layout::Record, 4, "DATAID, OBJSPEC, RCMD and a list of parameters"),
        };
        let span = node.map_or(row.span, |node| node.span);
        match self.model.message(id).map(|message| &message.bodies[0]) {
            None => {
                let message = format!("this command is sent in {id}, which is not defined");
                self.report.error(span, message).help("define it, or name another in `message`");
            }
            Some(_) if self.broken_messages.contains(&id) => {}
            Some(body) if (body.layout, body.fields.len()) != (layout, fields) => {
                self.report
                    .error(span, format!("this command is sent in {id}, whose body is not {usual}"))
                    .help(format!("leave it out of `commands`, and send it as a plain {id}"));
            }
            Some(_) => {}
        }
        Some(id)
    }

    fn parameters(&mut self, command: &Row<'a>, carrier: Carrier) -> Vec<ParameterDef> {
        let count = |node: &Node| node.as_map().map_or(0, <[_]>::len);
        let node = command.keys.get("parameters");
        let Some(node) =
            node.filter(|node| size::allows(count(node), size::PARAMETERS, node, self.report))
        else {
            return Vec::new();
        };
        let site = Site::new(command.heading.name.rust.clone());
        let (mut parameters, mut scope) = (Vec::<ParameterDef>::new(), names::Scope::default());
        for entry in Keys::of(node, self.report).iter() {
            let errors = self.report.error_count();
            scope.declare(&names::field_name(entry.name).rust, entry.span, self.report);
            let parameter = self.parameter(entry, &site.child(entry.name), carrier);
            let id = &parameter.heading.id;
            if self.report.error_count() == errors
                && let Some(first) =
                    parameters.iter().find(|parameter| parameter.heading.id.is_spelled_like(id))
            {
                let (a, b) = (&first.heading.name.written, entry.name);
                self.report.error(entry.span, format!("`{a}` and `{b}` both have the ID `{id}`"));
            }
            parameters.push(parameter);
        }
        parameters
    }

    fn parameter(&mut self, entry: Entry<'a>, site: &Site, carrier: Carrier) -> ParameterDef {
        let mut keys = Keys::or_short_for("shape", entry.value, self.report);
        if entry.value.is_null() {
            keys.remove("shape");
        }
        let mut keys = keys.allow(&with_shape_keys(keys::PARAMETER), "a parameter", self.report);
        let shape = self.value_shape(keys.split_off(keys::PARAMETER), entry.span, site);
        let id = self.id_or_name(&keys, entry.name, entry.span, carrier);
        ParameterDef {
            heading: self.heading(entry.name, entry.span, &keys, id),
            shape: shape.unwrap_or(Shape::Empty),
            required: keys.get("required").is_none() || keys.flag("required", self.report),
        }
    }
}
