//! Messages that the user wrote for a link to send.

use std::path::Path;
use std::sync::Arc;

use secs_runtime::Role;
use secs_schema::Schema;
use secs_traffic::read::{Event, Form, Options, Recorded};

use crate::arguments::TextArgs;
use crate::exit::{Failure, Result};
use crate::input::{Input, TrafficInput};
use crate::terminal;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Primaries,
    Replies,
}

/// How to read them.
#[derive(Clone)]
pub struct Script {
    options: Options,
    role: Role,
    unchecked: bool,
}

/// Each message of one input, or `None` for one whose mistakes are on standard error.
pub struct Lines {
    script: Script,
    purpose: Purpose,
    traffic: TrafficInput,
}

impl Script {
    pub fn new(schema: Arc<Schema>, role: Role, text: &TextArgs, unchecked: bool) -> Self {
        let options = Options { role: Some(role), ..Options::new(Form::Messages, schema) };
        Self { options: text.apply(options), role, unchecked }
    }

    pub fn schema(&self) -> &Arc<Schema> {
        &self.options.schema
    }

    pub fn role(&self) -> Role {
        self.role
    }

    pub fn is_unchecked(&self) -> bool {
        self.unchecked
    }

    pub fn open(&self, path: Option<&Path>, purpose: Purpose) -> Result<Lines> {
        let traffic = Input::open(path)?.traffic(self.options.clone());
        Ok(Lines { script: self.clone(), purpose, traffic })
    }

    /// Why this end cannot use the message for that purpose.
    fn misuse(&self, recorded: &Recorded, purpose: Purpose) -> Option<String> {
        let (id, role, peer) = (recorded.message.id(), self.role, self.role.peer());
        Some(match purpose {
            Purpose::Replies if id.is_primary() => format!("expected a reply, found {id}"),
            _ if self.unchecked => return None,
            Purpose::Primaries if !id.is_primary() => {
                format!("{id} is a reply (answers to the {peer} go in --replies)")
            }
            _ if recorded.sender == Some(peer) => {
                format!("{id} is marked as the {peer}'s, and this end is the {role} (see --role)")
            }
            _ => return None,
        })
    }
}

impl Lines {
    pub fn name(&self) -> &str {
        &self.traffic.name
    }

    /// Whether the input is a file, whose end is already known, and not a pipe.
    pub fn is_file(&self) -> bool {
        self.traffic.size.is_some()
    }

    /// Reads to the end and reports every mistake. It fails if there was one.
    pub fn all_or_nothing(mut self) -> Result<Vec<Recorded>> {
        let lines = self.by_ref().collect::<Result<Vec<_>>>()?;
        lines.into_iter().collect::<Option<_>>().ok_or_else(|| {
            Failure::input(format_args!("{} has errors, so nothing was sent", self.name()))
        })
    }

    /// Reports what is wrong with a message, and says whether it may be sent.
    fn admit(&self, recorded: &Recorded) -> bool {
        let (file, place) = (self.name(), recorded.place);
        if let Some(reason) = self.script.misuse(recorded, self.purpose) {
            terminal::error(format_args!("{file}: {place}: {reason}"));
            return false;
        }
        terminal::admit(file, self.script.schema(), recorded, self.script.unchecked)
    }
}

impl Iterator for Lines {
    type Item = Result<Option<Recorded>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.traffic.next()? {
                Ok(Event::Message(recorded)) => {
                    return Some(Ok(self.admit(&recorded).then_some(recorded)));
                }
                Ok(Event::Damage(damage)) => {
                    terminal::error(format_args!("{}: {damage}", self.name()));
                    return Some(Ok(None));
                }
                Ok(Event::Note(note)) => {
                    terminal::warning(format_args!("{}: {note}", self.name()));
                }
                Ok(Event::Unanswered(_)) => {}
                Err(failure) => return Some(Err(failure)),
            }
        }
    }
}
