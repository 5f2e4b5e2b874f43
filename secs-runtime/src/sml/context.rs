//! What a log says about a message besides its SML: direction, device ID and system bytes.

use super::lex::{self, Token, is_one_of};
use super::number::integer;
use crate::{Encoding, Role};

const OUTGOING: [&str; 6] = ["-->", "send", "sent", "sending", "tx", "outgoing"];
const INCOMING: [&str; 8] = ["<--", "<-", "recv", "rcvd", "receive", "received", "rx", "incoming"];
const SYSTEM: [&str; 6] = ["system", "systembytes", "systembyte", "system_bytes", "sysbytes", "sb"];
const DEVICE: [&str; 6] = ["device", "deviceid", "device_id", "devid", "session_id", "sessionid"];

/// How much of a line is searched.
const WINDOW: usize = 512;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Context {
    pub sender: Option<Role>,
    pub outgoing: Option<bool>,
    pub device: Option<u16>,
    pub system: Option<u32>,
    pub encoding: Option<Encoding>,
}

impl Context {
    /// Reads a log line, a comment, or the text on either side of a header.
    pub fn read(text: &[u8]) -> Self {
        let mut context = Self::default();
        let mut rest = &text[..text.len().min(WINDOW)];
        let (mut previous, mut key) = (Token::Space, None);
        while let Some((token, length)) = lex::token(rest) {
            rest = &rest[length..];
            match (previous, token) {
                (_, Token::Space) => continue,
                (_, Token::Count(inside)) => context.bracketed(inside),
                // secsgem puts one of these before its dictionary of header fields.
                (Token::Open | Token::Close, Token::Quoted(b"header")) => {
                    context.outgoing = Some(previous == Token::Close);
                }
                (Token::Word(word), Token::Mark(b'=' | b':')) => key = Some(word),
                (_, Token::Word(word)) => {
                    let key = key.take().filter(|_| matches!(previous, Token::Mark(_)));
                    context.word(key.map(trim_braces), trim_braces(word));
                }
                _ => {}
            }
            previous = token;
        }
        context
    }

    /// Reads a comment, given with the characters that start it.
    pub fn of_comment(comment: &[u8]) -> Self {
        let start = comment.iter().position(|byte| !b"*/#".contains(byte));
        let text = lex::skip_spaces(&comment[start.unwrap_or(comment.len())..]);
        // `secs decode` quotes damaged input in these, which is not about the next message.
        if text.starts_with(b"error: ") {
            return Self::default();
        }
        let context = Self::read(text);
        // In prose, "send" says nothing of this message. Only `# send` is a mark.
        Self { outgoing: context.outgoing.filter(|_| comment.starts_with(b"#")), ..context }
    }

    /// These facts, with the gaps filled from `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            sender: self.sender.or(other.sender),
            outgoing: self.outgoing.or(other.outgoing),
            device: self.device.or(other.device),
            system: self.system.or(other.system),
            encoding: self.encoding.or(other.encoding),
        }
    }

    pub fn has_direction(&self) -> bool {
        self.sender.is_some() || self.outgoing.is_some()
    }

    fn bracketed(&mut self, inside: &[u8]) {
        match inside {
            [b'0', b'x', digits @ ..] if digits.len() == 8 => self.system = number(inside),
            _ => self.word(None, inside),
        }
    }

    fn word(&mut self, key: Option<&[u8]>, word: &[u8]) {
        match key {
            Some(key) if is_one_of(key, &SYSTEM) => self.system = number(word),
            Some(key) if is_one_of(key, &DEVICE) => self.device = number(word),
            Some(b"encoding") => {
                self.encoding = str::from_utf8(word).ok().and_then(Encoding::from_name);
            }
            _ if is_one_of(word, &["H->E", "H-->E", "E<-H"]) => self.sender = Some(Role::Host),
            _ if is_one_of(word, &["H<-E", "H<--E", "E->H"]) => self.sender = Some(Role::Equipment),
            _ if is_one_of(word, &INCOMING) => self.outgoing = Some(false),
            _ if is_one_of(word, &OUTGOING) => self.outgoing = Some(true),
            _ => {}
        }
    }
}

fn number<T: TryFrom<i128>>(word: &[u8]) -> Option<T> {
    integer(word)?.try_into().ok()
}

fn trim_braces(mut word: &[u8]) -> &[u8] {
    while let [b'{' | b'(', rest @ ..] | [rest @ .., b'}' | b')'] = word {
        word = rest;
    }
    word
}
