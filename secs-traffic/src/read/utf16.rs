//! UTF-16, as Notepad and PowerShell write it.

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

use super::{Events, Stage, Then};

pub(super) struct Utf16<S> {
    decoder: Decoder,
    next: S,
}

/// The byte order, if a mark or a zero in every other byte shows that `head` is UTF-16.
pub(super) fn detect(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let pairs = head.as_chunks::<2>().0;
    let pairs = &pairs[..pairs.len().min(64)];
    let mostly_ascii = |high: usize| {
        let is_ascii = |pair: &&[u8; 2]| pair[high] == 0 && matches!(pair[1 - high], 9..=126);
        pairs.len() >= 4 && pairs.iter().filter(is_ascii).count() * 4 >= pairs.len() * 3
    };
    match head {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ if mostly_ascii(1) => Some(UTF_16LE),
        _ if mostly_ascii(0) => Some(UTF_16BE),
        _ => None,
    }
}

impl<S> Utf16<S> {
    pub fn new(encoding: &'static encoding_rs::Encoding, next: S) -> Self {
        Self { decoder: encoding.new_decoder_with_bom_removal(), next }
    }
}

impl<S: Stage> Stage for Utf16<S> {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        let room = self.decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default();
        let mut text = String::with_capacity(room);
        // With that much room, all of the input is used.
        let _ = self.decoder.decode_to_string(bytes, &mut text, then == Then::End);
        self.next.push(text.as_bytes(), then, out);
    }

    fn resume(&mut self, out: &mut Events) {
        self.next.resume(out);
    }
}
