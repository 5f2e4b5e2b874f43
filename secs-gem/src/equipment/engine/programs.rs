//! Process programs, which the engine stores and never runs.

use std::collections::BTreeMap;

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{Code, bytes, id};
use secs_runtime::{Item, Text};

use super::saved::Key;
use super::{Engine, Output};
use crate::Error;

const MAX_PROGRAMS: usize = 10_000;
const MAX_BYTES: usize = 64 << 20;
const LONGEST_NAME: usize = 120;

const NOT_PERMITTED: Code = ("PermissionNotGranted", 1);
const OVERFLOW: Code = ("MatrixOverflow", 3);

#[derive(Default)]
pub struct Programs {
    /// Each is a PPBODY, encoded. A formatted one is a list of MDLN, SOFTREV and its commands.
    pub stored: BTreeMap<Text, Vec<u8>>,
    pub is_locked: bool,
}

impl Programs {
    fn has_room(&self, name: &Text, size: usize) -> bool {
        let others = self.stored.iter().filter(|(other, _)| *other != name);
        let (count, bytes) = others
            .fold((1, size), |(count, bytes), (_, it)| (count + 1, it.len().saturating_add(bytes)));
        count <= MAX_PROGRAMS && bytes <= MAX_BYTES
    }
}

fn is_name(name: &Text) -> bool {
    (1..=LONGEST_NAME).contains(&name.len())
}

fn name_of(item: &Item) -> Parsed<Text> {
    Ok(parse::text(item)?.trimmed())
}

impl Engine {
    /// S7F1
    pub(super) fn grant_program(&mut self, body: &Item) -> Parsed<Item> {
        let [came, length] = parse::record(body)?;
        let (name, length) = (name_of(came)?, parse::number::<u64>(length)?);
        let code = match () {
            () if !is_name(&name) => ("InvalidPpid", 3),
            () if self.programs.is_locked => ("Busy", 4),
            () if !self.programs.has_room(&name, length.try_into().unwrap_or(usize::MAX)) => {
                ("NoSpace", 2)
            }
            () => {
                self.expect(id(7, 3), came);
                ("Granted", 0)
            }
        };
        Ok(self.encoder.code("PPGNT", code))
    }

    /// S7F3 and S7F23
    pub(super) fn take_program(&mut self, body: &Item, is_formatted: bool) -> Parsed<Item> {
        let (came, program) = match parse::list(body)? {
            [name, program] if !is_formatted && program.as_list().is_none() => {
                (name, bytes(program))
            }
            [name, rest @ ..] if is_formatted && matches!(rest, [_, _, Item::List(_)]) => {
                (name, bytes(&Item::List(rest.into())))
            }
            _ => return Err(parse::Fault::Malformed),
        };
        let name = name_of(came)?;
        let outcome = match () {
            () if self.programs.is_locked || !is_name(&name) => Err(NOT_PERMITTED),
            () if !self.programs.has_room(&name, program.len()) => Err(OVERFLOW),
            () => {
                self.commit_or(OVERFLOW, vec![(Key::Program(&name).bytes(), Some(program.clone()))])
            }
        };
        if outcome.is_ok() {
            self.programs.stored.insert(name.clone(), program);
            self.tell(Output::Program(name));
            if is_formatted {
                let verdict = self
                    .submit(id(7, 27), bytes(&Item::list([came.clone(), Item::List(Vec::new())])));
                self.note(verdict);
            }
        }
        Ok(self.encoder.ack("ACKC7", outcome))
    }

    /// S7F5 and S7F25
    pub(super) fn give_program(&self, body: &Item, is_formatted: bool) -> Parsed<Item> {
        let content = match self.program(&name_of(body)?) {
            Some(Item::List(formatted)) => Some(formatted).filter(|_| is_formatted),
            unformatted => unformatted.filter(|_| !is_formatted).map(|body| vec![body]),
        };
        Ok(Item::list(
            content.into_iter().flat_map(|content| [vec![body.clone()], content]).flatten(),
        ))
    }

    /// S7F17
    pub(super) fn delete_programs(&mut self, body: &Item) -> Parsed<Item> {
        let mut names: Vec<_> = parse::list(body)?.iter().map(name_of).collect::<Parsed<_>>()?;
        if names.is_empty() {
            names = self.program_names();
        }
        let outcome = match () {
            () if self.programs.is_locked => Err(NOT_PERMITTED),
            () if !names.iter().all(|name| self.programs.stored.contains_key(name)) => {
                Err(("PpidNotFound", 4))
            }
            () => self.commit_or(
                NOT_PERMITTED,
                names.iter().map(|it| (Key::Program(it).bytes(), None)).collect(),
            ),
        };
        for name in names.into_iter().filter(|_| outcome.is_ok()) {
            self.programs.stored.remove(&name);
            self.tell(Output::Program(name));
        }
        Ok(self.encoder.ack("ACKC7", outcome))
    }

    /// S7F19
    pub(super) fn list_programs(&self) -> Item {
        Item::list(self.programs.stored.keys().map(|name| self.encoder.text("PPID", name)))
    }

    pub fn program(&self, name: &Text) -> Option<Item> {
        Item::decode(self.programs.stored.get(name)?).ok()
    }

    pub fn program_names(&self) -> Vec<Text> {
        self.programs.stored.keys().cloned().collect()
    }

    pub fn lock_programs(&mut self, is_locked: bool) {
        self.programs.is_locked = is_locked;
    }

    /// The operator's creation, edit or deletion of a program.
    pub fn change_program(&mut self, name: &Text, program: Option<&Item>) -> Result<(), Error> {
        let status: u8 = match (program, self.programs.stored.contains_key(name)) {
            (Some(_), false) => 1,
            (Some(_), true) => 2,
            (None, true) => 3,
            (None, false) => return Ok(()),
        };
        self.keep_program(name, program)?;
        let data = [("PPChangeName", name.clone().into()), ("PPChangeStatus", status.into())];
        self.raise_role("ProcessProgramChange", &data);
        Ok(())
    }

    pub fn keep_program(&mut self, name: &Text, program: Option<&Item>) -> Result<(), Error> {
        let program = program.map(Item::encode).transpose()?;
        if !is_name(name) || *name != name.trimmed() {
            return Err(Error::other(format_args!(
                "a PPID has 1 to {LONGEST_NAME} bytes and no space at its end"
            )));
        }
        if program.as_ref().is_some_and(|program| !self.programs.has_room(name, program.len())) {
            return Err(Error::Full("the store of process programs"));
        }
        self.commit(vec![(Key::Program(name).bytes(), program.clone())])?;
        match program {
            Some(program) => self.programs.stored.insert(name.clone(), program),
            None => self.programs.stored.remove(name),
        };
        Ok(())
    }
}
