//! A remote command: its name, and its parameters in any order.
//!
//! The decoder stays at the list of parameters while they are read, and each parameter searches
//! that list for its name. A command's fields can therefore be read, checked and written in order,
//! like a record's.

use alloc::vec::Vec;

use super::formats::Either;
use super::{Codec, Decoder, Result, any_width, header};
use crate::dictionary::Id;
use crate::{Error, ErrorKind, Format, MessageId, Step, Validation};

const PLAIN: u8 = 21;
const ENHANCED: u8 = 49;

/// Reads the command name from an S2F21, S2F41 or S2F49 body. The decoder is left at the parameter
/// list, if there is one.
pub fn command_name(message: MessageId, decoder: &mut Decoder<'_>) -> Result<Id> {
    match (message.stream(), message.function()) {
        (2, PLAIN) => {}
        (2, 41) => decoder.begin_record(2)?,
        (2, ENHANCED) => {
            decoder.begin_record(4)?;
            decoder.skip()?;
            decoder.skip()?;
        }
        _ => return Err(Error::new(ErrorKind::Mismatch, "S2F41, S2F49 or S2F21", message)),
    }
    decoder.id().map_err(|error| error.within(Step::Field("rcmd".into())))
}

/// The parts of a command's body other than its parameter values.
#[derive(Debug, Clone, Copy)]
pub struct Command<'a> {
    message: MessageId,
    /// The bytes that are sent before the list of parameters.
    head: &'a [u8],
    /// Each parameter's name, as an item.
    names: &'a [&'a [u8]],
}

impl<'a> Command<'a> {
    pub const fn new(function: u8, head: &'a [u8], names: &'a [&'a [u8]]) -> Self {
        Self { message: MessageId::new(2, function), head, names }
    }

    fn has_list(&self) -> bool {
        self.message.function() != PLAIN
    }

    /// Reads up to the parameters, and checks that each is known and comes once.
    pub fn begin(&self, decoder: &mut Decoder<'_>) -> Result<()> {
        let own = command_name(self.message, &mut Decoder::new(self.head, None))?;
        let found = command_name(self.message, decoder)?;
        if !found.is_spelled_like(&own) {
            return Err(
                Error::new(ErrorKind::Mismatch, own, found).within(Step::Field("rcmd".into()))
            );
        }
        if !self.has_list() {
            return Ok(());
        }
        let names: Vec<_> = self.names.iter().map(|name| id_of(name)).collect::<Result<_>>()?;
        let mut seen = alloc::vec![false; names.len()];
        let refuse = |name: &Id, offset| {
            let error = match names.iter().position(|known| known.is_spelled_like(name)) {
                Some(index) if !core::mem::replace(&mut seen[index], true) => return Ok(false),
                Some(_) => {
                    Error::new(ErrorKind::Mismatch, "each name once", format_args!("{name} again"))
                }
                None if names.is_empty() => Error::new(ErrorKind::Mismatch, "no parameters", name),
                None => Error::new(ErrorKind::Mismatch, Either(&names), name),
            };
            Err(error.at(offset))
        };
        seek(&mut decoder.clone(), refuse).map(drop)
    }

    /// Skips the parameter list, and returns `command`.
    pub fn end<T>(&self, decoder: &mut Decoder<'_>, command: T) -> Result<T> {
        if !self.has_list() {
            return Ok(command);
        }
        decoder.skip()?;
        decoder.end_record(command)
    }

    /// Returns the size of the body. A parameter of size zero is omitted.
    pub fn size(&self, parameters: impl AsRef<[usize]>) -> usize {
        let sent = parameters.as_ref().iter().filter(|&&size| size > 0);
        let list = if self.has_list() { header::width(sent.clone().count()) } else { 0 };
        self.head.len() + list + sent.sum::<usize>()
    }

    /// Writes the body, around what `parameters` writes.
    pub fn write(&self, out: &mut Vec<u8>, parameters: impl FnOnce(&mut Vec<u8>)) {
        let mut written = Vec::new();
        parameters(&mut written);
        out.extend_from_slice(self.head);
        if self.has_list() {
            let mut decoder = Decoder::new(&written, None);
            header::write(Format::List, core::iter::from_fn(|| decoder.skip().ok()).count(), out);
            out.extend_from_slice(&written);
        }
    }
}

fn id_of(item: &[u8]) -> Result<Id> {
    Decoder::new(item, None).id()
}

/// Moves to the value of the first parameter for which `wanted(name, offset)` is true. Returns
/// whether there is one.
fn seek(
    decoder: &mut Decoder<'_>,
    mut wanted: impl FnMut(&Id, usize) -> Result<bool>,
) -> Result<bool> {
    let in_list = |error: Error| error.within(Step::Field("parameters".into()));
    for index in 0..decoder.begin_list().map_err(in_list)? {
        let mut visit = || {
            decoder.begin_record(2)?;
            let offset = decoder.offset();
            if wanted(&decoder.id()?, offset)? {
                return Ok(true);
            }
            decoder.skip()?;
            decoder.end_record(false)
        };
        if visit().map_err(|error| in_list(error.within(Step::Index(index))))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The codec of a required parameter.
#[derive(Debug, Clone, Copy)]
pub struct Parameter<'a, C> {
    /// The parameter's name, as an encoded item.
    name: &'a [u8],
    pub(super) value: C,
}

impl<'a, C> Parameter<'a, C> {
    pub const fn new(name: &'a [u8], value: C) -> Self {
        Self { name, value }
    }

    fn find<T>(&self, decoder: &Decoder<'_>) -> Result<Option<T>>
    where
        C: Codec<T>,
    {
        let (own, mut decoder) = (id_of(self.name)?, decoder.clone());
        let found = seek(&mut decoder, |name, _| Ok(name.is_spelled_like(&own)))?;
        found.then(|| any_width(&self.value, &mut decoder)).transpose()
    }
}

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<T> for Parameter<'_, C> {
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<T> {
        let missing = || Error::new(ErrorKind::Mismatch, "this parameter", "none of its name");
        self.find(decoder)?.ok_or_else(|| missing().at(decoder.offset()))
    }

    fn check(&self, value: &T, findings: &mut Validation) -> usize {
        header::width(2) + self.name.len() + self.value.check(value, findings)
    }

    fn write(&self, value: &T, out: &mut Vec<u8>) {
        header::write(Format::List, 2, out);
        out.extend_from_slice(self.name);
        self.value.write(value, out);
    }
}

/// The codec of a parameter that may be left out.
#[derive(Debug, Clone, Copy)]
pub struct Omissible<'a, C>(pub Parameter<'a, C>);

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<Option<T>> for Omissible<'_, C> {
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Option<T>> {
        self.0.find(decoder)
    }

    fn check(&self, value: &Option<T>, findings: &mut Validation) -> usize {
        value.as_ref().map_or(0, |value| self.0.check(value, findings))
    }

    fn write(&self, value: &Option<T>, out: &mut Vec<u8>) {
        if let Some(value) = value {
            self.0.write(value, out);
        }
    }
}
