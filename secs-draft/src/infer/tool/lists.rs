//! Learns from the tool's reports about itself: its model, its namelists, its alarms and what it
//! has enabled.

use secs_runtime::codec::gem::parse;
use secs_runtime::dictionary::Id;
use secs_runtime::{Item, MessageId, Role};
use secs_schema::model::{Class, Model};

use super::{Tool, children, is_usable};
use crate::dictionary::{is_named_after, scalar};

impl Tool {
    pub(super) fn listed(&mut self, message: MessageId, sender: Option<Role>, body: &Item) {
        let each = |tool: &mut Self, read: &dyn Fn(&mut Self, &[Item]) -> Option<()>| {
            for entry in children(body) {
                read(tool, children(entry));
            }
        };
        match (message.stream(), message.function(), children(body)) {
            (1, 2 | 13, identity) => self.identity(sender, identity),
            (1, 14, [_, identity]) => self.identity(sender, children(identity)),
            (1, 12, _) => each(self, &|tool, entry| tool.variable(Class::Status, entry)),
            (1, 22, _) => each(self, &|tool, entry| tool.variable(Class::Data, entry)),
            (2, 30, _) => each(self, &Self::constant),
            (1, 24, _) => each(self, &Self::named_event),
            (5, 6 | 8, _) => each(self, &|tool, entry| tool.alarm(entry, true)),
            (5, 1, entry) => drop(self.alarm(entry, false)),
            _ => {}
        }
    }

    /// Learns the tool's model and revision. A host should send an empty list here, but some send
    /// their own name.
    fn identity(&mut self, sender: Option<Role>, identity: &[Item]) {
        let [mdln, softrev] = identity else { return };
        if sender == Some(Role::Host) || sender.is_none() && self.is_identity_certain {
            return;
        }
        let [mdln, softrev] = [mdln, softrev].map(|item| self.text(item));
        if let (None, Some(earlier), Some(later)) = (sender, &self.dictionary.mdln, &mdln)
            && earlier != later
        {
            let advice = "if that is the host's, say who wrote the log with --role";
            return self.omit(format!(
                "the model {later:?} is left out, and {earlier:?} is kept; {advice}"
            ));
        }
        self.is_identity_certain = sender.is_some();
        self.dictionary.mdln = mdln.or(self.dictionary.mdln.take());
        self.dictionary.softrev = softrev.or(self.dictionary.softrev.take());
    }

    /// The ID of a namelist entry. An entry with no name means that the tool does not know the ID.
    fn entry_id(&mut self, id: &Item, name: &Item) -> Option<Id> {
        let usable = Id::from_item(id).filter(is_usable);
        if usable.is_none() && !name.is_empty() {
            let name = self.text(name).unwrap_or_default();
            self.omit(format!(
                "{name:?} is left out, as its ID is not one whole number or short text"
            ));
        }
        usable.filter(|_| !name.is_empty())
    }

    /// Reports a name that is lost. A schema has one row for an ID in any format, so it cannot keep
    /// both `1` and `"1"`, although the tool may distinguish them.
    fn compare_names(&mut self, id: &Id, lost: Option<&str>, kept: Option<&str>) {
        if let Some((lost, kept)) = lost.zip(kept).filter(|(lost, kept)| lost != kept) {
            self.omit(format!("{lost:?} is left out, as {kept:?} has the same ID, {id}"));
        }
    }

    fn variable(&mut self, class: Class, entry: &[Item]) -> Option<()> {
        let [id, name, units] = entry else { return None };
        let id = self.entry_id(id, name)?;
        let [name, units] = [name, units].map(|item| self.text(item));
        let row = self.room.row(&mut self.dictionary.variables, &id, &self.place)?;
        let old = row.name.clone();
        let is_another = old.is_some() && name.is_some() && old != name;
        // The values that S1F3 reads under that ID are the status variable's.
        if is_another && (row.own.class, class) == (Some(Class::Status), Class::Data) {
            self.compare_names(&id, name.as_deref(), old.as_deref());
            return None;
        }
        // Some tools list their data variables among their status variables too.
        let listed_as = row.own.class.filter(|_| !is_another);
        (row.name, row.own.units, row.own.class) =
            (name.clone(), units, listed_as.max(Some(class)));
        self.compare_names(&id, old.as_deref(), name.as_deref());
        Some(())
    }

    fn constant(&mut self, entry: &[Item]) -> Option<()> {
        let [id, name, min, max, default, units] = entry else { return None };
        let id = self.entry_id(id, name)?;
        let [name, units] = [name, units].map(|item| self.text(item));
        let spelled = [min, max, default]
            .map(|value| if value.format().is_text() { self.text(value) } else { scalar(value) });
        let row = self.room.row(&mut self.dictionary.constants, &id, &self.place)?;
        let old = std::mem::replace(&mut row.name, name.clone());
        (row.own.units, row.own.class) = (units, Some(Class::Constant));
        [row.own.min, row.own.max, row.own.default] = spelled;
        self.compare_names(&id, old.as_deref(), name.as_deref());
        let typical = [default, max, min].into_iter().find(|item| !item.is_empty());
        self.hint(&id, typical.unwrap_or(default));
        Some(())
    }

    fn named_event(&mut self, entry: &[Item]) -> Option<()> {
        let [id, name, data] = entry else { return None };
        let id = self.entry_id(id, name)?;
        let name = self.text(name);
        let row = self.room.row(&mut self.dictionary.events, &id, &self.place)?;
        let old = std::mem::replace(&mut row.name, name.clone());
        self.room.replace(&mut row.own.data, parse::ids(data).unwrap_or_default());
        self.compare_names(&id, old.as_deref(), name.as_deref());
        Some(())
    }

    /// Learns an alarm. The text from an alarm list is preferred, because the text in a report may
    /// describe only that occurrence.
    fn alarm(&mut self, entry: &[Item], is_listed: bool) -> Option<()> {
        let [code, id, text] = entry else { return None };
        // An alarm may have no text, so here a missing code marks an ID that the tool lacks.
        let code = code.to_number::<u8>()?;
        let id = Id::from_item(id).filter(is_usable).or_else(|| self.entry_id(id, text))?;
        let text = self.text(text);
        let alarm = &mut self.room.row(&mut self.dictionary.alarms, &id, &self.place)?.own;
        if !is_listed && alarm.text.is_some() {
            return None;
        }
        let old = std::mem::replace(&mut alarm.text, text.clone());
        alarm.category = Some(code & 0x7F);
        if is_listed && !self.listed_alarms.insert(id.clone()) {
            self.compare_names(&id, old.as_deref(), text.as_deref());
        }
        Some(())
    }

    /// Learns IDs from the values of `EventsEnabled`, `AlarmsEnabled` and `AlarmsSet`. An old tool
    /// lists them in no other way.
    pub(super) fn named_in_value(&mut self, base: &Model, variable: &Id, value: &Item) {
        let role =
            base.dictionary.variable(variable, false).and_then(|known| known.role.as_deref());
        let listed = self.dictionary.variables.get(variable).and_then(|row| row.name.as_deref());
        let Some(name) = role.or(listed) else { return };
        let has_events = is_named_after(name, "EventsEnabled");
        if !has_events
            && !is_named_after(name, "AlarmsEnabled")
            && !is_named_after(name, "AlarmsSet")
        {
            return;
        }
        for id in parse::ids(value).unwrap_or_default() {
            if has_events {
                self.room.row(&mut self.dictionary.events, &id, &self.place);
            } else {
                self.room.row(&mut self.dictionary.alarms, &id, &self.place);
            }
        }
    }
}
