use secs_runtime::{Direction, Format, MessageId, ReplyRule, Role};

use super::{Field, Name, Shape};

#[derive(Debug, Clone)]
pub struct MessageDef {
    pub id: MessageId,
    /// The message's name, or its ID if the schema gives no name.
    pub name: Name,
    pub doc: Option<String>,
    pub direction: Direction,
    pub reply: ReplyRule,
    pub blocks: Option<Blocks>,
    pub single_source: bool,
    /// Either one body, or the host's body followed by the equipment's.
    pub bodies: Vec<Body>,
    /// A header-only message is accepted as an empty list.
    pub also_header_only: bool,
    /// An empty list is accepted as a header-only message.
    pub also_empty_list: bool,
    /// Either side may send the other's body.
    pub tolerates_other_body: bool,
    pub examples: Vec<Example>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Blocks {
    Single,
    Multi,
}

#[derive(Debug, Clone)]
pub struct Body {
    /// Set only if each sender has its own body.
    pub sender: Option<Role>,
    pub layout: Layout,
    pub fields: Vec<Field>,
}

/// How a body's fields are encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// The message has no body.
    HeaderOnly,
    /// The one field is the whole body.
    Bare,
    /// The fields are the children of a list.
    Record,
}

/// An example that is valid in this dialect.
#[derive(Debug, Clone)]
pub struct Example {
    /// Set only if each sender has its own body.
    pub sender: Option<Role>,
    pub body: Vec<u8>,
    /// Whether the example comes from a built-in dialect, and so does not use the tool's IDs.
    pub is_built_in: bool,
}

#[derive(Debug, Clone)]
pub struct Sequence {
    pub name: String,
    pub title: String,
    pub doc: Option<String>,
    pub steps: Vec<SequenceStep>,
}

/// One step of a sequence: a message, or an action that one side takes without a message.
#[derive(Debug, Clone)]
pub struct SequenceStep {
    pub from: Role,
    pub message: Option<MessageId>,
    pub note: Option<String>,
}

impl MessageDef {
    /// The fields of all its bodies.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.bodies.iter().flat_map(|body| &body.fields)
    }

    /// The body that `sender` sends.
    pub fn body(&self, sender: Role) -> &Body {
        self.bodies.iter().find(|body| body.sender == Some(sender)).unwrap_or(&self.bodies[0])
    }

    pub fn has_body_per_sender(&self) -> bool {
        self.bodies.len() > 1
    }

    /// The ID of the reply, if this message can request one. The dialect always defines that reply.
    pub fn reply_id(&self) -> Option<MessageId> {
        self.id.reply().filter(|_| self.reply != ReplyRule::None)
    }

    /// Whether a header-only message could be accepted as an empty list without ambiguity.
    pub(crate) fn could_take_header_only(&self) -> bool {
        self.any_body(Body::reads_empty_list) && !self.any_body(Body::is_header_only)
    }

    /// Whether an empty list could be accepted as a header-only message without ambiguity.
    pub(crate) fn could_take_empty_list(&self) -> bool {
        self.any_body(Body::is_header_only) && !self.any_body(Body::reads_empty_list)
    }

    fn any_body(&self, test: fn(&Body) -> bool) -> bool {
        self.bodies.iter().any(test)
    }
}

impl Body {
    pub fn is_header_only(&self) -> bool {
        self.layout == Layout::HeaderOnly
    }

    pub fn reads_empty_list(&self) -> bool {
        match (self.layout, self.fields.first().map(|field| &field.shape)) {
            (Layout::Record, None) | (Layout::Bare, Some(Shape::List(_))) => true,
            (Layout::Bare, Some(Shape::Array(repeat))) => repeat.either_way,
            (Layout::Bare, Some(Shape::Optional(optional))) => {
                optional.absent.contains(Format::List)
            }
            _ => false,
        }
    }
}
