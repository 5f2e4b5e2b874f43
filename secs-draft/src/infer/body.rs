//! Writes the keys for a message's body, so that it accepts every body that was seen.

use heck::ToUpperCamelCase;
use secs_runtime::Role;
use secs_runtime::limits::SINGLE_BLOCK;
use secs_schema::model::{Blocks, Body, Layout, MessageDef, Model};

use super::evidence;
use super::fit::{Change, Fit, Fitter};
use super::seen::Seen;
use super::survey::{Bodies, Sightings};
use crate::draft::{self, Entry, LIST, Scope, Yaml};

/// How much of the base schema's definition a message keeps. Each level is tried if the previous
/// one fails its check.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Effort {
    #[default]
    Fit,
    Invent,
    Anything,
}

pub struct BodyWriter<'a> {
    pub fitter: Fitter<'a>,
    pub known: Option<&'a MessageDef>,
    pub sightings: &'a Sightings,
    pub files: &'a [String],
    pub effort: Effort,
}

impl BodyWriter<'_> {
    /// `change` or `body`, and `also`.
    pub fn keys(&mut self) -> Vec<Entry> {
        let known = self.known.filter(|_| self.effort == Effort::Fit);
        let parts = self.parts(known);
        let body_of =
            |sender: Option<Role>| known.map(|known| known.body(sender.unwrap_or(Role::Host)));
        let lacks_body =
            |sender| body_of(sender).is_some_and(|body| body.layout == Layout::HeaderOnly);
        if let Some(known) = known.filter(|_| parts.iter().all(|(sender, _)| lacks_body(*sender)))
            && let all = self.sightings.all().seen
            && all.is_only_empty_lists()
        {
            let reason = || evidence::sightings(&all, self.files);
            let needed = !all.is_empty() && !known.also_empty_list;
            return needed
                .then(|| Entry::new("also", "empty_list").because(reason()))
                .into_iter()
                .collect();
        }
        // A schema can make a body optional only by reading its absence as an empty list.
        let is_mixed = |(sender, bodies): &(_, Bodies)| {
            let expects_body =
                body_of(*sender).is_some_and(|body| body.layout != Layout::HeaderOnly);
            bodies.header_only.any() && (expects_body || !bodies.seen.is_empty())
        };
        let mixed = parts.iter().any(is_mixed);
        let fits = parts
            .iter()
            .map(|(sender, bodies)| (*sender, self.fit(body_of(*sender), bodies, mixed)));
        let fits: Vec<_> = fits.collect();
        let had_also = known.is_some_and(|known| known.also_header_only);
        let needs_list = |(_, fit): &(_, Fit)| mixed && !had_also && !reads_empty_list(&fit.shape);
        let rewrite =
            fits.iter().any(|each| matches!(each.1.change, Change::Whole(_)) || needs_list(each));
        let also = (mixed && (rewrite || !had_also)).then(|| {
            let reason =
                format!("with no body {}", self.sightings.all().header_only.describe(self.files));
            Entry::new("also", "header_only").because(reason)
        });
        let body = if rewrite { self.body(fits, mixed) } else { change(fits) };
        body.into_iter().chain(also).collect()
    }

    /// The bodies to describe: one for each sender, or one for all.
    fn parts(&self, known: Option<&MessageDef>) -> Vec<(Option<Role>, Bodies)> {
        let Sightings { host, equipment, unattributed, .. } = self.sightings;
        let both_send =
            host.tally().any() && equipment.tally().any() && !unattributed.tally().any();
        let differ = || {
            let (ours, theirs) = (&host.seen, &equipment.seen);
            ours.is_empty() != theirs.is_empty()
                || !ours.is_empty() && !have_one_outline(ours, theirs)
        };
        let by_sender = match known {
            Some(known) => known.has_body_per_sender(),
            None => self.effort != Effort::Anything && both_send && differ(),
        };
        if by_sender {
            vec![
                (Some(Role::Host), host.clone()),
                (Some(Role::Equipment), equipment.and(unattributed)),
            ]
        } else {
            vec![(None, self.sightings.all())]
        }
    }

    /// Fits one body to what was seen. A null shape means that there is no body.
    fn fit(&mut self, known: Option<&Body>, bodies: &Bodies, mixed: bool) -> Fit {
        let seen = if mixed { bodies.as_lists() } else { bodies.seen.clone() };
        let kept = |shape| Fit { shape, change: Change::None };
        let empty_record = || draft::record(Vec::new());
        match known.map(|body| (body.layout, body.fields.as_slice())) {
            Some((Layout::Record, [])) if seen.is_only_empty_lists() => kept(empty_record()),
            Some((Layout::Record, fields @ [_, ..])) => self.fitter.record_body(fields, &seen),
            Some((Layout::Bare, [field])) => self.fitter.bare_body(field, &seen),
            _ if seen.is_empty() && mixed => {
                Fit { shape: empty_record(), change: Change::Whole(String::new()) }
            }
            None if seen.is_empty() && self.known.is_some() => {
                Fit { shape: Yaml::null(), change: Change::Whole(String::new()) }
            }
            _ if seen.is_empty() => kept(Yaml::null()),
            _ if self.effort == Effort::Anything => Fit {
                shape: draft::any(),
                change: Change::Whole("guess: no closer shape was found".into()),
            },
            _ => self.fitter.invent(&seen),
        }
    }

    fn body(&self, fits: Vec<(Option<Role>, Fit)>, mixed: bool) -> Option<Entry> {
        let entry = |(sender, Fit { mut shape, change }): (Option<Role>, Fit)| {
            if mixed && !reads_empty_list(&shape) {
                shape = allow_empty_list(shape);
            }
            if shape.get("record").is_some() {
                shape.remove("name");
            }
            let reason = if let Change::Whole(reason) = change { Some(reason) } else { None };
            let key = sender.map_or("body".into(), |sender| sender.to_string());
            Entry::new(&key, shape).because(reason)
        };
        let mut entries: Vec<_> = fits.into_iter().map(entry).collect();
        if entries.len() == 1 {
            entries.pop()
        } else {
            Some(Entry::new("body", Yaml::Map(entries)))
        }
    }

    /// `blocks: multi`, if a body that should fit one block did not, or would not once converted.
    pub fn blocks(&self, model: &Model) -> Option<Entry> {
        let Sightings { longest, longest_widened, .. } = *self.sightings;
        let converts = self.fitter.uses.iter().any(|each| {
            let item = &model[each.item];
            item.pad > 0
                || each.leaves.len() > 1
                || !each.leaves.keys().all(|format| item.formats.contains(*format))
        });
        let size = if converts && self.sightings.has_misfits { longest_widened } else { longest };
        let is_single = self.known?.blocks == Some(Blocks::Single);
        let reason = if longest > SINGLE_BLOCK {
            format!("the longest body had {longest} bytes")
        } else {
            format!("guess: the longest body had {longest} bytes, but may grow")
        };
        let is_needed = is_single && (size > SINGLE_BLOCK || self.effort != Effort::Fit);
        is_needed.then(|| Entry::new("blocks", "multi").because(reason))
    }
}

/// Gives unused names to the types in a message's new keys.
pub fn name_types(keys: &mut Yaml, message: &str, types: &mut Scope) {
    if let Some(body) = keys.get_mut("body") {
        types.name_body(body, message);
    }
    for edit in keys.get_mut("change").map_or(&mut [][..], Yaml::entries_mut) {
        let default = format!("{message}{}", edit.name().to_upper_camel_case());
        // Further down, the default name comes from a type that the path does not show.
        let is_nested = edit.name().contains('.');
        let mut innermost = &mut edit.value;
        while let Some(key) =
            ["list", "array", "optional"].into_iter().find(|key| innermost.get(key).is_some())
        {
            innermost = innermost.get_mut(key).expect("just found");
        }
        let is_unnamed = match innermost.get("name") {
            Some(name) => *name == Yaml::null(),
            None => innermost
                .get("record")
                .or(innermost.get("one_of"))
                .is_some_and(|members| *members != Yaml::EMPTY),
        };
        if is_nested && is_unnamed {
            innermost.set(Entry::new("name", types.claim(&default).as_str()));
        }
        types.name_shape(&mut edit.value, &default);
    }
}

fn have_one_outline(ours: &Seen, theirs: &Seen) -> bool {
    let is_record = |seen: &Seen| match seen.lists.as_slice() {
        [only] => {
            only.children.iter().any(|child| !child.resembles(&only.children[0]))
                || only.length.max == 2
        }
        _ => false,
    };
    let lengths_matter = is_record(ours) || is_record(theirs);
    let fields_agree = match (ours.lists.as_slice(), theirs.lists.as_slice()) {
        ([a], [b]) if a.length == b.length => {
            a.children.iter().zip(&b.children).all(|(a, b)| have_one_outline(a, b))
        }
        _ => !lengths_matter,
    };
    ours.resembles(theirs) && fields_agree
}

fn change(fits: Vec<(Option<Role>, Fit)>) -> Option<Entry> {
    let mut edits = Vec::new();
    for (sender, fit) in fits {
        let Change::Fields(fields) = fit.change else { continue };
        let prefix = sender.map_or(String::new(), |sender| format!("{sender}."));
        let prefixed =
            |edit: Entry| Entry { key: Yaml::Text(format!("{prefix}{}", edit.name())), ..edit };
        edits.extend(fields.into_iter().map(prefixed));
    }
    (!edits.is_empty()).then(|| Entry::new("change", Yaml::Map(edits)))
}

/// Whether `also: header_only` can go with this body.
fn reads_empty_list(body: &Yaml) -> bool {
    let absent = body.get("absent");
    body.get("list").is_some()
        || body.get("record") == Some(&Yaml::EMPTY)
        || body.get("also").is_some()
        || body.get("optional").is_some()
            && absent.is_none_or(
                |absent| matches!(absent, Yaml::List(formats) if formats.contains(&"L".into())),
            )
}

fn allow_empty_list(mut body: Yaml) -> Yaml {
    if let Some(Yaml::List(absent)) = body.get_mut("absent") {
        absent.push("L".into());
        return body;
    }
    let field = body.get("field").cloned();
    body.remove("field");
    draft::optional(body, LIST).with_some("field", field)
}
