//! Whether bytes look like a body, which tells a real frame from chance.

use secs_runtime::Format;

/// Whether `known` could be the start of a body of `size` bytes, or of any size.
pub(super) fn could_be_body(known: &[u8], size: Option<usize>) -> bool {
    let (mut at, mut due) = (0_usize, usize::from(size != Some(0)));
    let has_room = |at: usize, due: usize| {
        size.is_none_or(|size| at.saturating_add(due.saturating_mul(2)) <= size)
    };
    while due > 0 {
        let Some(&lead) = known.get(at) else { return has_room(at, due) };
        let Some(format) = Format::from_code(lead >> 2).filter(|_| lead & 3 > 0) else {
            return false;
        };
        let data = at + 1 + usize::from(lead & 3);
        let Some(field) = known.get(at + 1..data) else { return has_room(data, due - 1) };
        let length = field.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
        (at, due) = match format {
            Format::List => (data, due.saturating_add(length) - 1),
            _ if length % format.width() == 0 => (data + length, due - 1),
            _ => return false,
        };
    }
    size.map_or(at > known.len(), |size| at == size)
}

/// Whether the bytes are one whole item, or none.
pub(super) fn is_body(bytes: &[u8]) -> bool {
    could_be_body(bytes, Some(bytes.len()))
}
