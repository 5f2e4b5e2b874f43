//! Parses the IDs, arrows, values and plain text that all formats have.

use secs_runtime::sml::{self, lex};
use secs_runtime::{Direction, Format, Item, MessageId, ParseIdError, Text};

/// An id or why it is out of range, and whether a `W` is joined to it.
pub type Id = (Result<MessageId, ParseIdError>, bool);

pub fn message_id(word: &str) -> Option<Id> {
    lex::message_id(word.as_bytes())
}

pub fn direction(word: &str) -> Option<Direction> {
    match sml::log::sender(word.as_bytes()) {
        Some((sender, [])) => Some(sender.into()),
        _ => word.eq_ignore_ascii_case("H<->E").then_some(Direction::Both),
    }
}

/// Text on one line, without the marks around it. `None` if it has no words.
pub fn tidy(text: &str) -> Option<String> {
    let text = text.trim_matches(|mark: char| mark.is_whitespace() || "*/-:,=#|".contains(mark));
    text.contains(char::is_alphanumeric)
        .then(|| text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Numbers, bytes or truth values, as SML writes them.
pub fn value(format: Format, words: &str) -> Result<Item, String> {
    format!("<{format} {words}>").parse().map_err(|error: sml::ParseError| error.reason().into())
}

pub fn text_value(format: Format, bytes: &[u8]) -> Item {
    match format {
        Format::Jis8 => Item::Jis8(Text::from_bytes(bytes)),
        Format::Localized => Item::Localized((&*String::from_utf8_lossy(bytes)).into()),
        _ => Item::Ascii(Text::from_bytes(bytes)),
    }
}
