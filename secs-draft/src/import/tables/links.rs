//! Finds the columns whose cells refer to other rows. A heading can suggest such a column, but
//! the cells decide.

use super::cells;
use super::evidence::Evidence;
use super::heading::{Aspect, Heading};
use super::index::{Index, Rows};
use super::table::Table;
use super::vocabulary::{Column, Kind, Word, words};

/// Smaller numbers are as likely to be levels or flags as IDs.
const SMALLEST_LIKELY_ID: i128 = 100;

#[derive(Clone, Copy, PartialEq)]
enum Support {
    /// The heading and the cells agree, or the cells can be nothing else.
    Certain,
    /// Only the numbers match those of other rows.
    Likely,
    Contradicted,
}

/// Gives a meaning to each unread column that refers to other rows.
pub fn recognize(table: &mut Table, index: &Index) {
    if table.is_given {
        return;
    }
    for at in 0..table.layout.columns.len() {
        // The ID column of embedded rows is also a link, but their name column is not.
        let is_taken = table.layout.columns[at] != Column::Skip
            || table
                .embedded
                .iter()
                .any(|layout| !matches!(layout.columns[at], Column::Skip | Column::Id));
        let Some((column, support)) = link(table, at, index).filter(|_| !is_taken) else {
            continue;
        };
        if support == Support::Contradicted {
            table.layout.contradicted.push((at, column));
        } else {
            table.layout.columns[at] = column;
            table.layout.guessed.extend((support == Support::Likely).then_some(at));
        }
    }
    drop_second_spellings(table);
}

fn link(table: &Table, at: usize, index: &Index) -> Option<(Column, Support)> {
    let heading = table.block.headings.get(at).copied().unwrap_or(Heading::UNKNOWN);
    let evidence = Some(table.evidence(at)).filter(|evidence| !evidence.is_empty())?;
    let candidates = match table.layout.kind {
        Kind::Alarms => vec![alarm_event(heading, &evidence, index)?],
        _ => vec![Column::Variables, Column::Reports, Column::Events],
    };
    let candidates = candidates.into_iter().filter(|column| table.layout.has_room_for(*column));
    let id = table.layout.position(Column::Id)?;
    let repeats_id = table.evidence(id).cells() == evidence.cells();
    let supported = candidates.filter_map(|column| {
        Some((column, support(column, heading, &evidence, index.targets(column), repeats_id)?))
    });
    match supported.collect::<Vec<_>>()[..] {
        [only] => Some(only),
        ref several => several.iter().copied().find(|(_, support)| *support == Support::Certain),
    }
}

fn support(
    column: Column,
    heading: Heading,
    evidence: &Evidence<'_>,
    rows: &Rows,
    repeats_id: bool,
) -> Option<Support> {
    let target = column.target()?;
    let references: Vec<_> =
        evidence.cells().iter().flat_map(|cell| cells::references(cell)).collect();
    let share = |test: &dyn Fn(&str) -> bool| {
        references.iter().filter(|reference| test(reference)).count() * 100
            / references.len().max(1)
    };
    let is_tagged =
        |reference: &str| cells::tagged(reference).is_some_and(|(kind, _)| kind.is_like(target));
    let is_known = |reference: &str| rows.knows(reference);
    let is_number = |reference: &str| cells::integer(reference).is_some();
    if share(&is_tagged) >= 90 {
        return Some(Support::Certain);
    }
    let is_alarm_event = matches!(heading.aspect, Aspect::Is(Column::Set | Column::Clear));
    let refers = heading.may_be_id()
        || is_alarm_event
        || matches!(heading.aspect, Aspect::Several | Aspect::Is(Column::Name));
    let names_target = heading.subject.is_some_and(|subject| subject.is_like(target));
    if names_target && refers && heading.is_exact {
        let is_borne_out = share(&|reference| rows.find(reference).is_ok()) >= 50;
        return Some(if is_borne_out { Support::Certain } else { Support::Contradicted });
    }
    if share(&|reference| is_known(reference) && !is_number(reference)) >= 90 {
        return Some(Support::Certain);
    }
    // `Available VIDs` and `CEID to send` certainly hold IDs, but `Report interval` does not.
    let names_ids =
        matches!(heading.aspect, Aspect::Several | Aspect::Is(Column::Id)) || is_alarm_event;
    if names_target && names_ids && share(&|reference| rows.find(reference).is_ok()) >= 90 {
        return Some(if share(&is_known) >= 90 { Support::Certain } else { Support::Likely });
    }
    let is_large =
        |reference: &str| cells::integer(reference).is_some_and(|id| id >= SMALLEST_LIKELY_ID);
    let has_lists = references.len() > evidence.cells().len();
    let is_telling = has_lists || share(&is_large) == 100 && !repeats_id;
    let says_otherwise = heading.is_exact && !is_alarm_event && !heading.is(Column::Doc)
        || heading.subject.is_some_and(|subject| !subject.is_like(target))
            && !refers_to_own_row(heading)
        || heading.aspect == Aspect::Other && names_target;
    (is_telling && !says_otherwise && share(&is_known) >= 90).then_some(Support::Likely)
}

/// In `Report Information`, the subject is the row itself, and says nothing about the cells.
fn refers_to_own_row(heading: Heading) -> bool {
    !heading.is_exact && !heading.is(Column::Id) && heading.aspect != Aspect::Several
}

/// Whether a column holds the events for setting or for clearing an alarm. The heading decides, or
/// else the names of the events that the column lists.
fn alarm_event(heading: Heading, evidence: &Evidence<'_>, index: &Index) -> Option<Column> {
    let events = index.targets(Column::Events);
    [Column::Set, Column::Clear].into_iter().find(|&column| {
        let is_named_so = |cell: &str| {
            let name = events.find(cell).ok().and_then(|id| events.name_of(&id));
            name.is_some_and(|name| words(name).contains(&Word::Column(column)))
        };
        heading.is(column)
            || !matches!(heading.aspect, Aspect::Is(Column::Set | Column::Clear))
                && evidence.all(is_named_so)
    })
}

/// A table may list the same rows twice, by ID and by name. The IDs are used.
fn drop_second_spellings(table: &mut Table) {
    for column in [Column::Variables, Column::Reports, Column::Events] {
        let places =
            (0..table.layout.columns.len()).filter(|at| table.layout.columns[*at] == column);
        let has_ids = |at: &usize| {
            table.evidence(*at).mostly(|cell| {
                cells::references(cell)
                    .all(|part| cells::numbered(cells::before_remark(part)).is_some())
            })
        };
        let (by_id, by_name): (Vec<_>, Vec<_>) = places.partition(has_ids);
        for at in by_name.into_iter().filter(|_| !by_id.is_empty()) {
            table.layout.columns[at] = Column::Skip;
        }
    }
}
