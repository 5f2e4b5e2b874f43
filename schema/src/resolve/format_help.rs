//! Suggests the right spelling for a format that is written as in a manual, in SML or in a
//! programming language.

use secs_runtime::Format;
use secs_runtime::codec::Formats;

/// Advice for a name that is not a format's, if it looks like one.
pub fn advice(written: &str) -> Option<String> {
    let written = written.trim_matches(['<', '>', ' ']).to_ascii_uppercase();
    let (name, count) = written.split_once(['[', '(']).unwrap_or((&written, ""));
    let name = name.trim();
    // `A20` is as common as `A[20]`.
    let (name, count) = match name.split_at_checked(1) {
        Some((letter @ ("A" | "B" | "J"), digits)) if digits.parse::<usize>().is_ok() => {
            (letter, digits)
        }
        _ => (name, count),
    };
    Some(match name {
        "L" | "LIST" => "a list is a shape: use `list`, `record` or `one_of`".into(),
        "INT8" => "formats count bytes: write `I1` for 8 bits, or `I8` for 8 bytes".into(),
        "UINT8" => "formats count bytes: write `U1` for 8 bits, or `U8` for 8 bytes".into(),
        _ => match counted_in_bits(name) {
            Some(format) if count.is_empty() => {
                format!("did you mean `{format}`? Formats count bytes, not bits")
            }
            in_bits => with_count(in_bits.or_else(|| by_other_name(name))?, count),
        },
    })
}

/// The format of a name such as `U32` or `FLOAT64`.
fn counted_in_bits(name: &str) -> Option<Format> {
    let (letter, bits) = numeric(name).filter(|(_, size)| [16, 32, 64].contains(size))?;
    Format::from_name(&format!("{letter}{}", bits / 8))
}

fn by_other_name(name: &str) -> Option<Format> {
    match name {
        "ASCII" | "STRING" | "TEXT" => Some(Format::Ascii),
        "BINARY" | "BYTES" => Some(Format::Binary),
        "BOOL" => Some(Format::Boolean),
        "JIS8" => Some(Format::Jis8),
        "DOUBLE" => Some(Format::F8),
        _ => Format::from_name(name).or_else(|| {
            numeric(name).and_then(|(letter, bytes)| Format::from_name(&format!("{letter}{bytes}")))
        }),
    }
}

/// The format's letter and the size in a name such as `UINT16`.
fn numeric(name: &str) -> Option<(char, usize)> {
    let (kind, size) = name.split_at(name.find(|character: char| character.is_ascii_digit())?);
    let letter = match kind {
        "U" | "UI" | "UINT" => 'U',
        "I" | "SI" | "INT" => 'I',
        "F" | "FP" | "FLOAT" => 'F',
        _ => return None,
    };
    Some((letter, size.trim_end_matches("_T").parse().ok()?))
}

/// How to write `format` with a count such as `6]`, `1..20]` or `n]`.
fn with_count(format: Format, count: &str) -> String {
    let count = count.trim_end_matches([']', ')']).trim();
    let number = |text: &str| text.trim_matches(['.', ' ']).parse::<usize>().ok();
    let length = match count.split_once(['.', '-', ':', ',']) {
        Some((min, max)) => {
            let max = number(max).map_or("~".into(), |max| max.to_string());
            Some(format!("[{}, {max}]", number(min).unwrap_or(0)))
        }
        None => number(count).map(|count| count.to_string()),
    };
    let is_string = Formats::TEXT.contains(format) || format == Format::Binary;
    match length.as_deref() {
        Some(length) if is_string => {
            format!("write it as `{{format: {format}, length: {length}}}`")
        }
        _ if is_string || matches!(count, "" | "1") => format!("did you mean `{format}`?"),
        Some(length) => {
            format!("many numbers are a shape: `{{array: {format}, length: {length}}}`")
        }
        None => format!("many numbers are a shape: `{{array: {format}}}`"),
    }
}
