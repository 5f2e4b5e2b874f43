//! SML's tokens with their lines, and with `#define` applied.

use std::collections::HashMap;

use secs_runtime::sml::lex::{self, Token as Lexed};

use crate::import::remarks::Remarks;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Open,
    Close,
    Dot,
    Ellipsis,
    Word(&'a str),
    Quoted(&'a str),
    Count(&'a str),
    Comment(&'a str),
    Mark(char),
}

/// A position in a file's tokens.
pub struct Cursor<'a> {
    /// Each with its line, counted from 1.
    tokens: Vec<(Token<'a>, usize)>,
    defines: HashMap<&'a str, Token<'a>>,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, remarks: &mut Remarks) -> Self {
        let mut cursor = Self { tokens: Vec::new(), defines: HashMap::new(), at: 0 };
        let last_close = text.rfind("*/").map_or(text.len(), |at| text.len() - at);
        let (mut rest, mut line) = (text, 1);
        while let Some((mut token, length)) = lex::token(within_reach(rest, last_close)) {
            if token == Lexed::OpenComment {
                remarks.warn(line, "this `/*` is never closed, so it ends with its line");
                token = Lexed::Space;
            }
            let Some((written, after)) = rest.split_at_checked(length) else { break };
            match token {
                Lexed::Comment(_) if cursor.directive(written, line, remarks) => {}
                _ => cursor.push(token, line),
            }
            line += written.matches('\n').count();
            rest = after;
        }
        cursor
    }

    fn directive(&mut self, comment: &'a str, line: usize, remarks: &mut Remarks) -> bool {
        if comment.starts_with("#include") {
            remarks.warn(line, "`#include` is not followed; join the files into one");
        }
        let Some(definition) = comment.strip_prefix("#define") else { return false };
        let definition = definition.trim_start();
        let (name, value) = definition.split_once(char::is_whitespace).unwrap_or((definition, ""));
        let value = lex::token(value.trim_start().as_bytes()).and_then(|(token, _)| convert(token));
        match value {
            Some(Token::Word(word)) => {
                self.defines.insert(name, self.defined(word.trim_matches(['(', ')'])))
            }
            Some(text @ Token::Quoted(_)) => self.defines.insert(name, text),
            _ => None,
        };
        true
    }

    /// Adds a token. The lexer includes trailing dots in a word, so they are split off here.
    fn push(&mut self, token: Lexed<'a>, line: usize) {
        let Some(token) = convert(token) else { return };
        let Token::Word(word) = token else { return self.tokens.push((token, line)) };
        let bare = word.trim_end_matches(['.', '…']);
        self.tokens.extend((!bare.is_empty()).then_some((Token::Word(bare), line)));
        match &word[bare.len()..] {
            "" => {}
            "." => self.tokens.push((Token::Dot, line)),
            _ => self.tokens.push((Token::Ellipsis, line)),
        }
    }

    pub fn tokens(&self) -> &[(Token<'a>, usize)] {
        &self.tokens
    }

    /// The token that a `#define` gives for a word, or else the word itself.
    pub fn defined(&self, word: &'a str) -> Token<'a> {
        self.defines.get(word).copied().unwrap_or(Token::Word(word))
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.tokens.get(self.at).map(|(token, _)| *token)
    }

    /// The line of the next token, or of the last.
    pub fn line(&self) -> usize {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |(_, line)| *line)
    }

    /// The line of the token that was taken last.
    pub fn last_line(&self) -> usize {
        self.at.checked_sub(1).map_or(0, |last| self.tokens[last].1)
    }

    pub fn take(&mut self) -> Option<Token<'a>> {
        self.peek().inspect(|_| self.at += 1)
    }

    pub fn eat(&mut self, token: Token<'_>) -> bool {
        self.peek() == Some(token) && self.take().is_some()
    }

    /// The next token, if it is on the same line as the last.
    pub fn peek_on_line(&self) -> Option<Token<'a>> {
        self.peek().filter(|_| self.line() == self.last_line())
    }

    /// Takes a comment that is on the same line as the last token.
    pub fn trailing_comment(&mut self) -> Option<&'a str> {
        let Token::Comment(comment) = self.peek_on_line()? else { return None };
        self.at += 1;
        Some(comment)
    }

    /// The next token that is not a comment.
    pub fn peek_past_comments(&self) -> Option<Token<'a>> {
        let mut ahead = self.tokens[self.at..].iter().map(|(token, _)| *token);
        ahead.find(|token| !matches!(token, Token::Comment(_)))
    }

    pub fn skip_comments(&mut self) {
        while matches!(self.peek(), Some(Token::Comment(_))) {
            self.at += 1;
        }
    }

    /// Moves to the first token after this line.
    pub fn skip_through(&mut self, line: usize) {
        while self.peek().is_some() && self.line() <= line {
            self.at += 1;
        }
    }
}

/// Limits the text that the lexer may search. The last `*/` starts `last_close` bytes from the end.
/// A `/*` after it gets only its own line, so that many unclosed comments do not take quadratic
/// time.
fn within_reach(rest: &str, last_close: usize) -> &[u8] {
    let is_unclosed = rest.starts_with("/*") && rest.len() < last_close + 2;
    if is_unclosed { rest.lines().next().unwrap_or(rest) } else { rest }.as_bytes()
}

fn convert(token: Lexed<'_>) -> Option<Token<'_>> {
    let text = |bytes| str::from_utf8(bytes).unwrap_or_default();
    Some(match token {
        Lexed::Space | Lexed::LineBreak | Lexed::OpenComment => return None,
        Lexed::Open => Token::Open,
        Lexed::Close => Token::Close,
        Lexed::Word(word) => Token::Word(text(word)),
        Lexed::Quoted(quoted) => Token::Quoted(text(quoted)),
        Lexed::Count(count) => Token::Count(text(count)),
        Lexed::Comment(comment) => Token::Comment(text(comment)),
        Lexed::Mark(mark) => Token::Mark(mark.into()),
    })
}
