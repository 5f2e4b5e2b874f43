//! The part of a dictionary that a program uses.

use std::collections::{BTreeSet, HashMap};

use super::{Dictionary, Row};

/// The rows of one table that are kept.
#[derive(Default)]
struct Kept(BTreeSet<usize>);

impl Kept {
    /// Keeps the rows that are named, and notes which of the names those were.
    fn named<'a>(
        table: &[impl Row],
        key: &str,
        names: &'a [String],
        found: &mut Vec<&'a str>,
    ) -> Self {
        let rows = table.iter().map(|row| row.heading().name.written.as_str());
        let (places, mut kept): (HashMap<_, _>, _) = (rows.zip(0..).collect(), BTreeSet::new());
        for name in names {
            let own =
                name.strip_prefix(key).and_then(|rest| rest.strip_prefix('.')).unwrap_or(name);
            if name == key {
                kept.extend(0..table.len());
            }
            kept.extend(places.get(own));
            found.extend((name == key || places.contains_key(own)).then_some(name.as_str()));
        }
        Self(kept)
    }

    fn rows<'a, T>(&'a self, table: &'a [T]) -> impl Iterator<Item = &'a T> {
        self.0.iter().map(|&index| &table[index])
    }

    /// Returns a function that converts a row's index to its index among the kept rows.
    fn renumbering(&self) -> impl Fn(&mut usize) + use<> {
        let kept: Vec<_> = self.0.iter().copied().collect();
        move |index| *index = kept.partition_point(|other| other < index)
    }
}

impl Dictionary {
    /// Selects the named rows and tables, all rows that they refer to, and the variables that have
    /// a role in GEM. If a name is unknown, it is returned as the error.
    pub fn select<'a>(&self, names: &'a [String]) -> Result<Self, &'a str> {
        let found = &mut Vec::new();
        let mut variables = Kept::named(&self.variables, "variables", names, found);
        let mut reports = Kept::named(&self.reports, "reports", names, found);
        let mut events = Kept::named(&self.events, "events", names, found);
        let alarms = Kept::named(&self.alarms, "alarms", names, found);
        let commands = Kept::named(&self.commands, "commands", names, found);
        let traces = Kept::named(&self.traces, "traces", names, found);
        found.sort_unstable();
        if let Some(unknown) =
            names.iter().find(|name| found.binary_search(&name.as_str()).is_err())
        {
            return Err(unknown);
        }

        variables.0.extend(
            (0..self.variables.len()).filter(|&index| self.variables[index].role.is_some()),
        );
        variables.0.extend(traces.rows(&self.traces).flat_map(|trace| &trace.variables));
        events.0.extend(commands.rows(&self.commands).flat_map(|command| &command.then));
        events
            .0
            .extend(alarms.rows(&self.alarms).flat_map(|alarm| [alarm.set, alarm.clear]).flatten());
        // The loop is needed because a variable's limit event has reports, which add more
        // variables.
        loop {
            let before = variables.0.len();
            events.0.extend(variables.rows(&self.variables).filter_map(|variable| variable.limits));
            reports.0.extend(events.rows(&self.events).flat_map(|event| &event.reports));
            variables.0.extend(events.rows(&self.events).flat_map(|event| &event.data));
            variables.0.extend(reports.rows(&self.reports).flat_map(|report| &report.variables));
            if variables.0.len() == before {
                break;
            }
        }

        let mut part = Self {
            is_given: self.is_given,
            equipment: self.equipment.clone(),
            departures: self.departures.clone(),
            variables: variables.rows(&self.variables).cloned().collect(),
            reports: reports.rows(&self.reports).cloned().collect(),
            events: events.rows(&self.events).cloned().collect(),
            alarms: alarms.rows(&self.alarms).cloned().collect(),
            commands: commands.rows(&self.commands).cloned().collect(),
            traces: traces.rows(&self.traces).cloned().collect(),
            spool: self.spool.clone(),
        };
        let listed = (part.reports.iter_mut().flat_map(|report| &mut report.variables))
            .chain(part.traces.iter_mut().flat_map(|trace| &mut trace.variables))
            .chain(part.events.iter_mut().flat_map(|event| &mut event.data));
        listed.for_each(variables.renumbering());
        part.events.iter_mut().flat_map(|event| &mut event.reports).for_each(reports.renumbering());
        let raised = (part.variables.iter_mut().flat_map(|variable| &mut variable.limits))
            .chain(
                part.alarms
                    .iter_mut()
                    .flat_map(|alarm| alarm.set.iter_mut().chain(&mut alarm.clear)),
            )
            .chain(part.commands.iter_mut().flat_map(|command| &mut command.then));
        raised.for_each(events.renumbering());
        Ok(part)
    }
}
