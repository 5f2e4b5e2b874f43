//! The values of one item, each with a space before it.

use core::fmt::{self, Write};

use super::{Decimal, Lines};
use crate::codec::Number;
use crate::sml::number::{NAN_F4, NAN_F8};
use crate::text::is_unprintable;
use crate::{Encoding, Format, LocalizedText};

/// Writes an item's data. `encoding` is that of `A` items.
pub fn write(out: &mut Lines<'_>, format: Format, data: &[u8], encoding: Encoding) -> fmt::Result {
    match format {
        Format::List => Ok(()),
        Format::Binary => write_bytes(out, data),
        Format::Boolean => {
            each(data, |truth: bool| out.write_str(if truth { " TRUE" } else { " FALSE" }))
        }
        Format::Ascii => write_text(out, data, encoding),
        Format::Jis8 => write_text(out, data, Encoding::ASCII),
        Format::Localized => write_localized(out, data),
        Format::I1 => write_integers::<i8>(out, data),
        Format::I2 => write_integers::<i16>(out, data),
        Format::I4 => write_integers::<i32>(out, data),
        Format::I8 => write_integers::<i64>(out, data),
        Format::U1 => write_integers::<u8>(out, data),
        Format::U2 => write_integers::<u16>(out, data),
        Format::U4 => write_integers::<u32>(out, data),
        Format::U8 => write_integers::<u64>(out, data),
        Format::F4 => each(data, |value: f32| match Decimal::default().of_f32(value) {
            Some(text) => write_word(out, text),
            None => {
                write_float(out, &value, value.is_nan().then(|| value.to_bits().into()), NAN_F4)
            }
        }),
        Format::F8 => each(data, |value: f64| match Decimal::default().of_f64(value) {
            Some(text) => write_word(out, text),
            None => write_float(out, &value, value.is_nan().then(|| value.to_bits()), NAN_F8),
        }),
    }
}

fn each<T: Number>(data: &[u8], write: impl FnMut(T) -> fmt::Result) -> fmt::Result {
    data.chunks_exact(T::WIDTH).map(T::from_wire).try_for_each(write)
}

#[inline(always)]
fn write_word(out: &mut Lines<'_>, word: &str) -> fmt::Result {
    out.text.push(' ');
    out.write_str(word)
}

fn write_integers<T: Number + itoa::Integer>(out: &mut Lines<'_>, data: &[u8]) -> fmt::Result {
    each(data, |value: T| write_word(out, itoa::Buffer::new().format(value)))
}

/// Writes a float. Some tools encode information in a NaN's bits, so the bits are shown unless they
/// are those of the usual NaN.
fn write_float(
    out: &mut dyn Write,
    value: &dyn fmt::Debug,
    nan: Option<u64>,
    usual: u64,
) -> fmt::Result {
    match nan.filter(|&bits| bits != usual) {
        Some(bits) => write!(out, " NaN(0x{bits:X})"),
        None => write!(out, " {value:?}"),
    }
}

pub fn write_bytes(out: &mut Lines<'_>, bytes: &[u8]) -> fmt::Result {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)] & 0x7F);
    bytes.iter().try_for_each(|byte| {
        out.write_str(" 0x")?;
        out.text.push(digit(byte >> 4));
        out.text.push(digit(byte & 15));
        Ok(())
    })
}

/// A `W` item that starts with a quote is UTF-8; one that starts with hex has its code first.
fn write_localized(out: &mut Lines<'_>, data: &[u8]) -> fmt::Result {
    let Some(content) = data.strip_prefix(&LocalizedText::UTF8.to_be_bytes()) else {
        return write_bytes(out, data);
    };
    match Encoding::UTF8.decode(content) {
        Some(text) if !text.starts_with(needs_hex) => write_text(out, content, Encoding::UTF8),
        _ => write_bytes(out, data),
    }
}

fn needs_hex(character: char) -> bool {
    character == '"' || is_unprintable(character)
}

fn write_text(out: &mut Lines<'_>, bytes: &[u8], encoding: Encoding) -> fmt::Result {
    // These are the same characters in every encoding, and nearly all text has no others.
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'}') && !matches!(byte, b'"' | b'\\');
    if let Ok(text) = str::from_utf8(bytes)
        && bytes.iter().all(is_plain)
    {
        out.write_str(" \"")?;
        out.write_str(text)?;
        return out.write_str("\"");
    }
    let mut runs = Runs { out, quoted: false };
    match encoding.decode_exactly(bytes) {
        Some(text) => text.chars().try_for_each(|character| {
            if !needs_hex(character) {
                return runs.character(character);
            }
            runs.bytes(&encoding.encode(character.encode_utf8(&mut [0; 4])).unwrap_or_default())
        }),
        None => bytes.iter().try_for_each(|&byte| match char::from(byte) {
            character if byte.is_ascii() && !needs_hex(character) => runs.character(character),
            _ => runs.bytes(&[byte]),
        }),
    }?;
    runs.bytes(&[])
}

/// Opens and closes the quotes as text goes between characters and hex.
struct Runs<'a, 'b> {
    out: &'a mut Lines<'b>,
    quoted: bool,
}

impl Runs<'_, '_> {
    fn character(&mut self, character: char) -> fmt::Result {
        if !core::mem::replace(&mut self.quoted, true) {
            self.out.write_str(" \"")?;
        }
        self.out.write_char(character)
    }

    fn bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        if core::mem::take(&mut self.quoted) {
            self.out.write_char('"')?;
        }
        write_bytes(self.out, bytes)
    }
}
