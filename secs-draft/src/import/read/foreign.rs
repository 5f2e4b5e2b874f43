//! Names the forms that hold no templates, so that each is refused in one line and none is misread.

use std::collections::HashMap;

pub const USE_INFER: &str = "use `secs infer`";
pub const IF_TRAFFIC: &str = "if it is traffic, use `secs infer`";
pub const NO_TEMPLATES: &str = "found no templates; if it is traffic, use `secs infer`";
const UNKNOWN_TABLE: &str =
    "this is a CSV table with no heading such as SVID, CEID or ALID; name its --kind and --columns";

pub fn refuse_bytes(bytes: &[u8]) -> Result<(), String> {
    Err(match bytes {
        [0xA1, 0xB2, 0xC3 | 0x3C | 0xCD, ..]
        | [_, 0xC3 | 0x3C | 0xCD, 0xB2, 0xA1, ..]
        | [b'\n', b'\r', b'\r', b'\n', _, _, _, 0, ..] => {
            format!("this is a packet capture; {USE_INFER}")
        }
        [b'%', b'P', b'D', b'F', ..] => "this is a PDF; convert it with `pdftotext -layout`".into(),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            "this is an archive or an Office document; unpack it, or save it as text or xlsx".into()
        }
        [0x1F, 0x8B, 8, ..] | [0x28, 0xB5, 0x2F, 0xFD, ..] => {
            "this is compressed; unpack it first".into()
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            "this is UTF-32; save it as UTF-8 or UTF-16".into()
        }
        _ => return Ok(()),
    })
}

pub fn refuse_text(text: &str) -> Result<(), String> {
    let form = match () {
        () if is_binary(text) => "a binary file",
        () if is_json(text) => "JSON",
        () if is_table(text) => return Err(format!("{UNKNOWN_TABLE}; {IF_TRAFFIC}")),
        () => return Ok(()),
    };
    Err(format!("this is {form}, which `import` does not read; {IF_TRAFFIC}"))
}

/// Text may hold a few control characters, such as the form feeds between a manual's pages.
fn is_binary(text: &str) -> bool {
    let is_control = |byte: &u8| *byte < b' ' && !b"\t\n\x0C\x1A\x1B".contains(byte);
    text.bytes().filter(is_control).count() * 20 > text.chars().count()
}

fn is_json(text: &str) -> bool {
    let mut visible = text.chars().filter(|each| !each.is_whitespace());
    let start = (visible.next(), visible.next());
    matches!(start, (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '"' | ']')))
}

/// Whether nearly all rows have the same three or more cells, with no SML outside quotes.
fn is_table(text: &str) -> bool {
    let unquoted: String = text.split('"').step_by(2).collect::<Vec<_>>().join("_");
    let rows: Vec<_> = unquoted.lines().filter(|row| !row.trim().is_empty()).collect();
    let has_columns = |separator: char| {
        let mut widths = HashMap::<_, usize>::new();
        rows.iter().for_each(|row| *widths.entry(row.split(separator).count()).or_default() += 1);
        widths
            .iter()
            .any(|(cells, count)| *cells >= 3 && *count >= 2 && count * 4 >= rows.len() * 3)
    };
    !unquoted.contains('<') && [',', ';', '\t'].into_iter().any(has_columns)
}
