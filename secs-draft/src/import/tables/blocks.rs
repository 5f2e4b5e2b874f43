//! Divides a sheet into blocks: the lines under one row of headings.

use std::mem;

use super::cells;
use super::heading::{Aspect, Heading, Title};
use super::sheet::Line;
use super::vocabulary::Column;

/// Headings further to the right are not read.
const MAX_COLUMNS: usize = 1000;

#[derive(Default)]
pub struct Block {
    pub title: Option<Title>,
    /// The text above each column. It is empty in a block that has no headings.
    pub labels: Vec<String>,
    pub headings: Vec<Heading>,
    pub lines: Vec<Line>,
}

/// The first block holds the lines above any headings. It may be empty.
pub fn split(lines: Vec<Line>) -> Vec<Block> {
    let (mut blocks, mut current) = (Vec::new(), Block::default());
    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        if current.lines.is_empty() && current.add_subheadings(&line) {
            continue;
        }
        let is_first = blocks.is_empty();
        let starts_afresh = is_first || line.follows_gap || current.ends_with_title();
        let Some(headings) = headings(&line, lines.peek(), starts_afresh) else {
            current.lines.push(line);
            continue;
        };
        let title = current.take_titles();
        let labels = line.cells[..headings.len()].to_vec();
        // A printed table repeats its headings on each page.
        if labels != current.labels || title.is_some() && title != current.title {
            let next = Block { title, labels, headings, lines: Vec::new() };
            blocks.push(mem::replace(&mut current, next));
        }
    }
    blocks.push(current);
    let titles = blocks[0].lines.iter().map_while(title_text);
    blocks[0].title = titles.filter_map(Title::read).last();
    blocks.into_iter().flat_map(Block::split_side_by_side).collect()
}

/// The text of a line that has only one cell, and is not a lone ID.
pub fn title_text(line: &Line) -> Option<&str> {
    line.only_cell().filter(|cell| cells::integer(cell).is_none())
}

/// The headings that a line holds, unless it is a row such as the one for a variable `AlarmID`.
fn headings(line: &Line, next: Option<&Line>, starts_afresh: bool) -> Option<Vec<Heading>> {
    let filled = line.filled().count();
    if filled < 2 || line.filled().any(|(_, cell)| cells::integer(cell).is_some()) {
        return None;
    }
    let labels = line.cells.iter().take(MAX_COLUMNS);
    let headings: Vec<_> = labels.map(|label| Heading::read(label)).collect();
    let exact = || headings.iter().enumerate().filter(|(_, heading)| heading.is_exact);
    // A data row may say one thing twice, as `REPORT, Report data` does. Headings differ from each
    // other, unless they are for dates or versions.
    let first = exact().next().map(|(_, heading)| heading);
    let has_several =
        exact().skip(1).any(|(_, other)| Some(other) != first || other.aspect == Aspect::When);
    let is_over_id = |(at, heading): (usize, &Heading)| {
        let below = next.and_then(|next| next.get(at));
        let is_likely = has_several || heading.subject.is_some() && heading.is(Column::Id);
        heading.may_be_id() && is_likely && below.and_then(cells::integer).is_some()
    };
    let is_key = |heading: &Heading| heading.may_be_id() || heading.aspect == Aspect::When;
    let is_mostly_known = line.get(0).is_some() && exact().count() * 4 >= filled * 3;
    let names_its_key = has_several && exact().any(|(_, heading)| is_key(heading));
    let names_subject = exact().any(|(_, heading)| heading.subject.is_some() && is_key(heading));
    let is_headings = headings.iter().enumerate().any(is_over_id)
        || names_its_key && (starts_afresh || is_mostly_known)
        || names_subject && starts_afresh && line.get(0).is_some();
    is_headings.then_some(headings)
}

impl Block {
    /// Takes a second row of headings, such as `Min` and `Max` under `Range`.
    fn add_subheadings(&mut self, line: &Line) -> bool {
        let is_subheading = |(at, cell): (usize, &str)| {
            let heading = Heading::read(cell);
            self.labels.get(at).is_some_and(|above| above == cell)
                || heading.is_exact && heading.subject.is_none() && at < MAX_COLUMNS
        };
        if self.labels.is_empty() || line.filled().count() < 2 || !line.filled().all(is_subheading)
        {
            return false;
        }
        for (at, cell) in line.filled() {
            let width = self.labels.len().max(at + 1);
            self.labels.resize(width, String::new());
            self.headings.resize(width, Heading::UNKNOWN);
            (self.labels[at], self.headings[at]) = (cell.into(), Heading::read(cell));
        }
        true
    }

    fn ends_with_title(&self) -> bool {
        let title = self.lines.last().and_then(title_text);
        title.and_then(Title::read).is_some()
    }

    /// Removes the titles at its end, which belong to the next block, and returns the nearest.
    fn take_titles(&mut self) -> Option<Title> {
        let mut nearest = None;
        while let Some(text) = self.lines.last().and_then(title_text) {
            let title = Title::read(text);
            // In a table of commands, a line with one cell may be a command with no parameters.
            let is_set_apart = self.lines.last().is_some_and(|line| line.follows_gap);
            if title.is_none() && !is_set_apart && !self.labels.is_empty() {
                break;
            }
            nearest = nearest.or(title);
            self.lines.pop();
        }
        nearest
    }

    /// Splits tables that are side by side. They are detected by a repeated ID heading, or by an
    /// empty column between two ID columns.
    fn split_side_by_side(mut self) -> Vec<Self> {
        let mut blocks = Vec::new();
        while let Some(start) = self.start_of_last_neighbour() {
            let right_part = |line: &mut Line| {
                let cells = line.cells.split_off(start.min(line.cells.len()));
                Line { cells, ..*line }
            };
            let lines = self.lines.iter_mut().map(right_part).collect();
            let (labels, headings) = (self.labels.split_off(start), self.headings.split_off(start));
            blocks.push(Self { title: self.title, labels, headings, lines });
        }
        blocks.push(self);
        blocks.reverse();
        for block in &mut blocks {
            block.lines.retain(|line| line.filled().next().is_some());
        }
        blocks
    }

    fn start_of_last_neighbour(&self) -> Option<usize> {
        /// A block with more columns than this is not split.
        const MAX_WIDTH: usize = 100;
        let width = Some(self.labels.len()).filter(|width| *width <= MAX_WIDTH)?;
        let is_key = |at: usize| self.headings[at].is_exact && self.headings[at].may_be_id();
        let has_key =
            |columns: std::ops::Range<usize>| columns.len() > 1 && { columns }.any(is_key);
        let is_empty = |at: usize| {
            self.labels[at].is_empty() && self.lines.iter().all(|line| line.get(at).is_none())
        };
        let repeats_first =
            |at: usize| self.labels[at..].iter().zip(&self.labels).all(|(a, b)| a == b);
        (2..width).rev().find(|&at| {
            has_key(0..at) && has_key(at..width) && (is_empty(at - 1) || repeats_first(at))
        })
    }
}
