use secs_runtime::secs1::{Assembly, Block, Reassembler};
use secs_runtime::{Envelope, Header};

use crate::read::{Event, Events, Framing, NoteKind, Place, Recorded};

/// Joins blocks, and remembers where each message began.
pub(super) struct Messages {
    reassembler: Reassembler,
    open: Vec<Open>,
    pub latest: Latest,
}

/// Each role's latest header and checksum, until the other role answers it.
pub(in crate::read) type Latest = [Option<(Header, u16)>; 2];

struct Open {
    header: Header,
    offset: u64,
    blocks: Vec<(Header, usize, u16)>,
}

impl Messages {
    pub fn new() -> Self {
        // E4 compares headers alone, which would hide messages of tools that reuse system bytes.
        let reassembler = Reassembler::new().detect_duplicates(false);
        Self { reassembler, open: Vec::new(), latest: [None; 2] }
    }

    pub fn push(&mut self, block: &Block<'_>, offset: u64, out: &mut Events) {
        let header = block.header();
        if self.is_repeat(block) {
            let text = format_args!("{header}: block {} was sent again", block.number());
            return out.push_back(Event::note(Place::at(offset), NoteKind::Repeat, text));
        }
        let layout = (header, block.data().len(), block.checksum());
        let continues = |open: &&mut Open| {
            let next = open.blocks.last().map(|(last, ..)| number(*last) + 1);
            same_message(open.header, header) && next == Some(block.number())
        };
        if let Some(open) = self.open.iter_mut().find(continues) {
            open.blocks.push(layout);
        }
        let alone = || Open { header, offset, blocks: vec![layout] };
        for assembly in self.reassembler.push(block) {
            match assembly {
                Assembly::Started(_) => self.open.push(alone()),
                Assembly::Complete(envelope) => {
                    let open = self.close(envelope.header()).unwrap_or_else(alone);
                    out.push_back(open.into_event(envelope));
                }
                Assembly::Dropped(error) => {
                    let start = self.close(error.header()).map_or(offset, |open| open.offset);
                    out.push_back(Event::damage(Place::at(start), error));
                }
                Assembly::Duplicate(_) => {}
            }
        }
    }

    pub fn awaits_block(&self) -> bool {
        !self.open.is_empty()
    }

    /// The most bytes that the partial messages can hold.
    pub fn held(&self) -> usize {
        self.open.iter().map(|open| open.blocks.len() * Block::MAX_DATA).sum()
    }

    fn is_repeat(&mut self, block: &Block<'_>) -> bool {
        let (header, sender) = (block.header(), block.sender());
        self.latest[sender.peer() as usize].take_if(|(other, _)| other.system() == header.system());
        let this = (header, block.checksum());
        self.latest[sender as usize].replace(this) == Some(this)
    }

    fn close(&mut self, first: Header) -> Option<Open> {
        let index = self.open.iter().position(|open| open.header == first)?;
        Some(self.open.remove(index))
    }

    pub fn finish(&mut self, out: &mut Events) {
        for error in self.reassembler.finish() {
            let start = self.close(error.header()).map_or(0, |open| open.offset);
            out.push_back(Event::damage(Place::at(start), error));
        }
    }
}

impl Open {
    fn into_event(self, envelope: Envelope) -> Event {
        Event::Message(Recorded {
            place: Place::at(self.offset),
            framing: Some(Framing::Secs1(self.blocks)),
            ..Recorded::from_envelope(envelope, Some(Block::sender_of(self.header)))
        })
    }
}

fn number(header: Header) -> u16 {
    let bytes = header.to_bytes();
    u16::from_be_bytes([bytes[4] & 0x7F, bytes[5]])
}

fn same_message(a: Header, b: Header) -> bool {
    a.to_bytes()[..4] == b.to_bytes()[..4] && a.system() == b.system()
}
