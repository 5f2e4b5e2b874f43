//! Every byte of a body with its meaning, for the manual and for `secs decode --explain`.

use std::iter;

use secs_runtime::{Encoding, Format, Item, Reader, Text, Token};

use crate::Inspection;

/// The maximum number of bytes in a row.
const WIDTH: usize = 8;

/// Rows are indented no further than this.
const DEEPEST: usize = 32;

/// A row shows no more of a text than this many bytes.
const LONGEST_TEXT: usize = 1024;

pub struct Row<'a> {
    pub offset: usize,
    pub bytes: &'a [u8],
    /// The number of enclosing lists, plus one for a row of an item's data.
    pub depth: usize,
    /// An item's format and size, or a value. It is empty on the continuation rows of a long value.
    pub content: String,
    /// What the schema calls the item that starts here.
    pub label: Option<String>,
}

/// The rows of a body, with the names that its `inspection` found. There may be many millions.
pub fn rows<'a>(
    body: &'a [u8],
    inspection: &Inspection<'_>,
    encoding: Encoding,
) -> impl Iterator<Item = Row<'a>> {
    let mut labels = inspection.each_label();
    // The number of children that remain in each open list.
    let mut open: Vec<usize> = Vec::new();
    let tokens = || Reader::new(body).flatten();
    let items = tokens().flat_map(move |token| {
        let (offset, depth) = (token.offset(), open.len().min(DEEPEST));
        let label = labels.at(offset).map(|label| label.to_string());
        if let Some(left) = open.last_mut() {
            *left -= 1;
        }
        open.extend((token.format() == Format::List).then(|| token.count()));
        while open.pop_if(|left| *left == 0).is_some() {}
        let head = Row { offset, bytes: token.header(), depth, content: token.to_string(), label };
        iter::once(head).chain(values(token, depth + 1, encoding))
    });
    let end = tokens().last().map_or(0, |last| data_offset(&last) + last.data().len());
    items.chain(chunks(&body[end..], end, WIDTH, 0, |_, _| "not SECS-II".into()))
}

fn data_offset(token: &Token<'_>) -> usize {
    token.offset() + token.header().len()
}

/// Splits an item's data into rows. Each number gets a row. A text is shown on its first row.
fn values<'a>(token: Token<'a>, depth: usize, encoding: Encoding) -> impl Iterator<Item = Row<'a>> {
    let (format, data) = (token.format(), token.data());
    let is_bytes = format.is_text() || matches!(format, Format::Binary | Format::List);
    let width = if is_bytes { WIDTH } else { format.width() };
    chunks(data, data_offset(&token), width, depth, move |index, bytes| match index {
        _ if !is_bytes => number(format, bytes),
        0 if format.is_text() => text(format, data, encoding),
        _ => String::new(),
    })
}

/// Rows of `width` bytes, whose content comes from their index and bytes.
fn chunks(
    data: &[u8],
    start: usize,
    width: usize,
    depth: usize,
    content: impl Fn(usize, &[u8]) -> String,
) -> impl Iterator<Item = Row<'_>> {
    data.chunks(width).enumerate().map(move |(index, bytes)| {
        let offset = start + index * width;
        Row { offset, bytes, depth, content: content(index, bytes), label: None }
    })
}

fn text(format: Format, data: &[u8], encoding: Encoding) -> String {
    let characters = encoding.decode(data).filter(|_| format == Format::Ascii);
    let bytes = characters.as_deref().map_or(data, str::as_bytes);
    let shown = Text::from_bytes(&bytes[..bytes.len().min(LONGEST_TEXT)]);
    format!("\"{shown}\"{}", if bytes.len() > LONGEST_TEXT { "…" } else { "" })
}

fn number(format: Format, bytes: &[u8]) -> String {
    let item = Item::decode(&[&[format.code() << 2 | 1, bytes.len() as u8], bytes].concat());
    let sml = item.map(|item| item.to_string()).unwrap_or_default();
    sml.trim_end_matches('>').rsplit(' ').next().unwrap_or_default().to_string()
}
