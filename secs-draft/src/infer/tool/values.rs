//! The shapes of variables and parameters, from their values.

use std::collections::{BTreeMap, HashSet};

use secs_runtime::codec::Formats;
use secs_runtime::dictionary::Id;
use secs_runtime::{Item, MessageId};
use secs_schema::model::{Class, Model};
use secs_traffic::meaning::Run;

use super::{MAX_TEXT, Room, Tool, children};
use crate::dictionary::{Command, Dictionary, Parameter, Row, Shape};
use crate::draft::{MAX_MEMBERS, Yaml};
use crate::infer::invent::Inventor;
use crate::infer::seen::Seen;
use crate::infer::tally::{Origin, Tally};
use crate::infer::{evidence, widen};

/// Roughly the bytes that one place in a summary takes.
const PLACE: usize = 3 << 10;

#[derive(Default)]
pub struct Values {
    seen: Summary,
    /// A constant's default, and what hosts set it to. The tool may keep it in another format.
    hints: Summary,
    /// Whether the variable was requested in a way that is normally used for status variables.
    is_status: bool,
    /// The minimum and the maximum value, encoded. For values that are not numbers, the first one
    /// is kept.
    extremes: [Option<(f64, Vec<u8>)>; 2],
}

/// A summary of values. `None` if it exceeded the memory budget.
struct Summary(Option<Seen>);

/// One command.
pub struct Sent {
    row: Row<Command>,
    id: Id,
    tally: Tally,
    /// By the name in upper case.
    parameters: BTreeMap<Id, Given>,
}

/// One parameter.
struct Given {
    id: Id,
    /// The number of parameters that were seen before this one.
    rank: usize,
    values: Summary,
    /// The number of commands that included this parameter.
    times: u64,
}

impl Values {
    fn add(&mut self, item: &Item, origin: Origin, room: &mut Room) {
        self.seen.add(item, origin, room);
        let number = item.to_number().unwrap_or(0.0);
        for (kept, rank) in self.extremes.iter_mut().zip([-number, number]) {
            if !item.is_empty() && kept.as_ref().is_none_or(|(best, _)| rank > *best) {
                let bytes = item.encode().ok().filter(|bytes| bytes.len() <= MAX_TEXT);
                *kept = Some((rank, bytes.unwrap_or_default()));
            }
        }
    }
}

impl Default for Summary {
    fn default() -> Self {
        Self(Some(Seen::default()))
    }
}

impl Summary {
    fn add(&mut self, item: &Item, origin: Origin, room: &mut Room) {
        let Some(seen) = &mut self.0 else { return };
        // There can be no more new places than there are items.
        if seen.add(item, origin) && !room.spend(PLACE * seen.forget_values().min(count(item))) {
            self.0 = None;
        }
    }

    fn is_empty(&self) -> bool {
        self.0.as_ref().is_some_and(Seen::is_only_empty_lists)
    }

    /// Returns the shape, and a comment that gives the evidence for it.
    fn shape(&self, files: &[String], of_variable: bool) -> (Shape, String) {
        let Some(mut seen) = self.0.clone().filter(|_| !self.is_empty()) else {
            return Default::default();
        };
        // An empty item is how a tool says that a variable has no value just now.
        if of_variable && seen.lists.is_empty() {
            seen.leaves =
                if seen.leaves.is_empty() { seen.leaves_and_empties() } else { seen.leaves };
            seen.empties.clear();
        }
        let invention = Inventor { files, depth: 0 }.shape(&seen);
        let comment = invention.comment(&seen, files);
        let keys = match invention.shape {
            any if any.as_str() == "any" => return (Shape::Unknown, comment),
            keys @ Yaml::Map(_) => keys,
            format => Yaml::map("format", format),
        };
        let item = widen::fresh(&seen.leaves_and_empties());
        // Every variable is read from any width of number.
        let is_plain = keys.get("format").is_some()
            && (item.accept.is_empty() || Formats::NUMBER.includes(item.accept.or(item.formats)));
        let shape =
            if is_plain { Shape::Item(item.formats, item.length) } else { Shape::Other(keys) };
        (shape, comment)
    }
}

fn count(item: &Item) -> usize {
    1 + children(item).iter().map(count).sum::<usize>()
}

fn upper(id: &Id) -> Id {
    id.as_text().map_or_else(|| id.clone(), |text| text.to_ascii_uppercase().as_str().into())
}

impl Tool {
    fn values(&mut self, id: &Id, is_constant: bool) -> Option<(&mut Values, &mut Room)> {
        let Dictionary { variables, constants, .. } = &mut self.dictionary;
        let row =
            self.room.row(if is_constant { constants } else { variables }, id, &self.place)?;
        row.own.class = row.own.class.or(is_constant.then_some(Class::Constant));
        Some((self.values.entry((id.clone(), is_constant)).or_default(), &mut self.room))
    }

    pub(super) fn hint(&mut self, constant: &Id, value: &Item) {
        let origin = self.origin;
        if let Some((values, room)) = self.values(constant, true) {
            values.hints.add(value, origin, room);
        }
    }

    pub(super) fn run(&mut self, base: &Model, message: MessageId, run: &Run<'_>) {
        let (id, origin) = ((message.stream(), message.function()), self.origin);
        for cell in run.cells() {
            let (variable, Some(item)) = (&cell.column.id, cell.item()) else { continue };
            let is_constant = id.0 == 2;
            let is_unknown = || !self.values.contains_key(&(variable.clone(), is_constant));
            if id == (2, 15) {
                self.hint(variable, &item);
            } else if item.as_list().is_some_and(<[_]>::is_empty) && id.0 != 6 && is_unknown() {
                // An empty list is the tool's answer for an ID that it does not know.
            } else if let Some((values, room)) = self.values(variable, is_constant) {
                values.is_status |= matches!(id, (1, 4) | (6, 1));
                values.add(&item, origin, room);
                if !is_constant {
                    self.named_in_value(base, variable, &item);
                }
            }
        }
    }

    pub(super) fn command(
        &mut self,
        id: &Id,
        message: MessageId,
        body: &Item,
        runs: Option<&[Run<'_>]>,
    ) {
        let object = children(body)
            .get(1)
            .filter(|_| message.function() == 49)
            .and_then(|item| self.text(item));
        let is_usual = match (message.function(), children(body)) {
            (41, [_, last]) | (49, [_, _, _, last]) => {
                last.as_list().is_some() && (last.is_empty() || runs.is_some())
            }
            (function, _) => function == 21,
        };
        if !is_usual {
            return;
        }
        let key = upper(id);
        if !self.commands.contains_key(&key) && self.room.admits(id) {
            let own = Command { message: Some(message), object, parameters: Vec::new() };
            let (name, origin) = (id.as_text().map(Into::into), self.place.clone());
            let (row, tally) = (Row { name, origin, own, ..Row::default() }, Tally::default());
            self.commands.insert(
                key.clone(),
                Sent { row, id: id.clone(), tally, parameters: BTreeMap::new() },
            );
        }
        let Some(sent) = self.commands.get_mut(&key) else { return };
        sent.tally.add(self.origin);
        let mut given = HashSet::new();
        for cell in runs.into_iter().flatten().flat_map(Run::cells) {
            let (name, known) = (&cell.column.id, sent.parameters.len());
            let key = upper(name);
            if !sent.parameters.contains_key(&key) && known < MAX_MEMBERS && self.room.admits(name)
            {
                let new =
                    Given { id: name.clone(), rank: known, values: Summary::default(), times: 0 };
                sent.parameters.insert(key.clone(), new);
                // S2F21 has no place for parameters.
                sent.row.own.message = sent.row.own.message.max(Some(MessageId::new(2, 41)));
            }
            if let Some((Given { values, times, .. }, item)) =
                sent.parameters.get_mut(&key).zip(cell.item())
            {
                values.add(&item, self.origin, &mut self.room);
                *times += u64::from(given.insert(key));
            }
        }
    }

    pub(super) fn add_shapes(&self, dictionary: &mut Dictionary, files: &[String]) {
        for ((id, is_constant), values) in &self.values {
            // S1F3 may ask for a constant too.
            let status = (values.is_status && !dictionary.constants.contains_key(id))
                .then_some(Class::Status);
            let table =
                if *is_constant { &mut dictionary.constants } else { &mut dictionary.variables };
            let Some(row) = table.get_mut(id) else { continue };
            let summary = if values.seen.is_empty() { &values.hints } else { &values.seen };
            let (shape, seen) = summary.shape(files, true);
            row.own.examples =
                values.extremes.iter().flatten().map(|(_, value)| value.clone()).collect();
            row.own.class = row.own.class.or(status);
            let is_guess = row.own.class.is_none() && !values.is_status;
            let guess = if is_guess { "guess: a status variable" } else { "" };
            (row.own.shape, row.comment) = (shape, Some(evidence::joined(&seen, guess)));
        }
        for Sent { row, id, tally, parameters } in self.commands.values() {
            let mut in_order: Vec<_> = parameters.values().collect();
            in_order.sort_by_key(|given| given.rank);
            let parameter = |Given { id, values, times, .. }: &Given| {
                let (shape, seen) = values.shape(files, false);
                let required = *times == tally.count;
                let comment =
                    evidence::joined(&seen, if required { "guess: required" } else { "" });
                Parameter { id: id.clone(), doc: None, comment: Some(comment), shape, required }
            };
            let mut row = Row { comment: Some(tally.describe(files)), ..row.clone() };
            row.own.parameters = in_order.into_iter().map(parameter).collect();
            dictionary.commands.insert(id.clone(), row);
        }
    }
}
