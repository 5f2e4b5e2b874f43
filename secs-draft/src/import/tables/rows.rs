//! Reads the lines of a table into a dictionary, and reports each that is left out.

use std::collections::btree_map::Entry;

use secs_runtime::dictionary::Id;
use secs_schema::model::Class;

use super::heading::kind_in_cell;
use super::reader::{Reader, formula_fault};
use super::sheet::{Line, is_formula_error};
use super::table::IdSpelling;
use super::vocabulary::{Column, DATA, Kind, letters};
use super::{cells, formats};
use crate::dictionary::{self, Dictionary, Event, Merge, Report, Row};

/// The columns whose lists may continue on the following lines.
const LISTS: [Column; 4] = [Column::Variables, Column::Reports, Column::Parameter, Column::Events];

/// The labels of a line of totals.
const TOTALS: [&str; 10] =
    ["total", "totals", "grandtotal", "subtotal", "sum", "count", "合计", "总计", "合計", "總計"];

/// A row's ID and its lines: first its own line, then the lines that continue its lists.
type Group<'a> = (Id, Vec<&'a Line>);

/// Reads the table's own rows, or the rows that are embedded in its lines.
pub fn read(reader: &mut Reader<'_>, dictionary: &mut Dictionary, is_embedded: bool) {
    let groups = if is_embedded { embedded_groups(reader) } else { groups(reader) };
    for (id, lines) in groups {
        let line = lines[0];
        let Some(kind) = reader.layout.kind_of(line) else {
            reader.error(line, "this row is left out, as its class does not say what it is");
            continue;
        };
        // This is only for the warning about a class that cannot be read.
        reader.parsed(line, Column::Class, kind_in_cell);
        match kind {
            Kind::Variables(_) | Kind::Parameters => {
                let variable = reader.variable(line, kind.class());
                for event in reader.links(&lines, Column::Events) {
                    let data = data_variables(reader, line, vec![id.clone()]);
                    linked_event(reader, dictionary, event, line).data.extend(data);
                }
                let table = match variable.class {
                    Some(Class::Constant) => &mut dictionary.constants,
                    _ => &mut dictionary.variables,
                };
                add(reader, table, id, line, variable);
            }
            Kind::Reports => {
                let Some(variables) = reader.report_variables(&lines) else { continue };
                for event in reader.links(&lines, Column::Events) {
                    linked_event(reader, dictionary, event, line).reports.push(id.clone());
                }
                add(reader, &mut dictionary.reports, id, line, Report { variables });
            }
            Kind::Events => add_event(reader, dictionary, id, &lines),
            Kind::Alarms => {
                let alarm = reader.alarm(line);
                add(reader, &mut dictionary.alarms, id, line, alarm);
            }
            Kind::Commands => {
                let command = reader.command(&lines);
                add(reader, &mut dictionary.commands, id, line, command);
            }
        }
    }
}

fn add_event(reader: &mut Reader<'_>, dictionary: &mut Dictionary, id: Id, lines: &[&Line]) {
    let mut event = Event { data: Vec::new(), reports: reader.links(lines, Column::Reports) };
    if let Some(reports) = reports_within(reader, lines) {
        for (id, lines) in reports {
            let Some(variables) = reader.report_variables(&lines) else { continue };
            let origin = reader.table.source.place(lines[0]);
            let row = Row { origin, own: Report { variables }, ..Row::default() };
            insert(reader, &mut dictionary.reports, id, lines[0], row);
        }
    } else {
        let variables = reader.links(lines, Column::Variables);
        event.data = data_variables(reader, lines[0], variables);
    }
    add(reader, &mut dictionary.events, id, lines[0], event);
}

/// The reports that the lines of an event define, if its variables stand to the right of them.
/// Variables that are headed as data variables are the event's own.
fn reports_within<'a>(reader: &Reader<'_>, lines: &[&'a Line]) -> Option<Vec<Group<'a>>> {
    let layout = reader.layout;
    let variables = layout.position(Column::Variables)?;
    let subject = reader.table.block.headings.get(variables).and_then(|heading| heading.subject);
    if layout.position(Column::Reports)? > variables || subject == Some(DATA) {
        return None;
    }
    let mut reports = Vec::<Group<'_>>::new();
    for &line in lines {
        match layout.references(line, Column::Reports).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => {
                let id = reader.index.targets(Column::Reports).find(only).ok()?;
                if reports.last().is_none_or(|(last, _)| *last != id) {
                    reports.push((id, Vec::new()));
                }
            }
            _ => return None,
        }
        reports.last_mut()?.1.push(line);
    }
    Some(reports)
}

/// Keeps only the data variables, because only they belong to an event. Any report may hold the
/// others.
fn data_variables(reader: &mut Reader<'_>, line: &Line, mut variables: Vec<Id>) -> Vec<Id> {
    let index = reader.index;
    for id in variables.extract_if(.., |id| !index.may_be_data(id)) {
        let why = "it is not a data variable, so it is valid at every event";
        reader.warn(line, format!("variable `{id}` is not listed in the event's `data`, as {why}"));
    }
    variables
}

/// The event that the row of a variable or a report names.
fn linked_event<'d>(
    reader: &Reader<'_>,
    dictionary: &'d mut Dictionary,
    id: Id,
    line: &Line,
) -> &'d mut Event {
    let origin = reader.table.source.place(line);
    &mut dictionary.events.entry(id).or_insert_with(|| Row { origin, ..Row::default() }).own
}

fn groups<'a>(reader: &mut Reader<'a>) -> Vec<Group<'a>> {
    let ids = reader.table.id_spelling(reader.layout);
    let (mut groups, mut is_open) = (Vec::<Group<'_>>::new(), false);
    for line in &reader.table.block.lines {
        match groups.last_mut() {
            Some((_, lines)) if is_open && continues(reader, lines, line) => lines.push(line),
            _ => {
                let id = match id(reader, ids, line) {
                    Ok(id) if is_totals(reader, line, &id, &groups) => {
                        Err("it holds the totals of the rows above".into())
                    }
                    other => other,
                };
                is_open = id.is_ok();
                match id {
                    Ok(id) => groups.push((id, vec![line])),
                    Err(why) => reader.error(line, format!("this row is left out, as {why}")),
                }
            }
        }
    }
    groups
}

/// Whether a line has only a word such as `Total`, and numbers. A row may also have that word as
/// its name, so in the column of names the ID must be the sum or the count of the IDs above.
fn is_totals(reader: &Reader<'_>, line: &Line, id: &Id, above: &[Group<'_>]) -> bool {
    let mut words = line.filled().filter(|(_, cell)| cells::integer(cell).is_none());
    let (Some((column, word)), None) = (words.next(), words.next()) else { return false };
    if !TOTALS.contains(&letters(word).as_str()) {
        return false;
    }
    let is_name = reader.layout.position(Column::Name) == Some(column);
    let sum = above.iter().filter_map(|(id, _)| id.as_number()).fold(0, i128::saturating_add);
    let is_computed = [sum, above.len() as i128].map(Some).contains(&id.as_number());
    !is_name || is_computed && above.len() > 1
}

/// Groups the lines of embedded rows. A cell with no ID or with several is only a link, and its
/// faults are reported with the table's own rows.
fn embedded_groups<'a>(reader: &Reader<'a>) -> Vec<Group<'a>> {
    let layout = reader.layout;
    let group = |line| {
        let cell = layout.cell(line, Column::Id).filter(|cell| !cell.contains(','))?;
        Some((Id::number(cells::integer(cell)?), vec![line]))
    };
    reader.table.block.lines.iter().filter_map(group).collect()
}

/// Whether a line continues the lists of the row above, and is not a new row.
fn continues(reader: &Reader<'_>, above: &[&Line], line: &Line) -> bool {
    let (layout, first) = (reader.layout, above[0]);
    let repeats = |column| {
        layout.cell(line, column).is_none_or(|cell| Some(cell) == layout.cell(first, column))
    };
    if !LISTS.iter().any(|list| layout.cells(line, *list).next().is_some())
        || !repeats(Column::Id)
        || !repeats(Column::Name)
    {
        return false;
    }
    // A line that repeats the ID may also be a duplicate of the row.
    let differs = |list| !layout.references(line, list).eq(layout.references(first, list));
    let adds_one = |list| differs(list) && layout.references(line, list).count() == 1;
    layout.cell(line, Column::Id).is_none()
        || differs(Column::Reports)
        || adds_one(Column::Variables)
        || adds_one(Column::Parameter)
}

/// The ID of the row on this line, or why the line is not a row.
fn id(reader: &Reader<'_>, ids: IdSpelling, line: &Line) -> Result<Id, String> {
    let (table, layout) = (reader.table, reader.layout);
    let is_bounded = table.source.separator.is_some()
        && !table.block.labels.is_empty()
        && layout.open_end().is_none();
    if is_bounded && line.filled().any(|(at, _)| at >= table.block.labels.len()) {
        return Err(
            "it has more cells than there are headings; quote a cell that holds a separator".into(),
        );
    }
    let cell = layout.cell(line, Column::Id).ok_or("it has no ID")?;
    if is_formula_error(cell) {
        return Err(format!("it has no ID: {}", formula_fault(cell)));
    }
    // Among numbers, a word is more often a note than an ID. A format shows that it is an ID.
    let has_format = layout.cell(line, Column::Format).is_some_and(formats::is_one);
    let may_be_text = !ids.is_numbered || has_format && !cell.starts_with(char::is_numeric);
    let id = ids.read(cell).filter(|id| id.as_number().is_some() || may_be_text);
    id.ok_or_else(|| format!("`{cell:.40}` is not an ID"))
}

fn add<T: Merge>(
    reader: &mut Reader<'_>,
    table: &mut dictionary::Table<T>,
    id: Id,
    line: &Line,
    own: T,
) {
    let docs = reader.layout.cells(line, Column::Doc).filter(|doc| !is_formula_error(doc));
    let docs: Vec<_> = docs.collect();
    let command_name = id.as_text().filter(|_| reader.layout.kind == Kind::Commands);
    let row = Row {
        name: reader.cell(line, Column::Name).or(command_name).map(Into::into),
        doc: (!docs.is_empty()).then(|| docs.join("\n")),
        origin: reader.table.source.place(line),
        comment: None,
        own,
    };
    insert(reader, table, id, line, row);
}

fn insert<T: Merge>(
    reader: &mut Reader<'_>,
    table: &mut dictionary::Table<T>,
    id: Id,
    line: &Line,
    row: Row<T>,
) {
    match table.entry(id) {
        Entry::Vacant(place) => drop(place.insert(row)),
        Entry::Occupied(mut first) => match first.get().merged(&row) {
            Ok(both) => drop(first.insert(both)),
            Err(field) => {
                let (id, origin) = (first.key(), &first.get().origin);
                let why = format!("{origin} has the ID `{id}` too, and they differ in {field}");
                reader.warn(line, format!("this row is left out, as {why}"));
            }
        },
    }
}
