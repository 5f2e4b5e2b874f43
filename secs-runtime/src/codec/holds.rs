//! Compile-time checks of a user's field types against a schema, for the derive.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Number, Scalar, Word};
use crate::dictionary::Reading;
use crate::{Clock, Item, LocalizedText, Text};

/// A user's type that can stand in for `T`, the type that the generator would have written.
#[diagnostic::on_unimplemented(
    message = "this item needs `{T}`, not `{Self}`",
    label = "does not suit the item's format"
)]
pub trait Holds<T> {}

/// Compiles only if `User` can stand in for `T`.
pub const fn holds<User: Holds<T>, T>() {}

#[diagnostic::do_not_recommend]
impl<N: Number, S: Scalar<Number = N>> Holds<N> for S {}

#[diagnostic::do_not_recommend]
impl<T, U: Holds<T>> Holds<Vec<T>> for Vec<U> {}

#[diagnostic::do_not_recommend]
impl<T, U: Holds<T>> Holds<Option<T>> for Option<U> {}

#[diagnostic::do_not_recommend]
impl<W: Word> Holds<Text> for W {}

macro_rules! holds {
    ($($generated:ty: $($user:ty)|+;)+) => {$($(
        #[diagnostic::do_not_recommend]
        impl Holds<$generated> for $user {}
    )+)+};
}

holds! {
    Clock: Clock | Text | String;
    LocalizedText: LocalizedText;
    Item: Item;
    (): ();
}

/// Reaches the record inside a `Vec`, an `Option` or a `Reading`, even through a type alias.
#[diagnostic::on_unimplemented(message = "the schema makes this a `Vec` or an `Option`")]
pub trait Container {
    type Inner;
}

impl<T> Container for Vec<T> {
    type Inner = T;
}

impl<T> Container for Option<T> {
    type Inner = T;
}

impl<T> Container for Reading<T> {
    type Inner = T;
}

/// `==` for two [`Wire::SHAPE`](super::Wire::SHAPE)s in a constant.
pub const fn same_shape(left: &str, right: &str) -> bool {
    let (mut left, mut right) = (left.as_bytes(), right.as_bytes());
    while let ([a, more_left @ ..], [b, more_right @ ..]) = (left, right)
        && *a == *b
    {
        (left, right) = (more_left, more_right);
    }
    left.is_empty() && right.is_empty()
}
