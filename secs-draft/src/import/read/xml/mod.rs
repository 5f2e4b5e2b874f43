//! The `.smd` and `.umd` message libraries, which differ only in the names of things:
//!
//! ```xml
//! <S64F2>
//!   <Header><Stream>64</Stream><Function>2</Function><Direction>H&lt;-E</Direction></Header>
//!   <DataItem><B Count="1" Fixed="True" ItemName="ZACK">0</B></DataItem>
//! </S64F2>
//! ```
//!
//! `tree` parses the file, this module finds the messages in it, and `item` reads their bodies.

mod item;
mod tree;

use quick_xml::Reader;
use quick_xml::events::Event;
use secs_runtime::{Direction, Encoding, MessageId, ReplyRule};
use secs_traffic::read::xml_boolean;

use super::words::{self, message_id, tidy};
use crate::import::identify::{IF_TRAFFIC, USE_INFER};
use crate::import::remarks::Remarks;
use crate::import::template::{Fault, Node, Source, Standing, Template};
use tree::Element;

/// A description with more words than this is no name.
const MAX_NAME_WORDS: usize = 8;

/// The encoding in the declaration that `start` begins with.
pub fn declared_encoding(start: &str) -> Option<Encoding> {
    let Ok(Event::Decl(declaration)) = Reader::from_str(start.trim_start()).read_event() else {
        return None;
    };
    Encoding::from_name(&declaration.encoding()?.ok()?)
}

/// `None` if the text is not XML. Any XML but a library is refused.
pub fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Source>, String> {
    let start = text.trim_start();
    let has_any = |tags: &[&str]| tags.iter().any(|tag| text.contains(tag));
    let is_log = has_any(&["</SECSData>", "<SECSMessage s=", "<SECSMessageScenario"]);
    let is_surely_xml = start.starts_with("<?xml") || has_any(&["</Stream>", "</DataItem>"]);
    // A manual may quote some XML among its templates.
    let is_mostly_xml = || text.matches("</").count() * 4 >= text.matches('<').count();
    if !(start.starts_with('<') || (is_surely_xml || is_log) && is_mostly_xml()) {
        return Ok(None);
    }
    let (document, fault) = tree::parse(text);
    let mut messages = Vec::new();
    find_messages(&document, &mut messages);
    let root = document.children.first().map_or("", |root| root.name.as_str());
    match fault {
        _ if messages.iter().any(|message| header(message, &["Stream"]).is_some()) => {}
        _ if is_log => {
            return Err(format!("this is a traffic log in SEMI E173 XML; {USE_INFER}"));
        }
        Some((line, why)) if is_surely_xml || is_library_root(root) => {
            return Err(format!("line {line}: this XML is damaged: {why}"));
        }
        Some(_) => return Ok(None),
        None if is_library_root(root) => return Ok(Some(Source::default())),
        None => {
            let form = format!("this is XML with the root `{root}`, and no .smd or .umd library");
            return Err(format!("{form}; {IF_TRAFFIC}"));
        }
    }
    if let Some((line, why)) = fault {
        remarks.error(line, format!("{why}, so the rest of the file is left out"));
    }
    let templates = messages.into_iter().filter_map(|message| template(message, remarks)).collect();
    Ok(Some(Source { templates, ..Source::default() }))
}

fn is_library_root(name: &str) -> bool {
    ["SECSMessage", "MessageList"].contains(&name)
}

/// A `.smd` file names each message's element after the message.
fn find_messages<'a>(parent: &'a Element, found: &mut Vec<&'a Element>) {
    for element in &parent.children {
        match element.child(&["Header", "DataItem"]) {
            Some(_) => found.extend(element.is_whole.then_some(element)),
            None => find_messages(element, found),
        }
    }
}

fn header<'a>(message: &'a Element, names: &[&str]) -> Option<&'a str> {
    Some(message.child(&["Header"])?.child(names)?.text.trim()).filter(|text| !text.is_empty())
}

fn template(message: &Element, remarks: &mut Remarks) -> Option<Template> {
    let line = message.line;
    let [stream, function] = ["Stream", "Function"].map(|name| header(message, &[name]));
    let number = |text: Option<&str>| text?.parse().ok();
    let id = number(stream).zip(number(function));
    let Some(id) = id.and_then(|(stream, function)| MessageId::try_new(stream, function)) else {
        let needs = "a `Stream` up to 127 and a `Function` up to 255";
        remarks.error(line, format!("this message is left out: expected {needs}"));
        return None;
    };
    let mut template = Template {
        direction: direction(message, remarks),
        reply: reply(message, remarks),
        standing: Standing::Library,
        ..named(id, message)
    };
    match body(message, remarks) {
        Ok(body) => template.body = body,
        Err(fault) => template.give_up(fault, remarks),
    }
    Some(template)
}

/// Names a template. Most messages have only their ID as a name. Then the description, which a
/// request shares with its reply, names the request and distinguishes the templates of one message.
fn named(id: MessageId, message: &Element) -> Template {
    let name = header(message, &["MessageName"]).filter(|name| message_id(name).is_none());
    let doc = header(message, &["Description"]).and_then(tidy);
    let case = doc.clone().filter(|_| name.is_none());
    let is_name = |case: &String| {
        id.is_primary() && case.is_ascii() && case.split(' ').count() <= MAX_NAME_WORDS
    };
    let name = name.map(String::from).or(case.clone().filter(is_name));
    Template { name, doc, case, ..Template::new(id, message.line) }
}

fn direction(message: &Element, remarks: &mut Remarks) -> Option<Direction> {
    let written = header(message, &["Direction"])?;
    let direction = match written.replace(' ', "").to_ascii_lowercase().as_str() {
        "toequipment" => Some(Direction::FromHost),
        "tohost" => Some(Direction::FromEquipment),
        "both" => Some(Direction::Both),
        arrow => words::direction(arrow),
    };
    if direction.is_none() {
        let text = format!("`{written}` is no known direction, so either side may send this");
        remarks.warn(message.line, text);
    }
    direction.or(Some(Direction::Both))
}

fn reply(message: &Element, remarks: &mut Remarks) -> ReplyRule {
    let Some(written) = header(message, &["Wait", "WaitBit"]) else { return ReplyRule::None };
    match xml_boolean(written) {
        Some(true) => ReplyRule::Required,
        Some(false) => ReplyRule::None,
        None => {
            let text = format!("`{written}` is neither true nor false, so the reply is optional");
            remarks.warn(message.line, text);
            ReplyRule::Optional
        }
    }
}

fn body(message: &Element, remarks: &mut Remarks) -> Result<Option<Node>, Fault> {
    let mut parts = message.children.iter();
    let is_body = |part: &&Element| !part.name.eq_ignore_ascii_case("Header");
    let Some(holder) = message.child(&["DataItem"]) else {
        let other = parts.find(is_body);
        return other.map_or(Ok(None), |other| {
            Err((other.line, format!("expected `DataItem`, found `{}`", other.name)))
        });
    };
    match holder.children.as_slice() {
        [] if holder.text.trim().is_empty() => Ok(None),
        [] => Err((holder.line, "expected an item, found text".into())),
        [only] => item::read(only, remarks).map(Some),
        [_, second, ..] => Err((second.line, "this item is outside the body's one item".into())),
    }
}
