//! Pairs replies with their requests.

use std::collections::VecDeque;

use secs_runtime::{Header, MessageId, Role};

use crate::read::{Place, Recorded, Route};

/// The most requests that may wait at once. One more gives up on the oldest.
const MAX_OPEN: usize = 4096;

/// A message that asked for a reply.
#[derive(Debug, Clone, Copy)]
pub struct Request {
    pub id: MessageId,
    pub sender: Option<Role>,
    pub device: Option<u16>,
    pub system: Option<u32>,
    pub place: Place,
    outgoing: Option<bool>,
}

#[derive(Default)]
pub struct Transactions {
    /// The oldest is first.
    open: VecDeque<Request>,
}

impl Transactions {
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

    pub fn into_unanswered(self) -> impl Iterator<Item = Request> {
        self.open.into_iter()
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

fn agree<T: PartialEq>(a: Option<T>, b: Option<T>) -> bool {
    a.is_none() || b.is_none() || a == b
}
