//! A structure in outline, where counts and not brackets say what nests:
//!
//! ```text
//! L,2
//!   1. <HCACK>
//!   2. L,n
//!      1. <CPNAME 1>
//!      n. <CPNAME n>
//! ```

use std::collections::VecDeque;

use secs_runtime::Format;
use secs_runtime::codec::Length;
use secs_runtime::limits::MAX_DEPTH;

use super::prose;
use crate::import::read::words::tidy;
use crate::import::remarks::Remarks;
use crate::import::template::{CodeRow, Count, Kind, Node, Source};

/// A line that stands for an item, with the lines under it.
struct Row {
    /// The `2` or `n` before it.
    index: String,
    node: Node,
    codes: Vec<CodeRow>,
}

/// Whether these lines start with a list, and then its first numbered child.
pub fn starts(lines: &[&str]) -> bool {
    let mut rows = lines.iter().filter(|text| !text.trim().is_empty()).map(|text| row(text, 0));
    let is_list = |row: Row| row.index.is_empty() && matches!(row.node.kind, Kind::List { .. });
    rows.next().flatten().is_some_and(is_list)
        && rows.next().flatten().is_some_and(|row| row.index == "1")
}

/// Reads the outline that starts at line `first`, and returns it with its last line.
pub fn read(
    lines: &[&str],
    first: usize,
    source: &mut Source,
    remarks: &mut Remarks,
) -> (Option<Node>, usize) {
    let (mut rows, mut last) = (VecDeque::<Row>::new(), first);
    for (text, line) in lines[first - 1..].iter().zip(first..) {
        let is_note =
            text.starts_with([' ', '\t', '-']) || text.trim_matches(['.', ' ']).is_empty();
        match (row(text, line), rows.back_mut()) {
            (Some(row), previous) if previous.is_none() || !row.index.is_empty() => {
                rows.push_back(row)
            }
            (None, Some(row)) if is_note => match prose::code_row(text, line) {
                Some(code) => row.codes.push(code),
                None => row.node.doc = row.node.doc.take().or(tidy(text)),
            },
            _ => break,
        }
        last = line;
    }
    for Row { node, codes, .. } in rows.iter_mut().filter(|row| !row.codes.is_empty()) {
        let Some(name) = &node.name else { continue };
        remarks
            .warn(node.line, format!("`{name}` has codes but no format; one byte of B is a guess"));
        (node.kind, node.count) =
            (Kind::Leaf { format: Some(Format::Binary), value: None }, Count::Exact(1));
        source.code_tables.entry(name.to_ascii_uppercase()).or_insert(std::mem::take(codes));
    }
    let node = nest(&mut rows, 0);
    (node.filter(|_| rows.is_empty()), last)
}

fn row(text: &str, line: usize) -> Option<Row> {
    let text = text.trim_start_matches([' ', '\t', '-']);
    let numbered = text
        .split_once('.')
        .filter(|(index, _)| index.chars().all(|each| each.is_ascii_alphanumeric()));
    let (index, text) = numbered.map_or(("", text), |(index, rest)| (index, rest.trim_start()));
    let (mut node, rest) = match text.strip_prefix("L,").map(str::trim_start) {
        Some(text) => {
            let (count, rest) = text.split_once(' ').unwrap_or((text, ""));
            let count = count.trim().parse().map_or(Count::Within(Length::ANY), Count::Exact);
            (
                Node {
                    count,
                    ..Node::new(line, Kind::List { children: Vec::new(), repeats: false })
                },
                rest,
            )
        }
        None => {
            let (inside, rest) = text.strip_prefix('<')?.split_once('>')?;
            (Node { name: Some(inside.split_whitespace().next()?.into()), ..Node::any(line) }, rest)
        }
    };
    node.doc = tidy(rest.trim_start().trim_start_matches("# of"));
    Some(Row { index: index.into(), node, codes: Vec::new() })
}

fn nest(rows: &mut VecDeque<Row>, depth: usize) -> Option<Node> {
    let mut node = rows.pop_front().filter(|_| depth < MAX_DEPTH)?.node;
    let Kind::List { children, .. } = &mut node.kind else { return Some(node) };
    match node.count {
        Count::Exact(count) => {
            *children = (0..count).map(|_| nest(rows, depth + 1)).collect::<Option<_>>()?
        }
        _ => {
            children.push(nest(rows, depth + 1)?);
            // The last element is shown too, and is like the first.
            if rows.front().is_some_and(|row| row.index.starts_with(char::is_alphabetic)) {
                nest(rows, depth + 1)?;
            }
        }
    }
    Some(node)
}
