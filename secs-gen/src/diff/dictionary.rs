//! Compares the rows of two dictionaries, and their settings for the whole tool.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use heck::ToSnakeCase;
use secs_runtime::dictionary::Id;
use secs_schema::model::{Class, Dictionary, Heading, ParameterDef};

use super::walker::{Place, Walker};
use super::{Breaks, Subject, words};
use crate::tables::{self, Facts, Row, Table};

/// Maps each old row to the corresponding row of the new dictionary, if there is one.
type Successors = BTreeMap<Row, Row>;

/// Values are sent with the ID of their report or trace, and without the IDs of their variables.
const NEW_ID: &str = "use a new ID, or values from before the change may be misnamed";

impl Walker<'_> {
    pub fn dictionary(&mut self) {
        let (before, after) = (&self.old.dictionary, &self.new.dictionary);
        let pairs = pair_rows(before, after);
        let successors = pairs.iter().filter_map(|&(old, new)| old.zip(new)).collect();
        for pair in pairs {
            match pair {
                (Some(old), Some(new)) => self.row(old, new, &successors),
                (Some(old), None) => {
                    let (place, id) = (place_of(old, before), old.heading(before).id.to_string());
                    self.report(&place, old.table.kind(), id, None).breaking(loss(old.table));
                }
                (None, Some(new)) => {
                    let (place, id) = (place_of(new, after), new.heading(after).id.to_string());
                    self.report(&place, new.table.kind(), None, id);
                }
                (None, None) => {}
            }
        }
        self.advise_new_ids(&successors);
        self.facts(&Place::of(Subject::Equipment), [before, after].map(tables::equipment));
        self.shared_definitions();
    }

    fn row(&mut self, old: Row, new: Row, successors: &Successors) {
        let (before, after) = (&self.old.dictionary, &self.new.dictionary);
        let place = &place_of(new, after);
        self.confine(place.subject.clone());
        self.heading(place, new.table, old.heading(before), new.heading(after));
        self.facts(place, [old.facts(before), new.facts(after)]);
        for ((key, was), (_, is)) in old.references(before).iter().zip(new.references(after)) {
            self.references(place, new.table, key, [was, &is], successors);
        }
        match (old.table, new.table) {
            (Table::Variables(was), Table::Variables(is)) => {
                let classes = [was, is].map(|class| class.word().to_string());
                self.check(place, "class", classes, Breaks::BOTH);
                self.shape(place, old.shapes(before)[0], new.shapes(after)[0]);
            }
            (Table::Commands, _) => {
                let (old, new) = (&before.commands[old.index], &after.commands[new.index]);
                self.parameters(place, &old.parameters, &new.parameters);
            }
            _ => {}
        }
    }

    /// Advises a new ID for each report or trace whose ID stood for other variables before.
    fn advise_new_ids(&mut self, successors: &Successors) {
        let (before, after) = (&self.old.dictionary, &self.new.dictionary);
        let has_variables = |row: &Row| matches!(row.table, Table::Reports | Table::Traces);
        let old_rows = tables::rows(before).filter(has_variables);
        let owners: BTreeMap<_, _> =
            old_rows.map(|row| ((row.table, &row.heading(before).id), row)).collect();
        let mut changed = BTreeSet::new();
        for new in tables::rows(after).filter(has_variables) {
            let Some(old) = owners.get(&(new.table, &new.heading(after).id)) else { continue };
            let (was, is) = (variables(*old, before), variables(new, after));
            if was.iter().map(|variable| successors.get(variable)).eq(is.iter().map(Some)) {
                continue;
            }
            let place = place_of(new, after);
            // The ID belonged to another row, so the row-by-row comparison has not found this
            // change.
            if successors.get(old) != Some(&new) {
                let was = list(was.iter().map(|variable| variable.name(before)));
                let is = list(is.iter().map(|variable| variable.name(after)));
                self.report(&place, "variables", was, is).breaking(Breaks::WIRE);
            }
            changed.insert(place.subject);
        }
        // The note is added once for each row, to the last of its changes.
        for change in self.changes.iter_mut().rev() {
            if matches!(change.aspect, "variables" | "order") && changed.remove(&change.subject) {
                change.note = Some(NEW_ID.into());
            }
        }
    }

    /// Compares two headings. For a parameter, `table` is the table of commands.
    fn heading(&mut self, place: &Place, table: Table, old: &Heading, new: &Heading) {
        let names = [old, new].map(|heading| heading.name.written.clone());
        // Types and variants use camel case, but fields and constants use snake case, so both are
        // compared.
        let as_type = old.name.rust != new.name.rust;
        let as_field = names[0].to_snake_case() != names[1].to_snake_case();
        let is_renamed = match table {
            Table::Variables(_) => as_field,
            Table::Traces => false,
            _ => as_type || as_field,
        };
        self.check(place, "name", names, Breaks::rust_if(is_renamed));
        let ids = [old, new].map(|heading| heading.id.to_string());
        self.check(place, "id", ids, Breaks::wire_if(sent(table, old) != sent(table, new)));
        self.doc(place, &old.doc, &new.doc);
    }

    fn facts(&mut self, place: &Place, [old, new]: [Facts; 2]) {
        for ((key, old), (_, new)) in old.into_iter().zip(new) {
            let wire = match key {
                "fixed" | "category" | "message" | "object" | "group" => true,
                "gem" | "in_local" => old.is_some(),
                "units" | "device" => old.is_some() && new.is_some(),
                _ => false,
            };
            self.check(place, key, [old, new], Breaks::wire_if(wire));
        }
    }

    /// Compares two lists of references to rows. A renamed row counts as the same row.
    fn references(
        &mut self,
        place: &Place,
        table: Table,
        key: &'static str,
        [old, new]: [&[Row]; 2],
        successors: &Successors,
    ) {
        let (before, after) = (&self.old.dictionary, &self.new.dictionary);
        let [added, removed, moved] = match key {
            "variables" => [loss(table), loss(table), Breaks::WIRE],
            "reports" => [Breaks::BOTH, Breaks::BOTH, Breaks::NOTHING],
            "data" => [Breaks::RUST, Breaks::BOTH, Breaks::NOTHING],
            "then" => [Breaks::NOTHING; 3],
            _ => [Breaks::NOTHING, Breaks::WIRE, Breaks::NOTHING],
        };
        let is: BTreeSet<_> = new.iter().collect();
        let successor = |row: &Row| successors.get(row).filter(|row| is.contains(row));
        let was: BTreeSet<_> = old.iter().filter_map(successor).collect();
        let gone = old.iter().filter(|row| successor(row).is_none());
        self.check(place, key, [list(gone.map(|row| row.name(before))), None], removed);
        let (kept, come): (Vec<&Row>, Vec<&Row>) = new.iter().partition(|row| was.contains(row));
        self.check(place, key, [None, list(come.iter().map(|row| row.name(after)))], added);
        let orders = [old.iter().filter_map(successor).collect(), kept];
        let orders = orders.map(|rows| list(rows.iter().map(|row| row.name(after))));
        self.check(place, "order", orders, moved);
    }

    fn parameters(&mut self, command: &Place, old: &[ParameterDef], new: &[ParameterDef]) {
        let keys = |all: &[ParameterDef]| {
            all.iter().map(|command| key(Table::Commands, &command.heading)).collect::<Vec<_>>()
        };
        let place = |parameter: &ParameterDef| command.field(&parameter.heading.name.written);
        let mut kept = Vec::new();
        for (was, is) in pair(&keys(old), &keys(new)) {
            kept.extend(was.and(is));
            match (was.map(|at| &old[at]), is.map(|at| &new[at])) {
                (Some(old), Some(new)) => {
                    let place = &place(new);
                    self.heading(place, Table::Commands, &old.heading, &new.heading);
                    let flags = [old, new].map(|parameter| parameter.required.to_string());
                    self.check(place, "required", flags, Breaks { wire: new.required, rust: true });
                    self.shape(place, &old.shape, &new.shape);
                }
                (Some(old), None) => {
                    let shape = words::outline(self.old, &old.shape);
                    self.report(&place(old), "parameter", shape, None).breaking(Breaks::BOTH);
                }
                (None, Some(new)) => {
                    let shape = words::outline(self.new, &new.shape);
                    let breaks = Breaks { wire: new.required, rust: true };
                    self.report(&place(new), "parameter", None, shape).breaking(breaks);
                }
                (None, None) => {}
            }
        }
        let names = |order: &[usize]| list(order.iter().map(|at| &*new[*at].heading.name.written));
        let was = names(&kept);
        kept.sort();
        self.compare(command, "order", was, names(&kept));
    }

    /// Compares each item and shape that the rows use. Each is compared once, even if many rows
    /// share it.
    fn shared_definitions(&mut self) {
        let mut compared = BTreeSet::new();
        while let Some((subjects, [old, new])) = self.postponed.pop() {
            if compared.insert(subjects.clone()) {
                let [_, subject] = subjects;
                self.confine(subject.clone());
                self.shape(&Place::of(subject), &old, &new);
            }
        }
    }
}

fn place_of(row: Row, dictionary: &Dictionary) -> Place {
    Place::of(Subject::Row(row.table, row.name(dictionary).into()))
}

/// The variables of a report or a trace.
fn variables(row: Row, dictionary: &Dictionary) -> Vec<Row> {
    row.references(dictionary).into_iter().flat_map(|(_, rows)| rows).collect()
}

/// What breaks when a row, or one of its variables, is removed. A trace has no Rust type.
fn loss(table: Table) -> Breaks {
    Breaks { wire: true, rust: table != Table::Traces }
}

fn list<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    Some(names.collect::<Vec<_>>().join(", ")).filter(|names| !names.is_empty())
}

/// The ID in the form that a peer compares. Command names are not case-sensitive.
fn sent(table: Table, heading: &Heading) -> Id {
    match heading.id.as_text() {
        Some(text) if table == Table::Commands => text.to_ascii_uppercase().as_str().into(),
        _ => heading.id.clone(),
    }
}

/// The two ways to recognise a row: by its name, and by its ID.
type Key = ((&'static str, String), (&'static str, bool, Id));

fn key(table: Table, heading: &Heading) -> Key {
    // A constant may have the ID of another variable.
    let is_constant = table == Table::Variables(Class::Constant);
    ((table.kind(), heading.name.rust.clone()), (table.kind(), is_constant, sent(table, heading)))
}

fn pair_rows(old: &Dictionary, new: &Dictionary) -> Vec<(Option<Row>, Option<Row>)> {
    let [(old, old_keys), (new, new_keys)]: [(Vec<_>, Vec<_>); 2] = [old, new]
        .map(|all| tables::rows(all).map(|row| (row, key(row.table, row.heading(all)))).unzip());
    let pairs = pair(&old_keys, &new_keys).into_iter();
    pairs.map(|(was, is)| (was.map(|at| old[at]), is.map(|at| new[at]))).collect()
}

/// Pairs old and new rows by name, and the remaining rows by ID. The result has each old index in
/// order, followed by the unpaired new indices.
fn pair(old: &[Key], new: &[Key]) -> Vec<(Option<usize>, Option<usize>)> {
    let mut by_name: HashMap<_, _> = new.iter().map(|(name, _)| name).zip(0..).collect();
    let named: Vec<Option<usize>> = old.iter().map(|(name, _)| by_name.remove(name)).collect();
    let mut by_id: HashMap<_, _> = by_name.into_values().map(|at| (&new[at].1, at)).collect();
    let partner = |at: usize| named[at].or_else(|| by_id.remove(&old[at].1));
    let mut pairs: Vec<_> = (0..old.len()).map(Some).zip((0..old.len()).map(partner)).collect();
    let added: BTreeSet<_> = by_id.into_values().collect();
    pairs.extend(added.into_iter().map(|at| (None, Some(at))));
    pairs
}
