//! The named items: one for each name and format, with the codes that the prose lists.

use std::collections::BTreeMap;

use heck::ToUpperCamelCase;
use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};
use secs_schema::model::{CodeDef, Codes, ItemDef, OTHER_VARIANT, formats_named, integer_bounds};

use super::files::Files;
use super::form::Leaf;
use super::remarks::Remarks;
use super::template::CodeRow;
use crate::draft::{self, Entry, Scope, Yaml};

/// Words that add nothing to the name of a code.
const FILLERS: [&str; 8] = ["a", "an", "the", "at", "least", "one", "is", "has"];
const MAX_CODE_WORDS: usize = 5;
/// The words with which the description of code 0 starts if that code means success.
const SUCCESS: [&str; 6] = ["ok", "accept", "ack", "success", "no error", "grant"];

/// A name in upper case, and a format.
type Key = (String, Option<Format>);

pub struct Items {
    by_key: BTreeMap<Key, Named>,
    pub entries: Vec<Entry>,
}

struct Named {
    name: String,
    /// The item, without its codes.
    item: ItemDef,
    has_codes: bool,
}

fn key(leaf: &Leaf) -> Option<Key> {
    Some((
        leaf.item.name.as_ref()?.to_ascii_uppercase(),
        (!leaf.is_any()).then_some(leaf.item.format),
    ))
}

impl Items {
    pub fn new(
        mut leaves: Vec<&Leaf>,
        tables: &BTreeMap<String, Vec<CodeRow>>,
        files: &Files,
        types: &mut Scope,
        remarks: &mut Remarks,
    ) -> Self {
        leaves.sort_by_key(|leaf| leaf.line);
        let mut uses: BTreeMap<Key, Vec<&Leaf>> = BTreeMap::new();
        leaves
            .iter()
            .filter_map(|leaf| Some((key(leaf)?, leaf)))
            .for_each(|(key, leaf)| uses.entry(key).or_default().push(leaf));
        let mut uses: Vec<_> = uses.into_iter().collect();
        uses.sort_by_key(|((name, _), leaves)| (name.clone(), leaves[0].line));
        let (mut items, mut names) =
            (Self { by_key: BTreeMap::new(), entries: Vec::new() }, Scope::default());
        let mut first: Option<(&str, &Leaf)> = None;
        for (key, leaves) in &uses {
            let (item, line) = (usual(leaves), leaves[0].line);
            let written = item.name.clone().unwrap_or_default();
            let format = key.1.map_or("ANY", Format::name);
            let twin = first.filter(|(name, _)| *name == key.0).map(|(_, leaf)| leaf);
            // An item called `A` would hide the format of that name.
            let needs_format = twin.is_some() || formats_named(&written).is_some();
            let name = names.claim(&if needs_format {
                format!("{written}_{format}")
            } else {
                written.clone()
            });
            match twin {
                Some(twin) => {
                    let (here, there) = (item.formats, twin.item.formats);
                    let other = files.cite(twin.line);
                    let conflict =
                        format!("`{written}` is {here} here but {there} at line {other}");
                    remarks.warn(line, format!("{conflict}, so this one becomes `{name}`"));
                }
                None => first = Some((&key.0, leaves[0])),
            }
            let codes = tables.get(&key.0).and_then(|rows| codes(&item, rows, remarks));
            let has_codes = codes.is_some();
            items.entries.push(entry(&name, &item, codes, types));
            items.by_key.insert(key.clone(), Named { name, item, has_codes });
        }
        let is_used = |name: &String| uses.binary_search_by_key(&name, |(key, _)| &key.0).is_ok();
        for (name, rows) in tables.iter().filter(|(name, _)| !is_used(name)) {
            remarks.warn(
                rows.first().map_or(1, |row| row.line),
                format!("no template has `{name}`, so its codes are left out"),
            );
        }
        items
    }

    /// How a shape refers to a leaf, with `doc` beside it unless the item says the same.
    pub fn reference(&self, leaf: &Leaf, doc: Option<&str>) -> Yaml {
        let wanted = leaf.fixed.as_ref().unwrap_or(&leaf.item);
        let unnamed = || match doc {
            Some(doc) => draft::item_keys(wanted).with("doc", doc),
            None => draft::plain_item(wanted),
        };
        let Some(named) = key(leaf).and_then(|key| self.by_key.get(&key)) else { return unnamed() };
        let mut keys = draft::changed_keys(&named.item, wanted);
        if named.has_codes && leaf.fixed.is_none() && is_one_value(wanted) {
            keys.clear();
        } else if named.has_codes {
            return unnamed();
        }
        keys.extend(
            doc.filter(|doc| named.item.doc.as_deref() != Some(doc))
                .map(|doc| Entry::new("doc", doc)),
        );
        if keys.is_empty() {
            named.name.as_str().into()
        } else {
            Yaml::Map([vec![Entry::new("item", named.name.as_str())], keys].concat())
        }
    }

    /// Whether a leaf's item has a different name than in the template.
    pub fn is_renamed(&self, leaf: &Leaf) -> bool {
        key(leaf)
            .and_then(|key| self.by_key.get(&key))
            .is_some_and(|named| Some(&named.name) != leaf.item.name.as_ref())
    }
}

/// The definition that most uses have, with the first doc that any has.
fn usual(leaves: &[&Leaf]) -> ItemDef {
    let rules = |leaf: &Leaf| (leaf.item.length.min, leaf.item.length.max, leaf.item.clock.len());
    let mut counts = BTreeMap::new();
    leaves.iter().for_each(|leaf| *counts.entry(rules(leaf)).or_insert(0) += 1);
    let commonest =
        leaves.iter().rev().max_by_key(|leaf| counts[&rules(leaf)]).unwrap_or(&leaves[0]);
    ItemDef { doc: leaves.iter().find_map(|leaf| leaf.item.doc.clone()), ..commonest.item.clone() }
}

fn is_one_value(item: &ItemDef) -> bool {
    item.length == Length::ANY || item.length.max == 1
}

fn entry(name: &str, item: &ItemDef, codes: Option<Vec<CodeDef>>, types: &mut Scope) -> Entry {
    let Some(table) = codes else {
        let keys = match &item.doc {
            Some(doc) => draft::item_keys(item).with("doc", doc.as_str()),
            None => draft::plain_item(item),
        };
        return Entry::new(name, keys);
    };
    let (default, has_success) =
        (name.to_upper_camel_case(), table.iter().any(|code| code.success));
    let type_name = types.claim(&default);
    let codes = Some(Codes::new(draft::name(type_name.clone()), table));
    let keys = draft::item_keys(&ItemDef { codes, length: Length::ANY, ..item.clone() })
        .with_some("name", (type_name != default).then_some(type_name.as_str()))
        .with_some("doc", item.doc.as_deref());
    Entry::new(name, keys).because(has_success.then(|| "guess: only 0 is a success".into()))
}

fn codes(item: &ItemDef, rows: &[CodeRow], remarks: &mut Remarks) -> Option<Vec<CodeDef>> {
    let bounds =
        integer_bounds(item.format).filter(|_| item.formats != Formats::ANY && is_one_value(item));
    let mut table: BTreeMap<i128, (CodeDef, &String)> = BTreeMap::new();
    let mut names = Scope::reserving([OTHER_VARIANT]);
    for CodeRow { line, value, meaning } in rows {
        let earlier = table.get(value);
        if !bounds.is_some_and(|(min, max)| (min..=max).contains(value)) {
            remarks.warn(
                *line,
                format!("code {value} does not fit {}, so it is left out", item.formats),
            );
        } else if earlier.is_none() {
            let name = names.claim(&code_name(*value, meaning));
            let doc = (meaning.to_upper_camel_case() != name).then(|| meaning.clone());
            let success =
                *value == 0 && SUCCESS.iter().any(|word| meaning.to_lowercase().starts_with(word));
            let code = CodeDef { value: *value, name: draft::name(name), doc, success };
            table.insert(*value, (code, meaning));
        } else if earlier
            .is_some_and(|(_, old)| code_name(*value, old) != code_name(*value, meaning))
        {
            remarks.warn(
                *line,
                format!("code {value} has another meaning above, so this one is left out"),
            );
        }
    }
    (!table.is_empty()).then(|| table.into_values().map(|(code, _)| code).collect())
}

/// Names a code after the first sentence of its meaning, or after the first clause if the sentence
/// is long.
fn code_name(value: i128, meaning: &str) -> String {
    let words_before = |ends: &[char]| {
        let words = meaning.split(ends).next().unwrap_or_default().split_whitespace();
        let is_useful = |word: &&str| {
            !word.starts_with(['(', '-']) && !FILLERS.contains(&word.to_lowercase().as_str())
        };
        words.filter(is_useful).take(MAX_CODE_WORDS + 1).collect::<Vec<_>>()
    };
    let mut words = words_before(&['.']);
    if words.len() > MAX_CODE_WORDS {
        words = words_before(&['.', ',', ';', '-']);
    }
    let name = draft::identifier(&words.join(" "));
    name.map_or(format!("Code{}", value.unsigned_abs()), |name| name.to_upper_camel_case())
}
