//! One binary, Boolean or numeric value, from its word to its bytes.

use alloc::string::String;
use alloc::vec::Vec;

use super::error::{Excerpt, Fault, ParseErrorKind};
use super::lex::is_one_of;
use crate::Format;

/// The bits that a plain `NaN` stands for. Any others are written `NaN(0x…)`.
pub(super) const NAN_F4: u64 = 0x7FC0_0000;
pub(super) const NAN_F8: u64 = 0x7FF8_0000_0000_0000;

/// A whole number in decimal, or after `0x`, `0o` or `0b`.
pub(super) fn integer(word: &[u8]) -> Option<i128> {
    let (sign, unsigned) = match word {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, word),
    };
    let (radix, digits) = match unsigned {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        _ => (10, unsigned),
    };
    // Saturating, so that a huge number is out of range rather than not a number.
    let value = digits.iter().try_fold(0_u128, |value, &digit| {
        let digit = char::from(digit).to_digit(radix)?;
        Some((value * u128::from(radix) + u128::from(digit)).min(1 << 100))
    });
    value.filter(|_| !digits.is_empty()).map(|value| sign * value.cast_signed())
}

/// The value as it is on the wire.
pub(super) fn bits(format: Format, word: &[u8]) -> Result<u64, Fault> {
    match format {
        Format::Boolean if is_one_of(word, &["T", "TRUE"]) => Ok(1),
        Format::Boolean if is_one_of(word, &["F", "FALSE"]) => Ok(0),
        Format::F4 | Format::F8 => float(format, word),
        _ => whole(format, word),
    }
}

pub(super) fn write(format: Format, bits: u64, out: &mut Vec<u8>) {
    // Appending eight bytes and truncating is faster than a copy of variable length.
    let end = out.len() + format.width();
    out.extend((bits << (64 - 8 * format.width())).to_be_bytes());
    out.truncate(end);
}

/// Appends the encoded bytes of one value, or returns why the word is invalid. A byte without `0x`
/// is read as decimal.
pub fn append_value(format: Format, word: &[u8], out: &mut Vec<u8>) -> Result<(), String> {
    bits(format, word).map(|bits| write(format, bits, out)).map_err(Fault::into_reason)
}

/// The warning for a number such as `010`, which some dialects take to be octal or hex.
pub(super) fn doubt(format: Format, word: &[u8]) -> Option<Fault> {
    let padded = matches!(word, [b'0', b'0'..=b'9', _, ..]) && !format.is_float();
    let value = padded.then(|| integer(word)).flatten().filter(|&value| value > 9)?;
    let reason = format_args!("{} was read as decimal {value}; write hex with 0x", Excerpt(word));
    Some(Fault::syntax(reason))
}

fn whole(format: Format, word: &[u8]) -> Result<u64, Fault> {
    let value = integer(word).ok_or_else(|| not_a_value(format, word))?;
    let bits = 8 * format.width();
    let signed = matches!(format, Format::I1 | Format::I2 | Format::I4 | Format::I8);
    let (min, max) = if signed {
        (-(1_i128 << (bits - 1)), (1 << (bits - 1)) - 1)
    } else {
        (0, (1_i128 << bits) - 1)
    };
    let is_bit_pattern = matches!(word, [b'0', b'x' | b'X' | b'b', ..]) && value >> bits == 0;
    if !(min..=max).contains(&value) && !is_bit_pattern {
        return Err(Fault::expected(format_args!("{min} to {max} in {format}"), word));
    }
    Ok(value as u64 & u64::MAX >> (64 - bits))
}

fn float(format: Format, word: &[u8]) -> Result<u64, Fault> {
    let single = format == Format::F4;
    if is_one_of(word, &["NaN"]) {
        return Ok(if single { NAN_F4 } else { NAN_F8 });
    }
    if let Some(bits) = word.strip_prefix(b"NaN(").and_then(|rest| rest.strip_suffix(b")")) {
        return whole(if single { Format::U4 } else { Format::U8 }, bits);
    }
    let text = match str::from_utf8(word).unwrap_or_default() {
        // As .NET prints them.
        "∞" => "inf",
        "-∞" => "-inf",
        text => text,
    };
    let parsed = if single {
        text.parse::<f32>().map(|value| (value.to_bits().into(), value.is_infinite()))
    } else {
        text.parse::<f64>().map(|value| (value.to_bits(), value.is_infinite()))
    };
    match parsed {
        Ok((_, true)) if word.iter().any(u8::is_ascii_digit) => {
            Err(Fault::expected(format_args!("a number that fits in {format}"), word))
        }
        Ok((bits, _)) => Ok(bits),
        Err(_) => Err(not_a_value(format, word)),
    }
}

pub(super) fn not_a_value(format: Format, word: &[u8]) -> Fault {
    let is_hex = word.len() == 2 && word.iter().all(u8::is_ascii_hexdigit);
    if is_hex && !format.is_float() {
        return Fault::expected("`0x` before a value in hex", word);
    }
    if word == b"..." || word.first().is_some_and(|&byte| byte.is_ascii_alphabetic()) {
        let reason = format_args!("expected a value of {format}, found the name {}", Excerpt(word));
        return Fault::new(ParseErrorKind::Template, reason);
    }
    Fault::expected(format_args!("a value of {format}"), word)
}
