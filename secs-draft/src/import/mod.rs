//! Turns SML templates, and the prose around them, into a schema.
//!
//! The text is read into templates, each template becomes a form, the forms of one message are
//! merged, and the result is written as YAML and checked by the real loader.

mod form;
mod items;
mod lower;
mod merge;
mod message;
mod read;
mod template;
mod write;

use std::collections::BTreeMap;

use secs_runtime::{Direction, MessageId, ReplyRule, Role};
use secs_schema::Schema;
use secs_schema::model::DIALECT_ENUM;
pub use template::Remark;

use crate::draft::{self, Draft, Entry, Scope, Yaml};
use items::Items;
use message::Message;
use template::{Node, Remarks, Source, Standing, Template};

/// More examples of one message than this are left out.
const MAX_EXAMPLES: usize = 20;

/// Each item is held in several forms on its way to YAML, at some kilobytes in all.
const MAX_ITEMS: usize = 50_000;

pub struct Imported {
    pub text: String,
    pub messages: usize,
    /// In order of line.
    pub remarks: Vec<Remark>,
}

/// Imports the text of `file`, in which `OUTPUT` is what `role` sends.
pub fn import(text: &str, file: &str, role: Role) -> Result<Imported, String> {
    if text.matches('<').count() > MAX_ITEMS {
        return Err(format!("{file} has more than {MAX_ITEMS} items; import it in parts"));
    }
    let mut remarks = Remarks::default();
    let source = read::sml::read(text, role, &mut remarks);
    let load = |draft: &Draft| {
        draft.load().map_err(|mistakes| {
            let first = mistakes.iter().next().map_or("", |mistake| mistake.message());
            format!("{file} does not make a schema: {first}")
        })
    };
    // A sample shapes its message only if the templates proper would not take it.
    let proper = load(&build(&source, |_| false, &mut Remarks::default()))?;
    let is_needed =
        |template: &Template| template.standing == Standing::Sample && !accepts(&proper, template);
    let mut draft = build(&source, is_needed, &mut remarks);
    draft.preface = vec![format!("Imported from {file}, whose lines the comments give.")];
    let schema = load(&draft)?;
    let plain = draft.clone();
    add_examples(&mut draft, &schema, &source, &mut remarks);
    if let Err(why) = load(&draft) {
        remarks.warn(1, format!("the examples are left out, as with them {why}"));
        draft = plain;
    }
    remarks.0.sort();
    remarks.0.dedup();
    Ok(Imported { text: draft.text(), messages: draft.messages.len(), remarks: remarks.0 })
}

fn sender(template: &Template) -> Option<Role> {
    template.direction?.sender()
}

fn accepts(schema: &Schema, template: &Template) -> bool {
    template
        .message()
        .is_some_and(|message| schema.inspect(&message, sender(template)).validation().is_ok())
}

fn build(source: &Source, is_needed: impl Fn(&Template) -> bool, remarks: &mut Remarks) -> Draft {
    let mut by_id: BTreeMap<MessageId, Vec<&Template>> = BTreeMap::new();
    source
        .templates
        .iter()
        .for_each(|template| by_id.entry(template.id).or_default().push(template));
    let mut messages = BTreeMap::new();
    for (id, templates) in by_id {
        let best = templates.iter().map(|template| template.standing).min();
        let is_chosen =
            |template: &&Template| Some(template.standing) == best || is_needed(template);
        let chosen: Vec<_> = templates.iter().copied().filter(is_chosen).collect();
        messages.insert(id, Message::new(templates, &chosen, source.headings.get(&id), remarks));
    }
    provide_replies(&mut messages, source, remarks);
    for (id, heading) in source.headings.iter().filter(|(id, _)| !messages.contains_key(id)) {
        remarks.warn(heading.line, format!("{id} has a title but no template, so it is left out"));
    }
    let mut types =
        Scope::reserving(messages.keys().map(ToString::to_string).chain([DIALECT_ENUM.into()]));
    let names: Vec<_> =
        messages.values().map(|message| type_name(message, &mut types, remarks)).collect();
    let leaves = messages.values().flat_map(Message::leaves).collect();
    let items = Items::new(leaves, &source.code_tables, &mut types, remarks);
    let entry = |(message, name): (_, &Option<String>)| {
        write::message(message, name.as_deref(), &items, &mut types)
    };
    let messages = messages.values().zip(&names).map(entry).collect();
    Draft { items: items.entries, messages, ..Draft::default() }
}

/// A schema must define the reply to a primary that asks for one, and from the other side.
fn provide_replies<'a>(
    messages: &mut BTreeMap<MessageId, Message<'a>>,
    source: &'a Source,
    remarks: &mut Remarks,
) {
    let asking = messages.values().filter(|message| message.reply != ReplyRule::None);
    let asking: Vec<_> =
        asking.map(|message| (message.id, message.direction, message.line())).collect();
    for (id, asked, line) in asking {
        let Some(reply_id) = id.reply() else { continue };
        let reply = messages.entry(reply_id).or_insert_with(|| {
            remarks.warn(
                line,
                format!("{id} asks for {reply_id}, which has no template, so it takes any item"),
            );
            Message::implied(reply_id, source.headings.get(&reply_id))
        });
        let from =
            *reply.direction.get_or_insert(draft::answering(asked.unwrap_or(Direction::Both)));
        if let Some(sender) =
            asked.and_then(Direction::sender).filter(|sender| !from.allows(sender.peer()))
        {
            let conflict = format!("{id} and its reply {reply_id} are both from the {sender}");
            remarks.warn(reply.line(), format!("{conflict}, so either side may send the reply"));
            reply.direction = Some(Direction::Both);
        }
    }
}

fn type_name(message: &Message<'_>, types: &mut Scope, remarks: &mut Remarks) -> Option<String> {
    let written = message.name().filter(|name| name.parse() != Ok(message.id))?;
    let wanted = draft::identifier(written).map(|name| Scope::default().claim_type(&name));
    let name = wanted.as_deref().map(|wanted| types.claim(wanted));
    if name != wanted || !written.is_ascii() {
        let kept = name.clone().unwrap_or(message.id.to_string());
        let line = message.line().max(1);
        remarks.warn(
            line,
            format!("`{written}` cannot be the name of {} in Rust, so it is `{kept}`", message.id),
        );
    }
    name
}

/// Keeps the values of samples as examples.
fn add_examples(draft: &mut Draft, schema: &Schema, source: &Source, remarks: &mut Remarks) {
    let mut examples: BTreeMap<String, Vec<Yaml>> = BTreeMap::new();
    let is_sample =
        |template: &&Template| matches!(template.standing, Standing::Sample | Standing::Example);
    for template in source
        .templates
        .iter()
        .filter(is_sample)
        .filter(|each| each.body.as_ref().is_some_and(Node::has_value))
    {
        let kept = examples.entry(template.id.to_string()).or_default();
        let why = match template
            .message()
            .map(|message| draft::example(schema, &message, sender(template)))
        {
            Some(Some(example)) if kept.contains(&example) => continue,
            Some(Some(example)) if kept.len() < MAX_EXAMPLES => {
                kept.push(example);
                continue;
            }
            Some(Some(_)) => "it has enough already",
            Some(None) => "they do not fit its structure",
            None => "they are not complete",
        };
        remarks.warn(
            template.line,
            format!("these values are not kept as an example of {}: {why}", template.id),
        );
    }
    for entry in &mut draft.messages {
        let kept = examples.remove(entry.name()).filter(|kept| !kept.is_empty());
        kept.into_iter().for_each(|kept| entry.value.set(Entry::new("examples", Yaml::List(kept))));
    }
}
