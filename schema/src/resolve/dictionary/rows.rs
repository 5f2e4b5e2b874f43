//! What all tables share: names, IDs, their order, and references to rows.

use std::collections::HashMap;

use secs_runtime::codec::data::{parse_integer, parse_whole};
use secs_runtime::dictionary::{Id, Notation};

use super::Roles;
use crate::load::{Keys, Node, duplicate};
use crate::model::{self, Class, Heading, OTHER_VARIANT, position};
use crate::report::{Report, Span};
use crate::resolve::tables::{Table, Written};
use crate::resolve::{Resolver, names};

pub struct Row<'a> {
    pub heading: Heading,
    pub span: Span,
    pub keys: Keys<'a>,
    pub role: Option<&'a str>,
    /// The variable's class. Rows of other tables have `Status`.
    pub class: Class,
    /// The span of the ID, or `None` if the ID has a mistake.
    pub id_span: Option<Span>,
}

impl model::Row for Row<'_> {
    fn heading(&self) -> &Heading {
        &self.heading
    }
}

/// The rows of each table, in their final order.
#[derive(Default)]
pub struct Index<'a> {
    rows: [Vec<Row<'a>>; 6],
    places: [HashMap<String, usize>; 6],
}

impl<'a> Index<'a> {
    pub fn rows(&self, table: Table) -> &[Row<'a>] {
        &self.rows[table as usize]
    }

    /// The row that `node` names.
    pub fn find(&self, table: Table, node: &Node, report: &mut Report) -> Option<usize> {
        let name = node.text(report)?.trim();
        let found = self.places[table as usize].get(name).copied();
        if found.is_none() {
            let (rows, noun) = (self.rows(table), table.noun());
            let reported = report.error(node.span, format!("no {noun} is named `{name}`"));
            let id = parse_integer(name).map(Id::number);
            match id.and_then(|id| position(rows, &id)) {
                Some(at) => reported.help(format!("write `{}`", rows[at].heading.name.written)),
                None => reported
                    .suggest(name, rows.iter().map(|row| &row.heading.name.written))
                    .help(format!("define it under `{}`", table.key())),
            };
        }
        found
    }

    /// The rows that a list names, each with its place in the file.
    pub fn find_all(
        &self,
        table: Table,
        list: Option<&Node>,
        report: &mut Report,
    ) -> Vec<(usize, Span)> {
        let nodes = list.map_or(&[][..], Node::one_or_many);
        nodes.iter().filter_map(|node| Some((self.find(table, node, report)?, node.span))).collect()
    }

    /// As [`Index::find_all`], for a list that may name a row only once.
    pub fn find_distinct(
        &self,
        table: Table,
        list: Option<&Node>,
        report: &mut Report,
    ) -> Vec<(usize, Span)> {
        let mut found = self.find_all(table, list, report);
        let mut seen = HashMap::new();
        found.retain(|&(row, span)| {
            let Some(first) = seen.insert(row, span) else { return true };
            let name = &self.rows(table)[row].heading.name.written;
            duplicate(&format!("`{name}`"), span, first, report);
            false
        });
        found
    }
}

/// The item in which an ID is sent, such as `CEID`.
#[derive(Clone, Copy)]
pub struct Carrier {
    item: &'static str,
    notation: Notation,
}

impl Carrier {
    /// The ID that `node` gives.
    pub fn read(self, node: &Node, report: &mut Report) -> Option<Id> {
        let text = node.as_text().filter(|text| !text.trim().is_empty());
        let text = text.or_else(|| node.unexpected("a number or text", report))?;
        // YAML reads `010` as text. It stays text only if the item can hold text.
        let is_number = node.is_bare() || self.notation.text(b"").is_none();
        let id = parse_whole(text).filter(|_| is_number).map_or_else(|| text.into(), Id::number);
        self.holds(&id, node.span, report).then_some(id)
    }

    /// Whether the item can hold the ID. If not, that is reported.
    pub fn holds(self, id: &Id, span: Span, report: &mut Report) -> bool {
        let Self { item, notation } = self;
        let holds = notation.item(id).is_some();
        if !holds {
            let format = id.as_number().map_or("A", |number| if number < 0 { "I8" } else { "U8" });
            report
                .error(span, format!("{item} is {}, which cannot hold `{id}`", notation.formats))
                .help(format!("if the tool departs here, say so: `{item}: {{format: {format}}}`"));
        }
        holds
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn carrier(&self, item: &'static str) -> Carrier {
        Carrier { item, notation: self.model.notation(item) }
    }

    pub(super) fn index(&mut self, roles: &mut Roles<'a>) -> Index<'a> {
        let mut index = Index::default();
        for table in Table::ALL {
            let carriers = Class::WORDS.map(|(_, class)| self.carrier(id_item(table, class)));
            let written = self.definitions.tables.rows(table).iter();
            let mut rows: Vec<_> = written
                .map(|(name, definition)| self.row(table, name, definition, carriers, roles))
                .collect();
            self.check_names(table, &rows);
            rows.sort_by(|a, b| (&a.heading.id, a.class).cmp(&(&b.heading.id, b.class)));
            self.check_ids(table, &rows);
            let names = rows.iter().map(|row| row.heading.name.written.clone());
            index.places[table as usize] = names.zip(0..).collect();
            index.rows[table as usize] = rows;
        }
        index
    }

    fn row(
        &mut self,
        table: Table,
        name: &str,
        written: &Written<'a>,
        carriers: [Carrier; 3],
        roles: &mut Roles<'a>,
    ) -> Row<'a> {
        let role = written.get("gem").and_then(|node| roles.claim(table, node, self.report));
        let base = role.filter(|_| table == Table::Variables);
        let base = base.map(|role| roles.variable(role, self.definitions, self.report));
        let keys = written.over(&base.unwrap_or_default());
        let class = keys.get("class").and_then(|node| node.word(&Class::WORDS, self.report));
        let (class, span) = (class.unwrap_or(Class::Status), written.span);
        let carrier = carriers[class as usize];
        let id = match keys.get("id") {
            None if table != Table::Commands => {
                // This is probably a change to an inherited row whose name is misspelled.
                let others =
                    self.definitions.tables.rows(table).keys().filter(|other| **other != name);
                let message = format!("`{name}` is not inherited and has no `id`");
                self.report.error(span, message).suggest(name, others);
                None
            }
            _ => self.id_or_name(&keys, name, span, carrier),
        };
        let id_span = id.as_ref().map(|_| keys.get("id").map_or(span, |node| node.span));
        let heading = self.heading(name, span, &keys, id);
        Row { heading, span, keys, role, class, id_span }
    }

    /// A command or a parameter is sent under its name, unless it has an `id`.
    pub(super) fn id_or_name(
        &mut self,
        keys: &Keys<'_>,
        name: &str,
        span: Span,
        carrier: Carrier,
    ) -> Option<Id> {
        match keys.get("id") {
            Some(node) => carrier.read(node, self.report),
            None => Some(name.into()).filter(|id| carrier.holds(id, span, self.report)),
        }
    }

    pub(super) fn heading(
        &mut self,
        name: &str,
        span: Span,
        keys: &Keys<'_>,
        id: Option<Id>,
    ) -> Heading {
        let advice = "the tool's own spelling can go in `label`, or for a command in `id`";
        names::check_with(name, span, advice, self.report);
        let label = keys.get("label").and_then(|node| node.text(self.report));
        let doc = keys.text("doc", self.report);
        self.spend(doc.as_ref().map_or(0, String::len), span);
        let id = id.unwrap_or_else(|| name.into());
        Heading { id, name: names::type_name(name), label: label.map(str::to_owned), doc }
    }

    fn check_names(&mut self, table: Table, rows: &[Row<'_>]) {
        let mut scope = match table {
            Table::Events | Table::Commands => names::Scope::reserving(OTHER_VARIANT),
            _ => names::Scope::default(),
        };
        for row in rows {
            let errors = self.report.error_count();
            let [camel, snake] = names::rust_names(&row.heading.name.written);
            scope.declare(&camel, row.span, self.report);
            if self.report.error_count() == errors && snake != camel {
                scope.declare(&snake, row.span, self.report);
            }
        }
    }

    fn check_ids(&mut self, table: Table, rows: &[Row<'_>]) {
        let mut sound: Vec<_> = rows.iter().filter_map(|row| Some((row, row.id_span?))).collect();
        let spelling = |row: &Row<'_>| match row.heading.id.as_text() {
            Some(text) if table == Table::Commands => text.to_ascii_uppercase().as_str().into(),
            _ => row.heading.id.clone(),
        };
        sound.sort_by_cached_key(|(row, _)| spelling(row));
        for pair in sound.windows(2) {
            let [(first, one), (second, other)] = [pair[0], pair[1]];
            if spelling(first) != spelling(second) {
                continue;
            }
            let [a, b] = [first, second].map(|row| &row.heading.name.written);
            let message = format!("`{a}` and `{b}` both have the ID `{}`", first.heading.id);
            let (blamed, related) = names::blame(one, other);
            if first.class == Class::Constant || second.class != Class::Constant {
                self.report.error(blamed, message).related(related, "also used here");
            } else if !self.model.dictionary.equipment.overlapping_ids {
                self.report.warning(blamed, message).related(related, "also used here").help(
                    "if the tool numbers its constants apart, \
                     write `overlapping_ids: true` under `equipment`",
                );
            }
        }
    }
}

fn id_item(table: Table, class: Class) -> &'static str {
    match table {
        Table::Variables => class.id_item().name(),
        Table::Reports => "RPTID",
        Table::Events => "CEID",
        Table::Alarms => "ALID",
        Table::Commands => "RCMD",
        Table::Traces => "TRID",
    }
}
