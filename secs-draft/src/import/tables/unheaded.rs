//! Detects the columns of a table with no headings, as far as its cells show them.

use super::blocks::Block;
use super::cells;
use super::evidence::Evidence;
use super::key::Key;
use super::table::{Layout, Rejection};
use super::vocabulary::{Column, Kind};

/// How many columns are looked at.
const MAX_COLUMNS: usize = 200;

fn width(block: &Block) -> usize {
    let rows = block.lines.iter().filter(|line| !line.starts_as_comment());
    rows.map(|line| line.cells.len()).max().unwrap_or(0).min(MAX_COLUMNS)
}

/// The IDs are in the first column of numbers.
pub fn key(block: &Block, hint: Option<Kind>) -> Result<Key, Rejection> {
    let evidence = |at| Evidence::new(&block.lines, at);
    let column =
        (0..width(block)).find(|at| evidence(*at).has_numbers()).ok_or(Rejection::NoTable)?;
    let lines = || block.lines.iter().filter(|line| !line.starts_as_comment());
    let rows = lines().filter(|line| {
        line.only_cell().is_none() && line.get(column).and_then(cells::integer).is_some()
    });
    if rows.count() * 2 < lines().count() {
        return Err(Rejection::NoTable);
    }
    let kind = hint.ok_or(Rejection::NoKind)?;
    // Numbers after a report's ID are its variables, and after an alarm's they are its code.
    let is_clear = kind == Kind::Reports || kind == Kind::Alarms && !evidence(column).counts_rows();
    if !is_clear && evidence(column + 1).has_numbers() {
        return Err(Rejection::NoColumns("either of two columns may hold its IDs"));
    }
    Ok(Key { kind, column, is_mixed: false })
}

pub fn layout(block: &Block, key: Key) -> Layout {
    let mut layout = Layout::new(key.kind, Vec::new());
    for at in 0..width(block) {
        let choices = choices(&Evidence::new(&block.lines, at), at, key, &layout);
        let is_free =
            |column: &&Column| **column == Column::Variables || layout.position(**column).is_none();
        let column = choices.iter().find(is_free).copied();
        layout.columns.push(column.unwrap_or(Column::Skip));
    }
    layout
}

/// What a column may hold, given the columns to its left. The likeliest is first.
fn choices(evidence: &Evidence<'_>, at: usize, key: Key, left: &Layout) -> &'static [Column] {
    let is_prose = evidence.mostly(|cell| cell.contains(' ') || !cell.is_ascii());
    let lists_ids =
        evidence.mostly(|cell| cells::references(cell).all(|part| cells::numbered(part).is_some()));
    // Unlike 20 and 40, these octal codes are unlikely to be lengths.
    let has_octal_formats = evidence.confirms(Column::Format)
        && evidence.cells().iter().any(|cell| ["44", "51", "52", "54"].contains(cell));
    let is_variables = key.kind.is_variables();
    match key.kind {
        _ if at == key.column => &[Column::Id],
        Kind::Reports if at > key.column && lists_ids => &[Column::Variables],
        _ if is_variables && has_octal_formats => &[Column::Format],
        _ if evidence.is_empty() || evidence.has_numbers() => &[],
        _ if lists_ids && at > key.column + 1 => &[],
        _ if is_variables && evidence.confirms(Column::Class) => &[Column::Class],
        _ if is_variables && evidence.confirms(Column::Format) => &[Column::Format],
        // A word that every row repeats, such as `CEID`, is not their name.
        _ if evidence.cells().len() > 1 && evidence.all(|cell| cell == evidence.cells()[0]) => &[],
        Kind::Alarms if is_prose => &[Column::Text, Column::Doc],
        Kind::Alarms if left.position(Column::Text).is_some() => &[],
        _ if is_prose => &[Column::Name, Column::Doc],
        _ => &[Column::Name],
    }
}
