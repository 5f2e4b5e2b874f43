//! Assigns a meaning to each column of a table with headings, if the column's cells confirm it.
//!
//! Columns that refer to other rows are left for `links`, which needs all the tables.

use std::ops::Range;

use super::blocks::Block;
use super::cells;
use super::evidence::Evidence;
use super::heading::{Aspect, Heading};
use super::key::{Key, is_about};
use super::table::Layout;
use super::vocabulary::{Column, Kind, STATUS, VARIABLES, letters};

/// The highest of E5's categories of alarm.
const MAX_CATEGORY: u8 = 8;

/// The layout of the table's own rows, and those of the other rows that its lines define.
pub fn layouts(block: &Block, key: Key) -> (Layout, Vec<Layout>) {
    let groups = foreign_groups(block, key);
    let embedded = groups.iter().map(|(key, span)| layout(block, *key, |at| span.contains(&at)));
    let is_own = |at| !groups.iter().any(|(_, span)| span.contains(&at));
    (layout(block, key, is_own), embedded.collect())
}

fn layout(block: &Block, key: Key, is_own: impl Fn(usize) -> bool) -> Layout {
    let mut layout = Layout::new(key.kind, vec![Column::Skip; block.headings.len()]);
    layout.is_mixed = key.is_mixed;
    layout.columns[key.column] = Column::Id;
    let mut candidates: Vec<_> = (0..block.headings.len()).filter(|at| is_own(*at)).collect();
    // Exact headings are assigned first: `Name` before `Event`, and `Description` before `Message`.
    // Of `Chinese name` and `English name`, the one that Rust can use comes first.
    candidates.sort_by_cached_key(|&at| {
        let heading = block.headings[at];
        let is_foreign =
            !heading.is_exact && !Evidence::new(&block.lines, at).mostly(str::is_ascii);
        (
            !heading.is_exact,
            is_foreign,
            heading.aspect == Aspect::Itself || heading.is(Column::Text),
        )
    });
    for at in candidates.into_iter().filter(|at| *at != key.column) {
        let (heading, evidence) = (block.headings[at], Evidence::new(&block.lines, at));
        let mut claims = claims(heading, key.kind, &evidence);
        claims.retain(|column| layout.has_room_for(*column));
        if !heading.is_exact || heading.is(Column::Text) {
            claims.retain(|column| layout.position(*column).is_none());
        }
        match claims.iter().find(|column| evidence.confirms(**column)) {
            Some(&column) => {
                layout.columns[at] = column;
                layout.guessed.extend((!heading.is_exact).then_some(at));
            }
            None if heading.is_exact && !evidence.is_empty() && heading.aspect != Aspect::Type => {
                layout.contradicted.extend(claims.last().map(|column| (at, *column)));
            }
            None => {}
        }
    }
    if key.kind == Kind::Alarms && layout.position(Column::Text).is_none() {
        use_description_as_text(&mut layout, &block.labels);
    }
    layout
}

/// What a column under this heading may hold, in a table of this kind. The likeliest is first.
fn claims(heading: Heading, kind: Kind, evidence: &Evidence<'_>) -> Vec<Column> {
    use Column::*;
    let is_parameter = kind == Kind::Commands && heading.subject == Some(Kind::Parameters);
    let is_own = heading.subject.is_none_or(|subject| is_about(subject, kind));
    let has_categories = || {
        let is_category =
            |cell: &str| cells::category(cell).is_some_and(|code| code <= MAX_CATEGORY);
        evidence.all(is_category) && !(evidence.cells().len() > 2 && evidence.counts_rows())
    };
    let has_names =
        || evidence.all(|cell| cells::integer(cell).is_none() && cells::category(cell).is_some());
    match heading.aspect {
        Aspect::Is(Name | Id) | Aspect::Itself | Aspect::Several if is_parameter => vec![Parameter],
        Aspect::Is(Format) | Aspect::Type if is_parameter => vec![Format],
        Aspect::Is(Length) if is_parameter && heading.is_exact => vec![Length],
        _ if !is_own => vec![],
        // If the heading is not exact, only cells with an unambiguous meaning count.
        _ if !heading.is_exact => match heading.aspect {
            Aspect::Is(Name) if evidence.is_mostly_distinct() => vec![Name],
            Aspect::Is(column @ (Doc | Text)) => vec![column],
            _ if kind == Kind::Alarms && has_names() => vec![Category],
            _ if kind != Kind::Commands && evidence.has_spelled_formats() => vec![Format],
            _ if evidence.all(|cell| cell.len() > 1) => vec![Class],
            _ => vec![],
        },
        Aspect::Type | Aspect::Code | Aspect::Is(Class) if kind == Kind::Alarms => {
            if has_categories() { vec![Category] } else { vec![] }
        }
        Aspect::Is(Category) if kind != Kind::Alarms => vec![Class],
        Aspect::Is(Class) if evidence.has_spelled_formats() => vec![Format],
        Aspect::Type | Aspect::Is(Format) => vec![Class, Format],
        Aspect::Itself => vec![Name],
        Aspect::Is(Text) if kind != Kind::Alarms => vec![Doc],
        Aspect::Is(Id | Set | Clear) => vec![],
        Aspect::Is(column) => vec![column],
        Aspect::Number | Aspect::Code | Aspect::Several | Aspect::When | Aspect::Other => vec![],
    }
}

/// In a table of alarms with one column of prose, that column is used as the alarm text.
fn use_description_as_text(layout: &mut Layout, labels: &[String]) {
    let is_remark = |label: &str| {
        ["comment", "remark", "note"].iter().any(|word| letters(label).contains(word))
    };
    let mut columns = layout.columns.iter_mut().zip(labels);
    if let Some((column, _)) =
        columns.find(|(column, label)| **column == Column::Doc && !is_remark(label))
    {
        *column = Column::Text;
    }
}

/// Each foreign ID that has columns of its own to its right, as `VID` has in a table with the
/// headings `CEID, Name, VID, Name, Format`.
fn foreign_groups(block: &Block, key: Key) -> Vec<(Key, Range<usize>)> {
    let width = block.headings.len();
    let is_id = |at: usize| at == key.column || block.headings[at].is_id_of_subject();
    let group = |column: usize| {
        let subject = block.headings[column].subject?;
        let is_foreign =
            !is_about(subject, key.kind) && !matches!(subject, Kind::Commands | Kind::Parameters);
        let is_one_id = |cell: &str| cells::integer(cell).is_some() && !cell.contains(',');
        if !is_foreign || !Evidence::new(&block.lines, column).all(is_one_id) {
            return None;
        }
        // People write `SVID` for any variable that a report holds.
        let kind = if subject == STATUS { VARIABLES } else { subject };
        let end = (column + 1..width).find(|at| is_id(*at)).unwrap_or(width);
        let belongs = |at: usize| belongs_to(block, at, kind, key);
        let has_own = (column + 1..end).any(belongs);
        let has_other_subject =
            |at: usize| block.headings[at].subject.is_some_and(|other| !other.is_like(kind));
        let end = (column + 1..end).find(|at| has_other_subject(*at)).unwrap_or(end);
        has_own.then_some((Key { kind, column, is_mixed: false }, column + 1..end))
    };
    (0..width).filter(|at| *at != key.column && is_id(*at)).filter_map(group).collect()
}

/// Whether a column describes rows of the `foreign` kind, and not those of the table's own key.
fn belongs_to(block: &Block, at: usize, foreign: Kind, key: Key) -> bool {
    let (heading, evidence) = (block.headings[at], Evidence::new(&block.lines, at));
    let holds = |kind: Kind| {
        let claims = claims(heading, kind, &evidence).into_iter();
        claims.filter(|column| kind.has(*column)).find(|column| evidence.confirms(*column))
    };
    let is_repeated = heading.is(Column::Name)
        && block.headings[..at].iter().any(|other| {
            other.is(Column::Name)
                && other.subject.is_none_or(|subject| is_about(subject, key.kind))
        });
    let varies_within_a_row = block.lines.windows(2).any(|pair| {
        let id = pair[1].get(key.column);
        let continues = id.is_none() || id == pair[0].get(key.column);
        continues && pair[1].get(at).is_some_and(|cell| Some(cell) != pair[0].get(at))
    });
    heading.is_exact
        && holds(foreign).is_some()
        && (holds(key.kind).is_none() || is_repeated || varies_within_a_row)
}
