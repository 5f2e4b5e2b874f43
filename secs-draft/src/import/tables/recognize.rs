//! Decides which blocks of a sheet are tables of a dictionary, and reports the others.

use super::blocks::{self, Block};
use super::evidence::Evidence;
use super::heading::{Aspect, Heading, Title};
use super::omissions::Omissions;
use super::sheet::{Line, Sheet, Source, file_name};
use super::table::{Layout, Rejection, Table};
use super::vocabulary::{Column, Kind, letters};
use super::{TableOptions, cells, columns, key, sections, unheaded};

/// How many columns are searched for dates and message IDs.
const MAX_SEARCHED: usize = 50;

/// The tables of a sheet, or else why its first block is not one.
pub fn tables(
    sheet: Sheet,
    options: &TableOptions,
    omissions: &mut Omissions,
) -> Result<Vec<Table>, Rejection> {
    let Sheet { source, lines } = sheet;
    let mut blocks = blocks::split(lines);
    // Lines above the headings are titles, facts about the file, or rows that sorting moved there.
    let above = if blocks.len() > 1 { blocks.remove(0).lines } else { Vec::new() };
    let has_several = blocks.len() > 1;
    let (mut tables, mut rejected) = (Vec::new(), Vec::new());
    for block in blocks {
        let context = Context { source: &source, options, has_several };
        match context.layouts(&block) {
            Ok((layout, embedded)) => {
                let is_given = !options.columns.is_empty();
                tables.push(Table { source: source.clone(), block, layout, embedded, is_given });
            }
            Err(why) => rejected.push((block.lines, why)),
        }
    }
    if let Some(first) = tables.first_mut() {
        sections::add_rows_above(first, above, omissions);
    } else {
        let unheaded = Block { lines: above, ..Block::default() };
        let layouts = Context { source: &source, options, has_several: true }.layouts(&unheaded);
        let Ok((layout, embedded)) = layouts else {
            let causes = rejected.iter().map(|(_, why)| *why);
            return Err(causes.rev().max_by_key(|why| why.is_loss()).unwrap_or(Rejection::NoTable));
        };
        let is_given = !options.columns.is_empty();
        tables.push(Table { source: source.clone(), block: unheaded, layout, embedded, is_given });
    }
    for (lines, why) in rejected {
        for line in lines {
            let text = format!("the table here is left out, as {why}");
            omissions.add(why.is_loss(), &source.place(&line), text);
        }
    }
    Ok(tables.into_iter().flat_map(|table| sections::keep_rows(table, omissions)).collect())
}

struct Context<'a> {
    source: &'a Source,
    options: &'a TableOptions,
    /// Whether the sheet has other blocks, so that its name may not describe this one.
    has_several: bool,
}

impl Context<'_> {
    fn layouts(&self, block: &Block) -> Result<(Layout, Vec<Layout>), Rejection> {
        let hint = self.options.kind.or_else(|| self.kind_by_titles(block));
        if !self.options.columns.is_empty() {
            return self.given_layout(block, hint).map(|layout| (layout, Vec::new()));
        }
        let key = if block.headings.is_empty() {
            Ok(unheaded::key(block, hint)?)
        } else {
            key::find(block, hint, self.options.kind.is_some(), self.source.is_alone)
        };
        // This is checked first, so that a block of another kind is reported as that, and not for
        // what it lacks.
        self.check_that_it_defines_rows(block, key.as_ref().ok())?;
        if block.headings.is_empty() {
            Ok((unheaded::layout(block, key?), Vec::new()))
        } else {
            Ok(columns::layouts(block, key?))
        }
    }

    fn given_layout(&self, block: &Block, hint: Option<Kind>) -> Result<Layout, Rejection> {
        let by_headings = || key::find(block, None, false, true).ok().map(|key| key.kind);
        let kind = hint.or_else(by_headings).ok_or(Rejection::NoKind)?;
        if !self.options.columns.contains(&Column::Id) {
            return Err(Rejection::NoColumns("none of its columns is `id`"));
        }
        Ok(Layout::new(kind, self.options.columns.clone()))
    }

    fn kind_by_titles(&self, block: &Block) -> Option<Kind> {
        let kind = |title: Option<Title>| match title? {
            // Without headings to confirm it, a sheet name such as `Alarm handling` is not enough
            // evidence.
            Title::Lists { is_exact: false, .. }
                if block.headings.is_empty() && !self.source.is_alone =>
            {
                None
            }
            title => title.kind(),
        };
        let file = Some(file_name(&self.source.file)).filter(|_| self.source.is_alone);
        let named = kind(Title::read(&self.source.name)).or_else(|| kind(Title::read(file?)));
        // Above the only table of a sheet, a title such as `Monthly report` may be mere prose.
        let title = kind(block.title);
        title
            .filter(|title| self.has_several || named.is_none_or(|named| named.is_like(*title)))
            .or(named)
    }

    /// Rejects message lists, histories and notes, which also have IDs and descriptions.
    fn check_that_it_defines_rows(
        &self,
        block: &Block,
        key: Option<&key::Key>,
    ) -> Result<(), Rejection> {
        let heading = key.and_then(|key| block.headings.get(key.column));
        let is_certain = heading.is_some_and(|heading| heading.is_id_of_subject());
        let sheet_title = Title::read(&self.source.name).filter(|_| !self.source.is_alone);
        let titles = [block.title, sheet_title];
        if titles.contains(&Some(Title::History)) {
            return Err(Rejection::History);
        }
        if titles.contains(&Some(Title::Notes)) && !is_certain {
            return Err(Rejection::Notes);
        }
        let is_commands = key.is_some_and(|key| key.kind == Kind::Commands);
        if (!is_certain || is_commands) && lists_messages(block) {
            return Err(Rejection::Messages);
        }
        let Some(dated) = first_dated_column(block) else { return Ok(()) };
        // A list of definitions may say when each was changed, but it is not ordered by that.
        let is_name = |heading: &Heading| {
            heading.is(Column::Name) || heading.is(Column::Text) || heading.aspect == Aspect::Itself
        };
        let has_formats = (0..width(block)).any(|at| evidence(block, at).has_spelled_formats());
        let is_named =
            block.headings.iter().any(is_name) && key.is_some_and(|key| key.column < dated);
        let names_subject = heading.is_some_and(|heading| heading.subject.is_some());
        if has_formats || is_named && names_subject { Ok(()) } else { Err(Rejection::History) }
    }
}

fn width(block: &Block) -> usize {
    block.lines.iter().map(|line: &Line| line.cells.len()).max().unwrap_or(0).min(MAX_SEARCHED)
}

fn evidence(block: &Block, column: usize) -> Evidence<'_> {
    Evidence::new(&block.lines, column)
}

/// Whether the rows name messages, other than those that carry remote commands.
fn lists_messages(block: &Block) -> bool {
    let labels: Vec<_> = block.labels.iter().map(|label| letters(label)).collect();
    let has_label = |wanted: &str| labels.iter().any(|label| label == wanted);
    let is_other_message = |cell: &str| {
        cells::message_id(cell).is_some_and(|id| !matches!(id, (2, 21 | 22 | 41 | 42 | 49 | 50)))
    };
    has_label("stream") && has_label("function")
        || (0..width(block)).map(|at| evidence(block, at)).any(|column| {
            // One description that starts with `S6F11` does not make a list of messages.
            column.cells().len() * 2 >= block.lines.len().min(100)
                && column.mostly(cells::is_message_id)
                && column.cells().iter().any(|cell| is_other_message(cell))
        })
}

/// The first column of dates, versions or authors.
fn first_dated_column(block: &Block) -> Option<usize> {
    (0..width(block)).find(|&at| {
        let column = evidence(block, at);
        match block.headings.get(at).filter(|heading| heading.is_exact) {
            Some(heading) => heading.aspect == Aspect::When && !column.is_empty(),
            None => column.mostly(cells::is_date_or_time),
        }
    })
}
