//! Process programs, in stream 7. The engine stores them and never runs them.

use std::collections::BTreeMap;

use secs_runtime::codec::gem::codes::{Ackc7, Ppgnt};
use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{DataItem, EventRole, VariableRole, bytes, id};
use secs_runtime::{Item, Text};

use crate::Error;
use crate::equipment::engine::context::{Context, Output, Signal, storage};
use crate::equipment::engine::service::{Primary, Served, Service};
use crate::store::Change;

const PROGRAM_KEY: u8 = b'P';

const MAX_PROGRAMS: usize = 10_000;
const MAX_BYTES: usize = 64 << 20;
const LONGEST_NAME: usize = 120;

#[derive(Default)]
pub struct ProcessPrograms {
    /// Each is a PPBODY, encoded. A formatted one is a list of MDLN, SOFTREV and its commands.
    stored: BTreeMap<Text, Vec<u8>>,
    /// Whether the host's changes are refused.
    pub is_locked: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Unformatted,
    Formatted,
}

impl Service for ProcessPrograms {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (7, 1) => {
                let ppgnt = self.on_s7f1(cx, &primary.body()?)?;
                cx.encoder.code(ppgnt).into()
            }
            (7, 3) => self.download(cx, &primary.body()?, Form::Unformatted)?.into(),
            (7, 5) => self.upload(&primary.body()?, Form::Unformatted)?.into(),
            (7, 17) => {
                let ackc7 = self.on_s7f17(cx, &primary.body()?)?;
                cx.encoder.code(ackc7).into()
            }
            (7, 19) => {
                primary.expect_no_body()?;
                Item::list(self.stored.keys().map(|name| cx.encoder.text(DataItem::PPID, name)))
                    .into()
            }
            (7, 23) => self.download(cx, &primary.body()?, Form::Formatted)?.into(),
            (7, 25) => self.upload(&primary.body()?, Form::Formatted)?.into(),
            _ => Served::NotMine,
        })
    }

    fn key_letters(&self) -> &'static [u8] {
        &[PROGRAM_KEY]
    }

    fn restore(&mut self, _: &mut Context, (_, name): (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        self.stored.insert(name.into(), value);
        Ok(())
    }
}

impl ProcessPrograms {
    pub fn get(&self, name: &Text) -> Option<Item> {
        Item::decode(self.stored.get(name)?).ok()
    }

    pub fn names(&self) -> Vec<Text> {
        self.stored.keys().cloned().collect()
    }

    /// The operator's creation, edit or deletion of a program, which raises an event.
    pub fn change(
        &mut self,
        cx: &mut Context,
        name: &Text,
        program: Option<&Item>,
    ) -> Result<(), Error> {
        let change_status: u8 = match (program, self.stored.contains_key(name)) {
            (Some(_), false) => 1,
            (Some(_), true) => 2,
            (None, true) => 3,
            (None, false) => return Ok(()),
        };
        self.store(cx, name, program)?;
        let data = [
            (VariableRole::PPChangeName, name.clone().into()),
            (VariableRole::PPChangeStatus, change_status.into()),
        ];
        cx.raise_role(EventRole::ProcessProgramChange, &data);
        Ok(())
    }

    /// Stores or deletes a program, with no event.
    pub fn store(
        &mut self,
        cx: &mut Context,
        name: &Text,
        program: Option<&Item>,
    ) -> Result<(), Error> {
        let program = program.map(Item::encode).transpose()?;
        if !is_valid_name(name) || *name != name.trimmed() {
            return Err(Error::invalid(format_args!(
                "a PPID has 1 to {LONGEST_NAME} bytes and no space at its end"
            )));
        }
        if program.as_ref().is_some_and(|program| !self.has_room(name, program.len())) {
            return Err(Error::Full("the store of process programs"));
        }
        cx.tool.storage.commit(vec![saved(name, program.clone())])?;
        match program {
            Some(program) => self.stored.insert(name.clone(), program),
            None => self.stored.remove(name),
        };
        Ok(())
    }

    /// Whether a program of this size fits, in place of any that has its name.
    fn has_room(&self, name: &Text, size: usize) -> bool {
        let others = self.stored.iter().filter(|(other, _)| *other != name);
        let bytes: usize = others.clone().map(|(_, program)| program.len()).sum();
        others.count() < MAX_PROGRAMS && bytes.saturating_add(size) <= MAX_BYTES
    }

    fn on_s7f1(&self, cx: &mut Context, body: &Item) -> Parsed<Ppgnt> {
        let [ppid, length] = parse::record(body)?;
        let (name, length) = (read_name(ppid)?, parse::number::<u64>(length)?);
        Ok(if !is_valid_name(&name) {
            Ppgnt::InvalidPpid
        } else if self.is_locked {
            Ppgnt::Busy
        } else if !self.has_room(&name, length.try_into().unwrap_or(usize::MAX)) {
            Ppgnt::NoSpace
        } else {
            cx.tool.signal(Signal::Granted(id(7, 3), ppid.clone()));
            Ppgnt::Granted
        })
    }

    /// S7F3 and S7F23
    fn download(&mut self, cx: &mut Context, body: &Item, form: Form) -> Parsed<Item> {
        let (ppid, program) = match (form, parse::list(body)?) {
            (Form::Unformatted, [ppid, ppbody]) if ppbody.as_list().is_none() => {
                (ppid, bytes(ppbody))
            }
            (Form::Formatted, [ppid, rest @ ..]) if matches!(rest, [_, _, Item::List(_)]) => {
                (ppid, bytes(&Item::List(rest.into())))
            }
            _ => return Err(Fault::Malformed),
        };
        let outcome = self.store_for_host(cx, read_name(ppid)?, program);
        if outcome.is_ok() && form == Form::Formatted {
            // The commands are not checked, so the verification lists no errors.
            let s7f27 = Item::list([ppid.clone(), Item::List(Vec::new())]);
            let sent = cx.submit(id(7, 27), bytes(&s7f27));
            cx.tool.report_if_failed(sent);
        }
        Ok(cx.encoder.ack(outcome))
    }

    fn store_for_host(
        &mut self,
        cx: &mut Context,
        name: Text,
        program: Vec<u8>,
    ) -> Result<(), Ackc7> {
        if self.is_locked || !is_valid_name(&name) {
            return Err(Ackc7::PermissionNotGranted);
        }
        if !self.has_room(&name, program.len()) {
            return Err(Ackc7::MatrixOverflow);
        }
        cx.tool.commit_or(Ackc7::MatrixOverflow, vec![saved(&name, Some(program.clone()))])?;
        self.stored.insert(name.clone(), program);
        cx.tool.tell(Output::Program(name));
        Ok(())
    }

    /// S7F5 and S7F25. The reply is an empty list unless the tool has the program in that form.
    fn upload(&self, ppid: &Item, form: Form) -> Parsed<Item> {
        Ok(match (form, self.get(&read_name(ppid)?)) {
            (Form::Formatted, Some(Item::List(rest))) => {
                Item::list([ppid.clone()].into_iter().chain(rest))
            }
            (Form::Unformatted, Some(ppbody)) if ppbody.as_list().is_none() => {
                Item::list([ppid.clone(), ppbody])
            }
            _ => Item::List(Vec::new()),
        })
    }

    /// Deletes all of the listed programs or none. An empty list means every program.
    fn on_s7f17(&mut self, cx: &mut Context, body: &Item) -> Parsed<Ackc7> {
        let mut names: Vec<_> = parse::list(body)?.iter().map(read_name).collect::<Parsed<_>>()?;
        if names.is_empty() {
            names = self.names();
        }
        if self.is_locked {
            return Ok(Ackc7::PermissionNotGranted);
        }
        if !names.iter().all(|name| self.stored.contains_key(name)) {
            return Ok(Ackc7::PpidNotFound);
        }
        let removals = names.iter().map(|name| saved(name, None)).collect();
        if let Err(refusal) = cx.tool.commit_or(Ackc7::PermissionNotGranted, removals) {
            return Ok(refusal);
        }
        for name in names {
            self.stored.remove(&name);
            cx.tool.tell(Output::Program(name));
        }
        Ok(Ackc7::Accepted)
    }
}

fn saved(name: &Text, program: Option<Vec<u8>>) -> Change {
    (storage::key(PROGRAM_KEY, name.as_bytes()), program)
}

fn is_valid_name(name: &Text) -> bool {
    (1..=LONGEST_NAME).contains(&name.len())
}

fn read_name(ppid: &Item) -> Parsed<Text> {
    Ok(parse::text(ppid)?.trimmed())
}
