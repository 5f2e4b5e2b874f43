//! Every byte of a body with its meaning, for the manual and for `secs decode --explain`.

use std::collections::HashMap;

use secs_runtime::{Encoding, Format, Item, Reader, Text, Token};
use secs_schema::Inspection;

/// The most bytes in a row.
const WIDTH: usize = 8;

/// Rows are indented no further than this.
const DEEPEST: usize = 32;

pub struct Row<'a> {
    pub offset: usize,
    pub bytes: &'a [u8],
    /// How many lists it is in, and one more for an item's data.
    pub depth: usize,
    /// An item's format and size, or a value. Empty where a long value goes on.
    pub content: String,
    /// What the schema calls the item that starts here.
    pub label: Option<String>,
}

/// The rows of a body, with the names that its `inspection` found.
pub fn rows<'a>(body: &'a [u8], inspection: &Inspection<'_>, encoding: Encoding) -> Vec<Row<'a>> {
    let labels = inspection.labels();
    let labels: HashMap<_, _> = labels.iter().map(|label| (label.offset(), label)).collect();
    let (mut rows, mut offset) = (Vec::new(), 0);
    let mut push = |bytes: &'a [u8], depth, content, label| {
        rows.push(Row { offset, bytes, depth, content, label });
        offset += bytes.len();
    };
    // How many children each open list still has to come.
    let mut open: Vec<usize> = Vec::new();
    let mut end = 0;
    for token in Reader::new(body).flatten() {
        let depth = open.len().min(DEEPEST);
        let label = labels.get(&token.offset()).map(ToString::to_string);
        push(token.header(), depth, token.to_string(), label);
        for (bytes, value) in values(&token, encoding) {
            push(bytes, depth + 1, value, None);
        }
        end = token.offset() + token.header().len() + token.data().len();
        if let Some(left) = open.last_mut() {
            *left -= 1;
        }
        open.extend((token.format() == Format::List).then(|| token.count()));
        while open.pop_if(|left| *left == 0).is_some() {}
    }
    body[end..].chunks(WIDTH).for_each(|bytes| push(bytes, 0, "not SECS-II".into(), None));
    rows
}

/// An item's data in rows: one for each number, and for text the whole of it on the first.
fn values<'a>(token: &Token<'a>, encoding: Encoding) -> Vec<(&'a [u8], String)> {
    let (format, data) = (token.format(), token.data());
    if format.is_text() || format == Format::Binary {
        let characters = encoding.decode(data).filter(|_| format == Format::Ascii);
        let text = characters.map_or_else(|| Text::from_bytes(data), |text| Text::from(&*text));
        let mut shown = format.is_text().then(|| format!("\"{text}\""));
        return data.chunks(WIDTH).map(|bytes| (bytes, shown.take().unwrap_or_default())).collect();
    }
    let value = |bytes: &[u8]| {
        let item = Item::decode(&[&[format.code() << 2 | 1, bytes.len() as u8], bytes].concat());
        let sml = item.map(|item| item.to_string()).unwrap_or_default();
        sml.trim_end_matches('>').rsplit(' ').next().unwrap_or_default().to_string()
    };
    data.chunks(format.width()).map(|bytes| (bytes, value(bytes))).collect()
}
