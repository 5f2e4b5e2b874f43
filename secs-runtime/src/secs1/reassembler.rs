use alloc::vec::Vec;
use core::time::Duration;

use super::{Block, MAX_BODY};
use crate::transport::AssemblyError;
use crate::{Envelope, Header};

/// Joins blocks into messages, which may be interleaved and may go in both directions.
#[derive(Debug, Clone)]
pub struct Reassembler {
    /// The incomplete messages. The one that has waited longest for a block is first.
    partials: Vec<Partial>,
    /// The latest header from each role.
    previous: [Option<Header>; 2],
    detect_duplicates: bool,
    max_body: usize,
}

#[derive(Debug, Clone)]
struct Partial {
    header: Header,
    next: u16,
    /// `None` once it has been reported as too long: its other blocks are then skipped.
    body: Option<Vec<u8>>,
    touched: Duration,
}

/// The result of adding a block to a [`Reassembler`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Assembly {
    /// The block began a message of several blocks, with this header.
    Started(Header),
    /// The block completed a message.
    Complete(Envelope),
    /// The block was dropped because it repeated the previous header, as happens after a lost ACK.
    Duplicate(Header),
    /// The block was dropped, or it caused a partial message to be dropped.
    Dropped(AssemblyError),
}

impl Reassembler {
    /// The maximum number of partly received messages. If another begins, the message that has
    /// waited longest for a block is dropped.
    pub const MAX_PARTIAL: usize = 16;

    /// A reassembler that drops duplicates and takes bodies up to [`MAX_BODY`].
    pub fn new() -> Self {
        Self {
            partials: Vec::new(),
            previous: [None; 2],
            detect_duplicates: true,
            max_body: MAX_BODY,
        }
    }

    /// Whether to drop a block that has the same header as the one before it.
    pub fn detect_duplicates(self, detect_duplicates: bool) -> Self {
        Self { detect_duplicates, ..self }
    }

    /// The longest body to take.
    pub fn max_body(self, max_body: usize) -> Self {
        Self { max_body, ..self }
    }

    /// Adds a block. A middle block in the right sequence yields nothing. If the block causes a
    /// partial message to be dropped, that error is yielded first.
    pub fn push(&mut self, block: &Block<'_>) -> impl Iterator<Item = Assembly> + use<> {
        self.push_at(block, Duration::ZERO)
    }

    /// Gives up on the partial messages, as at the end of a recording.
    pub fn finish(&mut self) -> impl Iterator<Item = AssemblyError> + use<> {
        self.previous = [None; 2];
        core::mem::take(&mut self.partials).into_iter().filter_map(Partial::abandon)
    }

    /// When the stalest partial message last got a block.
    pub(super) fn stalest(&self) -> Option<Duration> {
        self.partials.first().map(|partial| partial.touched)
    }

    /// Gives up on the stalest partial message, which must exist.
    pub(super) fn abandon_stalest(&mut self) -> Option<AssemblyError> {
        self.partials.remove(0).abandon()
    }

    pub(super) fn push_at(
        &mut self,
        block: &Block<'_>,
        now: Duration,
    ) -> impl Iterator<Item = Assembly> + use<> {
        let header = block.header();
        let previous = self.previous[block.sender() as usize].replace(header);
        let same = self.partials.iter().position(|partial| same_message(partial.header, header));
        let results = match same {
            _ if self.detect_duplicates && previous == Some(header) => {
                [None, Some(Assembly::Duplicate(header))]
            }
            Some(index) if self.partials[index].next == block.number() => {
                let partial = self.partials.remove(index);
                [None, self.extend(partial, block, now)]
            }
            _ if block.number() <= 1 => {
                let full = !block.is_last() && self.partials.len() == Self::MAX_PARTIAL;
                let displaced = same.or(full.then_some(0));
                let lost = displaced.and_then(|index| self.partials.remove(index).abandon());
                [lost.map(Assembly::Dropped), self.start(block, now)]
            }
            _ => [None, Some(Assembly::Dropped(self.stray(block, same)))],
        };
        results.into_iter().flatten()
    }

    fn start(&mut self, block: &Block<'_>, now: Duration) -> Option<Assembly> {
        let header = block.header();
        let partial =
            Partial { header, next: block.number(), body: Some(Vec::new()), touched: now };
        self.extend(partial, block, now).or(Some(Assembly::Started(header)))
    }

    fn extend(&mut self, partial: Partial, block: &Block<'_>, now: Duration) -> Option<Assembly> {
        let Partial { header, mut body, .. } = partial;
        let limit = self.max_body;
        let too_long = body.take_if(|body| body.len() + block.data().len() > limit);
        let error = too_long.map(|_| Assembly::Dropped(AssemblyError::TooLong { header, limit }));
        if let Some(body) = &mut body {
            body.extend_from_slice(block.data());
        }
        if block.is_last() {
            return error.or(body.map(|body| Assembly::Complete(Envelope::new(header, body))));
        }
        self.partials.push(Partial { header, next: block.number() + 1, body, touched: now });
        error
    }

    fn stray(&self, block: &Block<'_>, same: Option<usize>) -> AssemblyError {
        let (header, number) = (block.header(), block.number());
        if let Some(index) = same {
            return AssemblyError::OutOfSequence {
                header,
                number,
                expected: self.partials[index].next,
            };
        }
        let mut firsts = self.partials.iter().map(|partial| partial.header);
        let related = |first: &Header| {
            first.system() == header.system() && Block::sender_of(*first) == block.sender()
        };
        match firsts.find(related) {
            Some(first) => AssemblyError::Mismatch { header, first },
            None => AssemblyError::NoStart { header, number },
        }
    }
}

impl Default for Reassembler {
    fn default() -> Self {
        Self::new()
    }
}

impl Partial {
    fn abandon(self) -> Option<AssemblyError> {
        self.body.map(|_| AssemblyError::Incomplete { header: self.header, missing: self.next })
    }
}

/// A message's blocks differ only in the E-bit and block number.
pub(super) fn same_message(a: Header, b: Header) -> bool {
    a.to_bytes()[..4] == b.to_bytes()[..4] && a.system() == b.system()
}
