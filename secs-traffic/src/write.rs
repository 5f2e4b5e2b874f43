//! Turns messages back into the bytes of a link.

use secs_runtime::hsms::Frame;
use secs_runtime::secs1::{self, Block};
use secs_runtime::{Header, Role};
use secs_schema::Schema;

use crate::read::{Recorded, Transactions};

/// What goes around a body.
#[derive(Clone, Copy)]
pub enum Wrapping {
    Body,
    Secs1,
    Hsms,
}

/// Frames the messages of one conversation, and fills in what they leave out of their headers.
pub struct Framer<'a> {
    schema: &'a Schema,
    /// The device ID of every header, if it is not to be each message's own.
    device: Option<u16>,
    open: Transactions,
    /// The system bytes of the latest message that was not a reply.
    system: u32,
}

impl<'a> Framer<'a> {
    pub fn new(schema: &'a Schema, device: Option<u16>) -> Self {
        Self { schema, device, open: Transactions::default(), system: 0 }
    }

    /// The body, the frame, or each of the blocks.
    pub fn frame(
        &mut self,
        mut recorded: Recorded,
        wrapping: Wrapping,
    ) -> Result<Vec<Vec<u8>>, String> {
        let (sender, header) = self.address(&mut recorded);
        let body = recorded.message.into_body();
        let (id, size, limit) = (header.id(), body.len(), secs1::MAX_BODY);
        let parts = match wrapping {
            Wrapping::Body => Some(vec![body]),
            Wrapping::Hsms => {
                Frame::new(header, body).map(|frame| vec![bytes(|out| frame.encode_into(out))])
            }
            Wrapping::Secs1 => Block::split(sender, header, &body)
                .map(|blocks| blocks.map(|block| bytes(|out| block.encode_into(out))).collect()),
        };
        parts.ok_or_else(|| format!("{id} has {size} bytes, and SECS-I carries at most {limit}"))
    }

    /// Chooses a message's sender and header. A reply takes missing header fields from its request.
    fn address(&mut self, recorded: &mut Recorded) -> (Role, Header) {
        let id = recorded.message.id();
        let request = self.open.close(recorded).filter(|_| !id.is_primary());
        let by_request = request.and_then(|request| request.sender).map(Role::peer);
        let sender = recorded.sender.or(self.schema.model().only_sender(id)).or(by_request);
        let sender = sender.unwrap_or_else(|| self.likely_sender(recorded));
        let device = self.device.or(recorded.device).or_else(|| request?.device).unwrap_or(0);
        let system =
            recorded.system.or_else(|| request?.system).unwrap_or(self.system.wrapping_add(1));
        if request.is_none() {
            self.system = system;
        }
        (recorded.sender, recorded.device, recorded.system) =
            (Some(sender), Some(device), Some(system));
        self.open.open(recorded);
        (sender, Header::new(device, id, recorded.message.wait(), system))
    }

    /// Guesses the sender: the host, unless the body is valid only from the equipment.
    fn likely_sender(&self, recorded: &Recorded) -> Role {
        let fits = |sender| {
            let inspection = self.schema.inspect(&recorded.message, Some(sender));
            inspection.validation().is_ok()
                && inspection.owner().is_none_or(|owner| owner == sender)
        };
        if !fits(Role::Host) && fits(Role::Equipment) { Role::Equipment } else { Role::Host }
    }
}

fn bytes(write: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes);
    bytes
}
