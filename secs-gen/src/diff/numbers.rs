//! Which numbers an item holds.

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Range};
use secs_schema::model::{ItemDef, ItemKind, integer_bounds};

/// The numbers that both the formats and the range allow, if the item can be a number.
pub fn values_held(item: &ItemDef) -> Option<Range> {
    if !item.formats.and(Formats::FLOAT).is_empty() {
        return Some(item.range.unwrap_or(Range::Float(f64::NEG_INFINITY, f64::INFINITY)));
    }
    let bounds = item.formats.iter().filter_map(integer_bounds);
    let (least, most) = bounds.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
    Some(match item.range {
        Some(Range::Integer(min, max)) => Range::Integer(min.max(least), max.min(most)),
        range => range.unwrap_or(Range::Integer(least, most)),
    })
}

/// Whether the format of `new` can hold every value of `old` exactly. Returns `None` unless both
/// are numbers and `new` has one format, because an item with several formats is not converted.
pub fn fit(old: &ItemDef, new: &ItemDef) -> Option<bool> {
    let was_number = old.kind() == ItemKind::Number || Formats::NUMBER.includes(old.formats);
    let (floor, ceiling) = whole_numbers(new.format);
    let fits = |format: Format| {
        if Formats::FLOAT.contains(format) {
            return new.format == format || new.format == Format::F8;
        }
        let (least, most) = whole_numbers(format);
        match old.range {
            Some(Range::Integer(min, max)) => floor <= least.max(min) && most.min(max) <= ceiling,
            _ => floor <= least && most <= ceiling,
        }
    };
    (was_number && new.kind() == ItemKind::Number).then(|| old.formats.iter().all(fits))
}

/// The range of integers in which a format represents every value exactly.
fn whole_numbers(format: Format) -> (i128, i128) {
    let within = |digits: u32| (-1 << digits, 1 << digits);
    match format {
        Format::F4 => within(f32::MANTISSA_DIGITS),
        Format::F8 => within(f64::MANTISSA_DIGITS),
        // A Boolean is 0 or 1.
        _ => integer_bounds(format).unwrap_or((0, 1)),
    }
}
