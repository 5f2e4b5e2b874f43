//! One `<…>`, with all that is inside it.

use secs_runtime::codec::Length;
use secs_runtime::limits::{MAX_DEPTH, MAX_LENGTH};
use secs_runtime::sml::lex;
use secs_runtime::{Format, Item};

use super::bytes::is_hex_byte;
use super::prose;
use super::tokens::{Cursor, Token};
use crate::import::read::words::{message_id, text_value, value};
use crate::import::remarks::Remarks;
use crate::import::template::{Count, Fault, Kind, Node};

const ANY_FORMAT: [&str; 4] = ["V", "VAR", "VARIANT", "ANY"];

pub struct ItemReader<'a, 'r> {
    pub cursor: &'r mut Cursor<'a>,
    pub remarks: &'r mut Remarks,
    /// Whether the file writes bytes in hex with no `0x`.
    pub has_hex_bytes: bool,
}

impl<'a> ItemReader<'a, '_> {
    /// Reads the item whose `<` is next.
    pub fn item(&mut self, depth: usize) -> Result<Node, Fault> {
        let line = self.cursor.line();
        self.cursor.take();
        if depth >= MAX_DEPTH {
            return Err((line, format!("lists nest more than {MAX_DEPTH} deep")));
        }
        let (name, format) = self.name_and_format(line)?;
        if self.cursor.peek() == Some(Token::Mark(',')) && format.is_some() {
            return Err((line, "a count after a comma is not SML".into()));
        }
        let mut node =
            Node { name: name.map(String::from), count: self.count(), ..Node::any(line) };
        match format {
            Some(Format::List) => self.children(&mut node, depth)?,
            _ => self.values(&mut node, format)?,
        }
        if self.cursor.eat(Token::Mark('=')) {
            let Some(Token::Word(name) | Token::Quoted(name)) = self.cursor.take() else {
                return Err((self.cursor.last_line(), "expected a name after `=`".into()));
            };
            node.name = Some(name.into());
        }
        self.comment(&mut node);
        Ok(node)
    }

    /// The start of `<U4 …`, `<ECID U4 …`, `<ECV …` or `<VAR …`.
    fn name_and_format(&mut self, line: usize) -> Result<(Option<&'a str>, Option<Format>), Fault> {
        let format_of = |word: &str| lex::format(word.as_bytes());
        let first = match self.cursor.peek() {
            Some(Token::Word(first)) if !first.starts_with('/') => first,
            Some(Token::Open) => {
                self.remarks.warn(line, "this item has no format; it was read as a list");
                return Ok((None, Some(Format::List)));
            }
            _ => return Err((line, "expected a format or a name after `<`".into())),
        };
        self.cursor.take();
        let second =
            if let Some(Token::Word(word)) = self.cursor.peek() { Some(word) } else { None };
        Ok(match (format_of(first), second.and_then(format_of)) {
            (Some(format), _) => (None, Some(format)),
            (None, Some(format)) => {
                self.cursor.take();
                (Some(first), Some(format))
            }
            (None, None) if !ANY_FORMAT.contains(&first.to_ascii_uppercase().as_str()) => {
                if second
                    .is_some_and(|word| word.starts_with(char::is_alphabetic) && word.len() > 1)
                {
                    self.remarks
                        .warn(line, format!("`{first}` has no known format, so it takes any item"));
                }
                (Some(first), None)
            }
            (None, None) => ((first == "V" && second.is_none()).then_some(first), None),
        })
    }

    fn count(&mut self) -> Count {
        let Some(Token::Count(written)) = self.cursor.peek() else { return Count::Absent };
        let line = self.cursor.line();
        self.cursor.take();
        let number = |text: &'a str| match self.cursor.defined(text.trim()) {
            Token::Word(digits) => digits.parse().ok().filter(|count| *count <= MAX_LENGTH),
            _ => None,
        };
        let end = |text: &'a str, open: usize| match text.trim() {
            "" | "n" | "N" | "m" | "M" | "*" => Some(open),
            text => number(text),
        };
        let limit = ["MAX ", "max ", "Max "].iter().find_map(|word| written.strip_prefix(word));
        let ends =
            ["...", "..", "…", "-", "–", "~", ","].iter().find_map(|mark| written.split_once(mark));
        let (min, max) = match limit.map(|max| ("", max)).or(ends) {
            Some((min, max)) => (end(min, 0), end(max, usize::MAX)),
            None if written.len() <= 1 && number(written).is_none() => (Some(0), Some(usize::MAX)),
            None if number(written).is_some() => {
                return number(written).map_or(Count::Absent, Count::Exact);
            }
            None => (None, None),
        };
        let length =
            min.zip(max).filter(|(min, max)| min <= max).map(|(min, max)| Length { min, max });
        Count::Within(length.unwrap_or_else(|| {
            self.remarks
                .warn(line, format!("`[{written}]` is not a known size, so any size will do"));
            Length::ANY
        }))
    }

    fn children(&mut self, node: &mut Node, depth: usize) -> Result<(), Fault> {
        let (mut children, mut repeats) = (Vec::new(), false);
        self.comment(node);
        loop {
            let starts_line = self.cursor.peek_on_line().is_none();
            if self.cursor.peek() == Some(Token::Open) {
                children.push(self.item(depth + 1)?);
                continue;
            }
            match self.cursor.take() {
                Some(Token::Close) => break,
                Some(Token::Comment(_) | Token::Mark(',')) => {}
                Some(Token::Count(_)) if repeats => {}
                Some(Token::Ellipsis) => repeats = true,
                Some(Token::Dot) if repeats || self.cursor.peek() == Some(Token::Dot) => {
                    repeats = true
                }
                // `1.` or `n.` before a child.
                Some(Token::Word(word)) if word.len() <= 2 && self.cursor.eat(Token::Dot) => {}
                Some(Token::Word(word)) if message_id(word).is_none() => {
                    children.extend(self.word_in_list(word, starts_line)?);
                }
                _ => return Err(self.unclosed(node.line)),
            }
        }
        node.kind = Kind::List { children, repeats };
        Ok(())
    }

    /// A word among a list's children stands for any item, unless it starts a line of prose.
    fn word_in_list(&mut self, word: &str, starts_line: bool) -> Result<Option<Node>, Fault> {
        let line = self.cursor.last_line();
        let goes_on = matches!(
            self.cursor.peek_on_line(),
            Some(Token::Word(_) | Token::Mark(_) | Token::Dot)
        );
        if word.starts_with(char::is_alphabetic) && !goes_on {
            return Ok(Some(Node { name: Some(word.into()), ..Node::any(line) }));
        }
        while let Some(token) = self.cursor.peek_on_line() {
            if !starts_line || matches!(token, Token::Open | Token::Close) {
                return Err((line, format!("expected an item or `>`, found `{word}`")));
            }
            self.cursor.take();
        }
        // A page may end in the middle of a template.
        self.remarks.warn(line, "this line is inside a list but is no item, so it is left out");
        Ok(None)
    }

    fn unclosed(&self, line: usize) -> Fault {
        (line, "this `<` has no `>`".into())
    }

    fn values(&mut self, node: &mut Node, format: Option<Format>) -> Result<(), Fault> {
        let (mut names, mut values, mut goes_on) = (Vec::new(), Vec::new(), false);
        let in_hex = self.has_hex_bytes && format == Some(Format::Binary);
        loop {
            match self.cursor.take() {
                Some(Token::Close) => break,
                Some(Token::Ellipsis) => goes_on = true,
                Some(Token::Comment(comment)) => prose::describe(node, comment),
                Some(Token::Dot | Token::Mark(',')) => {}
                Some(Token::Count(_)) if node.count == Count::Absent => {
                    self.cursor.at -= 1;
                    node.count = self.count();
                }
                Some(byte @ Token::Word(word)) if in_hex && is_hex_byte(word) => values.push(byte),
                Some(Token::Word(word)) => match self.cursor.defined(word) {
                    Token::Word(word) if is_name(word, format) => names.push(word),
                    value => values.push(value),
                },
                Some(text @ Token::Quoted(_)) => values.push(text),
                Some(Token::Mark(mark)) => {
                    return Err((node.line, format!("unexpected `{mark}` in an item")));
                }
                _ => return Err(self.unclosed(node.line)),
            }
        }
        node.name = node.name.take().or(names.first().map(|name| (*name).into()));
        let several = names.len() + values.len();
        if node.count == Count::Absent && format.is_some() {
            if goes_on {
                node.count = Count::Within(Length::ANY);
            } else if several > 1 && !names.is_empty() && !format.is_some_and(Format::is_text) {
                node.count = Count::Exact(several);
            }
        }
        if !goes_on && several > 1 && !names.is_empty() && format.is_some() {
            let kept = names[0];
            self.remarks.warn(node.line, format!("one item has one name; only `{kept}` is kept"));
        }
        let is_constant = names.is_empty() && !values.is_empty() && !goes_on;
        let value = format.filter(|_| is_constant).and_then(|format| {
            let left_out = |why| format!("this value is left out: {why}");
            let value = constant(format, &values, in_hex);
            value.map_err(|why| self.remarks.warn(node.line, left_out(why))).ok()
        });
        node.kind = Kind::Leaf { format, value };
        Ok(())
    }

    fn comment(&mut self, node: &mut Node) {
        if let Some(comment) = self.cursor.trailing_comment() {
            prose::describe(node, comment);
        }
    }
}

fn is_name(word: &str, format: Option<Format>) -> bool {
    let values: &[&str] = match format {
        Some(Format::Boolean) => &["t", "f", "true", "false"],
        Some(Format::F4 | Format::F8) => &["nan", "inf"],
        _ => &[],
    };
    !word.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
        && !values.iter().any(|value| value.eq_ignore_ascii_case(word))
}

fn constant(format: Format, values: &[Token<'_>], in_hex: bool) -> Result<Item, String> {
    let (mut bytes, mut words) = (Vec::new(), String::new());
    for token in values {
        match *token {
            Token::Quoted(text) if format.is_text() => bytes.extend(text.as_bytes()),
            Token::Word(word) if format.is_text() => {
                bytes.extend(value(Format::Binary, word)?.as_binary().unwrap_or_default());
            }
            Token::Word(word) if in_hex && is_hex_byte(word) => words.extend([" 0x", word]),
            Token::Word(word) | Token::Quoted(word) => words.extend([" ", word]),
            _ => {}
        }
    }
    if format.is_text() { Ok(text_value(format, &bytes)) } else { value(format, &words) }
}
