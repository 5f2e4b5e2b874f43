//! CSV and its relatives: which separator a text has, and its rows.

use std::borrow::Cow;

use super::heading::{Heading, Title, kind_in_cell};
use super::sheet::{Budget, Line, Sheet, Source, file_name, trimmed, without_blanks};
use super::{Kind, TableOptions, cells, formats};

/// The candidate separators. In a tie the later one wins, because it is less likely to occur by
/// chance.
const SEPARATORS: [u8; 4] = *b",|;\t";
/// The number of bytes at the start from which the separator is detected.
const SAMPLE: usize = 1 << 16;
const MAX_SEPARATORS: usize = 8_000_000;

/// The rows up to the first fault, and that fault.
pub fn read(
    file: &str,
    text: &str,
    options: &TableOptions,
    budget: &mut Budget,
) -> (Sheet, Option<String>) {
    let kind = options.kind.or_else(|| Title::read(file_name(file))?.kind());
    let tabbed =
        kind.filter(|_| options.separator.is_none()).and_then(|kind| with_tabs(text, kind));
    let text = tabbed.as_deref().unwrap_or(text);
    let separator = options.separator.or(declared(text)).unwrap_or_else(|| likeliest(text));
    let (lines, fault) = lines(text, separator, budget);
    let (file, name, separator) = (file.into(), String::new(), Some(separator));
    (Sheet { source: Source { file, name, separator, is_alone: true }, lines }, fault)
}

/// The separator that gives the most known headings, or else the most rows with an ID.
fn likeliest(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |separator: &u8| {
        let (lines, _) = lines(sample, *separator, &mut Budget::default());
        let has_id = |line: &&Line| line.filled().any(|(_, cell)| cells::integer(cell).is_some());
        let known_headings = |line: &Line| {
            line.filled().take(100).filter(|(_, cell)| Heading::read(cell).is_exact).count()
        };
        let split = || lines.iter().filter(|line| line.cells.len() > 1);
        let known = split().filter(|line| !has_id(line)).take(100).map(known_headings).max();
        let rows = || split().filter(|line| !line.starts_as_comment());
        (known.filter(|known| *known > 1), rows().filter(has_id).count(), rows().count())
    };
    SEPARATORS.into_iter().max_by_key(merit).unwrap_or(b',')
}

/// A list whose lines are mostly `7 NAME` or `7=NAME`, with tabs between its columns.
fn with_tabs(text: &str, kind: Kind) -> Option<String> {
    let is_row = |line: &&str| !line.trim().is_empty() && !line.starts_with(['#', ';', '/']);
    let sample: Vec<_> = text.lines().filter(is_row).take(200).map(id_and_rest).collect();
    let is_listed = |row: &&(&str, &str)| cells::integer(row.0).is_some();
    let rests: Vec<_> = sample.iter().flatten().filter(is_listed).map(|(_, rest)| *rest).collect();
    if rests.len() * 2 <= sample.len() || text.contains('\t') {
        return None;
    }
    // One space may be within a name, unless a format or the like follows each name.
    let is_name_and_more = |rest: &&str| match rest.split(' ').collect::<Vec<_>>()[..] {
        [_, last] | [_, _, last] => {
            formats::is_one(last) && cells::integer(last).is_none() && last.len() > 1
                || kind_in_cell(last).is_some() && last.len() <= 2
                || cells::is_placeholder(last)
        }
        _ => false,
    };
    let has_more = kind != Kind::Alarms
        && rests.iter().copied().filter(is_name_and_more).count() * 2 > rests.len();
    let gap = if has_more { " " } else { "  " };
    let tabbed = |line: &str| match Some(line).filter(is_row).and_then(id_and_rest) {
        Some((id, rest)) if id.contains(char::is_numeric) => {
            let cells = rest.split(gap).map(str::trim).filter(|cell| !cell.is_empty());
            [id].into_iter().chain(cells).collect::<Vec<_>>().join("\t") + "\n"
        }
        _ => line.replace('"', "'") + "\n",
    };
    Some(text.lines().map(tabbed).collect())
}

fn id_and_rest(line: &str) -> Option<(&str, &str)> {
    let (id, rest) = line.trim().split_once([' ', '='])?;
    let rest = rest.trim_start_matches([' ', '=', ':']);
    let is_delimited = rest.starts_with([',', ';', '|', '"']) || id.contains([',', ';', '|']);
    (!is_delimited && !rest.contains("  \"")).then_some((id.trim_end_matches(':'), rest))
}

/// Excel's `sep=;` on the first line.
fn declared(text: &str) -> Option<u8> {
    match text.lines().next()?.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] => Some(*separator),
        _ => None,
    }
    .filter(u8::is_ascii)
}

fn lines(text: &str, separator: u8, budget: &mut Budget) -> (Vec<Line>, Option<String>) {
    let mut lines = Vec::new();
    let fault = read_lines(&without_padding(text, separator), separator, budget, &mut lines).err();
    lines.retain(|line| line.number > 1 || declared(text).is_none());
    (without_blanks(lines), fault)
}

fn read_lines(
    text: &str,
    separator: u8,
    budget: &mut Budget,
    lines: &mut Vec<Line>,
) -> Result<(), String> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    // The CSV reader allocates memory for each cell of a row, even an empty one, before the cells
    // can be counted. So the text is cut first.
    let cut = text.match_indices(char::from(separator)).nth(MAX_SEPARATORS).map(|(at, _)| at);
    let mut reader = builder.from_reader(&text.as_bytes()[..cut.unwrap_or(text.len())]);
    let (mut record, mut start, mut next_number) = (csv::StringRecord::new(), 0, 1);
    let mut follows_gap = false;
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end).unwrap_or_default();
        let number = next_number + raw.len() - raw.trim_start_matches('\n').len();
        follows_gap |= number > next_number;
        (start, next_number) = (end, next_number + raw.matches('\n').count());
        if record.iter().any(|cell| cell.contains('\n')) && !is_well_quoted(raw, separator) {
            return Err(format!("line {number}: a quote is never closed"));
        }
        if record.as_slice().is_empty() {
            follows_gap = true;
            continue;
        }
        budget.spend(1, record.len(), raw.len())?;
        let cells = record.iter().map(|cell| trimmed(cell).into()).collect();
        lines.push(Line { number, cells, follows_gap: std::mem::take(&mut follows_gap) });
    }
    cut.map_or(Ok(()), |_| Err(format!("this has more than {MAX_SEPARATORS} separators")))
}

/// Detects a stray quote, which makes the CSV reader merge the following rows into one cell. The
/// next quote is then not at the end of a cell.
fn is_well_quoted(record: &str, separator: u8) -> bool {
    let is_edge =
        |byte: Option<u8>| byte.is_none_or(|byte| [separator, b'\n', b' '].contains(&byte));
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
