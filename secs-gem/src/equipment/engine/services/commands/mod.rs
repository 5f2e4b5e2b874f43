//! Remote commands: S2F21, S2F41 and S2F49. They are checked here, and decided by the program.

mod answer;
mod received;

use std::collections::HashMap;

use secs_runtime::codec::gem::codes::Hcack;
use secs_runtime::codec::gem::parse::Parsed;
use secs_runtime::codec::gem::{DataItem, GemEncoder, VariableRole, bytes, id};
use secs_runtime::dictionary::tables::Command;
use secs_runtime::link::Endpoint;
use secs_runtime::{Item, RawMessage};

pub use self::answer::CommandAnswer;
use self::received::Received;
use crate::Error;
use crate::equipment::engine::context::{Context, Output, PendingCommand};
use crate::equipment::engine::service::{Primary, Served, Service};

#[derive(Default)]
pub struct RemoteCommands {
    /// How often each command has been accepted, by its index.
    times_accepted: HashMap<usize, u64>,
}

impl Service for RemoteCommands {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        let (2, function @ (21 | 41 | 49)) = primary.id() else { return Ok(Served::NotMine) };
        let body = primary.body()?;
        let answer = match Received::read(function, &body)?.check(cx, primary.owed) {
            Err(refusal) => refusal,
            Ok(pending) if cx.tool.options.is_simulated => {
                let has_events = !cx.encoder.commands[pending.command].then.is_empty();
                self.on_accepted(cx, &pending);
                CommandAnswer::Standard(if has_events {
                    Hcack::WillFinishLater
                } else {
                    Hcack::Done
                })
            }
            Ok(pending) if cx.tool.outlet.has_room() => {
                let message = message_for_program(&cx.encoder, &pending);
                // The parameters are held twice, in the message and in `pending`.
                let size = 2 * message.body().len();
                cx.tool.outlet.push(Output::Command(message, pending), size);
                return Ok(Served::Deferred);
            }
            Ok(_) => CommandAnswer::Standard(Hcack::CannotPerformNow),
        };
        Ok(answer.into_reply(&cx.encoder, function).into())
    }
}

impl RemoteCommands {
    /// Sends the program's answer.
    pub fn answer(
        &mut self,
        cx: &mut Context,
        endpoint: &mut Endpoint,
        pending: &PendingCommand,
        answer: CommandAnswer,
    ) -> Result<(), Error> {
        cx.check_owed(endpoint, pending.owed)?;
        let primary = pending.owed.header;
        let is_accepted = answer.accepts(&cx.encoder, primary.id());
        let reply = answer.into_reply(&cx.encoder, primary.id().function());
        cx.reply(endpoint, primary, bytes(&reply));
        if is_accepted {
            self.on_accepted(cx, pending);
        }
        Ok(())
    }

    pub fn times_accepted(&self, command: usize) -> u64 {
        self.times_accepted.get(&command).copied().unwrap_or(0)
    }

    /// Sets PPExecName after PP-SELECT. A simulated tool also raises the command's `then` events.
    fn on_accepted(&mut self, cx: &mut Context, pending: &PendingCommand) {
        *self.times_accepted.entry(pending.command).or_default() += 1;
        let encoder = cx.encoder.clone();
        let command = &encoder.commands[pending.command];
        if command.id.is_spelled_like(&"PP-SELECT".into())
            && let Some(selected) = cx.tool.variables.with_role(VariableRole::PPExecName)
            && let Some(ppid) = find_parameter(command, pending, DataItem::PPID.name())
        {
            cx.set_variable(selected, cx.tool.variables.fit(selected, ppid));
        }
        if !cx.tool.options.is_simulated {
            return;
        }
        for &event in &command.then {
            let data = encoder.events[event].data.iter().filter_map(|&variable| {
                let value = find_parameter(command, pending, &encoder.variables[variable].name)?;
                Some((variable, cx.tool.variables.conform(variable, &bytes(value)).ok()?))
            });
            let raised = cx.raise(event, &data.collect::<Vec<_>>());
            cx.tool.report_if_failed(raised);
        }
    }
}

/// The value of the parameter whose name has the same letters and digits, in either case.
fn find_parameter<'a>(
    command: &Command,
    pending: &'a PendingCommand,
    name: &str,
) -> Option<&'a Item> {
    let letters = |name: &str| {
        name.replace(|character: char| !character.is_alphanumeric(), "").to_lowercase()
    };
    let has_name =
        |index: usize| letters(&command.parameters[index].id.to_string()) == letters(name);
    pending.parameters.iter().find(|(index, _)| has_name(*index)).map(|(_, value)| value)
}

/// Encodes the command in the message that the schema names for it. The host may have used another
/// of the three messages.
fn message_for_program(encoder: &GemEncoder, pending: &PendingCommand) -> RawMessage {
    let command = &encoder.commands[pending.command];
    let name = encoder.id(DataItem::RCMD, &command.id);
    let parameters = Item::list(pending.parameters.iter().map(|(index, value)| {
        Item::list([encoder.id(DataItem::CPNAME, &command.parameters[*index].id), value.clone()])
    }));
    let body = match command.function {
        21 => name,
        41 => Item::list([name, parameters]),
        _ => {
            let dataid = encoder.number(DataItem::DATAID, 0);
            Item::list([dataid, command.object.as_str().into(), name, parameters])
        }
    };
    RawMessage::new(id(2, command.function), true, bytes(&body))
}
