//! What a column holds, by its cells.

use super::headings::{self, Aspect, Column, Kind};
use super::sheet::Line;
use super::table::Unread;
use super::{cells, formats};

/// So many lines and columns are looked at.
const SAMPLE: usize = 200;

/// Whether it is true of more than half.
fn majority<T>(all: impl Iterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    all.take(SAMPLE).map(|each| if test(each) { 1 } else { -1 }).sum::<i32>() > 0
}

pub fn most(lines: &[&Line], test: impl Fn(&Line) -> bool) -> bool {
    majority(lines.iter().copied().filter(|line| !line.starts_as_comment()), test)
}

pub fn most_cells(lines: &[&Line], column: usize, test: impl Fn(&str) -> bool) -> bool {
    majority(lines.iter().filter_map(|line| line.get(column)), test)
}

/// `Type` and `Category` head formats, classes and much else.
pub fn type_column(lines: &[&Line], at: usize, kind: Kind, aspect: Aspect) -> Column {
    let most = |test: &dyn Fn(&str) -> bool| most_cells(lines, at, test);
    match (kind, aspect) {
        (Kind::Alarms, Aspect::Is(Column::Format)) => Column::Skip,
        (Kind::Alarms, _) if most(&|it| cells::category(it).is_some()) => Column::Category,
        (Kind::Alarms, _) => Column::Skip,
        _ if most(&|it| headings::kind(it).is_some()) => Column::Class,
        (_, Aspect::Is(Column::Format)) => Column::Format,
        (_, Aspect::Is(Column::Category)) => Column::Skip,
        _ if most(&formats::is_one) => Column::Format,
        (_, Aspect::Is(column)) => column,
        _ => Column::Skip,
    }
}

/// For a table with no headings, as far as a person could tell.
pub fn layout(lines: &[&Line], hint: Option<Kind>) -> Result<(Kind, Vec<Column>), Unread> {
    let rows =
        lines.iter().copied().filter(|it| !it.starts_as_comment() && it.filled().count() > 1);
    let rows: Vec<_> = rows.collect();
    let width = rows.iter().map(|line| line.cells.len()).max().unwrap_or(0).min(SAMPLE);
    let is = |at: usize, test: &dyn Fn(&str) -> bool| most_cells(&rows, at, test);
    let has_numbers = |at: usize| is(at, &|cell| cells::integer(cell).is_some());
    let is_tabular =
        most(lines, |line| line.filled().count() > 1) || hint.is_some() && rows.len() > 1;
    let id =
        (0..width).find(|at| has_numbers(*at)).filter(|_| is_tabular).ok_or(Unread::NoTable)?;
    let kind = hint.ok_or(Unread::NoKind)?;
    let lists = match kind {
        Kind::Reports => Some(Column::Variables),
        _ => None,
    };
    // The first of two may only count the rows.
    let counts = |(index, line): (usize, &&Line)| {
        line.get(id).and_then(cells::integer) == Some(index as i128 + 1)
    };
    let is_counter = majority(rows.iter().enumerate(), counts);
    if lists.is_none() && has_numbers(id + 1) && (is_counter || kind != Kind::Alarms) {
        return Err(Unread::NoColumns("either of two columns may be of IDs"));
    }
    let is_variables = kind.is_like(Kind::Variables(None));
    let mut columns = Vec::new();
    for at in 0..width {
        let is_free = |column: &Column| !columns.contains(column);
        let is_prose = is(at, &|cell| cell.contains(' ') || !cell.is_ascii());
        let is_references =
            |cell: &str| cells::references(cell).all(|it| cells::numbered(it).is_some());
        let choices: &[Column] = match kind {
            _ if at == id => &[Column::Id],
            _ if at > id && lists.is_some() && is(at, &is_references) => {
                columns.extend(lists);
                continue;
            }
            // Unlike 20 and 40, these octal codes are unlikely as lengths.
            _ if is_variables
                && is(at, &formats::is_one)
                && rows.iter().any(|it| matches!(it.get(at), Some("44" | "51" | "52" | "54"))) =>
            {
                &[Column::Format]
            }
            _ if has_numbers(at) || !is(at, &|_| true) || is(at, &is_references) && at > id + 1 => {
                &[]
            }
            _ if is_variables && is(at, &|cell| headings::kind(cell).is_some()) => &[Column::Class],
            _ if is_variables && is(at, &formats::is_one) => &[Column::Format],
            Kind::Alarms if is_prose => &[Column::Text, Column::Doc],
            Kind::Alarms if is_free(&Column::Name) && is_free(&Column::Text) => &[Column::Name],
            _ if is_prose => &[Column::Name, Column::Doc],
            Kind::Alarms => &[],
            _ => &[Column::Name],
        };
        columns.push(choices.iter().copied().find(is_free).unwrap_or(Column::Skip));
    }
    Ok((kind, columns))
}
