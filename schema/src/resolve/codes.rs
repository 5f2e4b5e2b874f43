//! An item's table of codes: its `codes`, and what each overlay's `add_codes` has added since.

use std::collections::{BTreeMap, HashMap};

use secs_runtime::Format;
use secs_runtime::codec::data::parse_integer;

use super::{keys, names, size};
use crate::load::{Entry, Keys, Node, duplicate};
use crate::model::{CodeDef, Codes, OTHER_VARIANT};
use crate::report::{Report, Span};

pub struct Source<'a, 'k> {
    pub keys: &'a Keys<'k>,
    pub format: Format,
    /// The age of the overlay that set the format. Codes inherited from before it may not fit that
    /// format.
    pub format_age: usize,
    pub bounds: (i128, i128),
}

/// A code, and how it came to be in the table.
struct Written {
    code: CodeDef,
    name_span: Span,
    /// The age of the overlay that added it, if `add_codes` did.
    added: Option<usize>,
    /// Its own `success`, and the age of the overlay that gave it.
    mark: Option<(bool, usize)>,
}

type Table = BTreeMap<i128, Written>;

impl Source<'_, '_> {
    /// `None` if the item has no codes.
    pub fn resolve(&self, default_name: &str, report: &mut Report) -> Option<Codes> {
        let added = self.keys.history("add_codes").into_iter();
        let added = added.filter(|&entry| !self.keys.is_rewritten_since("codes", entry));
        let parts: Vec<_> = self.keys.entry("codes").into_iter().chain(added).collect();
        let (newest, mut table) = (*parts.last()?, Table::new());
        parts.iter().for_each(|&part| self.add(part, &mut table, report));
        if !size::allows(table.len(), size::CODES, newest.value, report) {
            table.clear();
        }
        let mut variants = names::Scope::reserving(OTHER_VARIANT);
        let mut in_order = Vec::from_iter(table.values());
        in_order.sort_by_key(|written| written.name_span);
        in_order.iter().for_each(|written| {
            variants.declare(&written.code.name.rust, written.name_span, report)
        });
        self.mark_success(&mut table, newest.age, report);
        let table: Vec<_> = table.into_values().map(|written| written.code).collect();
        self.check_replacement(&table, report);
        Some(Codes::new(names::enum_name(self.keys, default_name, report), table))
    }

    fn add(&self, part: Entry<'_>, table: &mut Table, report: &mut Report) {
        let node = part.value;
        let entries = node.as_map().filter(|entries| !entries.is_empty());
        let entries = entries.or_else(|| node.unexpected("a map of codes to names", report));
        let entries = entries.filter(|all| size::allows(all.len(), size::CODES, node, report));
        let mut seen = HashMap::new();
        for (key, value) in entries.unwrap_or_default() {
            if value.is_null() && key.as_text().is_some_and(|text| parse_integer(text).is_none()) {
                let reported = report.error(key.span, "expected a code and its name");
                reported.help("put quotes around a name that holds a comma");
                continue;
            }
            let Some(number) = key.integer(report) else { continue };
            if !(self.bounds.0..=self.bounds.1).contains(&number) {
                if part.age >= self.format_age {
                    report.error(key.span, format!("code {number} does not fit {}", self.format));
                }
            } else if let Some(first) = seen.get(&number) {
                duplicate(&format!("code {number}"), key.span, *first, report);
            } else if let Some(code) = code(number, value, part, table.remove(&number), report) {
                seen.insert(number, key.span);
                table.insert(number, code);
            }
        }
    }

    /// Detects a `codes` table that replaces the inherited one but was probably meant to add to it.
    /// Such a schema still loads.
    fn check_replacement(&self, table: &[CodeDef], report: &mut Report) {
        let Some(own) = self.keys.entry("codes") else { return };
        let Some(inherited) = self.keys.replaced("codes").and_then(Node::as_map) else { return };
        let success = self.keys.iter().find(|entry| entry.name == "success");
        if table.is_empty() || success.is_some_and(|success| success.age >= own.age) {
            return;
        }
        let is_kept = |(key, _): &(Node, Node)| {
            let value = key.as_text().and_then(parse_integer);
            value.is_some_and(|value| table.binary_search_by_key(&value, |code| code.value).is_ok())
        };
        let had_success =
            self.keys.get("success").is_some_and(|success| !success.one_or_many().is_empty());
        let message = if had_success && !table.iter().any(|code| code.success) {
            "these `codes` replace the inherited ones, so no code is a success"
        } else if !inherited.iter().any(is_kept) {
            "these `codes` replace the inherited ones, and keep none of them"
        } else {
            return;
        };
        report.warning(own.span, message).help(
            "to add to them, write `add_codes`; to replace them, give `success` too, or `success: []`",
        );
    }

    /// Marks the success codes. The newest `success` list replaces earlier ones, unless it names
    /// only codes that the same overlay adds. A code's own `success` key applies until a later
    /// overlay replaces the list.
    fn mark_success(&self, table: &mut Table, table_age: usize, report: &mut Report) {
        let mut whole_since = 0;
        for list in self.keys.history("success").into_iter().rev() {
            let nodes = list.value.one_or_many();
            if table.is_empty() || !size::allows(nodes.len(), size::CODES, list.value, report) {
                return;
            }
            let may_lapse = list.age < table_age || table_age < self.format_age;
            let mut is_whole = nodes.is_empty();
            for node in nodes {
                let Some(text) = node.text(report) else { continue };
                let number = parse_integer(text);
                let is_it =
                    |code: &CodeDef| number == Some(code.value) || code.name.written == text;
                let found = table.values_mut().find(|written| is_it(&written.code));
                is_whole |= found.as_ref().is_none_or(|written| written.added != Some(list.age));
                match found {
                    // A later overlay has redefined this value.
                    Some(written) if written.added > Some(list.age) => {}
                    Some(written) => written.code.success = true,
                    None if may_lapse => {}
                    None => {
                        let names = table.values().map(|written| &written.code.name.written);
                        let message = format!("`{text}` is not in `codes`");
                        report.error(node.span, message).suggest(text, names);
                    }
                }
            }
            if is_whole {
                whole_since = list.age;
                break;
            }
        }
        for written in table.values_mut() {
            let mark = written.mark.filter(|&(_, age)| age >= whole_since);
            written.code.success = mark.map_or(written.code.success, |(success, _)| success);
        }
    }
}

/// One entry of `part`. Of an `inherited` code it changes only the keys that it gives.
fn code(
    value: i128,
    node: &Node,
    part: Entry<'_>,
    inherited: Option<Written>,
    report: &mut Report,
) -> Option<Written> {
    let is_added = part.name == "add_codes";
    let allowed = [keys::CODE, is_added.then_some(keys::REPLACE).as_slice()].concat();
    let keys = Keys::or_short_for("name", node, report).allow(&allowed, "a code", report);
    let inherited = inherited.filter(|_| !keys.flag(keys::REPLACE, report));
    // `keys.get` is not used, because it would take the valid name `Null` for a YAML null.
    let name = keys.iter().find(|entry| entry.name == "name").map(|entry| entry.value);
    let mut written = match (inherited, name) {
        (Some(inherited), name) => {
            let known = &inherited.code.name.written;
            if let Some(name) = name.filter(|name| name.as_text() != Some(known)) {
                report
                    .error(name.span, format!("code {value} is inherited as `{known}`"))
                    .related(inherited.name_span, "from here")
                    .help("to give it another meaning, write `{name: ..., replace: true}`");
            }
            inherited
        }
        (None, Some(name)) => {
            let text = name.text(report)?;
            names::check(text, name.span, report);
            let code = CodeDef { value, name: names::type_name(text), doc: None, success: false };
            Written { code, name_span: name.span, added: is_added.then_some(part.age), mark: None }
        }
        (None, None) => {
            report.error(node.span, format!("code {value} has no `name`"));
            return None;
        }
    };
    written.code.doc = keys.text("doc", report).or(written.code.doc);
    written.mark =
        keys.truth("success", report).map(|success| (success, part.age)).or(written.mark);
    Some(written)
}
