use alloc::vec::Vec;
use core::fmt;

use super::{Range, header};
use crate::{Code, Format};

/// A number of any format, without loss.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Quantity {
    Integer(i128),
    Float(f64),
}

/// A Rust type with a SECS-II format of its own: the integers, the floats and `bool`.
pub trait Number: Copy + PartialEq + fmt::Display + 'static {
    const FORMAT: Format;
    const WIDTH: usize = size_of::<Self>();

    /// Decodes a value from exactly `WIDTH` bytes.
    fn from_wire(bytes: &[u8]) -> Self;
    fn unpack(data: &[u8]) -> Vec<Self>;
    fn pack(values: &[Self], out: &mut Vec<u8>);
    /// Decodes consecutive items of one value each. Returns `None` if any item has a different
    /// header.
    fn from_items(format: Format, items: &[u8]) -> Option<Vec<Self>>;
    /// Appends a whole item for each value.
    fn write_items(values: impl ExactSizeIterator<Item = Self>, format: Format, out: &mut Vec<u8>);
    /// Appends a whole item of this one value.
    fn write_item(self, format: Format, out: &mut Vec<u8>);

    fn quantity(self) -> Quantity;
    /// The same value in this type, if it holds it exactly.
    fn from_quantity(quantity: Quantity) -> Option<Self>;
    fn is_within(self, range: Range) -> bool;
}

/// One value in a numeric item: a [`Number`], or a [`Code`] that stands for one.
pub trait Scalar: Copy {
    type Number: Number;

    fn from_number(number: Self::Number) -> Self;
    fn number(self) -> Self::Number;

    /// Returns `None` for a plain number. For a code, returns `Some` of its optional name.
    fn code_name(self) -> Option<Option<&'static str>> {
        None
    }

    fn from_numbers(numbers: Vec<Self::Number>) -> Vec<Self> {
        numbers.into_iter().map(Self::from_number).collect()
    }

    fn pack_all(values: &[Self], out: &mut Vec<u8>) {
        values.iter().for_each(|value| Number::pack(&[value.number()], out));
    }
}

#[diagnostic::do_not_recommend]
impl<C: Code> Scalar for C {
    type Number = C::Raw;

    #[inline]
    fn from_number(number: C::Raw) -> Self {
        C::from_raw(number)
    }

    #[inline]
    fn number(self) -> C::Raw {
        self.raw()
    }

    fn code_name(self) -> Option<Option<&'static str>> {
        Some(self.name())
    }
}

/// Writes a whole item of any number of values.
#[inline(always)]
pub fn write_all<T: Scalar>(format: Format, values: &[T], out: &mut Vec<u8>) {
    if let [value] = values {
        return value.number().write_item(format, out);
    }
    header::write(format, values.len() * T::Number::WIDTH, out);
    T::pack_all(values, out);
}

/// A whole item as an array, so that it is appended in one fixed-size copy.
#[inline(always)]
fn item<const SIZE: usize>(format: Format, data: &[u8]) -> [u8; SIZE] {
    let mut item = [0; SIZE];
    item[..2].copy_from_slice(&[format.short_lead(), data.len() as u8]);
    item[2..].copy_from_slice(data);
    item
}

macro_rules! number {
    ($type:ty, $format:ident, $from_bytes:expr, $to_bytes:expr, { $($conversions:tt)+ }) => {
        impl Number for $type {
            const FORMAT: Format = Format::$format;

            #[inline(always)]
            fn from_wire(bytes: &[u8]) -> Self {
                $from_bytes(bytes.try_into().expect("callers pass one value's bytes"))
            }

            fn unpack(data: &[u8]) -> Vec<Self> {
                data.as_chunks().0.iter().copied().map($from_bytes).collect()
            }

            fn pack(values: &[Self], out: &mut Vec<u8>) {
                out.extend(values.iter().copied().flat_map($to_bytes));
            }

            #[inline]
            fn from_items(format: Format, items: &[u8]) -> Option<Vec<Self>> {
                let items = items.as_chunks::<{ 2 + size_of::<$type>() }>().0.iter();
                let header = [format.short_lead(), Self::WIDTH as u8];
                let mut uniform = true;
                let values = items.map(|item| {
                    uniform &= item[..2] == header;
                    Self::from_wire(&item[2..])
                });
                Some(values.collect()).filter(|_| uniform)
            }

            #[inline(always)]
            fn write_items(values: impl ExactSizeIterator<Item = Self>, format: Format, out: &mut Vec<u8>) {
                const SIZE: usize = 2 + size_of::<$type>();
                let start = out.len();
                out.resize(start + values.len() * SIZE, 0);
                for (slot, value) in out[start..].as_chunks_mut().0.iter_mut().zip(values) {
                    *slot = item::<SIZE>(format, &$to_bytes(value));
                }
            }

            #[inline(always)]
            fn write_item(self, format: Format, out: &mut Vec<u8>) {
                out.extend_from_slice(&item::<{ 2 + size_of::<$type>() }>(format, &$to_bytes(self)));
            }

            $($conversions)+
        }

        #[diagnostic::do_not_recommend]
        impl Scalar for $type {
            type Number = Self;

            #[inline(always)]
            fn from_number(number: Self) -> Self {
                number
            }

            #[inline(always)]
            fn number(self) -> Self {
                self
            }

            #[inline(always)]
            fn from_numbers(numbers: Vec<Self>) -> Vec<Self> {
                numbers
            }

            fn pack_all(values: &[Self], out: &mut Vec<u8>) {
                Self::pack(values, out);
            }
        }
    };
}

macro_rules! integers {
    ($($type:ty => $format:ident),+) => {$(
        number!($type, $format, <$type>::from_be_bytes, <$type>::to_be_bytes, {
            #[inline(always)]
            fn quantity(self) -> Quantity {
                Quantity::Integer(self.into())
            }

            fn from_quantity(quantity: Quantity) -> Option<Self> {
                match quantity {
                    Quantity::Integer(value) => value.try_into().ok(),
                    Quantity::Float(value) if value as i128 as f64 == value => {
                        (value as i128).try_into().ok()
                    }
                    Quantity::Float(_) => None,
                }
            }

            #[inline(always)]
            fn is_within(self, range: Range) -> bool {
                match range {
                    Range::Integer(min, max) => (min..=max).contains(&self.into()),
                    Range::Float(min, max) => (min..=max).contains(&(self as f64)),
                }
            }
        });
    )+};
}

macro_rules! floats {
    ($($type:ty => $format:ident),+) => {$(
        number!($type, $format, <$type>::from_be_bytes, <$type>::to_be_bytes, {
            fn quantity(self) -> Quantity {
                Quantity::Float(self.into())
            }

            fn from_quantity(quantity: Quantity) -> Option<Self> {
                match quantity {
                    Quantity::Integer(value) => Some(value as Self).filter(|&v| v as i128 == value),
                    Quantity::Float(value) => {
                        Some(value as Self).filter(|&v| f64::from(v) == value || value.is_nan())
                    }
                }
            }

            // The bounds are rounded as the value was, so that 0.1 is within `[0, 0.1]`.
            #[inline(always)]
            fn is_within(self, range: Range) -> bool {
                let (min, max) = range.as_floats();
                (min as Self..=max as Self).contains(&self)
            }
        });
    )+};
}

integers!(i8 => I1, i16 => I2, i32 => I4, i64 => I8, u8 => U1, u16 => U2, u32 => U4, u64 => U8);
floats!(f32 => F4, f64 => F8);

#[inline]
fn bool_from_bytes([byte]: [u8; 1]) -> bool {
    byte != 0
}

#[inline]
fn bool_to_bytes(value: bool) -> [u8; 1] {
    [value.into()]
}

number!(bool, Boolean, bool_from_bytes, bool_to_bytes, {
    fn quantity(self) -> Quantity {
        Quantity::Integer(self.into())
    }

    fn from_quantity(quantity: Quantity) -> Option<Self> {
        u8::from_quantity(quantity).filter(|&value| value <= 1).map(|value| value == 1)
    }

    fn is_within(self, _: Range) -> bool {
        true
    }
});

/// Evaluates `$action` with `$number` as the Rust type of a format, and `$wrap` as its variant.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_number {
    ($format:expr, |$number:ident, $wrap:ident| $action:expr) => {
        $crate::__with_number!($format, $number, $wrap, $action;
            Binary u8, Boolean bool, I1 i8, I2 i16, I4 i32, I8 i64,
            U1 u8, U2 u16, U4 u32, U8 u64, F4 f32, F8 f64)
    };
    ($format:expr, $number:ident, $wrap:ident, $action:expr; $($variant:ident $type:ty),+) => {
        match $format {
            $($crate::Format::$variant => {
                type $number = $type;
                let $wrap = $crate::Item::$variant;
                $action
            })+
            other => unreachable!("{other} is not a number"),
        }
    };
}
pub use __with_number as with_number;
