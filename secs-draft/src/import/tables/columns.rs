//! What a table lists and what its columns hold, by their headings.

use super::headings::{self, Aspect, Column, Heading, Kind};
use super::table::{Part, Unread};
use super::{cells, guess};

/// A table has IDs of what it refers to as well as its own, but mostly no names for those.
pub fn kind_of(headings: &[Option<Heading>], hint: Option<Kind>) -> Option<Kind> {
    let subjects = |wanted: &dyn Fn(Aspect) -> bool| -> Vec<Kind> {
        headings.iter().flatten().filter(|it| wanted(it.1)).filter_map(|it| it.0).collect()
    };
    let identified = subjects(&Aspect::may_be_id);
    let described =
        subjects(&|it| matches!(it, Aspect::Is(Column::Name | Column::Text | Column::Doc)));
    let has = |aspect| headings.contains(&Some((None, aspect)));
    let has_column = |column| headings.iter().flatten().any(|it| it.1 == Aspect::Is(column));
    let among = |kinds: &[Kind], kind: Kind| kinds.iter().any(|it| it.is_like(kind));
    let variables = Kind::Variables(None);
    let ranked = [Kind::Commands, Kind::Alarms, Kind::Events, Kind::Reports, variables];
    let first = |wanted: &dyn Fn(Kind) -> bool| ranked.into_iter().find(|kind| wanted(*kind));
    let has_values =
        [Column::Format, Column::Units, Column::Min, Column::Default].into_iter().any(has_column);
    let listed = subjects(&|it| it == Aspect::Several);
    let by_lists = [(Kind::Reports, Kind::Events), (variables, Kind::Reports)];
    let has_own_id = has(Aspect::Is(Column::Id)) || identified.is_empty();
    (hint.filter(|hint| among(&identified, *hint)))
        .or_else(|| first(&|it| among(&described, it) && (has_own_id || among(&identified, it))))
        .or(among(&identified, Kind::Commands).then_some(Kind::Commands))
        .or((has_values && among(&identified, variables)).then_some(variables))
        .or(hint.filter(|_| has_own_id && (identified.is_empty() || has(Aspect::Is(Column::Name)))))
        .or_else(|| first(&|it| among(&identified, it)))
        .or((has_values || among(&identified, Kind::Parameters)).then_some(variables))
        .or(by_lists.into_iter().find(|(of, _)| among(&listed, *of)).map(|(_, kind)| kind))
}

/// The kind that is `given` is certain, and a `hint` is not.
pub fn layout(
    part: &Part<'_>,
    given: Option<Kind>,
    hint: Option<Kind>,
) -> Result<(Kind, Vec<Column>), Unread> {
    let has_id = part.headings.iter().flatten().any(|it| it.1 == Aspect::Is(Column::Id));
    let unknown = if has_id { Unread::NoKind } else { Unread::NoTable };
    // One table may list everything, with a column that says which each row is.
    let says_kind = |at| guess::most_cells(&part.lines, at, |it| headings::kind(it).is_some());
    let mixed =
        || (has_id && (0..part.headings.len()).any(says_kind)).then_some(Kind::Variables(None));
    let kind = given.or_else(|| kind_of(&part.headings, hint)).or_else(mixed).ok_or(unknown)?;
    let is_own = |subject: Kind| {
        subject.is_like(kind) || subject == Kind::Parameters && kind.is_like(Kind::Variables(None))
    };
    let has_numbers =
        |at: usize| guess::most_cells(&part.lines, at, |it| cells::integer(it).is_some());
    let merit = |at: usize| match part.headings[at]? {
        (Some(subject), _) if !is_own(subject) => None,
        (Some(_), Aspect::Is(Column::Id)) => Some(6),
        (Some(_), Aspect::Itself | Aspect::Is(Column::Name)) if kind == Kind::Commands => Some(5),
        (Some(_), Aspect::Number | Aspect::Itself) if has_numbers(at) => Some(4),
        (None, Aspect::Is(Column::Id)) => Some(3),
        (None, Aspect::Is(Column::Name)) if kind == Kind::Commands => Some(2),
        (_, Aspect::Number) => Some(1),
        _ => None,
    };
    let places = 0..part.headings.len();
    let id = places.clone().rev().filter(|at| merit(*at).is_some()).max_by_key(|at| merit(*at));
    let column = |at: usize| match part.headings[at] {
        _ if Some(at) == id => Column::Id,
        None => Column::Skip,
        Some((Some(subject), aspect)) if !is_own(subject) => foreign(kind, subject, aspect),
        Some((subject, aspect)) => match aspect {
            Aspect::Type | Aspect::Is(Column::Format | Column::Class | Column::Category) => {
                guess::type_column(&part.lines, at, kind, aspect)
            }
            // ALCD is often spelled out.
            Aspect::Number if subject == Some(Kind::Alarms) => {
                guess::type_column(&part.lines, at, kind, Aspect::Type)
            }
            Aspect::Itself => Column::Name,
            Aspect::Is(Column::Id) | Aspect::Number | Aspect::Several => Column::Skip,
            Aspect::Is(column) => column,
        },
    };
    let mut columns: Vec<_> = places.map(column).collect();
    tidy(&mut columns, kind, &part.words);
    let ids = part.headings.iter().flatten().filter(|it| it.1 == Aspect::Is(Column::Id));
    if ids.filter_map(|it| it.0?.class()).count() > 1 && kind.is_like(Kind::Variables(None)) {
        return Err(Unread::NoColumns("it has several columns of IDs"));
    }
    // `SVID` over the IDs says which class they are.
    let own = id.and_then(|at| part.headings[at]?.0?.class());
    let class = given.and_then(Kind::class).or(own).or(hint.and_then(Kind::class));
    Ok((if let Kind::Variables(_) = kind { Kind::Variables(class) } else { kind }, columns))
}

/// A column about something other than the rows of the table.
fn foreign(kind: Kind, subject: Kind, aspect: Aspect) -> Column {
    let refers = aspect.may_be_id() || aspect == Aspect::Several;
    match (kind, subject, aspect) {
        (Kind::Commands, Kind::Parameters, Aspect::Type | Aspect::Is(Column::Format)) => {
            Column::Format
        }
        (Kind::Commands, Kind::Parameters, Aspect::Is(Column::Name)) => Column::Parameter,
        (Kind::Commands, Kind::Parameters, _) if refers => Column::Parameter,
        (Kind::Reports | Kind::Events, Kind::Variables(_), _) if refers => Column::Variables,
        (Kind::Events, Kind::Reports, _) if refers => Column::Reports,
        _ => Column::Skip,
    }
}

/// Skips what a kind of row has no place for, and all but the first of each column.
fn tidy(columns: &mut [Column], kind: Kind, words: &[String]) {
    use Column::*;
    // A table of alarms with one column of prose has their texts in it.
    let is_remark = |at: usize| {
        ["comment", "remark", "note"].iter().any(|it| words[at].to_lowercase().contains(it))
    };
    let (prose, instead) = if kind == Kind::Alarms { (Doc, Text) } else { (Text, Doc) };
    let spare = (0..columns.len()).find(|at| columns[*at] == prose && !is_remark(*at));
    if let Some(at) = spare.filter(|_| !columns.contains(&instead)) {
        columns[at] = instead;
    }
    let own: &[Column] = match kind {
        Kind::Variables(_) | Kind::Parameters => {
            &[Class, Format, Length, Units, Min, Max, Range, Default]
        }
        Kind::Reports => &[Variables],
        Kind::Events => &[Variables, Reports],
        Kind::Alarms => &[Text, Category, Set, Clear],
        Kind::Commands => &[Parameter, Format, Length],
    };
    let mut seen = Vec::new();
    for column in columns {
        let may_repeat = [Doc, Variables, Reports].contains(column);
        if ![Id, Name, Doc].contains(column) && !own.contains(column) || seen.contains(column) {
            *column = Skip;
        } else if !may_repeat {
            seen.push(*column);
        }
    }
}
