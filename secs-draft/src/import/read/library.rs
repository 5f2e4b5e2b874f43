//! Helpers for all message libraries, which have free text in place of names, and abbreviated
//! lists.

use secs_runtime::codec::Length;
use secs_runtime::limits::MAX_LENGTH;

use super::words::tidy;
use crate::import::remarks::Remarks;
use crate::import::template::{Count, Kind, Node};

/// A label with more words than this describes an item, and does not name it.
const MAX_NAME_WORDS: usize = 4;

/// Splits a label such as `Event Report (CEID = 7)` into its name and the rest.
pub fn split(label: &str) -> (String, String) {
    let plain = |character: char| match character {
        '–' | '—' => '-',
        '（' => '(',
        '）' => ')',
        '：' => ':',
        _ if character.is_whitespace() && character != '\t' => ' ',
        _ => character,
    };
    let label: String = label.trim().chars().map(plain).collect();
    let marks = ["(", "[", ":", "=", " - ", "  ", "\t"].iter().filter_map(|mark| label.find(mark));
    let (name, rest) = label.split_at(marks.min().unwrap_or(label.len()));
    (name.trim_end().into(), rest.trim_start().into())
}

/// Gives an item the name in its label. What the name leaves out is the doc.
pub fn label(node: &mut Node, label: &str) {
    let label = &label.strip_prefix('#').map_or(label.into(), |rest| format!("Number{rest}"));
    let (name, rest) = split(label);
    let is_list = matches!(node.kind, Kind::List { .. });
    if is_list && name.trim_end_matches(|mark: char| mark.is_ascii_digit() || mark == '_') == "L" {
        // Editors number their lists `L1`, `L2` and so on.
        return node.doc = tidy(&rest);
    }
    let is_name = name.is_ascii()
        && name.starts_with(char::is_alphabetic)
        && name.split_whitespace().count() <= MAX_NAME_WORDS
        && !(is_list && is_about_count(&name));
    node.name = is_name.then_some(name);
    node.doc = tidy(if is_name && !rest.starts_with(['(', '[', '=']) { &rest } else { label });
}

/// `SVCOUNT`, `Number of ports` and `n` say how long a list is. Its elements give a better name.
fn is_about_count(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.len() == 1
        || name.contains("number")
        || ["count", "counter", "cnt"].iter().any(|end| name.ends_with(end))
}

pub fn number(written: &str) -> Option<usize> {
    written.trim().parse().ok().filter(|count| *count <= MAX_LENGTH)
}

pub fn at_most(max: usize) -> Count {
    Count::Within(Length { min: 0, max })
}

/// Builds a list. A list of several elements may show only one, as the pattern for all.
pub fn list(line: usize, count: Count, children: Vec<Node>, remarks: &mut Remarks) -> Node {
    let count = match count {
        Count::Exact(max @ 2..) if children.len() == 1 => {
            remarks.warn(line, format!("L is marked [{max}] but holds 1, so that one repeats"));
            at_most(max)
        }
        count => count,
    };
    Node { count, ..Node::new(line, Kind::List { children, repeats: false }) }
}
