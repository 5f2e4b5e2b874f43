//! CSV and its relatives: which separator a text has, and its rows.

use std::borrow::Cow;

use super::sheet::{Budget, Line, Sheet, file_name, trimmed};
use super::{Kind, TableOptions, cells, headings};

/// Where two do equally well, the later is the less likely to be there by chance.
const SEPARATORS: [u8; 4] = *b",|;\t";
/// The separator is told from so many bytes at the start.
const SAMPLE: usize = 1 << 16;
const MAX_SEPARATORS: usize = 8_000_000;

/// `None` if the text has no columns, or is templates or XML.
pub fn separator(file: &str, text: &str, options: &TableOptions) -> Option<u8> {
    let is_named_so = [".csv", ".tsv"].iter().any(|end| file.to_ascii_lowercase().ends_with(end));
    if !is_named_so && has_templates(text) {
        return None;
    }
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |separator: u8| {
        let (Sheet { lines, .. }, _) = read(file, sample, separator, &mut Budget::default());
        let known = lines.iter().filter_map(headings::of).map(|it| it.iter().flatten().count());
        let rows = || lines.iter().filter(|line| line.cells.len() > 1 && !line.starts_as_comment());
        let with_id =
            rows().filter(|line| line.filled().any(|(_, it)| cells::integer(it).is_some()));
        (known.max().unwrap_or(0), with_id.count(), rows().count())
    };
    let best = || SEPARATORS.into_iter().max_by_key(|separator| merit(*separator));
    options.separator.or(declared(text)).or_else(best)
}

/// A list of a known kind whose every line is `7 NAME` or `7=NAME`, with tabs between its columns.
pub fn with_tabs<'t>(file: &str, text: &'t str, options: &TableOptions) -> Cow<'t, str> {
    let tabbed = |line: &str| {
        if line.trim().is_empty() || line.starts_with(['#', ';', '/']) {
            return Some("\n".into());
        }
        let (id, rest) =
            line.trim().split_once([' ', '=']).filter(|_| !line.contains(['\t', '"']))?;
        let rest = rest.trim_start_matches([' ', '=', ':']);
        cells::integer(id.trim_end_matches(':')).filter(|_| !rest.starts_with([',', ';', '|']))?;
        // One space may be within a name.
        let cells: Vec<_> = rest.split("  ").map(str::trim).filter(|it| !it.is_empty()).collect();
        Some(format!("{}\t{}\n", id.trim_end_matches(':'), cells.join("\t")))
    };
    let is_known = options.kind.or_else(|| Kind::in_name(file_name(file))).is_some();
    let is_wanted = is_known && options.separator.is_none();
    let all: Option<String> = is_wanted.then(|| text.lines().map(tabbed).collect()).flatten();
    all.map_or(text.into(), Cow::Owned)
}

/// Whether a line outside quotes starts as an item or a message with one.
fn has_templates(text: &str) -> bool {
    let is_sml = |line: &str| {
        let (first, last) = (line.split([' ', '\t', ':']).next(), line.chars().next_back());
        let ends_so = line.contains('<') || last == Some('.');
        line.starts_with('<') || ends_so && first.is_some_and(cells::is_message_id)
    };
    let mut is_quoted = false;
    text.lines().any(|line| {
        let found = !is_quoted && is_sml(line.trim());
        is_quoted ^= line.matches('"').count() % 2 == 1;
        found
    })
}

/// Excel's `sep=;` on the first line.
fn declared(text: &str) -> Option<u8> {
    match text.lines().next()?.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] => Some(*separator),
        _ => None,
    }
    .filter(u8::is_ascii)
}

/// The rows up to the first fault, and that fault.
pub fn read(file: &str, text: &str, separator: u8, budget: &mut Budget) -> (Sheet, Option<String>) {
    let mut lines = Vec::new();
    let fault = read_lines(&without_padding(text, separator), separator, budget, &mut lines).err();
    lines.retain(|line| line.number > 1 || declared(text).is_none());
    let (file, name, separator) = (file.into(), String::new(), Some(separator));
    (Sheet { file, name, separator, is_alone: true, lines }, fault)
}

fn read_lines(
    text: &str,
    separator: u8,
    budget: &mut Budget,
    lines: &mut Vec<Line>,
) -> Result<(), String> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    // The reader keeps a word for each cell of a row before any can be counted, even empty ones.
    let cut = text.match_indices(char::from(separator)).nth(MAX_SEPARATORS).map(|(at, _)| at);
    let mut reader = builder.from_reader(&text.as_bytes()[..cut.unwrap_or(text.len())]);
    let (mut record, mut start, mut next_number) = (csv::StringRecord::new(), 0, 1);
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end).unwrap_or_default();
        let number = next_number + raw.len() - raw.trim_start_matches('\n').len();
        (start, next_number) = (end, next_number + raw.matches('\n').count());
        if record.iter().any(|cell| cell.contains('\n')) && !is_well_quoted(raw, separator) {
            return Err(format!("line {number}: a quote is never closed"));
        }
        if record.as_slice().is_empty() {
            continue;
        }
        budget.spend(1, record.len(), raw.len())?;
        let line = Line { number, cells: record.iter().map(|cell| trimmed(cell).into()).collect() };
        lines.extend(Some(line).filter(|line| !line.is_blank()));
    }
    cut.map_or(Ok(()), |_| Err(format!("this has more than {MAX_SEPARATORS} separators")))
}

/// The reader lets a stray quote swallow the rows after it. That shows at the next quote, which
/// does not end a cell.
fn is_well_quoted(record: &str, separator: u8) -> bool {
    let is_edge = |byte: Option<u8>| byte.is_none_or(|it| [separator, b'\n', b' '].contains(&it));
    let parts: Vec<_> = record.split('"').collect();
    let mut after_quotes = parts.iter().step_by(2).skip(1);
    parts.len() % 2 == 1 && after_quotes.all(|part| is_edge(part.bytes().next()))
}

/// Takes out the spaces between a separator and an opening quote, which would hide the quote.
fn without_padding(text: &str, separator: u8) -> Cow<'_, str> {
    let separator = char::from(separator);
    if !text.contains(" \"") || separator == ' ' {
        return text.into();
    }
    let (mut out, mut is_quoted, mut just_closed) = (String::new(), false, false);
    for character in text.chars() {
        if character == '"' && !is_quoted {
            let bare = out.trim_end_matches(' ');
            let starts_cell = bare.is_empty() || bare.ends_with([separator, '\n']);
            out.truncate(if starts_cell { bare.len() } else { out.len() });
            (is_quoted, just_closed) = (starts_cell || just_closed, false);
        } else {
            just_closed = character == '"';
            is_quoted &= !just_closed;
        }
        out.push(character);
    }
    out.into()
}
