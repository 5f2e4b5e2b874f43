//! A file's characters, with LF for every line end.

use secs_runtime::Encoding;
use secs_schema::file_text;

use super::xml;
use crate::import::remarks::Remarks;

/// Decodes a file. UTF-8 and UTF-16 are detected. Otherwise the encoding is `named`, or else the
/// one that XML declares. Without either, non-ASCII characters are marked as lost and are not
/// guessed.
pub fn decode(
    bytes: &[u8],
    named: Option<Encoding>,
    remarks: &mut Remarks,
) -> Result<String, String> {
    let readable = match file_text(bytes) {
        Ok(text) => return Ok(text),
        Err(readable) => readable,
    };
    let line = readable.matches('\n').count() + 1;
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] = bytes {
        return Err(format!("line {line}: this is damaged UTF-16, or a binary file"));
    }
    let declared = || xml::declared_encoding(&readable).filter(|each| *each != Encoding::UTF8);
    let text = match named.or_else(declared) {
        Some(encoding) => (encoding.decode(bytes))
            .ok_or_else(|| format!("this is not text in {}", encoding.name()))?,
        None => {
            let advice = "what is not ASCII is lost; name the encoding with --encoding";
            remarks.warn(line, format!("this is not UTF-8, so {advice}"));
            String::from_utf8_lossy(bytes)
        }
    };
    file_text(text.as_bytes()).map_err(|_| "this is a binary file".into())
}
