//! XCom's message libraries, in which brackets enclose the message too:
//!
//! ```text
//! <S64F1 P Set Zones
//!   <LIST n
//!     <UINT1 1 ZONE>
//!   >
//! >
//! ```
//!
//! The tokens are cut at each header, so that a lost bracket costs only one message.

mod tokens;

use std::collections::BTreeMap;

use secs_runtime::codec::Length;
use secs_runtime::limits::MAX_DEPTH;
use secs_runtime::sml::lex;
use secs_runtime::{Format, MessageId, ReplyRule};
use secs_schema::wording::counted;

use super::library;
use super::words::{message_id, tidy};
use crate::import::remarks::Remarks;
use crate::import::template::{Count, Fault, Kind, Node, Source, Template};
use tokens::Token;

/// Whether more lines start with XCom's headers than with those of SML.
pub fn is_library(text: &str) -> bool {
    let starts = || text.lines().map(str::trim_start);
    let is_header = |line: &&str| {
        let (id, rest) = first_word(line.strip_prefix('<').unwrap_or_default());
        let kind = first_word(rest).0.trim_end_matches('>');
        message_id(id).is_some() && matches!(kind, "P" | "S" | "N" | "p" | "s" | "n")
    };
    let plain = starts().filter(|line| message_id(first_word(line).0).is_some());
    starts().filter(is_header).count() > plain.count()
}

pub fn read(text: &str, remarks: &mut Remarks) -> Source {
    let tokens: Vec<_> = tokens::tokens(text).collect();
    let is_header = |token: Token<'_>| match token {
        Token::Open(text) => message_id(first_word(text).0).is_some(),
        _ => false,
    };
    let mut reader = Reader { rest: &[], remarks, doubts: BTreeMap::new() };
    let mut source = Source::default();
    for message in tokens.chunk_by(|_, (next, _)| !is_header(*next)) {
        match message {
            [(token @ Token::Open(header), line), rest @ ..] if is_header(*token) => {
                reader.rest = rest;
                reader.message(header, *line, &mut source);
            }
            preamble => reader.preamble(preamble),
        }
    }
    for (doubt, lines) in reader.doubts {
        let more = (lines.len() > 1).then(|| format!(" (in {})", counted(lines.len(), "place")));
        remarks.warn(lines[0], doubt + &more.unwrap_or_default());
    }
    source
}

struct Reader<'a> {
    /// What is left of the message.
    rest: &'a [(Token<'a>, usize)],
    remarks: &'a mut Remarks,
    /// Warnings that are given once, with all their lines.
    doubts: BTreeMap<String, Vec<usize>>,
}

impl<'a> Reader<'a> {
    fn doubt(&mut self, line: usize, text: impl Into<String>) {
        self.doubts.entry(text.into()).or_default().push(line);
    }

    fn take(&mut self) -> Option<(Token<'a>, usize)> {
        self.rest.split_off_first().copied()
    }

    fn preamble(&mut self, tokens: &[(Token<'_>, usize)]) {
        let is_item = |(token, _): &&(Token<'_>, usize)| match token {
            Token::Open(text) => !first_word(text).0.eq_ignore_ascii_case("XCom"),
            _ => false,
        };
        if let Some((_, line)) = tokens.iter().find(is_item) {
            self.remarks.error(*line, "this item has no message header, so it is left out");
        }
    }

    fn message(&mut self, header: &str, line: usize, source: &mut Source) {
        let (id, rest) = first_word(header);
        let id = match message_id(id) {
            Some((Ok(id), _)) => id,
            Some((Err(why), _)) => {
                return self.remarks.error(line, format!("this message is left out: {why}"));
            }
            None => return,
        };
        let (kind, title) = first_word(rest);
        let (reply, title) = self
            .reply(id, kind, line)
            .map_or_else(|| (ReplyRule::Optional, rest), |rule| (rule, title));
        let reply = if id.reply().is_some() { reply } else { ReplyRule::None };
        let mut template = Template { reply, ..titled(id, line, title) };
        if self.eat_undefined() {
            // The message may have any body, or no body.
            source.templates.push(template.clone());
            template.body = Some(Node::any(line));
        }
        match self.body(line, template.body.is_some()) {
            Ok(body) => template.body = template.body.or(body),
            Err(fault) => template.give_up(fault, self.remarks),
        }
        source.templates.push(template);
    }

    /// Reads the message kind: `P` asks for a reply, `N` does not, and `S` is a reply.
    fn reply(&mut self, id: MessageId, kind: &str, line: usize) -> Option<ReplyRule> {
        match kind {
            "P" | "p" => Some(ReplyRule::Required),
            "N" | "n" => Some(ReplyRule::None),
            "S" | "s" => {
                if id.reply().is_some() {
                    self.doubt(line, "a primary is marked S, so its reply is optional");
                }
                Some(ReplyRule::Optional)
            }
            _ => {
                self.doubt(line, "a header has no P, S or N, so any reply is optional");
                None
            }
        }
    }

    fn eat_undefined(&mut self) -> bool {
        let is_undefined = |(token, _): &(Token<'_>, usize)| match token {
            Token::Text(text) => text.eq_ignore_ascii_case("undefined structure"),
            _ => false,
        };
        self.rest.first().is_some_and(is_undefined) && self.take().is_some()
    }

    /// Reads all that is left of the message.
    fn body(&mut self, line: usize, has_body: bool) -> Result<Option<Node>, Fault> {
        let mut items = self.children(line, 0)?;
        let extra = items.get(usize::from(!has_body)).map(|item| (Token::Open(""), item.line));
        let after = self.rest.iter().copied().find(|(token, _)| !matches!(token, Token::Text(_)));
        match extra.or(after) {
            Some((Token::Close, line)) => Err((line, "this `>` has no `<`".into())),
            Some((_, line)) => Err((line, "this item is outside the body's one item".into())),
            None => Ok(items.pop()),
        }
    }

    /// The items up to the `>` for the `<` at `line`.
    fn children(&mut self, line: usize, depth: usize) -> Result<Vec<Node>, Fault> {
        let mut children = Vec::new();
        loop {
            match self.take() {
                Some((Token::Close, _)) => return Ok(children),
                Some((Token::Open(text), line)) => children.push(self.item(text, line, depth)?),
                Some((Token::Text(text), line)) => {
                    let word = first_word(text).0;
                    return Err((line, format!("expected an item or `>`, found `{word}`")));
                }
                None => return Err((line, "this `<` has no `>`".into())),
            }
        }
    }

    /// `UINT2 1 CEID`, or `CEID` alone for an item of XCom's dictionary, which is another file.
    fn item(&mut self, text: &str, line: usize, depth: usize) -> Result<Node, Fault> {
        if depth >= MAX_DEPTH {
            return Err((line, format!("lists nest more than {MAX_DEPTH} deep")));
        }
        let children = self.children(line, depth + 1)?;
        let (first, rest) = first_word(text);
        let (second, label) = first_word(rest);
        let (format, count, label) = match (lex::format(first.as_bytes()), count(second)) {
            (format @ Some(_), Some(count)) => (format, count, label),
            (format @ Some(_), None) if rest.is_empty() => (format, Count::Absent, rest),
            (Some(_), None) => return Err((line, format!("expected a count, found `{second}`"))),
            (None, Some(_)) => {
                self.doubt(line, format!("`{first}` is no known format, so any item will do"));
                (None, Count::Absent, label)
            }
            (None, None) => {
                self.doubt(line, "an item has a name but no format, so any item will do");
                (None, Count::Absent, text)
            }
        };
        let mut node = match format {
            Some(Format::List) => library::list(line, count, children, self.remarks),
            _ if !children.is_empty() => return Err((line, "this `<` has no `>`".into())),
            _ => Node { count, ..Node::new(line, Kind::Leaf { format, value: None }) },
        };
        library::label(&mut node, label);
        Ok(node)
    }
}

/// Makes a template that is named after the start of its title. The rest of the title distinguishes
/// it from the message's other templates.
fn titled(id: MessageId, line: usize, title: &str) -> Template {
    let (name, rest) = library::split(title);
    // Every stream's function 0 has the same title.
    let name = tidy(&name).filter(|name| name.is_ascii() && id.function() != 0);
    let doc = tidy(title).filter(|title| Some(title) != name.as_ref());
    let case =
        tidy(rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&rest));
    Template { name, doc, case, ..Template::new(id, line) }
}

/// A number, or a letter for any number.
fn count(word: &str) -> Option<Count> {
    let is_letter = word.len() == 1 && word.starts_with(char::is_alphabetic);
    library::number(word).map(Count::Exact).or(is_letter.then_some(Count::Within(Length::ANY)))
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}
