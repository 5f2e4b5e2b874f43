//! Shapes that would be infinite, or too large, once written out.

use secs_runtime::limits::MAX_DEPTH;

use super::Resolver;
use super::tables::Table;
use crate::model::{Field, Heading, Model, Shape, TypeId};

/// The most shapes in a dialect with every named one written out, as a manual does. `standard`
/// has about 2,000.
const MAX_EXPANSION: usize = 200_000;

/// The limit exists because all messages are variants of one generated enum. `standard` has fewer
/// than 300.
const MAX_MESSAGES: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    New,
    OnPath,
    Done,
}

impl Resolver<'_> {
    /// Reports each type that contains itself other than through a list. Returns true if there is
    /// none.
    pub(super) fn check_cycles(&mut self) -> bool {
        let mut marks = vec![Mark::New; self.model.types.len()];
        let mut sound = true;
        // This uses an explicit stack, because a long chain of named shapes could overflow the call
        // stack.
        for root in (0..marks.len()).map(TypeId) {
            let mut path = vec![(root, self.model[root].fields.iter())];
            while let Some((id, fields)) =
                path.last_mut().filter(|(id, _)| marks[id.0] != Mark::Done)
            {
                marks[id.0] = Mark::OnPath;
                match fields.find_map(held_directly) {
                    None => {
                        marks[id.0] = Mark::Done;
                        path.pop();
                    }
                    Some(next) if marks[next.0] == Mark::New => {
                        path.push((next, self.model[next].fields.iter()));
                    }
                    Some(next) if marks[next.0] == Mark::OnPath => {
                        sound = false;
                        let name = &self.model[next].name.written;
                        self.report
                            .error(
                                self.type_spans[next.0],
                                format!("cycle: `{name}` contains itself"),
                            )
                            .related(self.type_spans[id.0], "through this")
                            .help("a shape can contain itself only inside a `list`");
                    }
                    Some(_) => {}
                }
            }
        }
        sound
    }

    /// Reports the first message or row that exceeds a limit when fully expanded. Returns true if
    /// there is none.
    pub(super) fn check_expansion(&mut self) -> bool {
        if let Some(definition) = self.definitions.messages.values().nth(MAX_MESSAGES) {
            self.report.error(
                definition.span,
                format!("the schema has more than {MAX_MESSAGES} messages"),
            );
            return false;
        }
        let mut walk = Expansion { model: &self.model, path: Vec::new(), left: MAX_EXPANSION };
        let (dictionary, tables) = (&self.model.dictionary, &self.definitions.tables);
        let row = |table, heading: &Heading| tables.rows(table)[&*heading.name.written].span;
        let fields = self.model.messages.iter().flat_map(|message| {
            let span = self.definitions.messages[&message.id].span;
            message.fields().map(move |field| ("message", span, &field.shape))
        });
        let variables = (dictionary.variables.iter()).map(|variable| {
            ("variable", row(Table::Variables, &variable.heading), &variable.shape)
        });
        let parameters = dictionary.commands.iter().flat_map(|command| {
            let span = row(Table::Commands, &command.heading);
            command.parameters.iter().map(move |parameter| ("command", span, &parameter.shape))
        });
        for (what, span, shape) in fields.chain(variables).chain(parameters) {
            if let Err(limit) = walk.shape(shape, 1, what) {
                self.report.error(span, format!("with its named shapes written out, {limit}"));
                return false;
            }
        }
        true
    }
}

fn held_directly(field: &Field) -> Option<TypeId> {
    let mut direct = field.shape.layers().take_while(|shape| !matches!(shape, Shape::List(_)));
    direct.find_map(|shape| if let Shape::Type(id) = shape { Some(*id) } else { None })
}

struct Expansion<'a> {
    model: &'a Model,
    path: Vec<TypeId>,
    left: usize,
}

impl Expansion<'_> {
    fn shape(&mut self, shape: &Shape, depth: usize, what: &str) -> Result<(), String> {
        let too_large = || format!("the schema has more than {MAX_EXPANSION} parts by this {what}");
        self.left = self.left.checked_sub(1).ok_or_else(too_large)?;
        if depth > MAX_DEPTH {
            return Err(format!("this {what} nests more than {MAX_DEPTH} deep"));
        }
        match shape {
            Shape::Type(id) if !self.path.contains(id) => {
                self.path.push(*id);
                let mut fields = self.model[*id].fields.iter();
                fields.try_for_each(|field| self.shape(&field.shape, depth + 1, what))?;
                self.path.pop();
                Ok(())
            }
            _ => shape.inner().map_or(Ok(()), |inner| self.shape(inner, depth + 1, what)),
        }
    }
}
