//! Loads a draft with the real loader, and takes out of its dictionary whatever that refuses.
//!
//! The writer foresees the common mistakes of a table. What is left comes of rows that are laid
//! over a role or a parent, whose rules only the loader knows.

use std::collections::BTreeMap;

use secs_schema::Diagnostics;

use super::writer::Writer;
use crate::draft::{self, Draft, Entry, Yaml};

/// The keys that a row is still of use with.
const CORE: [&str; 6] = ["id", "label", "doc", "class", "units", "text"];

/// A section of the dictionary and a row of it, by their places.
type Place = (usize, Option<usize>);

pub fn repair(draft: &mut Draft, writer: &mut Writer<'_>) -> Result<(), String> {
    loop {
        draft.dictionary.retain(|section| section.value != Yaml::EMPTY);
        let Some(mistakes) = draft.dictionary.first().and_then(|_| draft.load().err()) else {
            return Ok(());
        };
        let first = mistakes.iter().find(|it| !it.is_warning()).map_or("", |it| it.message());
        let mut blamed = blame(draft, &mistakes);
        if blamed.is_empty() && !is_past_a_limit(first) {
            blamed = changed_rows(draft).map(|place| (place, first)).collect();
        }
        if blamed.is_empty() || blamed.values().any(|why| is_past_a_limit(why)) {
            return Err(format!("the dictionary does not make a schema: {first}"));
        }
        // From the end, so that a row that goes moves none that is still to come.
        for (&(section, row), why) in blamed.iter().rev() {
            let Entry { key, value, .. } = &mut draft.dictionary[section];
            let table = key.as_str();
            let (Yaml::Map(rows), Some(row)) = (&mut *value, row) else {
                writer.warnings.push(format!("`{table}` is left out: {why}"));
                *value = Yaml::EMPTY;
                continue;
            };
            let name = rows[row].name().to_owned();
            let lost = weaken(&mut rows[row].value, why).unwrap_or_else(|| {
                rows.remove(row);
                "is left out"
            });
            let origin = writer.origins.get(&(table.into(), name.clone()));
            let origin = origin.filter(|it| !it.is_empty()).map_or(table, String::as_str);
            writer.warnings.push(format!("{origin}: `{name}` {lost}: {why}"));
        }
    }
}

/// No one row is to blame for these.
fn is_past_a_limit(why: &str) -> bool {
    let starts = ["the file has", "the schema ", "with its items", "too many", "`draft of"];
    starts.iter().any(|start| why.starts_with(start))
}

/// Takes the likeliest cause out of a row's keys, and says which. `None` if the row has to go.
fn weaken(keys: &mut Yaml, why: &str) -> Option<&'static str> {
    if why.starts_with("the default of") && keys.get("default") != Some(&Yaml::null()) {
        keys.set(Entry::new("default", Yaml::null()));
        return Some("has no default");
    }
    if keys.get("gem").is_some() {
        keys.remove("gem");
        return Some("does not get its role in GEM");
    }
    let core = keys.entries().iter().filter(|entry| CORE.contains(&entry.name()));
    let core = Yaml::Map(core.cloned().collect());
    let is_smaller = core != *keys && core.get("id").is_some();
    *keys = core;
    is_smaller.then_some("keeps only its ID and its texts")
}

/// The rows in whose lines the errors are, each with its first.
fn blame<'m>(draft: &Draft, mistakes: &'m Diagnostics) -> BTreeMap<Place, &'m str> {
    let mut place: Option<Place> = None;
    let place_of = |line: &str| {
        match line.as_bytes() {
            [b'a'..=b'z', ..] => {
                let key = line.split(':').next();
                let section = draft.dictionary.iter().position(|it| Some(it.name()) == key);
                place = section.map(|section| (section, None));
            }
            [b' ', b' ', first, ..] if !b" #-".contains(first) => {
                place = place.map(|(section, row)| (section, Some(row.map_or(0, |row| row + 1))));
            }
            _ => {}
        }
        place
    };
    let places: Vec<_> = draft.text().lines().map(place_of).collect();
    let mut blamed = BTreeMap::new();
    for mistake in mistakes.iter().filter(|mistake| !mistake.is_warning()) {
        let line = mistake.location().filter(|(path, ..)| *path == draft::PATH).map(|at| at.1);
        if let Some(place) = line.and_then(|line| *places.get(line - 1)?) {
            blamed.entry(place).or_insert(mistake.message());
        }
    }
    blamed
}

/// The rows that change the parent's, and so may be why the parent no longer loads.
fn changed_rows(draft: &Draft) -> impl Iterator<Item = Place> {
    let sections = draft.dictionary.iter().enumerate();
    let tables = sections.filter(|(_, it)| ["variables", "reports"].contains(&it.name()));
    tables.flat_map(|(section, table)| {
        let rows = table.value.entries().iter().enumerate();
        rows.filter(|(_, row)| row.value.get("id").is_none())
            .map(move |(row, _)| (section, Some(row)))
    })
}
