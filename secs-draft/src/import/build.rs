//! Builds a draft from the content of all files: the messages, their replies, their names and the
//! items.

use std::collections::BTreeMap;

use secs_runtime::{Direction, MessageId, ReplyRule};
use secs_schema::model::DIALECT_ENUM;

use super::files::Files;
use super::items::Items;
use super::message::Message;
use super::remarks::Remarks;
use super::template::{Source, Standing, Template};
use super::write;
use crate::draft::{self, Draft, Scope};

/// Builds the draft. A message's shape comes from its templates with the best `Standing`, and from
/// any others for which `is_needed` is true.
pub fn build(
    source: &Source,
    files: &Files,
    is_needed: impl Fn(&Template) -> bool,
    remarks: &mut Remarks,
) -> Draft {
    let mut by_id: BTreeMap<MessageId, Vec<&Template>> = BTreeMap::new();
    source
        .templates
        .iter()
        .for_each(|template| by_id.entry(template.id).or_default().push(template));
    let mut messages = BTreeMap::new();
    for (id, templates) in by_id {
        let best = templates.iter().map(|template| template.standing).min();
        let lowest = best.max(Some(Standing::Library));
        let is_chosen =
            |template: &&Template| Some(template.standing) <= lowest || is_needed(template);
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
    let items = Items::new(leaves, &source.code_tables, files, &mut types, remarks);
    let entry = |(message, name): (_, &Option<String>)| {
        write::message(message, name.as_deref(), &items, files, &mut types)
    };
    let messages = messages.values().zip(&names).map(entry).collect();
    Draft { items: items.entries, messages, ..Draft::default() }
}

/// Adds missing replies. A schema must define the reply to each primary that asks for one, and the
/// other side must be able to send it.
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
        remarks.warn(
            message.line(),
            format!("`{written}` cannot be the name of {} in Rust, so it is `{kept}`", message.id),
        );
    }
    name
}
