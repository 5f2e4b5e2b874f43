//! Reads a remote command, and checks it against the schema.

use secs_runtime::codec::gem::codes::{Cepack, Hcack};
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{DataItem, GemEncoder, bytes};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Command;
use secs_runtime::{ErrorKind, Item, Text};

use super::answer::CommandAnswer;
use crate::equipment::engine::context::{Context, PendingCommand};
use crate::equipment::state::Control;
use crate::responder::Owed;

/// A command as the host has sent it.
pub struct Received<'a> {
    name: Id,
    /// S2F49's OBJSPEC.
    object: Option<Text>,
    /// Each name and value.
    parameters: Vec<&'a [Item; 2]>,
}

impl<'a> Received<'a> {
    pub fn read(function: u8, body: &'a Item) -> Parsed<Self> {
        let (object, name, parameters) = match function {
            21 => (None, body, &[][..]),
            41 => {
                let [name, parameters] = parse::record(body)?;
                (None, name, parse::list(parameters)?)
            }
            _ => {
                let [_dataid, object, name, parameters] = parse::record(body)?;
                (Some(parse::text(object)?), name, parse::list(parameters)?)
            }
        };
        let parameters = parameters.iter().map(parse::record).collect::<Parsed<_>>()?;
        Ok(Self { name: parse::id(name)?, object, parameters })
    }

    /// Checks it against the schema and the control state. The error is the refusal.
    pub fn check(&self, cx: &Context, owed: Owed) -> Result<PendingCommand, CommandAnswer> {
        let commands = &cx.encoder.commands;
        let Some(command) = commands.iter().position(|row| row.id.is_spelled_like(&self.name))
        else {
            return Err(CommandAnswer::Standard(Hcack::UnknownCommand));
        };
        let row = &commands[command];
        if cx.tool.control == Control::Local && !row.in_local {
            return Err(CommandAnswer::Standard(Hcack::CannotPerformNow));
        }
        let object = self.object.as_ref().filter(|object| !object.is_empty());
        if object.is_some_and(|object| object.trimmed() != *row.object) {
            return Err(CommandAnswer::Standard(Hcack::UnknownObject));
        }
        let parameters = self.check_parameters(&cx.encoder, row, owed.header.id().function())?;
        Ok(PendingCommand { owed, command, parameters })
    }

    fn check_parameters(
        &self,
        encoder: &GemEncoder,
        command: &Command,
        function: u8,
    ) -> Result<Vec<(usize, Item)>, CommandAnswer> {
        let (mut valid, mut errors) = (Vec::new(), Vec::new());
        let mut is_given = vec![false; command.parameters.len()];
        // Only CEPACK has a code for a name that is given twice.
        let repeated = if function == 49 { Cepack::MisusedName } else { Cepack::UnknownName };
        for [name, value] in &self.parameters {
            let index = Id::from_item(name).and_then(|name| {
                command.parameters.iter().position(|parameter| name.is_spelled_like(&parameter.id))
            });
            let checked = match index {
                None => Err(Cepack::UnknownName),
                Some(index) if is_given[index] => Err(repeated),
                Some(index) => {
                    is_given[index] = true;
                    check_value(encoder, command.parameters[index].shape, value)
                        .map(|value| (index, value))
                }
            };
            match checked {
                Ok(parameter) => valid.push(parameter),
                Err(error) => errors.push((name.clone(), error)),
            }
        }
        for (parameter, is_given) in command.parameters.iter().zip(is_given) {
            if parameter.required && !is_given {
                errors.push((encoder.id(DataItem::CPNAME, &parameter.id), Cepack::IllegalValue));
            }
        }
        if errors.is_empty() { Ok(valid) } else { Err(CommandAnswer::InvalidParameters(errors)) }
    }
}

/// A parameter's value in the schema's own format.
fn check_value(encoder: &GemEncoder, shape: usize, value: &Item) -> Result<Item, Cepack> {
    let is_number = |item: &Item| item.quantity(0).is_some() && item.len() == 1;
    let conformed = encoder.codecs[shape].conform(&bytes(value));
    conformed.and_then(|bytes| Item::decode(&bytes)).map_err(|error| {
        let wants_number =
            Item::decode(&encoder.shapes[shape].initial.0).is_ok_and(|initial| is_number(&initial));
        match error.kind() {
            // A number that the format cannot hold is a wrong value, not a wrong format.
            ErrorKind::Mismatch if !(wants_number && is_number(value)) => Cepack::IllegalFormat,
            _ => Cepack::IllegalValue,
        }
    })
}
