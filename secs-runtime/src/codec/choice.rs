//! Choosing among the variants of a `one_of`, or among the bodies of two senders.

use alloc::vec::Vec;

use super::formats::Either;
use super::{Decoder, Result, Wire};
use crate::{Error, ErrorKind, Role, Validation};

/// Nested choices can take exponential time, so a body may be read again only this many times.
const MAX_REREADS: usize = 256;
/// The minimum body size used with [`MAX_REREADS`], so that a short body can still try many
/// variants.
const MIN_BODY: usize = 256;

/// Reads one variant.
pub type Attempt<T> = fn(&mut Decoder<'_>) -> Result<T>;

/// [`choose`] for a generated enum.
pub fn one_of<T: Wire>(decoder: &mut Decoder<'_>, variants: &[Attempt<T>]) -> Result<T> {
    choose(decoder, variants.len(), |index, decoder| variants[index](decoder), T::check)
}

/// [`choose_by_sender`] for a generated enum.
pub fn by_sender<T: Wire>(
    decoder: &mut Decoder<'_>,
    host: Attempt<T>,
    equipment: Attempt<T>,
) -> Result<T> {
    let read = |sender, decoder: &mut Decoder<'_>| match sender {
        Role::Host => host(decoder),
        Role::Equipment => equipment(decoder),
    };
    choose_by_sender(decoder, read, T::check)
}

/// Reads the first of `count` variants that is valid, or else the first that decodes.
pub fn choose<T>(
    decoder: &mut Decoder<'_>,
    count: usize,
    read: impl Fn(usize, &mut Decoder<'_>) -> Result<T>,
    check: impl Fn(&T, &mut Validation) -> usize,
) -> Result<T> {
    let start = decoder.offset();
    let mut tolerated = None;
    let mut errors = Vec::new();
    for index in 0..count {
        let mut attempt = decoder.clone();
        match read(index, &mut attempt) {
            Ok(value) => {
                let mut findings = Validation::default();
                check(&value, &mut findings);
                if findings.is_ok() {
                    *decoder = attempt;
                    return Ok(value);
                }
                tolerated.get_or_insert((value, attempt.clone()));
            }
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
            Err(error) => errors.push(error),
        }
        decoder.backtracked = attempt.backtracked + (attempt.offset() - start) + 1;
        if decoder.backtracked / MAX_REREADS > decoder.body_len().max(MIN_BODY) {
            let expected = format_args!("a choice of variants within {MAX_REREADS} readings");
            return Err(Error::new(ErrorKind::Limit, expected, "more").at(start));
        }
    }
    let (value, mut attempt) = tolerated.ok_or_else(|| closest(errors, start))?;
    attempt.backtracked = decoder.backtracked;
    *decoder = attempt;
    Ok(value)
}

/// Tries the sender's own body first and then the other role's, because some tools send that one.
pub fn choose_by_sender<T>(
    decoder: &mut Decoder<'_>,
    read: impl Fn(Role, &mut Decoder<'_>) -> Result<T>,
    check: impl Fn(&T, &mut Validation) -> usize,
) -> Result<T> {
    let whole = |sender, decoder: &mut Decoder<'_>| {
        let body = read(sender, decoder)?;
        decoder.end().map(|()| body)
    };
    let Some(sender) = decoder.sender else {
        let senders = [Role::Equipment, Role::Host];
        return choose(decoder, 2, |index, decoder| whole(senders[index], decoder), check);
    };
    let start = decoder.clone();
    whole(sender, decoder).or_else(|error| {
        *decoder = start;
        whole(sender.peer(), decoder).map_err(|_| error)
    })
}

/// Returns the error of the variant that decoded furthest. If every variant failed at the first
/// item, the error lists what each one expected.
#[cold]
fn closest(mut errors: Vec<Error>, start: usize) -> Error {
    errors.sort_by_key(|error| core::cmp::Reverse(error.offset()));
    let stuck =
        |error: &Error| error.offset() == Some(start) && error.kind() == ErrorKind::Mismatch;
    if !errors.iter().all(stuck) {
        return errors.swap_remove(0);
    }
    let mut expected = Vec::new();
    for error in &errors {
        if !expected.contains(&error.expected()) {
            expected.push(error.expected());
        }
    }
    let found = errors.first().map_or("an item", Error::found);
    Error::new(ErrorKind::Mismatch, Either(&expected), found).at(start)
}
