use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;

use super::{Id, Report, report};
use crate::codec::Decoder;
#[cfg(feature = "serde")]
use crate::codec::Plain;
use crate::codec::gem::EventReports;
use crate::{Error, ErrorKind, Item, Message, RawMessage, Step, Validation};

/// All the events of one tool: the generated `Event` enum.
///
/// Programs without generated code use [`RawEvent`], which implements this trait with an empty
/// table.
pub trait Events: fmt::Debug + Send + Sized + 'static {
    /// Each event's ID and name, in order of ID.
    #[doc(hidden)]
    const TABLE: &'static [(Id, &'static str)];

    /// Decodes the event at this index of the table. For an index outside the table, it uses
    /// `reports.raw()`.
    #[doc(hidden)]
    fn read(index: usize, reports: &mut Reports<'_>) -> Self;

    #[doc(hidden)]
    fn parts(&self) -> Parts<'_>;

    /// Decodes the event in an S6F11, S6F13, S6F16, S6F18, S6F3 or S6F9. The [`Validation`] lists
    /// everything that is wrong or unusual in the message.
    ///
    /// This fails only if the message is not an event report. A value that does not fit its type
    /// becomes [`Reading::Wrong`](super::Reading::Wrong). If a report is absent or has the wrong
    /// number of values, all of its values are [`Missing`](super::Reading::Missing).
    fn decode(raw: &RawMessage) -> Result<(Self, Validation), Error> {
        let in_message = |error: Error| error.in_message(raw.id());
        let received = EventReports::open(raw).map_err(in_message)?;
        let known = Self::TABLE.binary_search_by(|(id, _)| id.cmp(&received.event));
        let mut reports = Reports::new(received);
        if known.is_err() && !Self::TABLE.is_empty() {
            reports.warn("ceid", "an event of the schema", reports.received.event.clone());
        }
        let event = Self::read(known.unwrap_or(usize::MAX), &mut reports);
        let mut findings = reports.end().map_err(in_message)?;
        findings.in_message(raw.id());
        Ok((event, findings))
    }

    /// [`decode`](Self::decode), for a message that is typed already.
    fn from_message<M: Message>(message: &M) -> Result<(Self, Validation), Error> {
        Self::decode(&RawMessage::new(M::INFO.id(), false, message.encode_unchecked()?))
    }

    /// Its CEID.
    fn id(&self) -> Id {
        match self.parts() {
            Parts::Known(index, _) => Self::TABLE[index].0.clone(),
            Parts::Other(raw) => raw.id.clone(),
        }
    }

    /// Its name in the schema, if the schema has it.
    fn name(&self) -> Option<&'static str> {
        if let Parts::Known(index, _) = self.parts() { Some(Self::TABLE[index].1) } else { None }
    }
}

/// An event as it was sent.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RawEvent {
    /// Its CEID.
    pub id: Id,
    /// Each report's RPTID and values. In an S6F13, S6F18 or S6F3, each value comes in a list,
    /// after its variable's ID.
    pub reports: Vec<(Id, Vec<Item>)>,
}

impl Events for RawEvent {
    const TABLE: &'static [(Id, &'static str)] = &[];

    fn read(_: usize, reports: &mut Reports<'_>) -> Self {
        reports.raw()
    }

    fn parts(&self) -> Parts<'_> {
        Parts::Other(self)
    }
}

/// Provides an event's reports in the schema's order, even if the tool sent them in another order.
#[derive(Debug)]
#[doc(hidden)]
pub struct Reports<'a> {
    received: EventReports<'a>,
    /// The reports that were passed while searching for another, each with a decoder at its values.
    early: Vec<(Id, Decoder<'a>)>,
    findings: Validation,
    failure: Option<Error>,
}

impl<'a> Reports<'a> {
    fn new(received: EventReports<'a>) -> Self {
        Self { received, early: Vec::new(), findings: Validation::default(), failure: None }
    }

    #[inline(never)]
    pub fn take<R: Report + Default>(&mut self) -> Box<R> {
        let Self { received: EventReports { annotated, .. }, .. } = *self;
        let mut outcome = None;
        let mut read = |decoder: &mut Decoder<'_>| {
            outcome.insert(report::read(decoder, annotated).map(Box::new)).is_ok()
        };
        match self.early.iter().position(|(id, _)| *id == R::ID) {
            Some(index) => drop(read(&mut self.early.remove(index).1)),
            None => self.seek(Some(&R::ID), &mut read),
        }
        match outcome {
            Some(Ok(report)) => {
                report::check::<R>(&report, &mut self.findings);
                return report;
            }
            Some(Err(error)) => self.findings.push(error),
            None => {
                let error = Error::new(ErrorKind::Mismatch, "this report", "none with its ID");
                self.findings.push(error.within(Step::Field(R::NAME.into())));
            }
        }
        Box::default()
    }

    /// Advances to the `wanted` report. `read` returns whether it consumed all of that report's
    /// values.
    fn seek(&mut self, wanted: Option<&Id>, read: &mut dyn FnMut(&mut Decoder<'a>) -> bool) {
        let mut found = false;
        while !found {
            let visit = |id, decoder: &mut Decoder<'a>| {
                found = wanted == Some(&id);
                if !found {
                    self.early.push((id, decoder.clone()));
                }
                Ok((found && read(decoder)).then_some(()))
            };
            match self.received.next(visit) {
                Some(Ok(_)) => {}
                Some(Err(error)) => self.failure = Some(error),
                None => break,
            }
        }
    }

    pub fn raw(&mut self) -> RawEvent {
        let values = |id, decoder: &mut Decoder<'_>| match decoder.item()? {
            Item::List(values) => Ok(Some((id, values))),
            _ => Ok(None),
        };
        let reports = core::iter::from_fn(|| self.received.next(values));
        let reports = reports.filter_map(Result::transpose).collect::<Result<_, _>>();
        let reports = reports.map_err(|error| self.failure = Some(error)).unwrap_or_default();
        RawEvent { id: self.received.event.clone(), reports }
    }

    fn warn(&mut self, field: &'static str, expected: &str, found: Id) {
        let warning = Error::new(ErrorKind::Warning, expected, found);
        self.findings.push(warning.within(Step::Field(field.into())));
    }

    #[cold]
    fn warn_of_others(&mut self) {
        self.seek(None, &mut |_| false);
        for (id, _) in core::mem::take(&mut self.early) {
            self.warn("reports", "only those that the schema gives this event", id);
        }
    }

    #[inline]
    fn end(mut self) -> Result<Validation, Error> {
        if !self.received.is_at_end() || !self.early.is_empty() {
            self.warn_of_others();
        }
        self.failure.map_or_else(|| self.received.end(), Err).map(|()| self.findings)
    }
}

/// The parts of an event, used to implement `Debug` and `PartialEq`. Deriving those traits for an
/// enum takes time that grows with the square of the number of variants.
#[doc(hidden)]
pub enum Parts<'a> {
    /// The event at this index of the table, with its reports.
    Known(usize, Vec<&'a dyn AnyReport>),
    Other(&'a RawEvent),
}

pub trait AnyReport: Any + fmt::Debug {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<R: PartialEq + fmt::Debug + 'static> AnyReport for Box<R> {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl<'a> Parts<'a> {
    pub fn known(index: usize, reports: &[&'a dyn AnyReport]) -> Self {
        Self::Known(index, reports.into())
    }

    pub fn debug(event: &impl Events, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple(event.name().unwrap_or("Other"));
        match event.parts() {
            Parts::Known(_, reports) => {
                reports.iter().fold(&mut tuple, |tuple, next| tuple.field(next))
            }
            Parts::Other(raw) => tuple.field(raw),
        }
        .finish()
    }

    /// The event with these reports' values, for serde.
    #[cfg(feature = "serde")]
    pub fn show(event: &impl Events, reports: impl IntoIterator<Item = Plain>) -> Plain {
        Plain::named(Some(&event.id()), event.name(), Plain::joined(reports))
    }
}

impl PartialEq for Parts<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Known(own, reports), Self::Known(other, others)) => {
                own == other && reports.iter().zip(others).all(|(own, &other)| own.equals(other))
            }
            (Self::Other(own), Self::Other(other)) => own == other,
            _ => false,
        }
    }
}
