//! Detects a file's type before it is parsed. A type that `import` does not support gets a one-line
//! error, so that it cannot be misread as another type.

use std::collections::HashMap;

use secs_runtime::Encoding;
use secs_runtime::sml::lex;

use super::tables::encoding::{self, Decoded};

pub const USE_INFER: &str = "use `secs infer`";
pub const IF_TRAFFIC: &str = "if it is traffic, use `secs infer`";
pub const UNKNOWN_TABLE: &str =
    "this is a CSV table with no heading such as SVID, CEID or ALID; name its --kind and --columns";

/// How many lines at the start of a text show its form.
const SAMPLE_LINES: usize = 500;

pub enum FileKind {
    Workbook,
    /// SML or XML.
    Templates,
    /// Plain text, which may hold tables.
    Text(Decoded),
}

pub fn identify(name: &str, bytes: &[u8], encoding: Option<Encoding>) -> Result<FileKind, String> {
    if bytes.starts_with(b"PK\x03\x04") {
        return identify_archive(bytes);
    }
    refuse_by_first_bytes(bytes)?;
    let decoded = encoding::decode(bytes, encoding);
    let text = &decoded.text;
    let is_named_as_table = [".csv", ".tsv"].iter().any(|end| name.to_lowercase().ends_with(end));
    let form = match () {
        () if is_json(text) => "JSON",
        () if secs_traffic::read::is_table_log(text.as_bytes()) => {
            return Err(format!("this is a traffic log in a CSV table; {USE_INFER}"));
        }
        () if text.trim_start().starts_with("<?xml") => return Ok(FileKind::Templates),
        () if !is_named_as_table && has_templates(text) => return Ok(FileKind::Templates),
        () if is_binary(text) => "a binary file",
        () if is_settings(text) => {
            let form = "a file of settings in [sections], such as a CIMConnect project";
            return Err(format!(
                "this is {form}, which `import` does not read; save its lists as CSV"
            ));
        }
        () if is_source_code(text) => "source code",
        () => return Ok(FileKind::Text(decoded)),
    };
    Err(format!("this is {form}, which `import` does not read; {IF_TRAFFIC}"))
}

fn identify_archive(bytes: &[u8]) -> Result<FileKind, String> {
    /// A zip file ends with a record of 22 bytes, and a comment of at most 64 KiB.
    const MAX_END: usize = 22 + 0xFFFF;
    let has = |bytes: &[u8], wanted: &[u8]| bytes.windows(wanted.len()).any(|part| part == wanted);
    if !has(&bytes[bytes.len().saturating_sub(MAX_END)..], b"PK\x05\x06") {
        Err("this is an archive or a workbook that is cut short; copy it again".into())
    } else if has(bytes, b"xl/w") {
        Ok(FileKind::Workbook)
    } else {
        Err(OFFICE_DOCUMENT.into())
    }
}

const OFFICE_DOCUMENT: &str =
    "this is an archive or an Office document; unpack it, or save it as text or xlsx";

fn refuse_by_first_bytes(bytes: &[u8]) -> Result<(), String> {
    Err(match bytes {
        [0xA1, 0xB2, 0xC3 | 0x3C | 0xCD, ..]
        | [_, 0xC3 | 0x3C | 0xCD, 0xB2, 0xA1, ..]
        | [b'\n', b'\r', b'\r', b'\n', _, _, _, 0, ..] => {
            format!("this is a packet capture; {USE_INFER}")
        }
        [b'%', b'P', b'D', b'F', ..] => "this is a PDF; convert it with `pdftotext -layout`".into(),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => OFFICE_DOCUMENT.into(),
        [0x1F, 0x8B, 8, ..] | [0x28, 0xB5, 0x2F, 0xFD, ..] => {
            "this is compressed; unpack it first".into()
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            "this is UTF-32; save it as UTF-8 or UTF-16".into()
        }
        _ => return Ok(()),
    })
}

/// The first lines that are not blank or comments, without the space around them.
fn sample(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.filter(|line| !line.starts_with(['#', ';']) && !line.starts_with("//")).take(SAMPLE_LINES)
}

/// Whether a line outside quotes starts as an item, or as a message that has one.
fn has_templates(text: &str) -> bool {
    let is_sml = |line: &str| {
        let first_word = line.split([' ', '\t', ':']).next().unwrap_or(line);
        let first_word = lex::message_id(first_word.as_bytes());
        line.starts_with('<') || first_word.is_some() && (line.contains('<') || line.ends_with('.'))
    };
    let mut is_quoted = false;
    text.lines().any(|line| {
        let found = !is_quoted && is_sml(line.trim());
        is_quoted ^= line.matches('"').count() % 2 == 1;
        found
    })
}

/// Whether the text is an INI file: a line such as `[ALARMS]` is followed by one such as `61=Lid`.
fn is_settings(text: &str) -> bool {
    let is_section = |line: &str| line.starts_with('[') && line.ends_with(']');
    let is_setting =
        |line: &str| line.split_once('=').is_some_and(|(key, _)| !key.contains([',', ';', '\t']));
    sample(text).zip(sample(text).skip(1)).any(|(line, next)| is_section(line) && is_setting(next))
}

/// Whether lines open and close blocks, or end as the entries of a program's list do.
fn is_source_code(text: &str) -> bool {
    let is_code =
        |line: &&str| ["{", "}", "};", "},", "),", ");"].iter().any(|end| line.ends_with(end));
    let has_block = sample(text).any(|line| line.ends_with('{'))
        && sample(text).any(|line| ["}", "};"].contains(&line));
    let is_entry = |line: &&str| is_code(line) && line.starts_with(['(', '{']);
    has_block || sample(text).filter(is_entry).count() * 2 > sample(text).count()
}

/// Text may hold a few control characters, such as the form feeds between a manual's pages.
fn is_binary(text: &str) -> bool {
    let is_control = |byte: &u8| *byte < b' ' && !b"\t\n\x0C\x1A\x1B".contains(byte);
    text.bytes().filter(is_control).count() * 20 > text.chars().count()
}

fn is_json(text: &str) -> bool {
    let mut visible = sample(text).flat_map(str::chars).filter(|each| !each.is_whitespace());
    let start = (visible.next(), visible.next());
    matches!(start, (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '"' | '[' | ']')))
}

/// Whether nearly all rows have the same three or more cells, with no SML outside quotes.
pub fn has_columns(text: &str) -> bool {
    let unquoted: String = text.split('"').step_by(2).collect::<Vec<_>>().join("_");
    let rows: Vec<_> = unquoted.lines().filter(|row| !row.trim().is_empty()).collect();
    let has_columns_by = |separator: char| {
        let mut widths = HashMap::<_, usize>::new();
        rows.iter().for_each(|row| *widths.entry(row.split(separator).count()).or_default() += 1);
        widths
            .iter()
            .any(|(cells, count)| *cells >= 3 && *count >= 2 && count * 4 >= rows.len() * 3)
    };
    !unquoted.contains('<') && [',', ';', '\t'].into_iter().any(has_columns_by)
}
