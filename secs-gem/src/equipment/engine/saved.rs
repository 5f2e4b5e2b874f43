//! What survives a restart. Rows go by their IDs, so that the schema may change in between.
//!
//! A key is a letter and perhaps an ID, a name or a number. Values are SECS-II items, but for a
//! message, which is its stream with the W-bit, its function and its body. A change to any of this
//! needs a new format version and a migration.

use std::fmt::Display;

use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{Code, bytes};
use secs_runtime::dictionary::tables::Class;
use secs_runtime::dictionary::{Id, Notation};
use secs_runtime::{Item, Text};

use super::limits::Limits;
use super::outbox::Entry;
use super::reports::{Report, SetUp};
use super::spool::Spool;
use super::{Engine, Output};
use crate::Error;
use crate::store::Change;

pub enum Key<'a> {
    /// That this alarm is enabled.
    Alarm(&'a Id),
    Constant(&'a Id),
    Limits,
    /// One that is spooled, or would be if the link were lost.
    Message(u64),
    Program(&'a Text),
    SetUp,
    Spool,
    /// Whether the local/remote switch is at remote.
    Switch,
}

impl Key<'_> {
    pub fn bytes(&self) -> Vec<u8> {
        let (letter, rest) = match self {
            Self::Alarm(id) => (b'A', bytes(&any(id))),
            Self::Constant(id) => (b'C', bytes(&any(id))),
            Self::Limits => (b'L', Vec::new()),
            Self::Message(number) => (b'M', number.to_be_bytes().into()),
            Self::Program(name) => (b'P', name.as_bytes().into()),
            Self::SetUp => (b'R', Vec::new()),
            Self::Spool => (b'S', Vec::new()),
            Self::Switch => (b'W', Vec::new()),
        };
        [vec![letter], rest].concat()
    }
}

fn any(id: &Id) -> Item {
    Notation::ANY.item(id).unwrap_or_else(|| id.to_string().into())
}

impl Engine {
    /// Also removes the messages that have been delivered since the last commit.
    pub(super) fn commit(&mut self, mut changes: Vec<Change>) -> Result<(), Error> {
        if self.is_closed {
            return Err(Error::NotReady("shut down".into()));
        }
        let Some(store) = &mut self.store else { return Ok(()) };
        changes.extend(self.outbox.delivered.iter().map(|&it| (Key::Message(it).bytes(), None)));
        if !changes.is_empty() {
            store.commit(&changes)?;
        }
        self.outbox.delivered.clear();
        self.outbox.forget_at = None;
        Ok(())
    }

    /// For a host's change: if it cannot be saved, the program is told why and the host gets `code`.
    pub(super) fn commit_or(&mut self, code: Code, changes: Vec<Change>) -> Result<(), Code> {
        self.commit(changes).map_err(|error| {
            self.tell(Output::Problem(error));
            code
        })
    }

    pub(super) fn close_store(&mut self) {
        let committed = self.commit(Vec::new());
        self.note(committed);
        self.store = None;
    }

    pub(super) fn saved_set_up(&self, set_up: &SetUp) -> Item {
        let (variables, events) = (&self.encoder.variables, &self.encoder.events);
        let report = |(id, report): (&Id, &Report)| {
            let sent = Item::decode(&report.id).unwrap_or_else(|_| any(id));
            let variables = report.variables.iter().map(|&index| {
                Item::list([
                    any(&variables[index].id),
                    (variables[index].class == Class::Constant).into(),
                ])
            });
            Item::list([sent, Item::list(variables)])
        };
        let link = |(&event, reports): (&usize, &Vec<Id>)| {
            Item::list([any(&events[event].id), Item::list(reports.iter().map(any))])
        };
        Item::list([
            Item::list(set_up.reports.iter().map(report)),
            Item::list(set_up.links.iter().map(link)),
            Item::list(set_up.enabled.iter().map(|&event| any(&events[event].id))),
            Item::list(set_up.shipped.iter().map(any)),
        ])
    }

    /// As the entries of an S2F45.
    pub(super) fn saved_limits(&self, limits: &Limits) -> Item {
        Item::list(limits.iter().map(|(&variable, watched)| {
            let limits = watched.limits.iter();
            let limits =
                limits.map(|(&id, it)| Item::list([id.into(), Item::list([it.upper, it.lower])]));
            Item::list([any(&self.encoder.variables[variable].id), Item::list(limits)])
        }))
    }

    pub(super) fn restore(&mut self) -> Result<(), Error> {
        let entries = self.store.as_mut().map_or(Ok(Vec::new()), |store| store.load())?;
        for (key, value) in entries {
            self.restore_entry(&key, value).map_err(|_| {
                let key = key.escape_ascii();
                Error::Store(format!("the state folder's entry `{key}` is damaged; restore the folder, or move it away"))
            })?;
        }
        self.set_up.ship(&self.encoder);
        if self.outbox.len() > 0 {
            self.activate();
        }
        Ok(())
    }

    fn restore_entry(&mut self, key: &[u8], value: Vec<u8>) -> Parsed<()> {
        let item = |bytes| Item::decode(bytes).map_err(|_| Fault::Malformed);
        match key {
            [b'A', id @ ..] => {
                let id = parse::id(&item(id)?)?;
                match self.encoder.alarm(&id) {
                    Some(index) => drop(self.alarms.enabled.insert(index)),
                    None => self.set_aside(format_args!("that alarm {id} is enabled")),
                }
            }
            [b'C', id @ ..] => {
                let id = parse::id(&item(id)?)?;
                let index = self.encoder.variable(&id, true);
                let index = index.filter(|&it| self.encoder.variables[it].class == Class::Constant);
                match index.and_then(|index| Some((index, self.conform(index, &value).ok()?))) {
                    Some((index, value)) => self.values[index] = value,
                    None => self.set_aside(format_args!("{} for constant {id}", item(&value)?)),
                }
            }
            b"L" => {
                let faults;
                (self.limits, faults) = self.with_limits(parse::list(&item(&value)?)?)?;
                faults.iter().for_each(|(id, _)| {
                    self.set_aside(format_args!("the limits of variable {id}"))
                });
            }
            [b'M', number @ ..] => {
                let number = u64::from_be_bytes(number.try_into().map_err(|_| Fault::Malformed)?);
                self.outbox.push(Entry::restored(number, &value).ok_or(Fault::Malformed)?);
            }
            [b'P', name @ ..] => drop(self.programs.stored.insert(name.into(), value)),
            b"R" => self.restore_set_up(&item(&value)?)?,
            b"S" => self.spool = Spool::restored(&item(&value)?)?,
            b"W" => {
                self.control.is_remote = parse::number(&item(&value)?)?;
                if self.is_on_line() {
                    self.control.state = self.control.on_line();
                }
            }
            _ => return Err(Fault::Malformed),
        }
        Ok(())
    }

    fn restore_set_up(&mut self, saved: &Item) -> Parsed<()> {
        let ([reports, links, enabled, shipped], encoder) =
            (parse::record(saved)?, self.encoder.clone());
        for report in parse::list(reports)? {
            let [sent, listed] = parse::record(report)?;
            let find = |entry| {
                let [id, is_constant] = parse::record(entry).ok()?;
                encoder.variable(&parse::id(id).ok()?, parse::number(is_constant).ok()?)
            };
            let id = parse::id(sent)?;
            match listed.as_list().ok_or(Fault::Malformed)?.iter().map(find).collect() {
                Some(variables) => {
                    drop(self.set_up.reports.insert(id, Report { id: bytes(sent), variables }))
                }
                None => self.set_aside(format_args!("report {id} and its links")),
            }
        }
        for link in parse::list(links)? {
            let [event, reports] = parse::record(link)?;
            let (id, reports) = (parse::id(event)?, parse::ids(reports)?.into_iter());
            let reports: Vec<_> =
                reports.filter(|id| self.set_up.reports.contains_key(id)).collect();
            match encoder.event(&id) {
                Some(event) => {
                    self.set_up.links.extend((!reports.is_empty()).then_some((event, reports)))
                }
                None => self.set_aside(format_args!("the links of event {id}")),
            }
        }
        for id in parse::ids(enabled)? {
            match encoder.event(&id) {
                Some(event) => drop(self.set_up.enabled.insert(event)),
                None => self.set_aside(format_args!("that event {id} is enabled")),
            }
        }
        self.set_up.shipped = parse::ids(shipped)?.into_iter().collect();
        Ok(())
    }

    fn set_aside(&mut self, what: impl Display) {
        let text = format!(
            "the state folder has what the schema no longer allows, and that is not used: {what}"
        );
        self.tell(Output::Problem(Error::Other(text)));
    }
}
