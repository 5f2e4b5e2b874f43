//! Decodes, checks and encodes bodies by walking the model.
//!
//! Bytes and [`Data`] each convert to a tree of [`Node`]s that follows the model's shapes. The
//! wire logic is the runtime's, the same that generated code calls.
//!
//! [`codec`] with [`leaf`] reads, checks and writes the tree, and an [`Inspection`] holds one that
//! was read. Two views borrow it: [`labels`] names its items for SML, and [`shown`] with
//! [`show_item`] gives its values to one of the [`sinks`]. [`from_data`] is the way back, through the
//! runtime's reader of `Data`. [`variable`] reads one value of the dictionary, and [`mod@tables`]
//! describes all of it for GEM.

mod codec;
mod from_data;
mod inspection;
mod labels;
mod leaf;
mod sample;
mod show_item;
mod shown;
mod sinks;
mod tables;
mod variable;

use std::sync::Arc;

pub(crate) use from_data::{compose, compose_value};
pub use inspection::Inspection;
pub use labels::Label;
use secs_runtime::codec::data::item::parse_any;
use secs_runtime::dictionary::Untyped;
use secs_runtime::dictionary::tables::Conform;
use secs_runtime::{Encoding, Error, ErrorKind, Item, MessageId, RawMessage, Role, Validation};
pub use tables::tables;
pub use variable::VariableValue;

use crate::model::{Model, Shape};
use crate::{Data, Schema};

/// The one field of a message that the schema lacks.
const GENERIC_FIELD: &str = "body";

const OWN_SHAPE: &str = "a node is only ever used with the shape that it was made from";

/// A value in some shape.
#[derive(Debug, Clone)]
struct Node {
    /// Where it starts, if it was decoded.
    offset: Option<usize>,
    value: Value,
}

#[derive(Debug, Clone)]
enum Value {
    /// An item or an array, in the format that would be sent.
    Leaf(Item),
    /// A record's fields, or a list's elements.
    Many(Vec<Node>),
    /// A variant, by its index.
    Variant(usize, Box<Node>),
    Optional(Box<Option<Node>>),
}

impl Node {
    /// Runs `check`, and gives the node's offset to what it finds.
    #[inline(always)]
    fn locating<T>(
        &self,
        findings: &mut Validation,
        check: impl FnOnce(&mut Validation) -> T,
    ) -> T {
        match self.offset {
            Some(offset) => findings.at(offset, check),
            None => check(findings),
        }
    }
}

impl From<Value> for Node {
    fn from(value: Value) -> Self {
        Self { offset: None, value }
    }
}

impl Schema {
    /// Decodes and validates a message from `sender`, if that is known.
    ///
    /// Beyond what generated code finds, it warns of a W-bit or a sender that the schema does not
    /// expect, and of a message that the schema lacks.
    pub fn inspect(&self, message: &RawMessage, sender: Option<Role>) -> Inspection<'_> {
        Inspection::new(self.model(), message, sender)
    }

    /// Encodes a body from its `fields`, as [`Inspection::fields`] gives them, with `A` items in
    /// `encoding`. If each sender has a body and `sender` is `None`, the fields decide.
    ///
    /// It fails only on what the message cannot hold; [`inspect`](Self::inspect) the result to
    /// validate it.
    pub fn compose(
        &self,
        id: MessageId,
        sender: Option<Role>,
        fields: &Data,
        encoding: Encoding,
    ) -> Result<Vec<u8>, Error> {
        match self.model().message(id) {
            Some(message) => Ok(compose(self.model(), message, sender, fields, encoding)?.body),
            None => compose_generic(fields, encoding).map_err(|error| error.in_message(id)),
        }
    }

    /// The tool's dictionary for `secs-gem`, in place of a generated `DICTIONARY`.
    pub fn dictionary(&self) -> Untyped {
        let model = Arc::new(self.model().clone());
        let (mut tables, shapes) = tables(&model);
        let codec = |shape: &Shape| Box::new(Interpreted(model.clone(), shape.clone())) as _;
        tables.codecs = shapes.into_iter().map(codec).collect();
        Untyped(tables.into())
    }

    /// A valid body for `sender` to send: the first example, or else the smallest value, with a
    /// success code where there is one.
    pub fn sample(&self, id: MessageId, sender: Role) -> Option<Vec<u8>> {
        let message = self.model().message(id)?;
        let mut examples = message.examples.iter();
        match examples.find(|example| example.sender.is_none_or(|only| only == sender)) {
            Some(example) => Some(example.body.clone()),
            None => sample::smallest(self.model(), message.body(sender)),
        }
    }
}

struct Interpreted(Arc<Model>, Shape);

impl Conform for Interpreted {
    fn rewrite(&self, bytes: &[u8]) -> Result<(Vec<u8>, Validation), Error> {
        secs_runtime::codec::rewrite(&codec::Dynamic { model: &self.0, shape: &self.1 }, bytes)
    }
}

fn compose_generic(fields: &Data, encoding: Encoding) -> Result<Vec<u8>, Error> {
    match (fields, fields.only_entry()) {
        (_, Some((GENERIC_FIELD, body))) => parse_any(body, encoding)?.encode(),
        (Data::Null, _) => Ok(Vec::new()),
        (Data::Map(entries), _) if entries.is_empty() => Ok(Vec::new()),
        _ => Err(Error::new(
            ErrorKind::Mismatch,
            format_args!("the one field `{GENERIC_FIELD}`, as the schema lacks this message"),
            "others",
        )),
    }
}

/// Whether a field of this shape has a value to show or to ask for.
fn has_value(shape: &Shape) -> bool {
    *shape != Shape::Empty
}
