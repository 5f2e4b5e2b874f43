//! Answers the peer's primaries from `--replies` and the schema.

use std::collections::{HashMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

use secs_runtime::link::{Inbox, Refusal};
use secs_runtime::{ErrorKind, Format, MessageId, RawMessage, Reader, Role};
use secs_schema::Schema;

use super::{LinkArgs, Purpose, Script};
use crate::exit::Result;
use crate::terminal;

/// S1F2 and S1F14. A peer goes no further without them, whatever they hold.
const GREETINGS: [MessageId; 2] = [MessageId::new(1, 2), MessageId::new(1, 14)];

/// Which of the schema's own samples may answer what `--replies` does not.
#[derive(Clone, Copy, PartialEq)]
pub enum Fallback {
    AnySample,
    /// A real tool must not take an example's date or recipe for ours.
    Acknowledgements,
}

pub struct Answers {
    schema: Arc<Schema>,
    role: Role,
    fallback: Fallback,
    unchecked: bool,
    always_reply: bool,
    refuse_unknown: bool,
    /// The user's replies that are still to come, by their own id. The last of each stays.
    given: HashMap<MessageId, VecDeque<RawMessage>>,
    heard_stream9: bool,
}

impl Answers {
    pub fn load(
        script: &Script,
        link: &LinkArgs,
        replies: Option<&Path>,
        fallback: Fallback,
    ) -> Result<Self> {
        let mut given = HashMap::<_, VecDeque<_>>::new();
        if replies.is_some() {
            for recorded in script.open(replies, Purpose::Replies)?.all_or_nothing()? {
                let reply = recorded.message;
                given.entry(reply.id()).or_default().push_back(reply);
            }
        }
        Ok(Self {
            schema: script.schema().clone(),
            role: script.role(),
            fallback,
            unchecked: script.is_unchecked(),
            always_reply: link.settings.always_reply,
            refuse_unknown: link.settings.refuse_unknown.unwrap_or(true),
            given,
            heard_stream9: false,
        })
    }

    /// Answers until the link closes. An answer that has begun goes out even if this is dropped.
    pub async fn serve(&mut self, inbox: &mut Inbox) {
        while let Some(next) = inbox.recv().await {
            // The transcript shows what could not be used.
            let Ok((primary, responder)) = next else { continue };
            match self.answer(&primary) {
                Ok(Some(reply)) => {
                    responder.reply_raw(reply).await.unwrap_or_else(terminal::warning);
                }
                // If the peer waits, this sends function 0.
                Ok(None) => drop(responder),
                Err(refusal) => responder.refuse(refusal),
            }
        }
    }

    /// Whether the peer has complained of something that no request was waiting on.
    pub fn heard_stream9(&self) -> bool {
        self.heard_stream9
    }

    fn answer(&mut self, primary: &RawMessage) -> std::result::Result<Option<RawMessage>, Refusal> {
        let id = primary.id();
        if id.stream() == 9 {
            self.heard_stream9 = true;
            return Ok(None);
        }
        let mut candidates = id.reply().into_iter().chain([MessageId::new(id.stream(), 0)]);
        let given = candidates.find(|reply| self.given.contains_key(reply));
        if given.is_none()
            && let Err(refusal) = self.recognise(id)
        {
            return if self.refuse_unknown { Err(refusal) } else { Ok(None) };
        }
        if !(self.unchecked && given.is_some() || self.tolerates(primary)) {
            return Err(Refusal::IllegalData);
        }
        let reply = match given {
            _ if !primary.wait() && !self.always_reply => None,
            Some(reply) => self.next_given(reply),
            None => id.reply().and_then(|reply| self.sample(reply)),
        };
        // Function 0 ends a transaction, and without the W-bit there is none.
        Ok(reply.filter(|reply| primary.wait() || reply.id().function() != 0))
    }

    /// A simulator is as strict as its schema. A real tool is answered if its message decodes, as
    /// a program would answer it, and the transcript shows what rule it breaks.
    fn tolerates(&self, primary: &RawMessage) -> bool {
        let inspection = self.schema.inspect(primary, Some(self.role.peer()));
        let lenient = self.fallback == Fallback::Acknowledgements;
        inspection.validation().errors().all(|error| lenient && error.kind() == ErrorKind::Invalid)
    }

    fn recognise(&self, id: MessageId) -> std::result::Result<(), Refusal> {
        let model = self.schema.model();
        if model.message(id).is_some_and(|message| message.direction.allows(self.role.peer())) {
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
        let reply = RawMessage::new(id, false, self.schema.sample(id, self.role)?);
        let allowed = self.fallback == Fallback::AnySample
            || GREETINGS.contains(&id)
            || self.is_acknowledgement(&reply);
        allowed.then_some(reply)
    }

    /// Whether it has no body, or has codes and no other values.
    fn is_acknowledgement(&self, reply: &RawMessage) -> bool {
        let labels = self.schema.inspect(reply, Some(self.role)).labels();
        let codes = labels.iter().filter(|label| label.code_name().is_some()).count();
        let items = Reader::new(reply.body()).flatten();
        let values = items.filter(|item| item.format() != Format::List && !item.data().is_empty());
        reply.body().is_empty() || codes > 0 && codes == values.count()
    }
}
