use alloc::vec::Vec;
use core::fmt;

use super::{Codec, Number, Result};
use crate::dictionary::Id;
use crate::limits::{MAX_DEPTH, MAX_ITEMS};
use crate::{Error, ErrorKind, Format, Item, Reader, Role, Step, Text, Token};

/// The most bytes to reserve in advance for a list, because its declared count may be false.
const MAX_RESERVE: usize = 64 << 10;

/// A [`Reader`] that follows structure, and keeps a body within the limits.
///
/// Each `short_` method is a fast path for an item in its usual form, with one length byte. It
/// leaves any other item to the general path, which also builds the errors.
#[derive(Debug, Clone)]
pub struct Decoder<'a> {
    reader: Reader<'a>,
    depth: usize,
    items_left: usize,
    pub(super) sender: Option<Role>,
    /// The number of bytes that were read for a `one_of` variant before the decoder backtracked.
    pub(super) backtracked: usize,
    /// Whether a number is read from any format that holds it.
    pub(super) any_width: bool,
    /// Whether each of a report's values comes in a list, after its ID.
    pub(crate) annotated: bool,
}

/// A saved position of a decoder.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place<'a> {
    rest: &'a [u8],
    depth: usize,
    items_left: usize,
}

impl<'a> Decoder<'a> {
    #[inline(always)]
    pub fn new(body: &'a [u8], sender: Option<Role>) -> Self {
        Self {
            reader: Reader::new(body),
            depth: 0,
            items_left: MAX_ITEMS,
            sender,
            backtracked: 0,
            any_width: false,
            annotated: false,
        }
    }

    #[inline]
    pub fn offset(&self) -> usize {
        self.reader.offset()
    }

    #[inline(always)]
    pub(crate) fn place(&self) -> Place<'a> {
        Place { rest: self.reader.rest, depth: self.depth, items_left: self.items_left }
    }

    /// Returns to a saved position. The count of backtracked bytes is not reset.
    #[inline(always)]
    pub(crate) fn go_back(&mut self, place: Place<'a>) {
        Place { rest: self.reader.rest, depth: self.depth, items_left: self.items_left } = place;
    }

    pub(super) fn body_len(&self) -> usize {
        self.reader.total
    }

    #[inline(always)]
    pub(crate) fn peek_format(&self) -> Option<Format> {
        Format::from_code(self.reader.rest.first()? >> 2)
    }

    #[inline]
    pub(crate) fn token(&mut self, expected: &dyn fmt::Display) -> Result<Token<'a>> {
        self.reader.token(expected)
    }

    /// The error for finding the next item in place of `expected`.
    #[cold]
    pub(crate) fn mismatch(&self, expected: &dyn fmt::Display) -> Error {
        match self.reader.clone().token(expected) {
            Ok(token) => token.mismatch(expected),
            Err(error) => error,
        }
    }

    #[inline(always)]
    pub(crate) fn short_number<T: Number>(&mut self, format: Format) -> Option<T> {
        let (item, rest) = self.reader.rest.split_at_checked(2 + T::WIDTH)?;
        if item[..2] != [format.short_lead(), T::WIDTH as u8] {
            return None;
        }
        self.reader.rest = rest;
        Some(T::from_wire(&item[2..]))
    }

    #[inline(always)]
    pub(crate) fn short_text(&mut self, format: Format) -> Option<Text> {
        let (&[lead, length], after) = self.reader.rest.split_first_chunk()?;
        if lead != format.short_lead() {
            return None;
        }
        let (text, rest) = Text::split_inline(after, length)?;
        self.reader.rest = rest;
        Some(text)
    }

    /// Takes the next item if it has zero length and its format is `wanted`.
    #[inline(always)]
    pub(super) fn skip_empty(&mut self, wanted: impl Fn(Format) -> bool) -> bool {
        let [lead, 0, ..] = *self.reader.rest else { return false };
        let header = self.reader.rest.split_at_checked(1 + usize::from(lead & 3));
        match header {
            Some(([_, 0] | [_, 0, 0] | [_, 0, 0, 0], rest))
                if self.peek_format().is_some_and(&wanted) =>
            {
                self.reader.rest = rest;
                true
            }
            _ => false,
        }
    }

    /// Enters a list, of exactly `fields` children if that is given, and returns its count.
    #[inline(always)]
    fn enter(&mut self, fields: Option<usize>) -> Result<usize> {
        if let [0x01, count, ref rest @ ..] = *self.reader.rest
            && let count = usize::from(count)
            && fields.is_none_or(|fields| fields == count)
            && self.depth < MAX_DEPTH
            && count <= self.items_left
        {
            self.reader.rest = rest;
            self.depth += 1;
            self.items_left -= count;
            return Ok(count);
        }
        self.enter_any(fields)
    }

    #[cold]
    #[inline(never)]
    fn enter_any(&mut self, fields: Option<usize>) -> Result<usize> {
        let expected = ListOf(fields);
        let token = self.token(&expected)?;
        let count = token.count();
        if token.format() != Format::List || fields.is_some_and(|fields| fields != count) {
            return Err(token.mismatch(expected));
        }
        if self.depth == MAX_DEPTH {
            return Err(Error::too_deep().at(token.offset()));
        }
        if count > self.items_left {
            return Err(Error::too_many_items().at(token.offset()));
        }
        self.depth += 1;
        self.items_left -= count;
        Ok(count)
    }

    /// Enters a list of exactly `fields` children.
    #[inline(always)]
    pub fn begin_record(&mut self, fields: usize) -> Result<()> {
        self.enter(Some(fields)).map(drop)
    }

    /// Enters a list of any number of children, and returns the count. `end_record` leaves the
    /// list.
    #[inline(always)]
    pub fn begin_list(&mut self) -> Result<usize> {
        self.enter(None)
    }

    /// Whether the next item may have zero length.
    #[inline(always)]
    pub(super) fn may_be_empty(&self) -> bool {
        matches!(self.reader.rest, [_, 0, ..])
    }

    #[inline]
    pub fn item(&mut self) -> Result<Item> {
        Item::read(self)
    }

    #[inline(always)]
    pub fn id(&mut self) -> Result<Id> {
        let usual = self.short_number(Format::U4);
        match usual.or_else(|| self.short_number::<u16>(Format::U2).map(u32::from)) {
            Some(number) => Ok(Id::number(number.into())),
            None => self.any_id(),
        }
    }

    fn any_id(&mut self) -> Result<Id> {
        const EXPECTED: &str = "one whole number or text";
        let start = self.clone();
        let item = (self.peek_format() != Some(Format::List)).then(|| self.item().ok());
        item.flatten().as_ref().and_then(Id::from_item).ok_or_else(|| start.mismatch(&EXPECTED))
    }

    /// Skips the next item, including its children.
    pub fn skip(&mut self) -> Result<()> {
        let mut left = 1_usize;
        while left > 0 {
            let token = self.reader.next().unwrap_or_else(|| self.token(&"an item"))?;
            let children = if token.format() == Format::List { token.count() } else { 0 };
            left = (left - 1).saturating_add(children);
        }
        Ok(())
    }

    /// Like [`skip`](Self::skip), but returns the skipped bytes.
    pub fn item_bytes(&mut self) -> Result<&'a [u8]> {
        let before = self.reader.rest;
        self.skip()?;
        Ok(&before[..before.len() - self.reader.rest.len()])
    }

    /// Leaves the current list, and returns `record`.
    #[inline(always)]
    pub fn end_record<T>(&mut self, record: T) -> Result<T> {
        self.depth -= 1;
        Ok(record)
    }

    /// Reads a list of any number of children. `read` appends one child to a vector that already
    /// has capacity for it.
    #[inline(always)]
    pub(crate) fn list<T>(
        &mut self,
        read: impl Fn(&mut Self, &mut Vec<T>) -> Result<()>,
    ) -> Result<Vec<T>> {
        let count = self.enter(None)?;
        let possible = count.min(self.reader.rest.len() / 2);
        let mut values = Vec::with_capacity(possible.min(MAX_RESERVE / size_of::<T>().max(1)));
        for index in 0..count {
            if values.len() == values.capacity() {
                values = grown(values, count);
            }
            read(self, &mut values).map_err(|error| error.within(Step::Index(index)))?;
        }
        self.depth -= 1;
        Ok(values)
    }

    #[inline(always)]
    pub(super) fn list_of<T>(&mut self, element: &(impl Codec<T> + ?Sized)) -> Result<Vec<T>> {
        self.list(
            #[inline(always)]
            |decoder, values| element.read(decoder).map(|value| push_reserved(values, value)),
        )
    }

    /// Takes the next item if it is a list with no children.
    #[inline(always)]
    pub(super) fn short_empty_list(&mut self) -> bool {
        let [0x01, 0, ref rest @ ..] = *self.reader.rest else { return false };
        if self.depth == MAX_DEPTH {
            return false;
        }
        self.reader.rest = rest;
        true
    }

    /// Takes a list in one pass if it is short and every child is one number in `format`.
    #[inline(always)]
    pub(super) fn short_numbers<T: Number>(&mut self, format: Format) -> Option<Vec<T>> {
        let [0x01, count, ref children @ ..] = *self.reader.rest else { return None };
        let (items, rest) = children.split_at_checked(usize::from(count) * (2 + T::WIDTH))?;
        let items_left =
            self.items_left.checked_sub(count.into()).filter(|_| self.depth < MAX_DEPTH)?;
        let numbers = T::from_items(format, items)?;
        (self.reader.rest, self.items_left) = (rest, items_left);
        Some(numbers)
    }

    /// Counts the values of the next item, an array that is about to become a list of items.
    pub(super) fn count_packed(&mut self) -> Result<()> {
        let Some(Ok(token)) = self.reader.clone().next() else { return Ok(()) };
        let left = self.items_left.checked_sub(token.count());
        self.items_left = left.ok_or_else(|| Error::too_many_items().at(token.offset()))?;
        Ok(())
    }

    /// For `also: header_only`: no body reads as an empty list.
    pub fn allow_header_only(&mut self) {
        if self.reader.rest.is_empty() {
            self.reader = Reader::new(&[0x01, 0]);
        }
    }

    /// For `also: empty_list`: an empty list reads as no body.
    pub fn allow_empty_list(&mut self) {
        self.skip_empty(|format| format == Format::List);
    }

    #[inline(always)]
    pub(super) fn is_at_end(&self) -> bool {
        self.reader.rest.is_empty()
    }

    /// Checks that nothing is left of the body.
    #[inline(always)]
    pub fn end(&self) -> Result<()> {
        if self.is_at_end() { Ok(()) } else { Err(self.leftover()) }
    }

    #[cold]
    pub(super) fn leftover(&self) -> Error {
        let found = match (self.offset(), self.reader.rest.len()) {
            (0, _) => return self.mismatch(&"no body"),
            (_, 1) => "1 more byte".into(),
            (_, count) => alloc::format!("{count} more bytes"),
        };
        Error::new(ErrorKind::Malformed, "the end of the body", found).at(self.offset())
    }
}

/// Doubles the capacity, up to `count`. The vector is passed by value so that the caller can keep
/// it in registers.
#[cold]
fn grown<T>(mut values: Vec<T>, count: usize) -> Vec<T> {
    values.reserve_exact(values.len().clamp(1, count - values.len()));
    values
}

/// `push` for a vector with spare capacity. Because no reallocation can happen, the compiler builds
/// the value in place. Otherwise it builds the value on the stack, and copying it stalls the
/// processor.
#[inline(always)]
pub(crate) fn push_reserved<T>(values: &mut Vec<T>, value: T) {
    if values.len() == values.capacity() {
        core::mem::forget(value);
        unreachable!("room is reserved before each element is read");
    }
    values.push(value);
}

struct ListOf(Option<usize>);

impl fmt::Display for ListOf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(fields) => write!(f, "L[{fields}]"),
            None => f.write_str("L[n]"),
        }
    }
}
