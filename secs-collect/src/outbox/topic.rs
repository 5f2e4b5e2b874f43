//! A record's topic, which is `secs/TOOL/KIND/NAME`.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

pub fn new(tool_level: &str, kind: &str, title: &str) -> String {
    format!("secs/{tool_level}/{kind}/{}", level(title))
}

pub fn tool_level(topic: &str) -> &str {
    topic.split('/').nth(1).unwrap_or_default()
}

/// The same topic for another kind of record.
pub fn with_kind(topic: &str, kind: &str) -> String {
    let title = topic.rsplit('/').next().unwrap_or_default();
    format!("secs/{}/{kind}/{title}", tool_level(topic))
}

/// Converts a name to one level of a topic. A broker disconnects a client whose topic has a
/// wildcard or a control character.
pub fn level(name: &str) -> String {
    const SPECIAL: &AsciiSet = &CONTROLS.add(b'/').add(b'+').add(b'#').add(b'%');
    let mut level = String::with_capacity(name.len());
    for character in name.chars().take(200) {
        if character.is_alphanumeric() {
            level.push(character);
        } else {
            level.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), SPECIAL));
        }
    }
    level
}
