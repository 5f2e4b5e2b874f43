//! The chapters of the dictionary: a line for each row, on as many pages as a table needs.

use std::collections::BTreeMap;

use secs_runtime::MessageId;
use secs_schema::model::{ALARM_CATEGORIES, Class, Departures};

use super::places::ROWS_PER_PAGE;
use super::wording::{caption, doc_lines, labelled, links};
use super::{Context, front, message_links};
use crate::manual::document::{
    self, Block, Entry, Line, Page, PageId, Target, aside, code, join, stack, text,
};
use crate::tables::{self, Row, Table, capitalised};

impl Context<'_> {
    pub(super) fn equipment_page(&self) -> Option<Page> {
        let facts = tables::equipment(&self.model.dictionary).into_iter();
        let row = |(key, value): (_, Option<_>)| {
            Some(vec![vec![text(caption(key))], self.fact(key, value?)])
        };
        let rows: Vec<_> = facts.filter_map(row).collect();
        let title = String::from("Equipment");
        (!rows.is_empty()).then(|| Page {
            id: PageId::Equipment,
            label: title.clone(),
            title,
            blocks: vec![Block::table("terms", &["Setting", "Value"], rows)],
        })
    }

    pub(super) fn table_pages(&self, table: Table) -> Vec<Page> {
        let rows: Vec<_> = table.rows(&self.model.dictionary).collect();
        let parts: Vec<_> = rows.chunks(ROWS_PER_PAGE).collect();
        let page = |(at, part): (usize, &&[Row])| {
            let (mut title, mut blocks) = (table.title(), self.introduction(table));
            if parts.len() > 1 {
                title = format!("{title}, {}", self.span_of(part));
                let neighbour = |word: &str, at: Option<usize>| {
                    Some(labelled(word, self.part_link(parts.get(at?)?)))
                };
                let all = vec![text("All pages").to(Target::within(PageId::Front, &index(table)))];
                let neighbours =
                    [neighbour("Previous", at.checked_sub(1)), neighbour("Next", Some(at + 1))];
                let pager = neighbours.into_iter().flatten().chain([all]);
                blocks.push(Block::Paragraph(join(pager, " · ")));
            }
            blocks.push(self.table(table, part));
            Page { id: PageId::Rows(table, at + 1), title, label: table.title(), blocks }
        };
        parts.iter().enumerate().map(page).collect()
    }

    /// For the front page: the pages of a table that has several.
    pub(super) fn table_index(&self, table: Table) -> Option<Block> {
        let rows: Vec<_> = table.rows(&self.model.dictionary).collect();
        let pages = rows.chunks(ROWS_PER_PAGE).map(|part| self.part_link(part));
        (rows.len() > ROWS_PER_PAGE).then(|| Block::Section {
            anchor: index(table),
            key: String::new(),
            title: format!("{} by ID", table.title()),
            blocks: vec![Block::Paragraph(join(pages, " · "))],
        })
    }

    pub(super) fn row_entries(&self) -> Vec<Entry> {
        let dictionary = &self.model.dictionary;
        let entry = |(row, target): (&Row, &Target)| {
            let (heading, facts) = (row.heading(dictionary), row.facts(dictionary));
            let fact = |wanted| facts.iter().find(|(key, _)| *key == wanted)?.1.as_deref();
            let doc = heading.doc.as_deref();
            let summary = front::summary(doc.or(fact("text")).or(fact("label")));
            let mut keywords = vec![id_items(row.table).to_owned()];
            keywords.extend(
                ["label", "text", "gem", "units", "object"]
                    .map(fact)
                    .into_iter()
                    .flatten()
                    .map(String::from),
            );
            keywords.extend(fact("category").and_then(category_name).map(String::from));
            keywords.extend(doc.filter(|doc| doc.trim() != summary).map(String::from));
            keywords.extend(self.own_lines(*row).iter().map(|line| document::words(line)));
            let (id, name) = (heading.id.to_string(), &heading.name.written);
            Entry {
                title: if id == *name { id } else { format!("{id} {name}") },
                summary: format!("{}. {summary}", capitalised(row.table.noun())).trim_end().into(),
                keywords: keywords.join(" "),
                target: target.clone(),
            }
        };
        self.places.rows.iter().map(entry).collect()
    }

    pub(super) fn row_link(&self, row: Row) -> Line {
        vec![text(row.name(&self.model.dictionary)).to(self.places.rows[&row].clone())]
    }

    fn part_link(&self, part: &[Row]) -> Line {
        vec![text(self.span_of(part)).to(Target::page(self.places.rows[&part[0]].page))]
    }

    fn span_of(&self, part: &[Row]) -> String {
        let id = |at: usize| &part[at].heading(&self.model.dictionary).id;
        match part.len() {
            1 => id(0).to_string(),
            count => format!("{} to {}", id(0), id(count - 1)),
        }
    }

    /// The item that carries a table's IDs, and the messages about its rows.
    fn introduction(&self, table: Table) -> Vec<Block> {
        let (item, messages): (_, &[_]) = match table {
            Table::Variables(Class::Status) => ("SVID", &[(1, 3), (1, 11)]),
            Table::Variables(Class::Data) => ("VID", &[(1, 21), (2, 33)]),
            Table::Variables(Class::Constant) => ("ECID", &[(2, 13), (2, 15), (2, 29)]),
            Table::Reports => ("RPTID", &[(2, 33), (2, 35), (6, 19)]),
            Table::Events => ("CEID", &[(1, 23), (2, 35), (2, 37), (6, 11), (6, 15)]),
            Table::Alarms => ("ALID", &[(5, 1), (5, 3), (5, 5), (5, 7)]),
            Table::Commands => ("RCMD", &[]),
            Table::Traces => ("TRID", &[(2, 23), (6, 1)]),
        };
        let ids = messages.iter().map(|&(stream, function)| MessageId::new(stream, function));
        let ids: Vec<_> = ids.filter(|id| self.model.message(*id).is_some()).collect();
        let item = self.item_target(item).map(|target| text(item).to(target));
        let facts = [("ID sent as", Vec::from_iter(item)), ("Messages", message_links(&ids))];
        let facts: Vec<_> = facts.into_iter().filter(|(_, value)| !value.is_empty()).collect();
        Vec::from_iter((!facts.is_empty()).then_some(Block::Facts(facts)))
    }

    fn table(&self, table: Table, rows: &[Row]) -> Block {
        let head: &[_] = match table {
            Table::Variables(_) => &["ID", "Name", "Holds", "Description"],
            Table::Alarms => &["ID", "Name", "Text", "Description"],
            _ => &["ID", "Name", "Description"],
        };
        let anchors = rows.iter().flat_map(|row| self.places.rows[row].anchor.clone()).collect();
        let rows = rows.iter().map(|row| self.row(*row)).collect();
        Block::Table(document::Table { kind: "rows", head, rows, anchors })
    }

    fn row(&self, row: Row) -> Vec<Line> {
        let dictionary = &self.model.dictionary;
        let (heading, mut facts) = (row.heading(dictionary), row.facts(dictionary));
        // Facts that have their own column are left out of the description.
        let mut take = |wanted| facts.iter_mut().find(|(key, _)| *key == wanted)?.1.take();
        let name = [vec![text(&heading.name.written)], Vec::from_iter(take("label").map(aside))];
        let mut cells = vec![vec![code(&heading.id)], stack(name)];
        let mut lines = doc_lines(heading.doc.as_deref());
        match row.table {
            Table::Variables(_) => {
                let shape = &dictionary.variables[row.index].shape;
                let units = Vec::from_iter(take("units").map(aside));
                cells.push(stack([self.value_holds(shape), units]));
            }
            Table::Alarms => cells.push(Vec::from_iter(take("text").map(text))),
            _ => {}
        }
        lines.extend(self.own_lines(row));
        let facts = facts.into_iter().filter_map(|(key, value)| Some((key, value?)));
        lines.extend(facts.map(|(key, value)| labelled(&caption(key), self.fact(key, value))));
        lines.extend(self.relations(row));
        cells.push(stack(lines));
        cells
    }

    /// Describes a variable's value, a command's parameters, or who defines a report.
    fn own_lines(&self, row: Row) -> Vec<Line> {
        let dictionary = &self.model.dictionary;
        match row.table {
            Table::Variables(_) => self.value_lines(&dictionary.variables[row.index].shape, 0),
            Table::Commands => self.parameters(&dictionary.commands[row.index]),
            Table::Reports if !dictionary.reports[row.index].fixed => {
                vec![vec![aside(
                    "The host defines this report. The tool does not have it until then.",
                )]]
            }
            _ => Vec::new(),
        }
    }

    fn fact(&self, key: &str, value: String) -> Line {
        let link = |word: &str| {
            let message = word.parse().ok().and_then(|id| self.model.message(id));
            vec![text(word).to(message.map(|message| Target::message(message.id)))]
        };
        match key {
            "message" | "spool" | "misses" | "answers_late" | "event_message" => {
                join(value.split(", ").map(link), ", ")
            }
            "fixed" | "in_local" | "overlapping_ids" => vec![text("yes")],
            _ if Departures::KEYS.contains(&key) && value == "true" => vec![text("yes")],
            "control" | "after_failed_attempt" => {
                vec![text(value.replace("_line", "-line").replace('_', " "))]
            }
            "default" => vec![code(value)],
            "category" if let Some(name) = category_name(&value) => {
                vec![text(format!("{value}, {name}"))]
            }
            _ => vec![text(value)],
        }
    }

    /// Links to the rows that this row refers to, and to the rows that refer to it.
    fn relations(&self, row: Row) -> impl Iterator<Item = Line> {
        let mut referrers: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(key, other) in self.places.referrers.get(&row).into_iter().flatten() {
            let words = match (key, other.table) {
                ("variables", Table::Reports) => "In reports",
                ("variables", _) => "In traces",
                ("data", _) => "Set by events",
                ("reports", _) if self.model.dictionary.reports[row.index].fixed => {
                    "Sent with events"
                }
                ("reports", _) => "The host links it to events",
                ("set", _) => "Raised by setting",
                ("clear", _) => "Raised by clearing",
                ("then", _) => "Follows commands",
                _ => "Raised by limits of",
            };
            referrers.entry(words.to_string()).or_default().push(other);
        }
        let references = row.references(&self.model.dictionary).into_iter();
        let is_fixed = |report: &Row| self.model.dictionary.reports[report.index].fixed;
        let captioned = references.flat_map(move |(key, rows)| {
            let (linked, own) =
                rows.into_iter().partition(|row| key == "reports" && !is_fixed(row));
            [(caption(key), own), ("Reports that the host links".into(), linked)]
        });
        let all = captioned.chain(referrers);
        all.filter(|(_, rows)| !rows.is_empty()).map(|(words, rows)| {
            labelled(&words, links(rows.into_iter().map(|row| self.row_link(row)).collect()))
        })
    }
}

/// The usual names for the IDs of a table, such as `SVID`.
fn id_items(table: Table) -> &'static str {
    match table {
        Table::Variables(Class::Status) => "SVID VID SV",
        Table::Variables(Class::Data) => "DVID VID DV",
        Table::Variables(Class::Constant) => "ECID VID EC",
        Table::Reports => "RPTID",
        Table::Events => "CEID",
        Table::Alarms => "ALID",
        Table::Commands => "RCMD",
        Table::Traces => "TRID",
    }
}

fn category_name(category: &str) -> Option<&'static str> {
    ALARM_CATEGORIES.get(category.parse::<usize>().ok()?.checked_sub(1)?).copied()
}

/// The anchor of a table's pages on the front page.
fn index(table: Table) -> String {
    format!("index-{}", PageId::Rows(table, 1).stem())
}
