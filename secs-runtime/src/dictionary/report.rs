use alloc::vec::Vec;

use super::Id;
use crate::codec::gem::EventReports;
use crate::codec::{Decoder, Nested, Wire, encode_with};
use crate::{Error, ErrorKind, Item, RawMessage, Step, Validation};

/// The values of one report. Schemas generate these, and `secs-derive` derives them.
pub trait Report: Wire {
    /// Its RPTID.
    const ID: Id;
    /// Its name in the schema.
    const NAME: &'static str;
    /// The VIDs that it is defined with, in order.
    const VARIABLES: &'static [Id];

    /// The report in an event message such as S6F11, if the event carries it.
    fn find(event: &RawMessage) -> Result<Option<Self>, Error> {
        let find = || {
            let mut reports = EventReports::open(event)?;
            let annotated = reports.annotated;
            let own = |id, decoder: &mut _| Ok((id == Self::ID).then(|| read(decoder, annotated)));
            core::iter::from_fn(|| reports.next(own))
                .find_map(Result::transpose)
                .transpose()?
                .transpose()
        };
        find().map_err(|error| error.in_message(event.id()))
    }

    /// The report with these values, as in an S6F20.
    fn from_items(values: &[Item]) -> Result<Self, Error> {
        let bytes = Item::List(values.into()).encode()?;
        read(&mut Decoder::new(&bytes, None), false)
    }

    /// Validates the values, and gives the items that carry them.
    fn to_items(&self) -> Result<Vec<Item>, Error> {
        self.validate().into_result()?;
        let list = Item::decode(&encode_with(&Nested, self)?.0)?;
        Ok(list.as_list().unwrap_or_default().into())
    }

    /// Lists every value that is wrong, or that breaks a rule of the schema.
    fn validate(&self) -> Validation {
        let mut findings = Validation::default();
        check(self, &mut findings);
        findings
    }
}

#[inline]
pub(super) fn check<R: Report>(report: &R, findings: &mut Validation) {
    findings.within(|| Step::Field(R::NAME.into()), |findings| report.check(findings));
}

/// Reads a report's list of values. This fails if the count or the IDs differ from the definition,
/// because the values could not be matched to their variables.
#[inline]
pub(super) fn read<R: Report>(decoder: &mut Decoder<'_>, annotated: bool) -> Result<R, Error> {
    let ids = if annotated { check_ids(R::VARIABLES, decoder.clone()) } else { Ok(()) };
    decoder.annotated = annotated;
    let report = ids.and_then(|()| R::read(decoder));
    decoder.annotated = false;
    report.map_err(|error| error.within(Step::Field(R::NAME.into())))
}

fn check_ids(variables: &[Id], mut decoder: Decoder<'_>) -> Result<(), Error> {
    decoder.begin_record(variables.len())?;
    variables.iter().try_for_each(|expected| {
        decoder.begin_record(2)?;
        let (offset, found) = (decoder.offset(), decoder.id()?);
        if found != *expected {
            return Err(
                Error::new(ErrorKind::Mismatch, format_args!("VID {expected}"), found).at(offset)
            );
        }
        decoder.skip()?;
        decoder.end_record(())
    })
}
