//! Remote commands: checked here, decided by the program.

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{Ack, Code, bytes, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Command;
use secs_runtime::link::Endpoint;
use secs_runtime::{ErrorKind, Format, Item, RawMessage};

use super::{Engine, Output};
use crate::Error;
use crate::equipment::state::Control;
use crate::responder::Owed;

const DONE: Code = ("Done", 0);
const UNKNOWN_COMMAND: Code = ("UnknownCommand", 1);
const CANNOT_NOW: Code = ("CannotPerformNow", 2);
const INVALID_PARAMETER: Code = ("InvalidParameter", 3);
const LATER: Code = ("WillFinishLater", 4);

const UNKNOWN_NAME: Code = ("UnknownName", 1);
const ILLEGAL_VALUE: Code = ("IllegalValue", 2);

/// A command that is sound, and awaits a ruling.
#[derive(Debug, Clone)]
pub struct Pending {
    owed: Owed,
    command: usize,
    /// Each parameter's index, and its value.
    parameters: Vec<(usize, Item)>,
}

#[derive(Debug, Clone)]
pub enum Ruling {
    Done,
    Later,
    CannotNow,
    AlreadySo,
    /// The parameter with this name has a value that will not do.
    BadValue(Id),
    /// A code of the dialect's own.
    Code(Id),
}

/// A parameter's name as it is sent, and what is wrong with it.
type Complaint = (Item, Code);

impl Engine {
    /// S2F21, S2F41 and S2F49
    pub(super) fn command(
        &mut self,
        endpoint: &mut Endpoint,
        owed: Owed,
        body: &Item,
    ) -> Parsed<()> {
        let (object, name, given) = match owed.header.id().function() {
            21 => (None, body, &[][..]),
            41 => parse::record(body)
                .and_then(|[name, given]| Ok((None, name, parse::list(given)?)))?,
            _ => {
                let [_, object, name, given] = parse::record(body)?;
                (Some(parse::text(object)?), name, parse::list(given)?)
            }
        };
        let (encoder, name) = (self.encoder.clone(), parse::id(name)?);
        let given: Vec<&[Item; 2]> = given.iter().map(parse::record).collect::<Parsed<_>>()?;
        let found =
            encoder.commands.iter().enumerate().find(|(_, it)| it.id.is_spelled_like(&name));
        let (code, complaints) = match found {
            None => (UNKNOWN_COMMAND, Vec::new()),
            Some((_, it)) if self.control.state == Control::Local && !it.in_local => {
                (CANNOT_NOW, Vec::new())
            }
            Some((_, it))
                if object
                    .is_some_and(|object| !object.is_empty() && object.trimmed() != *it.object) =>
            {
                (("UnknownObject", 6), Vec::new())
            }
            Some((command, row)) => match self.check_parameters(row, &given, owed) {
                Ok(parameters) => {
                    self.refer(endpoint, Pending { owed, command, parameters });
                    return Ok(());
                }
                Err(complaints) => (INVALID_PARAMETER, complaints),
            },
        };
        self.acknowledge(endpoint, owed, Ok(code), complaints);
        Ok(())
    }

    fn check_parameters(
        &self,
        command: &Command,
        given: &[&[Item; 2]],
        owed: Owed,
    ) -> Result<Vec<(usize, Item)>, Vec<Complaint>> {
        let (mut sound, mut complaints) = (Vec::new(), Vec::new());
        let mut is_given = vec![false; command.parameters.len()];
        let repeated =
            if owed.header.id().function() == 49 { ("MisusedName", 4) } else { UNKNOWN_NAME };
        for [name, value] in given {
            let is_named =
                |id: &Id| Id::from_item(name).is_some_and(|name| name.is_spelled_like(id));
            let checked = match command.parameters.iter().position(|it| is_named(&it.id)) {
                None => Err(UNKNOWN_NAME),
                Some(index) if std::mem::replace(&mut is_given[index], true) => Err(repeated),
                Some(index) => {
                    self.check_value(command.parameters[index].shape, value).map(|it| (index, it))
                }
            };
            match checked {
                Ok(parameter) => sound.push(parameter),
                Err(code) => complaints.push((name.clone(), code)),
            }
        }
        let missing = command.parameters.iter().zip(is_given).filter(|(it, is)| it.required && !is);
        complaints
            .extend(missing.map(|(it, _)| (self.encoder.id("CPNAME", &it.id), ILLEGAL_VALUE)));
        if complaints.is_empty() { Ok(sound) } else { Err(complaints) }
    }

    fn check_value(&self, shape: usize, value: &Item) -> Result<Item, Code> {
        let is_number = |item: &Item| item.quantity(0).is_some() && item.len() == 1;
        let conformed = self.encoder.codecs[shape].conform(&bytes(value));
        conformed.and_then(|bytes| Item::decode(&bytes)).map_err(|error| {
            let wants_number =
                Item::decode(&self.encoder.shapes[shape].initial.0).is_ok_and(|it| is_number(&it));
            match error.kind() {
                ErrorKind::Mismatch if !(wants_number && is_number(value)) => ("IllegalFormat", 3),
                _ => ILLEGAL_VALUE,
            }
        })
    }

    /// Gives the program the command in the message that the schema names, whichever it came in.
    fn refer(&mut self, endpoint: &mut Endpoint, pending: Pending) {
        let (encoder, command) = (&self.encoder, &self.encoder.commands[pending.command]);
        let ruling = match self.options.is_simulated {
            true if command.then.is_empty() => Ruling::Done,
            true => Ruling::Later,
            false if !self.outlet.has_room() => Ruling::CannotNow,
            false => {
                let pair = |(index, value): &(usize, Item)| {
                    Item::list([
                        encoder.id("CPNAME", &command.parameters[*index].id),
                        value.clone(),
                    ])
                };
                let (name, given) = (
                    encoder.id("RCMD", &command.id),
                    Item::list(pending.parameters.iter().map(pair)),
                );
                let body = bytes(&match command.function {
                    21 => name,
                    41 => Item::list([name, given]),
                    _ => Item::list([
                        encoder.number("DATAID", 0),
                        command.object.as_str().into(),
                        name,
                        given,
                    ]),
                });
                let (size, message) =
                    (2 * body.len(), RawMessage::new(id(2, command.function), true, body));
                return self.outlet.push(Output::Command(message, pending), size);
            }
        };
        let ruled = self.rule(endpoint, pending, ruling);
        self.note(ruled);
    }

    pub fn rule(
        &mut self,
        endpoint: &mut Endpoint,
        pending: Pending,
        ruling: Ruling,
    ) -> Result<(), Error> {
        self.check_owed(endpoint, pending.owed)?;
        let is_accepted = match &ruling {
            Ruling::Done | Ruling::Later => true,
            Ruling::Code(code) => Ack::item_for(pending.owed.header.id())
                .zip(code.to_number())
                .is_some_and(|(item, code)| self.encoder.is_success(Ack { item, code })),
            _ => false,
        };
        let (code, complaints) = match ruling {
            Ruling::Done => (Ok(DONE), Vec::new()),
            Ruling::Later => (Ok(LATER), Vec::new()),
            Ruling::CannotNow => (Ok(CANNOT_NOW), Vec::new()),
            Ruling::AlreadySo => (Ok(("AlreadyInState", 5)), Vec::new()),
            Ruling::BadValue(name) => {
                (Ok(INVALID_PARAMETER), vec![(self.encoder.id("CPNAME", &name), ILLEGAL_VALUE)])
            }
            Ruling::Code(code) => (Err(code), Vec::new()),
        };
        self.acknowledge(endpoint, pending.owed, code, complaints);
        if is_accepted {
            self.follow(&pending);
        }
        Ok(())
    }

    /// The reply, with one of GEM's codes or else one of the dialect's own.
    fn acknowledge(
        &mut self,
        endpoint: &mut Endpoint,
        owed: Owed,
        code: Result<Code, Id>,
        complaints: Vec<Complaint>,
    ) {
        let (encoder, function) = (&self.encoder, owed.header.id().function());
        let (item, usual) =
            if function == 21 { ("CMDA", Format::U1) } else { ("HCACK", Format::Binary) };
        let has = |(name, _): Code| {
            encoder.item(item).is_none_or(|row| row.codes.iter().any(|it| it.name == name))
        };
        let code = match code {
            // S2F21, and some vendors' S2F41, have only the first few codes.
            Ok(LATER) if !has(LATER) => encoder.code(item, DONE),
            Ok(code) if function == 21 && code.1 > CANNOT_NOW.1 && !has(code) => {
                encoder.code(item, CANNOT_NOW)
            }
            Ok(code) => encoder.code(item, code),
            Err(own) => encoder.byte(item, usual, own),
        };
        let ack = if function == 49 { "CEPACK" } else { "CPACK" };
        let complaints =
            complaints.into_iter().map(|(name, code)| Item::list([name, encoder.code(ack, code)]));
        let reply = if function == 21 { code } else { Item::list([code, Item::list(complaints)]) };
        self.reply(endpoint, owed.header, bytes(&reply));
    }

    /// What GEM does after a command, and what a simulated tool does.
    fn follow(&mut self, Pending { command, parameters, .. }: &Pending) {
        self.accepted[*command] += 1;
        let encoder = self.encoder.clone();
        let command = &encoder.commands[*command];
        let letters =
            |name: &str| name.replace(|it: char| !it.is_alphanumeric(), "").to_lowercase();
        let parameter = |name: &str| {
            let is_it =
                |index: usize| letters(&command.parameters[index].id.to_string()) == letters(name);
            parameters.iter().find(|(index, _)| is_it(*index)).map(|(_, value)| value)
        };
        if command.id.is_spelled_like(&"PP-SELECT".into())
            && let Some((&selected, name)) =
                self.variable_roles.get("PPExecName").zip(parameter("PPID"))
        {
            let set = self.set(selected, self.fit(selected, name));
            self.note(set);
        }
        for &event in if self.options.is_simulated { &command.then[..] } else { &[] } {
            let given = |&index: &usize| {
                let value = bytes(parameter(&encoder.variables[index].name)?);
                Some((index, self.conform(index, &value).ok()?))
            };
            let raised = self.raise(
                event,
                &encoder.events[event].data.iter().filter_map(given).collect::<Vec<_>>(),
            );
            self.note(raised);
        }
    }

    pub fn times_accepted(&self, command: usize) -> u64 {
        self.accepted[command]
    }
}
