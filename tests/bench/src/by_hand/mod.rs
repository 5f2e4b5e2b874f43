//! The baseline: a codec written for each message, with `String` and `Vec` fields.
//!
//! It builds no tree, converts arrays in bulk and sizes its output exactly. Unlike generated code
//! it validates nothing, accepts no other formats and says nothing about an error.

mod wire;

use wire::*;

/// A message with a codec of its own.
pub trait ByHand: Sized {
    /// Decodes a whole body.
    fn decode(body: &[u8]) -> Option<Self>;

    /// Encodes a body with one allocation.
    fn encode(&self) -> Vec<u8>;
}

macro_rules! by_hand {
    ($(#[$doc:meta])* $name:ident($($field:ident: $type:ty),+),
     read |$input:ident| $read:expr, size $size:expr, write |$out:ident| $write:expr $(,)?) => {
        $(#[$doc])*
        pub struct $name {
            $($field: $type),+
        }

        impl ByHand for $name {
            #[inline]
            fn decode(body: &[u8]) -> Option<Self> {
                let $input = &mut Input(body);
                let ($($field,)+) = $read;
                $input.0.is_empty().then_some(Self { $($field),+ })
            }

            #[inline]
            fn encode(&self) -> Vec<u8> {
                let Self { $($field),+ } = self;
                let mut $out = Output(Vec::with_capacity($size));
                $write;
                $out.0
            }
        }
    };
}

by_hand! {
    /// S2F42
    Ack(code: u8, errors: Vec<(String, u8)>),
    read |input| (
        input.record(2)?.scalar::<1>(BINARY)?[0],
        input.list(|input| Some((input.record(2)?.text()?, input.scalar::<1>(BINARY)?[0])))?,
    ),
    size 5 + list_size(errors, |(name, _)| 5 + sized(name.len())),
    write |out| out.head(LIST, 2).scalar(BINARY, [*code])
        .list(errors, |out, (name, code)| out.head(LIST, 2).text(name).scalar(BINARY, [*code])),
}

by_hand! {
    /// S2F41
    Command(command: String, parameters: Vec<(String, String)>),
    read |input| (
        input.record(2)?.text()?,
        input.list(|input| Some((input.record(2)?.text()?, input.text()?)))?,
    ),
    size 2 + sized(command.len())
        + list_size(parameters, |(name, value)| 2 + sized(name.len()) + sized(value.len())),
    write |out| out.head(LIST, 2).text(command)
        .list(parameters, |out, (name, value)| out.head(LIST, 2).text(name).text(value)),
}

by_hand! {
    /// S2F33
    Reports(id: u32, reports: Vec<(u32, Vec<u32>)>),
    read |input| (
        input.record(2)?.u4()?,
        input.list(|input| Some((input.record(2)?.u4()?, input.list(Input::u4)?)))?,
    ),
    size 8 + list_size(reports, |(_, ids)| 8 + head(ids.len()) + 6 * ids.len()),
    write |out| out.head(LIST, 2).u4(*id)
        .list(reports, |out, (id, ids)| out.head(LIST, 2).u4(*id).list(ids, |out, id| out.u4(*id))),
}

by_hand! {
    /// S2F30
    Namelist(constants: Vec<(u32, String, [u16; 3], String)>),
    read |input| (input.list(|input| {
        let (id, name) = (input.record(6)?.u4()?, input.text()?);
        Some((id, name, [input.u2()?, input.u2()?, input.u2()?], input.text()?))
    })?,),
    size list_size(constants, |(_, name, _, units)| 20 + sized(name.len()) + sized(units.len())),
    write |out| out.list(constants, |out, (id, name, [min, max, default], units)| {
        out.head(LIST, 6).u4(*id).text(name).u2(*min).u2(*max).u2(*default).text(units)
    }),
}

by_hand! {
    /// S6F11
    Event(id: u32, event: u32, reports: Vec<(u32, Vec<Value>)>),
    read |input| (
        input.record(3)?.u4()?,
        input.u4()?,
        input.list(|input| Some((input.record(2)?.u4()?, input.list(Value::read)?)))?,
    ),
    size 14 + list_size(reports, |(_, values)| 8 + list_size(values, Value::size)),
    write |out| out.head(LIST, 3).u4(*id).u4(*event)
        .list(reports, |out, (id, values)| out.head(LIST, 2).u4(*id).list(values, Value::write)),
}

by_hand! {
    /// S6F1
    Trace(id: u32, sample: u32, time: String, values: Vec<Vec<f32>>),
    read |input| (
        input.record(4)?.u4()?,
        input.u4()?,
        input.text()?,
        input.list(|input| {
            let (floats, []) = input.data(F4)?.as_chunks() else { return None };
            Some(floats.iter().copied().map(f32::from_be_bytes).collect())
        })?,
    ),
    size 14 + sized(time.len()) + list_size(values, |floats| sized(4 * floats.len())),
    write |out| out.head(LIST, 4).u4(*id).u4(*sample).text(time).list(values, |out, floats| {
        out.head(F4, 4 * floats.len()).0.extend(floats.iter().flat_map(|float| float.to_be_bytes()));
        out
    }),
}

by_hand! {
    /// S7F3
    Recipe(name: String, content: Vec<u8>),
    read |input| (input.record(2)?.text()?, input.data(BINARY)?.to_vec()),
    size 2 + sized(name.len()) + sized(content.len()),
    write |out| out.head(LIST, 2).text(name).data(BINARY, content),
}

/// The six formats that the event has.
enum Value {
    U4(u32),
    F4(f32),
    Text(String),
    I2(i16),
    F8(f64),
    Boolean(bool),
}

impl Value {
    #[inline(always)]
    fn read(input: &mut Input<'_>) -> Option<Self> {
        Some(match *input.0.first()? {
            U4 => Self::U4(input.u4()?),
            F4 => Self::F4(f32::from_be_bytes(input.scalar(F4)?)),
            I2 => Self::I2(i16::from_be_bytes(input.scalar(I2)?)),
            F8 => Self::F8(f64::from_be_bytes(input.scalar(F8)?)),
            BOOLEAN => Self::Boolean(input.scalar(BOOLEAN)? != [0]),
            _ => Self::Text(input.text()?),
        })
    }

    #[inline(always)]
    fn size(&self) -> usize {
        match self {
            Self::U4(_) | Self::F4(_) => 6,
            Self::Text(text) => sized(text.len()),
            Self::I2(_) => 4,
            Self::F8(_) => 10,
            Self::Boolean(_) => 3,
        }
    }

    #[inline(always)]
    fn write<'o>(out: &'o mut Output, value: &Self) -> &'o mut Output {
        match value {
            Self::U4(value) => out.u4(*value),
            Self::F4(value) => out.scalar(F4, value.to_be_bytes()),
            Self::Text(text) => out.text(text),
            Self::I2(value) => out.scalar(I2, value.to_be_bytes()),
            Self::F8(value) => out.scalar(F8, value.to_be_bytes()),
            Self::Boolean(value) => out.scalar(BOOLEAN, [u8::from(*value)]),
        }
    }
}
