mod convert;
mod values;
mod wire;

use alloc::vec::Vec;
use core::fmt;

pub use values::Values;

use crate::codec::{Decoder, Number, Quantity};
use crate::{Error, Format, LocalizedText, Text, Validation, sml};

/// Any SECS-II item, owned.
///
/// Numbers, `bool`, strings, and arrays and vectors of numbers convert with `From`; a Rust number
/// gives the format of its own width. It displays as SML, on one line or, with `{:#}`, indented.
///
/// ```
/// use secs_runtime::Item;
///
/// let item = Item::list([Item::binary([0x81]), [-2_i16, 3].into(), "Hot".into()]);
/// assert_eq!(item.to_string(), r#"<L [3] <B 0x81> <I2 -2 3> <A "Hot">>"#);
/// ```
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Item {
    /// `L`
    List(Vec<Item>),
    /// `B`
    Binary(Values<u8>),
    /// `BOOLEAN`. Any byte but zero reads as true, and true is sent as 1.
    Boolean(Values<bool>),
    /// `A`
    Ascii(Text),
    /// `J`
    Jis8(Text),
    /// `W`
    Localized(LocalizedText),
    /// `I1`
    I1(Values<i8>),
    /// `I2`
    I2(Values<i16>),
    /// `I4`
    I4(Values<i32>),
    /// `I8`
    I8(Values<i64>),
    /// `U1`
    U1(Values<u8>),
    /// `U2`
    U2(Values<u16>),
    /// `U4`
    U4(Values<u32>),
    /// `U8`
    U8(Values<u64>),
    /// `F4`
    F4(Values<f32>),
    /// `F8`
    F8(Values<f64>),
}

/// Matches an item, with one arm for all the variants that hold [`Values`].
macro_rules! match_item {
    ($item:expr, $values:ident => $numbers:expr, $($other:pat => $result:expr),+ $(,)?) => {
        match $item {
            Item::Binary($values) | Item::U1($values) => $numbers,
            Item::Boolean($values) => $numbers,
            Item::I1($values) => $numbers,
            Item::I2($values) => $numbers,
            Item::I4($values) => $numbers,
            Item::I8($values) => $numbers,
            Item::U2($values) => $numbers,
            Item::U4($values) => $numbers,
            Item::U8($values) => $numbers,
            Item::F4($values) => $numbers,
            Item::F8($values) => $numbers,
            $($other => $result),+
        }
    };
}
pub(crate) use match_item;

impl Item {
    /// A list of these items.
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// A `B` item of these bytes.
    pub fn binary(bytes: impl AsRef<[u8]>) -> Self {
        Self::Binary(bytes.as_ref().into())
    }

    /// The zero-length item of a format.
    pub fn empty(format: Format) -> Self {
        Self::from_data(format, &[])
    }

    /// Decodes bytes that hold exactly one item.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let mut decoder = Decoder::new(bytes, None);
        let item = Self::read(&mut decoder)?;
        decoder.end()?;
        Ok(item)
    }

    /// Encodes the item. This fails only if the item exceeds a [limit](crate::limits).
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        let mut findings = Validation::default();
        let size = self.measure(&mut findings, 0);
        findings.into_result()?;
        let mut bytes = Vec::with_capacity(size);
        self.write(&mut bytes);
        Ok(bytes)
    }

    /// The item's format.
    #[inline(always)]
    pub fn format(&self) -> Format {
        match self {
            Self::List(_) => Format::List,
            Self::Binary(_) => Format::Binary,
            Self::Boolean(_) => Format::Boolean,
            Self::Ascii(_) => Format::Ascii,
            Self::Jis8(_) => Format::Jis8,
            Self::Localized(_) => Format::Localized,
            Self::I1(_) => Format::I1,
            Self::I2(_) => Format::I2,
            Self::I4(_) => Format::I4,
            Self::I8(_) => Format::I8,
            Self::U1(_) => Format::U1,
            Self::U2(_) => Format::U2,
            Self::U4(_) => Format::U4,
            Self::U8(_) => Format::U8,
            Self::F4(_) => Format::F4,
            Self::F8(_) => Format::F8,
        }
    }

    /// The number of values: children of a list, bytes of text, or numbers.
    #[inline]
    pub fn len(&self) -> usize {
        match_item!(self,
            values => values.len(),
            Self::List(items) => items.len(),
            Self::Ascii(text) | Self::Jis8(text) => text.len(),
            Self::Localized(text) => text.as_bytes().len(),
        )
    }

    /// Whether this is a zero-length item.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The children of a list.
    pub fn as_list(&self) -> Option<&[Self]> {
        match self {
            Self::List(items) => Some(items),
            _ => None,
        }
    }

    /// The text of an `A` or `J` item.
    pub fn as_text(&self) -> Option<&Text> {
        match self {
            Self::Ascii(text) | Self::Jis8(text) => Some(text),
            _ => None,
        }
    }

    /// The bytes of a `B` item.
    pub fn as_binary(&self) -> Option<&[u8]> {
        match self {
            Self::Binary(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// The item's one value, in any numeric or Boolean type that holds it exactly.
    ///
    /// ```
    /// use secs_runtime::Item;
    ///
    /// assert_eq!(Item::from(300_i16).to_number::<u32>(), Some(300));
    /// assert_eq!(Item::from(300_i16).to_number::<u8>(), None);
    /// ```
    pub fn to_number<T: Number>(&self) -> Option<T> {
        self.quantity(0).filter(|_| self.len() == 1).and_then(T::from_quantity)
    }

    #[doc(hidden)]
    pub fn quantity(&self, index: usize) -> Option<Quantity> {
        match_item!(self, values => values.get(index).map(|value| value.quantity()), _ => None)
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.encode() {
            Ok(bytes) => sml::Printer::new().one_line(!f.alternate()).write_body(f, &bytes),
            Err(error) => write!(f, "/* {error} */"),
        }
    }
}
