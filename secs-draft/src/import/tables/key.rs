//! What a table with headings lists, and which column holds the IDs of its rows.

use super::blocks::Block;
use super::evidence::Evidence;
use super::heading::{Aspect, Heading};
use super::table::Rejection;
use super::vocabulary::{Column, Kind, VARIABLES};

#[derive(Clone, Copy)]
pub struct Key {
    pub kind: Kind,
    pub column: usize,
    /// Whether only a column of classes says what each row is.
    pub is_mixed: bool,
}

/// Finds a table's kind and its ID column. `hint` is the kind from the titles, or from the user if
/// `is_given` is set. `is_alone` means that the file has no other sheet.
pub fn find(
    block: &Block,
    hint: Option<Kind>,
    is_given: bool,
    is_alone: bool,
) -> Result<Key, Rejection> {
    let table = Headed { block };
    let known = hint.filter(|_| is_given).or_else(|| table.kind_by_subjects(hint));
    let is_mixed = known.is_none() && table.has_plain_id() && table.any_column(Column::Class);
    let by_columns = || table.kind_by_columns().filter(|_| is_alone);
    let unknown = if table.has_plain_id() { Rejection::NoKind } else { Rejection::NoTable };
    let kind = known.or(is_mixed.then_some(VARIABLES)).or_else(by_columns).ok_or(unknown)?;

    let no_ids = Rejection::NoColumns("none of its columns holds IDs");
    let column = table.id_column(kind).ok_or(if is_given { no_ids } else { unknown })?;
    let heading = block.headings[column];
    let is_plain_number = heading.subject.is_none() && heading.aspect == Aspect::Number;
    if is_plain_number && !is_given && table.evidence(column).counts_rows() {
        return Err(Rejection::OnlyCounter);
    }
    if !kind.is_variables() {
        return Ok(Key { kind, column, is_mixed });
    }
    if table.identified().iter().filter(|kind| kind.class().is_some()).count() > 1 {
        return Err(Rejection::NoColumns("it has several columns of IDs"));
    }
    // `SVID` above the IDs says which class they are.
    let (by_heading, by_hint) = (heading.subject.and_then(Kind::class), hint.and_then(Kind::class));
    let class = if is_given { by_hint.or(by_heading) } else { by_heading.or(by_hint) };
    Ok(Key { kind: Kind::Variables(class), column, is_mixed })
}

struct Headed<'a> {
    block: &'a Block,
}

impl Headed<'_> {
    fn evidence(&self, column: usize) -> Evidence<'_> {
        Evidence::new(&self.block.lines, column)
    }

    fn exact(&self) -> impl Iterator<Item = (usize, Heading)> {
        self.block.headings.iter().copied().enumerate().filter(|(_, heading)| heading.is_exact)
    }

    /// Whether a column holds IDs. In a table without rows, the heading is trusted.
    fn holds_ids(&self, column: usize, kind: Option<Kind>) -> bool {
        let heading = self.block.headings[column];
        self.block.lines.is_empty() || self.evidence(column).has_ids(kind, heading)
    }

    /// The kinds whose IDs the table has, from the left.
    fn identified(&self) -> Vec<Kind> {
        let headings = self.block.headings.iter().enumerate();
        let ids = headings.filter(|(at, heading)| {
            let may_be_id = heading.is(Column::Id) || heading.is_exact && heading.may_be_id();
            may_be_id && heading.subject.is_some() && self.holds_ids(*at, heading.subject)
        });
        ids.filter_map(|(_, heading)| heading.subject).collect()
    }

    /// Whether a column is headed `ID`, with no subject.
    fn has_plain_id(&self) -> bool {
        self.exact().any(|(at, heading)| {
            heading.subject.is_none() && heading.is(Column::Id) && self.holds_ids(at, None)
        })
    }

    fn any_column(&self, wanted: Column) -> bool {
        let may_be = |heading: Heading| heading.is(wanted) || heading.aspect == Aspect::Type;
        let is_classes = |at| wanted == Column::Class && self.evidence(at).confirms(wanted);
        let is_confirmed = |(at, heading)| may_be(heading) && self.evidence(at).confirms(wanted);
        self.exact().any(is_confirmed) || (0..self.block.headings.len()).any(is_classes)
    }

    /// Finds the table's kind from the subjects of its headings. A table also has the IDs of the
    /// rows that it refers to, but its own IDs usually come first.
    fn kind_by_subjects(&self, hint: Option<Kind>) -> Option<Kind> {
        let identified = self.identified();
        let is_identified = |kind: &Kind| identified.iter().any(|other| other.is_like(*kind));
        if let Some(hint) = hint.filter(is_identified) {
            return Some(hint);
        }
        let describes = |heading: &Heading| {
            [Column::Name, Column::Text, Column::Doc].into_iter().any(|column| heading.is(column))
                || heading.aspect == Aspect::Itself
        };
        let descriptions = self.exact().map(|(_, heading)| heading).filter(describes);
        let described = descriptions.filter_map(|heading| heading.subject).next();
        let has_name = self.exact().any(|(_, heading)| heading.is(Column::Name));
        let own = if identified.is_empty() {
            described.filter(|kind| *kind != Kind::Parameters).or(hint).or(described)
        } else if self.has_plain_id() {
            described.filter(|kind| !is_identified(kind)).or(hint.filter(|_| has_name))
        } else {
            None
        };
        let kind = own.or(identified.first().copied())?;
        Some(if kind == Kind::Parameters { VARIABLES } else { kind })
    }

    /// Guesses the table's kind from its other columns. This weak evidence is used only if the file
    /// holds nothing else.
    fn kind_by_columns(&self) -> Option<Kind> {
        let lists = |kind: Kind| {
            self.exact().any(|(_, heading)| {
                heading.aspect == Aspect::Several
                    && heading.subject.is_some_and(|subject| subject.is_like(kind))
            })
        };
        match () {
            () if !self.has_plain_id() => None,
            () if self.any_column(Column::Format) => Some(VARIABLES),
            () if lists(Kind::Reports) => Some(Kind::Events),
            () if lists(VARIABLES) => Some(Kind::Reports),
            () => None,
        }
    }

    /// The column whose heading most clearly names the IDs of this kind, and whose cells are IDs.
    fn id_column(&self, kind: Kind) -> Option<usize> {
        let rank = |heading: Heading| {
            let is_own = heading.subject.is_some_and(|subject| is_about(subject, kind));
            let is_name = matches!(heading.aspect, Aspect::Itself | Aspect::Is(Column::Name));
            match () {
                () if heading.subject.is_some() && !is_own => None,
                () if !heading.is_exact => (is_own && heading.is(Column::Id)).then_some(3),
                () if is_own && heading.is(Column::Id) => Some(8),
                () if kind == Kind::Commands && is_name => Some(if is_own { 7 } else { 4 }),
                () if heading.is(Column::Id) => Some(5),
                () if is_own && heading.may_be_id() => {
                    Some(if heading.aspect == Aspect::Code { 4 } else { 6 })
                }
                () if heading.aspect == Aspect::Code => Some(2),
                () if heading.aspect == Aspect::Number => Some(1),
                () => None,
            }
        };
        let ranked = self.block.headings.iter().enumerate().filter_map(|(at, heading)| {
            let rank = rank(*heading)?;
            self.holds_ids(at, Some(kind)).then_some((rank, at))
        });
        ranked.rev().max_by_key(|(rank, _)| *rank).map(|(_, at)| at)
    }
}

/// Whether a heading with this subject describes the rows of a table of this kind.
pub fn is_about(subject: Kind, kind: Kind) -> bool {
    subject.is_like(kind) || subject == Kind::Parameters && kind.is_variables()
}
