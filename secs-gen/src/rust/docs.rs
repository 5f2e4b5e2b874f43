//! Doc comments, from the schema's own words and its rules.

use proc_macro2::TokenStream;
use quote::quote;
use secs_runtime::codec::Length;
use secs_runtime::{Direction, ReplyRule};
use secs_schema::model::{
    CodeDef, Field, Heading, Home, ItemDef, MessageDef, Model, Shape, TypeDef, TypeKind,
    VariableDef,
};

use crate::markdown::escape;

const LINE_WIDTH: usize = 88;

pub fn dialect(model: &Model) -> TokenStream {
    comment([Some(format!("Any message of the `{}` dialect.", model.name)), written(&model.doc)])
}

pub fn message(message: &MessageDef) -> TokenStream {
    let sender = match message.direction {
        Direction::FromHost => "The host sends it.",
        Direction::FromEquipment => "The equipment sends it.",
        Direction::Both => "Either side sends it.",
    };
    let reply = message.reply_id().map(|id| match message.reply {
        ReplyRule::Optional => format!("It may ask for the reply [`{id}`]."),
        _ => format!("The reply is [`{id}`]."),
    });
    let title = sentences([Some(format!("{}.", message.id)), written(&message.doc)]);
    comment([title, sentences([Some(sender.into()), reply])])
}

pub fn summary(message: &MessageDef) -> TokenStream {
    comment([written(&message.doc).or_else(|| Some(format!("{}.", escape(&message.name.written))))])
}

pub fn definition(definition: &TypeDef) -> TokenStream {
    let plain = match definition.kind {
        TypeKind::Record => "A record: a list with a child for each field.",
        TypeKind::OneOf => "A value that takes one of several shapes.",
    };
    comment([written(&definition.doc).or(Some(plain.into()))])
}

pub fn codes(item: &ItemDef) -> TokenStream {
    let own = item.enum_name().filter(|_| item.home != Home::Messages).map(|name| &name.written);
    let name = own.or(item.name.as_ref()).map_or("an item".into(), |name| escape(name));
    comment([sentences([Some(format!("The codes of {name}.")), written(&item.doc)])])
}

pub fn code(code: &CodeDef) -> TokenStream {
    let success = if code.success { ", a success" } else { "" };
    comment([sentences([Some(format!("Code {}{success}.", code.value)), written(&code.doc)])])
}

pub fn words(item: &ItemDef) -> TokenStream {
    comment([sentences([Some("The allowed texts of an item.".into()), written(&item.doc)])])
}

pub fn word(text: &str) -> TokenStream {
    comment([Some(format!("The text {}.", escape(&format!("{text:?}"))))])
}

/// Such as `Event 310, "Lot started".`, with the row's own words and `more`.
pub fn row(kind: &str, heading: &Heading, more: Option<&str>) -> TokenStream {
    comment([sentences([Some(title(kind, heading)), written(&heading.doc), more.map(escape)])])
}

pub fn variable(model: &Model, variable: &VariableDef) -> TokenStream {
    let kind = ["Status variable", "Data variable", "Constant"][variable.class as usize];
    let units = variable.units.as_deref().map(|units| format!("In {}.", escape(units)));
    let about = [Some(title(kind, &variable.heading)), written(&variable.heading.doc), units];
    comment([sentences(about.into_iter().chain(rules(model, &variable.shape)))])
}

fn title(kind: &str, heading: &Heading) -> String {
    let label = heading.label.as_ref().map_or(String::new(), |label| format!(", {label:?}"));
    escape(&format!("{kind} {}{label}.", heading.id))
}

pub fn field(model: &Model, field: &Field) -> TokenStream {
    let general = match *field.shape.innermost() {
        Shape::Item(id) => &model[id].doc,
        Shape::Type(id) => &model[id].doc,
        _ => &None,
    };
    let meaning = written(&field.doc).or(written(general));
    let text = [meaning].into_iter().chain(rules(model, &field.shape));
    comment([sentences(text).or_else(|| Some(format!("The {}.", escape(&field.name.written))))])
}

fn rules(model: &Model, shape: &Shape) -> impl Iterator<Item = Option<String>> {
    let own = match *shape.innermost() {
        Shape::Item(id) => Some(item_rules(&model[id])),
        Shape::Type(_) => None,
        _ => Some("An empty list.".into()),
    };
    [own].into_iter().chain(shape.layers().flat_map(container_rules))
}

fn item_rules(item: &ItemDef) -> String {
    let name = item.name.as_deref().map_or(String::new(), |name| format!("{name}: "));
    let rules: Vec<_> =
        [item.formats.to_string()].into_iter().chain(item.rules_in_words()).collect();
    escape(&format!("{name}{}.", rules.join(", ")))
}

fn container_rules(shape: &Shape) -> [Option<String>; 2] {
    let (length, empty) = match shape {
        Shape::List(repeat) | Shape::Array(repeat) => (repeat.length, "Empty"),
        _ => (Length::ANY, "`None`"),
    };
    [
        (length != Length::ANY).then(|| format!("Count: {length}.")),
        shape.empty_meaning().map(|meaning| format!("{empty}: {}", escape(meaning))),
    ]
}

fn written(doc: &Option<String>) -> Option<String> {
    doc.as_deref().map(escape).filter(|text| !text.is_empty())
}

fn sentences(parts: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    parts.into_iter().flatten().reduce(|text, more| format!("{text} {more}"))
}

/// Wraps each paragraph, and puts a blank line between them.
fn comment(paragraphs: impl IntoIterator<Item = Option<String>>) -> TokenStream {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in paragraphs.into_iter().flatten() {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        let mut line = String::new();
        for word in paragraph.split(' ') {
            let may_break = !line.is_empty() && word.starts_with(char::is_alphabetic);
            if may_break && line.len() + word.len() > LINE_WIDTH {
                lines.push(std::mem::take(&mut line));
            }
            line.extend([" ", word]);
        }
        lines.push(line);
    }
    quote!(#(#[doc = #lines])*)
}
