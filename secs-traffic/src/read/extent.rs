//! Checks whether bytes look like a body, to tell a real frame from a chance match.

use secs_runtime::Format;

/// What the first bytes of a body show.
pub(super) struct Outline {
    /// How many items that are neither lists nor empty have begun.
    pub values: usize,
    /// Whether the last item has begun, so that the size of the whole is known.
    pub closed: bool,
}

/// `None` unless `known` could be the start of a body of `size` bytes, or of any size.
pub(super) fn outline(known: &[u8], size: Option<usize>) -> Option<Outline> {
    let (mut at, mut due, mut values) = (0_usize, usize::from(size != Some(0)), 0);
    let open = |at: usize, due: usize, values| {
        let has_room = size.is_none_or(|size| at.saturating_add(due.saturating_mul(2)) <= size);
        has_room.then_some(Outline { values, closed: false })
    };
    while due > 0 {
        let Some(&lead) = known.get(at) else { return open(at, due, values) };
        let format = Format::from_code(lead >> 2).filter(|_| lead & 3 > 0)?;
        let data = at + 1 + usize::from(lead & 3);
        let Some(field) = known.get(at + 1..data) else { return open(data, due - 1, values) };
        let length = field.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
        (at, due) = match format {
            Format::List => (data, due.saturating_add(length) - 1),
            _ if length & (format.width() - 1) == 0 => (data + length, due - 1),
            _ => return None,
        };
        values += usize::from(at > data);
    }
    size.map_or(at > known.len(), |size| at == size).then_some(Outline { values, closed: true })
}

pub(super) fn could_be_body(known: &[u8], size: Option<usize>) -> bool {
    outline(known, size).is_some()
}

/// Whether the bytes are one whole item, or none.
pub(super) fn is_body(bytes: &[u8]) -> bool {
    could_be_body(bytes, Some(bytes.len()))
}
