//! Messages that the user wrote for a link to send.

use std::path::Path;
use std::sync::Arc;

use secs_runtime::Role;
use secs_schema::Schema;

use crate::arguments::TextArgs;
use crate::exit::{Failure, Result};
use crate::input::Input;
use crate::report::Checked;
use crate::terminal;
use crate::traffic::{Event, Form, Options, Recorded, Traffic};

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
    traffic: Traffic,
    warns: bool,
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

    /// Opens an input. A file is checked to its end first, so that no tool gets half a sequence.
    pub fn open(&self, path: Option<&Path>, purpose: Purpose) -> Result<Lines> {
        let lines = |warns| -> Result<_> {
            let traffic = Traffic::new(Input::open(path)?, self.options.clone());
            Ok(Lines { script: self.clone(), purpose, traffic, warns })
        };
        let real = lines(true)?;
        if real.traffic.input().size.is_some()
            && !lines(false)?
                .try_fold(true, |fine, line| line.map(|line| fine && line.is_some()))?
        {
            return Err(real.refused());
        }
        Ok(real)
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
        &self.traffic.input().name
    }

    pub(super) fn refused(&self) -> Failure {
        Failure::input(format_args!("{} has errors, so nothing was sent", self.name()))
    }

    /// Reports what is wrong with a message, and says whether it may be sent.
    fn admit(&self, recorded: &Recorded) -> bool {
        let (file, place) = (self.name(), recorded.place);
        if let Some(reason) = self.script.misuse(recorded, self.purpose) {
            terminal::error(format_args!("{file}: {place}: {reason}"));
            return false;
        }
        if self.script.unchecked {
            let warnings = recorded.warnings.iter().filter(|_| self.warns);
            warnings.for_each(|warning| terminal::warning(format_args!("{file}: {warning}")));
            return true;
        }
        let checked = Checked::new(self.script.schema(), recorded);
        !self.warns && checked.inspection.validation().is_ok() || checked.report(file)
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
                Ok(Event::Note(note)) if self.warns => {
                    terminal::warning(format_args!("{}: {note}", self.name()));
                }
                Ok(Event::Note(_)) => {}
                Err(failure) => return Some(Err(failure)),
            }
        }
    }
}
