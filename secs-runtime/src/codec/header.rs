//! An item's format byte and its shortest length field.

use alloc::vec::Vec;

use crate::limits::MAX_LENGTH;
use crate::{Error, ErrorKind, Format, Validation};

/// The size of the header for `length`.
#[inline(always)]
pub fn width(length: usize) -> usize {
    2 + usize::from(length > 0xFF) + usize::from(length > 0xFFFF)
}

/// Like [`width`], but adds a finding if `length` does not fit in three length bytes.
#[inline(always)]
pub fn size(length: usize, findings: &mut Validation) -> usize {
    if length <= 0xFF { 2 } else { long_size(length, findings) }
}

#[cold]
fn long_size(length: usize, findings: &mut Validation) -> usize {
    if length > MAX_LENGTH {
        let expected = format_args!("a length of at most {MAX_LENGTH}");
        findings.push(Error::new(ErrorKind::Limit, expected, length));
    }
    width(length)
}

#[inline(always)]
pub fn write(format: Format, length: usize, out: &mut Vec<u8>) {
    match u8::try_from(length) {
        Ok(length) => out.extend_from_slice(&[format.short_lead(), length]),
        Err(_) => write_long(format, length, out),
    }
}

fn write_long(format: Format, length: usize, out: &mut Vec<u8>) {
    let lead = format.code() << 2;
    match (length as u32).to_be_bytes() {
        [_, 0, middle, low] => out.extend_from_slice(&[lead | 2, middle, low]),
        [_, high, middle, low] => out.extend_from_slice(&[lead | 3, high, middle, low]),
    }
}

/// Writes a whole item whose data is already bytes.
#[inline(always)]
pub fn write_with(format: Format, data: &[u8], out: &mut Vec<u8>) {
    write(format, data.len(), out);
    out.extend_from_slice(data);
}
