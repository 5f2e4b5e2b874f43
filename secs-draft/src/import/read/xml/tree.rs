//! XML as a tree of elements. No entity is expanded but the five that XML defines.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use secs_runtime::limits::MAX_DEPTH;

use crate::import::template::Fault;

/// A library spends about ten elements on each message, and one on each item.
const MAX_ELEMENTS: usize = 200_000;
/// The deepest body, under the root, its message and `DataItem`.
const MAX_NESTING: usize = MAX_DEPTH + 3;

#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    pub text: String,
    pub children: Vec<Element>,
    /// Whether its end tag was reached.
    pub is_whole: bool,
    attributes: Vec<(String, String)>,
}

impl Element {
    /// The first child with one of these names, in either case.
    pub fn child(&self, names: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| is_among(&child.name, names))
    }

    pub fn attribute(&self, names: &[&str]) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(name, _)| is_among(name, names))?;
        Some(value)
    }
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|each| each.eq_ignore_ascii_case(name))
}

/// Parses the text into a nameless element that holds the root elements, up to the first fault.
pub fn parse(text: &str) -> (Element, Option<Fault>) {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // A bare `&` is allowed, because descriptions are edited by hand.
    reader.config_mut().allow_dangling_amp = true;
    let mut tree = Tree::default();
    let (mut line, mut counted) = (1, 0);
    let fault = loop {
        let position = reader.buffer_position() as usize;
        line += text.as_bytes()[counted..position].iter().filter(|byte| **byte == b'\n').count();
        counted = position;
        let step = match reader.read_event() {
            Ok(Event::Eof) if tree.outer.is_empty() => break None,
            Ok(event) => tree.add(event, line),
            Err(error) => Err(error.to_string()),
        };
        if let Err(why) = step {
            break Some((line.min(text.lines().count()), why));
        }
    };
    while !tree.outer.is_empty() {
        tree.close();
    }
    (tree.current, fault)
}

#[derive(Default)]
struct Tree {
    current: Element,
    outer: Vec<Element>,
    elements: usize,
}

impl Tree {
    fn add(&mut self, event: Event<'_>, line: usize) -> Result<(), String> {
        match event {
            Event::Start(tag) => self.open(&tag, line),
            Event::End(_) => {
                self.current.is_whole = true;
                self.close();
                Ok(())
            }
            Event::Text(text) => self.text(&text),
            Event::CData(text) => self.text(&text),
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(character)) => self.text(character.encode_utf8(&mut [0; 4])),
                Ok(None) => match resolve_xml_entity(&name) {
                    Some(text) => self.text(text),
                    None => Err(format!("the entity `&{};` is not one of XML's own", &*name)),
                },
                Err(error) => Err(error.to_string()),
            },
            Event::Eof => Err(format!("the file ends inside `<{}>`", self.current.name)),
            _ => Ok(()),
        }
    }

    fn open(&mut self, tag: &BytesStart<'_>, line: usize) -> Result<(), String> {
        self.elements += 1;
        if self.elements > MAX_ELEMENTS {
            return Err(format!("there are more than {MAX_ELEMENTS} elements"));
        }
        if self.outer.len() == MAX_NESTING {
            return Err(format!("elements nest more than {MAX_NESTING} deep"));
        }
        let name = tag.local_name().into_inner().into();
        let attributes = attributes(tag).map_err(|error| error.to_string())?;
        let element = Element { name, line, attributes, ..Element::default() };
        self.outer.push(std::mem::replace(&mut self.current, element));
        Ok(())
    }

    fn close(&mut self) {
        if let Some(parent) = self.outer.pop() {
            let child = std::mem::replace(&mut self.current, parent);
            self.current.children.push(child);
        }
    }

    fn text(&mut self, text: &str) -> Result<(), String> {
        if self.outer.is_empty() && !text.trim().is_empty() {
            return Err("there is text outside every element".into());
        }
        self.current.text.push_str(text);
        Ok(())
    }
}

fn attributes(tag: &BytesStart<'_>) -> quick_xml::Result<Vec<(String, String)>> {
    let mut pairs = Vec::new();
    for attribute in tag.attributes() {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        pairs.push((attribute.key.local_name().into_inner().into(), value.into_owned()));
    }
    Ok(pairs)
}
