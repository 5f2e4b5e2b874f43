//! `str::parse` for one message or one item.

use core::str::FromStr;

use super::body::{Body, Settings};
use super::bytes::Evidence;
use super::error::{Fault, ParseError, ParseErrorKind};
use super::lex::{self, Token};
use super::parser::Parser;
use super::source::{Position, Source};
use crate::{Encoding, Item, RawMessage};

/// Parses the SML of exactly one message.
///
/// Text is UTF-8, and bytes with no `0x` are decimal. A wrong count is ignored, and a backslash
/// that may or may not be an escape is an error. A [`Parser`] reports both as warnings, and has a
/// setting for escapes.
impl FromStr for RawMessage {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut parser = Parser::new().encoding(Encoding::UTF8).hex_bytes(false);
        parser.push(text.as_bytes());
        parser.finish();
        let missing = || Fault::expected("a header such as `S1F3 W`", text.as_bytes());
        let parsed = parser.pull().ok_or_else(|| missing().at(Position::START))??;
        if let Some(second) = parser.pull().transpose()? {
            return Err(Fault::syntax("expected one message, found more").at(second.0.position));
        }
        refuse_ambiguity(parsed.warnings())?;
        Ok(parsed.into_message())
    }
}

/// Parses the SML of exactly one item, by the same rules as for a [`RawMessage`].
impl FromStr for Item {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut source = Source::at(Position::START);
        source.push(text.as_bytes());
        source.finish();
        let settings =
            Settings { encoding: Some(Encoding::UTF8), escapes: None, hex_bytes: Some(false) };
        let mut body = Body::new(settings, false);
        source.read(|cursor| body.read(cursor))?;
        if !body.is_complete() {
            return Err(body.unclosed(source.ready()).at(source.position()));
        }
        while let Some((token, length)) = lex::token(source.ready()) {
            if !matches!(token, Token::Space | Token::LineBreak | Token::Comment(_)) {
                let fault = Fault::expected("nothing after the item", source.ready());
                return Err(fault.at(source.position()));
            }
            source.advance(length);
        }
        let body = body.finish(&mut Evidence::default());
        refuse_ambiguity(&body.warnings)?;
        Self::decode(&body.bytes).map_err(|error| Fault::syntax(error).at(Position::START))
    }
}

fn refuse_ambiguity(warnings: &[ParseError]) -> Result<(), ParseError> {
    let ambiguous = warnings.iter().find(|warning| warning.kind() == ParseErrorKind::Escapes);
    ambiguous.cloned().map_or(Ok(()), Err)
}
