use super::Id;
use crate::codec::{Decoder, Result};
use crate::{Error, ErrorKind, Format, RawMessage, Step};

/// The reports in an S6F11, S6F13, S6F16 or S6F18, one after another.
///
/// It goes by position and takes IDs in any format, so it serves every dialect. Fields that a
/// vendor adds after the reports are passed over.
#[derive(Debug)]
#[doc(hidden)]
pub struct Carried<'a> {
    pub event: Id,
    /// Whether each value comes in a list, after its ID.
    pub annotated: bool,
    decoder: Decoder<'a>,
    reports: usize,
    taken: usize,
    extra_fields: usize,
}

impl<'a> Carried<'a> {
    #[inline]
    pub fn open(raw: &'a RawMessage) -> Result<Self> {
        let annotated = match (raw.id().stream(), raw.id().function()) {
            (6, 11 | 16) => false,
            (6, 13 | 18) => true,
            _ => return Err(Error::new(ErrorKind::Mismatch, "an event, such as S6F11", raw.id())),
        };
        let mut decoder = Decoder::new(raw.body(), None);
        let fields = decoder.clone().begin_list().unwrap_or(0).max(3);
        decoder.begin_record(fields)?;
        if decoder.short_number::<u32>(Format::U4).is_none() {
            decoder.skip().map_err(within("dataid"))?;
        }
        let event = decoder.id().map_err(within("ceid"))?;
        let reports = decoder.begin_list().map_err(within("reports"))?;
        Ok(Self { event, annotated, decoder, reports, taken: 0, extra_fields: fields - 3 })
    }

    /// Gives `read` the next report's ID, and the decoder at its list of values. That is passed
    /// over if `read` gives `None`.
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

fn within(field: &'static str) -> impl Fn(Error) -> Error {
    move |error| error.within(Step::Field(field.into()))
}
