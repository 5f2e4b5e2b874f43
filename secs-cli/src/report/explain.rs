//! Lays out every byte of a message with its meaning.

use std::collections::HashMap;

use secs_runtime::secs1::Block;
use secs_runtime::{Encoding, Format, Header, Item, Reader, Role, Text, Token};

use super::Checked;
use crate::traffic::Framing;

/// The most bytes in a row.
const WIDTH: usize = 8;

pub(super) struct Row {
    /// The offset in the body, as findings give it. The bytes around a body have none.
    pub offset: Option<usize>,
    pub bytes: Vec<u8>,
    pub meaning: String,
}

fn row(bytes: &[u8], meaning: String) -> Row {
    Row { offset: None, bytes: bytes.into(), meaning }
}

/// The rows in the order of the wire, except that all blocks' headers come before the body.
pub(super) fn rows(checked: &Checked<'_>, encoding: Encoding) -> impl Iterator<Item = Row> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    match &checked.recorded.framing {
        Some(Framing::Hsms(header)) => {
            before = hsms(*header, checked.recorded.message.body().len())
        }
        Some(Framing::Secs1(blocks)) => {
            for &(header, size, checksum) in blocks {
                before.append(&mut after);
                before.extend(secs1(header, size));
                after.push(row(&checksum.to_be_bytes(), "checksum".into()));
            }
        }
        None => {}
    }
    before.into_iter().chain(body(checked, encoding)).chain(after)
}

fn hsms(header: Header, size: usize) -> Vec<Row> {
    let (bytes, length) = (header.to_bytes(), Header::LEN + size);
    vec![
        row(&(length as u32).to_be_bytes(), format!("length {length}")),
        row(&bytes[..2], format!("device {}", header.device())),
        message_id(header),
        row(&bytes[4..6], "PType 0 and SType 0: a data message".into()),
        row(&bytes[6..], "system bytes".into()),
    ]
}

fn secs1(header: Header, size: usize) -> [Row; 5] {
    let (bytes, length) = (header.to_bytes(), Header::LEN + size);
    let sender = Block::sender_of(header);
    let reverse = u8::from(sender == Role::Equipment);
    let number = u16::from_be_bytes([bytes[4] & 0x7F, bytes[5]]);
    let end = if bytes[4] & 0x80 == 0 { "0 (more follow)" } else { "1 (last)" };
    [
        row(&[length as u8], format!("length {length}")),
        row(
            &bytes[..2],
            format!("R-bit {reverse} (from the {sender}), device {}", header.device()),
        ),
        message_id(header),
        row(&bytes[4..6], format!("E-bit {end}, block {number}")),
        row(&bytes[6..], "system bytes".into()),
    ]
}

fn message_id(header: Header) -> Row {
    let wait = if header.wait() { "1 (reply wanted)" } else { "0" };
    row(&header.to_bytes()[2..4], format!("W-bit {wait}, {}", header.id()))
}

fn body(checked: &Checked<'_>, encoding: Encoding) -> Vec<Row> {
    let labels = checked.inspection.labels();
    let labels: HashMap<_, _> = labels.iter().map(|label| (label.offset(), label)).collect();
    let body = checked.recorded.message.body();
    let (mut rows, mut offset) = (Vec::new(), 0);
    let mut push = |bytes: &[u8], meaning| {
        rows.push(Row { offset: Some(offset), ..row(bytes, meaning) });
        offset += bytes.len();
    };
    // How many children each open list still has to come.
    let mut open: Vec<usize> = Vec::new();
    let mut end = 0;
    for token in Reader::new(body).flatten() {
        let indent = "  ".repeat(open.len().min(32));
        let label = labels.get(&token.offset()).map(|label| format!("  {label}"));
        push(token.header(), format!("{indent}{token}{}", label.unwrap_or_default()));
        for (bytes, value) in values(&token, encoding) {
            push(bytes, format!("{indent}  {value}"));
        }
        end = token.offset() + token.header().len() + token.data().len();
        if let Some(left) = open.last_mut() {
            *left -= 1;
        }
        open.extend((token.format() == Format::List).then(|| token.count()));
        while open.pop_if(|left| *left == 0).is_some() {}
    }
    body[end..].chunks(WIDTH).for_each(|bytes| push(bytes, "not SECS-II".into()));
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
