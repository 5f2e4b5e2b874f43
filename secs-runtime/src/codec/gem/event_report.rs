//! An event with its reports, in each of the forms that tools send.

use alloc::vec::Vec;

use super::DataItem;
use super::parse::{self, Parsed};
use super::{Body, GemEncoder};
use crate::codec::{Decoder, Result};
use crate::dictionary::Id;
use crate::{Error, ErrorKind, Format, Item, MessageId, RawMessage, Step};

/// How one of the messages that carry an event is laid out.
#[derive(Debug, Clone, Copy)]
pub struct EventForm {
    /// Whether each value comes in a list, after its ID.
    pub is_annotated: bool,
    /// Whether a PFCD comes before the DATAID.
    has_form_code: bool,
}

impl EventForm {
    /// S6F3 and S6F9 are older than GEM. Tools that offer them send each RPTID as the DSID.
    #[inline]
    pub fn of(message: MessageId) -> Option<Self> {
        let (is_annotated, has_form_code) = match (message.stream(), message.function()) {
            (6, 11 | 16) => (false, false),
            (6, 3 | 13 | 18) => (true, false),
            (6, 9) => (false, true),
            _ => return None,
        };
        Some(Self { is_annotated, has_form_code })
    }

    /// Writes the start of a body, up to the header of the list of `reports`. The caller appends
    /// each report as a list of its RPTID and its list of values.
    pub fn begin(self, encoder: &GemEncoder, dataid: &Item, ceid: &Item, reports: usize) -> Body {
        let mut body = Body::default();
        if self.has_form_code {
            body.list(4).item(&encoder.byte(DataItem::PFCD, Format::Binary, 0));
        } else {
            body.list(3);
        }
        body.item(dataid).item(ceid).list(reports);
        body
    }
}

/// The reports of an event, one after another. Fields that a vendor adds after them are skipped.
#[derive(Debug)]
pub struct EventReports<'a> {
    pub event: Id,
    /// Whether each value comes in a list, after its ID.
    pub annotated: bool,
    decoder: Decoder<'a>,
    reports: usize,
    taken: usize,
    extra_fields: usize,
}

impl<'a> EventReports<'a> {
    #[inline]
    pub fn open(raw: &'a RawMessage) -> Result<Self> {
        let Some(form) = EventForm::of(raw.id()) else {
            return Err(Error::new(ErrorKind::Mismatch, "an event, such as S6F11", raw.id()));
        };
        let mut decoder = Decoder::new(raw.body(), None);
        let usual_fields = 3 + usize::from(form.has_form_code);
        let fields = decoder.clone().begin_list().unwrap_or(0).max(usual_fields);
        decoder.begin_record(fields)?;
        if form.has_form_code {
            decoder.skip().map_err(within("pfcd"))?;
        }
        if decoder.short_number::<u32>(Format::U4).is_none() {
            decoder.skip().map_err(within("dataid"))?;
        }
        let event = decoder.id().map_err(within("ceid"))?;
        let reports = decoder.begin_list().map_err(within("reports"))?;
        let (annotated, extra_fields) = (form.is_annotated, fields - usual_fields);
        Ok(Self { event, annotated, decoder, reports, taken: 0, extra_fields })
    }

    /// The number of reports.
    pub fn count(&self) -> usize {
        self.reports
    }

    pub fn has_extra_fields(&self) -> bool {
        self.extra_fields > 0
    }

    /// Each remaining report's ID, and a decoder at its list of values.
    pub fn remaining(&mut self) -> impl Iterator<Item = Result<(Id, Decoder<'a>)>> {
        core::iter::from_fn(move || {
            let mut found = None;
            let visited = self.next(|id, values| {
                found = Some((id, values.clone()));
                Ok(None::<()>)
            })?;
            visited.map(|_| found).transpose()
        })
    }

    /// Calls `read` with the next report's ID and a decoder at its list of values. If `read`
    /// returns `None`, the list is skipped.
    #[inline]
    pub fn next<T>(
        &mut self,
        read: impl FnOnce(Id, &mut Decoder<'a>) -> Result<Option<T>>,
    ) -> Option<Result<Option<T>>> {
        let index = Some(self.taken).filter(|&taken| taken < self.reports)?;
        let decoder = &mut self.decoder;
        let report = decoder.begin_record(2).and_then(|()| {
            let id = decoder.id().map_err(within("rptid"))?;
            decoder.clone().begin_list().map_err(within("values"))?;
            let start = decoder.place();
            let value = read(id, decoder).map_err(within("values"))?;
            if value.is_none() {
                decoder.go_back(start);
                decoder.skip().map_err(within("values"))?;
            }
            decoder.end_record(value)
        });
        self.taken = if report.is_ok() { index + 1 } else { self.reports };
        Some(report.map_err(|error| within("reports")(error.within(Step::Index(index)))))
    }

    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.taken == self.reports
    }

    /// Checks what follows the last report.
    #[inline]
    pub fn end(mut self) -> Result<()> {
        (0..self.extra_fields).try_for_each(|_| self.decoder.skip())?;
        self.decoder.end()
    }
}

/// The IDs in a list of pairs of an ID and a value, such as an annotated report or an S6F22.
pub fn annotated_ids(values: &Decoder<'_>) -> Parsed<Vec<Id>> {
    let mut decoder = values.clone();
    let count = decoder.begin_list()?;
    if count > parse::MAX_IDS {
        return Err(parse::Fault::TooLong);
    }
    let id_of_pair = |_| {
        decoder.begin_record(2)?;
        let id = decoder.id()?;
        decoder.skip()?;
        Ok(decoder.end_record(id)?)
    };
    (0..count).map(id_of_pair).collect()
}

fn within(field: &'static str) -> impl Fn(Error) -> Error {
    move |error| error.within(Step::Field(field.into()))
}
