//! Tells a template's header from a sentence that mentions a message.

use secs_runtime::{MessageId, ParseIdError, ReplyRule, Role};

use super::tokens::{Cursor, Token};
use crate::import::read::words::{Id, direction, message_id, tidy};
use crate::import::template::Template;

pub struct Header {
    pub template: Template,
    /// The error, if the text looks like a message ID but is not a valid one.
    pub bad_id: Option<ParseIdError>,
    pub has_body: bool,
    /// Whether a dot follows it at once.
    pub is_closed: bool,
    /// Whether it has `INPUT` or `OUTPUT`, as only definitions do.
    pub is_definition: bool,
    /// Whether it has nothing but an id, like the last word of a sentence.
    pub is_bare: bool,
}

/// Reads the header on this line, if it has one. `role` is the side that sends `OUTPUT` messages.
pub fn read(cursor: &mut Cursor<'_>, role: Role) -> Option<Header> {
    let line = cursor.line();
    let (before, (id, wait)) = find_id(cursor)?;
    let label = label(&before);
    let starts_line = matches!(before.as_slice(), [] | [Token::Mark(':')]) || label.is_some();
    let mut header = Header {
        template: Template::new(id.unwrap_or(MessageId::new(0, 0)), line),
        bad_id: id.err(),
        has_body: false,
        is_closed: false,
        is_definition: false,
        is_bare: before.is_empty()
            && !wait
            && cursor.peek_on_line().is_none_or(|next| next == Token::Dot),
    };
    header.template.reply = if wait { ReplyRule::Required } else { ReplyRule::None };
    let words = header.read_tail(cursor, role);
    header.has_body = cursor.peek_past_comments() == Some(Token::Open);
    let is_closed = cursor.peek_past_comments() == Some(Token::Dot);
    header.is_closed = is_closed;
    let Template { reply, direction, .. } = header.template;
    let is_marked = reply != ReplyRule::None || header.is_definition;
    let is_message = match words.len() {
        _ if header.has_body => starts_line || words.is_empty(),
        _ if !starts_line => false,
        0 => is_marked || is_closed || direction.is_some(),
        1 => is_marked || is_closed && direction.is_some(),
        _ => is_marked && is_closed,
    };
    let name = label.or((!words.is_empty()).then(|| words.join(" ")));
    header.template.name = name;
    is_message.then_some(header)
}

/// The name in `name: S1F1`. A manual's `Reply: S1F2` is not one.
fn label(before: &[Token<'_>]) -> Option<String> {
    let [words @ .., Token::Mark(':')] = before else { return None };
    let word = |token: &Token<'_>| match *token {
        Token::Word(word) | Token::Quoted(word) => Some(word.to_owned()),
        _ => None,
    };
    let label = words.iter().map(word).collect::<Option<Vec<_>>>()?.join(" ");
    (!label.is_empty() && label != "Reply").then_some(label)
}

/// The tokens before the line's first id that is not a label, and that id.
fn find_id<'a>(cursor: &mut Cursor<'a>) -> Option<(Vec<Token<'a>>, Id)> {
    let mut before = Vec::new();
    let mut token = cursor.take()?;
    loop {
        let is_label = before.is_empty() && cursor.peek_on_line() == Some(Token::Mark(':'));
        if let Token::Word(word) | Token::Quoted(word) = token
            && let Some(id) = message_id(word).filter(|_| !is_label || !has_id_after_colon(cursor))
        {
            return Some((before, id));
        }
        before.push(token);
        token = cursor.peek_on_line()?;
        cursor.take();
    }
}

fn has_id_after_colon(cursor: &mut Cursor<'_>) -> bool {
    cursor.at += 1;
    let next = cursor.peek_on_line();
    cursor.at -= 1;
    matches!(next, Some(Token::Word(word) | Token::Quoted(word)) if message_id(word).is_some())
}

impl Header {
    /// Reads the marks after the id, in any order, and returns the other words.
    fn read_tail<'a>(&mut self, cursor: &mut Cursor<'a>, role: Role) -> Vec<&'a str> {
        let mut words = Vec::new();
        while let Some(token) =
            cursor.peek_on_line().filter(|next| !matches!(next, Token::Open | Token::Dot))
        {
            cursor.take();
            match token {
                Token::Word("W" | "w" | "R") => self.template.reply = ReplyRule::Required,
                Token::Count("W" | "w") => self.template.reply = ReplyRule::Optional,
                Token::Word("OUTPUT" | "output") => self.sent_by(role),
                Token::Word("INPUT" | "input") => self.sent_by(role.peer()),
                Token::Word(word) | Token::Quoted(word) => match direction(word) {
                    Some(direction) => self.template.direction = Some(direction),
                    None => {
                        words.extend(Some(word).filter(|word| word.contains(char::is_alphanumeric)))
                    }
                },
                Token::Count(inside) => {
                    let arrow = inside.split([',', ' ']).find_map(direction);
                    self.template.direction = arrow.or(self.template.direction);
                }
                Token::Comment(comment) => self.read_comment(comment),
                _ => {}
            }
        }
        words
    }

    fn sent_by(&mut self, sender: Role) {
        self.is_definition = true;
        self.template.direction = Some(sender.into());
    }

    /// Takes in a comment such as `H<-E, Multiblock`.
    pub fn read_comment(&mut self, comment: &str) {
        let template = &mut self.template;
        let mut rest = Vec::new();
        for word in comment.split_whitespace() {
            let bare = word.trim_matches([',', ';', '(', ')']);
            match direction(bare) {
                Some(direction) => drop(template.direction.get_or_insert(direction)),
                None if bare.replace('-', "").eq_ignore_ascii_case("multiblock") => {
                    template.is_multi_block = true;
                }
                None => rest.push(word),
            }
        }
        template.doc = template.doc.take().or(tidy(&rest.join(" ")));
    }
}
