//! Loads a draft with the schema loader, and removes the parts of its dictionary that the loader
//! rejects.
//!
//! The writer prevents the common mistakes of a table. The remaining ones come from rows that are
//! merged with a role or a parent, whose rules only the loader knows.

use std::collections::{BTreeMap, HashMap};

use secs_runtime::Validation;
use secs_runtime::codec::Decoder;
use secs_schema::model::{Model, VariableDef};
use secs_schema::{Diagnostics, VariableValue};

use super::writer::{Warning, Writer};
use crate::draft::{self, Draft, Entry, Yaml};

/// The keys that are kept when a rejected row is reduced to its minimum.
const CORE: [&str; 6] = ["id", "label", "doc", "class", "units", "text"];

const SENT: &str = "the tool sent a value that does not fit";

/// The index of a section of the dictionary, and of a row in that section.
type Place = (usize, Option<usize>);

/// The rejected sections and rows, each with the reason.
type Blamed = BTreeMap<Place, String>;

pub fn repair(draft: &mut Draft, writer: &mut Writer<'_>) -> Result<(), String> {
    loop {
        draft.dictionary.retain(|section| section.value != Yaml::EMPTY);
        if draft.dictionary.is_empty() {
            return Ok(());
        }
        let blamed = match draft.load() {
            Ok(schema) => misfits(draft, schema.model(), writer),
            Err(mistakes) => rows_to_change(draft, &mistakes)?,
        };
        if blamed.is_empty() {
            return Ok(());
        }
        // Rows are processed from the end, so that removing one does not shift the others.
        for (&(section, row), why) in blamed.iter().rev() {
            let Entry { key, value, .. } = &mut draft.dictionary[section];
            let table = key.as_str();
            let (Yaml::Map(rows), Some(row)) = (&mut *value, row) else {
                let text = format!("this is left out: {why}");
                writer.warnings.push(Warning { origin: table.into(), text });
                *value = Yaml::EMPTY;
                continue;
            };
            let name = rows[row].name().to_owned();
            rows[row].value = rows[row].unpacked();
            let lost = weaken(&mut rows[row].value, why).unwrap_or_else(|| {
                rows.remove(row);
                "is left out"
            });
            let origin = writer.origins.get(&(table.into(), name.clone()));
            let origin = origin.filter(|origin| !origin.is_empty()).map_or(table, String::as_str);
            let text = format!("`{name}` {lost}: {why}");
            writer.warnings.push(Warning { origin: origin.into(), text });
        }
    }
}

/// The variables whose role or range refuses a value that the tool sent.
fn misfits(draft: &Draft, model: &Model, writer: &Writer<'_>) -> Blamed {
    let refusal = |variable: &VariableDef| {
        let (name, mut findings) = (&variable.heading.name.written, Validation::default());
        for bytes in writer.examples.get(name)? {
            let value =
                VariableValue::read(model, Some(&variable.shape), &mut Decoder::new(bytes, None));
            value.ok()?.check(&mut findings);
        }
        Some((name.clone(), format!("{SENT}: {}", findings.errors().next()?)))
    };
    let mut refusals: HashMap<_, _> =
        model.dictionary.variables.iter().filter_map(refusal).collect();
    let has_rules = |keys: Yaml| keys.get("gem").or(keys.get("range")).is_some();
    let refused = rows(draft, "variables").filter_map(|(place, row)| {
        let why = refusals.remove(row.name())?;
        has_rules(row.unpacked()).then_some((place, why))
    });
    refused.collect()
}

/// The rows to change for a draft that does not load. There is at least one.
fn rows_to_change(draft: &Draft, mistakes: &Diagnostics) -> Result<Blamed, String> {
    let first = mistakes
        .iter()
        .find(|mistake| !mistake.is_warning())
        .map_or("", |mistake| mistake.message());
    if mistakes.iter().any(|mistake| is_past_a_limit(mistake.message())) {
        return Err(format!(
            "the dictionary is too large for one schema file: {first}; import it in parts"
        ));
    }
    let mut blamed = blame(draft, mistakes);
    if blamed.is_empty() {
        // The error is reported in the parent. Its cause is a new row that the error names, or a
        // changed row.
        let words = mistakes
            .iter()
            .flat_map(|mistake| mistake.message().split('`').map(|word| (word, mistake.message())));
        let named: HashMap<_, _> = words.collect();
        let all = rows(draft, "variables").chain(rows(draft, "reports"));
        let (new, changed): (Vec<_>, Vec<_>) =
            all.partition(|(_, row)| row.unpacked().get("id").is_some());
        blamed.extend(
            new.iter()
                .filter_map(|(place, row)| Some((*place, named.get(row.name())?.to_string()))),
        );
        if blamed.is_empty() {
            blamed.extend(changed.iter().map(|(place, _)| (*place, first.into())));
        }
    }
    if blamed.is_empty() {
        return Err(format!("the dictionary does not make a schema: {first}"));
    }
    Ok(blamed)
}

fn rows<'d>(draft: &'d Draft, table: &str) -> impl Iterator<Item = (Place, &'d Entry)> {
    let section = draft.dictionary.iter().position(|section| section.name() == table);
    section.into_iter().flat_map(move |section| {
        let rows = draft.dictionary[section].value.entries().iter().enumerate();
        rows.map(move |(row, entry)| ((section, Some(row)), entry))
    })
}

/// Whether an error is about a size limit, which no single row causes.
fn is_past_a_limit(why: &str) -> bool {
    let starts = ["the file has", "the schema ", "with its items", "too many", "`draft of"];
    starts.iter().any(|start| why.starts_with(start)) || why.contains("the schema is too large")
}

/// Removes the most likely cause of an error from a row's keys, and describes the change. Returns
/// `None` if the whole row must be removed.
fn weaken(keys: &mut Yaml, why: &str) -> Option<&'static str> {
    if why.starts_with("the default of") && keys.get("default") != Some(&Yaml::null()) {
        keys.set(Entry::new("default", Yaml::null()));
        return Some("has no default");
    }
    if why.starts_with(SENT) && keys.get("range").is_some() {
        keys.remove("range");
        return Some("has no range");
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

/// Maps errors to rows by their line numbers. Each row gets its first error.
fn blame(draft: &Draft, mistakes: &Diagnostics) -> Blamed {
    let mut place: Option<Place> = None;
    let place_of = |line: &str| {
        match line.as_bytes() {
            [b'a'..=b'z', ..] => {
                let key = line.split(':').next();
                let section =
                    draft.dictionary.iter().position(|section| Some(section.name()) == key);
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
            blamed.entry(place).or_insert_with(|| mistake.message().into());
        }
    }
    blamed
}
