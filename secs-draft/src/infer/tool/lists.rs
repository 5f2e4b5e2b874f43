//! What the tool says of itself: its model, its namelists and its alarms.

use secs_runtime::dictionary::Id;
use secs_runtime::{Item, MessageId};
use secs_schema::model::Class;

use super::{Tool, children};
use crate::dictionary::scalar;

impl Tool {
    pub(super) fn listed(&mut self, message: MessageId, body: &Item) {
        let each = |tool: &mut Self, read: &dyn Fn(&mut Self, &[Item]) -> Option<()>| {
            for entry in children(body) {
                read(tool, children(entry));
            }
        };
        match (message.stream(), message.function(), children(body)) {
            (1, 2 | 13, identity) => self.identity(identity),
            (1, 14, [_, identity]) => self.identity(children(identity)),
            (1, 12, _) => each(self, &|tool, entry| tool.variable(Class::Status, entry)),
            (1, 22, _) => each(self, &|tool, entry| tool.variable(Class::Data, entry)),
            (2, 30, _) => each(self, &Self::constant),
            (1, 24, _) => each(self, &Self::named_event),
            (5, 6 | 8, _) => each(self, &|tool, entry| tool.alarm(entry, true)),
            (5, 1, entry) => drop(self.alarm(entry, false)),
            _ => {}
        }
    }

    /// A host sends an empty list instead.
    fn identity(&mut self, identity: &[Item]) {
        if let [mdln, softrev] = identity {
            let [mdln, softrev] = [mdln, softrev].map(|item| self.text(item));
            self.dictionary.mdln = mdln.or(self.dictionary.mdln.take());
            self.dictionary.softrev = softrev.or(self.dictionary.softrev.take());
        }
    }

    /// Here and below, an entry with no name is the answer for an ID that the tool lacks.
    fn variable(&mut self, class: Class, entry: &[Item]) -> Option<()> {
        let [id, name, units] = entry else { return None };
        let id = Id::from_item(id).filter(|_| !name.is_empty())?;
        let [name, units] = [name, units].map(|item| self.text(item));
        let row = self.room.row(&mut self.dictionary.variables, &id, &self.place)?;
        // Some tools list their data variables among their status variables too.
        (row.name, row.own.units, row.own.class) = (name, units, row.own.class.max(Some(class)));
        Some(())
    }

    fn constant(&mut self, entry: &[Item]) -> Option<()> {
        let [id, name, min, max, default, units] = entry else { return None };
        let id = Id::from_item(id).filter(|_| !name.is_empty())?;
        let [name, units] = [name, units].map(|item| self.text(item));
        let spelled = [min, max, default]
            .map(|it| if it.format().is_text() { self.text(it) } else { scalar(it) });
        let row = self.room.row(&mut self.dictionary.constants, &id, &self.place)?;
        (row.name, row.own.units, row.own.class) = (name, units, Some(Class::Constant));
        [row.own.min, row.own.max, row.own.default] = spelled;
        let typical = [default, max, min].into_iter().find(|item| !item.is_empty());
        self.hint(&id, typical.unwrap_or(default));
        Some(())
    }

    fn named_event(&mut self, entry: &[Item]) -> Option<()> {
        let [id, name, data] = entry else { return None };
        let id = Id::from_item(id).filter(|_| !name.is_empty())?;
        let name = self.text(name);
        let row = self.room.row(&mut self.dictionary.events, &id, &self.place)?;
        row.name = name;
        self.room.replace(&mut row.own.data, data);
        Some(())
    }

    /// The text in a report may tell of that one occasion, so a list's is better.
    fn alarm(&mut self, entry: &[Item], is_listed: bool) -> Option<()> {
        let [code, id, text] = entry else { return None };
        let (code, id) = (code.to_number::<u8>()?, Id::from_item(id)?);
        let text = self.text(text);
        let alarm = &mut self.room.row(&mut self.dictionary.alarms, &id, &self.place)?.own;
        if is_listed || alarm.text.is_none() {
            (alarm.text, alarm.category) = (text, Some(code & 0x7F));
        }
        Some(())
    }
}
