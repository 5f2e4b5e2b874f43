//! The names of IDs: the schema's, or else those that a connection's namelists gave.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use secs_runtime::Encoding;
use secs_runtime::codec::{Decoder, Result};
use secs_runtime::dictionary::Id;
use secs_schema::model::{Class, Model, Row, position};

/// Longer text is not taken for a name.
const LONGEST: usize = 256;

/// The approximate memory for one name, without its text.
const OVERHEAD: usize = 256;

/// What an ID stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A variable in a report or an S1F3. It may also be an equipment constant.
    Variable,
    Constant,
    Report,
    Event,
    Alarm,
    Command,
    Parameter,
    Trace,
}

impl Kind {
    /// The kind of ID that one of the standard's items holds.
    #[inline]
    pub fn of_item(item: &str) -> Option<Self> {
        Some(match item {
            "SVID" | "VID" => Self::Variable,
            "ECID" => Self::Constant,
            "RPTID" => Self::Report,
            "CEID" => Self::Event,
            "ALID" => Self::Alarm,
            "TRID" => Self::Trace,
            _ => return None,
        })
    }

    pub fn noun(self) -> &'static str {
        ["variable", "constant", "report", "event", "alarm", "command", "parameter", "trace"]
            [self as usize]
    }

    /// The index of an ID's row in the schema's table, and the row's name.
    pub(super) fn row<'a>(self, model: &'a Model, id: &Id) -> Option<(usize, &'a str)> {
        fn named(table: &[impl Row], index: Option<usize>) -> Option<(usize, &str)> {
            Some((index?, &table[index?].heading().name.written))
        }
        let tables = &model.dictionary;
        match self {
            Self::Variable => named(&tables.variables, position(&tables.variables, id)),
            Self::Constant => {
                let first = position(&tables.variables, id)?;
                let mut same = tables.variables[first..]
                    .iter()
                    .take_while(|variable| variable.heading.id == *id);
                let constant = same.position(|variable| variable.class == Class::Constant);
                named(&tables.variables, constant.map(|after| first + after))
            }
            Self::Report => named(&tables.reports, position(&tables.reports, id)),
            Self::Event => named(&tables.events, position(&tables.events, id)),
            Self::Alarm => named(&tables.alarms, position(&tables.alarms, id)),
            Self::Trace => named(&tables.traces, position(&tables.traces, id)),
            Self::Parameter => None,
            Self::Command => {
                let mut commands = tables.commands.iter();
                named(
                    &tables.commands,
                    commands.position(|command| command.heading.id.is_spelled_like(id)),
                )
            }
        }
    }
}

#[derive(Default)]
pub struct Names {
    given: HashMap<(Kind, Id), Arc<str>>,
    /// The variable names that are in use. They become keys, so they must be unique.
    taken: HashSet<Arc<str>>,
    size: usize,
}

impl Names {
    pub fn of<'s>(&'s self, model: &'s Model, kind: Kind, id: &Id) -> Option<&'s str> {
        kind.row(model, id)
            .map(|(_, name)| name)
            .or_else(|| self.given(kind, id).map(|name| &**name))
    }

    pub fn given(&self, kind: Kind, id: &Id) -> Option<&Arc<str>> {
        let of = |kind| self.given.get(&(kind, id.clone()));
        of(kind).or_else(|| of(Kind::Constant).filter(|_| kind == Kind::Variable))
    }

    /// The approximate memory in use. It grows with each name, so a change shows that there are new
    /// names.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Reads a list of entries that start with an ID and a name, and returns the IDs.
    pub fn learn(
        &mut self,
        model: &Model,
        kind: Kind,
        encoding: Encoding,
        body: &[u8],
    ) -> Result<Vec<Id>> {
        let variables = model.dictionary.variables.iter();
        let in_schema: HashSet<_> =
            variables.map(|variable| variable.heading.name.written.as_str()).collect();
        let (mut decoder, mut ids) = (Decoder::new(body, None), Vec::new());
        for _ in 0..decoder.begin_list()? {
            let mut entry = decoder.clone();
            decoder.skip()?;
            // Some tools give an empty list for an ID that they do not know.
            if entry.begin_list()? < 2 {
                continue;
            }
            let (id, name) = (entry.id()?, entry.item()?);
            let name = name.as_text().and_then(|text| text.decode(encoding)).unwrap_or_default();
            let name = name.trim_matches([' ', '\0']);
            let is_key = kind != Kind::Event;
            let clashes = in_schema.contains(name)
                || self.taken.contains(name)
                || Id::from(name).as_number().is_some();
            let is_usable = !name.is_empty() && name.len() <= LONGEST && !(is_key && clashes);
            if is_usable && self.given.get(&(kind, id.clone())).is_none_or(|old| **old != *name) {
                let name = Arc::<str>::from(name);
                self.size += OVERHEAD + name.len() + id.as_text().map_or(0, str::len);
                self.taken.extend(is_key.then(|| name.clone()));
                self.given.insert((kind, id.clone()), name);
            }
            ids.push(id);
        }
        Ok(ids)
    }
}
