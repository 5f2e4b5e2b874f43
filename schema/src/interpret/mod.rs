//! Decodes, checks and encodes bodies by walking the model.
//!
//! Bytes and [`Data`] each convert to a tree of [`Node`]s that follows the model's shapes. The wire
//! logic is the runtime's, the same that generated code calls.
//!
//! [`codec`] and [`leaf`] read, check and write the tree. An [`Inspection`] holds a tree that was
//! read. Two views borrow the tree: [`labels`] names its items for SML, and [`shown`] with
//! [`show_shape`] and [`show_item`] passes its values to one of the [`sinks`]. [`from_data`] builds
//! a tree from `Data`, using the runtime's parser. [`variable`] reads one value of the dictionary,
//! and [`mod@tables`] describes the whole dictionary for `secs-gem`.

mod codec;
mod from_data;
mod inspection;
mod labels;
mod leaf;
mod sample;
mod show_item;
mod show_shape;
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

/// The name of the only field of a message that the schema does not define.
const GENERIC_FIELD: &str = "body";

const OWN_SHAPE: &str = "a node is only ever used with the shape that it was made from";

/// A value in some shape.
#[derive(Debug, Clone)]
struct Node {
    /// The value's offset in the body, if it was decoded from bytes.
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
    /// Runs `check`, and attaches the node's offset to each finding.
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
    /// Decodes and validates a message. Pass its `sender` if that is known.
    ///
    /// This reports the same findings as generated code. It also warns about an unexpected W-bit,
    /// an unexpected sender, and a message that the schema does not define.
    pub fn inspect(&self, message: &RawMessage, sender: Option<Role>) -> Inspection<'_> {
        Inspection::new(self.model(), message, sender)
    }

    /// Encodes a body from `fields`, which have the form that [`Inspection::fields`] returns. `A`
    /// items are written in `encoding`. If the message has a body for each sender and `sender` is
    /// `None`, the body that matches the fields is used.
    ///
    /// This fails only if the message cannot hold the values. To validate the result, call
    /// [`inspect`](Self::inspect).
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

    /// Returns a valid body for `sender` to send. This is the message's first example if it has
    /// one. Otherwise it is the smallest valid body, with success codes where the schema has them.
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
