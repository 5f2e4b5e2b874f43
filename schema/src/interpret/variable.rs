//! One value of a variable or a parameter, read as generated code reads it.

use secs_runtime::codec::{Codec, Decoder, Quantity, Reported, Result};
use secs_runtime::dictionary::Reading;
use secs_runtime::{Encoding, Item, Validation};
use serde::{Serialize, Serializer};

use super::codec::Dynamic;
use super::shown::{Part, Scalar, Shown};
use super::{Node, Value};
use crate::model::{Model, Shape};

#[doc(hidden)]
pub struct VariableValue<'a> {
    model: &'a Model,
    content: Content<'a>,
}

enum Content<'a> {
    Shaped(&'a Shape, Reading<Node>),
    /// The schema lacks the variable.
    Generic(Item),
}

impl<'a> VariableValue<'a> {
    /// Reads one value. Fails only if the bytes are not valid SECS-II.
    #[inline]
    pub fn read(
        model: &'a Model,
        shape: Option<&'a Shape>,
        decoder: &mut Decoder<'_>,
    ) -> Result<Self> {
        let content = match shape {
            Some(shape) => {
                Content::Shaped(shape, Reported(Dynamic { model, shape }).read(decoder)?)
            }
            None => Content::Generic(decoder.item()?),
        };
        Ok(Self { model, content })
    }

    pub fn check(&self, findings: &mut Validation) {
        if let Content::Shaped(shape, reading) = &self.content {
            Reported(Dynamic { model: self.model, shape }).check(reading, findings);
        }
    }

    /// The name of the value, if the schema lists it as a code.
    pub fn code_name(&self) -> Option<&'a str> {
        let Content::Shaped(Shape::Item(id), Reading::Value(node)) = &self.content else {
            return None;
        };
        let Value::Leaf(item) = &node.value else { return None };
        let Quantity::Integer(code) = item.quantity(0)? else { return None };
        Some(&self.model[*id].code(code)?.name.written)
    }

    /// Its value with no format tags.
    pub fn plain(self, encoding: Encoding) -> impl Serialize {
        Plain(self, encoding)
    }
}

struct Plain<'a>(VariableValue<'a>, Encoding);

impl Serialize for Plain<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self(VariableValue { model, content }, encoding) = self;
        let part = match content {
            Content::Shaped(shape, Reading::Value(node)) => Part::Node(shape, node),
            Content::Shaped(_, Reading::Missing) => Part::Scalar(Scalar::Null),
            Content::Shaped(_, Reading::Wrong(wrong)) => Part::Any(wrong.item()),
            Content::Generic(item) => Part::Any(item),
        };
        Shown { model, encoding: *encoding, tagged: false, part }.serialize(serializer)
    }
}
