//! Tells the rows of a table from the titles, comments and notes that stand among them.
//!
//! A gap, a title or a line of unknown headings starts a section. A section after the first one is
//! kept only if it looks like the same table.

use std::mem;

use super::blocks::{Block, title_text};
use super::cells;
use super::evidence::Evidence;
use super::heading::Title;
use super::omissions::Omissions;
use super::sheet::{Line, is_formula_error};
use super::table::{IdSpelling, Layout, Table};
use super::vocabulary::{Column, Kind};

/// What stands above a section.
#[derive(Clone, Copy, PartialEq)]
enum Opening {
    Start,
    Gap,
    Title(Option<Title>),
    UnknownHeadings,
}

/// Why a section is left out.
#[derive(Clone, Copy)]
struct Doubt {
    is_error: bool,
    why: &'static str,
}

/// Removes all but the rows. A title that names another kind or class starts another table.
pub fn keep_rows(mut table: Table, omissions: &mut Omissions) -> Vec<Table> {
    let sections = sections(&mut table, omissions);
    let (mut tables, mut doubt) = (vec![table], None);
    for (opening, lines) in sections {
        let table = tables.last_mut().expect("there is a first table");
        if table.is_given || table.block.lines.is_empty() && opening != Opening::UnknownHeadings {
            doubt = None;
        } else if opening != Opening::Gap || doubt.is_none() || has_formats(&table.layout, &lines) {
            doubt = self::doubt(&table.layout, opening, &lines);
        }
        if let Some(Doubt { is_error, why }) = doubt {
            for line in &lines {
                let text = format!("this row is left out, as {why}");
                omissions.add(is_error, &table.source.place(line), text);
            }
        } else if let Some(next) = retitled(table, opening) {
            tables.push(Table { block: Block { lines, ..next.block }, ..next });
        } else {
            table.block.lines.extend(lines);
        }
    }
    if tables.iter().any(|table| !table.block.lines.is_empty()) {
        tables.retain(|table| !table.block.lines.is_empty());
    }
    tables
}

/// Adds the lines above the headings if they are all valid rows, as happens when a table is sorted
/// together with its headings.
pub fn add_rows_above(table: &mut Table, above: Vec<Line>, omissions: &mut Omissions) {
    let (layout, ids) = (&table.layout, table.id_spelling(&table.layout));
    let is_row = |line: &Line| {
        layout.cell(line, Column::Id).and_then(|cell| ids.number(cell)).is_some()
            && line.filled().count() * 2 > layout.columns.len().max(2)
    };
    if above.iter().all(is_row) && doubt(layout, Opening::Start, &above).is_none() {
        table.block.lines.splice(0..0, above);
        return;
    }
    let has_number = |line: &&Line| line.filled().any(|(_, cell)| cells::integer(cell).is_some());
    for line in above.iter().filter(|line| !line.starts_as_comment()).filter(has_number) {
        let text = "this row is left out, as it stands above the headings";
        omissions.warn(&table.source.place(line), text);
    }
}

/// Takes the lines out of a table, and reports the comments and titles among them.
fn sections(table: &mut Table, omissions: &mut Omissions) -> Vec<(Opening, Vec<Line>)> {
    let ids = table.id_spelling(&table.layout);
    let style = CommandStyle::of(table);
    let lines = mem::take(&mut table.block.lines);
    // `#1`, `#2` and so on may number the rows.
    let is_numbered_so = |line: &Line| {
        line.cells[0].strip_prefix('#').is_some_and(|rest| rest.parse::<u32>().is_ok())
    };
    let has_counter = lines.iter().all(is_numbered_so);
    let mut sections = vec![(Opening::Start, Vec::new())];
    let mut follows_gap = false;
    for line in lines {
        let mut warn = |text: String| omissions.warn(&table.source.place(&line), text);
        let id = table.layout.cell(&line, Column::Id);
        let (opening, rows) = sections.last_mut().expect("there is a first section");
        follows_gap |= line.follows_gap && !rows.is_empty();
        let is_set_apart = follows_gap || rows.is_empty() && *opening != Opening::Start;
        let is_first = rows.is_empty() && table.block.headings.is_empty();
        if line.starts_as_comment() && !has_counter {
            if id.and_then(|cell| ids.number(cell)).is_some() {
                warn("this row is left out, as it is a comment".into());
            }
            continue;
        } else if let Some(text) = title_or_note(&line, &table.layout, ids, style) {
            warn(format!("`{text:.40}` is taken for a title or a note, and left out"));
            let earlier = Some(*opening).filter(|_| rows.is_empty() && *opening != Opening::Start);
            let title = Title::read(text).map(|title| Opening::Title(Some(title)));
            sections.push((title.or(earlier).unwrap_or(Opening::Title(None)), Vec::new()));
        } else if (is_set_apart || is_first) && is_headings(&line, &table.layout, ids) {
            warn("this row is taken for headings that are not known, and left out".into());
            let is_notes = matches!(*opening, Opening::Title(Some(Title::History | Title::Notes)));
            let opens_notes = is_notes && rows.is_empty();
            if !is_first && !opens_notes {
                sections.push((Opening::UnknownHeadings, Vec::new()));
            }
        } else if follows_gap {
            sections.push((Opening::Gap, vec![line]));
        } else {
            rows.push(line);
        }
        follows_gap = false;
    }
    sections.retain(|(_, lines)| !lines.is_empty());
    sections
}

/// What the names of a table's commands have in common.
#[derive(Clone, Copy)]
struct CommandStyle {
    is_upper_case: bool,
    is_one_word: bool,
}

impl CommandStyle {
    fn of(table: &Table) -> Self {
        let names = table.evidence(table.layout.position(Column::Id).unwrap_or_default());
        Self {
            is_upper_case: names.all(|name| !name.contains(char::is_lowercase)),
            is_one_word: names.all(|name| !name.contains(' ')),
        }
    }

    fn allows(self, name: &str) -> bool {
        !(self.is_upper_case && name.contains(char::is_lowercase)
            || self.is_one_word && name.contains(' '))
    }
}

/// The text of a line with one cell, unless that cell is an ID or continues a list.
fn title_or_note<'l>(
    line: &'l Line,
    layout: &Layout,
    ids: IdSpelling,
    style: CommandStyle,
) -> Option<&'l str> {
    let text = title_text(line).filter(|text| !is_formula_error(text))?;
    let is_aside = || matches!(Title::read(text), Some(Title::History | Title::Notes));
    let is_row = match layout.cell(line, Column::Id) {
        Some(_) if layout.kind == Kind::Commands => {
            ids.read(text).is_some() && style.allows(text) && !(line.follows_gap && is_aside())
        }
        // A mistyped ID is an error, and not a note.
        Some(_) if text.starts_with(char::is_numeric) => text.is_ascii() && !text.contains(' '),
        Some(_) => !ids.is_numbered && ids.read(text).is_some() && text.contains(char::is_numeric),
        None => {
            // Titles are in the first column. Text in any other column is read as the continuation
            // of a list.
            line.get(0).is_none()
        }
    };
    (!is_row).then_some(text)
}

/// Whether a line has only words, where a row of this table has a number.
fn is_headings(line: &Line, layout: &Layout, ids: IdSpelling) -> bool {
    let is_word = |cell: &str| !cell.contains(char::is_numeric) && !cells::is_placeholder(cell);
    ids.is_numbered
        && line.filled().count() > 1
        && layout
            .cell(line, Column::Id)
            .is_some_and(|cell| is_word(cell) && !is_formula_error(cell))
        && line.filled().all(|(_, cell)| cells::integer(cell).is_none())
        && !has_formats(layout, std::slice::from_ref(line))
}

/// Formats or classes in their own column prove that lines are rows of the table.
fn has_formats(layout: &Layout, lines: &[Line]) -> bool {
    let evidence = |column| layout.position(column).map(|at| Evidence::new(lines, at));
    evidence(Column::Format).is_some_and(|formats| formats.has_spelled_formats())
        || evidence(Column::Class).is_some_and(|classes| classes.confirms(Column::Class))
}

fn doubt(layout: &Layout, opening: Opening, lines: &[Line]) -> Option<Doubt> {
    let evidence = |column| layout.position(column).map(|at| Evidence::new(lines, at));
    let error = |why| Some(Doubt { is_error: true, why });
    let warning = |why| Some(Doubt { is_error: false, why });
    let is_foreign = |cell: &str| cells::is_date_or_time(cell) || cells::is_message_id(cell);
    let has_foreign_cells = [Column::Name, Column::Text, Column::Format, Column::Class]
        .into_iter()
        .filter_map(evidence)
        .any(|cells| cells.mostly(is_foreign));
    let has_wrong_formats = evidence(Column::Format)
        .is_some_and(|formats| !formats.is_empty() && !formats.confirms(Column::Format));
    let is_prose =
        |line: &Line| line.filled().any(|(_, cell)| cell.contains(' ') || !cell.is_ascii());
    let is_numbered_notes = opening != Opening::Start
        && evidence(Column::Id).is_some_and(|ids| ids.counts_rows())
        && lines.iter().all(is_prose);
    match opening {
        Opening::Title(Some(Title::History)) if !has_formats(layout, lines) => {
            warning("it stands under the title of a history")
        }
        // Rows under a title such as `Deleted` are well formed, so this title is checked before the
        // formats.
        Opening::Title(Some(Title::History)) => error("its title may say that it no longer holds"),
        _ if has_formats(layout, lines) => None,
        Opening::Title(Some(Title::Notes)) => warning("it stands under the title of notes"),
        Opening::UnknownHeadings => error("it stands under headings that are not known"),
        _ if has_foreign_cells || has_wrong_formats => {
            error("it is not like the rows of its table")
        }
        _ if is_numbered_notes => error("it looks like a numbered note"),
        _ if layout.kind != Kind::Commands
            && lines.iter().all(|line| line.get(0).is_some() && line.only_cell().is_some())
            && !lines.is_empty() =>
        {
            warning("it is a number alone, which may be that of a page")
        }
        _ => None,
    }
}

/// An empty table for the rows below a title such as `Equipment constants`, if that changes what
/// they are. A heading such as `CEID` outweighs a title.
fn retitled(table: &Table, opening: Opening) -> Option<Table> {
    let Opening::Title(Some(Title::Lists { kind, is_exact: true })) = opening else { return None };
    let Table { source, block, layout, embedded, is_given } = table;
    let id = layout.position(Column::Id)?;
    let subject = block.headings.get(id).and_then(|heading| heading.subject);
    let may_change =
        subject.is_none_or(|subject| subject.is_like(kind) && subject.class().is_none());
    if *is_given || kind == layout.kind || !may_change {
        return None;
    }
    let fitting = |column: &Column| if kind.has(*column) { *column } else { Column::Skip };
    Some(Table {
        source: source.clone(),
        block: Block {
            labels: block.labels.clone(),
            headings: block.headings.clone(),
            ..Block::default()
        },
        layout: Layout::new(kind, layout.columns.iter().map(fitting).collect()),
        embedded: embedded.clone(),
        is_given: false,
    })
}
