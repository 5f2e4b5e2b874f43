//! Chooses the reply to a peer's primary message, from the user's replies or from the schema's
//! samples.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use secs_runtime::codec::Formats;
use secs_runtime::link::Refusal;
use secs_runtime::{ErrorKind, Format, MessageId, RawMessage, Reader, Role};
use secs_schema::Schema;
use secs_schema::model::{Model, Shape, TypeKind};

/// S1F2 and S1F14. A peer does not continue without these replies, whatever their content.
const REQUIRED_REPLIES: [MessageId; 2] = [MessageId::new(1, 2), MessageId::new(1, 14)];

/// Which of the schema's samples may be used when the user has given no reply.
#[derive(Clone, Copy, PartialEq)]
pub enum Fallback {
    AnySample,
    /// Only acknowledgements, because a real tool must not receive an example's date or recipe as
    /// if it were real.
    Acknowledgements,
}

pub struct Policy {
    /// The side that answers.
    pub role: Role,
    pub fallback: Fallback,
    /// With `Acknowledgements`, whether a given reply is used whatever the primary's body.
    pub unchecked: bool,
    /// This and `refuse_unknown` have the same meaning as in a link's builder.
    pub always_reply: bool,
    pub refuse_unknown: bool,
}

pub struct Answerer {
    schema: Arc<Schema>,
    policy: Policy,
    /// The queue of the user's replies for each reply ID. The last reply in a queue is reused.
    given: HashMap<MessageId, VecDeque<RawMessage>>,
    heard_stream9: bool,
}

impl Answerer {
    pub fn new(schema: Arc<Schema>, policy: Policy) -> Self {
        Self { schema, policy, given: HashMap::new(), heard_stream9: false }
    }

    /// Adds a reply, to be used after those with its id that were given before.
    pub fn give(&mut self, reply: RawMessage) {
        self.given.entry(reply.id()).or_default().push_back(reply);
    }

    /// Whether a reply has been given for this primary, or function 0 for its stream.
    pub fn is_given(&self, primary: MessageId) -> bool {
        self.given_for(primary).is_some()
    }

    fn given_for(&self, id: MessageId) -> Option<MessageId> {
        let mut candidates = id.reply().into_iter().chain([MessageId::new(id.stream(), 0)]);
        candidates.find(|reply| self.given.contains_key(reply))
    }

    /// Whether the peer has sent a stream 9 error that did not belong to an open request.
    pub fn heard_stream9(&self) -> bool {
        self.heard_stream9
    }

    /// Returns the reply to send. If there is none and the W-bit is set, the caller should send
    /// function 0.
    pub fn answer(&mut self, primary: &RawMessage) -> Result<Option<RawMessage>, Refusal> {
        let id = primary.id();
        if id.stream() == 9 {
            self.heard_stream9 = true;
            return Ok(None);
        }
        let given = self.given_for(id);
        if given.is_none()
            && let Err(refusal) = self.recognise(id)
        {
            return if self.policy.refuse_unknown { Err(refusal) } else { Ok(None) };
        }
        if !self.tolerates(primary, given.is_some()) {
            return Err(Refusal::IllegalData);
        }
        let reply = match given {
            _ if !primary.wait() && !self.policy.always_reply => None,
            Some(reply) => self.next_given(reply),
            None => id.reply().and_then(|reply| self.sample(reply)),
        };
        // Function 0 aborts a transaction, so it is sent only if the primary has the W-bit.
        Ok(reply.filter(|reply| primary.wait() || reply.id().function() != 0))
    }

    /// Whether a primary is valid enough to answer. A simulator requires it to satisfy the schema.
    /// A real tool is answered if its message decodes, or if the user has `given` the reply and
    /// turned checks off. The transcript still shows the finding.
    fn tolerates(&self, primary: &RawMessage, given: bool) -> bool {
        let inspection = self.schema.inspect(primary, Some(self.policy.role.peer()));
        let mut errors = inspection.validation().errors();
        match self.policy.fallback {
            Fallback::AnySample => errors.next().is_none(),
            Fallback::Acknowledgements if given && self.policy.unchecked => true,
            Fallback::Acknowledgements => errors.all(|error| error.kind() == ErrorKind::Invalid),
        }
    }

    fn recognise(&self, id: MessageId) -> Result<(), Refusal> {
        let model = self.schema.model();
        if model
            .message(id)
            .is_some_and(|message| message.direction.allows(self.policy.role.peer()))
        {
            Ok(())
        } else if model.messages.iter().any(|message| message.id.stream() == id.stream()) {
            Err(Refusal::UnknownFunction)
        } else {
            Err(Refusal::UnknownStream)
        }
    }

    fn next_given(&mut self, id: MessageId) -> Option<RawMessage> {
        let replies = self.given.get_mut(&id)?;
        if replies.len() > 1 { replies.pop_front() } else { replies.front().cloned() }
    }

    fn sample(&self, id: MessageId) -> Option<RawMessage> {
        let reply = RawMessage::new(id, false, self.schema.sample(id, self.policy.role)?);
        let allowed = self.policy.fallback == Fallback::AnySample
            || REQUIRED_REPLIES.contains(&id)
            || self.is_acknowledgement(&reply);
        allowed.then_some(reply)
    }

    /// Whether a reply only acknowledges: its values are all codes, or it can never hold data.
    fn is_acknowledgement(&self, reply: &RawMessage) -> bool {
        let labels = self.schema.inspect(reply, Some(self.policy.role)).labels();
        let codes = labels.iter().filter(|label| label.code_name().is_some()).count();
        let items = Reader::new(reply.body()).flatten();
        let values = items.filter(|item| item.format() != Format::List && !item.data().is_empty());
        codes == values.count() && (codes > 0 || self.is_always_empty(reply.id()))
    }

    /// Whether a reply can never hold data. An empty list that could hold data is itself
    /// information, such as "there are no recipes".
    fn is_always_empty(&self, reply: MessageId) -> bool {
        let model = self.schema.model();
        let Some(message) = model.message(reply) else { return false };
        // `secs infer` writes `list: any`, with an example, for a list that it only saw empty.
        let was_seen_empty = |shape: &Shape| {
            !message.examples.is_empty()
                && matches!(shape, Shape::List(list) if is_undescribed(model, &list.element))
        };
        let mut fields = message.body(self.policy.role).fields.iter();
        fields.all(|field| holds_nothing(model, &field.shape) || was_seen_empty(&field.shape))
    }
}

fn holds_nothing(model: &Model, shape: &Shape) -> bool {
    match shape {
        Shape::Empty => true,
        Shape::Item(id) => model[*id].length.max == 0,
        Shape::List(repeat) | Shape::Array(repeat) => repeat.length.max == 0,
        Shape::Type(id) if model[*id].kind == TypeKind::Record => {
            model[*id].fields.iter().all(|field| holds_nothing(model, &field.shape))
        }
        Shape::Type(_) | Shape::Optional(_) => false,
    }
}

/// Whether it is a plain `any`, and not an item with a name and a meaning.
fn is_undescribed(model: &Model, shape: &Shape) -> bool {
    matches!(shape, Shape::Item(id) if model[*id].name.is_none() && model[*id].formats == Formats::ANY)
}
