/// A buffer this small is not worth shrinking.
const KEPT: usize = 4 << 10;

/// The bytes of a stream that have arrived and are not yet used.
#[derive(Default)]
pub(super) struct Window {
    buffer: Vec<u8>,
    start: usize,
    offset: u64,
}

impl Window {
    /// A window on a stream whose first `offset` bytes have gone by.
    pub fn at(offset: u64) -> Self {
        Self { offset, ..Self::default() }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        // Growing by a quarter, and not by double, keeps a long frame near its own size.
        if self.buffer.len() + bytes.len() > self.buffer.capacity() {
            self.buffer.reserve_exact(bytes.len() + self.buffer.len() / 4);
        }
        self.buffer.extend_from_slice(bytes);
    }

    pub fn rest(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The offset in the stream of [`Self::rest`].
    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn advance(&mut self, length: usize) {
        self.start += length;
        self.offset += length as u64;
        // Moving the rest only once it is the smaller half keeps the copying linear.
        if self.start * 2 >= self.buffer.len() {
            self.buffer.drain(..self.start);
            self.buffer.shrink_to(KEPT);
            self.start = 0;
        }
    }
}
