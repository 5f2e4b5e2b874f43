//! Messages and their forms as YAML.

use secs_runtime::{Direction, ReplyRule};

use super::files::Files;
use super::form::{Form, Member};
use super::items::Items;
use super::message::Message;
use super::template::Template;
use crate::draft::{self, Entry, Scope, Yaml};

/// `name` is the message's name in Rust, if it has one beside its id.
pub fn message(
    message: &Message<'_>,
    name: Option<&str>,
    items: &Items,
    files: &Files,
    types: &mut Scope,
) -> Entry {
    let Message { id, templates, direction, reply, .. } = message;
    let bodies: Vec<_> = message.bodies.iter().map(|each| body(each.as_ref(), items)).collect();
    let mut body = match bodies.as_slice() {
        [host, equipment] => Yaml::map("host", host.clone()).with("equipment", equipment.clone()),
        other => other.first().cloned().unwrap_or(Yaml::null()),
    };
    types.name_body(&mut body, name.unwrap_or(&id.to_string()));
    let keys = Yaml::EMPTY
        .with_some("name", name)
        .with_some("doc", message.doc())
        .with("from", direction.unwrap_or(Direction::Both))
        .with_some("reply", Some(*reply).filter(|rule| *rule != ReplyRule::None))
        .with_some("blocks", templates.iter().any(|each| each.is_multi_block).then_some("multi"))
        .with_some("body", Some(body).filter(|body| *body != Yaml::null()))
        .with_some("also", message.also_header_only.then_some("header_only"));
    Entry::new(&id.to_string(), keys).because(origin(message, files))
}

/// Where its templates are, with the names that they have there.
fn origin(message: &Message<'_>, files: &Files) -> String {
    let (name, has_several) = (message.name(), message.templates.len() > 1);
    let place = |template: &&Template| {
        let line = files.cite(template.line);
        let own = template.name.as_deref().filter(|own| Some(*own) != name);
        match template.case.as_deref().filter(|case| has_several && Some(*case) != name).or(own) {
            Some(label) => format!("{line} ({label})"),
            None => line,
        }
    };
    let mut places: Vec<_> = message.templates.iter().map(place).collect();
    places.dedup();
    match places.as_slice() {
        [] => "guess: a reply that has no template".into(),
        [only] => format!("line {only}"),
        several => format!("lines {}", several.join(", ")),
    }
}

fn body(body: Option<&Member>, items: &Items) -> Yaml {
    let Some(body) = body else { return Yaml::null() };
    let shape = member(body, items);
    // The loader names the field after the item that it holds.
    let is_renamed = body.form.leaves().iter().any(|leaf| items.is_renamed(leaf));
    let name = body.name.as_deref().filter(|_| is_renamed || body.name != body.form.natural_name());
    let Some(name) = name.filter(|_| !matches!(body.form, Form::Record(_))) else { return shape };
    let shape = if let Yaml::Map(_) = shape { shape } else { Yaml::map("shape", shape) };
    shape.with("field", Scope::default().claim_field(name).as_str())
}

fn member(member: &Member, items: &Items) -> Yaml {
    match &member.form {
        Form::Item(leaf) => items.reference(leaf, member.doc.as_deref()),
        form @ Form::Array(leaf, _) if leaf.item.name.is_some() => shape(form, items),
        form => draft::documented(shape(form, items), member.doc.as_deref()),
    }
}

fn shape(form: &Form, items: &Items) -> Yaml {
    match form {
        Form::Item(leaf) => items.reference(leaf, leaf.item.doc.as_deref()),
        Form::Array(leaf, length) => draft::repeat("array", items.reference(leaf, None), *length),
        Form::Record(fields) => draft::record(members(fields, "field", items)),
        Form::OneOf(variants) => draft::one_of(members(variants, "form", items)),
        Form::List { element, length, also_array } => {
            draft::repeat("list", shape(element, items), *length)
                .with_some("also", also_array.then_some("array"))
        }
        Form::Optional(present, absent) => {
            draft::optional(shape(present, items), [*absent].into_iter().collect())
        }
    }
}

/// A member with no name is called `stem` and its number.
fn members(members: &[Member], stem: &str, items: &Items) -> Vec<Entry> {
    let mut names = Scope::default();
    let entry = |(index, each): (usize, &Member)| {
        let name = each.name.clone().unwrap_or_else(|| format!("{stem}{}", index + 1));
        Entry::new(&names.claim_field(&name), member(each, items))
    };
    members.iter().enumerate().map(entry).collect()
}
