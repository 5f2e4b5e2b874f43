//! YAML text to a tree that knows its positions. The only module that uses serde_yaml.
//!
//! serde_yaml gives no positions for values, and turns `1.10` into a float. So the text is read
//! twice: once for its structure, and once more asking for each scalar as a string. That string is
//! a slice of the source, which gives both the exact spelling and the place.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::anchors::Renamed;
use crate::report::{Report, Span};

/// The YAML scanner takes time quadratic in the depth of brackets, and checks it only afterwards.
const MAX_OPEN_BRACKETS: usize = 1000;

/// serde_yaml allocates 100 bytes for each value before it returns any. So a file larger than
/// `MAX_UNCOUNTED` bytes may have at most `MAX_MARKS` punctuation marks that could start a value.
const MAX_UNCOUNTED: usize = 4 << 20;
const MAX_MARKS: usize = 1 << 20;

/// The most bytes that are parsed again in search of the true anchors.
const MAX_REREAD: usize = 8 << 20;

#[derive(Debug, Clone)]
pub struct Node {
    /// The node's position. For a list or a map, this is the position of its first scalar.
    pub span: Span,
    pub kind: Kind,
}

#[derive(Debug, Clone)]
pub enum Kind {
    Scalar(Style, String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

/// What YAML takes a scalar to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Null,
    /// A number, `true` or `false`.
    Bare,
    Text,
}

/// Parses one file. `budget` is the memory that remains for the whole schema, with aliases
/// expanded.
pub fn parse(text: &str, file: usize, budget: &mut usize, report: &mut Report) -> Option<Node> {
    let at = |start| Span { file, start, end: start + 1 };
    if let Some(start) = too_many_brackets(text) {
        report.error(at(start), format!("more than {MAX_OPEN_BRACKETS} brackets are open"));
        return None;
    }
    if text.len() > MAX_UNCOUNTED
        && let Some(start) = too_many_marks(text)
    {
        let reported = report.error(at(start), "the file has too many keys and values by here");
        reported.help("make the schema a folder of several files");
        return None;
    }
    let mut false_anchors = Vec::new();
    loop {
        let (renamed, mut left) = (Renamed::new(text, &false_anchors), *budget);
        let error = match read(&renamed, at(0), &mut left) {
            Ok(root) => {
                *budget = left;
                return Some(root);
            }
            Err(error) => error,
        };
        let unbound = error.location().filter(|_| error.to_string().starts_with("unknown anchor"));
        let Some(anchor) = unbound.and_then(|alias| renamed.anchor_of(alias.index())) else {
            report_syntax(&error, text, &renamed, file, report);
            return None;
        };
        false_anchors.push(anchor);
        if false_anchors.len() * text.len() > MAX_REREAD {
            let reported = report.error(at(anchor), "too many comments or texts repeat an anchor");
            reported.help("give the anchors names that nothing else has");
            return None;
        }
    }
}

fn read(renamed: &Renamed, start: Span, budget: &mut usize) -> serde_yaml::Result<Node> {
    let source = || serde_yaml::Deserializer::from_str(&renamed.text);
    let mut root = Structure { budget, span: start }.deserialize(source())?;
    if !matches!(root.kind, Kind::Scalar(..)) {
        Spelling { node: &mut root, renamed, last: &mut { start } }.deserialize(source())?;
    }
    Ok(root)
}

/// Returns the offset at which the count of marks exceeds `MAX_MARKS`. In a row such as
/// `{id: 1, units: s}`, the comma before a key also counts for its value, so the colon after that
/// key is not counted.
fn too_many_marks(text: &str) -> Option<usize> {
    let mut previous = "";
    let marks = text.match_indices([',', ':', '-', '?', '[', '{', ']', '}']);
    let mut counted = marks.filter(|&(_, mark)| {
        let before = std::mem::replace(&mut previous, mark);
        !matches!((before, mark), (",", ":") | (_, "]" | "}"))
    });
    counted.nth(MAX_MARKS).map(|(start, _)| start)
}

fn too_many_brackets(text: &str) -> Option<usize> {
    let mut open = 0_usize;
    text.bytes().position(|byte| {
        match byte {
            b'[' | b'{' => open += 1,
            b']' | b'}' => open = open.saturating_sub(1),
            _ => {}
        }
        open > MAX_OPEN_BRACKETS
    })
}

fn report_syntax(
    error: &serde_yaml::Error,
    text: &str,
    renamed: &Renamed,
    file: usize,
    report: &mut Report,
) {
    let message = renamed.original_text(&error.to_string());
    // A character that YAML forbids has its offset only in the message.
    if let Some((cause, offset)) = message.rsplit_once(" at position ")
        && let Ok(start) = offset.parse().map(|offset| renamed.original_offset(offset))
    {
        report.error(Span { file, start, end: start + 1 }, format!("invalid YAML: {cause}"));
        return;
    }
    let second_document = || text.find("\n---").map(|at| at + 1);
    let start = error.location().map(|at| renamed.original_offset(at.index()));
    let start = start.or_else(second_document).unwrap_or(0);
    // The position is removed from the message, because the diagnostic shows it. The text after it
    // says what the parser was reading.
    let (cause, rest) = message.split_once(" at line ").unwrap_or((&message, ""));
    let context = rest.split_once(", ").map_or(String::new(), |(_, more)| format!(", {more}"));
    let span = Span { file, start, end: start + 1 };
    let reported = report.error(span, format!("invalid YAML: {cause}{context}"));
    let line = text.get(..start).and_then(|before| before.rsplit('\n').next()).unwrap_or("");
    if line.contains('\t') || text.get(start..).is_some_and(|rest| rest.starts_with('\t')) {
        reported.help("indent with spaces, not tabs");
    } else if text.contains(['\u{A0}', '\u{3000}']) {
        reported
            .help("the file has non-breaking or wide spaces, which YAML does not take as spaces");
    } else if text.trim_start().starts_with("```") {
        reported.help("remove the ``` lines around it");
    } else if cause.starts_with("mapping values") {
        reported.help("check the indentation, and put quotes around text that holds `: `");
    }
}

/// The first pass, which builds the tree with blank scalars.
struct Structure<'a> {
    budget: &'a mut usize,
    span: Span,
}

impl Structure<'_> {
    /// Roughly the memory that a node takes.
    const NODE_COST: usize = 64;

    fn child(&mut self) -> Structure<'_> {
        Structure { budget: self.budget, span: self.span }
    }

    fn node<E: de::Error>(self, kind: Kind, text_length: usize) -> Result<Node, E> {
        *self.budget = (self.budget.checked_sub(Self::NODE_COST + text_length))
            .ok_or_else(|| E::custom("the schema is too large, with its aliases expanded"))?;
        Ok(Node { span: self.span, kind })
    }

    fn scalar<E: de::Error>(self, style: Style, text_length: usize) -> Result<Node, E> {
        self.node(Kind::Scalar(style, String::new()), text_length)
    }
}

impl<'de> DeserializeSeed<'de> for Structure<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_bare {
    ($($method:ident: $type:ty),+) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<Node, E> {
            self.scalar(Style::Bare, 0)
        }
    )+};
}

impl<'de> Visitor<'de> for Structure<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value with no `!tag`")
    }

    visit_bare!(visit_bool: bool, visit_f64: f64);
    visit_bare!(visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.scalar(Style::Text, text.len())
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        self.scalar(Style::Null, 0)
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut access: A) -> Result<Node, A::Error> {
        let mut elements = Vec::new();
        while let Some(element) = access.next_element_seed(self.child())? {
            elements.push(element);
        }
        elements.shrink_to_fit();
        self.node(Kind::List(elements), 0)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut access: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = access.next_key_seed(self.child())? {
            entries.push((key, access.next_value_seed(self.child())?));
        }
        // A dictionary has a short map for each of its rows, which may be 100,000.
        entries.shrink_to_fit();
        self.node(Kind::Map(entries), 0)
    }
}

/// The second pass, which fills in a node's text and span.
struct Spelling<'a> {
    node: &'a mut Node,
    renamed: &'a Renamed,
    /// The last known position. It is used for an empty, folded or escaped scalar, which has no
    /// position of its own.
    last: &'a mut Span,
}

impl<'de> DeserializeSeed<'de> for Spelling<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.node.span = *self.last;
        match self.node.kind {
            Kind::Scalar(..) => deserializer.deserialize_str(self),
            Kind::List(_) => deserializer.deserialize_seq(self),
            Kind::Map(_) => deserializer.deserialize_map(self),
        }
    }
}

impl<'de> Visitor<'de> for Spelling<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("what the first reading found")
    }

    fn visit_str<E: de::Error>(self, spelling: &str) -> Result<(), E> {
        let source = &self.renamed.text;
        if let Some(start) = spelling.as_ptr().addr().checked_sub(source.as_ptr().addr())
            && !spelling.is_empty()
            && start + spelling.len() <= source.len()
        {
            let [start, end] =
                [start, start + spelling.len()].map(|at| self.renamed.original_offset(at));
            *self.last = Span { start, end, ..*self.last };
            self.node.span = *self.last;
        }
        if let Kind::Scalar(_, text) = &mut self.node.kind {
            *text = self.renamed.original_text(spelling);
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let Kind::List(elements) = &mut self.node.kind else { return Ok(()) };
        for node in elements.iter_mut() {
            access.next_element_seed(Spelling { node, renamed: self.renamed, last: self.last })?;
        }
        self.node.span = elements.first().map_or(self.node.span, |first| first.span);
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let Kind::Map(entries) = &mut self.node.kind else { return Ok(()) };
        for (key, value) in entries.iter_mut() {
            access.next_key_seed(Spelling { node: key, renamed: self.renamed, last: self.last })?;
            access.next_value_seed(Spelling {
                node: value,
                renamed: self.renamed,
                last: self.last,
            })?;
        }
        self.node.span = entries.first().map_or(self.node.span, |(key, _)| key.span);
        Ok(())
    }
}
