//! Writes an item's definition as YAML keys.

use secs_runtime::codec::{Formats, Length, Range};
use secs_runtime::{ClockForm, Format};
use secs_schema::model::{CodeDef, FORMAT_GROUPS, ItemDef};

use super::yaml::{Entry, Yaml};

/// All the keys of an item but its `name` and `doc`.
pub fn item_keys(item: &ItemDef) -> Yaml {
    let table = item.codes.as_ref().map_or(&[][..], |codes| &codes.table);
    let success = table.iter().filter(|code| code.success).map(|code| Yaml::bare(code.value));
    let codes = table.iter().map(|code| code_entry(code, item.format));
    let accept = (!item.accept.is_empty()).then(|| accepted(item));
    Yaml::map("format", formats(item.formats))
        .with_some("accept", accept)
        .with_some("length", length(item.length))
        .with_some("range", item.range.map(range))
        .with_some("values", list(item.values.iter().map(|value| value.as_str().into())))
        .with_some("ignore_case", item.ignore_case.then(|| Yaml::bare(true)))
        .with_some("pad", (item.pad > 0).then(|| Yaml::bare(item.pad)))
        .with_some("clock", list(item.clock.iter().map(clock)))
        .with_some("vendor_codes", item.vendor_range().map(range))
        .with_some("success", list(success))
        .with_some("codes", (!table.is_empty()).then(|| Yaml::Map(codes.collect())))
}

/// Writes an unnamed item. An item without other keys is written as its format alone.
pub fn plain_item(item: &ItemDef) -> Yaml {
    let keys = item_keys(item);
    match keys.entries() {
        [Entry { value: format @ Yaml::Text(_), .. }] => format.clone(),
        _ => keys,
    }
}

/// The keys that turn `old` into `new`. There are none if the two say the same.
pub fn changed_keys(old: &ItemDef, new: &ItemDef) -> Vec<Entry> {
    if let Some(added) = added_codes(old, new) {
        let mut keys = changed_keys(old, &ItemDef { codes: old.codes.clone(), ..new.clone() });
        keys.push(Entry::new("add_codes", Yaml::Map(added)));
        return keys;
    }
    let (before, after) = (item_keys(old), item_keys(new));
    let has_new_table = code_values(old).ne(code_values(new));
    let differs = |entry: &&Entry| match entry.name() {
        "accept" => old.accept != new.accept,
        // `success` is written with a changed table, as a help to the person who names the new
        // codes.
        "success" => {
            before.get("codes") != after.get("codes") && code_count(old) != code_count(new)
        }
        "codes" if code_count(old) == code_count(new) && old.format != new.format => has_new_table,
        // It is written again, because a new table would cancel the inherited range.
        "vendor_codes" if has_new_table => true,
        key => before.get(key) != Some(&entry.value),
    };
    let is_dropped = |entry: &&Entry| entry.name() != "accept" && after.get(entry.name()).is_none();
    let dropped = before.entries().iter().filter(is_dropped);
    let changed = after.entries().iter().filter(differs).cloned();
    changed.chain(dropped.map(|entry| Entry::new(entry.name(), Yaml::null()))).collect()
}

/// The codes that `new` adds to `old`, if there is no other difference and none of them means
/// success.
fn added_codes(old: &ItemDef, new: &ItemDef) -> Option<Vec<Entry>> {
    let (before, after) = (&old.codes.as_ref()?.table, &new.codes.as_ref()?.table);
    let added: Vec<_> = after.iter().filter(|code| old.code(code.value).is_none()).collect();
    let is_addition = before.iter().all(|code| new.code(code.value) == Some(code))
        && !added.is_empty()
        && added.iter().all(|code| !code.success);
    is_addition.then(|| added.into_iter().map(|code| code_entry(code, new.format)).collect())
}

/// Whether an item says more than its formats.
pub fn has_rules(item: &ItemDef) -> bool {
    item_keys(item).entries().iter().any(|entry| !["format", "accept"].contains(&entry.name()))
}

fn code_values(item: &ItemDef) -> impl Iterator<Item = i128> {
    item.codes.iter().flat_map(|codes| &codes.table).map(|code| code.value)
}

fn code_count(item: &ItemDef) -> usize {
    code_values(item).count()
}

fn code_entry(code: &CodeDef, format: Format) -> Entry {
    let name = Yaml::from(code.name.written.as_str());
    let value = match &code.doc {
        Some(doc) => Yaml::map("name", name).with("doc", doc.as_str()),
        None => name,
    };
    let key = match format {
        Format::Binary => Yaml::bare(format_args!("{:#04X}", code.value)),
        _ => Yaml::bare(code.value),
    };
    Entry { key, value, comment: None }
}

/// Writes `accept`. The item's own format is included if that completes a named group.
fn accepted(item: &ItemDef) -> Yaml {
    let with_own = formats(item.accept.or(item.formats));
    if matches!(with_own, Yaml::Text(_)) { with_own } else { formats(item.accept) }
}

pub fn formats(mut left: Formats) -> Yaml {
    let mut groups = Vec::new();
    for (name, group) in FORMAT_GROUPS {
        if left.includes(group) {
            left = left.without(group);
            groups.push(name);
        }
    }
    let names: Vec<_> = left.iter().map(Format::name).chain(groups).collect();
    match names.as_slice() {
        [only] => Yaml::from(*only),
        _ => Yaml::List(names.into_iter().map(Yaml::from).collect()),
    }
}

pub(super) fn length(length: Length) -> Option<Yaml> {
    (length != Length::ANY).then(|| match length {
        Length { min, max } if min == max => Yaml::bare(min),
        Length { min, max } => pair(Some(min), (max != usize::MAX).then_some(max)),
    })
}

fn range(range: Range) -> Yaml {
    let (low, high) = range.as_floats();
    match range {
        Range::Integer(min, max) => {
            pair(low.is_finite().then_some(min), high.is_finite().then_some(max))
        }
        Range::Float(..) => pair(low.is_finite().then_some(low), high.is_finite().then_some(high)),
    }
}

fn pair<T: std::fmt::Debug>(min: Option<T>, max: Option<T>) -> Yaml {
    let end = |end: Option<T>| end.map_or(Yaml::null(), |end| Yaml::bare(format_args!("{end:?}")));
    Yaml::List(vec![end(min), end(max)])
}

fn list(elements: impl Iterator<Item = Yaml>) -> Option<Yaml> {
    Some(Yaml::List(elements.collect())).filter(|list| *list != Yaml::List(Vec::new()))
}

fn clock(form: &ClockForm) -> Yaml {
    match form {
        ClockForm::Digits12 => Yaml::bare(12),
        ClockForm::Digits14 => Yaml::bare(14),
        ClockForm::Digits16 => Yaml::bare(16),
        _ => "iso".into(),
    }
}
