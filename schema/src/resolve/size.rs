//! Limits on the size of the model. They bound the time that each item of a message takes, too.

use super::Resolver;
use crate::load::Node;
use crate::model::{CodeDef, Field, ItemDef, Shape};
use crate::report::{Report, Span};

/// A maximum number of entries, and the noun for them in the error message.
type Limit = (usize, &'static str);

pub const FIELDS: Limit = (1000, "fields or variants");
pub const VARIABLES: Limit = (1000, "variables");
pub const PARAMETERS: Limit = (1000, "parameters");
pub const VALUES: Limit = (1000, "values");
pub const CODES: Limit = (20_000, "codes");

/// The approximate limit on the bytes of text and codes in a model. Each change to an item copies
/// the whole item.
pub const MAX_MODEL: usize = 64 << 20;

/// Whether `node` may have `count` entries. If not, that is reported.
pub fn allows(count: usize, (most, what): Limit, node: &Node, report: &mut Report) -> bool {
    if count > most {
        report.error(node.span, format!("expected at most {most} {what}, found {count}"));
    }
    count <= most
}

pub fn of_item(item: &ItemDef) -> usize {
    let codes = item.codes.iter().flat_map(|codes| &codes.table);
    let code = |code: &CodeDef| size_of::<CodeDef>() + 2 * code.name.rust.len() + length(&code.doc);
    let values = item.values.iter().map(|value| size_of::<String>() + value.len());
    length(&item.doc) + codes.map(code).chain(values).sum::<usize>()
}

pub fn of_field(field: &Field) -> usize {
    let meanings = field.shape.layers().filter_map(Shape::empty_meaning);
    length(&field.doc) + meanings.map(str::len).sum::<usize>()
}

fn length(text: &Option<String>) -> usize {
    text.as_ref().map_or(0, String::len)
}

impl Resolver<'_> {
    /// Counts `bytes` against the model's size limit. Returns `None` once the limit is exceeded.
    pub(super) fn spend(&mut self, bytes: usize, span: Span) -> Option<()> {
        self.room = self.room?.checked_sub(bytes);
        if self.room.is_none() {
            let size = MAX_MODEL >> 20;
            let message =
                format!("with its items written out, the schema is over {size} MiB by here");
            self.report.error(span, message);
        }
        self.room.map(drop)
    }
}
