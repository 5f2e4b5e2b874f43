//! Reading and writing items as a careful programmer would for one known message.

pub const LIST: u8 = 0x01;
pub const BINARY: u8 = 0x21;
pub const BOOLEAN: u8 = 0x25;
pub const ASCII: u8 = 0x41;
pub const I2: u8 = 0x69;
pub const F8: u8 = 0x81;
pub const F4: u8 = 0x91;
pub const U2: u8 = 0xA9;
pub const U4: u8 = 0xB1;

pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    #[inline(always)]
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    /// A single value, whose two header bytes are matched in one comparison.
    #[inline(always)]
    pub fn scalar<const N: usize>(&mut self, lead: u8) -> Option<[u8; N]> {
        let item = self.take(2 + N)?;
        (item[..2] == [lead, N as u8]).then(|| item[2..].try_into().ok())?
    }

    #[inline(always)]
    pub fn u2(&mut self) -> Option<u16> {
        self.scalar(U2).map(u16::from_be_bytes)
    }

    #[inline(always)]
    pub fn u4(&mut self) -> Option<u32> {
        self.scalar(U4).map(u32::from_be_bytes)
    }

    #[inline(always)]
    fn length(&mut self, lead: u8) -> Option<usize> {
        let [first, high] = self.take(2)?.try_into().ok()?;
        match first.wrapping_sub(lead) {
            0 => Some(high.into()),
            more @ (1 | 2) => Some(
                self.take(more.into())?
                    .iter()
                    .fold(high.into(), |sum, &low| sum << 8 | usize::from(low)),
            ),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn data(&mut self, lead: u8) -> Option<&'a [u8]> {
        self.length(lead).and_then(|length| self.take(length))
    }

    #[inline(always)]
    pub fn text(&mut self) -> Option<String> {
        str::from_utf8(self.data(ASCII)?).ok().map(String::from)
    }

    #[inline(always)]
    pub fn record(&mut self, fields: u8) -> Option<&mut Self> {
        (self.take(2)? == [LIST, fields]).then_some(self)
    }

    #[inline(always)]
    pub fn list<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let count = self.length(LIST).filter(|&count| count <= self.0.len())?;
        let mut values = Vec::with_capacity(count);
        for _ in 0..count {
            values.push(read(self)?);
        }
        Some(values)
    }
}

/// The size of an item's header.
#[inline(always)]
pub fn head(length: usize) -> usize {
    2 + usize::from(length > 0xFF) + usize::from(length > 0xFFFF)
}

/// The size of an item with this much data.
#[inline(always)]
pub fn sized(length: usize) -> usize {
    head(length) + length
}

#[inline(always)]
pub fn list_size<T>(values: &[T], size: impl Fn(&T) -> usize) -> usize {
    head(values.len()) + values.iter().map(size).sum::<usize>()
}

pub struct Output(pub Vec<u8>);

impl Output {
    #[inline(always)]
    pub fn head(&mut self, lead: u8, length: usize) -> &mut Self {
        match (length as u32).to_be_bytes() {
            [_, 0, 0, low] => self.0.extend_from_slice(&[lead, low]),
            [_, 0, middle, low] => self.0.extend_from_slice(&[lead + 1, middle, low]),
            [_, high, middle, low] => self.0.extend_from_slice(&[lead + 2, high, middle, low]),
        }
        self
    }

    #[inline(always)]
    pub fn scalar<const N: usize>(&mut self, lead: u8, value: [u8; N]) -> &mut Self {
        let mut item = [lead, N as u8, 0, 0, 0, 0, 0, 0, 0, 0];
        item[2..2 + N].copy_from_slice(&value);
        self.0.extend_from_slice(&item[..2 + N]);
        self
    }

    #[inline(always)]
    pub fn u2(&mut self, value: u16) -> &mut Self {
        self.scalar(U2, value.to_be_bytes())
    }

    #[inline(always)]
    pub fn u4(&mut self, value: u32) -> &mut Self {
        self.scalar(U4, value.to_be_bytes())
    }

    #[inline(always)]
    pub fn data(&mut self, lead: u8, data: &[u8]) -> &mut Self {
        self.head(lead, data.len()).0.extend_from_slice(data);
        self
    }

    #[inline(always)]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.data(ASCII, text.as_bytes())
    }

    #[inline(always)]
    pub fn list<T>(
        &mut self,
        values: &[T],
        write: impl for<'o> Fn(&'o mut Self, &T) -> &'o mut Self,
    ) -> &mut Self {
        self.head(LIST, values.len());
        for value in values {
            write(self, value);
        }
        self
    }
}
