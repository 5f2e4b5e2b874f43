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
        // Moving the rest only once it is the smaller half keeps the copying linear.
        if self.start * 2 >= self.buffer.len() {
            self.buffer.drain(..std::mem::take(&mut self.start));
            self.buffer.shrink_to(2 * (self.buffer.len() + bytes.len()).max(1 << 10));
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
    }
}
