//! An item's table of codes.

use std::collections::BTreeMap;

use secs_runtime::Format;

use super::{keys, names, size};
use crate::data::parse_integer;
use crate::load::{Entry, Keys, Node, duplicate};
use crate::model::{CodeDef, Codes, OTHER_VARIANT};
use crate::report::{Report, Span};

pub struct Source<'a, 'k> {
    pub keys: &'a Keys<'k>,
    pub table: Entry<'k>,
    pub format: Format,
    pub bounds: (i128, i128),
    /// Whether the table is inherited from before the format changed, and so may not all fit.
    pub lenient: bool,
}

impl Source<'_, '_> {
    pub fn resolve(&self, default_name: &str, report: &mut Report) -> Codes {
        let mut table = self.table(report);
        self.mark_success(&mut table, report);
        self.check_replacement(&table, report);
        Codes::new(names::enum_name(self.keys, default_name, report), table)
    }

    fn table(&self, report: &mut Report) -> Vec<CodeDef> {
        let node = self.table.value;
        let entries = node.as_map().filter(|entries| !entries.is_empty());
        let entries = entries.or_else(|| node.unexpected("a map of codes to names", report));
        let entries = entries.filter(|all| size::allows(all.len(), size::CODES, node, report));
        let mut codes: BTreeMap<i128, (Span, CodeDef)> = BTreeMap::new();
        let mut variants = names::Scope::reserving(OTHER_VARIANT);
        for (key, value) in entries.unwrap_or_default() {
            if value.is_null() && key.as_text().is_some_and(|text| parse_integer(text).is_none()) {
                let reported = report.error(key.span, "expected a code and its name");
                reported.help("put quotes around a name that holds a comma");
                continue;
            }
            let Some(number) = key.integer(report) else { continue };
            if !(self.bounds.0..=self.bounds.1).contains(&number) {
                if !self.lenient {
                    report.error(key.span, format!("code {number} does not fit {}", self.format));
                }
            } else if let Some((first, _)) = codes.get(&number) {
                duplicate(&format!("code {number}"), key.span, *first, report);
            } else if let Some(code) = code(number, value, &mut variants, report) {
                codes.insert(number, (key.span, code));
            }
        }
        codes.into_values().map(|(_, code)| code).collect()
    }

    /// A table that was meant to add to the inherited one has replaced it, and loads all the same.
    fn check_replacement(&self, table: &[CodeDef], report: &mut Report) {
        const LONGEST_LIST: usize = 16;
        let Some(inherited) = self.keys.replaced("codes").and_then(Node::as_map) else { return };
        let success = self.keys.iter().find(|entry| entry.name == "success");
        if table.is_empty() || success.is_some_and(|success| success.age >= self.table.age) {
            return;
        }
        let is_kept = |(key, _): &(Node, Node)| {
            let value = key.as_text().and_then(parse_integer);
            value.is_some_and(|value| table.binary_search_by_key(&value, |it| it.value).is_ok())
        };
        let had_success = self.keys.get("success").is_some_and(|it| !it.one_or_many().is_empty());
        let message = if had_success && !table.iter().any(|code| code.success) {
            "these `codes` replace the inherited ones, so no code is a success"
        } else if !inherited.iter().any(is_kept) {
            "these `codes` replace the inherited ones, and keep none of them"
        } else {
            return;
        };
        let entries = inherited.iter().filter_map(|(key, code)| {
            Some(format!("{}: {}", key.as_text()?, code.get("name").unwrap_or(code).as_text()?))
        });
        let listed = match inherited.len() {
            ..=LONGEST_LIST => format!("`{}`", entries.collect::<Vec<_>>().join(", ")),
            count => format!("the {count} inherited ones"),
        };
        report.warning(self.table.span, message).help(format!(
            "to add a code, list it with {listed}; to replace them, give `success` too, or `success: []`"
        ));
    }

    fn mark_success(&self, table: &mut [CodeDef], report: &mut Report) {
        let Some(success) = self.keys.entry("success") else { return };
        let nodes = success.value.one_or_many();
        if table.is_empty() || !size::allows(nodes.len(), size::CODES, success.value, report) {
            return;
        }
        for node in nodes {
            let Some(text) = node.text(report) else { continue };
            let number = parse_integer(text);
            let is_it =
                |code: &&mut CodeDef| number == Some(code.value) || code.name.written == text;
            match table.iter_mut().find(is_it) {
                Some(code) => code.success = true,
                None if self.lenient || success.age < self.table.age => {}
                None => {
                    let names = table.iter().map(|code| &code.name.written);
                    report
                        .error(node.span, format!("`{text}` is not in `codes`"))
                        .suggest(text, names);
                }
            }
        }
    }
}

fn code(
    value: i128,
    node: &Node,
    variants: &mut names::Scope,
    report: &mut Report,
) -> Option<CodeDef> {
    let keys = Keys::or_short_for("name", node, report).allow(keys::CODE, "a code", report);
    // Not `keys.get`, because `Null` is as good a name as any.
    let Some(name) = keys.iter().find(|entry| entry.name == "name").map(|entry| entry.value) else {
        report.error(node.span, format!("code {value} has no `name`"));
        return None;
    };
    let written = name.text(report)?;
    names::check(written, name.span, report);
    let code = CodeDef {
        value,
        name: names::type_name(written),
        doc: keys.text("doc", report),
        success: false,
    };
    variants.declare(&code.name.rust, name.span, report);
    Some(code)
}
