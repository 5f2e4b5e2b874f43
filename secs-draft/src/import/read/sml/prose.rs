//! What can be learned from the words around templates: titles, directions, names and codes.

use secs_runtime::sml::lex;
use secs_runtime::{Direction, MessageId};

use super::bytes::is_hex_byte;
use crate::import::read::words::{direction, message_id, tidy};
use crate::import::template::{CodeRow, Heading, Kind, Node};

/// A title with more words than this is a sentence.
const MAX_TITLE_WORDS: usize = 10;

/// Spells each arrow between host and equipment as one word of ASCII. Quoted text is left alone.
pub fn plain_arrows(text: &str) -> String {
    const ARROWS: [(&str, &str); 8] = [
        ("<->", "<->"),
        ("<-->", "<->"),
        ("↔", "<->"),
        ("⇔", "<->"),
        ("->", "->"),
        ("→", "->"),
        ("<-", "<-"),
        ("←", "<-"),
    ];
    let plain = |line: &str| {
        let mut line = line.to_owned();
        for (arrow, ascii) in ARROWS {
            let Some((left, right)) = line.split_once(arrow) else { continue };
            let (left, right) = (left.trim_end(), right.trim_start());
            let ascii = match (left.chars().last(), right.chars().next(), ascii) {
                _ if left.matches(['"', '\'']).count() % 2 == 1 && right.contains(['"', '\'']) => {
                    continue;
                }
                (Some('H'), Some('E'), _) | (Some('E'), Some('H'), "<->") => format!("H{ascii}E"),
                (Some('E'), Some('H'), _) => format!("E{ascii}H"),
                _ => continue,
            };
            line = format!("{}{ascii}{}", &left[..left.len() - 1], &right[1..]);
        }
        line
    };
    text.split_inclusive('\n').map(plain).collect()
}

/// The direction in a line such as `Direction: H->E Reply: S2F14`.
pub fn stated_direction(line: &str) -> Option<Direction> {
    let mut words = words(line);
    let is_stated = words.next()?.trim_end_matches([':', '*']).eq_ignore_ascii_case("direction");
    words.next().filter(|_| is_stated).and_then(direction)
}

/// A line's words, without the marks of comments, bullets and tables.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim_start_matches(|mark: char| mark.is_whitespace() || "#*/-|".contains(mark));
    line.split(|mark: char| mark.is_whitespace() || mark == '|')
        .filter(|word| word.contains(char::is_alphanumeric))
}

/// Reads `4.1 S2F13 - Constant Request`, or a row such as `S2F13 Constant Request H->E Asks…`.
pub fn heading(text: &str, line: usize) -> Option<(MessageId, Heading)> {
    let is_number = |word: &&str| word.chars().all(|each| each.is_ascii_digit() || each == '.');
    let mut words = words(text).skip_while(is_number);
    let id = message_id(&words.next()?.replace([',', ':'], ""))?.0.ok()?;
    let words: Vec<_> = words.skip_while(|word| ["W", "[W]"].contains(word)).collect();
    let arrow = words.iter().position(|word| direction(word).is_some());
    let (title, rest) = words.split_at(arrow.unwrap_or(words.len()));
    let title: Vec<_> = title.iter().copied().take_while(|word| !word.starts_with('(')).collect();
    let is_title = title.first()?.starts_with(char::is_uppercase)
        && title.len() <= MAX_TITLE_WORDS
        && !title.last()?.ends_with('.');
    let (direction, doc) = match rest {
        [arrow, doc @ ..] => (direction(arrow), tidy(&doc.join(" "))),
        [] => (None, None),
    };
    is_title.then(|| (id, Heading { line, title: title.join(" "), doc, direction }))
}

/// The last message that a line names.
pub fn mention(line: &str) -> Option<MessageId> {
    let words = line.split(|mark: char| !mark.is_ascii_alphanumeric());
    words.filter_map(|word| message_id(word)?.0.ok()).next_back()
}

/// Whether a line is an unfinished sentence, rather than a finished one or a title for `id`.
pub fn goes_on(line: &str, id: MessageId) -> bool {
    let is_short = words(line).count() <= 2 && line.trim_start().starts_with(char::is_uppercase);
    let is_title = is_short || heading(line, 0).is_some_and(|(about, _)| about == id);
    !is_title && !line.trim_end().ends_with(['.', ':', '!', '?', '。'])
}

/// Whether a line is part of a body that is not in SML: `L:2`, `{U4 7}`, `List (2)`, or hex.
pub fn is_other_notation(line: &str) -> bool {
    let line = line.trim();
    let text = line.trim_start_matches('{');
    let (name, rest) = text.split_at(text.find([' ', ':', ',', '(', '[']).unwrap_or(text.len()));
    let count = rest.trim_start().strip_prefix([':', ',', '(', '[']).map(str::trim_start);
    let is_counted = count.is_some_and(|count| count.starts_with(|first: char| first.is_numeric()));
    let is_hex = line.contains(' ') && line.split_whitespace().all(is_hex_byte);
    is_hex || lex::format(name.as_bytes()).is_some() && (is_counted || text != line)
}

pub fn announces_example(line: &str) -> bool {
    words(line).next().is_some_and(|first| first.to_ascii_lowercase().starts_with("example"))
}

/// The item that `EAC Values` or `EAC Description` starts a table of codes for.
pub fn code_table(line: &str) -> Option<&str> {
    const SECOND: [&str; 4] = ["values", "codes", "description", "meaning"];
    let [name, second] = words(line).collect::<Vec<_>>()[..] else { return None };
    let is_table =
        SECOND.iter().any(|word| word.eq_ignore_ascii_case(second.trim_end_matches(':')));
    (is_table && is_item_name(name)).then_some(name)
}

/// Whether a line is only the column heads of such a table, or a rule under them.
pub fn is_table_head(line: &str) -> bool {
    words(line).next().is_none_or(|first| ["Value", "Code"].contains(&first))
}

/// Reads `0x01 Denied, busy` or `1 = denied`.
pub fn code_row(text: &str, line: usize) -> Option<CodeRow> {
    let first = words(text).next()?;
    let (number, meaning) = (first.trim_end_matches([':', '=']), text.split_once(first)?.1);
    let value = match number.strip_prefix("0x").or(number.strip_prefix("0X")) {
        Some(digits) => i128::from_str_radix(digits, 16).ok()?,
        None => number.parse().ok()?,
    };
    Some(CodeRow { line, value, meaning: tidy(meaning)? })
}

/// Takes an item's name from a comment such as `ALCD`, `TIME - Date and Time` or `ECID: T3`. The
/// rest becomes its doc.
pub fn describe(node: &mut Node, comment: &str) {
    let Some(comment) = tidy(comment) else { return };
    let end = comment.find(|mark: char| !mark.is_ascii_alphanumeric() && mark != '_');
    let (first, rest) = comment.split_at(end.unwrap_or(comment.len()));
    let is_leaf = matches!(node.kind, Kind::Leaf { .. });
    let is_name = match rest.trim_start().chars().next() {
        None => first.starts_with(char::is_alphabetic),
        Some(mark) => is_leaf && is_item_name(first) && "-:,=(".contains(mark),
    };
    let doc = match &node.name {
        Some(name) if !(is_name && name.eq_ignore_ascii_case(first)) => Some(comment.clone()),
        None if !is_name => Some(comment.clone()),
        _ => {
            node.name.get_or_insert(first.into());
            tidy(rest)
        }
    };
    node.doc = node.doc.take().or(doc);
}

fn is_item_name(word: &str) -> bool {
    word.len() > 1
        && word.starts_with(|first: char| first.is_ascii_uppercase())
        && word.chars().all(|each| matches!(each, 'A'..='Z' | '0'..='9' | '_'))
}
