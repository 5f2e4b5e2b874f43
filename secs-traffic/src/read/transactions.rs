//! Pairs replies with their requests, which also shows who sent them.

use std::collections::VecDeque;

use secs_runtime::{Header, Role};

use crate::read::{Recorded, Request, Route};

/// The most requests that may wait at once. One more gives up on the oldest.
const MAX_OPEN: usize = 4096;

#[derive(Default)]
pub struct Transactions {
    /// The oldest is first.
    open: VecDeque<Request>,
}

impl Transactions {
    /// Pairs a message, and gives it a sender: by its marks, by its request, or as the `writer` of
    /// the input. Returns a request that had to make room for it.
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

    /// The request that a log's reply would answer, if their marks did not give them one sender.
    fn contradicted_by(&self, reply: &Recorded) -> Option<&Request> {
        let is_logged = reply.place.line.is_some() && reply.system.is_some();
        let mut open =
            self.open.iter().rev().filter(|_| is_logged && !reply.message.id().is_primary());
        open.find(|request| {
            request.id.reply() == Some(reply.message.id()) && request.system == reply.system
        })
    }

    /// Notes a message if it asks for a reply. Returns a request that had to make room for it.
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
    /// Whether it went to the sender of `reply`. Each side numbers its requests by itself.
    fn is_to(&self, reply: &Recorded) -> bool {
        agree(self.sender.map(Role::peer), reply.sender)
            && agree(self.outgoing.map(|outgoing| !outgoing), reply.outgoing)
            && agree(self.place.route.map(Route::reversed), reply.place.route)
    }
}

/// The header that a stream 9 message complains of. S9F9 quotes its sender's own, unanswered one.
fn quoted_header(recorded: &Recorded) -> Option<Header> {
    let id = recorded.message.id();
    let complains = id.stream() == 9 && id.function() != 9;
    let header = recorded.message.body().strip_prefix(&[0x21, 10]).filter(|_| complains)?;
    header.try_into().ok().map(Header::from_bytes)
}

pub(crate) fn agree<T: PartialEq>(a: Option<T>, b: Option<T>) -> bool {
    a.is_none() || b.is_none() || a == b
}
