//! Lays out every byte of a message with its meaning.

use secs_runtime::secs1::Block;
use secs_runtime::{Encoding, Header, Role};
use secs_schema::layout;

use super::Checked;
use crate::read::Framing;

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

fn body(checked: &Checked<'_>, encoding: Encoding) -> impl Iterator<Item = Row> {
    let rows = layout::rows(checked.recorded.message.body(), &checked.inspection, encoding);
    rows.map(|each| {
        let label = each.label.map(|label| format!("  {label}")).unwrap_or_default();
        let meaning = format!("{}{}{label}", "  ".repeat(each.depth), each.content);
        Row { offset: Some(each.offset), ..row(each.bytes, meaning) }
    })
}
