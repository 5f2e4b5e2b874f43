//! Escapes a schema's text, so that Markdown does not interpret it as markup.

use secs_schema::wording::printable;

/// `text` with single spaces between its words, and its control characters made visible.
pub fn one_line(text: &str) -> String {
    printable(text.split_whitespace().collect::<Vec<_>>().join(" ")).to_string()
}

/// Puts `text` on one line and escapes its Markdown syntax.
///
/// If you wrap the result, start each line with a letter. List and heading markers are escaped only
/// at the start of the text.
pub fn escape(text: &str) -> String {
    let line = one_line(text);
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let mut escaped = String::with_capacity(line.len());
    for (index, character) in line.char_indices() {
        let is_markup = match character {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '&' | '~' | '|' | '$' | '#' => true,
            '-' | '=' | '+' => index == 0,
            '.' | ')' => digits > 0 && index == digits,
            ':' => line[index..].starts_with("://"),
            _ => false,
        };
        if is_markup {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
