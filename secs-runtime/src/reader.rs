use core::fmt;

use crate::{Error, ErrorKind, Format};

/// Reads the items of a body in order, without copying or allocating.
///
/// A list's children follow it as tokens of their own. The reader checks each item, but not that
/// a list has all its children; it ends after the first error.
///
/// ```
/// use secs_runtime::{Format, Reader};
///
/// let mut reader = Reader::new(b"\x01\x01\x41\x02GO");
/// let list = reader.next().unwrap()?;
/// assert_eq!((list.format(), list.count()), (Format::List, 1));
/// let text = reader.next().unwrap()?;
/// assert_eq!((text.offset(), text.data()), (2, &b"GO"[..]));
/// assert!(reader.next().is_none());
/// # Ok::<(), secs_runtime::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Reader<'a> {
    pub(crate) rest: &'a [u8],
    pub(crate) total: usize,
}

/// One item as it lies in a body. It displays as its format and count, such as `A[3]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Token<'a> {
    offset: usize,
    format: Format,
    count: usize,
    header: &'a [u8],
    data: &'a [u8],
}

impl<'a> Token<'a> {
    /// Where the item starts in the body.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The item's format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The number of values: children of a list, bytes of text, or numbers.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The format byte and the length bytes.
    pub fn header(&self) -> &'a [u8] {
        self.header
    }

    /// The data bytes. A list has none.
    pub fn data(&self) -> &'a [u8] {
        self.data
    }

    /// The error for finding this item in place of `expected`.
    #[cold]
    pub(crate) fn mismatch(&self, expected: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Mismatch, expected, self).at(self.offset)
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.format, self.count)
    }
}

impl<'a> Reader<'a> {
    /// A reader at the start of `body`.
    #[inline]
    pub fn new(body: &'a [u8]) -> Self {
        Self { rest: body, total: body.len() }
    }

    /// Where the next item starts.
    #[inline]
    pub fn offset(&self) -> usize {
        self.total - self.rest.len()
    }

    /// Reads the next item. `expected` is used in the error if the body ends here.
    pub(crate) fn token(&mut self, expected: &dyn fmt::Display) -> Result<Token<'a>, Error> {
        let offset = self.offset();
        let Some(&lead) = self.rest.first() else {
            return Err(match offset {
                0 => Error::new(ErrorKind::Mismatch, expected, "no body").at(0),
                _ => self.malformed(expected, "the end of the body"),
            });
        };
        let length_bytes = usize::from(lead & 3);
        let Some(format) = Format::from_code(lead >> 2).filter(|_| length_bytes > 0) else {
            return Err(self.malformed("a format byte", format_args!("0x{lead:02X}")));
        };
        let Some((header, after)) = self.rest.split_at_checked(1 + length_bytes) else {
            let expected = format_args!("the length of {format}");
            return Err(self.malformed(expected, "the end of the body"));
        };
        let length = header[1..].iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
        let data_length = if format == Format::List { 0 } else { length };
        let Some((data, rest)) = after.split_at_checked(data_length) else {
            let plural = if length == 1 { "" } else { "s" };
            let expected = format_args!("{length} byte{plural} of {format}");
            return Err(self.malformed(expected, format_args!("only {}", after.len())));
        };
        let width = format.width();
        if length % width != 0 {
            let expected = format_args!("a multiple of {width} bytes of {format}");
            return Err(self.malformed(expected, length));
        }
        if format == Format::Localized && length == 1 {
            return Err(self.malformed("a two-byte encoding code in W", "one byte"));
        }
        self.rest = rest;
        Ok(Token { offset, format, count: length / width, header, data })
    }

    /// Reads the next item if it is valid and has one length byte, as nearly all items do.
    #[inline(always)]
    fn short_token(&mut self) -> Option<Token<'a>> {
        let (header @ &[lead, length], after) = self.rest.split_first_chunk()?;
        let format = Format::from_code(lead >> 2).filter(|&format| format != Format::Localized)?;
        let (length, shift) = (usize::from(length), format.width().trailing_zeros());
        let (data, rest) =
            after.split_at_checked(if format == Format::List { 0 } else { length })?;
        let token = Token { offset: self.offset(), format, count: length >> shift, header, data };
        (lead & 3 == 1 && token.count << shift == length).then(|| {
            self.rest = rest;
            token
        })
    }

    #[cold]
    fn malformed(&self, expected: impl fmt::Display, found: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Malformed, expected, found).at(self.offset())
    }
}

impl<'a> Iterator for Reader<'a> {
    type Item = Result<Token<'a>, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(token) = self.short_token() {
            return Some(Ok(token));
        }
        (!self.rest.is_empty()).then(|| self.token(&"an item").inspect_err(|_| self.rest = &[]))
    }
}
