//! Pairs replies with their requests, which also shows who sent them.

use std::collections::VecDeque;

use secs_runtime::{Header, Role};

use crate::read::{Recorded, Request, Route};

/// The maximum number of open requests. Beyond it, the oldest is treated as unanswered.
const MAX_OPEN: usize = 4096;

#[derive(Default)]
pub struct Transactions {
    /// The oldest is first.
    open: VecDeque<Request>,
}

impl Transactions {
    /// Pairs a message with its request, and sets its sender from its marks, from its request, or
    /// to the `writer` of the input. Returns the oldest request if that was dropped to make room.
    pub fn follow(&mut self, recorded: &mut Recorded, writer: Option<Role>) -> Option<Request> {
        let writer = writer.filter(|_| recorded.place.route.is_none());
        let by_mark = |outgoing| writer.map(|writer| if outgoing { writer } else { writer.peer() });
        recorded.sender = recorded.sender.or_else(|| by_mark(recorded.outgoing?));
        if let Some(request) = self.close(recorded) {
            recorded.reply_to = Some(request.id);
            recorded.sender = recorded.sender.or(request.sender.map(Role::peer));
        } else if let Some(request) = self.contradicted_by(recorded) {
            let (id, place) = (recorded.message.id(), recorded.place);
            let text =
                format!("{id} is marked as from the sender of its request, at {}", request.place);
            recorded.warnings.push(format!("{place}: {text}"));
        } else if !recorded.lacks_mark {
            recorded.sender = recorded.sender.or(writer);
        }
        self.open(recorded)
    }

    /// Finds the request that a logged reply would answer, if both were not marked with the same
    /// sender.
    fn contradicted_by(&self, reply: &Recorded) -> Option<&Request> {
        let is_logged = reply.place.line.is_some() && reply.system.is_some();
        let mut open =
            self.open.iter().rev().filter(|_| is_logged && !reply.message.id().is_primary());
        open.find(|request| {
            request.id.reply() == Some(reply.message.id()) && request.system == reply.system
        })
    }

    /// Records a message if it asks for a reply. Returns the oldest request if that was dropped to
    /// make room.
    pub fn open(&mut self, recorded: &Recorded) -> Option<Request> {
        let (id, &Recorded { sender, device, system, place, outgoing, .. }) =
            (recorded.message.id(), recorded);
        if recorded.message.wait() && id.is_primary() {
            self.open.push_back(Request { id, sender, device, system, place, outgoing });
        }
        (self.open.len() > MAX_OPEN).then(|| self.open.pop_front()).flatten()
    }

    /// The latest request that a reply, an abort or a stream 9 message ends.
    pub fn close(&mut self, reply: &Recorded) -> Option<Request> {
        let id = reply.message.id();
        let quoted = quoted_header(reply);
        let ends = |request: &Request| match quoted {
            Some(header) => {
                request.id == header.id() && agree(request.system, Some(header.system()))
            }
            None => {
                let aborts = id.function() == 0 && id.stream() == request.id.stream();
                (aborts || request.id.reply() == Some(id)) && agree(request.system, reply.system)
            }
        };
        if id.is_primary() && quoted.is_none() {
            return None;
        }
        let index = self.open.iter().rposition(|request| ends(request) && request.is_to(reply))?;
        self.open.remove(index)
    }

    /// Gives up on the oldest request.
    pub fn take_unanswered(&mut self) -> Option<Request> {
        self.open.pop_front()
    }
}

impl Request {
    /// Whether this request was sent to the sender of `reply`. This matters because each side
    /// chooses its system bytes independently.
    fn is_to(&self, reply: &Recorded) -> bool {
        agree(self.sender.map(Role::peer), reply.sender)
            && agree(self.outgoing.map(|outgoing| !outgoing), reply.outgoing)
            && agree(self.place.route.map(Route::reversed), reply.place.route)
    }
}

/// The header that a stream 9 error quotes. S9F9 is excluded, because it quotes its sender's own
/// unanswered message.
fn quoted_header(recorded: &Recorded) -> Option<Header> {
    let id = recorded.message.id();
    let complains = id.stream() == 9 && id.function() != 9;
    let header = recorded.message.body().strip_prefix(&[0x21, 10]).filter(|_| complains)?;
    header.try_into().ok().map(Header::from_bytes)
}

pub(crate) fn agree<T: PartialEq>(a: Option<T>, b: Option<T>) -> bool {
    a.is_none() || b.is_none() || a == b
}
