//! Traits that tell whether a reply accepts the request.
//!
//! A generated reply has these methods without an import. It derefs to the trait, so that a
//! program's own method of the same name still comes first. A derived one needs the import.

use crate::{Code, Error, ErrorKind, Message, Step, Validation};

/// A reply with an acknowledge code for which some values are marked as success.
pub trait Acknowledgement {
    /// Fails with [`ErrorKind::Refused`] unless the reply's first such code is a success.
    ///
    /// If that code is in a list, every code in the list must be a success. If a `BOOLEAN` comes
    /// before that list, as ACKA does before a list of errors, the `BOOLEAN` decides instead.
    fn accepted(&self) -> Result<(), Error>;
}

/// A reply that has a body for each sender, with the same code in both.
pub trait AckCode: Acknowledgement {
    /// The enum of the code.
    type Code: Code;

    /// The code, whoever sent it.
    fn ack_code(&self) -> Self::Code;
}

/// The one rule for whether a code accepts a request: it is one of its item's `successes` in the
/// schema. If the schema marks none, it is 0.
pub(crate) fn is_success(code: i128, successes: impl IntoIterator<Item = i128>) -> bool {
    let mut successes = successes.into_iter().peekable();
    if successes.peek().is_none() { code == 0 } else { successes.any(|success| success == code) }
}

/// The first refusal among the codes that `check` reaches, by the rule of
/// [`Acknowledgement::accepted`].
#[doc(hidden)]
pub fn refusal(check: impl FnOnce(&mut Validation)) -> Option<Error> {
    let mut verdicts = Validation::of_verdicts();
    check(&mut verdicts);
    decide(verdicts.findings())?.err()
}

/// [`Acknowledgement::accepted`] for a reply whose schema has such a code. A reply in which the
/// code is absent counts as accepted.
#[doc(hidden)]
pub fn accepted<M: Message>(reply: &M) -> Result<(), Error> {
    verdict(reply).unwrap_or(Ok(()))
}

/// Like [`accepted`], but for a type with no schema. A reply without such a code is an error.
#[doc(hidden)]
pub fn accepted_by_its_own_code<M: Message>(reply: &M) -> Result<(), Error> {
    let none = || Error::new(ErrorKind::Mismatch, "a code that has successes", "none");
    verdict(reply).unwrap_or_else(|| Err(none().in_message(M::INFO.id())))
}

fn verdict<M: Message>(reply: &M) -> Option<Result<(), Error>> {
    let mut verdicts = Validation::of_verdicts();
    reply.check(&mut verdicts);
    verdicts.in_message(M::INFO.id());
    decide(verdicts.findings())
}

/// What is expected of a `BOOLEAN` that may be a verdict.
pub(crate) const TRUE: &str = "true";

fn decide(verdicts: &[Error]) -> Option<Result<(), Error>> {
    fn fields(verdict: &Error) -> impl Iterator<Item = &Step> {
        verdict.steps().iter().filter(|step| matches!(step, Step::Field(_)))
    }
    let code = verdicts.iter().find(|verdict| verdict.expected() != TRUE);
    let unlisted = code.filter(|code| fields(code).count() == code.steps().len());
    let first = unlisted.or(verdicts.first())?;
    let mut alike = verdicts.iter().filter(|verdict| fields(verdict).eq(fields(first)));
    Some(alike.find(|verdict| verdict.kind() == ErrorKind::Refused).cloned().map_or(Ok(()), Err))
}
