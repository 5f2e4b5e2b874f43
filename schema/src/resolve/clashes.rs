//! Finds conflicts in which one of a dialect's add-ons would overwrite a value from another.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::MessageId;
use secs_runtime::codec::data::parse_integer;

use super::selector::stream_number;
use super::tables::Table;
use crate::load::{Layer, Node};
use crate::report::{Report, Span};

/// A path into the definitions, such as `items.HCACK.codes.64`. Writing to a path replaces
/// everything below it.
type Path = Vec<String>;

/// The value that a layer writes to one path.
struct Claim<'a> {
    path: Path,
    span: Span,
    value: &'a Node,
}

pub fn check(layers: &[&Layer], report: &mut Report) {
    for group in layers.split_inclusive(|layer| !layer.is_add_on) {
        if let Some((dialect, add_ons @ [_, _, ..])) = group.split_last() {
            check_add_ons(dialect, add_ons, report);
        }
    }
}

fn check_add_ons(dialect: &Layer, add_ons: &[&Layer], report: &mut Report) {
    let settled: BTreeSet<_> = claims(dialect).into_iter().map(|claim| claim.path).collect();
    let is_settled = |path: &Path| (1..=path.len()).any(|end| settled.contains(&path[..end]));
    let mut said: BTreeMap<Path, (&Layer, Claim<'_>)> = BTreeMap::new();
    for add_on in add_ons {
        let own = claims(add_on);
        // Added codes are checked for conflicts later, when they are applied.
        let is_code = |path: &Path| path.len() > 3 && path[2] == "codes";
        for later in own.iter().filter(|claim| !is_settled(&claim.path) && !is_code(&claim.path)) {
            let within = said.range(later.path.clone()..);
            let mut within = within.take_while(|(path, _)| path.starts_with(&later.path));
            let undone = within.find(|(path, (other, earlier))| {
                let agrees =
                    **path == later.path && earlier.value.to_data() == later.value.to_data();
                !agrees && !add_on.includes(other) && !add_on.extends(other)
            });
            if let Some((_, (other, earlier))) = undone {
                let [one, two] = [other, add_on].map(|layer| layer.origin.shown());
                let (what, own) = (later.path[1..].join("."), dialect.origin.shown());
                // The error points at the file that the user can edit, not at a built-in one.
                let [blamed, related] =
                    if add_on.is_built_in() { [earlier, later] } else { [later, earlier] };
                report
                    .error(
                        blamed.span,
                        format!("the add-ons `{one}` and `{two}` clash over `{what}`"),
                    )
                    .related(related.span, "the other is here")
                    .help(format!(
                        "settle it in `{own}`, or let the one that should win include the other"
                    ));
            }
        }
        said.extend(own.into_iter().map(|claim| (claim.path.clone(), (*add_on, claim))));
    }
}

/// Iterates over a map's entries. Malformed entries are skipped here, and reported when the layer
/// is applied.
fn entries(node: &Node) -> impl Iterator<Item = (&str, Span, &Node)> {
    let entries = node.as_map().into_iter().flatten();
    entries.filter_map(|(key, value)| Some((key.as_text()?.trim(), key.span, value)))
}

fn claims(layer: &Layer) -> Vec<Claim<'_>> {
    let mut claims = Vec::new();
    let mut claim = |path: &[&str], span, value| {
        claims.push(Claim { path: path.iter().map(|&step| step.into()).collect(), span, value });
    };
    for (section, span, definitions) in layer.documents.iter().flat_map(entries) {
        if section == "spool" {
            claim(&["", section], span, definitions);
        }
        for (name, span, value) in entries(definitions) {
            match section {
                "items" => keys([section, name], "format", (span, value), &mut claim),
                "shapes" => {
                    claim(&["items", name], span, value);
                    // An item of that name would replace it.
                    claim(&["items", name, "format"], span, value);
                }
                "messages" => {
                    let id = name.parse::<MessageId>().map_or(name.into(), |id| id.to_string());
                    keys([section, &id], "body", (span, value), &mut claim);
                }
                "streams" => {
                    let stream =
                        stream_number(name).map_or(name.into(), |number| format!("S{number}"));
                    claim(&[section, &stream], span, value);
                }
                _ if Table::ALL.iter().any(|table| table.key() == section) => {
                    keys([section, name], "id", (span, value), &mut claim);
                }
                _ => claim(&[section, name], span, value),
            }
        }
    }
    claims
}

/// Collects the claims of a definition that is merged key by key. A value that is not a map is
/// shorthand for the key `short`.
fn keys<'a>(
    [section, name]: [&str; 2],
    short: &str,
    (span, definition): (Span, &'a Node),
    claim: &mut impl FnMut(&[&str], Span, &'a Node),
) {
    if definition.as_map().is_none() && !definition.is_null() {
        return claim(&[section, name, short], span, definition);
    }
    if definition.get(super::keys::REPLACE).is_some() {
        claim(&[section, name], span, definition);
    }
    for (key, span, value) in entries(definition) {
        match key {
            "add_codes" => entries(value).for_each(|(code, span, value)| {
                let code = parse_integer(code).map_or(code.into(), |code| code.to_string());
                claim(&[section, name, "codes", &code], span, value);
            }),
            "change" => entries(value).for_each(|(field, span, value)| {
                let path = [section, name, "body"].into_iter().chain(field.split('.'));
                claim(&Vec::from_iter(path), span, value);
            }),
            // These keys accumulate across layers, so they cannot conflict.
            "success" if definition.get("add_codes").is_some() => {}
            super::keys::TOLERATE => {}
            _ => claim(&[section, name, key], span, value),
        }
    }
}
