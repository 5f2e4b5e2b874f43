//! Finds the tables in a sheet, between its titles and rows of headings.

use super::headings::{self, Column, Heading, Kind, MAX_COLUMNS};
use super::sheet::{Line, Sheet, file_name};
use super::table::{Part, Table, Unread};
use super::{TableOptions, cells, columns, guess};

pub fn tables<'a>(sheet: &'a Sheet, options: &TableOptions) -> Result<Vec<Table<'a>>, Unread> {
    let mut parts = parts(sheet);
    if parts.iter().any(is_traffic) {
        return Err(if parts.len() > 1 { Unread::Traffic } else { Unread::NoTable });
    }
    // Above the first headings there are titles, and perhaps a few facts about the file.
    let above = if parts.len() > 1 { parts.remove(0).lines } else { Vec::new() };
    let stem = Some(file_name(&sheet.file)).filter(|_| sheet.is_alone);
    let named = Kind::in_name(&sheet.name).or_else(|| Kind::in_name(stem?));
    let has_several = parts.len() > 1;
    let table = |part: Part<'a>| {
        // A title such as `Monthly report` may be mere prose.
        let title =
            part.title.filter(|it| has_several || named.is_none_or(|named| named.is_like(*it)));
        let hint = options.kind.or(title).or(named);
        let (kind, columns) = if !options.columns.is_empty() {
            let kind = hint.or_else(|| columns::kind_of(&part.headings, None));
            (kind.ok_or(Unread::NoKind)?, options.columns.clone())
        } else if part.headings.is_empty() {
            guess::layout(&part.lines, hint)?
        } else {
            columns::layout(&part, options.kind, hint)?
        };
        if !columns.contains(&Column::Id) {
            return Err(Unread::NoColumns("none of its columns is of IDs"));
        }
        Ok(Table { kind, columns, headings: part.words, lines: part.lines })
    };
    let mut tables = parts.into_iter().map(table).collect::<Result<Vec<_>, _>>()?;
    // A table that was sorted with its headings has rows above them.
    if let Some(first) = tables.first_mut() {
        let id = first.column(Column::Id).unwrap_or_default();
        let is_row = |line: &&Line| {
            line.get(id).and_then(cells::integer).is_some()
                && line.filled().count() * 2 > first.columns.len().max(2)
        };
        let rows: Vec<_> = above.into_iter().filter(is_row).collect();
        first.lines.splice(0..0, rows);
    }
    Ok(tables)
}

/// The first has no headings.
fn parts(sheet: &Sheet) -> Vec<Part<'_>> {
    let part = |title, words, headings| Part { title, words, headings, lines: Vec::new() };
    let title = |line: &Line| match line.filled().collect::<Vec<_>>()[..] {
        [(_, only)] if cells::integer(only).is_none() => Some(Kind::in_name(only)),
        _ => None,
    };
    let (mut parts, mut last) = (Vec::new(), part(None, Vec::new(), Vec::new()));
    for (index, line) in sheet.lines.iter().enumerate() {
        if last.lines.is_empty() && last.takes_subheadings(line) {
            continue;
        }
        let is_first = parts.is_empty();
        match headings::of(line).filter(|it| heads(line, it, sheet.lines.get(index + 1), is_first))
        {
            Some(headings) => {
                let titles: Vec<_> = last.lines.iter().rev().map_while(|it| title(it)).collect();
                last.lines.truncate(last.lines.len() - titles.len());
                let title = titles.into_iter().flatten().next();
                // Headings come again on each page.
                let words = line.cells[..headings.len()].to_vec();
                if words != last.words || title.is_some_and(|_| title != last.title) {
                    parts.push(std::mem::replace(&mut last, part(title, words, headings)));
                }
            }
            None => last.lines.push(line),
        }
    }
    parts.push(last);
    parts[0].title = parts[0].lines.iter().map_while(|line| title(line)).flatten().last();
    parts
}

/// Tells headings from a row about a variable such as `AlarmID`, by the IDs below them.
fn heads(line: &Line, headings: &[Option<Heading>], next: Option<&Line>, is_first: bool) -> bool {
    let known = headings.iter().flatten().count();
    let is_over_id = |(at, heading): (usize, &Option<Heading>)| {
        heading.is_some_and(|it| it.1.may_be_id())
            && next.and_then(|it| cells::integer(it.get(at)?)).is_some()
    };
    let is_whole = line.get(0).is_some() && known * 4 >= line.filled().count() * 3;
    known >= 2 && (is_first || is_whole) || headings.iter().enumerate().any(is_over_id)
}

impl Part<'_> {
    /// Takes a second row of headings, such as `Min` and `Max` under `Range`.
    fn takes_subheadings(&mut self, line: &Line) -> bool {
        let is_heading = |(column, cell): (usize, &str)| {
            self.words.get(column).is_some_and(|above| above == cell)
                || headings::heading(cell).is_some_and(|it| it.0.is_none())
        };
        let takes =
            !self.words.is_empty() && line.filled().count() > 1 && line.filled().all(is_heading);
        for (column, cell) in line.filled().filter(|(at, _)| takes && *at < MAX_COLUMNS) {
            let width = self.words.len().max(column + 1);
            self.words.resize(width, String::new());
            self.headings.resize(width, None);
            (self.words[column], self.headings[column]) = (cell.into(), headings::heading(cell));
        }
        takes
    }
}

/// A log has a CEID column as well, but its rows are messages at times of day.
fn is_traffic(part: &Part<'_>) -> bool {
    let words: Vec<_> = part.words.iter().map(|word| headings::letters(word)).collect();
    let has = |word: &str| words.iter().any(|it| it == word);
    let is_entry = |line: &Line| {
        line.filled().any(|(_, it)| cells::has_time(it))
            && line.filled().any(|(_, it)| it.split(' ').next().is_some_and(cells::is_message_id))
    };
    has("wbit") || has("stream") && has("function") || guess::most(&part.lines, is_entry)
}
